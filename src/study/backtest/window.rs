//! Monthly overlapping windows of history.
//!
//! Final wealth is linear in what is withdrawn, so one pass over a window's months serves every
//! withdrawal rate, and gives the highest safe rate exactly.

use crate::market::History;

#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// Fund costs and wealth tax, a twelfth of which comes off each month's return.
    pub yearly: f64,
    /// On the gain in each sale, for stocks and for bonds.
    pub gains_tax: [f64; 2],
    /// What the holdings cost, as a share of their price on the day of retirement.
    pub cost_basis: f64,
}

/// A real income that covers part of the spending. What exceeds the spending is not saved.
#[derive(Clone, Copy, Debug, Default)]
pub struct BacktestPension {
    pub first_month: usize,
    /// A year's amount as a share of the starting wealth.
    pub rate: f64,
}

/// What a window does to a starting wealth of 1, in real terms.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    /// Final wealth with no withdrawals.
    untouched: f64,
    /// The final wealth that a yearly withdrawal of 1 costs, before and after the pension begins.
    cost: [f64; 2],
    pension: f64,
}

impl Window {
    /// Negative if the money ran out.
    pub fn final_wealth(&self, rate: f64) -> f64 {
        self.untouched - rate * self.cost[0] - (rate - self.pension).max(0.0) * self.cost[1]
    }

    /// The rate that leaves exactly `keep`; 0 if even no withdrawals leave less.
    pub fn safe_rate(&self, keep: f64) -> f64 {
        let spare = (self.untouched - keep).max(0.0);
        if spare < self.pension * self.cost[0] {
            spare / self.cost[0]
        } else {
            (spare + self.pension * self.cost[1]) / (self.cost[0] + self.cost[1])
        }
    }
}

/// Every window of `years`, by starting month, for a mix that is restored each month. A twelfth of
/// the year's withdrawal is taken at the start of each month.
pub fn windows(
    history: &History,
    [stock, bond]: [usize; 2],
    stocks: f64,
    years: usize,
    costs: Costs,
    pension: BacktestPension,
) -> Vec<Window> {
    let mix = |stock: f64, bond: f64| stocks * stock + (1.0 - stocks) * bond;
    let month = |m: usize| {
        let growth = (1.0 + mix(history.returns[stock][m], history.returns[bond][m])
            - costs.yearly / 12.0)
            .max(1e-9);
        (growth, growth / (1.0 + history.inflation[m]))
    };
    let (months, tax): (Vec<(f64, f64)>, f64) =
        ((0..history.months()).map(month).collect(), mix(costs.gains_tax[0], costs.gains_tax[1]));
    let window = |months: &[(f64, f64)]| {
        let mut price = 1.0;
        let mut untouched = 1.0;
        let mut before = 0.0;
        let mut after = 0.0;
        for (m, (nominal, real)) in months.iter().enumerate() {
            // Enough is sold to pay the tax on the sale too.
            let sale = 1.0 / (12.0 * (1.0 - tax * (1.0 - costs.cost_basis / price).max(0.0)));
            let (early, late) = if m < pension.first_month { (sale, 0.0) } else { (0.0, sale) };
            price *= nominal;
            untouched *= real;
            before = (before + early) * real;
            after = (after + late) * real;
        }
        Window { untouched, cost: [before, after], pension: pension.rate }
    };
    months.windows(12 * years).map(window).collect()
}
