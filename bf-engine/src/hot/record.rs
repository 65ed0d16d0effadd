//! Interprets the program for a short way, and writes down what it does, for a superblock.
//!
//! A recording goes straight through short loops and scans, turn by turn. It stops at a long loop,
//! which is better as a superblock of its own, and at a node that has been copied often enough.

use super::count::{Flow, Variant};
use super::low::Search;
use super::scans::Scans;
use crate::machine::metered::{Halt, Machine};
use crate::optimize::algebra::Truth;
use crate::optimize::ir::{Effect, Offset, Op, Operand, Operator, Place, Temp, Temps};

/// One thing that a recorded run did. A `node` is an index into the program.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// An update or a move.
    Does(Op),
    Finds(Test),
    /// No temp is read again before it is set.
    DropsTemps,
    Searches {
        search: Search,
        node: u32,
    },
    Performs {
        effect: Effect,
        cell: Offset,
        node: u32,
    },
}

/// A test and its result.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub place: Place,
    pub truth: Truth,
    /// With the other result, the run would have moved the head by `hop` and gone to this node.
    pub otherwise: u32,
    pub hop: Offset,
}

#[derive(Default)]
pub struct Recording {
    pub events: Vec<Event>,
    /// The node to which the events lead. No temp is live there.
    pub end: usize,
}

/// Where a recording starts.
#[derive(Clone, Copy)]
pub enum Start {
    Anchor,
    /// At the exit of a guard, where the head is this far ahead of that of the code.
    Guard(Offset),
    /// Likewise, back at the anchor after a turn.
    Chain(Offset),
}

pub struct Recorder<'a, 'm, 's> {
    flow: &'a mut Flow,
    machine: &'a mut Machine<'m>,
    scans: &'a mut Scans<'s>,
    /// The anchor that it descends from, and at which it stops.
    root: usize,
    start: Start,
    recording: Recording,
    /// The tests that it has passed.
    visited: Vec<usize>,
    /// The loops that it is in.
    open: Vec<OpenLoop>,
    lead: i64,
    holds_temps: bool,
    /// The last scan that became a search.
    searched: Option<usize>,
}

struct OpenLoop {
    last: usize,
    turns: u32,
    /// How many events and visited tests there were before its first turn.
    events: usize,
    visited: usize,
}

/// What comes after one node.
enum Next {
    Node(usize),
    /// The events lead to `end`. The machine is at `at`, which may be farther on.
    Stop {
        end: usize,
        at: usize,
    },
}

impl<'a, 'm, 's> Recorder<'a, 'm, 's> {
    pub fn new(
        root: usize,
        start: Start,
        flow: &'a mut Flow,
        machine: &'a mut Machine<'m>,
        scans: &'a mut Scans<'s>,
    ) -> Self {
        let (lead, holds_temps) = match start {
            Start::Anchor => (0, false),
            Start::Chain(lead) => (lead.into(), false),
            Start::Guard(lead) => (lead.into(), true),
        };
        Self {
            flow,
            machine,
            scans,
            root,
            start,
            recording: Recording::default(),
            visited: Vec::new(),
            open: Vec::new(),
            lead,
            holds_temps,
            searched: None,
        }
    }

    /// Records from the node `at`, while the machine really runs. Also returns where it then is.
    pub fn record(mut self, mut at: usize) -> Result<(Recording, usize), Halt> {
        (self.recording.end, at) = loop {
            self.flow.budget.charge(1, &mut self.machine.meter);
            match self.node(at)? {
                Next::Node(next) => at = next,
                Next::Stop { end, at } => break (end, at),
            }
        };
        self.visited.sort_unstable();
        self.visited.dedup();
        for &node in &self.visited {
            let site = &mut self.flow.sites[node];
            site.copies = site.copies.saturating_add(1);
        }
        Ok((self.recording, at))
    }

