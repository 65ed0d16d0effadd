//! Each instruction as a list of signals.

use super::image::{Field, Instruction, Register};
use super::mnemonic::Mnemonic;

/// One step of an instruction.
///
/// An instruction starts with its near field in the accumulator and its far field in `target`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Signal {
    /// Moves the accumulator to `operand`.
    Keep,
    /// Does the same with its tag.
    KeepTag,
    /// Copies `target` to the empty accumulator.
    Recall,
    /// Moves `operand` there, with its tag.
    Unkeep,
    /// Moves `work` there.
    FromWork,
    /// Puts the address of the instruction's handler there.
    Handler,
    /// Puts the address of a register there.
    Locate(Register),
    /// Puts the number of words on the stack there.
    Height,
    /// Replaces the accumulator with `saved`, which moves on by one.
    Source,
    /// Aims the next `Read` at the stack.
    OnStack,
    /// Aims the next `Read` at the top of the stack, and shortens the stack.
    Pop,
    /// Raises `Read` if the accumulator is an object, and empties it if not.
    Follow,
    /// Replaces the accumulator with the word at that address.
    Read,
    ToWork,
    ToSaved,
    /// Traps unless both sides are tagged 0.
    CheckTags,
    /// Traps if a sum or a difference might not fit.
    CheckSum,
    /// Traps if the divisor is 0, or the quotient might not fit.
    CheckDivision,
    /// Traps unless `operand` is from 0 to 255.
    CheckShift,
    Add,
    Subtract,
    /// Subtracts, and raises the flag if the accumulator was the less as a signed number.
    Compare,
    Multiply,
    /// Takes the signs off both sides, and moves the accumulator to `saved`.
    Magnitudes,
    /// Adds the product of two limbs to the accumulator, and moves its low limb to `work`.
    MultiplyLimbs,
    /// Makes a signed word of those, or else restores both sides and traps.
    CheckProduct,
    /// Empties `operand` and `saved`.
    Forget,
    /// Divides the limbs in `work` and in the accumulator, and leaves the remainder in `work`.
    DivideLimbs,
    /// Moves the accumulator's low limb to `work`, and keeps the rest with its sign.
    Split,
    /// Leaves a quotient and a remainder, of which the next signal picks one.
    Divide,
    Quotient,
    Remainder,
    ShiftLeft,
    ShiftRight,
    ShiftSigned,
    And,
    Or,
    Xor,
    GetTag,
    SetTag,
    Untag,
    Input,
    Output,
    OutputNumber,
    /// Replaces the accumulator with 0, 1 or 2, by its sign.
    Sign,
    /// Raises the flag if the accumulator's tag is the lowest digit of `target`.
    Tagged,
    /// Raises the flag if the accumulator is negative.
    Negative,
    /// Raises the flag if the accumulator is 0, and empties it.
    Zero,
    /// If the flag is up, writes the code for a division by zero and stops.
    StopDividing,
    Invert,
    /// Moves the flag to the accumulator.
    Truth,
    /// If the flag is up, passes over the next word.
    Skip,
    /// Passes over the next word.
    Pass,
    /// If the flag is up, ends the instruction.
    Cancel,
    /// Writes the accumulator as a character, or ends the instruction if that is 0.
    Emit,
    /// Swaps the accumulator with the instruction pointer.
    Jump,
    AimAt(Register),
    /// Swaps the accumulator with `target`.
    Aim,
    Retreat,
    Advance,
    /// Swaps `target` with a second pointer.
    Alternate,
    /// Keeps a character for `Match`.
    Hold,
    /// Ends the instruction, with a verdict in `cr`, once two characters differ or are both 0.
    Match,
    AimAtCr,
    /// Aims the next `Write` at `work`, which moves on by one.
    Destination,
    /// Aims the next `Write` at a new top of the stack.
    Push,
    /// Moves the accumulator to the word at `target`.
    Write,
    /// Takes 1 from `operand`, or ends the instruction if that is 0.
    Count,
    Halt,
}

impl Signal {
    /// Whether it changes the instruction pointer or the stack pointer.
    pub fn moves_a_pointer(self) -> bool {
        matches!(self, Self::Jump | Self::Push | Self::Pop)
    }

    /// The later signals that this one may raise by itself.
    pub fn raises(self) -> &'static [Self] {
        match self {
            Self::Follow => &[Self::Read],
            Self::Match => &[Self::AimAtCr, Self::Write],
            _ => &[],
        }
    }
}

