//! Version 8: a header says which model revision began the work, and a plan has the first annuity
//! rate and the weight on bequests.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::{v4, v7};

/// `study.bin` holds this as JSON.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct Header {
    pub identity: Json,
    pub fingerprint: String,
    /// As the manifest has it.
    pub engine: Option<String>,
    /// A pool's [`Plan`], or `null`.
    pub plan: Json,
    /// The model revision whose built-in scenarios and defaults are in the identity.
    pub begun_in: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Plan {
    #[serde(flatten)]
    pub earlier: v7::Plan,
    /// `None` for a market that has no annuity rate.
    pub first_annuity_rate: Option<f64>,
    pub bequest_weight: f64,
}

impl Header {
    /// From a header that was found in an earlier `version`.
    pub fn migrated(header: v4::Header, version: u32) -> Self {
        let v4::Header { identity, fingerprint, engine, mut plan } = header;
        if let Some(plan) = plan.as_object_mut() {
            let rate = &identity["scenario"]["market"]["annuity_rate"];
            let first = rate["first"].as_f64().or(rate["mean"].as_f64());
            plan.insert("first_annuity_rate".into(), first.into());
            plan.insert("bequest_weight".into(), 0.0.into());
        }
        Self { identity, fingerprint, engine, plan, begun_in: if version == 1 { 1 } else { 2 } }
    }
}
