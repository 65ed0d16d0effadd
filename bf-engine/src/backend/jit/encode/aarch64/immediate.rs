//! Numbers that fit in an instruction.

use super::Size;

/// What a sum can hold: twelve bits, which may be shifted left by twelve.
#[derive(Clone, Copy, Debug)]
pub struct Immediate12 {
    pub(super) field: u32,
}

impl Immediate12 {
    pub fn new(value: u64) -> Option<Self> {
        let field = match value {
            0..0x1000 => value as u32,
            0x1000..0x100_0000 if value & 0xfff == 0 => 1 << 12 | value as u32 >> 12,
            _ => return None,
        };
        Some(Self { field })
    }
}

/// What a logical instruction can hold: one run of ones, rotated within an element of 2, 4, 8, 16,
/// 32 or 64 bits that repeats through the register.
#[derive(Clone, Copy, Debug)]
pub struct Bitmask {
    pub(super) size: Size,
    pub(super) field: u32,
}

impl Bitmask {
    pub fn new(size: Size, value: u64) -> Option<Self> {
        let value = match size {
            Size::W if value >> 32 != 0 => return None,
            Size::W => value << 32 | value,
            Size::X => value,
        };
        // A bit for each place where a run starts.
        let starts = value & !value.rotate_left(1);
        if !starts.count_ones().is_power_of_two() {
            return None;
        }
        let element = 64 / starts.count_ones();
        if value.rotate_left(element) != value {
            return None;
        }
        let ones = value.count_ones() / starts.count_ones();
        let rotation = (element - starts.trailing_zeros()) % element;
        // Leading ones and a zero give the element's size, and the other bits the run's length.
        let length = !(2 * element - 1) & 0x3f | (ones - 1);
        let field = (element / 64) << 12 | rotation << 6 | length;
        Some(Self { size, field })
    }
}
