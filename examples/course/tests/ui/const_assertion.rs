use course::constant::evaluate;

const _: () = assert!(
    matches!(evaluate(b",[+.,]", b"HAL").as_bytes(), b"HAL"),
    "this program does not copy its input"
);

fn main() {}
