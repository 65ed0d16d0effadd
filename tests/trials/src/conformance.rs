//! The machine's rules as one table, which tests every copy of them: the reference interpreter, the
//! engine, `bf_rules!`, `bf_compile!`, and the emitted Rust and C.

use bf_engine::code::Command;
use bf_engine::limits::Limits;
use bf_engine::options::{Choice, Name, Options, Spelling};
use bf_engine::reference;
use bf_engine::source::Sources;
use bf_engine::syntax::{self, Alphabet};

use crate::oracle::{self, Ending};
use crate::programs::{Focus, Trial};
use crate::seeded;
use crate::thresholds::hasty;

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
        decimal_takes_commas: (read = decimal) (GOGOGOGO) b"3,4, 5,\n" => b"(3)(4)(5)(0)", Finished;
        decimal_skips_a_byte_order_mark: (read = decimal) (GOGO) b"\xef\xbb\xbf7 8" => b"(7)(8)", Finished;
        decimal_refuses_half_a_mark: (read = decimal) (GO) b"\xef\xbb7" => b"", NotANumber(1, 1);
        decimal_refuses_utf_16: (read = decimal) (GO) b"\xff\xfe7\0" => b"", NotANumber(1, 1);
        decimal_refuses_a_fraction: (read = decimal) (GO) b"\xef\xbb\xbf 1.5" => b"", NotANumber(1, 2);
        decimal_refuses_a_word: (read = decimal, eof = unchanged) (GOGOGO) b"5\r\n6 x 7" => b"(5)(6)", NotANumber(2, 3);
        decimal_refuses_a_difference: (read = decimal, overflow = saturate) (GO) b"258-1" => b"", NotANumber(1, 1);
        decimal_needs_digits: (read = decimal) (GOGO) b"1 -" => b"(1)", NotANumber(1, 3);
        decimal_may_end: (read = decimal, eof = error) (GOGO) b"1 ,\n" => b"(1)", EndOfInput;
        decimal_fits_unsigned: (read = decimal) (GOGO) b"0000000000255 256" => b"(ff)", OutOfRange(1, 15);
        decimal_fits_signed: (read = decimal) (GOGOGOGO) b"-0 -1 -128 -129" => b"(0)(ff)(80)", OutOfRange(1, 12);
        decimal_fits_a_wide_cell: (read = decimal, cells = u32) (GOGOGO) b"4294967295 -2147483648 18446744073709551617"
            => b"(ffffffff)(80000000)", OutOfRange(1, 24);
        decimal_saturates: (read = decimal, overflow = saturate, cells = u16) (GOGO) b"70000 -3" => b"(ffff)(0)", Finished;
        the_tape_goes_left: () (,[[-<+>]<-]+.<.) b"\xff" => b"\x01\0", Finished;
        the_tape_grows_both_ways: () (,[[->>>>>>>>>>>>>>>>>>>>>>>>+<<<<<<<<<<<<<<<<<<<<<<<<]+>>>>>>>>>>>>>>>>>>>>>>>>-]
            +[<<<<<<<<<<<<<<<<<<<<<<<<],[[-<<<<<<<<<<<<<<<<<<<<<<<<+>>>>>>>>>>>>>>>>>>>>>>>>]+<<<<<<<<<<<<<<<<<<<<<<<<-]
            +[>>>>>>>>>>>>>>>>>>>>>>>>]<<<<<<<<<<<<<<<<<<<<<<<<.) b"\xff\xff" => b"\x01", Finished;
        a_scan_crosses_the_start: () (+<+<+>>[<<]+.>>.) b"" => b"\x01\x01", Finished;
        q_keeps_the_output: () (IBOQEO) b"" => b"(1)", Finished;
        output_may_reach_its_limit: (max_output = 2) (+..) b"" => b"\x01\x01", Finished;
        output_stops_at_its_limit: (max_output = 2) (IO) b"" => b"(1", Output;
        // A run within `max_tape` never fails, one beyond it may, and a runaway always does.
        the_tape_may_reach_its_limit: (max_tape = 3) (+>+<<+.) b"" => b"\x01", Finished;
        a_read_may_reach_the_tape_limit: (max_tape = 3) (,>,<<,.>.>.) b"abc" => b"cab", Finished;
        a_scan_may_reach_the_tape_limit: (max_tape = 4) (,>,<[>]+<[<]>.) b"ab" => b"a", Finished;
        a_skipped_loop_needs_no_tape: (max_tape = 1) (,[->>>>+<<<<]+.) b"" => b"\x01", Finished;
        a_runaway_that_clears_stops: (max_tape = 100) (,.[[-]>+]) b"a" => b"a", Tape;
        a_runaway_that_carries_stops: (max_tape = 100) (+.[[-<+>]<]) b"" => b"\x01", Tape;
        the_tape_stops_on_the_right: (max_tape = 100) (+.[>+]) b"" => b"\x01", Tape;
        the_tape_stops_on_the_left: (max_tape = 100) (+.[<+]) b"" => b"\x01", Tape;
        a_search_for_nothing_stops: (max_tape = 100) (+[->+]) b"" => b"", Tape;
        a_clear_may_count_up: () (GBIEOGBDDDEO) b"ab" => b"(0)(0)", Finished;
        a_move_may_take_any_odd_step: (cells = u16) (,[+++>-<]>.) b"\x03" => b"\x01", Finished;
        a_saturating_move_keeps_its_order: (overflow = saturate) (,[->-+<]>.) b"\x05" => b"\x01", Finished;
        a_saturating_move_may_subtract: (overflow = saturate) (,>,>,<<[->->--<<]>.>.) b"\x05\x07\x07" => b"\x02\0", Finished;
        a_round_trip_may_meet_its_counter: (max_steps = 1000) (>,>,<[-<<+>>>[>>]<-<[<<]>]<<.) b"\x06\0" => b"\x03", Finished;
        a_round_trip_may_end_behind_its_start: () (,>,>,>,<[>[>>]>+<<<[<<]>-].>.>.>.>.>.) b"\x01\x01\x02\x01" => b"\0\x01\x02\x01\0\0", Finished;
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
            $input:literal => $output:literal, $ending:ident $(($($place:tt)*))?;)*) => {
            vec![$({
                let options = [$((stringify!($option), stringify!($value))),*];
                let (trial, limits) = load(&options, stringify!($($command)*), $input);
                let ending = Ending::$ending $(($($place)*))?;
                Case { name: stringify!($name), trial, limits, output: $output.to_vec(), ending }
            }),*]
        };
    }
    conformance_table!(as_data)
}

