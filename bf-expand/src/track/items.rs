//! Tells generated items apart by their first words, without parsing them.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenTree};

/// Each starts an item that no `impl`, `trait` or `extern` block can hold.
const FREE_KEYWORDS: [&str; 7] = [
    "enum",
    "impl",
    "macro_rules",
    "mod",
    "struct",
    "trait",
    "use",
];

/// What an item's first words say about it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// It stands in a module or a block.
    Free,
    Function,
    /// A `const` or a `static`.
    Value,
    Type,
    /// A macro call, or the rest of an item that has braces in its middle.
    Other,
}

pub(super) struct Item {
    pub trees: Range<usize>,
    pub kind: Kind,
    /// Whether a `cfg` may remove it.
    pub conditional: bool,
}

/// Cuts after each `;` and each pair of braces.
pub(super) fn split(trees: &[TokenTree]) -> Vec<Item> {
    let (mut items, mut start) = (Vec::new(), 0);
    for (at, tree) in trees.iter().enumerate() {
        if is_punct(tree, ';') || group(tree, Delimiter::Brace).is_some() {
            let item = &trees[start..=at];
            let mut attributes = item
                .iter()
                .filter_map(|tree| group(tree, Delimiter::Bracket));
            items.push(Item {
                trees: start..at + 1,
                kind: kind(item),
                conditional: attributes.any(|attribute| {
                    matches!(attribute.stream().into_iter().next(), Some(TokenTree::Ident(name)) if name == "cfg")
                }),
            });
            start = at + 1;
        }
    }
    items
}

fn kind(item: &[TokenTree]) -> Kind {
    let mut kind = Kind::Other;
    for (at, tree) in item.iter().enumerate() {
        let names_something = matches!(item.get(at + 1), Some(TokenTree::Ident(_)));
        match tree {
            TokenTree::Ident(word) => match word.to_string().as_str() {
                "pub" | "unsafe" | "safe" | "async" | "extern" => {}
                // `fn` may yet follow.
                "const" | "static" => kind = Kind::Value,
                "fn" => return Kind::Function,
                "type" => return Kind::Type,
                // A variable can be called so too.
                "union" if kind == Kind::Other && names_something => return Kind::Free,
                word if kind == Kind::Other && FREE_KEYWORDS.contains(&word) => return Kind::Free,
                _ => break,
            },
            TokenTree::Punct(punct) if punct.as_char() != '#' => break,
            // An attribute, the scope of `pub`, or the name of an ABI.
            _ => {}
        }
    }
    kind
}

pub(super) fn is_punct(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

pub(super) fn group(tree: &TokenTree, delimiter: Delimiter) -> Option<&Group> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}
