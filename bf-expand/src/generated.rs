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
use crate::token::{Kind, Token};
use scan::Flaw;

const SEE_IT: &str = "`show = warning` prints all of the output";

/// The span for the output of the `program` that ends `call`.
///
/// `cargo fix` quotes and replaces the text of a span, and undoes a fix that does not compile. So
/// this covers a closing bracket or an `=`, which can neither stand alone nor be left out. It lies
/// in the program's file, since a wrapper's is not compiled again after a fix.
pub(crate) fn span(call: &[Token], program: Span, compiler: &dyn Compiler) -> Span {
    let file = compiler.file(program);
    let needed = call.iter().rev().filter_map(|token| match &token.kind {
        Kind::Group(group) => Some(group.span_close()),
        _ => token.is('=').then_some(token.span),
    });
    let ends = call.iter().rev().map(|token| compiler.after(token.span));
    let found = needed.chain(ends).find(|&span| compiler.file(span) == file);
    program.located_at(found.unwrap_or(program))
}

/// `output` as items.
pub(crate) fn items(output: Vec<u8>, span: Span) -> Result<Vec<TokenTree>, Diagnostic> {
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
    span: Span,
    compiler: &dyn Compiler,
) -> Result<Vec<TokenTree>, Diagnostic> {
    let trees = items(output, span)?;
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
    // At the start of a statement, `if a { 1 } else { 2 } + 3` would end at its last brace.
    let is_block =
        |tree: &_| matches!(tree, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace);
    if trees.last().is_some_and(is_block) || !trees.iter().any(is_block) {
        return Ok(trees);
    }
    // Parentheses lend their span to what they cover, so these lie after the call.
    let mut operand = Group::new(Delimiter::Parenthesis, trees.into_iter().collect());
    operand.set_span(compiler.after(Span::call_site()));
    Ok(vec![operand.into()])
}
