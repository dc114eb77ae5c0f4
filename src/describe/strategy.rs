//! A strategy's one plain name: its `label`, or else one made from its terms.

use itertools::Itertools;
use serde_json::Value as Json;

use super::amount::income;
use crate::input::percentage;
use crate::messages::{Language, Message, msg};

fn above_zero(terms: &Json, pointer: &str) -> Option<f64> {
    terms.pointer(pointer)?.as_f64().filter(|&number| number > 0.0)
}

/// When a deferred pension starts, or a temporal one ends.
fn timing(terms: &Json) -> Option<Message> {
    let ends = terms["type"] == "temporal";
    let by_age = terms["age"].as_f64().map(|age| msg!("with-age", age, ends));
    by_age.or_else(|| terms["years"].as_f64().map(|years| msg!("with-years", years, ends)))
}

/// What makes a strategy another product than the plain one of its type.
pub fn options(terms: &Json) -> Vec<Message> {
    let given = |pointer: &str| above_zero(terms, pointer);
    let increase = |(years, share): (f64, f64)| match share {
        1.0 => msg!("with-doubling", years),
        _ => msg!("with-increase", years, share),
    };
    let all = [
        timing(terms),
        given("/guarantee_years").map(|years| msg!("with-guarantee", years)),
        given("/increase/years").zip(given("/increase/by")).map(increase),
        given("/bequest_share").map(|share| msg!("with-bequest-share", share)),
        (terms["money_back"] == true).then(|| msg!("with-money-back")),
        given("/smoothing").filter(|&years| years > 1.0).map(|years| msg!("with-smoothing", years)),
        terms["surrender"].is_object().then(|| msg!("with-surrender")),
    ];
    all.into_iter().flatten().collect()
}

/// A strategy's `type`.
pub fn kind<'a>(scenario: &'a Json, key: &str) -> &'a str {
    scenario["strategies"][key]["type"].as_str().unwrap_or("blend")
}

/// The last part of the ids of a product's messages: its `type`, but for what a temporal withdrawal leads to.
pub fn product(terms: &Json) -> &str {
    if terms["then"] == "annuity" {
        "temporal-annuity"
    } else {
        terms["type"].as_str().unwrap_or("")
    }
}

/// Whether a strategy with these `terms` is one annuity, deferred or not.
pub fn is_annuity(terms: &Json) -> bool {
    matches!(terms["type"].as_str(), Some("annuity" | "deferred-annuity"))
}

/// The strategies among `all` that are `of` one type, with the plainest first.
pub fn variants<'a>(
    scenario: &Json,
    of: &str,
    all: &'a [String],
) -> impl Iterator<Item = &'a String> + use<'a> {
    let options = |key: &&String| options(&scenario["strategies"][key]).len();
    all.iter().filter(|key| kind(scenario, key) == of).sorted_by_key(options)
}

/// The rate that a strategy is priced at: "2.65%", or "the annuity rate plus 0.6 points".
pub fn priced_at(terms: &Json) -> Option<Message> {
    Some(match (&terms["rate"], terms["spread"].as_f64().unwrap_or(0.0)) {
        (Json::Number(rate), _) => msg!("value-share", share = rate.as_f64()),
        (Json::String(name), _) if name == "fund" => msg!("rate-of-fund"),
        (Json::String(_), 0.0) => msg!("rate-of-market"),
        (Json::String(_), spread) => {
            msg!("rate-with-spread", points = 100.0 * spread.abs(), is_added = spread > 0.0)
        }
        _ => return None,
    })
}

/// The terms that a name gives only to tell a strategy from its twins.
const FINER_TERMS: [&str; 10] = [
    "factor",
    "fee",
    "commission",
    "loading",
    "minimum",
    "rate_band",
    "deferred_share",
    "annuity_ratio",
    "least_pension",
    "surrender",
];

/// "fee 1%".
fn finer_term(key: &str, written: &Json, scenario: &Json) -> Message {
    let share = written.as_f64().or(written.as_str().and_then(percentage));
    let value = match (key, written) {
        ("minimum" | "least_pension", _) => income(written, scenario),
        (_, Json::Object(parts)) => Some(Message::joined(
            parts.iter().map(|(key, own)| finer_term(key, own, scenario)),
            ", ",
        )),
        (_, Json::String(choice)) if share.is_none() => Message::known(format!("choice-{choice}")),
        _ => share.map(|share| msg!("value-share", share)),
    };
    let value = value.unwrap_or_else(|| msg!("value-none"));
    Message::joined(Message::known(format!("term-{key}")).into_iter().chain([value]), " ")
}

/// How `terms` differ from those of its `twins`, which have the same type and options and include it.
fn differences(terms: &Json, twins: &[&Json], scenario: &Json) -> Vec<Message> {
    let is_usual_rate = matches!(
        (terms["type"].as_str(), terms["rate"].as_str()),
        (Some("tontine" | "deferred-tontine"), Some("fund"))
    ) || (is_annuity(terms)
        && priced_at(terms) == Some(msg!("rate-of-market")));
    let rate = priced_at(terms)
        .filter(|own| !is_usual_rate && twins.iter().any(|t| priced_at(t).as_ref() != Some(own)));
    let rate = rate.map(|rate| match (terms["type"] != "pw", terms["rate"].as_str()) {
        (true, Some("pw")) if twins.iter().filter(|twin| twin["rate"] == "pw").count() == 1 => {
            msg!("with-withdrawals-rate")
        }
        _ => msg!("with-rate", rate),
    });
    let differs = |key: &&str| {
        let is_stated = !terms[*key].is_null() && terms[*key].as_f64() != Some(0.0);
        is_stated && twins.iter().any(|twin| twin[*key] != terms[*key])
    };
    let said = |key: &str| finer_term(key, &terms[key], scenario);
    rate.into_iter().chain(FINER_TERMS.into_iter().filter(differs).map(said)).collect()
}

