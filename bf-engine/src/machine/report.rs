//! The machine as a debugger would show it: one picture for `S`, `trace`, `show` and every fault.

mod output;

use crate::machine::host::Moment;
use crate::machine::outcome::{BadNumber, Fault, Flaw, NEARBY, State};
use crate::program::code::{Code, Failure};
use crate::program::limits::Limits;
use crate::program::options::{Name, Spelling};
use crate::text::diagnostic::Diagnostic;
use crate::text::source::Span;

pub use crate::text::number::{amount, grouped};
pub use output::{not_utf8, output_at, unexpected};

/// How many bytes of input and of output a picture shows.
pub const STREAM_WINDOW: usize = 48;
/// How many zero cells a picture keeps on each side of the head.
const MARGIN: usize = 2;

/// One moment of a run.
#[derive(Clone, Copy, Debug)]
pub struct Picture<'a> {
    /// The program.
    pub code: &'a Code,
    /// The machine.
    pub state: &'a State,
    /// The input not yet read, or `None` where it is a stream.
    pub input: Option<&'a [u8]>,
    /// The output so far, or at least its last [`STREAM_WINDOW`] bytes.
    pub output: &'a [u8],
    /// The length of all the output so far.
    pub written: u64,
}

impl Picture<'_> {
    /// The picture under the heading `cause`, with `label` beside the current command or loop.
    pub fn draw(&self, cause: impl Into<String>, label: &str) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(cause);
        if let Some(span) = self.place() {
            diagnostic = diagnostic.at(span, label);
        }
        diagnostic.note(self.machine())
    }

    /// The picture at `S` or `#`.
    pub fn shown(&self) -> Diagnostic {
        self.draw("the program shows its state", "here")
    }

    /// The picture after the command that `state.commands` names, the `state.steps`th of a trace.
    pub fn traced(&self) -> Diagnostic {
        self.draw(
            format!("trace: after command {}", self.state.steps),
            "just run",
        )
    }

    /// What `show` prints at the end of a run. `output` must be all of it.
    pub fn finished(&self) -> Diagnostic {
        self.draw(format!("output: \"{}\"", self.output.escape_ascii()), "")
    }

    /// The picture at a fault, with the option that would let the run go on.
    pub fn stopped(&self, fault: &Fault, limits: Limits, spelling: Spelling) -> Diagnostic {
        let here = match self.state.commands.len() {
            0 | 1 => "stopped here",
            _ => "stopped in this loop",
        };
        let limit = |what: &str, name: Name, limit: u64, unit: &str| {
            let raised = grouped(limit.max(1).saturating_mul(10));
            self.draw(format!("{what} {}", spelling.name(name)), here)
                .note(format!("the limit is {}", amount(limit, unit)))
                .help(format!(
                    "if the program is right, allow more: {}",
                    spelling.setting(name, raised)
                ))
        };
        match fault {
            Fault::Endless => self
                .draw(
                    "this loop never ends",
                    "entered here, and its cell can never be 0",
                )
                .help("make the loop bring its cell to 0; no limit would let it finish"),
            Fault::Steps => {
                let cause = "the program did not end within";
                let mut error = limit(cause, Name::MaxSteps, limits.steps, "step");
                let help = error.help.get_or_insert_default();
                help.push_str("\nto see where the steps go, use `brainfold run --profile`");
                error
            }
            Fault::Tape => limit("the tape grew past", Name::MaxTape, limits.tape, "cell"),
            Fault::OutOfMemory => self
                .draw("there is no memory for more tape", here)
                .help("if the program is right, it needs a machine with more memory"),
            Fault::Output => limit(
                "the output grew past",
                Name::MaxOutput,
                limits.output,
                "byte",
            ),
            Fault::EndOfInput => self
                .draw(
                    "the program read past the end of its input",
                    "nothing is left to read",
                )
                .help(format!(
                    "give it more input, or choose what `,` reads at the end: {}, `unchanged` or `max`",
                    spelling.setting(Name::Eof, "zero")
                )),
            Fault::BadNumber(number) => self.misread(number, spelling),
            Fault::Io(error) => {
                self.draw(format!("input or output failed: {}", error.kind()), here)
            }
        }
    }

    fn misread(&self, number: &BadNumber, spelling: Spelling) -> Diagnostic {
        let (cause, help) = match number.flaw {
            Flaw::NotANumber => (
                "is not a whole number",
                format!(
                    "{} takes digits with an optional sign, between blanks or commas",
                    spelling.setting(Name::Read, "decimal")
                ),
            ),
            Flaw::OutOfRange => (
                "does not fit a cell",
                format!(
                    "widen {}, or take the nearest value that fits with {}",
                    spelling.name(Name::Cells),
                    spelling.setting(Name::Overflow, "saturate")
                ),
            ),
        };
        let BadNumber { line, column, .. } = number;
        let cause = format!("the input at line {line}, column {column} {cause}");
        self.draw(cause, "read here").help(help)
    }

    /// The picture of a high-level program's fault. The tape would tell its author nothing.
    pub fn failed(&self, failure: &Failure) -> Diagnostic {
        let diagnostic = Diagnostic::new(&failure.cause);
        match failure.place {
            Some(span) => diagnostic.at(span, "failed here"),
            None => diagnostic,
        }
        .note(self.streams().join("\n"))
    }

    /// The source of the current command, or of the current loop from bracket to bracket.
    pub fn place(&self) -> Option<Span> {
        if self.state.place.is_some() {
            return self.state.place;
        }
        let spans = self.code.spans().get(self.state.commands.clone())?;
        let (&first, &last) = spans.first().zip(spans.last())?;
        // A compiler may emit a loop's end from source that lies before its start.
        Some(if last.start < first.start {
            first
        } else {
            first.to(last)
        })
    }

    /// The tape around the head, the input left and the output so far, as lines of text.
    pub fn machine(&self) -> String {
        let (positions, values) = self.tape();
        let lines = vec![
            format!("the machine after {}", amount(self.state.steps, "step")),
            format!("cell         {}", positions.trim_end()),
            format!("value        {}", values.trim_end()),
        ];
        [lines, self.streams()].concat().join("\n")
    }

    fn streams(&self) -> Vec<String> {
        let mut lines = Vec::new();
        if let Some(input) = self.input {
            let shown = &input[..input.len().min(STREAM_WINDOW)];
            let rest = match input.len() - shown.len() {
                0 => String::new(),
                more => format!(", then {}", amount(more as u64, "byte")),
            };
            lines.push(format!("input left    \"{}\"{rest}", shown.escape_ascii()));
        }
        let shown = &self.output[self.output.len().saturating_sub(STREAM_WINDOW)..];
        let earlier = match self.written.saturating_sub(shown.len() as u64) {
            0 => String::new(),
            more => format!("{}, then ", amount(more, "byte")),
        };
        lines.push(format!(
            "output so far {earlier}\"{}\"",
            shown.escape_ascii()
        ));
        lines
    }

    /// Two aligned rows, positions and values, with the head's value in brackets.
    fn tape(&self) -> (String, String) {
        let (cells, head) = (&self.state.cells, NEARBY as usize);
        let matters = |index: &usize| cells[*index] != 0 || index.abs_diff(head) <= MARGIN;
        let first = (0..cells.len()).find(matters).unwrap_or(0);
        let end = (0..cells.len()).rfind(matters).map_or(0, |last| last + 1);
        let (mut positions, mut values) = (String::new(), String::new());
        for (index, cell) in cells.iter().enumerate().take(end).skip(first) {
            let position = format!(" {} ", self.state.head + index as i64 - NEARBY);
            let value = if index == head {
                format!("[{cell}]")
            } else {
                format!(" {cell} ")
            };
            let width = position.len().max(value.len());
            positions += &format!("{position:>width$}");
            values += &format!("{value:>width$}");
        }
        (positions, values)
    }
}

/// The user's place at `moment`, where only the tape can tell it, as in a Pythonic program.
pub fn located(code: &Code, moment: &Moment) -> Option<Span> {
    code.locator()?.locate(moment.cell)
}

/// Whether the user's place in `code` is for [`located`] to tell, and not for the source map.
pub fn locates(code: &Code) -> bool {
    code.locator()
        .is_some_and(|locator| locator.can_locate_at(0))
}
