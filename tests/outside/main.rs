//! Tests that build a user's crate with Cargo. They are slow, so only `--ignored` runs them.

mod binary;
mod corpus;
mod dependents;
mod editor;
mod installing;
mod pasted;
mod programs;
mod rebuilds;
mod recipes;
mod scratch;
mod stored;
mod warnings;
