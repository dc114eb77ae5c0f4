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

/// The same for one sex and year.
#[derive(Clone, Copy, Default)]
pub struct ForYears {
    amount: f64,
    least_months: u32,
    most_months: u32,
}

impl YearsContributed {
    /// For someone who retires in this `year`.
    pub fn terms(&self, sex: Sex, year: i32) -> ForYears {
        ForYears {
            amount: *self.amount.at(year),
            least_months: *self.least_months[sex as usize].at(year),
            most_months: *self.most_months[sex as usize].at(year),
        }
    }
}

impl ForYears {
    /// Money a year.
    #[inline(always)]
    pub fn benefit(&self, months: u32) -> f64 {
        let counted = u32::from(months >= self.least_months) * months.min(self.most_months);
        self.amount * f64::from(counted) / 12.0
    }
}
