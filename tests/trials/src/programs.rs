//! A program with its input and its machine, written out or chosen by random bytes.

mod writer;

use std::fmt;

use crate::thresholds::{self, hasty};
use arbitrary::{Arbitrary, Result, Unstructured};
use bf_engine::code::{Code, Command};
use bf_engine::source::Span;
use bf_engine::{Cells, Eof, Overflow, Read, Rules, Thresholds};
use writer::Writer;

/// The commands that have no symbol.
const LETTERS: [(u8, Command); 3] = [
    (b'O', Command::WriteHex),
    (b'Q', Command::Quit),
    (b'S', Command::Show),
];

/// A program, its input and its machine.
#[derive(Clone)]
pub struct Trial {
    /// The machine.
    pub rules: Rules,
    /// The input.
    pub input: Vec<u8>,
    /// The program.
    pub commands: Vec<Command>,
    /// What the engine should go by.
    pub thresholds: Thresholds,
}

/// The shape that a program is sure to have.
#[derive(Clone, Copy, Debug)]
pub enum Focus {
    /// None in particular.
    Anything,
    /// `[->++<]`
    Multiply,
    /// `[>>]` or `+[->>+]-`
    Scan,
    /// A loop that counts, around anything.
    Counting,
    /// A counting loop around copies and additions.
    Polynomial,
    /// A loop that moves on each turn.
    Travel,
    /// `[->+<[->+<[…]]]`
    Ladder,
    /// Division or comparison.
    Idiom,
    /// A counting loop around `>+<[>-]>[->]<<`
    Branches,
    /// `[[-<<+>>]>>]` or `[-[->>+<<]>>]`, over a long row of cells.
    Sweep,
    /// `[->>[>>]>+<<<[<<]]`, and plain scans out and back.
    RoundTrips,
    /// `[->>[>]++[-<]<]`
    Counter,
}

impl Focus {
    /// Every one.
    pub const ALL: [Self; 12] = [
        Self::Anything,
        Self::Multiply,
        Self::Scan,
        Self::Counting,
        Self::Polynomial,
        Self::Travel,
        Self::Ladder,
        Self::Idiom,
        Self::Branches,
        Self::Sweep,
        Self::RoundTrips,
        Self::Counter,
    ];
}

impl Trial {
    /// The trial that `bytes` choose.
    pub fn new(bytes: &[u8], focus: Focus) -> Self {
        Self::choose(&mut Unstructured::new(bytes), focus).expect("every choice has a default")
    }

    /// A program in symbols, among which `O`, `Q` and `S` mean what they do among letters.
    pub fn written(text: &str, rules: Rules, input: &[u8]) -> Self {
        let command = |symbol| {
            let letter = LETTERS.iter().find(|&&(letter, _)| letter == symbol);
            (Command::from_symbol(symbol).or(letter.map(|&(_, command)| command)))
                .expect("the text holds only commands")
        };
        Self {
            rules,
            input: input.to_vec(),
            commands: text.bytes().map(command).collect(),
            thresholds: hasty(0),
        }
    }

    /// The program, for the engine.
    pub fn code(&self) -> Code {
        let spans = (0..self.commands.len()).map(|at| Span::new(at..at + 1));
        Code::new(self.commands.clone(), spans.collect()).expect("every shape closes its loops")
    }

    fn choose(bytes: &mut Unstructured, focus: Focus) -> Result<Self> {
        let rules = Rules {
            cells: *bytes.choose(&[Cells::U8, Cells::U8, Cells::U16, Cells::U32])?,
            eof: *bytes.choose(&[Eof::Zero, Eof::Unchanged, Eof::Max, Eof::Error])?,
            overflow: match bytes.int_in_range(0..=5)? {
                5 => Overflow::Saturate,
                _ => Overflow::Wrap,
            },
            read: match bytes.int_in_range(0..=15)? {
                15 => Read::Decimal,
                _ => Read::Bytes,
            },
        };
        let thresholds =
            thresholds::drawn(*bytes.choose(&[0, 0, 1, 3, 10, 40])?, bytes.arbitrary()?);
        let mut writer = Writer {
            bytes,
            text: String::new(),
            input: Vec::new(),
        };
        writer.fill_from_input()?;
        writer.focus(focus)?;
        writer.spare_input()?;
        while matches!(focus, Focus::Anything) && !writer.bytes.is_empty() {
            writer.shape(0)?;
        }
        // A wrong cell must show even if the program never prints it.
        let text = writer.text + &"<".repeat(12) + &"O>".repeat(25);
        let input = match rules.read {
            Read::Bytes => writer.input,
            Read::Decimal => format!("{:?}", writer.input)
                .trim_matches(['[', ']'])
                .into(),
        };
        Ok(Self {
            thresholds,
            ..Self::written(&text, rules, &input)
        })
    }
}

impl fmt::Debug for Trial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let symbol = |command: &Command| {
            let letter = LETTERS.iter().find(|(_, other)| other == command);
            (command.symbol().or(letter.map(|&(letter, _)| letter))).map(char::from)
        };
        let text: String = self.commands.iter().take(2000).filter_map(symbol).collect();
        let (rules, input, thresholds) = (self.rules, self.input.escape_ascii(), self.thresholds);
        write!(out, "{rules:?}, input \"{input}\", {thresholds:?}: {text}")
    }
}

impl<'a> Arbitrary<'a> for Trial {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        Self::choose(bytes, Focus::Anything)
    }
}
