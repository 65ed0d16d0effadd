//! Joins a program with the library, and with the files that it imports, each once and in its place.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::{Sources, Span};
use bf_engine::suggest;

use super::parse::{self, Entry, MACHINE};
use super::tree::{Author, Function, MAIN, Program};
use crate::syntax::Nesting;

macro_rules! library {
    ($($name:literal),*) => { &[$(include_str!(concat!("library/", $name, ".bfun"))),*] };
}

/// In the order of memory. What most programs run comes first, where it is quickest to fetch.
const LIBRARY: &[&str] = library! {
    "items", "objects", "compare", "memory", "list", "pointer", "range", "input", "operators",
    "integer", "dict", "str", "convert", "sequences", "csv", "collector"
};

/// The imports that change nothing, since the library needs none.
const NEEDLESS: &str = "strict math text prelude io/input obj/type obj/runtime structs/list \
    structs/range heap/dump heap/malloc heap/memcpy heap/realloc";

/// The whole program.
pub fn gather(sources: &mut Sources) -> Result<Program, Diagnostic> {
    let span = sources.span();
    let mut program = Program::default();
    let mut main = Function::default();
    (main.name.text, main.author) = ("_main".to_owned(), Author::User);
    program.functions.push(main);
    let mut importer = Importer {
        files: sources.files().iter().map(|path| identity(path)).collect(),
        sources,
        program,
        nesting: Nesting::default(),
    };
    importer.include(span)?;
    for text in LIBRARY {
        let whole = Span::new(0..text.len());
        parse::file(&mut importer.program, text, whole, Author::Library)?;
    }
    Ok(importer.program)
}

struct Importer<'a> {
    sources: &'a mut Sources,
    program: Program,
    nesting: Nesting,
    files: HashSet<PathBuf>,
}

impl Importer<'_> {
    fn include(&mut self, span: Span) -> Result<(), Diagnostic> {
        for entry in parse::file(&mut self.program, self.sources.text(), span, Author::User)? {
            match entry {
                Entry::Statement(statement) => self.program.functions[MAIN.0].body.push(statement),
                Entry::Import(path, span) if path.starts_with('.') => self.file(&path, span)?,
                Entry::Import(path, _)
                    if path == MACHINE || NEEDLESS.split(' ').any(|it| it == path) => {}
                Entry::Import(path, span) => return Err(unknown_import(&path, span)),
            }
        }
        Ok(())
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
        self.include(span)?;
        self.nesting.leave();
        Ok(())
    }
}

/// What all the paths to one file have in common.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn unknown_import(path: &str, span: Span) -> Diagnostic {
    let path = path.escape_debug().to_string();
    let help = match suggest::nearest(&path, [MACHINE]) {
        Some(near) => format!("did you mean \"{near}\"?"),
        None => format!("the library needs no import. For a file of your own, write \"./{path}\""),
    };
    Diagnostic::new(format!("the library has no \"{path}\""))
        .at(span, "")
        .help(help)
}
