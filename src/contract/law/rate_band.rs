//! The band on programmed withdrawal's rate (DL 3.500, articles 64 and 65).
//!
//! It limits the one rate that all pensions are worked out at, by what a change does to the pension of a
//! representative person. So a younger person's pension moves by more than the band, and an older one's by less.

use crate::contract::{Contract, Factor, Lives, Product, Rate, factor};
use crate::lanes::Lanes;
use crate::mortality::LifeTable;
use crate::stats::bisect;

/// The law does not say who the representative person is. We take a single man of this age.
const REPRESENTATIVE_AGE: u32 = 65;

/// The representative person's q, year by year from this `year` on.
pub fn representative(mens_table: &LifeTable, year: i32) -> Vec<f64> {
    let ages = mens_table.ages();
    mens_table.cohort(REPRESENTATIVE_AGE.clamp(*ages.start(), *ages.end()), year)
}

impl Contract {
    /// The band on its rate. A rate that is each fund's own is not a common one, and has none.
    pub fn rate_band(&self) -> Option<f64> {
        self.bounds.rate_band.filter(|_| !matches!(self.rate, Rate::Fund { .. }))
    }

    /// The rate that follows the `last` one: that which is `wanted`, or as near to it as the band allows.
    pub fn banded(&self, last: f64, wanted: f64, representative: &[f64]) -> f64 {
        let Some(band) = self.rate_band().filter(|_| last != wanted) else { return wanted };
        let for_life = if self.factor.is_certain() { Factor::AnnuityDue } else { self.factor };
        let plain = Self { product: Product::Withdrawal, factor: for_life, ..*self };
        let rate_after = |share: f64| last + share * (wanted - last);
        let is_beyond = |share: f64| {
            let rates = Lanes::from_fn(|lane| if lane == 0 { last } else { rate_after(share) });
            let factors = factor(&plain, 0, Lives { member: representative, spouse: &[] }, rates);
            (factors[0] / factors[1] - 1.0).abs() > band
        };
        if !is_beyond(1.0) {
            return wanted;
        }
        bisect(45, is_beyond).map_or(wanted, |(within, _)| rate_after(within))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::Bounds;

    #[test]
    fn a_rate_moves_until_the_representative_pension_has_moved_by_the_band() {
        let contract = Contract {
            bounds: Bounds { rate_band: Some(0.1), ..Bounds::NONE },
            ..Contract::new(Product::Withdrawal, Factor::AnnuityDue, Rate::Fixed(0.0))
        };
        // Two certain payments cost 1 + 1 / (1 + i), which is 2 at the last rate.
        let factor_after = |wanted| 1.0 + 1.0 / (1.0 + contract.banded(0.0, wanted, &[0.0, 1.0]));
        assert!((factor_after(1.0) - 2.0 / 1.1).abs() < 1e-12);
        assert!((factor_after(-0.5) - 2.0 / 0.9).abs() < 1e-12);
        assert_eq!(contract.banded(0.0, 0.1, &[0.0, 1.0]), 0.1);
    }
}
