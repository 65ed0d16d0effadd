use course::types::*;

pub struct Clear;

impl Plain for Clear {}

impl<Left, Cell, Right, In, Out> Run<Machine<Left, Cell, Right, In, Out>> for Clear {
    type After = Machine<Left, Zero, Right, In, Out>;
}
