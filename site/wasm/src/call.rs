//! Writes a program as a macro call that is ready to paste into a crate.

use bf_engine::host::Buffers;
use bf_engine::options::{Choice, Lang, Name};
use proc_macro2::Literal;

use crate::program::Program;
use crate::request::Request;

/// How much of a program is run to see whether it writes text: some milliseconds.
const GLIMPSE_STEPS: u64 = 1 << 20;

/// The item. Whether the output is text decides between `bf!` and `bf_bytes!`.
pub fn write(request: &Request, program: &mut Program, is_text: Option<bool>) -> String {
    let (kind, name) = match is_text.unwrap_or_else(|| starts_with_text(program)) {
        true => ("&str", "bf"),
        false => ("&[u8]", "bf_bytes"),
    };
    let feature = match program.setup.lang.alphabet() {
        Some(_) => "",
        None => "// This needs brainfold's feature `languages`.\n",
    };
    let mut arguments = options(request, program).join(", ");
    if !arguments.is_empty() {
        arguments += "; ";
    }
    arguments += &program_literal(&request.program);
    format!("{feature}const OUTPUT: {kind} = brainfold::{name}!({arguments});\n")
}

fn starts_with_text(program: &mut Program) -> bool {
    let Ok(code) = program.compile() else {
        return true;
    };
    let (mut setup, mut host) = (program.setup, Buffers::new(program.input));
    setup.limits.steps = setup.limits.steps.min(GLIMPSE_STEPS);
    let is_cut = bf_engine::run(&code, setup.settings(), &mut host)
        .stop
        .is_some();
    str::from_utf8(&host.output)
        .map_or_else(|error| is_cut && error.error_len().is_none(), |_| true)
}

fn options(request: &Request, program: &Program) -> Vec<String> {
    let setup = &program.setup;
    let setting = |name: Name, value: &str| format!("{} = {value}", name.word());
    let mut options = Vec::new();
    if setup.lang != Lang::Bf {
        options.push(setting(Name::Lang, setup.lang.word()));
    }
    let given = request.options.iter();
    options.extend(given.map(|(name, value)| format!("{name} = {value}")));
    if !program.input.is_empty() {
        let input = str::from_utf8(program.input)
            .map_or_else(|_| Literal::byte_string(program.input), Literal::string);
        options.push(setting(Name::Input, &input.to_string()));
    }
    options
}

/// A raw string, which keeps the program's lines, if one can hold all of its characters.
fn program_literal(text: &str) -> String {
    let is_plain = |it: char| "\n\t\"'\\".contains(it) || it.escape_debug().len() == 1;
    let mut fences = (0..8).map(|count| "#".repeat(count));
    match fences.find(|fence| !text.contains(&format!("\"{fence}"))) {
        Some(fence) if text.chars().all(is_plain) => format!("r{fence}\"{text}\"{fence}"),
        _ => Literal::string(text).to_string(),
    }
}
