//! Each instruction of the CPU, against plain Rust, on edge values and random ones.

use bf_engine::Rules;
use bf_engine::options::Lang;
use bf_trials::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::compile::{bytes, sources};

const EDGES: [i32; 14] = [
    0,
    1,
    -1,
    2,
    15,
    16,
    31,
    32,
    255,
    256,
    65_535,
    66_560,
    i32::MAX,
    i32::MIN,
];

const LIMB: i32 = (1 << 28) - 1;

/// Runs `code` on each pair, with the words `a` and `b`, and compares what it leaves in `a`.
fn check_pairs(code: &str, model: fn(i32, i32) -> i32, pairs: &[(i32, i32)]) {
    let (mut text, mut expected) = ("a: 0 b: 0\n".to_owned(), String::new());
    for (at, &(a, b)) in pairs.iter().enumerate() {
        // Every other operand is a number, which the instruction may hold itself.
        let operand = if at % 2 == 0 {
            "b".to_owned()
        } else {
            b.cast_unsigned().to_string()
        };
        let code = code
            .replace("$x", &operand)
            .replace("$label", &format!("label{at}"));
        text += &format!(
            "mov a {} mov b {} {code} outnum a out 32\n",
            a.cast_unsigned(),
            b.cast_unsigned()
        );
        expected += &format!("{} ", model(a, b));
    }
    let output = bytes(
        Lang::Bfasm,
        &mut sources(&text),
        Rules::default(),
        &vec![0xc3; pairs.len()],
    );
    assert_eq!(String::from_utf8(output).unwrap(), expected, "{pairs:?}");
}

fn check(code: &str, model: fn(i32, i32) -> i32) {
    let pairs: Vec<_> = EDGES.iter().flat_map(|&a| EDGES.map(|b| (a, b))).collect();
    check_pairs(code, model, &pairs);
    let value = prop_oneof![any::<i32>(), -40..40, select(&EDGES[..])];
    seeded::check(2, vec((value.clone(), value), 40), |pairs| {
        check_pairs(code, model, &pairs)
    });
}

fn shifted(b: i32, shift: impl Fn(u32) -> Option<u32>) -> i32 {
    shift(b.cast_unsigned() & 255).unwrap_or(0).cast_signed()
}

/// The quotient, rounded down. The compiler never lets a divisor be 0, which counts as 1.
fn quotient(a: i32, b: i32) -> i32 {
    (f64::from(a) / f64::from(if b == 0 { 1 } else { b })).floor() as i64 as i32
}

macro_rules! instructions {
    ($($name:ident: $code:literal => $model:expr;)*) => {$(
        #[test]
        fn $name() {
            check($code, $model);
        }
    )*};
}

