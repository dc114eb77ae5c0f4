//! A year in the life of a balance: pay, grow, then deaths.
//!
//! ```text
//! payout  = opening / F
//! at risk = (opening − payout) · (1 + return − fee)
//! ```
//!
//! | In a tontine | Credit | Forfeits | Heirs get | Closing |
//! |---|---|---|---|---|
//! | A survivor | by the rule | 0 | 0 | at risk + credit |
//! | One who dies | 0 | at risk | 0 | 0 |
//! | The same, if estates share | by the rule | at risk | the credit | 0 |
//! | The same, if nobody can take a credit | 0 | 0 | at risk | 0 |
//!
//! A withdrawal stops at the balance at risk, which is kept or bequeathed whole.

use super::{Credit, Sharing};
use crate::market::LEAST_GROWTH;

/// A fund's `growth`, which is 1 + its return, after the fee.
#[inline(always)]
pub fn net_growth(growth: f64, fee: f64) -> f64 {
    (growth - fee).max(LEAST_GROWTH)
}

/// A survivor's balance after a credit at this rate.
#[inline(always)]
pub fn with_credit(balance: f64, credit_rate: f64) -> f64 {
    balance * (1.0 + credit_rate)
}

/// The level payout that a premium buys from an insurer, where `payout_rate` is 1 / F on entry.
#[inline(always)]
pub fn annuity_payout(premium: f64, loading: f64, payout_rate: f64) -> f64 {
    premium * ((1.0 - loading) * payout_rate)
}

/// What one year does to a balance before deaths.
#[derive(Clone, Copy, Debug)]
pub struct Year {
    /// 1 / F, or 0 while the pension is deferred.
    pub payout_rate: f64,
    pub net_growth: f64,
}

impl Year {
    #[inline(always)]
    pub fn payout(self, opening: f64) -> f64 {
        opening * self.payout_rate
    }

    /// What stays in the fund for the year.
    #[inline(always)]
    fn invested(self, opening: f64) -> f64 {
        opening - self.payout(opening)
    }

    /// The balance after the payout and the year's growth.
    #[inline(always)]
    pub fn at_risk(self, opening: f64) -> f64 {
        self.invested(opening) * self.net_growth
    }

    /// [`at_risk`](Self::at_risk) for a whole class, where one unit's payout is scaled up.
    #[inline(always)]
    pub fn at_risk_of_class(self, opening: f64) -> f64 {
        opening * self.invested(1.0) * self.net_growth
    }

    /// The whole year in a tontine. `growth` is the fund's before the fee, and `settle` takes the
    /// balance at risk.
    #[inline(always)]
    pub fn statement(
        self,
        opening: f64,
        growth: f64,
        settle: impl FnOnce(f64) -> Settlement,
    ) -> Statement {
        let invested = self.invested(opening);
        let at_risk = self.at_risk(opening);
        Statement {
            opening,
            payout: self.payout(opening),
            investment_return: invested * (growth - 1.0),
            fee: invested * (growth - self.net_growth).max(0.0),
            at_risk,
            settlement: settle(at_risk),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    Survives,
    Dies,
}

/// What becomes of a balance at risk: with the credit, it is forfeited + bequest + closing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Settlement {
    pub credit: f64,
    pub forfeited: f64,
    pub bequest: f64,
    pub closing: f64,
}

/// One member's year.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    pub opening: f64,
    pub payout: f64,
    pub investment_return: f64,
    pub fee: f64,
    /// opening − payout + investment return − fee.
    pub at_risk: f64,
    pub settlement: Settlement,
}

impl Sharing {
    /// Whether a balance has a claim on the year's pot.
    #[inline(always)]
    pub fn has_claim(self, fate: Fate) -> bool {
        fate == Fate::Survives || self.estates_share
    }

    /// Settles a balance of this `weight`. `credit` is `None` if nobody can take one.
    #[inline(always)]
    pub fn settle(
        self,
        at_risk: f64,
        weight: f64,
        fate: Fate,
        credit: Option<Credit>,
    ) -> Settlement {
        let nothing = Settlement::default();
        match (fate, credit) {
            (Fate::Survives, None) => Settlement { closing: at_risk, ..nothing },
            (Fate::Dies, None) => Settlement { bequest: at_risk, ..nothing },
            (Fate::Survives, Some(credit)) => Settlement {
                credit: credit.on(at_risk, weight),
                closing: with_credit(at_risk, credit.rate(weight)),
                ..nothing
            },
            (Fate::Dies, Some(credit)) if self.estates_share => {
                let credit = credit.on(at_risk, weight);
                Settlement { credit, forfeited: at_risk, bequest: credit, closing: 0.0 }
            }
            (Fate::Dies, Some(_)) => Settlement { forfeited: at_risk, ..nothing },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::Factor;
    use crate::contract::sharing::{nominal_gain, overlay};

    const YEAR: Year = Year { payout_rate: 0.25, net_growth: 1.25 };
    const CREDIT: Option<Credit> = Some(Credit { scale: 0.5, pools_balances: false });

    #[test]
    fn a_survivors_year_by_hand() {
        let settle = |at_risk| nominal_gain::RULE.settle(at_risk, 0.25, Fate::Survives, CREDIT);
        let year = YEAR.statement(128.0, 1.5, settle);
        assert_eq!([year.payout, year.investment_return, year.fee], [32.0, 48.0, 24.0]);
        assert_eq!(
            year.settlement,
            Settlement { credit: 15.0, forfeited: 0.0, bequest: 0.0, closing: 135.0 }
        );
        assert_eq!(YEAR.at_risk_of_class(128.0), 120.0);
    }

    #[test]
    fn what_the_dead_leave_depends_on_the_rule_and_on_who_is_left() {
        let left = |rule: Sharing, credit| {
            let settlement = rule.settle(120.0, 0.25, Fate::Dies, credit);
            [settlement.credit, settlement.forfeited, settlement.bequest, settlement.closing]
        };
        assert_eq!(left(nominal_gain::RULE, CREDIT), [0.0, 120.0, 0.0, 0.0]);
        assert_eq!(left(overlay::RULE, CREDIT), [15.0, 120.0, 15.0, 0.0]);
        assert_eq!(left(nominal_gain::RULE, None), [0.0, 0.0, 120.0, 0.0]);
    }

    #[test]
    fn a_fee_cannot_take_the_whole_balance() {
        assert_eq!(net_growth(0.1, 0.2), LEAST_GROWTH);
    }

    #[test]
    fn the_pension_is_level_when_all_goes_as_priced() {
        let rates = [0.02, 0.1, 0.4, 1.0];
        let mut balance = 100.0;
        let mut payouts = Vec::new();
        for (t, &q) in rates.iter().enumerate() {
            let year = Year {
                payout_rate: Factor::AnnuityDue.payout_rate(&rates, t, 1.04),
                net_growth: 1.04,
            };
            payouts.push(year.payout(balance));
            balance = with_credit(year.at_risk(balance), nominal_gain::RULE.fair_credit(q));
        }
        assert!(payouts.iter().all(|payout| (payout - payouts[0]).abs() < 1e-12), "{payouts:?}");
        assert_eq!(balance, 0.0);
    }
}
