//! Tokens in, tokens out: the procedural macros of `brainfold`.
