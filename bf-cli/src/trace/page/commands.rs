//! What a page by command replays: the machine before and after each command.

use bf_engine::code::{Code, Command};
use bf_engine::source::{Sources, Span};
use bf_engine::syntax::Alphabet;
use serde::Serialize;

use super::deltas::Deltas;
use super::excerpt::Excerpt;
use super::frames::Frame;
use crate::stepping::Stepper;

/// The frames of a run, one more than its commands. A command changes no cell but the one under
/// the head, so the frames up to one hold its whole tape.
#[derive(Default)]
pub struct CommandRecording {
    frames: Vec<Frame>,
    next: Vec<Option<usize>>,
    head: Deltas,
    cell: Deltas,
}

/// The `Commands` of `commands.js`, which describes the fields.
#[derive(Serialize)]
pub struct Commands {
    machine: Machine,
    sites: Sites,
    symbols: String,
    compiled: Option<Excerpt>,
}

#[derive(Serialize)]
struct Machine {
    site: Deltas,
    head: Deltas,
    cell: Deltas,
}

/// Each site's index among the commands, and those of the brackets of its innermost loop.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Sites {
    command: Deltas,
    loop_start: Deltas,
    loop_end: Deltas,
}

impl CommandRecording {
    /// Adds the present moment.
    pub fn add(&mut self, stepper: &Stepper) {
        let machine = &stepper.machine;
        self.frames.push(Frame {
            place: stepper.place(),
            read: stepper.transcript.input.len(),
            written: stepper.transcript.output.len(),
        });
        self.next.push(machine.next_command());
        self.head.push(machine.head());
        self.cell.push(machine.cell(machine.head()).into());
    }

    /// `translated` says that the source is not `code` itself, which is then shown too.
    pub(super) fn finish(self, code: &Code, translated: bool) -> (Vec<Frame>, Commands) {
        // The sites are the commands that the run came to. The page needs to know of no others.
        let mut sites: Vec<_> = self.next.iter().flatten().copied().collect();
        sites.sort_unstable();
        sites.dedup();
        let site = |next: &Option<usize>| sites.binary_search(next.as_ref()?).ok();
        let commands = Commands {
            machine: Machine {
                site: self.next.iter().map(site).collect(),
                head: self.head,
                cell: self.cell,
            },
            sites: Sites::new(code, &sites),
            symbols: (sites.iter().map(|&site| symbol(code.commands()[site]))).collect(),
            compiled: translated.then(|| brainfuck(code, &sites)),
        };
        (self.frames, commands)
    }
}

impl Sites {
    /// Finds the loop around each of `sites`. A bracket belongs to its own loop.
    fn new(code: &Code, sites: &[usize]) -> Self {
        let mut starts = vec![None; sites.len()];
        let mut ends = vec![None; sites.len()];
        let mut open: Vec<(usize, Vec<usize>)> = Vec::new();
        let mut waiting = sites.iter().enumerate().peekable();
        for (at, &command) in code.commands().iter().enumerate() {
            if command == Command::Open {
                open.push((at, Vec::new()));
            }
            if let Some((site, _)) = waiting.next_if(|&(_, &command)| command == at)
                && let Some((_, members)) = open.last_mut()
            {
                members.push(site);
            }
            if let Some((start, members)) = open.pop_if(|_| command == Command::Close) {
                for site in members {
                    (starts[site], ends[site]) = (Some(start), Some(at));
                }
            }
        }
        Self {
            command: sites.iter().copied().collect(),
            loop_start: starts.into_iter().collect(),
            loop_end: ends.into_iter().collect(),
        }
    }
}

/// The commands that a high-level program became, as a text of their own.
fn brainfuck(code: &Code, sites: &[usize]) -> Excerpt {
    let text: String = code.commands().iter().copied().map(symbol).collect();
    let mut sources = Sources::default();
    sources.add_text("", &text);
    let places: Vec<_> = sites.iter().map(|&at| Span::new(at..at + 1)).collect();
    Excerpt::new(&sources, &places)
}

/// A command's symbol, or its letter if standard Brainfuck lacks it.
fn symbol(command: Command) -> char {
    let spelt = command.symbol().map(char::from);
    spelt.or(Alphabet::Letters.spell(command)).unwrap_or('?')
}
