//! Code whose meaning or verdict a wrapper, a block or a span could change.

/// The body of a function, and the code for its `@` (an expression) or `$` (items).
pub type Row = (&'static str, &'static str);

#[rustfmt::skip]
pub const ACCEPTED: &[Row] = &[
    // Constants, promotion and inference.
    ("const R: (u8, u8) = (1, 2); let all: &'static [u8] = &@; all", "[R.0, R.1]"),
    ("const OPS: &[fn(u8) -> u8] = &@; OPS[0](3) + OPS[1](3)", "[|n| n.pow(2), |n| n + 1]"),
    ("let all: &'static [Option<u8>] = &@; all", "[Some(2 * 3)]"),
    ("let one: &'static u8 = @; one", "&(1 + 0)"),
    ("const N: usize = @; [0; N]", "1 + 2"),
    ("[7; @]", "2"),
    ("let n: u64 = @; n", "1 << 40"),
    ("let n: i8 = @; n", "-128"),
    ("let f: Box<dyn Fn(u8) -> u8> = @; f(1)", "Box::new(|n| n.pow(2) + 1)"),
    ("let text: &str = &@; text.len()", "String::from(\"abc\")"),
    ("let n: Option<u8> = @; n", "Default::default()"),
    // Operands.
    ("let n = 3; 2 * @", "n + 1"),
    ("@.pow(2)", "-3_i32"),
    ("let n = 3; @", "if n > 1 { 1 } else { 2 } + n"),
    ("let n = 3; @; n", "match n { 0 => 1, _ => 2 } - 1"),
    ("@(1, 2)", "|a: u8, b: u8| a + b"),
    ("@.sum::<u8>()", "1..=3"),
    ("#[derive(PartialEq)] struct P { x: u8 } if @ == (P { x: 1 }) { 1 } else { 2 }", "P { x: 1 }"),
    ("let n = 3; @", "format!(\"{n}\")"),
    ("@", "vec![1, 2]"),
    ("'outer: loop { loop { @ } }", "break 'outer 5"),
    ("fn f() -> Option<u8> { Some(@) } f()", "None::<u8>? + 1"),
    // Temporaries.
    ("@.len()", "1.to_string().as_str()"),
    ("let kept = @; kept.0.len()", "(&(1 + 1).to_string(),)"),
    ("let kept = &@; kept.len()", "String::from(\"ab\")"),
    ("let c = std::cell::RefCell::new(1); let both = (@, c.try_borrow_mut().is_err()); both", "*c.borrow() + 1"),
    ("@.len()", "match 1.to_string().as_str() { text => text }"),
    // Places.
    ("let mut pair = [1, 2]; @ = 3; pair", "pair[0]"),
    ("let mut rows = [([2, 1],)]; @.sort(); rows", "rows[0].0"),
    ("let mut all = [3, 2, 1]; @.sort(); all", "all[1..]"),
    ("let name = String::from(\"a\"); (@.len(), name)", "name"),
    ("let pair = (1, 2); std::ptr::eq(&@, &pair.1)", "pair.1"),
    ("let cell = &std::cell::Cell::new(1); @.set(2); cell.get()", "*cell"),
    // What a lint would fix.
    ("let n = 7; @", "{ let mut spare = 1; n }"),
    ("let n = 7; @", "n * 1"),
    ("let n = 7; @", "n * -1"),
    ("let (a, b) = (7, 6); @", "a >= b + 1"),
    ("let bytes = [1]; @", "bytes.len() > 0"),
    ("@", "\"\".to_string()"),
    ("let m = (@); m", "500"),
    ("let mut m = 1; m = m + @; m", "1 + 1"),
    ("$ three()", "use std::fmt; fn three() -> u8 { let mut n = 3; return (n); }"),
    // Items and statements.
    ("struct S; impl S { $ } S::N + S::f()", "const N: u8 = 1; fn f() -> u8 { 2 }"),
    ("struct S; impl Iterator for S { $ fn next(&mut self) -> Option<u8> { None } } S.next()", "type Item = u8;"),
    ("$ n", "let n = 4;"),
    ("$ N.get()", "thread_local! { static N: std::cell::Cell<u8> = 5.into(); }"),
    ("$ twice!(2)", "macro_rules! twice { ($n:expr) => { 2 * $n } }"),
    ("$ Coin::Heads", "#[derive(Debug)] enum Coin { Heads }"),
    ("$ 1", ""),
];

