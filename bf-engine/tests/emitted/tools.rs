//! Emits programs, and builds them with the real compilers.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use bf_engine::Rules;
use bf_engine::code::Code;
use bf_engine::diagnostic::Diagnostic;
use bf_engine::emit::{Budget, Emitter, Form};
use bf_engine::limits::Limits;
use bf_engine::options::Faults;
use bf_engine::source::Sources;

const STRICT_C: &str = "-std=c99 -O2 -Wall -Wextra -pedantic -Werror -fsanitize=undefined \
                        -fno-sanitize-recover";

/// Stands in for the `main` of a stand-alone program, beside a module.
pub const RUN_MODULE: &str = r#"
fn run(program: bf_runtime::Program) -> std::process::ExitCode {
    let Err(error) = program.run(std::io::stdin(), std::io::stdout()) else { return 0.into() };
    eprintln!("error: {}", error.to_string().replace("`", "--").replace('_', "-"));
    1.into()
}"#;

pub fn emit(
    code: &Code,
    rules: Rules,
    limits: Limits,
    form: Form,
    budget: Budget,
) -> Result<String, Diagnostic> {
    let emitter = Emitter {
        code,
        sources: &Sources::default(),
        rules,
        limits,
        faults: Faults::Error,
    };
    emitter.emit(form, budget)
}

/// Standard Brainfuck, with every default.
pub fn emit_text(text: &str, form: Form) -> Result<String, Diagnostic> {
    let code = Code::from_symbols(text.as_bytes()).unwrap();
    emit(
        &code,
        Rules::default(),
        Limits::RUN_TIME,
        form,
        Budget::DEFAULT,
    )
}

/// Builds `source` in `directory`, and returns the binary. Modules get `bf_runtime`.
pub fn build(source: &str, form: Form, directory: &Path) -> PathBuf {
    let (compiler, file, flags) = match form {
        Form::C => ("gcc", "program.c", STRICT_C),
        Form::Rust => ("rustc", "program.rs", "-Dwarnings"),
        Form::Module => {
            let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).join("../bf-runtime/src/lib.rs");
            let flags = r#"--edition=2024 --crate-type=lib --crate-name=bf_runtime
                           --cfg=feature="std" --cfg=feature="alloc""#;
            compile("rustc", flags, &runtime, directory);
            (
                "rustc",
                "program.rs",
                "--edition=2024 --extern bf_runtime=libbf_runtime.rlib",
            )
        }
    };
    let binary = format!("program{}", env::consts::EXE_SUFFIX);
    fs::write(directory.join(file), source).unwrap();
    compile(
        compiler,
        &format!("{flags} -o {binary}"),
        file.as_ref(),
        directory,
    );
    directory.join(binary)
}

fn compile(compiler: &str, flags: &str, file: &Path, directory: &Path) {
    let mut command = Command::new(compiler);
    command.args(flags.split_whitespace()).arg(file);
    let output = command.current_dir(directory).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}");
}
