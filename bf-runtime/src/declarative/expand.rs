//! What a `bf_rules!` call expands to.

/// A `Program` from the options and the program of a call.
#[doc(hidden)]
#[macro_export]
macro_rules! __bf_program {
    (@statements $with:tt $symbols:tt $($token:tt)*) => {
        $crate::__bf_program!(@around $with machine {
            // Each level of loops uses up one dot, and two of rustc's 128 levels of macros.
            $crate::__bf_block!(
                machine 1
                [$symbols . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . .]
                [; $($token)*]
                [$($token)* ;]
            );
        })
    };
    (@text $with:tt $alphabet:ident $text:expr) => {
        $crate::__bf_program!(@table $with $alphabet Text {
            use $crate::__private::NotText as _;
            $crate::__private::Text($text).bytes()
        })
    };
    (@table $with:tt $alphabet:ident $form:ident $bytes:expr) => {
        $crate::__bf_program!(@around $with machine {
            $crate::__bf_program!(@interpret machine $alphabet $form $bytes);
        })
    };

    (@around [[$($seen:ident)*] [$($name:ident = $value:expr,)*] [$cell:ty]] $machine:ident $body:block) => {{
        $crate::__bf_program!(@refuse $crate::__private::each_once(&[$(::core::stringify!($seen)),*]));
        const BF_OPTIONS: $crate::__private::Options = {
            let options = $crate::__private::Options::DEFAULT;
            $(let options = $crate::__private::Options { $name: $value, ..options };)*
            options
        };
        type BfMachine<'m, 'a> = $crate::__private::Commands<
            'm,
            'a,
            $cell,
            { BF_OPTIONS.saturates() },
            { BF_OPTIONS.counts_steps() },
        >;
        $crate::__private::program(|host| BfMachine::run(host, &BF_OPTIONS, |mut $machine| {
            $body
            $machine.into_view()
        }))
    }};

    (@interpret $machine:ident $alphabet:ident $form:ident $bytes:expr) => {{
        const BF_SOURCE: $crate::__private::Source = $crate::__private::Source {
            bytes: $bytes,
            alphabet: $crate::__private::Alphabet::$alphabet,
            form: $crate::__private::Form::$form,
        };
        #[allow(long_running_const_eval)]
        const BF_ROWS: ::core::primitive::usize = match $crate::__private::measure(BF_SOURCE) {
            ::core::result::Result::Ok(rows) => rows,
            ::core::result::Result::Err(message) => ::core::panic!("{}", message.as_str()),
        };
        #[allow(long_running_const_eval)]
        const BF_TABLE: &[$crate::__private::Op] =
            &$crate::__private::assemble::<BF_ROWS>(BF_SOURCE, BF_OPTIONS.saturates());
        $crate::__private::interpret(BF_TABLE, &mut $machine);
    }};

    (@refuse $mistake:expr) => {
        const _: () = if let ::core::option::Option::Some(message) = $mistake {
            ::core::panic!("{}", message.as_str())
        };
    };
}

/// The statements for one level of symbol tokens. They come twice, one place apart, so that each
/// token meets the next one, which tells the `#` of a doc comment from that of `debug = true`.
#[doc(hidden)]
#[macro_export]
macro_rules! __bf_block {
    ($machine:ident $turns:tt $scope:tt [; $($token:tt)*] [$first:tt $($next:tt)*]) => {
        $($crate::__bf_command!($token $next $machine $turns $scope);)*
    };
}

/// The statement for one token, in which Rust may have glued several commands together. Each `+`
/// and `-` counts `$turns` times.
#[doc(hidden)]
#[macro_export]
macro_rules! __bf_command {
    (>> $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.right(2) };
    (<< $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.left(2) };
    (+ $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.add($turns) };
    (- $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.subtract($turns) };
    (> $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.right(1) };
    (< $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.left(1) };
    (-> $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.subtract($turns); $machine.right(1) };
    (<- $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.left(1); $machine.subtract($turns) };
    (, $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.read() };
    (. $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.write() };
    (.. $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.write(); $machine.write() };
    (... $next:tt $machine:ident $turns:tt $scope:tt) => { $machine.write(); $machine.write(); $machine.write() };

    (# [doc = $comment:tt] $machine:ident $turns:tt $scope:tt) => {};
    (# ! $machine:ident $turns:tt $scope:tt) => {};
    (! [doc = $comment:tt] $machine:ident $turns:tt $scope:tt) => {};
    ([doc = $comment:tt] $next:tt $machine:ident $turns:tt $scope:tt) => {};

    ([$($token:tt)*] $next:tt $machine:ident $turns:tt [$symbols:ident . $($levels:tt)*]) => {{
        // rustc checks a function on its own. Its time is quadratic in the size of one, closures
        // included.
        #[inline]
        fn bf_loop(caller: &mut BfMachine<'_, '_>) {
            #[allow(long_running_const_eval)]
            const BF_SHAPE: $crate::__private::Shape =
                $crate::__private::Shape::of(::core::stringify!($($token)*), BF_OPTIONS.saturates());
            let mut machine = caller.stand_in();
            while let _turns @ 1.. = machine.turns_of(BF_SHAPE) {
                $crate::__bf_block!(machine _turns [$symbols $($levels)*] [; $($token)*] [$($token)* ;]);
                if BF_SHAPE.is_transfer() {
                    break;
                }
            }
            let view = machine.into_view();
            caller.resume(view);
        }
        bf_loop(&mut $machine);
    }};
    // A loop this deep would meet the recursion limit. A table has no such limit.
    ([$($token:tt)*] $next:tt $machine:ident $turns:tt [$symbols:ident]) => {
        $crate::__bf_program!(
            @interpret $machine $symbols Tokens ::core::stringify!([$($token)*]).as_bytes()
        )
    };

    (# $next:tt $machine:ident $turns:tt [DebugSymbols $($levels:tt)*]) => { $machine.show() };
    (# $next:tt $machine:ident $turns:tt $scope:tt) => {
        ::core::compile_error!("`#` is a command only under `debug = true`: add that, or remove it")
    };
    ($word:ident $next:tt $machine:ident $turns:tt $scope:tt) => {
        ::core::compile_error!(::core::concat!(
            "`", ::core::stringify!($word), "` stands among symbols: write every command as a ",
            "symbol or every one as a letter, and comments after `//`"
        ))
    };
    ($stray:tt $next:tt $machine:ident $turns:tt $scope:tt) => {
        ::core::compile_error!(::core::concat!(
            "`", ::core::stringify!($stray), "` is not a command: write `> < + - . , [ ]`, and ",
            "comments after `//`, or put the whole program in a string"
        ))
    };
}
