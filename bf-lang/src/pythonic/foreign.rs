//! What to write in place of the words and signs of Python and other languages.

pub const MACHINE: &str = "to use the assembly's instructions, registers and labels in this file, add `import \"machine\"`";
pub const BRACES: &str = "a condition stands in parentheses, and a block in braces, not indented after a colon: `if (x) { … }`, `for (x in xs) { … }`";
pub const CONDITIONAL: &str = "there is no `a if c else b`: write `if (c) x = a else x = b`";
const NOT: &str = "there is no `not`: write `!x`, `!(a < b)` or `!(a in b)`";

/// The advice for a name that the program does not define.
pub fn name(word: &str) -> Option<&'static str> {
    Some(match word {
        "elif" | "elsif" | "elseif" => "write `else if`",
        "def" | "fn" | "fun" | "function" | "void" => {
            "define a function with `func`, and put its body in braces: `func name(a, b) { … }`"
        }
        "lambda" => "there are no closures: define a `func` at top level, and pass its name",
        "let" | "var" | "const" | "mut" | "local" => "leave it out: assigning makes a variable",
        "nonlocal" => "write `global`",
        "pass" => "write an empty block, `{}`",
        "do" | "loop" => "write `while (1) { … }`, and leave it with `break`",
        "switch" | "match" | "case" => "write `if (…) … else if (…) … else …`",
        "raise" | "throw" => "write `panic(\"message\")`",
        "try" | "except" | "catch" | "finally" => "there are no exceptions: test first, with `if`",
        "from" | "include" | "use" => {
            "the library needs no import. For a file, write `import \"./name\"`"
        }
        "with" | "open" => "a program has only its input: call `read()` or `lines()`",
        "del" | "delete" => "there is no `del`: write `l.pop(i)`, or build a dict without the key",
        "yield" => "there are no generators: return a list",
        "struct" => "write `class Name { (field, field) }`",
        "new" => "leave it out: calling a class makes an object",
        "assert" => "call it: `assert(condition)` or `assert(condition, message)`",
        "panic" => "call it: `panic(message)`",
        "True" | "true" | "TRUE" => "write `1`",
        "False" | "false" | "FALSE" => "write `0`",
        "None" | "none" | "null" | "NULL" | "nil" | "nullptr" => {
            "write `0`, which stands for no object"
        }
        "self" => "write `this`, which is not a parameter",
        "this" => "only a method has `this`",
        "is" => "write `==`",
        "not" => NOT,
        "input" => "call `readline()`, `lines()`, `read()` or `readint()`",
        "ord" => "a character is a number already: write `'a'` or `s[0]`",
        "printf" | "puts" | "echo" => "write `print(…)` or `println(…)`",
        "exit" | "quit" => "write `end` to stop, or `panic(\"message\")` to fail",
        "float" | "round" | "math" => "there are no floats: integers are exact, so scale them",
        "pow" => "write `a ** b`, or for a modulus a loop that squares and reduces",
        "divmod" => "write `a / b` and `a % b`",
        "bin" | "format" => "write an f-string, such as `f\"{n:08b}\"`",
        "bool" => "write `!!x`",
        "repr" => "write `str(x)` or `quoted(s)`",
        "isinstance" => "write `type(x) == int`",
        "tuple" | "bytes" | "bytearray" => "write a list",
        "set" | "frozenset" => "there are no sets: use the keys of a dict",
        "any" | "all" | "map" | "filter" => "the library lacks it: write a loop",
        _ => return None,
    })
}

/// The advice for an attribute that the value lacks.
pub fn attribute(name: &str) -> Option<&'static str> {
    Some(match name {
        "sort" => "write `l = sorted(l)`",
        "reverse" => "write `l = reversed(l)`",
        "extend" => "write `l += more`",
        "copy" => "write `l[:]`",
        "format" | "zfill" | "rjust" | "ljust" => "write an f-string, such as `f\"{n:08}\"`",
        "encode" | "decode" => "a string is bytes already",
        "splitlines" => "call `lines()`, or `split(\"\\n\")`",
        "setdefault" => "write `if (!(k in d)) d[k] = v`",
        "join" => "a separator is a string, in double quotes",
        _ => return None,
    })
}

/// The advice for a syntax error between two tokens.
pub fn syntax(last: &str, next: &str) -> Option<&'static str> {
    Some(match (last, next) {
        (_, "not") => NOT,
        ("import", _) => name("from")?,
        (_, "for") => "there are no comprehensions: write a loop that calls `append`",
        (_, "if") => CONDITIONAL,
        (_, "else") => "only an `if` statement has an `else`: no loop does, and no expression",
        ("(" | ",", "*" | "**") => {
            "arguments cannot be spread or gathered: pass a list, or write `variadic func`"
        }
        ("/", "*") | (_, "/") => "a comment starts with `#`",
        ("+" | "-", _) if !next.starts_with(['*', '%', '=']) => "to count, write `x += 1`",
        ("==" | "!=", "=") => "write `==` or `!=`",
        ("!", _) | (_, "!") => "a field of an f-string has a value, and perhaps `:` and a format",
        (_, ":") | ("if" | "while" | "for", _) => BRACES,
        (_, "is") => name("is")?,
        _ => return None,
    })
}
