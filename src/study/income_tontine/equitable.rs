//! Share prices that give every cohort the same expected present value per unit staked.

use itertools::izip;
use libm::{exp, log, log1p};
use rayon::prelude::*;

use super::schedule::{PayoutSchedule, Timeline, survival};
use crate::study::closed::Closed;

/// The step in ln s of the integral in `values`; its error is about exp(−π² / step).
const STEP: f64 = 0.35;
const TOLERANCE: f64 = 1e-10;
const MOST_ROUNDS: usize = 400;

/// A schedule with its prices.
pub struct Tontine {
    /// Shares for each unit staked, π, by cohort; 1 for the first.
    pub shares: Vec<f64>,
    /// Expected present value per unit staked, by cohort.
    pub values: Vec<f64>,
    /// d(t) at the timeline's times.
    pub payouts: Vec<f64>,
    /// Turns the schedule's shape into d(t).
    pub scale: f64,
    pub equitable: bool,
    /// Cohorts that no price can bring down to their share, if there are any.
    pub favoured: Vec<usize>,
}

pub struct Pricer<'a> {
    closed: &'a Closed,
    timeline: &'a Timeline,
    /// By time and cohort.
    alive: Vec<Vec<f64>>,
    /// Each cohort's share of the total stake.
    stakes: Vec<f64>,
}

impl<'a> Pricer<'a> {
    pub fn new(closed: &'a Closed, timeline: &'a Timeline) -> Self {
        let alive = timeline
            .times
            .iter()
            .map(|&t| closed.cohorts.iter().map(|cohort| survival(closed, cohort, t)).collect())
            .collect();
        let staked = || closed.cohorts.iter().map(|cohort| cohort.members as f64 * cohort.stake);
        let total: f64 = staked().sum();
        Self { closed, timeline, alive, stakes: staked().map(|stake| stake / total).collect() }
    }

    /// All the shares that each cohort holds, per unit of the pool's stake.
    pub fn holdings(&self, shares: &[f64]) -> Vec<f64> {
        self.stakes.iter().zip(shares).map(|(stake, shares)| stake * shares).collect()
    }

    /// d(t) at the timeline's times, and the scale that gave it.
    fn payouts(&self, schedule: &PayoutSchedule, shares: &[f64]) -> (Vec<f64>, f64) {
        let holdings = self.holdings(shares);
        let shape = |i: usize| {
            let alive = self.alive[i].iter().copied();
            schedule.shape(self.closed, self.timeline.times[i], alive, &holdings)
        };
        let shapes: Vec<f64> = (0..self.alive.len()).into_par_iter().map(shape).collect();
        let scale = schedule.scale(self.timeline, &shapes);
        (shapes.iter().map(|shape| shape * scale).collect(), scale)
    }

