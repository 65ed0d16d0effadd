//! The optimizer: one pass a file, and here the order in which they run.
//!
//! Users build this crate unoptimized, so the passes come in two groups. The *quick* ones see the
//! whole program and cost about as much as reading it. The *deep* ones see only loops that have
//! run hot, unless the program is to be emitted.
//!
//! Every pass keeps one promise: at the top of each loop that is left, the tape is what the source
//! would have made it. That is what lets a run change to deeper code in the middle of a loop.

mod blocks;
mod clears;
mod counting;
mod dead_loops;
mod dead_stores;
mod endless;
mod gliders;
mod known;
mod ladders;
mod multiply;
mod offsets;
mod peel;
mod runs;
mod scans;
mod shortcuts;
mod walk;

use crate::optimize::ir::{Node, Op, Operand, Operator};
use crate::program::code::Code;
use crate::{Cells, Rules};

pub(crate) use shortcuts::{Effort, skip_turns};

/// Each round can close one more level of nested counting loops.
const MAX_ROUNDS: usize = 6;

/// The [`Effort`] for a whole program: a second or two in an unoptimized build.
const WHOLE_PROGRAM: u64 = 1024;

/// The most nodes in which a ladder must show three tests.
const MAX_RUNGS_APART: usize = 32;

/// Hears the name and the result of each pass.
pub type Watcher<'a> = &'a mut dyn FnMut(&'static str, &[Node]);

/// The whole program after every pass, for emitting or explaining.
pub fn optimize(code: &Code, rules: Rules) -> Vec<Node> {
    optimize_watched(code, rules, &mut |_, _| {})
}

/// As [`optimize`], showing `watch` each pass. Some run more than once.
pub fn optimize_watched(code: &Code, rules: Rules, watch: Watcher) -> Vec<Node> {
    let mut nodes = quick(code, rules, watch);
    // Only a picture of the machine could tell where the head ends.
    nodes.pop_if(|last| matches!(last.op, Op::Move(_)));
    deep(nodes, rules.cells, &mut Effort::new(WHOLE_PROGRAM), watch)
}

/// The whole program after the quick passes, with a test before each loop that cannot end. A run that
/// refuses no loop has the tests too, so that it counts the same steps.
pub(crate) fn cold(code: &Code, rules: Rules) -> Vec<Node> {
    endless::mark(&quick(code, rules, &mut |_, _| {}), rules)
}

/// One loop of a cold program after the deep passes, for any state of the tape, if it is of a kind
/// for which they find closed forms. Compiling it as it runs does the rest of their work.
pub(crate) fn hot(nodes: &[Node], cells: Cells, effort: &mut Effort) -> Option<Vec<Node>> {
    let body = &nodes[1..nodes.len() - 1];
    let leaves = |node: &Node| matches!(node.op, Op::Move(_) | Op::Scan { .. } | Op::Effect(..));
    if !body.iter().any(leaves) || shortcuts::may_branch(body) || opens_ladder(nodes) {
        return Some(deep(nodes.to_vec(), cells, effort, &mut |_, _| {}));
    }
    (body.len() == gliders::BODY)
        .then(|| gliders::replace(nodes, cells))
        .filter(|scan| scan != nodes)
}

/// Whether `nodes` start with three loops on one cell, with only additions between their brackets.
pub(crate) fn opens_ladder(nodes: &[Node]) -> bool {
    let is_addition = |op: &Op| matches!(op, Op::Update(_, Operator::Add, Operand::Constant(_)));
    let ops = nodes.iter().map(|node| node.op).take(MAX_RUNGS_APART);
    let rungs = ops.filter(|op| !is_addition(op));
    rungs.take(3).filter(|&op| op == nodes[0].op).count() == 3
}

fn quick(code: &Code, rules: Rules, watch: Watcher) -> Vec<Node> {
    let mut program = Pipeline {
        nodes: Vec::new(),
        watch,
    };
    program.pass("runs", |_| runs::merge(code, rules));
    program.pass("offsets", offsets::fold);
    program.pass("dead loops", dead_loops::drop);
    program.pass("clears", clears::replace);
    program.pass("multiply", |nodes| multiply::replace(nodes, rules));
    program.pass("scans", scans::replace);
    program.nodes
}

fn deep(nodes: Vec<Node>, cells: Cells, effort: &mut Effort, watch: Watcher) -> Vec<Node> {
    effort.nodes += nodes.len() as u64;
    let mut program = Pipeline { nodes, watch };
    program.pass("gliders", |nodes| gliders::replace(nodes, cells));
    program.pass("peel", peel::first_turns);
    for _ in 0..MAX_ROUNDS {
        program.pass("known values", |nodes| known::propagate(nodes, cells));
        program.pass("blocks", |nodes| blocks::simplify(nodes, cells));
        let loops = program.loops();
        program.pass("counting", |nodes| counting::close(nodes, cells));
        if program.loops() == loops {
            break;
        }
    }
    program.pass("known values", |nodes| known::propagate(nodes, cells));
    program.pass("dead stores", dead_stores::drop);
    program.pass("shortcuts", |nodes| shortcuts::insert(nodes, cells, effort));
    program.pass("ladders", |nodes| ladders::flatten(nodes, cells));
    program.nodes
}

struct Pipeline<'a> {
    nodes: Vec<Node>,
    watch: Watcher<'a>,
}

impl Pipeline<'_> {
    fn pass(&mut self, name: &'static str, pass: impl FnOnce(&[Node]) -> Vec<Node>) {
        self.nodes = pass(&self.nodes);
        (self.watch)(name, &self.nodes);
    }

    fn loops(&self) -> usize {
        self.nodes
            .iter()
            .filter(|node| matches!(node.op, Op::Loop(_)))
            .count()
    }
}
