//! A population that is counted in people: so many men and women, some of them married to each other.

use std::ops::RangeInclusive;

use itertools::{Itertools, iproduct};

use super::{Household, Premium, Profile, Spouse};
use crate::contract::State;
use crate::mortality::Sex;

/// Men and women who retire in one year, as they enter the study. Each pair is by sex, and each count is
/// of the sample, so it need not be whole.
#[derive(Clone, Debug)]
pub struct Generation {
    /// Counted from the study's first.
    pub year: usize,
    pub people: [f64; 2],
    pub ages: [RangeInclusive<u32>; 2],
    pub couples: f64,
    /// The share of those alone whose partner has died since they retired.
    pub widowed: [f64; 2],
    /// It is 0 unless they retired before the study.
    pub years_in_force: u8,
    /// Its place among all the generations, and the people of those before it.
    pub(super) place: usize,
    pub(super) before: [f64; 2],
}

/// One kind of household in a generation.
#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Couple,
    Single(Sex),
    Widowed(Sex),
}

impl Generation {
    /// Each sex's `married` share had a partner on retiring, and each sex's `survival` is the share who have lived since.
    pub fn new(
        (year, years_in_force): (usize, u8),
        people: [f64; 2],
        ages: [RangeInclusive<u32>; 2],
        married: [f64; 2],
        survival: [f64; 2],
    ) -> Self {
        let once_married = [0, 1].map(|sex| married[sex] * people[sex]);
        // The two sexes' shares need not give one number of couples, so we take the mean.
        let couples = f64::midpoint(once_married[0] * survival[1], once_married[1] * survival[0]);
        let couples = couples.min(people[0]).min(people[1]);
        let widowed = [0, 1].map(|sex| match once_married[sex] * (1.0 - survival[1 - sex]) {
            0.0 => 0.0,
            widowed => (widowed / (people[sex] - couples)).min(1.0),
        });
        Self { year, people, ages, couples, widowed, years_in_force, place: 0, before: [0.0; 2] }
    }

    pub fn households(&self) -> f64 {
        self.people[0] + self.people[1] - self.couples
    }

    /// A man's and a woman's at one `quantile` of their ages. So the older marry the older.
    #[inline(always)]
    pub fn ages_at(&self, quantile: f64) -> [u8; 2] {
        let age = |ages: &RangeInclusive<u32>| {
            (ages.start() + (quantile * f64::from(ages.end() - ages.start() + 1)) as u32) as u8
        };
        [age(&self.ages[0]), age(&self.ages[1])]
    }

    /// The man is a couple's member, even after his death.
    #[inline(always)]
    pub fn household(&self, status: Status, ages: [u8; 2], (fund, group): (u8, u8)) -> Household {
        let wife = Spouse { sex: Sex::Female, age: ages[1], has_pension: true };
        let (sex, spouse, state) = match status {
            Status::Couple => (Sex::Male, Some(wife), State::Both),
            Status::Single(sex) => (sex, None, State::Member),
            Status::Widowed(Sex::Male) => (Sex::Male, Some(wife), State::Member),
            Status::Widowed(Sex::Female) => (Sex::Male, Some(wife), State::Spouse),
        };
        let profile = Profile { sex, age: ages[sex as usize], fund, option: 0, group };
        Household::new(profile, spouse, self.year).in_force(self.years_in_force, state)
    }

