//! The AArch64 back end.
//!
//! | Register | Holds |
//! |---|---|
//! | `x0` | the address of the [`Registers`] |
//! | `x1` | the head |
//! | `x2` | the fuel |
//! | `x16`, `x17` | scratch, within one instruction of the [`Target`] |
//! | `v4`, `v5` | the weights of a byte's bits, and the value that a scan looks for |

// `dynasm!` converts each run-time operand, whether it needs to or not.
#![allow(clippy::useless_conversion)]

mod search;

use dynasmrt::aarch64::Aarch64Relocation;
use dynasmrt::{DynamicLabel as Label, DynasmApi, DynasmLabelApi, VecAssembler};

use super::lower::{Assembled, lower};
use super::target::{Arithmetic, Register, Registers, Source, Target, Tested, When, Window};
use crate::backend::run::region::Plan;
use crate::optimize::ir::Offset;
use crate::{Backend, Cells};

/// The procedure call standard, on which Linux, macOS and Windows agree: arguments in `x0` and
/// `x1`. The code uses no stack, no register that must be preserved, and not the platform's `x18`.
pub type Function = unsafe extern "C" fn(*mut Registers, *const u8) -> u32;

const VALUE: u8 = 16;
const SPARE: u8 = 17;

macro_rules! emit {
    ($target:ident $($code:tt)*) => { dynasmrt::dynasm!($target.code; .arch aarch64 $($code)*) };
}
use emit;

/// Emits the load or store for a cell's width and distance, from their scaled and unscaled names.
macro_rules! emit_access {
    ($target:ident, $register:expr, $cell:expr, $($cells:ident: $scaled:ident $unscaled:ident),*) => {{
        let (register, at) = ($register, $target.bytes($cell));
        match ($target.cells, $cell) {
            $((Cells::$cells, 0..4096) => emit!($target; $scaled W(register), [x1, at as u32]),
            (Cells::$cells, -64..0) => emit!($target; $unscaled W(register), [x1, at]),
            (Cells::$cells, _) => {
                $target.constant(SPARE, u64::from(at as u32));
                emit!($target; $scaled W(register), [x1, W(SPARE), sxtw]);
            })*
        }
    }};
}

/// How far a conditional jump must be able to go.
#[derive(Clone, Copy)]
enum Jumps {
    /// A megabyte, in one instruction.
    Near,
    /// 128 megabytes, by skipping a plain jump.
    Far,
}

/// NEON is part of the architecture, so `Backend::Baseline` makes no difference.
pub fn assemble(plan: &Plan, _: Backend) -> Option<Assembled> {
    [Jumps::Near, Jumps::Far]
        .into_iter()
        .find_map(|jumps| lower(plan, Arm::new(plan.cells, jumps)))
}

struct Arm {
    code: VecAssembler<Aarch64Relocation>,
    cells: Cells,
    jumps: Jumps,
    exit: Label,
}

/// What a conditional jump tests.
#[derive(Clone, Copy)]
enum Condition {
    Zero(u8),
    NonZero(u8),
    /// The flags of the last subtraction.
    Less,
    NotLess,
}

impl Condition {
    fn inverted(self) -> Self {
        match self {
            Self::Zero(register) => Self::NonZero(register),
            Self::NonZero(register) => Self::Zero(register),
            Self::Less => Self::NotLess,
            Self::NotLess => Self::Less,
        }
    }
}

/// A [`Register`] is one of `x3` to `x15`.
fn number(register: Register) -> u8 {
    register.0 + 3
}

impl Arm {
    fn new(cells: Cells, jumps: Jumps) -> Self {
        let mut code = VecAssembler::new(0);
        let exit = code.new_dynamic_label();
        let mut target = Self {
            code,
            cells,
            jumps,
            exit,
        };
        emit!(target
            ;; target.enter_vectors()
            ; mov x16, x1
            ; ldp x1, x2, [x0]
            ; br x16
            ; =>exit
            ; stp x1, x2, [x0]
            ; mov w0, w16
            ; ret
        );
        target
    }

    fn bytes(&self, cells: Offset) -> i32 {
        cells * self.cells.bytes() as i32
    }

    fn constant(&mut self, to: u8, value: u64) {
        let part = |shift: u32| u32::from((value >> shift) as u16);
        emit!(self; movz X(to), part(0));
        for shift in [16, 32, 48] {
            if part(shift) != 0 {
                emit!(self; movk X(to), part(shift), lsl shift);
            }
        }
    }

    /// `to = head + bytes`
    fn address(&mut self, to: u8, bytes: i32) {
        match bytes {
            0..4096 => emit!(self; add XSP(to), x1, bytes as u32),
            -4095..0 => emit!(self; sub XSP(to), x1, bytes.unsigned_abs()),
            _ => {
                self.constant(SPARE, u64::from(bytes as u32));
                emit!(self; add XSP(to), x1, W(SPARE), sxtw);
            }
        }
    }

    fn load_into(&mut self, to: u8, cell: Offset) {
        emit_access!(self, to, cell, U8: ldrb ldurb, U16: ldrh ldurh, U32: ldr ldur);
    }

    fn store_from(&mut self, from: u8, cell: Offset) {
        emit_access!(self, from, cell, U8: strb sturb, U16: strh sturh, U32: str stur);
    }

