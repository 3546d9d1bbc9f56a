//! What a language tells recovery about its users' mistakes.

use super::Edit;
use crate::runtime::{Tables, Terminal};

/// An edit to try at some token. On the scale of `cost`, an ordinary slip is about 30, and
/// leaving a further error in the input is 100.
#[derive(Clone, Copy, Debug)]
pub struct Proposal {
    pub cost: u32,
    removed: u16,
    inserted: [Terminal; 3],
    inserted_count: u8,
    swaps: bool,
    pub(super) opens: bool,
}

impl Proposal {
    /// Puts up to three terminals in the place of `removed` tokens.
    pub fn new(removed: usize, terminals: &[Terminal], cost: u32) -> Proposal {
        let mut inserted = [Terminal::END; 3];
        inserted[..terminals.len()].copy_from_slice(terminals);
        Proposal {
            cost,
            removed: removed as u16,
            inserted,
            inserted_count: terminals.len() as u8,
            swaps: false,
            opens: false,
        }
    }

    pub fn swap(first: Terminal, second: Terminal, cost: u32) -> Proposal {
        Proposal { swaps: true, ..Proposal::new(2, &[second, first], cost) }
    }

    /// Marks the first of two edits, which gets the parser no further by itself.
    pub fn opening(self) -> Proposal {
        Proposal { opens: true, ..self }
    }

    pub(super) fn removed(&self) -> usize {
        usize::from(self.removed)
    }

    pub(super) fn inserted(&self) -> &[Terminal] {
        &self.inserted[..usize::from(self.inserted_count)]
    }

    pub(super) fn edit(&self, at: usize) -> Edit {
        Edit { swaps: self.swaps, ..Edit::new(at, self.removed(), self.inserted()) }
    }
}

/// The likely mistakes of one input. Tokens are named by their index.
pub trait Costs {
    /// Adds the edits worth trying at token `at`, for an error that showed at token `error`.
    fn propose(&self, at: usize, error: usize, proposals: &mut Vec<Proposal>);

    /// Tokens worth trying that may lie further before `error` than the search looks by itself.
    fn distant_places(&self, _error: usize) -> Vec<usize> {
        Vec::new()
    }

    /// Whether panic mode may resume with token `at`.
    fn synchronises(&self, _at: usize) -> bool {
        true
    }

    /// Whether token `at` begins a statement or the like. Panic mode discards nothing before it.
    fn starts_phrase(&self, _at: usize) -> bool {
        false
    }

    /// A penalty for edits that make the whole input a sentence, but not a sensible one.
    fn review(&self, _edits: &[&Edit]) -> u32 {
        0
    }
}

/// Costs for a language of which only the grammar is known.
pub struct UniformCosts<'a> {
    terminals: Vec<Terminal>,
    input: &'a [Terminal],
}

impl<'a> UniformCosts<'a> {
    pub fn new(tables: &Tables<'_>, input: &'a [Terminal]) -> UniformCosts<'a> {
        UniformCosts { terminals: tables.terminals().collect(), input }
    }
}

impl Costs for UniformCosts<'_> {
    fn propose(&self, at: usize, error: usize, proposals: &mut Vec<Proposal>) {
        // Keeping what the user wrote is preferred, and so is an edit where the error shows.
        let distance = 5 * (error - at).min(8) as u32;
        proposals.extend(self.terminals.iter().map(|&terminal| Proposal::new(0, &[terminal], 30 + distance)));
        if at < self.input.len() {
            proposals.push(Proposal::new(1, &[], 33 + distance));
            proposals.extend(self.terminals.iter().map(|&terminal| Proposal::new(1, &[terminal], 44 + distance)));
        }
        if let [first, second, ..] = self.input[at..] {
            proposals.push(Proposal::swap(first, second, 42 + distance));
        }
    }
}
