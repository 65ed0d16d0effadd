//! A crate's modules and the paths that they name. It reads tokens, so paths in macros count too.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// `a::b::c`
type Segments = Vec<String>;

/// Each module, by its path from the crate's root.
#[derive(Default)]
pub struct Modules(BTreeMap<Segments, Module>);

#[derive(Default)]
struct Module {
    paths: Vec<Segments>,
    /// The path behind each name that a `use` brings in.
    imports: BTreeMap<String, Segments>,
}

impl Modules {
    pub fn of_directory(source: &Path) -> Self {
        let mut modules = Self::default();
        modules.read_directory(&[], source);
        modules
    }

    fn read_directory(&mut self, parent: &[String], directory: &Path) {
        for entry in fs::read_dir(directory).unwrap() {
            let path = entry.unwrap().path();
            let module = match path.file_stem().unwrap().to_str().unwrap() {
                "tests" => continue,
                "mod" => parent.to_vec(),
                "lib" | "main" if parent.is_empty() => vec![],
                name => joined(parent, name),
            };
            if path.is_dir() {
                self.read_directory(&module, &path);
            } else if path.extension() == Some("rs".as_ref()) {
                self.read(&module, fs::read_to_string(path).unwrap().parse().unwrap());
            }
        }
    }

    /// Adds `code` to `module`.
    pub fn read(&mut self, module: &[String], code: TokenStream) {
        self.0.entry(module.to_vec()).or_default();
        let tokens = Vec::from_iter(code);
        let mut rest = &tokens[..];
        loop {
            rest = match rest {
                [] => return,
                [
                    TokenTree::Ident(word),
                    TokenTree::Ident(name),
                    TokenTree::Group(body),
                    rest @ ..,
                ] if word == "mod" => {
                    if name != "tests" {
                        self.read(&joined(module, &name.to_string()), body.stream());
                    }
                    rest
                }
                [TokenTree::Ident(word), rest @ ..] if word == "use" => {
                    self.0.get_mut(module).unwrap().read_import(&[], rest)
                }
                [TokenTree::Ident(_), ..] => {
                    let (path, rest) = split_path(rest);
                    if path.len() > 1 {
                        self.0.get_mut(module).unwrap().paths.push(path);
                    }
                    rest
                }
                [TokenTree::Group(group), rest @ ..] => {
                    self.read(module, group.stream());
                    rest
                }
                [_, rest @ ..] => rest,
            };
        }
    }

    pub fn contains(&self, module: &[String]) -> bool {
        self.0.contains_key(module)
    }

    /// Every path, with the module that names it.
    pub fn paths(&self) -> impl Iterator<Item = (&Segments, &Segments)> {
        (self.0.iter()).flat_map(|(name, module)| module.paths.iter().map(move |path| (name, path)))
    }

    /// The modules that `path` leads through when `user` names it, following imports.
    pub fn visited_by(&self, user: &[String], path: &[String]) -> Vec<Segments> {
        let mut visited = Vec::new();
        self.follow(user, path, &mut visited);
        visited
    }

    /// The module that `path` names, unless it ends at an item or outside the crate.
    fn follow(
        &self,
        from: &[String],
        path: &[String],
        visited: &mut Vec<Segments>,
    ) -> Option<Segments> {
        let mut here = from.to_vec();
        for segment in path {
            here = match segment.as_str() {
                "crate" => vec![],
                "self" => here,
                "super" => here.split_last()?.1.to_vec(),
                name if self.contains(&joined(&here, name)) => joined(&here, name),
                name => {
                    // In `use name::name`, the first is another crate.
                    let import = self
                        .0
                        .get(&here)?
                        .imports
                        .get(name)
                        .filter(|import| import[0] != name)?;
                    self.follow(&here, import, visited)?
                }
            };
            visited.push(here.clone());
        }
        Some(here)
    }
}

impl Module {
    /// Reads one tree of a `use` that follows `prefix`, and returns the tokens after it.
    fn read_import<'a>(&mut self, prefix: &[String], tokens: &'a [TokenTree]) -> &'a [TokenTree] {
        let (path, rest) = split_path(tokens);
        let mut path = [prefix, &path].concat();
        path.pop_if(|last| last == "self");
        let name = match rest {
            [TokenTree::Group(list), rest @ ..] if list.delimiter() == Delimiter::Brace => {
                let list = Vec::from_iter(list.stream());
                for tree in list
                    .split(|token| token.to_string() == ",")
                    .filter(|tree| !tree.is_empty())
                {
                    self.read_import(&path, tree);
                }
                return rest;
            }
            [TokenTree::Ident(word), name, ..] if word == "as" => Some(name.to_string()),
            [TokenTree::Punct(glob), ..] if glob.as_char() == '*' => None,
            _ => path.last().cloned(),
        };
        if let Some(name) = name {
            self.imports.insert(name, path.clone());
        }
        self.paths.push(path);
        rest
    }
}

/// The path that `tokens` start with, and the tokens after it.
fn split_path(mut tokens: &[TokenTree]) -> (Segments, &[TokenTree]) {
    let mut path = Vec::new();
    while let [TokenTree::Ident(segment), rest @ ..] = tokens {
        path.push(segment.to_string());
        match rest {
            [TokenTree::Punct(colon), _, rest @ ..]
                if colon.as_char() == ':' && colon.spacing() == Spacing::Joint =>
            {
                tokens = rest
            }
            _ => return (path, rest),
        }
    }
    (path, tokens)
}

fn joined(parent: &[String], name: &str) -> Segments {
    [parent, &[name.to_owned()]].concat()
}
