//! The techniques of the course on one program: a binary counter, which no optimizer folds away.

use anyhow::{Context, Result};
use bf_engine::code::Command;
use bf_engine::syntax::Alphabet;

use crate::bench::Bench;
use crate::meter::{self, Usage};
use crate::table::{heading, megabytes, roughly, row, seconds};
use crate::user_crate::{Action, Dependencies, Profile, UserCrate, WarmCrate, printing};

struct Technique {
    name: &'static str,
    /// An expression for the counter's output.
    call: fn(Counter) -> String,
    /// Crate attributes that lift the compiler's limit.
    lifted: &'static str,
    /// The size at which it is timed: about a second's work, where its limit allows.
    timed: Counter,
}

const DEEP: &str = "#![recursion_limit = \"100000000\"]";

const IN_THE_COMPILER: [Technique; 5] = [
    Technique {
        name: "`macro_rules!`, lesson 2",
        call: |counter| format!("{{ use course::*; rewrite!([] {}) }}", counter.letters(" ")),
        lifted: DEEP,
        timed: Counter { bits: 11 },
    },
    Technique {
        name: "Traits, lesson 3",
        call: |counter| {
            let list = format!("course::list![{}]", counter.letters(","));
            format!(
                "{{ use course::types::*; const T: &Text = &<OutputOf<{list}>>::TEXT; T.as_bytes() }}"
            )
        },
        lifted: DEEP,
        timed: Counter { bits: 9 },
    },
    Technique {
        name: "`const fn`, lesson 4",
        call: |counter| {
            let output = format!(
                "course::constant::evaluate(b\"{}\", b\"\")",
                counter.symbols()
            );
            format!("const {{ &{output} }}.as_bytes()")
        },
        lifted: "#![allow(long_running_const_eval)]",
        timed: Counter { bits: 15 },
    },
    Technique {
        name: "Procedural macro, lesson 5",
        call: |counter| format!("course_macros::fold!({})", counter.symbols()),
        lifted: "",
        timed: Counter { bits: 21 },
    },
    Technique {
        name: "`bf!`",
        call: |counter| format!("brainfold::bf!({})", counter.symbols()),
        lifted: "",
        timed: Counter { bits: 29 },
    },
];

const IN_A_BUILD_SCRIPT: Technique = Technique {
    name: "Build script with `Script`, lesson 9",
    call: |_| r#"include_bytes!(concat!(env!("OUT_DIR"), "/output"))"#.to_owned(),
    lifted: "",
    timed: Counter { bits: 29 },
};

/// Runs `counter.b` whenever that file has been written.
const BUILD_SCRIPT: &str = r#"
    use brainfold::script::{Options, Script};

    fn main() {
        println!("cargo::rerun-if-changed=counter.b");
        let file = std::env::var("OUT_DIR").unwrap() + "/output";
        match Script::open("counter.b", Options::default()).and_then(|s| s.run_bytes(b"")) {
            Ok(output) => std::fs::write(file, output).unwrap(),
            Err(error) => println!("cargo::error={error}"),
        }
    }"#;

pub fn run(bench: &Bench) -> Result<()> {
    heading(
        "The techniques of the course",
        &[
            "Technique",
            "Commands a second",
            "Commands run",
            "Memory",
            "First build",
            "Unrelated edit",
            "Default limit",
            "Its error",
        ],
    );
    let warm = WarmCrate::new(bench, Dependencies::WithCourse, Profile::Debug)?;
    for technique in &IN_THE_COMPILER {
        measure(bench, &warm, technique).context(technique.name)?;
    }
    let warm = WarmCrate::new(bench, Dependencies::WithBuildScript, Profile::Debug)?;
    warm.user.write("build.rs", BUILD_SCRIPT)?;
    let measured = measure(bench, &warm, &IN_A_BUILD_SCRIPT).context(IN_A_BUILD_SCRIPT.name);
    // The last counter was one that fails, which would stop the next run from warming this crate.
    warm.user.write("counter.b", "")?;
    measured
}

fn measure(bench: &Bench, warm: &WarmCrate, technique: &Technique) -> Result<()> {
    let build = |counter| bench.best(|| technique.build(&warm.user, counter, technique.lifted));
    let counter = technique.timed;
    let smallest = build(Counter { bits: 1 })?;
    let added = build(counter)?.above(smallest);
    meter::checked(&mut warm.user.binary()?, &counter.output())?;
    let edit = warm.added_to_edit(Action::Build, &technique.source(counter, technique.lifted))?;
    let (refused, error) = first_limit(&warm.user, technique)?;
    let cells = [
        roughly(counter.commands() as f64 / added.cpu),
        roughly(counter.commands() as f64),
        megabytes(added.peak),
        seconds(added.cpu),
        seconds(edit.cpu),
        format!("under {}", roughly(refused.commands() as f64)),
        format!("\"{error}\""),
    ];
    row(technique.name, cells);
    Ok(())
}

impl Technique {
    fn source(&self, counter: Counter, attributes: &str) -> String {
        attributes.to_owned() + &printing(&[(self.call)(counter)])
    }

    /// Builds a crate that prints the counter's output. Only a build script reads the file.
    fn build(&self, user: &UserCrate, counter: Counter, attributes: &str) -> Result<Usage> {
        user.write("counter.b", &counter.symbols())?;
        user.build(&self.source(counter, attributes))
    }
}

/// The smallest counter that does not build with default limits, and the start of its error.
fn first_limit(user: &UserCrate, technique: &Technique) -> Result<(Counter, String)> {
    let mut counter = Counter { bits: 1 };
    loop {
        if let Err(errors) = technique.build(user, counter, "") {
            let errors = errors.to_string();
            let line = errors.lines().find(|line| line.starts_with("error"));
            let (_, cause) = line
                .and_then(|line| line.split(" `").next()?.rsplit_once(": "))
                .context("no error")?;
            return Ok((counter, cause.to_owned()));
        }
        counter.bits += 1;
    }
}

/// A program that counts until the top bit is set, then prints the bits. 1 is off and 2 is on.
#[derive(Clone, Copy)]
struct Counter {
    bits: usize,
}

impl Counter {
    fn symbols(self) -> String {
        let increment = "[<]>-[>-]++>";
        format!("{}[{increment}]<[.<]", ">+".repeat(self.bits))
    }

    fn letters(self, separator: &str) -> String {
        let letters: Vec<_> = (self.symbols().bytes())
            .filter_map(|symbol| Alphabet::Letters.spell(Command::from_symbol(symbol)?))
            .map(String::from)
            .collect();
        letters.join(separator)
    }

    fn output(self) -> Vec<u8> {
        [vec![2], vec![1; self.bits - 1]].concat()
    }

    /// How many commands it executes. The large sizes are too slow to count one by one.
    fn commands(self) -> u64 {
        let increments = 1 << (self.bits - 1);
        17 * increments + 5 * self.bits as u64 - 4
    }
}

#[cfg(test)]
mod tests {
    use bf_engine::code::Code;
    use bf_engine::host::Buffers;
    use bf_engine::limits::Limits;
    use bf_engine::{Rules, reference};

    use super::*;

    #[test]
    fn the_counter_does_what_its_formulas_say() {
        for counter in (1..12).map(|bits| Counter { bits }) {
            let code = Code::from_symbols(counter.symbols().as_bytes()).unwrap();
            let mut host = Buffers::default();
            let outcome = reference::run(&code, Rules::default(), Limits::RUN_TIME, &mut host);
            assert_eq!(host.output, counter.output());
            assert_eq!(outcome.steps, counter.commands());
        }
    }
}
