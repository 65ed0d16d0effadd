use course::types::*;

pub struct If<Then, Else>(Then, Else);

impl<Then, Else> Plain for If<Then, Else> {}

/// Picks a branch, and runs neither.
pub trait Choose<Then, Else> {
    type Branch;
}

impl<Then, Else> Choose<Then, Else> for Bool<false> {
    type Branch = Then;
}

impl<Then, Else> Choose<Then, Else> for Bool<true> {
    type Branch = Else;
}

impl<Then, Else, Branch, Left, Cell: Count, Right, In, Out> Run<Machine<Left, Cell, Right, In, Out>>
    for If<Then, Else>
where
    Cell::IsZero: Choose<Then, Else, Branch = Branch>,
    Branch: Run<Machine<Left, Cell, Right, In, Out>>,
{
    type After = Branch::After;
}
