//! What each signal does.

use super::alu::Bitwise;
use super::bus::{ON_STACK, WHOLE_WORD, address_digit};
use super::image::Register;
use super::layout::{
    ACCUMULATOR, ADDRESS_DIGITS, COUNT, FLAG, IP, NEXT, OPERAND, OPERAND_TAG, PROGRESS, Progress,
    REGISTERS, RUNNING, SAVED, SP, SPARE, STRIDE, TAG, TARGET, WORK, digit, handler, last_jump,
};
use super::pointer::{self, Top};
use super::routine::Signal;
use super::{Cpu, alu, limb, traps};
use crate::kit::{Builder, Cell, Row};

/// The character that `Hold` keeps for `Match`.
const HELD: Cell = SPARE[0];

fn digits_of(row: Row) -> impl Fn(usize) -> Cell {
    move |column| digit(row, column)
}

/// Copies the address in `cursor` to `row`, which is empty, and moves it on by one.
fn step_through(b: &mut Builder, cursor: Row, row: Row) {
    pointer::copy(b, cursor, ADDRESS_DIGITS, digits_of(row));
    pointer::increment(b, cursor, Top::Wraps);
}

/// Swaps the accumulator with the instruction pointer, and records `digits` digits of the old one.
fn jump(b: &mut Builder, digits: usize) {
    pointer::truncate(b);
    for column in 0..ADDRESS_DIGITS {
        let [to, from, kept] = [ACCUMULATOR, IP, Row::U].map(|row| digit(row, column));
        let record = (column < digits).then(|| last_jump(column));
        record.into_iter().for_each(|cell| b.clear(cell));
        b.move_to(from, kept);
        b.move_to(to, from);
        let targets = [to].into_iter().chain(record).map(|cell| (cell, 1));
        b.drain(kept, &Vec::from_iter(targets));
    }
    b.add(PROGRESS, Progress::Jump as i64);
}

