//! A year of each kind of contract, from a household's holding to its statement.

use std::ops::Range;

use super::Statement;
use crate::contract::year::{Midyear, Settlement};
use crate::contract::{Bounds, ByState, Charges, Credit, Fate, Holding, Sharing, Terms};

/// What any contract's year needs.
#[derive(Clone, Copy)]
pub struct Basics {
    pub terms: Terms,
    pub charges: Charges,
    /// 1 + the return, before and after the fee.
    pub growth: f64,
    pub net_growth: f64,
}

impl Basics {
    #[inline(always)]
    fn of_account(&self, opening: f64, midyear: &Midyear, settlement: Settlement) -> Statement {
        let invested = opening - midyear.paid;
        let paid = midyear.paid + settlement.paid_late;
        let payout = self.charges.net(paid);
        Statement {
            state: self.terms.state,
            opening,
            pension: self.charges.net(midyear.pension),
            payout,
            investment_return: invested * (self.growth - 1.0),
            fee: invested * (self.growth - self.net_growth).max(0.0) + (paid - payout),
            credit: settlement.credit,
            forfeited: settlement.forfeited,
            bequest: settlement.bequest,
            insurer_gain: 0.0,
            closing: settlement.closing,
        }
    }
}

/// One year of a contract, for all who hold it on one tariff, in one fund and one state.
pub trait ContractYear {
    /// Takes a `holding` through the year, and leaves next year's in its place.
    fn settle(&self, holding: &mut Holding, fate: Fate) -> Statement;

    /// `None` unless twice the holding gives twice the statement, but for a minimum.
    fn steady(&self) -> Option<Steady>;
}

/// A year in which nobody in the household dies.
pub struct Steady {
    /// The statement of each unit of a balance that is too large for the minimum to matter.
    pub unit: Statement,
    /// The balances that are paid just the minimum, and have something left. From its end on, the
    /// pension is in proportion to the balance.
    pub at_minimum: Range<f64>,
    pub net_growth: f64,
}

impl Steady {
    fn without_minimum(year: &impl ContractYear, basics: &Basics, mut unit: Holding) -> Self {
        let unit = year.settle(&mut unit, Fate::Survives(basics.terms.state));
        Self { unit, at_minimum: 0.0..0.0, net_growth: basics.net_growth }
    }
}

pub struct TontineYear {
    pub basics: Basics,
    pub sharing: Sharing,
    /// The sharing rule's, for the terms' own stakes.
    pub weight: f64,
    /// What the run shared out.
    pub credit: Option<Credit>,
}

impl TontineYear {
    #[inline(always)]
    pub fn open(&self, holding: Holding) -> Midyear {
        self.basics.terms.open(holding, self.basics.net_growth)
    }
}

impl ContractYear for TontineYear {
    #[inline(always)]
    fn settle(&self, holding: &mut Holding, fate: Fate) -> Statement {
        let midyear = self.open(*holding);
        let split = midyear.split(fate);
        // Money back gives each household stakes of its own.
        let is_own = midyear.stakes.q != self.basics.terms.stakes.q;
        let weight = if is_own { self.sharing.weight(midyear.stakes.q) } else { self.weight };
        let settlement =
            self.sharing.settle(&split, self.sharing.weigh(weight, midyear.at_risk), self.credit);
        let statement = self.basics.of_account(holding.balance, &midyear, settlement);
        *holding = split.carried(settlement);
        statement
    }

    fn steady(&self) -> Option<Steady> {
        self.sharing
            .is_linear()
            .then(|| Steady::without_minimum(self, &self.basics, Holding::new(1.0)))
    }
}

pub struct WithdrawalYear {
    pub basics: Basics,
    pub bounds: Bounds,
    /// The 1 / F that last year's rate would give, where the band holds.
    pub at_last_rate: Option<f64>,
}

impl ContractYear for WithdrawalYear {
    #[inline(always)]
    fn settle(&self, holding: &mut Holding, fate: Fate) -> Statement {
        let Basics { terms, net_growth, .. } = &self.basics;
        if holding.balance == 0.0 {
            return Statement::empty(terms.state);
        }
        let midyear = self.bounds.open(terms, *holding, *net_growth, self.at_last_rate, 1.0);
        let split = midyear.split(fate);
        let settlement = split.settle_alone();
        let statement = self.basics.of_account(holding.balance, &midyear, settlement);
        *holding = split.carried(settlement);
        statement
    }

    fn steady(&self) -> Option<Steady> {
        let Basics { terms, charges, net_growth, .. } = &self.basics;
        let unbounded = Self { bounds: Bounds { minimum: 0.0, ..self.bounds }, ..*self };
        let steady = Steady::without_minimum(&unbounded, &self.basics, Holding::new(1.0));
        if self.bounds.minimum == 0.0 {
            return Some(steady);
        }
        let minimum = terms.share() * self.bounds.minimum;
        // The margin leaves an account that may run out this year to `settle`.
        let from = 1.001 * minimum / net_growth.min(1.0);
        let to = charges.net(minimum) / steady.unit.pension;
        to.is_finite().then_some(Steady { at_minimum: from.min(to)..to, ..steady })
    }
}

/// An annuitant's holding has their reserve as its balance, and their fixed pension as the last one.
pub struct AnnuityYear {
    pub basics: Basics,
    /// The reserve per unit of pension, by the state at the year's end.
    pub closing_factors: ByState<f64>,
}

impl ContractYear for AnnuityYear {
    #[inline(always)]
    fn settle(&self, holding: &mut Holding, fate: Fate) -> Statement {
        let Basics { terms, charges, growth, net_growth } = &self.basics;
        let Holding { balance: reserve, unpaid, last_pension: reference } = *holding;
        let [mut late, mut closing, mut benefit, mut refund] = [0.0; 4];
        match fate {
            Fate::Survives(next) => {
                late = terms.late_instalment(next) * reference;
                closing = self.closing_factors[next as usize] * reference;
            }
            Fate::Dies => {
                benefit = terms.on_death * reference;
                refund = terms.insurers_refund(reference, unpaid);
            }
        }
        holding.balance = closing;
        holding.unpaid -= terms.share() * reference;
        let first = terms.first_instalment() * reference;
        let invested = reserve - first;
        let owed = first + late + benefit;
        Statement {
            opening: reserve,
            pension: charges.net(terms.share() * reference),
            payout: charges.net(first + late),
            investment_return: invested * (growth - 1.0),
            fee: invested * (growth - net_growth) + (owed - charges.net(owed)),
            bequest: charges.net(benefit) + refund,
            // The insurer keeps what is left once the new reserve is set aside.
            insurer_gain: invested * net_growth - late - benefit - refund - closing,
            closing,
            ..Statement::empty(terms.state)
        }
    }

    /// It holds from the second year, when a loading is no longer in the balance.
    fn steady(&self) -> Option<Steady> {
        let unit = Holding { last_pension: self.basics.terms.pension_rate, ..Holding::new(1.0) };
        Some(Steady::without_minimum(self, &self.basics, unit))
    }
}
