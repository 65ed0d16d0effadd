//! Finds a stack that is large enough for the program, so that no limit depends on the caller's.
//!
//! A compiler starts on the caller's stack, and calls [`check`] wherever it recurses. The few
//! programs that outgrow their share are compiled again, on one thread with a larger one.

use std::cell::Cell;
use std::{hint, panic, ptr, thread};

use bf_engine::diagnostic::Diagnostic;
use bf_engine::source::{Sources, Span};

/// How much of the caller's stack may be used. Rust gives a thread 2 MB.
///
/// WebAssembly keeps up to twice as much again on a stack that cannot be measured, of which a
/// browser's worker has about 500 KB.
const CALLERS_SHARE: usize = match cfg!(target_family = "wasm") {
    true => 128 << 10,
    false => 256 << 10,
};

/// What a thread gets for the nesting that a parser allows.
const LEAST_STACK: usize = 24 << 20;

/// What it gets for each byte of the source, since each level of expansion takes at least one.
const STACK_PER_BYTE: usize = 8 << 10;

/// Holds the deepest expansion in an unoptimized build.
const MOST_STACK: usize = 540 << 20;

/// What a thread keeps for the calls that follow the last [`check`].
const MARGIN: usize = 1 << 20;

/// The part of this thread's stack that a compiler may use.
#[derive(Clone, Copy)]
enum Share {
    Unlimited,
    Bytes { start: usize, count: usize },
    Outgrown,
}

thread_local! {
    static SHARE: Cell<Share> = const { Cell::new(Share::Unlimited) };
}

/// Runs `compile` on a stack that is large enough.
pub fn with_enough<T: Send>(
    sources: &mut Sources,
    compile: impl Fn(&mut Sources) -> Result<T, Diagnostic> + Sync,
) -> Result<T, Diagnostic> {
    let before_imports = sources.clone();
    let too_deep = match within(CALLERS_SHARE, || compile(sources)) {
        (Err(error), Share::Outgrown) => error,
        (result, _) => return result,
    };
    let for_calls = sources.text().len().saturating_mul(STACK_PER_BYTE);
    let bytes = for_calls.clamp(LEAST_STACK, MOST_STACK);
    let retry = || {
        *sources = before_imports;
        within(bytes - MARGIN, || compile(sources)).0
    };
    thread::scope(|scope| {
        match thread::Builder::new()
            .stack_size(bytes)
            .spawn_scoped(scope, retry)
        {
            Ok(worker) => worker.join().unwrap_or_else(|it| panic::resume_unwind(it)),
            Err(error) => Err(too_deep.note(format!(
                "a thread with a stack of {} MB would allow more, but cannot start: {error}",
                bytes >> 20
            ))),
        }
    })
}

/// Runs `work` with so many bytes of this thread's stack, and tells whether it outgrew them.
fn within<T>(count: usize, work: impl FnOnce() -> T) -> (T, Share) {
    let start = position();
    SHARE.set(Share::Bytes { start, count });
    (work(), SHARE.replace(Share::Unlimited))
}

/// Fails if the stack has no room to go down into the part at `span`.
///
/// A walk over a syntax tree needs no check if it takes less for each level than the parser did.
pub fn check(span: Span) -> Result<(), Diagnostic> {
    match SHARE.get() {
        Share::Unlimited => Ok(()),
        Share::Bytes { start, count } if start.abs_diff(position()) <= count => Ok(()),
        Share::Bytes { .. } | Share::Outgrown => {
            SHARE.set(Share::Outgrown);
            Err(Diagnostic::new("the program is nested too deeply")
                .at(span, "the compiler's stack is full here")
                .help("use fewer levels of calls, blocks and brackets"))
        }
    }
}

/// The address of the top of the stack.
#[inline(never)]
fn position() -> usize {
    let local = 0_u8;
    ptr::from_ref(hint::black_box(&local)).addr()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Recurses until it has used `bytes`, and returns the thread that it is on.
    fn descend(start: usize, bytes: usize) -> Result<thread::ThreadId, Diagnostic> {
        check(Span::default())?;
        match start.abs_diff(position()) < bytes {
            true => hint::black_box(descend(start, bytes)),
            false => Ok(thread::current().id()),
        }
    }

    #[test]
    fn only_deep_work_gets_a_thread_and_each_attempt_starts_afresh() {
        let compile = |bytes, stays| {
            let mut sources = Sources::default();
            let ran_on = with_enough(&mut sources, |sources| {
                assert_eq!(sources.text(), "");
                sources.add_text("import", "text");
                descend(position(), bytes)
            });
            assert_eq!(ran_on.unwrap() == thread::current().id(), stays);
            assert!(sources.text().contains("text"));
        };
        compile(CALLERS_SHARE / 2, true);
        thread::scope(|scope| {
            for _ in 0..32 {
                scope.spawn(|| compile(4 << 20, false));
            }
        });
    }

    #[test]
    fn ordinary_programs_fit_in_the_callers_share() {
        let pythonic = "import \"structs/list\" import \"text\" import \"io/input\"
            class A { func f(l) { for (x in l) { while (x) { if (x > 1) {
                println(hex(len(l) + l[(x - 1) * 2]))
            } } } } }";
        let brainfix = "function r = g(x) { for i = 0:x { if i % 2 { r += (i + 1) * x; } } }
            function r = f(x) { if x { r = g(x + 1) + 1; } }
            function main() { scan n; for i = 0:n { printd f(i); } }";
        let mut sources = Sources::default();
        sources.add_text("test", pythonic);
        within(CALLERS_SHARE, || crate::pythonic::compile(&mut sources))
            .0
            .unwrap();
        within(CALLERS_SHARE, || crate::brainfix::compile(brainfix))
            .0
            .unwrap();
    }
}
