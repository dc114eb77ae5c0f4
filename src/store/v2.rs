//! Checkpoints and shards of format version 2, which had no checksums of their histories.

use std::ops::Range;

use serde::Deserialize;

use crate::pool::audit::Tally;
use crate::pool::experience::{self, WrittenFile};

#[derive(Deserialize)]
pub struct Block {
    pub runs: Range<usize>,
    pub numbers: Vec<f64>,
    pub audits: Vec<Vec<Tally>>,
    /// Each history file's name and size.
    pub files: Vec<(String, u64)>,
}

impl From<Block> for experience::Block {
    fn from(old: Block) -> Self {
        let files =
            old.files.into_iter().map(|(name, size)| WrittenFile { name, size, checksum: None });
        Self { runs: old.runs, numbers: old.numbers, audits: old.audits, files: files.collect() }
    }
}

/// A finished case's fingerprint, and each of its tables with its SHA-256. Version 1's is the same.
pub type Seal = (String, Vec<(String, String)>);
