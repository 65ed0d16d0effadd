//! Files as people save them.

use std::fs;
use std::path::{Path, PathBuf};

use bf_engine::source::{MAX_SOURCE, Sources, display_name};

const CLEAN: &str = "+é Ы ⭐ 𝄞\n.\n";

fn decode(bytes: &[u8]) -> Result<String, String> {
    let mut sources = Sources::default();
    sources
        .add_bytes("a.b", None, bytes)
        .map_err(|error| error.cause)?;
    Ok(sources.text().to_owned())
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = format!("\u{feff}{}", CLEAN.replace('\n', line_end));
        let encodings: [Vec<u8>; 4] = [
            text.bytes().collect(),
            text.bytes().skip(3).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for bytes in encodings {
            assert_eq!(decode(&bytes).unwrap(), CLEAN, "{bytes:x?}");
        }
    }
}

#[test]
fn no_encoding_is_guessed_and_no_ascii_byte_is_lost() {
    assert_eq!(decode(b"\xe9+\x93\xc3\xa9\xe2\x80.").unwrap(), "�+�é�.");
    assert_eq!(decode(b"\xff\xfe\x00\xd8+\0").unwrap(), "�+");
}

#[test]
fn utf32_is_refused_by_name() {
    for bytes in [u32::to_le_bytes, u32::to_be_bytes] {
        let saved = Vec::from_iter("\u{feff}+.".chars().map(u32::from).flat_map(bytes));
        assert_eq!(decode(&saved).unwrap_err(), "`a.b` is saved as UTF-32");
    }
}

#[test]
fn half_a_character_is_an_error_unless_it_is_a_line_end() {
    assert_eq!(decode(b"\xff\xfe+\0\n").unwrap(), "+");
    assert_eq!(
        decode(b"\xff\xfe+\0.").unwrap_err(),
        "`a.b` ends in the middle of a character"
    );
}

#[test]
fn joined_files_cannot_run_together() {
    let path = scratch("unended.b");
    fs::write(&path, "word").unwrap();
    let mut sources = Sources::default();
    sources.add_file(&path).unwrap();
    let second = sources.add_file(&path).unwrap();
    assert_eq!(sources.text(), "word\nword\n");
    assert_eq!(sources.resolve(second, "import.b"), scratch("import.b"));
    assert!(sources.files().contains(&path));
}

#[test]
fn the_size_limit_counts_all_pieces() {
    let half = vec![b'+'; MAX_SOURCE / 2 + 1];
    let mut sources = Sources::default();
    sources.add_bytes("first", None, &half).unwrap();
    let error = sources.add_bytes("second", None, &half).unwrap_err();
    assert_eq!(error.cause, "the source is too large");
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let path = scratch("huge.b");
    fs::File::create(&path)
        .unwrap()
        .set_len(MAX_SOURCE as u64 + 1)
        .unwrap();
    let error = Sources::default().add_file(&path).unwrap_err();
    fs::remove_file(path).unwrap();
    assert_eq!(error.cause, "the source is too large");
}

#[test]
fn names_are_never_absolute() {
    let here = std::env::current_dir().unwrap();
    assert_eq!(
        display_name(&here.join("src/../programs/./a.b")),
        "programs/a.b"
    );
    assert_eq!(
        display_name(&here.with_file_name("elsewhere").join("a.b")),
        "a.b"
    );
    assert_eq!(display_name(Path::new("../../a.b")), "../../a.b");
}
