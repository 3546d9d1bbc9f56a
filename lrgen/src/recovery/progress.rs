//! How far the input has been recognised, with the repairs made on the way.

use super::recogniser::{Recogniser, StackId};
use super::{Candidate, Edit, Repair, Strategy, SyntaxError};
use crate::runtime::{Tables, Terminal};

/// The parser as it stands before the token at `at`, with every repair up to there applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub stack: StackId,
    pub at: usize,
}

pub struct Progress<'a> {
    pub recogniser: Recogniser<'a>,
    pub input: &'a [Terminal],
    pub repairs: Vec<Repair>,
    /// The stack before each token reached so far; none for a token that a repair removes.
    history: Vec<Option<StackId>>,
}

impl<'a> Progress<'a> {
    pub fn new(tables: &'a Tables<'a>, input: &'a [Terminal]) -> Progress<'a> {
        Progress { recogniser: Recogniser::new(tables), input, repairs: Vec::new(), history: Vec::new() }
    }

    pub fn terminal(&self, at: usize) -> Terminal {
        self.input.get(at).copied().unwrap_or(Terminal::END)
    }

    /// The parser before a token that it has reached and that no repair removes.
    pub fn before(&self, at: usize) -> Option<Configuration> {
        self.history[at].map(|stack| Configuration { stack, at })
    }

    /// Reads on to the next error and gives the index of its token.
    pub fn advance(&mut self) -> Option<usize> {
        while self.history.last() == Some(&None) {
            self.history.pop();
        }
        let mut current = match self.history.len().checked_sub(1) {
            Some(last) => self.before(last),
            None => self.apply_repairs(Configuration { stack: StackId::START, at: 0 }),
        };
        while let Some(configuration) = current {
            if configuration.at > self.input.len() {
                return None;
            }
            self.history.resize(configuration.at, None);
            self.history.push(Some(configuration.stack));
            current = self.step(configuration);
        }
        Some(self.history.len() - 1)
    }

    /// Reads one token, and any repairs that follow it. Accepting moves past the end of the input.
    pub fn step(&mut self, from: Configuration) -> Option<Configuration> {
        let stack = self.recogniser.feed(from.stack, self.terminal(from.at))?;
        self.apply_repairs(Configuration { stack, at: from.at + 1 })
    }

    /// Whether the parser gets through `count` more tokens, or accepts sooner.
    pub fn can_read(&mut self, from: Configuration, count: usize) -> bool {
        let count = count.min(self.input.len() + 1 - from.at);
        (0..count).try_fold(from, |configuration, _| self.step(configuration)).is_some()
    }

    /// The index of the first token that comes after every repair.
    pub fn repaired_up_to(&self) -> usize {
        self.repairs.last().map_or(0, |repair| repair.edit.end())
    }

    /// Whether a repair starts after token `start`, and no later than token `end`.
    pub fn has_repair_within(&self, start: usize, end: usize) -> bool {
        let next = self.repairs.partition_point(|repair| repair.edit.at <= start);
        self.repairs.get(next).is_some_and(|repair| repair.edit.at <= end)
    }

    pub fn error(&mut self, at: usize) -> SyntaxError {
        let stack = self.history[at].expect("the parser stopped at this token");
        SyntaxError { at, expected: self.recogniser.expected(stack), state: self.recogniser.state(stack) }
    }

    /// Records a repair. The next [`Progress::advance`] reads the input again from there.
    pub fn commit(&mut self, error: SyntaxError, edit: Edit, strategy: Strategy, considered: Vec<Candidate>) {
        self.history.truncate(edit.at);
        let place = self.repairs.partition_point(|repair| repair.edit.at <= edit.at);
        self.repairs.insert(place, Repair { error, edit, strategy, considered });
    }

    /// Records a repair that discards text, and with it the repairs made inside that text.
    pub fn commit_discarding(&mut self, error: SyntaxError, edit: Edit, strategy: Strategy) {
        let kept = self.repairs.partition_point(|repair| repair.edit.at <= edit.at);
        let swallowed = self.repairs.split_off(kept);
        // The errors were real all the same, so each keeps its share of the discarded text.
        let mut start = edit.at;
        for repair in swallowed {
            let end = repair.edit.end();
            self.commit(repair.error, Edit::new(start, end - start, &[]), strategy, Vec::new());
            start = end;
        }
        self.commit(error, Edit::new(start, edit.end() - start, &edit.inserted), strategy, Vec::new());
    }

    fn apply_repairs(&mut self, mut current: Configuration) -> Option<Configuration> {
        if self.repairs.last().is_none_or(|last| last.edit.at < current.at) {
            return Some(current);
        }
        let first = self.repairs.partition_point(|repair| repair.edit.at < current.at);
        for Repair { edit, .. } in &self.repairs[first..] {
            if edit.at != current.at {
                break;
            }
            current = Configuration { stack: self.recogniser.feed_all(current.stack, &edit.inserted)?, at: edit.end() };
        }
        Some(current)
    }
}
