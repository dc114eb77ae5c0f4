//! A household's money in one contract: as a year opens, as its exits leave it, and as it closes.
//!
//! A holding and a statement are of one household, or with [`Lanes`] of several.

use crate::lanes::Lanes;

/// As a year opens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Holding<T = f64> {
    /// An annuitant's is their reserve, or on entry their premium.
    pub balance: T,
    /// The premium less the pensions paid so far. It may be negative.
    pub unpaid: T,
    /// Last year's reference pension, or 0 on entry.
    pub last_pension: T,
}

impl<T: Copy + Default> Holding<T> {
    pub fn new(premium: T) -> Self {
        Self { balance: premium, unpaid: premium, last_pension: T::default() }
    }
}

impl<T: Copy> Holding<T> {
    /// What a function makes of each amount, and of the same amount in an `other`.
    #[inline(always)]
    pub fn zip<U: Copy, V>(&self, other: &Holding<U>, of: impl Fn(T, U) -> V) -> Holding<V> {
        Holding {
            balance: of(self.balance, other.balance),
            unpaid: of(self.unpaid, other.unpaid),
            last_pension: of(self.last_pension, other.last_pension),
        }
    }

    #[inline(always)]
    pub fn map<V>(&self, of: impl Fn(T) -> V) -> Holding<V> {
        self.zip(self, |amount, _| of(amount))
    }
}

impl Holding<Lanes> {
    #[inline(always)]
    pub fn set_lane(&mut self, lane: usize, holding: Holding) {
        self.balance[lane] = holding.balance;
        self.unpaid[lane] = holding.unpaid;
        self.last_pension[lane] = holding.last_pension;
    }

    #[inline(always)]
    pub fn in_lane(&self, lane: usize) -> Holding {
        Holding {
            balance: self.balance[lane],
            unpaid: self.unpaid[lane],
            last_pension: self.last_pension[lane],
        }
    }
}

/// What a tontine's balance brings to the year's sharing, once its fate is known.
#[derive(Clone, Copy, Debug)]
pub struct Stake {
    /// What goes to the pot, what stays in the account, and what the contract promises heirs or a leaver.
    pub released: Lanes,
    pub kept: Lanes,
    pub paid_out: Lanes,
    /// The amount that earns a credit, with the sharing rule's weight on it and its fair rate.
    pub claimant: Lanes,
    pub weight: Lanes,
    pub fair_credit: Lanes,
    /// The pricing q that those two come from.
    pub q: Lanes,
}

/// The year's flows, as a history lists them. The closing balance is
///
/// ```text
/// opening − payout + investment return − fee + credit − forfeited − bequest − surrendered − insurer's gain
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Entries<T = f64> {
    pub opening: T,
    /// The yearly rate that is set as the year opens, after commission.
    pub pension: T,
    /// Both instalments, after commission.
    pub payout: T,
    pub investment_return: T,
    /// With the commission.
    pub fee: T,
    pub credit: T,
    pub forfeited: T,
    pub bequest: T,
    /// What a leaver takes, after the charge.
    pub surrendered: T,
    pub insurer_gain: T,
    pub closing: T,
}

impl<T> Entries<T> {
    /// What a function makes of each amount, and of the same amount in an `other`.
    #[inline(always)]
    pub fn zip<U, V>(&self, other: &Entries<U>, of: impl Fn(&T, &U) -> V) -> Entries<V> {
        Entries {
            opening: of(&self.opening, &other.opening),
            pension: of(&self.pension, &other.pension),
            payout: of(&self.payout, &other.payout),
            investment_return: of(&self.investment_return, &other.investment_return),
            fee: of(&self.fee, &other.fee),
            credit: of(&self.credit, &other.credit),
            forfeited: of(&self.forfeited, &other.forfeited),
            bequest: of(&self.bequest, &other.bequest),
            surrendered: of(&self.surrendered, &other.surrendered),
            insurer_gain: of(&self.insurer_gain, &other.insurer_gain),
            closing: of(&self.closing, &other.closing),
        }
    }
}

/// One year of a holding, under one fate.
#[derive(Clone, Copy, Debug, Default)]
pub struct Statement {
    pub entries: Entries<Lanes>,
    /// Next year's holding. Its last pension is this year's reference pension, before commission.
    pub closing: Holding<Lanes>,
    /// The balance after the first instalment, and after the year's growth and fee too.
    pub invested: Lanes,
    pub at_risk: Lanes,
    /// The part of the payout that is paid as the year opens.
    pub first_payout: Lanes,
    /// The late instalment before commission: what is due, and what the balance could pay.
    pub due_late: Lanes,
    pub paid_late: Lanes,
    /// What the year's exits free for sharing. It is forfeited if anyone can take a credit.
    pub released: Lanes,
    /// The part of the bequest that a tontine promised.
    pub death_benefit: Lanes,
}
