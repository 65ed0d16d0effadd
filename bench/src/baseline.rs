//! The baseline: a program translated command by command to C, with runs merged and nothing else.

use std::fs;
use std::path::PathBuf;
use std::process::Command as Process;

use anyhow::{Context, Result, ensure};
use bf_engine::code::{Code, Command};

use crate::bench::Bench;
use crate::corpus::Case;
use crate::meter::{Usage, metered};

/// The run time of an 8-bit program, built by `gcc -O2`.
pub fn measure(bench: &Bench, case: &Case) -> Result<Usage> {
    let binary = build(bench, &case.name, &case.code()?)?;
    bench.best(|| case.run(&mut metered(&binary)?))
}

/// Builds an 8-bit program, and returns its binary.
pub fn build(bench: &Bench, name: &str, code: &Code) -> Result<PathBuf> {
    let binary = bench.scratch("baseline")?.join(name);
    let source = binary.with_extension("c");
    fs::write(&source, translate(code))?;
    let mut gcc = Process::new("gcc");
    gcc.arg("-O2").arg(&source).arg("-o").arg(&binary);
    ensure!(
        gcc.status().context("cannot run gcc")?.success(),
        "gcc failed"
    );
    Ok(binary)
}

fn translate(code: &Code) -> String {
    let mut c = String::from(
        "#include <stdio.h>\n\
         static unsigned char tape[1 << 21];\n\
         int main(void) {\n\
         unsigned char *p = tape + (1 << 20);\n",
    );
    for run in code.commands().chunk_by(|first, second| first == second) {
        let count = run.len();
        c += &match run[0] {
            Command::Right => format!("p += {count};\n"),
            Command::Left => format!("p -= {count};\n"),
            Command::Increment => format!("*p += {count};\n"),
            Command::Decrement => format!("*p -= {count};\n"),
            Command::Write => "putchar(*p);\n".repeat(count),
            Command::Read => "{ int c = getchar(); *p = c == EOF ? 0 : c; }\n".repeat(count),
            Command::Open => "while (*p) {\n".repeat(count),
            Command::Close => "}\n".repeat(count),
            Command::WriteHex | Command::Quit | Command::Show => {
                unreachable!("the corpus is standard Brainfuck")
            }
        };
    }
    c + "return 0;\n}\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_are_merged_and_loops_are_left_alone() {
        let c = translate(&Code::from_symbols(b"+++>>[[-]]").unwrap());
        let body = "*p += 3;\np += 2;\nwhile (*p) {\nwhile (*p) {\n*p -= 1;\n}\n}\nreturn 0;";
        assert!(c.contains(body), "{c}");
    }
}
