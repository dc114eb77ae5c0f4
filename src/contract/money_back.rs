//! The factors of a pension that gives heirs the premium back, less what it has paid.
//!
//! The refund depends on the pension, and the pension on the refund. So bisection finds the level
//! pension that the premium just pays for, when returns and deaths are as priced.

use super::year::Refund;
use crate::stats::bisect;

/// A single life's priced path, by year since entry.
pub struct Path<'a> {
    /// Pricing q.
    pub rates: &'a [f64],
    /// What the reference pension is multiplied by.
    pub shares: &'a [f64],
    pub late: f64,
    /// 1 + i.
    pub accumulations: &'a [f64],
    pub refund: Refund,
}

impl Path<'_> {
    /// Fills in the balance that each year needs at its start, per unit of premium.
    fn balances(&self, pension: f64, balances: &mut [f64]) {
        let mut paid_before: f64 = self.shares.iter().map(|share| share * pension).sum();
        let mut later = 0.0;
        for (t, (&q, share)) in self.rates.iter().zip(self.shares).enumerate().rev() {
            paid_before -= share * pension;
            let first_instalment = (1.0 - self.late) * share * pension;
            let if_alive = if q < 1.0 { later + self.late * share * pension } else { 0.0 };
            let unpaid = f64::max(0.0, 1.0 - paid_before - first_instalment);
            // A refund that takes the whole balance leaves no credit, so that balance is `if_alive`.
            let on_death = self.refund.of(unpaid, if_alive);
            balances[t] =
                first_instalment + ((1.0 - q) * if_alive + q * on_death) / self.accumulations[t];
            later = balances[t];
        }
    }

    /// F in each year, where the share `invested` of the premium pays for it all. It is 0 if that
    /// share cannot pay for any pension.
    pub fn factors(&self, invested: f64) -> Vec<f64> {
        let mut balances = vec![0.0; self.rates.len()];
        let is_too_dear = |pension: f64| {
            self.balances(pension, &mut balances);
            balances[0] > invested
        };
        let Some((low, _)) = bisect(60, is_too_dear) else { return vec![0.0; self.rates.len()] };
        self.balances(low, &mut balances);
        balances.iter().map(|balance| if low > 0.0 { balance / low } else { 0.0 }).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PATH: Path = Path {
        rates: &[0.5, 1.0],
        shares: &[1.0, 1.0],
        late: 0.0,
        accumulations: &[1.25; 8],
        refund: Refund::UpToBalance,
    };

    #[test]
    fn two_years_by_hand() {
        // 1 = P + (P / 2 + (1 − P) / 2) / 1.25, so P = 0.6.
        let factors = PATH.factors(1.0);
        assert!((factors[0] - 1.0 / 0.6).abs() < 1e-14 && (factors[1] - 1.0).abs() < 1e-14);
    }

    #[test]
    fn an_insurer_who_earns_nothing_cannot_keep_a_loading_and_refund_the_premium() {
        let path = Path { accumulations: &[1.0; 8], refund: Refund::Whole, ..PATH };
        assert_eq!(path.factors(0.9), [0.0; 2]);
    }
}
