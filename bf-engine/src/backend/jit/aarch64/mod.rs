//! The AArch64 back end.
//!
//! | Register | Holds |
//! |---|---|
//! | `x0` | the address of the [`Registers`] |
//! | `x1` | the head |
//! | `x2` | the fuel |
//! | `x16`, `x17` | scratch, within one instruction of the [`Target`] |
//! | `v4`, `v5` | the weights of a byte's bits, and the value that a scan looks for |

mod search;

use super::encode::aarch64::Size::{W, X};
use super::encode::aarch64::Transfer::{Load, Store};
use super::encode::aarch64::{Address, Assembler, Binary, Condition, Gpr, Immediate12, Jumps};
use super::encode::aarch64::{Select, Size, Sum, Test, Transfer};
use super::encode::{Label, Width};
use super::lower::{Assembled, lower};
use super::target::{
    Arithmetic, Register, Registers, Source, Target, Tested, When, Window, width_of,
};
use crate::backend::run::region::Plan;
use crate::optimize::ir::Offset;
use crate::{Backend, Cells};

/// The procedure call standard, on which Linux, macOS and Windows agree: arguments in `x0` and
/// `x1`. The code uses no stack, no register that must be preserved, and not the platform's `x18`.
pub type Function = unsafe extern "C" fn(*mut Registers, *const u8) -> u32;

const X0: Gpr = Gpr::new(0);
const HEAD: Gpr = Gpr::new(1);
const FUEL: Gpr = Gpr::new(2);
const VALUE: Gpr = Gpr::new(16);
const SPARE: Gpr = Gpr::new(17);

/// NEON is part of the architecture, so `Backend::Baseline` makes no difference.
pub fn assemble(plan: &Plan, _: Backend) -> Option<Assembled> {
    [Jumps::Near, Jumps::Far]
        .into_iter()
        .find_map(|jumps| lower(plan, Arm::new(plan.cells, jumps)))
}

struct Arm {
    code: Assembler,
    cells: Cells,
    width: Width,
    exit: Label,
}

/// A [`Register`] is one of `x3` to `x15`.
fn gpr(register: Register) -> Gpr {
    Gpr::new(register.0 + 3)
}

impl Arm {
    fn new(cells: Cells, jumps: Jumps) -> Self {
        let mut code = Assembler::new(jumps);
        let exit = code.buffer.label();
        search::enter_vectors(&mut code);
        code.copy(X, VALUE, Gpr::new(1));
        code.transfer_pair(Load, [HEAD, FUEL], X0, 0);
        code.jump_indirect(VALUE);
        code.buffer.bind(exit);
        code.transfer_pair(Store, [HEAD, FUEL], X0, 0);
        code.copy(W, X0, VALUE);
        code.ret();
        Self {
            code,
            cells,
            width: width_of(cells),
            exit,
        }
    }

    fn bytes(&self, cells: Offset) -> i32 {
        cells << self.width as u32
    }

    /// `op to, left, value`, for any value.
    fn sum_constant(&mut self, op: Sum, size: Size, to: Gpr, left: Gpr, value: u32) {
        if let Some(value) = Immediate12::new(value.into()) {
            self.code.sum_immediate(op, size, to, left, value);
        } else {
            self.code.constant(SPARE, value.into());
            self.code.sum(op, size, to, left, SPARE);
        }
    }

    /// `to = head + bytes`
    fn address(&mut self, to: Gpr, bytes: i32) {
        let op = if bytes < 0 { Sum::Sub } else { Sum::Add };
        self.sum_constant(op, X, to, HEAD, bytes.unsigned_abs());
    }

    fn transfer(&mut self, op: Transfer, register: Gpr, cell: Offset) {
        let bytes = self.bytes(cell);
        let address = if Address::reaches(self.width, bytes) {
            Address::Offset(HEAD, bytes)
        } else {
            self.code.constant(SPARE, i64::from(bytes) as u64);
            Address::Indexed(HEAD, SPARE)
        };
        self.code.transfer(op, self.width, register, address);
    }

