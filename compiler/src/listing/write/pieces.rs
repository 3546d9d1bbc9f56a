//! Puts a text together from millions of short pieces.

/// What an instruction is written to.
pub trait Pieces {
    fn text(&mut self, text: &str);

    fn padded(&mut self, text: &Padded) {
        self.text(str::from_utf8(&text.0[..text.length()]).expect("it was made of a text"));
    }

    fn number(&mut self, number: u64) {
        self.text(itoa::Buffer::new().format(number));
    }

    /// An operator's one to three bytes, between blanks.
    fn sign(&mut self, sign: &str) {
        [" ", sign, " "].into_iter().for_each(|piece| self.text(piece));
    }
}

impl Pieces for String {
    fn text(&mut self, text: &str) {
        self.push_str(text);
    }
}

/// A short text padded to a fixed size. Copying it is one machine instruction, where a text of
/// unknown length takes a call and a branch that no processor can predict.
/// The last byte is its length.
#[derive(Clone, Copy)]
pub struct Padded([u8; 16]);

impl Padded {
    pub const EMPTY: Padded = Padded([0; 16]);

    /// A longer text comes out empty.
    pub fn new(text: &str) -> Padded {
        let mut bytes = [0; 16];
        if text.len() < bytes.len() {
            bytes[..text.len()].copy_from_slice(text.as_bytes());
            bytes[15] = text.len() as u8;
        }
        Padded(bytes)
    }

    pub fn length(&self) -> usize {
        self.0[15].into()
    }
}

/// A line of ordinary length. Its end is one byte, so no short piece needs a check of the bounds.
pub struct Line<'a> {
    bytes: &'a mut [u8; Line::ROOM],
    end: u8,
    fits: bool,
}

impl Line<'_> {
    pub const ROOM: usize = 256 + size_of::<Padded>();
    /// A long piece has to end here. That leaves room for all the short ones that an instruction can have.
    const MARGIN: usize = 128;

    pub fn new(room: &mut [u8; Line::ROOM]) -> Line<'_> {
        Line { bytes: room, end: 0, fits: true }
    }

    /// There is none if the line was too long.
    pub fn length(&self) -> Option<usize> {
        self.fits.then_some(self.end.into())
    }

    /// Copies all of `piece`, and keeps its first `length` bytes.
    #[inline(always)]
    fn put(&mut self, piece: &[u8], length: usize) {
        self.bytes[self.end.into()..][..piece.len()].copy_from_slice(piece);
        self.end += length as u8;
    }

    /// Up to four digits, with the zeros before them shifted out.
    #[inline(always)]
    fn leading_digits(&mut self, number: u32) {
        let digits = u32::from_le_bytes(DIGITS[number as usize]);
        let zeros = (digits & 0x0f0f_0f0f | 1 << 24).trailing_zeros() / 8;
        self.put(&(digits >> (8 * zeros)).to_le_bytes(), 4 - zeros as usize);
    }
}

impl Pieces for Line<'_> {
    #[inline(always)]
    fn text(&mut self, text: &str) {
        if text.len() <= 8 || usize::from(self.end) + text.len() <= Line::MARGIN {
            self.put(text.as_bytes(), text.len());
        } else {
            self.fits = false;
        }
    }

    #[inline(always)]
    fn padded(&mut self, text: &Padded) {
        self.put(&text.0, text.length());
    }

    /// The digits come from a table, four at a time.
    #[inline(always)]
    fn number(&mut self, number: u64) {
        match number {
            ..10_000 => self.leading_digits(number as u32),
            10_000..100_000_000 => {
                self.leading_digits(number as u32 / 10_000);
                self.put(&DIGITS[(number as u32 % 10_000) as usize], 4);
            }
            _ => self.fits = false,
        }
    }

    #[inline(always)]
    fn sign(&mut self, sign: &str) {
        let (bytes, length) = (sign.as_bytes(), sign.len());
        self.put(&[b' ', bytes[0], bytes[length / 2], bytes[length - 1]], 1 + length);
        self.text(" ");
    }
}

static DIGITS: [[u8; 4]; 10_000] = {
    let mut table = [[0; 4]; 10_000];
    let mut n = 0;
    while n < table.len() {
        table[n] =
            [b'0' + (n / 1000) as u8, b'0' + (n / 100 % 10) as u8, b'0' + (n / 10 % 10) as u8, b'0' + (n % 10) as u8];
        n += 1;
    }
    table
};
