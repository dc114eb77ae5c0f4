//! The steps of a balance's year: pay, grow, forfeit, credit, and pay any late instalment. Only
//! [`project_year`](crate::projection::project_year) takes them.
//!
//! ```text
//! first instalment = (1 − late) · w · reference pension
//! at risk          = (opening − first instalment) · (1 + return − fee)
//! ```
//!
//! In a tontine, the [stakes](super::stakes) split the balance at risk into what is kept, a death
//! benefit, and what is released to the pool.
//!
//! | In a tontine | Credit | Forfeits | Heirs get | Closing |
//! |---|---|---|---|---|
//! | Someone survives | by the rule | released | 0 | kept + credit − late instalment |
//! | Nobody does | 0 | released | the benefit | 0 |
//! | The same, if estates share | by the rule | released | the credit | 0 |
//!
//! If nobody can take a credit, what is released stays with the household or its heirs.

use super::stakes::Stakes;
use super::{Backing, Contract, Fate, Holding, Sharing, Stake, Statement, Terms};
use crate::market::LEAST_GROWTH;

/// A late instalment leaves at least this share of a tontine's balance. A survivor then keeps a
/// claim on later credits.
const LEAST_LEFT: f64 = 1e-9;

/// A balance after its first instalment and its growth, and before the year's exits.
pub struct Midyear<'a> {
    contract: &'a Contract,
    terms: &'a Terms,
    opening: Holding,
    reference: f64,
    /// The share of the pension that is paid at the year's end, and the instalment paid so far.
    late: f64,
    paid: f64,
    /// 1 + the return, before and after the fee.
    growth: f64,
    net_growth: f64,
    at_risk: f64,
}

/// What becomes of a balance at risk. Its amounts are before commission.
#[derive(Default)]
struct Settlement {
    released: f64,
    forfeited: f64,
    credit: f64,
    death_benefit: f64,
    bequest: f64,
    /// The part of the bequest that is paid as pensions, and so bears commission.
    guaranteed: f64,
    paid_late: f64,
    insurer_gain: f64,
    closing: f64,
}

/// An own account's reference pension within its bounds, and the share of it that is paid late.
fn bounded_pension(
    contract: &Contract,
    terms: &Terms,
    holding: Holding,
    at_last_rate: Option<f64>,
) -> (f64, f64) {
    let bounds = &contract.bounds;
    let mut pension_rate = terms.pension_rate;
    // The band starts in the second year, unless the rate before entry is given.
    if let (Some(band), Some(last)) = (bounds.rate_band, at_last_rate)
        && (holding.last_pension > 0.0 || bounds.last_rate.is_some())
    {
        pension_rate = pension_rate.max((1.0 - band) * last).min((1.0 + band) * last);
    }
    let reference = terms.smoothing.pension(holding.last_pension, holding.balance * pension_rate);
    if reference >= bounds.minimum {
        (reference, terms.late)
    } else if holding.balance >= terms.share() * bounds.minimum {
        (bounds.minimum, terms.late)
    } else {
        // Less than a year of the minimum is left, and it is paid at once.
        (holding.balance / terms.share(), 0.0)
    }
}

impl<'a> Midyear<'a> {
    /// Sets the pension, pays its first instalment, and grows the rest by `growth` less the fee.
    #[inline(always)]
    pub fn open(contract: &'a Contract, terms: &'a Terms, opening: Holding, growth: f64) -> Self {
        let Holding { balance, last_pension, .. } = opening;
        let (reference, late) = match terms.backing {
            Backing::Pool { .. } => {
                (terms.smoothing.pension(last_pension, balance * terms.pension_rate), terms.late)
            }
            Backing::OwnAccount { at_last_rate } => {
                bounded_pension(contract, terms, opening, at_last_rate)
            }
            Backing::Insurer { .. } if last_pension > 0.0 => (last_pension, terms.late),
            Backing::Insurer { .. } => {
                (contract.pension_bought(balance, terms.pension_rate), terms.late)
            }
        };
        let due = (1.0 - late) * terms.share() * reference;
        // An account pays no more than it has. The margin keeps rounding from leaving a speck behind.
        let is_insured = matches!(terms.backing, Backing::Insurer { .. });
        let paid = if is_insured || due < balance * (1.0 - 1e-12) { due } else { balance };
        let net_growth =
            if growth - terms.fee > LEAST_GROWTH { growth - terms.fee } else { LEAST_GROWTH };
        let at_risk = (balance - paid) * net_growth;
        Self { contract, terms, opening, reference, late, paid, growth, net_growth, at_risk }
    }

    /// The part of the premium that pensions have not paid back, if heirs are promised it.
    fn refund(&self) -> f64 {
        if self.contract.has_money_back() {
            (self.opening.unpaid - self.paid).max(0.0)
        } else {
            0.0
        }
    }

