//! Keeps the parts of a program that it uses, and finds the functions that may be re-entered.
//!
//! Every variable has one word, as in assembly. So a function that can be called while it is
//! running must save its words on the stack, and no other function needs to.

use crate::bfasm::{Item, Items, Mnemonic, Operand, Program, Symbol, Symbols};

/// In the order of memory. The nearer a word is to the CPU, the quicker it is to reach.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Section {
    Start,
    Variables,
    Main,
    Code,
    Data,
    Heap,
}

/// What must hold for a part to be kept, besides its owner being used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum When {
    Always,
    Used(Symbol),
    Unused(Symbol),
    Reentrant,
}

/// Items that stand or fall together. The parts of one section keep their order.
pub struct Part {
    pub section: Section,
    /// To use anything that the part defines is to use its owner.
    pub owner: Symbol,
    pub when: When,
    pub items: Items,
}

/// The program that starts at `root`.
pub fn link(mut parts: Vec<Part>, root: Symbol, symbols: Symbols) -> Program {
    let mut owners: Vec<Symbol> = (0..symbols.count()).map(Symbol).collect();
    for part in &parts {
        for symbol in part.items.iter().filter_map(|(item, _)| item.defines()) {
            owners[symbol.0] = part.owner;
        }
    }
    let used = used(&parts, &owners, root);
    let is_used = |symbol: Symbol| used[symbol.0];
    parts.retain(|part| {
        is_used(part.owner)
            && match part.when {
                When::Used(other) => is_used(other),
                When::Unused(other) => !is_used(other),
                When::Always | When::Reentrant => true,
            }
    });
    let reentrant = on_cycles(&calls(&parts, &owners), owners.len() + 1);
    parts.retain(|part| part.when != When::Reentrant || reentrant[part.owner.0]);
    parts.sort_by_key(|part| part.section);
    let items = parts.into_iter().flat_map(|part| part.items).collect();
    Program { symbols, items }
}

/// For each owner, whether `root` leads to it.
fn used(parts: &[Part], owners: &[Symbol], root: Symbol) -> Vec<bool> {
    let needs = |part: &Part| match part.when {
        When::Used(other) => [part.owner, other],
        When::Always | When::Unused(_) | When::Reentrant => [part.owner; 2],
    };
    let mut waiting = vec![Vec::new(); owners.len()];
    for part in parts {
        let [owner, other] = needs(part);
        waiting[owner.0].push(part);
        if other != owner {
            waiting[other.0].push(part);
        }
    }
    let mut used = vec![false; owners.len()];
    let mut found = vec![root];
    while let Some(symbol) = found.pop() {
        if std::mem::replace(&mut used[symbol.0], true) {
            continue;
        }
        for part in &waiting[symbol.0] {
            if needs(part).iter().all(|need| used[need.0]) {
                let mentioned = part.items.iter().flat_map(|(item, _)| item.mentions());
                found.extend(mentioned.map(|symbol| owners[symbol.0]));
            }
        }
    }
    used
}

/// Who may call whom. One more node stands for every address that is held as a value.
fn calls(parts: &[Part], owners: &[Symbol]) -> Vec<(usize, usize)> {
    let anywhere = owners.len();
    let mut edges = Vec::new();
    for Part { owner, items, .. } in parts {
        for (item, _) in items {
            let mut values = item.mentions();
            match *item {
                Item::Instruction(mnemonic, [Operand::Constant(target), _]) if mnemonic.jumps() => {
                    let recurs = |symbol| symbol == *owner && mnemonic == Mnemonic::Call;
                    match target.symbol().and_then(|_| values.next()) {
                        Some(symbol) if owners[symbol.0] == *owner && !recurs(symbol) => {}
                        Some(symbol) => edges.push((owner.0, owners[symbol.0].0)),
                        None => edges.push((owner.0, anywhere)),
                    }
                }
                Item::Instruction(mnemonic, _) if mnemonic.jumps() => {
                    edges.push((owner.0, anywhere))
                }
                _ => {}
            }
            edges.extend(values.map(|symbol| (anywhere, owners[symbol.0].0)));
        }
    }
    edges
}

/// For each node, whether it both leads to a cycle and can be reached from one.
fn on_cycles(edges: &[(usize, usize)], nodes: usize) -> Vec<bool> {
    let forward = leads_to_cycle(edges.iter().copied(), nodes);
    let backward = leads_to_cycle(edges.iter().map(|&(from, to)| (to, from)), nodes);
    forward
        .iter()
        .zip(backward)
        .map(|(&ahead, behind)| ahead && behind)
        .collect()
}

/// Takes dead ends away until none is left.
fn leads_to_cycle(edges: impl Iterator<Item = (usize, usize)>, nodes: usize) -> Vec<bool> {
    let (mut ways_on, mut sources) = (vec![0_usize; nodes], vec![Vec::new(); nodes]);
    for (from, to) in edges {
        ways_on[from] += 1;
        sources[to].push(from);
    }
    let mut dead_ends: Vec<_> = (0..nodes).filter(|&node| ways_on[node] == 0).collect();
    while let Some(node) = dead_ends.pop() {
        for &source in &sources[node] {
            ways_on[source] -= 1;
            if ways_on[source] == 0 {
                dead_ends.push(source);
            }
        }
    }
    ways_on.into_iter().map(|ways| ways > 0).collect()
}
