//! A random turn is recorded on one tape, and its code is run on others, where what it assumed may no
//! longer hold. Whole programs seldom have so many tests and updates on so few cells.

use std::cell::Cell;

use bf_trials::seeded;
use proptest::prelude::any;

use crate::hot::compile::turn::{self, Turn};
use crate::hot::compile::{Builder, Reason, State};
use crate::hot::low::{Defined, ExitId, Line, Search};
use crate::hot::record::{Event, Test};
use crate::hot::run::Linked;
use crate::hot::verify::verify;
use crate::machine::host::Buffers;
use crate::machine::metered::Machine;
use crate::machine::outcome::Ran;
use crate::optimize::algebra::Truth;
use crate::optimize::ir::{Node, Offset, Op, Operand, Operator, Origin, Place, Temps};
use crate::program::limits::Limits;
use crate::{Backend, Cells, Rules, Settings, Thresholds};

const NODE: Node = Node {
    op: Op::Move(0),
    origin: Origin { start: 0, end: 0 },
};
/// The cells on each side of the head that start with a value.
const FILLED: i64 = 90;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
    Arithmetic,
    Counting,
    Travel,
    RoundTrip,
}

struct Dice(u64);

impl Dice {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        self.0 = self.0.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        choices[(self.0 >> 33) as usize % choices.len()]
    }

    fn value(&mut self) -> u32 {
        self.pick(&[0, 0, 1, 1, 2, 3, 7, 128, 254, 255])
    }

    /// An update, a move, a scan, or an [`Op::If`] for a test.
    fn op(&mut self, style: Style) -> Op {
        let [cell, from] = [(); 2].map(|()| self.pick(&[0, 1, 1, 2, -1, -2]));
        let (place, factor) = (Place::Cell(cell), self.pick(&[1, 1, 1, 255, 2, 3, 128]));
        let scaled =
            |operator| Op::Update(place, operator, Operand::Scaled(Place::Cell(from), factor));
        let add = Op::add(cell, self.pick(&[1, 255, 255, 2, 253]));
        let (set, test) = (Op::set(cell, self.pick(&[0, 0, 1])), Op::If(place));
        let (copy, sum) = (scaled(Operator::Set), scaled(Operator::Add));
        let rare = scaled(self.pick(&[
            Operator::Multiply,
            Operator::Multiply,
            Operator::Min,
            Operator::Divide,
            Operator::SaturatingAdd,
            Operator::SaturatingSub,
        ]));
        let shift = Op::Move(self.pick(&[1, -1, 2, -3]));
        let scan = Search::new(cell, self.pick(&[1, -1, 2, -2, 2, -2, 3, -3]), 0).scan();
        match style {
            Style::Arithmetic => {
                self.pick(&[add, add, set, copy, copy, sum, sum, rare, test, test, test])
            }
            Style::Counting => self.pick(&[add, add, set, copy, sum, test, test]),
            Style::Travel => self.pick(&[add, set, set, copy, sum]),
            Style::RoundTrip => self.pick(&[add, add, test, shift, scan, scan, scan]),
        }
    }
}

/// What the events mean.
#[derive(Clone)]
struct Plain {
    tape: Vec<u32>,
    head: i64,
}

impl Plain {
    const ORIGIN: i64 = 1000;

    fn cell(&mut self, place: Place) -> &mut u32 {
        &mut self.tape[(Self::ORIGIN + self.head + i64::from(place.cell().unwrap())) as usize]
    }

    /// Does `op`, and returns it as an event.
    fn record(&mut self, op: Op) -> Event {
        match op {
            Op::Update(to, operator, operand) => {
                let operand = match operand {
                    Operand::Constant(number) => number.into(),
                    Operand::Scaled(from, factor) => u64::from(*self.cell(from) * factor),
                };
                *self.cell(to) = operator.apply(*self.cell(to), operand, 255);
            }
            Op::Move(distance) => self.head += i64::from(distance),
            Op::Scan {
                cell,
                stride,
                until,
            } => {
                while *self.cell(Place::Cell(cell)) != until {
                    self.head += i64::from(stride);
                }
                return Event::Searches {
                    search: Search::new(cell, stride, until),
                    node: 0,
                };
            }
            Op::If(place) | Op::IfZero(place) => {
                let truth = Truth::of(*self.cell(place));
                return Event::Finds(Test {
                    place,
                    truth,
                    otherwise: 0,
                    hop: 0,
                });
            }
            _ => unreachable!(),
        }
        Event::Does(op)
    }

    /// Follows `ops`, and returns the index of the first test that has another result.
    fn follow(&mut self, ops: &[Op]) -> Option<usize> {
        (ops.iter()).position(
            |&op| matches!(self.record(op), Event::Finds(it) if it.truth.test(it.place) != op),
        )
    }

    fn is(&self, machine: &Machine) -> bool {
        let same = |at: i64| self.tape[(Self::ORIGIN + at) as usize] == machine.tape.get(at);
        self.head == machine.head
            && (self.head.min(0) - FILLED..self.head.max(0) + FILLED).all(same)
    }

    fn machine<'a>(&self, host: &'a mut Buffers) -> Machine<'a> {
        let mut machine = Settings::run_time(Rules::default(), Limits::RUN_TIME).machine(host);
        (machine.head, machine.meter.fuel) = (self.head, 1 << 40);
        for at in -FILLED..FILLED {
            assert!(
                machine
                    .tape
                    .set(at, self.tape[(Self::ORIGIN + at) as usize])
                    .is_ok()
            );
        }
        machine
    }
}