    fn add_into(&mut self, to: u8, from: Source) {
        match from {
            Source::Register(from) => emit!(self; add W(to), W(to), W(number(from))),
            Source::Constant(value @ ..4096) => emit!(self; add WSP(to), WSP(to), value),
            Source::Constant(value) if self.cells.max() - value < 4095 => {
                emit!(self; sub WSP(to), WSP(to), self.cells.max() - value + 1);
            }
            Source::Constant(value) => {
                self.constant(SPARE, value.into());
                emit!(self; add W(to), W(to), W(SPARE));
            }
        }
    }

    fn truncate_into(&mut self, to: u8, from: u8) {
        match self.cells {
            Cells::U8 => emit!(self; uxtb W(to), W(from)),
            Cells::U16 => emit!(self; uxth W(to), W(from)),
            Cells::U32 => emit!(self; mov W(to), W(from)),
        }
    }

    fn branch(&mut self, condition: Condition, to: Label) {
        match self.jumps {
            Jumps::Near => self.branch_near(condition, to),
            Jumps::Far => {
                let past = self.label();
                self.branch_near(condition.inverted(), past);
                emit!(self; b =>to; =>past);
            }
        }
    }

    fn branch_near(&mut self, condition: Condition, to: Label) {
        match condition {
            Condition::Zero(register) => emit!(self; cbz X(register), =>to),
            Condition::NonZero(register) => emit!(self; cbnz X(register), =>to),
            Condition::Less => emit!(self; b.lt =>to),
            Condition::NotLess => emit!(self; b.ge =>to),
        }
    }
}

impl Target for Arm {
    const REGISTERS: u8 = 13;

    fn offset(&self) -> u32 {
        self.code.offset().0 as u32
    }

    fn label(&mut self) -> Label {
        self.code.new_dynamic_label()
    }

    fn bind(&mut self, label: Label) {
        emit!(self; =>label);
    }

    fn finish(self) -> Option<Vec<u8>> {
        self.code.finalize().ok()
    }

    fn jump(&mut self, to: Label) {
        emit!(self; b =>to);
    }

    fn jump_if(&mut self, tested: Tested, when: When, to: Label) {
        match tested {
            Tested::Cell(cell) => self.load_into(VALUE, cell),
            Tested::Register(register) => self.truncate_into(VALUE, number(register)),
        }
        if let When::Is(value @ 1..) | When::IsNot(value @ 1..) = when {
            self.constant(SPARE, value.into());
            emit!(self; eor W(VALUE), W(VALUE), W(SPARE));
        }
        match when {
            When::Is(_) => self.branch(Condition::Zero(VALUE), to),
            When::IsNot(_) => self.branch(Condition::NonZero(VALUE), to),
        }
    }

    fn charge(&mut self, steps: u32, spent: Option<Label>) {
        if steps < 4096 {
            emit!(self; subs x2, x2, steps);
        } else {
            self.constant(SPARE, steps.into());
            emit!(self; subs x2, x2, X(SPARE));
        }
        if let Some(spent) = spent {
            self.branch(Condition::Less, spent);
        }
    }

    fn leave(&mut self, code: u32) {
        self.constant(VALUE, code.into());
        self.jump(self.exit);
    }

    fn move_head(&mut self, distance: Offset) {
        self.address(1, self.bytes(distance));
    }

    fn load(&mut self, to: Register, cell: Offset) {
        self.load_into(number(to), cell);
    }

    fn store(&mut self, cell: Offset, from: Source) {
        const ZERO: u8 = 31;
        match from {
            Source::Register(from) => self.store_from(number(from), cell),
            Source::Constant(0) => self.store_from(ZERO, cell),
            Source::Constant(value) => {
                self.constant(VALUE, value.into());
                self.store_from(VALUE, cell);
            }
        }
    }

    fn add_to_cell(&mut self, cell: Offset, from: Source) {
        self.load_into(VALUE, cell);
        self.add_into(VALUE, from);
        self.store_from(VALUE, cell);
    }

    fn subtract_from_cell(&mut self, cell: Offset, from: Register) {
        self.load_into(VALUE, cell);
        emit!(self; sub W(VALUE), W(VALUE), W(number(from)));
        self.store_from(VALUE, cell);
    }

    fn set(&mut self, to: Register, from: Source) {
        match from {
            Source::Register(from) => emit!(self; mov W(number(to)), W(number(from))),
            Source::Constant(value) => self.constant(number(to), value.into()),
        }
    }

    fn add_constant(&mut self, to: Register, value: u32) {
        self.add_into(number(to), Source::Constant(value));
    }

    fn scale(&mut self, to: Register, from: Register, factor: u32) {
        self.constant(SPARE, factor.into());
        emit!(self; mul W(number(to)), W(number(from)), W(SPARE));
    }

    fn compute(&mut self, to: Register, arithmetic: Arithmetic, from: Register) {
        let (to, from) = (number(to), number(from));
        match arithmetic {
            Arithmetic::Add => emit!(self; add X(to), X(to), X(from)),
            Arithmetic::Subtract => emit!(self; sub X(to), X(to), X(from)),
            Arithmetic::Multiply => emit!(self; mul X(to), X(to), X(from)),
            Arithmetic::Min => emit!(self; cmp X(to), X(from); csel X(to), X(to), X(from), lo),
            // `udiv` gives zero for a zero divisor.
            Arithmetic::Divide => emit!(self; udiv W(to), W(to), W(from)),
        }
    }

    fn truncate(&mut self, register: Register) {
        self.truncate_into(number(register), number(register));
    }

    fn prepare_search(&mut self, until: u32) {
        self.broadcast(until);
    }

    fn search(&mut self, window: Window, miss: Label) {
        self.match_lanes(window, miss);
        self.move_to_match(window.direction);
    }
}
