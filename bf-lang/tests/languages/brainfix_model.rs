//! Generated BrainFix programs, against a direct evaluator of their syntax trees, faults included.
//!
//! The translation for debugging must also show the evaluator's values at every stop.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};
use std::io;
use std::ops::ControlFlow;

use bf_engine::host::{Buffers, Host, Moment};
use bf_engine::limits::Limits;
use bf_engine::options::Lang;
use bf_engine::{Rules, Settings};
use bf_lang::debug::Inspector;
use bf_trials::{seeded, tier};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::compile::sources;

const VARIABLES: usize = 4;
const LARGEST: u64 = i32::MAX as u64;
const OPERATORS: &[&str] = &[
    "+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!=", "&&", "||",
];
const FUNCTION: &str = "function r = mix(a, r) { if a > r r = a - r; else r += 1; a = 0; }";

#[derive(Clone, Debug)]
enum Expression {
    Number(u64),
    Variable(usize),
    Element(usize, Box<Expression>),
    Not(Box<Expression>),
    Binary(Box<Expression>, &'static str, Box<Expression>),
    Mix(Box<Expression>, Box<Expression>),
}

#[derive(Clone, Debug)]
enum Statement {
    Assign(usize, &'static str, Expression),
    Store(usize, Expression, Expression),
    CopyArray(usize),
    Scan(usize),
    Print(Expression),
    PrintDecimal(Expression),
    PrintArray(usize),
    If(Expression, Vec<Statement>, Vec<Statement>),
    /// The counter is copied to a variable. The stop is below 6.
    For(usize, u64, u64, Expression, Vec<Statement>),
}

impl Display for Expression {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Variable(name) => write!(f, "v{name}"),
            Self::Element(array, index) => write!(f, "a{array}[{index}]"),
            Self::Not(inner) => write!(f, "!{inner}"),
            Self::Binary(left, operator, right) => write!(f, "({left} {operator} {right})"),
            Self::Mix(left, right) => write!(f, "mix({left}, {right})"),
        }
    }
}

fn spell(statements: &[Statement], depth: usize) -> String {
    let block = |body| spell(body, depth + 1);
    let each = statements.iter().map(|statement| match statement {
        Statement::Assign(name, operator, value) => format!("v{name} {operator}= {value};"),
        Statement::Store(array, index, value) => {
            format!("a{array}[{index}] = {value};")
        }
        Statement::CopyArray(array) => format!("a{array} = a{};", 1 - array),
        Statement::Scan(name) => format!("scan v{name};"),
        Statement::Print(value) => format!("print {value};"),
        Statement::PrintDecimal(value) => format!("printd {value};"),
        Statement::PrintArray(array) => format!("prints a{array};"),
        Statement::If(test, yes, no) => {
            format!("if {test} {{ {} }} else {{ {} }}", block(yes), block(no))
        }
        Statement::For(name, start, step, stop, body) => {
            format!(
                "for i{depth} = {start}:{step}:{stop} % 6 {{ v{name} = i{depth}; {} }}",
                block(body)
            )
        }
    });
    each.collect::<Vec<_>>().join("\n")
}

#[derive(Default)]
struct Model {
    variables: [u64; VARIABLES],
    arrays: [Vec<u64>; 2],
    input: Vec<u64>,
    output: Vec<u8>,
    /// The [`state`](Self::state) before and after each statement.
    states: Vec<String>,
}

/// A value, or the code of a fault.
type Checked<T> = Result<T, &'static str>;

fn apply(left: u64, operator: &str, right: u64) -> Checked<u64> {
    let result = match operator {
        "" => right,
        "+" => left + right,
        "-" => left.saturating_sub(right),
        "*" => left * right,
        "/" => left.checked_div(right).ok_or("EZ")?,
        "%" => left.checked_rem(right).ok_or("EZ")?,
        "&&" | "||" => (right != 0).into(),
        "!=" => (left != right).into(),
        _ => operator
            .contains(["<", "=", ">"][(left.cmp(&right) as isize + 1) as usize])
            .into(),
    };
    (result <= LARGEST).then_some(result).ok_or("EO")
}

impl Model {
    fn value(&self, expression: &Expression) -> Checked<u64> {
        Ok(match expression {
            Expression::Number(number) => *number,
            Expression::Variable(name) => self.variables[*name],
            Expression::Element(array, index) => {
                *(self.arrays[*array].get(self.value(index)? as usize)).ok_or("EI")?
            }
            Expression::Not(inner) => (self.value(inner)? == 0).into(),
            Expression::Binary(left, operator, right) => match (self.value(left)?, *operator) {
                (0, "&&") => 0,
                (1.., "||") => 1,
                (left, _) => apply(left, operator, self.value(right)?)?,
            },
            Expression::Mix(left, right) => match (self.value(left)?, self.value(right)?) {
                (left, right) if left > right => left - right,
                (_, right) => apply(right, "+", 1)?,
            },
        })
    }

