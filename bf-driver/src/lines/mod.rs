//! Stepping through a high-level program by source line.
