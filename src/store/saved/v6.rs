//! Version 6: a plan can have smoothing, glides and revisions of the pricing table.
//!
//! The plan of a study with none of them is that of version 5, so it needs no migration.

use serde::{Deserialize, Serialize};

use super::v5;

#[derive(Serialize, Deserialize)]
pub struct Plan {
    #[serde(flatten)]
    pub earlier: v5::Plan,
    /// By leg, through all the strategies.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub smoothing: Vec<f64>,
    /// Each with its place among the funds, as the retirees who hold it have that.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub glides: Vec<(usize, Glide)>,
}

#[derive(Serialize, Deserialize)]
pub struct Glide {
    /// Both are by age from 0.
    pub weights: Vec<Vec<f64>>,
    pub mean_returns: Vec<f64>,
}
