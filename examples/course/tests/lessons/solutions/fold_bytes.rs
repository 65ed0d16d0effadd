use course_macros::fold_bytes;

#[test]
fn any_byte_will_do() {
    const BYTES: &[u8; 2] = fold_bytes!(-.+.);
    assert_eq!(BYTES, &[255, 0]);
}
