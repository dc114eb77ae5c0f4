//! A household's money in one contract: as a year opens, as its deaths leave it, and as it closes.

use std::ops::AddAssign;

/// As a year opens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Holding {
    /// An annuitant's is their reserve, or on entry their premium.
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

    pub fn times(self, count: f64) -> Self {
        Self {
            balance: count * self.balance,
            unpaid: count * self.unpaid,
            last_pension: count * self.last_pension,
        }
    }
}

impl AddAssign for Holding {
    fn add_assign(&mut self, other: Self) {
        self.balance += other.balance;
        self.unpaid += other.unpaid;
        self.last_pension += other.last_pension;
    }
}

/// What a tontine's balance brings to the year's sharing, once its fate is known.
#[derive(Clone, Copy, Debug)]
pub struct Stake {
    /// What goes to the pot, and what stays in the account.
    pub released: f64,
    pub kept: f64,
    /// The amount that earns a credit, with the sharing rule's weight on it and its fair rate.
    pub claimant: f64,
    pub weight: f64,
    pub fair_credit: f64,
    /// The pricing q that those two come from.
    pub q: f64,
}

/// One year of a holding. The closing balance is
///
/// ```text
/// opening − payout + investment return − fee + credit − forfeited − bequest − insurer's gain
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Statement {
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
    pub closing: Holding,

    /// The balance after the first instalment, and after the year's growth and fee too.
    pub invested: f64,
    pub at_risk: f64,
    /// The part of `payout` that is paid as the year opens.
    pub first_payout: f64,
    /// The late instalment, before commission.
    pub paid_late: f64,
    /// What the year's exits free for sharing. It is forfeited if anyone can take a credit.
    pub released: f64,
    /// The part of `bequest` that the contract promised.
    pub death_benefit: f64,
}

impl Statement {
    /// The reference pension, before commission.
    pub fn reference(&self) -> f64 {
        self.closing.last_pension
    }
}

/// Takes in the same year of another of the household's contracts.
impl AddAssign<&Self> for Statement {
    fn add_assign(&mut self, other: &Self) {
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
        self.invested += other.invested;
        self.at_risk += other.at_risk;
        self.first_payout += other.first_payout;
        self.paid_late += other.paid_late;
        self.released += other.released;
        self.death_benefit += other.death_benefit;
    }
}
