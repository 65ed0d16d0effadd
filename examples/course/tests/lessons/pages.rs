//! The pages show the code that is here, the errors that it gives and the output that it prints.
//!
//! A comment on the line before a fenced block says where its text comes from:
//!
//! | Comment | The block is |
//! |---|---|
//! | `<!-- file: PATH -->` | the next part of a file. A page shows all its parts, in order |
//! | `<!-- excerpt: PATH -->` | some lines of a file, at any indentation |
//! | `<!-- output: BINARY -->` | all that a binary prints |
//!
//! Paths start at this crate. Such Rust is fenced as `rs`, which rustdoc leaves alone.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

enum Origin {
    File(String),
    Excerpt(String),
    Output(String),
}

struct Block {
    page: PathBuf,
    language: String,
    origin: Option<Origin>,
    text: String,
}

fn here(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn origin(line: &str) -> Option<Origin> {
    let comment = line.strip_prefix("<!-- ")?.strip_suffix(" -->")?;
    Some(match comment.split_once(": ")? {
        ("file", path) => Origin::File(path.to_owned()),
        ("excerpt", path) => Origin::Excerpt(path.to_owned()),
        ("output", binary) => Origin::Output(binary.to_owned()),
        _ => panic!("unknown origin in {line}"),
    })
}

fn blocks() -> Vec<Block> {
    let mut pages: Vec<_> = (fs::read_dir(here("../../docs/course")).unwrap())
        .map(|entry| entry.unwrap().path())
        .collect();
    pages.sort();
    let mut blocks = Vec::new();
    for page in pages {
        let markdown = fs::read_to_string(&page).unwrap();
        let mut lines = markdown.lines();
        let mut previous = "";
        while let Some(line) = lines.next() {
            if let Some(language) = line.strip_prefix("```") {
                let text: Vec<_> = lines.by_ref().take_while(|line| *line != "```").collect();
                blocks.push(Block {
                    page: page.clone(),
                    language: language.to_owned(),
                    origin: origin(previous),
                    text: text.join("\n"),
                });
            }
            previous = line;
        }
    }
    assert!(!blocks.is_empty());
    blocks
}

/// The lines that count: neither blank nor a file's heading, and without their indentation.
fn substance(text: &str) -> Vec<&str> {
    (text.lines().map(str::trim))
        .filter(|line| !line.is_empty() && !line.starts_with("//!"))
        .collect()
}

#[test]
fn all_code_names_its_origin() {
    for block in blocks() {
        assert!(
            block.language != "rs" || block.origin.is_some(),
            "nothing checks this block of {:?}:\n{}",
            block.page,
            block.text
        );
    }
}

#[test]
fn the_parts_of_a_file_make_the_whole() {
    let mut files = BTreeMap::<String, String>::new();
    for block in blocks() {
        if let Some(Origin::File(path)) = block.origin {
            *files.entry(path).or_default() += &(block.text + "\n");
        }
    }
    for (path, shown) in files {
        let file = fs::read_to_string(here(&path)).unwrap();
        let (shown, file) = (substance(&shown), substance(&file));
        for line in 0..shown.len().max(file.len()) {
            assert_eq!(
                shown.get(line),
                file.get(line),
                "the course and {path} differ"
            );
        }
    }
}

#[test]
fn excerpts_are_in_their_files() {
    for block in blocks() {
        if let Some(Origin::Excerpt(path)) = &block.origin {
            let file = fs::read_to_string(here(path)).unwrap();
            let shown = substance(&block.text);
            assert!(
                substance(&file)
                    .windows(shown.len())
                    .any(|lines| lines == shown),
                "{path} lacks this block of {:?}:\n{}",
                block.page,
                block.text
            );
        }
    }
}

#[test]
fn output_is_what_the_binaries_print() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_tokens")).parent().unwrap();
    for block in blocks() {
        if let Some(Origin::Output(binary)) = &block.origin {
            let printed = Command::new(binaries.join(binary)).output().unwrap().stdout;
            assert_eq!(String::from_utf8(printed).unwrap(), block.text + "\n");
        }
    }
}
