//! Any household's money under any strategy, per 100 invested, one [branch](super::chances) at a time.

use super::annuity::Annuity;
use super::branch::{Fund, Setting, Year};
use super::conditions::Conditions;
use super::credits::Contribution;
use super::flows::{Details, Flows, World};
use super::terms::Priced;
use super::{Retiree, Valuation};
use crate::contract::year::{Midyear, Settlement, Split, net_growth};
use crate::contract::{ByState, Charges, Credit, Fate, Holding, Leg, Sharing, State};
use crate::stats::Sampled;

/// A fund's leg, as one branch takes it through the year.
struct Open<'a> {
    priced: &'a Priced,
    charges: Charges,
    is_pooled: bool,
    midyear: Option<Midyear>,
    weight: f64,
    /// The run's holdings next year.
    next: ByState<Holding>,
}

pub struct HouseholdAccount {
    world: World,
    funds: Vec<Fund>,
    annuities: Vec<Annuity>,
    /// By branch: see [`credits`](super::credits).
    dilution: Vec<f64>,
    /// By run. A fund counts at its premium, plus what each year is expected to add: the payments and
    /// the closing balance, less the opening one. So the draw of a first death adds no noise.
    worth: Vec<f64>,
}

impl HouseholdAccount {
    pub fn new(retiree: &Retiree, legs: &[Leg], world: World, runs: usize) -> Self {
        let branches = runs * retiree.states().len();
        let (annuities, funds): (Vec<&Leg>, Vec<&Leg>) =
            legs.iter().partition(|leg| leg.contract.is_annuity());
        let fund = |leg: &&Leg| Fund {
            contract: leg.contract,
            holdings: vec![Holding::new(100.0 * leg.share); branches],
        };
        Self {
            world,
            funds: funds.iter().map(fund).collect(),
            annuities: annuities.into_iter().map(|leg| Annuity::new(leg, runs)).collect(),
            dilution: vec![1.0; branches],
            worth: vec![funds.iter().map(|leg| 100.0 * leg.share).sum(); runs],
        }
    }

    pub fn step(
        &mut self,
        valuation: &Valuation,
        retiree: &Retiree,
        year: &Conditions,
        flows: &mut Flows,
    ) {
        let setting = Setting { valuation, retiree, year };
        let open = |fund: &Fund| Open {
            priced: year.priced_in(self.world, &fund.contract),
            charges: fund.contract.charges,
            is_pooled: fund.contract.is_tontine(),
            midyear: None,
            weight: 0.0,
            next: ByState::default(),
        };
        let mut legs: Vec<Open> = self.funds.iter().map(open).collect();
        let annuities: Vec<&Priced> =
            self.annuities.iter().map(|own| year.priced(&own.contract)).collect();
        self.annuities.iter_mut().for_each(|annuity| annuity.open(setting));
        let zeros = || vec![0.0; self.dilution.len()];
        flows.details.get_or_insert_with(|| Details {
            received: zeros(),
            reference: zeros(),
            invested: zeros(),
        });

        for run in 0..self.worth.len() {
            self.step_run(setting, run, &mut legs, &annuities, flows);
            for (annuity, priced) in self.annuities.iter_mut().zip(&annuities) {
                annuity.close(priced, run);
            }
        }
    }

    /// Takes each of a run's branches through the year.
    fn step_run(
        &mut self,
        setting: Setting,
        run: usize,
        legs: &mut [Open],
        annuities: &[&Priced],
        flows: &mut Flows,
    ) {
        let chances = &setting.year.chances;
        let mut dilution = [1.0; 3];
        for &state in chances.states {
            let mut own = Year::default();
            if chances.opening[chances.branch(run, state)] > 0.0 {
                self.open_funds(setting, run, state, legs, &mut own);
                self.close_funds(setting, run, state, legs, &mut dilution, &mut own);
                self.record(setting.year, run, state, own, annuities, flows);
            } else {
                self.record(setting.year, run, state, own, &[], flows);
            }
        }
        for &state in chances.states {
            let branch = chances.branch(run, state);
            self.dilution[branch] = dilution[state as usize];
            for (fund, leg) in self.funds.iter_mut().zip(&*legs) {
                fund.holdings[branch] = leg.next[state as usize];
            }
        }
    }

    /// Adds what the `annuities` pay to a branch's `own` year in its funds, and writes down the sum.
    #[inline(always)]
    fn record(
        &mut self,
        year: &Conditions,
        run: usize,
        state: State,
        mut own: Year,
        annuities: &[&Priced],
        flows: &mut Flows,
    ) {
        for (annuity, priced) in self.annuities.iter().zip(annuities) {
            annuity.pay(priced, year, run, state, &mut own);
        }
        let branch = year.chances.branch(run, state);
        self.worth[run] += year.chances.opening[branch] * own.worth;
        flows.payout[branch] = own.payout;
        flows.bequest[branch] = own.bequest;
        flows.at_risk[branch] = own.at_risk;
        flows.credit_rate[branch] = if own.at_risk > 0.0 { own.credit / own.at_risk } else { 0.0 };
        if let Some(details) = &mut flows.details {
            details.received[branch] = own.received;
            details.reference[branch] = own.reference;
            details.invested[branch] = own.invested;
        }
    }

