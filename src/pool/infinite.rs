//! The infinite pool: the same design with deaths and entrants at their expectations.

use std::collections::BTreeMap;

use super::classes::Classes;
use super::{Credit, Design, Pool, Run};
use crate::market::LEAST_GROWTH;
use crate::simd::{Aligned, LANES, lanes, lanes_mut, sum_by, total, vectorized};

/// Heads and money that join one class.
#[derive(Clone, Copy)]
struct Inflow {
    life: usize,
    class: usize,
    heads: f64,
    money: f64,
}

pub struct InfinitePool {
    /// One drawn entrant in the first year, spread over the profiles.
    entrant: Vec<Inflow>,
    /// The roster, by year.
    listed: Vec<Vec<Inflow>>,
}

impl InfinitePool {
    pub fn new(design: &Design, classes: Classes) -> Self {
        let spread = |(profile, heads): (super::Profile, f64)| {
            let (life, class) = classes.place(profile, 0);
            Inflow {
                life,
                class,
                heads,
                money: heads * design.groups[usize::from(profile.group)].premium.mean(),
            }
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
            entrant: design.profiles().into_iter().map(spread).collect(),
            listed: (0..design.years).map(joining).collect(),
        }
    }
}

impl Pool<'_> {
    /// Adds year `t`'s expected entrants to `heads`, and hands `join` each class's new money.
    fn expect_entrants(&self, t: usize, heads: &mut [f64], mut join: impl FnMut(usize, f64)) {
        for inflow in &self.infinite.listed[t] {
            heads[inflow.life] += inflow.heads;
            join(inflow.class, inflow.money);
        }
        let drawn = self.design.vacancies(self.size, t, sum_by(heads, |heads| heads));
        for inflow in &self.infinite.entrant {
            heads[inflow.life + t] += drawn * inflow.heads;
            join(inflow.class + t, drawn * inflow.money);
        }
    }

    /// How many members a run can expect to have in all, and how many member-years.
    pub fn expected_rows(&self) -> (f64, f64) {
        let (mut heads, mut members, mut member_years) =
            (vec![0.0; self.classes.lives()], 0.0, 0.0);
        for t in 0..self.design.years {
            members -= heads.iter().sum::<f64>();
            self.expect_entrants(t, &mut heads, |_, _| ());
            members += heads.iter().sum::<f64>();
            member_years += heads.iter().sum::<f64>();
            heads.iter_mut().zip(self.typical.rates(t)).for_each(|(heads, q)| *heads *= 1.0 - q);
        }
        (members, member_years)
    }

    /// The infinite pool's credit per unit of claim in each year, if returns and deaths are as priced.
    pub fn priced_scales(&self) -> Vec<f64> {
        let Design { mean_returns, fee, .. } = self.design;
        let growth = |_, fund: usize| (1.0 + mean_returns[fund] - fee).max(LEAST_GROWTH);
        self.expected_scales(|t| self.pricing.mortality(t), growth)
    }

    /// Payouts, growth and expected deaths.
    #[inline(always)]
    fn expect_year(
        &self,
        t: usize,
        rates: &[f64],
        growth: impl Fn(usize, usize) -> f64,
        money: &mut [f64],
    ) -> Credit {
        let (pricing, sharing) = (&self.pricing, self.design.sharing);
        let estates = sharing.estates();
        let (rates, weights, payout, money) =
            (lanes(rates), lanes(pricing.weight(t)), lanes(pricing.payout(t)), lanes_mut(money));
        let [mut released, mut survivors, mut claims] = [[0.0; LANES]; 3];
        for stretch in pricing.stretches(t) {
            let ([at, lives], growth) = (stretch.vectors(), growth(t, stretch.fund));
            let priced = rates[lives.clone()].iter().zip(&weights[lives]);
            for ((stored, &rate), (&q, &weight)) in
                money[at.clone()].iter_mut().zip(&payout[at]).zip(priced)
            {
                let mut money = *stored;
                for i in 0..LANES {
                    let grown = money[i] * (1.0 - rate[i]) * growth;
                    money[i] = grown * (1.0 - q[i]);
                    released[i] += grown * q[i];
                    survivors[i] += money[i];
                    claims[i] += (money[i] + estates * grown * q[i]) * weight[i];
                }
                *stored = money;
            }
        }
        sharing.credit(total(released), total(survivors), total(claims)).unwrap_or_default()
    }

    /// `rates` gives a year's q by life, and `growth` a year's and a fund's growth after the fee.
    fn expected_scales<'a>(
        &self,
        rates: impl Fn(usize) -> &'a [f64],
        growth: impl Fn(usize, usize) -> f64,
    ) -> Vec<f64> {
        let mut money = Aligned::filled(0.0, self.classes.count());
        let money = &mut money[..];
        let mut heads = vec![0.0; self.classes.lives()];
        let mut scales = vec![0.0; self.design.years];
        for (t, scale) in scales.iter_mut().enumerate() {
            self.expect_entrants(t, &mut heads, |class, joining| money[class] += joining);
            vectorized(
                #[inline(always)]
                || {
                    let credit = self.expect_year(t, rates(t), &growth, money);
                    self.pricing.credit(t, credit, money);
                    heads.iter_mut().zip(rates(t)).for_each(|(heads, q)| *heads *= 1.0 - q);
                    *scale = credit.scale;
                },
            );
        }
        scales
    }
}

impl Run<'_> {
    /// The infinite pool's credit per unit of claim in each year of this run's markets: under the
    /// run's true mortality, and under mortality without random shocks.
    pub fn infinite_scales(&self) -> [Vec<f64>; 2] {
        [&self.lifetimes, &self.pool.typical].map(|lifetimes| {
            self.pool.expected_scales(|t| lifetimes.rates(t), |t, fund| self.net_growth(t, fund))
        })
    }
}