fn all_terms(scenario: &Json) -> impl Iterator<Item = (&String, &Json)> {
    scenario["strategies"].as_object().into_iter().flatten()
}

/// A name for anything but a blend. The message for the type `pw` is `product-pw`.
fn of_one_product(terms: &Json, scenario: &Json) -> Option<Message> {
    if let Some(label) = terms["label"].as_str() {
        return Some(Message::verbatim(label));
    }
    if terms["type"] == "switch" {
        let [from, to] =
            ["from", "to"].map(|key| as_a_part(terms[key].as_str().unwrap_or(""), scenario));
        return Some(msg!("product-switch", from, to, age = terms["age"].as_f64()));
    }
    let kind = Some(product(terms)).filter(|&kind| kind != "blend")?;
    let own = options(terms);
    let is_twin =
        |other: &&Json| product(other) == kind && other["label"].is_null() && options(other) == own;
    let twins: Vec<&Json> = all_terms(scenario).map(|other| other.1).filter(is_twin).collect();
    let product = Message::known(format!("product-{kind}"))?;
    Some(Message::joined([vec![product], own, differences(terms, &twins, scenario)].concat(), ", "))
}

/// The name of a strategy within another's. A blend goes by its key there.
fn as_a_part(key: &str, scenario: &Json) -> Message {
    of_one_product(&scenario["strategies"][key], scenario).unwrap_or_else(|| Message::verbatim(key))
}

/// "50% Annuity + 50% Tontine".
fn of_blend(terms: &Json, scenario: &Json) -> Option<Message> {
    let shares = terms["shares"].as_object()?.iter();
    let shares = shares.filter_map(|(name, share)| Some((name, above_zero(share, "")?)));
    let total: f64 = shares.clone().map(|share| share.1).sum();
    let said = |(name, share): (&String, f64)| {
        msg!("product-in-blend", share = share / total, part = as_a_part(name, scenario))
    };
    Some(Message::joined(shares.map(said), " + "))
}

/// The name of the strategy whose key is `key`. Two that would read alike get their keys too.
pub fn strategy(scenario: &Json, key: &str) -> Message {
    let named =
        |terms: &Json| of_one_product(terms, scenario).or_else(|| of_blend(terms, scenario));
    let terms = &scenario["strategies"][key];
    let Some(own) = named(terms) else { return Message::verbatim(key) };
    // Only these can read alike, and naming all the others would be slow.
    let may_clash = |other: &Json| match (terms["label"].as_str(), other["label"].as_str()) {
        (None, None) => other["type"] == terms["type"] && options(other) == options(terms),
        _ => true,
    };
    let reads_alike = |other: Message| {
        Language::CHOICES.iter().any(|(_, lang)| lang.say(&other) == lang.say(&own))
    };
    let mut others = all_terms(scenario).filter(|other| other.0 != key && may_clash(other.1));
    if others.any(|other| named(other.1).is_some_and(reads_alike)) {
        return Message::joined([own, msg!("bracketed", text = key)], " ");
    }
    own
}

/// The name of what members hold: a strategy, or the built-in `immediate` or `deferred-AGE`.
pub fn payout_option(scenario: &Json, key: &str) -> Message {
    match key.strip_prefix("deferred-").and_then(|age| age.parse::<u32>().ok()) {
        Some(age) => msg!("product-deferred-option", age),
        None if key == "immediate" => msg!("product-immediate-option"),
        None if key == "no-pension" => msg!("product-no-pension"),
        None => strategy(scenario, key),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::messages::Language::English;

    fn names(strategies: Json) -> Vec<String> {
        let scenario = json!({ "strategies": strategies });
        all_terms(&scenario).map(|(key, _)| English.say(&strategy(&scenario, key))).collect()
    }

    #[test]
    fn a_name_has_the_options_and_only_the_finer_terms_that_tell_twins_apart() {
        let found = names(json!({
            "a": { "type": "annuity", "rate": 0.03, "increase": { "years": 3, "by": 1.0 } },
            "b": { "type": "tontine", "rate": "fund" },
            "c": { "type": "tontine", "rate": "fund", "fee": 0.01 },
            "d": { "type": "tontine", "rate": 0.036 },
            "e": { "type": "blend", "shares": { "b": 3, "f": 1, "a": 0 } },
            "f": { "type": "pw", "label": "Retiro" },
        }));
        let wanted = [
            "Annuity, doubled for 3 years",
            "Tontine",
            "Tontine, fee 1%",
            "Tontine, priced at 3.6%",
            "75% Tontine + 25% Retiro",
            "Retiro",
        ];
        assert_eq!(found, wanted);
    }

    #[test]
    fn no_two_strategies_read_alike() {
        let tontine = json!({ "type": "tontine" });
        assert_eq!(names(json!({ "a": tontine, "b": tontine })), ["Tontine (a)", "Tontine (b)"]);
        let posing = json!({ "type": "pw", "label": "Tontine" });
        assert_eq!(names(json!({ "a": tontine, "b": posing })), ["Tontine (a)", "Tontine (b)"]);
    }
}
