//! From text in any language to commands.

use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Sources;
use bf_engine::syntax;

use crate::setup::Setup;

/// What messages call a program that is given as text, outside a macro.
pub const INLINE_NAME: &str = "<program>";

/// A program that is ready to run or to be translated.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// Its commands.
    pub code: Code,
    /// The warnings that the `warnings` option leaves to be printed.
    pub warnings: Vec<Diagnostic>,
}

impl Setup {
    /// Reads all of `sources` as one program, and adds to them the files that it imports.
    pub fn compile(&self, sources: &mut Sources) -> Result<Compiled, Diagnostic> {
        let mut warnings = self.check_options(sources)?;
        let (code, doubts) = match self.lang.alphabet() {
            Some(alphabet) => {
                let parsed = syntax::parse(sources, alphabet, self.options.debug, self.spelling())?;
                (parsed.code, parsed.warnings)
            }
            None => translate(self, sources)?,
        };
        warnings.extend(self.filter_warnings(doubts)?);
        Ok(Compiled { code, warnings })
    }
}

#[cfg(feature = "languages")]
fn translate(setup: &Setup, sources: &mut Sources) -> Result<(Code, Vec<Diagnostic>), Diagnostic> {
    let compiled = bf_lang::compile(setup.lang, sources, setup.rules)?;
    Ok((compiled.code, compiled.warnings))
}

#[cfg(not(feature = "languages"))]
fn translate(setup: &Setup, _: &mut Sources) -> Result<(Code, Vec<Diagnostic>), Diagnostic> {
    let lang = bf_engine::options::Choice::word(setup.lang);
    let cause = format!("`{lang}` needs the `languages` feature of `brainfold`");
    let help = "in Cargo.toml, add `features = [\"languages\"]` to that dependency";
    Err(Diagnostic::new(cause).help(help))
}
