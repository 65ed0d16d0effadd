//! Option names and values.

use bf_engine::options::{Choice, Lang, Name, Options, Spelling, count};
use bf_engine::{Cells, Rules};

#[test]
fn a_slip_names_the_nearest_option() {
    let slips = [
        ("cell", "cells"),
        ("EOF", "eof"),
        ("steps", "max_steps"),
        ("inptu", "input"),
        ("language", "lang"),
        ("maxtape", "max_tape"),
    ];
    for (slip, meant) in slips {
        assert_eq!(
            Name::parse(slip).unwrap_err().help.unwrap(),
            format!("did you mean `{meant}`?")
        );
    }
    assert_eq!(Name::parse("colour").unwrap_err().help, None);
    assert_eq!(
        Cells::parse("16").unwrap_err().help.unwrap(),
        "did you mean `u16`?"
    );
}

#[test]
fn counts_are_rust_integers() {
    for text in ["1000", "1_000", "0x3e8", "0o1750", "0b11_1110_1000"] {
        assert_eq!(count(Name::MaxSteps, text), Ok(1000));
    }
    for text in ["", "-1", "1e3", "1.0", "ten", "é", "18446744073709551616"] {
        assert!(count(Name::MaxSteps, text).is_err(), "{text}");
    }
}

#[test]
fn an_extension_in_any_case_sets_the_default_language() {
    let lang = |files: &[&str]| {
        Options::default()
            .lang(files, Spelling::Flag)
            .map_err(|conflict| conflict.diagnostic.cause)
    };
    assert_eq!(lang(&["a.b"]), Ok(Lang::Bf));
    assert_eq!(lang(&["A.BASM"]), Ok(Lang::Basm));
    assert_eq!(lang(&["notes.txt", "a.Bfx", "b.bfx"]), Ok(Lang::BrainFix));
    assert_eq!(
        lang(&["a.bfun", "b.bfasm"]).unwrap_err(),
        "the files are in different languages"
    );

    let asked = Options {
        lang: Some(Lang::Letters),
        ..Options::default()
    };
    assert_eq!(asked.lang(&["a.basm"], Spelling::Flag), Ok(Lang::Letters));
}

#[test]
fn a_language_with_a_fixed_machine_refuses_only_other_values() {
    let mut options = Options::default();
    options.set(Name::Cells, "u8").unwrap();
    assert_eq!(
        options.rules(Lang::Pythonic, Spelling::Flag),
        Ok(Rules::default())
    );

    options.set(Name::Eof, "max").unwrap();
    assert!(options.rules(Lang::Basm, Spelling::Flag).is_ok());
    let conflict = options.rules(Lang::BrainFix, Spelling::Flag).unwrap_err();
    assert_eq!(conflict.name, Some(Name::Eof));
    assert_eq!(conflict.diagnostic.cause, "`brainfix` needs `--eof zero`");
}
