//! Women's compensation for their longer lives (Law 21.735, articles 9 and 10).
//!
//! ```text
//! max(least, share × min(annuity, most annuity) × (her factor / the same on the men's table − 1))
//! ```

use crate::dated::Dated;

/// Each parameter goes by the year of retirement. Amounts are in money a year.
#[derive(Clone, Debug)]
pub struct Compensation {
    /// By age at retirement, from 0. Where the share is 0, not even the least is paid.
    pub shares: Dated<Dated<f64>>,
    pub most_annuity: Dated<f64>,
    pub least: Dated<f64>,
}

impl Compensation {
    /// Money a year, for a woman who retires at this `age` in this `year`. `priced` gives the plain annuity
    /// that her balance buys, and her factor over a man's.
    pub fn benefit(&self, age: u32, year: i32, priced: impl FnOnce() -> [f64; 2]) -> f64 {
        let share = *self.shares.at(year).at(age as i32);
        if share == 0.0 {
            return 0.0;
        }
        let [annuity, ratio] = priced();
        (share * annuity.min(*self.most_annuity.at(year)) * (ratio - 1.0)).max(*self.least.at(year))
    }
}
