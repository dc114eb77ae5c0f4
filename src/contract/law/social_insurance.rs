//! Chile's *Seguro Social* (Law 21.735, articles 6 to 13). Its benefits are fixed on retirement, end at
//! death, and do not depend on the product.

use super::compensation::Compensation;
use super::years_contributed::YearsContributed;
use crate::dated::Dated;
use crate::mortality::Sex;

/// Nobody contributes before this age, the youngest at which Chile allows work.
const WORKING_AGE: u32 = 15;

/// The months of a whole working life, up to this `age`.
pub fn most_months(age: u32) -> u32 {
    12 * age.saturating_sub(WORKING_AGE)
}

#[derive(Clone, Debug)]
pub struct SocialInsurance {
    /// Nothing is paid before this year, or before this age.
    pub from_year: i32,
    pub from_age: Dated<u32>,
    pub years_contributed: Option<YearsContributed>,
    pub compensation: Option<Compensation>,
}

/// Someone with a pension of their own, as they retire.
#[derive(Clone, Copy)]
pub struct Career {
    pub sex: Sex,
    pub age: u32,
    pub year: i32,
    pub contribution_months: u32,
}

/// What social insurance pays one person for life.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Award {
    /// Money a year.
    pub amount: f64,
    pub from_year: i32,
}

impl SocialInsurance {
    /// `priced` is as a woman's [compensation](Compensation::benefit) takes it.
    pub fn award(&self, career: Career, priced: impl FnOnce() -> [f64; 2]) -> Award {
        let Career { sex, age, year, contribution_months } = career;
        let for_years =
            self.years_contributed.as_ref().map(|own| own.benefit(sex, contribution_months, year));
        // A woman who had already retired goes by her age when payments began (transitional article 6).
        let age_then = age + (self.from_year - year).max(0) as u32;
        let compensation = self.compensation.as_ref().filter(|_| sex == Sex::Female);
        let compensation = compensation.map(|own| own.benefit(age_then, year, priced));
        let old_enough_in = year + self.from_age.at(year).saturating_sub(age) as i32;
        Award {
            amount: for_years.unwrap_or(0.0) + compensation.unwrap_or(0.0),
            from_year: old_enough_in.max(self.from_year),
        }
    }
}
