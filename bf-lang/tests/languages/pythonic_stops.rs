//! What a debugger reads from the tape of a Pythonic or an assembly program.

use std::io;
use std::ops::ControlFlow;

use bf_engine::host::{Host, Moment};
use bf_engine::limits::Limits;
use bf_engine::options::Lang::{self, Bfasm, Pythonic};
use bf_engine::source::{Sources, Span};
use bf_engine::{Rules, Settings};
use bf_lang::debug::{Inspector, Reached};

use crate::compile::sources;
use crate::pythonic_errors::rows;

struct Recorder<'a> {
    sources: &'a Sources,
    inspector: &'a dyn Inspector,
    stops: Vec<String>,
}

impl Host for Recorder<'_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        Ok(None)
    }

    fn write(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn breakpoint(&mut self, moment: &Moment) -> ControlFlow<()> {
        let line = |span: Span| self.sources.locate(span).unwrap().line;
        let mut stop = match self.inspector.reached(moment) {
            None => return ControlFlow::Continue(()),
            Some(Reached::Statement(span)) => line(span).to_string(),
            Some(Reached::End) => "end".to_owned(),
        };
        for call in self.inspector.calls(moment) {
            stop += &format!(" {}@{}", call.function, line(call.site.unwrap()));
        }
        for variable in self.inspector.variables(moment) {
            stop += &format!(" {}={}", variable.name, variable.value);
        }
        self.stops.push(stop);
        ControlFlow::Continue(())
    }
}

/// Each stop as its line, then `callee@line` for each call, then `name=value` for each variable.
fn stops(lang: Lang, text: &str) -> Vec<String> {
    let mut sources = sources(text);
    let program = bf_lang::compile_for_debugging(lang, &mut sources).unwrap();
    let mut recorder = Recorder {
        sources: &sources,
        inspector: &*program.inspector,
        stops: Vec::new(),
    };
    let settings = Settings::compile_time(Rules::default(), Limits::COMPILE_TIME);
    let outcome = bf_engine::run(&program.code, settings, &mut recorder);
    assert!(outcome.stop.is_none());
    recorder.stops
}

#[test]
fn recursion_shows_each_call_and_its_own_locals() {
    let text = "func f(n) {
        if (n)
            m = f(n - 1)
        return n + m
    }
    n = 5
    x = f(1)";
    assert_eq!(
        stops(Pythonic, text),
        [
            "6 n=0 x=0",
            "7 n=5 x=0",
            "2 f@7 n=1 m=0 x=0",
            "3 f@7 n=1 m=0 x=0",
            "2 f@3 f@7 n=0 m=0 x=0",
            "4 f@3 f@7 n=0 m=0 x=0",
            "4 f@7 n=1 m=0 x=0",
            "end n=5 x=1",
        ]
    );
}

#[test]
fn a_loop_stops_at_its_head_once_for_each_test() {
    let text = "
    for (i in range(2))
        for (c in \"a\") continue
    while (i)
        i -= 1";
    let lines: Vec<_> = stops(Pythonic, text)
        .iter()
        .map(|stop| stop[..1].to_owned())
        .collect();
    assert_eq!(lines.concat(), "233323332454e");
}

#[test]
fn a_method_that_the_library_calls_shows_the_users_call() {
    let text = "
    class A { (v = 3) func $print() print(1) }
    print(list(A()))";
    assert_eq!(stops(Pythonic, text)[1], "2 A.$print@3 this=A { v: 3 }");
}

#[test]
fn each_type_is_shown_and_a_cycle_or_a_damaged_object_is_cut_short() {
    for row in rows(include_str!("pythonic/stops.txt")) {
        let last = stops(Pythonic, &row[0]).pop().unwrap();
        assert_eq!(last, format!("end {}", row[1]));
    }
}

#[test]
fn the_assembly_stops_at_each_instruction() {
    let text = "n: 2
    again: push n
    call half
    dec n
    jpif again n
    end
    half: ret n";
    let expected = [
        "2 rv=0 n=2",
        "3 rv=0 n=2",
        "7 half@3 rv=0 n=2",
        "4 rv=2 n=2",
        "5 rv=2 n=1",
        "2 rv=2 n=1",
        "3 rv=2 n=1",
        "7 half@3 rv=2 n=1",
        "4 rv=1 n=1",
        "5 rv=1 n=0",
        "6 rv=1 n=0",
        "end rv=1 n=0",
    ];
    assert_eq!(stops(Bfasm, text), expected);
}
