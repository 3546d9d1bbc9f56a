use crate::runtime::Terminal;

/// A change to a sequence of tokens: some are removed, and others take their place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The index of the first token removed, or of the token that an insertion precedes.
    pub at: usize,
    /// How many tokens are removed.
    pub removed: usize,
    /// The terminals put in.
    pub inserted: Vec<Terminal>,
    /// Whether the inserted tokens are the removed ones in reverse.
    pub swaps: bool,
}

impl Edit {
    #[doc(hidden)]
    pub fn new(at: usize, removed: usize, inserted: &[Terminal]) -> Edit {
        Edit { at, removed, inserted: inserted.to_vec(), swaps: false }
    }

    /// The index of the first token after the edit.
    pub fn end(&self) -> usize {
        self.at + self.removed
    }
}
