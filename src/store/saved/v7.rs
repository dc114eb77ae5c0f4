//! Version 7: a plan can have a census, and revisions that follow the pool's own experience.
//!
//! The plan of a study with neither is that of version 6, so it needs no migration.

use serde::{Deserialize, Serialize};

use super::v6;

#[derive(Serialize, Deserialize)]
pub struct Plan {
    #[serde(flatten)]
    pub earlier: v6::Plan,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub census: Option<Census>,
    /// By revision.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub selection: Vec<Selection>,
}

#[derive(Serialize, Deserialize)]
pub struct Census {
    pub products: Vec<String>,
    pub has_state_pension: bool,
    pub has_poverty_line: bool,
    pub is_compared: bool,
}

/// What a tontine's q is multiplied by: for men and for women, by age from 0.
#[derive(Serialize, Deserialize)]
pub struct Selection {
    pub members: [Vec<f64>; 2],
    pub spouses: [Vec<f64>; 2],
}
