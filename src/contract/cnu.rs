//! A life table's annuity factors, and Chile's official one, the *capital necesario unitario* (CNU).

use super::SURVIVOR_SHARE;
use super::factor::{MONTHLY_ADJUSTMENT, annuity_due};
use crate::mortality::LifeTable;

impl LifeTable {
    /// Σ vᵗ · ₜp from t = 0 along the cohort: the value of 1 a year for life, paid in advance.
    pub fn annuity_due(&self, age: u32, year: i32, rate: f64) -> f64 {
        annuity_due(&self.cohort(age, year), 1.0 + rate)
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
        let mut member_alive = 1.0;
        let mut discounted = 1.0;
        let mut sum = 0.0;
        for q in spouse.0.cohort(spouse.1, year) {
            discounted *= (1.0 - q) / (1.0 + rate);
            member_alive *= 1.0 - member_rates.next().unwrap_or(1.0);
            sum += discounted * (1.0 - member_alive);
        }
        SURVIVOR_SHARE * sum
    }
}
