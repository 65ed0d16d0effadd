//! The optimizer: one pass a file, and here the order in which they run.

mod clears;
mod dead_loops;
mod multiply;
mod offsets;
mod runs;
mod scans;
mod walk;

use crate::Rules;
use crate::code::Code;
use crate::ir::Node;

/// The whole program after every pass, for emitting or explaining.
pub fn optimize(code: &Code, rules: Rules) -> Vec<Node> {
    optimize_watched(code, rules, &mut |_, _| {})
}

/// As [`optimize`], showing `watch` the name and the result of each pass. Some run more than once.
pub fn optimize_watched(
    code: &Code,
    rules: Rules,
    watch: &mut dyn FnMut(&'static str, &[Node]),
) -> Vec<Node> {
    let mut nodes = runs::merge(code, rules);
    watch("runs", &nodes);
    let mut pass = |name, run: &dyn Fn(&[Node]) -> Vec<Node>| {
        nodes = run(&nodes);
        watch(name, &nodes);
    };
    pass("offsets", &offsets::fold);
    pass("dead loops", &dead_loops::drop);
    pass("clears", &clears::replace);
    pass("multiply", &|nodes| multiply::replace(nodes, rules));
    pass("scans", &scans::replace);
    nodes
}
