//! The tokens of the assembly.

use bf_engine::diagnostic::Diagnostic;

use super::Mnemonic;
use crate::syntax::{Cursor, Kind, literal};

/// Takes one token, or one comment.
pub fn token(cursor: &mut Cursor) -> Result<Option<Kind>, Diagnostic> {
    let (start, rest) = (cursor.offset(), cursor.rest());
    let kind = match cursor.peek() {
        Some('#') => {
            cursor.skip_line();
            return Ok(None);
        }
        Some('\'') => literal::character(cursor)?,
        Some('0'..='9') => literal::number(cursor)?,
        Some(first) if literal::in_name(first) => literal::word(cursor)?,
        _ if cursor.eat(".") => {
            let word = &rest[..=cursor.eat_while(literal::in_name).len()];
            if Mnemonic::parse(word).is_none() {
                let cause = format!("unknown instruction `{word}`");
                return Err(Diagnostic::new(cause).at(cursor.span_from(start), ""));
            }
            Kind::Word
        }
        _ if cursor.eat_any(&[":", ",", "[", "]", "@", "&", "/", "-"]) => Kind::Symbol,
        _ => return Err(cursor.unexpected()),
    };
    Ok(Some(kind))
}
