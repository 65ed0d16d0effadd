//! The rows of a table.

/// One row: a command and its repeats, or a loop that has been shortened.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Op {
    Right(u32),
    Left(u32),
    Add(u32),
    Subtract(u32),
    /// `[`, with the row of its partner.
    Open(u32),
    /// `]`, with the row of its partner.
    Close(u32),
    Write,
    Read,
    WriteHex,
    Quit,
    Show,
    /// `[-]`
    Clear,
    /// `[>>]`, with its stride.
    Scan(i32),
    /// `[->+<]`, whose body is the next `rows` rows. It turns `factor` times its cell.
    Transfer {
        rows: u16,
        factor: u32,
    },
    /// A comment, or a row after the last.
    Nothing,
}
