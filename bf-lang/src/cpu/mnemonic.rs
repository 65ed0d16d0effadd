//! The instructions, and the operands that each takes.

/// What an instruction does with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Reads it, and it may be a number.
    Value,
    /// Reads it, and it must be a name.
    Name,
    /// Replaces it.
    Written,
    /// Reads it and then replaces it.
    Updated,
}

impl Role {
    pub fn writes(self) -> bool {
        matches!(self, Self::Written | Self::Updated)
    }
}

macro_rules! mnemonics {
    ($($variant:ident $text:literal [$($role:ident),*];)*) => {
        /// An instruction's name. Those spelled with a dot are for the compiler's output, and leave
        /// any result in `e0`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Mnemonic {
            $($variant,)*
        }

        impl Mnemonic {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn parse(text: &str) -> Option<Self> {
                match text {
                    $($text => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub fn text(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }

            pub fn roles(self) -> &'static [Role] {
                match self {
                    $(Self::$variant => &[$(Role::$role),*],)*
                }
            }
        }
    };
}

mnemonics! {
    Noop "noop" [];
    Dbg "dbg" [];
    End "end" [];
    Jp "jp" [Name];
    Jpif "jpif" [Name, Value];
    Jpz "jpz" [Name, Value];
    Call "call" [Value];
    Ret "ret" [Value];
    Mov "mov" [Written, Value];
    Get "get" [Written, Name];
    Set "set" [Name, Value];
    Getf "getf" [Written, Name];
    Setf "setf" [Updated, Value];
    Push "push" [Value];
    Pop "pop" [Written];
    Inc "inc" [Updated];
    Dec "dec" [Updated];
    Neg "neg" [Updated];
    Add "add" [Updated, Value];
    Sub "sub" [Updated, Value];
    Mul "mul" [Updated, Value];
    Lshift "lshift" [Updated, Value];
    Rshift "rshift" [Updated, Value];
    Norm "norm" [Updated];
    Not "not" [Updated];
    Zcmp "zcmp" [Value];
    Cmp "cmp" [Value, Value];
    Streq "streq" [Name, Name];
    Out "out" [Value];
    Outnum "outnum" [Value];
    Outstr "outstr" [Name];
    In "in" [Updated];
    Sum ".add" [Value, Value];
    Difference ".sub" [Value, Value];
    Product ".mul" [Value, Value];
    Quotient ".div" [Value, Value];
    Remainder ".mod" [Value, Value];
    Divisor ".divisor" [Value];
    And ".and" [Value, Value];
    Or ".or" [Value, Value];
    Xor ".xor" [Value, Value];
    ShiftLeft ".shl" [Value, Value];
    ShiftRight ".shr" [Value, Value];
    Load ".load" [Value, Value];
    Store ".store" [Value, Value];
    Class ".class" [Value];
    IfLess ".lt" [Value, Value];
    IfAtMost ".le" [Value, Value];
    IfEqual ".eq" [Value, Value];
    IfUnequal ".ne" [Value, Value];
    IfAtLeast ".ge" [Value, Value];
    IfGreater ".gt" [Value, Value];
    IfSignedLess ".slt" [Value, Value];
    IfSignedAtMost ".sle" [Value, Value];
    IfSignedAtLeast ".sge" [Value, Value];
    IfSignedGreater ".sgt" [Value, Value];
    IfTagged ".is" [Value, Value];
    IfNotTagged ".isnt" [Value, Value];
    LoadBack ".back" [Value, Value];
    Return ".ret" [Value];
    ReturnPast ".skip" [];
    Height ".height" [];
    Peek ".peek" [Value];
    Clear ".clear" [Value, Value];
    Copy ".copy" [Value, Value];
    WriteBytes ".write" [Value, Value];
    LimbSum ".split" [Value];
    LimbProduct ".wide" [Value, Value];
    LimbQuotient ".narrow" [Value, Value];
    CheckedSum ".checked_add" [Value, Value];
    CheckedSumInPlace ".checked_iadd" [Value, Value];
    CheckedDifference ".checked_sub" [Value, Value];
    CheckedProduct ".checked_mul" [Value, Value];
    CheckedProductInPlace ".checked_imul" [Value, Value];
    CheckedScale ".checked_scale" [Value, Value];
    CheckedQuotient ".checked_div" [Value, Value];
    CheckedRemainder ".checked_mod" [Value, Value];
    CheckedAnd ".checked_and" [Value, Value];
    CheckedOr ".checked_or" [Value, Value];
    CheckedXor ".checked_xor" [Value, Value];
    CheckedShiftRight ".checked_shr" [Value, Value];
    CheckedLess ".checked_lt" [Value, Value];
    CheckedAtLeast ".checked_ge" [Value, Value];
    CheckedEqual ".checked_eq" [Value, Value];
    CheckedUnequal ".checked_ne" [Value, Value];
    CheckedTrue ".checked_true" [Value];
    CheckedFalse ".checked_false" [Value];
    CheckedPrint ".checked_print" [Value];
    CheckedItem ".checked_item" [Value, Value];
    CheckedNext ".checked_next" [Value, Value];
}

impl Mnemonic {
    /// Whether its first operand says where to go on.
    pub fn jumps(self) -> bool {
        matches!(self, Self::Jp | Self::Jpif | Self::Jpz | Self::Call)
    }

    /// Whether it goes back to an address that it takes from the stack.
    pub fn returns(self) -> bool {
        matches!(self, Self::Ret | Self::Return | Self::ReturnPast)
    }

    /// Whether it traps, which is to call its handler, unless it can give an exact small number.
    pub fn is_checked(self) -> bool {
        self >= Self::CheckedSum
    }

    /// The label of that handler.
    pub fn handler(self) -> Option<String> {
        (self.is_checked()).then(|| self.text().replace(".checked_", "__on_"))
    }

    /// For a guard, which runs the next word only if its test holds, the guard with the other test.
    pub fn opposite(self) -> Option<Self> {
        const PAIRS: [(Mnemonic, Mnemonic); 9] = [
            (Mnemonic::IfLess, Mnemonic::IfAtLeast),
            (Mnemonic::IfAtMost, Mnemonic::IfGreater),
            (Mnemonic::IfEqual, Mnemonic::IfUnequal),
            (Mnemonic::IfSignedLess, Mnemonic::IfSignedAtLeast),
            (Mnemonic::IfSignedAtMost, Mnemonic::IfSignedGreater),
            (Mnemonic::IfTagged, Mnemonic::IfNotTagged),
            (Mnemonic::CheckedLess, Mnemonic::CheckedAtLeast),
            (Mnemonic::CheckedEqual, Mnemonic::CheckedUnequal),
            (Mnemonic::CheckedTrue, Mnemonic::CheckedFalse),
        ];
        let (one, other) =
            (PAIRS.into_iter()).find(|&(one, other)| self == one || self == other)?;
        Some(if self == one { other } else { one })
    }
}
