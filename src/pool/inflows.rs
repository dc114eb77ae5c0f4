//! Who joins the infinite pool: the roster, and drawn entrants in just the shares that are expected.
//!
//! Whether a premium buys the least pension is judged at the mean annuity rate, once for all runs.

use std::collections::BTreeMap;

use super::offers::{Held, Offer};
use super::sales::Sales;
use crate::population::{Listed, Premium};

/// Households and money that join one cohort.
#[derive(Clone, Copy)]
pub struct Inflow {
    pub cohort: usize,
    pub heads: f64,
    pub money: f64,
}

/// Both are by year.
pub struct Inflows {
    /// One drawn entrant, spread over the cohorts.
    pub entrant: Vec<Vec<Inflow>>,
    pub listed: Vec<Vec<Inflow>>,
}

/// Each product that a household may take, with the premium that it is expected to get.
fn expected_premiums(sales: Sales, offer: &Offer, premium: Premium, t: usize) -> Vec<(usize, f64)> {
    let Some(take_up) = &sales.design.take_up else {
        return vec![(offer.profile.option.into(), premium.mean())];
    };
    let mut premiums = Vec::new();
    for (product, &share) in take_up.shares.of(offer.profile.group, t).iter().enumerate() {
        match take_up.least[product] {
            Some(least) => {
                let enough = premium.mean_from(sales.least_premium(least, offer, product, t));
                premiums.push((product, share * enough));
                premiums.push((least.otherwise, share * (premium.mean() - enough)));
            }
            None => premiums.push((product, share * premium.mean())),
        }
    }
    premiums
}

/// What so many `heads` bring. All of them count, since their deaths make room for entrants.
fn inflows(offer: &Offer, heads: f64, premiums: &[(usize, f64)]) -> Vec<Inflow> {
    let mut inflows = vec![Inflow { cohort: offer.counted_in, heads, money: 0.0 }];
    for &(product, premium) in premiums {
        for part in offer.parts(product) {
            let Held::Pooled(cohort) = part.held else { continue };
            let money = heads * premium * part.share;
            match inflows.iter_mut().find(|inflow| inflow.cohort == cohort) {
                Some(inflow) => inflow.money += money,
                None => inflows.push(Inflow { cohort, heads: 0.0, money }),
            }
        }
    }
    inflows
}

fn of_roster(sales: Sales, members: &[Listed], t: usize) -> Vec<Inflow> {
    let has_chosen = sales.design.take_up.as_ref().is_none_or(|take_up| take_up.is_on_roster);
    let mut sums = BTreeMap::new();
    for member in members {
        let offer = sales.offers.of(member.profile, member.spouse, t);
        let premiums = if has_chosen {
            vec![(member.product.into(), member.premium)]
        } else {
            expected_premiums(sales, offer, Premium::Uniform { low: member.premium, span: 0.0 }, t)
        };
        for Inflow { cohort, heads, money } in inflows(offer, 1.0, &premiums) {
            let sum = sums.entry(cohort).or_insert(Inflow { cohort, heads: 0.0, money: 0.0 });
            sum.heads += heads;
            sum.money += money;
        }
    }
    sums.into_values().collect()
}

impl Inflows {
    pub fn new(sales: Sales) -> Self {
        let design = sales.design;
        let drawn = design.drawn_households();
        let entrant = |t: usize| {
            let mut all = Vec::new();
            for &(profile, spouse, heads) in drawn.iter().filter(|_| design.may_draw_in(t)) {
                let offer = sales.offers.of(profile, spouse, t);
                let premiums = expected_premiums(sales, offer, design.premium(profile), t);
                all.extend(inflows(offer, heads, &premiums));
            }
            all
        };
        let listed = |t| of_roster(sales, &design.roster.members[design.roster.joining(t)], t);
        Self {
            entrant: (0..design.years).map(entrant).collect(),
            listed: (0..design.years).map(listed).collect(),
        }
    }
}
