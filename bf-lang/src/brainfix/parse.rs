//! Tokens to a syntax tree.

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::Span;

use super::ast::{
    Arm, Call, Expression, File, For, Form, Format, Function, Name, Operator, Place, Statement,
};
use super::{doubts, foreign, lex};
use crate::syntax::{Kind, Nesting, Spellings, Token, Tokens};

/// The most elements that an array other than a string may have.
const MAX_ELEMENTS: usize = 256;

/// Words that the original manual prints for keywords. Where they cannot be those, they are names.
const MISPRINTS: [(&str, Format); 3] = [
    ("putc", Format::Character),
    ("printf", Format::Decimal),
    ("printfd", Format::Decimal),
];

pub fn file<'a>(source: &'a str, tokens: Tokens<'a>) -> Result<File<'a>, Diagnostic> {
    let mut parser = Parser {
        source,
        warnings: Vec::new(),
        defined: MISPRINTS.map(|(word, _)| lex::defines(tokens.all(), word)),
        tokens,
        nesting: Nesting::default(),
        locals: Spellings::default(),
    };
    let mut functions = Vec::new();
    while parser.tokens.peek().kind != Kind::End {
        functions.push(parser.function()?);
    }
    let end = parser.tokens.peek().span;
    let tokens = parser.tokens.all().len();
    Ok(File {
        functions,
        end,
        tokens,
        warnings: parser.warnings,
    })
}

fn is_keyword(word: &str) -> bool {
    matches!(
        word,
        "print" | "printc" | "printd" | "prints" | "scan" | "array" | "if" | "else" | "for"
    )
}

fn check_length(form: &Form, span: Span) -> Result<(), Diagnostic> {
    let length = match *form {
        Form::List(ref items) => items.len(),
        Form::Filled { length, .. } => length as usize,
        _ => 0,
    };
    if length <= MAX_ELEMENTS {
        return Ok(());
    }
    Err(Diagnostic::new("the array is too long")
        .at(span, format!("this has {length} elements"))
        .help(format!("split it into arrays of at most {MAX_ELEMENTS}")))
}

/// A binary operator, and how tightly it binds.
fn binary(symbol: &str) -> Option<(Operator, u8)> {
    Some(match symbol {
        "||" => (Operator::Or, 1),
        "&&" => (Operator::And, 2),
        "==" => (Operator::Equal, 3),
        "!=" => (Operator::NotEqual, 3),
        "<" => (Operator::Less, 4),
        "<=" => (Operator::LessOrEqual, 4),
        ">" => (Operator::Greater, 4),
        ">=" => (Operator::GreaterOrEqual, 4),
        "+" => (Operator::Add, 5),
        "-" => (Operator::Subtract, 5),
        "*" => (Operator::Multiply, 6),
        "/" => (Operator::Divide, 6),
        "%" => (Operator::Remainder, 6),
        _ => return None,
    })
}

struct Parser<'a> {
    source: &'a str,
    warnings: Vec<Diagnostic>,
    tokens: Tokens<'a>,
    nesting: Nesting,
    /// For each of [`MISPRINTS`], whether it is the name of a function.
    defined: [bool; MISPRINTS.len()],
    locals: Spellings<'a>,
}

