//! Another engine, given as a command.

use std::str::FromStr;

use anyhow::{Context, Result};

use crate::corpus::Case;
use crate::meter::{Usage, metered};

#[derive(Clone, Debug)]
pub struct Peer {
    pub name: String,
    program: String,
    /// In these, `{file}` stands for the program and `{bits}` for the width of a cell.
    arguments: Vec<String>,
}

impl FromStr for Peer {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, command) = text.split_once('=').ok_or("write it as NAME=COMMAND")?;
        if !command.contains("{file}") {
            return Err("put `{file}` where the command takes its program");
        }
        let mut words = command.split_whitespace().map(str::to_owned);
        Ok(Self {
            name: name.to_owned(),
            program: words.next().unwrap_or_default(),
            arguments: words.collect(),
        })
    }
}

impl Peer {
    pub fn measure(&self, case: &Case) -> Result<Usage> {
        let bits = (8 * case.cells.bytes()).to_string();
        let file = case.program.to_string_lossy();
        let arguments: Vec<_> = (self.arguments.iter())
            .map(|word| word.replace("{bits}", &bits).replace("{file}", &file))
            .collect();
        let usage = case.run(metered(&self.program)?.args(&arguments));
        usage.with_context(|| self.name.clone())
    }
}
