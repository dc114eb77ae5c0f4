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
//! | It surrenders, and takes the rest | 0 | the charge | 0 | 0 |
//!
//! If nobody can take a credit, what is released stays with the household or its heirs.

use super::smoothing::smoothed;
use super::stakes::Stakes;
use super::terms::Backing;
use super::{ByState, CreditRate, Entries, Fate, Holding, Sharing, Stake, Statement, Terms};
use crate::lanes::Lanes;
use crate::market::LEAST_GROWTH;

/// A late instalment leaves at least this share of a tontine's balance. A survivor then keeps a
/// claim on later credits.
const LEAST_LEFT: f64 = 1e-9;

/// A balance after its first instalment and its growth, and before the year's exits.
pub struct Midyear<'a> {
    terms: &'a Terms,
    opening: Holding<Lanes>,
    reference: Lanes,
    /// The share of the pension that is paid at the year's end, and the instalment paid so far.
    late: Lanes,
    paid: Lanes,
    /// 1 + the return, before and after the fee.
    growth: Lanes,
    net_growth: Lanes,
    /// What an observed balance has beyond what that growth gives.
    unforeseen: Lanes,
    at_risk: Lanes,
}

/// What becomes of a balance at risk. Its amounts are before commission.
#[derive(Default)]
struct Settlement {
    released: Lanes,
    forfeited: Lanes,
    credit: Lanes,
    death_benefit: Lanes,
    bequest: Lanes,
    /// The part of the bequest that an insurer pays as pensions, and so bears commission.
    guaranteed: Lanes,
    surrendered: Lanes,
    paid_late: Lanes,
    insurer_gain: Lanes,
    closing: Lanes,
}

/// The reference pension of an account, after any smoothing.
#[inline(always)]
fn pension_from_balance(terms: &Terms, holding: &Holding<Lanes>) -> Lanes {
    let target = holding.balance * terms.pension_rate;
    if !terms.contract.is_smoothed() {
        return target;
    }
    let last = terms.years_paid.is_positive().only(holding.last_pension);
    smoothed(
        terms.contract.smoothing,
        Lanes::ONE.per(terms.pension_rate * terms.share()),
        last,
        target,
    )
}

/// An own account's reference pension, raised to any minimum; and the share of it that is paid late.
#[inline(always)]
fn bounded_pension(terms: &Terms, holding: &Holding<Lanes>) -> (Lanes, Lanes) {
    let bounds = &terms.contract.bounds;
    let reference = pension_from_balance(terms, holding);
    if bounds.minimum == 0.0 {
        return (reference, terms.late);
    }
    // Where less than a year of the minimum is left, it is paid at once.
    let minimum = Lanes::all(bounds.minimum);
    let runs_out = reference.is_below(minimum) & holding.balance.is_below(terms.share() * minimum);
    let reference = runs_out.pick(holding.balance / terms.share(), reference.max(minimum));
    (reference, runs_out.pick(Lanes::ZERO, terms.late))
}

impl<'a> Midyear<'a> {
    /// Sets the pension, pays its first instalment, and grows the rest by `growth` less the fee, or to
    /// the balance that was `observed`.
    #[inline(always)]
    pub fn open(
        terms: &'a Terms,
        opening: Holding<Lanes>,
        growth: Lanes,
        observed: Option<Lanes>,
    ) -> Self {
        let Holding { balance, last_pension, .. } = opening;
        let (reference, late) = match terms.backing {
            Backing::Pool { .. } => (pension_from_balance(terms, &opening), terms.late),
            Backing::OwnAccount => bounded_pension(terms, &opening),
            Backing::Insurer { .. } => {
                let bought = balance * terms.contract.invested_share() * terms.pension_rate;
                (last_pension.is_positive().pick(last_pension, bought), terms.late)
            }
        };
        let mut paid = (1.0 - late) * terms.share() * reference;
        if !terms.contract.is_annuity() {
            // An account pays no more than it has. The margin keeps rounding from leaving a speck behind.
            paid = paid.is_below(balance * (1.0 - 1e-12)).pick(paid, balance);
        }
        let net_growth = (growth - terms.fee).max(Lanes::all(LEAST_GROWTH));
        let grown = (balance - paid) * net_growth;
        let at_risk = observed.unwrap_or(grown);
        let unforeseen = at_risk - grown;
        Self { terms, opening, reference, late, paid, growth, net_growth, unforeseen, at_risk }
    }

    /// The part of the premium that pensions have not paid back, if heirs are promised it.
    #[inline(always)]
    fn refund(&self) -> Lanes {
        match self.terms.contract.has_money_back() {
            true => (self.opening.unpaid - self.paid).max(Lanes::ZERO),
            false => Lanes::ZERO,
        }
    }

