//! What an insurer gains or loses on an annuity, per 100 of premium.
//!
//! It earns the market's annuity rate of the year of sale, and has so many like policies that their
//! deaths are just as the run's true mortality expects. So only systematic mortality is then at risk.

use crate::contract::{ByState, Charges, Contract, Fate, Holding, Leg, Mortality};
use crate::experience::{Block, Experience, Series};
use crate::projection::PricedPaths;
use crate::projection::retiree::{Case, Retiree};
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

/// What an insurer pays in a year, per unit of premium, to a household that opens it in one state.
#[derive(Clone, Copy, Default)]
struct Owed {
    at_start: f64,
    /// By fate.
    at_end: [f64; Fate::COUNT],
}

/// One annuity, sold at one annuity rate.
struct Policy {
    annuity_rate: f64,
    /// By year.
    owed: Vec<ByState<Owed>>,
    /// By year: 1 over 1 + what the insurer earns.
    discounts: Vec<f64>,
}

fn discounts(annuity: &Contract, annuity_rate: f64, case: Case) -> Vec<f64> {
    let years = 0..case.retiree.lives().years();
    years.map(|t| 1.0 / (1.0 + case.earned(annuity, t, annuity_rate))).collect()
}

impl Policy {
    fn new(annuity: &Contract, annuity_rate: f64, case: Case, paths: &mut PricedPaths) -> Self {
        let retiree = case.retiree;
        // The insurer pays the commission too, though not to the household.
        let charges = Charges { commission: 0.0, ..annuity.charges };
        let sale = paths.sell(&Contract { charges, ..*annuity }, retiree.buyer());
        paths.set_annuity_rate(annuity_rate);
        let mut holdings = [Holding::new(1.0); 3];
        let in_year = |year: usize| {
            let mut owed = [Owed::default(); 3];
            let opening = holdings;
            for &state in retiree.states() {
                let owed = &mut owed[state as usize];
                // Every state goes on from the pension that was bought on entry.
                let is_followed = year > 0 || state == retiree.state_on_entry();
                paths.project(
                    &sale,
                    (year, state),
                    opening[state as usize],
                    |fate, _, statement| {
                        owed.at_start = statement.first_payout;
                        owed.at_end[fate.place()] = statement.paid_late + statement.bequest;
                        if let (Fate::Survives(next), true) = (fate, is_followed) {
                            holdings[next as usize] = statement.closing;
                        }
                    },
                );
            }
            owed
        };
        let owed = (0..retiree.lives().years()).map(in_year).collect();
        Self { annuity_rate, owed, discounts: discounts(annuity, annuity_rate, case) }
    }

    /// The present value of its payments, if `rates` are each year's q.
    fn cost(&self, retiree: &Retiree, rates: impl Iterator<Item = Mortality>) -> f64 {
        // The chance of each state, discounted to the start.
        let mut weights = ByState::default();
        weights[retiree.state_on_entry() as usize] = 1.0;
        let mut cost = 0.0;
        for ((owed, discount), q) in self.owed.iter().zip(&self.discounts).zip(rates) {
            let mut next: ByState<f64> = ByState::default();
            for &state in retiree.states() {
                let (weight, owed) = (weights[state as usize], &owed[state as usize]);
                cost += weight * owed.at_start;
                state.each_fate(q, |fate, chance| {
                    cost += weight * chance * discount * owed.at_end[fate.place()];
                    if let Fate::Survives(state) = fate {
                        next[state as usize] += weight * chance * discount;
                    }
                });
            }
            weights = next;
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
pub fn of(legs: &[Leg], case: Case, experience: &Experience) -> Option<Insurer> {
    if !legs.iter().all(|leg| leg.contract.is_annuity()) {
        return None;
    }
    let Case { valuation, retiree } = case;
    let mut paths = case.priced_paths(valuation.mean_annuity_rate);
    let mut sold = |leg: &Leg, rate: f64| Policy::new(&leg.contract, rate, case, &mut paths);
    let mut policies =
        Vec::from_iter(legs.iter().map(|leg| sold(leg, valuation.mean_annuity_rate)));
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
                    policy.discounts = discounts(&leg.contract, annuity_rate, case);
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
