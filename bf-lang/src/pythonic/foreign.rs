//! What to write in place of the words and signs of other languages.

use crate::syntax::Tokens;

const BRACES: &str = "a condition stands in parentheses and a block in braces: `if (x) { … }`, `for (x in xs) { … }`";

/// The advice for a word that starts a statement in another language, and means nothing here.
pub fn keyword(word: &str) -> Option<&'static str> {
    Some(match word {
        "elif" | "elsif" | "elseif" => "write `else if`",
        "def" | "fn" | "fun" | "function" | "void" => {
            "define a function with `func`: `func name(a, b) { … }`"
        }
        "lambda" => "there are no closures: define a `func` at top level, and pass its name",
        "let" | "var" | "const" | "mut" | "local" => "leave it out: assigning makes a variable",
        "nonlocal" => "write `global`",
        "pass" => "write an empty block, `{}`",
        "do" | "loop" => "write `while (1) { … }`, and leave it with `break`",
        "switch" | "match" | "case" => "write `if (…) … else if (…) … else …`",
        "raise" | "throw" => "write `panic(\"message\")`",
        "try" | "except" | "catch" | "finally" => "a fault cannot be caught: test for it with `if`",
        "import" | "from" | "include" | "use" => {
            "an import names a path in quotes: `import \"structs/list\"`"
        }
        "del" | "delete" => "write `free(p)`",
        "yield" => "write a class with the methods `$iter`, `$has_next` and `$next`",
        "struct" => "write `class Name { (field, field) }`",
        "new" => "leave it out: calling a class makes an object",
        "assert" => "call it: `assert(condition)` or `assert(condition, message)`",
        "panic" => "call it: `panic(message)`",
        "global" => "in a function, write `global a, b`, and assign in a statement of its own",
        _ => return None,
    })
}

/// The same for any name that the program does not define.
pub fn name(word: &str) -> Option<&'static str> {
    Some(match word {
        "True" | "true" | "TRUE" => "write `1`: any value but 0 is true",
        "False" | "false" | "FALSE" => "write `0`, the only false value",
        "None" | "none" | "null" | "NULL" | "nil" | "nullptr" => {
            "write `0`, which no object is equal to"
        }
        "self" => "write `this`, which is not a parameter",
        "is" => "write `==`, which compares objects by address",
        "xor" => "write `^`",
        "mod" => "write `%`",
        "input" => "add `import \"io/input\"`, and call `readline()`, `readint()` or `readchar()`",
        "ord" => "a character is a number already: write `'a'` or `s[0]`",
        "printf" | "puts" | "echo" => "write `print(…)` or `println(…)`",
        "exit" | "quit" => "write `end` to stop, or `panic(\"message\")` to fail",
        "abs" | "min" | "max" | "pow" | "sum" => "the library lacks it: define it with `func`",
        _ => return keyword(word),
    })
}

/// The advice for a syntax error at the next of `tokens`, if it looks like another language.
pub fn syntax(tokens: &Tokens) -> Option<&'static str> {
    Some(match (tokens.last().text, tokens.peek().text) {
        (_, "not") => "write `!x` for \"not x\": `not` is an instruction",
        ("*", "*") => "there is no `**`: multiply in a loop, or write `1 << n` for a power of 2",
        ("/", "/") => "`/` rounds down already, and a comment starts with `#`",
        ("+", "+") => "write `x += 1`",
        ("==" | "!=", "=") => "write `==` or `!=`",
        ("return", _) => "`return` needs a value: write `return 0`",
        (".", next) if next.starts_with(|c: char| c.is_ascii_digit()) => "numbers are integers",
        (_, ":") | ("if" | "while" | "for", _) => BRACES,
        _ => return None,
    })
}
