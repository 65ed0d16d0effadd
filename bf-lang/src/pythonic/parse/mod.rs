//! Reads one file into the program's tree.

mod assignment;
mod definition;
mod expression;
mod fold;
mod lines;
mod machine;
mod statement;
mod text;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::tree::{Author, FunctionId, MAIN, Mention, MentionId, Name, Program, Statement, Usage};
use super::{foreign, lexer};
use crate::syntax::{Kind, Nesting, Token, Tokens};

type Parsed<T> = Result<T, Diagnostic>;

/// The import that gives a file the assembly.
pub const MACHINE: &str = "machine";

/// What stands at top level, besides the definitions.
pub enum Entry {
    Statement(Statement),
    Import(String, Span),
}

/// Parses `span` of `text`, and adds its definitions to `program`.
pub fn file(program: &mut Program, text: &str, span: Span, author: Author) -> Parsed<Vec<Entry>> {
    let tokens = Tokens::new(text, span, lexer::token)?;
    let is_import = |pair: &[Token]| {
        pair[1].kind == Kind::Text && pair[0].text == "import" && pair[1].unquoted() == MACHINE
    };
    let mut parser = Parser {
        sees_machine: author == Author::Library || tokens.all().windows(2).any(is_import),
        program,
        text,
        start: span.start as usize,
        tokens,
        author,
        nesting: Nesting::default(),
        function: MAIN,
        outer_loop: None,
        affixes: 0,
        brackets: 0,
        is_braceless: false,
    };
    let mut entries = Vec::new();
    while parser.tokens.peek().kind != Kind::End {
        entries.extend(parser.entry().map_err(|error| parser.advise(error))?);
    }
    Ok(entries)
}

struct Parser<'a> {
    program: &'a mut Program,
    text: &'a str,
    /// Where the file starts in that.
    start: usize,
    tokens: Tokens<'a>,
    author: Author,
    sees_machine: bool,
    nesting: Nesting,
    function: FunctionId,
    outer_loop: Option<u32>,
    /// The most signs, calls, indices and dots that lie one inside another in the current operand.
    affixes: usize,
    /// The brackets that are open. Inside any, a line end finishes nothing.
    brackets: usize,
    /// Whether the current statement is a body without braces.
    is_braceless: bool,
}

fn is_name(token: Token) -> bool {
    let word = token.text;
    token.kind == Kind::Word
        && !matches!(word, "if" | "else" | "while" | "for" | "break" | "continue")
        && !matches!(word, "func" | "variadic" | "class" | "return")
        && !matches!(word, "global" | "import" | "in" | "and" | "or")
}

fn name_of(token: Token) -> Name {
    Name {
        text: token.text.to_owned(),
        span: token.span,
    }
}

impl Parser<'_> {
    fn entry(&mut self) -> Parsed<Option<Entry>> {
        let start = self.tokens.peek().span;
        if self.tokens.eat("import") {
            let path = self.path()?;
            return Ok(Some(Entry::Import(path, self.tokens.since(start))));
        }
        if self.definition()? {
            return Ok(None);
        }
        Ok(Some(Entry::Statement(self.statement()?)))
    }

    fn name(&mut self) -> Parsed<Name> {
        let next = self.tokens.peek();
        if is_name(next) {
            return Ok(name_of(self.tokens.take()));
        }
        let (error, word) = (self.tokens.expected("a name"), next.text);
        Err(match next.kind {
            Kind::Word => error.help(format!("`{word}` is a keyword, so it cannot be a name")),
            _ => error,
        })
    }

    fn mention(&mut self, name: Name, usage: Usage) -> MentionId {
        self.program.mentions.push(Mention {
            name,
            function: self.function,
            usage,
            sees_machine: self.sees_machine,
            outer_loop: self.outer_loop,
        });
        MentionId(self.program.mentions.len() - 1)
    }

    /// What `parse` reads after an opening bracket, and then `close`.
    fn enclosed<T>(
        &mut self,
        close: &str,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.brackets += 1;
        let parsed = parse(self)?;
        self.tokens.expect(close)?;
        self.brackets -= 1;
        Ok(parsed)
    }

    /// Items between commas, after an opening bracket and up to `close`.
    fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        self.enclosed(close, |parser| {
            let mut items = Vec::new();
            while !parser.tokens.sees(0, close) {
                items.push(item(parser)?);
                if !parser.tokens.eat(",") && !parser.tokens.sees(0, close) {
                    return Err(parser.tokens.expected(&format!("`,` or `{close}`")));
                }
            }
            Ok(items)
        })
    }

    /// Adds to a syntax error what to write in place of another language's syntax.
    fn advise(&self, error: Diagnostic) -> Diagnostic {
        match foreign::syntax(self.tokens.last().text, self.tokens.peek().text) {
            Some(advice) if error.cause.starts_with("expected") && error.help.is_none() => {
                error.help(advice)
            }
            _ => error,
        }
    }
}
