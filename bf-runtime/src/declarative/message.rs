//! Error messages put together while compiling, where there is no `format!`.

const CAPACITY: usize = 256;

/// A line of text. What does not fit is cut off.
#[derive(Clone, Copy)]
pub struct Message {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl Message {
    pub(crate) const fn new(text: &str) -> Self {
        let (bytes, length) = ([0; CAPACITY], 0);
        Self { bytes, length }.text(text)
    }

    pub(crate) const fn text(self, text: &str) -> Self {
        self.bytes(text.as_bytes())
    }

    pub(crate) const fn bytes(mut self, mut bytes: &[u8]) -> Self {
        while let ([byte, rest @ ..], ..CAPACITY) = (bytes, self.length) {
            self.bytes[self.length] = *byte;
            self.length += 1;
            bytes = rest;
        }
        self
    }

    pub(crate) const fn number(self, number: usize) -> Self {
        let tens = if number < 10 {
            self
        } else {
            self.number(number / 10)
        };
        tens.bytes(&[b'0' + (number % 10) as u8])
    }

    /// The text, up to the last whole character.
    pub const fn as_str(&self) -> &str {
        let mut length = self.length;
        loop {
            match str::from_utf8(self.bytes.split_at(length).0) {
                Ok(text) => return text,
                Err(error) => length = error.valid_up_to(),
            }
        }
    }
}
