use course::{list, types::*};

type Shift = list![G, B, I, A, G, E];

fn main() {
    let _: OutputOf<Shift, list![Byte<'H'>, Byte<'A'>, Byte<'L'>]> = ();
}
