//! Output that is put together from millions of short pieces.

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
    pub fn is_empty(&self) -> bool {
        self.bytes[15] == 0
    }
}

/// Unlike a `Vec`, it never lends itself out in order to grow, so its length can stay in a register.
#[derive(Default)]
pub struct Buffer {
    room: Vec<u8>,
    /// Narrow, so that no sum with it has to be checked for overflow.
    length: u32,
}

#[cold]
fn grown(mut room: Vec<u8>, needed: usize) -> Vec<u8> {
    room.resize(2 * needed, 0);
    room
}

impl Buffer {
    pub fn with_room(bytes: usize) -> Buffer {
        Buffer { room: vec![0; bytes], length: 0 }
    }

    /// Copies all of `bytes`, and keeps the first `used`.
    #[inline(always)]
    fn put(&mut self, bytes: &[u8], used: usize) {
        let (start, end) = (self.length as usize, self.length as usize + bytes.len());
        while end > self.room.len() {
            self.room = grown(std::mem::take(&mut self.room), end);
        }
        self.room[start..end].copy_from_slice(bytes);
        self.length += used as u32;
    }

    #[inline(always)]
    pub fn text(&mut self, text: &str) {
        self.put(text.as_bytes(), text.len());
    }

    #[inline(always)]
    pub fn padded(&mut self, text: &Padded) {
        self.put(&text.bytes, text.bytes[15].into());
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
        self.put(&((digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros)).to_le_bytes(), 8 - zeros as usize);
    }

    #[inline(always)]
    pub fn into_bytes(mut self) -> Vec<u8> {
        self.room.truncate(self.length as usize);
        self.room
    }

    pub fn into_string(self) -> String {
        String::from_utf8_lossy(&self.into_bytes()).into_owned()
    }
}
