//! A program's output as Rust code, for `bf_expr!` and `bf_items!`.
//!
//! Every token gets one span, which has the names and the edition of the program. So rustc takes
//! the code for the user's own, and judges it as if it were pasted. Under the span of the call its
//! lints would look away, and `const A: u8 = 300` would be 44.

mod scan;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::report::{self, grouped};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::compiler::Compiler;
use crate::place::Place;
use scan::Flaw;

const SEE_IT: &str = "`show = warning` prints all of the output";

/// `output` as items, where `program` has written it.
pub(crate) fn items(
    output: Vec<u8>,
    program: Place,
    compiler: &dyn Compiler,
) -> Result<Vec<TokenTree>, Diagnostic> {
    // The span covers no text, so `cargo fix` can only add some, and after the program that is
    // refused or prints nothing. A wrapper's own commands lie in a file that it must not touch.
    let last = match compiler.file(program.start) == compiler.file(program.end) {
        true => program.end,
        false => program.start,
    };
    let span = program.start.located_at(compiler.after(last));
    Ok(respan(lex(output)?, span))
}

/// It recurses no deeper than the scan allows.
fn respan(code: TokenStream, span: Span) -> Vec<TokenTree> {
    let mut trees = Vec::from_iter(code);
    for tree in &mut trees {
        if let TokenTree::Group(group) = tree {
            let inside = respan(group.stream(), span);
            *group = Group::new(group.delimiter(), inside.into_iter().collect());
        }
        tree.set_span(span);
    }
    trees
}

fn lex(output: Vec<u8>) -> Result<TokenStream, Diagnostic> {
    let code = String::from_utf8(output)
        .map_err(|error| report::not_utf8(&error).help("Rust code is UTF-8 text"))?;
    let refuse = |Flaw { at, what }| {
        let line = 1 + code[..at].matches('\n').count() as u64;
        let excerpt = report::output_at(code.as_bytes(), at);
        let at = grouped(at as u64);
        Diagnostic::new("the output does not lex as Rust")
            .note(format!("at byte {at}, in line {line}, {what}\n{excerpt}"))
            .help(SEE_IT)
    };
    if let Some(at) = code.find(turns_text) {
        let what = "a code point turns the direction of the text: print it as `\\u{…}`".to_owned();
        return Err(refuse(Flaw { at, what }));
    }
    scan::check(&code, |_| true).map_err(refuse)?;
    code.parse().map_err(|_| {
        // A lexer's error has no place, so each token is tried alone.
        let flaw = scan::check(&code, |token| token.parse::<TokenStream>().is_ok()).err();
        refuse(flaw.unwrap_or(Flaw::not_a_token(0)))
    })
}

/// rustc refuses these in a file, where they can hide code from its reader, but not from a macro.
fn turns_text(character: char) -> bool {
    matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `output` as one expression.
pub(crate) fn expression(
    output: Vec<u8>,
    program: Place,
    compiler: &dyn Compiler,
) -> Result<TokenTree, Diagnostic> {
    let mut trees = items(output, program, compiler)?;
    let puncts = || {
        trees.iter().filter_map(|tree| match tree {
            TokenTree::Punct(punct) => Some(punct.as_char()),
            _ => None,
        })
    };
    let refuse = |why, help| {
        Err(Diagnostic::new("the output is not one expression")
            .note(why)
            .help(help))
    };
    if trees.is_empty() {
        return refuse(
            "it has no tokens",
            "make the program print an expression, such as `()`",
        );
    }
    if puncts().any(|punct| punct == ';') {
        return refuse(
            "it has a `;` outside brackets",
            "print `{` and `}` around statements, or use `bf_items!`",
        );
    }
    // Only a closure's parameters and generic arguments have commas outside brackets.
    if puncts().find(|punct| matches!(punct, ',' | '|' | '<')) == Some(',') {
        return refuse(
            "it has a `,` outside brackets",
            "print brackets around a list, or use `bf_array!`",
        );
    }
    if trees.len() == 1 {
        return Ok(trees.remove(0));
    }
    // At the start of a statement, `if a { 1 } else { 2 } + 3` would be two. Parentheses lend
    // their span to what they cover, so these lie after the call.
    let mut operand = Group::new(Delimiter::Parenthesis, trees.into_iter().collect());
    operand.set_span(compiler.after(Span::call_site()));
    Ok(operand.into())
}
