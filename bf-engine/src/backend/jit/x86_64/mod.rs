//! The x86-64 back end.
//!
//! | Register | Holds |
//! |---|---|
//! | `rdi` | the head |
//! | `rsi` | the fuel |
//! | `rax`, `rdx` | scratch, within one instruction of the [`Target`] |
//! | `xmm2`, `xmm3` | zero, and the value that a scan looks for |

mod search;

use super::encode::Width::{Bits8, Bits32, Bits64};
use super::encode::x86_64::Binary::{Add, Cmp, Mov, Sub, Test, Xor};
use super::encode::x86_64::Gpr::{R8, R9, R10, R11, R12, R13, R14, R15};
use super::encode::x86_64::Gpr::{Rax, Rbp, Rbx, Rcx, Rdi, Rdx, Rsi};
use super::encode::x86_64::{
    Address, Assembler, Binary, Condition, Gpr, RegMem, Simd, Unary, Vector,
};
use super::encode::{Label, Width};
use super::lower::{Assembled, lower};
use super::target::{
    Arithmetic, Register, Registers, Source, Target, Tested, When, Window, width_of,
};
use crate::backend::run::region::Plan;
use crate::optimize::ir::Offset;
use crate::{Backend, Cells};

/// System V's convention on every system, Windows too: arguments in `rdi` and `rsi`; `rbx`, `rbp`
/// and `r12` to `r15` preserved; no vector register preserved.
pub type Function = unsafe extern "sysv64" fn(*mut Registers, *const u8) -> u32;

const HEAD: Gpr = Rdi;
const FUEL: Gpr = Rsi;
const PRESERVED: [Gpr; 6] = [Rbx, Rbp, R12, R13, R14, R15];

/// The machine's register for each [`Register`].
const GPRS: [Gpr; 11] = [Rcx, Rbx, Rbp, R8, R9, R10, R11, R12, R13, R14, R15];

pub fn assemble(plan: &Plan, backend: Backend) -> Option<Assembled> {
    lower(plan, X86::new(plan.cells, search::widest_simd(backend)))
}

struct X86 {
    code: Assembler,
    cells: Cells,
    width: Width,
    simd: Simd,
    /// Holds what the current scan looks for.
    sought: Vector,
    exit: Label,
}

#[inline(always)]
fn gpr(register: Register) -> Gpr {
    GPRS[register.0 as usize]
}

impl X86 {
    fn new(cells: Cells, simd: Simd) -> Self {
        let mut code = Assembler::default();
        let exit = code.buffer.label();
        let mut target = Self {
            code,
            cells,
            width: width_of(cells),
            simd,
            sought: search::ZERO,
            exit,
        };
        target.entrance();
        target.exit();
        target
    }

    fn entrance(&mut self) {
        self.enter_vectors();
        let code = &mut self.code;
        for register in PRESERVED {
            code.push(register);
        }
        code.push(Rdi);
        code.binary(Mov, Bits64, Rax, Rsi);
        code.binary_load(Mov, Bits64, FUEL, Rdi.at(8));
        code.binary_load(Mov, Bits64, HEAD, Rdi.at(0));
        code.jump_indirect(Rax);
    }

    fn exit(&mut self) {
        self.bind(self.exit);
        self.leave_vectors();
        let code = &mut self.code;
        code.pop(Rdx);
        code.binary(Mov, Bits64, Rdx.at(0), HEAD);
        code.binary(Mov, Bits64, Rdx.at(8), FUEL);
        for register in PRESERVED.into_iter().rev() {
            code.pop(register);
        }
        code.ret();
    }

    #[inline(always)]
    fn bytes(&self, cells: Offset) -> i32 {
        cells << self.width as u32
    }

    #[inline(always)]
    fn cell(&self, cell: Offset) -> Address {
        HEAD.at(self.bytes(cell))
    }

    fn on_cell(&mut self, op: Binary, cell: Offset, from: Source) {
        let (width, cell) = (self.width, self.cell(cell));
        match from {
            Source::Constant(value) => self.code.binary_immediate(op, width, cell, value as i32),
            Source::Register(from) => self.code.binary(op, width, cell, gpr(from)),
        }
    }

