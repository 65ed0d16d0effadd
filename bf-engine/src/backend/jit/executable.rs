//! Maps machine code and calls it. This module has all the unsafe code that there is.

#![allow(unsafe_code)]

mod instruction_cache;

use memmap2::{Mmap, MmapMut};

use super::host;
use super::lower::Assembled;
use super::target::{FINISHED, Registers};
use crate::backend::run::cost::Reach;
use crate::backend::run::region::{Entry, Plan, Stretch};
use crate::{Backend, Cells};

/// A copy of `bytes` that can be run and no longer written.
fn map(bytes: &[u8]) -> Option<Mmap> {
    let mut writable = MmapMut::map_anon(bytes.len()).ok()?;
    writable.copy_from_slice(bytes);
    let code = writable.make_exec().ok()?;
    instruction_cache::synchronize(&code).ok()?;
    Some(code)
}

pub struct Native {
    code: Mmap,
    start: u32,
    /// For each node that can pause, where its code resumes. Zero at the others.
    resumes: Vec<u32>,
    reach: Reach,
    cells: Cells,
}

impl Native {
    /// `None` if the interpreter is asked for, an offset or a jump is too long to encode, or the
    /// system gives no executable memory.
    pub fn compile(plan: &Plan, backend: Backend) -> Option<Self> {
        if backend == Backend::Interpreter {
            return None;
        }
        let Assembled {
            bytes,
            start,
            resumes,
        } = host::assemble(plan, backend)?;
        Some(Self {
            code: map(&bytes)?,
            start,
            resumes,
            reach: plan.costs.reach,
            cells: plan.cells,
        })
    }

    /// Runs from `entry` to the next pause, with the head in the middle of `tape`.
    #[inline]
    pub fn run(&self, entry: Entry, tape: &mut [u8], fuel: i64) -> Stretch {
        let offset = match entry {
            Entry::Start => self.start,
            Entry::Resume(at) => self.resumes[at as usize],
        };
        let shift = self.cells.bytes().trailing_zeros();
        let middle = tape.len() >> shift >> 1;
        assert!(offset != 0 && middle as i64 >= self.reach.with_fuel(fuel));
        let head = tape.as_mut_ptr().wrapping_add(middle << shift);
        let mut registers = Registers { head, fuel };
        let code = self.code.as_ptr();
        // SAFETY: the code starts with a function of this type, which saves what its calling
        // convention asks and jumps to the entry: one that `lower` made, as checked above. It
        // touches only `registers`, its own stack frame and the cells within reach of the head,
        // which the check above keeps inside `tape`. `self` keeps it mapped.
        let paused = unsafe {
            let function = std::mem::transmute::<*const u8, host::Function>(code);
            function(&raw mut registers, code.wrapping_add(offset as usize))
        };
        let moved = (registers.head.addr() as i64 - head.addr() as i64) >> shift;
        Stretch {
            paused: (paused != FINISHED).then_some(paused),
            moved,
            fuel: registers.fuel,
        }
    }
}
