//! SSE2 and AVX2. AVX gives an SSE instruction a VEX prefix, which has room for a third operand.

use super::{Address, Assembler, Gpr, Label, REX_64_BITS, Rm, Width};

/// One of the 16 vector registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vector(u8);

impl Vector {
    pub const fn new(number: u8) -> Self {
        assert!(number < 16);
        Self(number)
    }
}

/// An instruction's encoding and length. Code that uses `Avx256` should not use `Sse`: it stalls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simd {
    Sse,
    Avx128,
    Avx256,
}

impl Simd {
    pub fn bytes(self) -> usize {
        match self {
            Self::Sse | Self::Avx128 => 16,
            Self::Avx256 => 32,
        }
    }

    /// The same encoding at 128 bits.
    pub fn narrow(self) -> Self {
        match self {
            Self::Sse => Self::Sse,
            Self::Avx128 | Self::Avx256 => Self::Avx128,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum VectorSource {
    Register(Vector),
    Memory(Address),
    /// A constant in the code.
    Label(Label),
}

impl VectorSource {
    fn rm(self) -> Rm {
        match self {
            Self::Register(register) => Rm::Register(register.0),
            Self::Memory(address) => Rm::Memory(address),
            Self::Label(label) => Rm::Label(label),
        }
    }
}

impl From<Vector> for VectorSource {
    fn from(register: Vector) -> Self {
        Self::Register(register)
    }
}

impl From<Address> for VectorSource {
    fn from(address: Address) -> Self {
        Self::Memory(address)
    }
}

/// An operation on each pair of lanes.
#[derive(Clone, Copy, Debug)]
pub enum Lanewise {
    And,
    Or,
    Xor,
    Add(Width),
    Subtract(Width),
    /// All ones where the lanes are equal. They are at most 32 bits.
    Equal(Width),
}

impl Lanewise {
    fn opcode(self) -> u8 {
        match self {
            Self::And => 0xdb,
            Self::Or => 0xeb,
            Self::Xor => 0xef,
            Self::Add(Width::Bits64) => 0xd4,
            Self::Add(lane) => 0xfc + lane as u8,
            Self::Subtract(lane) => 0xf8 + lane as u8,
            Self::Equal(Width::Bits64) => panic!("SSE2 cannot compare lanes of 64 bits"),
            Self::Equal(lane) => 0x74 + lane as u8,
        }
    }
}

/// The bytes before a vector instruction's opcode.
#[derive(Clone, Copy)]
enum Escape {
    /// `66 0f`
    Packed,
    /// `66 0f`, with a general-purpose operand of 64 bits.
    Packed64,
    /// `f3 0f`
    Unaligned,
    /// `66 0f 38`
    Avx2,
}

/// Stands for the third operand of an instruction that has two.
const UNUSED: Vector = Vector(0);

impl Assembler {
    /// `movdqu to, from`
    pub fn vector_load(&mut self, simd: Simd, to: Vector, from: impl Into<VectorSource>) {
        self.vector(
            simd,
            Escape::Unaligned,
            0x6f,
            to.0,
            UNUSED,
            from.into().rm(),
        );
    }

    /// `movdqu [to], from`
    pub fn vector_store(&mut self, simd: Simd, to: Address, from: Vector) {
        self.vector(
            simd,
            Escape::Unaligned,
            0x7f,
            from.0,
            UNUSED,
            Rm::Memory(to),
        );
    }

    /// `to = left ∘ right`. For SSE, `to` must be `left`, and memory must be aligned to 16 bytes.
    pub fn lanewise(
        &mut self,
        op: Lanewise,
        simd: Simd,
        to: Vector,
        left: Vector,
        right: impl Into<VectorSource>,
    ) {
        assert!(
            !matches!(simd, Simd::Sse) || to.0 == left.0,
            "SSE has two operands"
        );
        self.vector(
            simd,
            Escape::Packed,
            op.opcode(),
            to.0,
            left,
            right.into().rm(),
        );
    }

    /// `pmovmskb to, from`: the top bit of each byte.
    pub fn move_mask(&mut self, simd: Simd, to: Gpr, from: Vector) {
        self.vector(
            simd,
            Escape::Packed,
            0xd7,
            to as u8,
            UNUSED,
            Rm::Register(from.0),
        );
    }

    /// `movq to, from`, which clears the rest of `to`.
    pub fn move_to_vector(&mut self, simd: Simd, to: Vector, from: Gpr) {
        self.vector(
            simd.narrow(),
            Escape::Packed64,
            0x6e,
            to.0,
            UNUSED,
            Rm::Register(from as u8),
        );
    }

    /// `pshufd to, from, order`. An order of zero repeats the lowest 32 bits through 128.
    pub fn shuffle(&mut self, simd: Simd, to: Vector, from: Vector, order: u8) {
        self.vector(
            simd,
            Escape::Packed,
            0x70,
            to.0,
            UNUSED,
            Rm::Register(from.0),
        );
        self.byte(order);
    }

    /// `vpbroadcast to, from`: the lowest lane in every lane. SSE has none.
    pub fn broadcast(
        &mut self,
        simd: Simd,
        lane: Width,
        to: Vector,
        from: impl Into<VectorSource>,
    ) {
        let opcode = [0x78, 0x79, 0x58, 0x59][lane as usize];
        self.vector(simd, Escape::Avx2, opcode, to.0, UNUSED, from.into().rm());
    }

    pub fn vzeroupper(&mut self) {
        self.buffer.put(0x77_f8_c5, 3);
    }

    fn vector(&mut self, simd: Simd, escape: Escape, opcode: u8, reg: u8, left: Vector, rm: Rm) {
        let Simd::Sse = simd else {
            self.vex(simd, escape, reg, left, rm);
            self.byte(opcode);
            return self.operands(reg, rm);
        };
        let (prefix, rex) = match escape {
            Escape::Packed => (0x66, 0),
            Escape::Packed64 => (0x66, REX_64_BITS),
            Escape::Unaligned => (0xf3, 0),
            Escape::Avx2 => panic!("this instruction has no form for SSE2"),
        };
        self.byte(prefix);
        self.instruction(rex, 0x0f00 | opcode as u16, reg, rm);
    }

    /// VEX holds REX's bits and the third operand, all inverted, and the escape as two numbers.
    fn vex(&mut self, simd: Simd, escape: Escape, reg: u8, left: Vector, rm: Rm) {
        let (prefix, map, wide) = match escape {
            Escape::Packed => (1, 1, 0),
            Escape::Packed64 => (1, 1, 0x80),
            Escape::Unaligned => (2, 1, 0),
            Escape::Avx2 => (1, 2, 0),
        };
        let high_bits = !(reg >> 3 << 2 | rm.high_bits()) << 5;
        let last = (!left.0 & 15) << 3 | (matches!(simd, Simd::Avx256) as u8) << 2 | prefix;
        if rm.high_bits() == 0 && map == 1 && wide == 0 {
            self.byte(0xc5);
            self.byte(high_bits & 0x80 | last);
        } else {
            self.byte(0xc4);
            self.byte(high_bits | map);
            self.byte(wide | last);
        }
    }
}
