//! Runs a program: cold code on a simple interpreter, hot code as superblocks.
//!
//! | Stage | Does |
//! |---|---|
//! | [`thresholds`] | Holds every number that the others go by |
//! | [`prices`], [`budget`] | Say what work costs in steps, and how much of it the run has paid for |
//! | [`count`] | Interprets, and finds the loops that are hot |
//! | [`record`] | Writes down one way that the run takes from there |
//! | [`compile`] | Makes [`low`]-level code of that, with an exit for each other way |
//! | [`verify`] | Checks all that the next stage assumes |
//! | [`run`](mod@run) | Runs it, as machine code or on a second interpreter |
//!
//! [`superblocks`] takes each recording through the stages, and [`engine`] decides when. Only counts
//! decide, and low-level code charges its own steps. So output, steps and errors never depend on the
//! host or the back end.

#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, reason = "only the listing reads some things")
)]

mod budget;
mod compile;
mod count;
mod engine;
#[cfg(feature = "cli")]
pub mod listing;
mod low;
mod prices;
mod record;
mod run;
mod scans;
mod settings;
mod superblocks;
mod thresholds;
mod verify;

pub use engine::run;
pub use run::Backend;
#[cfg(feature = "wasm")]
pub use run::wasm;
pub use settings::Settings;
pub use thresholds::Thresholds;
