//! What the fuzz targets demand of any input, and the programs that they try on the engine.

pub mod front_end;
pub mod programs;
