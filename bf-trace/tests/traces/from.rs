//! A trace from a place shows what a trace from the start shows there.

use std::array;
use std::cell::Cell;
use std::collections::HashMap;

use bf_engine::options::Lang;
use bf_trace::{Error, Start, Unit};
use bf_trials::programs::Focus;
use bf_trials::{seeded, tier};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::Value;

use crate::programs;
use crate::traced::{Traced, column, first, from, lines};

/// The machine before a command.
#[derive(Debug, PartialEq)]
struct State {
    command: i64,
    head: i64,
    /// The cells around the head, as the page shows them.
    cells: [i64; 17],
    read: i64,
    written: i64,
}

/// The state at each frame of a page by command.
fn states(page: &Value) -> Vec<State> {
    let [site, head, cell] = ["site", "head", "cell"].map(|name| column(&page["machine"][name]));
    let [read, written] = ["read", "written"].map(|name| column(&page["frames"][name]));
    let [positions, values] = ["position", "value"].map(|name| column(&page["tape"][name]));
    let mut tape: HashMap<_, _> = positions.into_iter().zip(values).collect();
    let commands = column(&page["sites"]["command"]);
    let state = |at: usize| {
        tape.insert(head[at], cell[at]);
        State {
            command: *commands.get(site[at] as usize).unwrap_or(&-1),
            head: head[at],
            cells: array::from_fn(|near| *tape.get(&(head[at] + near as i64 - 8)).unwrap_or(&0)),
            read: read[at],
            written: written[at],
        }
    };
    (0..site.len()).map(state).collect()
}

#[test]
fn brainfuck_by_command() {
    const WIDTH: usize = 7;
    let (cases, late_visits) = (tier::cases(8, 20), Cell::new(0));
    let langs = [Lang::Bf, Lang::Letters].into_iter().cycle();
    for (focus, lang) in Focus::ALL.into_iter().zip(langs) {
        seeded::check(
            cases,
            (seeded::trials(focus), any::<Index>()),
            |(trial, pick)| {
                let spell = |&command| lang.alphabet()?.spell(command);
                let spelt: Vec<_> = trial.commands.iter().filter_map(spell).collect();
                let text: String = spelt
                    .chunks(WIDTH)
                    .map(|row| String::from_iter(row) + "\n")
                    .collect();
                let mut traced = Traced {
                    input: &trial.input,
                    ..Traced::new(lang, &text)
                };
                let (options, rules) = (&mut traced.options, trial.rules);
                (options.cells, options.eof) = (Some(rules.cells), Some(rules.eof));
                (options.overflow, options.read) = (Some(rules.overflow), Some(rules.read));
                options.debug = true;

                let whole = states(&traced.page(first(Unit::Command, 1_500)));
                let at = pick.index(whole.len());
                let Ok(command) = usize::try_from(whole[at].command) else {
                    return;
                };
                let place = format!("{}:{}", command / WIDTH + 1, command % WIDTH + 1);
                let visit = whole[..=at]
                    .iter()
                    .filter(|it| it.command == command as i64)
                    .count();
                let expected = &whole[at..whole.len().min(at + 100)];
                let request = from(
                    &place,
                    visit,
                    first(Unit::Command, expected.len() as u64 - 1),
                );
                assert_eq!(
                    states(&traced.page(request)),
                    expected,
                    "{place}, {visit}\n{text}"
                );
                late_visits.set(late_visits.get() + u32::from(visit > 1));
            },
        );
    }
    assert!(late_visits.get() > 2 * cases, "{late_visits:?}");
}

#[test]
fn a_decimal_read_goes_on_after_the_last() {
    for input in [&b"12,-5 7"[..], b"12", b"1\n2 x", b""] {
        let mut traced = Traced {
            input,
            ..Traced::new(Lang::Bf, ",>\n,>,")
        };
        traced.options.read = Some(bf_engine::Read::Decimal);
        let whole = states(&traced.page(first(Unit::Command, 9)));
        assert_eq!(
            states(&traced.page(from("2", 1, first(Unit::Command, 9)))),
            whole[2..]
        );
        let later = traced.page(from("2", 1, first(Unit::Command, 9)));
        let names_the_line = later.to_string().contains("line 2, column 3");
        assert_eq!(names_the_line, input.ends_with(b"x"));
    }
}

#[test]
fn a_page_that_starts_in_hot_code_has_the_tape_and_the_output_so_far() {
    let mut traced = Traced::new(Lang::Bf, "<<+++>>-[>+>++.<<\n-]");
    traced.options.cells = Some(bf_engine::Cells::U16);
    let page = traced.page(from("2", 30_000, first(Unit::Command, 3)));
    assert_eq!(column(&page["tape"]["position"]), [-2, 0, 1, 2]);
    assert_eq!(column(&page["tape"]["value"]), [3, 35_536, 30_000, 60_000]);
    assert_eq!(column(&page["frames"]["written"])[0], 30_000);
    assert_eq!(page["output"].as_str().unwrap().chars().count(), 30_000);
}

