//! The ways through a loop's body that bring the head back to where it began.
//!
//! Brainfuck has no `else`, so programs branch by moving the head: `[>>>]` steps onto a zero if its
//! cell is set, and otherwise stays. A path therefore takes each loop that moves once or not at all.

use crate::Cells;
use crate::optimize::algebra::{Condition, Path, Transform, Truth};
use crate::optimize::ir::{Node, Offset, Op, Operand, Place, partners};

/// Bounds on the body, since the number of paths is exponential in its tests.
const MAX_BODY: usize = 128;
const MAX_TESTS: usize = 6;
const MAX_MOVES: usize = 4;

/// Each path, with the loop's own test as its last condition.
pub fn through(tested: Offset, body: &[Node], cells: Cells) -> Vec<Path> {
    let Some(Shape { tests, moves }) = Shape::of(body) else {
        return Vec::new();
    };
    let partners = partners(body);
    let routes: Vec<_> = (0..1 << tests)
        .filter_map(|choices| route(body, &partners, choices))
        .collect();
    // Moves that make a branch give two routes that meet. A lone route is a real scan cut short.
    if moves > 0 && routes.len() < 2 {
        return Vec::new();
    }
    routes
        .iter()
        .filter_map(|route| path(route, tested, cells))
        .collect()
}

struct Shape {
    tests: usize,
    moves: usize,
}

impl Shape {
    /// The shape of a body that can be followed: no effects, and no inner loop that stays put.
    fn of(body: &[Node]) -> Option<Self> {
        if body.len() > MAX_BODY {
            return None;
        }
        let (mut tests, mut moves) = (0, 0);
        for (at, node) in body.iter().enumerate() {
            match node.op {
                Op::Loop(_) | Op::If(_) => tests += 1,
                Op::Scan { until: 0, .. } => (tests, moves) = (tests + 1, moves + 1),
                Op::Move(_) => moves += 1,
                Op::Repeat(_) if matches!(body[at - 1].op, Op::Move(_)) => {}
                Op::EndIf => {}
                op if Transform::can_follow(op) => {}
                _ => return None,
            }
        }
        (tests <= MAX_TESTS && moves <= MAX_MOVES).then_some(Self { tests, moves })
    }
}

/// One thing that happens on a route, with offsets from the head at the start of the turn.
enum Event {
    Does(Op),
    Finds(Place, Truth),
}

/// The route that enters a body for each set bit of `choices`, if it uses them all and comes back.
fn route(body: &[Node], partners: &[u32], mut choices: u32) -> Option<Vec<Event>> {
    let mut events = Vec::new();
    let mut choose = |place, events: &mut Vec<Event>| {
        let enters = choices & 1 == 1;
        choices >>= 1;
        events.push(Event::Finds(
            place,
            if enters { Truth::NonZero } else { Truth::Zero },
        ));
        enters
    };
    let (mut at, mut head) = (0, 0);
    while at < body.len() {
        let place = |place| match place {
            Place::Cell(cell) => Place::Cell(head + cell),
            temp => temp,
        };
        match body[at].op {
            Op::Update(to, operator, mut operand) => {
                if let Operand::Scaled(from, _) = &mut operand {
                    *from = place(*from);
                }
                events.push(Event::Does(Op::Update(place(to), operator, operand)));
            }
            Op::Move(distance) => head += distance,
            Op::Scan { cell, stride, .. } if choose(Place::Cell(head + cell), &mut events) => {
                head += stride;
                events.push(Event::Finds(Place::Cell(head + cell), Truth::Zero));
            }
            Op::Loop(cell) if !choose(Place::Cell(head + cell), &mut events) => {
                at = partners[at] as usize;
            }
            Op::If(tested) if !choose(place(tested), &mut events) => at = partners[at] as usize,
            Op::Repeat(cell) => events.push(Event::Finds(Place::Cell(head + cell), Truth::Zero)),
            _ => {}
        }
        at += 1;
    }
    (head == 0 && choices == 0).then_some(events)
}

/// The route as algebra, unless its tests contradict each other or end the loop.
fn path(route: &[Event], tested: Offset, cells: Cells) -> Option<Path> {
    let mut turn = Transform::identity(cells);
    let mut conditions: Vec<Condition> = Vec::new();
    for event in route {
        match *event {
            Event::Does(op) => turn.follow(op)?,
            Event::Finds(place, truth) => {
                let condition = Condition {
                    value: turn.value(place),
                    truth,
                };
                let same = conditions
                    .iter()
                    .find(|earlier| earlier.value == condition.value);
                match condition
                    .decided()
                    .or(same.map(|earlier| earlier.truth == truth))
                {
                    Some(true) => {}
                    Some(false) => return None,
                    None => conditions.push(condition),
                }
            }
        }
    }
    conditions.push(Condition {
        value: turn.value(Place::Cell(tested)),
        truth: Truth::NonZero,
    });
    Some(Path {
        conditions,
        turn: turn.without_temps(),
    })
}
