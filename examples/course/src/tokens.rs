//! Lesson 1: a macro that turns Brainfuck into Rust, token by token.

/// A ring of cells, a head, and the bytes that come in and go out.
pub struct Machine<'a> {
    tape: Vec<u8>,
    head: u16,
    input: std::slice::Iter<'a, u8>,
    pub output: Vec<u8>,
}

impl<'a> Machine<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self {
            tape: vec![0; 1 << 16],
            head: 0,
            input: input.iter(),
            output: Vec::new(),
        }
    }

    pub fn cell(&mut self) -> &mut u8 {
        &mut self.tape[usize::from(self.head)]
    }

    pub fn add(&mut self, amount: i8) {
        *self.cell() = self.cell().wrapping_add_signed(amount);
    }

    pub fn shift(&mut self, cells: i16) {
        self.head = self.head.wrapping_add_signed(cells);
    }

    pub fn read(&mut self) {
        *self.cell() = self.input.next().copied().unwrap_or(0);
    }

    pub fn write(&mut self) {
        let byte = *self.cell();
        self.output.push(byte);
    }
}

/// One token tree of Brainfuck as Rust statements on the machine `$m`.
#[macro_export]
macro_rules! command {
    ($m:ident +) => { $m.add(1) };
    ($m:ident -) => { $m.add(-1) };
    ($m:ident >) => { $m.shift(1) };
    ($m:ident <) => { $m.shift(-1) };
    ($m:ident ,) => { $m.read() };
    ($m:ident .) => { $m.write() };

    ($m:ident [$($body:tt)*]) => {
        while *$m.cell() != 0 {
            $( $crate::command!($m $body); )*
        }
    };

    ($m:ident ->) => { $m.add(-1); $m.shift(1) };
    ($m:ident <-) => { $m.shift(-1); $m.add(-1) };
    ($m:ident >>) => { $m.shift(2) };
    ($m:ident <<) => { $m.shift(-2) };
    ($m:ident ..) => { $m.write(); $m.write() };
    ($m:ident ...) => { $m.write(); $m.write(); $m.write() };

    ($m:ident $other:tt) => {
        compile_error!(concat!("`", stringify!($other), "` is not a Brainfuck command"))
    };
}

/// A Brainfuck program as a closure from its input to its output.
#[macro_export]
macro_rules! translate {
    ($($token:tt)*) => {
        |input: &[u8]| -> Vec<u8> {
            let mut machine = $crate::tokens::Machine::new(input);
            $( $crate::command!(machine $token); )*
            machine.output
        }
    };
}
