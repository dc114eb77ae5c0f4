//! A household's balance if nobody in it dies, and returns, rates and others' deaths are as priced.

use super::year::with_credit;
use super::{Contract, Fate, Holding, State, Terms};

pub struct PricedPath<'a> {
    pub contract: &'a Contract,
    /// The contract's terms, by year and state.
    pub schedule: &'a [Terms],
    pub is_couple: bool,
    /// 1 + the fund's mean return after the fee, by year since entry.
    pub net_growth: &'a dyn Fn(usize) -> f64,
    /// A tontine's rate of credit, from the pricing q of its stakes and the year.
    pub credit_rate: &'a dyn Fn(f64, usize) -> f64,
}

impl PricedPath<'_> {
    fn terms(&self, t: usize) -> Option<&Terms> {
        let width = State::open_to(self.is_couple).len();
        self.schedule.get(t * width + State::on_entry(self.is_couple) as usize)
    }

    /// The holding that `premium` has become as `year` opens.
    pub fn holding_in(&self, year: usize, premium: f64) -> Holding {
        let mut holding = Holding::new(premium);
        for (t, terms) in (0..year).map_while(|t| self.terms(t)).enumerate() {
            let midyear = terms.open(holding, (self.net_growth)(t));
            let mut split = midyear.split(Fate::Survives(terms.state));
            if self.contract.is_tontine() {
                split.kept = with_credit(split.kept, (self.credit_rate)(midyear.stakes.q, t));
            }
            holding = split.carried(split.settle_alone());
        }
        holding
    }

    /// The pension in `year` per unit put in, after commission.
    pub fn pension_in(&self, year: usize) -> f64 {
        let pension = |terms: &Terms| terms.open(self.holding_in(year, 1.0), 1.0).pension;
        self.contract.charges.net(self.terms(year).map_or(0.0, pension))
    }
}
