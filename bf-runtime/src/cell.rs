//! A cell as it lies on the tape.
//!
//! A wide cell is an array of little-endian bytes, because that is what safe code can make of the
//! byte slice given to `run_on`. An optimized build loads and stores it as one integer.

/// `u8`, `[u8; 2]` or `[u8; 4]`.
pub trait Cell: Copy + 'static {
    /// A cell that was never written.
    const ZERO: Self;

    /// The largest value.
    const MAX: u32 = u32::MAX >> (32 - 8 * size_of::<Self>());

    /// The cell that holds the low bits of `value`.
    fn new(value: u32) -> Self;

    /// What the cell holds.
    fn value(self) -> u32;

    /// As many cells as `bytes` has room for.
    fn from_bytes(bytes: &mut [u8]) -> &mut [Self];

    /// The bytes of `cells`.
    fn as_bytes(cells: &[Self]) -> &[u8];
}

impl Cell for u8 {
    const ZERO: Self = 0;

    #[inline]
    fn new(value: u32) -> Self {
        value as u8
    }

    #[inline]
    fn value(self) -> u32 {
        self as u32
    }

    #[inline]
    fn from_bytes(bytes: &mut [u8]) -> &mut [Self] {
        bytes
    }

    #[inline]
    fn as_bytes(cells: &[Self]) -> &[u8] {
        cells
    }
}

macro_rules! wide_cell {
    ($integer:ty) => {
        impl Cell for [u8; size_of::<$integer>()] {
            const ZERO: Self = [0; size_of::<$integer>()];

            #[inline]
            fn new(value: u32) -> Self {
                (value as $integer).to_le_bytes()
            }

            #[inline]
            fn value(self) -> u32 {
                <$integer>::from_le_bytes(self).into()
            }

            #[inline]
            fn from_bytes(bytes: &mut [u8]) -> &mut [Self] {
                bytes.as_chunks_mut().0
            }

            #[inline]
            fn as_bytes(cells: &[Self]) -> &[u8] {
                cells.as_flattened()
            }
        }
    };
}

wide_cell!(u16);
wide_cell!(u32);
