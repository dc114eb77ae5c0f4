//! What each kind of household can buy in each year, and where each part of its premium then goes.

use hashbrown::HashMap;

use super::classes::Classes;
use super::cohorts::Cohorts;
use super::schedule::Sale;
use super::tariffs::Tariffs;
use crate::contract::year::net_growth;
use crate::contract::{Contract, Cover, Leg, Lives, PricedPath, Strategy};
use crate::population::{Design, Group, Profile, Spouse};

/// Where a contract's terms are found.
#[derive(Clone, Copy)]
pub enum Held {
    /// A tontine, in this cohort of the pool.
    Pooled(usize),
    /// A withdrawal or an annuity, on this one of [`Offers::unpooled`].
    Alone(usize),
}

/// The part of a premium that goes to one contract.
#[derive(Clone, Copy)]
pub struct Part {
    pub share: f64,
    pub held: Held,
    /// Whether it is among the first of its product to pay.
    pub pays_first: bool,
}

enum Parts {
    /// The usual case, kept at hand since every entrant looks it up.
    One(Part),
    /// Without [take-up](Design::take_up), it has the profile's own product alone.
    ByProduct(Vec<Vec<Part>>),
}

/// The products, as one kind of household meets them in its year of entry.
pub struct Offer {
    /// Counted from 0 in its year. Offers share one if they differ only in what pricing does not see.
    pub number: usize,
    pub profile: Profile,
    pub spouse: Option<Spouse>,
    /// The member's class and birth cohort, as [classes](super::classes) count them.
    pub class: usize,
    pub born: usize,
    parts: Parts,
    /// The tariff of the annuity that the state pension is tested on, where a census needs it.
    pub notional: Option<usize>,
    /// The cohort in which the infinite pool counts such households, whatever they hold.
    pub counted_in: usize,
}

impl Offer {
    #[inline(always)]
    pub fn parts(&self, product: usize) -> &[Part] {
        match &self.parts {
            Parts::One(part) => std::slice::from_ref(part),
            Parts::ByProduct(parts) => &parts[product.min(parts.len() - 1)],
        }
    }
}

pub struct Offers {
    classes: Classes,
    pub cohorts: Cohorts,
    pub unpooled: Tariffs,
    /// By year, and then by [`key`].
    years: Vec<HashMap<u64, Offer>>,
    /// Those of the latest year.
    numbers: HashMap<(Profile, Option<Spouse>), usize>,
}

/// A class and a spouse as one word, which is quick to look up.
#[inline(always)]
fn key(class: usize, spouse: Option<Spouse>) -> u64 {
    let spouse = spouse.map_or(0, |Spouse { sex, age }| (1 + sex as u64) << 8 | u64::from(age));
    (class as u64) << 16 | spouse
}

/// A product's legs for this household, split as a followed retiree's are: on the first table, at
/// the mean annuity rate. Credits are taken to be fair.
pub(super) fn solved_legs(
    design: &Design,
    product: &Strategy,
    profile: Profile,
    spouse: Option<Spouse>,
    t: usize,
) -> Vec<Leg> {
    if !product.legs.iter().any(|leg| leg.solved) {
        return product.legs.clone();
    }
    let rates = |profile, is_spouse| design.pricing_rates(design.life(profile, is_spouse, t));
    let member = rates(profile, false);
    let spouses = spouse.map_or(Vec::new(), |spouse| rates(spouse.profile(profile), true));
    let lives = Lives { age: profile.age.into(), member: &member, spouse: &spouses };
    product.solved(lives.age, member.len(), |contract, year| {
        let sale = Sale { contract, fund: profile.fund.into(), age: lives.age, first: t };
        let yields = |lived| sale.yields(design, lived, design.mean_annuity_rate());
        let cover = Cover { contract: &contract, lives };
        let path = PricedPath {
            contract: &contract,
            schedule: &cover.terms_in(0..year + 1, |lived| contract.accumulation(yields(lived))),
            is_couple: lives.is_couple(),
            net_growth: &|lived| {
                net_growth(1.0 + yields(lived).mean_return, contract.fee(design.fee))
            },
            credit_rate: &|q, _| design.sharing.fair_credit(q),
        };
        path.pension_in(year)
    })
}

