//! Why a pension changed: factors whose product is next year's pension over this year's.

use crate::projection::NextPensions;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Change {
    /// What the product would have done if all had gone as priced. It is 1 for a level pension.
    pub terms: f64,
    /// The fund's return, against the rate that the pension assumes.
    pub returns: f64,
    /// The credits against those that the pension assumes, and any death in the household.
    pub deaths: f64,
    /// A revised table, or a new rate of interest.
    pub table: f64,
    /// The part of `deaths` that is the household's own.
    pub widowhood: f64,
}

/// It is exactly 1 where the two differ only by the error of arithmetic, or where there is no base.
fn ratio(after: f64, before: f64) -> f64 {
    if before > 0.0 && (after - before).abs() > 1e-10 * before { after / before } else { 1.0 }
}

impl Change {
    /// From this year's `exact` pension and the `steps` to the next. The books show the two as `paid`,
    /// and the returns take their rounding. `None` unless both are paid.
    pub fn of(exact: f64, steps: &NextPensions, paid: [f64; 2]) -> Option<Self> {
        let NextPensions { as_priced, after_returns, after_widowhood, after_deaths, actual } =
            *steps;
        let terms = ratio(as_priced, exact);
        let (deaths, table) = (ratio(after_deaths, after_returns), ratio(actual, after_deaths));
        let returns = paid[1] / paid[0] / (terms * deaths * table);
        let widowhood = ratio(after_widowhood, after_returns);
        returns.is_normal().then_some(Self { terms, returns, deaths, table, widowhood })
    }

    /// In the order in which they apply.
    pub fn factors(&self) -> [f64; 4] {
        [self.terms, self.returns, self.deaths, self.table]
    }
}
