//! Checkpoints and shards of format version 1: what they hold, and how that reads today.
//!
//! A type here is frozen. Types that have not changed since are used as they are, and the files in
//! `tests/released/v1` fail to open if one does.

use std::ops::Range;

use serde::Deserialize;
use serde_json::Value as Json;

use super::v2;
use crate::pool::Sharing;
use crate::pool::audit::Tally;
use crate::pool::experience::{self, Shape};
use crate::retiree::{self, Retiree, Strategy, Yardstick};

#[derive(Deserialize)]
pub struct Plan {
    pub runs: usize,
    pub shape: Shape,
    pub panel: Panel,
    pub audit_cells: Vec<(String, String)>,
}

#[derive(Deserialize)]
pub struct Panel {
    start_year: i32,
    fee: f64,
    sharing: Sharing,
    mean_annuity_rate: f64,
    retirees: Vec<Retiree>,
    strategies: Vec<Strategy>,
    preferences: Preferences,
    yardstick: Yardstick,
}

#[derive(Deserialize)]
struct Preferences {
    risk_aversion: f64,
    discount_rate: f64,
    shortfall_share: f64,
}

impl From<Panel> for retiree::Panel {
    fn from(old: Panel) -> Self {
        Self {
            start_year: old.start_year,
            fee: old.fee,
            sharing: old.sharing,
            mean_annuity_rate: old.mean_annuity_rate,
            retirees: old.retirees,
            strategies: old.strategies,
            preferences: retiree::Preferences {
                risk_aversion: old.preferences.risk_aversion,
                discount_rate: old.preferences.discount_rate,
                shortfall_share: old.preferences.shortfall_share,
                riskless_rate: None,
                outside_income: 0.0,
            },
            yardstick: old.yardstick,
            common_credits: Vec::new(),
        }
    }
}

#[derive(Deserialize)]
pub struct Block {
    runs: Range<usize>,
    numbers: Vec<f64>,
    /// By audited run and cell: the gain and the balance at risk.
    audits: Vec<Vec<[f64; 2]>>,
    files: Vec<(String, u64)>,
}

impl From<Block> for experience::Block {
    fn from(old: Block) -> Self {
        let tally = |[gain, at_risk]: [f64; 2]| Tally {
            gain,
            at_risk,
            expected_loss: f64::NAN,
            loss_variance: f64::NAN,
        };
        let audits = old.audits.into_iter().map(|cells| cells.into_iter().map(tally).collect());
        v2::Block {
            runs: old.runs,
            numbers: old.numbers,
            audits: audits.collect(),
            files: old.files,
        }
        .into()
    }
}

/// Keys that version 1 did not have. None changes a pool's runs.
const LATER_KEYS: [&str; 3] = ["riskless_rate", "outside_income", "allow_mixed_scales"];

/// What version 1 called the `pro-rata` rule.
pub const OLD_PRO_RATA: &str = "group-self-annuitization";

/// Says a version 1 scenario or identity as this release would, given today's form of it.
pub fn restate(old: &mut Json, today: &Json) {
    match old {
        Json::Array(items) => {
            items.iter_mut().enumerate().for_each(|(i, item)| restate(item, &today[i]));
        }
        Json::Object(keys) => {
            for (key, value) in keys.iter_mut() {
                restate(value, &today[key]);
            }
            if keys.get("sharing").is_some_and(|rule| rule == OLD_PRO_RATA) {
                keys["sharing"] = "pro-rata".into();
            }
            // A built-in scenario may have been described anew.
            if let Some(description) = today.get("description") {
                keys.insert("description".into(), description.clone());
            }
            for key in LATER_KEYS {
                if let Some(value) = today.get(key) {
                    keys.entry(key).or_insert_with(|| value.clone());
                }
            }
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    #[test]
    fn only_what_changes_no_run_is_taken_from_today() {
        let mut old = json!({
            "description": "old",
            "pool": { "sharing": "group-self-annuitization", "fee": 0 },
        });
        let today = json!({
            "description": "new",
            "pool": { "sharing": "overlay", "fee": 0.01, "allow_mixed_scales": true },
        });
        super::restate(&mut old, &today);
        let pool = json!({ "sharing": "pro-rata", "fee": 0, "allow_mixed_scales": true });
        assert_eq!(old, json!({ "description": "new", "pool": pool }));
    }
}
