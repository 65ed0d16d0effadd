//! The machine, as rules that rewrite one state to the next.

/// `step!(CELL CODE LEFT RIGHT INPUT OUTPUT)` runs `CODE` to its end.
#[macro_export]
macro_rules! step {
    // The end: each byte of the output is written as a number.
    ($cell:tt [$(Q $($skipped:tt)*)?] $left:tt $right:tt $input:tt
        [$([$a:tt $b:tt $c:tt $d:tt $e:tt $f:tt $g:tt $h:tt])*]) => {
        [$(($a | $b << 1 | $c << 2 | $d << 3 | $e << 4 | $f << 5 | $g << 6 | $h << 7) as u8),*]
    };

    // An empty stack gets a fresh cell, so the tape never ends.
    ($cell:tt $code:tt [] $($state:tt)*) => {
        step!($cell $code [[0 0 0 0 0 0 0 0]] $($state)*)
    };
    ($cell:tt $code:tt $left:tt [] $($io:tt)*) => {
        step!($cell $code $left [[0 0 0 0 0 0 0 0]] $($io)*)
    };
    ($cell:tt [R $($code:tt)*] [$($left:tt)*] [$next:tt $($right:tt)*] $($io:tt)*) => {
        step!($next [$($code)*] [$cell $($left)*] [$($right)*] $($io)*)
    };
    ($cell:tt [L $($code:tt)*] [$next:tt $($left:tt)*] [$($right:tt)*] $($io:tt)*) => {
        step!($next [$($code)*] [$($left)*] [$cell $($right)*] $($io)*)
    };

    ($cell:tt [(add $amount:tt) $($code:tt)*] $($state:tt)*) => {
        add!($cell $amount => { step [$($code)*] $($state)* })
    };
    ($cell:tt [A $($code:tt)*] $left:tt $right:tt $input:tt [$($output:tt)*]) => {
        step!($cell [$($code)*] $left $right $input [$($output)* $cell])
    };
    ($cell:tt [G $($code:tt)*] $left:tt $right:tt [$byte:tt $($input:tt)*] $output:tt) => {
        hex!($byte [] => { step [$($code)*] $left $right [$($input)*] $output })
    };
    ($cell:tt [G $($code:tt)*] $left:tt $right:tt [] $output:tt) => {
        step!([0 0 0 0 0 0 0 0] [$($code)*] $left $right [] $output)
    };

    ([0 0 0 0 0 0 0 0] [[$($body:tt)*] $($code:tt)*] $($state:tt)*) => {
        step!([0 0 0 0 0 0 0 0] [$($code)*] $($state)*)
    };
    ($cell:tt [[$($body:tt)*] $($code:tt)*] $($state:tt)*) => {
        step!($cell [$($body)* [$($body)*] $($code)*] $($state)*)
    };

    // The instructions that only the optimizer makes.
    ($cell:tt [(set $value:tt) $($code:tt)*] $($state:tt)*) => {
        step!($value [$($code)*] $($state)*)
    };
    ([0 0 0 0 0 0 0 0] [(scan $way:tt) $($code:tt)*] $($state:tt)*) => {
        step!([0 0 0 0 0 0 0 0] [$($code)*] $($state)*)
    };
    ($cell:tt [(scan R) $($code:tt)*] [$($left:tt)*] [$next:tt $($right:tt)*] $($io:tt)*) => {
        step!($next [(scan R) $($code)*] [$cell $($left)*] [$($right)*] $($io)*)
    };
    ($cell:tt [(scan L) $($code:tt)*] [$next:tt $($left:tt)*] [$($right:tt)*] $($io:tt)*) => {
        step!($next [(scan L) $($code)*] [$($left)*] [$cell $($right)*] $($io)*)
    };

    ($cell:tt [S $($code:tt)*] $left:tt $right:tt $input:tt $output:tt) => {
        compile_error!(concat!(
            "the machine stopped at `S`",
            "\n  cell: ", stringify!($cell),
            "\n  left: ", stringify!($left),
            "\n right: ", stringify!($right),
            "\n input: ", stringify!($input),
            "\noutput: ", stringify!($output),
        ))
    };
    ($cell:tt [$other:tt $($code:tt)*] $($state:tt)*) => {
        compile_error!(concat!("`", stringify!($other), "` is not a command"))
    };
}

/// Runs finished code on a blank tape.
#[macro_export]
macro_rules! start {
    ($code:tt $input:tt) => { step!([0 0 0 0 0 0 0 0] $code [] [] $input []) };
}
