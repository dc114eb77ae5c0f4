//! The quick form of a year, for the many who see no death in it and get the whole state pension.
//!
//! Their statements are linear in the balance, so their balances are summed and settled once. The
//! census is tested against histories, which settle each household on its own.

use std::ops::Range;

use itertools::izip;

use super::households::Households;
use super::income::Means;
use super::tally::Sums;
use crate::contract::{Fate, Holding};
use crate::pool::Statement;
use crate::pool::contract_year::{ContractYear, Steady};
use crate::simd::{LANES, Lanes, lanes, lanes_mut, total, vectorized};

/// The households that were taken through the year, lane by lane.
#[derive(Default)]
struct Taken {
    /// Those whose pension is in proportion to their balance, and the poor among them.
    proportional: Lanes,
    proportional_balances: Lanes,
    poor: Lanes,
    at_minimum: Lanes,
    at_minimum_balances: Lanes,
    exhausted: Lanes,
}

pub struct SteadyYear {
    steady: Steady,
    /// What a balance at the minimum closes with, besides its growth. It is negative.
    at_minimum_adds: f64,
    /// The limits of [`Means`], the first two as balances.
    poor_below: f64,
    whole_up_to: f64,
    notional_whole_up_to: f64,
}

fn of_balance(year: &impl ContractYear, steady: &Steady, balance: f64) -> Statement {
    year.settle(&mut Holding::new(balance), Fate::Survives(steady.unit.state))
}

impl SteadyYear {
    pub fn new(year: &impl ContractYear, means: &Means) -> Option<Self> {
        let steady = year.steady().filter(|steady| steady.unit.pension > 0.0)?;
        let (whole_up_to, notional_whole_up_to) = means.whole_up_to();
        let Range { start, end } = steady.at_minimum;
        // A minimum that is itself tapered is too rare to be worth a quick form.
        if end * steady.unit.pension > whole_up_to {
            return None;
        }
        let closing = if start < end { of_balance(year, &steady, start).closing } else { 0.0 };
        Some(Self {
            at_minimum_adds: closing - start * steady.net_growth,
            poor_below: means.poor_below() / steady.unit.pension,
            whole_up_to: whole_up_to / steady.unit.pension,
            notional_whole_up_to,
            steady,
        })
    }

    /// Takes all that it can through year `t`, into `sums`. It lists the others' places in `unsettled`.
    pub fn settle(
        &self,
        year: &impl ContractYear,
        means: &Means,
        t: usize,
        households: &mut Households,
        sums: &mut Sums,
        unsettled: &mut Vec<usize>,
    ) {
        let taken = self.move_balances(t, households, unsettled);
        let count = |lanes: Lanes| total(lanes) as u32;
        let state = self.steady.unit.state;
        let income = |pension: f64| means.income(pension, 0.0, Fate::Survives(state));
        let proportional = self.steady.unit.times(total(taken.proportional_balances));
        sums.add_many(count(taken.proportional), count(taken.poor), &proportional, income(0.0));
        let mut add_alike = |households: u32, each: Statement| {
            let income = income(each.pension);
            let poor = if income.is_poor { households } else { 0 };
            sums.add_many(households, poor, &each.times(households.into()), income);
        };
        add_alike(count(taken.exhausted), Statement::empty(state));
        if count(taken.at_minimum) > 0 {
            let mean = total(taken.at_minimum_balances) / total(taken.at_minimum);
            add_alike(count(taken.at_minimum), of_balance(year, &self.steady, mean));
        }
    }

    fn move_balances(
        &self,
        t: usize,
        households: &mut Households,
        unsettled: &mut Vec<usize>,
    ) -> Taken {
        let Self { at_minimum_adds, poor_below, whole_up_to, notional_whole_up_to, .. } = *self;
        let Steady { unit, at_minimum: Range { start, end }, net_growth } = self.steady;
        let Households { balances, notional_annuities, next_deaths, .. } = households;
        let t = t as f64;
        vectorized(
            #[inline(always)]
            move || {
                let mut taken = Taken::default();
                for (vector, stored, &notional, &death) in
                    izip!(0.., lanes_mut(balances), lanes(notional_annuities), lanes(next_deaths))
                {
                    let mut balances = *stored;
                    let mut left = [0.0; LANES];
                    // `&` and `|`, since a branch in here would stop the lanes moving together.
                    for i in 0..LANES {
                        let opening = balances[i];
                        let is_steady = (death[i] > t)
                            & (opening <= whole_up_to)
                            & (notional[i] <= notional_whole_up_to);
                        let is_exhausted = is_steady & (opening == 0.0);
                        let is_proportional = is_steady & (opening > 0.0) & (opening >= end);
                        let is_at_minimum = is_steady & (opening >= start) & (opening < end);
                        let only_if = |holds: bool, amount: f64| if holds { amount } else { 0.0 };
                        taken.exhausted[i] += only_if(is_exhausted, 1.0);
                        taken.proportional[i] += only_if(is_proportional, 1.0);
                        taken.proportional_balances[i] += only_if(is_proportional, opening);
                        taken.poor[i] += only_if(is_proportional & (opening < poor_below), 1.0);
                        taken.at_minimum[i] += only_if(is_at_minimum, 1.0);
                        taken.at_minimum_balances[i] += only_if(is_at_minimum, opening);
                        let paid_minimum = opening * net_growth + at_minimum_adds;
                        let closing = if is_at_minimum { paid_minimum } else { opening };
                        balances[i] =
                            if is_proportional { opening * unit.closing } else { closing };
                        let is_taken = is_exhausted | is_proportional | is_at_minimum;
                        left[i] = only_if(!is_taken & (death[i] >= t), 1.0);
                    }
                    *stored = balances;
                    let mut bits =
                        (0..LANES).fold(0_u32, |bits, i| bits | u32::from(left[i] > 0.0) << i);
                    while bits != 0 {
                        unsettled.push(vector * LANES + bits.trailing_zeros() as usize);
                        bits &= bits - 1;
                    }
                }
                taken
            },
        )
    }
}
