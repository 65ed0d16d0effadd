#[macro_export]
macro_rules! grid {
    ($value:expr; $length:expr) => { vec![$value; $length] };
    ($value:expr; $length:expr, $($inner:expr),+) => {
        vec![$crate::grid![$value; $($inner),+]; $length]
    };
}
