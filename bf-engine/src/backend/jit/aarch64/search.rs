//! NEON scans: 64 bytes become 64 bits in `x16`, one for each byte of a cell that matches.

use dynasmrt::{DynamicLabel as Label, DynasmApi};

use super::{Arm, Condition, SPARE, VALUE, emit};
use crate::Cells;
use crate::backend::jit::target::{Direction, Window, repeated};

impl Arm {
    pub(super) fn enter_vectors(&mut self) {
        self.constant(VALUE, u64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
        emit!(self; dup v4.d2, x16);
    }

    pub(super) fn broadcast(&mut self, value: u32) {
        self.constant(VALUE, repeated(value, self.cells).into());
        emit!(self; dup v5.s4, w16);
    }

    /// Leaves the lanes that match in `x16`, or jumps to `miss` if there are none.
    pub(super) fn match_lanes(&mut self, window: Window, miss: Label) {
        self.address(VALUE, window.start);
        emit!(self; ld1 {v0.b16 * 4}, [x16]);
        for part in 0..4u8 {
            match self.cells {
                Cells::U8 => emit!(self; cmeq V(part).b16, V(part).b16, v5.b16),
                Cells::U16 => emit!(self; cmeq V(part).h8, V(part).h8, v5.h8),
                Cells::U32 => emit!(self; cmeq V(part).s4, V(part).s4, v5.s4),
            }
            emit!(self; and V(part).b16, V(part).b16, v4.b16);
        }
        // NEON cannot gather one bit of each byte, but three pairwise sums of the weights do that.
        emit!(self
            ; addp v0.b16, v0.b16, v1.b16
            ; addp v2.b16, v2.b16, v3.b16
            ; addp v0.b16, v0.b16, v2.b16
            ; addp v0.b16, v0.b16, v0.b16
            ; fmov x16, d0
            ;; self.constant(SPARE, window.lanes)
            ; and x16, x16, x17
        );
        self.branch(Condition::Zero(VALUE), miss);
    }

    pub(super) fn move_to_match(&mut self, direction: Direction) {
        match direction {
            Direction::Right => emit!(self; rbit x16, x16; clz x16, x16; add x1, x1, x16),
            Direction::Left => {
                self.address(1, self.bytes(1) - 1);
                emit!(self; clz x16, x16; sub x1, x1, x16);
            }
        }
    }
}
