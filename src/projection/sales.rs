//! Which product each entrant takes, at one run's prices.

use std::ops::Range;

use super::catalogue::Catalogue;
use crate::contract::{ByOwner, Owner, State};
use crate::population::take_up::{Instead, Switching, TakeUp, pick};
use crate::population::{Design, Entrant, ExitYears, Household, Membership, Provision};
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
    /// Whether each leaves programmed withdrawal for their product as they enter the study.
    pub has_switched: ByOwner<bool>,
    /// Whether each asked for a product with a tontine in it, whatever they could buy.
    pub wants_tontine: ByOwner<bool>,
}

/// One owner's part of a [`Member`].
#[derive(Clone, Copy, Default)]
struct Choice {
    product: usize,
    without_tontines: usize,
    has_switched: bool,
    wants_tontine: bool,
    premium: f64,
}

impl Choice {
    fn keeping(product: usize, premium: f64) -> Self {
        Self { product, without_tontines: product, premium, ..Self::default() }
    }
}

impl Member {
    /// The same household with no tontine on offer. `None` if it would hold what it does.
    pub fn without_tontines(&self) -> Option<Self> {
        (self.products != self.without_tontines).then_some(Self {
            products: self.without_tontines,
            has_switched: [false; 2],
            ..*self
        })
    }

    /// The household as an `owner`'s product takes it. A switch is a new purchase.
    #[inline(always)]
    pub fn as_buyer(&self, owner: Owner) -> Household {
        let household = self.entrant.household;
        match self.has_switched[owner as usize] {
            true => household.later(0, household.state_on_entry()),
            false => household,
        }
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
    /// The first pension that a premium of 1 buys in an `offer` to a `household`. One in force has paid any loading.
    pub fn first_pension(
        &self,
        offer: Range<usize>,
        household: Household,
        prices: &mut Prices,
    ) -> f64 {
        let (t, mut per_unit) = (household.entry(), 0.0);
        for part in self.offers.parts[offer].iter().filter(|part| part.pays_first) {
            let terms = prices.terms_of_one(&self.tariffs, self.class(part.class).key.tariff, t);
            let is_new = household.years_in_force() == 0;
            let invested = self.share(part, t, prices)
                * if is_new { terms.contract.invested_share() } else { 1.0 };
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
        let pension = self.first_pension(offer.clone(), household, prices);
        self.of_run.first_pensions.resize(self.offers.parts.len(), None);
        *self.of_run.first_pensions[offer.start].insert(pension)
    }

    #[inline(always)]
    pub fn sell(&mut self, entrant: &Entrant, prices: &mut Prices) -> Member {
        let products = [entrant.household.profile().option.into(); 2];
        let (mut entrant, no) = (*entrant, [false; 2]);
        let Some(take_up) = &self.design.take_up else {
            return Member {
                entrant,
                products,
                without_tontines: products,
                has_switched: no,
                wants_tontine: no,
            };
        };
        let members = self.choose(take_up, (&entrant, Owner::Member), prices);
        let spouses = match entrant.household.has_two_pensions() {
            true => self.choose(take_up, (&entrant, Owner::Spouse), prices),
            false => Choice { premium: 0.0, ..members },
        };
        if entrant.provisions.iter().any(|own| matches!(own, Provision::Pension(_))) {
            entrant.set_premiums([members.premium, spouses.premium]);
        }
        Member {
            entrant,
            products: [members.product, spouses.product],
            without_tontines: [members.without_tontines, spouses.without_tontines],
            has_switched: [members.has_switched, spouses.has_switched],
            wants_tontine: [members.wants_tontine, spouses.wants_tontine],
        }
    }

    /// The product that an owner ends up with, who wants one for this `premium`.
    #[inline(always)]
    fn affordable(
        &mut self,
        take_up: &TakeUp,
        buyer: (Household, Owner),
        (wanted, premium): (usize, f64),
        prices: &mut Prices,
    ) -> usize {
        match take_up.least[wanted] {
            Some(least) if premium < least.pension / self.quote(buyer, wanted, prices) => {
                least.otherwise
            }
            _ => wanted,
        }
    }

    fn choose(
        &mut self,
        take_up: &TakeUp,
        (entrant, owner): (&Entrant, Owner),
        prices: &mut Prices,
    ) -> Choice {
        let (design, household, draw) = (self.design, entrant.household, uniform(entrant.choice));
        let (buyer, mut premium) = ((household, owner), entrant.premium_of(owner));
        let (group, t) = (household.profile().group, household.entry());
        let listed = entrant.on_roster(design).filter(|_| take_up.is_on_roster);
        let (wanted, product, second_draw) = match (entrant.provisions[owner as usize], listed) {
            (Provision::NoPension, _) => {
                return Choice::keeping(take_up.no_pension.unwrap_or(0), 0.0);
            }
            (Provision::Pension(pension), _) => {
                let (held, second_draw) = pick(&design.generations.in_payment.shares, draw);
                let per_unit = self.quote(buyer, held, prices);
                premium = if per_unit > 0.0 { f64::from(pension) / per_unit } else { 0.0 };
                (held, held, second_draw)
            }
            (Provision::Savings, Some(listed)) => {
                (listed.product.into(), listed.product.into(), draw)
            }
            (Provision::Savings, None) => {
                let (wanted, second_draw) = pick(take_up.shares.of(group, t), draw);
                (wanted, self.affordable(take_up, buyer, (wanted, premium), prices), second_draw)
            }
        };
        let mut choice = Choice {
            wants_tontine: take_up.has_tontine[wanted],
            ..Choice::keeping(product, premium)
        };
        if choice.wants_tontine {
            if let Some(Instead { named, shares }) = &take_up.without_tontines {
                let instead =
                    named[wanted].unwrap_or_else(|| pick(shares.of(group, t), second_draw).0);
                choice.without_tontines =
                    self.affordable(take_up, buyer, (instead, premium), prices);
            }
        } else if let Some(Switching { share, to }) = take_up.switching
            && household.years_in_force() > 0
            && second_draw < share
            && design.products[product].is_programmed_withdrawal()
        {
            let anew = (household.later(0, household.state_on_entry()), owner);
            choice.wants_tontine = true;
            choice.has_switched =
                premium > 0.0 && self.affordable(take_up, anew, (to, premium), prices) == to;
            choice.product = if choice.has_switched { to } else { product };
        }
        choice
    }
}
