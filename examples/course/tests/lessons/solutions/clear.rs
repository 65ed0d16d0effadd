use course::{list, types::*};

struct Clear;

impl Plain for Clear {}

impl<Left, Cell, Right, In, Out> Run<Machine<Left, Cell, Right, In, Out>> for Clear {
    type After = Machine<Left, Zero, Right, In, Out>;
}

#[test]
fn clears_in_one_step() {
    const TEXT: Text = <OutputOf<list![D, A, Clear, A]>>::TEXT;
    assert_eq!(TEXT.as_bytes(), [255, 0]);
}