    fn node(&mut self, at: usize) -> Result<Next, Halt> {
        let node = self.flow.nodes[at];
        // The end of a recording becomes an anchor, so it must not be where a temp is live.
        if self.flow.live(at).0 == Temps::NONE.0 {
            if self.holds_temps {
                self.holds_temps = false;
                self.push(Event::DropsTemps);
            }
            if at == self.flow.end || (!self.is_at_anchor() && self.stops_at(at, node.op)) {
                return Ok(Next::Stop { end: at, at });
            }
        }
        let partner = self.flow.partners[at] as usize;
        match node.op {
            Op::Update(to, operator, operand) => {
                self.machine.update(to, operator, operand, &node)?;
                self.holds_temps |= matches!(to, Place::Temp(_));
                self.push(Event::Does(node.op));
            }
            Op::Move(distance) => self.travel(distance),
            Op::Effect(refuse @ Effect::Refuse(endless), cell) => {
                self.machine.perform(refuse, cell, &node)?;
                self.refusal(at, cell, endless.bits);
            }
            Op::Effect(effect, cell) => self.effect(at, effect, cell)?,
            Op::EndIf => return Ok(Next::Node(partner + 1)),
            Op::If(tested) => return Ok(self.branch(at, tested, partner + 1, at + 1)),
            Op::IfZero(tested) => return Ok(self.branch(at, tested, at + 1, partner + 1)),
            Op::Loop(cell) => return self.bracket(at, partner, cell),
            Op::Repeat(cell) => return self.bracket(at, at, cell),
            Op::Scan {
                cell,
                stride,
                until,
            } => self.scan(at, Search::new(cell, stride, until))?,
        }
        Ok(Next::Node(at + 1))
    }

    #[inline(always)]
    fn push(&mut self, event: Event) {
        self.recording.events.push(event);
    }

    fn finds(&mut self, place: Place, truth: Truth, otherwise: usize, hop: Offset) {
        let otherwise = otherwise as u32;
        self.push(Event::Finds(Test {
            place,
            truth,
            otherwise,
            hop,
        }));
    }

    /// Whether nothing has happened since the anchor, so that stopping would get nowhere.
    #[inline(always)]
    fn is_at_anchor(&self) -> bool {
        !matches!(self.start, Start::Guard(_)) && self.recording.events.is_empty()
    }

    fn stops_at(&mut self, at: usize, op: Op) -> bool {
        let (length, thresholds) = (self.recording.events.len() as u32, &self.flow.thresholds);
        if at == self.root {
            return true;
        }
        // Its guard leads back to it, so code that started there would never get past it.
        if let Op::Effect(Effect::Refuse(_), _) = op {
            return false;
        }
        if length >= thresholds.cut_anywhere || self.lead.abs() > thresholds.cut_lead as i64 {
            self.machine.compiled.cuts += 1;
            return true;
        }
        if let Op::Update(..) | Op::Move(_) | Op::Effect(..) | Op::EndIf = op {
            return false;
        }
        if length >= thresholds.cut_at_test {
            self.machine.compiled.cuts += 1;
            self.flow.sites[at].is_cut = true;
            return true;
        }
        let site = &self.flow.sites[at];
        match self.flow.lies_in_small_loop(at, self.root) {
            true => site.copies as u32 >= thresholds.own_copies * thresholds.copies,
            false => site.copies as u32 >= thresholds.copies || site.is_cut,
        }
    }

    fn travel(&mut self, distance: Offset) {
        self.machine.head += distance as i64;
        self.lead += distance as i64;
        self.push(Event::Does(Op::Move(distance)));
    }

    fn effect(&mut self, at: usize, effect: Effect, cell: Offset) -> Result<(), Halt> {
        let node = at as u32;
        match (effect, self.machine.streams.read_after_the_end(cell)) {
            // Input that has ended stays so, and each read is then plain arithmetic.
            (Effect::Read, Some(update)) => self.push(Event::Does(update)),
            _ => self.push(Event::Performs { effect, cell, node }),
        }
        self.machine.perform(effect, cell, &self.flow.nodes[at])
    }

    /// A guard that `cell` has none of `bits`. If it has, this run does not refuse the loop.
    fn refusal(&mut self, at: usize, cell: Offset, bits: u32) {
        if self.machine.cell(cell) & bits != 0 {
            return;
        }
        // The bits are the lowest ones, so a product can shift all the others out.
        let shift = self.machine.cells().max().count_ones() - bits.count_ones();
        let (temp, shifted) = (
            Place::Temp(Temp(0)),
            Operand::Scaled(Place::Cell(cell), 1 << shift),
        );
        self.push(Event::Does(Op::Update(temp, Operator::Set, shifted)));
        self.finds(temp, Truth::Zero, at, 0);
        self.push(Event::DropsTemps);
    }

    fn branch(&mut self, at: usize, place: Place, if_zero: usize, if_not: usize) -> Next {
        let truth = Truth::of(self.machine.get(place));
        let (next, otherwise) = match truth {
            Truth::Zero => (if_zero, if_not),
            Truth::NonZero => (if_not, if_zero),
        };
        self.visited.push(at);
        self.finds(place, truth, otherwise, 0);
        Next::Node(next)
    }

