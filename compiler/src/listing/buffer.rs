//! Output that is put together from millions of short pieces.

/// A short text padded to a fixed size, so that copying it is one machine instruction.
#[derive(Clone, Copy)]
pub struct Padded {
    bytes: [u8; 16],
    length: usize,
}

impl Padded {
    pub const fn new(text: &str) -> Option<Padded> {
        let mut bytes = [0; 16];
        let Some((used, _)) = bytes.split_at_mut_checked(text.len()) else { return None };
        used.copy_from_slice(text.as_bytes());
        Some(Padded { bytes, length: text.len() })
    }
}

#[derive(Default)]
pub struct Buffer {
    pub bytes: Vec<u8>,
}

impl Buffer {
    #[inline(always)]
    pub fn text(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    #[inline(always)]
    pub fn padded(&mut self, text: &Padded) {
        let end = self.bytes.len() + text.length;
        self.bytes.extend_from_slice(&text.bytes);
        self.bytes.truncate(end);
    }

    #[inline(always)]
    pub fn number(&mut self, number: u64) {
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
        let end = self.bytes.len() + 8 - zeros as usize;
        self.bytes.extend_from_slice(&((digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros)).to_le_bytes());
        self.bytes.truncate(end);
    }

    pub fn into_string(self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }
}
