//! A retiree's money under one strategy, in all runs. Each [branch](super::chances) is a book of the
//! strategy's legs, which meet every fate with its true chance.

use std::borrow::Cow;

use super::conditions::Conditions;
use super::pot::Joined;
use super::terms::TermsByRun;
use super::valuation::Retiree;
use crate::contract::{ByState, Contract, Fate, Holding, Leg, Stake, State};
use crate::population::Exits;
use crate::projection::pot::{Pot, Replayed};
use crate::projection::year::{ModelPoint, project_year};

/// The pool that credits come from.
#[derive(Clone, Copy, PartialEq)]
pub enum World {
    Simulated,
    Infinite,
    /// The infinite pool without random shocks to mortality.
    MarketOnly,
}

/// What a strategy pays one branch in a year.
#[derive(Clone, Copy, Default)]
struct Flow {
    payout: f64,
    reference: f64,
    received: f64,
    bequest: f64,
    at_risk: f64,
    earned: f64,
    credit: f64,
    /// What the year is expected to add to the money's worth.
    worth: f64,
}

/// What a strategy pays in a year, per 100 invested. Every vector has one number for each branch.
#[derive(Default)]
pub struct Flows {
    /// The yearly rate that is set as the year opens, after commission.
    pub payout: Vec<f64>,
    /// The pension that shortfalls and cuts are measured on: the reference pension with any increase.
    /// The step to a survivor's share does not move it.
    pub reference: Vec<f64>,
    /// What both instalments are expected to come to.
    pub received: Vec<f64>,
    /// What heirs get if nobody is left at the year's end.
    pub bequest: Vec<f64>,
    /// If nobody dies: the balance before credits, its return after the fee, and its credit.
    pub at_risk: Vec<f64>,
    pub earned: Vec<f64>,
    pub credit: Vec<f64>,
}

impl Flows {
    fn columns(&mut self) -> [&mut Vec<f64>; 7] {
        let Self { payout, reference, received, bequest, at_risk, earned, credit } = self;
        [payout, reference, received, bequest, at_risk, earned, credit]
    }

    fn set(&mut self, branch: usize, flow: &Flow, per_100: f64) {
        let Flow { payout, reference, received, bequest, at_risk, earned, credit, .. } = *flow;
        let amounts = [payout, reference, received, bequest, at_risk, earned, credit];
        for (column, amount) in self.columns().into_iter().zip(amounts) {
            column[branch] = amount * per_100;
        }
    }
}

/// One leg's year, in all runs.
struct LegYear<'a> {
    contract: &'a Contract,
    terms: ByState<&'a TermsByRun>,
    /// By run: 1 + the return of what backs it, which money's worth discounts it at.
    growth: Cow<'a, [f64]>,
}

impl<'a> LegYear<'a> {
    fn new(contract: &'a Contract, world: World, year: &'a Conditions) -> Self {
        let riskless_growth = |&annuity_rate: &f64| {
            let given = year.case.valuation.preferences.riskless_rate;
            1.0 + given.unwrap_or_else(|| year.case.earned(contract, year.t, annuity_rate))
        };
        let unshocked = year.unshocked_terms.as_ref().filter(|_| world == World::MarketOnly);
        Self {
            contract,
            terms: unshocked.unwrap_or(&year.terms).now(contract),
            growth: match contract.is_annuity() {
                true => year.first_annuity_rates.iter().map(riskless_growth).collect(),
                false => Cow::Borrowed(&year.growth),
            },
        }
    }
}

pub struct Account {
    world: World,
    contracts: Vec<Contract>,
    /// By branch and leg, in money.
    holdings: Vec<Holding>,
    /// By branch: see [`pot`](super::pot).
    dilution: Vec<f64>,
    /// By run and leg: what 1 at the year's start is worth on entry.
    discounts: Vec<f64>,
    /// By run: the money's worth, per 1 invested. It starts at 1, and each year adds the present value of
    /// its payments and its closing balance, less its opening one. So the draw of a first death adds no noise.
    pub worth: Vec<f64>,
}

impl Account {
    pub fn new(retiree: &Retiree, legs: &[Leg], world: World, runs: usize) -> Self {
        let branches = runs * retiree.states().len();
        let holdings =
            Vec::from_iter(legs.iter().map(|leg| Holding::new(leg.share * retiree.balance)));
        Self {
            world,
            contracts: legs.iter().map(|leg| leg.contract).collect(),
            holdings: holdings.repeat(branches),
            dilution: vec![1.0; branches],
            discounts: vec![1.0; runs * legs.len()],
            worth: vec![1.0; runs],
        }
    }

