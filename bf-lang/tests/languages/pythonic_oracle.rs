//! Generated programs, each printed in Pythonic and in Python. CPython says what they must do.

use std::io::Write;
use std::process::{Command, Stdio};

use bf_engine::options::Lang::{Bfasm, Pythonic};
use bf_trials::{seeded, tier};
use proptest::prelude::any;

use crate::pythonic_faults::ending;
use crate::pythonic_memory::collecting_at_each_allocation;

const GRAMMAR: &str = include_str!("pythonic/grammar.txt");
const THEIRS: &str = include_str!("pythonic/oracle.py");
const OURS: &str = "func bump(n) { global g g += 1 return n }
func last_digit(n) return n % 10
class Box { (n) func $new(n) this.n = n func twice() return this.n + this.n }
";

struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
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
        let last = if self.below(40) == 0 {
            "println(§X)"
        } else {
            "println(a, b, g, s, l, d)"
        };
        let form = format!(
            "«global g¶g, s, l, d = 0, \"ab\", [3, 1], {{}}¶a, b = §E, -§R¶§T¶§T¶§T¶§T¶{last}»"
        );
        self.fill(&form, 3).map(|text| indented(&text))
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

struct Case {
    body: String,
    output: String,
    fails: bool,
}

/// So many programs, with what CPython makes of each.
fn cases(count: usize) -> Vec<Case> {
    let mut dice = Dice(seeded::sample(any::<u64>()).next().unwrap());
    let programs: Vec<_> = (0..count + count / 4 + 8).map(|_| dice.program()).collect();
    let theirs: Vec<_> = programs
        .iter()
        .map(|[_, body]| format!("def case():{body}"))
        .collect();
    let mut python = Command::new("python3");
    let python = python
        .args(["-W", "ignore", "-c", THEIRS])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut python = python.spawn().unwrap();
    python
        .stdin
        .take()
        .unwrap()
        .write_all(theirs.join("\x0c").as_bytes())
        .unwrap();
    let replies = String::from_utf8(python.wait_with_output().unwrap().stdout).unwrap();
    let case = |([body, _], reply): ([String; 2], &str)| {
        let (output, end) = reply.split_once('\x0b')?;
        (end != "huge").then(|| Case {
            body,
            output: output.to_owned(),
            fails: end == "fails",
        })
    };
    let cases: Vec<_> = programs
        .into_iter()
        .zip(replies.split('\x0c'))
        .filter_map(case)
        .take(count)
        .collect();
    assert_eq!(cases.len(), count);
    cases
}

/// Runs the cases as functions of a few programs, since a CPU takes longer to build than they to run.
fn check(cases: &[Case], most: usize, run: impl Fn(&str) -> String) {
    for batch in cases
        .split_inclusive(|case| case.fails)
        .flat_map(|batch| batch.chunks(most))
    {
        let functions = batch
            .iter()
            .enumerate()
            .map(|(at, case)| format!("func case{at}() {{{}}}\ncase{at}()\n", case.body));
        let output = run(&(OURS.to_owned() + &functions.collect::<String>()));
        let mut rest = &*output;
        for Case { body, output, .. } in batch {
            let Some(after) = rest.strip_prefix(output) else {
                panic!("{body}\nshould print\n{output}\nbut prints\n{rest}");
            };
            rest = after;
        }
        let Case { body, fails, .. } = &batch[batch.len() - 1];
        assert_eq!(
            (rest.starts_with('E'), rest.is_empty()),
            (*fails, !fails),
            "{body}\nends with {rest}"
        );
    }
}

#[test]
#[ignore = "needs python3"]
fn generated_programs_do_what_cpython_does() {
    let cases = cases(tier::cases(300, 20_000));
    assert!(cases.iter().any(|case| case.fails));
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
