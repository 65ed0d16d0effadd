//! Reads the text of an assembly program, and checks its labels.

use std::collections::HashMap;

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::{Sources, Span};
use bf_engine::suggest;

use super::{
    Constant, Item, Mnemonic, Name, Operand, Operands, Program, Symbol, Symbols, Written, lexer,
};
use crate::syntax::{Kind, Tokens};

/// The program, and the warnings about it.
pub fn parse(sources: &Sources) -> Result<(Program, Vec<Diagnostic>), Diagnostic> {
    let mut parser = Parser {
        tokens: Tokens::new(sources.text(), sources.span(), lexer::assembly)?,
        symbols: Symbols::default(),
        definitions: HashMap::new(),
        uses: Vec::new(),
    };
    let mut items = Vec::new();
    while parser.tokens.peek().kind != Kind::End {
        let start = parser.tokens.peek().span;
        let item = parser.item()?;
        items.push((item, Some(parser.tokens.since(start))));
    }
    parser.check_uses()?;
    let symbols = parser.symbols;
    Ok((Program { symbols, items }, lexer::warnings(&parser.tokens)))
}

/// The error for the second definition of a label.
pub fn label_defined_twice(name: &Name, first: Span) -> Diagnostic {
    Diagnostic::new(format!("the label `{}` is defined twice", name.text))
        .at(name.span, "defined again here")
        .at(first, "first defined here")
}

/// The error for a use of the name in `name[N]:`.
pub fn reservation_used(name: &Name, reserved: Span) -> Diagnostic {
    Diagnostic::new(format!("`{}` only reserves words", name.text))
        .at(name.span, "its name cannot be used")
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
    uses: Vec<(Symbol, Name)>,
}

impl Parser<'_> {
    fn item(&mut self) -> Result<Item, Diagnostic> {
        if let Some(mnemonic) = self.tokens.mnemonic()
            && !self.tokens.sees(1, ":")
        {
            return self.instruction(mnemonic);
        }
        if self.tokens.eat("@") {
            let name = self.tokens.name()?;
            self.tokens.expect(":")?;
            return Ok(Item::Mark(self.define(&name, Definition::Word)?));
        }
        if !self.tokens.sees_name() {
            return Err(self.tokens.expected_name("an instruction or a label"));
        }

        if let Some((name, count)) = self.tokens.reservation()? {
            let symbol = self.define(&name, Definition::Reservation)?;
            return Ok(Item::Zeros(symbol, count));
        }
        let name = self.tokens.name()?;
        if !self.tokens.eat(":") {
            let mnemonics = Mnemonic::ALL.iter().map(|mnemonic| mnemonic.text());
            let help = match suggest::nearest(&name.text, mnemonics) {
                Some(near) => format!("write `{near}`, or add `:` to make it a label"),
                None => "add `:` to make it a label".to_owned(),
            };
            let cause = format!("unknown instruction `{}`", name.text);
            return Err(Diagnostic::new(cause).at(name.span, "").help(help));
        }
        let symbol = self.define(&name, Definition::Word)?;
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
        self.tokens.take();
        let mut operands = [Operand::NONE; 2];
        for (operand, &role) in operands.iter_mut().zip(mnemonic.roles()) {
            let address = if role.writes() { None } else { self.address()? };
            *operand = match address {
                Some(address) => Operand::Constant(address),
                None => match self.tokens.operand(mnemonic, role)? {
                    Written::Number(number) => Operand::Constant(Constant::Number(number)),
                    Written::Name(name) => Operand::Word(self.refer(name)),
                },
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
        let constant = match self.tokens.peek().text {
            "@" if !self.tokens.sees(2, ":") => Constant::Address,
            "&" => Constant::Reference,
            _ => return Ok(None),
        };
        self.tokens.take();
        let name = self.tokens.name()?;
        Ok(Some(constant(self.refer(name))))
    }

    fn refer(&mut self, name: Name) -> Symbol {
        let symbol = self.symbols.named(&name.text);
        self.uses.push((symbol, name));
        symbol
    }

    fn define(&mut self, name: &Name, kind: fn(Span) -> Definition) -> Result<Symbol, Diagnostic> {
        let symbol = self.symbols.named(&name.text);
        match self.definitions.insert(symbol, kind(name.span)) {
            Some(Definition::Word(first) | Definition::Reservation(first)) => {
                Err(label_defined_twice(name, first))
            }
            None => Ok(symbol),
        }
    }

    fn check_uses(&self) -> Result<(), Diagnostic> {
        for (symbol, name) in &self.uses {
            match self.definitions.get(symbol) {
                Some(Definition::Word(_)) => {}
                Some(&Definition::Reservation(span)) => return Err(reservation_used(name, span)),
                None if symbol.is_register() => {}
                None => return Err(self.unknown_label(name)),
            }
        }
        Ok(())
    }

    fn unknown_label(&self, name: &Name) -> Diagnostic {
        let known = (0..self.symbols.count())
            .map(Symbol)
            .filter(|symbol| self.definitions.contains_key(symbol))
            .map(|symbol| self.symbols.name(symbol));
        let help = match suggest::nearest(&name.text, known) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("define it, as in `{}: 0`", name.text),
        };
        Diagnostic::new(format!("unknown label `{}`", name.text))
            .at(name.span, "")
            .help(help)
    }
}
