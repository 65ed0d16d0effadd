//! The manual's page on the command line names every flag. `site/test` checks its transcripts.

use crate::call::call;

const PAGE: &str = include_str!("../../../docs/command-line.md");

#[test]
fn each_flag_is_described() {
    for command in ["run", "build", "explain", "trace"] {
        let help = call(&[command, "--help"]).text();
        let words = help.split(|c: char| !c.is_ascii_lowercase() && c != '-');
        for flag in words.filter(|word| word.starts_with("--") && *word != "--help") {
            assert!(PAGE.contains(&format!("`{flag}")), "{flag}");
        }
    }
}
