//! The unit ledger. A member holds units of a class, and a year moves only each class's unit value.

use super::classes::Classes;
use super::entrants::Batch;
use super::pricing::Pricing;
use super::{Credit, Sharing};
use crate::simd::{Aligned, LANES, Lanes, lanes, lanes_mut, total, vectorized};

/// A class that falls below this share of its peak is added up again: by then the rounding left
/// by those who died could be felt by those who remain. It also leaves an empty class at exactly 0.
const RECOUNT_BELOW: f64 = 1e-4;

/// A power of two above any study's length, which spares the count of deaths a bounds check.
const DEATH_YEARS: usize = (crate::limits::YEARS as usize + 1).next_power_of_two();

/// A year's money, summed over the pool.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    pub died: usize,
    pub paid: f64,
    /// The balances of the year's dead.
    pub released: f64,
    /// Σ balance · weight over those who share.
    pub claims: f64,
    /// The credits that would be fair, on the pricing table, to those who share.
    pub expected: f64,
    pub bequeathed: f64,
    pub assets: f64,
    /// `None` if nobody can take one.
    pub credit: Option<Credit>,
}

impl Totals {
    /// What the dead released, over the credits that would be fair. NaN if none would be.
    pub fn group_gain(&self) -> f64 {
        if self.expected > 0.0 { self.released / self.expected } else { f64::NAN }
    }
}

pub struct Ledger {
    classes: Classes,
    /// By class.
    pub value: Aligned,
    /// 1 / value where members can join, so that admitting one needs no division.
    units_per_money: Aligned,
    pub units: Aligned,
    peak: Aligned,
    /// The units of those who die, by year and class; the extra year is for later deaths.
    dying: Aligned,
    deaths: [u32; DEATH_YEARS],
}

impl Ledger {
    pub fn new(classes: Classes) -> Self {
        let count = classes.count();
        Self {
            classes,
            value: Aligned::filled(1.0, count),
            units_per_money: Aligned::filled(1.0, count),
            units: Aligned::filled(0.0, count),
            peak: Aligned::filled(0.0, count),
            dying: Aligned::filled(0.0, (classes.years + 1) * count),
            deaths: [0; DEATH_YEARS],
        }
    }

    /// Empties the ledger for another run.
    pub fn clear(&mut self) {
        self.value.fill(1.0);
        self.units_per_money.fill(1.0);
        self.units.fill(0.0);
        self.peak.fill(0.0);
        self.deaths.fill(0);
        // Each year clears its own row as it closes.
        self.dying[self.classes.years * self.classes.count()..].fill(0.0);
    }

    pub fn admit(&mut self, batch: &Batch) {
        let count = self.value.len();
        let (per_money, units) = (&self.units_per_money[..count], &mut self.units[..count]);
        let (dying, deaths) = (&mut self.dying[..], &mut self.deaths);
        for ((&class, premium), &death) in batch.class.iter().zip(batch.premium).zip(batch.death) {
            let class = class as usize;
            let bought = premium * per_money[class];
            units[class] += bought;
            dying[death as usize * count + class] += bought;
            deaths[death as usize % DEATH_YEARS] += 1;
        }
    }

    /// The units, by class, of those who will die in year `t`.
    pub fn dying(&self, t: usize) -> &[f64] {
        &self.dying[t * self.value.len()..][..self.value.len()]
    }

    /// Payouts, growth (by fund, net of the fee), deaths and credits.
    pub fn close_year(
        &mut self,
        t: usize,
        pricing: &Pricing,
        growth: &[f64],
        sharing: Sharing,
    ) -> Totals {
        vectorized(
            #[inline(always)]
            || {
                // Most rules give estates nothing, and one sum fewer lets the rest stay in registers.
                let (mut totals, [living, estates]) = if sharing.estates() > 0.0 {
                    self.pay_and_grow::<true>(t, pricing, growth)
                } else {
                    self.pay_and_grow::<false>(t, pricing, growth)
                };
                let survivors = totals.assets;
                totals.credit = sharing.credit(totals.released, survivors, totals.claims);
                totals.bequeathed =
                    totals.credit.map_or(totals.released, |credit| credit.scale * estates);
                totals.expected = if sharing.claims_are_fair() {
                    totals.claims
                } else {
                    self.fair_credits(t, pricing, sharing)
                };
                let credit = totals.credit.unwrap_or_default();
                totals.assets += credit.scale * living - credit.pooled * survivors;
                self.credit(t, pricing, credit);
                totals
            },
        )
    }

