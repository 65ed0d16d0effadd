//! Columns of numbers that are short in JSON.

use serde::Serialize;

/// Numbers, each stored as its difference from the one before. Most take one digit.
#[derive(Debug, Default, Serialize)]
#[serde(transparent)]
pub struct Deltas {
    differences: Vec<i64>,
    #[serde(skip)]
    last: i64,
}

impl Deltas {
    pub fn push(&mut self, number: i64) {
        self.differences.push(number - self.last);
        self.last = number;
    }

    pub fn pop(&mut self) {
        self.last -= self.differences.pop().unwrap_or(0);
    }

    /// The last number, or -1 if there is none.
    pub fn last(&self) -> i64 {
        match self.differences.is_empty() {
            true => -1,
            false => self.last,
        }
    }
}

impl FromIterator<i64> for Deltas {
    fn from_iter<I: IntoIterator<Item = i64>>(numbers: I) -> Self {
        let mut deltas = Self::default();
        numbers.into_iter().for_each(|number| deltas.push(number));
        deltas
    }
}

impl FromIterator<usize> for Deltas {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        numbers.into_iter().map(Some).collect()
    }
}

/// `None` is -1.
impl FromIterator<Option<usize>> for Deltas {
    fn from_iter<I: IntoIterator<Item = Option<usize>>>(indices: I) -> Self {
        let number = |index: Option<usize>| index.map_or(-1, |index| index as i64);
        indices.into_iter().map(number).collect()
    }
}

#[test]
fn a_number_that_replaces_the_last_counts_from_the_one_before() {
    let mut deltas: Deltas = [5_i64, 9].into_iter().collect();
    deltas.pop();
    deltas.push(6);
    assert_eq!(deltas.differences, [5, 1]);
}
