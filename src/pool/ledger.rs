//! The unit ledger: the member loop, made quick for rules that are linear in the balance.
//!
//! A member holds units of a class, and a year moves only each class's unit value. A member's death
//! is drawn on entry, so the ledger meets each member once.

use itertools::izip;

use super::classes::Classes;
use super::entrants::Batch;
use super::year::{Conditions, Totals};
use crate::contract::sharing::Fairness;
use crate::contract::year::{after_late_instalment, with_credit};
use crate::contract::{Credit, Year};
use crate::simd::{Aligned, LANES, Lanes, lanes, lanes_mut, lanes_of, total, vectorized};

/// A class that falls below this share of its peak is added up again: by then the rounding left
/// by those who died could be felt by those who remain. It also leaves an empty class at exactly 0.
pub const RECOUNT_BELOW: f64 = 1e-4;

/// A power of two above any study's length, which spares the count of deaths a bounds check.
const DEATH_YEARS: usize = (crate::limits::YEARS as usize + 1).next_power_of_two();

/// Each class's unit value, units and dying units as each year opens.
#[derive(Default)]
pub struct Trace {
    /// The last is as the study closes.
    pub value: Vec<Vec<f64>>,
    pub units: Vec<Vec<f64>>,
    pub dying: Vec<Vec<f64>>,
}

/// The pool's sums after payouts and growth.
struct Sums {
    paid: f64,
    released: f64,
    survivors: f64,
    survivors_claims: f64,
    estates_claims: f64,
}

