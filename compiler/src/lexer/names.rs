use std::ops::Range;

use rustc_hash::FxHashMap;

/// A name, as a number. Names are numbered in the order in which they first appear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    /// `_`, the operand that a repair invents.
    pub const BLANK: Symbol = Symbol(0);
    pub const PRINT: Symbol = Symbol(1);
    pub const READ: Symbol = Symbol(2);
    pub const MAIN: Symbol = Symbol(3);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Gives equal names one [`Symbol`].
pub struct Names<'a> {
    symbols: FxHashMap<&'a str, Symbol>,
    /// Short names met lately. Up to eight bytes make one number, which compares in one step.
    recent: [(u64, Symbol); RECENT],
}

const RECENT: usize = 512;

impl Default for Names<'_> {
    fn default() -> Self {
        Names { symbols: FxHashMap::default(), recent: [(0, Symbol::BLANK); RECENT] }
    }
}

impl<'a> Names<'a> {
    /// The symbol of the name at `range` in `source`.
    #[inline(always)]
    pub fn intern_at(&mut self, source: &'a str, range: Range<usize>) -> Symbol {
        let word = source.as_bytes()[range.start..].first_chunk().filter(|_| range.len() <= 8);
        let Some(&word) = word else { return self.intern(&source[range]) };
        let key = u64::from_le_bytes(word) << (64 - 8 * range.len());
        let slot = ((key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - RECENT.ilog2())) as usize;
        if self.recent[slot].0 != key {
            self.recent[slot] = (key, self.intern(&source[range]));
        }
        self.recent[slot].1
    }

    #[inline(never)]
    pub fn intern(&mut self, name: &'a str) -> Symbol {
        let next = Symbol(Symbol::MAIN.0 + 1 + self.symbols.len() as u32);
        *self.symbols.entry(name).or_insert(match name {
            "_" => Symbol::BLANK,
            "print" => Symbol::PRINT,
            "read" => Symbol::READ,
            "main" => Symbol::MAIN,
            _ => next,
        })
    }
}
