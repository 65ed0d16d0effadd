use brainfold::{Program, bf_rules};

const LETTERS: Program = bf_rules!(I, B, D);
const TEXT: Program = bf_rules!("+\n-]");

fn main() {}
