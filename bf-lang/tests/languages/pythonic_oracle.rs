//! Generated programs, each printed in Pythonic and in Python. CPython says what they must do.

use std::fs;
use std::process::Command;

use bf_engine::options::Lang::{Bfasm, Pythonic};
use bf_trials::{seeded, tier};
use proptest::prelude::any;
use tempfile::NamedTempFile;

use crate::pythonic_faults::ending;
use crate::pythonic_memory::collecting_at_each_allocation;

const GRAMMAR: &str = include_str!("pythonic/grammar.txt");
const PROGRAM: &str = "«global g¶g, s, l, d = 0, \"ab\", [3, 1], {}¶a, b = §E, -§R¶§T¶§T¶§T¶§T¶\
    println(a, b, g, s, l, d)»";
const THEIRS: &str = include_str!("pythonic/oracle.py");
const OURS: &str = "func bump(n) { global g g += 1 return n }
func last_digit(n) return n % 10
class Box { (n) func $new(n) this.n = n func twice() return this.n + this.n }
";

struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// One form of `symbol`, in both languages.
    fn form(&mut self, symbol: char, depth: usize) -> [String; 2] {
        let Some((_, rest)) = GRAMMAR.split_once(&format!("\n\n{symbol}: ")) else {
            let digits: String = (0..=self.below(40))
                .map(|_| self.below(10).to_string())
                .collect();
            return [(); 2].map(|()| format!("1{digits}"));
        };
        let mut lines: Vec<_> = rest.lines().take_while(|line| !line.is_empty()).collect();
        let leaves = lines.remove(0);
        if depth == 0 || lines.is_empty() || self.below(5) == 0 {
            lines = leaves.split(", ").collect();
        }
        let form = lines[self.below(lines.len())];
        self.fill(form, depth.saturating_sub(1))
    }

    fn fill(&mut self, form: &str, depth: usize) -> [String; 2] {
        let (ours, theirs) = form.split_once(" ≡ ").unwrap_or((form, form));
        let (mut ours, mut theirs) = (ours.split('§'), theirs.split('§'));
        let mut texts = [ours.next(), theirs.next()].map(|first| first.unwrap().to_owned());
        for (our_rest, their_rest) in ours.zip(theirs) {
            let inner = self.form(our_rest.chars().next().unwrap(), depth);
            for ((text, inner), rest) in texts.iter_mut().zip(inner).zip([our_rest, their_rest]) {
                *text += &(inner + &rest[1..]);
            }
        }
        texts
    }

    /// The body of a function, in both languages.
    fn program(&mut self) -> [String; 2] {
        self.fill(PROGRAM, 3).map(|text| indented(&text))
    }
}

/// `«` and `»` enclose a block, and `¶` ends a line.
fn indented(text: &str) -> String {
    let mut depth = 0;
    let spell = |next| match next {
        '«' | '»' | '¶' => {
            depth = depth + usize::from(next == '«') - usize::from(next == '»');
            format!("\n{}", "  ".repeat(depth))
        }
        other => other.to_string(),
    };
    text.chars().map(spell).collect()
}

/// A function's body, what it prints, and whether it then fails.
type Case = (String, String, bool);

/// So many programs, with what CPython makes of each.
fn cases(count: usize) -> Vec<Case> {
    let mut dice = Dice(seeded::sample(any::<u64>()).next().unwrap());
    let programs: Vec<_> = (0..count + count / 4 + 8).map(|_| dice.program()).collect();
    let theirs = Vec::from_iter(programs.iter().map(|[_, it]| format!("def case():{it}")));
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, theirs.join("\x0c")).unwrap();
    let mut python = Command::new("python3");
    python.args(["-W", "ignore", "-c", THEIRS]).arg(file.path());
    let replies = String::from_utf8(python.output().unwrap().stdout).unwrap();
    let case = |([body, _], reply): ([String; 2], &str)| {
        let (output, end) = reply.split_once('\x0b')?;
        (end != "huge").then(|| (body, output.to_owned(), end == "fails"))
    };
    let pairs = programs.into_iter().zip(replies.split('\x0c'));
    let cases: Vec<_> = pairs.filter_map(case).take(count).collect();
    assert_eq!(cases.len(), count);
    cases
}

/// Runs the cases as functions of a few programs, since a CPU takes longer to build than they to run.
fn check(cases: &[Case], most: usize, run: impl Fn(&str) -> String) {
    let until_a_failure = cases.split_inclusive(|&(.., fails)| fails);
    for batch in until_a_failure.flat_map(|batch| batch.chunks(most)) {
        let mut text = OURS.to_owned();
        for (at, (body, ..)) in batch.iter().enumerate() {
            text += &format!("func case{at}() {{{body}}}\ncase{at}()\n");
        }
        let mut rest = run(&text);
        for (body, output, _) in batch {
            assert!(rest.starts_with(output), "{body}\n{output}\nis not\n{rest}");
            rest.drain(..output.len());
        }
        let (body, _, fails) = &batch[batch.len() - 1];
        assert_eq!(rest.get(..1), fails.then_some("E"), "{body}\n{rest}");
    }
}

#[test]
#[ignore = "needs python3"]
fn generated_programs_do_what_cpython_does() {
    let cases = cases(tier::cases(300, 20_000));
    assert!(cases.iter().any(|&(.., fails)| fails));
    check(&cases, 20, |text| {
        let (output, failure) = ending(Pythonic, text);
        assert!(
            failure.is_none_or(|failure| failure.place.is_some()),
            "{text}"
        );
        output
    });
}

#[test]
#[ignore = "needs python3"]
fn and_still_do_with_a_collection_at_each_allocation() {
    check(&cases(tier::cases(12, 400)), 2, |text| {
        ending(Bfasm, &collecting_at_each_allocation(text)).0
    });
}
