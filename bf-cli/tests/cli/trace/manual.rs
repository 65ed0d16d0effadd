//! The manual's page on debugging says what the binary does.

use crate::call::Folder;

const PAGE: &str = include_str!("../../../../docs/debugging.md");

/// The text of each block fenced as `language`.
fn blocks(language: &str) -> Vec<&'static str> {
    let fenced = PAGE.split("```").skip(1).step_by(2);
    (fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))).collect()
}

#[test]
fn each_transcript_is_true() {
    let folder = Folder::new().with("mean.bfun", blocks("python")[0]);
    let transcripts = blocks("console");
    assert!(!transcripts.is_empty());
    for transcript in transcripts {
        let (command, expected) = transcript.split_once('\n').unwrap();
        let args = command.strip_prefix("$ brainfold").unwrap();
        let reply = folder.shell(&format!(r#""$BRAINFOLD"{args}"#));
        let stdout = String::from_utf8(reply.stdout).unwrap();
        let printed: Vec<_> = stdout.lines().chain(reply.stderr.lines()).collect();
        let printed = printed.join("\n");
        match expected.strip_suffix("…\n") {
            Some(start) => assert!(printed.starts_with(start), "{printed}"),
            None => assert_eq!(printed.trim_end(), expected.trim_end()),
        }
    }
}
