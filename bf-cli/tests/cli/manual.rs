//! The manual's page on the command line says what the binary does.

use crate::call::call;

const PAGE: &str = include_str!("../../../docs/command-line.md");

#[test]
#[cfg(unix)]
fn each_transcript_is_true() {
    let transcripts: Vec<_> = PAGE.split("```console\n$ brainfold").skip(1).collect();
    assert!(!transcripts.is_empty());
    for transcript in transcripts {
        let (args, rest) = transcript.split_once('\n').unwrap();
        let (expected, _) = rest.split_once("\n```").unwrap();
        let reply = crate::call::Folder::new().shell(&format!(r#""$BRAINFOLD"{args}"#));
        assert_eq!(reply.text().trim_end(), expected);
    }
}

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