impl Offers {
    /// Only the offers that someone can meet are made.
    pub fn new(design: &Design, classes: Classes, spouse_classes: Option<Classes>) -> Self {
        let mut offers = Self {
            classes,
            cohorts: Cohorts::new(classes, spouse_classes),
            unpooled: Tariffs::default(),
            years: Vec::new(),
            numbers: HashMap::new(),
        };
        let drawn = design.drawn_households();
        for t in 0..design.years {
            offers.years.push(HashMap::new());
            offers.numbers.clear();
            for &(profile, spouse, _) in drawn.iter().filter(|_| design.may_draw_in(t)) {
                offers.add(design, profile, spouse, t);
            }
            for member in &design.roster.members[design.roster.joining(t)] {
                offers.add(design, member.profile, member.spouse, t);
            }
        }
        offers
    }

    /// About how many bytes they take, found without making them.
    pub fn bytes(design: &Design) -> f64 {
        let drawn = design.drawn_households().len() * design.years;
        // Few rosters have more kinds of household than this.
        let listed = design.roster.members.len().min(1_000_000);
        let legs = design.products.iter().map(|product| 2 + product.legs.len());
        let parts = if design.take_up.is_some() { legs.sum() } else { 3 };
        (drawn + listed) as f64 * (2 * size_of::<Offer>() + parts * size_of::<Part>()) as f64
    }

    fn add(&mut self, design: &Design, profile: Profile, spouse: Option<Spouse>, t: usize) {
        let class = self.classes.place(profile, t).1;
        if self.years[t].contains_key(&key(class, spouse)) {
            return;
        }
        let products = match design.take_up {
            Some(_) => &design.products[..],
            None => &design.products[usize::from(profile.option)..][..1],
        };
        let parts = products.iter().map(|product| self.parts(design, product, profile, spouse, t));
        let parts: Vec<Vec<Part>> = parts.collect();
        let parts = match &parts[..] {
            [only] if only.len() == 1 => Parts::One(only[0]),
            _ => Parts::ByProduct(parts),
        };
        let notional = design.census.as_ref().and_then(|census| {
            let contract = census.state_pension?.notional_contract(design.benefits)?;
            Some(self.unpooled.add(design, contract, profile, spouse, t))
        });
        let counted_in = self.cohorts.add(design, profile, spouse, t);
        let born = class % self.classes.cohorts;
        let priced_alike = |group: &Group| {
            group.pricing_multiplier == design.groups[usize::from(profile.group)].pricing_multiplier
        };
        let first_alike = Profile {
            group: design.groups.iter().position(priced_alike).unwrap_or(0) as u8,
            ..profile
        };
        let next = self.numbers.len();
        let number = *self.numbers.entry((first_alike, spouse)).or_insert(next);
        let offer = Offer { number, profile, spouse, class, born, parts, notional, counted_in };
        self.years[t].insert(key(class, spouse), offer);
    }

    fn parts(
        &mut self,
        design: &Design,
        product: &Strategy,
        profile: Profile,
        spouse: Option<Spouse>,
        t: usize,
    ) -> Vec<Part> {
        if spouse.is_some() && product.has_money_back() {
            // It cannot be priced, and the scenario's checks see that no couple takes it.
            return Vec::new();
        }
        let mut legs = solved_legs(design, product, profile, spouse, t);
        legs.retain(|leg| leg.share > 0.0);
        let first_year = |leg: &Leg| leg.contract.first_year(profile.age.into());
        let earliest = legs.iter().map(first_year).min();
        let part = |leg: &Leg| Part {
            share: leg.share,
            held: self.held(design, leg.contract, profile, spouse, t),
            pays_first: Some(first_year(leg)) == earliest,
        };
        legs.iter().map(part).collect()
    }

    fn held(
        &mut self,
        design: &Design,
        contract: Contract,
        profile: Profile,
        spouse: Option<Spouse>,
        t: usize,
    ) -> Held {
        let option = match design.take_up {
            Some(_) => design.options.iter().position(|option| *option == contract),
            None => Some(profile.option.into()),
        };
        match option {
            Some(option) => {
                let profile = Profile { option: option as u8, ..profile };
                Held::Pooled(self.cohorts.add(design, profile, spouse, t))
            }
            None => Held::Alone(self.unpooled.add(design, contract, profile, spouse, t)),
        }
    }

    /// That of a household of this `class` in year `t`.
    #[inline(always)]
    pub fn of_class(&self, class: usize, spouse: Option<Spouse>, t: usize) -> &Offer {
        &self.years[t][&key(class, spouse)]
    }

    pub fn of(&self, profile: Profile, spouse: Option<Spouse>, t: usize) -> &Offer {
        self.of_class(self.classes.place(profile, t).1, spouse, t)
    }
}
