//! Integers of any size, as far as the compiler must know them.

/// The bits in a limb.
const LIMB_BITS: u32 = 28;

/// A constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Integer {
    Small(i32),
    /// The limbs of a larger one, the lowest first. It is positive.
    Big(Vec<u32>),
}

impl Integer {
    /// The number with these digits, the highest first.
    pub fn from_digits(radix: u32, digits: &[u32]) -> Self {
        let big = Self::Big(convert(digits.iter().copied(), radix, 1 << LIMB_BITS));
        big.to_i128().and_then(Self::from_i128).unwrap_or(big)
    }

    /// `None` for a negative number that is not small.
    pub fn from_i128(value: i128) -> Option<Self> {
        if let Ok(small) = i32::try_from(value) {
            return Some(Self::Small(small));
        }
        let bytes = u128::try_from(value).ok()?.to_be_bytes();
        Some(Self::Big(convert(
            bytes.map(u32::from),
            256,
            1 << LIMB_BITS,
        )))
    }

    pub fn to_i128(&self) -> Option<i128> {
        match self {
            Self::Small(small) => Some((*small).into()),
            Self::Big(limbs) => limbs.iter().rev().try_fold(0, |high: i128, &limb| {
                Some(high.checked_mul(1 << LIMB_BITS)? | i128::from(limb))
            }),
        }
    }
}

/// The decimal digits of the number with these limbs.
pub fn decimal(limbs: &[u32]) -> String {
    let groups = convert(limbs.iter().rev().copied(), 1 << LIMB_BITS, 1_000_000_000);
    let digits: String = groups.iter().rev().map(|it| format!("{it:09}")).collect();
    digits.trim_start_matches('0').to_owned()
}

/// From digits in one base, the highest first, to digits in another, the lowest first.
fn convert(digits: impl IntoIterator<Item = u32>, from: u32, to: u64) -> Vec<u32> {
    let mut converted = Vec::new();
    for digit in digits {
        let mut carry = u64::from(digit);
        for place in &mut converted {
            carry += u64::from(*place) * u64::from(from);
            (*place, carry) = ((carry % to) as u32, carry / to);
        }
        while carry > 0 {
            converted.push((carry % to) as u32);
            carry /= to;
        }
    }
    converted
}
