//! The `brainfold` command.

fn main() {}
