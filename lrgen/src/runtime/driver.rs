//! The LR parsing algorithm (the book's Algorithm 4.44).

use std::fmt;

use super::{Action, Span, Tables, Terminal};

/// The most symbols that a parser's stack holds.
pub const MAX_DEPTH: usize = 1_000_000;

/// Why a parser stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// No sentence goes on with this token.
    Unexpected {
        /// The token's terminal, or [`Terminal::END`].
        found: Terminal,
        /// Where it stands.
        span: Span,
    },
    /// The input nests more than a million symbols deep, or a cyclic grammar makes no progress.
    TooDeep {
        /// The token that was next.
        span: Span,
    },
}

impl ParseError {
    /// The token at which the parser stopped.
    pub fn span(&self) -> Span {
        match *self {
            ParseError::Unexpected { span, .. } | ParseError::TooDeep { span } => span,
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ParseError::Unexpected { found: Terminal::END, .. } => write!(formatter, "the input ends too early"),
            ParseError::Unexpected { span, .. } => write!(formatter, "syntax error at byte {}", span.start),
            ParseError::TooDeep { span } => write!(formatter, "the input nests too deeply at byte {}", span.start),
        }
    }
}

impl std::error::Error for ParseError {}

/// A move that the parser has just made.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    /// The production of a reduction; none for a shift.
    pub production: Option<u16>,
    /// The state now on top of the stack.
    pub state: u16,
    /// The text of the symbol now on top of the stack.
    pub span: Span,
}

/// The half of a parser that lrgen generates: it keeps the values and calls the actions.
pub trait Semantics {
    type Token;

    fn terminal(&self, token: &Self::Token) -> Terminal;

    /// Takes the value of the token that was just pushed on `stack`.
    fn shift(&mut self, token: Self::Token, stack: &Stack<'_>);

    /// Runs the production's action and calls [`Stack::reduce`].
    fn reduce(&mut self, production: u16, stack: &mut Stack<'_>);
}

#[derive(Clone, Copy, Default)]
struct Frame {
    /// As wide as the other fields, because a processor is slow to load what it stored in pieces.
    state: u32,
    span: Span,
}

/// The parser's states, each with the span of the symbol that led to it.
pub struct Stack<'a> {
    /// Most moves touch only the top, so it stays out of the vector and in registers.
    top: Frame,
    below: &'a mut Vec<Frame>,
}

impl Stack<'_> {
    /// The number of symbols on the stack.
    pub fn depth(&self) -> usize {
        self.below.len()
    }

    /// The span of the symbol `depth` places below the top.
    #[inline(always)]
    pub fn span(&self, depth: usize) -> Span {
        if depth == 0 { self.top.span } else { self.below[self.below.len() - depth].span }
    }

    /// The span of the top `length` symbols. An empty phrase lies at the end of what precedes it.
    #[inline(always)]
    pub fn phrase(&self, length: usize) -> Span {
        if length == 0 { Span::at(self.top.span.end) } else { self.span(length - 1).to(self.top.span) }
    }

    /// Replaces the body of `production` by its head.
    #[inline(always)]
    pub fn reduce(&mut self, tables: &Tables<'_>, production: u16) {
        let (head, length) = tables.productions[usize::from(production)];
        let span = self.phrase(usize::from(length));
        match length {
            0 => self.below.push(self.top),
            _ => self.below.truncate(self.below.len() + 1 - usize::from(length)),
        }
        let uncovered = self.below[self.below.len() - 1].state as u16;
        self.top = Frame { state: tables.goto(uncovered, head).into(), span };
    }

    #[inline(always)]
    pub fn last_move(&self, production: Option<u16>) -> Move {
        Move { production, state: self.top.state as u16, span: self.top.span }
    }
}

/// Parses `tokens` to their end or their first error.
#[inline(always)]
pub fn drive<S: Semantics>(
    tables: &Tables<'_>,
    semantics: &mut S,
    mut tokens: impl Iterator<Item = (S::Token, Span)>,
) -> Result<(), ParseError> {
    let mut stack = Stack { top: Frame::default(), below: &mut Vec::with_capacity(64) };
    let mut idle_moves = 0;
    loop {
        let (token, terminal, span) = match tokens.next() {
            Some((token, span)) => {
                idle_moves = 0;
                let terminal = semantics.terminal(&token);
                (Some(token), terminal, span)
            }
            None => (None, Terminal::END, Span::at(stack.top.span.end)),
        };
        let state = loop {
            idle_moves += 1;
            if tables.may_loop && idle_moves > 2 * MAX_DEPTH {
                return Err(ParseError::TooDeep { span });
            }
            match tables.action(stack.top.state as u16, terminal) {
                Action::Reduce(production) => semantics.reduce(production, &mut stack),
                Action::Shift(state) => break state,
                Action::Accept => return Ok(()),
                Action::Error => return Err(ParseError::Unexpected { found: terminal, span }),
            }
        };
        if stack.below.len() >= MAX_DEPTH {
            return Err(ParseError::TooDeep { span });
        }
        stack.below.push(stack.top);
        stack.top = Frame { state: state.into(), span };
        if let Some(token) = token {
            semantics.shift(token, &stack);
        }
    }
}
