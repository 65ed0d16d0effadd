//! Traces a text, and writes its stops briefly.

use std::ops::ControlFlow;

use bf_driver::lines::{self, Stop, Trace};
use bf_engine::diagnostic::{Level, Messages};
use bf_engine::host::Buffers;
use bf_engine::limits::Limits;
use bf_engine::options::Lang;
use bf_engine::source::Sources;
use bf_engine::{Rules, Settings};

/// A program, and how to trace it.
#[derive(Clone)]
pub struct Traced<'a> {
    pub lang: Lang,
    pub sources: Sources,
    pub input: &'a [u8],
    pub rules: Rules,
    pub limits: Limits,
    pub most: u64,
}

impl Traced<'_> {
    pub fn new(lang: Lang, text: &str) -> Self {
        let mut sources = Sources::default();
        sources.add_text("test", text);
        Self::of(lang, sources)
    }

    pub fn of(lang: Lang, sources: Sources) -> Self {
        Self {
            lang,
            sources,
            input: b"",
            rules: Rules::default(),
            limits: Limits::COMPILE_TIME,
            most: u64::MAX,
        }
    }

    pub fn settings(&self) -> Settings {
        Settings::run_time(self.rules, self.limits)
    }

    /// What `describe` makes of each stop, and the end of the run.
    #[track_caller]
    pub fn run<T>(&self, describe: impl Fn(&Stop) -> T) -> (Vec<T>, Trace) {
        let mut sources = self.sources.clone();
        let program = lines::translate(self.lang, &mut sources).unwrap_or_else(|error| {
            panic!("{}", error.render(&sources, Level::Error, Messages::Full))
        });
        let (mut stops, mut input) = (Vec::new(), Buffers::new(self.input));
        let visit = &mut |stop: &Stop| {
            stops.push(describe(stop));
            ControlFlow::Continue(())
        };
        let trace = lines::trace(
            &program,
            &sources,
            self.settings(),
            self.most,
            &mut input,
            visit,
        );
        (stops, trace)
    }

    /// Checks every stop, as [`brief`] writes it.
    #[track_caller]
    pub fn check(&self, expected: &[&str]) {
        let (stops, _) = self.run(brief);
        assert!(stops == expected, "the stops are {stops:#?}");
    }
}

/// The line or `end`, each call with the line of its site, and the variables: `2 f@7: a = 1, b = 2`.
pub fn brief(stop: &Stop) -> String {
    let mut text = (stop.location()).map_or("end".to_owned(), |here| here.line.to_string());
    for call in &stop.calls {
        let site = call.site.and_then(|site| stop.sources.locate(site));
        text += &format!(" {}@{}", call.function, site.map_or(0, |site| site.line));
    }
    let mut separator = ":";
    for variable in &stop.variables {
        text += &format!("{separator} {} = {}", variable.name, variable.value);
        separator = ",";
    }
    text
}
