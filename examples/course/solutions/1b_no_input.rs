#[macro_export]
macro_rules! output_of {
    ($($token:tt)*) => {{
        $( $crate::refuse_input!($token); )*
        course::translate!($($token)*)(b"")
    }};
}

/// Expands to nothing, unless the token tree holds a `,`.
#[macro_export]
macro_rules! refuse_input {
    (,) => { compile_error!("this program has no input to read") };
    ([$($body:tt)*]) => { $( $crate::refuse_input!($body); )* };
    ($other:tt) => {};
}
