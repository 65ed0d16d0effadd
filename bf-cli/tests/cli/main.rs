//! Runs the real `brainfold`, one module for each topic.

mod build;
mod call;
mod corpus;
#[cfg(target_os = "linux")]
mod denied;
mod explain;
mod limits;
mod manual;
#[cfg(unix)]
mod output_files;
mod pipes;
mod run;
mod saved_files;
#[cfg(target_os = "linux")]
mod terminal;
mod trace;
mod usage;