    /// A tontine's stake under this `fate`, and its death benefit. Other contracts have no stake.
    #[inline(always)]
    pub fn stake(&self, fate: Fate, sharing: &Sharing) -> Option<(Stake, f64)> {
        let Backing::Pool { ref stakes, mut weight, mut fair_credit } = self.terms.backing else {
            return None;
        };
        let Stakes { mut to_heirs, mut q, .. } = *stakes;
        if self.contract.has_money_back() && self.at_risk > 0.0 {
            // The refund differs between households, and so do their stakes.
            let refunded = self.refund().min(self.at_risk) / self.at_risk;
            Stakes { to_heirs, q, .. } = Stakes::on_last_death(q, refunded);
            (weight, fair_credit) = (sharing.weight(q), sharing.fair_credit(q));
        }
        let (kept, benefit) = match fate {
            Fate::Survives(next) => (self.at_risk * stakes.kept[next as usize], 0.0),
            Fate::Dies => (0.0, self.at_risk * to_heirs),
        };
        let released = self.at_risk - kept - benefit;
        let claimant = if fate == Fate::Dies && sharing.estates_share { released } else { kept };
        let weight = sharing.weigh(weight, self.at_risk);
        Some((Stake { released, kept, claimant, weight, fair_credit, q }, benefit))
    }

    /// The late instalment that is due under this `fate`.
    fn owed(&self, fate: Fate) -> f64 {
        match fate {
            Fate::Survives(next) => self.late * self.terms.shares[next as usize] * self.reference,
            Fate::Dies => 0.0,
        }
    }

    /// `credit_rate` is `None` if nobody can take a credit.
    #[inline(always)]
    fn settle_in_pool(
        &self,
        fate: Fate,
        (stake, death_benefit): (Stake, f64),
        credit_rate: Option<f64>,
    ) -> Settlement {
        let Stake { released, kept, claimant, .. } = stake;
        let credit = claimant * credit_rate.unwrap_or(0.0);
        let forfeited = if credit_rate.is_some() { released } else { 0.0 };
        let balance = kept + credit + (released - forfeited);
        let shared = Settlement { released, forfeited, credit, ..Settlement::default() };
        if fate == Fate::Dies {
            return Settlement { death_benefit, bequest: death_benefit + balance, ..shared };
        }
        let [left, least] = [balance - self.owed(fate), LEAST_LEFT * balance];
        let closing = if left > least { left } else { least };
        Settlement { paid_late: balance - closing, closing, ..shared }
    }

    fn settle_alone(&self, fate: Fate) -> Settlement {
        if fate == Fate::Dies {
            return Settlement { bequest: self.at_risk, ..Settlement::default() };
        }
        let paid_late = self.owed(fate).min(self.at_risk);
        Settlement { paid_late, closing: self.at_risk - paid_late, ..Settlement::default() }
    }

    /// The insurer pays what it owes, sets the new reserve aside, and keeps the rest.
    fn settle_with_insurer(&self, fate: Fate, reserves: &[f64], on_death: f64) -> Settlement {
        let (closing, guaranteed, refund) = match fate {
            Fate::Survives(next) => (reserves[next as usize] * self.reference, 0.0, 0.0),
            Fate::Dies => (0.0, on_death * self.reference, self.refund()),
        };
        let paid_late = self.owed(fate);
        let bequest = guaranteed + refund;
        let insurer_gain = self.at_risk - paid_late - bequest - closing;
        Settlement {
            bequest,
            guaranteed,
            paid_late,
            insurer_gain,
            closing,
            ..Settlement::default()
        }
    }

