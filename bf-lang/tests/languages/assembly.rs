//! The assembly: its memory, and each of its errors.

use bf_engine::Rules;
use bf_engine::options::Lang::Bfasm;

use crate::compile::{check_errors, compiled, output, sources};

#[test]
fn a_label_may_take_the_place_of_a_register() {
    assert_eq!(
        output(
            Bfasm,
            "r0: 5 outnum r0 outnum _n_bit_size outnum $start",
            ""
        ),
        "516-1"
    );
}

#[test]
fn all_of_memory_and_a_deep_stack_can_be_used() {
    let text = "p: 65535 n: 300 set p 7 again: push n dec n jpif again n pop n outnum n add p 65536 get n p outnum n";
    assert_eq!(output(Bfasm, text, ""), "17");
}

#[test]
fn instructions_are_data() {
    let text = "from: out 65 to: out 66 inc from get r0 from inc to dec n jpz done n mov r1 to set r1 r0 dec to jp to n: 2 done:";
    assert_eq!(output(Bfasm, text, ""), "ABA");
}

#[test]
fn the_cpu_has_only_the_instructions_in_use() {
    let size = |text| {
        compiled(Bfasm, &mut sources(text), Rules::default())
            .code
            .commands()
            .len()
    };
    assert!(size("out r0 out r0") + 1000 < size("mul r0 r0 out r0"));
}

#[test]
fn numbers_are_spelled_as_in_pythonic() {
    assert_eq!(
        output(Bfasm, "a: 0x41 out a out 'b' outnum 1_0", ""),
        "Ab10"
    );
    let cause = "this number does not fit in 32 bits";
    check_errors(
        Bfasm,
        &[("a: 1, §4294967296", cause), ("out §0x1_0000_0000", cause)],
    );
}

#[test]
fn each_error_has_its_place() {
    check_errors(
        Bfasm,
        &[
            ("out 1§;", "unexpected character `;`"),
            ("out §10x", "a number has decimal digits only"),
            ("§a$: 1", "a name may not end in `$`"),
            ("mov §1 2", "expected a name, found a number"),
            ("mov r0§, 2", "expected a name or a number, found `,`"),
            ("§mvo r0 2", "unknown instruction `mvo`"),
            ("a: 1, §b", "expected a number"),
            ("a: §a:", "the label `a` is defined twice"),
            ("§.checked_add 1 2", "unknown label `__on_add`"),
            ("out '§\u{fffd}'", "text that is not UTF-8"),
            ("jp §nowhere", "unknown label `nowhere`"),
            ("§a[70000]:", "the program does not fit in the CPU's memory"),
        ],
    );
}
