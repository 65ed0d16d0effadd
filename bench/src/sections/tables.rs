//! What a large `bf_array!` adds to a debug build.

use anyhow::Result;

use crate::bench::Bench;
use crate::table::{count, heading, megabytes, row, seconds};
use crate::user_crate::{Dependencies, Profile, WarmCrate};

/// Spreads the values over the whole range of `u32`.
const STEP: u32 = 2_654_435_761;

pub fn run(bench: &Bench) -> Result<()> {
    let warm = WarmCrate::new(bench, Dependencies::Default, Profile::Debug)?;
    heading(
        "What a table of `u32` adds to a debug build",
        &["`from`", "Elements", "CPU time", "Peak memory"],
    );
    for (from, options) in [("cells", "cells = u32, read = decimal,"), ("text", "")] {
        for length in [65_536, 655_360] {
            let values = (1..=length).map(|index: u32| index.wrapping_mul(STEP));
            let text: String = values.clone().map(|value| format!("{value}\n")).collect();
            warm.user.write("src/values.txt", &text)?;
            let source = format!(
                r#"static TABLE: [u32; {length}] = brainfold::bf_array!(
                    {options} element = u32, from = {from}, input = include_str!("values.txt"); ,[.,]
                );
                fn main() {{ print!("{{}}", TABLE.iter().map(|&value| u64::from(value)).sum::<u64>()); }}"#
            );
            let sum = values.map(u64::from).sum::<u64>().to_string();
            let added = warm.added_printing(&source, sum.as_bytes())?;
            let cells = [
                count(length.into()),
                seconds(added.cpu),
                megabytes(added.peak),
            ];
            row(&format!("`{from}`"), cells);
        }
    }
    Ok(())
}
