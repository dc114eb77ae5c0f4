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

impl Sequence {
    /// Each year's opening wealth, withdrawal and closing wealth. Wealth may turn negative.
    pub fn years(&self) -> impl Iterator<Item = [f64; 3]> {
        self.returns.iter().scan((self.wealth, self.withdrawal), |(wealth, withdrawal), rate| {
            let closing = if self.in_advance {
                (*wealth - *withdrawal) * (1.0 + rate)
            } else {
                *wealth * (1.0 + rate) - *withdrawal
            };
            let year = [*wealth, *withdrawal, closing];
            *wealth = closing;
            *withdrawal *= 1.0 + self.indexation;
            Some(year)
        })
    }
}
