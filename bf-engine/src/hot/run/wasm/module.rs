//! Lays trees out as functions, and those as a module.
//!
//! The trees of a function stand in a row, and so do the lines of each tree. All their blocks open
//! first, so a jump forward just leaves one, and each tree is a loop. A jump back to another tree goes
//! through the table at the top, and one to another function is a tail call.
//!
//! ```text
//! loop top
//!   block tree1  block tree0  br_table TREE  end
//!     loop root  block line1  (line 0)  end  (line 1)  end
//!   end
//!     loop root  (line 0)  end
//! end
//! ```

use std::ops::Range;

use wasm_encoder::{
    BlockType, BranchHints, CodeSection, ExportKind, ExportSection, Function, FunctionSection,
    ImportSection, MemoryType, Module, TypeSection, ValType,
};

use super::body::{Body, FRAME, FUEL, HEAD, Label, PARAMETERS, TREE, at};
use super::forest::{Forest, Goal};
use super::lower::Onward;
use super::shared::{self, Word};
use crate::Cells;

/// The module for `forest`, whose code touches no cell that is farther than `reach`.
pub fn encode(forest: &Forest, cells: Cells, reach: i64, function_length: usize) -> Vec<u8> {
    let reach = reach as i32 * cells.bytes() as i32;
    let shares = shares(forest, function_length);
    let mut types = TypeSection::new();
    types.ty().function(PARAMETERS, [ValType::I32]);
    types.ty().function([ValType::I32; 3], [ValType::I32]);
    let (mut functions, mut code) = (FunctionSection::new(), CodeSection::new());
    let mut hints = BranchHints::new();
    for (index, share) in (0..).zip(&shares) {
        let body = Layout::function(forest, &shares, share.clone(), Body::new(cells, reach));
        functions.function(0);
        code.function(&body.function);
        hints.function_hints(index, body.hints);
    }
    functions.function(1);
    code.function(&entrance(&shares, reach));

    let memory = MemoryType {
        minimum: 0,
        maximum: None,
        memory64: false,
        shared: false,
        page_size_log2: None,
    };
    let mut module = Module::new();
    module
        .section(&types)
        .section(ImportSection::new().import("engine", "memory", memory))
        .section(&functions)
        .section(ExportSection::new().export("run", ExportKind::Func, shares.len() as u32))
        .section(&hints)
        .section(&code);
    module.finish()
}

/// The trees of each function.
fn shares(forest: &Forest, function_length: usize) -> Vec<Range<usize>> {
    let (mut shares, mut first, mut length) = (Vec::new(), 0, 0);
    for (end, tree) in (1..).zip(&forest.trees) {
        length += tree.iter().map(|it| it.instructions.len()).sum::<usize>();
        if length >= function_length || end == forest.trees.len() {
            shares.push(first..end);
            (first, length) = (end, 0);
        }
    }
    shares
}

/// The exported function, which calls the one that has the tree.
fn entrance(shares: &[Range<usize>], reach: i32) -> Function {
    let [frame, tape, tree] = [0, 1, 2];
    let mut function = Function::new([]);
    let mut code = function.instructions();
    code.local_get(frame).local_get(tape).i32_const(reach);
    code.i32_sub().local_tee(tape);
    code.i32_store(at(shared::word(Word::Origin)));
    for (index, share) in (0..).zip(shares) {
        code.local_get(tree).i32_const(share.end as i32).i32_lt_u();
        code.if_(BlockType::Empty).local_get(frame).local_get(tree);
        code.local_get(frame).i32_load(at(shared::word(Word::Head)));
        code.local_get(tape).i32_add();
        code.local_get(frame).i64_load(at(shared::FUEL));
        code.return_call(index).end();
    }
    code.unreachable().end();
    function
}

/// How a jump gets to a line, or to the tree with that number.
#[derive(Clone, Copy)]
enum Way {
    Straight(Label),
    Table(usize),
    Call(usize),
}

