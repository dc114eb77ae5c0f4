//! A year's money, summed over the pool.

use crate::contract::Statement;
use crate::lanes::Lanes;

/// Each lane has a part of the sum.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    /// Both instalments, after commission.
    pub paid: Lanes,
    /// The late instalment, before commission.
    pub paid_late: Lanes,
    pub bequeathed: Lanes,
    /// The part of that which contracts promised.
    pub death_benefits: Lanes,
    pub surrendered: Lanes,
    /// At the year's end.
    pub assets: Lanes,
}

impl Totals {
    #[inline(always)]
    pub fn add(&mut self, units: Lanes, statement: &Statement) {
        self.paid += units * statement.entries.payout;
        self.paid_late += units * statement.paid_late;
        self.bequeathed += units * statement.entries.bequest;
        self.death_benefits += units * statement.death_benefit;
        self.surrendered += units * statement.entries.surrendered;
        self.assets += units * statement.entries.closing;
    }
}
