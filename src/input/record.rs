//! What a result records of each file that was read.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::error::{OnFile, Result};
use crate::messages::Message;

/// A file that a scenario read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub key: String,
    pub path: PathBuf,
    pub sha256: String,
    /// In bytes, where this process read it. It is not stored.
    #[serde(skip)]
    pub size: Option<u64>,
    /// How it was understood: encoding, separator, columns, rows.
    pub read_as: Vec<String>,
    /// The same for a terminal, in any language. It is not stored.
    #[serde(skip)]
    pub reading: Vec<Message>,
}

impl Input {
    pub fn file_name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into()
    }

    /// A file of which there is nothing more to say.
    pub fn new(key: String, path: &Path, bytes: &[u8]) -> Self {
        let size = Some(bytes.len() as u64);
        let (read_as, reading) = Default::default();
        Self { key, path: path.into(), sha256: sha256(bytes), size, read_as, reading }
    }
}

fn in_hex(digest: &[u8]) -> String {
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn sha256(bytes: &[u8]) -> String {
    in_hex(&Sha256::digest(bytes))
}

pub fn sha256_of_file(path: &Path) -> Result<String> {
    let mut hasher = Sha256::new();
    each_piece(path, |piece| hasher.update(piece))?;
    Ok(in_hex(&hasher.finalize()))
}

/// Hands `take` a file a piece at a time, so that it need not fit in memory.
pub fn each_piece(path: &Path, mut take: impl FnMut(&[u8])) -> Result<()> {
    let mut reader = BufReader::with_capacity(1 << 18, File::open(path).reading(path)?);
    loop {
        let piece = reader.fill_buf().reading(path)?;
        let length = piece.len();
        if length == 0 {
            return Ok(());
        }
        take(piece);
        reader.consume(length);
    }
}
