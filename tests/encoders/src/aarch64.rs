//! Every form, as the `yaxpeax-arm` disassembler reads it.

use yaxpeax_arch::{Decoder, U8Reader};
use yaxpeax_arm::armv8::a64::InstDecoder;

use crate::encode::Label;
use crate::encode::Width::{Bits8, Bits16, Bits32, Bits64};
use crate::encode::aarch64::*;
use crate::{in_decimal, pairs};

const SIZES: [Size; 2] = [Size::W, Size::X];
const SUMS: [Sum; 3] = [Sum::Add, Sum::Sub, Sum::Subs];
const TRANSFERS: [(Transfer, &str); 2] = [(Transfer::Load, "ld"), (Transfer::Store, "st")];
const CONDITIONS: [(Condition, &str); 7] = [
    (Condition::Equal, "eq"),
    (Condition::NotEqual, "ne"),
    (Condition::Below, "lo"),
    (Condition::GreaterOrEqual, "ge"),
    (Condition::Less, "lt"),
    (Condition::Greater, "gt"),
    (Condition::LessOrEqual, "le"),
];

fn assemble(emit: impl FnOnce(&mut Assembler)) -> Option<Vec<u8>> {
    let mut code = Assembler::default();
    emit(&mut code);
    code.buffer.finish()
}

fn decode(bytes: &[u8]) -> String {
    let one = |word| InstDecoder::default().decode(&mut U8Reader::new(word));
    let lines: Vec<_> = bytes
        .chunks(4)
        .map(|word| one(word).unwrap().to_string())
        .collect();
    in_decimal(&lines.join("; "))
}

/// Checks that a call's code reads as the formatted text, or that it is refused.
macro_rules! check {
    ($form:ident($($operand:expr),*) is refused) => {
        assert_eq!(assemble(|code| code.$form($($operand),*)), None)
    };
    ($form:ident($($operand:expr),*), $($text:tt)+) => {{
        let bytes = assemble(|code| code.$form($($operand),*)).unwrap();
        assert_eq!(decode(&bytes), format!($($text)+).to_lowercase());
    }};
}

/// Four different numbers below `count`, such that each place has every number once.
fn numbers(count: u8) -> impl Iterator<Item = [u8; 4]> {
    (0..count).map(move |first| [0, 7, 14, 21].map(|step| (first + step) % count))
}

/// Registers and their names, for each size.
fn registers() -> impl Iterator<Item = (Size, [Gpr; 4], [String; 4])> {
    let named = |size, all: [u8; 4]| (size, all.map(Gpr::new), all.map(|n| format!("{size:?}{n}")));
    (SIZES.into_iter()).flat_map(move |size| numbers(31).map(move |all| named(size, all)))
}

#[test]
fn forms_of_registers() {
    use Binary::*;
    for (size, [to, left, right, start], [a, b, c, d]) in registers() {
        for op in SUMS {
            check!(sum(op, size, to, left, right), "{op:?} {a}, {b}, {c}");
            for shift in [1, size.bits() as u8 - 1] {
                check!(
                    sum_shifted(op, size, to, left, right, shift),
                    "{op:?} {a}, {b}, {c}, lsl #{shift}"
                );
            }
            check!(sum_shifted(op, size, to, left, right, size.bits() as u8) is refused);
        }
        for op in [Logical::And, Logical::Orr] {
            check!(logical(op, size, to, left, right), "{op:?} {a}, {b}, {c}");
        }
        for op in [Mul, Udiv] {
            check!(binary(op, size, to, left, right), "{op:?} {a}, {b}, {c}");
        }
        for op in [Unary::Rbit, Unary::Clz] {
            check!(unary(op, size, to, left), "{op:?} {a}, {b}");
        }
        for (condition, name) in CONDITIONS {
            check!(
                select(size, condition, to, left, right),
                "csel {a}, {b}, {c}, {name}"
            );
        }
        check!(copy(size, to, left), "mov {a}, {b}");
        check!(
            multiply_add(size, to, left, right, start),
            "madd {a}, {b}, {c}, {d}"
        );
        check!(sum(Sum::Subs, size, Gpr::ZERO, left, right), "cmp {b}, {c}");
        check!(sum(Sum::Sub, size, to, Gpr::ZERO, right), "neg {a}, {c}");
    }
}

#[test]
fn shifts_and_extensions() {
    for (size, [to, from, ..], [a, b, ..]) in registers() {
        for count in 1..size.bits() as u8 {
            check!(shift_right(size, to, from, count), "lsr {a}, {b}, #{count}");
        }
        check!(shift_right(size, to, from, size.bits() as u8) is refused);
        if size == Size::W {
            check!(zero_extend(Bits8, to, from), "uxtb {a}, {b}");
            check!(zero_extend(Bits16, to, from), "uxth {a}, {b}");
        }
        check!(
            zero_extend([Bits32, Bits64][size as usize], to, from),
            "mov {a}, {b}"
        );
    }
}

