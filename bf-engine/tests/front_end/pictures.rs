//! The picture of the machine. These runs are on the plain interpreter, where a step is a command.

use bf_engine::code::Code;
use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::options::Spelling;
use bf_engine::report::{Picture, grouped};
use bf_engine::{Rules, reference};

use crate::{render, sources};

fn stop(program: &str, input: &[u8], limits: Limits, spelling: Spelling) -> String {
    let code = Code::from_symbols(program.as_bytes()).unwrap();
    let mut host = Buffers::new(input);
    let stop = reference::run(&code, Rules::default(), limits, &mut host)
        .stop
        .unwrap();
    let picture = Picture {
        code: &code,
        state: &stop.state,
        input: Some(host.input),
        output: &host.output,
        written: host.output.len() as u64,
    };
    render(
        &picture.stopped(&stop.fault, limits, spelling),
        &sources(program),
    )
}

#[test]
fn a_stop_reads_like_a_debugger() {
    let limits = Limits {
        steps: 9,
        ..Limits::RUN_TIME
    };
    let expected = r#"error: the program did not end within `max_steps`
 --> a.b:2:8
  |
2 | <<<-<++[]
  |        ^ stopped here
  = note: the machine after 9 steps
          cell          -6  -5  -4   -3  -2  -1   0
          value          0   0  [2] 255   0   0  97
          input left    "\n"
          output so far "a"
  = note: the limit is 9 steps
  = help: if the program is right, allow more: `max_steps = 90`
          to see where the steps go, use `brainfold run --profile`"#;
    assert_eq!(
        stop(",.\n<<<-<++[]", b"a\n", limits, Spelling::Macro),
        expected
    );
}

#[test]
fn the_command_line_hears_of_flags() {
    let limits = Limits {
        tape: 2000,
        ..Limits::RUN_TIME
    };
    let message = stop("+[>+]", b"", limits, Spelling::Flag);
    assert!(
        message.starts_with("error: the tape grew past `--max-tape`"),
        "{message}"
    );
    assert!(message.ends_with("`--max-tape 20_000`"), "{message}");
}

#[test]
fn long_input_and_output_are_cut_and_counted() {
    let limits = Limits {
        output: 100,
        ..Limits::RUN_TIME
    };
    let message = stop(",[.,]", &[b'x'; 200], limits, Spelling::Macro);
    let window = "x".repeat(48);
    assert!(
        message.contains(&format!("input left    \"{window}\", then 51 bytes")),
        "{message}"
    );
    assert!(
        message.contains(&format!("output so far 52 bytes, then \"{window}\"")),
        "{message}"
    );
}

#[test]
fn long_numbers_are_grouped() {
    assert_eq!(
        [0, 9999, 10_000, 123_456, 1_234_567].map(grouped),
        ["0", "9999", "10_000", "123_456", "1_234_567"]
    );
}
