//! What a study does not model, and a reader might assume that it does.

use serde_json::Value as Json;

use super::number;
use super::stresses::NEGLIGIBLE_SD;
use crate::messages::{Language, say};

pub fn mortality_risk(scenario: &Json, lang: Language) -> Option<String> {
    let shock = &scenario["mortality"]["shock"];
    let largest = number(shock, "/level_sd").max(number(shock, "/improvement_sd"));
    if number(shock, "/random_walk_sd") > 0.0
        || shock["fitted"].is_object()
        || largest > NEGLIGIBLE_SD
    {
        return None;
    }
    Some(say!(lang, "left-out-longevity-risk"))
}

pub fn market_risk(market: &Json, lang: Language) -> &'static str {
    match market["model"].as_str() {
        None => lang.label("left-out-market-risk-returns"),
        Some("history") => lang.label("left-out-future-unlike-market"),
        Some("lognormal") => lang.label("left-out-crashes-lasting-slumps"),
        Some(_) => lang.label("left-out-lasting-slumps-returns"),
    }
}
