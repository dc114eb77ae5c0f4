//! A means-tested state pension, such as Chile's *Pensión Garantizada Universal*.

use crate::contract::{Benefits, Contract, Factor, Product, Rate};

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

/// What one person's state pension is tested on, in money a year.
#[derive(Clone, Copy)]
pub struct Base {
    /// From their own savings: the notional annuity, and the pension that is paid.
    pub notional_annuity: f64,
    pub own_pension: f64,
    /// What counts in full under either test: any survivor's pension, social insurance and other income.
    pub received: f64,
}

impl StatePension {
    /// What someone who is old enough gets (Law 21.419, articles 9, 10 and 12).
    pub fn amount(&self, base: Base) -> f64 {
        let own = match self.test {
            Test::Reference(_) => base.notional_annuity,
            Test::Paid => base.own_pension,
        };
        self.on(own + base.received)
    }

    /// Where the test is on a notional annuity, a contract that has its factor. As no insurer sells
    /// it, it is an own account's, whose terms do not depend on the year of entry.
    pub fn notional_contract(&self, benefits: Benefits) -> Option<Contract> {
        let Test::Reference(rate) = self.test else { return None };
        let plain = Contract::new(Product::Withdrawal, Factor::AnnuityDue, Rate::Fixed(rate));
        Some(Contract { benefits, ..plain })
    }

    fn on(&self, base: f64) -> f64 {
        if base <= self.full_below {
            self.amount
        } else if base >= self.none_above {
            0.0
        } else {
            self.amount * (self.none_above - base) / (self.none_above - self.full_below)
        }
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
        assert_eq!(bases.map(|base| TAPERED.on(base)), [100.0, 100.0, 25.0, 0.0]);
        let cliff = StatePension { none_above: 300.0, ..TAPERED };
        assert_eq!(bases.map(|base| cliff.on(base)), [100.0, 100.0, 0.0, 0.0]);
    }
}
