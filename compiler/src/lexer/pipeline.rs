//! Lexes a large source on a second thread, and hands the parser its tokens in batches.

use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::{Builder, Scope};
use std::vec::IntoIter;

use super::{Lexeme, Lexer};

/// Large, because each one wakes the lexer by a system call.
const BATCH: usize = 32_768;
/// How many batches the lexer may be ahead.
const LEAD: usize = 4;

pub struct Pipeline {
    batch: IntoIter<Lexeme>,
    /// Boxed, so that `batch` can stay in the parser's registers.
    receiver: Box<Receiver<Vec<Lexeme>>>,
}

impl Pipeline {
    /// There is none if the system grants no thread.
    pub fn new<'a>(source: &'a str, scope: &'a Scope<'a, '_>) -> Option<Pipeline> {
        let (sender, receiver) = sync_channel(LEAD);
        let work = move || {
            let mut lexer = Lexer::new(source);
            loop {
                let mut batch = Vec::with_capacity(BATCH);
                while batch.len() < BATCH
                    && let Some((token, span)) = lexer.next()
                {
                    batch.push((token, span));
                }
                // Sending fails once the parser has stopped at an error.
                if batch.is_empty() || sender.send(batch).is_err() {
                    break;
                }
            }
        };
        Builder::new().spawn_scoped(scope, work).ok()?;
        Some(Pipeline { batch: IntoIter::default(), receiver: Box::new(receiver) })
    }
}

impl Iterator for Pipeline {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        if self.batch.as_slice().is_empty() {
            self.batch = self.receiver.recv().ok()?.into_iter();
        }
        self.batch.next()
    }
}
