//! The programs to measure, each with its input and its right output.

use std::collections::HashMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use bf_engine::code::Code;
use bf_engine::options::Choice;
use bf_engine::{Cells, Eof};

use crate::meter::{self, Usage};

/// A line of `index.tsv`, by column.
type Row = HashMap<String, String>;

pub struct Case {
    pub name: String,
    pub program: PathBuf,
    pub input: Option<PathBuf>,
    pub output: Vec<u8>,
    pub cells: Cells,
    pub eof: Eof,
    /// Whether it is one of those over which speed is averaged.
    pub benchmark: bool,
    row: Row,
}

impl Case {
    fn new(program: PathBuf, row: Row) -> Result<Self> {
        let output = program.with_extension("out");
        let word = |column: &str| row.get(column).map_or("", String::as_str);
        Ok(Self {
            name: (program.file_stem().unwrap_or_default().to_string_lossy()).into_owned(),
            input: Some(program.with_extension("in")).filter(|input| input.exists()),
            output: fs::read(&output).with_context(|| format!("cannot read {output:?}"))?,
            cells: Cells::parse(word("cells")).unwrap_or_default(),
            eof: Eof::parse(word("eof")).unwrap_or_default(),
            benchmark: word("class") == "benchmark",
            program,
            row,
        })
    }

    /// Whether it is one of those that are compared with the baseline.
    pub fn has_baseline(&self) -> bool {
        self.benchmark && self.cells == Cells::U8
    }

    /// A figure from the index.
    pub fn figure(&self, column: &str) -> Result<f64> {
        let figure = self.row.get(column).and_then(|text| text.parse().ok());
        figure.with_context(|| format!("the index has no {column} for {}", self.name))
    }

    /// The commands of a Brainfuck program.
    pub fn code(&self) -> Result<Code> {
        let code = Code::from_symbols(&fs::read(&self.program)?).ok();
        code.with_context(|| format!("the brackets of {} do not pair up", self.name))
    }

    /// Runs a metered command on its input, and checks the output.
    pub fn run(&self, command: &mut Command) -> Result<Usage> {
        command.stdin(match &self.input {
            Some(input) => File::open(input)?.into(),
            None => Stdio::null(),
        });
        meter::checked(command, &self.output).with_context(|| self.name.clone())
    }
}

#[derive(Clone, Copy)]
pub enum Language {
    Basm,
    BrainFix,
    Pythonic,
}

impl Language {
    pub const ALL: [Self; 3] = [Self::Basm, Self::BrainFix, Self::Pythonic];

    pub fn name(self) -> &'static str {
        match self {
            Self::Basm => "basm",
            Self::BrainFix => "BrainFix",
            Self::Pythonic => "Pythonic",
        }
    }

    pub fn cases(self, shared: &Path) -> Result<Vec<Case>> {
        let directory = shared.join(format!("languages/{}/programs", self.name().to_lowercase()));
        index(&directory, "")
    }
}

pub fn programs(shared: &Path) -> Result<Vec<Case>> {
    index(&shared.join("corpus"), ".b")
}

/// Long programs of the styles that the corpus lacks.
pub fn workloads(shared: &Path) -> Result<Vec<Case>> {
    index(&shared.join("workloads"), ".b")
}

/// The cases in `index.tsv`, whose names and `suffix` make a program's file name.
fn index(directory: &Path, suffix: &str) -> Result<Vec<Case>> {
    let path = directory.join("index.tsv");
    let text = fs::read_to_string(&path)
        .with_context(|| format!("cannot read {path:?}; `--shared` says where the programs are"))?;
    let case = |row: Row| Case::new(directory.join(row["name"].clone() + suffix), row);
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let columns: Vec<_> = lines.next().into_iter().flatten().collect();
    (lines.map(|fields| case(columns.iter().cloned().zip(fields).collect()))).collect()
}
