//! Version 4: series and sharing rules go by name, so that a new one needs no new version.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::{v1, v2, v3};

/// `study.bin` holds this as JSON.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct Header {
    pub identity: Json,
    pub fingerprint: String,
    /// As the manifest has it.
    pub engine: Option<String>,
    /// A pool's [`Plan`], or `null`.
    pub plan: Json,
}

#[derive(Serialize, Deserialize)]
pub struct Plan {
    pub runs: usize,
    pub shape: v1::Shape,
    pub start_year: i32,
    pub fee: f64,
    /// As `pool.sharing` names it.
    pub sharing: String,
    pub mean_annuity_rate: f64,
    pub retirees: Vec<v1::Retiree>,
    pub strategies: Vec<v1::Strategy>,
    pub preferences: v2::Preferences,
    pub yardstick: v1::Yardstick,
    pub priced_scales: Vec<f64>,
    pub audit_cells: Vec<(String, String)>,
}

#[derive(Serialize, Deserialize)]
pub struct Block {
    pub runs: Range<usize>,
    /// Each one's name, and its numbers by year and run.
    pub series: Vec<(String, Vec<f64>)>,
    pub audits: Vec<Vec<v2::Tally>>,
    pub files: Vec<v3::WrittenFile>,
}

impl From<v2::Plan> for Plan {
    fn from(v2::Plan { runs, shape, panel, audit_cells }: v2::Plan) -> Self {
        let sharing = match panel.sharing {
            v2::Sharing::NominalGain => "nominal-gain",
            v2::Sharing::Overlay => "overlay",
            v2::Sharing::ProRata => "pro-rata",
            v2::Sharing::GroupSelfAnnuitization => "group-self-annuitization",
        };
        Self {
            runs,
            shape,
            start_year: panel.start_year,
            fee: panel.fee,
            sharing: sharing.into(),
            mean_annuity_rate: panel.mean_annuity_rate,
            retirees: panel.retirees,
            strategies: panel.strategies,
            preferences: panel.preferences,
            yardstick: panel.yardstick,
            priced_scales: panel.common_credits,
            audit_cells,
        }
    }
}

/// The series of earlier versions, in the order in which they were stored.
fn earlier_series(shape: v1::Shape) -> impl Iterator<Item = String> {
    let first =
        "members joined died assets paid released claims group_gain bequeathed annuity_rate";
    first
        .split(' ')
        .map(String::from)
        .chain((0..shape.funds).map(|fund| format!("growth.{fund}")))
        .chain((0..shape.lives).map(|life| format!("mortality.{life}")))
        .chain(["infinite", "market_only"].map(String::from))
}

impl Block {
    pub fn from_v3(
        v3::Block { runs, numbers, audits, files }: v3::Block,
        shape: v1::Shape,
    ) -> Self {
        let length = shape.years.saturating_mul(runs.len()).max(1);
        let series = earlier_series(shape).zip(numbers.chunks(length).map(Vec::from)).collect();
        Self { runs, series, audits, files }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_become_names() {
        // Two years of three runs, without the yardstick's series.
        let numbers = (0..13 * 6).map(f64::from).collect();
        let old = v3::Block { runs: 4..7, numbers, audits: Vec::new(), files: Vec::new() };
        let series = Block::from_v3(old, v1::Shape { years: 2, funds: 2, lives: 1 }).series;
        assert_eq!(series.len(), 13);
        assert_eq!(series[11], ("growth.1".into(), vec![66.0, 67.0, 68.0, 69.0, 70.0, 71.0]));
        assert_eq!(series[12].0, "mortality.0");
    }
}
