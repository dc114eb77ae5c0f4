//! The contracts that a retiree holds in all runs, and the purchases that change them.

use super::conditions::Conditions;
use super::terms::Purchase;
use crate::contract::{ByState, Holding, Leg, Split, State, Terms, annuitys_share};
use crate::lanes::Lanes;

/// One leg in a set of runs.
#[derive(Clone)]
pub struct LegBalances {
    pub holdings: ByState<Holding<Lanes>>,
    /// What 1 at the year's start is worth on entry.
    pub discount: Lanes,
}

/// A leg that has been bought.
pub struct Held {
    pub leg: Leg,
    pub bought_in: usize,
    /// By set of runs.
    pub balances: Vec<LegBalances>,
}

impl Held {
    pub fn on_entry(leg: &Leg, premium: f64, sets: usize) -> Self {
        let holdings = [Holding::new(Lanes::all(leg.share * premium)); 3];
        let balances = vec![LegBalances { holdings, discount: Lanes::ONE }; sets];
        Self { leg: leg.clone(), bought_in: 0, balances }
    }

    pub fn purchase(&self) -> Purchase {
        (self.bought_in, self.leg.contract)
    }

    /// What it has become as this `year` opens: itself, or what its switch buys in each state.
    pub fn after_any_switch(self, year: &Conditions) -> Vec<Self> {
        let (case, buyer) = (year.case, year.case.retiree.buyer());
        let Some((_, wanted)) = self.leg.switch_for(buyer.ages()).filter(|own| own.0 == year.t)
        else {
            return vec![self];
        };
        let mut legs = State::ALL.map(|_| wanted.to_vec());
        for state in buyer.state.and_later() {
            legs[state as usize] = case.solved_for(wanted.to_vec(), buyer.later(year.t, state));
        }
        let bought = |place: usize| {
            let shares = State::ALL.map(|state| legs[state as usize][place].share);
            let of_set = |own: &LegBalances| LegBalances {
                holdings: [0, 1, 2]
                    .map(|state| Holding::new(shares[state] * own.holdings[state].balance)),
                discount: own.discount,
            };
            let leg = legs[buyer.state as usize][place].clone();
            Self { leg, bought_in: year.t, balances: self.balances.iter().map(of_set).collect() }
        };
        (0..wanted.len()).map(bought).collect()
    }
}

/// Gives an annuity that is bought in this `year` its share of what it and the temporal withdrawal before
/// it hold, at each run's own prices.
pub fn size_annuities(held: &mut [Held], year: &Conditions) {
    for place in 1..held.len() {
        let [temporal, annuity] = &mut held[place - 1..=place] else { continue };
        let Split::OfFirstPayment(ratio) = annuity.leg.split else { continue };
        let terms = [&temporal, &annuity].map(|own| year.terms.of(&own.purchase()));
        let pairs = temporal.balances.iter_mut().zip(&mut annuity.balances).enumerate();
        for (set, (first, second)) in pairs.filter(|_| annuity.bought_in == year.t) {
            for &state in year.chances.states {
                let [temporal, annuity]: [&Terms; 2] = terms.map(|own| own.now(state, set));
                let share = annuitys_share(ratio, temporal, annuity);
                let [first, second] =
                    [&mut *first, &mut *second].map(|own| &mut own.holdings[state as usize]);
                let joint = first.balance + second.balance;
                (*first, *second) =
                    (Holding::new((1.0 - share) * joint), Holding::new(share * joint));
            }
        }
    }
}
