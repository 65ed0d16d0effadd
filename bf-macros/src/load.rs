//! A call's program, from tokens or text to commands.

use bf_engine::Rules;
use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::{Choice, Lang, Name, Options, Spelling};
use bf_engine::source::{Sources, Span};
use bf_engine::syntax::{self, Alphabet};

use crate::call::{Call, Macro};
use crate::commands::Commands;
use crate::error::{self, Error, Result};
use crate::place::Place;
use crate::text::{self, Content, Part};
use crate::token::{Token, place};
use crate::track::Tracker;

/// A program that is ready to run or to be translated.
pub(crate) struct Loaded {
    pub code: Code,
    pub sources: Sources,
    pub rules: Rules,
    pub options: Options,
    /// The whole program in the call.
    pub place: Place,
    origins: Origins,
}

/// Where the text in `sources` stands in the call.
enum Origins {
    /// One token for each byte.
    Tokens(Vec<proc_macro::Span>),
    /// One literal for each piece, except those that were imported.
    Parts(Vec<(Span, Place)>),
}

impl Loaded {
    /// Reads the program, which is all of `tokens`, and prints its warnings.
    pub fn new(
        called: Macro,
        call: &Call,
        tokens: Vec<Token>,
        tracker: &mut Tracker,
    ) -> Result<Self> {
        let mut options = call.options;
        if called == Macro::Preprocessor {
            options.lang.get_or_insert(Lang::Letters);
        }
        let mut loaded = Self {
            code: Code::default(),
            sources: Sources::default(),
            rules: Rules::default(),
            options,
            place: place(&tokens),
            origins: Origins::Parts(Vec::new()),
        };
        let lang = if text::starts_text(&tokens) {
            loaded.add_text(text::parts(&tokens, tracker)?)?
        } else {
            loaded.add_tokens(tokens, call)?
        };
        loaded.rules = (options.rules(lang, Spelling::Macro))
            .map_err(|conflict| Error::at(call.place(conflict.name), conflict.diagnostic))?;

        let (code, warnings) = match lang.alphabet() {
            Some(alphabet) => {
                let parsed =
                    syntax::parse(&loaded.sources, alphabet, options.debug, Spelling::Macro);
                let parsed = parsed.map_err(|error| loaded.error(&error))?;
                (parsed.code, parsed.warnings)
            }
            None => loaded.translate(lang)?,
        };
        loaded.code = code;
        warnings.iter().for_each(|warning| loaded.warn(warning));
        loaded
            .sources
            .files()
            .iter()
            .for_each(|file| tracker.file(file));
        Ok(loaded)
    }

    /// `diagnostic` as an error, with the compiler's caret on the tokens that it is about.
    pub fn error(&self, diagnostic: &Diagnostic) -> Error {
        Error::in_source(self.place_of(diagnostic), diagnostic, &self.sources)
    }

    /// Prints `diagnostic` as a warning.
    pub fn warn(&self, diagnostic: &Diagnostic) {
        error::warn(self.place_of(diagnostic), diagnostic, &self.sources);
    }

    fn place_of(&self, diagnostic: &Diagnostic) -> Place {
        let found = diagnostic
            .labels
            .first()
            .and_then(|label| match &self.origins {
                Origins::Tokens(spans) => {
                    let spans = spans.get(label.span.range())?;
                    Some(Place::from(*spans.first()?).to((*spans.last()?).into()))
                }
                Origins::Parts(parts) => {
                    let start = label.span.start as usize;
                    let part = parts.iter().find(|(span, _)| span.range().contains(&start));
                    part.map(|&(_, place)| place)
                }
            });
        found.unwrap_or(self.place)
    }

    fn add_text(&mut self, parts: Vec<Part>) -> Result<Lang> {
        let mut origins = Vec::new();
        for Part { content, place } in parts {
            let mut add =
                |name: &str, bytes| self.sources.add_bytes(name, place.file().as_deref(), bytes);
            let added = match &content {
                Content::Literal(bytes) => add("<literal>", bytes),
                Content::Variable { name, value } => add(&format!("${name}"), value.as_bytes()),
                Content::File(path) => self.sources.add_file(path),
            };
            origins.push((added.map_err(|error| Error::at(place, error))?, place));
        }
        self.origins = Origins::Parts(origins);
        let lang = self.options.lang(self.sources.files(), Spelling::Macro);
        lang.map_err(|error| self.error(&error))
    }

    fn add_tokens(&mut self, tokens: Vec<Token>, call: &Call) -> Result<Lang> {
        let alphabet = self.options.lang.map(|lang| {
            lang.alphabet().ok_or_else(|| {
                let error = Diagnostic::new(format!("a program in `{}` must be text", lang.word()))
                    .help(
                        "put it in a string literal, or in a file and write `include_str!(\"…\")`",
                    );
                Error::at(
                    call.place(Name::Lang),
                    text::constant(&tokens).unwrap_or(error),
                )
            })
        });
        let commands = Commands::read(tokens, alphabet.transpose()?, self.options.debug)?;
        let added = self
            .sources
            .add_bytes("<tokens>", None, commands.text.as_bytes());
        added.map_err(|error| self.error(&error))?;
        self.origins = Origins::Tokens(commands.spans);
        Ok(match commands.alphabet {
            Alphabet::Symbols => Lang::Bf,
            Alphabet::Letters => Lang::Letters,
        })
    }

    #[cfg(feature = "languages")]
    fn translate(&mut self, lang: Lang) -> Result<(Code, Vec<Diagnostic>)> {
        let compiled = bf_lang::compile(lang, &mut self.sources, self.rules);
        let compiled = compiled.map_err(|error| self.error(&error))?;
        Ok((compiled.code, compiled.warnings))
    }

    #[cfg(not(feature = "languages"))]
    fn translate(&mut self, lang: Lang) -> Result<(Code, Vec<Diagnostic>)> {
        let cause = format!(
            "`{}` needs the `languages` feature of `brainfold`",
            lang.word()
        );
        let help = "in Cargo.toml, add `features = [\"languages\"]` to that dependency";
        Err(self.error(&Diagnostic::new(cause).help(help)))
    }
}
