macro_rules! munch {
    ($m:ident) => {};
    ($m:ident $first:tt $($rest:tt)*) => {
        course::command!($m $first);
        munch!($m $($rest)*);
    };
}

fn main() {
    let mut machine = course::tokens::Machine::new(b"");
    munch!(machine
        ++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++
        ++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++++
    );
}
