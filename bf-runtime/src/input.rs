//! What `,` stores: bytes or decimal numbers, and the end of the input.

use core::fmt;

use crate::rules::{Eof, Overflow, Read, Rules};

/// Text that `read = decimal` cannot store in a cell.
///
/// It displays the cause, the place and the fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BadNumber {
    /// The line of the input on which the text starts, from 1.
    pub line: u64,
    /// Its column, from 1.
    pub column: u64,
    #[doc(hidden)]
    pub flaw: Flaw,
}

/// What is wrong with a [`BadNumber`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It is not digits after an optional sign.
    NotANumber,
    /// It fits the cell neither signed nor unsigned.
    OutOfRange,
}

impl fmt::Display for BadNumber {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, column, flaw } = self;
        let rest = match flaw {
            Flaw::NotANumber => {
                "is not a whole number: `read = decimal` takes digits with an optional sign, \
                 between blanks or commas"
            }
            Flaw::OutOfRange => "does not fit a cell: widen `cells`, or set `overflow = saturate`",
        };
        write!(
            formatter,
            "the input at line {line}, column {column} {rest}"
        )
    }
}

/// Turns a stream of bytes into the values that `,` stores.
#[derive(Clone, Debug)]
pub struct Decoder {
    rules: Rules,
    /// The line and the column of the next byte, where `,` reads numbers.
    place: (u64, u64),
    met_end: bool,
}

impl Decoder {
    /// A decoder at the start of the input.
    pub const fn new(rules: Rules) -> Self {
        Self {
            rules,
            place: (1, 1),
            met_end: false,
        }
    }

    /// Whether a read has met the end of the input.
    pub fn has_met_end(&self) -> bool {
        self.met_end
    }

    /// Moves past a byte of the input. A byte-order mark takes no column.
    pub fn pass(&mut self, byte: u8) {
        let (line, column) = self.place;
        self.place = match byte {
            b'\n' => (line + 1, 1),
            _ => (line, column + u64::from(byte.is_ascii())),
        };
    }

    /// The value of `cell` after `,`, or `None` if the input has ended under `eof = error`.
    #[inline]
    pub fn read<E: From<BadNumber>>(
        &mut self,
        cell: u32,
        mut next: impl FnMut() -> Result<Option<u8>, E>,
    ) -> Result<Option<u32>, E> {
        let value = match self.rules.read {
            Read::Bytes => next()?.map(u32::from),
            Read::Decimal => self.number(next)?,
        };
        if value.is_some() {
            return Ok(value);
        }
        self.met_end = true;
        Ok(match self.rules.eof {
            Eof::Zero => Some(0),
            Eof::Unchanged => Some(cell),
            Eof::Max => Some(self.rules.cells.max()),
            Eof::Error => None,
        })
    }

    /// Takes a number and the separator after it, unless only separators are left.
    fn number<E: From<BadNumber>>(
        &mut self,
        mut source: impl FnMut() -> Result<Option<u8>, E>,
    ) -> Result<Option<u32>, E> {
        let mut next = |this: &mut Self| source().map(|byte| byte.inspect(|&it| this.pass(it)));
        let bad = |(line, column), flaw| Err(BadNumber { line, column, flaw }.into());
        let (start, mut byte) = loop {
            let start = self.place;
            match next(self)? {
                None => return Ok(None),
                Some(0xef) if next(self)? == Some(0xbb) && next(self)? == Some(0xbf) => {}
                Some(byte) if separates(byte) => {}
                byte => break (start, byte),
            }
        };
        let negative = byte == Some(b'-');
        if let Some(b'-' | b'+') = byte {
            byte = next(self)?;
        }
        let max = u64::from(self.rules.cells.max());
        let mut size = None;
        while let Some(digit @ b'0'..=b'9') = byte {
            size = Some((size.unwrap_or(0) * 10 + u64::from(digit - b'0')).min(max + 1));
            byte = next(self)?;
        }
        let Some(size) = size.filter(|_| byte.is_none_or(separates)) else {
            return bad(start, Flaw::NotANumber);
        };
        let value = match (self.rules.overflow, negative) {
            (Overflow::Saturate, false) => size.min(max),
            (Overflow::Saturate, true) => 0,
            (Overflow::Wrap, false) if size <= max => size,
            (Overflow::Wrap, true) if size <= max / 2 + 1 => size.wrapping_neg() & max,
            (Overflow::Wrap, _) => return bad(start, Flaw::OutOfRange),
        };
        Ok(Some(value as u32))
    }
}

fn separates(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r' | b',')
}
