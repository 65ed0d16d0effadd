//! Reads the text of an assembly program, and checks its labels.

use std::collections::HashMap;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::{Sources, Span};
use bf_engine::suggest;

use super::{Constant, Item, Mnemonic, Operand, Program, Role, Symbol, Symbols, lexer};
use crate::cpu::{DATA_TAGS, Footprint};
use crate::syntax::{Kind, Token, Tokens, literal};

pub fn parse(sources: &Sources) -> Result<Program, Diagnostic> {
    let mut parser = Parser {
        tokens: Tokens::new(sources.text(), sources.span(), lexer::token)?,
        symbols: Symbols::default(),
        definitions: HashMap::new(),
        uses: Vec::new(),
    };
    parser
        .tokens
        .all()
        .iter()
        .try_for_each(|&token| literal::check_fits(token))?;
    let mut items = Vec::new();
    while parser.tokens.peek().kind != Kind::End {
        let start = parser.tokens.peek().span;
        let item = parser.item()?;
        items.push((item, Some(parser.tokens.since(start))));
    }
    parser.check_uses()?;
    Ok(Program {
        symbols: parser.symbols,
        items,
        footprint: Footprint::Unknown,
    })
}

/// Takes `name[N]:` if it comes next.
pub fn reservation<'a>(tokens: &mut Tokens<'a>) -> Option<(Token<'a>, u32)> {
    let Kind::Number(count) = tokens.ahead(2).kind else {
        return None;
    };
    let name = tokens.peek();
    (name.kind == Kind::Word && tokens.sees(1, "[") && tokens.sees(3, "]") && tokens.sees(4, ":"))
        .then(|| {
            while tokens.take().text != ":" {}
            (name, count)
        })
}

/// The error for a next token that is no operand of `mnemonic`.
pub fn expected_operand(tokens: &Tokens, mnemonic: Mnemonic, role: Role) -> Diagnostic {
    let kind = |role| match role {
        Role::Value => "a name or a number",
        _ => "a name",
    };
    let error = match tokens.peek().text {
        "," => tokens.expected(kind(role)).help("operands have no commas"),
        "-" => tokens
            .expected(kind(role))
            .help("an operand has no sign: use `neg`"),
        _ if tokens.sees(1, ":") => {
            Diagnostic::new("expected an operand, found a label").at(tokens.peek().span, "")
        }
        _ => tokens.expected(kind(role)),
    };
    let wanted: Vec<&str> = mnemonic.roles().iter().copied().map(kind).collect();
    let (name, wanted) = (mnemonic.text(), wanted.join(", then "));
    error.note(format!("`{name}` is an instruction that takes {wanted}"))
}

/// The error for the second definition of a label.
pub fn label_defined_twice(name: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::new(format!("the label `{name}` is defined twice"))
        .at(again, "defined again here")
        .at(first, "first defined here")
}

/// The error for a use of the name in `name[N]:`.
pub fn reservation_used(name: &str, used: Span, reserved: Span) -> Diagnostic {
    Diagnostic::new(format!("`{name}` only reserves words"))
        .at(used, "its name cannot be used")
        .at(reserved, "reserved here")
        .help("put a bare label just before it: the words start at that label's value plus 1")
}

#[derive(Clone, Copy)]
enum Definition {
    Word(Span),
    Reservation(Span),
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    symbols: Symbols,
    definitions: HashMap<Symbol, Definition>,
    uses: Vec<(Symbol, Span)>,
}

impl<'a> Parser<'a> {
    fn item(&mut self) -> Result<Item, Diagnostic> {
        if let Some(mnemonic) = Mnemonic::parse(self.tokens.peek().text)
            && !self.tokens.sees(1, ":")
        {
            return self.instruction(mnemonic);
        }
        if self.tokens.eat("@") {
            let name = self.name("a name")?;
            self.tokens.expect(":")?;
            return Ok(Item::Mark(self.define(name, Definition::Word)?));
        }
        if let Some((name, count)) = reservation(&mut self.tokens) {
            let symbol = self.define(name, Definition::Reservation)?;
            return Ok(Item::Zeros(symbol, count));
        }
        let name = self.name("an instruction or a label")?;
        if !self.tokens.eat(":") {
            let mnemonics = Mnemonic::ALL.iter().map(|mnemonic| mnemonic.text());
            let help = match suggest::nearest(name.text, mnemonics) {
                Some(near) => format!("write `{near}`, or add `:` to make it a label"),
                None => "add `:` to make it a label".to_owned(),
            };
            let cause = format!("unknown instruction `{}`", name.text);
            return Err(Diagnostic::new(cause).at(name.span, "").help(help));
        }
        let symbol = self.define(name, Definition::Word)?;
        let Some(first) = self.constant()? else {
            return Ok(Item::Label(symbol));
        };
        let mut values = vec![first];
        while self.tokens.eat(",") {
            let value = self.constant()?;
            values.push(value.ok_or_else(|| self.tokens.expected("a number"))?);
        }
        Ok(Item::Data(symbol, values))
    }

