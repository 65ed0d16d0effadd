//! `brainfold explain --hot`: runs a program, and lists the code that was compiled for it.

use std::io::{self, Write};

use bf_driver::streams::{Keep, Output};
use bf_engine::diagnostic::printable;
use bf_engine::host::{Buffered, Host};
use bf_engine::{listing, report};

use crate::args::ExplainArgs;
use crate::failure::Failure;
use crate::input::Input;
use crate::program::Program;

pub fn explain(args: &ExplainArgs) -> Result<(), Failure> {
    let (mut program, input) = Program::load_with_input(&args.program, &args.input)?;
    let code = program.compile()?;
    // The Brainfuck of a program for the CPU is its interpreter, which belongs to no line.
    let spans = if report::locates(&code) {
        &[]
    } else {
        code.spans()
    };
    let place = |command: usize| match spans
        .get(command)
        .and_then(|&span| program.sources.locate(span))
    {
        Some(at) if program.sources.pieces().len() == 1 => format!("{}:{}", at.line, at.column),
        Some(at) => format!("{}:{}:{}", printable(at.name), at.line, at.column),
        None => format!("command {}", command + 1),
    };
    let mut host = Silent {
        input: input.read_by(&code),
        output: Output::new(io::sink(), Keep::End),
    };
    let (outcome, text) = listing::run(&code, program.setup.settings(), &mut host, &place);
    let text = if text.is_empty() {
        "no code ran often enough to be compiled"
    } else {
        text.trim_end()
    };
    writeln!(io::stdout(), "{text}").map_err(Failure::printing)?;

    let end = host.output.picture(&code, &outcome.end, &host.input);
    (program.setup.judge(&outcome, end)).map_err(|error| program.fault(&error))?;
    Ok(())
}

/// Keeps no more of the output than an error shows.
struct Silent {
    input: Input,
    output: Output<io::Sink>,
}

impl Host for Silent {
    fn read(&mut self) -> io::Result<Option<u8>> {
        self.input.read()
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.push(bytes);
        self.output.flush()
    }

    fn buffered(&mut self) -> Option<&mut dyn Buffered> {
        Some(&mut self.input)
    }

    fn is_watching(&self) -> bool {
        false
    }
}
