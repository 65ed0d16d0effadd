//! Maps machine code and calls it. This is all the unsafe code that there is.

#![allow(unsafe_code)]

use dynasmrt::cache_control::prepare_for_execution;
use dynasmrt::mmap::{ExecutableBuffer, MutableBuffer};

use super::host;
use super::lower::Assembled;
use super::target::{FINISHED, Registers};
use crate::backend::run::cost::Reach;
use crate::backend::run::region::{Entry, Plan, Stretch};
use crate::{Backend, Cells};

pub struct Native {
    code: ExecutableBuffer,
    start: u32,
    /// For each node that can pause, where its code resumes. Zero at the others.
    resumes: Vec<u32>,
    reach: Reach,
    cells: Cells,
}

impl Native {
    /// `None` if the interpreter is asked for, or the system gives no executable memory.
    pub fn compile(plan: &Plan, backend: Backend) -> Option<Self> {
        if backend == Backend::Interpreter {
            return None;
        }
        let Assembled {
            bytes,
            start,
            resumes,
        } = host::assemble(plan, backend)?;
        let mut writable = MutableBuffer::new(bytes.len()).ok()?;
        writable.set_len(bytes.len());
        writable.copy_from_slice(&bytes);
        let code = writable.make_exec().ok()?;
        synchronize_icache(&code);
        prepare_for_execution(&code);
        Some(Self {
            code,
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

#[cfg(not(all(windows, target_arch = "aarch64")))]
use dynasmrt::cache_control::synchronize_icache;

/// `dynasmrt` reads the cache's line size from a system register, which Windows does not allow.
#[cfg(all(windows, target_arch = "aarch64"))]
fn synchronize_icache(code: &[u8]) {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetCurrentProcess() -> isize;
        fn FlushInstructionCache(process: isize, start: *const u8, length: usize) -> i32;
    }
    // SAFETY: the range is a live mapping of this process.
    unsafe { FlushInstructionCache(GetCurrentProcess(), code.as_ptr(), code.len()) };
}
