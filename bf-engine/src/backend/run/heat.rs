//! Decides which loops are worth the deep passes, and keeps their hot code.
//!
//! Every few thousand cold steps, the work since the last look is credited to the loops that are
//! open. The outermost one whose credit would pay for optimizing it becomes a [`Region`].

use super::Settings;
use super::region::{Entry, Region};
use crate::optimize::ir::{Node, Op};

/// Only this many of the open loops are credited, so that deep nesting costs nothing.
const MAX_DEPTH: usize = 64;

/// What a change to hot code and back costs, in cold steps.
const HANDOVER: u64 = 16;

/// How soon loops become hot, and how often hot code pauses.
#[derive(Clone, Copy, Debug)]
pub enum Pace {
    Usual,
    Hasty(u16),
}

impl Pace {
    /// The steps between two checks of the limits. A short tape is checked more often.
    pub fn slice(self, max_tape: u64) -> u32 {
        match self {
            Self::Usual => max_tape.clamp(1 << 12, 1 << 18) as u32,
            Self::Hasty(steps) => 8 * u32::from(steps) + 1,
        }
    }

    fn period(self) -> u64 {
        match self {
            Self::Usual => 1 << 12,
            Self::Hasty(steps) => steps.into(),
        }
    }

    /// The cold steps that pay for a loop of `size` nodes. Optimizing a node costs about as much as
    /// 400 steps. A small loop is taken long before that, since little is lost if it cools down.
    fn price(self, size: u64) -> u64 {
        match self {
            Self::Usual => (1 << 14) + size * (4 + size / 256).min(400),
            Self::Hasty(_) => 0,
        }
    }
}

/// What is known of one loop.
#[derive(Clone, Copy, Default)]
struct Record {
    /// The index of the loop round it.
    outer: Option<u32>,
    credit: u64,
    /// Whether it lies in a region.
    covered: bool,
    /// The region that has code for it, and the way in after a turn.
    way_in: Option<(u32, Entry)>,
}

pub struct Heat<'a> {
    /// Cold steps since the last look.
    pub work: u64,
    period: u64,
    nodes: &'a [Node],
    partners: &'a [u32],
    settings: Settings,
    /// At the index of each loop's first node. Empty until the first look.
    records: Vec<Record>,
    regions: Vec<Region>,
}

impl<'a> Heat<'a> {
    pub fn new(nodes: &'a [Node], partners: &'a [u32], settings: Settings) -> Self {
        let period = settings.pace.period();
        Self {
            work: 0,
            period,
            nodes,
            partners,
            settings,
            records: vec![],
            regions: vec![],
        }
    }

    /// The hot code for a loop that is about to run a turn from its bracket at `at`.
    #[inline(always)]
    pub fn entry(&mut self, at: usize) -> Option<(&Region, Entry)> {
        let partner = self.partners[at] as usize;
        let after_turn = partner < at;
        let start = if after_turn { partner } else { at };
        if self.work >= self.period && after_turn {
            self.look(start);
        }
        let records = self.records.as_slice();
        if start >= records.len() {
            return None;
        }
        match records[start].way_in {
            // The passes may assume of an inner loop what only its first turn makes true.
            Some((region, entry)) if after_turn || matches!(entry, Entry::Start) => {
                self.work += HANDOVER;
                Some((&self.regions[region as usize], entry))
            }
            _ => None,
        }
    }

    fn look(&mut self, current: usize) {
        if self.records.is_empty() {
            self.records = records(self.nodes);
        }
        let work = std::mem::take(&mut self.work);
        let open = self.open_at(current);
        for &start in &open {
            self.records[start].credit += work;
        }
        // A loop in a region may have left no way in, if it became a closed form or a branch.
        let hot = open.iter().rposition(|&start| {
            let record = self.records[start];
            (!record.covered || (start == current && record.way_in.is_none()))
                && record.credit >= self.price(start)
        });
        if let Some(depth) = hot {
            let price = self.price(open[depth]);
            for &start in &open[depth..] {
                self.records[start].credit = self.records[start].credit.saturating_sub(price);
            }
            self.promote(open[depth]);
        }
    }

    /// The loop at `current` and those round it, from the inside out.
    fn open_at(&self, current: usize) -> Vec<usize> {
        let outer = |&start: &usize| Some(self.records[start].outer? as usize);
        std::iter::successors(Some(current), outer)
            .take(MAX_DEPTH)
            .collect()
    }

    fn price(&self, start: usize) -> u64 {
        self.settings
            .pace
            .price(u64::from(self.partners[start]) - start as u64)
    }

    fn promote(&mut self, start: usize) {
        let last = self.partners[start] as usize;
        let region = Region::new(&self.nodes[start..=last], last, self.settings);
        let number = self.regions.len() as u32;
        // The passes keep loops in the order of the source.
        let mut loops = region.loops().peekable();
        for at in start..last {
            let Node {
                op: Op::Loop(_),
                origin,
            } = self.nodes[at]
            else {
                continue;
            };
            self.records[at].covered = true;
            if let Some((_, entry)) = loops.next_if(|(hot, _)| *hot == origin) {
                self.records[at].way_in = Some((number, entry));
            }
        }
        drop(loops);
        self.records[start].way_in = Some((number, Entry::Start));
        self.regions.push(region);
    }
}

fn records(nodes: &[Node]) -> Vec<Record> {
    let mut records = vec![Record::default(); nodes.len()];
    let mut open = None;
    for (at, node) in nodes.iter().enumerate() {
        match (node.op, open) {
            (Op::Loop(_), _) => records[at].outer = open.replace(at as u32),
            (Op::Repeat(_), Some(start)) => open = records[start as usize].outer,
            _ => {}
        }
    }
    records
}