    /// A tontine's stake under this `fate`. Other contracts have none.
    #[inline(always)]
    pub fn stake(&self, fate: Fate, sharing: &Sharing) -> Option<Stake> {
        let Backing::Pool { ref stakes, mut weight, mut fair_credit } = self.terms.backing else {
            return None;
        };
        let Stakes { mut to_heirs, mut q, .. } = *stakes;
        if self.terms.contract.has_money_back() {
            // The refund differs between households, and so do their stakes.
            let refunded = self.refund().min(self.at_risk).per(self.at_risk);
            Stakes { to_heirs, q, .. } = Stakes::on_last_death(q, refunded);
            (weight, fair_credit) = sharing.weight_and_fair_credit(q);
        }
        if let Some(multiplier) = sharing.by_balance {
            weight =
                weight * self.at_risk.is_positive().only(Lanes(self.at_risk.0.map(multiplier)));
        }
        let charge = self.terms.contract.surrender.map_or(0.0, |surrender| surrender.charge);
        let (kept, paid_out) = match fate {
            Fate::Survives(next) => (self.at_risk * stakes.kept[next as usize], Lanes::ZERO),
            Fate::Dies => (Lanes::ZERO, self.at_risk * to_heirs),
            Fate::Surrenders => (Lanes::ZERO, self.at_risk * (1.0 - charge)),
        };
        let released = self.at_risk - kept - paid_out;
        let claimant = if fate == Fate::Dies && sharing.estates_share { released } else { kept };
        Some(Stake { released, kept, paid_out, claimant, weight, fair_credit, q })
    }

    /// The late instalment that is due under this `fate`.
    #[inline(always)]
    fn owed(&self, fate: Fate) -> Lanes {
        match fate {
            Fate::Survives(next) => self.late * self.terms.shares[next as usize] * self.reference,
            Fate::Dies | Fate::Surrenders => Lanes::ZERO,
        }
    }

    #[inline(always)]
    fn settle_in_pool(&self, fate: Fate, stake: &Stake, credit_rate: CreditRate) -> Settlement {
        let Stake { released, kept, paid_out, claimant, .. } = *stake;
        let credit = claimant * credit_rate.rate;
        let forfeited = credit_rate.is_shared.only(released);
        let balance = kept + credit + (released - forfeited);
        let shared = Settlement { released, forfeited, credit, ..Settlement::default() };
        match fate {
            Fate::Survives(_) => {
                let closing = (balance - self.owed(fate)).max(LEAST_LEFT * balance);
                Settlement { paid_late: balance - closing, closing, ..shared }
            }
            Fate::Dies => {
                Settlement { death_benefit: paid_out, bequest: paid_out + balance, ..shared }
            }
            Fate::Surrenders => Settlement { surrendered: paid_out + balance, ..shared },
        }
    }

    #[inline(always)]
    fn settle_alone(&self, fate: Fate) -> Settlement {
        if fate == Fate::Dies {
            return Settlement { bequest: self.at_risk, ..Settlement::default() };
        }
        let paid_late = self.owed(fate).min(self.at_risk);
        Settlement { paid_late, closing: self.at_risk - paid_late, ..Settlement::default() }
    }

    /// The insurer pays what it owes, sets the new reserve aside, and keeps the rest.
    #[inline(always)]
    fn settle_with_insurer(
        &self,
        fate: Fate,
        reserves: &ByState<Lanes>,
        on_death: Lanes,
    ) -> Settlement {
        let mut settled = Settlement { paid_late: self.owed(fate), ..Settlement::default() };
        if let Fate::Survives(next) = fate {
            settled.closing = reserves[next as usize] * self.reference;
        } else {
            settled.guaranteed = on_death * self.reference;
            settled.bequest = settled.guaranteed + self.refund();
        }
        settled.insurer_gain = self.at_risk - settled.paid_late - settled.bequest - settled.closing;
        settled
    }

