//! Standard output for a program's bytes, which need not be text.

use std::io::{self, IsTerminal, Write};

const REPLACEMENT: &[u8] = "\u{fffd}".as_bytes();

/// Standard output. Pipes and files get every byte as it is, and so do terminals outside Windows.
pub fn stdout() -> Box<dyn Write> {
    let stream = io::stdout();
    if cfg!(windows) && stream.is_terminal() {
        return Box::new(Lossy::new(stream));
    }
    Box::new(stream)
}

/// Writes U+FFFD for bytes that are not UTF-8, which the Windows console refuses.
struct Lossy<W: Write> {
    stream: W,
    /// The start of a character whose other bytes may still come.
    unfinished: Vec<u8>,
}

impl<W: Write> Lossy<W> {
    fn new(stream: W) -> Self {
        let unfinished = Vec::new();
        Self { stream, unfinished }
    }
}

impl<W: Write> Write for Lossy<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unfinished.extend_from_slice(bytes);
        let last = self.unfinished.utf8_chunks().last();
        let tail = last.map_or(&[][..], |chunk| chunk.invalid());
        let may_go_on = str::from_utf8(tail).is_err_and(|error| error.error_len().is_none());
        let ready = self.unfinished.len() - if may_go_on { tail.len() } else { 0 };
        let text = String::from_utf8_lossy(&self.unfinished[..ready]).into_owned();
        self.unfinished.drain(..ready);
        self.stream.write_all(text.as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

impl<W: Write> Drop for Lossy<W> {
    fn drop(&mut self) {
        if !self.unfinished.is_empty() {
            let _ = (self.stream.write_all(REPLACEMENT)).and_then(|()| self.stream.flush());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_is_the_same_however_the_bytes_are_split() {
        let bytes = b"a\xffb\xc3\xa9\xf0\x9f\xa6\x80\xe2\x82c\x80\xed\xa0\x80\xf0\x9f";
        for size in 1..=bytes.len() {
            let mut screen = Vec::new();
            let mut lossy = Lossy::new(&mut screen);
            for chunk in bytes.chunks(size) {
                lossy.write_all(chunk).unwrap();
                lossy.flush().unwrap();
            }
            drop(lossy);
            assert_eq!(screen, String::from_utf8_lossy(bytes).as_bytes(), "{size}");
        }
    }
}
