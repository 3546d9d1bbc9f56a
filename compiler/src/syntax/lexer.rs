//! Runs the patterns of `token.rs` over a text.

use logos::Logos;
use lrgen::Span;
use lrgen_support::text::ends_line;

use super::look_alikes;
use super::token::{Flaw, Token};

/// A token and where it stands.
pub type Lexeme = (Token, Span);

/// Whether a line ends between two tokens.
pub fn line_breaks(source: &str, before: Lexeme, after: Lexeme) -> bool {
    source.get(before.1.end as usize..after.1.start as usize).is_some_and(|gap| gap.contains(ends_line))
}

/// The tokens of a text. It never fails: what is no token comes out as [`Token::Invalid`].
pub struct Lexer<'a> {
    source: &'a str,
    /// It sees the source up to the end of the stretch that is being read.
    logos: logos::Lexer<'a, Token>,
    /// The stretches that are to be read after that one.
    stretches: std::vec::IntoIter<Span>,
    /// That of the last token that needed care.
    span: Span,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Lexer<'a> {
        Lexer { source, logos: Token::lexer(source.as_bytes()), stretches: Default::default(), span: Span::default() }
    }

    /// The token that a name has in this text.
    pub fn name(&mut self, name: &str) -> Token {
        let name = look_alikes::plain_name(name);
        Token::Name(self.logos.extras.symbol(name.as_bytes(), name.len()))
    }

    /// All the tokens, with each keyword that `is_name` as a name.
    pub fn with_names(mut self, is_name: fn(Token) -> bool) -> Vec<Lexeme> {
        let mut tokens = Vec::new();
        while let Some((token, span)) = self.next() {
            tokens.push((if is_name(token) { self.name(&self.source[span.range()]) } else { token }, span));
        }
        tokens
    }

    /// Goes on at `offset`, which may lie before tokens already read, with the names met so far.
    pub fn seek(&mut self, offset: u32) {
        self.confine(Span::from(offset as usize..self.logos.source().len()));
    }

    /// Goes on with just this stretch of the text, with the names met so far.
    pub fn confine(&mut self, stretch: Span) {
        let text = &self.source.as_bytes()[..stretch.end as usize];
        self.logos = Token::lexer_with_extras(text, std::mem::take(&mut self.logos.extras));
        self.logos.bump(stretch.start as usize);
    }

    /// The same with several stretches, one after the other.
    pub fn confine_to_each(&mut self, stretches: Vec<Span>) {
        self.confine(Span::at(0));
        self.stretches = stretches.into_iter();
    }

    /// Passes over comments, and minds that a character beyond ASCII may be part of the token before it, as in `diﬀ` or `<＝`.
    #[cold]
    fn next_with_care(&mut self, mut matched: Option<Result<Token, ()>>) -> Option<Token> {
        loop {
            let token;
            (token, self.span) = match matched {
                Some(Ok(token))
                    if token == Token::Trivia || self.logos.remainder().first().is_none_or(u8::is_ascii) =>
                {
                    (token, self.logos.span().into())
                }
                Some(other) => self.reread(other),
                None => {
                    let stretch = self.stretches.next()?;
                    self.confine(stretch);
                    (Token::Trivia, stretch)
                }
            };
            if token != Token::Trivia {
                return Some(token);
            }
            matched = self.logos.next();
        }
    }

    /// Reads the last token again, as the plain text that it looks like.
    #[cold]
    fn reread(&mut self, matched: Result<Token, ()>) -> Lexeme {
        if let Ok(quoted @ (Token::String | Token::Character)) = matched {
            return (quoted, self.logos.span().into());
        }
        let start = self.logos.span().start;
        let (token, length) = look_alikes::first_token(&self.source[start..self.logos.source().len()]);
        self.seek((start + length) as u32);
        let text = &self.source[start..start + length];
        let token = match token {
            Token::Name(_) if text.starts_with(look_alikes::is_foreign_digit) => Token::Invalid(Flaw::Digit),
            Token::Name(_) => self.name(text),
            _ => token,
        };
        (token, Span::from(start..start + length))
    }
}

impl Iterator for Lexer<'_> {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        let matched = self.logos.next();
        let rest = self.logos.remainder();
        match (matched, rest.first()) {
            (Some(Ok(token)), Some(&following)) if !matches!(token, Token::Trivia) && following.is_ascii() => {
                let span = self.logos.span();
                // Most tokens have one space or a new line after them. Passing that here saves logos a mispredicted jump.
                self.logos.bump(if following == b'\n' {
                    1 + indentation(&rest[1..])
                } else {
                    usize::from(following == b' ')
                });
                Some((token, span.into()))
            }
            _ => Some((self.next_with_care(matched)?, self.span)),
        }
    }
}

/// The number of spaces that `line` begins with, as far as two words show it.
#[inline(always)]
fn indentation(line: &[u8]) -> usize {
    let differences =
        line.first_chunk().map_or(1, |&start| u128::from_le_bytes(start) ^ u128::from_le_bytes([b' '; 16]));
    differences.trailing_zeros() as usize / 8
}
