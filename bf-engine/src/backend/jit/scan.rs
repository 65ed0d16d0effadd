//! Lowers scans. Most end within a few cells, so those are tested one by one, and only a longer
//! scan pays for vector instructions.

use super::encode::Label;
use super::lower::Lowering;
use super::target::{Direction, Target, Tested, When, Window};
use crate::backend::run::cost::ScanPlan;
use crate::optimize::ir::Offset;

impl<T: Target> Lowering<'_, T> {
    /// Lowers a scan that jumps to `spent` if it runs out of fuel.
    pub fn scan(&mut self, cell: Offset, stride: Offset, until: u32, spent: Label) {
        let plan = ScanPlan::of(stride, self.plan.cells);
        let size = self.plan.cells.bytes() as i32;
        let target = &mut self.target;
        // No test waits for a move: a match after `n` hops jumps to where `n` moves are left.
        let ladder = plan.singles.max(if plan.windowed { 0 } else { plan.chunk });
        let rungs: Vec<Label> = (0..ladder).map(|_| target.label()).collect();
        let (chunk, done) = (target.label(), rungs[0]);
        let test_each = |target: &mut T, count: i32| {
            for (hops, &rung) in (0..count).zip(&rungs) {
                target.jump_if(Tested::Cell(cell + hops * stride), When::Is(until), rung);
            }
        };
        test_each(target, plan.singles);
        if plan.windowed {
            target.prepare_search(until);
        }
        target.move_head(stride * (plan.singles - plan.chunk));
        target.bind(chunk);
        target.move_head(stride * plan.chunk);
        target.charge(plan.steps, Some(spent));
        if plan.windowed {
            target.search(window(cell * size, stride * size, size, plan.chunk), chunk);
            target.jump(done);
        } else {
            test_each(target, plan.chunk);
            target.jump(chunk);
        }
        for &rung in rungs[1..].iter().rev() {
            target.bind(rung);
            target.move_head(stride);
        }
        target.bind(done);
    }
}

/// The window that holds `count` cells from `cell` on. Distances are in bytes.
fn window(cell: i32, stride: i32, size: i32, count: i32) -> Window {
    let (direction, first) = match stride {
        1.. => (Direction::Right, 0),
        _ => (Direction::Left, ScanPlan::WINDOW - size),
    };
    let lanes = (0..count).fold(0, |lanes, turn| lanes | 1 << (first + turn * stride));
    Window {
        start: cell - first,
        lanes,
        direction,
    }
}
