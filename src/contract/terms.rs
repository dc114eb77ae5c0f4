//! What a contract promises for one year, to households that open it in one state.

use super::cover::PricedYear;
use super::household::{ByState, Fate, State};
use super::recursion::PolicyYear;
use super::sharing::Sharing;
use super::stakes::Stakes;
use super::{Contract, Product};
use crate::lanes::Lanes;

/// What the pool sets for all of its contracts.
#[derive(Clone, Copy)]
pub struct PoolRules {
    pub fee: f64,
    pub sharing: Sharing,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Terms {
    pub contract: Contract,
    pub state: State,
    /// The share of the balance that is charged.
    pub fee: f64,
    /// 1 / F.
    pub pension_rate: Lanes,
    /// The years since the first payment. It is negative before that.
    pub years_paid: Lanes,
    /// w: what each state is paid, per unit of reference pension.
    pub shares: ByState<Lanes>,
    /// The share of the pension that is paid at the year's end.
    pub late: Lanes,
    pub backing: Backing,
}

/// Who bears the risk of a long life, and what that adds to the terms.
#[derive(Clone, Debug, PartialEq)]
pub enum Backing {
    OwnAccount,
    Pool {
        stakes: Stakes,
        /// What the sharing rule makes of the stakes' q.
        weight: Lanes,
        fair_credit: Lanes,
    },
    /// Both amounts are at the year's end, per unit of reference pension.
    Insurer {
        /// By the state then.
        reserves: ByState<Lanes>,
        /// What heirs are owed, but for a refund.
        on_death: Lanes,
    },
}

impl Terms {
    #[inline(always)]
    pub fn new(contract: &Contract, state: State, priced: &PricedYear, rules: &PoolRules) -> Self {
        let mut terms = Self {
            contract: *contract,
            state,
            fee: contract.fee(rules.fee),
            pension_rate: Lanes::ZERO,
            years_paid: Lanes::ZERO,
            shares: Default::default(),
            late: Lanes::ZERO,
            backing: Backing::OwnAccount,
        };
        terms.renew(priced, &rules.sharing);
        terms
    }

    /// Moves on to another `priced` year. It works in place, since terms are too large to copy yearly.
    #[inline(always)]
    pub fn renew(&mut self, priced: &PricedYear, sharing: &Sharing) {
        let Self { ref contract, state, .. } = *self;
        let PricedYear { q, years_paid, factor, ref later } = *priced;
        let year = PolicyYear::new(contract, years_paid, q);
        let mut late = Lanes::all(contract.benefits.payments.late());
        if contract.factor.is_certain() {
            // Once its term is over, an annuity-certain has no factor, and pays what is left at once.
            late = factor.is_positive().only(late);
        }
        // An account's first instalment is never more than its balance, as it could be on a CNU paid yearly.
        let least_factor = if contract.is_annuity() {
            Lanes::ZERO
        } else {
            (1.0 - late) * year.shares[state as usize]
        };
        self.pension_rate = Lanes::ONE.per(factor.max(least_factor));
        (self.years_paid, self.shares, self.late) = (years_paid, year.shares, late);
        match contract.product {
            Product::Withdrawal => {}
            Product::Tontine { .. } => {
                let stakes = match contract.has_money_back() {
                    true => Stakes::on_last_death(q.member, Lanes::ZERO),
                    false => Stakes::new(state, &year, later),
                };
                let (weight, fair_credit) = sharing.weight_and_fair_credit(stakes.q);
                self.backing = Backing::Pool { stakes, weight, fair_credit };
            }
            Product::Annuity { .. } => {
                let on_death = year.need_on_death(year.expected_need(state, later), later);
                self.backing = Backing::Insurer { reserves: later.living, on_death };
            }
        }
    }

    /// The w that was due so many `years` ago, to a household that had met this `fate` by then.
    pub fn share_due(&self, fate: Fate, years: u32) -> Lanes {
        let years_paid = self.years_paid - f64::from(years);
        PolicyYear::new(&self.contract, years_paid, Default::default()).share(fate)
    }

    /// What the household receives of a unit of reference pension: w, less the commission.
    pub fn net_share(&self) -> Lanes {
        self.contract.charges.net(self.share())
    }

    /// The same in the first year in which it pays.
    pub fn first_net_share(&self) -> Lanes {
        let year = PolicyYear::new(&self.contract, Lanes::ZERO, Default::default());
        self.contract.charges.net(year.shares[self.state as usize])
    }

    /// w.
    #[inline(always)]
    pub fn share(&self) -> Lanes {
        self.shares[self.state as usize]
    }
}
