#[macro_export]
macro_rules! exactly {
    ($code:expr, $input:expr) => {{
        const OUTPUT: course::constant::Output = course::constant::evaluate($code, $input);
        const BYTES: [u8; OUTPUT.as_bytes().len()] = *OUTPUT.as_bytes().first_chunk().unwrap();
        BYTES
    }};
}
