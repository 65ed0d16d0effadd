//! From tokens to a tree of commands.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result, Token};

pub struct Call {
    pub input: Vec<u8>,
    pub code: Vec<Command>,
}

pub enum Command {
    Add(i8),
    Shift(i16),
    Read,
    Write,
    Loop(Vec<Command>, Span),
}

impl Parse for Call {
    fn parse(tokens: ParseStream) -> Result<Self> {
        let mut input = Vec::new();
        if tokens.peek(LitStr) {
            input = tokens.parse::<LitStr>()?.value().into_bytes();
            tokens.parse::<Token![;]>()?;
        }
        let code = block(tokens.parse()?)?;
        Ok(Self { input, code })
    }
}

pub fn block(tokens: TokenStream) -> Result<Vec<Command>> {
    tokens.into_iter().map(command).collect()
}

fn command(token: TokenTree) -> Result<Command> {
    let stray = || Error::new(token.span(), "expected one of `+ - < > . , [ ]`");
    match &token {
        TokenTree::Punct(punct) => match punct.as_char() {
            '+' => Ok(Command::Add(1)),
            '-' => Ok(Command::Add(-1)),
            '>' => Ok(Command::Shift(1)),
            '<' => Ok(Command::Shift(-1)),
            ',' => Ok(Command::Read),
            '.' => Ok(Command::Write),
            _ => Err(stray()),
        },
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
            Ok(Command::Loop(block(group.stream())?, group.span()))
        }
        _ => Err(stray()),
    }
}
