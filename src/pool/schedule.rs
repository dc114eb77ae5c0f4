//! The terms that members are given year by year, as the pricing table and the annuity rate move.

use std::ops::Range;

use super::{Design, Profile};
use crate::contract::{Cover, Lives, Terms};
use crate::mortality::revision::Life;
use crate::mortality::shock::Shock;

/// What prices depend on, in one run.
pub struct Outlook {
    /// By year.
    pub annuity_rates: Vec<f64>,
    /// What revisions of the table take in. Without it, the first table stays.
    pub shock: Option<Shock>,
}

/// A life's pricing q from its first year on, and the years since then in which that is in force.
pub struct Edition {
    pub years: Range<usize>,
    pub rates: Vec<f64>,
}

impl Outlook {
    /// In order, to the study's end. Lives with the same first year have theirs in the same years.
    pub fn editions(&self, design: &Design, life: Life) -> Vec<Edition> {
        let Some((revision, shock)) = design.revision.as_ref().zip(self.shock.as_ref()) else {
            let years = 0..design.years - life.first;
            return vec![Edition { years, rates: design.pricing_rates(life) }];
        };
        let trend = revision.trend(life, shock);
        let edition = |seen: usize| Edition {
            years: seen.saturating_sub(life.first)..revision.edition(seen).end - life.first,
            rates: if seen == 0 { design.pricing_rates(life) } else { trend.rates(shock, seen) },
        };
        (revision.edition(life.first).start..design.years)
            .step_by(revision.every)
            .map(edition)
            .collect()
    }

    /// The terms of those who have this `profile` in year `first`, by year from then and by state.
    pub fn schedule(
        &self,
        design: &Design,
        profile: Profile,
        first: usize,
        member: &[Edition],
        spouse: Option<&[Edition]>,
    ) -> Vec<Terms> {
        let contract = &design.options[usize::from(profile.option)].contract;
        let mut schedule = Vec::new();
        for (place, edition) in member.iter().enumerate() {
            let spouse = spouse.map_or(&[][..], |editions| &editions[place].rates);
            let lives = Lives { age: profile.age.into(), member: &edition.rates, spouse };
            let priced = |years: Range<usize>| {
                let annuity_rate = self.annuity_rates[first + years.start];
                let yields = |t: usize| {
                    design.yields(profile.fund.into(), usize::from(profile.age) + t, annuity_rate)
                };
                Cover { contract, lives }.terms_in(years, |t| contract.accumulation(yields(t)))
            };
            if contract.rate.is_random() {
                // Each year is priced as if its own rate were to last.
                edition.years.clone().for_each(|t| schedule.append(&mut priced(t..t + 1)));
            } else {
                schedule.append(&mut priced(edition.years.clone()));
            }
        }
        schedule
    }
}
