//! Every form, as the `yaxpeax-x86` disassembler reads it.

use yaxpeax_arch::LengthedInstruction;
use yaxpeax_x86::long_mode::InstDecoder;

use crate::encode::Label;
use crate::encode::Width::{self, Bits8, Bits16, Bits32, Bits64};
use crate::encode::x86_64::*;
use crate::{in_decimal, pairs};

#[rustfmt::skip]
const GPRS: [Gpr; 16] = {
    use Gpr::*;
    [Rax, Rcx, Rdx, Rbx, Rsp, Rbp, Rsi, Rdi, R8, R9, R10, R11, R12, R13, R14, R15]
};
const WIDTHS: [Width; 4] = [Bits8, Bits16, Bits32, Bits64];
const WIDE: [Width; 3] = [Bits16, Bits32, Bits64];
const SIMDS: [Simd; 3] = [Simd::Sse, Simd::Avx128, Simd::Avx256];
const DISPLACEMENTS: [i32; 9] = [0, 1, -1, 127, 128, -128, -129, i32::MAX, i32::MIN];
#[rustfmt::skip]
const IMMEDIATES: [i32; 15] = [
    0, 1, -1, 127, 128, -128, -129, 255, 256, -0x8000, -0x8001, 0xffff, 0x1_0000, i32::MAX, i32::MIN,
];
#[rustfmt::skip]
const BINARIES: [Binary; 8] = {
    use Binary::*;
    [Add, Or, And, Sub, Xor, Cmp, Test, Mov]
};

/// Each condition, and the disassembler's name for it after `j` and `cmov`.
const CONDITIONS: [(Condition, &str); 8] = [
    (Condition::Below, "b"),
    (Condition::AboveOrEqual, "nb"),
    (Condition::Equal, "z"),
    (Condition::NotEqual, "nz"),
    (Condition::Less, "l"),
    (Condition::GreaterOrEqual, "ge"),
    (Condition::LessOrEqual, "le"),
    (Condition::Greater, "g"),
];

fn assemble(emit: impl FnOnce(&mut Assembler)) -> Option<Vec<u8>> {
    let mut code = Assembler::default();
    emit(&mut code);
    code.buffer.finish()
}

/// The first instruction's text and length.
fn decode(bytes: &[u8]) -> (String, usize) {
    let instruction = InstDecoder::default().decode_slice(bytes).unwrap();
    let length = instruction.len().to_const() as usize;
    (in_decimal(&instruction.to_string()), length)
}

/// Checks that a call makes one instruction, which reads as the formatted text.
macro_rules! check {
    ($form:ident($($operand:expr),*), $($text:tt)+) => {{
        let bytes = assemble(|code| code.$form($($operand),*)).unwrap();
        assert_eq!(decode(&bytes), (format!($($text)+).to_lowercase(), bytes.len()));
    }};
}

fn name(register: Gpr, width: Width) -> String {
    let whole = format!("{register:?}").to_lowercase();
    let stem = &whole[1..];
    match (width, register as u8) {
        (Bits64, _) => whole,
        (_, 8..) => whole + ["b", "w", "d"][width as usize],
        (Bits32, _) => format!("e{stem}"),
        (Bits16, _) => stem.to_owned(),
        (Bits8, _) => format!("{}l", stem.trim_end_matches('x')),
    }
}

fn place(address: Address) -> String {
    let index = match address.index {
        Some((index, scale)) => format!(" + {index:?} * {}", scale.bits() / 8),
        None => String::new(),
    };
    let displacement = match address.displacement {
        0 => String::new(),
        ahead @ 1.. => format!(" + {ahead}"),
        behind => format!(" - {}", behind.unsigned_abs()),
    };
    format!("[{:?}{index}{displacement}]", address.base)
}

fn text(operand: impl Into<RegMem>, width: Width) -> String {
    let size = ["byte", "word", "dword", "qword"][width as usize];
    match operand.into() {
        RegMem::Register(register) => name(register, width),
        RegMem::Memory(address) => format!("{size} {}", place(address)),
    }
}

