//! Programs made of what an optimizer looks for, and of near misses.
//!
//! Random commands almost never form a counting loop or a division, so the fuzzer's bytes choose
//! among such shapes instead, and among their offsets, steps and flaws.

use std::fmt;

use bf_engine::code::{Code, Command};
use bf_engine::source::Span;
use bf_engine::{Cells, Eof, Overflow, Read, Rules};
use libfuzzer_sys::arbitrary::{Arbitrary, Result, Unstructured};

const MAX_DEPTH: usize = 5;

/// Loops that programs use for division, comparison and travel.
const IDIOMS: [&str; 12] = [
    "[->-[>+>>]>[+[-<+>]>+>>]<<<<<]",
    "[->+>-[>+>>]>[+[-<+>]>+>>]<<<<<<]",
    "[->-[>+>>]>[[-<+>]+>+>>]<<<<<]",
    "[>+>->+<[>]>[<+>-]<<[<]>-]",
    "[->-[>]<<]",
    ">+<[>-]>[->]<<",
    "[->[->+>+<<]>>[-<<+>>]<<<]",
    "[->[-<<+>>>+<]>[-<+>]+<<]",
    "[->+<[->-<[->+<[-]]]]",
    "[[->>+<<]<<]",
    "[>[->>>+<<<]>>]",
    "[[-<+>]>]",
];

/// A program, its input and its machine. In the text, `O` writes the whole cell.
pub struct Trial {
    pub rules: Rules,
    pub input: Vec<u8>,
    text: String,
}

impl Trial {
    pub fn code(&self) -> Code {
        let commands: Vec<_> = (self.text.bytes())
            .map(|symbol| Command::from_symbol(symbol).unwrap_or(Command::WriteHex))
            .collect();
        let spans = (0..commands.len()).map(|at| Span::new(at..at + 1));
        Code::new(commands, spans.collect()).expect("every shape closes its loops")
    }
}

impl fmt::Debug for Trial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let input = self.input.escape_ascii();
        write!(out, "{:?}, input \"{input}\": {}", self.rules, self.text)
    }
}

impl<'a> Arbitrary<'a> for Trial {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        let rules = Rules {
            cells: *bytes.choose(&[Cells::U8, Cells::U8, Cells::U16, Cells::U32])?,
            eof: *bytes.choose(&[Eof::Zero, Eof::Unchanged, Eof::Max, Eof::Error])?,
            overflow: if bytes.ratio(1, 6)? {
                Overflow::Saturate
            } else {
                Overflow::Wrap
            },
            read: if bytes.ratio(1, 12)? {
                Read::Decimal
            } else {
                Read::Bytes
            },
        };
        let length = bytes.int_in_range(0..=8)?;
        let input = bytes.bytes(length)?.to_vec();
        let mut writer = Writer {
            bytes,
            text: String::new(),
        };
        while !writer.bytes.is_empty() {
            writer.shape(0)?;
        }
        // A wrong cell must show even if the program never prints it.
        let text = writer.text + &"<".repeat(12) + &"O>".repeat(25);
        Ok(Self { rules, input, text })
    }
}

struct Writer<'a, 'b> {
    bytes: &'b mut Unstructured<'a>,
    text: String,
}

impl Writer<'_, '_> {
    fn shape(&mut self, depth: usize) -> Result<()> {
        let last = if depth < MAX_DEPTH { 15 } else { 10 };
        match self.bytes.int_in_range(0..=last)? {
            0 | 1 => self
                .bytes
                .int_in_range(-3..=12)
                .map(|amount| self.add(amount))?,
            2 => self.offset().map(|offset| self.shift(offset))?,
            3 => {
                self.text += self
                    .bytes
                    .choose(&[",", ".", "O", "[-]", "[+]", "[-]+", ",>,<"])?
            }
            4 | 5 => self.multiply()?,
            6 => self.copy()?,
            7 => self.scan()?,
            8 => self.fill()?,
            9 => self.idiom()?,
            10 => self
                .bytes
                .int_in_range(-300..=300)
                .map(|amount| self.add(amount))?,
            11..=13 => self.counting_loop(depth)?,
            14 => self.enclose(depth, "[-]]")?,
            _ => {
                self.text.push('[');
                self.body(depth)?;
                self.offset().map(|stride| self.shift(stride))?;
                self.text.push(']');
            }
        }
        Ok(())
    }