    fn divide(&mut self, to: Gpr, by: Gpr) {
        let code = &mut self.code;
        let done = code.buffer.label();
        code.binary(Xor, Bits32, Rax, Rax);
        code.binary(Test, Bits32, by, by);
        code.jump_short_if(Condition::Equal, done);
        code.binary(Mov, Bits32, Rax, to);
        code.binary(Xor, Bits32, Rdx, Rdx);
        code.unary(Unary::Div, Bits32, by);
        code.buffer.bind(done);
        code.binary(Mov, Bits32, to, Rax);
    }
}

impl Target for X86 {
    const REGISTERS: u8 = GPRS.len() as u8;

    fn offset(&self) -> u32 {
        self.code.buffer.offset()
    }

    fn label(&mut self) -> Label {
        self.code.buffer.label()
    }

    fn bind(&mut self, label: Label) {
        self.code.buffer.bind(label);
    }

    fn finish(self) -> Option<Vec<u8>> {
        self.code.buffer.finish()
    }

    fn jump(&mut self, to: Label) {
        self.code.jump(to);
    }

    fn jump_if(&mut self, tested: Tested, when: When, to: Label) {
        let (condition, value) = match when {
            When::Is(value) => (Condition::Equal, value),
            When::IsNot(value) => (Condition::NotEqual, value),
        };
        let tested = match tested {
            Tested::Cell(cell) => RegMem::Memory(self.cell(cell)),
            Tested::Register(register) => RegMem::Register(gpr(register)),
        };
        self.code
            .binary_immediate(Cmp, self.width, tested, value as i32);
        self.code.jump_if(condition, to);
    }

    fn charge(&mut self, steps: u32, spent: Option<Label>) {
        self.code.buffer.require(steps <= i32::MAX as u32);
        self.code.binary_immediate(Sub, Bits64, FUEL, steps as i32);
        if let Some(spent) = spent {
            self.code.jump_if(Condition::Less, spent);
        }
    }

    fn leave(&mut self, code: u32) {
        self.code.constant(Rax, code.into());
        self.code.jump(self.exit);
    }

    fn move_head(&mut self, distance: Offset) {
        self.code
            .binary_immediate(Add, Bits64, HEAD, self.bytes(distance));
    }

    fn load(&mut self, to: Register, cell: Offset) {
        self.code.zero_extend(self.width, gpr(to), self.cell(cell));
    }

    fn store(&mut self, cell: Offset, from: Source) {
        self.on_cell(Mov, cell, from);
    }

    fn add_to_cell(&mut self, cell: Offset, from: Source) {
        self.on_cell(Add, cell, from);
    }

    fn subtract_from_cell(&mut self, cell: Offset, from: Register) {
        self.on_cell(Sub, cell, Source::Register(from));
    }

    fn set(&mut self, to: Register, from: Source) {
        match from {
            Source::Constant(value) => self.code.constant(gpr(to), value.into()),
            Source::Register(from) => self.code.binary(Mov, Bits32, gpr(to), gpr(from)),
        }
    }

    fn add_constant(&mut self, to: Register, value: u32) {
        self.code
            .binary_immediate(Add, Bits32, gpr(to), value as i32);
    }

    fn scale(&mut self, to: Register, from: Register, factor: u32) {
        let (to, from) = (gpr(to), gpr(from));
        match factor {
            2 => self.code.lea(Bits32, to, from.indexed(from, Bits8, 0)),
            _ => self
                .code
                .multiply_immediate(Bits32, to, from, factor as i32),
        }
    }

    fn compute(&mut self, to: Register, arithmetic: Arithmetic, from: Register) {
        let (to, from) = (gpr(to), gpr(from));
        match arithmetic {
            Arithmetic::Add => self.code.binary(Add, Bits64, to, from),
            Arithmetic::Subtract => self.code.binary(Sub, Bits64, to, from),
            Arithmetic::Multiply => self.code.multiply(Bits64, to, from),
            Arithmetic::Min => {
                self.code.binary(Cmp, Bits64, to, from);
                self.code.move_if(Condition::Above, Bits64, to, from);
            }
            Arithmetic::Divide => self.divide(to, from),
        }
    }

    fn truncate(&mut self, register: Register) {
        self.code
            .zero_extend(self.width, gpr(register), gpr(register));
    }

    fn prepare_search(&mut self, until: u32) {
        self.broadcast(until);
    }

    fn search(&mut self, window: Window, miss: Label) {
        self.match_lanes(window, miss);
        self.move_to_match(window.direction);
    }
}
