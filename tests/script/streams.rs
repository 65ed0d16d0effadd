//! `Script::run` between readers and writers.

use std::cell::RefCell;
use std::error::Error;
use std::io::{self, BufWriter, Read, Write};
use std::thread;

use brainfold::script::{ErrorKind, Options, Script};

use crate::CAT;

fn script(source: &str) -> Script {
    Script::new(source, Options::default()).unwrap()
}

/// A reader and a writer that call a function.
struct With<F>(F);

impl<F: FnMut(&mut [u8]) -> io::Result<usize>> Read for With<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0(buffer)
    }
}

impl<F: FnMut(&[u8]) -> io::Result<usize>> Write for With<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn one_script_serves_several_threads_again_and_again() {
    let next = script(",[+.,]");
    thread::scope(|scope| {
        for first in 1..=4 {
            let next = &next;
            scope.spawn(move || {
                let input: Vec<u8> = (first..200).cycle().take(150_000).collect();
                let expected: Vec<u8> = input.iter().map(|byte| byte + 1).collect();
                let mut output = Vec::new();
                next.run(&input[..], &mut output).unwrap();
                assert!(output == expected);
                assert!(next.run_bytes(&input).unwrap() == expected);
            });
        }
    });
}

#[test]
fn each_answer_is_flushed_before_the_next_read() {
    const TURNS: usize = 20_000;

    let heard = RefCell::new(Vec::new());
    let (mut said, mut interrupt) = (0, false);
    let reader = With(|buffer: &mut [u8]| {
        assert_eq!(heard.borrow().len(), said);
        interrupt = !interrupt;
        if interrupt {
            return Err(io::ErrorKind::Interrupted.into());
        }
        buffer[0] = b'x';
        let length = usize::from(said < TURNS);
        said += length;
        Ok(length)
    });
    let writer = BufWriter::new(With(|bytes: &[u8]| heard.borrow_mut().write(bytes)));
    script(CAT).run(reader, writer).unwrap();
    assert!(*heard.borrow() == [b'x'; TURNS]);
}

#[test]
fn a_reader_is_not_asked_again_after_its_end() {
    let mut reads = 0;
    let reader = With(|_: &mut [u8]| {
        reads += 1;
        Ok(0)
    });
    script(",.,.,.").run(reader, io::sink()).unwrap();
    assert_eq!(reads, 1);
}

#[test]
fn a_stream_that_fails_is_the_source_of_the_error() {
    let reader = With(|_: &mut [u8]| Err(io::Error::other("unplugged")));
    let writer = || With(|_: &[u8]| Err(io::Error::other("unplugged")));
    for result in [
        script(CAT).run(reader, io::sink()),
        script("+.").run(io::empty(), writer()),
        script("+[.>+]").run(io::empty(), writer()),
    ] {
        let error = result.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Io);
        assert_eq!(error.source().unwrap().to_string(), "unplugged");
    }
}

#[test]
fn output_before_a_failure_reaches_the_writer() {
    let mut output = Vec::new();
    let error = script(",.[]").run(&b"a"[..], &mut output).unwrap_err();
    assert_eq!((error.kind(), &*output), (ErrorKind::Endless, &b"a"[..]));
}
