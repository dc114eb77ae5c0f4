//! What a pool's report opens with.

use serde_json::Value as Json;

use crate::messages::{Language, say};
use crate::report::caveats::{left_out, number};

pub fn left_out(scenario: &Json, lang: Language) -> Vec<String> {
    let outside = number(scenario, "/scorecard/outside_income");
    let state_pension = if outside > 0.0 {
        say!(lang, "left-out-state-pension-except", amount = lang.exact(outside))
    } else {
        say!(lang, "left-out-state-pension-other")
    };
    let mut lines = vec![
        say!(lang, "left-out-spouses-survivors-pensions"),
        state_pension,
        say!(lang, "left-out-taxes-commissions-withdrawals"),
        say!(lang, "left-out-choice-revision-nobody"),
    ];
    lines.extend(left_out::mortality_risk(scenario, lang));
    lines
}

/// A scenario in pesos inherits an outside income in UF from its base, unless it sets its own.
pub fn outside_income_in_another_unit(scenario: &Json, lang: Language) -> Vec<String> {
    let income = number(scenario, "/scorecard/outside_income");
    let retirees = scenario["retirees"].as_array().into_iter().flatten();
    let mut balances = retirees.map(|retiree| number(retiree, "/balance"));
    let is_odd = |balance: &f64| income > 0.0 && !(1e-4..=1.0).contains(&(income / balance));
    let Some(balance) = balances.find(is_odd) else { return Vec::new() };
    let [income, balance] = [income, balance].map(|amount| lang.exact(amount));
    vec![say!(lang, "caveat-scorecard-outside-income", income, balance)]
}
