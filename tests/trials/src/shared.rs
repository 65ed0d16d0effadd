//! Reads the public programs that lie beside the checkout, in `../shared`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::tsv;
pub use crate::tsv::Row;

/// A file of the corpus.
pub fn path(name: &str) -> PathBuf {
    let mut parents = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    let corpus =
        parents.find_map(|parent| Some(parent.join("shared/corpus")).filter(|path| path.is_dir()));
    corpus
        .expect("`shared/corpus` lies beside the checkout")
        .join(name)
}

/// The rows of `index.tsv` or `edge-cases.tsv`.
pub fn table(name: &str) -> Vec<Row> {
    rows(&path(name))
}

/// A test case of a high-level language.
pub struct LanguageCase {
    /// Its source file.
    pub program: PathBuf,
    /// Its input.
    pub input: Vec<u8>,
    /// What it must write.
    pub output: Vec<u8>,
    /// Its row of the index.
    pub row: Row,
}

/// The cases of `basm`, `brainfix` or `pythonic`.
pub fn language_cases(language: &str) -> Vec<LanguageCase> {
    let directory = path("../languages").join(language).join("programs");
    let case = |row: Row| {
        let program = directory.join(&row["name"]);
        LanguageCase {
            input: fs::read(program.with_extension("in")).unwrap_or_default(),
            output: fs::read(program.with_extension("out")).unwrap(),
            program,
            row,
        }
    };
    rows(&directory.join("index.tsv"))
        .into_iter()
        .map(case)
        .collect()
}

fn rows(table: &Path) -> Vec<Row> {
    let rows = tsv::parse(&fs::read_to_string(table).unwrap());
    assert!(!rows.is_empty(), "{table:?} has no rows");
    rows
}

/// The bytes of a field in hexadecimal.
pub fn bytes(hex: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
    (0..hex.len()).step_by(2).map(byte).collect()
}
