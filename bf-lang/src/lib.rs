//! Compilers from basm, BrainFix and Pythonic to Brainfuck with a source map.
