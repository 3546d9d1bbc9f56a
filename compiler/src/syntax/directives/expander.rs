//! Replaces macros by the rules of C99's section 6.10.3.
//!
//! A replacement is pushed on a stack of input and read again. While it is there its macro is
//! active, and is not replaced. So each piece is handled once, however long a chain of macros is.

use std::cell::OnceCell;
use std::rc::Rc;

use lrgen::Span;
use lrgen_support::diagnostic::Diagnostic;
use lrgen_support::text::{Lines, counted, quoted};

use super::edits::{Edits, cover};
use super::macros::{Macro, Macros};
use super::pieces::{Kind, Piece, Scanner, Spellings};
use crate::messages::Code;

/// How deeply uses may nest in each other's arguments, which is the only recursion here.
const MAX_DEPTH: usize = 200;
/// The bytes that one use may copy, with all that it leads to.
const MAX_USE: usize = 2 << 20;
/// All uses together may copy this much, and this many times the source, up to the last figure.
const BASE_TOTAL: usize = 8 << 20;
const GROWTH: usize = 16;
const MAX_TOTAL: usize = 256 << 20;

pub struct Expander<'a> {
    pub spellings: Spellings<'a>,
    pub macros: Macros,
    /// For `__LINE__`, which counts the lines as they were before they were joined.
    unjoined: (&'a str, &'a Edits),
    lines: OnceCell<Lines<'a>>,
    /// The outermost use, and how many more bytes it and the whole text may copy.
    current: Span,
    left_for_use: usize,
    left_in_total: usize,
}

