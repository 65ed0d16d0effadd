//! Hot code as machine code.
//!
//! [`lower`] turns the IR into the few instructions of a [`target::Target`], and each
//! architecture's directory picks the forms of [`encode`] for those. The code never calls out and
//! takes no signals: it runs until it pauses, and returns.

#[cfg(target_arch = "aarch64")]
mod aarch64;
mod cache;
mod encode;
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
    use super::lower::MAX_REACH;
    use crate::backend::run::region::Plan;
    use crate::optimize::ir::{Node, Op, Origin};
    use crate::{Backend, Cells};

    fn plan(ops: impl IntoIterator<Item = Op>, cells: Cells) -> Plan {
        let origin = Origin { start: 0, end: 0 };
        let nodes = ops.into_iter().map(|op| Node { op, origin });
        Plan::new(nodes.collect(), cells)
    }

    #[test]
    fn offsets_beyond_a_displacement_are_refused() {
        for cells in [Cells::U8, Cells::U16, Cells::U32] {
            let compiles = |op| Native::compile(&plan([op], cells), Backend::Native).is_some();
            let limit = (MAX_REACH / cells.bytes() as i64) as i32;
            for sign in [1, -1] {
                assert!(compiles(Op::add(sign * (limit - 100), 1)));
                for far in [limit, 1 << 30, i32::MAX] {
                    assert!(!compiles(Op::add(sign * far, 1)));
                    assert!(!compiles(Op::Move(sign * far)));
                }
            }
        }
    }

    /// The interpreter stands in without a word, so no other test would notice a failure here.
    #[test]
    fn small_and_huge_loops_become_machine_code() {
        for length in [1, 100_000] {
            let body = (0..length).map(|cell| Op::add(cell, 1));
            let ops = [Op::Loop(0)].into_iter().chain(body).chain([Op::Repeat(0)]);
            let plan = plan(ops, Cells::U8);
            for backend in [Backend::Native, Backend::Baseline] {
                assert!(Native::compile(&plan, backend).is_some());
            }
        }
    }
}
