//! Finds the word that a misspelt one was meant to be.

/// Longer words are not typos, and would make the search quadratic.
const LONGEST: usize = 64;

/// The candidate most like `word`, if any is close: a few edits away, or one holding the other.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.is_empty() || word.len() > LONGEST {
        return None;
    }
    let word = word.to_ascii_lowercase();
    let score = |candidate: &'a str| {
        let lower = candidate.to_ascii_lowercase();
        let edits = distance(word.as_bytes(), lower.as_bytes());
        let inside = word.len().min(lower.len()) > 2
            && (lower.contains(word.as_str()) || word.contains(lower.as_str()));
        (edits <= word.len().div_ceil(3) || inside).then_some((!inside, edits, candidate))
    };
    (candidates.into_iter())
        .filter(|candidate| candidate.len() <= LONGEST)
        .filter_map(score)
        .min_by_key(|&(apart, edits, _)| (edits > 1 && apart, edits))
        .map(|(_, _, candidate)| candidate)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                table[i][j] = i + j;
                continue;
            }
            let replace = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            table[i][j] = replace.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
            }
        }
    }
    table[a.len()][b.len()]
}
