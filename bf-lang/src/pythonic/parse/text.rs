//! Strings. An f-string becomes calls of the library.

use std::mem;

use bf_engine::source::Span;

use super::{Parsed, Parser};
use crate::pythonic::lexer::{self, Format, Piece};
use crate::pythonic::tree::{Expression, Form};
use crate::syntax::{Cursor, Kind, Tokens};

impl Parser<'_> {
    /// The string after `import`.
    pub(super) fn path(&mut self) -> Parsed<String> {
        let expected = self.tokens.expected("a path in quotes");
        if self.tokens.peek().kind != Kind::Text {
            return Err(expected);
        }
        match self.string()? {
            Form::Text(bytes) => String::from_utf8(bytes).map_err(|_| expected),
            _ => Err(expected),
        }
    }

    pub(super) fn string(&mut self) -> Parsed<Form> {
        let span = self.tokens.take().span;
        let mut parts = Vec::new();
        for piece in lexer::string(&mut Cursor::new(self.text, span))? {
            match piece {
                Piece::Bytes(bytes) if bytes.is_empty() => {}
                Piece::Bytes(bytes) => parts.push(Expression {
                    form: Form::Text(bytes),
                    span,
                }),
                Piece::Field(value, format) => parts.push(self.formatted(value, format)?),
            }
        }
        if parts.len() < 2 {
            return Ok(parts.pop().map_or(Form::Text(Vec::new()), |only| only.form));
        }
        let parts = Expression {
            form: Form::List(parts),
            span,
        };
        Ok(Form::Library("__concatenated", vec![parts]))
    }

    fn formatted(&mut self, span: Span, format: Option<Format>) -> Parsed<Expression> {
        let value = self.embedded(span)?;
        let Some(Format {
            align,
            fill,
            width,
            kind,
        }) = format
        else {
            let form = Form::Library("__shown", vec![value]);
            return Ok(Expression { form, span });
        };
        let width = width.map_or(Ok(Expression::number(0, span)), |width| {
            self.embedded(width)
        })?;
        let letters = [align, fill, kind].map(|letter| Expression::number(letter.into(), span));
        let form = Form::Library(
            "__format",
            [value, width].into_iter().chain(letters).collect(),
        );
        Ok(Expression { form, span })
    }

    /// The expression at `span`, which lies in a string.
    fn embedded(&mut self, span: Span) -> Parsed<Expression> {
        let outer = mem::replace(
            &mut self.tokens,
            Tokens::new(self.text, span, lexer::token)?,
        );
        let value = self.logic()?;
        if self.tokens.peek().kind != Kind::End {
            return Err(self.tokens.expected("`:` or `}`"));
        }
        self.tokens = outer;
        Ok(value)
    }
}
