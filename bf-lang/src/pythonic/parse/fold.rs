//! Works out operations on constants, so that `1 << 64` costs a loop nothing.

use crate::pythonic::integer::Integer;
use crate::pythonic::tree::{Expression, Form, Operator};

/// `left operator right`, as a constant if it is an easy one that cannot fail.
pub fn combine(left: Expression, operator: Operator, right: Expression) -> Expression {
    let span = left.span.to(right.span);
    let form = match (fold(&left, operator, &right), left.form) {
        (Some(constant), _) => Form::Number(constant),
        (None, Form::Chain(first, mut rest)) => {
            rest.push(cheaper(operator, right));
            Form::Chain(first, rest)
        }
        (None, form) => {
            let first = Expression {
                form,
                span: left.span,
            };
            Form::Chain(Box::new(first), vec![cheaper(operator, right)])
        }
    };
    Expression { form, span }
}

/// A shift or a mask in place of a division by a power of two.
pub fn cheaper(operator: Operator, right: Expression) -> (Operator, Expression) {
    let power = match &right.form {
        Form::Number(divisor) => divisor
            .to_i128()
            .filter(|&it| it > 0 && it.count_ones() == 1),
        _ => None,
    };
    let (operator, operand) = match (operator, power) {
        (Operator::Divide, Some(power)) => (Operator::ShiftRight, power.ilog2().into()),
        (Operator::Remainder, Some(power)) => (Operator::And, power - 1),
        _ => return (operator, right),
    };
    let form = Form::Number(Integer::from_i128(operand).expect("it is not negative"));
    (operator, Expression { form, ..right })
}

fn fold(left: &Expression, operator: Operator, right: &Expression) -> Option<Integer> {
    let (Form::Number(a), Form::Number(b)) = (&left.form, &right.form) else {
        return None;
    };
    let (a, b) = (a.to_i128()?, b.to_i128()?);
    let power = |base: i128| base.checked_pow(b.try_into().ok()?);
    Integer::from_i128(match operator {
        Operator::Add => a.checked_add(b)?,
        Operator::Subtract => a.checked_sub(b)?,
        Operator::Multiply => a.checked_mul(b)?,
        Operator::Divide if b > 0 => a.div_euclid(b),
        Operator::Remainder if b > 0 => a.rem_euclid(b),
        Operator::Divide | Operator::Remainder => return None,
        Operator::Power => power(a)?,
        Operator::ShiftLeft => a.checked_mul(power(2)?)?,
        Operator::ShiftRight => a.div_euclid(power(2)?),
        Operator::And => a & b,
        Operator::Or => a | b,
        Operator::Xor => a ^ b,
    })
}
