#[macro_export]
macro_rules! negate {
    ([0 $($bits:tt)*] [$($flipped:tt)*] => $then:tt) => {
        negate!([$($bits)*] [$($flipped)* 1] => $then)
    };
    ([1 $($bits:tt)*] [$($flipped:tt)*] => $then:tt) => {
        negate!([$($bits)*] [$($flipped)* 0] => $then)
    };
    ([] $flipped:tt => $then:tt) => { add!($flipped [1 0 0 0 0 0 0 0] => $then) };
}
