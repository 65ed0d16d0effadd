//! Adds the reads that track a call to a generated expression.
//!
//! They need a block, and a block gives a copy: `{ row }.sort()` leaves `row` as it was. So they go
//! in an index if there is one. Any other place is borrowed, and rustc refuses a change to it.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::items::{group, is_punct};

/// `block` puts a value in a block with the reads.
pub(super) fn track(
    mut trees: Vec<TokenTree>,
    block: &dyn Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let whole = quote!((#(#trees)*));
    while let [only] = &trees[..]
        && let Some(parentheses) = group(only, Delimiter::Parenthesis)
    {
        trees = Vec::from_iter(parentheses.stream());
    }
    if !may_be_a_place(&trees) {
        return block(whole);
    }
    let Some(at) = (1..=trees.len()).position(|end| ends_in_an_index(&trees[..end])) else {
        let borrowed = block(quote!(&#whole));
        return quote!(*#borrowed);
    };
    if let TokenTree::Group(index) = &mut trees[at] {
        let (span, inside) = (index.span(), index.stream());
        *index = Group::new(Delimiter::Bracket, block(quote!((#inside))));
        index.set_span(span);
    }
    trees.into_iter().collect()
}

/// A value that is taken for a place is only copied, or refused if it cannot be.
fn may_be_a_place(trees: &[TokenTree]) -> bool {
    let has = |punct| trees.iter().any(|tree| is_punct(tree, punct));
    let is_range = (trees.windows(2)).any(|pair| pair.iter().all(|it| is_punct(it, '.')));
    let is_list = has(',') && !has('<');
    match trees {
        _ if trees.is_empty() || is_list => false,
        [first, ..] if is_punct(first, '*') => true,
        [first, ..] if is_punct(first, '&') || is_range || has('+') || has('|') => false,
        [.., dot, _] if is_punct(dot, '.') => true,
        _ => ends_in_an_index(trees) || names_a_variable(trees),
    }
}

/// As `row` and `m::ROW` do, and `None` and `Coin::A` do not.
fn names_a_variable(trees: &[TokenTree]) -> bool {
    let is_a_type =
        |name: String| name.starts_with(char::is_uppercase) && name != name.to_uppercase();
    trees.iter().all(|tree| match tree {
        TokenTree::Ident(name) => !is_a_type(name.to_string()),
        _ => is_punct(tree, ':'),
    })
}

/// Brackets are an array where they follow an operator or a keyword.
fn ends_in_an_index(trees: &[TokenTree]) -> bool {
    let [rest @ .., before, last] = trees else {
        return false;
    };
    let ends_an_operand = match before {
        TokenTree::Punct(punct) => punct.as_char() == '?',
        TokenTree::Ident(word)
            if ["break", "if", "match", "return"]
                .iter()
                .any(|it| word == it) =>
        {
            false
        }
        TokenTree::Ident(_) => rest
            .last()
            .is_none_or(|it| ".:*".chars().any(|p| is_punct(it, p))),
        _ => true,
    };
    ends_an_operand && group(last, Delimiter::Bracket).is_some()
}