    /// Ends the year under this `fate`. A tontine's stake earns its `credit_rate`.
    #[inline(always)]
    pub fn close(
        &self,
        fate: Fate,
        sharing: &Sharing,
        credit_rate: impl FnOnce(&Stake) -> Option<f64>,
    ) -> Statement {
        let settled = match (self.stake(fate, sharing), &self.terms.backing) {
            (Some(stake), _) => self.settle_in_pool(fate, stake, credit_rate(&stake.0)),
            (None, Backing::Insurer { reserves, on_death }) => {
                self.settle_with_insurer(fate, reserves, *on_death)
            }
            (None, _) => self.settle_alone(fate),
        };
        let charges = self.contract.charges;
        let invested = self.opening.balance - self.paid;
        let paid = self.paid + settled.paid_late;
        let on_balance = invested * (self.growth - self.net_growth).max(0.0);
        Statement {
            opening: self.opening.balance,
            pension: charges.net(self.terms.share() * self.reference),
            payout: charges.net(paid),
            investment_return: invested * (self.growth - 1.0),
            fee: on_balance + charges.commission * (paid + settled.guaranteed),
            credit: settled.credit,
            forfeited: settled.forfeited,
            bequest: settled.bequest - charges.commission * settled.guaranteed,
            insurer_gain: settled.insurer_gain,
            closing: Holding {
                balance: settled.closing,
                unpaid: self.opening.unpaid - paid,
                last_pension: self.reference,
            },
            invested,
            at_risk: self.at_risk,
            first_payout: charges.net(self.paid),
            paid_late: settled.paid_late,
            released: settled.released,
            death_benefit: settled.death_benefit,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::sharing::{nominal_gain, overlay};
    use crate::contract::smoothing::Smoothing;
    use crate::contract::{Benefits, Bounds, DeathBenefit, Product, State};

    const TONTINE: Contract = Contract::level_tontine(0, 0);
    const STAKES: Stakes = Stakes { kept: [1.0; 3], to_heirs: 0.0, q: 0.2 };
    const SINGLE: Terms = Terms {
        smoothing: Smoothing::NONE,
        state: State::Member,
        pension_rate: 0.25,
        shares: [1.0, 1.0, 0.5],
        late: 0.0,
        fee: 0.0,
        backing: Backing::Pool { stakes: STAKES, weight: 0.25, fair_credit: 0.25 },
    };
    const CREDIT: Option<f64> = Some(0.125);
    const LIVES: Fate = Fate::Survives(State::Member);

    /// The credit, forfeiture, bequest, late instalment and closing balance of 128.
    fn year(
        contract: Contract,
        terms: Terms,
        rule: Sharing,
        fate: Fate,
        rate: Option<f64>,
    ) -> [f64; 5] {
        let year =
            Midyear::open(&contract, &terms, Holding::new(128.0), 1.25)
                .close(fate, &rule, |_| rate);
        [year.credit, year.forfeited, year.bequest, year.paid_late, year.closing.balance]
    }

    #[test]
    fn a_survivors_year_by_hand() {
        let found = year(TONTINE, SINGLE, nominal_gain::RULE, LIVES, CREDIT);
        assert_eq!(found, [15.0, 0.0, 0.0, 0.0, 135.0]);
    }

    #[test]
    fn what_the_dead_leave_depends_on_the_rule_and_on_who_is_left() {
        let left = |rule, credit| year(TONTINE, SINGLE, rule, Fate::Dies, credit);
        assert_eq!(left(nominal_gain::RULE, CREDIT), [0.0, 120.0, 0.0, 0.0, 0.0]);
        assert_eq!(left(overlay::RULE, CREDIT), [15.0, 120.0, 15.0, 0.0, 0.0]);
        assert_eq!(left(nominal_gain::RULE, None), [0.0, 0.0, 120.0, 0.0, 0.0]);
    }

    #[test]
    fn a_widow_keeps_her_part_and_gets_her_share_of_the_late_instalment() {
        let backing =
            Backing::of_pool(Stakes { kept: [0.75, 1.0, 0.5], ..STAKES }, nominal_gain::RULE);
        let couple = Terms { state: State::Both, late: 0.5, backing, ..SINGLE };
        let widow =
            |credit| year(TONTINE, couple, nominal_gain::RULE, Fate::of(false, true), credit);
        assert_eq!(widow(CREDIT), [8.75, 70.0, 0.0, 8.0, 70.75]);
        assert_eq!(widow(None), [0.0, 0.0, 0.0, 8.0, 132.0]);
    }

    #[test]
    fn money_back_is_the_premium_less_what_was_paid() {
        let benefits = Benefits { on_death: DeathBenefit::MoneyBack, ..Benefits::PLAIN };
        let found =
            year(Contract { benefits, ..TONTINE }, SINGLE, nominal_gain::RULE, Fate::Dies, CREDIT);
        assert_eq!(found, [0.0, 24.0, 96.0, 0.0, 0.0]);
    }

    #[test]
    fn a_fee_cannot_take_the_whole_balance() {
        let terms = Terms { fee: 0.2, ..SINGLE };
        assert_eq!(
            Midyear::open(&TONTINE, &terms, Holding::new(1.0), 0.1).net_growth,
            LEAST_GROWTH
        );
    }

    /// The pension and the first instalment from an own account whose factor is 4.
    fn withdrawn(bounds: Bounds, balance: f64, at_last_rate: Option<f64>) -> [f64; 2] {
        let contract = Contract { product: Product::Withdrawal, bounds, ..TONTINE };
        let terms = Terms { late: 0.5, backing: Backing::OwnAccount { at_last_rate }, ..SINGLE };
        let holding = Holding { last_pension: 1.0, ..Holding::new(balance) };
        let year = Midyear::open(&contract, &terms, holding, 1.0);
        [year.reference, year.paid]
    }

    #[test]
    fn the_minimum_is_paid_until_the_balance_is_gone() {
        let bounds = Bounds { minimum: 8.0, ..Bounds::NONE };
        let found = [40.0, 20.0, 6.0, 0.0].map(|balance| withdrawn(bounds, balance, None));
        assert_eq!(found, [[10.0, 5.0], [8.0, 4.0], [6.0, 6.0], [0.0, 0.0]]);
    }

    #[test]
    fn the_band_holds_a_fall_and_a_rise() {
        let bounds = Bounds { rate_band: Some(0.25), ..Bounds::NONE };
        let found =
            [Some(0.5), Some(0.3), Some(0.125), None].map(|last| withdrawn(bounds, 64.0, last)[0]);
        assert_eq!(found, [24.0, 16.0, 10.0, 16.0]);
    }
}
