//! Runs Brainfuck inside the compiler and leaves only its output.

#![no_std]
