//! From letters to the machine's code. Each pass is `pass!(TODO DONE => CONTINUATION)`.

/// Pairs `B` with `E`: `R B L E` becomes `R [L]`. The code around an open loop waits on a stack.
#[macro_export]
macro_rules! nest {
    ([B $($todo:tt)*] $done:tt $([$($outer:tt)*])* => $then:tt) => {
        nest!([$($todo)*] [] $done $([$($outer)*])* => $then)
    };
    ([E $($todo:tt)*] $body:tt [$($done:tt)*] $([$($outer:tt)*])* => $then:tt) => {
        nest!([$($todo)*] [$($done)* $body] $([$($outer)*])* => $then)
    };
    ([E $($todo:tt)*] $($state:tt)*) => { compile_error!("an `E` closes no loop") };
    ([$other:tt $($todo:tt)*] [$($done:tt)*] $($state:tt)*) => {
        nest!([$($todo)*] [$($done)* $other] $($state)*)
    };
    ([] $done:tt => { $then:ident $($saved:tt)* }) => { $then!($done $($saved)*) };
    ([] $($state:tt)*) => { compile_error!("a `B` is never closed") };
}

/// Sums each run of `I` and `D`: `I I D I` becomes `(add [0 1 0 0 0 0 0 0])`.
#[macro_export]
macro_rules! sum {
    ([I $($todo:tt)*] $($state:tt)*) => { sum!([1 0 0 0 0 0 0 0] run [$($todo)*] $($state)*) };
    ([D $($todo:tt)*] $($state:tt)*) => { sum!([1 1 1 1 1 1 1 1] run [$($todo)*] $($state)*) };

    // Inside a run, its total comes first.
    ($total:tt run [I $($todo:tt)*] $($state:tt)*) => {
        add!($total [1 0 0 0 0 0 0 0] => { sum run [$($todo)*] $($state)* })
    };
    ($total:tt run [D $($todo:tt)*] $($state:tt)*) => {
        add!($total [1 1 1 1 1 1 1 1] => { sum run [$($todo)*] $($state)* })
    };
    ($total:tt run $todo:tt [$($done:tt)*] => $then:tt) => {
        sum!($todo [$($done)* (add $total)] => $then)
    };

    ([$other:tt $($todo:tt)*] [$($done:tt)*] => $then:tt) => {
        sum!([$($todo)*] [$($done)* $other] => $then)
    };
    ([] $done:tt => { $then:ident $($saved:tt)* }) => { $then!($done $($saved)*) };
}

/// Replaces the loops that clear a cell or look for a zero.
#[macro_export]
macro_rules! idioms {
    ([B (add [1 $($high:tt)*]) E $($todo:tt)*] [$($done:tt)*] => $then:tt) => {
        idioms!([$($todo)*] [$($done)* (set [0 0 0 0 0 0 0 0])] => $then)
    };
    ([B R E $($todo:tt)*] [$($done:tt)*] => $then:tt) => {
        idioms!([$($todo)*] [$($done)* (scan R)] => $then)
    };
    ([B L E $($todo:tt)*] [$($done:tt)*] => $then:tt) => {
        idioms!([$($todo)*] [$($done)* (scan L)] => $then)
    };
    ([$other:tt $($todo:tt)*] [$($done:tt)*] => $then:tt) => {
        idioms!([$($todo)*] [$($done)* $other] => $then)
    };
    ([] $done:tt => { $then:ident $($saved:tt)* }) => { $then!($done $($saved)*) };
}

/// Makes one instruction, or none, of two neighbours.
#[macro_export]
macro_rules! merge {
    ([R L $($todo:tt)*] $($state:tt)*) => { merge!([$($todo)*] $($state)*) };
    ([L R $($todo:tt)*] $($state:tt)*) => { merge!([$($todo)*] $($state)*) };
    ([(add $lost:tt) (set $value:tt) $($todo:tt)*] $($state:tt)*) => {
        merge!([(set $value) $($todo)*] $($state)*)
    };
    ([(set [0 0 0 0 0 0 0 0]) (add $value:tt) $($todo:tt)*] $($state:tt)*) => {
        merge!([(set $value) $($todo)*] $($state)*)
    };
    ([$other:tt $($todo:tt)*] [$($done:tt)*] => $then:tt) => {
        merge!([$($todo)*] [$($done)* $other] => $then)
    };
    ([] $done:tt => { $then:ident $($saved:tt)* }) => { $then!($done $($saved)*) };
}
