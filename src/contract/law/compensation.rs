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

/// The same for one woman. The default pays nothing.
#[derive(Clone, Copy, Default)]
pub struct ForLongerLife {
    share: f64,
    most_annuity: f64,
    least: f64,
    /// Her factor over a man's.
    ratio: f64,
}

impl Compensation {
    /// For a woman who retires at this `age` in this `year`. `ratio` gives her factor over a man's.
    pub fn terms(&self, age: u32, year: i32, ratio: impl FnOnce() -> f64) -> ForLongerLife {
        let share = *self.shares.at(year).at(age as i32);
        if share == 0.0 {
            return ForLongerLife::default();
        }
        let (most_annuity, least) = (*self.most_annuity.at(year), *self.least.at(year));
        ForLongerLife { share, most_annuity, least, ratio: ratio() }
    }
}

impl ForLongerLife {
    /// Money a year, beside the plain `annuity` that her balance buys.
    #[inline(always)]
    pub fn benefit(&self, annuity: f64) -> f64 {
        (self.share * annuity.min(self.most_annuity) * (self.ratio - 1.0)).max(self.least)
    }
}
