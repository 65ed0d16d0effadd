//! The public programs end within the default limits, and those that a release got wrong are right.

use std::fs;

use bf_engine::code::Code;
use bf_engine::limits::Limits;
use bf_engine::options::Choice;
use bf_engine::{Cells, Eof, Rules, Settings};
use bf_trials::oracle::{self, Ending};
use bf_trials::programs::Trial;
use bf_trials::{shared, tier};

#[test]
#[ignore = "needs ../shared"]
fn each_workload_ends_within_the_default_limits() {
    for row in tier::sample(shared::table("../workloads/index.tsv"), 3) {
        let path = shared::path(&format!("../workloads/{}.b", row["name"]));
        let rules = Rules {
            cells: Cells::parse(&row["cells"]).unwrap(),
            eof: Eof::parse(&row["eof"]).unwrap_or_default(),
            ..Rules::default()
        };
        let code = Code::from_symbols(&fs::read(&path).unwrap()).unwrap();
        let input = fs::read(path.with_extension("in")).unwrap_or_default();
        let output = fs::read(path.with_extension("out")).unwrap();
        let settings = Settings::compile_time(rules, Limits::COMPILE_TIME);
        let seen = oracle::observe(&input, |host| bf_engine::run(&code, settings, host));
        assert_eq!(seen.ending, Ending::Finished, "{path:?}");
        assert!(seen.output == output, "{path:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn what_a_release_got_wrong_is_right() {
    let files = fs::read_dir(shared::path("../faults"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let programs: Vec<_> = files
        .filter(|path| path.extension() == Some("b".as_ref()))
        .collect();
    assert!(!programs.is_empty());
    for path in programs {
        let mut trial = Trial::written("", Rules::default(), b"");
        trial.commands = Code::from_symbols(&fs::read(&path).unwrap())
            .unwrap()
            .commands()
            .to_vec();
        let seen = oracle::on_every_backend(
            &trial,
            Settings::compile_time(trial.rules, Limits::COMPILE_TIME),
        );
        assert!(
            seen.output == fs::read(path.with_extension("out")).unwrap(),
            "{path:?}"
        );
    }
}
