//! `run`: what the reader and the writer see.

use std::cell::RefCell;
use std::error::Error;
use std::io::{self, ErrorKind, Read, Write};

use brainfold::RunError;

use crate::both;

/// A reader and a writer that log each call. The reader gives its answers in turn, last first.
struct Logged<'a> {
    log: &'a RefCell<Vec<String>>,
    answers: Vec<Result<&'static [u8], ErrorKind>>,
}

impl Read for Logged<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.log.borrow_mut().push("read".to_owned());
        self.answers
            .pop()
            .expect("a read after the end")?
            .read(buffer)
    }
}

impl Write for Logged<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.answers.pop().transpose()?;
        self.log.borrow_mut().push(bytes.escape_ascii().to_string());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.log.borrow_mut().push("flush".to_owned());
        Ok(())
    }
}

fn dialogue(
    program: brainfold::Program,
    reads: &[Result<&'static [u8], ErrorKind>],
    write_error: Option<ErrorKind>,
) -> (String, Result<(), RunError>) {
    let log = &RefCell::default();
    let reader = Logged {
        log,
        answers: reads.iter().rev().copied().collect(),
    };
    let writer = Logged {
        log,
        answers: write_error.into_iter().map(Err).collect(),
    };
    let result = program.run(reader, writer);
    (log.take().join(" "), result)
}

#[test]
fn output_is_flushed_before_each_wait_and_at_the_end() {
    for program in both!(,[.,],,) {
        let (log, result) = dialogue(program, &[Ok(b"ab"), Ok(b"c"), Ok(b"")], None);
        assert_eq!(log, "flush read ab flush read c flush read flush");
        assert!(result.is_ok());
    }
}

#[test]
fn output_is_flushed_after_an_error() {
    for program in both!(max_steps = 10; ,.[]) {
        let (log, result) = dialogue(program, &[Ok(b"a")], None);
        assert_eq!(log, "flush read a flush");
        assert!(matches!(result, Err(RunError::StepLimit(10))));
    }
}

#[test]
fn interrupted_calls_are_retried() {
    for program in both!(,.) {
        let reads = [Err(ErrorKind::Interrupted), Ok(&b"a"[..])];
        let (log, result) = dialogue(program, &reads, Some(ErrorKind::Interrupted));
        assert_eq!(log, "flush read read a flush");
        assert!(result.is_ok());
    }
}

#[test]
fn a_failed_reader_or_writer_ends_even_an_endless_program() {
    let kind = |result: Result<(), RunError>| {
        let error = result.unwrap_err();
        error
            .source()
            .unwrap()
            .downcast_ref::<io::Error>()
            .unwrap()
            .kind()
    };
    for program in both!(,+[.]) {
        let (_, result) = dialogue(program, &[Err(ErrorKind::TimedOut)], None);
        assert_eq!(kind(result), ErrorKind::TimedOut);
        let (_, result) = dialogue(program, &[Ok(b"a")], Some(ErrorKind::StorageFull));
        assert_eq!(kind(result), ErrorKind::StorageFull);
    }
}

#[test]
fn at_most_one_block_is_read_ahead() {
    for program in both!(,.) {
        let mut input = &[1; 20_000][..];
        program.run(&mut input, io::sink()).unwrap();
        assert_eq!(input.len(), 20_000 - 8192);
    }
}

#[test]
fn long_streams_pass_every_buffer_and_meet_the_limit_exactly() {
    let input: Vec<u8> = (1..=u8::MAX).cycle().take(20_001).collect();
    for program in both!(max_output = 20_000; ,[.,]) {
        assert!(program.run_bytes(&input[1..]).unwrap() == input[1..]);
        let mut output = Vec::new();
        let result = program.run(&*input, &mut output);
        assert!(matches!(result, Err(RunError::OutputLimit(20_000))));
        assert!(output == input[..20_000]);
    }
}

#[test]
fn a_bad_number_names_its_place_and_the_fix() {
    for program in both!(read = decimal; ,.,.) {
        let error = |input: &[u8]| program.run_bytes(input).unwrap_err().to_string();
        assert_eq!(
            error(b"1\n1.5"),
            "the input at line 2, column 1 is not a whole number: `read = decimal` takes digits \
             with an optional sign, between blanks or commas"
        );
        assert_eq!(
            error(b"1, 1000"),
            "the input at line 1, column 4 does not fit a cell: widen `cells`, or set \
             `overflow = saturate`"
        );
    }
}