    fn run(&mut self, statements: &[Statement]) -> Checked<()> {
        statements.iter().try_for_each(|statement| {
            self.states.push(self.state());
            self.step(statement)?;
            self.states.push(self.state());
            Ok(())
        })
    }

    fn print(&mut self, value: u64) -> Checked<()> {
        self.output.push(value.try_into().or(Err("EV"))?);
        Ok(())
    }

    /// The variables and the arrays, as a trace writes them.
    fn state(&self) -> String {
        let numbers = self.variables.iter().map(u64::to_string);
        let arrays = self.arrays.iter().map(|array| format!("{array:?}"));
        numbers.chain(arrays).collect::<Vec<_>>().join(" ")
    }

    fn step(&mut self, statement: &Statement) -> Checked<()> {
        match statement {
            Statement::Assign(name, operator, value) => {
                self.variables[*name] = apply(self.variables[*name], operator, self.value(value)?)?;
            }
            Statement::Store(array, index, value) => {
                let (index, value) = (self.value(index)? as usize, self.value(value)?);
                *self.arrays[*array].get_mut(index).ok_or("EI")? = value;
            }
            Statement::CopyArray(array) => self.arrays[*array] = self.arrays[1 - array].clone(),
            Statement::Scan(name) if !self.input.is_empty() => {
                self.variables[*name] = apply(0, "", self.input.remove(0))?;
            }
            Statement::Scan(_) => {}
            Statement::Print(value) => self.print(self.value(value)?)?,
            Statement::PrintDecimal(value) => {
                self.output
                    .extend(format!("{:03}", self.value(value)?).bytes());
            }
            Statement::PrintArray(array) => {
                let mut text = self.arrays[*array]
                    .clone()
                    .into_iter()
                    .take_while(|&it| it != 0);
                text.try_for_each(|element| self.print(element))?;
            }
            Statement::If(test, yes, no) => {
                self.run(if self.value(test)? != 0 { yes } else { no })?
            }
            Statement::For(name, start, step, stop, body) => {
                for counter in (*start..=self.value(stop)? % 6).step_by(*step as usize) {
                    self.variables[*name] = counter;
                    self.states.push(self.state());
                    self.run(body)?;
                }
            }
        }
        Ok(())
    }
}

fn numbers() -> impl Strategy<Value = u64> + Clone {
    let edges = select(&[255, 256, 257, 65_535, 65_536, 16_777_216, LARGEST][..]);
    prop_oneof![6 => 0..12_u64, 2 => 0..70_000_u64, 1 => edges, 1 => 0..=LARGEST]
}

/// Mostly `value % limit`, so that most programs run for a while before any fault.
fn mostly_below(
    limit: u64,
    value: impl Strategy<Value = Expression> + Clone,
) -> impl Strategy<Value = Expression> + Clone {
    (value, 0..8).prop_map(move |(value, draw)| match draw {
        0 => value,
        _ => Expression::Binary(value.into(), "%", Expression::Number(limit).into()),
    })
}

fn expressions() -> impl Strategy<Value = Expression> + Clone {
    let leaf = prop_oneof![
        numbers().prop_map(Expression::Number),
        (0..VARIABLES).prop_map(Expression::Variable)
    ];
    leaf.prop_recursive(3, 6, 2, |inner| {
        let index = mostly_below(3, inner.clone()).prop_map(Box::new);
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            6 => (inner.clone(), select(OPERATORS), inner.clone())
                .prop_map(|(left, operator, right)| Expression::Binary(left, operator, right)),
            1 => inner.clone().prop_map(Expression::Not),
            1 => (0..2_usize, index).prop_map(|(array, index)| Expression::Element(array, index)),
            1 => (inner.clone(), inner).prop_map(|(left, right)| Expression::Mix(left, right)),
        ]
    })
}

