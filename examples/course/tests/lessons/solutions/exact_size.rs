use course::constant::{Output, evaluate};

macro_rules! exactly {
    ($code:expr, $input:expr) => {{
        const OUTPUT: Output = evaluate($code, $input);
        const BYTES: [u8; OUTPUT.as_bytes().len()] = *OUTPUT.as_bytes().first_chunk().unwrap();
        BYTES
    }};
}

#[test]
fn keeps_the_output_and_no_spare_room() {
    static NAME: [u8; 3] = exactly!(b",[+.,]", b"HAL");
    assert_eq!(&NAME, b"IBM");
}