impl Case {
    /// What the reference interpreter makes of `trial`, if it ends, with just the tape that it used.
    pub fn of(trial: Trial) -> Option<Self> {
        let limits = Limits {
            output: u64::MAX,
            ..oracle::LIMITS
        };
        let plain = oracle::observe(&trial.input, |host| {
            reference::run(&trial.code(), trial.rules, limits, host)
        });
        plain.ending.is_certain().then_some(Self {
            name: "generated",
            trial,
            limits: Limits {
                tape: plain.tape,
                ..Limits::RUN_TIME
            },
            output: plain.output,
            ending: plain.ending,
        })
    }
}

/// More cases: generated programs that end. Half have no tape to spare, and two in three have lost
/// their first reads, which lets a compiler run their start.
pub fn generated(count: usize) -> impl Iterator<Item = Case> {
    let case = |(at, mut trial): (usize, Trial)| {
        let reads = (trial.commands.iter_mut()).filter(|command| **command == Command::Read);
        for command in reads.take([0, 4, usize::MAX][at % 3]) {
            *command = Command::Decrement;
        }
        let mut case = Case::of(trial)?;
        if at % 2 == 0 {
            case.limits = Limits::RUN_TIME;
        }
        Some(case)
    };
    Focus::ALL.into_iter().flat_map(move |focus| {
        let trials = seeded::sample(seeded::trials(focus)).enumerate();
        trials.filter_map(case).take(count / Focus::ALL.len())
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
        thresholds: hasty(0),
    };
    (trial, options.limits(Limits::RUN_TIME))
}