    /// Every kind of household in it, with its expected number, where `funds` and `groups` have these shares.
    pub fn kinds(&self, funds: &[f64], groups: &[f64]) -> Vec<(Household, f64)> {
        let alone = Sex::BOTH.into_iter().flat_map(|sex| {
            let (alone, widowed) =
                (self.people[sex as usize] - self.couples, self.widowed[sex as usize]);
            [
                (Status::Single(sex), alone * (1.0 - widowed)),
                (Status::Widowed(sex), alone * widowed),
            ]
        });
        let statuses = alone.chain([(Status::Couple, self.couples)]);
        // The quantiles at which either sex's age changes.
        let edges = self.ages.iter().flat_map(|ages| {
            let count = ages.clone().count();
            (0..=count).map(move |step| step as f64 / count as f64)
        });
        let spans = Vec::from_iter(edges.sorted_by(f64::total_cmp).tuple_windows::<(f64, f64)>());
        let numbered = |shares: &[f64]| Vec::from_iter((0..=u8::MAX).zip(shares.to_vec()));
        iproduct!(statuses, spans, numbered(funds), numbered(groups))
            .filter_map(|((status, count), (low, high), (fund, by_fund), (group, by_group))| {
                let count = count * (high - low) * by_fund * by_group;
                (count > 0.0).then(|| {
                    (
                        self.household(
                            status,
                            self.ages_at(f64::midpoint(low, high)),
                            (fund, group),
                        ),
                        count,
                    )
                })
            })
            .collect()
    }
}

/// What those who retired before the study hold as it opens.
#[derive(Clone, Debug, Default)]
pub struct PensionsInPayment {
    /// By sex, in money a year.
    pub pensions: Vec<Premium>,
    /// By product: the share who hold it, and the share of those whose account is empty.
    pub shares: Vec<f64>,
    pub empty: Vec<f64>,
}

#[derive(Clone, Debug, Default)]
pub struct Generations {
    all: Vec<Generation>,
    /// By sex: the share with a pension of their own among the single, and among the married.
    pub has_pension: [[f64; 2]; 2],
    pub in_payment: PensionsInPayment,
}

impl Generations {
    /// They must come in order of entry.
    pub fn push(&mut self, generation: Generation) {
        let before = self
            .all
            .last()
            .map_or([0.0; 2], |last| [0, 1].map(|sex| last.before[sex] + last.people[sex]));
        self.all.push(Generation { place: self.all.len(), before, ..generation });
    }

    pub fn all(&self) -> &[Generation] {
        &self.all
    }

    /// Those that enter in year `t`.
    pub fn joining(&self, t: usize) -> &[Generation] {
        let before = |t: usize| self.all.partition_point(|own| own.year < t);
        &self.all[before(t)..before(t + 1)]
    }

    /// How many households they are expected to be.
    pub fn households(&self, t: usize) -> usize {
        self.joining(t).iter().map(Generation::households).sum::<f64>().round() as usize
    }

    pub fn has_couples(&self) -> bool {
        self.all.iter().any(|own| own.couples + own.widowed[0] + own.widowed[1] > 0.0)
    }

    /// The chance that someone of this `sex` in a `household` has a pension of their own.
    #[inline(always)]
    pub fn chance_of_pension(&self, household: Household, sex: Sex) -> f64 {
        self.has_pension[sex as usize][usize::from(household.spouse().is_some())]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn generation(married: [f64; 2], survival: [f64; 2]) -> Generation {
        Generation::new((0, 5), [100.0, 200.0], [65..=67, 60..=64], married, survival)
    }

    #[test]
    fn deaths_since_retirement_turn_couples_into_widows() {
        let old = generation([0.8, 0.6], [0.5, 0.75]);
        assert_eq!((old.couples, old.widowed), (60.0, [20.0 / 40.0, 60.0 / 140.0]));
        assert_eq!(generation([1.0; 2], [1.0; 2]).couples, 100.0);
    }

    #[test]
    fn its_kinds_have_each_person_once_at_evenly_spread_ages() {
        let kinds = generation([0.8, 0.6], [0.5, 0.75]).kinds(&[0.5, 0.5], &[0.25, 0.0, 0.75]);
        let women_of = |age: u8| {
            let is_one = |own: Household| match own.spouse() {
                Some(wife) => own.state_on_entry().has_spouse() && wife.age == age,
                None => (own.profile().sex, own.profile().age) == (Sex::Female, age),
            };
            kinds.iter().filter(|own| is_one(own.0)).map(|own| own.1).sum::<f64>()
        };
        assert!((60..=64).all(|age| (women_of(age) - 40.0).abs() < 1e-9));
    }
}
