//! Finds a place among generated items for the reads that track a call.
//!
//! A macro is not told whether it stands in a module or in an `impl`, which takes no `const _`.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// Each starts an item that no `impl`, `trait` or `extern` block can hold.
const FREE_KEYWORDS: [&str; 8] = [
    "enum",
    "impl",
    "macro_rules",
    "mod",
    "struct",
    "trait",
    "union",
    "use",
];

/// What an item's first words say about it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// It stands in a module or a block.
    Free,
    Function,
    /// A `const` or a `static`.
    Value,
    Type,
    /// A macro call, or the rest of an item that has braces in its middle.
    Other,
}

struct Item {
    trees: Range<usize>,
    kind: Kind,
    /// Whether a `cfg` may remove it.
    conditional: bool,
}

/// Adds `constant` beside the items, or else `attribute` on one, or else `constant` inside one.
pub(super) fn attach(
    trees: &mut Vec<TokenTree>,
    constant: TokenStream,
    attribute: impl FnOnce() -> Option<TokenStream>,
) -> Option<()> {
    let mut items = split(trees);
    if items.iter().any(|item| item.kind == Kind::Free) {
        trees.extend(constant);
        return Some(());
    }
    items.retain(|item| item.kind != Kind::Other && !item.conditional);
    let first = items.first()?.trees.start;
    if let Some(attribute) = attribute() {
        trees.splice(first..first, attribute);
        return Some(());
    }
    items.iter().find_map(|item| match item.kind {
        Kind::Function => put_in_body(&mut trees[item.trees.end - 1], &constant),
        Kind::Value => put_in_value(trees, item.trees.start, &constant),
        _ => None,
    })
}

/// Cuts after each `;` and each pair of braces.
fn split(trees: &[TokenTree]) -> Vec<Item> {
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
    for tree in item {
        match tree {
            TokenTree::Ident(word) => match word.to_string().as_str() {
                "pub" | "unsafe" | "safe" | "async" | "extern" => {}
                // `fn` may yet follow.
                "const" | "static" => kind = Kind::Value,
                "fn" => return Kind::Function,
                "type" => return Kind::Type,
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

/// `{ statements }` becomes `{ constant statements }`, after any inner attributes.
fn put_in_body(body: &mut TokenTree, constant: &TokenStream) -> Option<()> {
    let statements: Vec<_> = group(body, Delimiter::Brace)?
        .stream()
        .into_iter()
        .collect();
    let is_attribute = |three: &&[TokenTree]| matches!(three, [hash, bang, _] if is_punct(hash, '#') && is_punct(bang, '!'));
    let (attributes, rest) =
        statements.split_at(3 * statements.chunks(3).take_while(is_attribute).count());
    let mut tracked = Group::new(
        Delimiter::Brace,
        quote!(#(#attributes)* #constant #(#rest)*),
    );
    tracked.set_span(body.span());
    *body = tracked.into();
    Some(())
}

/// `= value;` becomes `= { constant (value) };` in the item that begins at `start`.
fn put_in_value(trees: &mut Vec<TokenTree>, start: usize, constant: &TokenStream) -> Option<()> {
    let end = (start..trees.len()).find(|&at| is_punct(&trees[at], ';'))?;
    // The type may hold a `=` too, as `dyn Iterator<Item = u8>` does.
    let mut angles = 0;
    let equals = (start + 1..end).find(|&at| {
        angles += i64::from(is_punct(&trees[at], '<'));
        angles -= i64::from(is_punct(&trees[at], '>') && !is_punct(&trees[at - 1], '-'));
        angles == 0 && is_punct(&trees[at], '=')
    })?;
    let value = &trees[equals + 1..end];
    let block = quote!({ #constant (#(#value)*) });
    trees.splice(equals + 1..end, block);
    Some(())
}

fn is_punct(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

fn group(tree: &TokenTree, delimiter: Delimiter) -> Option<&Group> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}