/// What an instruction does `once`, and then `again` until a signal ends it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Routine {
    pub once: Vec<Signal>,
    pub again: &'static [Signal],
    /// The instruction, if it has a handler.
    pub checked: Option<Mnemonic>,
}

/// Leaves the accumulator and the operand in their registers, and calls the handler.
pub const TRAP: &[Signal] = {
    use Signal::*;
    &[
        AimAt(Register::Left),
        Write,
        Unkeep,
        AimAt(Register::Right),
        Write,
        Handler,
        Jump,
        Push,
        Write,
    ]
};

pub fn routine(instruction: Instruction) -> Routine {
    use Mnemonic as M;
    use Signal::*;

    let value_of = |field| match field {
        Field::Direct(_) => &[Read][..],
        Field::Immediate(_) => &[],
    };
    let (near, far) = (value_of(instruction.near), value_of(instruction.far));
    let unary = |signals: &[Signal]| [near, signals].concat();
    let binary = |signals: &[Signal]| [near, &[Keep, Recall], far, signals].concat();
    let (e0, carry) = (AimAt(Register::Result), AimAt(Register::Carry));
    let into_e0 = |signals: &[Signal]| [&binary(signals), &[Untag, e0, Write][..]].concat();
    let tagged = |signals: &[Signal]| [near, &[Keep, KeepTag, Recall], far, signals].concat();
    let checked = |signals: &[Signal]| [&tagged(&[CheckTags]), signals].concat();
    let exact = |signals: &[Signal]| [&checked(signals), &[e0, Write][..]].concat();
    let read_carry = &[Locate(Register::Carry), Read][..];
    let write_limb = &[carry, Write, FromWork, e0, Write][..];

    let once = match instruction.mnemonic {
        M::Noop | M::Dbg => Vec::new(),
        M::End => vec![Halt],
        M::Jp => unary(&[Jump]),
        M::Jpif => [near, &[Zero, Cancel, Recall], far, &[Jump]].concat(),
        M::Jpz => [near, &[Zero, Invert, Cancel, Recall], far, &[Jump]].concat(),
        M::Call => unary(&[Jump, Push, Write]),
        // `ret rv` has nothing to write, and so no fields.
        M::Ret | M::Return if far.is_empty() => vec![Pop, Read, Jump],
        M::Ret | M::Return => unary(&[Write, Pop, Read, Jump]),
        M::Mov => unary(&[Write]),
        M::Get => unary(&[Read, Write]),
        M::Set => [near, &[Aim], far, &[Write]].concat(),
        M::Getf => unary(&[GetTag, Write]),
        M::Setf => binary(&[SetTag, Write]),
        M::Push => unary(&[Push, Write]),
        M::Pop => vec![Pop, Read, Write],
        M::Add | M::Inc => binary(&[Add, Write]),
        M::Sub | M::Dec => binary(&[Subtract, Write]),
        M::Neg => unary(&[Keep, Subtract, Write]),
        M::Mul => binary(&[Multiply, Write]),
        M::Lshift => binary(&[ShiftLeft, Write]),
        M::Rshift => binary(&[ShiftRight, Write]),
        M::Norm => unary(&[Zero, Invert, Truth, Write]),
        M::Not => unary(&[Zero, Truth, Write]),
        M::Zcmp => unary(&[Sign, AimAtCr, Write]),
        M::Cmp if far.is_empty() => binary(&[Subtract, Untag, Sign, AimAtCr, Write]),
        M::Cmp => binary(&[Subtract, Sign, AimAtCr, Write]),
        M::Streq => [near, &[Aim, Retreat, Alternate], far, &[Aim, Retreat]].concat(),
        M::Out => unary(&[Output]),
        M::Outnum => unary(&[OutputNumber]),
        M::Outstr => unary(&[Aim]),
        M::In => unary(&[Input, Write]),
        M::Sum => into_e0(&[Add]),
        M::Difference => into_e0(&[Subtract]),
        M::Product => into_e0(&[Multiply]),
        M::Quotient => into_e0(&[Divide, Quotient]),
        M::Remainder => into_e0(&[Divide, Remainder]),
        M::Divisor => unary(&[Zero, StopDividing]),
        M::And => into_e0(&[And]),
        M::Or => into_e0(&[Or]),
        M::Xor => into_e0(&[Xor]),
        M::ShiftLeft => into_e0(&[ShiftLeft]),
        M::ShiftRight => into_e0(&[ShiftRight]),
        M::Load => binary(&[Add, Read, e0, Write]),
        M::Store => binary(&[Add, e0, Aim, Read, Write]),
        M::Class => unary(&[Follow, Write]),
        M::IfLess => binary(&[Subtract, Negative, Invert, Skip]),
        M::IfAtLeast => binary(&[Subtract, Negative, Skip]),
        M::IfAtMost => binary(&[Subtract, Negative, Zero, Invert, Skip]),
        M::IfGreater => binary(&[Subtract, Negative, Zero, Skip]),
        M::IfSignedLess => binary(&[Compare, Invert, Skip]),
        M::IfSignedAtLeast => binary(&[Compare, Skip]),
        M::IfSignedAtMost => binary(&[Compare, Zero, Invert, Skip]),
        M::IfSignedGreater => binary(&[Compare, Zero, Skip]),
        M::IfEqual => binary(&[Subtract, Zero, Invert, Skip]),
        M::IfUnequal => binary(&[Subtract, Zero, Skip]),
        M::IfTagged => unary(&[Tagged, Invert, Skip]),
        M::IfNotTagged => unary(&[Tagged, Skip]),
        M::LoadBack => binary(&[Subtract, Read, e0, Write]),
        M::ReturnPast => vec![Pop, Read, Pass, Jump],
        M::Height => vec![Height, e0, Write],
        M::Peek => unary(&[OnStack, Read, e0, Write]),
        M::Clear => binary(&[ToWork, Count]),
        M::Copy => {
            let count = [ToSaved, Locate(Register::Result), Read, Keep, Count];
            [near, &[ToWork, Recall], far, &count].concat()
        }
        M::WriteBytes => binary(&[ToSaved, Count]),
        M::LimbSum => [near, &[Keep], read_carry, &[Add, Split], write_limb].concat(),
        M::LimbProduct => [
            &binary(&[ToSaved]),
            read_carry,
            &[MultiplyLimbs, Forget],
            write_limb,
        ]
        .concat(),
        M::LimbQuotient => {
            let divide = [DivideLimbs, e0, Write, FromWork, carry, Write];
            [near, &[Keep], read_carry, &[ToWork, Recall], far, &divide].concat()
        }
        M::CheckedSum | M::CheckedSumInPlace => exact(&[CheckSum, Add]),
        M::CheckedDifference => exact(&[CheckSum, Subtract]),
        M::CheckedProduct | M::CheckedProductInPlace | M::CheckedScale => {
            exact(&[Magnitudes, MultiplyLimbs, CheckProduct])
        }
        M::CheckedQuotient => exact(&[CheckDivision, Divide, Quotient]),
        M::CheckedRemainder => exact(&[CheckDivision, Divide, Remainder]),
        M::CheckedAnd => exact(&[And]),
        M::CheckedOr => exact(&[Or]),
        M::CheckedXor => exact(&[Xor]),
        M::CheckedShiftRight => exact(&[CheckShift, ShiftSigned]),
        M::CheckedLess => checked(&[Compare, Invert, Skip]),
        M::CheckedAtLeast => checked(&[Compare, Skip]),
        M::CheckedEqual => checked(&[Subtract, Zero, Invert, Skip]),
        M::CheckedUnequal => checked(&[Subtract, Zero, Skip]),
        M::CheckedTrue => unary(&[CheckTags, Zero, Skip]),
        M::CheckedFalse => unary(&[CheckTags, Zero, Invert, Skip]),
        M::CheckedPrint => unary(&[CheckTags, OutputNumber]),
        M::CheckedItem | M::CheckedNext => tagged(TRAP),
    };
    let again: &[Signal] = match instruction.mnemonic {
        M::Outstr => &[Recall, Read, Emit, Advance],
        M::Streq => &[
            Recall, Read, Advance, Alternate, Hold, Recall, Read, Advance, Alternate, Match,
        ],
        M::Clear => &[Destination, Write, Count],
        M::Copy => &[Source, Read, Destination, Write, Count],
        M::WriteBytes => &[Source, Read, Output, Count],
        _ => &[],
    };
    let checked = Some(instruction.mnemonic).filter(|mnemonic| mnemonic.is_checked());
    Routine {
        once,
        again,
        checked,
    }
}
