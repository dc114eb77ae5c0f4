//! The classes that households hold, and where each part of a premium goes.
//!
//! A *class* is a tariff, a fund, and the mortality cohorts of those who are alive. Its households have
//! the same terms, returns and chances of death. A class is made when someone first buys it.

use std::ops::Range;

use hashbrown::HashMap;

use super::grouping::can_group;
use super::priced_path::PricedPaths;
use crate::contract::{
    ByState, Contract, Leg, PricedYear, Split, State, Surrender, Terms, annuitys_share,
};
use crate::lanes::{LANES, Lanes, by_lane};
use crate::population::{Cohorts, Design, Household};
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
    /// In a glide, the member's age in the study's first year. It sets the mix, even for a widow.
    age_at_start: i16,
    /// An annuity's year of sale, which sets what its insurer earns.
    sold_in: u16,
}

pub struct Class {
    pub key: ClassKey,
    /// The line of the class's tariff: its contract and state.
    pub line: usize,
    pub can_group: bool,
    /// The class of its households in each state that they can reach.
    pub by_state: ByState<u32>,
}

/// A temporal withdrawal and the annuity that is a `ratio` of its first payment, with their `joint` share.
#[derive(Clone, Copy)]
struct Tie {
    ratio: f64,
    joint: f64,
    classes: [u32; 2],
}

/// The part of a premium that goes to one contract.
#[derive(Clone, Copy)]
pub struct PremiumPart {
    /// Its place among its product's legs, and how many they are.
    pub leg: (u8, u8),
    /// At the mean annuity rate. [`Catalogue::share`] has it at a run's.
    pub share: f64,
    tie: Option<Tie>,
    /// On entry.
    pub class: u32,
    pub is_pooled: bool,
    pub surrender: Option<Surrender>,
    /// Whether it is among the first of its product to pay.
    pub pays_first: bool,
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

pub struct Catalogue<'a> {
    pub design: &'a Design,
    cohorts: Cohorts,
    pub tariffs: Tariffs<'a>,
    /// A split is solved as a followed retiree's is, but with credits taken to be fair.
    as_priced: PricedPaths<'a>,
    classes: Vec<Class>,
    class_places: HashMap<ClassKey, u32>,
    pub parts: Vec<PremiumPart>,
    /// By year of entry, product and household: places in `parts`. A year's own maps are small enough to
    /// stay in the processor's cache.
    offers: Vec<Vec<HashMap<Household, Range<u32>>>>,
    /// For households in force: the 1 / F of the state pension's notional annuity when they retired.
    pub notional_rates: HashMap<Household, f64>,
}

impl<'a> Catalogue<'a> {
    pub fn new(design: &'a Design, cohorts: &Cohorts) -> Self {
        Self {
            design,
            cohorts: cohorts.clone(),
            // Books are summed line by line, so the order of lines must not depend on earlier runs.
            tariffs: Tariffs::new(
                design,
                design.contracts().copied().chain([COUNTED_IN]).collect(),
            ),
            as_priced: PricedPaths::new(design, design.mean_annuity_rate(), &[]),
            classes: Vec::new(),
            class_places: HashMap::new(),
            parts: Vec::new(),
            offers: vec![vec![HashMap::new(); design.products.len()]; design.years],
            notional_rates: HashMap::new(),
        }
    }

    #[inline(always)]
    pub fn class(&self, class: u32) -> &Class {
        &self.classes[class as usize]
    }

    /// Where a household's premium goes if it takes this `product`: places in [`parts`](Self::parts).
    #[inline(always)]
    pub fn offer(&mut self, household: Household, product: usize) -> Range<usize> {
        let parts = match self.offers[household.entry()][product].get(&household) {
            Some(parts) => parts.clone(),
            None => self.make_offer(household, product),
        };
        parts.start as usize..parts.end as usize
    }

    #[cold]
    fn make_offer(&mut self, household: Household, product: usize) -> Range<u32> {
        let design = self.design;
        let buyer = design.buyer(household);
        let legs = self.as_priced.solved(&design.products[product].legs, buyer);
        // A household in force may hold money in a leg that would get none today.
        let held = || (0..).zip(&legs).filter(|own| own.1.share > 0.0 || buyer.years_in_force > 0);
        let first_year = |leg: &Leg| leg.contract.first_year(buyer.entry_age());
        let earliest = held().map(|own| first_year(own.1)).min();
        let start = self.parts.len() as u32;
        for (place, leg) in held() {
            let part = PremiumPart {
                leg: (place, legs.len() as u8),
                share: leg.share,
                tie: None,
                class: self.class_on_entry(&leg.contract, household),
                is_pooled: leg.contract.is_tontine(),
                surrender: leg.contract.surrender,
                pays_first: Some(first_year(leg)) == earliest,
            };
            self.parts.push(part);
            if let (Split::OfFirstPayment(ratio), [.., temporal, annuity]) =
                (leg.split, &mut self.parts[..])
            {
                let (joint, classes) =
                    (temporal.share + annuity.share, [temporal.class, annuity.class]);
                [temporal.tie, annuity.tie] = [Some(Tie { ratio, joint, classes }); 2];
            }
        }
        self.offers[household.entry()][product].insert(household, start..self.parts.len() as u32);
        start..self.parts.len() as u32
    }

    /// A `part`'s share of a premium that is paid in year `t`.
    #[inline(always)]
    pub fn share(&self, part: &PremiumPart, t: usize, prices: &mut Prices) -> f64 {
        let Some(Tie { ratio, joint, classes }) = part.tie else { return part.share };
        let [temporal, annuity] = classes.map(|class| self.terms([class; LANES], t, prices));
        let share = annuitys_share(ratio, &temporal, &annuity)[0];
        joint * if part.class == classes[1] { share } else { 1.0 - share }
    }

    /// The class of a household that buys this `contract`. A couple's widowed classes are made with it.
    pub fn class_on_entry(&mut self, contract: &Contract, household: Household) -> u32 {
        let (profile, entry) = (household.profile(), household.entry());
        let people = self.design.people(household);
        let [member, spouse] = people.map(|own| Some(self.cohorts.place(own?, entry) as u32));
        let is_glide = self.design.is_glide(profile.fund.into());
        let tariffs = self.tariffs.add(contract, self.design.buyer(household));
        let sold_in = entry.saturating_sub(household.years_in_force().into());
        let mut by_state = [0; 3];
        // A couple's own class comes last, once those that it leads to are known.
        let on_entry = household.state_on_entry();
        let states = [State::Member, State::Spouse, State::Both].into_iter();
        for state in states.filter(|&state| state == on_entry || on_entry == State::Both) {
            let key = ClassKey {
                tariff: tariffs[state as usize],
                cohorts: [
                    member.filter(|_| state.has_member()),
                    spouse.filter(|_| state.has_spouse()),
                ],
                fund: profile.fund,
                age_at_start: if is_glide { i16::from(profile.age) - entry as i16 } else { 0 },
                sold_in: if contract.is_annuity() { sold_in as u16 } else { 0 },
            };
            let place = *self.class_places.entry(key).or_insert(self.classes.len() as u32);
            by_state[state as usize] = place;
            if place as usize == self.classes.len() {
                let line = self.tariffs.line(key.tariff);
                self.classes.push(Class { key, line, can_group: can_group(contract), by_state });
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
