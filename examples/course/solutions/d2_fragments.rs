#[macro_export]
macro_rules! setting {
    ($visibility:vis $name:ident: $type:ty = $value:expr) => {
        $visibility fn $name() -> $type {
            $value
        }
    };
}
