//! Version 6: a plan can have smoothing, glides and revisions of the pricing table.
//!
//! The plan of a study with none of them is that of version 5, so it needs no migration.

use std::ops::RangeInclusive;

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
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub revision: Option<Revision>,
}

#[derive(Serialize, Deserialize)]
pub struct Glide {
    /// Both are by age from 0.
    pub weights: Vec<Vec<f64>>,
    pub mean_returns: Vec<f64>,
}

/// All that it takes to draw each run's shocks again, and to revise the retirees' tables by them.
#[derive(Serialize, Deserialize)]
pub struct Revision {
    pub every: usize,
    pub seed: u64,
    pub shocks: Shocks,
    pub members: Basis,
    pub spouses: Basis,
    /// By retiree.
    pub multipliers: Vec<f64>,
}

/// Each pair is of men and of women.
#[derive(Serialize, Deserialize)]
pub struct Basis {
    pub actual: [Table; 2],
    pub pricing: [Table; 2],
    pub unisex: Option<f64>,
    pub longer_lives: [f64; 2],
}

#[derive(Serialize, Deserialize)]
pub struct Table {
    pub first_age: u32,
    pub rates: Vec<f64>,
    pub base_year: i32,
    pub improvement: Improvement,
}

#[derive(Serialize, Deserialize)]
pub struct Improvement {
    pub first_age: u32,
    pub first_year: i32,
    pub factors: Vec<Vec<f64>>,
}

/// Without pandemics, which no revision takes in.
#[derive(Serialize, Deserialize)]
pub struct Shocks {
    pub level_sd: f64,
    pub improvement_sd: f64,
    pub random_walk_sd: f64,
    pub stresses: Vec<(RangeInclusive<i32>, f64)>,
    pub fitted: Option<PeriodRisk>,
}

#[derive(Serialize, Deserialize)]
pub struct PeriodRisk {
    pub by_sex: [AgePattern; 2],
    pub correlation: f64,
    pub uncertain_drift: bool,
}

#[derive(Serialize, Deserialize)]
pub struct AgePattern {
    pub loadings: Vec<[f64; 2]>,
    pub drift: [f64; 2],
    pub covariance: [[f64; 2]; 2],
    pub span: f64,
}
