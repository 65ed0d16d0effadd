//! Thresholds under which small programs reach every path of the engine.

use bf_engine::Thresholds;

/// Everything happens within about this many steps, and no cap is lowered.
pub fn hasty(steps: u32) -> Thresholds {
    Thresholds {
        warm_up: 0,
        hot_turns: 1 + steps / 4,
        hot_exit: 1 + steps / 8,
        cold_hops: 8 + steps,
        slack: steps,
        first_slice: 8 * steps + 1,
        longest_slice: 8 * steps + 1,
        first_milestone: 128 + 16 * steps,
        event_steps: 0,
        cold_steps: 1,
        ..Thresholds::USUAL
    }
}

/// As [`hasty`], but `seed` draws none, a few or many of the numbers from their whole ranges. Each
/// length in bits is as likely as another, so tiny numbers are common.
pub fn drawn(steps: u32, seed: u16) -> Thresholds {
    let mut state = u64::from(seed);
    let mut below = |end: u32| {
        state = state
            .wrapping_mul(0x5851_f42d_4c95_7f2d)
            .wrapping_add(0x1405_7b7e_f767_814f);
        (((state >> 32) * u64::from(end)) >> 32) as u32
    };
    let sixteenths = [0, 2, 4, 8][usize::from(seed % 4)];
    hasty(steps).vary(|number, range| {
        if below(16) >= sixteenths {
            return number;
        }
        let width = range.end() - range.start();
        let bits = below(width.ilog2() + 2);
        range.start() + below(1 << bits).min(width)
    })
}
