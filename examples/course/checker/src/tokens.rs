//! What some Rust says, without its comments and strings.

use std::collections::BTreeSet;

use proc_macro2::{TokenStream, TokenTree};

/// Whether the tokens of `word` are in `code`, in a row.
pub fn uses(code: &str, word: &str) -> bool {
    let texts = |code| leaves(code).iter().map(text).collect::<Vec<_>>();
    let word = texts(word);
    texts(code).windows(word.len()).any(|row| row == word)
}

/// A list with a variable for each name in `code` that a variable can have.
pub fn variables(code: &str) -> String {
    let taken = [
        "_", "crate", "self", "Self", "super", "Err", "None", "Ok", "Some",
    ];
    let names: BTreeSet<_> = (leaves(code).iter())
        .filter(|token| matches!(token, TokenTree::Ident(_)))
        .map(text)
        .collect();
    let free = names.iter().filter(|name| !taken.contains(&name.as_str()));
    let raw: Vec<_> = free.map(|name| format!("r#{name}")).collect();
    raw.join(",\n")
}

/// All the tokens but brackets, in order.
fn leaves(code: &str) -> Vec<TokenTree> {
    let mut leaves = Vec::new();
    let mut open = vec![code.parse::<TokenStream>().unwrap_or_default().into_iter()];
    while let Some(tokens) = open.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(leaf) => leaves.push(leaf),
            None => drop(open.pop()),
        }
    }
    leaves
}

fn text(token: &TokenTree) -> String {
    token.to_string().trim_start_matches("r#").to_owned()
}
