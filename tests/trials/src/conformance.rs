//! The machine's rules as one table, which tests every copy of them: the reference interpreter, the
//! engine, `bf_rules!`, `bf_compile!`, and the emitted Rust and C.

use bf_engine::limits::Limits;
use bf_engine::options::{Choice, Name, Options, Spelling};
use bf_engine::source::Sources;
use bf_engine::syntax::{self, Alphabet};

use crate::oracle::{self, Ending};
use crate::programs::{Focus, Trial};
use crate::seeded;

/// Gives `$then!` the table. A row is `name: (options) (program) input => output, ending;`.
#[macro_export]
macro_rules! conformance_table {
    ($then:ident) => { $then! {
        bytes_pass_unchanged: () (,.,.,.,.) b"\xff\r\n\x1a" => b"\xff\r\n\x1a", Finished;
        u8_wraps: (cells = u8) (DOIO) b"" => b"(ff)(0)", Finished;
        u16_wraps: (cells = u16) (DOIO) b"" => b"(ffff)(0)", Finished;
        u32_wraps: (cells = u32) (DOIO) b"" => b"(ffffffff)(0)", Finished;
        the_low_byte_is_written: (cells = u16) (GIOA) b"\xff" => b"(100)\0", Finished;
        saturates_at_zero: (overflow = saturate) (GDDDIO) b"\x02" => b"(1)", Finished;
        saturates_at_the_top: (overflow = saturate) (GIIIDO) b"\xfe" => b"(fe)", Finished;
        a_product_saturates: (overflow = saturate) (GBDRIIILERO) b"d" => b"(ff)", Finished;
        a_wide_cell_saturates: (cells = u32, overflow = saturate, eof = max) (GIO) b"" => b"(ffffffff)", Finished;
        eof_zero: (eof = zero) (IGO) b"" => b"(0)", Finished;
        eof_unchanged: (eof = unchanged) (GGOGO) b"a" => b"(61)(61)", Finished;
        eof_max: (eof = max) (GO) b"" => b"(ff)", Finished;
        eof_max_is_wide: (eof = max, cells = u16) (GOGO) b"\xff" => b"(ff)(ffff)", Finished;
        eof_error: (eof = error) (,.,.) b"a" => b"a", EndOfInput;
        decimal_skips_blanks: (read = decimal) (GOGOGO) b" 12\r\n\t+7" => b"(c)(7)(0)", Finished;
        decimal_wraps: (read = decimal) (GOGO) b"258-1" => b"(2)(ff)", Finished;
        decimal_wraps_far: (read = decimal, cells = u32) (GO) b"18446744073709551617" => b"(1)", Finished;
        decimal_saturates: (read = decimal, overflow = saturate, cells = u16) (GOGO) b"70000 -3" => b"(ffff)(0)", Finished;
        decimal_stops_at_a_word: (read = decimal, eof = unchanged) (GOGOGO) b"5 x 6" => b"(5)(5)(5)", Finished;
        decimal_needs_digits: (read = decimal, eof = error) (GOGO) b"1 -" => b"(1)", EndOfInput;
        the_tape_goes_left: () (,[[-<+>]<-]+.<.) b"\xff" => b"\x01\0", Finished;
        the_tape_grows_both_ways: () (,[[->>>>>>>>>>>>>>>>>>>>>>>>+<<<<<<<<<<<<<<<<<<<<<<<<]+>>>>>>>>>>>>>>>>>>>>>>>>-]
            +[<<<<<<<<<<<<<<<<<<<<<<<<],[[-<<<<<<<<<<<<<<<<<<<<<<<<+>>>>>>>>>>>>>>>>>>>>>>>>]+<<<<<<<<<<<<<<<<<<<<<<<<-]
            +[>>>>>>>>>>>>>>>>>>>>>>>>]<<<<<<<<<<<<<<<<<<<<<<<<.) b"\xff\xff" => b"\x01", Finished;
        a_scan_crosses_the_start: () (+<+<+>>[<<]+.>>.) b"" => b"\x01\x01", Finished;
        q_keeps_the_output: () (IBOQEO) b"" => b"(1)", Finished;
        output_may_reach_its_limit: (max_output = 2) (+..) b"" => b"\x01\x01", Finished;
        output_stops_at_its_limit: (max_output = 2) (IO) b"" => b"(1", Output;
        the_tape_may_reach_its_limit: (max_tape = 3) (+>+<<+.) b"" => b"\x01", Finished;
        the_tape_stops_on_the_right: (max_tape = 100) (+.[>+]) b"" => b"\x01", Tape;
        the_tape_stops_on_the_left: (max_tape = 100) (+.[<+]) b"" => b"\x01", Tape;
        a_search_for_nothing_stops: (max_tape = 100) (+[->+]) b"" => b"", Tape;
        an_empty_loop_runs_on: (max_steps = 1000) (+.[]) b"" => b"\x01", Steps;
        an_even_step_is_no_clear: (max_steps = 1000) (,[--]+.) b"\x03" => b"", Steps;
    } };
}

/// A row of the table, as data.
#[derive(Debug)]
pub struct Case {
    /// The row's name.
    pub name: &'static str,
    /// The program, its machine and its input.
    pub trial: Trial,
    /// Its limits, or else those of a `Program`.
    pub limits: Limits,
    /// What it must write.
    pub output: Vec<u8>,
    /// How it must end.
    pub ending: Ending,
}

/// Every row.
pub fn cases() -> Vec<Case> {
    macro_rules! as_data {
        ($($name:ident: ($($option:ident = $value:tt),*) ($($command:tt)*)
            $input:literal => $output:literal, $ending:ident;)*) => {
            vec![$({
                let options = [$((stringify!($option), stringify!($value))),*];
                let (trial, limits) = load(&options, stringify!($($command)*), $input);
                Case { name: stringify!($name), trial, limits, output: $output.to_vec(), ending: Ending::$ending }
            }),*]
        };
    }
    conformance_table!(as_data)
}

/// More cases: generated programs that end, with what the reference interpreter made of them.
pub fn generated(count: usize) -> impl Iterator<Item = Case> {
    let case = |trial| {
        let plain = oracle::plain(&trial);
        matches!(plain.ending, Ending::Finished | Ending::EndOfInput).then_some(Case {
            name: "generated",
            trial,
            limits: Limits::RUN_TIME,
            output: plain.output,
            ending: plain.ending,
        })
    };
    Focus::ALL.into_iter().flat_map(move |focus| {
        let cases = seeded::sample(seeded::trials(focus)).filter_map(case);
        cases.take(count / Focus::ALL.len())
    })
}

fn load(settings: &[(&str, &str)], program: &str, input: &[u8]) -> (Trial, Limits) {
    let mut options = Options::default();
    for (name, value) in settings {
        options.set(Name::parse(name).unwrap(), value).unwrap();
    }
    let alphabet = match program.starts_with(char::is_alphabetic) {
        true => Alphabet::Letters,
        false => Alphabet::Symbols,
    };
    let mut sources = Sources::default();
    sources.add_bytes("case", None, program.as_bytes()).unwrap();
    let parsed = syntax::parse(&sources, alphabet, false, Spelling::Macro).unwrap();
    let trial = Trial {
        rules: options.rules(Default::default(), Spelling::Macro).unwrap(),
        input: input.to_vec(),
        commands: parsed.code.commands().to_vec(),
        hot_after: 0,
    };
    (trial, options.limits(Limits::RUN_TIME))
}