    fn add_into(&mut self, to: Gpr, from: Source) {
        match from {
            Source::Register(from) => self.code.sum(Sum::Add, W, to, to, gpr(from)),
            Source::Constant(value) if value > self.cells.max() / 2 => {
                self.sum_constant(Sum::Sub, W, to, to, self.cells.max() - value + 1);
            }
            Source::Constant(value) => self.sum_constant(Sum::Add, W, to, to, value),
        }
    }
}

impl Target for Arm {
    const REGISTERS: u8 = 13;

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
        match tested {
            Tested::Cell(cell) => self.transfer(Load, VALUE, cell),
            Tested::Register(register) => self.code.zero_extend(self.width, VALUE, gpr(register)),
        }
        if let When::Is(value @ 1..) | When::IsNot(value @ 1..) = when {
            self.sum_constant(Sum::Sub, W, VALUE, VALUE, value);
        }
        match when {
            When::Is(_) => self.code.jump_if(Test::Zero(W, VALUE), to),
            When::IsNot(_) => self.code.jump_if(Test::NonZero(W, VALUE), to),
        }
    }

    fn charge(&mut self, steps: u32, spent: Option<Label>) {
        self.sum_constant(Sum::Subs, X, FUEL, FUEL, steps);
        if let Some(spent) = spent {
            self.code.jump_if(Test::Flags(Condition::Less), spent);
        }
    }

    fn leave(&mut self, code: u32) {
        self.code.constant(VALUE, code.into());
        self.jump(self.exit);
    }

    fn move_head(&mut self, distance: Offset) {
        self.address(HEAD, self.bytes(distance));
    }

    fn load(&mut self, to: Register, cell: Offset) {
        self.transfer(Load, gpr(to), cell);
    }

    fn store(&mut self, cell: Offset, from: Source) {
        let from = match from {
            Source::Register(from) => gpr(from),
            Source::Constant(0) => Gpr::ZERO,
            Source::Constant(value) => {
                self.code.constant(VALUE, value.into());
                VALUE
            }
        };
        self.transfer(Store, from, cell);
    }

    fn add_to_cell(&mut self, cell: Offset, from: Source) {
        self.transfer(Load, VALUE, cell);
        self.add_into(VALUE, from);
        self.transfer(Store, VALUE, cell);
    }

    fn subtract_from_cell(&mut self, cell: Offset, from: Register) {
        self.transfer(Load, VALUE, cell);
        self.code.sum(Sum::Sub, W, VALUE, VALUE, gpr(from));
        self.transfer(Store, VALUE, cell);
    }

    fn set(&mut self, to: Register, from: Source) {
        match from {
            Source::Register(from) => self.code.copy(W, gpr(to), gpr(from)),
            Source::Constant(value) => self.code.constant(gpr(to), value.into()),
        }
    }

    fn add_constant(&mut self, to: Register, value: u32) {
        self.add_into(gpr(to), Source::Constant(value));
    }

    fn scale(&mut self, to: Register, from: Register, factor: u32) {
        self.code.constant(SPARE, factor.into());
        self.code.binary(Binary::Mul, W, gpr(to), gpr(from), SPARE);
    }

    fn compute(&mut self, to: Register, arithmetic: Arithmetic, from: Register) {
        let (code, to, from) = (&mut self.code, gpr(to), gpr(from));
        match arithmetic {
            Arithmetic::Add => code.sum(Sum::Add, X, to, to, from),
            Arithmetic::Subtract => code.sum(Sum::Sub, X, to, to, from),
            Arithmetic::Multiply => code.binary(Binary::Mul, X, to, to, from),
            Arithmetic::Min => {
                code.sum(Sum::Subs, X, Gpr::ZERO, to, from);
                code.select(Select::Csel, X, Condition::Below, to, to, from);
            }
            Arithmetic::Divide => code.binary(Binary::Udiv, W, to, to, from),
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
