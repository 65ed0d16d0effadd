//! basm by line.

use bf_engine::options::Lang::Basm;
use bf_engine::{Cells, Rules};

use crate::traced::Traced;

#[test]
fn a_loop_a_branch_and_a_call() {
    let text = "\
[@ADD cell amount] [
    INCR cell amount;
]
[main] [
    ALIS count 0; ALIS total 1; ALIS flag 2;
    INCR count 2;
    WHNE count 0 [
        ADD total 5;
        DECR count 1;
    ];
    WHNE flag 0 [
        ZERO total;
    ];
    WHNE flag 1 [
        INCR flag 1;
    ];
]";
    let main = |line, count, total, flag| {
        format!(
            "{line}: count = {count} (cell 0), total = {total} (cell 1), flag = {flag} (cell 2)"
        )
    };
    Traced::new(Basm, text).check(&[
        &main("6", 0, 0, 0),
        &main("7", 2, 0, 0),
        &main("8", 2, 0, 0),
        "2 ADD@8: cell = 0 (cell 1), amount = 5",
        &main("9", 2, 5, 0),
        &main("7", 1, 5, 0),
        &main("8", 1, 5, 0),
        "2 ADD@8: cell = 5 (cell 1), amount = 5",
        &main("9", 1, 10, 0),
        &main("7", 0, 10, 0),
        &main("11", 0, 10, 0),
        &main("14", 0, 10, 0),
        &main("15", 0, 10, 0),
        &main("14", 0, 10, 1),
        &main("end", 0, 10, 1),
    ]);
}

#[test]
fn no_line_is_merged_and_a_loop_shows_the_true_value() {
    let text = "\
[main] [
    INCR 0 'a';
    WHNE 0 'c' [ OUT 0; INCR 0 1; ];
    ZERO 0;
    INCR 0 253;
    ZERO 0;
]";
    Traced::new(Basm, text).check(&[
        "2: cell 0 = 0",
        "3: cell 0 = 97",
        "3: cell 0 = 98",
        "3: cell 0 = 99",
        "4: cell 0 = 99",
        "5: cell 0 = 0",
        "6: cell 0 = 253",
        "end: cell 0 = 0",
    ]);
}

#[test]
fn a_stop_sees_the_aliases_of_where_it_is_written() {
    let text = "\
[setup] [ ALIS step 2; ]
[@ONCE [body]] [
    INLN [body];
]
[main] [
    ALIS a 0;
    [ ALIS a 1; INCR a step; ]
    ONCE [
        INCR a step;
    ];
]";
    Traced::new(Basm, text).check(&[
        "7: step = 2, a = 0 (cell 1)",
        "8: step = 2, a = 0 (cell 0)",
        "3 ONCE@8: step = 2",
        "9 ONCE@8: step = 2, a = 0 (cell 0)",
        "end: step = 2, a = 2 (cell 0)",
    ]);
}

#[test]
fn addresses_move_with_the_frame_and_cells_may_be_wide() {
    let text = "\
[main] [
    ALIS here 0; ALIS next here+1;
    INCR here 300; INCR next 400;
    WHNE here 0 [ BBOX next; ASUM here; ];
]";
    let rules = Rules {
        cells: Cells::U16,
        ..Rules::default()
    };
    Traced {
        rules,
        ..Traced::new(Basm, text)
    }
    .check(&[
        "3: here = 0 (cell 0), next = 0 (cell 1)",
        "4: here = 300 (cell 0), next = 400 (cell 1)",
        "4: here = 400 (cell 0), next = 0 (cell 1)",
        "4: here = 0 (cell 0), next = 0 (cell 1)",
        "end: here = 0 (cell 0), next = 0 (cell 1)",
    ]);
}
