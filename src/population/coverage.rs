//! Who is left out of a state pension that reaches only a share of those who are old enough.
//!
//! Households are ranked once, by the pensions that they have on entry for one equivalent person. A new
//! pensioner's is what their balance buys as a single life's annuity, so no product moves a rank. In each
//! year the richest are left out, until the rest are that share.

use super::{Coverage, Design, Entrant, Provision};
use crate::contract::{Owner, State, annuity_due};
use crate::limits;
use crate::mortality::Sex;
use crate::random::uniform;
use crate::stats::{BINS, bin};

impl Coverage {
    pub fn new(share: f64, from_age: u32, equivalence_scale: f64, design: &Design) -> Self {
        let basis = design.bases.members();
        let rate = |sex: Sex, age: u32| {
            let age = age.clamp(*basis.ages(sex).start(), *basis.ages(sex).end());
            1.0 / annuity_due(
                &basis.pricing_rates(sex, 1.0, age, design.start_year),
                design.riskless_rate(),
            )
        };
        let pension_rates =
            Sex::BOTH.map(|sex| (0..=limits::AGE).map(|age| rate(sex, age)).collect());
        Self { share, from_age, equivalence_scale, pension_rates }
    }

    /// The bin of an `entrant`'s pensions, plus a fraction that is drawn to break ties.
    #[inline(always)]
    pub fn rank(&self, entrant: &Entrant, design: &Design) -> f64 {
        let (household, state) = (entrant.household, entrant.household.state_on_entry());
        let row = entrant.on_roster(design).and_then(|listed| design.roster.particulars(listed));
        let pension = |owner: Owner| match entrant.provisions[owner as usize] {
            Provision::NoPension => 0.0,
            Provision::Pension(pension) if owner.is_alive(state) => pension.into(),
            Provision::Pension(pension) => design.benefits.survivor_share * f64::from(pension),
            Provision::Savings => row
                .and_then(|row| row.past(owner).pension)
                .filter(|&own| own > 0.0)
                .unwrap_or_else(|| {
                    let payee = household.profile_of(owner.or_survivor(state));
                    entrant.premium_of(owner)
                        * self.pension_rates[payee.sex as usize][usize::from(payee.age)]
                }),
        };
        let needs = if state == State::Both { self.equivalence_scale } else { 1.0 };
        let [first, second] = entrant.contributions.map(u32::from);
        let tie = uniform((first << 16 | second).wrapping_mul(0x9E37_79B9));
        bin(household.owners().map(pension).sum::<f64>() / needs) as f64 + tie
    }
}

/// One run's people by rank. A person is added in the year that they are old enough, and taken off after their last.
#[derive(Default)]
pub struct Ranking(Vec<[i32; BINS]>);

impl Ranking {
    /// Empties it for a run of this `design`. It has no years unless that has a coverage.
    pub fn start(&mut self, design: &Design) {
        self.0.clear();
        self.0.resize(design.coverage().map_or(0, |_| design.years + 2), [0; BINS]);
    }

    #[inline(always)]
    pub fn add(&mut self, entrant: &Entrant, design: &Design) {
        let Some(coverage) = design.coverage() else { return };
        let (household, bin) = (entrant.household, coverage.rank(entrant, design) as usize);
        let deaths = [entrant.exits.member, entrant.exits.spouse].map(usize::from);
        for person in Owner::BOTH.into_iter().filter(|own| own.is_alive(household.state_on_entry()))
        {
            let (own, entry) = (person as usize, household.entry());
            let first =
                entry + coverage.from_age.saturating_sub(household.ages(entry)[own]) as usize;
            if first <= deaths[own] {
                self.0[first][bin] += 1;
                self.0[deaths[own] + 1][bin] -= 1;
            }
        }
    }

    /// By year: the rank from which households are left out. It is empty without a coverage.
    pub fn cutoffs(&self, design: &Design) -> Vec<f64> {
        let Some(coverage) = design.coverage() else { return Vec::new() };
        let mut people = [0; BINS];
        let in_year = |changes: &[i32; BINS]| {
            people.iter_mut().zip(changes).for_each(|(people, change)| *people += change);
            let mut places = coverage.share * f64::from(people.iter().sum::<i32>());
            for (bin, people) in people.into_iter().map(f64::from).enumerate() {
                if places < people {
                    return bin as f64 + places / people;
                }
                places -= people;
            }
            BINS as f64
        };
        self.0[..design.years].iter().map(in_year).collect()
    }
}
