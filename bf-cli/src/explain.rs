//! `brainfold explain`: each stretch of source beside what the optimizer made of it.

mod statement;
mod stretches;
mod table;

use std::io::{self, BufWriter, Write};

use bf_engine::code::Code;
use bf_engine::ir::Node;
use bf_engine::passes;
use bf_engine::report::amount;

use crate::args::ExplainArgs;
use crate::failure::Failure;
use crate::program::Program;

/// Runs the command.
pub fn explain(args: ExplainArgs) -> Result<(), Failure> {
    let mut program = Program::load(&args.program)?;
    let code = program.compile()?;
    let mut out = BufWriter::new(io::stdout().lock());
    let written = if args.passes {
        each_pass(&mut out, &program, &code)
    } else {
        all_passes(&mut out, &program, &code)
    };
    (written.and_then(|()| out.flush())).map_err(Failure::printing)
}

fn all_passes(out: &mut impl Write, program: &Program, code: &Code) -> io::Result<()> {
    let nodes = passes::optimize(code, program.setup.rules);
    let commands = amount(code.commands().len() as u64, "command");
    writeln!(out, "{commands} became {}\n", operations(&nodes))?;
    table::write(out, program, code, &nodes)
}

fn each_pass(out: &mut impl Write, program: &Program, code: &Code) -> io::Result<()> {
    let mut result = writeln!(out, "{}", amount(code.commands().len() as u64, "command"));
    let mut before: Option<Vec<Node>> = None;
    let mut show = |pass: &str, nodes: &[Node]| {
        if before.as_deref() == Some(nodes) {
            return writeln!(out, "\nafter the pass `{pass}`: no change");
        }
        before = Some(nodes.to_vec());
        writeln!(out, "\nafter the pass `{pass}`: {}\n", operations(nodes))?;
        table::write(out, program, code, nodes)
    };
    passes::optimize_watched(code, program.setup.rules, &mut |pass, nodes| {
        if result.is_ok() {
            result = show(pass, nodes);
        }
    });
    result
}

fn operations(nodes: &[Node]) -> String {
    let count = nodes.iter().filter(|node| !node.op.closes()).count();
    amount(count as u64, "operation")
}
