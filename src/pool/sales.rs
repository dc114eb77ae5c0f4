//! Turning entrants into households that hold a product, at one run's prices.

use std::ops::Range;

use super::entrants::{Batch, Deaths};
use super::offers::{Held, Offer, Offers, Part};
use super::prices::CohortTerms;
use super::unpooled::{Schedule, UnpooledPrices};
use crate::contract::year::annuity_payout;
use crate::contract::{Contract, Fate, Product, State};
use crate::population::Design;
use crate::population::take_up::{LeastPension, TakeUp};
use crate::random::uniform;

/// A household, which goes by its member.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    /// Their place on the roster, if they come from it.
    pub listed: Option<usize>,
    pub offer: &'a Offer,
    pub premium: f64,
    pub entry: usize,
    pub deaths: Deaths,
    /// Places among the design's products: the one that they hold, and the one that they would
    /// with no tontine on offer, where the study asks that.
    pub product: usize,
    pub without_tontines: usize,
}

impl<'a> Member<'a> {
    #[inline(always)]
    pub fn parts(&self) -> &'a [Part] {
        self.offer.parts(self.product)
    }

    #[inline(always)]
    pub fn state_on_entry(&self) -> State {
        State::on_entry(self.offer.spouse.is_some())
    }

    /// From entry to the last death, or to the end of a study of so many `years`.
    #[inline(always)]
    pub fn years(&self, years: usize) -> Range<usize> {
        self.entry..years.min(self.deaths.last() + 1)
    }

    /// Each of those years, with who is alive as it opens, and how it ends.
    #[inline(always)]
    pub fn fates(&self, years: usize) -> impl Iterator<Item = (usize, State, Fate)> {
        let deaths = self.deaths;
        let mut state = self.state_on_entry();
        self.years(years).map(move |t| {
            let opening = state;
            let fate = deaths.fate(t);
            if let Fate::Survives(next) = fate {
                state = next;
            }
            (t, opening, fate)
        })
    }
}

/// The latest year's least premiums, by offer and product. Each is worked out when first needed.
#[derive(Default)]
pub struct LeastPremiums {
    year: usize,
    premiums: Vec<Option<f64>>,
}

impl LeastPremiums {
    #[inline(always)]
    fn get(&mut self, t: usize, place: usize, work_out: impl FnOnce() -> f64) -> f64 {
        if std::mem::replace(&mut self.year, t) != t {
            self.premiums.clear();
        }
        if self.premiums.len() <= place {
            self.premiums.resize(place + 1, None);
        }
        *self.premiums[place].get_or_insert_with(work_out)
    }
}

/// The offers, and all their prices.
#[derive(Clone, Copy)]
pub struct Sales<'a, 'run> {
    pub design: &'a Design,
    pub offers: &'a Offers,
    pub pooled: &'run CohortTerms,
    pub unpooled: &'run UnpooledPrices,
}

impl<'a, 'run> Sales<'a, 'run> {
    #[inline(always)]
    pub fn contract(&self, held: Held) -> &'a Contract {
        match held {
            Held::Pooled(cohort) => &self.offers.cohorts.all[cohort].contract,
            Held::Alone(tariff) => &self.offers.unpooled.all[tariff].sale.contract,
        }
    }

    #[inline(always)]
    pub fn schedule(&self, tariff: usize) -> &'run Schedule {
        self.unpooled.schedule(self.design, &self.offers.unpooled, tariff)
    }

    /// The reference pension that a unit of premium buys in year `t`, after commission.
    fn pension_rate(&self, offer: &Offer, product: usize, t: usize) -> f64 {
        let state = State::on_entry(offer.spouse.is_some());
        let of_part = |part: &Part| {
            let contract = self.contract(part.held);
            let terms = match part.held {
                Held::Pooled(cohort) => self.pooled.of(cohort, t, state),
                Held::Alone(tariff) => self.schedule(tariff).terms(t, state),
            };
            contract.charges.net(match contract.product {
                Product::Annuity { loading } => {
                    annuity_payout(part.share, loading, terms.pension_rate)
                }
                _ => part.share * terms.pension_rate,
            })
        };
        offer.parts(product).iter().filter(|part| part.pays_first).map(of_part).sum()
    }

    /// The least premium that buys a `product` in year `t`.
    pub fn least_premium(
        &self,
        least: LeastPension,
        offer: &Offer,
        product: usize,
        t: usize,
    ) -> f64 {
        least.pension / self.pension_rate(offer, product, t)
    }

    /// Gives the member their products, by a uniform `draw`.
    #[inline(always)]
    fn choose(&self, take_up: &TakeUp, member: &mut Member, draw: f64, known: &mut LeastPremiums) {
        let Member { offer, premium, entry, .. } = *member;
        let mut affordable = |wanted: usize| {
            let Some(least) = take_up.least[wanted] else { return wanted };
            let place = offer.number * take_up.least.len() + wanted;
            let needed =
                known.get(entry, place, || self.least_premium(least, offer, wanted, entry));
            if premium < needed { least.otherwise } else { wanted }
        };
        let (wanted, second_draw) = match member.listed.filter(|_| take_up.is_on_roster) {
            Some(place) => {
                member.product = self.design.roster.members[place].product.into();
                (member.product, draw)
            }
            None => {
                let picked = take_up.shares.pick(offer.profile.group, entry, draw);
                member.product = affordable(picked.0);
                picked
            }
        };
        member.without_tontines = match &take_up.without_tontines {
            Some(shares) if self.design.products[wanted].has_tontine() => {
                affordable(shares.pick(offer.profile.group, entry, second_draw).0)
            }
            _ => member.product,
        };
    }

    /// Hands `take` each household of a batch that joins in year `t`.
    #[inline(always)]
    pub fn each_member(
        &self,
        batch: &Batch,
        t: usize,
        known: &mut LeastPremiums,
        mut take: impl FnMut(&Member<'a>),
    ) {
        for (i, entrant) in batch.entrants().enumerate() {
            let offer = self.offers.of_class(entrant.class, entrant.spouse, t);
            let mut member = Member {
                listed: batch.listed.map(|first| first + i),
                offer,
                premium: entrant.premium,
                entry: t,
                deaths: entrant.deaths,
                product: offer.profile.option.into(),
                without_tontines: offer.profile.option.into(),
            };
            if let Some(take_up) = &self.design.take_up {
                self.choose(take_up, &mut member, uniform(batch.choice[i]), known);
            }
            take(&member);
        }
    }
}
