//! Generated code is accepted, refused and evaluated as the same text is when it is pasted.

mod rows;

use std::collections::BTreeMap;
use std::fs;

use bf_trials::tier;

use crate::scratch::{Scratch, checkout, manifest, succeed};
use rows::{ACCEPTED, NEED_NO_BLOCK, REFUSED, Row};

const WRAPPER: &str = "pub use brainfold::{bf_expr, bf_items};
#[macro_export] macro_rules! expr { ($text:expr; $($it:tt)*) => { $crate::bf_expr!(input = $text; $($it)*) } }
#[macro_export] macro_rules! items { ($text:expr; $($it:tt)*) => { $crate::bf_items! { input = $text; $($it)* } } }";

/// What a row's function returns, or the first error in it.
type Verdict = Result<String, String>;

/// One way of writing and building the rows.
#[derive(Clone, Copy, Debug)]
struct Way {
    edition: u32,
    as_dependency: bool,
    wrapped: bool,
    from_file: bool,
}

impl Way {
    /// Between them, the first three have each value of each choice.
    fn all() -> impl Iterator<Item = Self> {
        let first = [0b0000, 0b1111, 0b1001];
        let rest = (0..16).filter(move |bits| !first.contains(bits));
        first.into_iter().chain(rest).map(|bits| Self {
            edition: [2021, 2024][bits & 1],
            as_dependency: bits & 2 != 0,
            wrapped: bits & 4 != 0,
            from_file: bits & 8 != 0,
        })
    }

    /// `@` stands for an expression, and `$` for items.
    fn call(self, number: usize, (around, code): Row) -> String {
        let text = match self.from_file {
            true => format!("include_str!(\"{number}.txt\")"),
            false => format!("{code:?}"),
        };
        let (prefix, option) = [("bf_", "input = "), ("", "")][usize::from(self.wrapped)];
        let call = |name| format!("wrapper::{prefix}{name}!({option}{text}; ,[.,])");
        match around.contains('@') {
            true => around.replace('@', &call("expr")),
            false => around.replace('$', &(call("items") + ";")),
        }
    }
}

fn paste(_: usize, (around, code): Row) -> String {
    match around.contains('@') {
        true => around.replace('@', &format!("({code})")),
        false => around.replace('$', code),
    }
}

/// A library with a line for each row, and the crate that prints their values.
struct Table {
    library: Scratch,
    runner: Option<Scratch>,
    lines: BTreeMap<usize, String>,
}

impl Table {
    fn new(name: &str, way: Way, rows: &[Row], line: impl Fn(usize, Row) -> String) -> Self {
        let wrapper = format!("wrapper = {{ package = \"{name}-wrapper\", path = \"wrapper\" }}");
        let library = Scratch::in_edition(name, way.edition, &wrapper);
        let other_edition = 2021 + 2024 - way.edition;
        let brainfold = format!("brainfold = {{ {} }}", checkout());
        let wrappers = manifest(&format!("{name}-wrapper"), other_edition, &brainfold);
        library.write("wrapper/Cargo.toml", wrappers);
        library.write("wrapper/src/lib.rs", WRAPPER);
        let runner = way.as_dependency.then(|| {
            let dependency = format!("{name} = {{ path = \"../{name}\" }}");
            Scratch::with_dependencies(&format!("{name}-user"), &dependency)
        });
        let main = format!("fn main() {{ {name}::print() }}");
        runner
            .as_ref()
            .unwrap_or(&library)
            .write("src/main.rs", main);
        let mut lines = BTreeMap::new();
        for (number, &row) in rows.iter().enumerate() {
            library.write(&format!("src/{number}.txt"), row.1);
            lines.insert(number, line(number, row));
        }
        Self {
            library,
            runner,
            lines,
        }
    }

