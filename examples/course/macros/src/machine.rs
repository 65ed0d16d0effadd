//! Runs the tree, inside the compiler.

use syn::{Error, Result};

use crate::syntax::{Call, Command};

const MAX_TURNS: u32 = 10_000_000;

struct Machine<'a> {
    tape: Vec<u8>,
    head: u16,
    input: std::slice::Iter<'a, u8>,
    output: Vec<u8>,
    turns: u32,
}

pub fn run(call: &Call) -> Result<Vec<u8>> {
    let mut machine = Machine {
        tape: vec![0; 1 << 16],
        head: 0,
        input: call.input.iter(),
        output: Vec::new(),
        turns: 0,
    };
    machine.execute(&call.code)?;
    Ok(machine.output)
}

impl Machine<'_> {
    fn execute(&mut self, code: &[Command]) -> Result<()> {
        for command in code {
            let cell = &mut self.tape[usize::from(self.head)];
            match command {
                Command::Add(amount) => *cell = cell.wrapping_add_signed(*amount),
                Command::Shift(cells) => self.head = self.head.wrapping_add_signed(*cells),
                Command::Read => *cell = self.input.next().copied().unwrap_or(0),
                Command::Write => self.output.push(*cell),
                Command::Loop(body, span) => {
                    while self.tape[usize::from(self.head)] != 0 {
                        self.turns += 1;
                        if self.turns > MAX_TURNS {
                            return Err(Error::new(*span, "gave up in this loop"));
                        }
                        self.execute(body)?;
                    }
                }
            }
        }
        Ok(())
    }
}
