//! Each way in which a scenario's true mortality or returns depart from what prices its payouts.

use serde_json::Value as Json;

use super::number;
use crate::describe::{self, items};
use crate::messages::{Language, say};

/// Shocks with a deviation up to this are too small to matter, and are listed as left out.
pub const NEGLIGIBLE_SD: f64 = 0.01;

/// The years between revisions of the pricing table, if any falls within the study.
pub fn revision(scenario: &Json) -> Option<f64> {
    let every = number(scenario, "/mortality/pricing/revise_every");
    (every > 0.0 && every < number(scenario, "/years")).then_some(every)
}

fn fixed(stress: &Json, is_revised: bool, lang: Language) -> String {
    let level = lang.exact_percent(number(stress, "/multiplier"));
    let years = describe::stress_years(stress);
    say!(
        lang,
        "stress-fixed",
        level,
        years,
        is_taken_in = is_revised && stress["to_year"].is_null()
    )
}

fn shocks(shock: &Json, is_revised: bool, lang: Language) -> Vec<String> {
    let mut lines: Vec<String> =
        items(&shock["stresses"]).iter().map(|stress| fixed(stress, is_revised, lang)).collect();
    let years = number(shock, "/extra_years");
    if years != 0.0 {
        let is_longer = years > 0.0;
        lines.push(say!(
            lang,
            "stress-extra-years",
            years = say!(lang, "count-years", years = years.abs()),
            is_longer
        ));
    }
    if number(shock, "/pandemic/probability") > 0.0 {
        let [chance, level] = ["/pandemic/probability", "/pandemic/multiplier"]
            .map(|key| lang.exact_percent(number(shock, key)));
        lines.push(say!(lang, "stress-pandemics", chance, level));
    }
    let size = |key: &str| lang.exact_percent(number(shock, key));
    if number(shock, "/random_walk_sd") > 0.0 {
        lines.push(say!(lang, "stress-random-walk", size = size("/random_walk_sd")));
    }
    if shock["fitted"].is_object() {
        let correlation = lang.number(number(shock, "/fitted/correlation"), 2);
        let uncertain_drift = shock["fitted"]["uncertain_drift"] == true;
        lines.push(say!(lang, "stress-fitted", correlation, uncertain_drift));
    }
    if number(shock, "/level_sd") > NEGLIGIBLE_SD {
        lines.push(say!(lang, "stress-level", size = size("/level_sd")));
    }
    if number(shock, "/improvement_sd") > NEGLIGIBLE_SD {
        lines.push(say!(lang, "stress-pace", size = size("/improvement_sd")));
    }
    lines
}

fn mispricing(scenario: &Json, lang: Language) -> Vec<String> {
    let pricing = &scenario["mortality"]["pricing"];
    let mut lines = Vec::new();
    if ["male", "female", "table", "spouse"].iter().any(|key| !pricing[key].is_null()) {
        lines.push(lang.label("stress-own-pricing-table"));
    }
    if pricing["unisex"] == true {
        lines.push(lang.label("stress-unisex"));
    }
    lines.into_iter().map(String::from).chain(pricing_of_groups(scenario, lang)).collect()
}

/// Whether pricing knows each one's mortality group, where that could matter.
fn pricing_of_groups(scenario: &Json, lang: Language) -> Option<String> {
    let groups = scenario["pool"]["groups"].as_object()?;
    let [actual, priced] = ["/multiplier", "/pricing_multiplier"]
        .map(|key| Vec::from_iter(groups.values().map(|group| number(group, key))));
    let are_alike = |multipliers: &[f64]| multipliers.iter().all(|&own| own == multipliers[0]);
    if actual == priced {
        return (!are_alike(&actual)).then(|| say!(lang, "stress-groups-known"));
    }
    let said = if are_alike(&priced) {
        say!(lang, "stress-groups-unknown")
    } else {
        say!(lang, "stress-groups-mispriced")
    };
    let learns =
        revision(scenario).is_some() && scenario["mortality"]["pricing"]["by_experience"] == true;
    Some(if learns { format!("{said} {}", say!(lang, "stress-groups-learnt")) } else { said })
}

/// A line for each fund whose true mean is not the one that pricing counts on.
pub fn unforeseen_returns(scenario: &Json, lang: Language) -> Vec<String> {
    let funds = scenario["market"]["funds"].as_object().into_iter().flatten();
    let line = |(fund, terms): (&String, &Json)| {
        let means = [terms["true_mean"].as_f64()?, terms["mean"].as_f64()?];
        let [earned, priced] = means.map(|mean| lang.exact_percent(mean));
        (earned != priced).then(|| say!(lang, "stress-true-mean", fund, earned, priced))
    };
    funds.filter_map(line).collect()
}

pub fn of(scenario: &Json, lang: Language) -> Vec<String> {
    let mut lines = shocks(&scenario["mortality"]["shock"], revision(scenario).is_some(), lang);
    lines.extend(mispricing(scenario, lang));
    if let Some(years) = revision(scenario) {
        lines.push(say!(lang, "stress-revised", years));
    }
    if let Some(years) = scenario["market"]["estimated_from_years"].as_f64() {
        lines.push(say!(lang, "stress-estimated-means", years));
    }
    let crash =
        |stress| say!(lang, "stress-in-every-run", stress = describe::market_stress(stress));
    // A stress that the user imposed matters more than the model's own uncertainty.
    let crashes = items(&scenario["market"]["stresses"]).iter().map(crash);
    lines.splice(0..0, crashes.chain(unforeseen_returns(scenario, lang)));
    lines
}
