//! Which of B's retirees and strategies goes with each of A's.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::figures::Figures;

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

/// Each strategy's name, and its type if no other has that.
fn strategies<'a>(figures: &'a Figures) -> Vec<(&'a str, Option<&'a str>)> {
    let names = || figures.subjects.iter().map(|subject| subject.strategy.as_str()).unique();
    let kind = |name: &str| figures.scenario["strategies"][name]["type"].as_str();
    let counts = names().counts_by(kind);
    names().map(|name| (name, kind(name).filter(|_| counts[&kind(name)] == 1))).collect()
}

/// The places of the subjects that go together, in A's order. A household goes with the same
/// household, or else with the same number. A strategy goes with the same name, or else with the
/// only one of its type.
pub fn subjects(a: &Figures, b: &Figures) -> Vec<(usize, usize)> {
    if a.main_name != b.main_name {
        return Vec::new();
    }
    let [own, others] = [a, b].map(retirees);
    let pairs = pair(&own, &others, &[&|a, b| a == b, &|a, b| a.1 == b.1, &|a, b| a.0 == b.0]);
    let retirees: BTreeMap<_, _> = pairs.iter().map(|(&i, &j)| (own[i].0, others[j].0)).collect();

    let [own, others] = [a, b].map(strategies);
    let pairs = pair(&own, &others, &[&|a, b| a.0 == b.0, &|a, b| a.1.is_some() && a.1 == b.1]);
    let strategies: BTreeMap<_, _> = pairs.iter().map(|(&i, &j)| (own[i].0, others[j].0)).collect();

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
