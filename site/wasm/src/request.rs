//! What the page asks for.

use std::collections::BTreeMap;
use std::num::NonZeroU64;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::limits::Limits;
use bf_engine::options::{Choice, Name, Options};
use serde::Deserialize;

/// Options by name, each as a macro call spells it.
type Spelt = BTreeMap<String, String>;

#[derive(Deserialize)]
pub struct Request {
    pub task: Task,
    pub lang: String,
    pub program: String,
    /// The options that the user set.
    pub options: Spelt,
    /// The limits that suit a browser.
    defaults: Spelt,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Task {
    Run,
    Commands,
    Explain,
    Trace(Trace),
    Call {
        /// Whether the output is UTF-8, if the page has seen it.
        #[serde(rename = "isText")]
        is_text: Option<bool>,
    },
    Expand,
}

/// A [`bf_trace::Request`], in which all but the visit may be left out.
#[derive(Deserialize)]
pub struct Trace {
    pub unit: Option<Unit>,
    pub length: Option<u64>,
    pub from: Option<String>,
    pub visit: NonZeroU64,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    Line,
    Command,
}

impl Request {
    /// The options of the program, with its language and the default limits.
    pub fn all_options(&self) -> Result<Options, Diagnostic> {
        let mut options = read(self.defaults.iter().chain(&self.options))?;
        options.set(Name::Lang, &self.lang)?;
        Ok(options)
    }

    /// The limits of a macro call that sets none.
    pub fn default_limits(&self) -> Limits {
        let options = read(&self.defaults).expect("the page's own options are valid");
        options.limits(Limits::COMPILE_TIME)
    }
}

fn read<'a>(
    spelt: impl IntoIterator<Item = (&'a String, &'a String)>,
) -> Result<Options, Diagnostic> {
    let mut options = Options::default();
    for (name, value) in spelt {
        options.set(Name::parse(name)?, value)?;
    }
    Ok(options)
}
