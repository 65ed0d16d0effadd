//! Finishes long scans for the cold interpreter and the recorder, with one piece of compiled code for
//! each kind of scan. A scan that is met only once may still cross the whole tape.

use std::collections::HashMap;

use super::budget::{self, Budget};
use super::low::{Address, Defined, ExitId, Instruction, Line, Search};
use super::prices;
use super::run::Linked;
use super::settings::Settings;
use super::verify::verify;
use crate::machine::metered::{Halt, Machine};
use crate::optimize::ir::{Node, Offset};

pub struct Scans<'a> {
    code: Linked<'a>,
    /// For a stride, a value and a price, the code and its exit at a match, unless that was refused.
    made: HashMap<(Offset, u32, u8), Option<(Address, ExitId)>>,
    settings: &'a Settings,
}

impl<'a> Scans<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self {
            code: Linked::new(settings.rules.cells, settings.backend, &settings.thresholds),
            made: HashMap::new(),
            settings,
        }
    }

    /// Moves the head to the end of `search`, and claims the tape that far.
    pub fn finish(
        &mut self,
        search: Search,
        machine: &mut Machine,
        budget: &mut Budget,
        node: &Node,
    ) -> Result<(), Halt> {
        let Search {
            cell,
            stride,
            until,
            ..
        } = search;
        let made = self.compiled(stride, until, machine, budget);
        machine.head += i64::from(cell);
        loop {
            machine.check(0, node)?;
            if let Some((entry, found)) = made {
                budget.charge(prices::RETURN, &mut machine.meter);
                let window = self.code.window(machine);
                if self.code.run(entry, machine, node)? == found {
                    break;
                }
                machine.head = first_outside(machine.head, stride, window);
            } else if machine.cell(0) == until {
                break;
            } else {
                machine.head += i64::from(stride);
                budget.charge(1, &mut machine.meter);
            }
        }
        machine.head -= i64::from(cell);
        machine.check(cell, node)
    }

    fn compiled(
        &mut self,
        stride: Offset,
        until: u32,
        machine: &mut Machine,
        budget: &mut Budget,
    ) -> Option<(Address, ExitId)> {
        let mut search = Search::new(0, stride, until);
        search.miss = prices::miss(&machine.tape);
        *self
            .made
            .entry((stride, until, search.miss))
            .or_insert_with(|| {
                budget.spend(budget::SUPERBLOCK, &mut machine.meter);
                let outside = self.code.next_exit();
                let found = ExitId(outside.0 + 1);
                let search = Instruction::Search(search, None, outside);
                let line = Line {
                    instructions: vec![search, Instruction::Jump(found)],
                    first_exit: outside,
                    given: Defined::NONE,
                    needs: vec![Defined::NONE; 2],
                };
                let verified = verify(line, self.settings.rules.cells, &self.settings.thresholds);
                let verified = verified
                    .inspect_err(|refusal| refusal.count(machine))
                    .ok()?;
                Some((self.code.add(verified).address, found))
            })
    }
}

/// Where a scan that has gone on to `head` left the window. Back ends notice that at different
/// points.
pub fn first_outside(head: i64, stride: Offset, (low, high): (i64, i64)) -> i64 {
    let stride = i64::from(stride);
    let edge = if stride > 0 { high + 1 } else { low - 1 };
    head - (head - edge) / stride * stride
}

#[cfg(test)]
mod tests {
    use super::first_outside;

    #[test]
    fn a_scan_that_overshot_is_taken_back_to_its_first_cell_outside() {
        for (head, stride, first) in [
            (11, 3, 11),
            (13, 3, 13),
            (14, 3, 11),
            (74, 1, 11),
            (-19, -4, -11),
        ] {
            assert_eq!(first_outside(head, stride, (-10, 10)), first);
        }
    }
}
