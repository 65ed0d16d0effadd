//! Runs [`bytecode`](crate::bytecode) on the machine.

use crate::bytecode::{self as op, LONG, ROW, TEMPS};
use crate::cell::Cell;
use crate::machine::{Halt, Machine, Part};

impl<C: Cell, const W: usize> Machine<'_, '_, C, W> {
    /// Runs `code`, which calls `parts` by their index.
    #[inline(never)]
    pub fn interpret(&mut self, code: &[u8], parts: &[Part<C, W>]) -> Result<(), Halt> {
        self.locally(|machine| machine.run_rows(code.as_chunks().0, parts))
    }

    #[inline]
    fn run_rows(&mut self, rows: &[[u8; ROW]], parts: &[Part<C, W>]) -> Result<(), Halt> {
        let (mut next, mut temp, mut operand) = (0, [0; TEMPS], 0);
        let mut cell = self.window()?;
        while next < rows.len() {
            let [opcode, to, from, short] = rows[next];
            let (to, from) = (to as usize, from as usize);
            let mut signed = short as i8 as i32;
            next += 1;
            if short == LONG {
                signed = i32::from_le_bytes(rows[next]);
                next += 1;
            }
            let (number, target) = (signed as u32, next.wrapping_add(signed as usize));
            match opcode {
                op::SET => cell[to] = C::new(number),
                op::ADD => cell[to] = C::new(cell[to].value().wrapping_add(number)),
                op::SET_SCALED => cell[to] = C::new(cell[from].value().wrapping_mul(number)),
                op::ADD_SCALED => {
                    let product = cell[from].value().wrapping_mul(number);
                    cell[to] = C::new(cell[to].value().wrapping_add(product));
                }
                op::JUMP_IF_ZERO if cell[to].value() == 0 => next = target,
                op::JUMP_UNLESS_ZERO if cell[to].value() != 0 => next = target,
                op::JUMP_IF_TEMP_ZERO if temp[to] == 0 => next = target,
                op::JUMP_UNLESS_TEMP_ZERO if temp[to] != 0 => next = target,
                op::JUMP_IF_ZERO..=op::JUMP_UNLESS_TEMP_ZERO => {}
                op::LOAD_NUMBER => operand = number as u64,
                op::LOAD_CELL => operand = cell[from].value() as u64 * number as u64,
                op::LOAD_TEMP => operand = temp[from] as u64 * number as u64,
                op::UPDATE_CELL => {
                    cell[to] = C::new(combine(from as u8, cell[to].value(), operand, C::MAX));
                }
                op::UPDATE_TEMP => temp[to] = combine(from as u8, temp[to], operand, C::MAX),
                op::SCAN => cell = self.scan(to, signed, operand as u32)?,
                op::SHIFT => {
                    self.shift(signed);
                    cell = self.window()?;
                }
                _ => {
                    match opcode {
                        op::READ => self.read(to)?,
                        op::WRITE => self.write(to)?,
                        op::WRITE_HEX => self.write_hex(to)?,
                        op::SHOW => self.show(to)?,
                        op::PRINT => {
                            self.print(&rows[next..].as_flattened()[..number as usize])?;
                            next += (number as usize).div_ceil(ROW);
                        }
                        op::STEP => self.step(number as u64)?,
                        op::CALL => self.call(parts[number as usize])?,
                        _ => self.quit()?,
                    }
                    cell = self.window()?;
                }
            }
        }
        Ok(())
    }
}

/// What `operator` makes of `old` and `operand`, in a cell whose largest value is `max`.
#[inline]
fn combine(operator: u8, old: u32, operand: u64, max: u32) -> u32 {
    let wrapped = operand as u32 & max;
    match operator {
        op::ASSIGN => wrapped,
        op::SUM => old.wrapping_add(wrapped) & max,
        op::PRODUCT => old.wrapping_mul(wrapped) & max,
        op::LEAST => old.min(wrapped),
        op::QUOTIENT => old.checked_div(wrapped).unwrap_or(0),
        op::SATURATING_SUM => (u64::from(old) + operand).min(max.into()) as u32,
        _ => u64::from(old).saturating_sub(operand) as u32,
    }
}
