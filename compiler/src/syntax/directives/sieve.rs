//! Finds the next place in a text that may matter to the preprocessor, without making tokens of the rest.
//!
//! This is the shift-or search of Baeza-Yates and Gonnet, for eight patterns at once. Byte `n` of a word has
//! a bit for each pattern, which is clear if the text so far ends in the first `n + 1` places of that pattern.

/// A name's pattern is a character that is in no name, and then its first letters.
const PLACES: usize = 5;
/// The last pattern is for the characters that matter wherever they stand. Names share the others.
const NAME_PATTERNS: u8 = 7;

pub struct Sieve {
    /// By character, the places of the patterns that it cannot stand in.
    misfits: [u64; 256],
}

/// It catches directives with or without a `#`, and whatever may begin a comment or a string.
impl Default for Sieve {
    fn default() -> Sieve {
        let mut sieve = Sieve { misfits: [u64::MAX; 256] };
        (0..PLACES - 1).for_each(|place| sieve.allow(NAME_PATTERNS, place, |_| true));
        sieve.allow(NAME_PATTERNS, PLACES - 1, |byte| matches!(byte, b'#' | b'/' | b'"' | b'\'' | 0x80..));
        (0..NAME_PATTERNS).for_each(|pattern| sieve.allow(pattern, 0, |byte| !is_in_name(byte)));
        ["include", "define"].into_iter().for_each(|word| sieve.add(word));
        sieve
    }
}

impl Sieve {
    /// How far before the place at which it is caught a name can begin.
    pub const DELAY: usize = PLACES - 2;

    pub fn add(&mut self, name: &str) {
        let (name, pattern) = (name.as_bytes(), name.bytes().next().unwrap_or(0) % NAME_PATTERNS);
        for place in 1..PLACES {
            match name.get(place - 1) {
                Some(&letter) => self.misfits[usize::from(letter)] &= !bit(pattern, place),
                None if place - 1 == name.len() => self.allow(pattern, place, |byte| !is_in_name(byte)),
                None => self.allow(pattern, place, |_| true),
            }
        }
    }

    /// Where something is first caught in `text`, which begins with a whole piece. Most else gets through.
    pub fn first_catch(&self, text: &[u8]) -> Option<usize> {
        let mut missed = !(1..PLACES).fold(0xff, |matched, place| matched | bit(NAME_PATTERNS, place));
        text.iter().position(|&byte| {
            missed = missed << 8 | self.misfits[usize::from(byte)];
            missed < !(bit(0, PLACES - 1) - 1)
        })
    }

    fn allow(&mut self, pattern: u8, place: usize, fits: impl Fn(u8) -> bool) {
        (0..=u8::MAX)
            .filter(|&byte| fits(byte))
            .for_each(|byte| self.misfits[usize::from(byte)] &= !bit(pattern, place));
    }
}

fn bit(pattern: u8, place: usize) -> u64 {
    1 << (8 * place + usize::from(pattern))
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
