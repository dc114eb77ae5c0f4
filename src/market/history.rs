//! Monthly market history.

use std::fmt;

/// A calendar month, counted from January of year 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Month(pub i32);

impl Month {
    pub fn new(year: i32, month: i32) -> Self {
        Self(year * 12 + month - 1)
    }

    pub fn plus(self, months: usize) -> Self {
        Self(self.0 + months as i32)
    }
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}", self.0.div_euclid(12), self.0.rem_euclid(12) + 1)
    }
}

/// Consecutive months of total returns, with no gaps.
#[derive(Clone, Debug)]
pub struct History {
    pub first_month: Month,
    pub names: Vec<String>,
    /// Nominal returns, by series and then month.
    pub returns: Vec<Vec<f64>>,
    /// All zero where the file's returns are already real.
    pub inflation: Vec<f64>,
}

impl History {
    pub fn months(&self) -> usize {
        self.inflation.len()
    }

    /// 1 + the real return of one series, by month.
    pub fn real_growth(&self, series: usize) -> Vec<f64> {
        let months = self.returns[series].iter().zip(&self.inflation);
        months.map(|(nominal, inflation)| (1.0 + nominal) / (1.0 + inflation)).collect()
    }
}

/// A month's total return on a 10-year bond bought at par at yield `from` and sold at yield `to`.
pub fn bond_return(from: f64, to: f64) -> f64 {
    let discount = libm::pow(1.0 + to / 12.0, -119.0);
    let coupons = if to == 0.0 { from * 119.0 / 12.0 } else { from / to * (1.0 - discount) };
    from / 12.0 + coupons + discount - 1.0
}
