//! The engine's own work is paid for, and what takes longer is charged more.

use bf_engine::limits::Limits;
use bf_engine::{Cells, Rules, Settings, Thresholds};
use bf_trials::oracle::{self, Ending, Seen};
use bf_trials::programs::Trial;
use bf_trials::thresholds::hasty;

fn run(text: &str, cells: Cells, thresholds: Thresholds) -> Seen {
    let rules = Rules {
        cells,
        ..Rules::default()
    };
    let settings = Settings::compile_time(rules, Limits::COMPILE_TIME).with(thresholds);
    let seen = oracle::on_every_backend(&Trial::written(text, rules, b""), settings);
    assert_eq!(seen.ending, Ending::Finished);
    seen
}

/// Loops that turn hot from the inside out, each of which holds all those before.
fn nested_hot_loops(depth: usize) -> String {
    let [row, open, close] = ["->", "[>", "<-]"].map(|part| part.repeat(depth));
    format!(">{row}<[<]>{open}{close}").repeat(4)
}

#[test]
fn compiling_waits_for_the_steps_that_pay_for_it() {
    let text = nested_hot_loops(40);
    let superblocks = |first_events, event_steps| {
        let thresholds = Thresholds {
            first_events,
            event_steps,
            ..Thresholds::USUAL
        };
        let compiled = run(&text, Cells::U8, thresholds).compiled;
        compiled.roots + compiled.branches
    };
    let [unpaid, earning, free] =
        [(0, u32::MAX), (0, 16), (0, 0)].map(|it| superblocks(it.0, it.1));
    assert!(
        unpaid <= 1 && 1 < earning && earning < free,
        "{earning} {free}"
    );
}

#[test]
fn a_long_run_is_charged_for_the_time_of_cold_code() {
    let steps = |first_milestone| {
        let thresholds = Thresholds {
            warm_up: u32::MAX,
            first_milestone,
            ..Thresholds::USUAL
        };
        run("-[>-[>[>]<-]<-]", Cells::U8, thresholds).steps
    };
    assert!(steps(100) > 50 * steps(u32::MAX));
}

/// The code is hot before the tape is long, so it must be priced anew.
#[test]
fn a_hop_costs_more_on_a_tape_that_outgrows_the_cache() {
    let [on, back] = [">", "<"].map(|way| way.repeat(64));
    let steps_per_hop = |walk: &str, hundreds: usize| {
        let lay = format!("{}[[-{on}+{back}]+{on}-]", "+".repeat(100)).repeat(hundreds);
        let steps = |turns: usize| {
            let (count, counted) = (format!("{on}{on}+{back}{back}"), format!("{on}{on}-."));
            let turn = format!("{back}{back}{back}{walk}{on}[{on}]{counted}");
            let text = format!("{on}{lay}{}{on}{on}[{turn}]", count.repeat(turns));
            run(&text, Cells::U32, Thresholds::USUAL).steps
        };
        (steps(120) - steps(100)) / (20 * 200 * hundreds as u64)
    };
    for walk in [format!("[{back}]"), format!("[>+<{back}]")] {
        let (short, long) = (steps_per_hop(&walk, 2), steps_per_hop(&walk, 330));
        assert!(short <= 10 && long >= 3 * short, "{short} {long}");
    }
}

#[test]
fn a_product_costs_more_than_a_sum() {
    let steps = |factor| {
        let times = "+".repeat(factor);
        let mix = format!(">[->{times}>+<<]>>[-<<+>>]<[-<{times}>>+<]>[-<+>]<<<").repeat(30);
        let text = format!(">+<{}[{mix}>.<-]", "+".repeat(1000));
        run(&text, Cells::U32, hasty(0)).steps
    };
    assert!(steps(7) > 3 * steps(1));
}

#[test]
fn writes_and_scans_cost_more_where_cells_may_crowd_the_cache() {
    let steps_per_cell = |gap| {
        let [on, back] = [">", "<"].map(|way| way.repeat(gap));
        let row = format!("{on}+").repeat(64) + &back.repeat(64);
        let scans = format!("{on}{row}{back}-[{on}{on}[{on}],{back}[{back}]{back}.-]");
        [format!("-[{row}.-]"), scans]
            .map(|text| run(&text, Cells::U8, hasty(0)).steps / (255 * 64))
    };
    let ([write, scan], [far_write, far_scan]) = (steps_per_cell(1), steps_per_cell(4096));
    assert!(write >= 1 && far_write > 40, "{write} {far_write}");
    assert!(scan <= 1 && far_scan >= 16, "{scan} {far_scan}");
}

#[test]
fn an_instruction_costs_more_among_more_than_the_processor_remembers() {
    let never_renewed = Thresholds {
        first_milestone: u32::MAX,
        ..hasty(0)
    };
    let steps_per_row = |rows: usize| {
        let steps = |turns| {
            let body = (">+".repeat(50) + &"<".repeat(50)).repeat(rows);
            let text = format!("{}[{body}.-]", "+".repeat(turns));
            run(&text, Cells::U8, never_renewed).steps
        };
        (steps(30) - steps(20)) / rows as u64
    };
    let (few, many) = (steps_per_row(20), steps_per_row(500));
    assert!(2 * many > 3 * few, "{few} {many}");
}
