use brainfold::{Program, bf_rules};

const STRAY: Program = bf_rules!(+[->*<]);
const MIXED: Program = bf_rules!(++ A);
const HASH: Program = bf_rules!(+#.);
const WIDE: Program = bf_rules!(b"\xff\xfe+\0.\0");

fn main() {}
