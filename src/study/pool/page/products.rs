//! What each strategy is, in a sentence or two.

use serde_json::Value as Json;

use super::names;
use crate::describe;
use crate::messages::{Language, Message, say};
use crate::report::caveats::number;
use crate::report::{Cell, Grid, Section, Source, cells};

/// What a strategy's type does. The message for the type `pw` is `is-pw`.
fn in_essence(source: &Source, terms: &Json) -> String {
    let lang = source.lang;
    let shares = terms["shares"].as_object().into_iter().flatten();
    let total: f64 = shares.clone().filter_map(|(_, share)| share.as_f64()).sum();
    let part = |(name, share): (&String, &Json)| {
        let share = lang.percent(share.as_f64().unwrap_or(0.0) / total, 0);
        format!("{share} {}", say!(lang, "quoted", text = names::strategy(source, name)))
    };
    let parts = shares.map(part).collect::<Vec<_>>().join(lang.label("list-separator"));
    let years = say!(lang, "count-years", years = number(terms, "/years"));
    let [start, term] = match terms["age"].as_f64() {
        Some(age) => [say!(lang, "starts-at-age", age), say!(lang, "lasts-to-age", age)],
        None => [say!(lang, "starts-after", years), say!(lang, "lasts-years", years)],
    };
    let id = format!("is-{}", describe::product(terms));
    let message = Message::new(id).with("parts", &parts).with("term", &term).with("start", &start);
    let [from, to] =
        ["from", "to"].map(|key| names::strategy(source, terms[key].as_str().unwrap_or("")));
    lang.try_to_say(&message.with("from", &from).with("to", &to)).unwrap_or_default()
}

fn rate(terms: &Json, lang: Language) -> Option<String> {
    let rate = describe::priced_at(terms)?;
    Some(say!(lang, "has-rate", rate, has_two_parts = terms["type"] == "temporal-deferred"))
}

fn given(terms: &Json, key: &str) -> Option<f64> {
    Some(number(terms, key)).filter(|&value| value > 0.0)
}

fn share(terms: &Json, key: &str, lang: Language) -> Option<String> {
    given(terms, key).map(|share| lang.exact_percent(share))
}

fn years(terms: &Json, key: &str, lang: Language) -> Option<String> {
    given(terms, key).map(|years| say!(lang, "count-years", years))
}

fn smoothing(terms: &Json, lang: Language) -> Option<String> {
    years(terms, "/smoothing", lang).filter(|_| number(terms, "/smoothing") > 1.0)
}

fn surrender(terms: &Json, lang: Language) -> Option<String> {
    let terms = Some(&terms["surrender"]).filter(|terms| terms.is_object())?;
    let [rate, if_dying, charge] =
        ["/rate", "/if_dying", "/charge"].map(|key| lang.exact_percent(number(terms, key)));
    Some(say!(lang, "has-surrender", rate, if_dying, charge))
}

fn riders(source: &Source, terms: &Json) -> Vec<String> {
    let lang = source.lang;
    let share = |key: &str| share(terms, key, lang);
    let years = |key: &str| years(terms, key, lang);
    let minimum = describe::income(&terms["minimum"], source.scenario);
    let is_annuity = describe::is_annuity(terms);
    let has_two_parts = terms["type"] == "temporal-deferred";
    let subsidy = Some(-number(terms, "/loading")).filter(|&share| share > 0.0);
    [
        rate(terms, lang),
        years("/guarantee_years").map(|years| say!(lang, "has-guarantee", years, has_two_parts)),
        share("/bequest_share").map(|share| say!(lang, "has-bequest-share", share, is_annuity)),
        (terms["money_back"] == true).then(|| say!(lang, "has-money-back", is_annuity)),
        years("/increase/years")
            .zip(share("/increase/by"))
            .map(|(years, share)| say!(lang, "has-increase", years, share)),
        smoothing(terms, lang).map(|years| say!(lang, "has-smoothing", years)),
        surrender(terms, lang),
        minimum.map(|amount| say!(lang, "has-minimum", amount)),
        share("/rate_band").map(|share| say!(lang, "has-rate-band", share)),
        share("/commission").map(|share| say!(lang, "has-commission", share)),
        share("/fee").map(|share| say!(lang, "has-fee", share, is_annuity)),
        share("/annuity_ratio").map(|share| say!(lang, "has-annuity-ratio", share)),
        share("/loading").map(|share| say!(lang, "has-loading", share, has_two_parts)),
        subsidy.map(|share| say!(lang, "has-subsidy", share = lang.exact_percent(share))),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// The terms of a strategy, or of each of a blend's parts.
fn parts<'a>(source: &Source<'a>, name: &str) -> Vec<&'a Json> {
    let terms = &source.scenario["strategies"][name];
    let Some(shares) = terms["shares"].as_object() else { return vec![terms] };
    let held = shares.iter().filter(|(_, share)| share.as_f64() != Some(0.0));
    held.flat_map(|(name, _)| parts(source, name)).collect()
}

/// Whether a strategy is all annuities, so that nothing moves its pension once it is bought.
pub fn is_fixed(source: &Source, name: &str) -> bool {
    parts(source, name).into_iter().all(describe::is_annuity)
}

/// Whether a strategy's fixed pension changes within so many `years`, as an increase ends or a part begins.
pub fn steps(source: &Source, name: &str, years: f64) -> bool {
    let ends = |terms: &&Json| given(terms, "/increase/years").is_some_and(|end| end <= years);
    parts(source, name).iter().any(|terms| ends(terms) || terms["type"] == "deferred-annuity")
}

pub fn section(source: &Source, strategies: &[String]) -> Section {
    let lang = source.lang;
    let described = |key: &String| {
        let terms = &source.scenario["strategies"][key];
        let sentences = [vec![in_essence(source, terms)], riders(source, terms)].concat();
        cells![names::strategy(source, key), sentences.join(" "), Cell::Code(key.clone())]
    };
    let grid = Grid::headed(3, &["pool-strategy-heading", "pool-what-it-is", "page-key"], lang);
    Section::new(lang.label("pool-what-each-is"))
        .with(grid.with_rows(strategies.iter().map(described)))
}
