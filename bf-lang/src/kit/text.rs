//! Writes bytes that are known at compile time.

use super::{Builder, Cell};

/// A few cells that remember the last bytes written, so that the next is a short step from one.
///
/// Text falls into bands (small letters, capitals, blanks), and each band soon has its own cell.
#[derive(Debug)]
pub struct Typewriter {
    keys: Vec<(Cell, u8)>,
}

impl Typewriter {
    /// Takes over `cells`, which hold 0. The cell on the right of each is scratch.
    pub fn new(cells: &[Cell]) -> Self {
        Self {
            keys: cells.iter().map(|&cell| (cell, 0)).collect(),
        }
    }

    /// Writes `byte` through the cell that is nearest to it in value and on the tape.
    pub fn write(&mut self, code: &mut Builder, byte: u8) {
        let head = code.head();
        let effort = |(cell, held): &&mut (Cell, u8)| {
            let step = i64::from(byte.wrapping_sub(*held) as i8).abs();
            // A blank cell is worth taking up: the next byte may want the others as they are.
            let step = if *held == 0 { step.min(24) } else { step };
            step + (*cell - head).abs()
        };
        let (cell, held) = (self.keys.iter_mut().min_by_key(effort)).expect("it has a cell");
        code.add_by_loop(*cell, byte.wrapping_sub(*held), *cell + 1);
        code.write(*cell);
        *held = byte;
    }

    /// Clears the cells and gives them back.
    pub fn finish(self, code: &mut Builder) -> Vec<Cell> {
        for &(cell, held) in &self.keys {
            if held != 0 {
                code.clear(cell);
            }
        }
        self.keys.into_iter().map(|(cell, _)| cell).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kit::testing::output_of;

    #[test]
    fn writes_every_byte_and_leaves_no_trace() {
        let text: Vec<u8> = (0..=255).map(|n: u8| n.wrapping_mul(37)).collect();
        let output = output_of(b"", |b| {
            let mut typewriter = Typewriter::new(&[Cell(0), Cell(2)]);
            text.iter().for_each(|&byte| typewriter.write(b, byte));
            typewriter.finish(b);
            (0..4).for_each(|at| b.write(Cell(at)));
        });
        assert_eq!(output, [&text[..], &[0; 4]].concat());
    }
}