    /// Either bracket of the loop that ends at `last`.
    fn bracket(&mut self, at: usize, last: usize, cell: Offset) -> Result<Next, Halt> {
        self.machine.check(cell, &self.flow.nodes[at])?;
        let enters = self.machine.cell(cell) != 0;
        let repeats = enters && at == last;
        if let Some(start) = self.variant(last, repeats) {
            return Ok(Next::Node(start));
        }
        if repeats && self.gains_from_whole_turns(last) {
            self.flow.sites[last].needs_root = true;
        }
        if !self.is_at_anchor() && self.flow.is_long(last) {
            return Ok(Next::Stop {
                end: last,
                at: last,
            });
        }
        if !enters {
            self.open.pop_if(|open| open.last == last);
        } else if self.is_one_turn_too_many(at, last) {
            self.take_back_turns();
            return Ok(Next::Stop { end: last, at });
        }
        let body = self.flow.partners[last] as usize + 1;
        Ok(self.branch(at, Place::Cell(cell), last + 1, body))
    }

    /// Whether the loop at `last`, which repeats, should have a root: only there can turns be skipped.
    fn gains_from_whole_turns(&self, last: usize) -> bool {
        let lies_within = |node| self.flow.lies_in_small_loop(node, last);
        let may_be_round_trip = self.searched.is_some_and(lies_within);
        // Code would circle among such roots for good, and never be found to be a loop.
        let is_cut_up = lies_within(self.root) && !self.flow.is_long(self.root);
        may_be_round_trip || is_cut_up
    }

    /// Counts a turn of the loop at `last`, and says whether it has proved too long to go through.
    fn is_one_turn_too_many(&mut self, at: usize, last: usize) -> bool {
        // The cold interpreter has counted the turn that starts a root.
        let is_counted = self.is_at_anchor() && at == last;
        !is_counted && self.count_turn(at, last) > self.flow.thresholds.short_turns
    }

    /// Where the variant of the loop at `last` starts. A loop that is seen to repeat may get one now.
    fn variant(&mut self, last: usize, repeats: bool) -> Option<usize> {
        let site = self.flow.sites[last];
        if matches!(site.variant, Variant::Untried)
            && (repeats || site.turns > site.entries || self.flow.is_ladder(last))
        {
            self.flow.try_variant(last, self.machine);
        }
        match self.flow.sites[last].variant {
            Variant::At(start) => Some(start as usize),
            Variant::Untried | Variant::None => None,
        }
    }

    /// Counts a turn of the loop at `last`, and returns how many have been recorded in a row.
    fn count_turn(&mut self, at: usize, last: usize) -> u32 {
        self.flow.sites[last].count_turn(at != last);
        if let Some(open) = self.open.last_mut().filter(|open| open.last == last) {
            open.turns += 1;
            return open.turns;
        }
        self.open.push(OpenLoop {
            last,
            turns: 1,
            events: self.recording.events.len(),
            visited: self.visited.len(),
        });
        1
    }

    /// Forgets the turns of the innermost loop, so that the events lead to its first test.
    fn take_back_turns(&mut self) {
        let open = self.open.pop().expect("a turn was counted");
        self.recording.events.truncate(open.events);
        self.visited.truncate(open.visited);
    }

    /// A short scan becomes a test of each cell, and any other a search.
    fn scan(&mut self, at: usize, mut search: Search) -> Result<(), Halt> {
        let (Search { cell, stride, .. }, node) = (search, self.flow.nodes[at]);
        self.visited.push(at);
        let Some(hops) = self.few_hops(at, search) else {
            if search.is_dense(self.machine.cells()) {
                search.singles = search.chunk();
            }
            self.push(Event::Searches {
                search,
                node: at as u32,
            });
            self.searched = Some(at);
            return (self.scans).finish(search, self.machine, &mut self.flow.budget, &node);
        };
        for _ in 0..hops {
            self.finds(Place::Cell(cell), Truth::NonZero, at + 1, 0);
            self.travel(stride);
        }
        self.finds(Place::Cell(cell), Truth::Zero, at, stride);
        self.machine.check(cell, &node)
    }

    /// The hops that the scan at `at` is about to take, if they are to be recorded one by one.
    fn few_hops(&self, at: usize, search: Search) -> Option<u32> {
        let is_plain = search.until == 0 && search.stride.unsigned_abs() <= Search::NEAR;
        if !is_plain || self.flow.is_long(at) || self.is_at_anchor() {
            return None;
        }
        let ends = |&hops: &u32| self.machine.cell(search.cell + hops as i32 * search.stride) == 0;
        (0..=self.flow.thresholds.short_turns).find(ends)
    }
}
