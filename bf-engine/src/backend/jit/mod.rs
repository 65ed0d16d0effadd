//! Hot code as machine code.
//!
//! [`lower`] turns the IR into the few instructions of a [`target::Target`], and each
//! architecture's directory encodes those. The code never calls out and takes no signals: it runs
//! until it pauses, and returns. Its pages are never writable and executable at once.

#[cfg(target_arch = "aarch64")]
mod aarch64;
mod cache;
mod executable;
mod lower;
mod scan;
mod target;
mod update;
#[cfg(target_arch = "x86_64")]
mod x86_64;

#[cfg(target_arch = "aarch64")]
use aarch64 as host;
#[cfg(target_arch = "x86_64")]
use x86_64 as host;

pub use executable::Native;

#[cfg(test)]
mod tests {
    use super::Native;
    use crate::backend::run::region::Plan;
    use crate::optimize::ir::{Node, Op, Origin};
    use crate::{Backend, Cells};

    /// The interpreter stands in without a word, so no other test would notice a failure here.
    #[test]
    fn small_and_huge_loops_become_machine_code() {
        for length in [1, 100_000] {
            let body = (0..length).map(|cell| Op::add(cell, 1));
            let ops = [Op::Loop(0)].into_iter().chain(body).chain([Op::Repeat(0)]);
            let origin = Origin { start: 0, end: 0 };
            let plan = Plan::new(ops.map(|op| Node { op, origin }).collect(), Cells::U8);
            for backend in [Backend::Native, Backend::Baseline] {
                assert!(Native::compile(&plan, backend).is_some());
            }
        }
    }
}
