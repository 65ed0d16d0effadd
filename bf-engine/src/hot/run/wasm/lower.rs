//! Spells each low-level instruction. A register is a local of 64 bits.

use wasm_encoder::InstructionSink;

use super::body::{Body, FRAME, FUEL, SCRATCH, at, local};
use super::shared::{self, Word};
use crate::hot::low::{Arithmetic, ExitId, Instruction, Register, Scaled, Source, Tested, When};
use crate::optimize::ir::Place;

/// A jump that is still to be written, since its exit may be linked.
#[derive(Clone, Copy)]
pub enum Onward {
    Always(ExitId),
    /// The condition is on the stack.
    IfTrue(ExitId),
}

impl Body {
    pub fn instruction(&mut self, instruction: &Instruction) -> Option<Onward> {
        match *instruction {
            Instruction::Load(to, from) => {
                self.get(from).i64_extend_i32_u();
                self.set(to);
            }
            Instruction::Store(to, from) => {
                let access = self.address(to);
                self.source(from);
                self.store(access);
            }
            Instruction::AddTo(to, from) => self.update(to, from, |code| _ = code.i32_add()),
            Instruction::SubtractFrom(to, from) => {
                self.update(to, Source::Register(from), |code| _ = code.i32_sub());
            }
            Instruction::Set(to, value) => {
                self.code().i64_const(value.into());
                self.set(to);
            }
            Instruction::Linear(to, scaled, number) => {
                let (number, mut code) = (self.nearest_zero(number), self.scaled(scaled));
                if number != 0 {
                    code.i64_const(number).i64_add();
                }
                self.set(to);
            }
            Instruction::Sum(to, left, right) => {
                self.code().local_get(local(left));
                self.scaled(right).i64_add();
                self.set(to);
            }
            Instruction::Compute(to, arithmetic, from) => {
                compute(self.code(), local(to), arithmetic, local(from));
                self.set(to);
            }
            Instruction::Truncate(register) => {
                self.truncated(register).i64_extend_i32_u();
                self.set(register);
            }
            Instruction::Branch(tested, when, exit) => {
                self.test(tested, when);
                return Some(Onward::IfTrue(exit));
            }
            Instruction::Jump(exit) => return Some(Onward::Always(exit)),
            Instruction::Move(distance, exit) => {
                self.move_head(distance);
                self.exit_if_outside(distance, exit);
            }
            Instruction::Charge(steps, exit) => {
                self.charge(steps);
                self.code().local_get(FUEL).i64_const(0).i64_lt_s();
                self.exit_if(exit);
            }
            Instruction::Read(to, exit) => self.read(to, exit),
            Instruction::Write(from, exit) => self.write(from, exit),
            Instruction::Show(exit) => {
                self.word(Word::Watched);
                self.exit_if(exit);
            }
            Instruction::Pause(exit) => self.exit(exit),
            Instruction::Search(search, head_start, exit) => {
                self.registers = 0;
                self.search(search, head_start, exit);
            }
            Instruction::Sweep(ref sweep, exit) => self.sweep(sweep, exit),
            Instruction::Mark(mark) => self.store_head(shared::mark(mark)),
            Instruction::RoundTrip(ref trip) => {
                self.registers = 0;
                self.round_trip(trip);
            }
        }
        None
    }

    fn set(&mut self, register: Register) {
        self.code().local_set(local(register));
        self.registers |= 1 << register.0;
    }

    /// The number that is `value` in a cell and makes the shortest code, as -1 does for 255.
    fn nearest_zero(&self, value: u32) -> i64 {
        let (value, max) = (i64::from(value), i64::from(self.cells.max()));
        if value > max / 2 {
            value - max - 1
        } else {
            value
        }
    }

    fn scaled(&mut self, Scaled(register, factor): Scaled) -> InstructionSink<'_> {
        let (factor, mut code) = (self.nearest_zero(factor), self.code());
        match factor {
            1 => code.local_get(local(register)),
            -1 => code.i64_const(0).local_get(local(register)).i64_sub(),
            _ => code.local_get(local(register)).i64_const(factor).i64_mul(),
        };
        code
    }

    fn truncated(&mut self, register: Register) -> InstructionSink<'_> {
        let (max, mut code) = (self.cells.max(), self.code());
        code.local_get(local(register)).i32_wrap_i64();
        code.i32_const(max as i32).i32_and();
        code
    }

    fn source(&mut self, source: Source) {
        match source {
            Source::Register(register) => self.code().local_get(local(register)).i32_wrap_i64(),
            Source::Constant(value) => self.code().i32_const(value as i32),
        };
    }

    fn update(&mut self, place: Place, from: Source, operate: fn(&mut InstructionSink)) {
        let access = self.address(place);
        self.get(place);
        self.source(from);
        operate(&mut self.code());
        self.store(access);
    }

    /// Pushes a number that is not zero if the test holds.
    pub fn test(&mut self, tested: Tested, when: When) {
        let mut code = match tested {
            Tested::Register(register) => self.truncated(register),
            Tested::Memory(place) => self.get(place),
        };
        match when {
            When::Is(0) => code.i32_eqz(),
            When::IsNot(0) => &mut code,
            When::Is(value) => code.i32_const(value as i32).i32_eq(),
            When::IsNot(value) => code.i32_const(value as i32).i32_ne(),
        };
    }

    fn read(&mut self, to: Register, empty: ExitId) {
        let done = self.block();
        self.is_at_end(Word::InputStart, Word::InputEnd);
        self.when();
        self.word(Word::InputEnded);
        self.jump_if(done);
        self.exit(empty);
        self.end();
        self.pass_byte(Word::InputStart)
            .i64_load8_u(at(shared::INPUT));
        self.set(to);
        self.end();
    }

    fn write(&mut self, from: Register, full: ExitId) {
        self.is_at_end(Word::OutputStart, Word::OutputEnd);
        self.exit_if(full);
        let mut code = self.pass_byte(Word::OutputStart);
        code.local_get(local(from)).i64_store8(at(shared::OUTPUT));
    }

    /// Pushes whether a block of the frame is used up, and leaves `start` in [`SCRATCH`].
    fn is_at_end(&mut self, start: Word, end: Word) {
        self.word(start).local_tee(SCRATCH);
        self.word(end).i32_eq();
    }

    /// Moves `start` past the byte at [`SCRATCH`], and pushes the address from which that is found.
    fn pass_byte(&mut self, start: Word) -> InstructionSink<'_> {
        let mut code = self.code();
        code.local_get(FRAME).local_get(SCRATCH).i32_const(1);
        code.i32_add().i32_store(at(shared::word(start)));
        code.local_get(FRAME).local_get(SCRATCH).i32_add();
        code
    }
}

/// Pushes the result for two locals.
fn compute(mut code: InstructionSink, left: u32, arithmetic: Arithmetic, right: u32) {
    code.local_get(left).local_get(right);
    match arithmetic {
        Arithmetic::Add => code.i64_add(),
        Arithmetic::Subtract => code.i64_sub(),
        Arithmetic::Multiply => code.i64_mul(),
        Arithmetic::Min => code.local_get(left).local_get(right).i64_lt_u().select(),
        // Division by zero would trap, so it divides by one there, and then chooses zero.
        Arithmetic::Divide => {
            code.local_get(right).i64_eqz().i64_extend_i32_u();
            code.i64_or().i64_div_u().i64_const(0);
            code.local_get(right).i64_const(0).i64_ne().select()
        }
    };
}
