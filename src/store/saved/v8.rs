//! Version 8: a header says which model revision began the work.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::v4;

/// `study.bin` holds this as JSON.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct Header {
    pub identity: Json,
    pub fingerprint: String,
    /// As the manifest has it.
    pub engine: Option<String>,
    /// A pool's plan, or `null`.
    pub plan: Json,
    /// The model revision whose built-in scenarios and defaults are in the identity.
    pub begun_in: u64,
}

impl Header {
    /// From a header that was found in an earlier `version`.
    pub fn migrated(header: v4::Header, version: u32) -> Self {
        let v4::Header { identity, fingerprint, engine, plan } = header;
        Self { identity, fingerprint, engine, plan, begun_in: if version == 1 { 1 } else { 2 } }
    }
}
