pub struct Byte<const N: u8>;

pub trait Count {
    type Up;
}

impl<const N: u8> Count for Byte<N> {
    type Up = Byte<{ N + 1 }>;
}

fn main() {}
