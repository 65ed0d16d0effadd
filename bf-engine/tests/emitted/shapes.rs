//! Programs made of the shapes that emitted code has forms for, and of near misses.

use bf_engine::{Cells, Overflow, Rules};
use bf_trials::conformance::Case;
use bf_trials::programs::Trial;
use bf_trials::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Programs that end, each with just the tape that it uses.
pub fn cases() -> impl Iterator<Item = Case> {
    let pieces = vec(prop_oneof![branches(), round_trip(), travel()], 1..3);
    let rules = (
        select(&[Cells::U8, Cells::U8, Cells::U16, Cells::U32][..]),
        prop_oneof![9 => Just(Overflow::Wrap), 1 => Just(Overflow::Saturate)],
    );
    let programs = (pieces, any::<bool>(), rules, vec(0..4_u8, 64));
    seeded::sample(programs).filter_map(|(pieces, is_mirrored, (cells, overflow), input)| {
        // A wrong cell or head must show even if the program never prints it.
        let mut text = format!("{}{}{}", pieces.concat(), go(-6), "O>".repeat(20));
        if is_mirrored {
            text = text.replace('<', "l").replace('>', "<").replace('l', ">");
        }
        let rules = Rules {
            cells,
            overflow,
            ..Rules::default()
        };
        Case::of(Trial::written(&text, rules, &input))
    })
}

fn go(distance: i32) -> String {
    let command = if distance < 0 { "<" } else { ">" };
    command.repeat(distance.unsigned_abs() as usize)
}

/// `text`, that far from the head.
fn at(distance: i32, text: &str) -> String {
    format!("{}{text}{}", go(distance), go(-distance))
}

fn update() -> impl Strategy<Value = String> {
    let texts = ["+", "-", "++", "[-]", "[-]+", "[->+<]", "[->>>++<<<]"];
    (-3..7, select(texts.to_vec())).prop_map(|(cell, text)| at(cell, text))
}

/// `>+<[>-]>[->]<<`, with scratch cells that may be dirty, in loops and in itself.
fn branches() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![3 => update(), 1 => select(&["", "O", ",", "-"][..]).prop_map_into()];
    let nested = leaf.prop_recursive(3, 8, 3, |inner| {
        let flags = select(&[">[-]+>[-]<<", ">[-]+>[-]<<", ">+<", ">[-]+<"][..]);
        let branch = (flags, inner.clone(), inner.clone(), 0..3);
        prop_oneof![
            4 => branch.prop_map(|(flags, then, otherwise, form)| {
                let (then, otherwise) = (at(3, &then), at(2, &otherwise));
                match form {
                    // It leaves in its flag whether both cells of a pair are zero.
                    0 => format!("{flags}[>-]>[->+>[<-]<[<]>[-<+>]>]<<"),
                    _ => format!("{flags}[{then}>-]>[{otherwise}->]<<"),
                }
            }),
            2 => inner.clone().prop_map(|body| format!(",[->{body}<]")),
            2 => vec(inner, 2..4).prop_map(|parts| parts.concat()),
        ]
    });
    nested.prop_map(|body| format!(">,>>>,<<<<,[->{body}<]"))
}

/// `[->[>>>]>+<<<<[<<<]>>]`, or the same between two marks, on a trail as long as the input says.
/// It may start part of the way along, and then its first turn does not end where it began.
fn round_trip() -> impl Strategy<Value = String> {
    let scans = select(&[("[", "]", "[", "]"), ("++[--", "++]--", "+[-", "+]-")][..]);
    let additions = || vec((0..6, select(&["+", "--"][..])), 1..3);
    let steps = select(&[("-", ""), ("", "-"), ("---", ""), ("+", "--")][..]);
    let ends = (additions(), additions(), any::<bool>(), steps);
    let (turn, along) = (select(&[1, 1, 1, 0, 2][..]), select(&[0, 0, 1, 2][..]));
    (3..7, 1..3, scans, ends, turn, along).prop_map(|(stride, counter, scans, ends, turn, along)| {
        let (right, left) = (go(stride), go(-stride));
        let (near, far, adds_first, (first_step, last_step)) = ends;
        let add = |cells: Vec<(i32, &str)>| -> String {
            let add = |&(cell, text): &(i32, &str)| at(cell - 2 * stride * (cell % 2), text);
            cells.iter().map(add).collect()
        };
        let marks = if scans.0 == "[" { ["", ""] } else { ["-", "--"] };
        let trail = format!(
            "{}{right},[[-{right}+{left}]+{right}-]{}{left}{}{left}{}",
            marks[0], marks[1], scans.2, scans.3
        );
        let out = format!("{}{}{right}{}", go(turn * stride), scans.0, scans.1);
        let back = format!("{}{}{left}{}", go(-turn * stride), scans.2, scans.3);
        let trip = match (adds_first, add(near), add(far)) {
            (true, near, far) => format!("{near}{out}{far}{back}"),
            (false, near, far) => format!("{out}{far}{back}{near}"),
        };
        let (there, here, start) = (go(counter), go(-counter), go(along * stride));
        format!("{trail}{there},{start},[->+++<]>[-<+>]<[{first_step}{here}{trip}{there}{last_step}]")
    })
}

/// `[->>]` or `[>[->+<]>]`, along a row of up to twelve cells.
fn travel() -> impl Strategy<Value = String> {
    (1..5, 0..13, vec(update(), 1..3)).prop_map(|(stride, length, turn)| {
        let row = format!(",+{}", go(stride)).repeat(length as usize);
        format!("{row}{}[{}{}]", go(-stride), turn.concat(), go(-stride))
    })
}
