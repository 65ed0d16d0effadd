//! Progress on the terminal while a program computes in silence.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use bf_engine::report::amount;
use indicatif::ProgressBar;

/// How long a run is silent before progress appears.
const DELAY: Duration = Duration::from_secs(1);
/// Makes room below the cursor, saves its position, and goes to the start of that room.
const LEAVE_LINE: &str = "\x1bD\x1b[A\x1b7\n";
/// Goes back to the saved position.
const RETURN_TO_LINE: &str = "\x1b8";

/// A spinner on standard error that comes after a silence and leaves no mark.
pub struct Progress {
    on_terminal: bool,
    started: Instant,
    silent_since: Instant,
    spinner: Option<Spinner>,
}

impl Progress {
    /// The progress of a run that starts now.
    pub fn new() -> Self {
        Self {
            on_terminal: !ProgressBar::new_spinner().is_hidden(),
            started: Instant::now(),
            silent_since: Instant::now(),
            spinner: None,
        }
    }

    /// Clears the terminal for input or output, and starts a new silence.
    pub fn hide(&mut self) {
        self.spinner = None;
        self.silent_since = Instant::now();
    }

    /// Shows `steps` if the silence has been long. `mid_line` says that the output so far does
    /// not end in a line end.
    pub fn update(&mut self, steps: u64, mid_line: bool) {
        if !self.on_terminal || self.silent_since.elapsed() < DELAY {
            return;
        }
        let Spinner { bar, .. } = (self.spinner).get_or_insert_with(|| Spinner::new(mid_line));
        let seconds = self.started.elapsed().as_secs();
        let steps = amount(steps, "step");
        bar.set_message(format!("running for {seconds} s: {steps}"));
    }
}

struct Spinner {
    bar: ProgressBar,
    /// Whether it stands below a half-written line of output, which it must not erase.
    below_output: bool,
}

impl Spinner {
    fn new(mid_line: bool) -> Self {
        let below_output = mid_line && io::stdout().is_terminal();
        if below_output {
            let _ = io::stderr().write_all(LEAVE_LINE.as_bytes());
        }
        let bar = ProgressBar::new_spinner();
        bar.enable_steady_tick(Duration::from_millis(100));
        Self { bar, below_output }
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
        if self.below_output {
            let _ = io::stderr().write_all(RETURN_TO_LINE.as_bytes());
        }
    }
}
