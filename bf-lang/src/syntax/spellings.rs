//! Numbers for names, so that later steps index a list and compare no strings.

use std::collections::HashMap;

/// The names that a parser has met. Equal spellings have equal numbers.
#[derive(Debug, Default)]
pub struct Spellings<'a> {
    numbers: HashMap<&'a str, usize>,
    /// The spelling of each number.
    pub words: Vec<&'a str>,
}

impl<'a> Spellings<'a> {
    /// The number of `word`, which is the next one if it is new.
    pub fn number(&mut self, word: &'a str) -> usize {
        *self.numbers.entry(word).or_insert_with(|| {
            self.words.push(word);
            self.words.len() - 1
        })
    }
}
