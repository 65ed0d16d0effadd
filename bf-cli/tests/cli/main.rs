//! Runs the real `brainfold`, one module for each topic.

mod build;
mod call;
mod corpus;
#[cfg(target_os = "linux")]
mod denied;
mod explain;
mod habits;
mod input;
mod limits;
mod manual;
mod mistakes;
#[cfg(unix)]
mod output_files;
mod pipes;
mod profile;
mod run;
mod saved_files;
mod script_lines;
#[cfg(target_os = "linux")]
mod terminal;
mod trace;
mod usage;
mod warnings;