#[test]
fn each_language_by_line() {
    for (lang, programs, cases) in programs::all() {
        seeded::check(cases, (programs, any::<Index>()), |(text, pick)| {
            let traced = Traced::new(lang, &text);
            let whole = traced.pictures(first(Unit::Line, u64::MAX)).unwrap();
            let line = |stop: &String| stop.lines().next().unwrap().replace("test:", "");
            // The last stop is the end of the program.
            let at = pick.index(whole.len() - 1);
            let place = line(&whole[at]);
            let visits = |stops: &[String]| stops.iter().filter(|it| line(it) == place).count();
            let trace = |visit| traced.pictures(from(&place, visit, first(Unit::Line, u64::MAX)));
            assert_eq!(trace(visits(&whole[..=at])).unwrap(), whole[at..], "{text}");
            let Err(Error::Unreached(error)) = trace(visits(&whole) + 1) else {
                panic!("line {place} has a visit too many in\n{text}");
            };
            assert!(
                error
                    .cause
                    .contains(&format!("only {} time", visits(&whole)))
            );
        });
    }
}

#[test]
fn a_page_by_line_counts_the_visits_before_its_start() {
    for (lang, programs, cases) in programs::all() {
        seeded::check(cases / 2, (programs, any::<Index>()), |(text, pick)| {
            let traced = Traced::new(lang, &text);
            let whole = traced.page(first(Unit::Line, 1_000));
            let (places, visits) = (column(&whole["frames"]["place"]), column(&whole["visits"]));
            let at = pick.index(places.len() - 1);
            let place = whole["places"][places[at] as usize].as_str().unwrap();
            let part = traced.page(from(place, visits[at] as usize, first(Unit::Line, 1_000)));
            assert_eq!(column(&part["visits"]), visits[at..], "{place} in\n{text}");
        });
    }
}

#[test]
fn a_call_has_its_arguments_though_its_line_began_before_the_trace() {
    let traced = Traced::new(Lang::Pythonic, "func f(n) {\nreturn n\n}\nx = f(4) + f(5)");
    let page = traced.page(from("2", 1, first(Unit::Line, 9)));
    let passed = |call: usize| page["calls"][call][3].as_str();
    assert_eq!([passed(1), passed(2)], [None, Some("n = 5")]);
}

#[test]
fn the_loops_before_a_line_are_optimized_as_in_a_run() {
    let text = "[main] [\nDECR 0 1;\nWHNE 0 0 [\nDECR 0 1;\nINCR 1 3;\n];\nOUT 1;\n]";
    let mut traced = Traced::new(Lang::Basm, text);
    traced.options.cells = Some(bf_engine::Cells::U32);
    traced.options.max_steps = Some(100);
    let stops = traced.pictures(from("7", 1, first(Unit::Line, 1))).unwrap();
    assert!(stops[0].contains("cell 1 = 4294967293"), "{stops:?}");
}

/// The commands that a page by line offers are a part of the trace by command from the start.
#[test]
#[ignore = "records half a million commands for a case"]
fn each_language_from_a_line_to_its_commands() {
    for (lang, programs, cases) in programs::all() {
        seeded::check(cases / 8, (programs, any::<Index>()), |(text, pick)| {
            let traced = Traced::new(lang, &text);
            // The CPU takes so many commands that only its first lines can be compared.
            let is_on_cpu = matches!(lang, Lang::Pythonic | Lang::Bfasm);
            let by_line = traced.page(first(Unit::Line, if is_on_cpu { 2 } else { 30 }));
            let (places, visits) = (
                column(&by_line["frames"]["place"]),
                column(&by_line["visits"]),
            );
            let at = pick.index(places.len() - 1);
            let place = by_line["places"][places[at] as usize].as_str().unwrap();
            let part = traced.page(from(place, visits[at] as usize, first(Unit::Command, 400)));
            let written = |page: &Value| column(&page["frames"]["written"]);
            assert_eq!(written(&part)[0], written(&by_line)[at], "{text}");
            if is_on_cpu {
                assert_eq!(lines(&part)[0], lines(&by_line)[at], "{text}");
            }
            let part = states(&part);
            let is_within = |length| {
                let whole = states(&traced.page(first(Unit::Command, length)));
                whole.windows(part.len()).any(|window| window == part)
            };
            let mut lengths = [10_000, 200_000, 500_000].into_iter();
            assert!(lengths.any(is_within), "{place} in\n{text}");
        });
    }
}

#[test]
fn a_clicked_line_without_code_stands_for_the_next_with_code_or_else_the_last() {
    let text = "function main() {\n print 65;\n\n // B\n print 66;\n}\n";
    for (clicked, line) in [("2", 2), ("3", 5), ("4", 5), ("6", 5), ("7", 5)] {
        let mut request = from(clicked, 1, first(Unit::Line, 9));
        request.start = request.start.map(|start| Start {
            place: start.place.or_nearest(),
            ..start
        });
        let page = Traced::new(Lang::BrainFix, text).page(request);
        assert_eq!(lines(&page)[0], line, "{clicked}");
    }
}
