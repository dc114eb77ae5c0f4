//! Which product each entrant takes, at one run's prices.

use std::ops::Range;

use super::catalogue::Catalogue;
use crate::contract::{ByOwner, Owner, State};
use crate::population::take_up::{Instead, TakeUp};
use crate::population::{Design, Entrant, ExitYears, Household, Membership};
use crate::pricing::Prices;
use crate::random::uniform;

/// A household that has chosen. Its partners want the same product, but one may have too little to buy it.
#[derive(Clone, Copy)]
pub struct Member {
    pub entrant: Entrant,
    /// Places among the design's products: those that it holds, and those that it would with no tontine
    /// on offer, where the study asks that. A spouse with no pension repeats the member's.
    pub products: ByOwner<usize>,
    without_tontines: ByOwner<usize>,
}

impl Member {
    /// The same household with no tontine on offer. `None` if it would hold what it does.
    pub fn without_tontines(&self) -> Option<Self> {
        (self.products != self.without_tontines)
            .then_some(Self { products: self.without_tontines, ..*self })
    }

    /// Its time in the pool, which lasts until its last tontine ends. `None` if it has none.
    pub fn membership(&self, design: &Design) -> Option<Membership> {
        let household = self.entrant.household;
        let ages = household.ages(household.entry());
        let purchases = household.owners().flat_map(|owner| {
            // A product's own legs go by the member's place.
            let legs = design.products[self.products[owner as usize]].legs.iter();
            legs.flat_map(move |leg| leg.purchases([ages[owner as usize]; 2]))
        });
        purchases
            .filter(|(_, contract)| contract.is_tontine())
            .map(|(year, own)| self.entrant.membership(&own.surrender, household.entry() + year))
            .reduce(Membership::or)
    }

    /// Its exits from the study.
    pub fn exits(&self, design: &Design) -> ExitYears {
        self.entrant.exits_from_study(design, self.membership(design))
    }

    /// Each of its years in the study, with who is alive as it opens.
    pub fn states(&self, design: &Design) -> impl Iterator<Item = (usize, State)> + use<> {
        let (exits, household) = (self.exits(design), self.entrant.household);
        let years = household.entry()..design.years.min(exits.last() + 1);
        years.map(move |t| (t, exits.state_in(t, household.state_on_entry())))
    }
}

impl Catalogue<'_> {
    /// The first pension that a premium of 1 buys in an `offer` of year `t`.
    pub fn first_pension(&self, offer: Range<usize>, t: usize, prices: &mut Prices) -> f64 {
        let mut per_unit = 0.0;
        for part in self.offers.parts[offer].iter().filter(|part| part.pays_first) {
            let terms = prices.terms_of_one(&self.tariffs, self.class(part.class).key.tariff, t);
            let invested = self.share(part, t, prices) * terms.contract.invested_share();
            per_unit += terms.contract.charges.net(invested * terms.pension_rate[0]);
        }
        per_unit
    }

    /// The same for an `owner` in a `household` who buys a `product`, worked out once in a run.
    #[inline(always)]
    fn quote(
        &mut self,
        (household, owner): (Household, Owner),
        product: usize,
        prices: &mut Prices,
    ) -> f64 {
        let offer = self.offer(household, owner, product);
        if let Some(&Some(known)) = self.of_run.first_pensions.get(offer.start) {
            return known;
        }
        let pension = self.first_pension(offer.clone(), household.entry(), prices);
        self.of_run.first_pensions.resize(self.offers.parts.len(), None);
        *self.of_run.first_pensions[offer.start].insert(pension)
    }

    #[inline(always)]
    pub fn sell(&mut self, entrant: &Entrant, prices: &mut Prices) -> Member {
        let Some(take_up) = &self.design.take_up else {
            let products = [entrant.household.profile().option.into(); 2];
            return Member { entrant: *entrant, products, without_tontines: products };
        };
        let members = self.choose(take_up, (entrant, Owner::Member), prices);
        let spouses = match entrant.household.has_two_pensions() {
            true => self.choose(take_up, (entrant, Owner::Spouse), prices),
            false => members,
        };
        let [products, without_tontines] = [0, 1].map(|world| [members[world], spouses[world]]);
        Member { entrant: *entrant, products, without_tontines }
    }

    /// An `owner`'s product, and the one that they would take with no tontine on offer.
    fn choose(
        &mut self,
        take_up: &TakeUp,
        (entrant, owner): (&Entrant, Owner),
        prices: &mut Prices,
    ) -> [usize; 2] {
        let (Entrant { household, choice, .. }, premium) = (*entrant, entrant.premium_of(owner));
        let design = self.design;
        let (group, t) = (household.profile().group, household.entry());
        let mut affordable = |wanted: usize| match take_up.least[wanted] {
            Some(least)
                if premium < least.pension / self.quote((household, owner), wanted, prices) =>
            {
                least.otherwise
            }
            _ => wanted,
        };
        let listed = entrant.on_roster(design).filter(|_| take_up.is_on_roster);
        let (wanted, product, second_draw) = match listed {
            Some(listed) => {
                let named = listed.product.into();
                (named, named, uniform(choice))
            }
            None => {
                let (wanted, second_draw) = take_up.shares.pick(group, t, uniform(choice));
                (wanted, affordable(wanted), second_draw)
            }
        };
        match &take_up.without_tontines {
            Some(Instead { named, shares }) if design.products[wanted].has_tontine() => {
                let chosen = || shares.pick(group, t, second_draw).0;
                [product, affordable(named[wanted].unwrap_or_else(chosen))]
            }
            _ => [product; 2],
        }
    }
}
