//! Who may call whom, and what follows from that for the frames.

use std::collections::HashMap;

use super::{Kind, Routine};
use crate::bfasm::{Constant, Item, Mnemonic, Operand, Symbol, Symbols};

#[derive(Clone, Copy, Default)]
pub struct Placement {
    /// Whether it may be called while it is running.
    pub is_reentrant: bool,
    /// Whether a collection may happen while it holds a value.
    pub allocates: bool,
    /// Where its frame starts, among those that agree in that. Its callees' frames lie below.
    pub offset: usize,
}

pub fn place(routines: &[Routine], symbols: &Symbols) -> Vec<Placement> {
    let callees = callees(routines, symbols);
    let allocator = routines
        .iter()
        .position(|it| Some(it.entry) == symbols.find("__allocate"));
    let mut placements = vec![Placement::default(); callees.len()];
    let mut ends = vec![0; callees.len()];
    for group in groups(&callees) {
        let called = || group.iter().flat_map(|&member| &callees[member]).copied();
        let is_reentrant = called().any(|callee| callee == group[0]);
        let allocates =
            called().any(|callee| Some(callee) == allocator || placements[callee].allocates);
        let below = called().filter(|&callee| placements[callee].allocates == allocates);
        let mut offset = below.map(|callee| ends[callee]).max().unwrap_or(0);
        for &member in &group {
            placements[member] = Placement {
                is_reentrant,
                allocates,
                offset,
            };
            offset += routines
                .get(member)
                .map_or(0, |routine| routine.frame.len());
        }
        group.into_iter().for_each(|member| ends[member] = offset);
    }
    placements
}

/// For each routine, those that it calls or jumps to. One more stands for an unknown address.
fn callees(routines: &[Routine], symbols: &Symbols) -> Vec<Vec<usize>> {
    let unknown = routines.len();
    let (mut callees, mut owners) = (
        vec![Vec::new(); unknown + 1],
        HashMap::<Symbol, usize>::new(),
    );
    for (index, routine) in routines.iter().enumerate() {
        owners.insert(routine.entry, index);
        for (item, _) in &routine.items {
            if let Item::Label(label) = *item {
                owners.insert(label, index);
                callees[unknown].push(index);
            }
        }
        callees[unknown].extend((routine.kind == Kind::Adapter).then_some(index));
    }
    for (index, routine) in routines.iter().enumerate() {
        for (item, _) in &routine.items {
            let Item::Instruction(mnemonic, [target, _]) = *item else {
                continue;
            };
            let callee = match target {
                _ if !mnemonic.jumps() => {
                    (mnemonic.handler()).and_then(|name| owners.get(&symbols.find(&name)?).copied())
                }
                // A mark has no owner, since only its own routine jumps to it.
                Operand::Constant(Constant::Address(entry)) => owners.get(&entry).copied(),
                Operand::Word(label) if owners.get(&label) == Some(&index) => None,
                Operand::Word(label) => Some(owners.get(&label).copied().unwrap_or(unknown)),
                Operand::Constant(_) => Some(unknown),
            };
            callees[index].extend(callee.filter(|&callee| {
                callee != index || mnemonic == Mnemonic::Call || mnemonic.is_checked()
            }));
        }
    }
    callees
}

/// The largest groups whose members all lead to each other. Each comes after those that it leads to.
///
/// This is Kosaraju's algorithm: the first search goes against the edges, and the second along them.
fn groups(callees: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut callers = vec![Vec::new(); callees.len()];
    for (caller, called) in callees.iter().enumerate() {
        called
            .iter()
            .for_each(|&callee| callers[callee].push(caller));
    }
    let mut seen = vec![false; callees.len()];
    let order: Vec<_> = (0..callees.len())
        .flat_map(|start| search(start, &callers, &mut seen))
        .collect();
    seen.fill(false);
    let groups = order
        .into_iter()
        .rev()
        .map(|start| search(start, callees, &mut seen));
    groups.filter(|group| !group.is_empty()).collect()
}

/// The new nodes that `start` leads to, depth first, in the order in which they are finished.
fn search(start: usize, edges: &[Vec<usize>], seen: &mut [bool]) -> Vec<usize> {
    let (mut finished, mut path) = (Vec::new(), Vec::new());
    if !std::mem::replace(&mut seen[start], true) {
        path.push((start, edges[start].iter()));
    }
    while let Some((node, rest)) = path.last_mut() {
        match rest.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
            Some(&next) => path.push((next, edges[next].iter())),
            None => {
                finished.push(*node);
                path.pop();
            }
        }
    }
    finished
}
