//! A variable's value, and how a trace writes it.

use std::fmt::{self, Display, Formatter};

/// The most elements or bytes that are read of one array or string.
pub const MAX_ELEMENTS: usize = 256;

/// What a variable holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// `7`
    Number(i64),
    /// `18446744073709551616`: the sign and the digits of a number of any size.
    Large(String),
    /// `"abc"`
    Text {
        /// The first [`MAX_ELEMENTS`] bytes.
        bytes: Vec<u8>,
        /// How many there are in all.
        length: usize,
    },
    /// `[1, 2, 3]`
    Array {
        /// The first [`MAX_ELEMENTS`] elements.
        elements: Vec<Value>,
        /// How many there are in all.
        length: usize,
    },
    /// `{"a": 1}`
    Dict {
        /// The first [`MAX_ELEMENTS`] keys, each with its value.
        entries: Vec<(Value, Value)>,
        /// How many there are in all.
        length: usize,
    },
    /// `Point { x: 1, y: 2 }`
    Object {
        /// The name of its class.
        class: String,
        /// Its attributes, by name.
        fields: Vec<(String, Value)>,
    },
    /// `7 (cell 2)`: a cell that the program names by its number.
    Cell {
        /// The number.
        address: i64,
        /// What the cell holds.
        content: u32,
    },
    /// `<function f>`: something that has only a description.
    Opaque(String),
}

impl Value {
    /// A string of `length` bytes, which `byte` reads by index.
    pub fn text(length: usize, byte: impl FnMut(usize) -> u8) -> Self {
        let bytes = (0..length.min(MAX_ELEMENTS)).map(byte).collect();
        Self::Text { bytes, length }
    }

    /// An array of `length` elements, which `element` reads by index.
    pub fn array(length: usize, element: impl FnMut(usize) -> Self) -> Self {
        let elements = (0..length.min(MAX_ELEMENTS)).map(element).collect();
        Self::Array { elements, length }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Large(digits) => write!(f, "{digits}"),
            Self::Text { bytes, length } => {
                write_text(f, bytes)?;
                write_rest(f, *length, bytes.len())
            }
            Self::Array { elements, length } => {
                let elements: Vec<_> = elements.iter().map(Self::to_string).collect();
                write!(f, "[{}]", elements.join(", "))?;
                write_rest(f, *length, elements.len())
            }
            Self::Dict { entries, length } => {
                let entry = |(key, value): &(Self, Self)| format!("{key}: {value}");
                let entries: Vec<_> = entries.iter().map(entry).collect();
                write!(f, "{{{}}}", entries.join(", "))?;
                write_rest(f, *length, entries.len())
            }
            Self::Object { class, fields } if fields.is_empty() => write!(f, "{class} {{}}"),
            Self::Object { class, fields } => {
                let field = |(name, value): &(String, Self)| format!("{name}: {value}");
                let fields: Vec<_> = fields.iter().map(field).collect();
                write!(f, "{class} {{ {} }}", fields.join(", "))
            }
            Self::Cell { address, content } => write!(f, "{content} (cell {address})"),
            Self::Opaque(description) => write!(f, "<{description}>"),
        }
    }
}

/// Writes `bytes` in quotes, and escapes those that are not legible UTF-8.
fn write_text(f: &mut Formatter, bytes: &[u8]) -> fmt::Result {
    write!(f, "\"")?;
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match u8::try_from(character) {
                Ok(byte) if byte.is_ascii() => write!(f, "{}", byte.escape_ascii())?,
                _ => write!(f, "{}", character.escape_debug())?,
            }
        }
        write!(f, "{}", chunk.invalid().escape_ascii())?;
    }
    write!(f, "\"")
}

fn write_rest(f: &mut Formatter, length: usize, shown: usize) -> fmt::Result {
    match length.saturating_sub(shown) {
        0 => Ok(()),
        rest => write!(f, " and {rest} more"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_nest_and_text_is_escaped() {
        let point = Value::Object {
            class: "Point".into(),
            fields: vec![
                (
                    "x".into(),
                    Value::array(2, |at| Value::Number(-(at as i64))),
                ),
                ("name".into(), Value::text(3, |at| b"a\"\n"[at])),
            ],
        };
        assert_eq!(point.to_string(), r#"Point { x: [0, -1], name: "a\"\n" }"#);
    }

    #[test]
    fn utf8_is_text_unless_it_is_broken_or_would_not_show() {
        let bytes = ["é🙂\u{202e}".as_bytes(), b"\x1b\xff\xc3"].concat();
        let text = Value::text(bytes.len(), |at| bytes[at]);
        assert_eq!(text.to_string(), r#""é🙂\u{202e}\x1b\xff\xc3""#);
    }

    #[test]
    fn a_long_value_says_how_much_is_left_out() {
        let text = Value::text(MAX_ELEMENTS + 5, |_| b'a').to_string();
        assert_eq!(text, format!("\"{}\" and 5 more", "a".repeat(MAX_ELEMENTS)));
    }
}
