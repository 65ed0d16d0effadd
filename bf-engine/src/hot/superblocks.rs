//! The superblocks of a run, and how they hang together.
//!
//! An *anchor* is a node at which code starts with nothing known, so no temp is live there. The first
//! superblock at an anchor is its *root*. An exit that is taken often gets a superblock of its own, a
//! *branch*. So a tree grows from each root, and each of its superblocks ends with a jump to an anchor.

use std::iter::successors;
use std::mem;
use std::ops::Range;

use super::budget::{self, bytes};
use super::compile::turn::{self, Turn};
use super::compile::{Builder, Exit, Reason, State};
use super::count::Flow;
use super::low::{Defined, ExitId, Line};
use super::prices::{self, Prices};
use super::record::{Event, Recorder, Recording, Start};
use super::run::{Entry, Linked};
use super::scans::Scans;
use super::settings::Settings;
use super::verify::{Refusal, verify};
use crate::machine::metered::{Halt, Machine};

/// The code at an anchor.
pub enum Root {
    Missing {
        /// The jumps that wait for it.
        waiting: Vec<ExitId>,
        /// How often it was put off.
        delays: u32,
    },
    Compiled(Entry),
    Refused(Refusal),
}

pub struct Superblock {
    /// The anchor whose tree it is in.
    pub root: usize,
    /// The exit at which it starts, unless it is the root.
    pub parent: Option<ExitId>,
    pub events: Vec<Event>,
    pub entry: Entry,
    pub exits: Range<u32>,
}

pub struct Superblocks<'a> {
    pub code: Linked<'a>,
    pub all: Vec<Superblock>,
    pub exits: Vec<Exit>,
    /// For each anchor, its node and its root.
    pub anchors: Vec<(usize, Root)>,
    /// The events that all this has cost, and about the memory that it keeps.
    pub work: u64,
    bytes: u64,
    /// The lowest price that any of the code pays for a miss of the cache.
    miss: Option<u8>,
    /// How often there was no room for more.
    denied: u64,
    settings: &'a Settings,
}

