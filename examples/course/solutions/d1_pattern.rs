#[macro_export]
macro_rules! seconds {
    (per day) => { 24 * 60 * 60 };
}
