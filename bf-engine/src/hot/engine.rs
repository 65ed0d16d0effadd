//! Takes a run back and forth between the cold interpreter, the recorder and compiled code.

use super::compile::Reason;
use super::count::Flow;
use super::count::cold::{self, Handover, Resume};
use super::low::{Address, ExitId, Search};
use super::prices;
use super::scans::{Scans, first_outside};
use super::settings::Settings;
use super::superblocks::{Root, Superblocks};
use crate::machine::host::Host;
use crate::machine::metered::{Halt, Machine};
use crate::machine::outcome::Outcome;
use crate::optimize::ir::{Effect, Node, Op};
use crate::optimize::passes;
use crate::program::code::Code;

/// Sees each generation of superblocks before it is thrown away.
type Watcher<'a> = &'a mut dyn FnMut(&Superblocks, &Flow);

/// Runs `code` to its end or to a limit.
pub fn run(code: &Code, settings: Settings, host: &mut dyn Host) -> Outcome {
    run_watched(code, &settings, host, &mut |_, _| {})
}

pub fn run_watched(
    code: &Code,
    settings: &Settings,
    host: &mut dyn Host,
    watch: Watcher,
) -> Outcome {
    let mut engine = Engine {
        flow: Flow::new(passes::cold(code, settings.rules), settings.thresholds),
        machine: settings.machine(host),
        hot: Superblocks::new(settings),
        scans: Scans::new(settings),
        settings,
        watch,
    };
    let ended = engine.run().and_then(|()| engine.finish());
    (engine.watch)(&engine.hot, &engine.flow);
    let last = &engine.flow.nodes[engine.flow.end];
    let halt = ended.err().unwrap_or(engine.machine.halt(None, 0, last));
    engine.machine.outcome(halt, code)
}

/// Each method that runs the program returns the node at which the machine then is.
struct Engine<'a> {
    flow: Flow,
    machine: Machine<'a>,
    hot: Superblocks<'a>,
    scans: Scans<'a>,
    settings: &'a Settings,
    watch: Watcher<'a>,
}

