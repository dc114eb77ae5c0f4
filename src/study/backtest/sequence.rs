//! One given sequence of yearly returns, to show what their order does.

#[derive(Debug)]
pub struct Sequence {
    pub name: String,
    pub wealth: f64,
    pub withdrawal: f64,
    /// The withdrawal's yearly rise.
    pub indexation: f64,
    pub returns: Vec<f64>,
    /// Whether a withdrawal comes before its year's return.
    pub in_advance: bool,
}

/// Wealth may turn negative.
pub struct BacktestYear {
    pub opening: f64,
    pub withdrawal: f64,
    pub closing: f64,
}

impl Sequence {
    pub fn years(&self) -> impl Iterator<Item = BacktestYear> {
        self.returns.iter().scan((self.wealth, self.withdrawal), |(wealth, withdrawal), rate| {
            let closing = if self.in_advance {
                (*wealth - *withdrawal) * (1.0 + rate)
            } else {
                *wealth * (1.0 + rate) - *withdrawal
            };
            let year = BacktestYear { opening: *wealth, withdrawal: *withdrawal, closing };
            *wealth = closing;
            *withdrawal *= 1.0 + self.indexation;
            Some(year)
        })
    }
}
