//! The expansion stands where only a literal can, even when it tracks a file or a variable.

use brainfold::{bf, bf_bytes};

#[test]
fn in_concat() {
    assert_eq!(concat!("<", bf!(input = "a"; ,.), ">"), "<a>");
    assert_eq!(
        concat!("<", bf!(include_str!("files/two.b")), ">"),
        "<\x02>"
    );
    assert_eq!(concat!(bf!(input = env!("CARGO_PKG_NAME"); ,.)), "b");
}

#[test]
fn as_a_pattern() {
    assert!(matches!("a", bf!(input = "a"; ,.)));
    assert!(matches!("\x02", bf!(include_str!("files/two.b"))));
    assert!(matches!(&[255][..], bf_bytes!(-.)));
}

#[test]
fn as_a_format_string() {
    assert_eq!(format!(bf!(input = "{}"; ,[.,]), 1), "1");
    assert_eq!(
        format!(
            bf!(input = "{}"; concat!(",[.,]", include_str!("files/two.b"))),
            1
        ),
        "1\x02"
    );
}

#[test]
fn as_documentation_and_in_constants() {
    #[doc = bf!(input = "Two."; ,[.,])]
    #[doc = bf!(include_str!("files/two.b"))]
    const TWO: [u8; bf_bytes!(include_str!("files/two.b")).len()] =
        *bf_bytes!(include_str!("files/two.b"));
    assert_eq!(TWO, [2]);
}
