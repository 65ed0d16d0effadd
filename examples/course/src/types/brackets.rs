//! Bracket matching: from a flat list of letters to nested loops.

use super::{data::*, machine::*};

pub struct B;
pub struct E;

/// A command that is not a bracket.
pub trait Plain {}
impl Plain for I {}
impl Plain for D {}
impl Plain for R {}
impl Plain for L {}
impl Plain for G {}
impl Plain for A {}

/// Reads a `Block` of code, up to the first unmatched `E`. That and all after it is the `Rest`.
#[diagnostic::on_unimplemented(message = "this is not a program: is a `B` never closed?")]
pub trait Parse {
    type Block;
    type Rest;
}

impl Parse for Nil {
    type Block = Nil;
    type Rest = Nil;
}

impl<Tail> Parse for Cons<E, Tail> {
    type Block = Nil;
    type Rest = Self;
}

impl<Command: Plain, Tail: Parse> Parse for Cons<Command, Tail> {
    type Block = Cons<Command, Tail::Block>;
    type Rest = Tail::Rest;
}

impl<Tail, AfterLoop: Parse> Parse for Cons<B, Tail>
where
    Tail: Parse<Rest = Cons<E, AfterLoop>>,
{
    type Block = Cons<Loop<Tail::Block>, AfterLoop::Block>;
    type Rest = AfterLoop::Rest;
}
