//! One of a scenario's `retirees`, in words.

use serde_json::Value as Json;

use super::amount::{income, sum_shown};
use crate::messages::{Message, msg};

fn other_income(person: &Json, whose: &str, scenario: &Json) -> Option<Message> {
    let income = income(&person["other_income"], scenario)?;
    Some(msg!("retiree-other-income", whose, income))
}

fn months(person: &Json, whose: &str) -> Option<Message> {
    let months = person["contribution_months"].as_f64()?;
    Some(msg!("retiree-months", whose, months))
}

/// "Man of 65 with a wife of 62, fund D, balance CLP 80,000,000".
pub fn household_with_balance(retiree: &Json, scenario: &Json) -> Message {
    let spouse = &retiree["spouse"];
    let sex = retiree["sex"].as_str();
    let married = spouse["age"].as_f64().map(|age| {
        let other = if sex == Some("male") { "female" } else { "male" };
        msg!("retiree-spouse", sex = spouse["sex"].as_str().unwrap_or(other), age)
    });
    let group = retiree["group"].as_str().filter(|_| scenario["pool"]["groups"].is_object());
    let parts = [
        Some(msg!("retiree", sex, age = retiree["age"].as_f64(), spouse = married)),
        retiree["fund"].as_str().map(|fund| msg!("retiree-fund", fund)),
        group.map(|group| msg!("retiree-group", group)),
        sum_shown(&retiree["balance"], scenario).map(|balance| msg!("retiree-balance", balance)),
        sum_shown(&spouse["balance"], scenario)
            .filter(|_| spouse["balance"].as_f64() != Some(0.0))
            .map(|balance| msg!("retiree-spouses-balance", balance)),
        months(retiree, "member"),
        months(spouse, "spouse"),
        other_income(retiree, "member", scenario),
        other_income(spouse, "spouse", scenario),
    ];
    Message::joined(parts.into_iter().flatten(), ", ")
}

/// The same, but where amounts are per 100 invested and all retirees have this balance. It then says nothing.
pub fn household(retiree: &Json, scenario: &Json) -> Message {
    let mut all = scenario["retirees"].as_array().into_iter().flatten();
    let differs = |other: &Json| other["balance"].as_f64() != retiree["balance"].as_f64();
    let mut shown = retiree.clone();
    if !scenario["money"].is_object() && retiree["spouse"]["balance"].is_null() && !all.any(differs)
    {
        shown["balance"].take();
    }
    household_with_balance(&shown, scenario)
}
