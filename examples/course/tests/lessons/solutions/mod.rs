//! The exercises, solved. Those of the last two lessons are in `macros/` and `tests/ui/`.

mod clear;
mod commands;
mod dead_loops;
mod exact_size;
mod fold_bytes;
