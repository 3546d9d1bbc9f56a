//! Output that is put together from millions of short pieces.

use std::fmt::Write;

/// A short text padded to a fixed size, so that copying it is one machine instruction.
#[derive(Clone, Copy)]
pub struct Padded {
    /// The last byte is the length.
    bytes: [u8; 16],
}

impl Padded {
    pub const EMPTY: Padded = Padded { bytes: [0; 16] };

    /// Empty if the text is too long.
    pub const fn new(text: &str) -> Padded {
        let mut bytes = [0; 16];
        if text.len() < bytes.len() {
            bytes.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
            bytes[15] = text.len() as u8;
        }
        Padded { bytes }
    }

    #[inline(always)]
    pub fn length(&self) -> u8 {
        self.bytes[15]
    }
}

/// Where the pieces of one line go.
pub trait Line {
    /// A few characters of the listing's own.
    fn literal(&mut self, text: &'static str);
    /// A text of any length.
    fn text(&mut self, text: &str);
    fn padded(&mut self, text: &Padded);
    fn number(&mut self, number: u64);
}

impl Line for String {
    fn literal(&mut self, text: &'static str) {
        self.push_str(text);
    }

    fn text(&mut self, text: &str) {
        self.push_str(text);
    }

    fn padded(&mut self, text: &Padded) {
        self.push_str(&String::from_utf8_lossy(&text.bytes[..text.length().into()]));
    }

    fn number(&mut self, number: u64) {
        let _ = write!(self, "{number}");
    }
}

/// A line written in place. No value of `length` can reach past `room`, so nothing is checked.
pub struct ShortLine<'a> {
    room: &'a mut [u8; ShortLine::ROOM],
    length: u8,
    fits: bool,
}

impl<'a> ShortLine<'a> {
    const MAX_TEXT: usize = 48;
    pub const ROOM: usize = 256 + Self::MAX_TEXT;

    #[inline(always)]
    pub fn new(room: &'a mut [u8; ShortLine::ROOM]) -> ShortLine<'a> {
        ShortLine { room, length: 0, fits: true }
    }

    /// The number of bytes written; none if the line was too long for this.
    #[inline(always)]
    pub fn finish(self) -> Option<usize> {
        self.fits.then_some(self.length.into())
    }

    /// Copies all of `bytes`, and keeps the first `used`. An instruction has at most three
    /// texts, so its line stays under 256 bytes.
    #[inline(always)]
    fn put(&mut self, bytes: &[u8], used: u8) {
        self.room[self.length.into()..][..bytes.len()].copy_from_slice(bytes);
        self.length += used;
    }
}

impl Line for ShortLine<'_> {
    #[inline(always)]
    fn literal(&mut self, text: &'static str) {
        self.put(text.as_bytes(), text.len() as u8);
    }

    #[inline(always)]
    fn text(&mut self, text: &str) {
        if text.len() <= Self::MAX_TEXT { self.put(text.as_bytes(), text.len() as u8) } else { self.fits = false }
    }

    #[inline(always)]
    fn padded(&mut self, text: &Padded) {
        self.put(&text.bytes, text.length());
    }

    #[inline(always)]
    fn number(&mut self, number: u64) {
        /// Each number below 10,000 as four digits, in the order of memory.
        static DIGITS: [u32; 10_000] = {
            let mut table = [0; 10_000];
            let mut n = 0;
            while n < 10_000 {
                table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
                n += 1;
            }
            table
        };
        if number >= 100_000_000 {
            return self.text(itoa::Buffer::new().format(number));
        }
        // All eight digits are made at once, and the leading zeros are shifted out: no branches.
        let number = number as usize;
        let digits = u64::from(DIGITS[number / 10_000]) | u64::from(DIGITS[number % 10_000]) << 32;
        let zeros = (digits | 1 << 56).trailing_zeros() / 8;
        self.put(&((digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros)).to_le_bytes(), 8 - zeros as u8);
    }
}
