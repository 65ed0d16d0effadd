//! The ways through a loop's body that bring the head back to where it began.
//!
//! Brainfuck has no `else`, so programs branch by moving the head: `[>>>]` steps onto a zero if its
//! cell is set, and otherwise stays. A path therefore takes each loop that moves once or not at all.

use crate::Cells;
use crate::optimize::algebra::{Condition, Path, Transform, Truth};
use crate::optimize::ir::{Node, Offset, Op, Place, partners};

/// Bounds on the body, since the number of paths is exponential in its tests.
const MAX_BODY: usize = 128;
const MAX_TESTS: usize = 6;
const MAX_MOVES: usize = 4;
/// A body with no more tests than this is always worth solving.
const FREE_TESTS: usize = 3;

/// Each path, with the loop's own test as its last condition.
pub fn through(tested: Offset, body: &[Node], cells: Cells, effort: &mut Effort) -> Vec<Path> {
    let shape = Shape::of(body).filter(|shape| effort.pays_for(shape.tests));
    let Some(Shape { tests, moves }) = shape else {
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
    let paths = routes.iter().filter_map(|route| path(route, tested, cells));
    let paths: Vec<_> = paths.collect();
    effort.nodes += (paths.len() * body.len()) as u64;
    paths
}

/// The work that the deep passes have done, and may do.
#[derive(Debug)]
pub struct Effort {
    /// The nodes that they have seen. Each counts again for each path through it.
    pub nodes: u64,
    /// How many more routes may be tried through bodies with many tests, which are slow to solve.
    routes: u64,
}

impl Effort {
    pub fn new(routes: u64) -> Self {
        Self { nodes: 0, routes }
    }

    fn pays_for(&mut self, tests: usize) -> bool {
        let routes = if tests <= FREE_TESTS { 0 } else { 1 << tests };
        let left = self.routes.checked_sub(routes);
        left.map(|left| self.routes = left).is_some()
    }
}

/// Whether `body` is small and plain enough to have paths, and has a test to tell them apart.
pub fn may_branch(body: &[Node]) -> bool {
    Shape::of(body).is_some_and(|shape| shape.tests > 0)
}

struct Shape {
    tests: usize,
    moves: usize,
}

impl Shape {
    /// The shape of a body that can be followed: no effects, and no inner loop that stays put.
    fn of(body: &[Node]) -> Option<Self> {
        if body.len() > MAX_BODY || is_round_trip(body) {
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

/// Whether the only tests of `body` are a scan out and a scan back, which make no branch.
fn is_round_trip(body: &[Node]) -> bool {
    let ops = body.iter().map(|node| node.op);
    let mut tests = ops.filter(|op| op.opens() || matches!(op, Op::Scan { .. }));
    matches!(
        (tests.next(), tests.next(), tests.next()),
        (Some(Op::Scan { stride: out, .. }), Some(Op::Scan { stride: back, .. }), None) if out == -back
    )
}

/// The route that enters a body for each set bit of `choices`, if it uses them all and comes back.
fn route(body: &[Node], partners: &[u32], mut choices: u32) -> Option<Vec<Op>> {
    let mut route = Vec::new();
    let mut choose = |place, route: &mut Vec<Op>| {
        let enters = choices & 1;
        choices >>= 1;
        route.push(Truth::of(enters).test(place));
        enters == 1
    };
    let (mut at, mut head) = (0, 0);
    while at < body.len() {
        match body[at].op {
            op @ Op::Update(..) => route.push(op),
            op @ Op::Move(distance) => {
                head += distance;
                route.push(op);
            }
            Op::Scan { cell, stride, .. } if choose(Place::Cell(cell), &mut route) => {
                head += stride;
                route.push(Op::Move(stride));
                route.push(Op::IfZero(Place::Cell(cell)));
            }
            Op::Loop(cell) if !choose(Place::Cell(cell), &mut route) => at = partners[at] as usize,
            Op::If(tested) if !choose(tested, &mut route) => at = partners[at] as usize,
            Op::Repeat(cell) => route.push(Op::IfZero(Place::Cell(cell))),
            _ => {}
        }
        at += 1;
    }
    (head == 0 && choices == 0).then_some(route)
}

/// The route as algebra, unless its tests contradict each other.
fn path(route: &[Op], tested: Offset, cells: Cells) -> Option<Path> {
    let mut path = Path::new(cells);
    path.follow(route, 0)?;
    path.conditions.push(Condition {
        value: path.turn.value(Place::Cell(tested)),
        truth: Truth::NonZero,
    });
    path.turn = path.turn.without_temps();
    Some(path)
}
