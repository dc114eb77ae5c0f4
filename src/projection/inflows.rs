//! Who joins the infinite pool: the roster, and the model entrants who stand for those drawn.
//!
//! Whether a premium buys the least pension is judged at the mean annuity rate, once for all runs.

use indexmap::IndexMap;

use super::catalogue::{COUNTED_IN, Catalogue};
use crate::contract::{Holding, Owner};
use crate::population::{Household, Listed, Premium};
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
    pub listed: Vec<Inflow>,
}

/// Sums by kind of household and class.
struct Builder<'a, 'b> {
    catalogue: &'b mut Catalogue<'a>,
    prices: &'b mut Prices,
    sums: IndexMap<(Household, u32), (f64, f64, Holding)>,
}

impl Builder<'_, '_> {
    /// Each product that an `owner` may take, with the premium that it is expected to get.
    fn expected_premiums(
        &mut self,
        (household, owner): (Household, Owner),
        premium: Premium,
    ) -> Vec<(usize, f64)> {
        let Some(take_up) = &self.catalogue.design.take_up else {
            return vec![(household.profile().option.into(), premium.mean())];
        };
        let shares = take_up.shares.of(household.profile().group, household.entry());
        let mut premiums = Vec::new();
        for (product, &share) in shares.iter().enumerate().filter(|&(_, &share)| share > 0.0) {
            let Some(least) = take_up.least[product] else {
                premiums.push((product, share * premium.mean()));
                continue;
            };
            let offer = self.catalogue.offer(household, owner, product);
            let pension = self.catalogue.first_pension(offer, household.entry(), self.prices);
            let enough = premium.mean_from(least.pension / pension);
            premiums.push((product, share * enough));
            premiums.push((least.otherwise, share * (premium.mean() - enough)));
        }
        premiums
    }

    /// Adds `count` households, which may be `listed`.
    fn add(&mut self, household: Household, listed: Option<&Listed>, count: f64) {
        let design = self.catalogue.design;
        let has_chosen = design.take_up.as_ref().is_none_or(|take_up| take_up.is_on_roster);
        let mut premiums = Vec::new();
        for owner in household.owners() {
            let sure = listed.map(|own| Premium::Uniform { low: own.premium_of(owner), span: 0.0 });
            let premium = sure.unwrap_or(design.premium(household.profile_of(owner)));
            let bought = match listed.filter(|_| has_chosen) {
                Some(listed) => vec![(listed.product.into(), premium.mean())],
                None => self.expected_premiums((household, owner), premium),
            };
            premiums.extend(bought.into_iter().map(|(product, premium)| (owner, product, premium)));
        }
        let mut uncounted = count;
        if design.census.is_some() {
            // Every household makes room for an entrant when it dies, whatever it holds.
            let class = self.catalogue.class_on_entry(&COUNTED_IN, household);
            self.sums.entry((household, class)).or_default().0 += std::mem::take(&mut uncounted);
        }
        for (owner, product, premium) in premiums {
            let offer = self.catalogue.offer(household, owner, product);
            for part in
                self.catalogue.offers.parts[offer].iter().filter(|part| part.pooled_from.is_some())
            {
                let (households, money, in_force) =
                    self.sums.entry((household, part.class)).or_default();
                *households += std::mem::take(&mut uncounted);
                match listed.and_then(|own| self.catalogue.in_force(part, own, self.prices)) {
                    Some(held) => *in_force = in_force.zip(&held, |sum, more| sum + more),
                    None => *money += count * premium * part.share,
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
        Self { entrant, listed: builder.take() }
    }
}
