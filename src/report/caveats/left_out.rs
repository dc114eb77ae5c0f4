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

pub fn market_risk(market: &Json, lang: Language) -> String {
    let is_mean_known = number(market, "/estimated_from_years") == 0.0;
    match market["model"].as_str() {
        None => say!(lang, "left-out-market-risk-returns"),
        Some("history") if market["bootstrap"] == "none" => say!(lang, "left-out-of-a-replay"),
        Some("history") => say!(lang, "left-out-future-unlike-market"),
        Some("lognormal") => say!(lang, "left-out-crashes-lasting-slumps", is_mean_known),
        Some(_) => say!(lang, "left-out-lasting-slumps-returns", is_mean_known),
    }
}
