//! Lists and bytes as types.

pub struct Nil;
pub struct Cons<Head, Tail>(Head, Tail);

/// `list![X, Y]` is `Cons<X, Cons<Y, Nil>>`.
#[macro_export]
macro_rules! list {
    () => { $crate::types::Nil };
    ($head:ty $(, $tail:ty)* $(,)?) => { $crate::types::Cons<$head, $crate::list![$($tail),*]> };
}

/// A byte, written as the character with its code so that errors are readable.
pub struct Byte<const CODE: char>;
pub type Zero = Byte<'\0'>;

/// Splits a list. An empty one gives zeros forever.
pub trait Pop {
    type Top;
    type Rest;
}

impl Pop for Nil {
    type Top = Zero;
    type Rest = Nil;
}

impl<Head, Tail> Pop for Cons<Head, Tail> {
    type Top = Head;
    type Rest = Tail;
}

/// All the arithmetic that Brainfuck needs.
pub trait Count {
    type Up;
    type Down;
    type IsZero;
}

pub struct Bool<const VALUE: bool>;

/// Implements `Count` for every code that is `$code` plus some of the `$bit`s.
macro_rules! count {
    ($code:expr;) => {
        impl Count for Byte<{ $code as char }> {
            type Up = Byte<{ $code.wrapping_add(1) as char }>;
            type Down = Byte<{ $code.wrapping_sub(1) as char }>;
            type IsZero = Bool<{ $code == 0 }>;
        }
    };
    ($code:expr; $bit:literal $($lower:literal)*) => {
        count!($code; $($lower)*);
        count!($code + $bit; $($lower)*);
    };
}

count!(0u8; 128 64 32 16 8 4 2 1);
