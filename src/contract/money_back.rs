//! The factors of a pension that gives heirs the premium back, less what it has paid.
//!
//! The refund depends on the pension, and the pension on the refund. So bisection finds the level
//! pension that the premium just pays for, when returns and deaths are as priced.

use super::household::State;
use super::recursion::{Factors, PolicyYear};
use super::{Contract, Product};
use crate::stats::bisect;

/// A single life's contract, with its years from entry and each one's v.
pub struct MoneyBack<'a> {
    pub contract: &'a Contract,
    pub years: &'a [PolicyYear],
    pub discounts: &'a [f64],
}

impl MoneyBack<'_> {
    /// Fills in each year's F, if the premium buys this `pension` per unit. The refund enters the
    /// recursion as a payment that is guaranteed at the year's end.
    fn fill(&self, pension: f64, factors: &mut [f64]) {
        let late = self.contract.priced_late();
        let mut paid_before: f64 = self.years.iter().map(|year| year.shares[0]).sum();
        let mut later = Factors::default();
        for (t, year) in self.years.iter().enumerate().rev() {
            let share = year.shares[0];
            paid_before -= share;
            let unpaid = f64::max(0.0, 1.0 / pension - paid_before - (1.0 - late) * share);
            let if_alive = if year.q.member < 1.0 { later.living[0] + late * share } else { 0.0 };
            // An insurer makes up what the balance lacks. A tontine's heirs get at most the balance,
            // which is `if_alive` when the refund leaves nothing to share.
            later.guaranteed =
                if self.contract.is_annuity() { unpaid } else { unpaid.min(if_alive) };
            later = year.factors(State::Member, &later, self.discounts[t]);
            factors[t] = later.living[0];
        }
    }

    /// F in each year. It is 0 if the premium, after any loading, cannot pay for a pension.
    pub fn factors(&self) -> Vec<f64> {
        let invested = match self.contract.product {
            Product::Annuity { loading } => 1.0 - loading,
            Product::Withdrawal | Product::Tontine { .. } => 1.0,
        };
        let mut factors = vec![0.0; self.years.len()];
        let is_too_dear = |pension: f64| {
            self.fill(pension, &mut factors);
            pension * factors[0] > invested
        };
        match bisect(60, is_too_dear) {
            Some((pension, _)) if pension > 0.0 => self.fill(pension, &mut factors),
            _ => factors.fill(0.0),
        }
        factors
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::Mortality;

    fn factors(product: Product, discount: f64) -> Vec<f64> {
        let contract = &Contract { product, ..Contract::level_tontine(0, 0) };
        let year = |member| PolicyYear::new(contract, Some(0), Mortality { member, spouse: 1.0 });
        MoneyBack { contract, years: &[0.5, 1.0].map(year), discounts: &[discount; 2] }.factors()
    }

    #[test]
    fn two_years_by_hand() {
        // 1 = P + (P / 2 + (1 − P) / 2) / 1.25, so P = 0.6.
        let factors = factors(Product::Tontine { first_age: 0, wait: 0 }, 0.8);
        assert!((factors[0] - 1.0 / 0.6).abs() < 1e-14 && (factors[1] - 1.0).abs() < 1e-14);
    }

    #[test]
    fn an_insurer_who_earns_nothing_cannot_keep_a_loading_and_refund_the_premium() {
        assert_eq!(factors(Product::Annuity { loading: 0.1 }, 1.0), [0.0; 2]);
    }
}
