//! The fixed cost of a call.

use anyhow::Result;

use crate::bench::Bench;
use crate::meter::Usage;
use crate::table::{heading, megabytes, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate, printing};

pub const HELLO: &str = "+++[>++++[>++++++>+++++++++>+++<<<-]<-]>>.>-------.+++++++..+++.\
    >++++++++.------------.<++++++++.--------.+++.------.--------.>+.";
pub const GREETING: &str = "Hello, world!";

/// How a program is written in a call.
#[derive(Clone, Copy)]
pub enum Form {
    Tokens,
    Literal,
}

pub fn run(bench: &Bench) -> Result<()> {
    let user = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    heading(
        "What 1,000 hello-world calls add to a debug build",
        &["Written as", "CPU time", "Peak memory"],
    );
    for (name, form) in [("Tokens", Form::Tokens), ("A literal", Form::Literal)] {
        let added = measure(&user, 1000, form)?;
        row(name, [seconds(added.cpu), megabytes(added.peak)]);
    }
    Ok(())
}

/// Each call also copies its number from its input, so that no two are alike.
pub fn measure(user: &WarmCrate, calls: usize, form: Form) -> Result<Usage> {
    let program = match form {
        Form::Tokens => format!("{HELLO},[.,]"),
        Form::Literal => format!("\"{HELLO},[.,]\""),
    };
    let (calls, expected): (Vec<_>, String) = (0..calls)
        .map(|number| {
            let call = format!("brainfold::bf!(input = \"{number}\"; {program})");
            (call, format!("{GREETING}{number}"))
        })
        .unzip();
    user.added_printing(&printing(&calls), expected.as_bytes())
}
