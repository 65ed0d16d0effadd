//! Spells searches: with vectors where the cells lie close, and otherwise a few cells at a time.

use super::body::{Body, FUEL, HEAD, Label, SCRATCH, START};
use crate::hot::low::{ExitId, Search, Spot, Tested, When};
use crate::optimize::ir::Place;

/// The bytes that one round of a vector search tests. Each gets a bit of an `i32`.
const ROUND: i32 = 32;
/// The cells that any other search tests between two looks at the window.
const HOPS: u8 = 4;

impl Body {
    pub fn search(&mut self, search: Search, head_start: Option<Spot>, outside: ExitId) {
        // Each way out of the window leads to the one exit at the end.
        let done = self.block();
        if let Some(spot) = head_start {
            self.skip_to(spot, search);
            self.is_outside(search.stride);
            self.jump_if(done);
        }
        self.hop(search, search.singles, done);
        self.code().local_get(HEAD).local_set(START);
        let (found, again) = (self.block(), self.repeat());
        self.is_outside(search.stride);
        self.jump_if(done);
        if search.is_dense(self.cells) {
            self.round(search, found);
        } else {
            self.hop(search, search.chunk().min(HOPS), found);
        }
        self.jump(again);
        self.end();
        self.end();
        self.is_outside(search.stride);
        self.jump_if(done);
        self.charge_travel(search);
        self.end();
        self.exit_if_outside(search.stride, outside);
    }

    /// Moves the head to `spot`, unless that lies behind it.
    fn skip_to(&mut self, spot: Spot, search: Search) {
        let mut code = self.spot(spot);
        code.local_tee(START).local_get(HEAD);
        code.local_get(START).local_get(HEAD);
        match search.stride {
            ..0 => code.i32_lt_s(),
            _ => code.i32_gt_s(),
        };
        code.select().local_set(HEAD);
    }

    /// Tests `count` cells one by one, and moves past each that does not match.
    fn hop(&mut self, search: Search, count: u8, found: Label) {
        let tested = Tested::Memory(Place::Cell(search.cell));
        for _ in 0..count {
            self.test(tested, When::Is(search.until));
            self.jump_if(found);
            self.move_head(search.stride);
        }
    }

    /// Likewise for all the cells in [`ROUND`] bytes, at once.
    fn round(&mut self, search: Search, found: Label) {
        let (size, stride) = (self.bytes(1), self.bytes(search.stride));
        let count = (ROUND - size) / stride.abs() + 1;
        // The byte at which the first cell to be tested starts.
        let first = if stride < 0 { ROUND - size } else { 0 };
        let sought = u128::MAX / u128::from(self.cells.max()) * u128::from(search.until);
        for half in [0, ROUND / 2] {
            let access = self.cell(search.cell + (half - first) / size);
            let mut code = self.code();
            code.local_get(HEAD).v128_load(access);
            code.v128_const(sought as i128);
            self.equal_lanes();
            self.code().i8x16_bitmask().i32_const(half).i32_shl();
        }
        let lanes = (0..count).fold(0, |lanes, hop| lanes | 1 << (first + hop * stride));
        let mut code = self.code();
        code.i32_or().i32_const(lanes).i32_and().local_tee(SCRATCH);
        self.when();
        let mut code = self.code();
        code.local_get(HEAD).local_get(SCRATCH);
        match stride {
            ..0 => code.i32_clz().i32_sub().i32_const(size - 1).i32_add(),
            _ => code.i32_ctz().i32_add(),
        };
        code.local_set(HEAD);
        self.jump(found);
        self.end();
        self.move_head(search.stride * count);
    }

    /// Charges the way from [`START`] to the head.
    fn charge_travel(&mut self, search: Search) {
        let (shift, mut code) = (search.shift(self.cells), self.code());
        code.local_get(FUEL);
        match search.stride {
            ..0 => code.local_get(START).local_get(HEAD),
            _ => code.local_get(HEAD).local_get(START),
        };
        code.i32_sub().i64_extend_i32_u();
        code.i64_const(shift.into()).i64_shr_u();
        code.i64_sub().local_set(FUEL);
    }
}
