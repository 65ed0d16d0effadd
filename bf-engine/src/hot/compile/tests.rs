//! What the compiler leaves out, and what an exit then owes.

mod model;

use super::{Builder, State};
use crate::hot::low::{ExitId, Instruction, Search};
use crate::hot::prices::Prices;
use crate::hot::record::{Event, Test};
use crate::optimize::algebra::Truth::{self, NonZero, Zero};
use crate::optimize::algebra::{Path, Steady};
use crate::optimize::ir::{Offset, Op, Operand, Operator, Place, Temp, Temps};
use crate::{Cells, Rules, Thresholds};

const PRICES: Prices = Prices {
    wait: 0,
    instruction: 1,
    miss: Search::LEAST_MISS,
};

fn compiled<'a>(state: State, events: &[Event], thresholds: &'a Thresholds) -> Builder<'a> {
    let mut builder = Builder::new(state, ExitId(0), Rules::default(), thresholds, PRICES);
    builder.follow(events);
    builder.settle(0);
    builder
}

fn usual(events: &[Event]) -> Builder<'static> {
    compiled(State::default(), events, &Thresholds::USUAL)
}

fn finds(cell: Offset, truth: Truth) -> Event {
    Event::Finds(Test {
        place: Place::Cell(cell),
        truth,
        otherwise: 0,
        hop: 0,
    })
}

fn copies(to: Place, from: Offset) -> Event {
    Event::Does(Op::Update(
        to,
        Operator::Set,
        Operand::Scaled(Place::Cell(from), 1),
    ))
}

#[test]
fn a_cell_that_ends_as_it_was_known_to_begin_is_not_stored() {
    let code = usual(&[
        finds(1, Zero),
        Event::Does(Op::add(1, 5)),
        Event::Does(Op::set(1, 0)),
    ])
    .code;
    assert!(matches!(code[..], [Instruction::Branch(..)]), "{code:?}");
}

#[test]
fn moves_fold_into_one() {
    let moves =
        [3, -1, 5].map(|distance| [Event::Does(Op::Move(distance)), Event::Does(Op::add(0, 1))]);
    let code = usual(moves.as_flattened()).code;
    assert!(
        matches!(
            code[..],
            [
                _,
                _,
                Instruction::AddTo(Place::Cell(7), _),
                Instruction::Move(7, _)
            ]
        ),
        "{code:?}"
    );
}

#[test]
fn a_test_of_a_copy_is_known_until_the_copy_changes() {
    let known = [
        copies(Place::Cell(1), 0),
        finds(0, NonZero),
        finds(1, NonZero),
    ];
    assert_eq!(usual(&known).exits.len(), 1);
    let changed = [&known[..], &[Event::Does(Op::add(1, 1)), finds(1, NonZero)]].concat();
    assert_eq!(usual(&changed).exits.len(), 2);
}

#[test]
fn a_branch_knows_the_other_result_and_pays_what_was_owed() {
    let parent = usual(&[Event::Does(Op::set(1, 9)), finds(0, NonZero)]);
    let code = compiled(
        parent.exits[0].state.clone(),
        &[finds(0, Zero)],
        &Thresholds::USUAL,
    )
    .code;
    assert!(
        matches!(code[..], [Instruction::Store(Place::Cell(1), _)]),
        "{code:?}"
    );
}

#[test]
fn an_exit_needs_in_memory_only_the_live_temps_that_it_does_not_owe() {
    let builder = usual(&[copies(Place::Temp(Temp(0)), 0), finds(1, Zero)]);
    let needs = builder.exits[0].needs(Temps(0b11));
    assert_eq!((needs.registers.count_ones(), needs.temps.0), (1, 0b10));
}

#[test]
fn with_few_slots_the_oldest_is_stored_first() {
    let thresholds = Thresholds {
        slots: 2,
        ..Thresholds::USUAL
    };
    let sets = [1, 2, 1, 3].map(|cell| Event::Does(Op::set(cell, 1)));
    let code = compiled(State::default(), &sets, &thresholds).code;
    assert!(
        matches!(code[..], [Instruction::Store(Place::Cell(2), _), _, _]),
        "{code:?}"
    );
}

#[test]
fn a_trail_stays_in_its_lane_when_the_head_moves() {
    let searches = |cell, stride| Event::Searches {
        search: Search::new(cell, stride, 0),
        node: 0,
    };
    for (cell, skips) in [(-4, true), (-3, false)] {
        let mut builder = usual(&[searches(0, 3), Event::Does(Op::Move(1))]);
        builder.follow(&[searches(cell, -3)]);
        assert_eq!(
            matches!(
                builder.code.last(),
                Some(Instruction::Search(_, Some(_), _))
            ),
            skips
        );
    }
}

#[test]
fn a_value_that_moves_is_zero_only_once() {
    let (zero, step) = (Op::IfZero(Place::Cell(0)), Op::add(0, 1));
    assert_eq!(Path::new(Cells::U8).follow(&[zero, step, zero], 0), None);

    let (temp, double) = (Place::Temp(Temp(0)), Operand::Scaled(Place::Cell(0), 2));
    let mut path = Path::new(Cells::U8);
    path.follow(
        &[
            Op::Update(temp, Operator::Set, double),
            Op::IfZero(temp),
            step,
        ],
        0,
    );
    path.turn = path.turn.without_temps();
    assert!(Steady::of(path).is_none());
}
