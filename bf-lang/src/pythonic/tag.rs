//! The types, as the tag of a word tells them. `library/memory.bfun` says what each word leads to.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    /// An integer that fits 32 bits, with its sign.
    Small,
    /// An object of a class, or a block that only the library sees.
    Object,
    /// Any other integer.
    Big,
    Str,
    List,
    Dict,
    Pointer,
    Function,
}

impl Tag {
    /// In the order of their numbers, each with the library's name for it.
    const ALL: [(Self, &str); 8] = [
        (Self::Small, "small"),
        (Self::Object, "object"),
        (Self::Big, "big"),
        (Self::Str, "str"),
        (Self::List, "list"),
        (Self::Dict, "dict"),
        (Self::Pointer, "pointer"),
        (Self::Function, "function"),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Some(Self::ALL.iter().find(|(_, known)| *known == name)?.0)
    }

    pub fn numbered(number: u32) -> Option<Self> {
        Some(Self::ALL.get(number as usize)?.0)
    }

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}
