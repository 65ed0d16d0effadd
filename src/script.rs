//! Runs a program that is known only at run time.
