//! Who joins the infinite pool: the roster, the generations, and the model entrants who stand for those drawn.
//!
//! Whether a premium buys the least pension is judged at the mean annuity rate, once for all runs.

use indexmap::IndexMap;

use super::catalogue::{COUNTED_IN, Catalogue};
use crate::contract::{Holding, Owner};
use crate::population::take_up::Switching;
use crate::population::{Household, Listed, PensionsInPayment, Premium};
use crate::pricing::Prices;

/// Households of one kind, and the money that they put in one tontine, or in an account that will switch to one.
#[derive(Clone, Copy)]
pub struct Inflow {
    pub household: Household,
    pub class: u32,
    pub households: f64,
    /// New premiums, and what those who are in force already hold.
    pub money: f64,
    pub in_force: Holding,
}

/// The households that join in one year.
pub struct Inflows {
    /// One drawn entrant, spread over the kinds of household.
    pub entrant: Vec<Inflow>,
    /// The roster and the generations.
    pub listed: Vec<Inflow>,
}

/// Sums by kind of household and class.
struct Builder<'a, 'b> {
    catalogue: &'b mut Catalogue<'a>,
    prices: &'b mut Prices,
    sums: IndexMap<(Household, u32), (f64, f64, Holding)>,
}

impl Builder<'_, '_> {
    /// The part of the mean `premium` that is enough for the least pension of a `product`.
    fn enough_for(
        &mut self,
        product: usize,
        (household, owner): (Household, Owner),
        premium: Premium,
    ) -> f64 {
        let take_up = self.catalogue.design.take_up.as_ref();
        let Some(least) = take_up.and_then(|own| own.least[product]) else { return premium.mean() };
        let offer = self.catalogue.offer(household, owner, product);
        premium
            .mean_from(least.pension / self.catalogue.first_pension(offer, household, self.prices))
    }

    /// Each product that a `buyer` may take, with the premium that it is expected to get.
    fn expected_premiums(
        &mut self,
        buyer: (Household, Owner),
        premium: Premium,
    ) -> Vec<(usize, f64)> {
        let (profile, t) = (buyer.0.profile(), buyer.0.entry());
        let Some(take_up) = &self.catalogue.design.take_up else {
            return vec![(profile.option.into(), premium.mean())];
        };
        let mut premiums = Vec::new();
        for (product, &share) in
            take_up.shares.of(profile.group, t).iter().enumerate().filter(|own| *own.1 > 0.0)
        {
            let enough = self.enough_for(product, buyer, premium);
            premiums.push((product, share * enough));
            premiums.extend(
                take_up.least[product]
                    .map(|least| (least.otherwise, share * (premium.mean() - enough))),
            );
        }
        premiums
    }

    /// Takes in `count` owners in force who hold a `product` with this `balance`, as far as they switch from it.
    fn add_switchers(
        &mut self,
        (household, owner): (Household, Owner),
        product: usize,
        balance: Premium,
        count: f64,
    ) {
        let design = self.catalogue.design;
        let switching = design.take_up.as_ref().and_then(|own| own.switching);
        let may_switch =
            household.years_in_force() > 0 && design.products[product].is_programmed_withdrawal();
        let Some(Switching { share, to }) = switching.filter(|_| may_switch) else { return };
        let anew = (household.later(0, household.state_on_entry()), owner);
        let money = count * share * self.enough_for(to, anew, balance);
        self.add_money(anew, (to, money), None, &mut 0.0);
    }

    /// Takes in the `money` that a buyer puts in a `product`, or what a `listed` one holds there. The first
    /// class that it reaches gets the households that are still `uncounted`.
    fn add_money(
        &mut self,
        (household, owner): (Household, Owner),
        (product, money): (usize, f64),
        listed: Option<&Listed>,
        uncounted: &mut f64,
    ) {
        let offer = self.catalogue.offer(household, owner, product);
        for part in
            self.catalogue.offers.parts[offer].iter().filter(|part| part.pooled_from.is_some())
        {
            let (households, new, in_force) = self.sums.entry((household, part.class)).or_default();
            *households += std::mem::take(uncounted);
            match listed.and_then(|own| self.catalogue.in_force(part, own, self.prices)) {
                Some(held) => *in_force = in_force.zip(&held, |sum, more| sum + more),
                None => *new += money * part.share,
            }
        }
    }

