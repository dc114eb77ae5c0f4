//! A life table's annuity factors, and Chile's official one, the *capital necesario unitario* (CNU).

use super::{Contract, Factor, Lives, Product, Rate, factor};
use crate::lanes::Lanes;
use crate::mortality::LifeTable;

/// The factor of a plain pension for a member and any spouse with these q, year by year.
fn plain_factor(factor: Factor, member: &[f64], spouse: &[f64], rate: f64) -> f64 {
    let contract = Contract::new(Product::Withdrawal, factor, Rate::Fixed(rate));
    factor::factor(&contract, 0, Lives { member, spouse }, Lanes::all(rate))[0]
}

/// ä for a life with these q, year by year.
pub fn annuity_due(rates: &[f64], rate: f64) -> f64 {
    plain_factor(Factor::AnnuityDue, rates, &[], rate)
}

impl LifeTable {
    /// Σ vᵗ · ₜp from t = 0 along the cohort: the value of 1 a year for life, paid in advance.
    pub fn annuity_due(&self, age: u32, year: i32, rate: f64) -> f64 {
        annuity_due(&self.cohort(age, year), rate)
    }

    /// The cohort's expected years of life, counting half of the year of death.
    pub fn life_expectancy(&self, age: u32, year: i32) -> f64 {
        self.annuity_due(age, year, 0.0) - 0.5
    }

    /// The single-life CNU: the annuity-due less 11/24.
    pub fn cnu(&self, age: u32, year: i32, rate: f64) -> f64 {
        plain_factor(Factor::Cnu, &self.cohort(age, year), &[], rate)
    }

    /// What a spouse adds to a member's CNU: 0.6 · Σ vᵗ · ₜp(spouse) · (1 − ₜp(member)).
    pub fn spouse_cnu(&self, age: u32, spouse: (&Self, u32), year: i32, rate: f64) -> f64 {
        let spouses = spouse.0.cohort(spouse.1, year);
        plain_factor(Factor::Cnu, &self.cohort(age, year), &spouses, rate)
            - self.cnu(age, year, rate)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_annuity_due_is_the_sum_of_discounted_survival() {
        let wanted = 1.0 + 0.9 * 0.8 + 0.72 * 0.64 + 0.36 * 0.512;
        assert!((super::annuity_due(&[0.1, 0.2, 0.5, 1.0], 0.25) - wanted).abs() < 1e-14);
    }
}
