//! Checkpoints and shards of format version 1: what they hold, and how that reads today.
//!
//! A type here is frozen. Types that have not changed since are used as they are, and the files in
//! `tests/released/v1` fail to open if one does.

use serde::Deserialize;
use serde_json::Value as Json;

use crate::pool::Sharing;
use crate::pool::experience::Shape;
use crate::retiree::{self, Preferences, Retiree, Strategy, Yardstick};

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

impl From<Panel> for retiree::Panel {
    fn from(old: Panel) -> Self {
        Self {
            start_year: old.start_year,
            fee: old.fee,
            sharing: old.sharing,
            mean_annuity_rate: old.mean_annuity_rate,
            retirees: old.retirees,
            strategies: old.strategies,
            preferences: old.preferences,
            yardstick: old.yardstick,
            common_credits: Vec::new(),
        }
    }
}

/// Keys that version 1 did not have. None changes a pool's runs.
const LATER_KEYS: [&str; 0] = [];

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
            for key in LATER_KEYS {
                if let Some(value) = today.get(key) {
                    keys.entry(key).or_insert_with(|| value.clone());
                }
            }
        }
        _ => {}
    }
}