    /// Counts in `count` households if there is a census, and returns how many are still to be counted.
    fn count(&mut self, household: Household, count: f64) -> f64 {
        if self.catalogue.design.census.is_none() {
            return count;
        }
        // Every household makes room for an entrant when it dies, whatever it holds.
        let class = self.catalogue.class_on_entry(&COUNTED_IN, household);
        self.sums.entry((household, class)).or_default().0 += count;
        0.0
    }

    /// Adds `count` households, which may be `listed`.
    fn add(&mut self, household: Household, listed: Option<&Listed>, count: f64) {
        let design = self.catalogue.design;
        let has_chosen = design.take_up.as_ref().is_none_or(|take_up| take_up.is_on_roster);
        let mut uncounted = self.count(household, count);
        for owner in household.owners() {
            let sure = listed.map(|own| Premium::Uniform { low: own.premium_of(owner), span: 0.0 });
            let premium = sure.unwrap_or(design.premium(household.profile_of(owner)));
            let bought = match listed.filter(|_| has_chosen) {
                Some(listed) => vec![(listed.product.into(), premium.mean())],
                None => self.expected_premiums((household, owner), premium),
            };
            for (product, money) in bought {
                self.add_money(
                    (household, owner),
                    (product, count * money),
                    listed,
                    &mut uncounted,
                );
                if money > 0.0 {
                    self.add_switchers(
                        (household, owner),
                        product,
                        premium,
                        count * money / premium.mean(),
                    );
                }
            }
        }
    }

    /// Adds `count` households of a generation.
    fn add_people(&mut self, household: Household, count: f64) {
        let design = self.catalogue.design;
        let PensionsInPayment { pensions, shares, empty } = &design.generations.in_payment;
        self.count(household, count);
        for owner in household.owners() {
            let (buyer, profile) = ((household, owner), household.profile_of(owner));
            let count = count * design.generations.chance_of_pension(household, profile.sex);
            if household.years_in_force() == 0 {
                for (product, money) in self.expected_premiums(buyer, design.premium(profile)) {
                    self.add_money(buyer, (product, count * money), None, &mut 0.0);
                }
                continue;
            }
            for (product, share) in shares.iter().enumerate().filter(|own| *own.1 > 0.0) {
                let offer = self.catalogue.offer(household, owner, product);
                let per_unit = self.catalogue.first_pension(offer, household, self.prices);
                if per_unit > 0.0 {
                    let balance = pensions[profile.sex as usize].times(1.0 / per_unit);
                    self.add_switchers(
                        buyer,
                        product,
                        balance,
                        count * share * (1.0 - empty[product]),
                    );
                }
            }
        }
    }

    fn take(&mut self) -> Vec<Inflow> {
        let inflow = |((household, class), (households, money, in_force))| Inflow {
            household,
            class,
            households,
            money,
            in_force,
        };
        self.sums.drain(..).map(inflow).collect()
    }
}

impl Inflows {
    /// The inflows of year `t`, at the `prices` that are typical.
    pub fn new(t: usize, catalogue: &mut Catalogue, prices: &mut Prices) -> Self {
        let design = catalogue.design;
        let mut builder = Builder { catalogue, prices, sums: IndexMap::new() };
        let may_draw = design.vacancies(1, t, 0.0) > 0.0;
        for (household, chance) in if may_draw { design.model_entrants(t) } else { Vec::new() } {
            builder.add(household, None, chance);
        }
        let entrant = builder.take();
        for member in &design.roster.members[design.roster.joining(t)] {
            builder.add(member.household(), Some(member), 1.0);
        }
        for (household, count) in design.generations_kinds(t) {
            builder.add_people(household, count);
        }
        Self { entrant, listed: builder.take() }
    }
}
