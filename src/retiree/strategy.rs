//! What a retiree can do with a premium.

use super::{Retiree, Valuation};
use crate::mortality::MONTHLY_ADJUSTMENT;
use crate::simd::vectorized;

/// The interest rate that an annuity factor is taken at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rate {
    /// The fund's mean return, less the fee in a tontine. It keeps expected payouts flat.
    Fund {
        less_fee: bool,
    },
    /// The year's annuity rate plus a spread.
    Market {
        spread: f64,
    },
    Fixed(f64),
}

/// What the balance is divided by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Factor {
    AnnuityDue,
    Cnu,
    /// An annuity-certain-due for what is left of this many years.
    Certain(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Product {
    /// The retiree's own account: no credits, no fee, and the balance is the bequest.
    Withdrawal,
    /// Pays from the later of `first_age` and `wait` years on.
    Tontine { first_age: u32, wait: usize },
    /// A level payout, bought in the first year for the premium less the loading.
    Annuity { loading: f64 },
}

/// The part of a premium that goes to one product.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    pub share: f64,
    pub product: Product,
    pub factor: Factor,
    pub rate: Rate,
    /// Set on a deferred tontine that follows a temporal withdrawal: the two split their joint
    /// share so that the payout does not jump.
    pub solved: bool,
}

#[derive(Clone, Debug)]
pub struct Strategy {
    pub name: String,
    pub legs: Vec<Leg>,
}

impl Factor {
    /// Turns the interest `rates` of year `t` into the shares of the balance that are paid.
    pub fn payout_rates(self, retiree: &Retiree, t: usize, rates: &mut [f64]) {
        let lasting: Vec<f64> = match self {
            Self::Certain(years) => vec![1.0; years.saturating_sub(t + 1)],
            _ => retiree.pricing_rates[t..].iter().rev().skip(1).map(|q| 1.0 - q).collect(),
        };
        let adjustment = if self == Self::Cnu { MONTHLY_ADJUSTMENT } else { 0.0 };
        vectorized(
            #[inline(always)]
            || {
                // Enough runs at once to keep the multipliers busy, and few enough for registers.
                for rates in rates.chunks_mut(64) {
                    let (mut discount, mut due) = ([1.0; 64], [1.0; 64]);
                    discount.iter_mut().zip(&*rates).for_each(|(v, rate)| *v = 1.0 / (1.0 + rate));
                    for survives in &lasting {
                        due.iter_mut()
                            .zip(&discount)
                            .for_each(|(due, v)| *due = 1.0 + *due * (v * survives));
                    }
                    // A CNU below 1 would pay more than the balance.
                    rates
                        .iter_mut()
                        .zip(due)
                        .for_each(|(rate, due)| *rate = 1.0 / (due - adjustment).max(1.0));
                }
            },
        );
    }
}

impl Rate {
    /// The rate where it is known, and its mean where it is drawn.
    pub fn expected(self, valuation: &Valuation, retiree: &Retiree) -> f64 {
        self.given(valuation, retiree, valuation.mean_annuity_rate)
    }

    /// The rate in a year of this annuity rate.
    pub fn given(self, valuation: &Valuation, retiree: &Retiree, annuity_rate: f64) -> f64 {
        match self {
            Self::Fund { less_fee } => {
                retiree.mean_return - if less_fee { valuation.fee } else { 0.0 }
            }
            Self::Market { spread } => annuity_rate + spread,
            Self::Fixed(rate) => rate,
        }
    }
}

impl Leg {
    /// The first year that it pays in.
    pub fn first_year(&self, retiree: &Retiree) -> usize {
        match self.product {
            Product::Tontine { first_age, wait } => {
                wait.max(first_age.saturating_sub(retiree.age) as usize)
            }
            _ => 0,
        }
    }

    pub fn is_tontine(&self) -> bool {
        matches!(self.product, Product::Tontine { .. })
    }

    pub fn is_annuity(&self) -> bool {
        matches!(self.product, Product::Annuity { .. })
    }

    /// The payout in `year` per unit put in, if returns, rates and deaths are as priced.
    fn expected_payout(&self, valuation: &Valuation, retiree: &Retiree, year: usize) -> f64 {
        let rate = |t: usize| {
            let mut rate = [self.rate.expected(valuation, retiree)];
            self.factor.payout_rates(retiree, t, &mut rate);
            if t < self.first_year(retiree) { 0.0 } else { rate[0] }
        };
        let growth = |t: usize| match self.product {
            Product::Tontine { .. } => {
                (1.0 + retiree.mean_return - valuation.fee)
                    * (1.0 + valuation.priced_credit(retiree, t))
            }
            _ => 1.0 + retiree.mean_return,
        };
        (0..year).map(|t| (1.0 - rate(t)) * growth(t)).product::<f64>() * rate(year)
    }
}

/// The first age at which credits are part of a payout from these solved `legs`, if the retiree can
/// reach it.
pub fn first_pooled_age(legs: &[Leg], retiree: &Retiree) -> Option<u32> {
    let pooled = legs.iter().filter(|leg| leg.is_tontine() && leg.share > 0.0);
    // The first year's payout comes before any credit.
    let year = pooled.map(|leg| leg.first_year(retiree).max(1)).min()?;
    (year < retiree.pricing_rates.len()).then(|| retiree.age + year as u32)
}

impl Strategy {
    /// The legs for this retiree, with every split solved.
    pub fn legs_for(&self, valuation: &Valuation, retiree: &Retiree) -> Vec<Leg> {
        let mut legs = self.legs.clone();
        for deferred in (1..legs.len()).filter(|&place| self.legs[place].solved) {
            let (year, joint) = (
                legs[deferred].first_year(retiree),
                legs[deferred - 1].share + legs[deferred].share,
            );
            // A retiree who cannot live that long has no use for the deferred part.
            let share = if year < retiree.pricing_rates.len() {
                let last = legs[deferred - 1].expected_payout(valuation, retiree, year - 1);
                last / (last + legs[deferred].expected_payout(valuation, retiree, year))
            } else {
                0.0
            };
            (legs[deferred - 1].share, legs[deferred].share) =
                (joint * (1.0 - share), joint * share);
        }
        legs
    }

    pub fn has_tontine(&self) -> bool {
        self.legs.iter().any(Leg::is_tontine)
    }
}