impl<'a> Expander<'a> {
    pub fn new(source: &'a str, joined: &'a str, splices: &'a Edits) -> Expander<'a> {
        Expander {
            spellings: Spellings::new(joined),
            macros: Macros::default(),
            unjoined: (source, splices),
            lines: OnceCell::new(),
            current: Span::default(),
            left_for_use: 0,
            left_in_total: source.len().saturating_mul(GROWTH).saturating_add(BASE_TOTAL).min(MAX_TOTAL),
        }
    }

    /// Leaves only this stretch's share of what all uses may copy.
    pub fn share_limit(&mut self, stretch: Span) {
        let (own, whole) = (stretch.range().len() as u64, self.spellings.source.len() as u64);
        self.left_in_total = (self.left_in_total as u64 * own / whole.max(1)) as usize;
    }

    /// Replaces every macro in `pieces`. The last one may take its arguments from `text`.
    pub fn expand(&mut self, pieces: Vec<Piece>, text: Option<&mut Scanner<'_>>) -> Result<Vec<Piece>, Diagnostic> {
        self.current = pieces.first().map_or(self.current, |first| first.place);
        self.left_for_use = MAX_USE;
        self.rescan(pieces, text, 0)
    }

    fn rescan(
        &mut self,
        pieces: Vec<Piece>,
        text: Option<&mut Scanner<'_>>,
        depth: usize,
    ) -> Result<Vec<Piece>, Diagnostic> {
        if depth > MAX_DEPTH {
            return Err(self.refusal(&format!("macros nest more than {MAX_DEPTH} deep in each other's arguments")));
        }
        let (mut input, mut output) = (Input { stack: Vec::with_capacity(4), text }, Vec::with_capacity(32));
        input.stack.push(Frame { pieces: pieces.into_iter(), owner: None });
        // The space before a use goes to whatever comes of it, or else to the piece after it.
        let mut owes_space = false;
        while let Some(mut piece) = input.take_pending() {
            piece.follows_space |= std::mem::take(&mut owes_space);
            let called = self.replaceable(&mut piece);
            let Some(called) = called.filter(|called| called.parameter_count.is_none() || input.opens()) else {
                output.push(piece);
                continue;
            };
            let arguments = self.arguments(&called, &mut piece, &mut input)?;
            let replacement = self.substitute(&called, piece, &arguments, depth)?;
            owes_space = piece.follows_space;
            called.uses.set(called.uses.get() + 1);
            called.is_active.set(true);
            input.stack.push(Frame { pieces: replacement.into_iter(), owner: Some(called) });
        }
        Ok(output)
    }

    /// The macro that `piece` names, unless that is active, which leaves the piece spent.
    fn replaceable(&self, piece: &mut Piece) -> Option<Rc<Macro>> {
        if piece.kind != Kind::Name || piece.is_spent {
            return None;
        }
        let found = self.macros.find(self.spellings.of(piece))?;
        piece.is_spent = found.is_active.get();
        (!piece.is_spent).then(|| found.clone())
    }

    /// Takes the arguments, if the macro has any, and widens the place of `name` to the whole use.
    fn arguments(
        &mut self,
        called: &Macro,
        name: &mut Piece,
        input: &mut Input<'_, '_>,
    ) -> Result<Vec<Vec<Piece>>, Diagnostic> {
        let Some(wanted) = called.parameter_count else { return Ok(Vec::new()) };
        input.take();
        let (mut arguments, mut argument, mut open) = (Vec::new(), Vec::new(), 0);
        loop {
            let Some(mut piece) = input.take() else {
                let message = format!("the arguments of {} are never closed", quoted(self.spellings.of(name)));
                return Err(Code::BadUse.at(name.place, message, "this use of a macro needs a `)`"));
            };
            self.spend(piece.spelling.range().len())?;
            self.replaceable(&mut piece);
            let is_last = called.is_variadic && arguments.len() + 1 == wanted;
            match piece.kind {
                Kind::RightParen if open == 0 => {
                    name.place = cover(name.place, piece.place);
                    break;
                }
                Kind::Comma if open == 0 && !is_last => arguments.push(std::mem::take(&mut argument)),
                kind => {
                    open += i32::from(kind == Kind::LeftParen) - i32::from(kind == Kind::RightParen);
                    argument.push(piece);
                }
            }
        }
        if wanted > 0 || !arguments.is_empty() || !argument.is_empty() {
            arguments.push(argument);
        }
        if called.is_variadic && arguments.len() + 1 == wanted {
            arguments.push(Vec::new());
        }
        if arguments.len() == wanted { Ok(arguments) } else { Err(self.miscounted(called, name, arguments.len())) }
    }

    /// The body, with the arguments in it and with `#` and `##` carried out.
    fn substitute(
        &mut self,
        called: &Macro,
        name: Piece,
        arguments: &[Vec<Piece>],
        depth: usize,
    ) -> Result<Vec<Piece>, Diagnostic> {
        let brought =
            |piece: Piece| Piece { place: name.place, definition: called.number.or(name.definition), ..piece };
        if called.number.is_none() && self.spellings.of(&name) == "__LINE__" {
            return Ok(vec![brought(self.line_number(name))]);
        }
        let mut expanded: Vec<Option<Vec<Piece>>> = vec![None; arguments.len()];
        let mut output: Vec<Piece> = Vec::with_capacity(called.body.len());
        // Where the left operand of a `##` begins. It may be empty.
        let mut operand = 0;
        let mut owes_space = false;
        for (index, item) in called.body.iter().enumerate() {
            let start = output.len();
            let touches_paste = item.is_pasted || called.body.get(index + 1).is_some_and(|next| next.is_pasted);
            match item.parameter {
                None => output.push(brought(item.piece)),
                Some(at) if item.is_stringified => output.push(brought(self.stringify(&arguments[at], item.piece))),
                Some(at) if touches_paste => output.extend(&arguments[at]),
                Some(at) => output.extend(match &mut expanded[at] {
                    Some(known) => known.iter(),
                    unknown => unknown.insert(self.rescan(arguments[at].clone(), None, depth + 1)?).iter(),
                }),
            }
            self.spend(output[start..].iter().map(|piece| piece.spelling.range().len()).sum::<usize>().max(1))?;
            owes_space |= index > 0 && !item.is_pasted && item.piece.follows_space;
            if let Some(first) = output.get_mut(start) {
                first.follows_space = std::mem::take(&mut owes_space);
            }

            let is_rest = called.is_variadic && item.parameter == Some(arguments.len() - 1) && !item.is_stringified;
            if !item.is_pasted {
                operand = start;
            } else if operand < start && is_rest && output[start - 1].kind == Kind::Comma {
                // As in gcc, `, ## __VA_ARGS__` joins nothing, and loses its comma if nothing follows.
                output.truncate(if start == output.len() { start - 1 } else { output.len() });
            } else if operand < start && start < output.len() {
                let right = output.remove(start);
                output[start - 1] = brought(self.paste(output[start - 1], right, name.place)?);
            }
        }
        Ok(output)
    }

    fn stringify(&mut self, argument: &[Piece], hash: Piece) -> Piece {
        let mut text = String::from('"');
        for (index, piece) in argument.iter().enumerate() {
            text.extend((index > 0 && piece.follows_space).then_some(' '));
            for character in self.spellings.of(piece).chars() {
                text.extend((piece.kind == Kind::Quoted && matches!(character, '"' | '\\')).then_some('\\'));
                text.push(character);
            }
        }
        Piece { kind: Kind::Quoted, spelling: self.spellings.add(&(text + "\"")), ..hash }
    }

    fn paste(&mut self, left: Piece, right: Piece, place: Span) -> Result<Piece, Diagnostic> {
        let text = [self.spellings.of(&left), self.spellings.of(&right)].concat();
        self.spend(text.len())?;
        match self.spellings.scan(&text)[..] {
            [joined] if joined.place.range().len() == text.len() => {
                Ok(Piece { follows_space: left.follows_space, ..joined })
            }
            _ => Err(Code::BadUse.at(place, format!("`##` makes {}, which is not one token", quoted(&text)), "")),
        }
    }

    fn line_number(&mut self, name: Piece) -> Piece {
        let (source, splices) = self.unjoined;
        let line = self.lines.get_or_init(|| Lines::new(source)).index(splices.back(name.place).start) + 1;
        Piece { kind: Kind::Number, spelling: self.spellings.add(&line.to_string()), ..name }
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Diagnostic> {
        if bytes > self.left_for_use {
            return Err(self.refusal(&format!("this macro expands to more than {} MiB", MAX_USE >> 20)));
        }
        if bytes > self.left_in_total {
            return Err(self.refusal("the macros of this text expand to too much"));
        }
        self.left_for_use -= bytes;
        self.left_in_total -= bytes;
        Ok(())
    }

    fn refusal(&self, message: &str) -> Diagnostic {
        Code::ExpansionLimit.at(self.current, message, "expansion stops here")
    }

    fn miscounted(&self, called: &Macro, name: &Piece, given: usize) -> Diagnostic {
        let wanted = counted(called.parameter_count.unwrap_or(0) - usize::from(called.is_variadic), "argument");
        let (named, bound) = (quoted(self.spellings.of(name)), if called.is_variadic { "at least " } else { "" });
        let message = format!("the macro {named} takes {bound}{wanted}");
        let error = Code::BadUse.at(name.place, message, format!("this gives it {given}"));
        called.shown_in(error, &self.spellings)
    }
}

/// The replacements that are being read, and under them the text that follows the use.
struct Input<'a, 'b> {
    stack: Vec<Frame>,
    text: Option<&'a mut Scanner<'b>>,
}

struct Frame {
    pieces: std::vec::IntoIter<Piece>,
    owner: Option<Rc<Macro>>,
}

impl Drop for Frame {
    fn drop(&mut self) {
        self.owner.iter().for_each(|owner| owner.is_active.set(false));
    }
}

impl Input<'_, '_> {
    /// A frame goes only when a piece beyond it is wanted, so its macro is active for its last piece too.
    fn pending(&mut self) -> Option<&mut std::vec::IntoIter<Piece>> {
        while self.stack.pop_if(|frame| frame.pieces.len() == 0).is_some() {}
        self.stack.last_mut().map(|frame| &mut frame.pieces)
    }

    fn take_pending(&mut self) -> Option<Piece> {
        self.pending()?.next()
    }

    /// The next piece of a use, which cannot reach across a directive.
    fn take(&mut self) -> Option<Piece> {
        self.take_pending().or_else(|| {
            let text = self.text.as_mut()?;
            text.upcoming.filter(|next| !(next.starts_line && next.kind == Kind::Hash)).and_then(|_| text.next())
        })
    }

    /// Whether a `(` comes next.
    fn opens(&mut self) -> bool {
        let pending = self.pending().map(|pieces| pieces.as_slice()[0]);
        pending.or_else(|| self.text.as_ref()?.upcoming).is_some_and(|next| next.kind == Kind::LeftParen)
    }
}
