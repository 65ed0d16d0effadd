//! What the tests of several crates and the fuzz targets share.

pub mod conformance;
pub mod oracle;
pub mod programs;
pub mod seeded;
pub mod shared;
pub mod thresholds;
pub mod tier;

mod follower;
mod tsv;