impl Cpu<'_> {
    /// The code for `signal`.
    pub(super) fn perform(&self, b: &mut Builder, signal: Signal) {
        let lowest = digit(ACCUMULATOR, 0);
        match signal {
            Signal::Keep => REGISTERS.transfer(b, ACCUMULATOR, OPERAND),
            Signal::Recall => pointer::copy(b, TARGET, ADDRESS_DIGITS, digits_of(ACCUMULATOR)),
            Signal::KeepTag => b.move_to(TAG, OPERAND_TAG),
            Signal::Unkeep => {
                REGISTERS.transfer(b, OPERAND, ACCUMULATOR);
                b.move_to(OPERAND_TAG, TAG);
            }
            Signal::FromWork => REGISTERS.transfer(b, WORK, ACCUMULATOR),
            Signal::Handler => {
                (0..ADDRESS_DIGITS).for_each(|at| b.move_to(handler(at), digit(ACCUMULATOR, at)));
            }
            Signal::Locate(register) => {
                pointer::set(b, ACCUMULATOR, self.image.address_of(register))
            }
            Signal::Height => pointer::copy(b, SP, ADDRESS_DIGITS, digits_of(ACCUMULATOR)),
            Signal::Source => {
                REGISTERS.clear(b, ACCUMULATOR);
                step_through(b, SAVED, ACCUMULATOR);
            }
            Signal::OnStack => b.add(ON_STACK, 1),
            Signal::Pop => {
                pointer::decrement(b, SP);
                pointer::copy(b, SP, ADDRESS_DIGITS, digits_of(ACCUMULATOR));
                b.add(PROGRESS, Progress::Pop as i64);
                b.add(ON_STACK, 1);
            }
            Signal::Follow => {
                b.add(TAG, -1);
                self.raise(b, Signal::Read);
                b.while_nonzero(TAG, |b| {
                    b.add(TAG, 1);
                    b.clear(TAG);
                    b.add(self.line(Signal::Read), -1);
                    REGISTERS.clear(b, ACCUMULATOR);
                });
            }
            Signal::Read => {
                pointer::send(b, ACCUMULATOR, address_digit);
                pointer::truncate(b);
                self.data_route.read(b, &Vec::from_iter(WHOLE_WORD));
            }
            Signal::ToWork | Signal::ToSaved => {
                let row = if signal == Signal::ToWork {
                    WORK
                } else {
                    SAVED
                };
                REGISTERS.transfer(b, ACCUMULATOR, row);
                b.clear(TAG);
            }
            Signal::CheckTags => self.trap_if(b, signal, traps::flag_tags),
            Signal::CheckSum => self.trap_if(b, signal, traps::flag_large_terms),
            Signal::CheckDivision => self.trap_if(b, signal, traps::flag_division),
            Signal::CheckShift => self.trap_if(b, signal, traps::flag_distance),
            Signal::Add => REGISTERS.add(b, OPERAND, ACCUMULATOR),
            Signal::Subtract => REGISTERS.subtract(b, OPERAND, ACCUMULATOR, |_| {}),
            Signal::Compare => alu::compare(b),
            Signal::Multiply => alu::multiply(b),
            Signal::Magnitudes => limb::take_signs(b),
            Signal::MultiplyLimbs => limb::multiply(b),
            Signal::CheckProduct => self.trap_if(b, signal, limb::join_product),
            Signal::Forget => [OPERAND, SAVED]
                .into_iter()
                .for_each(|row| REGISTERS.clear(b, row)),
            Signal::DivideLimbs => limb::divide(b),
            Signal::Split => limb::split(b),
            Signal::Divide => alu::divide(b),
            Signal::Quotient => REGISTERS.clear(b, WORK),
            Signal::Remainder => {
                REGISTERS.clear(b, ACCUMULATOR);
                REGISTERS.transfer(b, WORK, ACCUMULATOR);
            }
            Signal::ShiftLeft => alu::shift_left(b),
            Signal::ShiftRight => alu::shift_right(b),
            Signal::ShiftSigned => alu::shift_signed(b),
            Signal::And => alu::bitwise(b, Bitwise::And),
            Signal::Or => alu::bitwise(b, Bitwise::Or),
            Signal::Xor => alu::bitwise(b, Bitwise::Xor),
            Signal::GetTag => {
                REGISTERS.clear(b, ACCUMULATOR);
                b.move_to(TAG, lowest);
                REGISTERS.carry(b, ACCUMULATOR);
            }
            Signal::SetTag => {
                b.clear(TAG);
                alu::take_byte(b, OPERAND, TAG);
            }
            Signal::Untag => b.clear(TAG),
            Signal::Input => {
                b.clear(digit(ACCUMULATOR, 1));
                b.clear(lowest);
                b.read(lowest);
                REGISTERS.carry(b, ACCUMULATOR);
            }
            Signal::Output => {
                b.drain(digit(ACCUMULATOR, 1), &[(lowest, 16)]);
                b.write(lowest);
            }
            Signal::OutputNumber => alu::write_number(b, self.decimal()),
            Signal::Sign => alu::sign(b),
            Signal::Tagged => {
                b.drain(digit(TARGET, 0), &[(TAG, -1)]);
                b.add(FLAG, 1);
                b.while_nonzero(TAG, |b| {
                    // A difference below 0 would take long to count down.
                    b.add(TAG, 15);
                    b.clear(TAG);
                    b.add(FLAG, -1);
                });
            }
            Signal::Negative => alu::if_negative(b, ACCUMULATOR, |b| b.add(FLAG, 1)),
            Signal::Zero => {
                b.add(FLAG, 1);
                let sum = REGISTERS.gather(b, ACCUMULATOR);
                b.if_nonzero(sum, |b| b.add(FLAG, -1));
            }
            Signal::StopDividing => b.repeat(FLAG, |b| {
                for letter in *b"EZ" {
                    b.add_byte(COUNT, letter);
                    b.write(COUNT);
                    b.clear(COUNT);
                }
                b.add(RUNNING, -1);
            }),
            Signal::Invert => {
                b.move_to(FLAG, COUNT);
                b.add(FLAG, 1);
                b.drain(COUNT, &[(FLAG, -1)]);
            }
            Signal::Truth => b.move_to(FLAG, lowest),
            Signal::Skip => b.move_to(FLAG, STRIDE),
            Signal::Pass => b.add(STRIDE, 1),
            Signal::Cancel => b.repeat(FLAG, |b| b.clear(NEXT)),
            Signal::Emit => {
                alu::take_byte(b, ACCUMULATOR, COUNT);
                let emit = |b: &mut Builder| {
                    b.write(COUNT);
                    b.clear(COUNT);
                };
                b.branch(COUNT, -1, emit, |b| b.clear(NEXT));
            }
            Signal::Jump => jump(b, self.fetch_digits),
            Signal::AimAt(register) => pointer::set(b, TARGET, self.image.address_of(register)),
            Signal::Aim => {
                pointer::truncate(b);
                pointer::swap(b, ACCUMULATOR, TARGET);
            }
            Signal::Retreat => pointer::decrement(b, TARGET),
            Signal::Advance => pointer::increment(b, TARGET, Top::Wraps),
            Signal::Alternate => pointer::swap(b, TARGET, WORK),
            Signal::Hold => alu::take_byte(b, ACCUMULATOR, HELD),
            Signal::Match => self.match_characters(b),
            Signal::AimAtCr => pointer::set(b, TARGET, self.image.address_of(Register::Verdict)),
            Signal::Destination => {
                pointer::set(b, TARGET, 0);
                step_through(b, WORK, TARGET);
            }
            Signal::Push => {
                pointer::copy(b, SP, ADDRESS_DIGITS, digits_of(TARGET));
                pointer::increment(b, SP, Top::Grows);
                b.add(PROGRESS, Progress::Push as i64);
                b.add(ON_STACK, 1);
            }
            Signal::Write => {
                pointer::send(b, TARGET, address_digit);
                self.data_route.write(b);
            }
            Signal::Count => pointer::decrement_from(b, OPERAND, 0, &|b| {
                b.clear(NEXT);
                [OPERAND, WORK, SAVED]
                    .into_iter()
                    .for_each(|row| REGISTERS.clear(b, row));
            }),
            Signal::Halt => b.add(RUNNING, -1),
        }
    }

    /// Runs `test`. If that raises the flag, a trap takes the place of all that follows `signal`.
    fn trap_if(&self, b: &mut Builder, signal: Signal, test: fn(&mut Builder)) {
        test(b);
        b.if_nonzero(FLAG, |b| {
            b.clear(NEXT);
            b.add(NEXT, self.microcode.trap as i64);
            let later = self.microcode.ring.iter().filter(|&&later| later > signal);
            later.for_each(|&later| b.clear(self.line(later)));
        });
    }

    fn match_characters(&self, b: &mut Builder) {
        let (character, done, equal) = (SPARE[1], FLAG, SPARE[2]);
        alu::take_byte(b, ACCUMULATOR, COUNT);
        b.drain(COUNT, &[(HELD, -1), (character, 1)]);
        b.add(done, 1);
        b.add(equal, 1);
        b.if_nonzero(character, |b| {
            b.add(done, -1);
            b.add(equal, -1);
        });
        b.if_nonzero(HELD, |b| {
            b.set(done, 1);
            b.clear(equal);
        });
        b.repeat(done, |b| {
            b.clear(NEXT);
            self.raise(b, Signal::AimAtCr);
            self.raise(b, Signal::Write);
            b.move_to(equal, digit(ACCUMULATOR, 0));
            b.clear(TAG);
            pointer::set(b, WORK, 0);
        });
    }
}