    /// Takes out the year's dead too. Returns the totals so far, and the claims of the survivors
    /// and, if they share, of the year's `ESTATES`.
    #[inline(always)]
    fn pay_and_grow<const ESTATES: bool>(
        &mut self,
        t: usize,
        pricing: &Pricing,
        growth: &[f64],
    ) -> (Totals, [f64; 2]) {
        let count = self.value.len();
        let (dying, later) = self.dying[t * count..].split_at_mut(count);
        let [dying, values, units, peaks] =
            [dying, &mut self.value, &mut self.units, &mut self.peak].map(lanes_mut);
        let (rates, weights) = (lanes(pricing.payout(t)), lanes(pricing.weight(t)));
        let [mut paid, mut released, mut assets, mut living, mut estates] = [[0.0; LANES]; 5];
        for stretch in pricing.stretches(t) {
            let ([at, lives], growth) = (stretch.vectors(), growth[stretch.fund]);
            let moved = values[at.clone()].iter_mut().zip(&mut dying[at.clone()]);
            let priced = rates[at.clone()].iter().zip(&weights[lives]);
            let held = units[at.clone()].iter_mut().zip(&mut peaks[at.clone()]).zip(at);
            for (((stored, dying), (&rate, &weight)), ((units, peak), at)) in
                moved.zip(priced).zip(held)
            {
                let (mut value, dead) = (*stored, std::mem::take(dying));
                if remove(units, peak, dead) {
                    recount(units, peak, &later[at * LANES..], count);
                }
                let units = *units;
                for i in 0..LANES {
                    paid[i] += (units[i] + dead[i]) * value[i] * rate[i];
                    value[i] *= (1.0 - rate[i]) * growth;
                    released[i] += dead[i] * value[i];
                    assets[i] += units[i] * value[i];
                    living[i] += units[i] * value[i] * weight[i];
                    if ESTATES {
                        estates[i] += dead[i] * value[i] * weight[i];
                    }
                }
                *stored = value;
            }
        }
        let [paid, released, assets, living, estates] =
            [paid, released, assets, living, estates].map(total);
        let died = self.deaths[t] as usize;
        (
            Totals { died, paid, released, assets, claims: living + estates, ..Totals::default() },
            [living, estates],
        )
    }

    fn fair_credits(&self, t: usize, pricing: &Pricing, sharing: Sharing) -> f64 {
        let places =
            pricing.stretches(t).iter().flat_map(|s| s.classes.clone().zip(s.lives.clone()));
        let rates = pricing.mortality(t);
        places
            .map(|(class, life)| {
                self.units[class] * self.value[class] * sharing.fair_credit(rates[life])
            })
            .sum()
    }

    #[inline(always)]
    fn credit(&mut self, t: usize, pricing: &Pricing, credit: Credit) {
        let (values, per_money) =
            (lanes_mut(&mut self.value), lanes_mut(&mut self.units_per_money));
        let (units, weights) = (lanes(&self.units), lanes(pricing.weight(t)));
        for (line, stretch) in pricing.stretches(t).iter().enumerate() {
            let [at, lives] = stretch.vectors();
            let held = units[at.clone()].iter().zip(&weights[lives]);
            for (stored, (&units, &weight)) in values[at].iter_mut().zip(held) {
                let mut value = *stored;
                for i in 0..LANES {
                    let credited = value[i] * (1.0 + credit.rate(weight[i]));
                    // An empty class starts again from 1, or its value could run off to 0 or infinity.
                    value[i] = if units[i] > 0.0 { credited } else { 1.0 };
                }
                *stored = value;
                // Keeps the compiler from widening across vectors, which takes them apart.
                std::hint::black_box(());
            }
            // Next year's entrants are no older than the first year's oldest, so from cohort t + 1 on.
            let joining = (line * self.classes.cohorts + t + 1) / LANES..stretch.vectors()[0].end;
            joining.for_each(|at| per_money[at] = values[at].map(|value| 1.0 / value));
        }
    }
}

/// Takes the `dead` out of `units`, and says whether any class is worn.
#[inline(always)]
fn remove(units: &mut Lanes, peak: &mut Lanes, dead: Lanes) -> bool {
    let (before, top) = (*units, *peak);
    let left: Lanes = std::array::from_fn(|i| before[i] - dead[i]);
    let top: Lanes = std::array::from_fn(|i| if before[i] > top[i] { before[i] } else { top[i] });
    (*units, *peak) = (left, top);
    (0..LANES).fold(false, |any, i| any | (left[i] < RECOUNT_BELOW * top[i]))
}

/// Adds up the worn classes again from those who die `later`, whose years are `stride` apart.
#[cold]
#[inline(never)]
fn recount(units: &mut Lanes, peak: &mut Lanes, later: &[f64], stride: usize) {
    for i in 0..LANES {
        if units[i] < RECOUNT_BELOW * peak[i] {
            units[i] = later[i..].iter().step_by(stride).sum();
            peak[i] = units[i];
        }
    }
}