impl<'a> Superblocks<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self {
            code: Linked::new(settings.rules.cells, settings.backend, &settings.thresholds),
            all: Vec::new(),
            exits: Vec::new(),
            anchors: Vec::new(),
            work: 0,
            bytes: 0,
            miss: None,
            denied: 0,
            settings,
        }
    }

    /// Whether the budget has room and time for one more superblock.
    pub fn may_grow(&mut self, flow: &Flow, machine: &Machine) -> bool {
        let has_room = self.bytes + flow.variant_bytes() < flow.budget.room;
        self.denied += u64::from(!has_room);
        has_room && !flow.budget.is_spent(&machine.meter)
    }

    /// Whether the code that found no room has lost more time than starting again would.
    pub fn is_in_the_way(&self) -> bool {
        self.denied > self.work && self.work > 0
    }

    /// Whether the tape has outgrown the prices in the code.
    pub fn is_underpriced(&self, machine: &Machine) -> bool {
        matches!(self.miss, Some(miss) if miss < prices::miss(&machine.tape))
    }

    /// The root of the anchor at `node`. The anchor is made if there is none.
    pub fn anchor(&mut self, flow: &mut Flow, node: usize) -> &mut Root {
        let index = *flow.sites[node].anchor.get_or_insert_with(|| {
            let (waiting, delays) = (Vec::new(), 0);
            self.anchors.push((node, Root::Missing { waiting, delays }));
            self.anchors.len() as u32 - 1
        });
        &mut self.anchors[index as usize].1
    }

    /// Records and compiles the root at `node`. Returns the node at which the machine then is.
    pub fn root(
        &mut self,
        node: usize,
        flow: &mut Flow,
        machine: &mut Machine,
        scans: &mut Scans,
    ) -> Result<usize, Halt> {
        let recorder = Recorder::new(node, Start::Anchor, flow, machine, scans);
        let (recording, at) = recorder.record(node)?;
        let added = self.add(recording, node, None, flow, machine);
        machine.compiled.roots += u32::from(added.is_ok());
        let root = added.map_or_else(Root::Refused, Root::Compiled);
        if let (Root::Missing { waiting, .. }, Ok(entry)) =
            (mem::replace(self.anchor(flow, node), root), added)
        {
            waiting
                .into_iter()
                .for_each(|exit| self.code.link(exit, entry));
        }
        Ok(at)
    }

    /// Likewise for the branch at an exit that was just taken.
    pub fn branch(
        &mut self,
        id: ExitId,
        flow: &mut Flow,
        machine: &mut Machine,
        scans: &mut Scans,
    ) -> Result<usize, Halt> {
        let (root, exit) = (self.owner(id).root, &self.exits[id.0 as usize]);
        let start = match exit.reason {
            Reason::Chains | Reason::AfterRoundTrip => Start::Chain(exit.state.lead),
            _ => Start::Guard(exit.state.lead),
        };
        let recorder = Recorder::new(root, start, flow, machine, scans);
        let (recording, at) = recorder.record(exit.node as usize)?;
        match self.add(recording, root, Some(id), flow, machine) {
            Ok(entry) => {
                self.code.link(id, entry);
                self.exits[id.0 as usize].state = State::default();
                machine.compiled.branches += 1;
            }
            Err(refusal) => self.exits[id.0 as usize].refusal = Some(refusal),
        }
        Ok(at)
    }

    /// The superblock that has the exit `id`.
    pub fn owner(&self, id: ExitId) -> &Superblock {
        &self.all[self.all.partition_point(|it| it.exits.end <= id.0)]
    }

    /// Compiles `recording`, and adds the code if the verifier passes it.
    fn add(
        &mut self,
        mut recording: Recording,
        root: usize,
        parent: Option<ExitId>,
        flow: &mut Flow,
        machine: &mut Machine,
    ) -> Result<Entry, Refusal> {
        let builder = self.compile(&mut recording, root, parent, machine);
        let work = budget::SUPERBLOCK + recording.events.len() as u64 + builder.algebra;
        flow.budget.spend(work, &mut machine.meter);
        self.work += work;
        self.bytes += builder.bytes() + recording.events.len() as u64 * bytes::EVENT;
        self.miss.get_or_insert(builder.prices.miss);
        let first = self.code.next_exit();
        let line = Line {
            instructions: builder.code,
            first_exit: first,
            given: parent.map_or(Defined::NONE, |exit| self.code.defined_at(exit)),
            needs: (builder.exits.iter())
                .map(|exit| exit.needs(flow.live(exit.node as usize)))
                .collect(),
        };
        let verified = verify(line, self.settings.rules.cells, &self.settings.thresholds);
        let entry = self
            .code
            .add(verified.inspect_err(|refusal| refusal.count(machine))?);
        self.exits.extend(builder.exits);
        let exits = first.0..self.exits.len() as u32;
        exits
            .clone()
            .for_each(|id| self.link_to_anchor(ExitId(id), flow));
        self.all.push(Superblock {
            root,
            parent,
            events: recording.events,
            entry,
            exits,
        });
        Ok(entry)
    }

    fn compile(
        &self,
        recording: &mut Recording,
        root: usize,
        parent: Option<ExitId>,
        machine: &mut Machine,
    ) -> Builder<'a> {
        let Settings {
            rules, thresholds, ..
        } = self.settings;
        let prices = Prices::new(self.code.length(), &machine.tape);
        let branching = |id: ExitId| self.exits[id.0 as usize].branching();
        let state = parent.map_or_else(State::default, branching);
        let mut builder = Builder::new(state, self.code.next_exit(), *rules, thresholds, prices);
        let (events, end) = (&mut recording.events, recording.end as u32);
        let turn = (recording.end == root)
            .then(|| self.turn(parent, events))
            .flatten();
        turn::compile(&mut builder, events, end, turn, machine);
        builder
    }

    /// All that happens from the root to `parent` and then in `events`, if the algebra can take it.
    fn turn(&self, parent: Option<ExitId>, events: &[Event]) -> Option<Turn> {
        let mut turn = Turn::of_root(turn::ops(events)?);
        let fits = |turn: &Turn| turn.ops.len() <= self.settings.thresholds.turn_events as usize;
        for id in successors(parent, |&id| self.owner(id).parent) {
            fits(&turn).then_some(())?;
            let owner = self.owner(id);
            match self.exits[id.0 as usize].reason {
                Reason::Differs { event } => {
                    turn.after_guard(turn::diverted(&owner.events[..=event])?);
                }
                Reason::Chains => turn.after_whole_turn(turn::ops(&owner.events)?),
                // The events do not tell what a round trip has done.
                _ => return None,
            }
            // The last owner is the root.
            turn.may_chain = self.starts_chain(owner);
        }
        fits(&turn).then_some(turn)
    }

    fn starts_chain(&self, superblock: &Superblock) -> bool {
        let last = &self.exits[superblock.exits.end as usize - 1];
        matches!(last.reason, Reason::Chains)
    }

    /// If the exit `id` ends a superblock, makes it lead to the root there, now or later.
    fn link_to_anchor(&mut self, id: ExitId, flow: &mut Flow) {
        let Exit { reason, node, .. } = self.exits[id.0 as usize];
        if !matches!(reason, Reason::Arrives) || node as usize == flow.end {
            return;
        }
        match self.anchor(flow, node as usize) {
            Root::Missing { waiting, .. } => waiting.push(id),
            &mut Root::Compiled(entry) => self.code.link(id, entry),
            Root::Refused(_) => {}
        }
    }
}