/// One of each length, and one that needs each of REX's bits.
fn addresses() -> [Address; 5] {
    [
        Gpr::Rdi.at(0),
        Gpr::R13.at(-128),
        Gpr::Rsp.at(128),
        Gpr::Rax.indexed(Gpr::R12, Bits32, 127),
        Gpr::R12.indexed(Gpr::Rbp, Bits8, i32::MIN),
    ]
}

fn operands() -> Vec<RegMem> {
    [&GPRS.map(RegMem::from)[..], &addresses().map(RegMem::from)].concat()
}

/// How the disassembler shows an immediate: a signed number, with all the bits of its operand.
fn signed(value: i32, width: Width) -> i64 {
    let unused = 64 - width.bits();
    i64::from(value) << unused >> unused
}

fn holds(width: Width, value: i32) -> bool {
    (-1 << (width.bits() - 1)..1 << width.bits()).contains(&i128::from(value))
}

#[test]
fn every_address() {
    for (base, displacement) in pairs(&GPRS, &DISPLACEMENTS) {
        let indexed = (pairs(&GPRS, &WIDTHS).into_iter())
            .filter(|&(index, _)| index != Gpr::Rsp)
            .map(|(index, scale)| base.indexed(index, scale, displacement));
        for address in indexed.chain([base.at(displacement)]) {
            let place = place(address);
            check!(
                zero_extend(Bits8, Gpr::Rcx, address),
                "movzx ecx, byte {place}"
            );
            check!(
                vector_load(Simd::Avx256, Vector::new(9), address),
                "vmovdqu ymm9, ymmword {place}"
            );
        }
    }
}

#[test]
fn two_operands() {
    for (op, width) in pairs(&BINARIES, &WIDTHS) {
        for (operand, register) in pairs(&operands(), &GPRS) {
            let (rm, reg) = (text(operand, width), text(register, width));
            check!(binary(op, width, operand, register), "{op:?} {rm}, {reg}");
            match (op, operand) {
                (_, RegMem::Register(_)) => {}
                (Binary::Test, RegMem::Memory(from)) => {
                    check!(binary_load(op, width, register, from), "test {rm}, {reg}")
                }
                (_, RegMem::Memory(from)) => {
                    check!(binary_load(op, width, register, from), "{op:?} {reg}, {rm}")
                }
            }
        }
    }
}

#[test]
fn immediates_fit_or_are_refused() {
    for (width, value) in pairs(&WIDTHS, &IMMEDIATES) {
        let shown = signed(value, width);
        for (op, to) in pairs(&BINARIES, &operands()) {
            if holds(width, value) {
                check!(
                    binary_immediate(op, width, to, value),
                    "{op:?} {}, {shown}",
                    text(to, width)
                );
            } else {
                assert_eq!(
                    assemble(|code| code.binary_immediate(op, width, to, value)),
                    None
                );
            }
        }
    }
    for (width, factor) in pairs(&WIDE, &IMMEDIATES) {
        let shown = signed(factor, width);
        for (to, from) in pairs(&GPRS, &operands()) {
            if holds(width, factor) {
                check!(
                    multiply_immediate(width, to, from, factor),
                    "imul {}, {}, {shown}",
                    text(to, width),
                    text(from, width)
                );
            } else {
                assert_eq!(
                    assemble(|code| code.multiply_immediate(width, to, from, factor)),
                    None
                );
            }
        }
    }
}

#[test]
fn constants() {
    for to in GPRS {
        for value in [0, 1, 0x7fff_ffff, 0x8000_0000, u32::MAX] {
            check!(
                constant(to, value.into()),
                "mov {}, {}",
                name(to, Bits32),
                value as i32
            );
        }
        for value in [-1, -0x8000_0000, -0x8000_0001, 1 << 32, i64::MAX, i64::MIN] {
            check!(constant(to, value as u64), "mov {to:?}, {value}");
        }
    }
}

