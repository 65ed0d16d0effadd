//! Programs that are made to hold a build up, beside a plain endless loop.

use anyhow::Result;

use crate::bench::Bench;
use crate::meter::Usage;
use crate::table::{heading, megabytes, ratio, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate, printing};

/// No pass can tell that it never ends, so it runs to the default `max_steps`.
pub const ENDLESS: &str = "+[[>]<]";

/// Each program of `stalls.py`, and the options that make it costly.
const STALLS: [(&str, &str); 11] = [
    ("scans-outside-loops", "cells = u16;"),
    ("many-short-loops", ""),
    ("costly-to-optimize", "max_steps = 1_000_000;"),
    ("reads-for-ever", "eof = max;"),
    ("shows-for-ever", "debug = true;"),
    ("scan-never-entered", ""),
    ("too-large-to-compile", ""),
    ("much-hot-code", ""),
    ("wide-scans", "cells = u16;"),
    ("nested-hot-loops", ""),
    ("short-searches", "cells = u32;"),
];

/// What the program `text` adds to a build, and the first line of its error if it is refused.
pub fn cost(user: &WarmCrate, options: &str, text: &str) -> Result<(Usage, Option<String>)> {
    user.user.write("src/stall.b", text)?;
    let call = format!(r#"brainfold::bf_bytes!({options} include_str!("stall.b"))"#);
    user.added_or_refused(&printing(&[call]))
}

pub fn run(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    heading(
        "What a program that is hard on the engine adds to a debug build",
        &[
            "Program",
            "Result",
            "CPU time",
            &format!("÷ `{ENDLESS}`"),
            "Peak memory",
        ],
    );
    let mut programs = vec![(format!("`{ENDLESS}`"), "", ENDLESS.to_owned())];
    for (name, options) in STALLS {
        programs.push((name.to_owned(), options, bench.stall(name)?));
    }
    let mut endless = None;
    for (name, options, text) in programs {
        let (usage, error) = cost(&user, options, &text)?;
        let result = error.unwrap_or_else(|| "ends".to_owned());
        let against_endless = ratio(usage.cpu / *endless.get_or_insert(usage.cpu));
        row(
            &name,
            [
                result,
                seconds(usage.cpu),
                against_endless,
                megabytes(usage.peak),
            ],
        );
    }
    Ok(())
}
