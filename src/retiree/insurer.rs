//! What an insurer gains or loses on an annuity, per 100 of premium.
//!
//! It earns the market's annuity rate of the year of sale, and has so many like policies that their
//! deaths are just as the run's true mortality expects. So only systematic mortality is then at risk.

use super::annuity::Owed;
use super::{Retiree, Valuation};
use crate::contract::year::annuity_payout;
use crate::contract::{ByState, Contract, Fate, Leg, Mortality, Product, Terms};
use crate::pool::experience::{Block, Experience, Series};
use crate::stats::{Batched, Estimate, Sampled, percentiles};

/// Solvency II's longevity stress: a lasting fall of 20% in q.
const STRESSED: f64 = 0.8;

pub struct Insurer {
    /// The premium, less the present value of all that is paid.
    pub gain: Batched,
    pub gain_p5: f64,
    pub gain_p95: f64,
    /// The loss that one run in 200 exceeds.
    pub loss_99_5: f64,
    /// What the stress adds to that present value.
    pub stress_cost: Estimate,
}

/// One annuity, sold at one annuity rate.
struct Policy {
    annuity_rate: f64,
    /// Per unit of premium.
    pension: f64,
    /// By year and state.
    schedule: Vec<Terms>,
    /// By year: 1 over 1 + what the insurer earns.
    discounts: Vec<f64>,
}

fn discounts(annuity: &Contract, rate: f64, valuation: &Valuation, retiree: &Retiree) -> Vec<f64> {
    let earned = |t: usize| valuation.earned(retiree, annuity, t, rate);
    (0..retiree.lives().years()).map(|t| 1.0 / (1.0 + earned(t))).collect()
}

impl Policy {
    fn new(
        Leg { contract, .. }: &Leg,
        annuity_rate: f64,
        valuation: &Valuation,
        retiree: &Retiree,
    ) -> Self {
        let loading =
            if let Product::Annuity { loading } = contract.product { loading } else { 0.0 };
        let schedule = valuation.schedule(retiree, contract, annuity_rate);
        Self {
            annuity_rate,
            pension: annuity_payout(
                1.0,
                loading,
                schedule[retiree.state_on_entry() as usize].pension_rate,
            ),
            schedule,
            discounts: discounts(contract, annuity_rate, valuation, retiree),
        }
    }

    /// The present value of its payments, if `rates` are each year's q.
    fn cost(&self, retiree: &Retiree, rates: impl Iterator<Item = Mortality>) -> f64 {
        // The chance of each state, discounted to the start.
        let mut weights = ByState::default();
        weights[retiree.state_on_entry() as usize] = 1.0;
        let mut unpaid = 1.0;
        let mut cost = 0.0;
        for ((by_state, discount), q) in
            self.schedule.chunks(retiree.states().len()).zip(&self.discounts).zip(rates)
        {
            let mut next: ByState<f64> = ByState::default();
            for (terms, weight) in by_state.iter().zip(weights) {
                let owed = Owed::of(terms, self.pension, self.pension, unpaid, q);
                cost += weight * (owed.first + discount * (owed.late + owed.to_heirs));
                terms.state.each_fate(q, |fate, chance| {
                    if let Fate::Survives(state) = fate {
                        next[state as usize] += weight * chance * discount;
                    }
                });
            }
            weights = next;
            unpaid -= by_state[0].share() * self.pension;
        }
        cost
    }
}

/// The household's true q in each run of a block. After the study, it is the pricing table's.
fn true_rates(retiree: &Retiree, block: &Block, years: usize) -> Vec<Vec<Mortality>> {
    let priced: Vec<Mortality> =
        (0..retiree.lives().years()).map(|t| retiree.lives().mortality(t)).collect();
    let mut by_run = vec![priced; block.runs.len()];
    for t in 0..years.min(retiree.lives().years()) {
        let own = block.column(Series::Mortality(retiree.life), t);
        let spouses =
            retiree.spouse.as_ref().map(|spouse| block.column(Series::Mortality(spouse.life), t));
        for (run, rates) in by_run.iter_mut().enumerate() {
            rates[t] = Mortality { member: own[run], spouse: spouses.map_or(1.0, |q| q[run]) };
        }
    }
    by_run
}

fn stressed(q: &Mortality) -> Mortality {
    // The table still ends where it did.
    let fall = |q: f64| if q < 1.0 { STRESSED * q } else { 1.0 };
    Mortality { member: fall(q.member), spouse: fall(q.spouse) }
}

/// `None` unless the `legs` are all annuities.
pub fn of(
    legs: &[Leg],
    valuation: &Valuation,
    retiree: &Retiree,
    experience: &Experience,
) -> Option<Insurer> {
    if !legs.iter().all(|leg| leg.contract.is_annuity()) {
        return None;
    }
    let sold = |leg: &Leg, rate: f64| Policy::new(leg, rate, valuation, retiree);
    let mut policies: Vec<Policy> =
        legs.iter().map(|leg| sold(leg, valuation.mean_annuity_rate)).collect();
    let mut gains = Vec::new();
    let mut stress_costs = Vec::new();
    for block in &experience.blocks {
        let annuity_rates = block.column(Series::AnnuityRate, 0);
        for (rates, &annuity_rate) in
            true_rates(retiree, block, experience.years).iter().zip(annuity_rates)
        {
            let mut cost = 0.0;
            let mut stressed_cost = 0.0;
            for (leg, policy) in legs.iter().zip(&mut policies) {
                if policy.annuity_rate != annuity_rate && leg.contract.rate.is_random() {
                    *policy = sold(leg, annuity_rate);
                } else if policy.annuity_rate != annuity_rate {
                    policy.annuity_rate = annuity_rate;
                    policy.discounts = discounts(&leg.contract, annuity_rate, valuation, retiree);
                }
                cost += 100.0 * leg.share * policy.cost(retiree, rates.iter().copied());
                stressed_cost +=
                    100.0 * leg.share * policy.cost(retiree, rates.iter().map(stressed));
            }
            gains.push(100.0 - cost);
            stress_costs.push(stressed_cost - cost);
        }
    }
    let [worst, gain_p5, gain_p95] = percentiles(&gains, [0.005, 0.05, 0.95]);
    Some(Insurer {
        gain: Sampled::mean_of(gains).batched(),
        gain_p5,
        gain_p95,
        loss_99_5: -worst,
        stress_cost: Estimate::of(&stress_costs),
    })
}
