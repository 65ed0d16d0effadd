//! Finds a place among generated items for the reads that track a call.
//!
//! A macro is not told whether it stands in a module or in an `impl`, which takes no `const _`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::items::{Kind, group, is_punct, split};

/// Puts `attribute` on an item that could be in an `impl`, or else `constant` inside one.
pub(super) fn to_member(
    trees: &mut Vec<TokenTree>,
    constant: &TokenStream,
    attribute: impl FnOnce() -> Option<TokenStream>,
) -> Option<()> {
    let mut items = split(trees);
    if items.iter().any(|item| item.kind == Kind::Free) {
        return None;
    }
    items.retain(|item| item.kind != Kind::Other && !item.conditional);
    let first = items.first()?.trees.start;
    if let Some(attribute) = attribute() {
        trees.splice(first..first, attribute);
        return Some(());
    }
    items.iter().find_map(|item| match item.kind {
        Kind::Function => put_in_body(&mut trees[item.trees.end - 1], constant),
        Kind::Value => put_in_value(trees, item.trees.start, constant),
        _ => None,
    })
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
