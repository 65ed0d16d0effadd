//! What the page replays: the machine before and after each command.

use bf_engine::code::{Code, Command};
use serde::Serialize;

use super::deltas::Deltas;
use crate::stepping::Stepper;

/// The machine between two commands. A command changes no cell but the one under the head, so
/// the frames up to one hold its whole tape.
struct Frame {
    next: Option<usize>,
    head: i64,
    cell: u32,
    read: usize,
    written: usize,
}

/// The frames of a run, one more than its commands.
#[derive(Default)]
pub struct Recording {
    frames: Vec<Frame>,
}

/// The frames, by column.
#[derive(Serialize)]
pub struct Frames {
    site: Deltas,
    head: Deltas,
    cell: Deltas,
    read: Deltas,
    written: Deltas,
}

/// Each site's index among the commands, and those of the brackets of its innermost loop.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Sites {
    command: Deltas,
    loop_start: Deltas,
    loop_end: Deltas,
}

impl Recording {
    /// Adds the present moment.
    pub fn add(&mut self, stepper: &Stepper) {
        let machine = &stepper.machine;
        self.frames.push(Frame {
            next: machine.next_command(),
            head: machine.head(),
            cell: machine.cell(machine.head()),
            read: stepper.transcript.input.len(),
            written: stepper.transcript.output.len(),
        });
    }

    /// The commands that the run came to, in order. The page needs to know of no others.
    pub fn sites(&self) -> Vec<usize> {
        let mut sites: Vec<_> = self.frames.iter().filter_map(|frame| frame.next).collect();
        sites.sort_unstable();
        sites.dedup();
        sites
    }

    /// The frames, with each command as an index into `sites`.
    pub fn frames(&self, sites: &[usize]) -> Frames {
        let frames = || self.frames.iter();
        let site = |frame: &Frame| sites.binary_search(&frame.next?).ok();
        Frames {
            site: frames().map(site).collect(),
            head: frames().map(|frame| frame.head).collect(),
            cell: frames().map(|frame| i64::from(frame.cell)).collect(),
            read: frames().map(|frame| frame.read).collect(),
            written: frames().map(|frame| frame.written).collect(),
        }
    }
}

impl Sites {
    /// Finds the loop round each of `sites`. A bracket belongs to its own loop.
    pub fn new(code: &Code, sites: &[usize]) -> Self {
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