/// A call that reads a file needs a block for that, so there it may be refused.
#[rustfmt::skip]
pub const NEED_NO_BLOCK: &[Row] = &[
    ("match 3 { @ => 1, _ => 2 }", "1..=5"),
    ("match Some(3) { @ => 1, _ => 2 }", "Some(3) | None"),
    ("let mut row = [2, 1]; @.sort(); row", "row"),
    ("let mut pair = (1, 2); *(&mut @) = 3; pair", "pair.0"),
    ("let mut n = 1; let p = &mut n; @ += 1; n", "*p"),
    ("let name = String::new(); @", "name"),
    ("[@; 2]", "const { Vec::<u8>::new() }"),
    ("let n: &u32 = &@; *n", "Box::new(1)"),
];

/// After the first few, one for each lint that is an error by default.
#[rustfmt::skip]
pub const REFUSED: &[Row] = &[
    ("let n: u8 = @; n", "\"text\""),
    ("let text = @; text.len()", "1.to_string().as_str()"),
    ("#[forbid(unsafe_code)] let n = @; n", "unsafe { 1_u8.unchecked_add(1) }"),
    ("#[deny(warnings)] mod m { $ } 0", "fn unused() {}"),
    ("$ A", "const A: u8 = 300;"),
    ("let n: u8 = @; n", "300"),
    ("@", "-(129_i8)"),
    ("@", "1e39_f32"),
    ("@", "0_u8..256"),
    ("@", "300 as char"),
    ("@", "255_u8 + 1"),
    ("@", "u8::MAX << 9"),
    ("@", "1 / 0"),
    ("@", "[1, 2][2]"),
    ("let n = 1_u8; let m: &mut u8 = unsafe { @ }; *m", "core::mem::transmute(&n)"),
    ("unsafe { @ }", "core::str::from_utf8_unchecked(b\"\\xff\")"),
    ("let m = std::mem::ManuallyDrop::new(String::new()); @;", "drop(m)"),
    ("@", "matches!(1.cmp(&2), Greater)"),
    ("let lock = std::sync::Mutex::new(1); $", "let _ = lock.lock();"),
    ("@", "std::mem::discriminant(&1)"),
    ("use std::sync::atomic::*; @", "AtomicU8::new(1).load(Ordering::Release)"),
    ("let n = 1; unsafe { @ }", "*(&n as *const i32 as *mut i32) = 2"),
    ("unsafe { @ }", "std::ptr::read::<u8>(std::ptr::null())"),
    ("#[deny(deref_nullptr)] unsafe { @ }", "*std::ptr::null::<u8>() + 1"),
    ("let p: *const [u8] = &[1]; unsafe { @ }", "(*p)[..1].len()"),
    ("fn zero() { if true { @ } else { return }; } zero()", "unsafe { std::mem::zeroed() }"),
    ("$", "fn f<T: Default>() -> Result<T, ()> { Err(()) } fn g() -> Result<(), ()> { f()?; Ok(()) }"),
    ("unsafe { @ }", "std::arch::asm!(\"here: nop\")"),
    ("$", "#[repr(u8, u16)] enum E { A }"),
    ("$", "#[unsafe(no_mangle)] pub const N: u8 = 1;"),
    ("$", "trait T { fn f(mut n: u8); }"),
    ("$", "fn f<T = u8>(_: T) {}"),
    ("$", "#[inline = \"\"] fn f() {}"),
    ("$", "struct S; #[deprecated] impl Default for S { fn default() -> S { S } }"),
    ("$", "struct S<'a>(&'a u8); impl<'a> S<'a> { const N: &str = \"\"; }"),
    ("$", "enum E { V } trait T { type V; fn f() -> Self::V; } impl T for E { type V = u8; fn f() -> Self::V { 0 } }"),
    ("mod m { $ }", "extern crate core; pub use self::core as again;"),
    ("$", "#[macro_export(wrong)] macro_rules! m { () => {} }"),
    ("$", "macro_rules! one { () => { 1; } } const N: u8 = one!();"),
    ("$", "#[repr(C)] struct Z([u8; 0]); #[repr(transparent)] struct S(u8, Z);"),
];
