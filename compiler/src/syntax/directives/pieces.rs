//! C's preprocessing tokens, here called pieces. They are coarser than the parser's tokens: there
//! are no keywords, and `1x` is a number, since `##` may yet make something of it.

use logos::{Lexer, Logos};
use lrgen::Span;
use lrgen_support::text::ends_line;

use super::sieve::Sieve;

/// The lexer's `extras` say whether a search for `*/` has failed, so that it is not repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(extras = bool)]
#[logos(skip r"[ \t\f\x1a]+")]
pub enum Kind {
    #[regex("[A-Za-z_][A-Za-z_0-9]*")]
    Name,
    #[regex(r"\.?[0-9]", number)]
    Number,
    #[regex("[\"“]", string)]
    #[token("'", character)]
    Quoted,
    #[token("#")]
    Hash,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token(",")]
    Comma,
    #[regex(r"[-+*/%&|^<>=!]=?|(<<|>>)=?|\+\+|--|&&|\|\||->|##|\.\.\.|[.;:?~\[\]{}]")]
    Sign,

    #[regex("[\n\r\x0b\u{2028}\u{2029}]")]
    LineBreak,
    #[token("//", rest_of_line)]
    LineComment,
    #[token("/*", block_comment)]
    Blank,
}

#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub kind: Kind,
    /// Where [`Spellings`] has its text.
    pub spelling: Span,
    /// What it stands for in the source: itself, or the use of the macro that brought it.
    pub place: Span,
    /// The number of the user's macro that brought it.
    pub definition: Option<u32>,
    pub starts_line: bool,
    pub follows_space: bool,
    /// A macro's name that turns up in its own expansion is never replaced, even later on.
    pub is_spent: bool,
}

/// The pieces of a text, with one of lookahead.
#[derive(Clone)]
pub struct Scanner<'a> {
    lexer: Lexer<'a, Kind>,
    pub upcoming: Option<Piece>,
    /// Where the last piece that was taken ends.
    pub end: u32,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Scanner<'a> {
        let mut scanner = Scanner { lexer: Kind::lexer(text), upcoming: None, end: 0 };
        scanner.upcoming = scanner.read_piece(true);
        scanner
    }

    /// Takes the pieces that are left on this line.
    pub fn rest_of_line(&mut self) -> impl Iterator<Item = Piece> {
        std::iter::from_fn(|| if self.upcoming?.starts_line { None } else { self.next() })
    }

    /// Passes over text without making pieces, up to a word before the first that `sieve` catches, or before `limit`.
    /// Gives the offset at which it stopped looking.
    pub fn skim(&mut self, sieve: &Sieve, limit: u32) -> u32 {
        let text = self.lexer.source();
        let start = self.upcoming.map_or(limit, |piece| piece.place.start.min(limit)) as usize;
        let ahead = &text.as_bytes()[start..limit as usize];
        let length = sieve.first_catch(ahead).unwrap_or(ahead.len());
        // Outside comments and strings, a blank always ends a piece.
        let last_blank = |text: &[u8]| text.iter().rposition(u8::is_ascii_whitespace);
        let plain = last_blank(&ahead[..length.saturating_sub(Sieve::DELAY)]);
        if let Some(blank) = plain.and_then(|end| last_blank(ahead[..end].trim_ascii_end())) {
            self.lexer = Kind::lexer_with_extras(text, self.lexer.extras);
            self.lexer.bump(start + blank);
            self.upcoming = self.read_piece(false);
        }
        (start + length) as u32
    }

    fn read_piece(&mut self, mut starts_line: bool) -> Option<Piece> {
        loop {
            let mut kind = self.lexer.next()?.unwrap_or_else(|()| unusual(&mut self.lexer));
            if kind == Kind::Name && !self.lexer.remainder().as_bytes().first().is_none_or(u8::is_ascii) {
                kind = foreign_letters(&mut self.lexer);
            }
            match kind {
                Kind::LineBreak => starts_line = true,
                Kind::LineComment | Kind::Blank => {}
                _ => {
                    let place = Span::from(self.lexer.span());
                    let follows_space = place.start > self.end;
                    let (spelling, definition, is_spent) = (place, None, false);
                    return Some(Piece { kind, spelling, place, definition, starts_line, follows_space, is_spent });
                }
            }
        }
    }
}

impl Iterator for Scanner<'_> {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        let piece = self.upcoming?;
        self.end = piece.place.end;
        self.upcoming = self.read_piece(false);
        Some(piece)
    }
}

/// The text of all pieces: the source, and after its end whatever headers, `#` and `##` have made.
pub struct Spellings<'a> {
    pub source: &'a str,
    made: String,
}