instructions! {
    noop_and_outnum: "noop dbg" => |a, _| a;
    mov: "mov a $x" => |_, b| b;
    add: "add a $x" => i32::wrapping_add;
    sub: "sub a $x" => i32::wrapping_sub;
    mul: "mul a $x" => i32::wrapping_mul;
    inc_and_dec: "inc a inc a dec b add a b" => |a, b| a.wrapping_add(b).wrapping_add(1);
    neg: "neg a" => |a, _| a.wrapping_neg();
    lshift: "lshift a $x" => |a, b| shifted(b, |by| a.cast_unsigned().checked_shl(by));
    rshift: "rshift a $x" => |a, b| shifted(b, |by| a.cast_unsigned().checked_shr(by));
    norm_and_not: "norm a not b add a a add a b" => |a, b| 2 * i32::from(a != 0) + i32::from(b == 0);
    zcmp: "zcmp $x mov a cr" => |_, b| b.signum() + 1;
    cmp: "cmp a $x mov a cr" => |a, b| a.wrapping_sub(b).signum() + 1;
    jpif: "jpif $label $x mov a 7 $label:" => |a, b| if b != 0 { a } else { 7 };
    jpz: "jpz $label $x mov a 7 $label:" => |a, b| if b == 0 { a } else { 7 };
    call_and_ret: "jp $label_end $label: ret $x $label_end: call $label mov a rv" => |_, b| b;
    push_and_pop: "push a push $x pop a pop b sub a b" => |a, b| b.wrapping_sub(a);
    set_and_get: "$label: mov r0 $label set r0 $x get a r0" => |_, b| b;
    setf_and_getf: "mov r1 a setf r1 $x push r1 pop r0 getf a r0" => |_, b| b & 255;
    r#in: "in a" => |a, _| a & !255 | 0xc3;
    dot_add: ".add a $x mov a e0" => i32::wrapping_add;
    dot_sub: ".sub a $x mov a e0" => i32::wrapping_sub;
    dot_mul: ".mul a $x mov a e0" => i32::wrapping_mul;
    dot_div: ".div a $x mov a e0" => quotient;
    dot_mod: ".mod a $x mov a e0" => |a, b| a.wrapping_sub(quotient(a, b).wrapping_mul(if b == 0 { 1 } else { b }));
    dot_divisor: ".ne b 0 .divisor $x" => |a, _| a;
    dot_and: ".and a $x mov a e0" => |a, b| a & b;
    dot_or: ".or a $x mov a e0" => |a, b| a | b;
    dot_xor: ".xor a $x mov a e0" => |a, b| a ^ b;
    dot_shl: ".shl a $x mov a e0" => |a, b| shifted(b, |by| a.cast_unsigned().checked_shl(by));
    dot_shr: ".shr a $x mov a e0" => |a, b| shifted(b, |by| a.cast_unsigned().checked_shr(by));
    dot_store_and_load: "mov e0 $x .store @b 0 .load @a 1 mov a e0" => |_, b| b;
    dot_class: "mov r0 &b .class r0 add a e0 .class b add a e0" => i32::wrapping_add;
    dot_lt: ".lt a $x mov a 7" => |a, b| if a.wrapping_sub(b) < 0 { 7 } else { a };
    dot_le: ".le a $x mov a 7" => |a, b| if a.wrapping_sub(b) <= 0 { 7 } else { a };
    dot_slt: ".slt a $x mov a 7" => |a, b| if a < b { 7 } else { a };
    dot_sle: ".sle a $x mov a 7" => |a, b| if a <= b { 7 } else { a };
    dot_sge: ".sge a $x mov a 7" => |a, b| if a >= b { 7 } else { a };
    dot_sgt: ".sgt a $x mov a 7" => |a, b| if a > b { 7 } else { a };
    dot_back: "mov r1 $x .back @r2 1 mov a e0 mov r2 0" => |_, b| b;
    dot_is: "mov r0 a setf r0 $x .is r0 1 inc a .isnt r0 0 add a 2" => |a, b| a.wrapping_add(i32::from(b as u8 == 1) + 2 * i32::from(b as u8 != 0));
    dot_height_and_peek: "push $x push a .height .sub e0 2 .peek e0 pop a pop a sub a e0" => |_, _| 0;
    dot_ret_and_skip: "jp $label_end $label: .ret $x $label_past: .skip $label_end: call $label call $label_past neg e0 mov a e0" => |_, b| b;
    dot_copy_and_clear: "mov e0 1 .copy @b @a .clear @b 1 .clear @a 0 add a b" => |_, b| b;
    dot_split: "mov et a .split $x mov a e0 sub a et" => |a, b| (a.wrapping_add(b) & LIMB) - (a.wrapping_add(b) >> 28);
    dot_wide: ".and a 0x3fffffff mov et e0 .and b 0xfffffff mov b e0 .and a 0xfffffff .wide e0 b .xor e0 et mov a e0" => |a, b| {
        let wide = i64::from(a & LIMB) * i64::from(b & LIMB) + i64::from(a & 0x3fff_ffff);
        wide as i32 & LIMB ^ (wide >> 28) as i32
    };
    dot_narrow: ".and b 0xfffffff mov et e0 mov b e0 inc b .and a 0xfffffff .narrow e0 b .xor e0 et mov a e0" => |a, b| {
        let (wide, divisor) = (i64::from(b & LIMB) << 28 | i64::from(a & LIMB), i64::from(b & LIMB) + 1);
        ((wide / divisor) ^ (wide % divisor)) as i32
    };
    dot_eq: ".eq a $x mov a 7" => |a, b| if a == b { 7 } else { a };
    dot_ne: ".ne a $x mov a 7" => |a, b| if a != b { 7 } else { a };
    dot_ge: ".ge a $x mov a 7" => |a, b| if a.wrapping_sub(b) >= 0 { 7 } else { a };
    dot_gt: ".gt a $x mov a 7" => |a, b| if a.wrapping_sub(b) > 0 { 7 } else { a };
}

#[test]
fn out_outstr_and_streq() {
    let text = || vec(select(&[1_u32, 97, 98, 255, 256 + 97][..]), 0..4);
    seeded::check(40, (text(), text()), |(one, other)| {
        let lay = |text: &[u32]| {
            text.iter().fold(text.len().to_string(), |words, word| {
                format!("{words}, {word}")
            }) + ", 0"
        };
        let program = format!(
            "p: one: {} q: other: {} add p 2 add q 2 outstr p streq p q add cr 304 out cr end out 1",
            lay(&one),
            lay(&other)
        );
        let [one, other] =
            [one, other].map(|text| Vec::from_iter(text.iter().map(|&word| word as u8)));
        let expected = [&one[..], &[b'0' + u8::from(one == other)]].concat();
        assert_eq!(
            bytes(Lang::Bfasm, &mut sources(&program), Rules::default(), b""),
            expected
        );
    });
}
