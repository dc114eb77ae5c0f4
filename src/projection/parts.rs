//! Dividing a premium into the [parts](PremiumPart) of an offer, when a kind of household first asks for it.

use std::ops::Range;

use super::catalogue::Catalogue;
use super::offers::{PremiumPart, SwitchOffer, Tie};
use crate::contract::{Leg, Owner, Split, State, annuitys_share};
use crate::lanes::LANES;
use crate::population::Household;
use crate::pricing::Prices;

impl Catalogue<'_> {
    /// Where the premium of an `owner` in a `household` goes if it buys this `product`: places among the parts.
    #[inline(always)]
    pub fn offer(&mut self, household: Household, owner: Owner, product: usize) -> Range<usize> {
        match self.offers.made[household.entry()][product][owner as usize].get(&household) {
            Some(parts) => parts.start as usize..parts.end as usize,
            None => self.make_offer(household, owner, product),
        }
    }

    #[cold]
    fn make_offer(&mut self, household: Household, owner: Owner, product: usize) -> Range<usize> {
        let parts = self.parts_of(&self.design.products[product].legs_of(owner), household);
        let places = self.offers.keep(parts);
        let made = &mut self.offers.made[household.entry()][product][owner as usize];
        made.insert(household, places.start as u32..places.end as u32);
        places
    }

    /// The parts of a premium that a `household` puts in some `legs`.
    fn parts_of(&mut self, legs: &[Leg], household: Household) -> Vec<PremiumPart> {
        let buyer = self.design.buyer(household);
        let legs = self.offers.as_priced.solved(legs, buyer);
        // A household in force may hold money in a leg that would get none today.
        let held = || (0..).zip(&legs).filter(|own| own.1.share > 0.0 || buyer.years_in_force > 0);
        let first_year = |leg: &Leg| leg.first_year(buyer.entry_ages());
        let earliest = held().map(|own| first_year(own.1)).min();
        let mut parts = Vec::new();
        for (place, leg) in held() {
            let switch = leg.switch_for(buyer.ages());
            if let Some((0, bought)) = switch {
                let bought = Vec::from_iter(bought.iter().map(|own| own.times(leg.share)));
                parts.extend(self.switched(&bought, household.later(0, buyer.state)));
                continue;
            }
            let is_in_study = |year: usize| household.entry() + year < self.design.years;
            let tontines = leg.purchases(buyer.ages()).filter(|own| own.1.is_tontine());
            let mut tontines = tontines.filter(|own| is_in_study(own.0));
            let switch = switch.filter(|own| is_in_study(own.0));
            let switch = switch.map(|(years, bought)| self.offer_switch(bought, household, years));
            parts.push(PremiumPart {
                owner: leg.contract.owner,
                leg: Some((place, legs.len() as u8)),
                share: leg.share,
                tie: None,
                class: self.class_until(switch, &leg.contract, household),
                pooled_from: tontines.clone().next().map(|own| (household.entry() + own.0) as u16),
                surrender: tontines.find_map(|own| own.1.surrender),
                pays_first: Some(first_year(leg)) == earliest,
            });
            if let (Split::OfFirstPayment(ratio), [.., temporal, annuity]) =
                (leg.split, &mut parts[..])
            {
                let (joint, classes) =
                    (temporal.share + annuity.share, [temporal.class, annuity.class]);
                [temporal.tie, annuity.tie] = [Some(Tie { ratio, joint, classes }); 2];
            }
        }
        parts
    }

    /// The same for `legs` that are bought by a switch, of which no roster states a holding.
    fn switched(&mut self, legs: &[Leg], household: Household) -> Vec<PremiumPart> {
        let parts = self.parts_of(legs, household).into_iter();
        parts.map(|part| PremiumPart { leg: None, ..part }).collect()
    }

    /// Offers some `legs` to a `household` so many `years` on, and returns that offer's place.
    fn offer_switch(&mut self, legs: &[Leg], household: Household, years: usize) -> u32 {
        let mut parts = State::ALL.map(|_| 0..0);
        for state in household.state_on_entry().and_later() {
            let bought = self.switched(legs, household.later(years, state));
            parts[state as usize] = self.offers.keep(bought);
        }
        self.offers.switches.push(SwitchOffer { year: household.entry() + years, parts });
        self.offers.switches.len() as u32 - 1
    }

    /// The switch that ends a `class`, if any does.
    #[inline(always)]
    pub fn switch(&self, class: u32) -> Option<&SwitchOffer> {
        self.class(class).key.switch.map(|place| &self.offers.switches[place as usize])
    }

    /// What the balances of a `class` in this `state` buy as year `t` opens. `None` unless they switch then.
    #[inline(always)]
    pub fn bought_in(&self, t: usize, class: u32, state: State) -> Option<&[PremiumPart]> {
        let switch = self.switch(class).filter(|switch| switch.year == t)?;
        Some(&self.offers.parts[switch.parts[state as usize].clone()])
    }

    /// A `part`'s share of a premium that is paid in year `t`.
    #[inline(always)]
    pub fn share(&self, part: &PremiumPart, t: usize, prices: &mut Prices) -> f64 {
        let Some(Tie { ratio, joint, classes }) = part.tie else { return part.share };
        let [temporal, annuity] = classes.map(|class| self.terms([class; LANES], t, prices));
        let share = annuitys_share(ratio, &temporal, &annuity)[0];
        joint * if part.class == classes[1] { share } else { 1.0 - share }
    }
}
