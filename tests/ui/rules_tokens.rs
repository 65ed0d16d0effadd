use brainfold::{Program, bf_rules};

const STRAY: Program = bf_rules!(+[->*<]);
const MIXED: Program = bf_rules!(++ A);
const HASH: Program = bf_rules!(+#.);

fn main() {}
