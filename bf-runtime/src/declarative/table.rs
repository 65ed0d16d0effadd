//! A program as a table: built while compiling, interpreted at run time.

use super::commands::Commands;
use super::message::Message;
use super::reader::{Reader, Source};
use crate::cell::Cell;

/// One row: a command and its repeats.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Op {
    Right(u32),
    Left(u32),
    Add(u32),
    Subtract(u32),
    /// `[`, with the row of its partner.
    Open(u32),
    /// `]`, with the row of its partner.
    Close(u32),
    Write,
    Read,
    WriteHex,
    Quit,
    Show,
    /// A comment, or a row that is not filled yet.
    Nothing,
}

/// Checks `source`, and counts the rows of its table.
#[allow(clippy::result_large_err, reason = "a `const fn` cannot box it")]
pub const fn measure(source: Source) -> Result<usize, Message> {
    let mut reader = Reader::new(source);
    let (mut rows, mut reads) = (0, 0);
    let (mut depth, mut outermost) = (0_usize, 0);
    loop {
        match (reader.next(), depth) {
            (Err(message), _) => return Err(message),
            (Ok(None), 0) => break,
            (Ok(None), _) => return Err(reader.unmatched(outermost)),
            (Ok(Some(Op::Close(_))), 0) => return Err(reader.unmatched(reader.place)),
            (Ok(Some(Op::Close(_))), _) => depth -= 1,
            (Ok(Some(Op::Open(_))), 0) => (depth, outermost) = (1, reader.place),
            (Ok(Some(Op::Open(_))), _) => depth += 1,
            (Ok(Some(Op::Read)), _) => reads += 1,
            (Ok(Some(_)), _) => {}
        }
        rows += 1;
    }
    if rows == reads
        && let Some(message) = reader.wrong_alphabet()
    {
        return Err(message);
    }
    Ok(rows)
}

/// The table of a source that `measure` has passed.
pub const fn assemble<const ROWS: usize>(source: Source) -> [Op; ROWS] {
    let mut reader = Reader::new(source);
    let mut table = [Op::Nothing; ROWS];
    // Until it is closed, an `Open` holds the row of the loop round it: the table is its own stack.
    let (mut row, mut innermost) = (0, 0);
    while let Ok(Some(op)) = reader.next() {
        table[row as usize] = match op {
            Op::Open(_) => Op::Open(core::mem::replace(&mut innermost, row)),
            Op::Close(_) => {
                let open = innermost;
                if let Op::Open(link) = &mut table[open as usize] {
                    (innermost, *link) = (*link, row);
                }
                Op::Close(open)
            }
            _ => op,
        };
        row += 1;
    }
    table
}

/// Runs `table` on `machine`.
pub fn interpret<C: Cell, const SATURATES: bool, const COUNTS: bool>(
    table: &[Op],
    machine: &mut Commands<'_, '_, C, SATURATES, COUNTS>,
) {
    let mut row = 0;
    while row < table.len() {
        match table[row] {
            Op::Right(count) => machine.right(count as usize),
            Op::Left(count) => machine.left(count as usize),
            Op::Add(count) => machine.add(count),
            Op::Subtract(count) => machine.subtract(count),
            Op::Open(close) if !machine.turns() => row = close as usize,
            Op::Close(open) if machine.turns() => row = open as usize,
            Op::Open(_) | Op::Close(_) | Op::Nothing => {}
            Op::Write => machine.write(),
            Op::Read => machine.read(),
            Op::WriteHex => machine.write_hex(),
            Op::Quit => machine.quit(),
            Op::Show => machine.show(),
        }
        row += 1;
    }
}
