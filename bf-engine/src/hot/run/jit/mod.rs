//! Low-level code as machine code.
//!
//! [`lower`] breaks each instruction into the few that a [`target::Target`] has, and each
//! architecture's directory spells those with the forms in [`encode`]. The code never calls out and
//! takes no signals: it runs to an exit, and returns. Its pages are never writable and executable
//! at once.

#[cfg(target_arch = "aarch64")]
mod aarch64;
#[cfg_attr(test, allow(unused, reason = "a test builds both architectures"))]
mod encode;
mod executable;
mod lower;
mod round_trip;
mod search;
mod sweep;
mod target;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86_64;

#[cfg(target_arch = "aarch64")]
use aarch64::Arm as Architecture;
#[cfg(target_arch = "x86_64")]
use x86_64::X86 as Architecture;

pub use executable::Native;

pub const EXISTS: bool = true;
