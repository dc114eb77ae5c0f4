//! A means-tested state pension, such as Chile's *Pensión Garantizada Universal*.

use super::{Benefits, Contract, Factor, Product, Rate, State};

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

/// Who in a household can claim the state pension in one year.
#[derive(Clone, Copy, PartialEq)]
pub struct Claimants {
    pub state: State,
    /// Whether each is alive and old enough.
    member: bool,
    spouse: bool,
}

impl Claimants {
    /// From the member's age and any spouse's. Nobody can claim where there is no state `pension`.
    pub fn new(pension: Option<&StatePension>, state: State, [member, spouse]: [u32; 2]) -> Self {
        let is_due = |age: u32| pension.is_some_and(|pension| age >= pension.from_age);
        Self {
            state,
            member: state.has_member() && is_due(member),
            spouse: state.has_spouse() && is_due(spouse),
        }
    }
}

/// What a household's state pension can be tested on, in money a year.
#[derive(Clone, Copy)]
pub struct Means {
    /// The pension that it is paid, and the member's notional annuity.
    pub pension: f64,
    pub notional_annuity: f64,
    /// The member's and the spouse's.
    pub other_incomes: [f64; 2],
}

impl StatePension {
    /// What the member and the spouse each get. Under either test, a widowed spouse's base has the
    /// survivor's pension that is really paid.
    pub fn amounts(&self, claimants: Claimants, means: Means) -> [f64; 2] {
        let tested = match self.test {
            Test::Reference(_) => means.notional_annuity,
            Test::Paid => means.pension,
        };
        let spouses = if claimants.state.has_member() { 0.0 } else { means.pension };
        let amount = |claims: bool, base: f64| if claims { self.on(base) } else { 0.0 };
        [
            amount(claimants.member, tested + means.other_incomes[0]),
            amount(claimants.spouse, spouses + means.other_incomes[1]),
        ]
    }

    /// Where the test is on a notional annuity, a contract that has its factor. As no insurer sells
    /// it, it is an own account's, whose terms do not depend on the year of entry.
    pub fn notional_contract(&self, benefits: Benefits) -> Option<Contract> {
        let Test::Reference(rate) = self.test else { return None };
        let plain = Contract::new(Product::Withdrawal, Factor::AnnuityDue, Rate::Fixed(rate));
        Some(Contract { benefits, ..plain })
    }

    /// What someone who is old enough gets on this `base`.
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

    #[test]
    fn the_pension_counts_against_whoever_is_paid_it() {
        let means = Means { pension: 450.0, notional_annuity: 0.0, other_incomes: [0.0; 2] };
        let amounts =
            |state, ages| TAPERED.amounts(Claimants::new(Some(&TAPERED), state, ages), means);
        assert_eq!(amounts(State::Both, [65, 64]), [25.0, 0.0]);
        assert_eq!(amounts(State::Both, [64, 65]), [0.0, 100.0]);
        assert_eq!(amounts(State::Member, [70, 70]), [25.0, 0.0]);
        assert_eq!(amounts(State::Spouse, [70, 70]), [0.0, 25.0]);
    }
}
