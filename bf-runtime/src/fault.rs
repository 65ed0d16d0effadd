//! How a program in a high-level language failed, as its final tape tells.

use core::fmt;

/// A fault of a Pythonic program, such as a division by zero or a failed `assert`.
///
/// It displays the cause and the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    cause: &'static str,
    place: Option<&'static str>,
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.cause)?;
        self.place
            .map_or(Ok(()), |place| write!(formatter, ", at {place}"))
    }
}

/// The position of a number's lowest hexadecimal digit, and the cells from one digit to the next.
type Digits = (isize, isize);

/// The engine's map of a program's faults, cut down to those that fail the run.
pub struct FaultTable {
    /// The address of the instruction that ended the program.
    pub address: Digits,
    /// The number of words on the CPU's stack.
    pub height: Digits,
    /// The word at the bottom of that stack.
    pub stack: Digits,
    /// The cells from one word of the stack to the next.
    pub stack_stride: isize,
    /// By address: the cause of each fault.
    pub causes: &'static [(u32, &'static str)],
    /// By address: the place of each fault and call that the user wrote.
    pub places: &'static [(u32, &'static str)],
    /// By address: for each that the library wrote, the words above its caller on the stack.
    pub frames: &'static [(u32, u32)],
}

impl FaultTable {
    pub(crate) fn find(&self, cell: &dyn Fn(isize) -> u32) -> Option<Fault> {
        let number = |(first, stride): Digits, offset: isize| {
            let digit = |at: isize| cell(first.wrapping_add(offset).wrapping_add(at * stride));
            (0..4).rfold(0_u32, |number, at| (number << 4).wrapping_add(digit(at)))
        };
        let mut address = number(self.address, 0);
        let cause = look_up(self.causes, address)?;
        let mut height = number(self.height, 0);
        while let Some(pushed) = look_up(self.frames, address)
            && pushed < height
        {
            height -= pushed + 1;
            address = number(self.stack, self.stack_stride.wrapping_mul(height as isize));
        }
        let place = look_up(self.places, address);
        Some(Fault { cause, place })
    }
}

fn look_up<T: Copy>(rows: &[(u32, T)], address: u32) -> Option<T> {
    rows.iter().find(|row| row.0 == address).map(|row| row.1)
}
