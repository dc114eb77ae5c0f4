//! What a result records of each file that was read.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::messages::Message;

/// A file that a scenario read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub key: String,
    pub path: PathBuf,
    pub sha256: String,
    /// How it was understood: encoding, separator, columns, rows.
    pub read_as: Vec<String>,
    /// The same for a terminal, in any language. It is not stored.
    #[serde(skip)]
    pub reading: Vec<Message>,
}

pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}
