//! One household's year, as its history shows it.

use crate::contract::State;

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

    /// That of so many like households.
    pub(super) fn times(&self, count: f64) -> Self {
        Self {
            state: self.state,
            opening: count * self.opening,
            pension: count * self.pension,
            payout: count * self.payout,
            investment_return: count * self.investment_return,
            fee: count * self.fee,
            credit: count * self.credit,
            forfeited: count * self.forfeited,
            bequest: count * self.bequest,
            insurer_gain: count * self.insurer_gain,
            closing: count * self.closing,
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