    /// An error can hide those of later stages, so refused rows are taken out until none is left.
    fn verdicts(&mut self) -> BTreeMap<usize, Verdict> {
        let mut verdicts = BTreeMap::new();
        loop {
            let (mut source, mut print) = (String::new(), String::new());
            for (number, line) in &self.lines {
                source += &format!("fn row{number}() -> impl std::fmt::Debug {{ {line} }}\n");
                print += &format!("println!(\"{{:?}}\", row{number}());");
            }
            self.library.write(
                "src/lib.rs",
                source + &format!("pub fn print() {{ {print} }}"),
            );
            let numbers = Vec::from_iter(self.lines.keys().copied());
            let (values, errors) = self.run();
            for error in errors.lines().filter(|line| line.contains(": error")) {
                let place = error.split_once("src/lib.rs:").expect(error).1;
                let [line, _, message] = *Vec::from_iter(place.splitn(3, ':')) else {
                    panic!("{error}");
                };
                let number = numbers[line.parse::<usize>().unwrap() - 1];
                // The rest may quote the source, of which generated code has none.
                let cause = message.split([':', '`']).take(2).collect();
                verdicts.entry(number).or_insert(Err(cause));
                self.lines.remove(&number);
            }
            if self.lines.len() == numbers.len() {
                assert_eq!(values.lines().count(), numbers.len(), "{errors}");
                verdicts.extend(
                    numbers
                        .into_iter()
                        .zip(values.lines().map(|it| Ok(it.into()))),
                );
                return verdicts;
            }
        }
    }

    fn run(&self) -> (String, String) {
        let mut cargo = self.runner.as_ref().unwrap_or(&self.library).cargo("run");
        let output = cargo.arg("--message-format=short").output().unwrap();
        [output.stdout, output.stderr]
            .map(|it| String::from_utf8(it).unwrap())
            .into()
    }
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn each_row_has_the_verdict_and_the_value_of_its_pasted_text() {
    let rows = [ACCEPTED, NEED_NO_BLOCK, REFUSED].concat();
    let mut pasted = BTreeMap::new();
    let mut differences = String::new();
    for way in Way::all().take(tier::cases(3, 16)) {
        let pasted = (pasted.entry(way.edition))
            .or_insert_with(|| Table::new("pasted", way, &rows, paste).verdicts());
        let call = |number, row| way.call(number, row);
        for (number, verdict) in Table::new("generated", way, &rows, call).verdicts() {
            let (row, wanted) = (rows[number], &pasted[&number]);
            assert_eq!(
                wanted.is_err(),
                REFUSED.contains(&row),
                "{row:?}: {wanted:?}"
            );
            let may_fail = way.from_file && NEED_NO_BLOCK.contains(&row);
            if verdict != *wanted && !(may_fail && verdict.is_err()) {
                differences += &format!("{way:?} {row:?}\n  {verdict:?}\n  {wanted:?}\n");
            }
        }
    }
    assert!(differences.is_empty(), "{differences}");
}

#[test]
#[ignore = "needs clippy"]
fn no_fix_changes_a_value() {
    for way in Way::all()
        .filter(|way| !way.as_dependency)
        .take(tier::cases(1, 8))
    {
        let mut table = Table::new("fixed", way, ACCEPTED, |number, row| way.call(number, row));
        // One fix that fails undoes all the others, so each row is also fixed alone.
        let all = table.lines.clone();
        let alone = tier::sample(all.clone(), 4)
            .into_iter()
            .map(|row| [row].into());
        let alone = alone.take(if way.wrapped || way.from_file {
            0
        } else {
            all.len()
        });
        for lines in [all.clone()].into_iter().chain(alone) {
            table.lines = lines;
            let before = table.verdicts().into_values().map(|it| it.unwrap() + "\n");
            let before: String = before.collect();
            for tool in [&["fix"][..], &["clippy", "--fix"]] {
                let mut cargo = table.library.cargo(tool[0]);
                cargo
                    .args(&tool[1..])
                    .args(["--allow-no-vcs", "--allow-dirty", "--lib"]);
                succeed(cargo.args(["--", "--cap-lints=warn"].iter().filter(|_| tool.len() > 1)));
            }
            let source = fs::read_to_string(table.library.directory.join("src/lib.rs")).unwrap();
            assert_eq!(
                source.matches("wrapper::").count(),
                table.lines.len(),
                "{source}"
            );
            assert_eq!(table.run().0, before, "{source}");
        }
    }
}

#[test]
#[ignore = "needs a build outside the workspace"]
fn an_older_edition_keeps_the_meaning_of_generated_code() {
    let dependency = format!("brainfold = {{ {} }}", checkout());
    let source = r#"#![forbid(future_incompatible)]
        #[macro_use] extern crate brainfold;
        bf_items! { input = "fn async() -> usize { 2 }"; ,[.,] }
        fn main() {
            let length = bf_expr!(input = "{ let n = async(); \"a\".repeat(n).as_str() }"; ,[.,]).len();
            if let bf_expr!(input = "Some(n)"; ,[.,]) = Some(length) { print!("{}", n) }
        }"#;
    let user = Scratch::in_edition("older", 2015, &dependency);
    assert_eq!(user.write("src/main.rs", source).run(), "2");
}