impl<'a> Parser<'a> {
    fn function(&mut self) -> Result<Function<'a>, Diagnostic> {
        self.tokens.expect("function")?;
        let mut result = None;
        if self.tokens.ahead(1).text == "=" {
            result = Some(self.name()?);
            self.tokens.take();
        }
        let word = self.word()?;
        self.tokens.expect("(")?;
        let parameters = self.list(")", Self::name)?;
        let mut seen = vec![false; self.locals.words.len()];
        for parameter in &parameters {
            if std::mem::replace(&mut seen[parameter.local], true) {
                let name = self.locals.words[parameter.local];
                return Err(
                    Diagnostic::new(format!("two parameters are called `{name}`"))
                        .at(parameter.span, ""),
                );
            }
        }
        let body = self.block()?;
        Ok(Function {
            name: word.text,
            span: word.span,
            result,
            parameters,
            body,
            locals: std::mem::take(&mut self.locals).words,
        })
    }

    fn word(&mut self) -> Result<Token<'a>, Diagnostic> {
        let next = self.tokens.peek();
        if next.kind != Kind::Word {
            return Err(self.tokens.expected("a name"));
        }
        if is_keyword(next.text) {
            return Err(self.tokens.expected("a name").note("that is a keyword"));
        }
        Ok(self.tokens.take())
    }

    fn name(&mut self) -> Result<Name, Diagnostic> {
        let word = self.word()?;
        Ok(Name {
            local: self.locals.number(word.text),
            span: word.span,
        })
    }

    /// Items between commas, up to and with `close`.
    fn list<T>(
        &mut self,
        close: &str,
        item: fn(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let mut items = Vec::new();
        while !self.tokens.eat(close) {
            if !items.is_empty() && !self.tokens.eat(",") {
                return Err(self.tokens.expected(&format!("`,` or `{close}`")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Parses one level further down.
    fn nested<T>(
        &mut self,
        inner: fn(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        self.nesting.enter(self.tokens.peek().span)?;
        let parsed = inner(self)?;
        self.nesting.leave();
        Ok(parsed)
    }

    fn block(&mut self) -> Result<Statement<'a>, Diagnostic> {
        self.tokens.expect("{")?;
        let open = self.tokens.last_span();
        let mut statements = Vec::new();
        while !self.tokens.eat("}") {
            let next = self.tokens.peek();
            let at_function = next.text == "function" && self.tokens.ahead(1).kind == Kind::Word;
            if next.kind == Kind::End || at_function {
                return Err(Diagnostic::new("unclosed `{`").at(open, "this block never ends"));
            }
            statements.push(self.nested(Self::statement)?);
        }
        Ok(Statement::Block(statements, open))
    }

    /// The body of the `if`, `else` or `for` at `head`. With braces, it still counts as one level.
    fn body(&mut self, head: Token) -> Result<Statement<'a>, Diagnostic> {
        let first = self.tokens.peek();
        if first.text == "{" {
            return self.block();
        }
        let body = self.nested(Self::statement)?;
        (self.warnings).extend(doubts::body(self.source, [head, first, self.tokens.peek()]));
        Ok(body)
    }

    fn statement(&mut self) -> Result<Statement<'a>, Diagnostic> {
        let first = self.tokens.peek();
        let statement = match first.text {
            "{" => return self.block(),
            "if" => return self.branches(),
            "for" => return self.range_loop(),
            ";" => Statement::Block(Vec::new(), first.span),
            "scan" => {
                self.tokens.take();
                Statement::Scan(self.place()?, self.tokens.since(first.span))
            }
            _ => match self.print_keyword() {
                Some(format) => {
                    self.tokens.take();
                    Statement::Print(format, self.expression()?, self.tokens.since(first.span))
                }
                None => Statement::Expression(self.expression()?),
            },
        };
        if !self.tokens.eat(";") {
            return Err(self.unended(first));
        }
        if let Statement::Expression(expression) = &statement {
            self.warnings.extend(doubts::statement(expression));
        }
        Ok(statement)
    }

    /// The error for a statement that starts with `first` and has no `;` where it must end.
    fn unended(&self, first: Token) -> Diagnostic {
        let error = match self.tokens.peek().text {
            ")" | "]" | "," | ":" => self.tokens.expected("`;`"),
            _ => Tokens::missing_semicolon(self.tokens.last_span()),
        };
        match (foreign::absent(first.text, first.span), first.text) {
            (None, _) => error,
            (Some(absent), "while" | "return" | "break") => absent,
            (Some(Diagnostic { cause, help, .. }), _) => Diagnostic {
                help,
                ..error.note(cause)
            },
        }
    }

    fn print_keyword(&self) -> Option<Format> {
        match self.tokens.peek().text {
            "print" | "printc" => Some(Format::Character),
            "printd" => Some(Format::Decimal),
            "prints" => Some(Format::Text),
            word => {
                let misprint = MISPRINTS.iter().position(|entry| entry.0 == word)?;
                let after = self.tokens.ahead(1);
                let has_operand = match after.text {
                    "(" => !self.defined[misprint],
                    "!" => true,
                    _ => after.kind != Kind::Symbol,
                };
                has_operand.then_some(MISPRINTS[misprint].1)
            }
        }
    }

    fn branches(&mut self) -> Result<Statement<'a>, Diagnostic> {
        let (mut arms, mut head) = (Vec::new(), self.tokens.peek());
        while self.tokens.eat("if") {
            let condition = self.expression()?;
            self.warnings.extend(doubts::condition(&condition));
            let body = self.body(head)?;
            arms.push(Arm { condition, body });
            head = self.tokens.peek();
            if !self.tokens.eat("else") {
                return Ok(Statement::If(arms, None));
            }
        }
        Ok(Statement::If(arms, Some(Box::new(self.body(head)?))))
    }

    fn range_loop(&mut self) -> Result<Statement<'a>, Diagnostic> {
        let keyword = self.tokens.take();
        let counter = self.name()?;
        self.tokens.expect("=")?;
        let start = self.expression()?;
        self.tokens.expect(":")?;
        let second = self.expression()?;
        let (step, stop) = match self.tokens.eat(":") {
            true => (Some(second), self.expression()?),
            false => (None, second),
        };
        let range = Box::new(For {
            counter,
            start,
            step,
            stop,
            span: self.tokens.since(keyword.span),
            body: self.body(keyword)?,
        });
        self.warnings.extend(doubts::range(&range));
        Ok(Statement::For(range))
    }

    fn expression(&mut self) -> Result<Expression<'a>, Diagnostic> {
        self.nested(Self::assignment)
    }

    fn assignment(&mut self) -> Result<Expression<'a>, Diagnostic> {
        let left = self.chain(0)?;
        let operator = match self.tokens.peek().text {
            "=" => None,
            symbol @ ("+=" | "-=" | "*=" | "/=" | "%=") => binary(&symbol[..1]).map(|b| b.0),
            _ => return Ok(left),
        };
        let Form::Place(place) = left.form else {
            return Err(
                Diagnostic::new("only a variable or an element can be assigned")
                    .at(left.span, "this is neither"),
            );
        };
        self.tokens.take();
        Ok(Expression {
            form: Form::Assign(place, operator, Box::new(self.expression()?)),
            span: self.tokens.since(left.span),
        })
    }

    /// Operands joined by operators that bind more tightly than `floor`.
    fn chain(&mut self, floor: u8) -> Result<Expression<'a>, Diagnostic> {
        let first = self.operand()?;
        let mut rest = Vec::new();
        while let Some((operator, binding)) = binary(self.tokens.peek().text)
            && binding > floor
        {
            self.tokens.take();
            rest.push((operator, self.chain(binding)?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        let span = self.tokens.since(first.span);
        self.warnings.extend(doubts::chain(&rest, span));
        self.warnings.extend(doubts::alternative(&rest));
        let form = Form::Chain(Box::new(first), rest);
        Ok(Expression { form, span })
    }

    fn operand(&mut self) -> Result<Expression<'a>, Diagnostic> {
        let first = self.tokens.peek();
        let form = match first.kind {
            Kind::Word if !is_keyword(first.text) => self.call_or_place()?,
            Kind::Text => Form::Text(lex::string(self.tokens.take()).into()),
            _ if self.tokens.eat("array") => self.filled()?,
            _ if self.tokens.eat("!") => Form::Not(Box::new(self.nested(Self::operand)?)),
            _ if self.tokens.eat("[") => Form::List(self.list("]", Self::expression)?),
            _ if self.tokens.eat("(") => {
                let inner = self.expression()?;
                self.tokens.expect(")")?;
                inner.form
            }
            _ => Form::Number(self.tokens.number().ok_or_else(|| self.no_operand())?),
        };
        let span = self.tokens.since(first.span);
        check_length(&form, span)?;
        Ok(Expression { form, span })
    }

    fn no_operand(&self) -> Diagnostic {
        let error = self.tokens.expected("an expression");
        match self.tokens.peek().text {
            "-" => error.note("BrainFix has no negative numbers"),
            _ => error,
        }
    }

    fn filled(&mut self) -> Result<Form<'a>, Diagnostic> {
        let Some(length) = self.tokens.number() else {
            let error = self.tokens.expected("a number");
            return Err(error.note("the length of an array is written out, as in `array 10`"));
        };
        let value = self.tokens.number().unwrap_or(0);
        Ok(Form::Filled { length, value })
    }

    fn call_or_place(&mut self) -> Result<Form<'a>, Diagnostic> {
        if self.tokens.ahead(1).text != "(" {
            return self.place().map(Form::Place);
        }
        let word = self.tokens.take();
        self.tokens.take();
        Ok(Form::Call(Call {
            name: word.text,
            span: word.span,
            arguments: self.list(")", Self::expression)?,
        }))
    }

    fn place(&mut self) -> Result<Place<'a>, Diagnostic> {
        let name = self.name()?;
        let mut index = None;
        if self.tokens.eat("[") {
            index = Some(Box::new(self.expression()?));
            self.tokens.expect("]")?;
        }
        Ok(Place { name, index })
    }
}
