//! Hot code as machine code.
//!
//! [`lower`] turns the IR into the few instructions of a [`target::Target`], and each
//! architecture's directory encodes those. The code never calls out and takes no signals: it runs
//! until it pauses, and returns. Its pages are never writable and executable at once.

#[cfg(target_arch = "aarch64")]
mod aarch64;
mod cache;
mod executable;
mod lower;
mod scan;
mod target;
mod update;
#[cfg(target_arch = "x86_64")]
mod x86_64;

#[cfg(target_arch = "aarch64")]
use aarch64 as host;
#[cfg(target_arch = "x86_64")]
use x86_64 as host;

pub use executable::Native;
