//! NEON scans: 64 bytes become 64 bits in `x16`, one for each byte of a cell that matches.

use super::{Arm, HEAD, SPARE, VALUE};
use crate::backend::jit::encode::aarch64::Size::X;
use crate::backend::jit::encode::aarch64::{
    Assembler, Lanewise, Logical, Sum, Test, Transfer, Unary, Vector,
};
use crate::backend::jit::encode::{Label, Width};
use crate::backend::jit::target::{Direction, Window, repeated};

const WEIGHTS: Vector = Vector::new(4);
const SOUGHT: Vector = Vector::new(5);

pub fn enter_vectors(code: &mut Assembler) {
    code.constant(VALUE, u64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
    code.broadcast(Width::Bits64, WEIGHTS, VALUE);
}

impl Arm {
    pub(super) fn broadcast(&mut self, value: u32) {
        self.code
            .constant(VALUE, repeated(value, self.cells).into());
        self.code.broadcast(Width::Bits32, SOUGHT, VALUE);
    }

    /// Leaves the lanes that match in `x16`, or jumps to `miss` if there are none.
    pub(super) fn match_lanes(&mut self, window: Window, miss: Label) {
        self.address(VALUE, window.start);
        let code = &mut self.code;
        let parts @ [v0, v1, v2, v3] = [0, 1, 2, 3].map(Vector::new);
        code.transfer_four_vectors(Transfer::Load, v0, VALUE);
        for part in parts {
            code.lanewise(Lanewise::Equal(self.width), part, part, SOUGHT);
            code.lanewise(Lanewise::And, part, part, WEIGHTS);
        }
        // NEON cannot gather one bit of each byte, but three pairwise sums of the weights do that.
        for (to, other) in [(v0, v1), (v2, v3), (v0, v2), (v0, v0)] {
            code.lanewise(Lanewise::PairwiseAdd(Width::Bits8), to, to, other);
        }
        code.move_from_vector(VALUE, v0);
        code.constant(SPARE, window.lanes);
        code.logical(Logical::And, X, VALUE, VALUE, SPARE);
        code.jump_if(Test::Zero(X, VALUE), miss);
    }

    pub(super) fn move_to_match(&mut self, direction: Direction) {
        let op = match direction {
            Direction::Right => {
                self.code.unary(Unary::Rbit, X, VALUE, VALUE);
                Sum::Add
            }
            Direction::Left => {
                self.address(HEAD, self.bytes(1) - 1);
                Sum::Sub
            }
        };
        self.code.unary(Unary::Clz, X, VALUE, VALUE);
        self.code.sum(op, X, HEAD, HEAD, VALUE);
    }
}