    /// A member gets their shares over S, all the surviving shares. E[1 / S] is the integral of
    /// E[exp(−s · S)] over s, and that is a product over cohorts, so no deaths are enumerated.
    fn values(&self, shares: &[f64], payouts: &[f64]) -> Vec<f64> {
        let counts: Vec<f64> =
            self.closed.cohorts.iter().map(|cohort| cohort.members as f64).collect();
        let holdings = self.holdings(shares);
        let each: Vec<f64> =
            holdings.iter().zip(&counts).map(|(held, count)| held / count).collect();
        let low = log(1e-11 / holdings.iter().sum::<f64>());
        let high = log(30.0 / each.iter().copied().fold(f64::MAX, f64::min));
        let node = |step: usize| {
            let s = exp(low + STEP * step as f64);
            let own: Vec<f64> = each.iter().map(|each| exp(-s * each)).collect();
            let mut sums = vec![0.0; each.len()];
            for (alive, payout, weight) in izip!(self.alive.iter(), payouts, &self.timeline.weights)
            {
                if alive.iter().all(|&alive| alive < 1e-16) {
                    break;
                }
                // Each member's factor stays above 0, so that it can be divided out again.
                let lost = |i: usize| (alive[i] * (1.0 - own[i])).min(1.0 - 1e-16);
                let all = STEP
                    * s
                    * weight
                    * payout
                    * exp((0..own.len()).map(|i| counts[i] * log1p(-lost(i))).sum());
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum += all / (1.0 - lost(i)) * own[i] * alive[i] * shares[i];
                }
            }
            sums
        };
        let nodes: Vec<_> =
            (0..((high - low) / STEP) as usize + 1).into_par_iter().map(node).collect();
        (0..each.len()).map(|i| nodes.iter().map(|sums| sums[i]).sum()).collect()
    }

    /// A proper set of cohorts that gets at least its share of all that is paid from the payouts
    /// made after everyone else has died. Equitable prices exist exactly when there is none.
    fn favoured(&self, payouts: &[f64]) -> Vec<usize> {
        let count = self.stakes.len();
        let extinct = |alive: &Vec<f64>| -> Vec<f64> {
            alive
                .iter()
                .zip(&self.closed.cohorts)
                .map(|(alive, cohort)| exp(cohort.members as f64 * log1p(-alive)))
                .collect()
        };
        let extinct: Vec<Vec<f64>> = self.alive.iter().map(extinct).collect();
        let members = |set: u32| (0..count).filter(move |i| set >> i & 1 == 1);
        let paid_to_only = |set: u32| {
            let only = |(extinct, payout): (&Vec<f64>, &f64)| {
                let all_dead = |set: u32| members(set).map(|i| extinct[i]).product::<f64>();
                payout * all_dead(!set) * (1.0 - all_dead(set))
            };
            self.timeline.present_value(extinct.iter().zip(payouts).map(only))
        };
        let everyone = (1 << count) - 1;
        let total = paid_to_only(everyone);
        let is_favoured = |&set: &u32| {
            paid_to_only(set) >= total * members(set).map(|i| self.stakes[i]).sum::<f64>()
        };
        (1..everyone).find(is_favoured).map_or(Vec::new(), |set| members(set).collect())
    }

    fn at(
        &self,
        schedule: &PayoutSchedule,
        shares: Vec<f64>,
        (payouts, scale): (Vec<f64>, f64),
    ) -> Tontine {
        let (payouts, scale) = if matches!(schedule, PayoutSchedule::Natural) {
            self.payouts(schedule, &shares)
        } else {
            (payouts, scale)
        };
        let values = self.values(&shares, &payouts);
        let equitable = values.iter().all(|value| (value / values[0] - 1.0).abs() < TOLERANCE);
        Tontine { shares, values, payouts, scale, equitable, favoured: Vec::new() }
    }

    /// Equitable prices where the schedule calls for them and they exist; otherwise the prices
    /// of life annuities.
    pub fn price(&self, schedule: &PayoutSchedule) -> Tontine {
        let annuity =
            |i: usize| self.timeline.present_value(self.alive.iter().map(|alive| alive[i]));
        let by_annuity: Vec<f64> =
            (0..self.stakes.len()).map(|i| annuity(0) / annuity(i)).collect();
        let payouts = self.payouts(schedule, &by_annuity);
        let start = || self.at(schedule, by_annuity.clone(), payouts.clone());
        let favoured = match schedule {
            PayoutSchedule::Proportional => return start(),
            // Its payouts move with its prices, so only the search can tell.
            PayoutSchedule::Natural => Vec::new(),
            _ => self.favoured(&payouts.0),
        };
        if !favoured.is_empty() {
            return Tontine { favoured, ..start() };
        }
        match self.search(schedule, start()) {
            found if found.equitable => found,
            last => Tontine { favoured: self.favoured(&last.payouts), ..start() },
        }
    }

    /// Scales each π by target / value. Near the edge of existence that crawls, so the step is
    /// stretched as Barzilai and Borwein do.
    fn search(&self, schedule: &PayoutSchedule, mut tontine: Tontine) -> Tontine {
        let dot =
            |a: &[f64], b: &[f64]| (0..a.len()).map(|i| self.stakes[i] * a[i] * b[i]).sum::<f64>();
        let gaps = |values: &[f64]| -> Vec<f64> {
            let target = dot(values, &vec![1.0; values.len()]);
            values.iter().map(|value| log(target / value)).collect()
        };
        let mut step_length = 1.0;
        for _ in 0..MOST_ROUNDS {
            if tontine.equitable
                || !tontine.shares.iter().all(|shares| (1e-15..1e15).contains(shares))
            {
                break;
            }
            let before = gaps(&tontine.values);
            let step = f64::min(
                step_length,
                1.0 / before.iter().fold(0.0, |most: f64, gap| most.max(gap.abs())),
            );
            let shares = tontine
                .shares
                .iter()
                .zip(&before)
                .map(|(shares, gap)| shares * exp(step * (gap - before[0])))
                .collect();
            tontine = self.at(schedule, shares, (tontine.payouts, tontine.scale));
            let closed: Vec<f64> = before
                .iter()
                .zip(gaps(&tontine.values))
                .map(|(before, after)| before - after)
                .collect();
            step_length = Some(step * dot(&before, &closed) / dot(&closed, &closed))
                .filter(|&next| next > 0.0)
                .unwrap_or(1.0)
                .max(0.5);
        }
        tontine
    }
}
