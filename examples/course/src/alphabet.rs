//! Lesson 8: the trait that the derive macro implements.

/// The commands of a language that spells each with one character.
pub trait Alphabet: Sized {
    fn from_symbol(symbol: char) -> Option<Self>;

    /// The commands in `text`. Any other character is a comment.
    fn parse(text: &str) -> Vec<Self> {
        text.chars().filter_map(Self::from_symbol).collect()
    }
}