    /// Ends the year under this `fate`. A tontine's stake earns its `credit_rate`.
    #[inline(always)]
    pub fn close(
        &self,
        fate: Fate,
        sharing: &Sharing,
        credit_rate: impl FnOnce(&Stake) -> CreditRate,
    ) -> Statement {
        let settled = match (self.stake(fate, sharing), &self.terms.backing) {
            (Some(stake), _) => self.settle_in_pool(fate, &stake, credit_rate(&stake)),
            (None, Backing::Insurer { reserves, on_death }) => {
                self.settle_with_insurer(fate, reserves, *on_death)
            }
            (None, _) => self.settle_alone(fate),
        };
        let charges = self.terms.contract.charges;
        let invested = self.opening.balance - self.paid;
        let paid = self.paid + settled.paid_late;
        let on_balance = invested * (self.growth - self.net_growth).max(Lanes::ZERO);
        Statement {
            entries: Entries {
                opening: self.opening.balance,
                pension: charges.net(self.terms.share() * self.reference),
                payout: charges.net(paid),
                investment_return: invested * (self.growth - 1.0) + self.unforeseen,
                fee: on_balance + charges.commission * (paid + settled.guaranteed),
                credit: settled.credit,
                forfeited: settled.forfeited,
                bequest: settled.bequest - charges.commission * settled.guaranteed,
                surrendered: settled.surrendered,
                insurer_gain: settled.insurer_gain,
                closing: settled.closing,
            },
            closing: Holding {
                balance: settled.closing,
                unpaid: self.opening.unpaid - paid,
                last_pension: self.reference,
            },
            invested,
            at_risk: self.at_risk,
            first_payout: charges.net(self.paid),
            due_late: self.owed(fate),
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
    use crate::contract::{Bounds, Contract, DeathBenefit, Product, State};

    const LIVES: Fate = Fate::Survives(State::Member);

    /// A tontine whose factor is 4, and whose survivors keep these shares.
    fn tontine(state: State, kept: [f64; 3], late: f64) -> Terms {
        let stakes =
            Stakes { kept: kept.map(Lanes::all), to_heirs: Lanes::ZERO, q: Lanes::all(0.2) };
        Terms {
            contract: Contract::level_tontine(0, 0),
            state,
            fee: 0.0,
            pension_rate: Lanes::all(0.25),
            years_paid: Lanes::ONE,
            shares: [1.0, 1.0, 0.5].map(Lanes::all),
            late: Lanes::all(late),
            backing: Backing::Pool {
                stakes,
                weight: Lanes::all(0.25),
                fair_credit: Lanes::all(0.25),
            },
        }
    }

    fn single() -> Terms {
        tontine(State::Member, [1.0; 3], 0.0)
    }

    /// The credit, forfeiture, bequest, late instalment and closing balance of 128, where a unit of claim gets `scale`.
    fn year(terms: &Terms, rule: Sharing, fate: Fate, scale: f64) -> [f64; 5] {
        let Statement { entries, paid_late, .. } =
            Midyear::open(terms, Holding::new(128.0).map(Lanes::all), Lanes::all(1.25), None)
                .close(fate, &rule, |stake| rule.credit_rate(Lanes::all(scale), stake.weight));
        [entries.credit, entries.forfeited, entries.bequest, paid_late, entries.closing]
            .map(|amount| amount[0])
    }

    #[test]
    fn a_survivors_year_by_hand() {
        assert_eq!(year(&single(), nominal_gain::RULE, LIVES, 0.5), [15.0, 0.0, 0.0, 0.0, 135.0]);
    }

    #[test]
    fn what_the_dead_leave_depends_on_the_rule_and_on_who_is_left() {
        let left = |rule, scale| year(&single(), rule, Fate::Dies, scale);
        assert_eq!(left(nominal_gain::RULE, 0.5), [0.0, 120.0, 0.0, 0.0, 0.0]);
        assert_eq!(left(overlay::RULE, 0.5), [15.0, 120.0, 15.0, 0.0, 0.0]);
        assert_eq!(left(nominal_gain::RULE, 0.0), [0.0, 0.0, 120.0, 0.0, 0.0]);
    }

    #[test]
    fn a_widow_keeps_her_part_and_gets_her_share_of_the_late_instalment() {
        let couple = tontine(State::Both, [0.75, 1.0, 0.5], 0.5);
        let widow = |scale| year(&couple, nominal_gain::RULE, Fate::of(false, true), scale);
        assert_eq!(widow(0.5), [8.75, 70.0, 0.0, 8.0, 70.75]);
        assert_eq!(widow(0.0), [0.0, 0.0, 0.0, 8.0, 132.0]);
    }

    #[test]
    fn money_back_is_the_premium_less_what_was_paid() {
        let mut terms = single();
        terms.contract.benefits.on_death = DeathBenefit::MoneyBack;
        assert_eq!(year(&terms, nominal_gain::RULE, Fate::Dies, 0.5), [0.0, 24.0, 96.0, 0.0, 0.0]);
    }

    #[test]
    fn a_fee_cannot_take_the_whole_balance() {
        let terms = Terms { fee: 0.2, ..single() };
        assert_eq!(
            Midyear::open(&terms, Holding::default(), Lanes::all(0.1), None).net_growth[0],
            LEAST_GROWTH
        );
    }

    /// The pension and the first instalment from an own account whose factor is 4.
    fn withdrawn(bounds: Bounds, balance: f64) -> [f64; 2] {
        let mut terms = tontine(State::Member, [1.0; 3], 0.5);
        terms.contract = Contract { product: Product::Withdrawal, bounds, ..terms.contract };
        terms.backing = Backing::OwnAccount;
        let holding = Holding { last_pension: 1.0, ..Holding::new(balance) };
        let year = Midyear::open(&terms, holding.map(Lanes::all), Lanes::ONE, None);
        [year.reference[0], year.paid[0]]
    }

    #[test]
    fn the_minimum_is_paid_until_the_balance_is_gone() {
        let bounds = Bounds { minimum: 8.0, ..Bounds::NONE };
        let found = [40.0, 20.0, 6.0, 0.0].map(|balance| withdrawn(bounds, balance));
        assert_eq!(found, [[10.0, 5.0], [8.0, 4.0], [6.0, 6.0], [0.0, 0.0]]);
    }
}
