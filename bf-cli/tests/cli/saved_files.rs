//! Files as editors save them give what a clean copy gives, in every language.

use crate::call::{Folder, call};

/// Stands for the comment's text in a sample.
const COMMENT: &str = "@@";

/// An extension, flags, and a program that prints `A`.
const SAMPLES: [(&str, &[&str], &str); 6] = [
    ("b", &[], "++++++++ @@\n[\n  >++++++++<-\n]>+.\n"),
    (
        "txt",
        &["--lang", "letters"],
        "IIIIIIII @@\nB\n  RIIIIIIIILD\nERIA\n",
    ),
    (
        "basm",
        &[],
        "// @@\n[main] [\n  INCR 0 65; // @@\n  OUT 0;\n]\n",
    ),
    (
        "bfx",
        &[],
        "// @@\nfunction main()\n{\n  prints \"A\"; /* @@ */\n}\n",
    ),
    (
        "bfun",
        &[],
        "# @@\na = 65\nif (a) {\n  print(\"A\") # @@\n}\n",
    ),
    ("bfasm", &[], "# @@\na: 65\n  out a # @@\nend\n"),
];

/// Saves each sample in a way, and runs it.
#[track_caller]
fn all_print_a(comment: &str, save: impl Fn(String) -> Vec<u8>) {
    for (extension, flags, text) in SAMPLES {
        let name = format!("a.{extension}");
        let folder = Folder::new().with(&name, save(text.replace(COMMENT, comment)));
        let reply = folder.call(&[&["run", &name], flags].concat());
        assert_eq!(reply.text(), "A", "{name}");
    }
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn line_ends_of_every_kind() {
    all_print_a("#1", |text| text.replace('\n', "\r\n").into());
    all_print_a("#1", |text| text.replace('\n', "\r").into());
    all_print_a("#1", |text| text.trim_end().into());
}

#[test]
fn tabs_and_a_byte_order_mark() {
    all_print_a("#1", |text| {
        format!("\u{feff}{}", text.replace(' ', "\t")).into()
    });
}

#[test]
fn utf16_in_which_comments_hold_the_bytes_of_commands() {
    all_print_a("Ы ⭐ 字", |text| utf16(&text, u16::to_le_bytes));
    all_print_a("Ы ⭐ 字", |text| utf16(&text, u16::to_be_bytes));
}

#[test]
fn comments_in_latin_1_or_any_script() {
    all_print_a("où ça", |text| text.chars().map(|c| c as u8).collect());
    all_print_a("Ы ⭐ 字 שלום", String::into_bytes);
}

#[test]
fn upper_case_extensions_and_spaces_in_the_path() {
    for (extension, flags, text) in SAMPLES {
        let name = format!("my files/A 1.{}", extension.to_uppercase());
        let reply = Folder::new()
            .with(&name, text)
            .call(&[&["run", &name], flags].concat());
        assert_eq!(reply.text(), "A", "{name}");
    }
}

#[test]
fn input_is_never_translated() {
    let input = b"\xef\xbb\xbfa\r\nb\r\xff\xfe";
    assert_eq!(
        Folder::new().feed(&["run", "-e", ",[.,]"], input).bytes(),
        input
    );
}

#[test]
fn a_doubtful_meaning_gets_its_cause_named() {
    call(&["run", "-e", "++–."]).says(1, "error: a typographic dash");
    call(&["run", "-e", "+…+"]).says(1, "error: a typographic ellipsis");
    call(&["run", "-e", "I,I,A"]).says(1, "`--lang letters`");
    call(&["run", "-e", "iia", "--lang", "letters"]).says(1, "lower-case letters");
    let quoted = [
        ("basm", "[main] [ PSTR 0 “A”; ]"),
        ("brainfix", "function main() { prints “A”; }"),
        ("pythonic", "print(“A”)"),
    ];
    for (lang, text) in quoted {
        call(&["run", "-e", text, "--lang", lang]).says(1, "typographic");
    }
}

#[test]
fn an_excerpt_of_a_huge_line_is_short_and_escaped() {
    let line = format!("{0}\x1b[31m{0}", "+".repeat(1 << 20));
    let reply = Folder::new().with("a.b", line).call(&["run", "a.b"]);
    let message = reply.says(1, "a.b:1:1048578").stderr;
    assert!(
        message.len() < 600 && !message.contains('\x1b'),
        "{message}"
    );
}