#[test]
fn sums_hold_twelve_bits() {
    let values = [
        (0, "0"),
        (1, "1"),
        (4095, "4095"),
        (4096, "1, lsl #12"),
        (0xff_f000, "4095, lsl #12"),
    ];
    for (size, [to, left, ..], [a, b, ..]) in registers() {
        for (op, (value, text)) in pairs(&SUMS, &values) {
            let value = Immediate12::new(value).unwrap();
            check!(
                sum_immediate(op, size, to, left, value),
                "{op:?} {a}, {b}, #{text}"
            );
            check!(
                sum_immediate(Sum::Subs, size, Gpr::ZERO, left, value),
                "cmp {b}, #{text}"
            );
        }
    }
    for value in [4097, 0x100_0000, 1 << 32, u64::MAX] {
        assert!(Immediate12::new(value).is_none());
    }
}

#[test]
fn constants() {
    for n in 0..31 {
        let to = Gpr::new(n);
        check!(constant(to, 0), "mov w{n}, #0");
        check!(constant(to, 0xffff), "mov w{n}, #65535");
        check!(constant(to, 0x1_0000), "mov w{n}, #65536");
        check!(
            constant(to, 0x2_0001),
            "mov w{n}, #1; movk w{n}, #2, lsl #16"
        );
        check!(constant(to, 0xffff_fffe), "mov w{n}, #{}", u32::MAX - 1);
        check!(constant(to, 0xffff_ffff), "mov w{n}, #{}", u32::MAX);
        check!(constant(to, 1 << 32), "mov x{n}, #{}", 1_u64 << 32);
        check!(constant(to, u64::MAX), "mov x{n}, #{}", u64::MAX);
        check!(
            constant(to, 0xffff_ffff_0000_fffe),
            "mov x{n}, #{}; movk x{n}, #0, lsl #16",
            u64::MAX - 1
        );
        check!(
            constant(to, 0x0004_0003_0002_0001),
            "mov x{n}, #1; movk x{n}, #2, lsl #16; movk x{n}, #3, lsl #32; movk x{n}, #4, lsl #48"
        );
    }
}

