//! Pythonic and its assembly by line.

use bf_engine::options::Lang::{Bfasm, Pythonic};

use crate::traced::{Traced, brief};

#[test]
fn a_loop_a_branch_and_a_call() {
    let text = "\
func square(n) {
    result = n * n
    return result
}
total = 0
i = 300
while (i < 302) {
    if (i % 2 == 1) {
        total += square(i)
    } else {
        total -= 1
    }
    i += 1
}
println(total)";
    Traced::new(Pythonic, text).check(&[
        "5: total = 0, i = 0",
        "6: total = 0, i = 0",
        "7: total = 0, i = 300",
        "8: total = 0, i = 300",
        "11: total = 0, i = 300",
        "13: total = -1, i = 300",
        "7: total = -1, i = 301",
        "8: total = -1, i = 301",
        "9: total = -1, i = 301",
        "2 square@9: n = 301, result = 0, total = -1, i = 301",
        "3 square@9: n = 301, result = 90601, total = -1, i = 301",
        "13: total = 90600, i = 301",
        "7: total = 90600, i = 302",
        "15: total = 90600, i = 302",
        "end: total = 90600, i = 302",
    ]);
}

#[test]
fn a_loop_a_branch_and_a_call_in_assembly() {
    let text = "\
n: 2
again:
    dec n
    jpz skip n
    call triple
skip:
    jpif again n
    end
triple:
    ret 3";
    Traced::new(Bfasm, text).check(&[
        "3: rv = 0, n = 2",
        "4: rv = 0, n = 1",
        "5: rv = 0, n = 1",
        "10 triple@5: rv = 0, n = 1",
        "7: rv = 3, n = 1",
        "3: rv = 3, n = 1",
        "4: rv = 3, n = 0",
        "7: rv = 3, n = 0",
        "8: rv = 3, n = 0",
        "end: rv = 3, n = 0",
    ]);
}

#[test]
fn a_loop_on_one_line_stops_once_for_each_test() {
    Traced::new(Pythonic, "i = 2\nwhile (i) { i -= 1 print(i) }").check(&[
        "1: i = 0",
        "2: i = 2",
        "2: i = 1",
        "2: i = 0",
        "end: i = 0",
    ]);
}

#[test]
fn a_fault_is_reported_unless_the_trace_is_cut_before_it() {
    let traced = Traced::new(Pythonic, "x = 0\nprintln(5 / x)\nx = 1");
    let (stops, trace) = traced.run(brief);
    assert_eq!(stops, ["1: x = 0", "2: x = 0", "end: x = 0"]);
    assert_eq!(trace.outcome.failure.unwrap().cause, "division by zero");
    let (_, trace) = Traced { most: 1, ..traced }.run(brief);
    assert!(trace.cut && trace.outcome.failure.is_none());
}

#[test]
fn a_deep_stack_is_cut_short_in_the_text() {
    let text = "func down(n) {\n if (n)\n down(n - 1)\n return 0\n}\ndown(11)";
    let (stops, _) = Traced::new(Pythonic, text).run(|stop| (stop.calls.len(), stop.to_string()));
    let (depth, deepest) = stops.into_iter().max().unwrap();
    assert_eq!((depth, deepest.matches("in `down`").count()), (12, 8));
    assert!(deepest.contains("\n    in 4 more calls\n"), "{deepest}");
}
