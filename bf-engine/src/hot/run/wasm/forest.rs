//! Sorts lines into trees, since WebAssembly can only jump out of a block or back to a loop's start.
//!
//! A line that just one exit of an earlier line leads to belongs to that line's tree. Any other line is
//! a root. So a jump goes on down its own tree, or else to a root.

use std::ops::Range;

use crate::hot::low::{Address, ExitId, Instruction};

pub struct Line {
    pub instructions: Range<usize>,
    pub exits: Range<usize>,
    /// A bit for each register that is set at its entrance.
    pub given: u16,
    /// For each exit, likewise the registers that the engine uses there.
    pub needs: Vec<u16>,
}

/// Where a linked exit leads.
#[derive(Clone, Copy)]
pub enum Goal {
    /// The root of the tree with that number.
    Root(usize),
    /// The line with that index in the exit's own tree.
    Branch(usize),
}

pub struct Forest<'a> {
    /// Each starts with its root. Trees and their lines are in the order of their addresses.
    pub trees: Vec<Vec<&'a Line>>,
    code: &'a [Instruction],
    goals: Vec<Option<Goal>>,
}

impl<'a> Forest<'a> {
    pub fn new(lines: &'a [Line], code: &'a [Instruction], links: &[Option<Address>]) -> Self {
        let line_at = |Address(at)| lines.partition_point(|it| it.instructions.end <= at as usize);
        let mut sources = vec![Vec::new(); lines.len()];
        for (source, line) in lines.iter().enumerate() {
            for &address in links[line.exits.clone()].iter().flatten() {
                sources[line_at(address)].push(source);
            }
        }
        let mut trees: Vec<Vec<&Line>> = Vec::new();
        // For each line, its tree and the way to it.
        let mut places: Vec<Option<(usize, Goal)>> = Vec::new();
        for (line, sources) in lines.iter().zip(&sources) {
            let parent = match sources[..] {
                [source] => places.get(source).copied().flatten(),
                _ => None,
            };
            places.push(match parent {
                Some((tree, _)) => {
                    trees[tree].push(line);
                    Some((tree, Goal::Branch(trees[tree].len() - 1)))
                }
                // No register lasts from one tree to another, so this one is left to the interpreter.
                None if line.given != 0 => None,
                None => {
                    trees.push(vec![line]);
                    Some((trees.len() - 1, Goal::Root(trees.len() - 1)))
                }
            });
        }
        let goal = |&link: &Option<Address>| Some(places[line_at(link?)]?.1);
        let goals = links.iter().map(goal).collect();
        Self { trees, code, goals }
    }

    /// The address of each root.
    pub fn entries(&self) -> Vec<Address> {
        let start = |tree: &Vec<&Line>| Address(tree[0].instructions.start as u32);
        self.trees.iter().map(start).collect()
    }

    pub fn instructions(&self, line: &Line) -> &'a [Instruction] {
        &self.code[line.instructions.clone()]
    }

    /// The registers that the first of `rest`, which ends `line`, may have to hand over at its exit.
    pub fn wanted(&self, line: &Line, rest: &[Instruction]) -> u16 {
        let needs = |ExitId(exit)| line.needs[exit as usize - line.exits.start];
        match *rest {
            // After these no code goes on, or none that is given a register.
            [Instruction::Move(_, exit) | Instruction::Sweep(_, exit), ..] => needs(exit),
            [Instruction::Charge(_, exit), Instruction::Jump(last)]
                if matches!(self.goal(last), Some(Goal::Root(_))) =>
            {
                needs(exit)
            }
            _ => u16::MAX,
        }
    }

    pub fn goal(&self, exit: ExitId) -> Option<Goal> {
        self.goals[exit.0 as usize]
    }
}
