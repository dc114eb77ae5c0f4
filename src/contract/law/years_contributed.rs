//! The benefit for years contributed (Law 21.735, article 7).
//!
//! ```text
//! amount × min(months, most months) / 12, for those with the least months or more
//! ```

use crate::dated::Dated;
use crate::mortality::Sex;

/// Each parameter goes by the year of retirement.
#[derive(Clone, Debug)]
pub struct YearsContributed {
    /// Money a year, for each twelve months.
    pub amount: Dated<f64>,
    /// Both are by sex.
    pub least_months: [Dated<u32>; 2],
    pub most_months: [Dated<u32>; 2],
}

impl YearsContributed {
    /// Money a year, for someone who retires in this `year`.
    pub fn benefit(&self, sex: Sex, months: u32, year: i32) -> f64 {
        if months < *self.least_months[sex as usize].at(year) {
            return 0.0;
        }
        self.amount.at(year) * f64::from(months.min(*self.most_months[sex as usize].at(year)))
            / 12.0
    }
}
