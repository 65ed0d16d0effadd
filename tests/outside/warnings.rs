//! What a call prints on the compiler's standard error.

use crate::scratch::{Scratch, succeed};

/// The standard error of a build in which `call` stands at line 2, column 1.
fn printed(name: &str, call: &str) -> String {
    let user = Scratch::new(name);
    user.write(
        "src/lib.rs",
        format!("use brainfold::*; pub const OUTPUT: &str =\n{call};"),
    );
    String::from_utf8(succeed(&mut user.cargo("check")).stderr).unwrap()
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn trace_draws_the_state_after_each_command() {
    let expected = r#"warning: trace: after command 1
 --> src/lib.rs:2:30
 ::: <tokens>:1:1
  |
1 | ,.>+
  | ^ just run
  = note: the machine after 1 step
          cell          -2  -1   0  1  2
          value          0   0 [97] 0  0
          input left    "b"
          output so far ""

warning: trace: after command 2
 --> src/lib.rs:2:31
 ::: <tokens>:1:2
  |
1 | ,.>+
  |  ^ just run
  = note: the machine after 2 steps
          cell          -2  -1   0  1  2
          value          0   0 [97] 0  0
          input left    "b"
          output so far "a"

"#;
    assert_eq!(
        printed("traced", r#"bf!(trace = 2, input = "ab"; ,.>+)"#),
        expected
    );
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn s_hash_and_show_draw_the_same_picture() {
    let calls = [
        ("letter-s", r#"bf!(input = "ab"; GAR IIS)"#),
        ("hash", r#"bf!(input = "ab", debug = true; ,.>++#)"#),
        (
            "hash-in-text",
            r#"bf!(input = "ab", debug = true; ",.>++#")"#,
        ),
        ("show", r#"bf!(input = "ab", show = warning; ,.>++)"#),
    ];
    for (name, call) in calls {
        let text = printed(name, call);
        assert!(text.starts_with("warning: "), "{text}");
        assert_eq!(text.matches("warning: ").count(), 1, "{text}");
        for part in [
            "src/lib.rs:2:",
            "97 [2]",
            r#"input left    "b""#,
            r#"so far "a""#,
        ] {
            assert!(text.contains(part), "no {part} in\n{text}");
        }
    }
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn a_state_shown_in_a_hot_loop_is_cut_short() {
    let text = printed("flood", "bf!(cells = u16; D BSDE)");
    assert_eq!(text.matches("the program shows its state").count(), 1000);
    assert!(text.contains("shown no more than 1000 times"));
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn a_typographic_dash_is_pointed_out() {
    let text = printed("dash", r#"bf!(warnings = warn; "+++—.")"#);
    assert!(
        text.starts_with("warning: a typographic dash stands between commands"),
        "{text}"
    );
}
