//! With the default options, an ordinary mistake fails and names its cause.

use brainfold::script::{Cells, ErrorKind, Options, Read};

use crate::run;

#[test]
fn a_text_for_other_options_is_refused() {
    let wide = "#!/usr/bin/env -S brainfold run --cells u16\n-.";
    for (text, fix) in [
        ("println(6 * 7)", "`lang = pythonic`"),
        ("RADII", "`lang = letters`"),
        ("hello.b", "`Script::open`"),
        (wide, "`cells = u16`"),
    ] {
        let error = run(text, Options::default(), b"").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Source);
        assert!(error.report().contains(fix), "{error:?}");
    }
    assert_eq!(
        run(wide, Options::default().cells(Cells::U16), b"").unwrap(),
        [255]
    );
}

#[test]
fn decimal_input_is_numbers_that_fit() {
    let read = |input: &str| {
        run(
            ",.,.",
            Options::default().read(Read::Decimal),
            input.as_bytes(),
        )
    };
    for wrong in ["1000", "1.5"] {
        assert_eq!(read(wrong).unwrap_err().kind(), ErrorKind::BadNumber);
    }
    assert_eq!(read("\u{feff}3,4").unwrap(), [3, 4]);
}
