//! Warnings about statements that are valid, and that seldom mean what their writer thinks.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::ast::{Expression, For, Form, Operator};
use crate::syntax::Token;

/// `x == 1;`
pub fn statement(expression: &Expression) -> Option<Diagnostic> {
    let acts = match &expression.form {
        Form::Assign(..) | Form::Call(_) => true,
        Form::Chain(_, rest) => rest.iter().any(|(operator, _)| operator.short_circuits()),
        _ => false,
    };
    (!acts).then(|| {
        Diagnostic::new("this value is never used")
            .at(expression.span, "")
            .help("assign it with `=`, or write it with `printd`")
    })
}

/// `totl += i;`
pub fn unread(name: &str, span: Span) -> Diagnostic {
    Diagnostic::new(format!("`{name}` is updated, and never read"))
        .at(span, "")
        .help("check its spelling, or make it the function's result")
}

/// `if x = 1`
pub fn condition(condition: &Expression) -> Option<Diagnostic> {
    matches!(condition.form, Form::Assign(_, None, _)).then(|| {
        Diagnostic::new("this condition assigns")
            .at(condition.span, "")
            .help("compare with `==`, or write `(x = y) != 0` to assign and test")
    })
}

/// `0 < x < 10`
pub fn chain(rest: &[(Operator, Expression)], span: Span) -> Option<Diagnostic> {
    use Operator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
    let chained = |pair: &[(Operator, Expression)]| match [pair[0].0, pair[1].0] {
        [Equal | NotEqual, Equal | NotEqual] => true,
        pair => {
            pair.map(|it| matches!(it, Less | LessOrEqual | Greater | GreaterOrEqual)) == [true; 2]
        }
    };
    rest.windows(2).any(chained).then(|| {
        Diagnostic::new("comparisons do not chain")
            .at(span, "the second compares the 1 or 0 that the first gives")
            .help("write `a < b && b < c`, or add parentheses")
    })
}

/// `x == 1 || 2` and `x != 1 && 2`
pub fn alternative(rest: &[(Operator, Expression)]) -> Option<Diagnostic> {
    let is_test = |operator| matches!(operator, Operator::Equal | Operator::NotEqual);
    let mut after_test = rest.iter().skip_while(|it| !is_test(it.0));
    let (_, constant) =
        after_test.find(|it| it.0.short_circuits() && matches!(it.1.form, Form::Number(_)))?;
    Some(
        Diagnostic::new("this constant is not compared with anything")
            .at(constant.span, "")
            .help("write `x == 1 || x == 2`"),
    )
}

/// `for i = 10:1` and `for i = 0:10:2`. A range such as `5:4` is plainly meant to be empty.
pub fn range(range: &For) -> Option<Diagnostic> {
    let literal = |limit: &Expression| match limit.form {
        Form::Number(value) => Some(value),
        _ => None,
    };
    let (start, stop) = (literal(&range.start), literal(&range.stop)?);
    let (cause, help) = if stop > 0 && range.step.as_ref().and_then(literal) > Some(stop) {
        (
            "the step is larger than the stop",
            "the step goes in the middle: `start:step:stop`",
        )
    } else if start > Some(stop + 1) {
        (
            "this loop never runs",
            "`for` only counts up: subtract its counter from the highest value",
        )
    } else {
        return None;
    };
    Some(Diagnostic::new(cause).at(range.span, "").help(help))
}

/// A body with no braces that starts with `first`, stands between `head` and `next`, and looks as
/// if it held more: `if x;`, or two indented lines.
pub fn body(source: &str, [head, first, next]: [Token; 3]) -> Option<Diagnostic> {
    // Its width, if only blanks come before the token on its line.
    let indentation = |token: Token| {
        let before = &source[..token.span.start as usize];
        let trimmed = before.trim_end_matches([' ', '\t']);
        trimmed
            .ends_with(['\n', '\r'])
            .then_some(before.len() - trimmed.len())
    };
    let (cause, at) = match (first.text, next.text) {
        (_, "else") => return None,
        (";", _) => ("this `;` is the whole body", first),
        (_, "}" | "") => return None,
        _ if indentation(first)? > indentation(head)?
            && indentation(next) == indentation(first) =>
        {
            ("this line is indented, but is not part of the body", next)
        }
        _ => return None,
    };
    let help = format!("put the body of the `{}` between `{{` and `}}`", head.text);
    Some(Diagnostic::new(cause).at(at.span, "").help(help))
}
