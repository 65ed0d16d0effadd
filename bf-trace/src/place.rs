//! A place in a program as a user names it, and a visit of it.

use std::fmt::{self, Display, Formatter};
use std::num::{NonZeroU64, NonZeroUsize};
use std::str::FromStr;

/// `LINE` or `LINE:COLUMN`, with `FILE:` before it if that is not the program's first file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The name of a file, or the end of its path.
    pub file: Option<String>,
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: Option<usize>,
    pub(crate) if_blank: IfBlank,
}

/// What a place that holds no code stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IfBlank {
    Error,
    /// The next code of its file, or else the last.
    Nearest,
}

impl Place {
    /// The same place, or the nearest code if it holds none. That suits one that was clicked.
    pub fn or_nearest(self) -> Self {
        Self {
            if_blank: IfBlank::Nearest,
            ..self
        }
    }
}

/// The moment at which a trace starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Start {
    /// What is about to run then.
    pub place: Place,
    /// How many times the run has reached it by then.
    pub visit: NonZeroU64,
}

impl FromStr for Place {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let wrong = || "write `LINE`, `LINE:COLUMN`, or either after `FILE:`".to_owned();
        let (rest, last) = split_number(text).ok_or_else(wrong)?;
        let (file, line, column) = match rest.and_then(split_number) {
            Some((file, line)) => (file, line, Some(last)),
            None => (rest, last, None),
        };
        if file == Some("") {
            return Err(wrong());
        }
        let number = |digits: &str| match digits.parse::<NonZeroUsize>() {
            Ok(number) => Ok(number.get()),
            Err(_) => Err(format!(
                "there is no line or column {digits}: they count from 1"
            )),
        };
        Ok(Self {
            file: file.map(str::to_owned),
            line: number(line)?,
            column: column.map(number).transpose()?,
            if_blank: IfBlank::Error,
        })
    }
}

/// What stands before the last colon, if there is one, and the digits after it.
fn split_number(text: &str) -> Option<(Option<&str>, &str)> {
    let (rest, digits) = (text.rsplit_once(':')).map_or((None, text), |(a, b)| (Some(a), b));
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some((rest, digits))
}

impl Display for Place {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{file}:")?;
        }
        write!(f, "{}", self.line)?;
        self.column.map_or(Ok(()), |column| write!(f, ":{column}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_is_read_from_its_end() {
        let cases = [
            ("3", None, None),
            ("3:4", None, Some(4)),
            ("a.bfun:3", Some("a.bfun"), None),
            (r"C:\a:b.bfun:3:4", Some(r"C:\a:b.bfun"), Some(4)),
            ("2:3:4", Some("2"), Some(4)),
        ];
        for (text, file, column) in cases {
            let place: Place = text.parse().unwrap();
            let parts = (place.file.as_deref(), place.line, place.column);
            assert_eq!(parts, (file, 3, column));
            assert_eq!(place.to_string(), text);
        }
        for text in ["", "a.b", "3:", ":3", "0", "3:0", "-1", "3:x"] {
            assert!(text.parse::<Place>().is_err(), "{text}");
        }
    }
}
