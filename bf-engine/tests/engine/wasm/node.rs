//! A runtime for WebAssembly: Node.js, which has Chromium's compilers, at the other end of a pipe.

use std::cell::{Cell, RefCell};
use std::io::{BufWriter, Read, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::thread;

use bf_engine::wasm::Instance;

const DIED: &str = "Node.js has refused a module, or its code has trapped";

/// The first word of a request to `runtime.js`.
enum Request {
    Load,
    Run,
    Forget,
}

thread_local! {
    /// The process ends when these close.
    static PIPES: RefCell<(BufWriter<ChildStdin>, ChildStdout)> = RefCell::new(start());
    static MODULES: Cell<u32> = const { Cell::new(0) };
    static CALLS: Cell<u64> = const { Cell::new(0) };
}

fn start() -> (BufWriter<ChildStdin>, ChildStdout) {
    let mut command = Command::new("node");
    command.args(["--eval", include_str!("runtime.js")]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut node = command.spawn().expect("these tests need Node.js 20");
    let (requests, answers) = (node.stdin.take().unwrap(), node.stdout.take().unwrap());
    thread::spawn(move || node.wait());
    (BufWriter::with_capacity(1 << 16, requests), answers)
}

fn send(request: Request, words: &[u32], parts: &[&[u8]]) {
    let header = [&[request as u32], words].concat();
    let header: Vec<_> = header.into_iter().flat_map(u32::to_le_bytes).collect();
    PIPES.with_borrow_mut(|(requests, _)| {
        for part in [&header[..]].iter().chain(parts) {
            requests.write_all(part).expect(DIED);
        }
    });
}

/// How often this thread has called a module.
pub fn calls() -> u64 {
    CALLS.get()
}

pub fn load(module: &[u8]) -> Option<Box<dyn Instance>> {
    let number = MODULES.replace(MODULES.get() + 1);
    send(Request::Load, &[number, module.len() as u32, 0], &[module]);
    Some(Box::new(Module(number)))
}

struct Module(u32);

impl Instance for Module {
    fn run(&self, frame: &mut [u8], tape: &mut [u8], entry: u32) -> Option<u32> {
        CALLS.set(CALLS.get() + 1);
        let words = [self.0, tape.len() as u32, entry, frame.len() as u32];
        send(Request::Run, &words, &[frame, tape]);
        let mut exit = [0; 4];
        PIPES.with_borrow_mut(|(requests, answers)| {
            requests.flush().expect(DIED);
            for part in [&mut exit, frame, tape] {
                answers.read_exact(part).expect(DIED);
            }
        });
        Some(u32::from_le_bytes(exit))
    }
}

impl Drop for Module {
    fn drop(&mut self) {
        if !thread::panicking() {
            send(Request::Forget, &[self.0, 0, 0], &[]);
        }
    }
}
