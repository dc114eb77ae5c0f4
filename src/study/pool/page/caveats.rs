//! A pool's warnings, and what it leaves out.

use serde_json::Value as Json;

use super::names;
use crate::describe;
use crate::messages::{Language, say};
use crate::report::caveats::{is_chilean, left_out, number, stresses};

/// `scorecard.outside_income` with its unit, unless there is none.
pub fn outside_income(scenario: &Json, lang: Language) -> Option<String> {
    let amount = &scenario["scorecard"]["outside_income"];
    let income = describe::income(amount, scenario)?;
    let is_bare = amount.is_number() && !scenario["money"].is_object();
    Some(if is_bare { say!(lang, "pool-bare-income", income) } else { lang.say(&income) })
}

pub fn has_annuity_rate(scenario: &Json) -> bool {
    scenario["market"]["annuity_rate"].is_object()
}

pub fn left_out(scenario: &Json, lang: Language) -> Vec<String> {
    // The resolved scenario has this key only if someone is married, or the user set it.
    let has_couples = scenario["households"].is_object();
    let mut strategies = scenario["strategies"].as_object().into_iter().flatten();
    let has_commission = strategies.any(|(_, terms)| number(terms, "/commission") > 0.0);
    let mut groups = scenario["pool"]["groups"].as_object().into_iter().flatten();
    let is_selected =
        groups.any(|(_, group)| group["payout"].is_object() || group["payout_odds"].is_object());
    let is_monthly = scenario["payments"] == "monthly";
    let is_chilean = is_chilean(scenario);
    let mut retirees = scenario["retirees"].as_array().into_iter().flatten();
    let has_other_income = retirees.any(names::has_other_income);
    let has_social_insurance = scenario["social_insurance"].is_object();
    let mut lines = vec![
        if has_couples {
            say!(lang, "left-out-children")
        } else {
            say!(lang, "left-out-spouses-survivors-pensions")
        },
        match outside_income(scenario, lang) {
            _ if scenario["state_pension"].is_object() => {
                let lacks_supplements = is_chilean && !has_social_insurance;
                say!(lang, "left-out-supplements", lacks_supplements)
            }
            Some(income) => say!(lang, "left-out-state-pension-except", income),
            None => say!(lang, "left-out-state-pension-other", has_other_income),
        },
        say!(
            lang,
            "left-out-taxes-commissions-withdrawals",
            is_chilean,
            has_commission,
            is_monthly
        ),
        if is_selected { say!(lang, "left-out-switching") } else { say!(lang, "left-out-choice") },
        say!(lang, "left-out-revision", is_revised = stresses::revision(scenario).is_some()),
    ];
    lines.extend(
        has_social_insurance.then(|| say!(lang, "left-out-of-social-insurance", is_chilean)),
    );
    lines.extend(left_out::mortality_risk(scenario, lang));
    lines
}

pub fn warnings(scenario: &Json, lang: Language) -> Vec<String> {
    let mut lines = outside_income_in_another_unit(scenario, lang);
    let represents = number(scenario, "/pool/represents");
    if represents > 1.0 {
        lines.push(say!(lang, "caveat-sample", represents));
    }
    let managers = number(scenario, "/pool/managers");
    if managers > 1.0 {
        lines.push(say!(lang, "caveat-one-of-the-pools", managers));
    }
    let strategies = scenario["strategies"].as_object().into_iter().flatten();
    for (key, _) in strategies.filter(|(_, terms)| terms["surrender"].is_object()) {
        lines.push(say!(lang, "caveat-surrender", name = describe::strategy(scenario, key)));
    }
    lines
}

/// A scenario in pesos inherits an outside income in UF from its base, unless it sets its own.
fn outside_income_in_another_unit(scenario: &Json, lang: Language) -> Vec<String> {
    let income = number(scenario, "/scorecard/outside_income");
    let retirees = scenario["retirees"].as_array().into_iter().flatten();
    let mut balances = retirees.filter_map(|retiree| retiree["balance"].as_f64());
    let is_odd = |balance: &f64| income > 0.0 && !(1e-4..=1.0).contains(&(income / balance));
    let Some(balance) = balances.find(is_odd) else { return Vec::new() };
    let [income, balance] = [income, balance].map(|amount| lang.exact(amount));
    vec![say!(lang, "caveat-scorecard-outside-income", income, balance)]
}
