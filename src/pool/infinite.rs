//! The infinite pool: the same design with deaths and entrants at their expectations. This form is
//! for a [plain](Design::is_plain) design, and is tested against
//! [`infinite_households`](super::infinite_households).

use std::collections::BTreeMap;

use itertools::izip;

use super::classes::Classes;
use super::year::Conditions;
use crate::contract::year::with_credit;
use crate::contract::{Credit, Year};
use crate::population::{Design, Profile};
use crate::simd::{Aligned, LANES, lanes, lanes_mut, lanes_of, sum_by, total, vectorized};

/// Heads and money that join one class.
#[derive(Clone, Copy)]
struct Inflow {
    life: usize,
    class: usize,
    heads: f64,
    money: f64,
}

pub struct InfinitePool<'a> {
    design: &'a Design,
    size: usize,
    classes: Classes,
    /// One drawn entrant in the first year, spread over the profiles.
    entrant: Vec<Inflow>,
    /// The roster, by year.
    listed: Vec<Vec<Inflow>>,
}

impl<'a> InfinitePool<'a> {
    pub fn new(design: &'a Design, size: usize, classes: Classes) -> Self {
        let spread = |(profile, heads): (Profile, f64)| {
            let (life, class) = classes.place(profile, 0);
            let premium = design.premium(profile).mean();
            Inflow { life, class, heads, money: heads * premium }
        };
        let joining = |t: usize| {
            let mut inflows = BTreeMap::new();
            for member in &design.roster.members[design.roster.joining(t)] {
                let (life, class) = classes.place(member.profile, t);
                let inflow =
                    inflows.entry(class).or_insert(Inflow { life, class, heads: 0.0, money: 0.0 });
                inflow.heads += 1.0;
                inflow.money += member.premium;
            }
            inflows.into_values().collect()
        };
        Self {
            design,
            size,
            classes,
            entrant: design.profiles().into_iter().map(spread).collect(),
            listed: (0..design.years).map(joining).collect(),
        }
    }

    /// Adds year `t`'s expected entrants to `heads`, and hands `join` each class's new money.
    fn admit(&self, t: usize, heads: &mut [f64], mut join: impl FnMut(usize, f64)) {
        for inflow in &self.listed[t] {
            heads[inflow.life] += inflow.heads;
            join(inflow.class, inflow.money);
        }
        let drawn = self.design.vacancies(self.size, t, sum_by(heads, |heads| heads));
        for inflow in &self.entrant {
            heads[inflow.life + t] += drawn * inflow.heads;
            join(inflow.class + t, drawn * inflow.money);
        }
    }

    /// How many members a run can expect to have in all, and how many member-years. `rates` gives a
    /// year's q by life.
    pub fn headcount<'r>(&self, rates: impl Fn(usize) -> &'r [f64]) -> (f64, f64) {
        let mut heads = vec![0.0; self.classes.lives()];
        let mut members = 0.0;
        let mut member_years = 0.0;
        for t in 0..self.design.years {
            let before: f64 = heads.iter().sum();
            self.admit(t, &mut heads, |_, _| ());
            let present: f64 = heads.iter().sum();
            members += present - before;
            member_years += present;
            outlive(&mut heads, rates(t));
        }
        (members, member_years)
    }

    /// The credit per unit of claim in each of `years`. `rates` gives a year's q by life.
    pub fn scales<'r>(
        &self,
        years: impl Iterator<Item = Conditions<'r>>,
        rates: impl Fn(usize) -> &'r [f64],
    ) -> Vec<f64> {
        let mut money = Aligned::filled(0.0, self.classes.count());
        let money = &mut money[..];
        let mut heads = vec![0.0; self.classes.lives()];
        let scale = |year: Conditions| {
            self.admit(year.t, &mut heads, |class, joining| money[class] += joining);
            vectorized(
                #[inline(always)]
                || {
                    let credit = pay_grow_and_release(year, rates(year.t), money);
                    credit_survivors(year, credit, money);
                    outlive(&mut heads, rates(year.t));
                    credit.scale
                },
            )
        };
        years.map(scale).collect()
    }
}

#[inline(always)]
fn outlive(heads: &mut [f64], rates: &[f64]) {
    for (heads, q) in heads.iter_mut().zip(rates) {
        *heads *= 1.0 - q;
    }
}

/// Leaves in `money`, by class, what the survivors hold before their credit.
#[inline(always)]
fn pay_grow_and_release(year: Conditions, rates: &[f64], money: &mut [f64]) -> Credit {
    let money = lanes_mut(money);
    let rates = lanes(rates);
    let payout_rates = lanes(year.pricing.payout_rates(year.t));
    let weights = lanes(year.pricing.weights(year.t));
    let estates_share = year.sharing.estates_share;
    let [mut released, mut survivors, mut claims] = [[0.0; LANES]; 3];
    for span in year.spans {
        let growth_of = year.net_growth.of_vectors(span);
        for (place, stored, &payout_rate, &q, &weight) in izip!(
            0..span.class_vectors().len(),
            &mut money[span.class_vectors()],
            &payout_rates[span.class_vectors()],
            &rates[span.life_vectors()],
            &weights[span.life_vectors()],
        ) {
            let net_growth = growth_of(place);
            let mut money = *stored;
            for i in 0..LANES {
                let year = Year { payout_rate: payout_rate[i], net_growth: net_growth[i] };
                let at_risk = year.at_risk_of_class(money[i]);
                let of_the_dead = at_risk * q[i];
                money[i] = at_risk * (1.0 - q[i]);
                released[i] += of_the_dead;
                survivors[i] += money[i];
                claims[i] +=
                    if estates_share { money[i] + of_the_dead } else { money[i] } * weight[i];
            }
            *stored = money;
        }
    }
    year.sharing.credit(total(released), total(survivors), total(claims)).unwrap_or_default()
}

#[inline(always)]
fn credit_survivors(year: Conditions, credit: Credit, money: &mut [f64]) {
    let money = lanes_mut(money);
    let weights = lanes(year.pricing.weights(year.t));
    for span in year.spans {
        for (money, weight) in
            money[span.class_vectors()].iter_mut().zip(&weights[span.life_vectors()])
        {
            *money = lanes_of(|i| with_credit(money[i], credit.rate(weight[i])));
        }
    }
}
