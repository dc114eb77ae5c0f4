//! A year in the life of a balance: pay, grow, deaths and credits, and then any late instalment.
//!
//! ```text
//! first instalment = (1 − late) · w · opening / F
//! at risk          = (opening − first instalment) · (1 + return − fee)
//! ```
//!
//! The [stakes](super::stakes) split the balance at risk into what is kept, a death benefit, and
//! what is released to the pool.
//!
//! | In a tontine | Credit | Forfeits | Heirs get | Closing |
//! |---|---|---|---|---|
//! | Someone survives | by the rule | released | 0 | kept + credit − late instalment |
//! | Nobody does | 0 | released | the benefit | 0 |
//! | The same, if estates share | by the rule | released | the credit | 0 |
//!
//! If nobody can take a credit, what is released stays with the household or its heirs.

use super::household::{ByState, Fate, State, by_state};
use super::smoothing::Smoothing;
use super::stakes::Stakes;
use super::{Credit, Sharing};
use crate::market::LEAST_GROWTH;

/// A late instalment leaves at least this share of a pooled balance, so that a unit of the ledger
/// always has a price.
const LEAST_LEFT: f64 = 1e-9;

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

/// A pooled balance after the late instalment that it `owed`, as far as it could pay that.
#[inline(always)]
pub fn after_late_instalment(balance: f64, owed: f64) -> f64 {
    let least = LEAST_LEFT * balance;
    if balance - owed > least { balance - owed } else { least }
}

/// The reference pension that a premium buys from an insurer, where `pension_rate` is 1 / F on entry.
#[inline(always)]
pub fn annuity_payout(premium: f64, loading: f64, pension_rate: f64) -> f64 {
    premium * ((1.0 - loading) * pension_rate)
}

/// The first instalment and the growth, as rates, for loops that move many balances at once.
#[derive(Clone, Copy, Debug)]
pub struct Year {
    /// The share of the balance that is paid at the year's start.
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
}

/// What heirs get of a premium that pensions have not yet paid back.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refund {
    None,
    UpToBalance,
    /// An insurer makes up what the balance lacks.
    Whole,
}

impl Refund {
    #[inline(always)]
    pub fn of(self, unpaid: f64, balance: f64) -> f64 {
        match self {
            Self::None => 0.0,
            Self::UpToBalance => unpaid.min(balance),
            Self::Whole => unpaid,
        }
    }
}

/// A household's money in one contract, as a year opens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Holding {
    pub balance: f64,
    /// The premium less the pensions paid so far. It may be negative.
    pub unpaid: f64,
    /// Last year's reference pension, or 0 on entry.
    pub last_pension: f64,
}

impl Holding {
    pub fn new(premium: f64) -> Self {
        Self { balance: premium, unpaid: premium, last_pension: 0.0 }
    }
}

/// What a contract promises for one year, to a household that starts it in one state.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Terms {
    pub state: State,
    /// 1 / F.
    pub pension_rate: f64,
    pub smoothing: Smoothing,
    /// w: what each state is paid, per unit of reference pension.
    pub shares: ByState<f64>,
    /// The share of the pension that is paid at the year's end.
    pub late: f64,
    pub stakes: Stakes,
    /// What heirs are owed at the year's end, per unit of reference pension, but for a refund.
    pub on_death: f64,
    pub refund: Refund,
}

impl Terms {
    /// w.
    #[inline(always)]
    pub fn share(&self) -> f64 {
        self.shares[self.state as usize]
    }

    /// The first instalment, per unit of reference pension.
    #[inline(always)]
    pub fn first_instalment(&self) -> f64 {
        (1.0 - self.late) * self.share()
    }

    /// The late one, for a household that ends the year in this state.
    #[inline(always)]
    pub fn late_instalment(&self, next: State) -> f64 {
        self.late * self.shares[next as usize]
    }

    /// What an insurer pays back of the premium if nobody is left, where `unpaid` is as the year opens.
    #[inline(always)]
    pub fn insurers_refund(&self, reference: f64, unpaid: f64) -> f64 {
        self.refund.of(f64::max(0.0, unpaid - self.first_instalment() * reference), 0.0)
    }

    /// Pays the first instalment of the pension that the balance gives, and grows the rest.
    #[inline(always)]
    pub fn open(&self, holding: Holding, net_growth: f64) -> Midyear {
        let reference =
            self.smoothing.pension(holding.last_pension, holding.balance * self.pension_rate);
        self.open_paying(reference, holding, net_growth)
    }

