//! One household's year, as its history shows it.

use crate::contract::year::{Midyear, Settlement};
use crate::contract::{Charges, Fate, State, Terms};

/// opening − payout + investment return − fee + credit − forfeited − bequest − insurer's gain is the
/// closing balance. An annuitant's balance is their reserve, or on entry their premium.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    /// As the year opens.
    pub state: State,
    pub opening: f64,
    /// The yearly rate that is set as the year opens, after commission.
    pub pension: f64,
    /// Both instalments, after commission.
    pub payout: f64,
    pub investment_return: f64,
    /// With the commission.
    pub fee: f64,
    pub credit: f64,
    pub forfeited: f64,
    pub bequest: f64,
    pub insurer_gain: f64,
    pub closing: f64,
}

/// A year's 1 + return, before and after the fee.
#[derive(Clone, Copy)]
pub struct Earned {
    pub gross: f64,
    pub net: f64,
}

/// An annuity as a year opens.
#[derive(Clone, Copy)]
pub struct Policy {
    pub reference: f64,
    pub reserve: f64,
    /// The premium, less the pensions paid so far.
    pub unpaid: f64,
}

impl Statement {
    /// That of a household with nothing left.
    #[inline(always)]
    pub(super) fn empty(state: State) -> Self {
        Self {
            state,
            opening: 0.0,
            pension: 0.0,
            payout: 0.0,
            investment_return: 0.0,
            fee: 0.0,
            credit: 0.0,
            forfeited: 0.0,
            bequest: 0.0,
            insurer_gain: 0.0,
            closing: 0.0,
        }
    }

    /// That of a tontine or a withdrawal.
    #[inline(always)]
    pub(super) fn of_account(
        state: State,
        opening: f64,
        midyear: &Midyear,
        settlement: Settlement,
        earned: Earned,
        charges: Charges,
    ) -> Self {
        let invested = opening - midyear.paid;
        let paid = midyear.paid + settlement.paid_late;
        let payout = charges.net(paid);
        Self {
            state,
            opening,
            pension: charges.net(midyear.pension),
            payout,
            investment_return: invested * (earned.gross - 1.0),
            fee: invested * (earned.gross - earned.net).max(0.0) + (paid - payout),
            credit: settlement.credit,
            forfeited: settlement.forfeited,
            bequest: settlement.bequest,
            insurer_gain: 0.0,
            closing: settlement.closing,
        }
    }

    /// That of an annuity. Its insurer keeps what is left once the `closing` reserve is set aside.
    #[inline(always)]
    pub(super) fn of_annuity(
        terms: &Terms,
        policy: Policy,
        fate: Fate,
        closing: f64,
        earned: Earned,
        charges: Charges,
    ) -> Self {
        let Policy { reference, reserve, unpaid } = policy;
        let first = terms.first_instalment() * reference;
        let (late, benefit, refund) = match fate {
            Fate::Survives(next) => (terms.late_instalment(next) * reference, 0.0, 0.0),
            Fate::Dies => {
                (0.0, terms.on_death * reference, terms.insurers_refund(reference, unpaid))
            }
        };
        let invested = reserve - first;
        let owed = first + late + benefit;
        Self {
            opening: reserve,
            pension: charges.net(terms.share() * reference),
            payout: charges.net(first + late),
            investment_return: invested * (earned.gross - 1.0),
            fee: invested * (earned.gross - earned.net) + (owed - charges.net(owed)),
            bequest: charges.net(benefit) + refund,
            insurer_gain: invested * earned.net - late - benefit - refund - closing,
            closing,
            ..Self::empty(terms.state)
        }
    }

    /// Takes in the same year of another of the household's contracts.
    pub(super) fn add(&mut self, other: &Self) {
        self.opening += other.opening;
        self.pension += other.pension;
        self.payout += other.payout;
        self.investment_return += other.investment_return;
        self.fee += other.fee;
        self.credit += other.credit;
        self.forfeited += other.forfeited;
        self.bequest += other.bequest;
        self.insurer_gain += other.insurer_gain;
        self.closing += other.closing;
    }
}