/// Each kind of address for an operand of `size` bytes. With it go the middle of the instruction's
/// name and the address as text, or `None` if it is out of range.
fn addresses(size: i32, base: u8, index: u8) -> Vec<(Address, Option<(&'static str, String)>)> {
    let (b, i) = (Gpr::new(base), Gpr::new(index));
    let mut all = vec![
        (Address::Offset(b, 0), Some(("r", format!("[x{base}]")))),
        (
            Address::Indexed(b, i),
            Some(("r", format!("[x{base}, x{index}]"))),
        ),
    ];
    for bytes in [
        1,
        -1,
        size,
        255,
        256,
        257,
        -256,
        -257,
        4095 * size,
        4096 * size,
        i32::MAX,
        i32::MIN,
    ] {
        let scaled = bytes % size == 0 && (0..4096).contains(&(bytes / size));
        let small = (-256..256).contains(&bytes);
        let name = if scaled { "r" } else { "ur" };
        let text = (scaled || small).then(|| (name, format!("[x{base}, #{bytes}]")));
        all.push((Address::Offset(b, bytes), text));
    }
    all
}

#[test]
fn loads_and_stores_reach_or_are_refused() {
    let widths = [
        (Bits8, "b w"),
        (Bits16, "h w"),
        (Bits32, " w"),
        (Bits64, " x"),
    ];
    for [n, base, index, _] in numbers(31) {
        for ((op, start), (width, end)) in pairs(&TRANSFERS, &widths) {
            for (address, text) in addresses(width.bits() as i32 / 8, base, index) {
                if let Address::Offset(_, bytes) = address {
                    assert_eq!(Address::reaches(width, bytes), text.is_some());
                }
                match text {
                    Some((middle, text)) => check!(
                        transfer(op, width, Gpr::new(n), address),
                        "{start}{middle}{end}{n}, {text}"
                    ),
                    None => check!(transfer(op, width, Gpr::new(n), address) is refused),
                }
            }
            check!(
                transfer(op, width, Gpr::ZERO, Address::Offset(Gpr::new(base), 0)),
                "{start}r{end}zr, [x{base}]"
            );
        }
    }
}

#[test]
fn vectors() {
    use Lanewise::*;
    let lanes = [
        (Bits8, "16b"),
        (Bits16, "8h"),
        (Bits32, "4s"),
        (Bits64, "2d"),
    ];
    let mut ops = vec![(And, "and", "16b"), (Or, "orr", "16b"), (Xor, "eor", "16b")];
    for (lane, shape) in lanes {
        let any = [
            (Add(lane), "add"),
            (Subtract(lane), "sub"),
            (Equal(lane), "cmeq"),
            (PairwiseAdd(lane), "addp"),
        ];
        let narrow = [(PairwiseMax(lane), "umaxp")];
        let all = any
            .into_iter()
            .chain(narrow.into_iter().filter(|_| lane != Bits64));
        ops.extend(all.map(|(op, name)| (op, name, shape)));
    }
    for [a, b, c, _] in numbers(32) {
        let [to, left, right] = [a, b, c].map(Vector::new);
        let (n, gpr) = (b % 31, Gpr::new(b % 31));
        for &(op, name, shape) in &ops {
            check!(
                lanewise(op, to, left, right),
                "{name} v{a}.{shape}, v{b}.{shape}, v{c}.{shape}"
            );
        }
        for (lane, shape) in lanes {
            let size = if lane == Bits64 { "x" } else { "w" };
            check!(broadcast(lane, to, gpr), "dup v{a}.{shape}, {size}{n}");
        }
        check!(move_from_vector(gpr, to), "fmov x{n}, d{a}");
        for (op, start) in TRANSFERS {
            let four = [0, 1, 2, 3]
                .map(|step| format!("v{}.16b", (a + step) % 32))
                .join(", ");
            check!(
                transfer_four_vectors(op, to, gpr),
                "{start}1 {{{four}}}, [x{n}]"
            );
            for (address, text) in addresses(16, n, c % 31) {
                match text {
                    Some((middle, text)) => check!(
                        vector_transfer(op, to, address),
                        "{start}{middle} q{a}, {text}"
                    ),
                    None => check!(vector_transfer(op, to, address) is refused),
                }
            }
        }
    }
}

/// What `emit` makes for a label that is `distance` bytes from its start.
fn refer(distance: i32, emit: impl FnOnce(&mut Assembler, Label)) -> Option<String> {
    let (start, place) = (distance.min(0).unsigned_abs(), distance.max(0) as u32);
    let mut end = 0;
    let bytes = assemble(|code| {
        let label = code.buffer.label();
        if distance <= 0 {
            code.buffer.bind(label);
        }
        code.buffer.skip_to(start);
        emit(code, label);
        end = code.buffer.offset();
        if distance > 0 {
            code.buffer.skip_to(place);
            code.buffer.bind(label);
        }
    })?;
    Some(decode(&bytes[start as usize..end as usize]))
}

#[test]
fn references_reach_their_labels() {
    let check_reach = |name: &str, reach: i32, emit: &dyn Fn(&mut Assembler, Label)| {
        for distance in [0, 4, -4, reach - 4, -reach, reach, -reach - 4] {
            let reached = (-reach..reach).contains(&distance);
            let text = reached.then(|| format!("{name} ${distance:+}"));
            assert_eq!(refer(distance, emit), text);
        }
    };
    check_reach("b", 1 << 27, &Assembler::jump);
    for (condition, name) in CONDITIONS {
        let jump = |code: &mut Assembler, to| code.jump_if(Test::Flags(condition), to);
        check_reach(&format!("b.{name}"), 1 << 20, &jump);
    }
    for (size, [register, ..], [name, ..]) in registers() {
        for (test, op) in [
            (Test::Zero(size, register), "cbz"),
            (Test::NonZero(size, register), "cbnz"),
        ] {
            let start = format!("{op} {name},").to_lowercase();
            check_reach(&start, 1 << 20, &|code, to| code.jump_if(test, to));
        }
    }
    for n in 0..31 {
        check_reach(&format!("adr x{n},"), 1 << 20, &|code, to| {
            code.address_of(Gpr::new(n), to)
        });
        check!(jump_indirect(Gpr::new(n)), "br x{n}");
    }
}

#[test]
fn a_patched_jump_reaches_or_is_refused() {
    for bytes in [4, -4, (1 << 27) - 4, -(1 << 27)] {
        let word = Assembler::jump_by(bytes).unwrap();
        assert_eq!(decode(&word.to_le_bytes()), format!("b ${bytes:+}"));
    }
    for bytes in [2, 1 << 27, -(1 << 27) - 4] {
        assert_eq!(Assembler::jump_by(bytes), None);
    }
}

#[test]
fn padding_is_nops() {
    let bytes = assemble(|code| {
        code.ret();
        code.align(16);
        code.align(8);
    });
    assert_eq!(decode(&bytes.unwrap()), "ret; nop; nop; nop");
}
