//! Holds the course's code to `brainfold`, and its pages to its code.

#![recursion_limit = "8192"]

mod agreement;
mod pages;
mod snapshots;
