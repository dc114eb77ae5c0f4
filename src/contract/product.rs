//! A contract: its product, its factor and its rate of interest.

use super::{Benefits, Bounds, Charges, DeathBenefit, Owner, Payments, Surrender};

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
    /// The fund's mean return, less any fee on the balance. It keeps expected payouts flat.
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
    /// Whether it differs from run to run.
    pub fn is_random(self) -> bool {
        matches!(self, Self::Market { .. })
    }
}

/// What the balance is divided by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Factor {
    AnnuityDue,
    /// Chile's *capital necesario unitario*: the annuity-due less 11/24.
    Cnu,
    /// An annuity-certain-due for what is left of this many years.
    Certain(usize),
    /// An annuity-certain-due for the years until the owner is of this age.
    CertainTo(u32),
}

impl Factor {
    /// The years of an annuity-certain that is bought at this `age`. A term that is already over
    /// leaves one payment. `None` for a factor on lives.
    pub fn term(self, age: u32) -> Option<usize> {
        match self {
            Self::Certain(years) => Some(years),
            Self::CertainTo(end) => Some(end.saturating_sub(age).max(1) as usize),
            Self::AnnuityDue | Self::Cnu => None,
        }
    }

    pub fn is_certain(self) -> bool {
        self.term(0).is_some()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Product {
    /// The holder's own account: no credits, and the balance is the bequest.
    Withdrawal,
    /// Pays from the later of `first_age` and `wait` years on.
    Tontine { first_age: u32, wait: usize },
    /// A level payout, bought in the first year for the premium less the loading. It begins as a tontine does.
    Annuity { loading: f64, first_age: u32, wait: usize },
}

impl Product {
    /// An annuity that pays at once, with no loading.
    pub const PLAIN_ANNUITY: Self = Self::Annuity { loading: 0.0, first_age: 0, wait: 0 };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contract {
    pub owner: Owner,
    pub product: Product,
    pub factor: Factor,
    pub rate: Rate,
    pub benefits: Benefits,
    pub charges: Charges,
    pub bounds: Bounds,
    /// The years over which a change in the pension is spread. At 1 it is made at once.
    pub smoothing: f64,
    /// Only a tontine has one.
    pub surrender: Option<Surrender>,
}

impl Contract {
    /// A contract that pays yearly in advance, with nothing added or taken off.
    pub const fn new(product: Product, factor: Factor, rate: Rate) -> Self {
        Self {
            owner: Owner::Member,
            product,
            factor,
            rate,
            benefits: Benefits::PLAIN,
            charges: Charges::USUAL,
            bounds: Bounds::NONE,
            smoothing: 1.0,
            surrender: None,
        }
    }

    /// The tontine whose payout is level if returns and deaths are as priced.
    pub const fn level_tontine(first_age: u32, wait: usize) -> Self {
        Self::new(
            Product::Tontine { first_age, wait },
            Factor::AnnuityDue,
            Rate::Fund { less_fee: true },
        )
    }

    pub fn is_smoothed(&self) -> bool {
        self.smoothing > 1.0
    }

    /// Whether its terms go by the years since entry, and not by age alone.
    pub fn counts_from_entry(&self) -> bool {
        matches!(self.product, Product::Tontine { wait: 1.., .. })
            || matches!(
                self.benefits.on_death,
                DeathBenefit::Guarantee(_) | DeathBenefit::MoneyBack
            )
            || self.benefits.increase.is_some()
            || self.is_annuity()
            || self.factor.is_certain()
    }

    pub fn has_money_back(&self) -> bool {
        self.benefits.on_death == DeathBenefit::MoneyBack
    }

    pub fn is_tontine(&self) -> bool {
        matches!(self.product, Product::Tontine { .. })
    }

    pub fn is_programmed_withdrawal(&self) -> bool {
        self.product == Product::Withdrawal && !self.factor.is_certain()
    }

    pub fn is_annuity(&self) -> bool {
        matches!(self.product, Product::Annuity { .. })
    }

    /// The first year in which it pays someone who enters at `age`, counted from 0.
    pub fn first_year(&self, age: u32) -> usize {
        match self.product {
            Product::Tontine { first_age, wait } | Product::Annuity { first_age, wait, .. } => {
                wait.max(first_age.saturating_sub(age) as usize)
            }
            Product::Withdrawal => 0,
        }
    }

    /// The share of each year's pension that its factor takes as paid late.
    pub fn priced_late(&self) -> f64 {
        match self.factor {
            Factor::Cnu => Payments::Monthly.late(),
            Factor::AnnuityDue | Factor::Certain(_) | Factor::CertainTo(_) => {
                self.benefits.payments.late()
            }
        }
    }

    /// The share of the balance that is charged each year.
    pub fn fee(&self, pools_fee: f64) -> f64 {
        self.charges.fee.unwrap_or(if self.is_tontine() { pools_fee } else { 0.0 })
    }

    /// The i that its factor is taken at.
    pub fn interest(&self, yields: Yields) -> f64 {
        let fee = self.fee(yields.fee);
        let rate = match self.rate {
            Rate::Fund { less_fee: true } => yields.mean_return - fee,
            Rate::Fund { less_fee: false } => yields.mean_return,
            Rate::Market { spread } => yields.annuity_rate + spread,
            Rate::Fixed(rate) => rate,
        };
        // An annuity has no balance to charge, so its insurer takes the fee off the rate.
        if self.is_annuity() { rate - fee } else { rate }
    }

    /// What an annuity's premium earns for its insurer: the market's annuity rate in the year of the
    /// sale, whatever the annuity is priced at. Where the market has none, its own rate before the
    /// fee is the only one known.
    pub fn earned(&self, yields: Yields, market_has_a_rate: bool) -> f64 {
        if market_has_a_rate {
            yields.annuity_rate
        } else {
            self.interest(yields) + self.fee(yields.fee)
        }
    }

    /// The share of a premium that buys its pension: all of it, but for an annuity's loading.
    pub fn invested_share(&self) -> f64 {
        match self.product {
            Product::Annuity { loading, .. } => 1.0 - loading,
            Product::Withdrawal | Product::Tontine { .. } => 1.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_deferred_tontine_waits_for_the_later_of_its_age_and_its_years() {
        let contract = Contract::level_tontine(70, 2);
        assert_eq!([65, 69, 80].map(|age| contract.first_year(age)), [5, 2, 2]);
    }

    #[test]
    fn a_contracts_own_fee_replaces_the_pools_and_comes_off_an_annuitys_rate() {
        let yields = Yields { mean_return: 0.5, fee: 0.25, annuity_rate: 0.75 };
        let charges = Charges { fee: Some(0.125), ..Charges::USUAL };
        let tontine = Contract::level_tontine(0, 0);
        let annuity = Contract {
            product: Product::PLAIN_ANNUITY,
            rate: Rate::Market { spread: 0.0 },
            ..tontine
        };
        let rates = |contract: Contract| {
            [contract.interest(yields), Contract { charges, ..contract }.interest(yields)]
        };
        assert_eq!([tontine, annuity].map(rates), [[0.25, 0.375], [0.75, 0.625]]);
    }
}
