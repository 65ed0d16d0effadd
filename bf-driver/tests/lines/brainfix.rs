//! BrainFix by line.

use bf_engine::options::Lang::BrainFix;

use crate::traced::{Traced, brief};

#[test]
fn a_loop_a_branch_and_a_call() {
    let text = "\
function r = square(n) {
    r = n * n;
}
function main() {
    total = 0;
    scan last;
    for i = 299:last {
        if i % 2
            total += square(i);
        else
            total += 1;
    }
    printd total % 1000;
}";
    Traced {
        input: b"300",
        ..Traced::new(BrainFix, text)
    }
    .check(&[
        "5",
        "6: total = 0",
        "7: total = 0, last = 300",
        "8: total = 0, last = 300, i = 299",
        "9: total = 0, last = 300, i = 299",
        "2 square@9: n = 299",
        "7: total = 89401, last = 300, i = 299",
        "8: total = 89401, last = 300, i = 300",
        "11: total = 89401, last = 300, i = 300",
        "7: total = 89402, last = 300, i = 300",
        "13: total = 89402, last = 300",
        "end: total = 89402, last = 300",
    ]);
}

#[test]
fn folded_lines_and_unread_variables_are_kept() {
    let text = "\
function show(n) {
    printd n;
}
function main() {
    a = 5;
    b = 7;
    c = a + b;
    show(c);
    a = 70000;
}";
    Traced::new(BrainFix, text).check(&[
        "5",
        "6: a = 5",
        "7: a = 5, b = 7",
        "8: a = 5, b = 7, c = 12",
        "2 show@8: n = 12",
        "9: a = 5, b = 7, c = 12",
        "end: a = 70000, b = 7, c = 12",
    ]);
}

#[test]
fn arrays_and_strings() {
    let text = "\
function main() {
    s = \"hi\\n\";
    a = [1, 2, 1000];
    t = s;
    t[0] = 'H';
    a[1] += a[2];
    s = 4;
}";
    Traced::new(BrainFix, text).check(&[
        "2",
        r#"3: s = "hi\n""#,
        r#"4: s = "hi\n", a = [1, 2, 1000]"#,
        r#"5: s = "hi\n", a = [1, 2, 1000], t = "hi\n""#,
        r#"6: s = "hi\n", a = [1, 2, 1000], t = "Hi\n""#,
        r#"7: s = "hi\n", a = [1, 1002, 1000], t = "Hi\n""#,
        r#"end: s = 4, a = [1, 1002, 1000], t = "Hi\n""#,
    ]);
}

#[test]
fn each_test_of_a_chain_stops_and_what_cannot_run_does_not() {
    let text = "\
function main() {
    scan n;
    if n == 1
        n = 10;
    else if 0
        prints n;
    else if n == 2
        n = 20;
    else if n == 20
        n = 30;
    for i = 1:0
        n = 40;
}";
    Traced {
        input: b"2",
        ..Traced::new(BrainFix, text)
    }
    .check(&[
        "2",
        "3: n = 2",
        "5: n = 2",
        "7: n = 2",
        "8: n = 2",
        "11: n = 20",
        "end: n = 20",
    ]);
}

#[test]
fn a_fault_ends_the_trace_at_its_line() {
    let text = "\
function main() {
    a = [1, 2, 3];
    if 1 a = [4];
    for i = 0:9
        print a[i];
    print 33;
}";
    let traced = Traced::new(BrainFix, text);
    let (stops, trace) = traced.run(brief);
    assert_eq!(
        stops[3..],
        [
            "5: a = [4], i = 0",
            "4: a = [4], i = 0",
            "5: a = [4], i = 1"
        ]
    );
    assert_eq!(trace.output, b"\x04EI");
    let place = trace.outcome.failure.unwrap().place.unwrap();
    assert_eq!(&text[place.range()], "a[i]");
}

#[test]
fn a_body_may_change_its_counter() {
    let text = "\
function main() {
    for go = 0:0:1
        go += 1;
}";
    Traced::new(BrainFix, text).check(&[
        "2",
        "3: go = 0",
        "2: go = 1",
        "3: go = 1",
        "2: go = 2",
        "end",
    ]);
}

#[test]
fn a_variable_is_shown_from_when_the_run_first_assigns_it() {
    let text = "\
function count() {
    for i = 1:3
        if i == 2
            found = [i];
        else if i == 9
            never = 1;
}
function main() {
    for k = 1:2 { count(); }
}";
    let call = [
        "2 count@9",
        "3 count@9: i = 1",
        "5 count@9: i = 1",
        "2 count@9: i = 1",
        "3 count@9: i = 2",
        "4 count@9: i = 2",
        "2 count@9: i = 2, found = [2]",
        "3 count@9: i = 3, found = [2]",
        "5 count@9: i = 3, found = [2]",
        "2 count@9: i = 3, found = [2]",
    ];
    let expected = [
        &["9"],
        &call[..],
        &["9: k = 1"],
        &call,
        &["9: k = 2", "end"],
    ];
    Traced::new(BrainFix, text).check(&expected.concat());
}
