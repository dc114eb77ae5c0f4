//! Which of B's retirees and strategies goes with each of A's.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde_json::Value as Json;

use super::figures::Figures;
use crate::describe;
use crate::messages::Message;

/// How two results are related.
#[derive(Clone, Copy, PartialEq)]
pub enum Kinship {
    /// Of one sweep, so a strategy's key stands for the same strategy, whatever is varied in it.
    Cases,
    /// One key may stand for two products.
    Strangers,
}

/// The columns that tell households apart.
pub const HOUSEHOLD: [&str; 7] =
    ["sex", "entry_age", "fund", "group", "balance", "spouse_sex", "spouse_entry_age"];

type MatchingRule<'a, T> = &'a dyn Fn(&T, &T) -> bool;

/// Pairs places in `a` with places in `b`, each at most once, by each of `rules` in turn.
fn pair<T>(a: &[T], b: &[T], rules: &[MatchingRule<T>]) -> BTreeMap<usize, usize> {
    let mut pairs = BTreeMap::new();
    let mut is_free = vec![true; b.len()];
    for rule in rules {
        for (place, own) in a.iter().enumerate() {
            if !pairs.contains_key(&place)
                && let Some(other) = (0..b.len()).find(|&i| is_free[i] && rule(own, &b[i]))
            {
                is_free[other] = false;
                pairs.insert(place, other);
            }
        }
    }
    pairs
}

/// Each retiree's number and household.
fn retirees(figures: &Figures) -> Vec<(i32, Vec<String>)> {
    let firsts = figures.subjects.iter().enumerate().unique_by(|(_, subject)| subject.retiree);
    let household = |place: usize| {
        let row = figures.main.take(&[place]).only(&HOUSEHOLD);
        let cells = row.columns().into_iter().map(|column| row.text(column));
        // A single person's spouse is blank in one result, and has no columns in another.
        cells.filter(|cell| !cell.is_empty() && cell != "NaN").collect()
    };
    firsts.map(|(place, subject)| (subject.retiree, household(place))).collect()
}

struct Product<'a> {
    key: &'a str,
    terms: &'a Json,
    /// What makes it another product than the plain one of its type, such as a guarantee.
    options: Vec<Message>,
    is_only_one_of_its_type: bool,
}

fn products<'a>(figures: &'a Figures) -> Vec<Product<'a>> {
    let keys = || figures.subjects.iter().map(|subject| subject.strategy.as_str()).unique();
    let terms = |key: &str| &figures.scenario["strategies"][key];
    let counts = keys().counts_by(|key| terms(key)["type"].as_str());
    let product = |key| {
        let terms = terms(key);
        let is_only_one_of_its_type = counts[&terms["type"].as_str()] == 1;
        Product { key, terms, options: describe::options(terms), is_only_one_of_its_type }
    };
    keys().map(product).collect()
}

/// A strategy goes with the same product, so that a plain annuity is not set against a guaranteed one
/// that has its key. Failing that, it goes with the same key, and then with the only one of its type.
fn strategies<'a>(a: &'a Figures, b: &'a Figures, kinship: Kinship) -> BTreeMap<&'a str, &'a str> {
    let is_of_type =
        |a: &Product, b: &Product| a.terms.is_object() && a.terms["type"] == b.terms["type"];
    let is_alike = |a: &Product, b: &Product| is_of_type(a, b) && a.options == b.options;
    let rules: [MatchingRule<Product>; 5] = [
        &|a, b| a.key == b.key && (kinship == Kinship::Cases || is_alike(a, b)),
        &|a, b| is_of_type(a, b) && a.terms == b.terms,
        &is_alike,
        &|a, b| a.key == b.key,
        &|a, b| is_of_type(a, b) && a.is_only_one_of_its_type && b.is_only_one_of_its_type,
    ];
    let [own, others] = [a, b].map(products);
    pair(&own, &others, &rules).into_iter().map(|(i, j)| (own[i].key, others[j].key)).collect()
}

/// The places of the subjects that go together, in A's order. A household goes with the same
/// household, or else with the same number.
pub fn subjects(a: &Figures, b: &Figures, kinship: Kinship) -> Vec<(usize, usize)> {
    if a.main_name != b.main_name {
        return Vec::new();
    }
    let [own, others] = [a, b].map(retirees);
    let pairs = pair(&own, &others, &[&|a, b| a == b, &|a, b| a.1 == b.1, &|a, b| a.0 == b.0]);
    let retirees: BTreeMap<_, _> = pairs.iter().map(|(&i, &j)| (own[i].0, others[j].0)).collect();
    let strategies = strategies(a, b, kinship);

    let places = b.subjects.iter().enumerate();
    let places: BTreeMap<_, _> = places
        .map(|(place, subject)| ((subject.retiree, subject.strategy.as_str()), place))
        .collect();
    let partner = |place: usize| {
        let subject = &a.subjects[place];
        let other = (*retirees.get(&subject.retiree)?, *strategies.get(subject.strategy.as_str())?);
        Some((place, *places.get(&other)?))
    };
    (0..a.subjects.len()).filter_map(partner).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_earlier_rule_takes_its_pairs_first() {
        let pairs = super::pair(&[1, 2], &[2, 3], &[&|a, b| a == b, &|_, _| true]);
        assert_eq!(Vec::from_iter(pairs), [(0, 1), (1, 0)]);
    }
}
