//! Version 1. Every file is bincode, so the order of fields and variants is the format.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

/// `study.bin` begins with the identity, as JSON. A pool's [`Plan`] follows it.
pub type Header = String;

/// A finished case's fingerprint, and each of its tables with its SHA-256.
pub type Seal = (String, Vec<(String, String)>);

#[derive(Deserialize)]
pub struct Plan {
    pub runs: usize,
    pub shape: Shape,
    pub panel: Panel,
    pub audit_cells: Vec<(String, String)>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Shape {
    pub years: usize,
    pub funds: usize,
    pub lives: usize,
}

#[derive(Deserialize)]
pub struct Panel {
    pub start_year: i32,
    pub fee: f64,
    pub sharing: Sharing,
    pub mean_annuity_rate: f64,
    pub retirees: Vec<Retiree>,
    pub strategies: Vec<Strategy>,
    pub preferences: Preferences,
    pub yardstick: Yardstick,
}

#[derive(Deserialize)]
pub enum Sharing {
    NominalGain,
    Overlay,
    /// Misnamed: it was pro rata.
    GroupSelfAnnuitization,
}

#[derive(Serialize, Deserialize)]
pub enum Sex {
    Male,
    Female,
}

#[derive(Serialize, Deserialize)]
pub struct Retiree {
    pub number: usize,
    pub sex: Sex,
    pub age: u32,
    pub fund: usize,
    pub fund_name: String,
    pub group_name: String,
    pub balance: f64,
    pub life: usize,
    pub pricing_rates: Vec<f64>,
    pub mean_return: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Strategy {
    pub name: String,
    pub legs: Vec<Leg>,
}

#[derive(Serialize, Deserialize)]
pub struct Leg {
    pub share: f64,
    pub product: Product,
    pub factor: Factor,
    pub rate: Rate,
    pub solved: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Product {
    Withdrawal,
    Tontine { first_age: u32, wait: usize },
    Annuity { loading: f64 },
}

#[derive(Serialize, Deserialize)]
pub enum Factor {
    AnnuityDue,
    Cnu,
    Certain(usize),
    /// Since version 8.
    CertainTo(u32),
}

#[derive(Serialize, Deserialize)]
pub enum Rate {
    Fund { less_fee: bool },
    Market { spread: f64 },
    Fixed(f64),
}

#[derive(Deserialize)]
pub struct Preferences {
    pub risk_aversion: f64,
    pub discount_rate: f64,
    pub shortfall_share: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Yardstick {
    pub runs: usize,
    pub within: f64,
    pub to_age: u32,
}

#[derive(Deserialize)]
pub struct Block {
    pub runs: Range<usize>,
    /// By series, year and run.
    pub numbers: Vec<f64>,
    /// By audited run and cell: the gain and the balance at risk.
    pub audits: Vec<Vec<(f64, f64)>>,
    /// Each history file's name and size.
    pub files: Vec<(String, u64)>,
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
