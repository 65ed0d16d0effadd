//! Joins a program with the files that it imports, each once and at the place of its import.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::{Sources, Span};
use bf_engine::suggest;

use super::ast::{Author, Entry, File, Program};
use super::parse;
use crate::syntax::Nesting;

macro_rules! library {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("library/", $name, ".bfun")))),*] };
}

/// The files that every program has.
const PRELUDE: &[(&str, &str)] = library!["prelude", "heap/malloc", "obj/runtime"];
/// Those that it may import.
const LIBRARY: &[(&str, &str)] = library![
    "heap/dump",
    "heap/memcpy",
    "heap/realloc",
    "io/input",
    "obj/type",
    "structs/list",
    "structs/range",
    "text"
];

/// The whole program, and the warnings about its text.
pub fn gather(sources: &mut Sources) -> Result<(Program, Vec<Diagnostic>), Diagnostic> {
    let root = sources.span();
    let mut importer = Importer {
        files: sources.files().iter().map(|path| identity(path)).collect(),
        sources,
        program: Program::default(),
        warnings: Vec::new(),
        nesting: Nesting::default(),
        libraries: HashSet::new(),
    };
    for &(name, text) in PRELUDE {
        importer.library(name, text)?;
    }
    importer.include(root, Author::User)?;
    Ok((importer.program, importer.warnings))
}

struct Importer<'a> {
    sources: &'a mut Sources,
    program: Program,
    warnings: Vec<Diagnostic>,
    nesting: Nesting,
    files: HashSet<PathBuf>,
    libraries: HashSet<&'static str>,
}

impl Importer<'_> {
    fn include(&mut self, span: Span, author: Author) -> Result<(), Diagnostic> {
        let File { entries, usage } = parse::file(self.sources.text(), span, &mut self.warnings)?;
        self.program.usage.push((usage, author));
        for entry in entries {
            match entry {
                Entry::Import(path, span) if path.starts_with('.') => self.file(&path, span)?,
                Entry::Import(path, span) => {
                    let known = LIBRARY
                        .iter()
                        .chain(PRELUDE)
                        .find(|(name, _)| *name == path);
                    let &(name, text) = known.ok_or_else(|| unknown_library(&path, span))?;
                    self.library(name, text)?;
                }
                entry => self.program.entries.push((entry, author)),
            }
        }
        Ok(())
    }

    fn library(&mut self, name: &'static str, text: &str) -> Result<(), Diagnostic> {
        if !self.libraries.insert(name) {
            return Ok(());
        }
        let span = self.sources.add_text(&format!("<library>/{name}"), text);
        self.include(span, Author::Library)
    }

    fn file(&mut self, path: &str, import: Span) -> Result<(), Diagnostic> {
        let extension = if path.to_ascii_lowercase().ends_with(".bfun") {
            ""
        } else {
            ".bfun"
        };
        let path = self.sources.resolve(import, format!("{path}{extension}"));
        if !self.files.insert(identity(&path)) {
            return Ok(());
        }
        self.nesting.enter(import)?;
        let span =
            (self.sources.add_file(&path)).map_err(|error| error.at(import, "imported here"))?;
        self.include(span, Author::User)?;
        self.nesting.leave();
        Ok(())
    }
}

/// What all the paths to one file have in common.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn unknown_library(path: &str, span: Span) -> Diagnostic {
    let names = LIBRARY.iter().map(|&(name, _)| name);
    let path = path.escape_debug().to_string();
    let help = match suggest::nearest(&path, names.clone()) {
        Some(near) => format!("did you mean \"{near}\"?"),
        None => format!("for a file of your own, write \"./{path}\""),
    };
    Diagnostic::new(format!("the library has no \"{path}\""))
        .at(span, "")
        .note(format!("it has {}", names.collect::<Vec<_>>().join(", ")))
        .help(help)
}

/// The import that would define `name`.
pub fn provider(name: &str) -> Option<&'static str> {
    let heads = [format!("\nfunc {name}("), format!("\nclass {name} ")];
    let defines = |text: &str| heads.iter().any(|head| text.contains(head));
    LIBRARY
        .iter()
        .find(|(_, text)| defines(text))
        .map(|&(path, _)| path)
}
