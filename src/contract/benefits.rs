//! When a pension is paid, to whom, and what is charged for it.

use super::factor::MONTHLY_ADJUSTMENT;
use super::year::{Holding, Midyear, Terms};

/// In Chile, a surviving spouse's pension as a share of the member's.
pub const SURVIVOR_SHARE: f64 = 0.6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Payments {
    /// In advance.
    Yearly,
    Monthly,
}

impl Payments {
    pub const CHOICES: [(&str, Self); 2] = [("yearly", Self::Yearly), ("monthly", Self::Monthly)];

    /// The share of a year's pension that counts as paid at its end, to those alive then. The rest
    /// is paid at its start. This makes a monthly pension's factor exactly the CNU.
    pub fn late(self) -> f64 {
        match self {
            Self::Yearly => 0.0,
            Self::Monthly => MONTHLY_ADJUSTMENT,
        }
    }

    pub fn per_year(self) -> f64 {
        match self {
            Self::Yearly => 1.0,
            Self::Monthly => 12.0,
        }
    }
}

/// What a tontine or an annuity pays once nobody is left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DeathBenefit {
    None,
    /// The whole pension is owed for this many years from the first payment, whoever is alive.
    Guarantee(usize),
    /// This share of the balance.
    Share(f64),
    /// The premium, less the pensions paid so far. For single lives only.
    MoneyBack,
}

/// The pension is multiplied by 1 + `by` in its first `years`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Increase {
    pub years: usize,
    pub by: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Benefits {
    pub payments: Payments,
    pub survivor_share: f64,
    pub on_death: DeathBenefit,
    pub increase: Option<Increase>,
}

impl Benefits {
    /// A pension paid yearly in advance, which ends at death.
    pub const PLAIN: Self = Self {
        payments: Payments::Yearly,
        survivor_share: SURVIVOR_SHARE,
        on_death: DeathBenefit::None,
        increase: None,
    };

    pub fn guarantee_years(self) -> usize {
        if let DeathBenefit::Guarantee(years) = self.on_death { years } else { 0 }
    }

    pub fn bequest_share(self) -> f64 {
        if let DeathBenefit::Share(share) = self.on_death { share } else { 0.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Charges {
    /// A share of each pension.
    pub commission: f64,
    /// A share of the balance each year. Without one, a tontine pays the pool's fee.
    pub fee: Option<f64>,
}

impl Charges {
    pub const USUAL: Self = Self { commission: 0.0, fee: None };

    /// What the household receives of a `pension`.
    #[inline(always)]
    pub fn net(self, pension: f64) -> f64 {
        pension * (1.0 - self.commission)
    }
}

/// What bounds a programmed withdrawal's pension.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The least reference pension, in money a year. The household's own balance pays for it.
    pub minimum: f64,
    /// The most that a change of rate may move the pension, as a share.
    pub rate_band: Option<f64>,
    /// The rate in the year before entry. Without it, the band starts in the second year.
    pub last_rate: Option<f64>,
}

impl Bounds {
    pub const NONE: Self = Self { minimum: 0.0, rate_band: None, last_rate: None };

    /// Opens the year of an account whose balance is in units of `money`. `at_last_rate` is the
    /// 1 / F that last year's rate would give today, if there was a last year.
    #[inline(always)]
    pub fn open(
        self,
        terms: &Terms,
        holding: Holding,
        net_growth: f64,
        at_last_rate: Option<f64>,
        money: f64,
    ) -> Midyear {
        let mut pension_rate = terms.pension_rate;
        if let (Some(band), Some(last)) = (self.rate_band, at_last_rate) {
            pension_rate = pension_rate.max((1.0 - band) * last).min((1.0 + band) * last);
        }
        let reference =
            terms.smoothing.pension(holding.last_pension, holding.balance * pension_rate);
        let minimum = self.minimum / money;
        if reference >= minimum {
            terms.open_paying(reference, holding, net_growth)
        } else if holding.balance >= terms.share() * minimum {
            terms.open_paying(minimum, holding, net_growth)
        } else {
            // Less than a year of the minimum is left, and it is paid at once.
            let at_once = Terms { late: 0.0, ..*terms };
            at_once.open_paying(holding.balance / terms.share(), holding, net_growth)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::{Contract, Cover, Lives, Product};

    /// The pension and the first instalment from a balance whose factor is 4.
    fn paid(bounds: Bounds, balance: f64, at_last_rate: Option<f64>) -> [f64; 2] {
        let contract = Contract { product: Product::Withdrawal, ..Contract::level_tontine(0, 0) };
        let lives = Lives { age: 65, member: &[0.0, 0.0, 0.0, 1.0], spouse: &[] };
        let terms = Terms { late: 0.5, ..Cover { contract: &contract, lives }.schedule(1.0)[0] };
        let year = bounds.open(&terms, Holding::new(balance), 1.0, at_last_rate, 10.0);
        [year.pension, year.paid]
    }

    #[test]
    fn the_minimum_is_paid_until_the_balance_is_gone() {
        let bounds = Bounds { minimum: 80.0, ..Bounds::NONE };
        let found = [40.0, 20.0, 6.0, 0.0].map(|balance| paid(bounds, balance, None));
        assert_eq!(found, [[10.0, 5.0], [8.0, 4.0], [6.0, 6.0], [0.0, 0.0]]);
    }

    #[test]
    fn the_band_holds_a_fall_and_a_rise() {
        let bounds = Bounds { rate_band: Some(0.25), ..Bounds::NONE };
        let found =
            [Some(0.5), Some(0.3), Some(0.125), None].map(|last| paid(bounds, 64.0, last)[0]);
        assert_eq!(found, [24.0, 16.0, 10.0, 16.0]);
    }
}
