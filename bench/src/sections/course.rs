//! The techniques of the course on one program: a binary counter, which no optimizer folds away.

use anyhow::{Context, Result};
use bf_engine::code::Command;
use bf_engine::syntax::Alphabet;

use crate::bench::Bench;
use crate::table::{heading, megabytes, roughly, row};
use crate::user_crate::{Dependencies, Profile, WarmCrate, printing};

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

const TECHNIQUES: [Technique; 5] = [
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

pub fn run(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::WithCourse, Profile::Debug)?;
    heading(
        "The techniques of the course",
        &[
            "Technique",
            "Commands a second",
            "Memory",
            "for commands",
            "Default limit",
            "Met as",
        ],
    );
    for technique in &TECHNIQUES {
        let counter = technique.timed;
        let source = technique.lifted.to_owned() + &printing(&[(technique.call)(counter)]);
        let added = (user.added_printing(&source, &counter.output())).context(technique.name)?;
        let (refused, error) = first_limit(&user, technique)?;
        let cells = [
            roughly(counter.commands() as f64 / added.cpu),
            megabytes(added.peak),
            roughly(counter.commands() as f64),
            format!("under {}", roughly(refused.commands() as f64)),
            error,
        ];
        row(technique.name, cells);
    }
    Ok(())
}

/// The smallest counter that does not build with default limits, and the start of its error.
fn first_limit(user: &WarmCrate, technique: &Technique) -> Result<(Counter, String)> {
    let mut counter = Counter { bits: 1 };
    loop {
        if let Err(errors) = user.user.build(&printing(&[(technique.call)(counter)])) {
            let errors = errors.to_string();
            let line = errors.lines().find(|line| line.starts_with("error"));
            let (_, cause) = line
                .and_then(|line| line.split_once(": "))
                .context("no error")?;
            let cause = cause.split(" `").next().unwrap_or(cause);
            return Ok((counter, format!("\"{cause}\"")));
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
