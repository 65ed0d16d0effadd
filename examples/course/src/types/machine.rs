//! The machine as a type, and each command as a function on it.

use super::data::*;

/// Both halves of the tape have their nearest cell first, and the output its newest byte.
pub struct Machine<Left, Cell, Right, In, Out>(Left, Cell, Right, In, Out);
pub type Blank<In> = Machine<Nil, Zero, Nil, In, Nil>;

/// Code that takes the machine from `Before` to `After`.
pub trait Run<Before> {
    type After;
}

pub struct I;
pub struct D;
pub struct R;
pub struct L;
pub struct G;
pub struct A;

impl<Left, Cell: Count, Right, In, Out> Run<Machine<Left, Cell, Right, In, Out>> for I {
    type After = Machine<Left, Cell::Up, Right, In, Out>;
}

impl<Left, Cell: Count, Right, In, Out> Run<Machine<Left, Cell, Right, In, Out>> for D {
    type After = Machine<Left, Cell::Down, Right, In, Out>;
}

impl<Left, Cell, Right: Pop, In, Out> Run<Machine<Left, Cell, Right, In, Out>> for R {
    type After = Machine<Cons<Cell, Left>, Right::Top, Right::Rest, In, Out>;
}

impl<Left: Pop, Cell, Right, In, Out> Run<Machine<Left, Cell, Right, In, Out>> for L {
    type After = Machine<Left::Rest, Left::Top, Cons<Cell, Right>, In, Out>;
}

impl<Left, Cell, Right, In: Pop, Out> Run<Machine<Left, Cell, Right, In, Out>> for G {
    type After = Machine<Left, In::Top, Right, In::Rest, Out>;
}

impl<Left, Cell, Right, In, Out> Run<Machine<Left, Cell, Right, In, Out>> for A {
    type After = Machine<Left, Cell, Right, In, Cons<Cell, Out>>;
}

impl<State> Run<State> for Nil {
    type After = State;
}

impl<State, First, Rest> Run<State> for Cons<First, Rest>
where
    First: Run<State>,
    Rest: Run<First::After>,
{
    type After = Rest::After;
}

pub struct Loop<Body>(Body);

impl<Body, Left, Cell: Count, Right, In, Out> Run<Machine<Left, Cell, Right, In, Out>>
    for Loop<Body>
where
    Cell::IsZero: Decide<Body, Machine<Left, Cell, Right, In, Out>>,
{
    type After = <Cell::IsZero as Decide<Body, Machine<Left, Cell, Right, In, Out>>>::After;
}

/// What a loop does once it knows whether the cell is zero.
pub trait Decide<Body, Before> {
    type After;
}

impl<Body, State> Decide<Body, State> for Bool<true> {
    type After = State;
}

impl<Body, State> Decide<Body, State> for Bool<false>
where
    Body: Run<State>,
    Loop<Body>: Run<Body::After>,
{
    type After = <Loop<Body> as Run<Body::After>>::After;
}
