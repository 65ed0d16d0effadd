//! A call's program, from tokens or text to commands.

use bf_driver::Setup;
use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::options::{Choice, Lang, Name, Options};
use bf_engine::source::{Sources, Span};
use bf_engine::syntax::Alphabet;

use crate::call::{Call, Macro};
use crate::commands::{self, Commands};
use crate::compiler::Compiler;
use crate::context::Context;
use crate::error::{self, Error, Result};
use crate::place::Place;
use crate::text::{self, Content, Part};
use crate::token::{Token, place};

const NO_HOLDER: &str = "this import has no file to start from";

/// A program that is ready to run or to be translated.
pub(crate) struct Loaded<'a> {
    pub compiler: &'a dyn Compiler,
    pub setup: Setup,
    pub code: Code,
    pub written: Written,
    /// The text without its imports, if a trace must translate it again.
    #[cfg_attr(not(feature = "languages"), allow(dead_code))]
    pub before_imports: Option<Sources>,
}

/// A program's text, and where it stands in the call.
pub(crate) struct Written {
    pub sources: Sources,
    /// The whole program.
    pub place: Place,
    origins: Origins,
}

enum Origins {
    /// One token for each byte.
    Tokens(Vec<proc_macro2::Span>),
    /// One literal for each piece, except those that were imported.
    Parts(Vec<(Span, Place)>),
}

impl<'a> Loaded<'a> {
    /// Reads the program, which is all of `tokens`, and prints its warnings.
    pub fn new(call: &Call, tokens: Vec<Token>, context: &mut Context<'a>) -> Result<Self> {
        let mut options = call.options;
        let mut possible_constant =
            commands::possible_constant(&tokens).filter(|_| options.lang.is_none());
        if call.called == Macro::Preprocessor {
            options.lang.get_or_insert(Lang::Letters);
            // `BF!(,O)` is a list of one command.
            possible_constant.take_if(|_| tokens[0].word().is_some_and(|word| word.len() == 1));
        }
        let mut written = if text::starts_text(&tokens) {
            Written::from_text(&tokens, context)?
        } else {
            Written::from_tokens(tokens, call, &mut options)?
        };
        let setup = Setup::new(call.called.caller(), options, written.sources.files());
        let mut setup = setup.map_err(|conflict| {
            let place = conflict.name.map_or(written.place, |name| call.place(name));
            Error::at(place, conflict.diagnostic)
        })?;
        if call.called != Macro::Compile {
            setup.limits = options.limits(context.compiler.limits());
        }
        let trace = options.trace.or(options.trace_lines);
        let before_imports = trace.map(|_| written.sources.clone());
        let compiled = setup
            .compile(&mut written.sources)
            .and_then(|mut compiled| {
                let doubts = Vec::from_iter(possible_constant.take());
                compiled.warnings.extend(setup.filter_warnings(doubts)?);
                Ok(compiled)
            });
        let compiled = compiled.map_err(|mut error| {
            if error.cause == NO_HOLDER && context.compiler.is_editor() {
                return Error::Unknown;
            }
            let notes = possible_constant.iter().flat_map(|warning| &warning.notes);
            error.notes.extend(notes.cloned());
            written.error(&error)
        })?;
        for file in written.sources.files() {
            context.tracker.file(file);
        }
        let loaded = Self {
            compiler: context.compiler,
            setup,
            code: compiled.code,
            written,
            before_imports,
        };
        compiled
            .warnings
            .iter()
            .for_each(|warning| loaded.print(warning));
        Ok(loaded)
    }

    /// `diagnostic` as an error, with the compiler's caret on the tokens that it is about.
    pub fn error(&self, diagnostic: &Diagnostic) -> Error {
        self.written.error(diagnostic)
    }

    /// Prints `diagnostic`, whatever the `warnings` option says.
    pub fn print(&self, diagnostic: &Diagnostic) {
        let place = self.written.place_of(diagnostic);
        error::warn(self.compiler, place, diagnostic, &self.written.sources);
    }
}

impl Written {
    fn from_text(tokens: &[Token], context: &mut Context) -> Result<Self> {
        let (mut sources, mut origins) = (Sources::default(), Vec::new());
        let mut lacks_holder = false;
        for Part { content, place } in text::parts(tokens, context)? {
            let mut add = |name: &str, bytes| {
                let holder = context.compiler.file(place.start);
                lacks_holder |= holder.is_none();
                sources.add_bytes(name, holder.as_deref(), bytes)
            };
            let added = match &content {
                Content::Literal(bytes) => add("<literal>", bytes),
                Content::Variable { name, value } => add(&format!("${name}"), value.as_bytes()),
                Content::File(path) => sources.add_file(path),
            };
            origins.push((added.map_err(|error| Error::at(place, error))?, place));
        }
        // The compiler's working directory might hold another file of the same name.
        if lacks_holder {
            sources.refuse_files(
                Diagnostic::new(NO_HOLDER)
                    .note("the compiler cannot find the Rust file that holds the program")
                    .help("keep the program in a file, and give `include_str!` its absolute path"),
            );
        }
        Ok(Self {
            sources,
            place: place(tokens),
            origins: Origins::Parts(origins),
        })
    }

    /// Also sets `lang` to the alphabet that the tokens are in.
    fn from_tokens(tokens: Vec<Token>, call: &Call, options: &mut Options) -> Result<Self> {
        let place = place(&tokens);
        let alphabet = options.lang.map(|lang| {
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
        let commands = Commands::read(tokens, alphabet.transpose()?, options.debug)?;
        options.lang = Some(match commands.alphabet {
            Alphabet::Symbols => Lang::Bf,
            Alphabet::Letters => Lang::Letters,
        });
        let mut sources = Sources::default();
        let added = sources.add_bytes("<tokens>", None, commands.text.as_bytes());
        added.map_err(|error| Error::at(place, error))?;
        Ok(Self {
            sources,
            place,
            origins: Origins::Tokens(commands.spans),
        })
    }

    fn error(&self, diagnostic: &Diagnostic) -> Error {
        Error::in_source(self.place_of(diagnostic), diagnostic, &self.sources)
    }

    fn place_of(&self, diagnostic: &Diagnostic) -> Place {
        let found = diagnostic
            .labels
            .first()
            .and_then(|label| match &self.origins {
                Origins::Tokens(spans) => {
                    let spans = spans.get(label.span.range())?;
                    Some(Place {
                        start: *spans.first()?,
                        end: *spans.last()?,
                    })
                }
                Origins::Parts(parts) => {
                    let start = label.span.start as usize;
                    let part = parts.iter().find(|(span, _)| span.range().contains(&start));
                    part.map(|&(_, place)| place)
                }
            });
        found.unwrap_or(self.place)
    }
}