fn statements() -> impl Strategy<Value = Statement> {
    let (name, value) = (0..VARIABLES, expressions());
    let operator = select(&["", "", "+", "-", "*", "/", "%"][..]);
    let simple = prop_oneof![
        5 => (name.clone(), operator, value.clone()).prop_map(|(a, b, c)| Statement::Assign(a, b, c)),
        2 => (0..2_usize, mostly_below(3, value.clone()), value.clone()).prop_map(|(a, b, c)| Statement::Store(a, b, c)),
        1 => (0..2_usize).prop_map(Statement::CopyArray),
        1 => name.clone().prop_map(Statement::Scan),
        2 => mostly_below(400, value.clone()).prop_map(Statement::Print),
        1 => value.clone().prop_map(Statement::PrintDecimal),
        1 => (0..2_usize).prop_map(Statement::PrintArray),
    ];
    simple.prop_recursive(2, 8, 3, move |inner| {
        let body = vec(inner, 0..3);
        prop_oneof![
            (value.clone(), body.clone(), body.clone())
                .prop_map(|(a, b, c)| Statement::If(a, b, c)),
            (name.clone(), 0..3_u64, 1..3_u64, value.clone(), body)
                .prop_map(|(a, b, c, d, e)| Statement::For(a, b, c, d, e)),
        ]
    })
}

/// Prints every variable, and the elements that both arrays have.
fn dump() -> Vec<Statement> {
    let element = |at: usize| Expression::Element(at % 2, Expression::Number(at as u64 % 3).into());
    let places = (0..VARIABLES)
        .map(Expression::Variable)
        .chain((0..6).map(element));
    places.map(Statement::PrintDecimal).collect()
}

/// Gathers the same states from the stops in `main`.
struct Observer<'a> {
    inspector: &'a dyn Inspector,
    streams: Buffers<'a>,
    states: Vec<String>,
}

impl Host for Observer<'_> {
    fn read(&mut self) -> io::Result<Option<u8>> {
        self.streams.read()
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.streams.write(bytes)
    }

    fn breakpoint(&mut self, moment: &Moment) -> ControlFlow<()> {
        if let Some(modelled) = self.inspector.variables(moment).get(..VARIABLES + 2) {
            let values = modelled.iter().map(|variable| variable.value.to_string());
            self.states.push(values.collect::<Vec<_>>().join(" "));
        }
        ControlFlow::Continue(())
    }
}

/// Holds both translations to the model. Returns the code of the fault, if there is one.
fn check(body: Vec<Statement>, input: Vec<u64>) -> Checked<()> {
    let program = [vec![Statement::Scan(0), Statement::Scan(2)], body, dump()].concat();
    let words = Vec::from_iter(input.iter().map(u64::to_string)).join(" ");
    let start = "v0 = 0; v1 = 0; v2 = 0; v3 = 0; a0 = array 4 7; a1 = [v0, 1, 2];";
    let text = format!(
        "{FUNCTION} function main() {{ {start}\n{} }}",
        spell(&program, 0)
    );
    let mut model = Model {
        input,
        arrays: [vec![7; 4], vec![0, 1, 2]],
        ..Model::default()
    };
    let ending = model.run(&program);
    model
        .output
        .extend(ending.err().unwrap_or_default().bytes());
    model.states.dedup();

    let Ok(plain) = bf_lang::compile(Lang::BrainFix, &mut sources(&text), Rules::default()) else {
        assert!(ending.is_err(), "{text}");
        return Err("refused");
    };
    let debuggable = bf_lang::compile_for_debugging(Lang::BrainFix, &mut sources(&text)).unwrap();
    for (code, states) in [(&plain.code, vec![]), (&debuggable.code, model.states)] {
        let mut observer = Observer {
            inspector: &*debuggable.inspector,
            streams: Buffers::new(words.as_bytes()),
            states: Vec::new(),
        };
        let settings = Settings::compile_time(Rules::default(), Limits::COMPILE_TIME);
        let outcome = bf_engine::run(code, settings, &mut observer);
        observer.states.dedup();
        assert_eq!(observer.streams.output, model.output, "{text}");
        assert_eq!(observer.states, states, "{text}");
        assert!(outcome.stop.is_none(), "{text}");
        assert_eq!(outcome.failure.is_some(), ending.is_err(), "{text}");
    }
    ending
}

#[test]
fn generated_programs_do_what_their_trees_say() {
    let endings = RefCell::new(BTreeSet::new());
    let programs = (vec(statements(), 1..6), vec(numbers(), 2..6));
    seeded::check(tier::cases(150, 1500), programs, |(body, input)| {
        endings.borrow_mut().insert(check(body, input));
    });
    let all = [
        Ok(()),
        Err("EI"),
        Err("EO"),
        Err("EV"),
        Err("EZ"),
        Err("refused"),
    ];
    assert_eq!(endings.take(), all.into());
}