/// The blocks of one function.
struct Layout<'a> {
    forest: &'a Forest<'a>,
    shares: &'a [Range<usize>],
    share: Range<usize>,
    top: Label,
    /// The blocks that end where each of its trees starts.
    trees: Vec<Label>,
    /// The tree that is being written: its number, its loop, and the blocks before its other lines.
    tree: usize,
    root: Label,
    branches: Vec<Label>,
}

impl<'a> Layout<'a> {
    fn function(
        forest: &'a Forest,
        shares: &'a [Range<usize>],
        share: Range<usize>,
        mut body: Body,
    ) -> Body {
        let top = body.repeat();
        let mut layout = Self {
            forest,
            shares,
            top,
            trees: blocks(&mut body, share.len()),
            tree: share.start,
            root: top,
            branches: Vec::new(),
            share: share.clone(),
        };
        let table: Vec<_> = layout.trees.iter().map(|&it| body.distance(it)).collect();
        let mut code = body.code();
        code.local_get(TREE).i32_const(share.start as i32).i32_sub();
        code.br_table(table, 0);
        for tree in share {
            body.end();
            layout.write_tree(tree, &mut body);
        }
        body.end();
        body.finish();
        body
    }

    fn write_tree(&mut self, tree: usize, body: &mut Body) {
        let lines = &self.forest.trees[tree];
        (self.tree, self.root) = (tree, body.repeat());
        self.branches = blocks(body, lines.len() - 1);
        for line in lines {
            body.registers = line.given;
            let instructions = self.forest.instructions(line);
            for (at, instruction) in instructions.iter().enumerate() {
                body.wanted = self.forest.wanted(line, &instructions[at..]);
                if let Some(onward) = body.instruction(instruction) {
                    self.follow(onward, body);
                }
            }
            // That ends the block before the next line, or at last the loop.
            body.end();
        }
    }

    fn follow(&self, onward: Onward, body: &mut Body) {
        let (Onward::Always(exit) | Onward::IfTrue(exit)) = onward;
        match (onward, self.forest.goal(exit).map(|goal| self.way(goal))) {
            (Onward::Always(_), None) => body.exit(exit),
            (Onward::IfTrue(_), None) => body.exit_if(exit),
            (Onward::Always(_), Some(way)) => self.go(way, body),
            (Onward::IfTrue(_), Some(Way::Straight(label))) => body.jump_if(label),
            (Onward::IfTrue(_), Some(way)) => {
                body.when();
                self.go(way, body);
                body.end();
            }
        }
    }

    fn way(&self, goal: Goal) -> Way {
        match goal {
            Goal::Branch(index) => Way::Straight(self.branches[index - 1]),
            Goal::Root(tree) if !self.share.contains(&tree) => Way::Call(tree),
            Goal::Root(tree) if tree < self.tree => Way::Table(tree),
            Goal::Root(tree) if tree == self.tree => Way::Straight(self.root),
            Goal::Root(tree) => Way::Straight(self.trees[tree - self.share.start]),
        }
    }

    fn go(&self, way: Way, body: &mut Body) {
        match way {
            Way::Straight(label) => body.jump(label),
            Way::Table(tree) => {
                body.code().i32_const(tree as i32).local_set(TREE);
                body.jump(self.top);
            }
            Way::Call(tree) => {
                let function = self.shares.partition_point(|share| share.end <= tree);
                let mut code = body.code();
                code.local_get(FRAME).i32_const(tree as i32);
                code.local_get(HEAD).local_get(FUEL);
                code.return_call(function as u32);
            }
        }
    }
}

/// Opens `count` blocks, and gives them in the order in which they end.
fn blocks(body: &mut Body, count: usize) -> Vec<Label> {
    let mut labels: Vec<_> = (0..count).map(|_| body.block()).collect();
    labels.reverse();
    labels
}
