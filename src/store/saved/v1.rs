//! Format 1, and its migration. Every file is bincode, so the order of fields and variants is the
//! format. That holds too for the types that it shares with [today's](super::format).

use std::ops::Range;

use serde::Deserialize;
use serde_json::Value as Json;

use super::format::{self, Retiree, Shape, Strategy, Tally, WrittenFile, Yardstick};

/// `study.bin` begins with the identity, as JSON. A pool's [`Plan`] follows it.
pub type Header = String;

/// A finished case's fingerprint, and each of its tables with its SHA-256.
pub type Seal = (String, Vec<(String, String)>);

#[derive(Deserialize)]
pub struct Plan {
    runs: usize,
    shape: Shape,
    start_year: i32,
    fee: f64,
    sharing: Sharing,
    mean_annuity_rate: f64,
    retirees: Vec<Retiree>,
    strategies: Vec<Strategy>,
    risk_aversion: f64,
    discount_rate: f64,
    shortfall_share: f64,
    yardstick: Yardstick,
    audit_cells: Vec<(String, String)>,
}

#[derive(Deserialize)]
enum Sharing {
    NominalGain,
    Overlay,
    ProRata,
}

impl From<Plan> for format::Plan {
    fn from(plan: Plan) -> Self {
        let sharing = match plan.sharing {
            Sharing::NominalGain => "nominal-gain",
            Sharing::Overlay => "overlay",
            Sharing::ProRata => "pro-rata",
        };
        Self {
            runs: plan.runs,
            shape: plan.shape,
            start_year: plan.start_year,
            fee: plan.fee,
            sharing: sharing.into(),
            mean_annuity_rate: plan.mean_annuity_rate,
            retirees: plan.retirees,
            strategies: plan.strategies,
            preferences: format::Preferences {
                risk_aversion: plan.risk_aversion,
                discount_rate: plan.discount_rate,
                shortfall_share: plan.shortfall_share,
                ..Default::default()
            },
            yardstick: plan.yardstick,
            audit_cells: plan.audit_cells,
            ..Default::default()
        }
    }
}

#[derive(Deserialize)]
pub struct Block {
    runs: Range<usize>,
    /// By series, year and run.
    numbers: Vec<f64>,
    /// By audited run and cell: the gain and the balance at risk.
    audits: Vec<Vec<(f64, f64)>>,
    /// Each history file's name and size.
    files: Vec<(String, u64)>,
}

impl Block {
    pub fn migrated(self, shape: Shape) -> format::Block {
        let names =
            "members joined died assets paid released claims group_gain bequeathed annuity_rate"
                .split(' ')
                .map(String::from)
                .chain((0..shape.funds).map(|fund| format!("growth.{fund}")))
                .chain((0..shape.lives).map(|life| format!("mortality.{life}")))
                .chain(["infinite", "market_only"].map(String::from));
        let length = shape.years.saturating_mul(self.runs.len()).max(1);
        let tally = |&(gain, at_risk): &(f64, f64)| Tally {
            gain,
            at_risk,
            expected_loss: f64::NAN,
            loss_variance: f64::NAN,
        };
        let file = |(name, size): (String, u64)| WrittenFile { name, size, checksum: None };
        format::Block {
            runs: self.runs,
            series: names.zip(self.numbers.chunks(length).map(Vec::from)).collect(),
            audits: self.audits.iter().map(|cells| cells.iter().map(tally).collect()).collect(),
            files: self.files.into_iter().map(file).collect(),
        }
    }
}

/// Keys that format 1 did not have. None changes a pool's runs.
const LATER_KEYS: [&str; 3] = ["riskless_rate", "outside_income", "allow_mixed_scales"];

/// What format 1 called the `pro-rata` rule.
pub const OLD_PRO_RATA: &str = "group-self-annuitization";

/// Says a format 1 scenario or identity as this release would, given today's form of it.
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
