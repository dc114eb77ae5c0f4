//! A household's years if returns, rates and others' deaths are all as priced.

use super::pot::Replayed;
use super::year::{ModelPoint, project_year};
use crate::contract::{
    ByState, Contract, Fate, Holding, Leg, Stake, State, Statement, Strategy, Terms,
};
use crate::population::Exits;
use crate::pricing::{Buyer, Outlook, Prices, PricingBasis, Tariffs};

/// A contract that a household has bought.
#[derive(Clone, Copy)]
pub struct Sale {
    buyer: Buyer,
    tariffs: ByState<usize>,
}

/// On the first pricing table, at one annuity rate. Years count from the household's entry.
pub struct PricedPaths<'a> {
    tariffs: Tariffs<'a>,
    prices: Prices,
    /// Under an unfair rule, the credit per unit of claim in each year. Without them, credits are fair.
    scales: &'a [f64],
}

impl<'a> PricedPaths<'a> {
    pub fn new(basis: impl PricingBasis + 'a, annuity_rate: f64, scales: &'a [f64]) -> Self {
        let prices = Prices::forgetting_the_past(Outlook::level(annuity_rate));
        Self { tariffs: Tariffs::new(basis), prices, scales }
    }

    pub fn set_annuity_rate(&mut self, rate: f64) {
        self.prices.renew(Outlook::level(rate), |_| true);
    }

    pub fn sell(&mut self, contract: &Contract, buyer: Buyer) -> Sale {
        Sale { buyer, tariffs: self.tariffs.add(contract, buyer) }
    }

    pub fn terms(&mut self, sale: &Sale, state: State, year: usize) -> &Terms {
        self.prices.terms(
            &self.tariffs,
            sale.tariffs[state as usize],
            sale.buyer.member.first + year,
        )
    }

    /// Takes a `holding` through a `year`. It hands `take` each fate, with its priced chance and its statement.
    pub fn project(
        &mut self,
        sale: &Sale,
        (year, state): (usize, State),
        holding: Holding,
        mut take: impl FnMut(Fate, f64, &Statement),
    ) {
        let Buyer { member, fund, .. } = sale.buyer;
        let (tariff, t) = (sale.tariffs[state as usize], member.first + year);
        let point = ModelPoint {
            contract: self.tariffs.contract(tariff),
            terms: self.prices.terms(&self.tariffs, tariff, t),
            holding,
            growth: 1.0 + self.tariffs.basis.mean_return(fund, member.age as usize + year),
            exits: Exits::expected(state, self.tariffs.first_mortality(tariff, t)),
        };
        let sharing = self.tariffs.basis.rules().sharing;
        // Beyond the study, its last year's scale holds.
        let scale = self.scales.get(t).or(self.scales.last());
        let mut pot =
            Replayed(|stake: &Stake| {
                Some(scale.map_or(stake.fair_credit, |&scale| {
                    sharing.credit_at(scale).rate(stake.weight)
                }))
            });
        project_year(&[point], &sharing, &mut pot, |_, fate, chance, statement| {
            take(fate, chance, statement)
        });
    }

    /// The statement of a `year` in which nobody in the household dies.
    fn survived(
        &mut self,
        sale: &Sale,
        (year, state): (usize, State),
        holding: Holding,
    ) -> Statement {
        let mut survived = Statement::default();
        self.project(sale, (year, state), holding, |fate, _, statement| {
            if fate == Fate::Survives(state) {
                survived = *statement;
            }
        });
        survived
    }

    /// That of a household which paid this `premium`, lost nobody before the `year`, and is in this
    /// `state` as it opens.
    pub fn statement(
        &mut self,
        sale: &Sale,
        (year, state): (usize, State),
        premium: f64,
    ) -> Statement {
        let mut holding = Holding::new(premium);
        for earlier in 0..year {
            holding = self.survived(sale, (earlier, sale.buyer.state()), holding).closing;
        }
        self.survived(sale, (year, state), holding)
    }

    /// A strategy's legs for this household, with every split solved.
    pub fn solved(&mut self, strategy: &Strategy, buyer: Buyer) -> Vec<Leg> {
        if !strategy.legs.iter().any(|leg| leg.solved) {
            return strategy.legs.clone();
        }
        let years = self.tariffs.basis.first_rates(buyer.member).len();
        strategy.solved(buyer.member.age, years, |contract, year| {
            let sale = self.sell(&contract, buyer);
            self.statement(&sale, (year, buyer.state()), 1.0).pension
        })
    }
}
