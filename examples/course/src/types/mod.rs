//! Lesson 3: an interpreter in the trait system.

mod brackets;
mod data;
mod machine;
mod output;

pub use {brackets::*, data::*, machine::*, output::*};

/// The output of a list of letters: a list of bytes.
pub type OutputOf<Letters, Input = Nil> = <Letters as Interpret<Input>>::Output;

pub trait Interpret<Input> {
    type Output;
}

impl<Letters, Input, Left, Cell, Right, In, Out> Interpret<Input> for Letters
where
    Letters: Parse<Rest = Nil>,
    Letters::Block: Run<Blank<Input>, After = Machine<Left, Cell, Right, In, Out>>,
    Out: Pour<Nil>,
{
    type Output = Out::Poured;
}
