//! From the machine's stack of output to a constant.

use super::data::*;

/// Moves one stack onto another, which turns it over.
pub trait Pour<Onto> {
    type Poured;
}

impl<Onto> Pour<Onto> for Nil {
    type Poured = Onto;
}

impl<Onto, Head, Tail: Pour<Cons<Head, Onto>>> Pour<Onto> for Cons<Head, Tail> {
    type Poured = Tail::Poured;
}

/// A list of bytes as a value.
pub trait Spell {
    const TEXT: Text;
}

/// Up to 256 bytes, filled from the back.
pub struct Text {
    bytes: [u8; 256],
    start: usize,
}

impl Text {
    pub const fn as_bytes(&self) -> &[u8] {
        self.bytes.split_at(self.start).1
    }
}

impl Spell for Nil {
    const TEXT: Text = Text {
        bytes: [0; 256],
        start: 256,
    };
}

impl<const FIRST: char, Tail: Spell> Spell for Cons<Byte<FIRST>, Tail> {
    const TEXT: Text = {
        let mut text = Tail::TEXT;
        text.start -= 1;
        text.bytes[text.start] = FIRST as u8;
        text
    };
}
