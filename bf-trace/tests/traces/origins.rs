//! A click on a variable goes to the line that gave it its value.

use std::cell::Cell;

use bf_engine::options::Lang;
use bf_trace::Unit;
use bf_trials::seeded;
use serde_json::Value;

use crate::programs;
use crate::traced::{Traced, column, first, lines};

/// Each value that a variable takes in `page`: its name, the value, the step, and the step of its origin.
fn values(page: &Value) -> Vec<(&str, String, i64, i64)> {
    let mut all = Vec::new();
    let scopes = page["scopes"].as_array().unwrap().iter();
    for history in scopes.flat_map(|scope| scope.as_array().unwrap()) {
        let (mut value, name) = (String::new(), history["name"].as_str().unwrap());
        let (steps, origins) = (column(&history["steps"]), column(&history["origins"]));
        for (at, edit) in history["edits"].as_array().unwrap().iter().enumerate() {
            if let Some([start, end, text]) = edit.as_array().map(Vec::as_slice) {
                let [start, end] = [start, end].map(|it| it.as_u64().unwrap() as usize);
                value.replace_range(start..value.len() - end, text.as_str().unwrap());
                all.push((name, value.clone(), steps[at], origins[at]));
            }
        }
    }
    all
}

#[test]
fn in_generated_programs() {
    for (lang, programs, cases) in programs::all() {
        let across_calls = Cell::new(0);
        seeded::check(2 * cases, programs, |text| {
            let page = Traced::new(lang, &text).page(first(Unit::Line, 10_000));
            let (lines, calls) = (lines(&page), column(&page["innermost"]));
            for (name, value, step, origin) in values(&page) {
                let mut numbers = value
                    .split(|it: char| !it.is_ascii_digit())
                    .flat_map(str::parse);
                let Some(line @ 1_usize..) =
                    numbers.next().filter(|_| !name.starts_with(['_', 'i']))
                else {
                    continue;
                };
                let context = format!("{name} = {value} at step {step} of\n{text}");
                assert!((0..step).contains(&origin), "{context}");
                assert_eq!(lines[origin as usize], line, "{context}");
                let is_elsewhere = calls[origin as usize] != calls[step as usize];
                across_calls.set(across_calls.get() + u32::from(is_elsewhere));
            }
        });
        assert!(across_calls.get() > cases, "{lang:?}: {across_calls:?}");
    }
}

#[test]
fn a_value_that_no_line_has_changed_has_no_origin() {
    let text = "func f() {\n print(46)\n late = 1\n}\nf()\nlater = 2";
    let page = Traced::new(Lang::Pythonic, text).page(first(Unit::Line, 99));
    for (name, value, _, origin) in values(&page) {
        assert_eq!(origin == -1, value == "0", "{name} = {value}");
    }
}

#[test]
fn a_change_deep_in_an_object_has_its_own_line() {
    let text = "a = [[[[[[1]]]]]]\na[0][0][0][0][0][0] = 2\nb = 3";
    let page = Traced::new(Lang::Pythonic, text).page(first(Unit::Line, 99));
    let values = values(&page);
    let (_, value, _, origin) = values.iter().rfind(|(name, ..)| *name == "a").unwrap();
    assert_eq!((value.as_str(), *origin), ("[[[[[[2]]]]]]", 1));
}
