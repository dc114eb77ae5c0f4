//! What a study does not model, and a reader might assume that it does.

use serde_json::Value as Json;

use super::number;
use super::stresses::NEGLIGIBLE_SD;
use crate::messages::{Language, say};

fn of_a_pool(scenario: &Json, lang: Language) -> Vec<String> {
    let outside = number(scenario, "/scorecard/outside_income");
    let state_pension = if outside > 0.0 {
        let amount = lang.exact(outside);
        say!(lang, "left-out-state-pension-except", amount)
    } else {
        lang.label("left-out-state-pension-other").into()
    };
    let [spouses, charges, choices] = [
        lang.label("left-out-spouses-survivors-pensions"),
        lang.label("left-out-taxes-commissions-withdrawals"),
        lang.label("left-out-choice-revision-nobody"),
    ];
    vec![spouses.into(), state_pension, charges.into(), choices.into()]
}

fn mortality_risk(shock: &Json, lang: Language) -> Option<&'static str> {
    let largest = number(shock, "/level_sd").max(number(shock, "/improvement_sd"));
    if number(shock, "/random_walk_sd") > 0.0 || largest > NEGLIGIBLE_SD {
        return None;
    }
    Some(lang.label("left-out-longevity-risk"))
}

fn market_risk(market: &Json, lang: Language) -> &'static str {
    match market["model"].as_str() {
        None => lang.label("left-out-market-risk-returns"),
        Some("history") => lang.label("left-out-future-unlike-market"),
        Some("lognormal") => lang.label("left-out-crashes-lasting-slumps"),
        Some(_) => lang.label("left-out-lasting-slumps-returns"),
    }
}

pub fn of(scenario: &Json, lang: Language) -> Vec<String> {
    let study = scenario["study"].as_str().unwrap_or_default();
    let mut lines = match study {
        "pool" => of_a_pool(scenario, lang),
        "control" => vec![lang.label("left-out-death-taxes-spouse").into()],
        "backtest" => vec![lang.label("left-out-death-changes-spending").into()],
        _ => vec![lang.label("left-out-fees-taxes-spouses").into()],
    };
    if !["control", "backtest"].contains(&study) {
        lines.extend(mortality_risk(&scenario["mortality"]["shock"], lang).map(String::from));
    }
    lines.push(market_risk(&scenario["market"], lang).into());
    lines
}
