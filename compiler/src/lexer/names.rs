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
}

impl Default for Names<'_> {
    fn default() -> Self {
        let known = [("_", Symbol::BLANK), ("print", Symbol::PRINT), ("read", Symbol::READ), ("main", Symbol::MAIN)];
        Names { symbols: known.into_iter().collect() }
    }
}

impl<'a> Names<'a> {
    #[inline]
    pub fn intern(&mut self, name: &'a str) -> Symbol {
        let next = Symbol(self.symbols.len() as u32);
        *self.symbols.entry(name).or_insert(next)
    }
}
