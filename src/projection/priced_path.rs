//! A household's years if returns, rates and others' deaths are all as priced.

use super::pot::Replayed;
use super::year::{ModelPoints, project_year};
use crate::contract::{
    ByState, Contract, Fate, Holding, Leg, Mortality, Owner, Split, State, Statement, Terms,
    annuitys_share,
};
use crate::lanes::Lanes;
use crate::population::Exits;
use crate::pricing::{Buyer, Outlook, Prices, PricingBasis, TariffId, Tariffs};

/// A contract that a household has bought.
#[derive(Clone, Copy)]
pub struct Sale {
    buyer: Buyer,
    tariffs: ByState<TariffId>,
}

/// On the first pricing table, at one annuity rate. Years count from the household's entry, and it is
/// in every lane.
pub struct PricedPaths<'a> {
    tariffs: Tariffs<'a>,
    prices: Prices,
    /// Under an unfair rule, the credit per unit of claim in each year. Without them, credits are fair.
    scales: &'a [f64],
}

impl<'a> PricedPaths<'a> {
    pub fn new(basis: impl PricingBasis + 'a, annuity_rate: f64, scales: &'a [f64]) -> Self {
        let prices = Prices::forgetting_the_past(vec![Outlook::new(vec![annuity_rate], None)]);
        Self { tariffs: Tariffs::new(basis, Vec::new()), prices, scales }
    }

    pub fn sell(&mut self, contract: &Contract, buyer: Buyer) -> Sale {
        Sale { buyer, tariffs: self.tariffs.add(contract, buyer) }
    }

    pub fn terms(&mut self, sale: &Sale, state: State, year: usize) -> Terms {
        self.prices.terms_of_one(
            &self.tariffs,
            sale.tariffs[state as usize],
            sale.buyer.member.first + year,
        )
    }

    /// The rate of interest that a `sale` is first priced at.
    pub fn interest(&mut self, sale: &Sale) -> f64 {
        let tariff = sale.tariffs[sale.buyer.state as usize];
        self.prices.interest(&self.tariffs, tariff, sale.buyer.member.first)
    }

    /// Takes a `holding` through a `year`. It hands `take` each fate, with its priced chance and its statement.
    pub fn project(
        &mut self,
        sale: &Sale,
        (year, state): (usize, State),
        holding: Holding<Lanes>,
        take: &mut dyn FnMut(Fate, f64, &Statement),
    ) {
        let (fund, t) = (sale.buyer.fund, sale.buyer.member.first + year);
        let Mortality { member: own, spouse } =
            self.tariffs.first_mortality(sale.tariffs[state as usize], t);
        let terms = self.terms(sale, state, year);
        let age = sale.buyer.ages()[terms.contract.owner as usize] as usize + year;
        let points = ModelPoints {
            terms,
            holding,
            growth: Lanes::all(1.0 + self.tariffs.basis.mean_return(fund, age)),
            at_risk: None,
            exits: Exits::by_death(
                state,
                Mortality { member: Lanes::all(own), spouse: Lanes::all(spouse) },
            ),
        };
        // Beyond the study, its last year's scale holds.
        let scale = self.scales.get(t).or(self.scales.last());
        let mut pot = scale.map_or(Replayed::Fair, |&scale| Replayed::AtScale(Lanes::all(scale)));
        project_year(
            &[points],
            &self.tariffs.rules.sharing,
            &mut pot,
            |_, fate, chance, statement| take(fate, chance[0], statement),
        );
    }

    /// The statement of a `year` in which nobody in the household dies.
    fn survived(
        &mut self,
        sale: &Sale,
        (year, state): (usize, State),
        holding: Holding<Lanes>,
    ) -> Statement {
        let mut survived = Statement::default();
        self.project(sale, (year, state), holding, &mut |fate, _, statement| {
            if fate == Fate::Survives(state) {
                survived = *statement;
            }
        });
        survived
    }

    /// The statement of a household which paid this `premium`, lost nobody before the `year`, and is in this
    /// `state` as it opens.
    pub fn statement(
        &mut self,
        sale: &Sale,
        (year, state): (usize, State),
        premium: f64,
    ) -> Statement {
        let mut holding = Holding::new(premium).map(Lanes::all);
        for earlier in 0..year {
            holding = self.survived(sale, (earlier, sale.buyer.state), holding).closing;
        }
        self.survived(sale, (year, state), holding)
    }

    /// The share of their joint premium that goes to a `deferred` leg, and not to the `temporal` one.
    /// It comes with what is left to decide at the sale.
    fn deferred_share(&mut self, [temporal, deferred]: [&Leg; 2], buyer: Buyer) -> (f64, Split) {
        let alive = deferred.contract.owner.or_survivor(buyer.state);
        let alive = buyer.spouse.filter(|_| alive == Owner::Spouse).unwrap_or(buyer.member);
        let year = deferred.first_year(buyer.entry_ages());
        let year = year.saturating_sub(buyer.years_in_force as usize);
        // An owner who is old enough has no use for the temporal part, and one who cannot live
        // that long has none for the deferred part.
        if year == 0 || year >= self.tariffs.basis.first_rates(alive).len() {
            return (f64::from(year == 0), Split::Given);
        }
        let sales = [temporal, deferred].map(|leg| self.sell(&leg.contract, buyer));
        if let Split::OfFirstPayment(ratio) = deferred.split {
            let [temporal, annuity] = sales.map(|sale| self.terms(&sale, buyer.state, 0));
            return (annuitys_share(ratio, &temporal, &annuity)[0], deferred.split);
        }
        let mut pension =
            |sale, year| self.statement(sale, (year, buyer.state), 1.0).entries.pension[0];
        let (last, first) = (pension(&sales[0], year - 1), pension(&sales[1], year));
        (last / (last + first), Split::Given)
    }

    /// Some `legs` for this household, with the share of each split.
    pub fn solved(&mut self, legs: &[Leg], buyer: Buyer) -> Vec<Leg> {
        let mut legs = legs.to_vec();
        for place in 1..legs.len() {
            let [temporal, deferred] = &mut legs[place - 1..=place] else { continue };
            if deferred.split != Split::Given {
                let (share, split) = self.deferred_share([temporal, deferred], buyer);
                let joint = temporal.share + deferred.share;
                (temporal.share, deferred.share) = (joint * (1.0 - share), joint * share);
                deferred.split = split;
            }
        }
        legs
    }
}
