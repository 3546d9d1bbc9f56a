//! The LR parser's stack: for each symbol a state, a span and a value (the book's Figure 5.19).

use super::{Span, Tables};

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

#[derive(Default)]
pub struct Frame<Value> {
    pub state: u16,
    pub span: Span,
    pub value: Value,
}

impl<Value> Frame<Value> {
    /// Gives the frame of a new symbol its value.
    #[inline(always)]
    pub fn put(&mut self, value: Value) {
        // The old value owns nothing, and finding that out would take a branch.
        std::mem::forget(std::mem::replace(&mut self.value, value));
    }
}

/// A value inside a generated parser's enum. Matching a payload that has no destructor would
/// leave the whole enum to be dropped, by a call; this one is always moved out.
pub struct Held<Value> {
    pub value: Value,
    _destructor: Destructor,
}

struct Destructor;

impl Drop for Destructor {
    #[inline(always)]
    fn drop(&mut self) {}
}

impl<Value> Held<Value> {
    #[inline(always)]
    pub fn new(value: Value) -> Held<Value> {
        Held { value, _destructor: Destructor }
    }
}

/// Popping only lowers `top`, so whoever reduces first takes the values that own anything.
pub struct Stack<Value> {
    frames: Box<[Frame<Value>]>,
    /// Narrow, so that no sum with it has to be checked for overflow.
    top: u32,
    /// The top frame's state again, where the next move need not wait for memory.
    state: u16,
}

impl<Value: Default> Default for Stack<Value> {
    #[inline(always)]
    fn default() -> Self {
        Stack { frames: grown(Box::default(), usize::MAX), top: 0, state: 0 }
    }
}

/// The frames go in and out by value. Lending the stack would force its fields out of registers.
#[cold]
#[inline(never)]
pub(super) fn grown<Value: Default>(frames: Box<[Frame<Value>]>, limit: usize) -> Box<[Frame<Value>]> {
    let mut frames = frames.into_vec();
    frames.resize_with(limit.min(2 * frames.len().max(16)), Frame::default);
    frames.into_boxed_slice()
}

impl<Value: Default> Stack<Value> {
    /// The number of symbols on the stack.
    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.top as usize
    }

    #[inline(always)]
    pub(super) fn state(&self) -> u16 {
        self.state
    }

    /// The frames of the top `length` symbols.
    #[inline(always)]
    pub fn frames(&mut self, length: usize) -> &mut [Frame<Value>] {
        &mut self.window(length)[1..]
    }

    /// The same, after the frame that lies below them.
    #[inline(always)]
    fn window(&mut self, length: usize) -> &mut [Frame<Value>] {
        let bottom = (self.top - length as u32) as usize;
        &mut self.frames[bottom..bottom + length + 1]
    }

    /// The span of the top `length` symbols. An empty phrase lies at the end of what precedes it.
    #[inline(always)]
    pub fn phrase(&mut self, length: usize) -> Span {
        let window = self.window(length);
        if length == 0 { Span::at(window[0].span.end) } else { window[1].span.to(window[length].span) }
    }

    #[inline(always)]
    pub(super) fn shift(&mut self, state: u16, span: Span) -> Move {
        self.top += 1;
        self.state = state;
        while self.depth() >= self.frames.len() {
            self.frames = grown(std::mem::take(&mut self.frames), usize::MAX);
        }
        let frame = &mut self.frames[self.top as usize];
        (frame.state, frame.span) = (state, span);
        Move { production: None, state, span }
    }

    /// Replaces the body of `production` by its head, which keeps the first symbol's value.
    #[inline(always)]
    pub fn reduce(&mut self, tables: &Tables<'_>, production: u16) -> Move {
        let (head, length) = tables.productions[usize::from(production)];
        let length = usize::from(length);
        let span = self.phrase(length);
        let state = tables.goto(self.window(length)[0].state, head);
        if length == 0 {
            self.shift(state, span);
        } else {
            let first = &mut self.window(length)[1];
            (first.state, first.span.end) = (state, span.end);
            self.top -= length as u32 - 1;
            self.state = state;
        }
        Move { production: Some(production), state, span }
    }

    /// The top symbol's value.
    #[inline(always)]
    pub fn peek(&self) -> Option<&Value> {
        self.frames.get(self.depth()).map(|frame| &frame.value)
    }

    /// Gives the top symbol its value.
    #[inline(always)]
    pub fn put(&mut self, value: Value) {
        self.frames[self.top as usize].put(value);
    }
}
