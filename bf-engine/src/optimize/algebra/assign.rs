//! From polynomials back to operations.

use super::{Poly, Transform};
use crate::optimize::ir::{Op, Operand, Operator, Place, Temp};

/// Operations that carry out `transform`, using the temporaries from `spare` up. There are none if
/// those run out.
pub fn assign(transform: &Transform, mut spare: Temp) -> Option<Vec<Op>> {
    let mut pending = transform.changes().to_vec();
    let mut ops = Vec::new();
    while !pending.is_empty() {
        // A place may be overwritten once no other value needs what it held.
        let ready = pending.iter().position(|(place, value)| {
            pending
                .iter()
                .all(|(other, reader)| other == place || !reader.mentions(*place))
                && value.linear_in(*place).is_some()
        });
        if let Some(at) = ready {
            let (place, value) = pending.remove(at);
            evaluate(place, &value, spare, &mut ops)?;
            continue;
        }
        let needed = |place: &Place| pending.iter().any(|(_, value)| value.mentions(*place));
        let place = pending.iter().map(|(place, _)| *place).find(needed)?;
        let copy = usable(spare)?;
        spare.0 += 1;
        ops.push(Op::Update(copy, Operator::Set, Operand::Scaled(place, 1)));
        let mut renamed = Transform::identity(transform.cells());
        renamed.set(place, Poly::of(copy, transform.cells()));
        for (_, value) in &mut pending {
            *value = renamed.after(value)?;
        }
    }
    Some(ops)
}

/// Appends `to = value`, in which `to` itself may appear only in a term of its own.
pub fn evaluate(to: Place, value: &Poly, spare: Temp, ops: &mut Vec<Op>) -> Option<()> {
    let (own, rest) = value.linear_in(to)?;
    let mut operator = Operator::Add;
    match own {
        0 if rest.terms().is_empty() => {
            ops.push(Op::Update(to, Operator::Set, Operand::Constant(0)))
        }
        0 => operator = Operator::Set,
        1 => {}
        _ => ops.push(Op::Update(to, Operator::Multiply, Operand::Constant(own))),
    }
    for term in rest.terms().iter().rev() {
        let operand = match term.monomial.split() {
            None => Operand::Constant(term.coefficient),
            Some((only, others)) if others.split().is_none() => {
                Operand::Scaled(only, term.coefficient)
            }
            Some((first, others)) => {
                let product = usable(spare)?;
                let times =
                    |place| Op::Update(product, Operator::Multiply, Operand::Scaled(place, 1));
                ops.push(Op::Update(
                    product,
                    Operator::Set,
                    Operand::Scaled(first, 1),
                ));
                ops.extend(others.factors().map(times));
                Operand::Scaled(product, term.coefficient)
            }
        };
        ops.push(Op::Update(to, operator, operand));
        operator = Operator::Add;
    }
    Some(())
}

fn usable(temp: Temp) -> Option<Place> {
    (temp.0 < Temp::COUNT).then_some(Place::Temp(temp))
}
