use brainfold::{Program, bf_rules};

const NAME: Program = bf_rules!(cels = u16; +.);
const VALUE: Program = bf_rules!(eof = never; +.);
const INPUT: Program = bf_rules!(input = "a"; ,.);
const LANGUAGE: Program = bf_rules!(lang = basm; "[main] []");

fn main() {}
