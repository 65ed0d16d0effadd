//! What is left for a compiler to build.

use bf_engine::emit::{Form, MAX_NESTING};

use crate::tools::emit_text;

fn module(text: &str) -> String {
    emit_text(text, Form::Module).unwrap()
}

#[test]
fn a_program_that_never_reads_leaves_its_output() {
    for form in [Form::Rust, Form::C, Form::Module] {
        let source = emit_text("++++++++[>++++++++<-]>+>+++[<.+>-]", form).unwrap();
        assert!(source.contains("\"ABC\""), "{source}");
        assert!(!source.contains("cell[0]"), "{source}");
    }
}

#[test]
fn the_turns_before_a_read_are_run_too() {
    // It writes 3, 2 and 1, and only then reads.
    let source = module("+++[.->+<[>-]>[,[-]>]<<]");
    assert!(source.contains(r#"print(b"\x03\x02")"#), "{source}");
}

#[test]
fn a_loop_that_outlasts_the_budget_is_left_whole() {
    let source = module("+++.[.]");
    assert!(source.contains(r#"print(b"\x03")"#), "{source}");
    assert!(source.len() < 1000, "{source}");
}

#[test]
fn a_small_program_has_no_bytecode() {
    assert!(!module(",[>,]<[.<]").contains("interpret"));
}

#[test]
fn only_the_inner_loops_of_a_large_program_are_native() {
    let source = module(&format!("{},[>[->]+<,]", ",+.>".repeat(1000)));
    for native in ["while", "machine.travel"] {
        assert_eq!(source.matches(native).count(), 1, "{source}");
    }
    assert_eq!(source.matches("machine.write").count(), 0, "{source}");
}

#[test]
fn native_code_stops_growing() {
    for piece in [",#.>", ",[#.>,]", ",[#>]", ",[>,[#>]<.]"] {
        // No two are alike, so none can share a function.
        let unique = |at: usize| format!("{}>{}", "+".repeat(1 + at % 80), "-".repeat(1 + at / 80));
        let lines = |count| {
            let pieces = (0..count).map(|at| piece.replace('#', &unique(at)));
            module(&pieces.collect::<String>()).lines().count()
        };
        assert!(lines(6000) <= lines(3000), "{piece}");
    }
}

#[test]
fn nesting_past_the_limit_is_refused_by_name() {
    let nested = |depth| {
        let text = format!(",{}{}", "[>,".repeat(depth), "<]".repeat(depth));
        emit_text(&text, Form::C)
    };
    assert!(nested(MAX_NESTING).is_ok());
    assert_eq!(
        nested(100_000).unwrap_err().cause,
        "loops nest too deeply for Rust or C code"
    );
}