#[test]
fn one_operand() {
    for (width, operand) in pairs(&WIDTHS, &operands()) {
        let (text, bits) = (text(operand, width), width.bits() as u8);
        check!(divide(width, operand), "div {text}");
        for op in [Shift::Shl, Shift::Shr] {
            for count in [0, 1, bits - 1] {
                check!(shift(op, width, operand, count), "{op:?} {text}, {count}");
            }
            assert_eq!(assemble(|code| code.shift(op, width, operand, bits)), None);
        }
    }
    for register in GPRS {
        check!(push(register), "push {register:?}");
        check!(pop(register), "pop {register:?}");
    }
    for operand in operands() {
        check!(jump_indirect(operand), "jmp {}", text(operand, Bits64));
    }
    check!(ret(), "ret");
}

#[test]
fn extensions() {
    let forms = [
        (Bits8, "movzx", Bits32),
        (Bits16, "movzx", Bits32),
        (Bits32, "mov", Bits32),
        (Bits64, "mov", Bits64),
    ];
    for (to, from) in pairs(&GPRS, &operands()) {
        for (width, unsigned, result) in forms {
            let source = text(from, width);
            check!(
                zero_extend(width, to, from),
                "{unsigned} {}, {source}",
                name(to, result)
            );
        }
    }
}

#[test]
fn forms_without_bytes() {
    use BitScan::*;
    for (width, (to, from)) in pairs(&WIDE, &pairs(&GPRS, &operands())) {
        let both = format!("{}, {}", text(to, width), text(from, width));
        check!(multiply(width, to, from), "imul {both}");
        for op in [Bsf, Bsr, Tzcnt, Lzcnt] {
            check!(bit_scan(op, width, to, from), "{op:?} {both}");
        }
        for (condition, name) in CONDITIONS {
            check!(move_if(condition, width, to, from), "cmov{name} {both}");
        }
        if let RegMem::Memory(address) = from {
            check!(lea(width, to, address), "lea {both}");
        }
    }
}

/// The instruction that `emit` makes for a label which lies `gap` bytes after it, or before it.
fn refer(gap: i32, emit: impl FnOnce(&mut Assembler, Label)) -> Option<(String, usize)> {
    let bytes = assemble(|code| {
        let label = code.buffer.label();
        if gap < 0 {
            code.buffer.bind(label);
            code.nops(gap.unsigned_abs());
            emit(code, label);
        } else {
            emit(code, label);
            code.nops(gap.unsigned_abs());
            code.buffer.bind(label);
        }
    })?;
    Some(decode(&bytes[gap.min(0).unsigned_abs() as usize..]))
}

#[test]
fn jumps_reach_their_labels() {
    let conditional = CONDITIONS.map(|(condition, name)| (Some(condition), name));
    for (condition, name) in conditional.into_iter().chain([(None, "mp")]) {
        let any = |code: &mut Assembler, to| match condition {
            Some(condition) => code.jump_if(condition, to),
            None => code.jump(to),
        };
        let short = |code: &mut Assembler, to| match condition {
            Some(condition) => code.jump_short_if(condition, to),
            None => code.jump_short(to),
        };
        let long = 5 + usize::from(condition.is_some());
        let jump = |distance: i32, length| Some((format!("j{name} ${distance:+}"), length));
        for gap in [0, 1, 127, 128, 70_000] {
            assert_eq!(refer(gap, any), jump(gap, long));
            assert_eq!(refer(gap, short), jump(gap, 2).filter(|_| gap < 128));
        }
        assert_eq!(refer(-126, any), jump(-128, 2));
        assert_eq!(refer(-127, any), jump(-127 - long as i32, long));
        assert_eq!(refer(-127, short), None);
    }
}

#[test]
fn labels_are_addresses() {
    for to in GPRS {
        let lea = |gap| {
            refer(gap, |code, label| code.address_of(to, label))
                .unwrap()
                .0
        };
        assert_eq!(
            lea(300),
            format!("lea {}, qword [rip + 300]", name(to, Bits64))
        );
        assert_eq!(
            lea(-1),
            format!("lea {}, qword [rip - 8]", name(to, Bits64))
        );
    }
    let load = refer(32, |code, label| {
        code.vector_load(Simd::Avx256, Vector::new(8), VectorSource::Label(label))
    });
    assert_eq!(load.unwrap().0, "vmovdqu ymm8, ymmword [rip + 32]");
}

