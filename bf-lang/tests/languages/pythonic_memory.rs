//! The collector: it keeps all that a program can reach, and nothing else.

use bf_engine::options::Lang::{Bfasm, Pythonic};

use crate::compile::{output, sources};

/// The assembly of `text`, with no free word ever left for an allocation to find.
pub fn collecting_at_each_allocation(text: &str) -> String {
    let assembly = bf_lang::assembly(&mut sources(text)).unwrap();
    let (before, after) = assembly.split_once("@__allocate:\n").unwrap();
    format!("{before}@__allocate:\ncall @__close_run\nmov __runs 0\n{after}")
}

#[test]
fn every_kind_of_holder_keeps_its_value() {
    let text = r#"import "machine"
        class Pair { (left = [1], right) func $new(right) this.right = right variadic func all(more) return [this.left, more[0]] }
        func nest(n) { own = [n] if (n) return [nest(n - 1), own] return own }
        kept: 0
        kept = "a" * 2
        r0 = -1 << 40
        inner = calloc(3) + 2
        inner[-1] = [7]
        method = Pair("r" + "s").all
        table = {"k" * 2: [1 << 33]}
        for (row in csv("x,\"y\"\"\"")) print(row, nest(2), method(str(5)), table, kept, r0, inner[-1])"#;
    assert_eq!(
        output(Bfasm, &collecting_at_each_allocation(text), ""),
        "[x, y\"] [[[0], [1]], [2]] [[1], 5] {kk: [8589934592]} aa -1099511627776 [7]"
    );
}

#[test]
fn what_can_no_longer_be_reached_is_used_again() {
    // No two of these fit in memory at once.
    let text = r#"func size() { block = calloc(33000) return block[-1] }
        print(size())
        text = "x" * 33000
        text = 0
        for (c in "x" * 33000) break
        print("", len([c, "x" * 33000]))
        print("", len("x" * 33000))"#;
    assert_eq!(output(Pythonic, text, ""), "33000 2 33000");
}

#[test]
fn a_string_grows_and_cycles_go() {
    let text = r#"s = ""
        for (i in range(200)) { s = concat(s, "abc") ring = [0] * 300 ring[0] = ring }
        print(len(s), s[-4:])"#;
    assert_eq!(output(Pythonic, text, ""), "600 cabc");
}
