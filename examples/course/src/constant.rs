//! Lesson 4: an interpreter as a `const fn`.

/// Room for a program's output, since a constant has no heap.
pub struct Output {
    bytes: [u8; 4096],
    len: usize,
}

impl Output {
    const fn push(&mut self, byte: u8) {
        assert!(self.len < self.bytes.len(), "the output is too long");
        self.bytes[self.len] = byte;
        self.len += 1;
    }

    pub const fn as_bytes(&self) -> &[u8] {
        self.bytes.split_at(self.len).0
    }
}

/// For each bracket, the place of the other one.
const fn partners<const LEN: usize>(code: &[u8; LEN]) -> [usize; LEN] {
    let mut partners = [0; LEN];
    let mut open = [0; LEN];
    let mut depth = 0;
    let mut at = 0;
    while at < LEN {
        if code[at] == b'[' {
            open[depth] = at;
            depth += 1;
        } else if code[at] == b']' {
            assert!(depth > 0, "a `]` closes no loop");
            depth -= 1;
            partners[at] = open[depth];
            partners[open[depth]] = at;
        }
        at += 1;
    }
    assert!(depth == 0, "a `[` is never closed");
    partners
}

/// Runs `code` on `input`, in a constant or at run time.
pub const fn evaluate<const LEN: usize>(code: &[u8; LEN], mut input: &[u8]) -> Output {
    let partners = partners(code);
    let mut tape = [0u8; 1 << 16];
    let mut head = 0u16;
    let mut output = Output {
        bytes: [0; 4096],
        len: 0,
    };
    let mut at = 0;
    while at < LEN {
        let cell = &mut tape[head as usize];
        match code[at] {
            b'+' => *cell = cell.wrapping_add(1),
            b'-' => *cell = cell.wrapping_sub(1),
            b'>' => head = head.wrapping_add(1),
            b'<' => head = head.wrapping_sub(1),
            b'.' => output.push(*cell),
            b',' => match input {
                [first, rest @ ..] => (*cell, input) = (*first, rest),
                [] => *cell = 0,
            },
            b'[' if *cell == 0 => at = partners[at],
            b']' if *cell != 0 => at = partners[at],
            _ => {}
        }
        at += 1;
    }
    output
}
