//! The format in which `bf_compile!` keeps the parts of a large program that are not worth rustc's
//! time.
//!
//! A row is four bytes: an opcode, the indices `to` and `from` of cells in the window or of
//! variables, and a signed `number`. A number that does not fit follows as a row of its own, lowest
//! byte first. Jumps count rows, from the one after the jump.

/// The bytes of a row.
pub const ROW: usize = 4;

/// In place of a number: it is in the next row.
pub const LONG: u8 = 0x80;

/// How many variables there are.
pub const TEMPS: usize = 8;

/// The source of the interpreter, for emitted Rust.
pub const INTERPRETER: &str = include_str!("interpreter.rs");

macro_rules! opcodes {
    ($($(#[$doc:meta])* $name:ident = $value:literal,)*) => {
        $($(#[$doc])* pub const $name: u8 = $value;)*

        /// Each opcode with its name, for the interpreters of emitted Rust and C.
        pub const OPCODES: &[(&str, u8)] = &[$((stringify!($name), $value)),*];
    };
}

opcodes! {
    /// `cell[to] = number`
    SET = 0,
    /// `cell[to] += number`
    ADD = 1,
    /// `cell[to] = cell[from] * number`
    SET_SCALED = 2,
    /// `cell[to] += cell[from] * number`
    ADD_SCALED = 3,
    /// Jumps by `number` if `cell[to]` is zero.
    JUMP_IF_ZERO = 4,
    /// Jumps by `number` unless `cell[to]` is zero.
    JUMP_UNLESS_ZERO = 5,
    /// Jumps by `number` if `temp[to]` is zero.
    JUMP_IF_TEMP_ZERO = 6,
    /// Jumps by `number` unless `temp[to]` is zero.
    JUMP_UNLESS_TEMP_ZERO = 7,
    /// `operand = number`
    LOAD_NUMBER = 8,
    /// `operand = cell[from] * number`, which does not wrap.
    LOAD_CELL = 9,
    /// `operand = temp[from] * number`, which does not wrap.
    LOAD_TEMP = 10,
    /// Combines `cell[to]` with the operand, by the operator `from`.
    UPDATE_CELL = 11,
    /// Combines `temp[to]` with the operand, by the operator `from`.
    UPDATE_TEMP = 12,
    /// Moves the window by `number`.
    SHIFT = 13,
    /// Moves the window by `number` at a time until `cell[to]` is the operand.
    SCAN = 14,
    /// `,` on `cell[to]`.
    READ = 15,
    /// `.` on `cell[to]`.
    WRITE = 16,
    /// `O` on `cell[to]`.
    WRITE_HEX = 17,
    /// `S`, with the head on `cell[to]`.
    SHOW = 18,
    /// Writes `number` bytes, which fill the next rows.
    PRINT = 19,
    /// `Q`
    QUIT = 20,
    /// Counts `number` turns of loops.
    STEP = 21,
    /// Calls the native function at the index `number`.
    CALL = 22,
    /// Jumps by `number`.
    JUMP = 23,

    /// The operator `=`.
    ASSIGN = 32,
    /// The operator `+=`.
    SUM = 33,
    /// The operator `*=`.
    PRODUCT = 34,
    /// The operator that keeps the smaller value.
    LEAST = 35,
    /// The operator `/=`, where division by zero gives zero.
    QUOTIENT = 36,
    /// The operator `+=`, stopping at the largest value.
    SATURATING_SUM = 37,
    /// The operator `-=`, stopping at zero.
    SATURATING_DIFFERENCE = 38,
}
