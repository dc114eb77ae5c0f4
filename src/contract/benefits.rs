//! When a pension is paid, to whom, and what is charged for it.

use std::ops::Mul;

/// What paying monthly takes off a yearly annuity-due (Woolhouse's formula, to two terms).
const MONTHLY_ADJUSTMENT: f64 = 11.0 / 24.0;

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
    pub fn net<T: Mul<f64, Output = T>>(self, pension: T) -> T {
        pension * (1.0 - self.commission)
    }
}

/// What bounds a programmed withdrawal's pension.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The least reference pension, in money a year. The household's own balance pays for it.
    pub minimum: f64,
    /// The most that a change of rate may move a [representative](super::representative) pension, as a share.
    pub rate_band: Option<f64>,
    /// The rate in the year before the study. Without it, the first year's rate is not limited.
    pub last_rate: Option<f64>,
}

impl Bounds {
    pub const NONE: Self = Self { minimum: 0.0, rate_band: None, last_rate: None };
}
