//! The households that stand for a year's drawn entrants where nobody is drawn, as in the infinite pool.
//!
//! They are every kind that can be drawn, unless ages, gaps, funds, options and groups make too many.
//! Then they are an even sample of the kinds, repeated in every mortality group. The groups keep their
//! exact shares, since those move the infinite pool's credits most.

use itertools::iproduct;

use super::{Entrants, Household, Profile};

/// Up to this many kinds of household are all taken.
const MOST_KINDS: usize = 1_000;

/// The size of the sample in the first year, which is the whole pool, and in each later one.
const FIRST_SAMPLE: usize = 400;
const LATER_SAMPLE: usize = 40;

/// The multiples of this, less their whole parts, fill the unit interval evenly however many are taken.
const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

/// Every kind in one group, with its chance.
fn kinds(entrants: &Entrants) -> Vec<(Household, f64)> {
    let with_spouses = |(profile, by_profile): (Profile, f64)| {
        let spouses = entrants.spouses(profile);
        spouses.map(move |(own, chance)| (Household::new(profile, own, 0), by_profile * chance))
    };
    entrants.profiles(&[1.0]).into_iter().flat_map(with_spouses).collect()
}

/// So many of the `kinds`, each as often as its chance says. Year `t` goes on where the last one stopped.
fn sample(kinds: &[(Household, f64)], count: usize, t: usize) -> Vec<(Household, f64)> {
    let cumulative = Vec::from_iter(kinds.iter().scan(0.0, |sum, &(_, chance)| {
        *sum += chance;
        Some(*sum)
    }));
    let pick = |place: usize| {
        let quantile = ((place as f64 + 0.5) * GOLDEN_RATIO).fract();
        let kind = cumulative.partition_point(|&below| below < quantile).min(kinds.len() - 1);
        (kinds[kind].0, 1.0 / count as f64)
    };
    (t * count..(t + 1) * count).map(pick).collect()
}

/// Those of year `t`, each with its share, where the groups have these `shares`.
pub fn of_year(entrants: &Entrants, shares: &[f64], t: usize) -> Vec<(Household, f64)> {
    let groups = Vec::from_iter((0..=u8::MAX).zip(shares).filter(|&(_, &share)| share > 0.0));
    let mut kinds = kinds(entrants);
    let count = if t == 0 { FIRST_SAMPLE } else { LATER_SAMPLE }.div_ceil(groups.len());
    if kinds.len() * groups.len() > MOST_KINDS && kinds.len() > count {
        kinds = sample(&kinds, count, t);
    }
    let in_group = |((group, share), (kind, chance)): ((u8, &f64), (Household, f64))| {
        (Household::new(Profile { group, ..kind.profile() }, kind.spouse(), t), share * chance)
    };
    iproduct!(groups, kinds).map(in_group).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entrants(gaps: std::ops::RangeInclusive<i32>) -> Entrants {
        Entrants {
            female_share: 0.5,
            ages: [55..=85, 55..=85],
            contribution_months: [0..=0, 0..=0],
            funds: vec![1.0],
            options: vec![1.0],
            married: [0.7, 0.5],
            spouse_is_member: [0.0; 2],
            age_gaps: [gaps.clone(), gaps],
        }
    }

    fn mean(households: &[(Household, f64)], of: impl Fn(Household) -> f64) -> f64 {
        households.iter().map(|&(household, share)| share * of(household)).sum()
    }

    #[test]
    fn few_kinds_are_all_taken() {
        let all = of_year(&entrants(0..=1), &[0.25, 0.75], 3);
        assert_eq!(all.len(), 2 * 31 * 3 * 2);
        assert!((mean(&all, |own| own.spouse().is_some().into()) - 0.6).abs() < 1e-12);
    }

    #[test]
    fn a_sample_keeps_the_groups_exactly_and_the_ages_nearly() {
        let sampled = of_year(&entrants(-30..=20), &[0.25, 0.0, 0.75], 0);
        assert_eq!(sampled.len(), FIRST_SAMPLE);
        assert!((mean(&sampled, |own| own.profile().group.into()) - 1.5).abs() < 1e-12);
        // As many independent draws would have an error of 0.6 years.
        assert!((mean(&sampled, |own| own.profile().age.into()) - 70.0).abs() < 0.3);
    }
}
