//! Chile's *Seguro Social* (Law 21.735, articles 6 to 13). Its benefits are fixed on retirement, end at
//! death, and do not depend on the product.

use super::compensation::{Compensation, ForLongerLife};
use super::years_contributed::{ForYears, YearsContributed};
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
}

/// What social insurance pays one person for life.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Award {
    /// Money a year.
    pub amount: f64,
    pub from_year: i32,
}

/// The law's terms for one [`Career`].
#[derive(Clone, Copy)]
pub struct Entitlement {
    for_years: ForYears,
    for_longer_life: ForLongerLife,
    from_year: i32,
}

impl SocialInsurance {
    /// `ratio` is as a woman's [compensation](Compensation::terms) takes it.
    pub fn entitlement(&self, career: Career, ratio: impl FnOnce() -> f64) -> Entitlement {
        let Career { sex, age, year } = career;
        let for_years = self.years_contributed.as_ref().map(|own| own.terms(sex, year));
        // A woman who had already retired goes by her age when payments began (transitional article 6).
        let age_then = age + (self.from_year - year).max(0) as u32;
        let compensation = self.compensation.as_ref().filter(|_| sex == Sex::Female);
        let compensation = compensation.map(|own| own.terms(age_then, year, ratio));
        let old_enough_in = year + self.from_age.at(year).saturating_sub(age) as i32;
        Entitlement {
            for_years: for_years.unwrap_or_default(),
            for_longer_life: compensation.unwrap_or_default(),
            from_year: old_enough_in.max(self.from_year),
        }
    }
}

impl Entitlement {
    /// For so many `months` of contributions, and the plain `annuity` that their balance buys.
    #[inline(always)]
    pub fn award(&self, months: u32, annuity: f64) -> Award {
        let amount = self.for_years.benefit(months) + self.for_longer_life.benefit(annuity);
        Award { amount, from_year: self.from_year }
    }
}
