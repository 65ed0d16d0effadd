//! The public corpus and the languages' cases, from several threads at once.

use std::sync::Mutex;
use std::{fs, thread};

use bf_trials::shared;
use bf_trials::tier::sample;
use brainfold::script::{Cells, Eof, Options, Script};

const THREADS: usize = 4;

fn check_in_parallel<T: Send>(cases: Vec<T>, check: impl Fn(T) + Sync) {
    let queue = Mutex::new(cases);
    let next = || queue.lock().unwrap().pop();
    thread::scope(|scope| {
        for _ in 0..THREADS {
            scope.spawn(|| std::iter::from_fn(next).for_each(&check));
        }
    });
}

#[test]
#[ignore = "needs ../shared"]
fn the_programs_of_the_corpus() {
    check_in_parallel(sample(shared::table("index.tsv"), 8), |row| {
        let cells = match &*row["cells"] {
            "u16" => Cells::U16,
            "u32" => Cells::U32,
            _ => Cells::U8,
        };
        let eof = match &*row["eof"] {
            "unchanged" => Eof::Unchanged,
            "max" => Eof::Max,
            _ => Eof::Zero,
        };
        let name = &row["name"];
        let path = |extension| shared::path(&format!("{name}.{extension}"));
        let script = Script::open(path("b"), Options::default().cells(cells).eof(eof)).unwrap();
        let output = script.run_bytes(&fs::read(path("in")).unwrap_or_default());
        assert!(output.unwrap() == fs::read(path("out")).unwrap(), "{name}");
    });
}

#[test]
#[cfg(feature = "languages")]
#[ignore = "needs ../shared"]
fn the_cases_of_the_languages() {
    let languages = ["basm", "brainfix", "pythonic"].into_iter();
    check_in_parallel(
        sample(languages.flat_map(shared::language_cases), 12),
        |case| {
            // One case ends in a fault on purpose, and its output has the code.
            let options = Options::default().faults(brainfold::script::Faults::Print);
            let output = Script::open(&case.program, options)
                .unwrap()
                .run_bytes(&case.input);
            assert!(output.unwrap() == case.output, "{:?}", case.program);
        },
    );
}
