//! What a strategy pays in a year, per 100 invested.

/// The pool that credits come from.
#[derive(Clone, Copy)]
pub enum World {
    Simulated,
    Infinite,
    /// The infinite pool without random shocks to mortality.
    MarketOnly,
}

/// Every vector has one number for each [branch](super::chances).
pub struct Flows {
    /// The yearly rate that is set as the year opens, after commission.
    pub payout: Vec<f64>,
    /// The part of it that comes from balances, and not from an insurer.
    pub drawn: Vec<f64>,
    /// What heirs get if nobody is left at the year's end.
    pub bequest: Vec<f64>,
    /// The tontine legs' balance after growth and before credits.
    pub at_risk: Vec<f64>,
    /// Their rate of credit, if nobody dies.
    pub credit_rate: Vec<f64>,
    /// `None` for a plain single life, for whom the payout says it all.
    pub details: Option<Details>,
}

pub struct Details {
    /// What both instalments are expected to come to.
    pub received: Vec<f64>,
    /// The pension that shortfalls and cuts are measured on: the reference pension with any increase.
    /// The step to a survivor's share does not move it.
    pub reference: Vec<f64>,
    /// The tontine legs' balance before growth.
    pub invested: Vec<f64>,
}

impl Flows {
    pub fn new(branches: usize) -> Self {
        let zeros = || vec![0.0; branches];
        Self {
            payout: zeros(),
            drawn: zeros(),
            bequest: zeros(),
            at_risk: zeros(),
            credit_rate: zeros(),
            details: None,
        }
    }

    pub fn received(&self) -> &[f64] {
        self.details.as_ref().map_or(&self.payout, |details| &details.received)
    }

    pub fn reference(&self) -> &[f64] {
        self.details.as_ref().map_or(&self.payout, |details| &details.reference)
    }
}