    /// What a branch holds in each leg.
    pub fn holdings(&self, branch: usize) -> &[Holding] {
        &self.holdings[branch * self.contracts.len()..][..self.contracts.len()]
    }

    /// Takes every branch through the `year`, and leaves what they are paid in `flows`.
    pub fn step(&mut self, year: &Conditions, flows: &mut Flows) {
        let contracts = self.contracts.clone();
        let legs = Vec::from_iter(contracts.iter().map(|own| LegYear::new(own, self.world, year)));
        let chances = &year.chances;
        let per_unit = 1.0 / year.case.retiree.balance;
        flows.columns().into_iter().for_each(|column| column.resize(self.dilution.len(), 0.0));
        // A couple's branch comes last, since it may hand its holdings on to a widowed one.
        let states = &[State::Member, State::Spouse, State::Both][..chances.width()];
        let mut book = Vec::with_capacity(legs.len());
        for run in 0..self.worth.len() {
            for &state in states {
                let branch = chances.branch(run, state);
                let mut flow = Flow::default();
                if chances.opening[branch] > 0.0 {
                    book.clear();
                    book.extend(legs.iter().zip(self.holdings(branch)).map(|(leg, &holding)| {
                        ModelPoint {
                            contract: leg.contract,
                            terms: leg.terms[state as usize].of(run),
                            holding,
                            growth: leg.growth[run],
                            exits: Exits::expected(state, chances.mortality(run)),
                        }
                    }));
                    flow = self.step_branch(year, (run, state), &book);
                }
                self.worth[run] += chances.opening[branch] * flow.worth * per_unit;
                flows.set(branch, &flow, 100.0 * per_unit);
            }
            for (discount, leg) in self.discounts[run * legs.len()..].iter_mut().zip(&legs) {
                *discount /= leg.growth[run];
            }
        }
    }

    /// Projects one branch's `book` with the pot of its world.
    fn step_branch(
        &mut self,
        year: &Conditions,
        (run, state): (usize, State),
        book: &[ModelPoint],
    ) -> Flow {
        let (sharing, chances) = (&year.case.valuation.sharing, &year.chances);
        let scales = match self.world {
            World::Infinite => &year.infinite_scales,
            World::MarketOnly => &year.market_only_scales,
            World::Simulated => {
                let dilution = self.dilution[chances.branch(run, state)];
                let mut pot = Joined::new(sharing, &year.members[run], dilution);
                let flow = self.project(year, (run, state), book, &mut pot);
                for &next in
                    chances.states.iter().filter(|&&next| chances.leads_to(run, state, next))
                {
                    self.dilution[chances.branch(run, next)] =
                        pot.next_dilution(Fate::Survives(next));
                }
                return flow;
            }
        };
        let credit = sharing.credit_at(scales[run]);
        self.project(
            year,
            (run, state),
            book,
            &mut Replayed(|own: &Stake| Some(credit.rate(own.weight))),
        )
    }

    /// Sums the branch's statements, and keeps those that next year's branches go on from.
    #[inline(always)]
    fn project(
        &mut self,
        year: &Conditions,
        (run, state): (usize, State),
        book: &[ModelPoint],
        pot: &mut impl Pot,
    ) -> Flow {
        let chances = &year.chances;
        let mut flow = Flow::default();
        project_year(
            book,
            &year.case.valuation.sharing,
            pot,
            #[inline(always)]
            |leg, fate, chance, statement| {
                let ModelPoint { contract, terms, growth, .. } = book[leg];
                let discount = self.discounts[run * book.len() + leg];
                let paid_late = statement.payout - statement.first_payout;
                flow.received += chance * statement.payout;
                flow.bequest += statement.bequest;
                flow.worth += chance
                    * (discount / growth)
                    * (paid_late + statement.bequest + statement.closing.balance);
                if fate == Fate::Survives(state) {
                    flow.worth += discount * (statement.first_payout - statement.opening);
                    flow.payout += statement.pension;
                    flow.reference += contract
                        .charges
                        .net(terms.shares[State::Member as usize] * statement.reference());
                    flow.at_risk += statement.at_risk;
                    flow.earned += statement.at_risk - statement.invested;
                    flow.credit += statement.credit - statement.forfeited;
                }
                if let Fate::Survives(next) = fate
                    && chances.leads_to(run, state, next)
                {
                    self.holdings[chances.branch(run, next) * book.len() + leg] = statement.closing;
                }
            },
        );
        flow
    }
}