    fn instruction(&mut self, mnemonic: Mnemonic) -> Result<Item, Diagnostic> {
        let span = self.tokens.take().span;
        if let Some(handler) = mnemonic.handler() {
            self.refer(&handler, span);
        }
        let mut operands = [Operand::NONE; 2];
        for (operand, &role) in operands.iter_mut().zip(mnemonic.roles()) {
            let constant = match role {
                Role::Value => self.constant()?,
                Role::Name => self.address()?,
                Role::Written | Role::Updated => None,
            };
            *operand = match constant {
                Some(constant) => Operand::Constant(constant),
                None if self.sees_name() && !self.tokens.sees(1, ":") => {
                    Operand::Word(self.label()?)
                }
                None => return Err(expected_operand(&self.tokens, mnemonic, role)),
            };
        }
        Ok(Item::Instruction(mnemonic, operands))
    }

    fn constant(&mut self) -> Result<Option<Constant>, Diagnostic> {
        match self.tokens.number() {
            Some(number) => Ok(Some(Constant::Number(number))),
            None => self.address(),
        }
    }

    /// Takes `@name` or `&name` if one comes next, and is not the start of `@name:`.
    fn address(&mut self) -> Result<Option<Constant>, Diagnostic> {
        if !self.tokens.sees(2, ":") && self.tokens.eat("@") {
            return Ok(Some(Constant::Address(self.label()?)));
        }
        if !self.tokens.eat("&") {
            return Ok(None);
        }
        let symbol = self.label()?;
        if !self.tokens.eat("/") {
            return Ok(Some(Constant::Reference(symbol, 1)));
        }
        match self.tokens.peek().kind {
            Kind::Number(tag) if tag < DATA_TAGS.into() => {
                self.tokens.take();
                Ok(Some(Constant::Reference(symbol, tag as u8)))
            }
            _ => Err(self.tokens.expected(&format!("a tag below {DATA_TAGS}"))),
        }
    }

    fn sees_name(&self) -> bool {
        let next = self.tokens.peek();
        next.kind == Kind::Word && Mnemonic::parse(next.text).is_none()
    }

    fn name(&mut self, wanted: &str) -> Result<Token<'a>, Diagnostic> {
        let (error, next) = match self.sees_name() {
            true => return Ok(self.tokens.take()),
            false => (self.tokens.expected(wanted), self.tokens.peek()),
        };
        Err(match next.kind {
            Kind::Word => error.help(format!(
                "`{}` is an instruction, so nothing else can have that name",
                next.text
            )),
            _ => error,
        })
    }

    /// Takes a use of a label.
    fn label(&mut self) -> Result<Symbol, Diagnostic> {
        let name = self.name("a name")?;
        Ok(self.refer(name.text, name.span))
    }

    fn refer(&mut self, name: &str, span: Span) -> Symbol {
        let symbol = self.symbols.named(name);
        self.uses.push((symbol, span));
        symbol
    }

    fn define(&mut self, name: Token, kind: fn(Span) -> Definition) -> Result<Symbol, Diagnostic> {
        let symbol = self.symbols.named(name.text);
        match self.definitions.insert(symbol, kind(name.span)) {
            Some(Definition::Word(first) | Definition::Reservation(first)) => {
                Err(label_defined_twice(name.text, name.span, first))
            }
            None => Ok(symbol),
        }
    }

    fn check_uses(&self) -> Result<(), Diagnostic> {
        for &(symbol, span) in &self.uses {
            let name = self.symbols.name(symbol);
            match self.definitions.get(&symbol) {
                Some(Definition::Word(_)) => {}
                Some(&Definition::Reservation(first)) => {
                    return Err(reservation_used(name, span, first));
                }
                None if symbol.is_register() => {}
                None => return Err(self.unknown_label(name, span)),
            }
        }
        Ok(())
    }

    fn unknown_label(&self, name: &str, span: Span) -> Diagnostic {
        let known = (0..self.symbols.count())
            .map(Symbol)
            .filter(|symbol| self.definitions.contains_key(symbol))
            .map(|symbol| self.symbols.name(symbol));
        let help = match suggest::nearest(name, known) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("define it, as in `{name}: 0`"),
        };
        Diagnostic::new(format!("unknown label `{name}`"))
            .at(span, "")
            .help(help)
    }
}
