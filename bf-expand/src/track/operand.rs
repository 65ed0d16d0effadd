//! Adds the reads that track a call to a generated expression.
//!
//! They need a block, and a block gives a copy: `{ row }.sort()` leaves `row` as it was. So a
//! place holds them in its index. If it has none it is borrowed, and rustc refuses a change to it.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::items::{group, is_punct};

/// `block` puts a value in a block with the reads.
pub(super) fn track(operand: TokenTree, block: &dyn Fn(TokenStream) -> TokenStream) -> TokenStream {
    let mut trees = vec![operand.clone()];
    while let [only] = &trees[..]
        && let Some(parentheses) = group(only, Delimiter::Parenthesis)
    {
        trees = Vec::from_iter(parentheses.stream());
    }
    if !is_place(&trees) {
        return block(operand.into());
    }
    let Some(at) = (1..trees.len()).find(|&at| is_index(&trees[at - 1], &trees[at])) else {
        let borrowed = block(quote!(&#operand));
        return quote!(*#borrowed);
    };
    if let TokenTree::Group(index) = &mut trees[at] {
        let (span, inside) = (index.span(), index.stream());
        *index = Group::new(Delimiter::Bracket, block(quote!((#inside))));
        index.set_span(span);
    }
    trees.into_iter().collect()
}

/// Whether it is a variable, a field, an element or what a pointer points at.
fn is_place(trees: &[TokenTree]) -> bool {
    let stars = trees.iter().take_while(|it| is_punct(it, '*')).count();
    let is_dot = |tree| is_punct(tree, '.');
    let has_an_operator = trees[stars..].windows(2).any(|pair| match pair {
        [TokenTree::Punct(_), _] if is_dot(&pair[0]) => is_dot(&pair[1]),
        [TokenTree::Punct(punct), _] => !":?".contains(punct.as_char()),
        [_, word] => matches!(word, TokenTree::Ident(_)),
        _ => false,
    });
    let ends_as_one = match trees {
        [TokenTree::Ident(name)] => !name.to_string().starts_with(char::is_uppercase),
        [.., before, last] => is_dot(before) || is_index(before, last),
        _ => false,
    };
    !has_an_operator && (stars > 0 || ends_as_one)
}

fn is_index(before: &TokenTree, tree: &TokenTree) -> bool {
    group(tree, Delimiter::Bracket).is_some() && !matches!(before, TokenTree::Punct(_))
}
