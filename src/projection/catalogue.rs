//! The classes that households hold.
//!
//! A *class* is a tariff, a fund, and the mortality cohorts of those who are alive. Its households have
//! the same terms, returns and chances of death. A class is made when someone first buys it.

use hashbrown::HashMap;
use itertools::iproduct;

use super::grouping::can_group;
use super::offers::Offers;
use crate::contract::{ByState, Contract, Owner, PricedYear, Terms};
use crate::lanes::{LANES, Lanes, by_lane};
use crate::population::{Awards, Cohorts, Design, Household};
use crate::pricing::{Prices, PricingBasis, TariffId, Tariffs};

/// The contract in whose classes the infinite pool counts the households of a census, whatever they hold.
pub const COUNTED_IN: Contract = Contract::level_tontine(0, 0);

/// What tells one class from another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ClassKey {
    pub tariff: TariffId,
    /// The member's and the spouse's, for those who are alive.
    pub cohorts: [Option<u32>; 2],
    fund: u8,
    /// In a glide, the owner's age in the study's first year. It sets the mix, even for a survivor.
    age_at_start: i16,
    /// An annuity's year of sale, which sets what its insurer earns.
    sold_in: u16,
    /// The place among the offers' of the switch that ends it.
    pub switch: Option<u32>,
}

pub struct Class {
    pub key: ClassKey,
    /// The line of the class's tariff: its contract and state.
    pub line: usize,
    pub can_group: bool,
    /// Whether its pension follows from the balance alone.
    pub follows_balance: bool,
    /// The class of its households in each state that they can reach.
    pub by_state: ByState<u32>,
}

/// What the markets do in year `t` of a run.
#[derive(Clone, Copy)]
pub struct MarketYear<'a> {
    pub t: usize,
    /// 1 + each fund's return.
    pub funds: &'a [f64],
    /// By year.
    pub annuity_rates: &'a [f64],
}

/// What a premium of 1 buys at one run's prices, for the households that have asked.
#[derive(Default)]
pub struct RunQuotes {
    /// By an offer's first part: its first pension.
    pub first_pensions: Vec<Option<f64>>,
    /// The state pension's notional annuity.
    pub notional_rates: HashMap<(Household, Owner), f64>,
}

pub struct Catalogue<'a> {
    pub design: &'a Design,
    cohorts: Cohorts,
    pub tariffs: Tariffs<'a>,
    pub(super) offers: Offers<'a>,
    classes: Vec<Class>,
    class_places: HashMap<ClassKey, u32>,
    /// For households in force: the 1 / F of the state pension's notional annuity when they retired.
    pub notional_rates: HashMap<(Household, Owner), f64>,
    pub awards: Awards,
    pub of_run: RunQuotes,
}

impl<'a> Catalogue<'a> {
    pub fn new(design: &'a Design, cohorts: &Cohorts) -> Self {
        let contracts = iproduct!(Owner::BOTH, design.contracts().collect::<Vec<_>>());
        let contracts = contracts.map(|(owner, &contract)| Contract { owner, ..contract });
        Self {
            design,
            cohorts: cohorts.clone(),
            // Books are summed line by line, so the order of lines must not depend on earlier runs.
            tariffs: Tariffs::new(design, contracts.chain([COUNTED_IN]).collect()),
            offers: Offers::new(design),
            classes: Vec::new(),
            class_places: HashMap::new(),
            notional_rates: HashMap::new(),
            awards: Awards::default(),
            of_run: RunQuotes::default(),
        }
    }

    #[inline(always)]
    pub fn class(&self, class: u32) -> &Class {
        &self.classes[class as usize]
    }

    /// The class of a household that buys this `contract`. A couple's widowed classes are made with it.
    pub fn class_on_entry(&mut self, contract: &Contract, household: Household) -> u32 {
        self.class_until(None, contract, household)
    }

    /// The same, where the household leaves it by a `switch`.
    pub(super) fn class_until(
        &mut self,
        switch: Option<u32>,
        contract: &Contract,
        household: Household,
    ) -> u32 {
        let (profile, entry) = (household.profile(), household.entry());
        let people = self.design.people(household);
        let [member, spouse] = people.map(|own| Some(self.cohorts.place(own?, entry) as u32));
        let owners_age = household.ages(entry)[contract.owner as usize];
        let is_glide = self.design.is_glide(profile.fund.into());
        let tariffs = self.tariffs.add(contract, self.design.buyer(household));
        let sold_in = entry.saturating_sub(household.years_in_force().into());
        let mut by_state = [0; 3];
        let on_entry = household.state_on_entry();
        for state in on_entry.and_later() {
            let key = ClassKey {
                tariff: tariffs[state as usize],
                cohorts: [
                    member.filter(|_| state.has_member()),
                    spouse.filter(|_| state.has_spouse()),
                ],
                fund: profile.fund,
                age_at_start: if is_glide { owners_age as i16 - entry as i16 } else { 0 },
                sold_in: if contract.is_annuity() { sold_in as u16 } else { 0 },
                switch,
            };
            let place = *self.class_places.entry(key).or_insert(self.classes.len() as u32);
            by_state[state as usize] = place;
            if place as usize == self.classes.len() {
                let line = self.tariffs.line(key.tariff);
                let can_group = can_group(contract);
                let follows_balance = can_group && !contract.is_annuity();
                self.classes.push(Class { key, line, can_group, follows_balance, by_state });
            }
        }
        by_state[on_entry as usize]
    }

    /// Year `t` of some `classes` of one line.
    #[inline(always)]
    pub fn priced(&self, classes: [u32; LANES], t: usize, prices: &mut Prices) -> PricedYear {
        prices.year(
            &self.tariffs,
            by_lane(
                #[inline(always)]
                |lane| self.class(classes[lane]).key.tariff,
            ),
            t,
        )
    }

    /// The terms of the same.
    pub fn terms(&self, classes: [u32; LANES], t: usize, prices: &mut Prices) -> Terms {
        prices.terms(&self.tariffs, classes.map(|class| self.class(class).key.tariff), t)
    }

    /// 1 + the `year`'s return on the money of some `classes` that hold this `contract`. An annuity's
    /// is what its insurer earns.
    #[inline(always)]
    pub fn growth(&self, classes: [u32; LANES], contract: &Contract, year: MarketYear) -> Lanes {
        let design = self.design;
        let holder = |lane: usize| {
            let key = &self.class(classes[lane]).key;
            (
                usize::from(key.fund),
                year.t.wrapping_add_signed(key.age_at_start.into()),
                usize::from(key.sold_in),
            )
        };
        if contract.is_annuity() {
            return Lanes(std::array::from_fn(|lane| {
                let (fund, age, sold_in) = holder(lane);
                let yields = design.yields(fund, age, year.annuity_rates[sold_in]);
                1.0 + contract.earned(yields, design.market.annuity_rate.is_some())
            }));
        }
        Lanes::from_fn(
            #[inline(always)]
            |lane| {
                let (fund, age, _) = holder(lane);
                design.growth(fund, age, year.funds)
            },
        )
    }
}
