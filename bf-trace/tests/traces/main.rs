//! Traces of generated programs. The tests in `site/test/trace` drive the page in a browser.

mod from;
mod origins;
mod programs;
mod traced;