impl<'a> Spellings<'a> {
    pub fn new(source: &'a str) -> Spellings<'a> {
        Spellings { source, made: String::new() }
    }

    pub fn of(&self, piece: &Piece) -> &str {
        let (range, length) = (piece.spelling.range(), self.source.len());
        if range.start < length { &self.source[range] } else { &self.made[range.start - length..range.end - length] }
    }

    /// Some pieces as one text, with a single space wherever they had any.
    pub fn join(&self, pieces: &[Piece]) -> String {
        let space = |index: usize| if index > 0 && pieces[index].follows_space { " " } else { "" };
        pieces.iter().enumerate().flat_map(|(index, piece)| [space(index), self.of(piece)]).collect()
    }

    /// Keeps a text that is not in the source, and gives where it is.
    pub fn add(&mut self, text: &str) -> Span {
        let start = self.source.len() + self.made.len();
        self.made += text;
        Span::from(start..start + text.len())
    }

    /// Keeps a text that is not in the source, and gives its pieces.
    pub fn scan(&mut self, text: &str) -> Vec<Piece> {
        let offset = self.add(text).start;
        let moved = |span: Span| Span { start: offset + span.start, end: offset + span.end };
        Scanner::new(text).map(|piece| Piece { spelling: moved(piece.spelling), ..piece }).collect()
    }
}

/// What the pieces of a line stand for together, if there are any.
pub fn place_of(pieces: &[Piece]) -> Option<Span> {
    Some(pieces.first()?.place.to(pieces.last()?.place))
}

/// What a character that is in no pattern begins.
fn unusual(lexer: &mut Lexer<'_, Kind>) -> Kind {
    match lexer.slice().chars().next() {
        Some(first) if first.is_alphabetic() => foreign_letters(lexer),
        Some(first) if first.is_whitespace() || matches!(first, '\u{200b}' | '\u{feff}') => Kind::Blank,
        _ => Kind::Sign,
    }
}

fn foreign_letters(lexer: &mut Lexer<'_, Kind>) -> Kind {
    let is_mark = |character: char| ('\u{300}'..='\u{1fff}').contains(&character);
    bump_until(lexer, |next| !(next.is_alphabetic() || next.is_ascii_digit() || next == '_' || is_mark(next)));
    Kind::Name
}

fn number(lexer: &mut Lexer<'_, Kind>) {
    let mut last = '0';
    bump_until(lexer, |next| {
        let is_exponent_sign = matches!((last, next), ('e' | 'E' | 'p' | 'P', '+' | '-'));
        last = next;
        !(next.is_ascii_alphanumeric() || next == '_' || next == '.' || is_exponent_sign)
    });
}

/// A string that is not closed ends with its line.
fn string(lexer: &mut Lexer<'_, Kind>) {
    let closers: &[char] = if lexer.slice() == "\"" { &['"'] } else { &['"', '”'] };
    match closing_quote(lexer.remainder().char_indices(), closers) {
        Some(length) => lexer.bump(length),
        None => rest_of_line(lexer),
    }
}

/// A `'` with no partner near it is only an apostrophe.
fn character(lexer: &mut Lexer<'_, Kind>) {
    const REACH: usize = 80;
    lexer.bump(closing_quote(lexer.remainder().char_indices().take(REACH), &['\'']).unwrap_or(0));
}

/// The offset just after the quote that closes a literal on this line.
fn closing_quote(characters: impl Iterator<Item = (usize, char)>, closers: &[char]) -> Option<usize> {
    let mut is_escaped = false;
    for (offset, character) in characters.take_while(|(_, character)| !matches!(character, '\n' | '\r')) {
        if !is_escaped && closers.contains(&character) {
            return Some(offset + character.len_utf8());
        }
        is_escaped = !is_escaped && character == '\\';
    }
    None
}

/// A comment that is not closed ends with its line, so that the lines which recovery takes for code are expanded.
fn block_comment(lexer: &mut Lexer<'_, Kind>) {
    let end = if lexer.extras { None } else { lexer.remainder().find("*/") };
    lexer.extras = end.is_none();
    match end {
        Some(end) => lexer.bump(end + 2),
        None => rest_of_line(lexer),
    }
}

fn rest_of_line(lexer: &mut Lexer<'_, Kind>) {
    bump_until(lexer, ends_line);
}

fn bump_until(lexer: &mut Lexer<'_, Kind>, stops: impl FnMut(char) -> bool) {
    lexer.bump(lexer.remainder().find(stops).unwrap_or(lexer.remainder().len()));
}