pub struct Ledger {
    classes: Classes,
    /// By class.
    value: Aligned,
    /// 1 / value where members can join, so that admitting one needs no division.
    units_per_money: Aligned,
    units: Aligned,
    peak: Aligned,
    /// The units of those who die, by year and class; the extra year is for later deaths.
    dying: Aligned,
    deaths: [u32; DEATH_YEARS],
    /// A unit's late instalment this year, by class.
    owed: Vec<f64>,
    /// Kept only for histories and the audit.
    pub trace: Option<Trace>,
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
            owed: vec![0.0; count],
            trace: None,
        }
    }

    /// Empties the ledger for another run.
    pub fn clear(&mut self, traced: bool) {
        self.trace = traced.then(Trace::default);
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
        let per_money = &self.units_per_money[..count];
        let units = &mut self.units[..count];
        let dying = &mut self.dying[..];
        let deaths = &mut self.deaths;
        for (&class, premium, &death) in izip!(batch.class, batch.premium, batch.death) {
            let class = class as usize;
            let bought = premium * per_money[class];
            units[class] += bought;
            dying[death as usize * count + class] += bought;
            deaths[death as usize % DEATH_YEARS] += 1;
        }
    }

    /// The units, by class, of those who will die in year `t`.
    fn dying(&self, t: usize) -> &[f64] {
        &self.dying[t * self.value.len()..][..self.value.len()]
    }

    /// Payouts, growth, deaths and credits.
    pub fn close_year(&mut self, year: Conditions) -> Totals {
        if let Some(mut trace) = self.trace.take() {
            trace.value.push(self.value.to_vec());
            trace.units.push(self.units.to_vec());
            trace.dying.push(self.dying(year.t).to_vec());
            self.trace = Some(trace);
        }
        let late_rates = year.pricing.late_rates(year.t);
        for (owed, value, rate) in
            izip!(&mut self.owed, &*self.value, late_rates.unwrap_or_default())
        {
            *owed = value * rate;
        }
        let mut totals = vectorized(
            #[inline(always)]
            || self.settle(year),
        );
        if late_rates.is_some() {
            totals.paid_late = self.pay_late(year);
            totals.paid += totals.paid_late;
            totals.assets = (totals.assets - totals.paid_late).max(0.0);
        }
        if let Some(trace) = self.trace.as_mut().filter(|_| year.t + 1 == self.classes.years) {
            trace.value.push(self.value.to_vec());
        }
        totals
    }

    #[inline(always)]
    fn settle(&mut self, year: Conditions) -> Totals {
        let sharing = year.sharing;
        // Most rules give estates nothing, and one sum fewer lets the rest stay in registers.
        let sums = if sharing.estates_share {
            self.pay_and_grow::<true>(year)
        } else {
            self.pay_and_grow::<false>(year)
        };
        let claims = sums.survivors_claims + sums.estates_claims;
        let fair_credits = match sharing.fairness {
            Fairness::ClaimIsFairCredit => claims,
            _ => self.fair_credits(year),
        };
        if sharing.estates_share {
            self.dying[year.t * self.value.len()..][..self.value.len()].fill(0.0);
        }
        let shared = sharing.credit(sums.released, sums.survivors, claims);
        let credit = shared.unwrap_or_default();
        // As a constant, the choice stays out of the vector loop.
        if credit.pools_balances {
            self.credit_survivors::<true>(year, credit.scale);
        } else {
            self.credit_survivors::<false>(year, credit.scale);
        }
        Totals {
            died: self.deaths[year.t] as usize,
            paid: sums.paid,
            released: sums.released,
            claims,
            fair_credits,
            bequeathed: shared.map_or(sums.released, |credit| credit.scale * sums.estates_claims),
            assets: sums.survivors + credit.on_claims(sums.survivors, sums.survivors_claims),
            credit: shared,
            ..Totals::default()
        }
    }

    /// Pays survivors their late instalment, and returns its sum.
    fn pay_late(&mut self, year: Conditions) -> f64 {
        let mut paid = 0.0;
        for class in year.spans.iter().flat_map(|span| span.classes.clone()) {
            if self.units[class] > 0.0 {
                let value = after_late_instalment(self.value[class], self.owed[class]);
                paid += self.units[class] * (self.value[class] - value);
                self.value[class] = value;
                self.units_per_money[class] = 1.0 / value;
            }
        }
        paid
    }

    /// Takes out the year's dead too. If their `ESTATES` share, it sums their claims and leaves them
    /// in `dying`; otherwise it clears them there, which is quicker than a second pass.
    #[inline(always)]
    fn pay_and_grow<const ESTATES: bool>(&mut self, year: Conditions) -> Sums {
        let count = self.value.len();
        let (dying, later) = self.dying[year.t * count..].split_at_mut(count);
        let dying = lanes_mut(dying);
        let [values, units, peaks] =
            [&mut self.value, &mut self.units, &mut self.peak].map(|all| lanes_mut(all));
        let payout_rates = lanes(year.pricing.payout_rates(year.t));
        let weights = lanes(year.pricing.weights(year.t));
        let [mut paid, mut released, mut survivors, mut survivors_claims, mut estates_claims] =
            [[0.0; LANES]; 5];
        for span in year.spans {
            let at = || span.class_vectors();
            let growth_of = year.net_growth.of_vectors(span);
            for (place, stored, units, peak, dying, &payout_rate, &weight) in izip!(
                at(),
                &mut values[at()],
                &mut units[at()],
                &mut peaks[at()],
                &mut dying[at()],
                &payout_rates[at()],
                &weights[span.life_vectors()],
            ) {
                let dead = *dying;
                if !ESTATES {
                    *dying = [0.0; LANES];
                }
                if remove(units, peak, dead) {
                    let older_by = span.classes.end - (place + 1) * LANES;
                    let later = lanes(later)[place..].iter().step_by(count / LANES);
                    recount(units, peak, later.take(span.years_left.saturating_sub(older_by)));
                }
                let net_growth = growth_of(place - at().start);
                let alive = *units;
                let mut value = *stored;
                for i in 0..LANES {
                    let year = Year { payout_rate: payout_rate[i], net_growth: net_growth[i] };
                    paid[i] += year.payout((alive[i] + dead[i]) * value[i]);
                    value[i] *= year.at_risk(1.0);
                    released[i] += dead[i] * value[i];
                    survivors[i] += alive[i] * value[i];
                    survivors_claims[i] += alive[i] * value[i] * weight[i];
                    if ESTATES {
                        estates_claims[i] += dead[i] * value[i] * weight[i];
                    }
                }
                *stored = value;
            }
        }
        Sums {
            paid: total(paid),
            released: total(released),
            survivors: total(survivors),
            survivors_claims: total(survivors_claims),
            estates_claims: total(estates_claims),
        }
    }

    /// After payouts and growth, when `dying` holds only the estates that share.
    fn fair_credits(&self, year: Conditions) -> f64 {
        let rates = year.pricing.mortality(year.t);
        let estates = self.dying(year.t);
        let of_class = |(class, life): (usize, usize)| {
            (self.units[class] + estates[class])
                * self.value[class]
                * year.sharing.fair_credit(rates[life])
        };
        year.spans.iter().flat_map(|span| span.places()).map(of_class).sum()
    }

    #[inline(always)]
    fn credit_survivors<const POOLS_BALANCES: bool>(&mut self, year: Conditions, scale: f64) {
        let credit = Credit { scale, pools_balances: POOLS_BALANCES };
        let values = lanes_mut(&mut self.value);
        let per_money = lanes_mut(&mut self.units_per_money);
        let units = lanes(&self.units);
        let weights = lanes(year.pricing.weights(year.t));
        for (line, span) in year.spans.iter().enumerate() {
            let at = || span.class_vectors();
            for (stored, &units, &weight) in
                izip!(&mut values[at()], &units[at()], &weights[span.life_vectors()])
            {
                let mut value = *stored;
                for i in 0..LANES {
                    let credited = with_credit(value[i], credit.rate(weight[i]));
                    // An empty class starts again from 1, or its value could run off to 0 or infinity.
                    value[i] = if units[i] > 0.0 { credited } else { 1.0 };
                }
                *stored = value;
                // Without this the compiler vectorises the outer loop too, which is slower.
                std::hint::black_box(());
            }
            // Only cohorts from t + 1 on are young enough to take entrants next year.
            for joining in (line * self.classes.cohorts + year.t + 1) / LANES..at().end {
                per_money[joining] = lanes_of(|i| 1.0 / values[joining][i]);
            }
        }
    }
}

/// Takes the `dead` out of `units`, and says whether any class needs a recount.
#[inline(always)]
fn remove(units: &mut Lanes, peak: &mut Lanes, dead: Lanes) -> bool {
    let before = *units;
    let top = *peak;
    let left: Lanes = lanes_of(|i| before[i] - dead[i]);
    let top: Lanes = lanes_of(|i| if before[i] > top[i] { before[i] } else { top[i] });
    *units = left;
    *peak = top;
    let mut is_due = false;
    for i in 0..LANES {
        is_due |= left[i] < RECOUNT_BELOW * top[i];
    }
    is_due
}

/// Adds up again each class that has fallen far below its peak, from those who die in `later` years.
#[inline(always)]
fn recount<'a>(units: &mut Lanes, peak: &mut Lanes, later: impl Iterator<Item = &'a Lanes>) {
    let mut counted = [0.0; LANES];
    for dying in later {
        for i in 0..LANES {
            counted[i] += dying[i];
        }
    }
    let before = *units;
    let top = *peak;
    let is_due = |i: usize| before[i] < RECOUNT_BELOW * top[i];
    *units = lanes_of(|i| if is_due(i) { counted[i] } else { before[i] });
    *peak = lanes_of(|i| if is_due(i) { counted[i] } else { top[i] });
}
