//! Gives each name a number, so that nothing after the lexer compares or hashes text.

use compact_str::CompactString;
use rustc_hash::FxHashMap;

/// A name, as a number. The numbers are small, and grow in the order in which names first appear.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
// Packed, so that a token which holds a type's name still fits a register.
#[repr(Rust, packed)]
pub struct Symbol(u32);

impl Symbol {
    /// `_`, the operand that a repair invents.
    pub const BLANK: Symbol = Symbol(0);
    pub const PRINT: Symbol = Symbol(1);
    pub const READ: Symbol = Symbol(2);
    pub const ADDR: Symbol = Symbol(3);
    pub const RECORD: Symbol = Symbol(4);
    pub const MAIN: Symbol = Symbol(5);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub struct Names {
    all: FxHashMap<CompactString, Symbol>,
    /// The names that were met last, each as one number, in the slot that this number gives.
    recent: Option<Box<[(u128, Symbol); SLOTS]>>,
    searches: usize,
}

const SLOTS: usize = 1024;

impl Names {
    /// The symbol of the first `length` bytes of `text`.
    #[inline(always)]
    pub fn symbol(&mut self, text: &[u8], length: usize) -> Symbol {
        if let Some((recent, key)) = self.recent.as_ref().zip(key(text, length))
            && let (known, symbol) = recent[slot(key)]
            && known == key
        {
            return symbol;
        }
        self.search(text, length)
    }

    #[inline(never)]
    fn search(&mut self, text: &[u8], length: usize) -> Symbol {
        let name = str::from_utf8(&text[..length]).expect("a name is text");
        let symbol = self.all.get(name).copied().unwrap_or_else(|| self.add(name));
        self.searches += 1;
        // A short text does not repay making the slots.
        if let Some(key) = key(text, length).filter(|_| self.searches > SLOTS) {
            self.recent.get_or_insert_with(|| Box::new([(0, Symbol::BLANK); SLOTS]))[slot(key)] = (key, symbol);
        }
        symbol
    }

    fn add(&mut self, name: &str) -> Symbol {
        let symbol = match name {
            "_" => Symbol::BLANK,
            "print" => Symbol::PRINT,
            "read" => Symbol::READ,
            "addr" => Symbol::ADDR,
            "record" => Symbol::RECORD,
            "main" => Symbol::MAIN,
            _ => Symbol(Symbol::MAIN.0 + 1 + self.all.len() as u32),
        };
        self.all.insert(name.into(), symbol);
        symbol
    }
}

/// A name of up to 16 bytes as a number. Reading all 16 and masking the rest takes no loop.
#[inline(always)]
fn key(text: &[u8], length: usize) -> Option<u128> {
    static MASKS: [u128; 17] = {
        let (mut masks, mut length) = ([0; 17], 1);
        while length < masks.len() {
            masks[length] = masks[length - 1] << 8 | 0xff;
            length += 1;
        }
        masks
    };
    Some(u128::from_le_bytes(*text.first_chunk()?) & MASKS.get(length)?)
}

#[inline(always)]
fn slot(key: u128) -> usize {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    ((key as u64 ^ (key >> 64) as u64).wrapping_mul(GOLDEN_RATIO) >> (64 - SLOTS.ilog2())) as usize
}
