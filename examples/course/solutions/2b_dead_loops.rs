#[macro_export]
macro_rules! dead_loops {
    // Back from a loop, with its new body in front.
    ($body:tt resume $todo:tt [$($done:tt)*] => $then:tt) => {
        dead_loops!($todo [$($done)* $body] => $then)
    };
    ([[$($first:tt)*] [$($dead:tt)*] $($todo:tt)*] $($state:tt)*) => {
        dead_loops!([[$($first)*] $($todo)*] $($state)*)
    };
    // Into a loop: the rest of the work waits in the continuation.
    ([[$($body:tt)*] $($todo:tt)*] $($state:tt)*) => {
        dead_loops!([$($body)*] [] => { dead_loops resume [$($todo)*] $($state)* })
    };
    ([$other:tt $($todo:tt)*] [$($done:tt)*] => $then:tt) => {
        dead_loops!([$($todo)*] [$($done)* $other] => $then)
    };
    ([] $done:tt => { $then:ident $($saved:tt)* }) => { $then!($done $($saved)*) };
}