#[test]
fn padding_is_nops() {
    for start in 0..=32 {
        let bytes = assemble(|code| {
            code.nops(start);
            code.align(32);
        });
        let mut rest = &bytes.unwrap()[..];
        assert_eq!(rest.len(), if start == 0 { 0 } else { 32 });
        while !rest.is_empty() {
            let (text, length) = decode(rest);
            assert!(text.starts_with("nop"), "{text}");
            rest = &rest[length..];
        }
    }
}

/// The start of an instruction's name, and its registers' kind.
fn spelling(simd: Simd) -> (&'static str, &'static str) {
    let prefix = if simd == Simd::Sse { "" } else { "v" };
    (prefix, if simd.bytes() == 32 { "ymm" } else { "xmm" })
}

#[test]
fn lanewise_operations() {
    use Lanewise::*;
    #[rustfmt::skip]
    let ops = [
        (And, "pand"), (Or, "por"), (Xor, "pxor"),
        (Add(Bits8), "paddb"), (Add(Bits16), "paddw"), (Add(Bits32), "paddd"), (Add(Bits64), "paddq"),
        (Subtract(Bits8), "psubb"), (Subtract(Bits16), "psubw"),
        (Subtract(Bits32), "psubd"), (Subtract(Bits64), "psubq"),
        (Equal(Bits8), "pcmpeqb"), (Equal(Bits16), "pcmpeqw"), (Equal(Bits32), "pcmpeqd"),
    ];
    for (simd, (op, name)) in pairs(&SIMDS, &ops) {
        let (v, mm) = spelling(simd);
        for a in 0..16 {
            let (b, start) = match simd {
                Simd::Sse => (a, format!("{name} {mm}{a}")),
                _ => (15 - a, format!("{v}{name} {mm}{a}, {mm}{}", 15 - a)),
            };
            let (to, left) = (Vector::new(a), Vector::new(b));
            for c in 0..16 {
                check!(
                    lanewise(op, simd, to, left, Vector::new(c)),
                    "{start}, {mm}{c}"
                );
            }
            for right in addresses() {
                check!(
                    lanewise(op, simd, to, left, right),
                    "{start}, {mm}word {}",
                    place(right)
                );
            }
        }
    }
}

#[test]
fn vector_moves() {
    let numbers = GPRS.map(|register| register as u8);
    for (simd, (a, b)) in pairs(&SIMDS, &pairs(&numbers, &numbers)) {
        let (v, mm) = spelling(simd);
        let (vector, other, gpr) = (Vector::new(a), Vector::new(b), GPRS[b as usize]);
        let address = addresses()[b as usize % addresses().len()];
        let place = place(address);
        check!(
            vector_load(simd, vector, other),
            "{v}movdqu {mm}{a}, {mm}{b}"
        );
        check!(
            vector_load(simd, vector, address),
            "{v}movdqu {mm}{a}, {mm}word {place}"
        );
        check!(
            vector_store(simd, address, vector),
            "{v}movdqu {mm}word {place}, {mm}{a}"
        );
        check!(
            move_mask(simd, gpr, vector),
            "{v}pmovmskb {}, {mm}{a}",
            name(gpr, Bits32)
        );
        check!(move_to_vector(simd, vector, gpr), "{v}movq xmm{a}, {gpr:?}");
        check!(
            shuffle(simd, vector, other, 27),
            "{v}pshufd {mm}{a}, {mm}{b}, 27"
        );
        if simd != Simd::Sse {
            for (lane, letter) in WIDTHS.into_iter().zip(["b", "w", "d", "q"]) {
                let start = format!("vpbroadcast{letter} {mm}{a}");
                check!(broadcast(simd, lane, vector, other), "{start}, xmm{b}");
                check!(
                    broadcast(simd, lane, vector, address),
                    "{start}, {}",
                    text(address, lane)
                );
            }
        }
    }
    check!(vzeroupper(), "vzeroupper");
}
