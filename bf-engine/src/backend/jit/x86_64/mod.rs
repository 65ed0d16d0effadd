//! The x86-64 back end.
//!
//! | Register | Holds |
//! |---|---|
//! | `rdi` | the head |
//! | `rsi` | the fuel |
//! | `rax`, `rdx` | scratch, within one instruction of the [`Target`] |
//! | `xmm2`, `xmm3` | zero, and the value that a scan looks for |

// `dynasm!` converts each run-time operand, whether it needs to or not.
#![allow(clippy::useless_conversion)]

mod search;

use dynasmrt::x64::X64Relocation;
use dynasmrt::{DynamicLabel as Label, DynasmApi, DynasmLabelApi, VecAssembler};

use super::lower::{Assembled, lower};
use super::target::{Arithmetic, Register, Registers, Source, Target, Tested, When, Window};
use crate::backend::run::region::Plan;
use crate::optimize::ir::Offset;
use crate::{Backend, Cells};
use search::Vectors;

/// System V's convention on every system, Windows too: arguments in `rdi` and `rsi`; `rbx`, `rbp`
/// and `r12` to `r15` preserved; no vector register preserved.
pub type Function = unsafe extern "sysv64" fn(*mut Registers, *const u8) -> u32;

/// The machine's number for each [`Register`]: `rcx`, `rbx`, `rbp`, then `r8` to `r15`.
const NUMBERS: [u8; 11] = [1, 3, 5, 8, 9, 10, 11, 12, 13, 14, 15];

macro_rules! emit {
    ($target:ident $($code:tt)*) => { dynasmrt::dynasm!($target.code; .arch x64 $($code)*) };
}
use emit;

/// Emits one of three lines, for cells of one, two or four bytes.
macro_rules! emit_sized {
    ($target:ident ($($byte:tt)*) ($($word:tt)*) ($($dword:tt)*)) => {
        match $target.cells {
            Cells::U8 => emit!($target; $($byte)*),
            Cells::U16 => emit!($target; $($word)*),
            Cells::U32 => emit!($target; $($dword)*),
        }
    };
}
use emit_sized;

/// Emits an instruction whose operands are a cell and a [`Source`].
macro_rules! emit_on_cell {
    ($target:ident, $instruction:ident, $cell:expr, $source:expr) => {{
        let at = $target.bytes($cell);
        match ($source, i8::try_from(at)) {
            (source, Ok(near)) => emit_on_cell!(@ $target, $instruction, [BYTE rdi + near], source),
            (source, Err(_)) => emit_on_cell!(@ $target, $instruction, [rdi + at], source),
        }
    }};
    (@ $target:ident, $instruction:ident, $cell:tt, $source:ident) => {
        match $source {
            Source::Constant(value) => emit_sized!($target
                ($instruction BYTE $cell, value as i8)
                ($instruction WORD $cell, value as i16)
                ($instruction DWORD $cell, value as i32)),
            Source::Register(from) => emit_sized!($target
                ($instruction $cell, Rb(number(from)))
                ($instruction $cell, Rw(number(from)))
                ($instruction $cell, Rd(number(from)))),
        }
    };
}

pub fn assemble(plan: &Plan, backend: Backend) -> Option<Assembled> {
    lower(plan, X86::new(plan.cells, Vectors::for_backend(backend)))
}

struct X86 {
    code: VecAssembler<X64Relocation>,
    cells: Cells,
    vectors: Vectors,
    /// The vector register that holds what the current scan looks for.
    sought: u8,
    exit: Label,
}

#[inline(always)]
fn number(register: Register) -> u8 {
    NUMBERS[register.0 as usize]
}

impl X86 {
    fn new(cells: Cells, vectors: Vectors) -> Self {
        let mut code = VecAssembler::new(0);
        let exit = code.new_dynamic_label();
        let mut target = Self {
            code,
            cells,
            vectors,
            sought: 0,
            exit,
        };
        emit!(target
            ; push rbx ; push rbp ; push r12 ; push r13 ; push r14 ; push r15
            ; push rdi
            ; mov rax, rsi
            ; mov rsi, [rdi + 8]
            ; mov rdi, [rdi]
            ;; target.enter_vectors()
            ; jmp rax
            ; =>exit
            ;; target.leave_vectors()
            ; pop rdx
            ; mov [rdx], rdi
            ; mov [rdx + 8], rsi
            ; pop r15 ; pop r14 ; pop r13 ; pop r12 ; pop rbp ; pop rbx
            ; ret
        );
        target
    }

    #[inline(always)]
    fn bytes(&self, cells: Offset) -> i32 {
        cells * self.cells.bytes() as i32
    }
}

