//! Version 3: history files and sealed tables gained checksums.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::v2;

#[derive(Deserialize)]
pub struct Block {
    pub runs: Range<usize>,
    pub numbers: Vec<f64>,
    pub audits: Vec<Vec<v2::Tally>>,
    pub files: Vec<WrittenFile>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WrittenFile {
    /// Its path in the result folder.
    pub name: String,
    pub size: u64,
    /// Earlier versions kept none.
    pub checksum: Option<u64>,
}

/// What a finished case of a sweep is made of.
#[derive(Serialize, Deserialize)]
pub struct Seal {
    pub fingerprint: String,
    pub model_revision: u64,
    pub tables: Vec<WrittenFile>,
    pub histories: Vec<WrittenFile>,
}

impl From<v2::Block> for Block {
    fn from(v2::Block { runs, numbers, audits, files }: v2::Block) -> Self {
        let file = |(name, size): (String, u64)| WrittenFile { name, size, checksum: None };
        Self { runs, numbers, audits, files: files.into_iter().map(file).collect() }
    }
}
