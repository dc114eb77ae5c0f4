//! Annuity factors, and Chile's official one, the *capital necesario unitario* (CNU).

use super::LifeTable;

/// What paying monthly takes off a yearly annuity-due.
pub(crate) const MONTHLY_ADJUSTMENT: f64 = 11.0 / 24.0;
/// A surviving spouse's pension as a share of the member's.
pub(crate) const SURVIVOR_SHARE: f64 = 0.6;

impl LifeTable {
    /// Σ vᵗ · ₜp from t = 0 along the cohort: the value of 1 a year for life, paid in advance.
    pub fn annuity_due(&self, age: u32, year: i32, rate: f64) -> f64 {
        let rates = self.cohort(age, year);
        rates.iter().rev().fold(0.0, |later, q| 1.0 + (1.0 - q) * later / (1.0 + rate))
    }

    /// The cohort's expected years of life, counting half of the year of death.
    pub fn life_expectancy(&self, age: u32, year: i32) -> f64 {
        self.annuity_due(age, year, 0.0) - 0.5
    }

    /// The single-life CNU: the annuity-due less 11/24.
    pub fn cnu(&self, age: u32, year: i32, rate: f64) -> f64 {
        self.annuity_due(age, year, rate) - MONTHLY_ADJUSTMENT
    }

    /// What a spouse adds to a member's CNU: 0.6 · Σ vᵗ · ₜp(spouse) · (1 − ₜp(member)).
    pub fn spouse_cnu(&self, age: u32, spouse: (&Self, u32), year: i32, rate: f64) -> f64 {
        let mut member_rates = self.cohort(age, year).into_iter();
        let (mut member_alive, mut discounted, mut sum) = (1.0, 1.0, 0.0);
        for q in spouse.0.cohort(spouse.1, year) {
            discounted *= (1.0 - q) / (1.0 + rate);
            member_alive *= 1.0 - member_rates.next().unwrap_or(1.0);
            sum += discounted * (1.0 - member_alive);
        }
        SURVIVOR_SHARE * sum
    }
}
