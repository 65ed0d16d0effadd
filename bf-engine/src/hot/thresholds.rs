//! Every number that decides what is compiled, and when. None changes a result.
//!
//! Users build the engine unoptimized, where compiling an operation costs about as much as
//! interpreting it fifty times. The property tests draw the table at random, so that small programs
//! meet every cut, cap and fallback.

use std::ops::RangeInclusive;

macro_rules! thresholds {
    ($($(#[$reason:meta])* $name:ident = $usual:expr, from $least:literal;)*) => {
        /// The numbers that decide what is compiled, and when.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Thresholds {
            $($(#[$reason])* pub $name: u32,)*
        }

        impl Thresholds {
            /// What every user's run has.
            pub const USUAL: Self = Self { $($name: $usual,)* };

            /// Lets `choose` replace each number, given the range from its least to its usual value.
            pub fn vary(self, mut choose: impl FnMut(u32, RangeInclusive<u32>) -> u32) -> Self {
                Self { $($name: choose(self.$name, $least..=$usual),)* }
            }
        }
    };
}

thresholds! {
    // Counting.

    /// The turns of all loops together before each is counted, which takes memory for each node.
    warm_up = 256, from 0;
    /// Towards the warm-up, a turn of a large loop counts once more for each so many nodes.
    nodes_per_turn = 256, from 1;
    /// The turns after which a loop is hot, and has about paid for its code.
    hot_turns = 32, from 1;
    /// A loop or a scan that averages no more turns is short, and so many are recorded one by one.
    short_turns = 6, from 0;
    /// A short loop waits to turn hot this many times over, in case a loop around it takes it in.
    patience = 8, from 0;
    /// The hops after which a cold scan goes on in compiled code, since one may cross the whole tape.
    cold_hops = 48, from 1;
    /// How often an exit is taken before it gets a superblock of its own.
    hot_exit = 10, from 1;
    /// A loop is small if it has at most this many nodes. The deep passes see no others, being quadratic.
    small_loop = 512, from 0;

    // Recording.

    /// A recording stops at the first test after this many events, since few runs go far one way.
    cut_at_test = 256, from 1;
    /// It stops anywhere after this many.
    cut_anywhere = 1024, from 1;
    /// It also stops once the head has moved this far, which keeps offsets small.
    cut_lead = 1 << 20, from 0;
    /// How many superblocks may hold a node.
    copies = 12, from 1;
    /// A small loop may copy its own nodes so many times as often: only a whole turn gets a shortcut.
    own_copies = 8, from 1;

    // Compiling.

    /// How many places are remembered, which keeps compiling linear and each exit small.
    slots = 24, from 2;
    /// How many registers are used. An update needs three, and one for scratch.
    registers = super::low::Register::COUNT as u32, from 4;
    /// The most events of a turn that the algebra sees.
    turn_events = 512, from 0;
    /// A loop without branches is unrolled to about this many events, to share a move and a charge.
    unrolled_events = 64, from 0;
    /// It is unrolled to no more turns than this, since each has an exit that may grow a superblock.
    unrolled_turns = 8, from 1;
    /// The most turns that are compiled in a row, where each must go another way than the last.
    chained_turns = 8, from 0;
    /// The most that a round trip may have to check each time.
    round_trip_checks = 24, from 0;
    /// What the skipped turns of an endless round trip are charged: far less than they would cost.
    endless_steps = 1 << 26, from 0;

    // Running.

    /// The farthest from the head that code may touch a cell, since all those cells are allocated.
    reach = 1 << 27, from 0;
    /// How far past the cells in use the head may go. Each time that it goes farther costs an exit.
    slack = 4096, from 0;
    /// On a long tape, the slack is the cells in use divided by this.
    slack_divisor = 8, from 1;
    /// The steps of the first slice, which is short for the host's first tick.
    first_slice = 1 << 15, from 1;
    /// Each slice doubles the steps, up to this length.
    longest_slice = 1 << 20, from 1;

    // Paying.

    /// The bytes of variants and code that the smallest program may have.
    room = 48 << 20, from 0;
    /// The events that it may record and compile before its steps must pay for them.
    first_events = 1 << 18, from 0;
    /// What recording and compiling an event takes, in steps.
    event_steps = 8192, from 0;
    /// What an operation of the cold interpreter takes.
    cold_steps = 160, from 1;
    /// After these steps a run is long, and its code may be made anew: programs change their habits.
    first_milestone = 1 << 24, from 1;
    /// Each milestone is this many times the one before.
    milestone_ratio = 16, from 2;
}