    /// The same, for another `reference` pension.
    #[inline(always)]
    pub fn open_paying(&self, reference: f64, holding: Holding, net_growth: f64) -> Midyear {
        let due = self.first_instalment() * reference;
        // The margin keeps rounding from leaving a speck behind at the last age.
        let paid = if due < holding.balance * (1.0 - 1e-12) { due } else { holding.balance };
        let at_risk = (holding.balance - paid) * net_growth;
        let unpaid = holding.unpaid - paid;
        let stakes = if self.refund == Refund::None || at_risk <= 0.0 {
            self.stakes
        } else {
            Stakes::on_last_death(self.stakes.q, self.refund.of(unpaid.max(0.0), at_risk) / at_risk)
        };
        Midyear {
            reference,
            pension: self.share() * reference,
            paid,
            at_risk,
            unpaid,
            owed: by_state(|next| self.late_instalment(next) * reference),
            stakes,
        }
    }
}

/// A balance after its first instalment and its growth, and before the year's deaths.
#[derive(Clone, Copy, Debug)]
pub struct Midyear {
    pub reference: f64,
    /// The yearly rate that the household is paid, before commission.
    pub pension: f64,
    /// The first instalment.
    pub paid: f64,
    pub at_risk: f64,
    unpaid: f64,
    /// The late instalment, by the state at the year's end.
    owed: ByState<f64>,
    pub stakes: Stakes,
}

impl Midyear {
    /// The same with 1 at risk, so that it splits into shares.
    #[inline(always)]
    pub fn in_shares(&self) -> Self {
        Self { at_risk: 1.0, ..*self }
    }

    #[inline(always)]
    pub fn split(&self, fate: Fate) -> Split {
        let (kept, benefit, owed) = match fate {
            Fate::Survives(next) => {
                (self.at_risk * self.stakes.kept[next as usize], 0.0, self.owed[next as usize])
            }
            Fate::Dies => (0.0, self.at_risk * self.stakes.to_heirs, 0.0),
        };
        let released = self.at_risk - kept - benefit;
        Split {
            fate,
            kept,
            benefit,
            released,
            owed,
            unpaid: self.unpaid,
            reference: self.reference,
        }
    }
}

/// A balance at risk once the year's deaths are known: it is kept + benefit + released.
#[derive(Clone, Copy, Debug)]
pub struct Split {
    pub fate: Fate,
    pub kept: f64,
    /// The death benefit.
    pub benefit: f64,
    pub released: f64,
    /// The late instalment.
    owed: f64,
    unpaid: f64,
    reference: f64,
}

impl Split {
    /// That of a single life with no death benefit, and no late instalment.
    pub fn plain(at_risk: f64, fate: Fate) -> Self {
        let released = if fate == Fate::Dies { at_risk } else { 0.0 };
        Self {
            fate,
            kept: at_risk - released,
            benefit: 0.0,
            released,
            owed: 0.0,
            unpaid: 0.0,
            reference: 0.0,
        }
    }

    /// That of a share of many like households.
    #[inline(always)]
    pub fn times(self, share: f64) -> Self {
        Self {
            fate: self.fate,
            kept: share * self.kept,
            benefit: share * self.benefit,
            released: share * self.released,
            owed: share * self.owed,
            unpaid: share * self.unpaid,
            reference: share * self.reference,
        }
    }

    /// Ends the year of an account that is not pooled.
    #[inline(always)]
    pub fn settle_alone(self) -> Settlement {
        let paid_late = self.owed.min(self.kept);
        let closing = self.kept - paid_late;
        Settlement { bequest: self.benefit, paid_late, closing, ..Settlement::default() }
    }

    /// Next year's holding.
    #[inline(always)]
    pub fn carried(self, settlement: Settlement) -> Holding {
        Holding {
            balance: settlement.closing,
            unpaid: self.unpaid - settlement.paid_late,
            last_pension: self.reference,
        }
    }
}

/// What becomes of a balance at risk: with the credit, it is forfeited + bequest + paid late + closing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Settlement {
    pub credit: f64,
    pub forfeited: f64,
    pub bequest: f64,
    /// Before commission.
    pub paid_late: f64,
    pub closing: f64,
}

