pub const fn depth(mut code: &[u8]) -> usize {
    let mut open: usize = 0;
    let mut deepest = 0;
    while let [byte, rest @ ..] = code {
        match *byte {
            b'[' => open += 1,
            b']' => open = open.checked_sub(1).expect("a `]` closes no loop"),
            _ => {}
        }
        if open > deepest {
            deepest = open;
        }
        code = rest;
    }
    assert!(open == 0, "a `[` is never closed");
    deepest
}
