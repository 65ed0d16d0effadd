//! Generated expressions, full of calls and assignments, against the reference's order of
//! evaluation. They run in a recursive function, whose waiting values must survive each call.

use std::fmt::{self, Display, Formatter};

use bf_engine::options::Lang;
use bf_trials::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::compile::output;
use crate::cpu_model::shifted;

/// `v0` is a label, which `bump` changes; `v1` and `v2` are locals.
const PROGRAM: &str = r#"
import "structs/list"
v0: 1
raw: 0
items: 0
box: 0
class Box { (field) func minus(a, b) return a - b + this.field }
func bump(by) return v0 += by
func run(depth) {
    v1 = 2
    v2 = 3
    if (depth) { $BODY }
    else return v1 * v2 + (v0 < 0) * (v1 - 1)
    println(v0, v1, v2, raw[0], raw[1], items, box.field)
}
raw = calloc(2)
items = list(0, 0)
box = Box()
run(1)
"#;

#[derive(Clone, Debug)]
enum Place {
    Variable(usize),
    /// In `raw` or in `items`.
    Element(usize, Box<Expression>),
    Field,
}

#[derive(Clone, Debug)]
enum Expression {
    Number(i32),
    Read(Place),
    Assign(Place, &'static str, Box<Expression>),
    Binary(Box<Expression>, &'static str, Box<Expression>),
    Not(Box<Expression>),
    Bump(Box<Expression>),
    Minus(Box<Expression>, Box<Expression>),
    Recur,
}

impl Display for Place {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Variable(name) => write!(f, "v{name}"),
            Self::Element(array, index) => write!(f, "{}[{index} % 2]", ["raw", "items"][*array]),
            Self::Field => write!(f, "box.field"),
        }
    }
}

impl Display for Expression {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "({number})"),
            Self::Read(place) => write!(f, "{place}"),
            Self::Assign(place, operator, value) => write!(f, "({place} {operator}= {value})"),
            Self::Binary(left, operator, right) => write!(f, "({left} {operator} {right})"),
            Self::Not(inner) => write!(f, "!{inner}"),
            Self::Bump(by) => write!(f, "bump({by})"),
            Self::Minus(left, right) => write!(f, "box.minus({left}, {right})"),
            Self::Recur => write!(f, "run(0)"),
        }
    }
}

/// The three variables, the four elements and the field.
struct Model([i32; 8]);

pub fn apply(left: i32, operator: &str, right: i32) -> i32 {
    match operator {
        "" => right,
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "&" => left & right,
        "|" => left | right,
        "^" => left ^ right,
        "<<" => shifted(right, |by| left.cast_unsigned().checked_shl(by)),
        ">>" => shifted(right, |by| left.cast_unsigned().checked_shr(by)),
        "and" => {
            if left == 0 {
                left
            } else {
                right
            }
        }
        "or" => {
            if left != 0 {
                left
            } else {
                right
            }
        }
        "<" => (left.wrapping_sub(right) < 0).into(),
        _ => (left == right).into(),
    }
}

impl Model {
    fn find(&mut self, place: &Place) -> usize {
        match place {
            Place::Variable(name) => *name,
            Place::Element(array, index) => 3 + 2 * array + (self.value(index) & 1) as usize,
            Place::Field => 7,
        }
    }

    /// The value of `first`, read again after `then` if it is a lone variable.
    fn late<T>(&mut self, first: &Expression, then: impl FnOnce(&mut Self) -> T) -> (i32, T) {
        let (value, after) = (self.value(first), then(self));
        match first {
            Expression::Read(Place::Variable(name)) => (self.0[*name], after),
            _ => (value, after),
        }
    }

    fn value(&mut self, expression: &Expression) -> i32 {
        match expression {
            Expression::Number(number) => *number,
            Expression::Read(place) => self.0[self.find(place)],
            Expression::Assign(place, operator, value) => {
                let (value, at) = self.late(value, |model| model.find(place));
                self.0[at] = apply(self.0[at], operator, value);
                self.0[at]
            }
            Expression::Binary(left, operator @ ("<" | "=="), right) => {
                let (left, right) = self.late(left, |model| model.value(right));
                apply(left, operator, right)
            }
            Expression::Binary(left, operator, right) => {
                apply(self.value(left), operator, self.value(right))
            }
            Expression::Not(inner) => (self.value(inner) == 0).into(),
            Expression::Bump(by) => {
                self.0[0] = self.value(by).wrapping_add(self.0[0]);
                self.0[0]
            }
            Expression::Minus(left, right) => self
                .value(left)
                .wrapping_sub(self.value(right))
                .wrapping_add(self.0[7]),
            Expression::Recur => 6 + i32::from(self.0[0] < 0),
        }
    }
}

fn expressions() -> impl Strategy<Value = Expression> {
    let variable = (0..3_usize).prop_map(Place::Variable);
    let leaf = prop_oneof![
        2 => (-3..9).prop_map(Expression::Number),
        3 => variable.clone().prop_map(Expression::Read),
        1 => Just(Expression::Recur),
    ];
    leaf.prop_recursive(4, 16, 2, move |inner| {
        let inner = inner.prop_map(Box::new);
        let element = (0..2_usize, inner.clone()).prop_map(|(array, index)| Place::Element(array, index));
        let place = prop_oneof![variable.clone(), element, Just(Place::Field)];
        let operator = select(&["+", "-", "*", "&", "|", "^", "<<", ">>", "and", "or", "<", "=="][..]);
        prop_oneof![
            2 => place.clone().prop_map(Expression::Read),
            3 => (place, select(&["", "", "+", "-", "*", "&", "|", "^", "<<", ">>"][..]), inner.clone()).prop_map(|(a, b, c)| Expression::Assign(a, b, c)),
            5 => (inner.clone(), operator, inner.clone()).prop_map(|(a, b, c)| Expression::Binary(a, b, c)),
            1 => inner.clone().prop_map(Expression::Not),
            1 => inner.clone().prop_map(Expression::Bump),
            1 => (inner.clone(), inner).prop_map(|(a, b)| Expression::Minus(a, b)),
        ]
    })
}

#[test]
fn generated_expressions_run_in_the_references_order() {
    seeded::check(
        40,
        vec([expressions(), expressions(), expressions()], 1..8),
        |lines| {
            let mut model = Model([1, 2, 3, 0, 0, 0, 0, 0]);
            let (mut body, mut expected) = (String::new(), String::new());
            for [test, first, second] in &lines {
                body += &format!("if ({test}) out 63 println({first}, {second})\n");
                expected += if model.value(test) != 0 { "?" } else { "" };
                expected += &format!("{} {}\n", model.value(first), model.value(second));
            }
            let [v0, v1, v2, a, b, c, d, field] = model.0;
            expected += &format!("{v0} {v1} {v2} {a} {b} [{c}, {d}] {field}\n");
            assert_eq!(
                output(Lang::Pythonic, &PROGRAM.replace("$BODY", &body), ""),
                expected,
                "{body}"
            );
        },
    );
}
