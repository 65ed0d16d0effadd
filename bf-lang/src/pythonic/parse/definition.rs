//! Functions and classes.

use std::collections::HashSet;
use std::mem;

use bf_engine::diagnostic::Diagnostic;

use super::{Parsed, Parser};
use crate::pythonic::tree::{
    Author, Class, ClassId, Expression, Function, FunctionId, NEW, Name, Operators, Role, Signature,
};

impl Parser<'_> {
    /// Takes a function or a class, if one comes next.
    pub(super) fn definition(&mut self) -> Parsed<bool> {
        if self.tokens.eat("class") {
            return self.class().map(|()| true);
        }
        Ok(self.function(Role::Plain)?.is_some())
    }

    fn function(&mut self, role: Role) -> Parsed<Option<FunctionId>> {
        let keyword = self.tokens.peek();
        let operators = match self.author == Author::Library && self.tokens.eat("unchecked") {
            true => Operators::Unchecked,
            false if matches!(keyword.text, "func" | "variadic") => Operators::Checked,
            false => return Ok(None),
        };
        let is_variadic = self.tokens.eat("variadic");
        self.tokens.expect("func")?;
        let name = self.name()?;
        if matches!(role, Role::Method(_)) {
            check_hook(&name)?;
        }
        let signature = self.signature(&name, is_variadic)?;
        let (id, body) = self.inside(name, role, |parser| parser.body(keyword))?;
        let function = &mut self.program.functions[id.0];
        (function.operators, function.signature) = (operators, signature);
        function.body.push(body);
        Ok(Some(id))
    }

    /// Adds a function to the program, and runs `parse` in its scope.
    fn inside<T>(
        &mut self,
        name: Name,
        role: Role,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<(FunctionId, T)> {
        let outer = mem::replace(&mut self.function, FunctionId(self.program.functions.len()));
        let mut function = Function::default();
        (function.name, function.author, function.role) = (name, self.author, role);
        self.program.functions.push(function);
        let parsed = parse(self)?;
        Ok((mem::replace(&mut self.function, outer), parsed))
    }

    fn signature(&mut self, function: &Name, is_variadic: bool) -> Parsed<Signature> {
        let mut defaults = Vec::new();
        self.tokens.expect("(")?;
        let parameters = self.list(")", |parser| {
            let name = parser.name()?;
            if parser.tokens.eat("=") {
                if parser.author == Author::User {
                    return Err(Diagnostic::new("there are no default arguments")
                        .at(parser.tokens.last_span(), "")
                        .help("give the value in each call, or write a `variadic func`"));
                }
                defaults.extend(parser.expression()?.small());
            }
            Ok(name)
        })?;
        if is_variadic && parameters.len() != 1 {
            return Err(Diagnostic::new("a variadic function takes exactly one parameter")
                .at(function.span, "")
                .help("its arguments are `args[0]`, `args[1]` and so on, and `args[-1]` is their count"));
        }
        check_distinct("parameter", &parameters)?;
        Ok(Signature {
            parameters,
            defaults,
            is_variadic,
        })
    }

    fn class(&mut self) -> Parsed<()> {
        let (name, id) = (self.name()?, ClassId(self.program.classes.len()));
        if self.tokens.sees(0, "(") {
            let help = "there is no inheritance: write `class Name { (field, field) func … }`";
            return Err(self.tokens.expected("`{`").help(help));
        }
        self.tokens.expect("{")?;
        let (constructor, fields) =
            self.inside(name, Role::Constructor(id), |parser| {
                match parser.tokens.eat("(") {
                    true => parser.list(")", Self::field),
                    false => Ok(Vec::new()),
                }
            })?;
        let mut methods = Vec::new();
        while let Some(method) = self.function(Role::Method(id))? {
            methods.push(method);
        }
        if !self.tokens.eat("}") {
            let error = self.tokens.expected("`func` or `}`");
            return Err(error.help("a class holds its fields in parentheses, then its methods"));
        }

        let functions = &mut self.program.functions;
        let names = methods.iter().map(|method| &functions[method.0].name);
        check_distinct("member", fields.iter().map(|(name, _)| name).chain(names))?;
        if let Some(new) = methods
            .iter()
            .find(|method| functions[method.0].name.text == NEW)
        {
            functions[constructor.0].signature = functions[new.0].signature.clone();
        }
        self.program.classes.push(Class {
            constructor,
            fields,
            methods,
        });
        Ok(())
    }

    fn field(&mut self) -> Parsed<(Name, Option<Expression>)> {
        let name = self.name()?;
        let default = self.tokens.eat("=").then(|| self.expression());
        Ok((name, default.transpose()?))
    }
}

/// Fails at a method that looks as if the language would call it, and that nothing calls.
fn check_hook(Name { text, span }: &Name) -> Parsed<()> {
    const HOOKS: &str = "$new $print $len $item $iter $has_next $next";
    let looks_special = text.starts_with('$') || text.starts_with("__") && text.ends_with("__");
    if !looks_special || HOOKS.split(' ').any(|hook| hook == text) {
        return Ok(());
    }
    let error = Diagnostic::new(format!("`{text}` is no special method of Pythonic"));
    Err(error
        .at(*span, "")
        .help(format!("write one of `{HOOKS}`, or a plain name")))
}

fn check_distinct<'a>(kind: &str, names: impl IntoIterator<Item = &'a Name>) -> Parsed<()> {
    let mut seen = HashSet::new();
    match names.into_iter().find(|name| !seen.insert(&name.text)) {
        None => Ok(()),
        Some(name) => Err(
            Diagnostic::new(format!("the {kind} `{}` is repeated", name.text))
                .at(name.span, "")
                .help("rename one of them"),
        ),
    }
}
