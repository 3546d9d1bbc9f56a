//! Hands the parser its tokens in batches, which a second thread makes if the source is large.

use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::{Builder, Scope};
use std::vec::IntoIter;

use super::{Lexeme, Lexer};
use crate::parallel::is_worthwhile;

const BATCH: usize = 8192;
/// How many batches the lexer may be ahead.
const LEAD: usize = 16;

pub struct Pipeline<'a> {
    batch: IntoIter<Lexeme>,
    supplier: Box<Supplier<'a>>,
}

/// Without a thread, `lexer` does the work.
struct Supplier<'a> {
    lexer: Lexer<'a>,
    thread: Option<Receiver<Vec<Lexeme>>>,
}

impl<'a> Pipeline<'a> {
    pub fn new(source: &'a str, scope: &'a Scope<'a, '_>) -> Pipeline<'a> {
        let spawn = || {
            let (sender, receiver) = sync_channel(LEAD);
            let work = move || {
                let mut lexer = Lexer::new(source);
                // Sending fails once the parser has stopped at an error.
                while next_batch(&mut lexer).is_some_and(|batch| sender.send(batch).is_ok()) {}
            };
            Builder::new().spawn_scoped(scope, work).ok().map(|_| receiver)
        };
        let thread = is_worthwhile(source.len()).then(spawn).flatten();
        Pipeline { batch: IntoIter::default(), supplier: Box::new(Supplier { lexer: Lexer::new(source), thread }) }
    }
}

impl Supplier<'_> {
    #[inline(never)]
    fn supply(&mut self) -> Option<Vec<Lexeme>> {
        match &self.thread {
            Some(receiver) => receiver.recv().ok(),
            None => next_batch(&mut self.lexer),
        }
    }
}

fn next_batch(lexer: &mut Lexer<'_>) -> Option<Vec<Lexeme>> {
    let mut batch = Vec::with_capacity(BATCH);
    batch.extend(lexer.take(BATCH));
    (!batch.is_empty()).then_some(batch)
}

impl Iterator for Pipeline<'_> {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        if self.batch.as_slice().is_empty() {
            self.batch = self.supplier.supply()?.into_iter();
        }
        self.batch.next()
    }
}
