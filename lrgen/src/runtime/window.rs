//! The stack of a parser whose moves are folded into runs.

use super::driver::MAX_DEPTH;
use super::stack::{Frame, grown};
use super::{Span, Terminal};

/// A stack that shows `WIDTH` frames at a time: all that any run touches, for one check of the bounds.
/// Frames that hold nothing lie below the bottom, so the top is always at the same place in the window.
pub struct Window<Value, const WIDTH: usize> {
    frames: Box<[Frame<Value>]>,
}

impl<Value, const WIDTH: usize> Default for Window<Value, WIDTH> {
    #[inline(always)]
    fn default() -> Self {
        Window { frames: Box::default() }
    }
}

impl<Value: Default, const WIDTH: usize> Window<Value, WIDTH> {
    /// The frames round the top, when `depth` symbols are on the stack. There are none beyond [`MAX_DEPTH`].
    #[inline(always)]
    pub fn at(&mut self, depth: u32) -> Option<&mut [Frame<Value>; WIDTH]> {
        let start = depth as usize;
        while start + WIDTH > self.frames.len() {
            if start > MAX_DEPTH {
                return None;
            }
            self.frames = grown(std::mem::take(&mut self.frames), MAX_DEPTH + WIDTH);
        }
        (&mut self.frames[start..start + WIDTH]).try_into().ok()
    }
}

/// The lookahead.
pub struct Input<Token> {
    /// There is none at the end of the input, nor once it has been shifted.
    pub token: Option<Token>,
    pub span: Span,
    /// Where the token before it ends.
    pub end: u32,
}

impl<Token> Default for Input<Token> {
    fn default() -> Self {
        Input { token: None, span: Span::default(), end: 0 }
    }
}

impl<Token> Input<Token> {
    /// Makes `next` the lookahead, and gives its terminal.
    #[inline(always)]
    pub fn advance(&mut self, next: Option<(Token, Span)>, terminal: impl Fn(&Token) -> Terminal) -> Terminal {
        self.end = self.span.end;
        let Some((token, span)) = next else { return self.finish() };
        let found = terminal(&token);
        (self.token, self.span) = (Some(token), span);
        found
    }

    #[cold]
    #[inline(never)]
    fn finish(&mut self) -> Terminal {
        (self.token, self.span) = (None, Span::at(self.end));
        Terminal::END
    }
}