    /// Pays each fund's first instalment, and grows the rest.
    #[inline(always)]
    fn open_funds(
        &self,
        setting: Setting,
        run: usize,
        state: State,
        legs: &mut [Open],
        own: &mut Year,
    ) {
        let Setting { valuation, retiree, year } = setting;
        let sharing = valuation.sharing;
        for (fund, leg) in self.funds.iter().zip(legs) {
            let holding = fund.holdings[year.chances.branch(run, state)];
            let terms = leg.priced.now.of(run, state);
            let growth = net_growth(year.growth[run], fund.contract.fee(valuation.fee));
            let at_last_rate =
                leg.priced.at_last_rate.as_ref().map(|last| last.of(run, state).pension_rate);
            let midyear =
                fund.contract.bounds.open(terms, holding, growth, at_last_rate, retiree.money());
            let paid = leg.charges.net(midyear.paid);
            own.payout += leg.charges.net(midyear.pension);
            own.received += paid;
            own.worth += year.opening_discount[run] * (paid - holding.balance);
            if year.t >= fund.contract.first_year(retiree.age) {
                own.reference += leg.charges.net(midyear.reference);
            }
            if leg.is_pooled {
                own.invested += holding.balance - midyear.paid;
                own.at_risk += midyear.at_risk;
                leg.weight = sharing
                    .weigh(sharing.weight(midyear.stakes.q), midyear.at_risk * retiree.money());
            }
            leg.midyear = Some(midyear);
        }
    }

    /// Settles the funds under each fate, and keeps the outcomes that next year's branches follow.
    #[inline(always)]
    fn close_funds(
        &self,
        setting: Setting,
        run: usize,
        state: State,
        legs: &mut [Open],
        dilution: &mut ByState<f64>,
        own: &mut Year,
    ) {
        let Setting { valuation, year, .. } = setting;
        state.each_fate(
            year.chances.mortality(run),
            #[inline(always)]
            |fate, chance| {
                let (credit, diluted) = self.credit(setting, run, state, fate, legs);
                let followed = match fate {
                    Fate::Survives(next) if year.chances.leads_to(run, state, next) => {
                        Some(next as usize)
                    }
                    _ => None,
                };
                for leg in legs.iter_mut() {
                    let Some(split) = leg.split(fate) else { continue };
                    let settlement = leg.settle(&split, valuation.sharing, credit);
                    let paid_late = leg.charges.net(settlement.paid_late);
                    own.received += chance * paid_late;
                    own.bequest += settlement.bequest;
                    own.worth += chance
                        * year.closing_discount[run]
                        * (paid_late + settlement.bequest + settlement.closing);
                    if fate == Fate::Survives(state) {
                        own.credit += settlement.credit - settlement.forfeited;
                    }
                    if let Some(next) = followed {
                        leg.next[next] = split.carried(settlement);
                    }
                }
                if let Some(next) = followed {
                    dilution[next] = diluted;
                }
            },
        );
    }

    /// The year's credit if the household meets this `fate`, and next year's dilution.
    #[inline(always)]
    fn credit(
        &self,
        setting: Setting,
        run: usize,
        state: State,
        fate: Fate,
        legs: &[Open],
    ) -> (Option<Credit>, f64) {
        let Setting { valuation, retiree, year } = setting;
        let sharing = valuation.sharing;
        let scales = match self.world {
            _ if !legs.iter().any(|leg| leg.is_pooled) => return (None, 1.0),
            World::Infinite => &year.infinite_scales,
            World::MarketOnly => &year.market_only_scales,
            World::Simulated => {
                let mut own = Contribution::default();
                for leg in legs.iter().filter(|leg| leg.is_pooled) {
                    let Some(split) = leg.split(fate).map(|split| split.times(retiree.money()))
                    else {
                        continue;
                    };
                    own.released += split.released;
                    own.kept += split.kept;
                    own.claims += sharing.claimant(&split) * leg.weight;
                }
                let dilution = self.dilution[year.chances.branch(run, state)];
                return year.members.of(run).credit_with(own, dilution, sharing);
            }
        };
        (Some(sharing.credit_at(scales[run])), 1.0)
    }

    /// What a branch holds in the first of the funds.
    pub fn first_holding(&self, branch: usize) -> Holding {
        self.funds[0].holdings[branch]
    }

    /// Per 1 invested. The few who outlive the `last` year keep their annuities.
    pub fn moneys_worth(mut self, last: &Conditions) -> Sampled {
        self.annuities.iter().for_each(|annuity| annuity.add_reserves(last, &mut self.worth));
        Sampled::mean_of(self.worth.iter().map(|per_100| per_100 / 100.0).collect())
    }
}

impl Open<'_> {
    #[inline(always)]
    fn split(&self, fate: Fate) -> Option<Split> {
        self.midyear.as_ref().map(|midyear| midyear.split(fate))
    }

    #[inline(always)]
    fn settle(&self, split: &Split, sharing: Sharing, credit: Option<Credit>) -> Settlement {
        if self.is_pooled {
            sharing.settle(split, self.weight, credit)
        } else {
            split.settle_alone()
        }
    }
}
