//! Machine code is really made, and it stays inside the tape that it was promised.

use std::rc::Rc;

use super::Native;
use crate::hot::compile::sweep;
use crate::hot::low::{Address, Defined, ExitId, Instruction, Line, Register, Search, Source};
use crate::hot::run::frame::Frame;
use crate::hot::run::interpreter::Processor;
use crate::hot::verify::{Verified, verify};
use crate::machine::outcome::Ran;
use crate::machine::tape::store;
use crate::optimize::ir::{Offset, Op, Operand, Operator, Place};
use crate::{Backend, Cells, Thresholds};

const ALL_CELLS: [Cells; 3] = [Cells::U8, Cells::U16, Cells::U32];
const OUTSIDE: ExitId = ExitId(0);
const END: ExitId = ExitId(1);

/// The cells of a window: more than two rounds of the widest search.
const WINDOW: i64 = 150;

/// One instruction, on a tape with not a byte to spare. Valgrind reports any access beyond it.
struct Tight {
    line: Verified,
    native: Native,
    cells: Cells,
}

impl Tight {
    fn each(instruction: &Instruction, cells: Cells) -> [Self; 2] {
        [Backend::Native, Backend::Baseline].map(|backend| {
            let exits = matches!(
                instruction,
                Instruction::Move(..) | Instruction::Search(..) | Instruction::Sweep(..)
            );
            let line = Line {
                instructions: vec![instruction.clone(), Instruction::Jump(END)],
                first_exit: if exits { OUTSIDE } else { END },
                given: Defined::NONE,
                needs: vec![Defined::NONE; 1 + usize::from(exits)],
            };
            let line = verify(line, cells, &Thresholds::USUAL).unwrap();
            let mut native = Native::new(cells, backend);
            native.add(&line).unwrap();
            Self {
                line,
                native,
                cells,
            }
        })
    }

    /// Runs from `head` on both back ends. `cell` gives the tape, and the window starts at 0.
    fn agrees(&mut self, head: i64, cell: impl Fn(i64) -> u32) -> ExitId {
        let (reach, cells) = (self.line.reach(), self.cells);
        let byte_of = |position: i64| (position + reach) as usize * cells.bytes();
        let start = || {
            let mut tape = vec![0; byte_of(WINDOW + reach)].into_boxed_slice();
            (-reach..WINDOW + reach).for_each(|at| store(&mut tape, cells, byte_of(at), cell(at)));
            let mut frame = Frame::new();
            (frame.low, frame.head, frame.high) = (byte_of(0), byte_of(head), byte_of(WINDOW - 1));
            (frame, tape)
        };
        let ((mut frame, mut tape), (mut ours, mut our_tape)) = (start(), start());
        let processor = Processor {
            frame: &mut frame,
            tape: &mut tape,
            cells,
            ran: &mut Ran::default(),
        };
        let line = &self.line.line().instructions;
        let exit = processor.run(line, &[None, None], Address(0));
        let what = (&line[0], cells, head);
        let our_exit = self.native.run(Address(0), &mut ours, &mut our_tape);
        assert_eq!((our_exit, ours.fuel), (Some(exit), frame.fuel), "{what:?}");
        assert!(our_tape == tape, "{what:?}");
        // A search may overshoot the window, and the engine then takes it back.
        assert!(exit == OUTSIDE || ours.head == frame.head, "{what:?}");
        exit
    }
}

#[test]
fn the_farthest_cell_is_reached_from_either_end_of_the_window() {
    for cells in ALL_CELLS {
        for cell in [-5000, -1, 0, 1, 5000] {
            let add = Instruction::AddTo(Place::Cell(cell), Source::Constant(cells.max()));
            for mut tight in Tight::each(&add, cells) {
                assert_eq!(
                    [0, WINDOW - 1].map(|head| tight.agrees(head, |_| 0)),
                    [END; 2]
                );
            }
        }
    }
}

#[test]
fn a_move_may_end_on_the_last_cell_of_the_window() {
    for cells in ALL_CELLS {
        for (distance, last) in [(3, WINDOW - 4), (-3, 3)] {
            for mut tight in Tight::each(&Instruction::Move(distance, OUTSIDE), cells) {
                assert_eq!(tight.agrees(last, |_| 0), END);
                let beyond = last + i64::from(distance.signum());
                assert_eq!(tight.agrees(beyond, |_| 0), OUTSIDE);
            }
        }
    }
}

/// The first and the last few hops before the edge, and those around each size of vector.
fn hops_to_the_edge(stride: Offset) -> impl Iterator<Item = i64> {
    let hops = [0, 1, 2, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 72, 73];
    (hops.into_iter()).filter(move |hops| hops * i64::from(stride.abs()) < WINDOW)
}

#[test]
fn a_search_finds_the_last_cell_of_the_window_and_not_the_next() {
    let strides = [1, 2, 3, 8, 9, 13]
        .into_iter()
        .flat_map(|stride| [stride, -stride]);
    for (cells, stride) in strides.flat_map(|stride| ALL_CELLS.map(|cells| (cells, stride))) {
        for (cell, until, singles) in [(0, 0, 0), (2 * stride, 7, 8)] {
            let search = Search {
                cell,
                stride,
                until,
                singles,
                miss: Search::LEAST_MISS,
            };
            let (edge, step) = (if stride > 0 { WINDOW - 1 } else { 0 }, i64::from(stride));
            for mut tight in Tight::each(&Instruction::Search(search, None, OUTSIDE), cells) {
                for head in hops_to_the_edge(stride).map(|hops| edge - hops * step) {
                    for (goal, exit) in [(edge, END), (edge + step, OUTSIDE), (-9999, OUTSIDE)] {
                        let tape = |at| until + u32::from(at != goal + i64::from(cell));
                        assert_eq!(tight.agrees(head, tape), exit);
                    }
                }
            }
        }
    }
}

#[test]
fn a_sweep_stops_at_the_edge_of_the_window() {
    for cells in ALL_CELLS {
        for stride in [1, -1, 2, -2] {
            let next = Operand::Scaled(Place::Cell(stride), 1);
            let turn = [
                Op::If(Place::Cell(0)),
                Op::Update(Place::Cell(0), Operator::Add, next),
                Op::Move(stride),
            ];
            let sweep = Rc::new(sweep::find(&turn, 20, &|_| 1, cells).unwrap());
            for mut tight in Tight::each(&Instruction::Sweep(sweep, OUTSIDE), cells) {
                for head in 0..WINDOW {
                    assert_eq!(tight.agrees(head, |at| at as u32 % 64 + 1), OUTSIDE);
                }
            }
        }
    }
}

#[test]
#[should_panic = "self.reach"]
fn a_tape_that_is_one_byte_short_is_refused() {
    let load = Instruction::Load(Register(1), Place::Cell(4));
    let [mut tight, _] = Tight::each(&load, Cells::U8);
    let mut frame = Frame::new();
    (frame.low, frame.head, frame.high) = (4, 4, 4);
    tight.native.run(Address(0), &mut frame, &mut [0; 8]);
}
