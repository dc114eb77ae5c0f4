//! A means-tested state pension, such as Chile's *Pensión Garantizada Universal*.

use crate::contract::{Benefits, Contract, Factor, Product, Rate};
use crate::lanes::{LANES, Lanes, Number};

/// What a person's means are taken to be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    /// The plain annuity that the premium would have bought on entry at this rate.
    Reference(f64),
    /// The pension paid that year.
    Paid,
}

/// Amounts are in money a year.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StatePension {
    pub amount: f64,
    pub from_age: u32,
    /// The pension is whole up to this base, and falls in a line to nothing at `none_above`.
    pub full_below: f64,
    pub none_above: f64,
    pub test: Test,
}

/// The state pension's scale in one year, or in several side by side.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Taper<T> {
    amount: T,
    full_below: T,
    none_above: T,
    /// What each unit of base takes off between those two.
    slope: T,
}

impl<T: Number> Taper<T> {
    /// What someone who is old enough gets on this `base` (Law 21.419, articles 9, 10 and 12).
    #[inline(always)]
    pub fn on(&self, base: T) -> T {
        let tapered =
            base.if_below(self.none_above, self.slope * (self.none_above - base), T::of(0.0));
        self.full_below.if_below(base, tapered, self.amount)
    }
}

impl Taper<Lanes> {
    pub fn side_by_side(years: [Taper<f64>; LANES]) -> Self {
        Self {
            amount: Lanes(years.map(|own| own.amount)),
            full_below: Lanes(years.map(|own| own.full_below)),
            none_above: Lanes(years.map(|own| own.none_above)),
            slope: Lanes(years.map(|own| own.slope)),
        }
    }
}

impl StatePension {
    pub const NONE: Self =
        Self { amount: 0.0, from_age: 0, full_below: 0.0, none_above: 0.0, test: Test::Paid };

    pub fn taper(&self) -> Taper<f64> {
        let Self { amount, full_below, none_above, .. } = *self;
        let slope = if none_above > full_below { amount / (none_above - full_below) } else { 0.0 };
        Taper { amount, full_below, none_above, slope }
    }

    /// Where the test is on a notional annuity, a contract that has its factor. As no insurer sells
    /// it, it is an own account's, whose terms do not depend on the year of entry.
    pub fn notional_contract(&self, benefits: Benefits) -> Option<Contract> {
        let Test::Reference(rate) = self.test else { return None };
        let plain = Contract::new(Product::Withdrawal, Factor::AnnuityDue, Rate::Fixed(rate));
        Some(Contract { benefits, ..plain })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TAPERED: StatePension = StatePension {
        amount: 100.0,
        from_age: 65,
        full_below: 300.0,
        none_above: 500.0,
        test: Test::Paid,
    };

    #[test]
    fn it_tapers_between_its_thresholds_which_may_be_one() {
        let bases = [0.0, 300.0, 450.0, 900.0];
        assert_eq!(bases.map(|base| TAPERED.taper().on(base)), [100.0, 100.0, 25.0, 0.0]);
        let cliff = StatePension { none_above: 300.0, ..TAPERED };
        assert_eq!(bases.map(|base| cliff.taper().on(base)), [100.0, 100.0, 0.0, 0.0]);
    }
}
