//! The program as a run walks it, with what the run has learnt about each node.
//!
//! It starts as the quick passes left it. A hot loop may then get a *variant*: the same loop after
//! the deep passes, appended behind the program, to which both of its brackets lead.

use crate::hot::budget::{self, Budget, bytes};
use crate::hot::thresholds::Thresholds;
use crate::machine::metered::Machine;
use crate::optimize::ir::{Node, Op, Origin, Temps, live_temps, partners};
use crate::optimize::passes::{self, Effort};

pub struct Flow {
    pub nodes: Vec<Node>,
    /// For each bracket, the node after which its jump lands.
    pub partners: Vec<u32>,
    /// The index after the program's last node.
    pub end: usize,
    /// One for each node. There are none until the run is warm.
    pub sites: Vec<Site>,
    /// The turns of all loops before that.
    pub cold_turns: u32,
    pub thresholds: Thresholds,
    pub budget: Budget,
    /// For each node behind `end`, the temps that are live before it. Only variants have temps.
    live: Vec<Temps>,
}

/// What is known of one node. A loop keeps this at its [`Op::Repeat`], where all its turns start.
#[derive(Clone, Copy, Default)]
pub struct Site {
    /// How often a loop or a scan began, and all the turns or hops that it took.
    pub entries: u32,
    pub turns: u32,
    pub variant: Variant,
    /// The index of its anchor, if compiled code starts here or soon will.
    pub anchor: Option<u32>,
    /// How many superblocks hold this node.
    pub copies: u8,
    /// Whether a recording stopped here for its length. Others then stop here too.
    pub is_cut: bool,
    /// Whether this loop's turns should be recorded whole, from a root of its own, however few they are.
    pub needs_root: bool,
}

#[derive(Clone, Copy, Default)]
pub enum Variant {
    #[default]
    Untried,
    None,
    At(u32),
}

impl Site {
    #[inline(always)]
    #[allow(
        clippy::redundant_pattern_matching,
        reason = "`is_some` is a call in an unoptimized build"
    )]
    pub fn is_anchor(&self) -> bool {
        matches!(self.anchor, Some(_))
    }

    #[inline(always)]
    pub fn count_turn(&mut self, is_first: bool) {
        self.entries = self.entries.wrapping_add(is_first as u32);
        self.turns = self.turns.wrapping_add(1);
    }

    pub fn average(&self) -> u32 {
        self.turns / self.entries.max(1)
    }
}

impl Flow {
    pub fn new(mut nodes: Vec<Node>, thresholds: Thresholds) -> Self {
        let end = nodes.len();
        let mut partners = landings(&nodes, 0);
        let origin = nodes
            .last()
            .map_or(Origin { start: 0, end: 0 }, |last| last.origin);
        // This stands for the end, and is never run.
        nodes.push(Node {
            op: Op::Move(0),
            origin,
        });
        partners.push(0);
        Self {
            nodes,
            partners,
            end,
            sites: Vec::new(),
            cold_turns: 0,
            thresholds,
            live: Vec::new(),
            budget: Budget::new(end as u64, &thresholds),
        }
    }

    pub fn warm(&mut self) {
        self.sites.resize(self.nodes.len(), Site::default());
    }

    /// Forgets all that was counted and compiled.
    pub fn cool(&mut self) {
        for site in &mut self.sites {
            *site = Site {
                variant: site.variant,
                needs_root: site.needs_root,
                ..Site::default()
            };
        }
    }

    /// The temps that may be read from `node` on before they are set.
    #[inline(always)]
    pub fn live(&self, node: usize) -> Temps {
        match node > self.end {
            true => self.live[node - self.end - 1],
            false => Temps::NONE,
        }
    }

    /// Whether the loop or the scan at `node` takes too many turns, or too long ones, to be recorded one by one.
    pub fn is_long(&self, node: usize) -> bool {
        self.sites[node].needs_root || self.sites[node].average() > self.thresholds.short_turns
    }

    /// Whether a small loop ends at `last`, and `node` is in its body or in a variant of a loop there.
    pub fn lies_in_small_loop(&self, node: usize, last: usize) -> bool {
        let (outer, inner) = (self.nodes[last].origin, self.nodes[node].origin);
        matches!(self.nodes[last].op, Op::Repeat(_))
            && last - self.partners[last] as usize <= self.thresholds.small_loop as usize
            && outer.start < inner.start
            && inner.end < outer.end
    }

    /// Whether the loop that ends at `last` might gain from a variant before it is seen to repeat.
    pub fn is_ladder(&self, last: usize) -> bool {
        passes::opens_ladder(&self.nodes[self.partners[last] as usize..=last])
    }

    /// About the memory that the variants keep.
    pub fn variant_bytes(&self) -> u64 {
        (self.nodes.len() - self.end - 1) as u64 * bytes::NODE
    }

    /// Gives the loop that ends at `last` a variant if it can use one, unless that has been tried or
    /// cannot be paid for yet. Returns whether it did.
    pub fn try_variant(&mut self, last: usize, machine: &mut Machine) -> bool {
        if last > self.end || !matches!(self.sites[last].variant, Variant::Untried) {
            return false;
        }
        if self.budget.is_spent(&machine.meter) {
            return false;
        }
        self.sites[last].variant = Variant::None;
        let cold = &self.nodes[self.partners[last] as usize..=last];
        // Variants are never thrown away, so they leave half of the room to compiled code.
        let has_room = self.variant_bytes() < self.budget.room / 2;
        if !has_room || cold.len() > self.thresholds.small_loop as usize {
            return false;
        }
        let mut effort = Effort::new(u64::MAX);
        let hot = passes::hot(cold, machine.cells(), &mut effort);
        let events = 1 + effort.nodes * budget::NODE;
        self.budget.spend(events, &mut machine.meter);
        let Some(hot) = hot.filter(|hot| hot != cold) else {
            return false;
        };

        let start = self.nodes.len() as u32;
        self.sites[last].variant = Variant::At(start);
        self.partners.extend(landings(&hot, start));
        self.nodes.extend_from_slice(&hot);
        self.live.extend(live_temps(&hot));
        // One more closing bracket leads back behind the loop.
        self.partners.push(last as u32);
        self.nodes.push(Node {
            op: Op::EndIf,
            origin: self.nodes[last].origin,
        });
        self.warm();
        true
    }
}

/// The partners of `nodes`, which start at the index `start`. An [`Op::EndIf`] leads straight on.
fn landings(nodes: &[Node], start: u32) -> Vec<u32> {
    let mut landings = partners(nodes);
    if start > 0 {
        for ((landing, node), at) in landings.iter_mut().zip(nodes).zip(0..) {
            *landing = start + if node.op == Op::EndIf { at } else { *landing };
        }
    }
    landings
}
