//! What the IR means, written as plainly as can be, so that a pass can be tested on its own.

use std::collections::HashMap;

use bf_engine::ir::{Effect, Node, Op, Operand, Place, Temp, partners};
use bf_runtime::input::Decoder;
use bf_trials::oracle::{Ending, LIMITS};
use bf_trials::programs::Trial;

#[derive(Default)]
struct Machine {
    tape: HashMap<i64, u32>,
    head: i64,
    temps: [Option<u32>; Temp::COUNT as usize],
}

impl Machine {
    fn get(&self, place: Place) -> u32 {
        match place {
            Place::Cell(cell) => *self.tape.get(&(self.head + i64::from(cell))).unwrap_or(&0),
            Place::Temp(temp) => self.temps[usize::from(temp.0)].expect("a dead variable is read"),
        }
    }

    fn set(&mut self, place: Place, value: u32) {
        match place {
            Place::Cell(cell) => drop(self.tape.insert(self.head + i64::from(cell), value)),
            Place::Temp(temp) => self.temps[usize::from(temp.0)] = Some(value),
        }
    }
}

/// The output of `nodes` on the trial's input, and how they end.
pub fn evaluate(nodes: &[Node], trial: &Trial) -> (Vec<u8>, Ending) {
    let (partners, max) = (partners(nodes), trial.rules.cells.max());
    let (mut machine, mut output) = (Machine::default(), Vec::new());
    let (mut decoder, mut input) = (Decoder::new(trial.rules), trial.input.iter());
    let mut at = 0;
    for _ in 0..100 * LIMITS.steps {
        let Some(&Node { op, .. }) = nodes.get(at) else {
            return (output, Ending::Finished);
        };
        let cell = |offset| machine.get(Place::Cell(offset));
        match op {
            Op::Update(to, operator, operand) => {
                let operand = match operand {
                    Operand::Constant(number) => number.into(),
                    Operand::Scaled(from, by) => u64::from(machine.get(from)) * u64::from(by),
                };
                let old = match operator {
                    bf_engine::ir::Operator::Set => 0,
                    _ => machine.get(to),
                };
                machine.set(to, operator.apply(old, operand, max));
            }
            Op::Move(distance) => machine.head += i64::from(distance),
            Op::Scan {
                cell: tested,
                stride,
                until,
            } if cell(tested) != until => {
                machine.head += i64::from(stride);
                continue;
            }
            Op::Effect(Effect::Read, to) => {
                match decoder.read(cell(to), || Ok::<_, Ending>(input.next().copied())) {
                    Ok(Some(value)) => machine.set(Place::Cell(to), value),
                    Ok(None) => return (output, Ending::EndOfInput),
                    Err(ending) => return (output, ending),
                }
            }
            Op::Effect(Effect::Write, from) => output.push(cell(from) as u8),
            Op::Effect(Effect::WriteHex, from) => {
                output.extend(format!("({:x})", cell(from)).bytes())
            }
            Op::Effect(Effect::Quit, _) => return (output, Ending::Finished),
            Op::Loop(tested) if cell(tested) == 0 => at = partners[at] as usize,
            Op::Repeat(tested) if cell(tested) != 0 => at = partners[at] as usize,
            Op::If(tested) if machine.get(tested) == 0 => at = partners[at] as usize,
            Op::IfZero(tested) if machine.get(tested) != 0 => at = partners[at] as usize,
            _ => {}
        }
        if !matches!(op, Op::Update(..) | Op::If(_) | Op::IfZero(_) | Op::EndIf) {
            machine.temps = Default::default();
        }
        at += 1;
    }
    (output, Ending::Steps)
}
