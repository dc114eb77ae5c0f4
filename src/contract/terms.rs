//! The terms of a pension: its product, its factor and its rate of interest.

use super::Factor;

/// What a rate of interest can depend on, in one year.
#[derive(Clone, Copy, Debug)]
pub struct Yields {
    /// The fund's, before the fee.
    pub mean_return: f64,
    /// The pool's.
    pub fee: f64,
    pub annuity_rate: f64,
}

/// The interest rate that a factor is taken at.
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

impl Rate {
    /// i.
    pub fn interest(self, yields: Yields) -> f64 {
        self.added_to(0.0, yields)
    }

    /// 1 + i.
    pub fn accumulation(self, yields: Yields) -> f64 {
        self.added_to(1.0, yields)
    }

    fn added_to(self, base: f64, yields: Yields) -> f64 {
        match self {
            Self::Fund { less_fee: true } => base + yields.mean_return - yields.fee,
            Self::Fund { less_fee: false } => base + yields.mean_return,
            Self::Market { spread } => base + yields.annuity_rate + spread,
            Self::Fixed(rate) => base + rate,
        }
    }

    /// Whether it differs from run to run.
    pub fn is_random(self) -> bool {
        matches!(self, Self::Market { .. })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Product {
    /// The holder's own account: no credits, no fee, and the balance is the bequest.
    Withdrawal,
    /// Pays from the later of `first_age` and `wait` years on.
    Tontine { first_age: u32, wait: usize },
    /// A level payout, bought in the first year for the premium less the loading.
    Annuity { loading: f64 },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contract {
    pub product: Product,
    pub factor: Factor,
    pub rate: Rate,
}

impl Contract {
    /// The tontine whose payout is level if returns and deaths are as priced.
    pub const fn level_tontine(first_age: u32, wait: usize) -> Self {
        Self {
            product: Product::Tontine { first_age, wait },
            factor: Factor::AnnuityDue,
            rate: Rate::Fund { less_fee: true },
        }
    }

    pub fn is_tontine(&self) -> bool {
        matches!(self.product, Product::Tontine { .. })
    }

    pub fn is_annuity(&self) -> bool {
        matches!(self.product, Product::Annuity { .. })
    }

    /// The first year in which it pays someone who enters at `age`, counted from 0.
    pub fn first_year(&self, age: u32) -> usize {
        match self.product {
            Product::Tontine { first_age, wait } => {
                wait.max(first_age.saturating_sub(age) as usize)
            }
            Product::Withdrawal | Product::Annuity { .. } => 0,
        }
    }

    /// The share of the balance paid in each year to someone who enters at `age` with these pricing
    /// `rates`. `yields` gives each year's.
    pub fn payout_rates(
        &self,
        age: u32,
        rates: &[f64],
        yields: impl Fn(usize) -> Yields,
    ) -> Vec<f64> {
        let accumulation = |t: usize| self.rate.accumulation(yields(t));
        let mut payout_rates = if self.rate.is_random() {
            (0..rates.len()).map(|t| self.factor.payout_rate(rates, t, accumulation(t))).collect()
        } else {
            self.factor.payout_rates_by_year(rates, accumulation(0))
        };
        let deferred = self.first_year(age).min(rates.len());
        payout_rates[..deferred].fill(0.0);
        payout_rates
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RATES: [f64; 3] = [0.5, 0.5, 1.0];
    const NO_YIELD: Yields = Yields { mean_return: 0.01, fee: 0.01, annuity_rate: 0.0 };

    #[test]
    fn a_deferred_tontine_waits_for_the_later_of_its_age_and_its_years() {
        let contract = Contract::level_tontine(70, 2);
        assert_eq!([65, 69, 80].map(|age| contract.first_year(age)), [5, 2, 2]);
        let from_66 = Contract::level_tontine(66, 0);
        assert_eq!(from_66.payout_rates(65, &RATES, |_| NO_YIELD), [0.0, 1.0 / 1.5, 1.0]);
        assert_eq!(contract.payout_rates(65, &RATES, |_| NO_YIELD), [0.0; 3]);
    }

    #[test]
    fn a_market_rate_prices_each_year_at_that_years_rate() {
        let contract =
            Contract { rate: Rate::Market { spread: 0.5 }, ..Contract::level_tontine(0, 0) };
        let yields = |t: usize| Yields { annuity_rate: [-0.5, 0.5, 9.0][t], ..NO_YIELD };
        assert_eq!(contract.payout_rates(65, &RATES, yields), [1.0 / 1.75, 1.0 / 1.25, 1.0]);
    }
}
