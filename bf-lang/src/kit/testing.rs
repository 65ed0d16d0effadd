//! For the generators' tests: runs generated code on the reference interpreter.

use bf_engine::code::Code;
use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::{Rules, reference};

use super::{Builder, Cell};

/// `code` as text.
pub fn symbols(code: &Code) -> String {
    let symbols = code.commands().iter().filter_map(|c| c.symbol());
    symbols.map(char::from).collect()
}

/// What the generated program writes, given `input`.
pub fn output_of(input: &[u8], generate: impl FnOnce(&mut Builder)) -> Vec<u8> {
    let mut builder = Builder::new();
    generate(&mut builder);
    let code = builder.finish().unwrap();
    let limits = Limits {
        steps: 100_000_000,
        ..Limits::COMPILE_TIME
    };
    let mut host = Buffers::new(input);
    let outcome = reference::run(&code, Rules::default(), limits, &mut host);
    assert!(outcome.stop.is_none(), "{:?}", outcome.stop);
    host.output
}

/// What a generator makes of a tape that starts as `tape`. It must leave the frame in place.
pub fn tape_after(tape: &[u8], generate: impl FnOnce(&mut Builder)) -> Vec<u8> {
    let cells = (0..tape.len() as i64).map(Cell);
    output_of(tape, |b| {
        cells.clone().for_each(|cell| b.read(cell));
        generate(b);
        cells.for_each(|cell| b.write(cell));
    })
}
