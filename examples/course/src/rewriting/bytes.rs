//! Bytes as eight tokens, the lowest bit first.

/// `add!(A B => { then saved… })` goes on as `then!(SUM saved…)`.
#[macro_export]
macro_rules! add {
    ($a:tt $b:tt => $then:tt) => { add!(0 $a $b [] $then) };

    // A full adder: the carry, the bits left of each byte, and the sum so far.
    (0 [0 $($a:tt)*] [0 $($b:tt)*] [$($s:tt)*] $then:tt) => { add!(0 [$($a)*] [$($b)*] [$($s)* 0] $then) };
    (0 [0 $($a:tt)*] [1 $($b:tt)*] [$($s:tt)*] $then:tt) => { add!(0 [$($a)*] [$($b)*] [$($s)* 1] $then) };
    (0 [1 $($a:tt)*] [0 $($b:tt)*] [$($s:tt)*] $then:tt) => { add!(0 [$($a)*] [$($b)*] [$($s)* 1] $then) };
    (0 [1 $($a:tt)*] [1 $($b:tt)*] [$($s:tt)*] $then:tt) => { add!(1 [$($a)*] [$($b)*] [$($s)* 0] $then) };
    (1 [0 $($a:tt)*] [0 $($b:tt)*] [$($s:tt)*] $then:tt) => { add!(0 [$($a)*] [$($b)*] [$($s)* 1] $then) };
    (1 [0 $($a:tt)*] [1 $($b:tt)*] [$($s:tt)*] $then:tt) => { add!(1 [$($a)*] [$($b)*] [$($s)* 0] $then) };
    (1 [1 $($a:tt)*] [0 $($b:tt)*] [$($s:tt)*] $then:tt) => { add!(1 [$($a)*] [$($b)*] [$($s)* 0] $then) };
    (1 [1 $($a:tt)*] [1 $($b:tt)*] [$($s:tt)*] $then:tt) => { add!(1 [$($a)*] [$($b)*] [$($s)* 1] $then) };

    // The last carry is dropped, so cells wrap around.
    ($carry:tt [] [] $sum:tt { $then:ident $($saved:tt)* }) => { $then!($sum $($saved)*) };
}

/// `hex!([4 8] [] => { then saved… })` goes on as `then!([0 0 0 1 0 0 1 0] saved…)`.
#[macro_export]
macro_rules! hex {
    ([] $bits:tt => { $then:ident $($saved:tt)* }) => { $then!($bits $($saved)*) };
    ([0 $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [0 0 0 0 $($bits)*] => $then) };
    ([1 $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [1 0 0 0 $($bits)*] => $then) };
    ([2 $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [0 1 0 0 $($bits)*] => $then) };
    ([3 $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [1 1 0 0 $($bits)*] => $then) };
    ([4 $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [0 0 1 0 $($bits)*] => $then) };
    ([5 $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [1 0 1 0 $($bits)*] => $then) };
    ([6 $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [0 1 1 0 $($bits)*] => $then) };
    ([7 $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [1 1 1 0 $($bits)*] => $then) };
    ([8 $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [0 0 0 1 $($bits)*] => $then) };
    ([9 $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [1 0 0 1 $($bits)*] => $then) };
    ([a $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [0 1 0 1 $($bits)*] => $then) };
    ([b $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [1 1 0 1 $($bits)*] => $then) };
    ([c $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [0 0 1 1 $($bits)*] => $then) };
    ([d $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [1 0 1 1 $($bits)*] => $then) };
    ([e $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [0 1 1 1 $($bits)*] => $then) };
    ([f $($rest:tt)*] [$($bits:tt)*] => $then:tt) => { hex!([$($rest)*] [1 1 1 1 $($bits)*] => $then) };
}
