//! A program as a table: built while compiling, interpreted at run time.

use super::commands::Commands;
use super::message::Message;
use super::op::Op;
use super::reader::{Reader, Source};
use super::shape::Shape;
use super::text;
use crate::cell::Cell;

/// Checks `source`, and counts the rows of its table.
#[allow(clippy::result_large_err, reason = "a `const fn` cannot box it")]
pub const fn measure(source: Source) -> Result<usize, Message> {
    if let Some(message) = text::wide(source.bytes) {
        return Err(message);
    }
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

/// The table of a source that `measure` has passed. Shortened loops leave its last rows empty.
pub const fn assemble<const ROWS: usize>(source: Source, saturates: bool) -> [Op; ROWS] {
    let mut reader = Reader::new(source);
    let mut table = [Op::Nothing; ROWS];
    // Until it is closed, an `Open` holds the row of the loop around it: the table is its own stack.
    let (mut row, mut innermost) = (0, 0);
    while let Ok(Some(op)) = reader.next() {
        table[row] = op;
        match op {
            Op::Open(_) => (table[row], innermost) = (Op::Open(innermost as u32), row),
            Op::Close(_) => {
                let open = innermost;
                if let Op::Open(outer) = table[open] {
                    innermost = outer as usize;
                }
                row = close_loop(&mut table, open, row, saturates);
            }
            _ => {}
        }
        row += 1;
    }
    if row < ROWS {
        table[row] = Op::Nothing;
    }
    table
}

/// Pairs or shortens the loop from row `open` to row `close`. Returns what is then its last row.
const fn close_loop(table: &mut [Op], open: usize, close: usize, saturates: bool) -> usize {
    let body = table.split_at(close).0.split_at(open + 1).1;
    let rows = body.len() as u16;
    let last;
    (table[open], last) = match Shape::of_rows(body, saturates) {
        Shape::Clear => (Op::Clear, open),
        Shape::Scan(stride) => (Op::Scan(stride), open),
        Shape::Transfer(factor) if rows as usize == body.len() => {
            (Op::Transfer { rows, factor }, close - 1)
        }
        _ => (Op::Open(close as u32), close),
    };
    table[close] = Op::Close(open as u32);
    last
}

/// Runs `table` on `machine`.
pub fn interpret<C: Cell, const SATURATES: bool, const COUNTS: bool>(
    table: &[Op],
    caller: &mut Commands<'_, '_, C, SATURATES, COUNTS>,
) {
    let (mut machine, mut row) = (caller.stand_in(), 0);
    while row < table.len() {
        match table[row] {
            Op::Right(count) => machine.right(count as usize),
            Op::Left(count) => machine.left(count as usize),
            Op::Add(count) => machine.add(count),
            Op::Subtract(count) => machine.subtract(count),
            Op::Open(close) if !machine.turns() => row = close as usize,
            Op::Close(open) if machine.turns() => row = open as usize,
            Op::Open(_) | Op::Close(_) => {}
            Op::Write => machine.write(),
            Op::Read => {
                machine.read();
                // A filter's loop ends in `,]`, and a turn of it costs little but these jumps.
                if row + 1 < table.len()
                    && let Op::Close(open) = table[row + 1]
                {
                    row = if machine.turns() {
                        open as usize
                    } else {
                        row + 1
                    };
                }
            }
            Op::WriteHex => machine.write_hex(),
            Op::Quit => machine.quit(),
            Op::Show => machine.show(),
            Op::Clear => machine.clear(),
            Op::Scan(stride) => machine.scan(stride),
            Op::Transfer { rows, factor } => {
                if let turns @ 1.. = machine.trip_count(factor) {
                    transfer(&table[row + 1..][..rows as usize], turns, &mut machine);
                }
                row += rows as usize;
            }
            Op::Nothing => break,
        }
        row += 1;
    }
    let view = machine.into_view();
    caller.resume(view);
}

/// Does `turns` turns of `body` at once.
#[cfg_attr(not(debug_assertions), inline(always))]
fn transfer<C: Cell, const SATURATES: bool, const COUNTS: bool>(
    body: &[Op],
    turns: u32,
    machine: &mut Commands<'_, '_, C, SATURATES, COUNTS>,
) {
    let times = |count: u32| match SATURATES {
        true => count.saturating_mul(turns),
        false => count.wrapping_mul(turns),
    };
    for op in body {
        match *op {
            Op::Right(count) => machine.right(count as usize),
            Op::Left(count) => machine.left(count as usize),
            Op::Add(count) => machine.add(times(count)),
            Op::Subtract(count) => machine.subtract(times(count)),
            _ => {}
        }
    }
}