    /// A few shapes, each on a nearby cell.
    fn body(&mut self, depth: usize) -> Result<()> {
        for _ in 0..self.bytes.int_in_range(1..=5)? {
            let offset = self.offset()?;
            self.shift(offset);
            self.shape(depth + 1)?;
            self.shift(-offset);
        }
        Ok(())
    }

    fn enclose(&mut self, depth: usize, end: &str) -> Result<()> {
        self.text.push('[');
        self.body(depth)?;
        self.text += end;
        Ok(())
    }

    fn counting_loop(&mut self, depth: usize) -> Result<()> {
        if self.bytes.arbitrary()? {
            return self.enclose(depth, "-]");
        }
        self.open_counting()?;
        self.body(depth)?;
        self.text.push(']');
        Ok(())
    }

    fn open_counting(&mut self) -> Result<()> {
        self.text.push('[');
        let step = *self.bytes.choose(&[-1, -1, -1, -1, 1, -2, -3, 5])?;
        self.add(step);
        Ok(())
    }

    fn multiply(&mut self) -> Result<()> {
        self.open_counting()?;
        for _ in 0..self.bytes.int_in_range(1..=3)? {
            let (offset, factor) = (self.offset()?, *self.bytes.choose(&[1, 1, -1, 2, -3, 10])?);
            self.add_at(offset, factor);
        }
        self.text.push(']');
        Ok(())
    }

    /// Adds the cell to another by way of a scratch cell, which may be dirty.
    fn copy(&mut self) -> Result<()> {
        let (target, scratch) = (self.offset()?, self.offset()?);
        self.text += "[-";
        self.add_at(target, 1);
        self.add_at(scratch, 1);
        self.text.push(']');
        self.shift(scratch);
        self.text += "[-";
        self.add_at(-scratch, 1);
        self.text.push(']');
        self.shift(-scratch);
        Ok(())
    }

    /// Looks for a zero, or glides to a marker as `+[->>+]-` does.
    fn scan(&mut self) -> Result<()> {
        let (stride, marker) = (self.offset()?, *self.bytes.choose(&[0, 0, 1, -1, 2])?);
        self.add(marker);
        self.text.push('[');
        self.add(-marker);
        self.shift(stride);
        self.add(marker);
        self.text.push(']');
        self.add(-marker);
        Ok(())
    }

    /// Lays a trail for a scan to follow, long enough to cross vectors and the tape's ends.
    fn fill(&mut self) -> Result<()> {
        let stride = self.offset()?;
        let length = self.bytes.int_in_range(1..=150)?;
        self.add(length);
        self.text += "[-[-";
        self.add_at(stride, 1);
        self.text += "]+";
        self.shift(stride);
        self.text.push(']');
        self.shift(-stride);
        Ok(())
    }

    /// An idiom, perhaps mirrored, perhaps with one command too many.
    fn idiom(&mut self) -> Result<()> {
        let mut idiom = (*self.bytes.choose(&IDIOMS)?).to_owned();
        if self.bytes.ratio(1, 4)? {
            let at = self.bytes.choose_index(idiom.len())?;
            idiom.insert(at, *self.bytes.choose(&['+', '-', '<', '>'])?);
        }
        let mirrored = self.bytes.arbitrary()?;
        self.text.extend(idiom.chars().map(|symbol| match symbol {
            '<' if mirrored => '>',
            '>' if mirrored => '<',
            other => other,
        }));
        Ok(())
    }

    fn offset(&mut self) -> Result<i32> {
        let offsets = [
            1, 2, -1, 3, -2, 0, 4, -3, 1, 2, -1, -4, 5, 8, -9, 16, -33, 70,
        ];
        self.bytes.choose(&offsets).copied()
    }

    fn add_at(&mut self, offset: i32, amount: i32) {
        self.shift(offset);
        self.add(amount);
        self.shift(-offset);
    }

    fn add(&mut self, amount: i32) {
        self.repeat(amount, "+", "-");
    }

    fn shift(&mut self, offset: i32) {
        self.repeat(offset, ">", "<");
    }

    fn repeat(&mut self, count: i32, positive: &str, negative: &str) {
        let symbol = if count < 0 { negative } else { positive };
        self.text += &symbol.repeat(count.unsigned_abs() as usize);
    }
}
