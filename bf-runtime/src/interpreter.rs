//! Runs [`bytecode`](crate::bytecode) on the machine.
//!
//! Emitted Rust has a machine of its own, and copies this file from `run_rows` to the end.

use crate::bytecode as op;
use crate::cell::Cell;
use crate::machine::{Halt, Machine, Part};

impl<C: Cell, const W: usize> Machine<'_, '_, C, W> {
    /// Runs `code`, which calls `parts` by their index.
    #[inline(never)]
    pub fn interpret(&mut self, code: &[u8], parts: &[Part<C, W>]) -> Result<(), Halt> {
        self.locally(|machine| machine.run_rows(code, |machine, part| machine.call(parts[part])))
    }

    #[inline]
    fn run_rows(
        &mut self,
        code: &[u8],
        call: impl Fn(&mut Self, usize) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let (rows, max) = (code.as_chunks::<{ op::ROW }>().0, C::new(u32::MAX).value());
        let (mut next, mut temp, mut operand) = (0, [0; op::TEMPS], 0);
        let mut cell = self.window()?;
        while next < rows.len() {
            let [opcode, to, from, short] = rows[next];
            let (to, from) = (to as usize, from as usize);
            let mut signed = short as i8 as i32;
            next += 1;
            if short == op::LONG {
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
                op::JUMP => next = target,
                op::LOAD_NUMBER => operand = number as u64,
                op::LOAD_CELL => operand = cell[from].value() as u64 * number as u64,
                op::LOAD_TEMP => operand = temp[from] as u64 * number as u64,
                op::UPDATE_CELL => {
                    cell[to] = C::new(combine(from as u8, cell[to].value(), operand, max));
                }
                op::UPDATE_TEMP => temp[to] = combine(from as u8, temp[to], operand, max),
                op::SCAN => cell = self.scan(to, signed as _, operand as _)?,
                op::SHIFT => {
                    self.shift(signed as _);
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
                            next += (number as usize).div_ceil(op::ROW);
                        }
                        op::STEP => self.step(number as u64)?,
                        op::CALL => call(self, number as usize)?,
                        op::QUIT => self.quit()?,
                        _ => {}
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
        op::SATURATING_DIFFERENCE => u64::from(old).saturating_sub(operand) as u32,
        _ => old,
    }
}
