//! The classes that households hold, and where each part of a premium goes.
//!
//! A *class* is a tariff, a fund, and the mortality cohorts of those who are alive. Its households have
//! the same terms, returns and chances of death. A class is made when someone first buys it.

use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexSet;

use super::priced_path::PricedPaths;
use super::year::ModelPoint;
use crate::contract::{ByState, Contract, Holding, Leg, State};
use crate::population::{Cohorts, Design, Exits, Household};
use crate::pricing::{Prices, Tariffs};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Class {
    pub tariff: usize,
    /// The member's and the spouse's, for those who are alive.
    pub cohorts: [Option<usize>; 2],
    fund: usize,
    /// In a glide, the member's age in the study's first year. It sets the mix, even for a widow.
    age_at_start: isize,
}

/// The part of a premium that goes to one contract.
#[derive(Clone, Copy)]
pub struct Part {
    pub share: f64,
    /// Its class in each state.
    pub classes: ByState<u32>,
    pub is_pooled: bool,
    /// Whether it is among the first of its product to pay.
    pub pays_first: bool,
}

pub struct Catalogue<'a> {
    pub design: &'a Design,
    cohorts: [Cohorts; 2],
    pub tariffs: Tariffs<'a>,
    /// A split is solved as a followed retiree's is, but with credits taken to be fair.
    as_priced: PricedPaths<'a>,
    classes: IndexSet<Class, DefaultHashBuilder>,
    pub parts: Vec<Part>,
    /// By household and product: places in `parts`.
    offers: HashMap<(Household, u8), Range<u32>>,
}

impl<'a> Catalogue<'a> {
    pub fn new(design: &'a Design, cohorts: [Cohorts; 2]) -> Self {
        Self {
            design,
            cohorts,
            tariffs: Tariffs::new(design),
            as_priced: PricedPaths::new(design, design.mean_annuity_rate(), &[]),
            classes: IndexSet::default(),
            parts: Vec::new(),
            offers: HashMap::new(),
        }
    }

    pub fn class(&self, class: u32) -> &Class {
        &self.classes[class as usize]
    }

    /// Where a household's premium goes if it takes this `product`: places in [`parts`](Self::parts).
    #[inline]
    pub fn offer(&mut self, household: Household, product: usize) -> Range<usize> {
        let parts = match self.offers.get(&(household, product as u8)) {
            Some(parts) => parts.clone(),
            None => self.make_offer(household, product),
        };
        parts.start as usize..parts.end as usize
    }

    #[inline(never)]
    fn make_offer(&mut self, household: Household, product: usize) -> Range<u32> {
        let design = self.design;
        let mut legs = self.as_priced.solved(&design.products[product], design.buyer(household));
        legs.retain(|leg| leg.share > 0.0);
        let first_year = |leg: &Leg| leg.contract.first_year(household.profile.age.into());
        let earliest = legs.iter().map(first_year).min();
        let start = self.parts.len() as u32;
        for leg in &legs {
            let part = Part {
                share: leg.share,
                classes: self.classes_of(&leg.contract, household),
                is_pooled: leg.contract.is_tontine(),
                pays_first: Some(first_year(leg)) == earliest,
            };
            self.parts.push(part);
        }
        self.offers.insert((household, product as u8), start..self.parts.len() as u32);
        start..self.parts.len() as u32
    }

    /// Those of a household that holds this `contract`, by state.
    pub fn classes_of(&mut self, contract: &Contract, household: Household) -> ByState<u32> {
        let Household { profile, spouse, entry } = household;
        let [members, spouses] = self.cohorts;
        let member = members.place(profile, entry.into());
        let spouse = spouse.map(|spouse| spouses.place(spouse.profile(profile), entry.into()));
        let fund = usize::from(profile.fund);
        let age_at_start =
            self.design.glide(fund).map_or(0, |_| isize::from(profile.age) - entry as isize);
        let tariffs = self.tariffs.add(contract, self.design.buyer(household));
        State::ALL.map(|state| {
            let state = if spouse.is_some() { state } else { State::Member };
            let cohorts =
                [state.has_member().then_some(member), spouse.filter(|_| state.has_spouse())];
            let class = Class { tariff: tariffs[state as usize], cohorts, fund, age_at_start };
            self.classes.insert_full(class).0 as u32
        })
    }

    /// Sees that a class's terms in year `t` are among the `prices`.
    #[inline]
    pub fn price(&self, class: u32, t: usize, prices: &mut Prices) {
        prices.terms(&self.tariffs, self.class(class).tariff, t);
    }

    /// A class's model point in year `t`, once that is [priced](Self::price). `funds` has each one's
    /// 1 + return.
    #[inline]
    pub fn point<'p>(
        &'p self,
        class: u32,
        (t, prices, funds): (usize, &'p Prices, &[f64]),
        holding: Holding,
        exits: Exits,
    ) -> ModelPoint<'p> {
        let Class { tariff, fund, age_at_start, .. } = *self.class(class);
        ModelPoint {
            contract: self.tariffs.contract(tariff),
            terms: prices.known(tariff, t),
            holding,
            growth: self.design.growth(fund, t.wrapping_add_signed(age_at_start), funds),
            exits,
        }
    }
}