impl Sharing {
    /// The part of a balance that has a claim on the year's pot.
    #[inline(always)]
    pub fn claimant(self, split: &Split) -> f64 {
        if split.fate == Fate::Dies && self.estates_share { split.released } else { split.kept }
    }

    /// Ends the year of a pooled balance of this `weight`. `credit` is `None` if nobody can take one.
    #[inline(always)]
    pub fn settle(self, split: &Split, weight: f64, credit: Option<Credit>) -> Settlement {
        let (earned, forfeited) = match credit {
            Some(credit) => (credit.on(self.claimant(split), weight), split.released),
            None => (0.0, 0.0),
        };
        if split.fate == Fate::Dies {
            let bequest = split.benefit + earned + (split.released - forfeited);
            return Settlement { credit: earned, forfeited, bequest, paid_late: 0.0, closing: 0.0 };
        }
        let balance = match credit {
            Some(credit) => with_credit(split.kept, credit.rate(weight)),
            None => split.kept + split.released,
        };
        let closing = after_late_instalment(balance, split.owed);
        Settlement {
            credit: earned,
            forfeited,
            bequest: 0.0,
            paid_late: balance - closing,
            closing,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::sharing::{nominal_gain, overlay};

    const CREDIT: Option<Credit> = Some(Credit { scale: 0.5, pools_balances: false });
    const SINGLE: Terms = Terms {
        smoothing: Smoothing::NONE,
        state: State::Member,
        pension_rate: 0.25,
        shares: [1.0, 1.0, 0.5],
        late: 0.0,
        stakes: Stakes { kept: [1.0; 3], to_heirs: 0.0, q: 0.2 },
        on_death: 0.0,
        refund: Refund::None,
    };

    /// The credit, forfeiture, bequest, late instalment and closing balance of 128.
    fn year(terms: Terms, rule: Sharing, fate: Fate, credit: Option<Credit>) -> [f64; 5] {
        let split = terms.open(Holding::new(128.0), 1.25).split(fate);
        let Settlement { credit, forfeited, bequest, paid_late, closing } =
            rule.settle(&split, 0.25, credit);
        [credit, forfeited, bequest, paid_late, closing]
    }

    #[test]
    fn a_survivors_year_by_hand() {
        let survives = Fate::of(true, false);
        assert_eq!(
            year(SINGLE, nominal_gain::RULE, survives, CREDIT),
            [15.0, 0.0, 0.0, 0.0, 135.0]
        );
        assert_eq!(Year { payout_rate: 0.25, net_growth: 1.25 }.at_risk_of_class(128.0), 120.0);
    }

    #[test]
    fn what_the_dead_leave_depends_on_the_rule_and_on_who_is_left() {
        let left = |rule, credit| year(SINGLE, rule, Fate::Dies, credit);
        assert_eq!(left(nominal_gain::RULE, CREDIT), [0.0, 120.0, 0.0, 0.0, 0.0]);
        assert_eq!(left(overlay::RULE, CREDIT), [15.0, 120.0, 15.0, 0.0, 0.0]);
        assert_eq!(left(nominal_gain::RULE, None), [0.0, 0.0, 120.0, 0.0, 0.0]);
    }

    #[test]
    fn a_widow_keeps_her_part_and_gets_her_share_of_the_late_instalment() {
        let stakes = Stakes { kept: [0.75, 1.0, 0.5], ..SINGLE.stakes };
        let couple = Terms { state: State::Both, late: 0.5, stakes, ..SINGLE };
        let widow = |credit| year(couple, nominal_gain::RULE, Fate::of(false, true), credit);
        assert_eq!(widow(CREDIT), [8.75, 70.0, 0.0, 8.0, 70.75]);
        assert_eq!(widow(None), [0.0, 0.0, 0.0, 8.0, 132.0]);
    }

    #[test]
    fn money_back_is_the_premium_less_what_was_paid() {
        let terms = Terms { refund: Refund::UpToBalance, ..SINGLE };
        assert_eq!(
            year(terms, nominal_gain::RULE, Fate::Dies, CREDIT),
            [0.0, 24.0, 96.0, 0.0, 0.0]
        );
    }

    #[test]
    fn a_fee_cannot_take_the_whole_balance() {
        assert_eq!(net_growth(0.1, 0.2), LEAST_GROWTH);
    }
}
