#[macro_export]
macro_rules! pairs {
    ($($group:expr => [$($item:expr),*]),*) => {
        vec![$( $( ($group, $item), )* )*]
    };
}