impl Target for X86 {
    const REGISTERS: u8 = NUMBERS.len() as u8;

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
        emit!(self; jmp =>to);
    }

    fn jump_if(&mut self, tested: Tested, when: When, to: Label) {
        let (When::Is(value) | When::IsNot(value)) = when;
        match tested {
            Tested::Cell(cell) => emit_on_cell!(self, cmp, cell, Source::Constant(value)),
            Tested::Register(register) => emit_sized!(self
                (cmp Rb(number(register)), value as i8)
                (cmp Rw(number(register)), value as i16)
                (cmp Rd(number(register)), value as i32)),
        }
        match when {
            When::Is(_) => emit!(self; je =>to),
            When::IsNot(_) => emit!(self; jne =>to),
        }
    }

    fn charge(&mut self, steps: u32, spent: Option<Label>) {
        match i8::try_from(steps) {
            Ok(steps) => emit!(self; sub rsi, BYTE steps),
            Err(_) => emit!(self; sub rsi, steps as i32),
        }
        if let Some(spent) = spent {
            emit!(self; jl =>spent);
        }
    }

    fn leave(&mut self, code: u32) {
        emit!(self; mov eax, code as i32; jmp =>self.exit);
    }

    fn move_head(&mut self, distance: Offset) {
        let bytes = self.bytes(distance);
        match i8::try_from(bytes) {
            Ok(bytes) => emit!(self; add rdi, BYTE bytes),
            Err(_) => emit!(self; add rdi, bytes),
        }
    }

    fn load(&mut self, to: Register, cell: Offset) {
        let (to, at) = (number(to), self.bytes(cell));
        match i8::try_from(at) {
            Ok(near) => emit_sized!(self
                (movzx Rd(to), BYTE [BYTE rdi + near])
                (movzx Rd(to), WORD [BYTE rdi + near])
                (mov Rd(to), [BYTE rdi + near])),
            Err(_) => emit_sized!(self
                (movzx Rd(to), BYTE [rdi + at])
                (movzx Rd(to), WORD [rdi + at])
                (mov Rd(to), [rdi + at])),
        }
    }

    fn store(&mut self, cell: Offset, from: Source) {
        emit_on_cell!(self, mov, cell, from);
    }

    fn add_to_cell(&mut self, cell: Offset, from: Source) {
        emit_on_cell!(self, add, cell, from);
    }

    fn subtract_from_cell(&mut self, cell: Offset, from: Register) {
        emit_on_cell!(self, sub, cell, Source::Register(from));
    }

    fn set(&mut self, to: Register, from: Source) {
        match from {
            Source::Constant(value) => emit!(self; mov Rd(number(to)), value as i32),
            Source::Register(from) => emit!(self; mov Rd(number(to)), Rd(number(from))),
        }
    }

    fn add_constant(&mut self, to: Register, value: u32) {
        emit!(self; add Rd(number(to)), value as i32);
    }

    fn scale(&mut self, to: Register, from: Register, factor: u32) {
        let (to, from) = (number(to), number(from));
        match factor {
            2 => emit!(self; lea Rd(to), [Rq(from) + Rq(from)]),
            _ => emit!(self; imul Rd(to), Rd(from), factor as i32),
        }
    }

    fn compute(&mut self, to: Register, arithmetic: Arithmetic, from: Register) {
        let (to, from) = (number(to), number(from));
        match arithmetic {
            Arithmetic::Add => emit!(self; add Rq(to), Rq(from)),
            Arithmetic::Subtract => emit!(self; sub Rq(to), Rq(from)),
            Arithmetic::Multiply => emit!(self; imul Rq(to), Rq(from)),
            Arithmetic::Min => emit!(self; cmp Rq(to), Rq(from); cmova Rq(to), Rq(from)),
            Arithmetic::Divide => {
                let done = self.label();
                emit!(self
                    ; xor eax, eax
                    ; test Rd(from), Rd(from)
                    ; jz BYTE =>done
                    ; mov eax, Rd(to)
                    ; xor edx, edx
                    ; div Rd(from)
                    ; =>done
                    ; mov Rd(to), eax
                );
            }
        }
    }

    fn truncate(&mut self, register: Register) {
        let register = number(register);
        emit_sized!(self
            (movzx Rd(register), Rb(register))
            (movzx Rd(register), Rw(register))
            (mov Rd(register), Rd(register)));
    }

    fn prepare_search(&mut self, until: u32) {
        self.broadcast(until);
    }

    fn search(&mut self, window: Window, miss: Label) {
        self.match_lanes(window, miss);
        self.move_to_match(window.direction);
    }
}