impl Engine<'_> {
    fn run(&mut self) -> Result<(), Halt> {
        let mut entry = Resume::At(0);
        loop {
            entry = match cold::run(&mut self.flow, entry, &mut self.machine)? {
                Handover::End => return Ok(()),
                Handover::Warm(at) => {
                    self.flow.warm();
                    Resume::Past(at)
                }
                Handover::Anchor(at) => Resume::Past(self.anchors(at)?),
                Handover::Loop(last) => Resume::Past(self.consider(last)?),
                Handover::Scan(at, search) => Resume::At(self.finish_scan(at, search)?),
            };
            if self.hot.is_in_the_way() {
                self.restart();
            }
        }
    }

    /// Holds a run that has ended to its limits.
    fn finish(&mut self) -> Result<(), Halt> {
        let (machine, last) = (&mut self.machine, &self.flow.nodes[self.flow.end]);
        machine.check(0, last)?;
        if machine.compiled.roots > 0 {
            let claimed = machine.tape.claim_strays();
            claimed.map_err(|fault| machine.halt(Some(fault), 0, last))?;
        }
        Ok(())
    }

    /// Gives a loop that has become hot a variant, or else an anchor.
    fn consider(&mut self, last: usize) -> Result<usize, Halt> {
        let has_variant = self.flow.try_variant(last, &mut self.machine);
        let thresholds = &self.settings.thresholds;
        let has_waited = self.flow.sites[last].turns >= thresholds.patience * thresholds.hot_turns;
        if has_variant || !(self.flow.is_long(last) || has_waited) {
            return Ok(last);
        }
        self.hot.anchor(&mut self.flow, last);
        self.anchors(last)
    }

    fn finish_scan(&mut self, at: usize, search: Search) -> Result<usize, Halt> {
        let Flow { budget, nodes, .. } = &mut self.flow;
        (self.scans).finish(search, &mut self.machine, budget, &nodes[at])?;
        Ok(at + 1)
    }

    /// Runs compiled code from `at` for as long as it comes out at an anchor, and records the roots
    /// that are missing.
    fn anchors(&mut self, mut at: usize) -> Result<usize, Halt> {
        while self.flow.sites[at].anchor.is_some() {
            let node = self.flow.nodes[at];
            match node.op.head_cell() {
                Some(cell) => self.machine.check(cell, &node)?,
                // Exits may lead round a whole loop, from anchor to anchor, and meet no charge.
                None => self.machine.refuel(0, &node)?,
            }
            (self.flow.budget).charge(prices::ANCHOR, &mut self.machine.meter);
            if self.hot.is_underpriced(&self.machine) {
                self.restart();
                break;
            }
            let repeats = self.flow.sites[at].average() > 1;
            match self.hot.anchor(&mut self.flow, at) {
                &mut Root::Compiled(root) => match self.hot.code.admits(&self.machine) {
                    true => at = self.enter(root.address, &node)?,
                    false => break,
                },
                Root::Missing { delays, .. } => {
                    // The root of a loop that repeats should be a turn, not the way out.
                    let ends = matches!(node.op, Op::Repeat(cell) if self.machine.cell(cell) == 0);
                    *delays = delays.saturating_add(1);
                    let waits = repeats && ends && *delays <= self.settings.thresholds.hot_exit;
                    if waits || !self.hot.may_grow(&self.flow, &self.machine) {
                        break;
                    }
                    at = (self.hot).root(at, &mut self.flow, &mut self.machine, &mut self.scans)?;
                }
                Root::Refused(_) => break,
            }
        }
        Ok(at)
    }

    /// Runs compiled code until it takes an exit after which it cannot go on.
    fn enter(&mut self, mut entry: Address, anchor: &Node) -> Result<usize, Halt> {
        let window = self.hot.code.window(&self.machine);
        loop {
            let (hot, machine) = (&mut self.hot, &mut self.machine);
            let id = hot.code.run(entry, machine, anchor)?;
            let exit = &hot.exits[id.0 as usize];
            let (at, registers) = (exit.node as usize, hot.code.registers());
            let node = &self.flow.nodes[at];
            match exit.reason {
                Reason::Refuels => {
                    let ratio = self.settings.thresholds.milestone_ratio;
                    let passed = machine.meter.passes_milestone(ratio.into());
                    machine.refuel(node.op.head_cell().unwrap_or(0), node)?;
                    if passed && self.flow.budget.allows_renewal(hot.work, &machine.meter) {
                        self.restart();
                        return Ok(at);
                    }
                }
                Reason::Performs {
                    effect,
                    cell,
                    register,
                } => {
                    // Whether the other effects return depends on the host, which must not show in the steps.
                    if effect == Effect::WriteHex {
                        (self.flow.budget).charge(2 * prices::RETURN, &mut machine.meter);
                    }
                    let (value, state) = (registers[register.0 as usize] as u32, &exit.state);
                    match machine.perform_on(effect, value, cell + state.lead, node, state.steps())
                    {
                        Ok(value) => registers[register.0 as usize] = value.into(),
                        Err(halt) => {
                            return state.catch_up(machine, registers, node).and(Err(halt));
                        }
                    }
                }
                Reason::SearchesOn(stride) => {
                    machine.head = first_outside(machine.head, stride, window);
                    return self.take(id);
                }
                Reason::Differs { .. }
                | Reason::Chains
                | Reason::AfterRoundTrip
                | Reason::Arrives
                | Reason::LeavesWindow => {
                    return self.take(id);
                }
            }
            entry = hot.code.after(id);
        }
    }

    /// Does what the code owes at an exit, and gives that a superblock if it is taken often.
    fn take(&mut self, id: ExitId) -> Result<usize, Halt> {
        let exit = &mut self.hot.exits[id.0 as usize];
        let at = exit.node as usize;
        (exit.state).catch_up(
            &mut self.machine,
            self.hot.code.registers(),
            &self.flow.nodes[at],
        )?;
        (self.flow.budget).charge(prices::RETURN, &mut self.machine.meter);
        self.machine.leave_hot_code();
        exit.taken = exit.taken.saturating_add(1);
        let is_hot = exit.taken >= self.settings.thresholds.hot_exit;
        if is_hot && exit.may_branch() && self.hot.may_grow(&self.flow, &self.machine) {
            return (self.hot).branch(id, &mut self.flow, &mut self.machine, &mut self.scans);
        }
        Ok(at)
    }

    /// Throws all compiled code away, to be recorded anew.
    fn restart(&mut self) {
        (self.watch)(&self.hot, &self.flow);
        self.hot = Superblocks::new(self.settings);
        self.flow.cool();
        self.machine.compiled.restarts += 1;
    }
}