/// A tape, and a turn that starts with the test of its loop.
fn case(dice: &mut Dice, style: Style) -> (Plain, Vec<Event>) {
    let stride: Offset = dice.pick(&[1, -1, 2, -2, 3]);
    let record = [(); 3].map(|()| dice.value());
    let mut plain = Plain {
        tape: vec![0; 2 * Plain::ORIGIN as usize],
        head: 0,
    };
    for at in -FILLED..FILLED {
        plain.tape[(Plain::ORIGIN + at) as usize] = match style {
            Style::Travel => record[at.rem_euclid(stride.into()) as usize],
            _ => dice.value(),
        };
    }
    *plain.cell(Place::Cell(0)) = dice.pick(&[2, 3, 9, 40, 200]);

    let length = dice.pick(&[2, 3, 4, 6, 9, 18]) / if style == Style::Travel { 2 } else { 1 };
    let mut ops = vec![Op::If(Place::Cell(0))];
    ops.extend(
        dice.pick(&[Some(255), Some(255), Some(1), None])
            .map(|step| Op::add(0, step)),
    );
    ops.extend((0..length).map(|_| dice.op(style)));
    let mut recorder = plain.clone();
    let mut events: Vec<_> = ops.into_iter().map(|op| recorder.record(op)).collect();
    let last = if style == Style::Travel {
        stride
    } else {
        -recorder.head as Offset
    };
    events.push(Event::Does(Op::Move(last)));
    (plain, events)
}

/// Returns what ran, and how often the code took more turns than it holds.
fn agrees(seed: u64, style: Style) -> (Ran, u32) {
    let mut dice = Dice(seed);
    let (start, mut events) = case(&mut dice, style);
    let (slots, registers) = dice.pick(&[(24, 9), (24, 9), (24, 4), (3, 5)]);
    let thresholds = Thresholds {
        slots,
        registers,
        slack: 300,
        ..Thresholds::USUAL
    };
    let one = turn::ops(&events).unwrap();
    let turn = Turn::of_root(one.clone());
    let mut builder = Builder::new(
        State::default(),
        ExitId(0),
        Rules::default(),
        &thresholds,
        super::PRICES,
    );
    let mut after = start.clone();
    after.follow(&one);
    turn::compile(
        &mut builder,
        &mut events,
        0,
        Some(turn),
        &mut after.machine(&mut Buffers::default()),
    );
    let needs = builder
        .exits
        .iter()
        .map(|exit| exit.needs(Temps::NONE))
        .collect();
    let line = Line {
        instructions: builder.code,
        first_exit: ExitId(0),
        given: Defined::NONE,
        needs,
    };
    let mut code = Linked::new(
        Cells::U8,
        dice.pick(&[Backend::Interpreter, Backend::Interpreter, Backend::Native]),
        &thresholds,
    );
    let entry = code.add(verify(line, Cells::U8, &thresholds).unwrap());

    let (mut ran, mut skips) = (Ran::default(), 0);
    for changes in [0, 1, 1, 2, 2, 4] {
        let mut plain = start.clone();
        for _ in 0..changes {
            let near = dice.pick(&[0, 1, 2, 3, 4, -1, -2, -3]);
            let cell = near
                * if style == Style::Travel {
                    dice.pick(&[5, 7, 11])
                } else {
                    1
                };
            *plain.cell(Place::Cell(cell)) = dice.value();
        }
        let mut host = Buffers::default();
        let mut machine = plain.machine(&mut host);
        machine.compiled.ran = ran;
        let exit =
            &builder.exits[code.run(entry.address, &mut machine, &NODE).ok().unwrap().0 as usize];
        assert!(
            exit.state
                .catch_up(&mut machine, code.registers(), &NODE)
                .is_ok()
        );
        ran = machine.compiled.ran;

        let differs = plain.follow(&turn::ops(&events).unwrap());
        match exit.reason {
            Reason::Differs { event } => {
                assert!(differs == Some(event) && plain.is(&machine), "{one:?}")
            }
            _ => assert_eq!(differs, None, "{one:?}"),
        }
        skips += u32::from(!plain.is(&machine));
        let mut turns = 0..1000;
        while !plain.is(&machine) {
            assert!(
                plain.follow(&one).is_none() && turns.next().is_some(),
                "{one:?}"
            );
        }
    }
    (ran, skips)
}

/// Asserts that in at least a fiftieth of `cases` the code did what `count` counts.
fn is_sound(cases: u32, style: Style, count: fn(Ran, u32) -> bool) {
    let reached = Cell::new(0);
    seeded::check(cases, any::<u64>(), |seed| {
        let (ran, skips) = agrees(seed, style);
        reached.set(reached.get() + u32::from(count(ran, skips)));
    });
    assert!(
        reached.get() >= cases / 50,
        "only {} turns tried it",
        reached.get()
    );
}

#[test]
fn arithmetic_and_guards_do_what_the_events_do() {
    is_sound(6000, Style::Arithmetic, |ran, _| ran.interpreted > 0);
}

#[test]
fn a_shortcut_skips_only_turns_that_go_the_same_way() {
    is_sound(3000, Style::Counting, |_, skips| skips > 0);
}

#[test]
fn a_sweep_takes_only_turns_that_the_loop_would() {
    is_sound(1500, Style::Travel, |ran, _| ran.sweeps > 0);
}

#[test]
fn a_round_trip_and_a_head_start_hold_on_short_and_crossing_trails() {
    is_sound(8000, Style::RoundTrip, |ran, _| {
        ran.round_trips + ran.head_starts > 0
    });
}
