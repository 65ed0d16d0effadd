//! What a page by line replays: the calls and the variables at each stop.

use std::collections::HashMap;

use bf_driver::lines::{self, Stop};
use bf_engine::source::{Sources, Span};
use serde::Serialize;

use super::deltas::Deltas;
use super::excerpt::location;
use super::frames::Frame;
use super::history::History;

/// The most bytes that calls and values may take in a page.
const BUDGET: usize = 40_000_000;
/// About how many of them a call takes.
const CALL_SIZE: usize = 80;
/// Each stop reads the whole stack, so a recursion without an end would take minutes.
const MOST_DEPTH: usize = 1_000;

/// The stops of a run.
#[derive(Default)]
pub struct LineRecording {
    frames: Vec<Frame>,
    /// For each frame, an index into `calls`.
    innermost: Vec<Option<usize>>,
    /// A tree of all the stacks that the run had, whose root is the top level.
    calls: Vec<Call>,
    /// Finds a call by its caller and its site. Several functions may be called from one site.
    callees: HashMap<(Option<usize>, Option<Span>), Vec<usize>>,
    /// The variables of each function at each depth, which its calls there take turns to use.
    scopes: Vec<Vec<History>>,
    scope_indices: HashMap<(usize, Option<String>), usize>,
    size: usize,
    /// How many calls the latest stop had.
    depth: usize,
    values_lag_at_end: bool,
}

/// The `Lines` of `lines.js`, which describes the fields.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Lines {
    innermost: Deltas,
    calls: Vec<Call>,
    scopes: Vec<Vec<History>>,
    values_lag_at_end: bool,
}

#[derive(Serialize)]
struct Call {
    caller: Option<usize>,
    function: Option<String>,
    location: Option<String>,
    scope: usize,
}

impl LineRecording {
    /// Adds a stop.
    pub fn add(&mut self, stop: &Stop) {
        let mut innermost = self.call(None, 0, None, stop.sources);
        for (call, depth) in stop.calls.iter().rev().zip(1..) {
            innermost = self.call(Some(innermost), depth, Some(call), stop.sources);
        }
        self.add_variables(self.calls[innermost].scope, &stop.variables);
        self.depth = stop.calls.len();
        self.innermost.push(Some(innermost));
        self.frames.push(Frame {
            place: stop.place,
            read: stop.read as usize,
            written: stop.output.len(),
        });
    }

    /// How many lines have run before the latest stop.
    pub fn lines_run(&self) -> u64 {
        self.frames.len().saturating_sub(1) as u64
    }

    /// Whether a page can hold no more values, or no deeper calls.
    pub fn is_full(&self) -> bool {
        self.size > BUDGET || self.depth >= MOST_DEPTH
    }

    /// Adds the end of a run. If that had no stop, the variables stay those of the last line.
    pub(super) fn end_with(&mut self, frame: Frame) {
        if let Some(last) = self.frames.last_mut().filter(|last| last.place.is_none()) {
            *last = frame;
            return;
        }
        self.frames.push(frame);
        self.innermost
            .push(self.innermost.last().copied().flatten());
        self.values_lag_at_end = true;
    }

    pub(super) fn finish(self) -> (Vec<Frame>, Lines) {
        let lines = Lines {
            innermost: self.innermost.into_iter().collect(),
            calls: self.calls,
            scopes: self.scopes,
            values_lag_at_end: self.values_lag_at_end,
        };
        (self.frames, lines)
    }

    /// The index of a call, or of the top level, which is added if it is new.
    fn call(
        &mut self,
        caller: Option<usize>,
        depth: usize,
        call: Option<&lines::Call>,
        sources: &Sources,
    ) -> usize {
        let (function, site) = (
            call.map(|call| &call.function),
            call.and_then(|call| call.site),
        );
        let known = self.callees.entry((caller, site)).or_default();
        if let Some(&index) =
            (known.iter()).find(|&&index| self.calls[index].function.as_ref() == function)
        {
            return index;
        }
        let scope = self.scope_indices.entry((depth, function.cloned()));
        let scope = *scope.or_insert_with(|| {
            self.scopes.push(Vec::new());
            self.scopes.len() - 1
        });
        known.push(self.calls.len());
        self.calls.push(Call {
            caller,
            function: function.cloned(),
            location: site.and_then(|site| location(sources, site)),
            scope,
        });
        self.size += CALL_SIZE;
        self.calls.len() - 1
    }

    fn add_variables(&mut self, scope: usize, variables: &[lines::Variable]) {
        let (step, histories) = (self.frames.len(), &mut self.scopes[scope]);
        let mut values: HashMap<_, _> = (variables.iter())
            .map(|variable| (&variable.name, variable.value.to_string()))
            .collect();
        for history in &mut *histories {
            self.size += history.set(step, values.remove(&history.name));
        }
        for variable in variables {
            if let Some(value) = values.remove(&variable.name) {
                let mut history = History::new(variable.name.clone());
                self.size += history.set(step, Some(value));
                histories.push(history);
            }
        }
    }
}
