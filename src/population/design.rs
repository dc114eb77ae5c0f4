//! A pool as its scenario describes it, already checked.

use std::ops::RangeInclusive;
use std::sync::Arc;

use itertools::iproduct;

use super::take_up::TakeUp;
use super::{Listed, Premium, Profile, Roster, Spouse};
use crate::contract::{
    Benefits, Charges, Contract, DeathBenefit, Sharing, StatePension, Strategy, Yields,
};
use crate::market::{Glide, Market};
use crate::mortality::revision::{Life, Revision};
use crate::mortality::{Basis, Sex};

/// A mortality group, such as an income level.
#[derive(Clone, Debug)]
pub struct Group {
    pub name: String,
    pub share: f64,
    /// By the member's sex.
    pub premiums: [Premium; 2],
    /// What the true q is multiplied by.
    pub multiplier: f64,
    pub pricing_multiplier: f64,
}

/// The chances of each trait among drawn entrants, all independent.
#[derive(Clone, Debug)]
pub struct Entrants {
    pub female_share: f64,
    pub ages: [RangeInclusive<u32>; 2],
    pub funds: Vec<f64>,
    pub options: Vec<f64>,
    /// By the member's sex: the share who have a spouse, and the spouse's age less the member's.
    pub married: [f64; 2],
    pub age_gaps: [RangeInclusive<i32>; 2],
}

/// How the spouse of a member of one sex is drawn.
#[derive(Clone, Copy)]
pub struct Marriage {
    married: f64,
    /// How many age gaps there are.
    gaps: f64,
}

impl Marriage {
    /// The [choice](Entrants::choices_of_spouse) that a uniform `draw` makes.
    #[inline(always)]
    pub fn choose(self, draw: f64) -> usize {
        let gap = (draw / self.married * self.gaps) as u32 as usize;
        std::hint::select_unpredictable(draw < self.married, 1 + gap, 0)
    }
}

impl Entrants {
    pub fn marriage(&self, sex: Sex) -> Marriage {
        let gaps = self.age_gaps[sex as usize].clone().count() as f64;
        Marriage { married: self.married[sex as usize], gaps }
    }

    /// The chance of each choice that a member has: no spouse, and then one of each age gap.
    pub fn choices_of_spouse(&self, sex: Sex) -> impl Iterator<Item = f64> {
        let Marriage { married, gaps } = self.marriage(sex);
        std::iter::once(1.0 - married).chain(std::iter::repeat_n(married / gaps, gaps as usize))
    }

    pub fn chosen_spouse(&self, member: Profile, choice: usize) -> Option<Spouse> {
        let gap = self.age_gaps[member.sex as usize].start() + choice.checked_sub(1)? as i32;
        Some(Spouse { sex: member.sex.other(), age: (i32::from(member.age) + gap).max(0) as u8 })
    }

    /// The spouse of a drawn member, or none, from a uniform `draw`.
    pub fn spouse(&self, member: Profile, draw: f64) -> Option<Spouse> {
        self.chosen_spouse(member, self.marriage(member.sex).choose(draw))
    }

    /// Each that a drawn member can have, with its chance.
    pub fn spouses(&self, member: Profile) -> impl Iterator<Item = (Option<Spouse>, f64)> {
        let choices = self.choices_of_spouse(member.sex).enumerate();
        let possible = choices.filter(|&(_, chance)| chance > 0.0);
        possible.map(move |(choice, chance)| (self.chosen_spouse(member, choice), chance))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Enrolment {
    /// One entrant for each death.
    Constant,
    /// So many in each year from the second on.
    Yearly(Vec<f64>),
    Closed,
}

impl Enrolment {
    /// The entrants of the first later year that has any, where their number is set.
    pub fn yearly_entrants(&self) -> Option<f64> {
        let Self::Yearly(later) = self else { return None };
        later.iter().copied().find(|&entrants| entrants > 0.0)
    }

    /// The same with so many [yearly entrants](Self::yearly_entrants), and other years in proportion.
    pub fn scaled_to(&self, entrants: usize) -> Self {
        match (self, self.yearly_entrants()) {
            (Self::Yearly(later), Some(first)) => Self::Yearly(
                later.iter().map(|own| (own * entrants as f64 / first).round()).collect(),
            ),
            _ => self.clone(),
        }
    }
}

/// How a census judges households' incomes.
#[derive(Clone, Copy, Debug)]
pub struct Incomes {
    pub state_pension: Option<StatePension>,
    /// Money a year, for one person.
    pub poverty_line: Option<f64>,
    /// What a couple needs, against one person.
    pub equivalence_scale: f64,
}

#[derive(Clone, Debug)]
pub struct Design {
    pub start_year: i32,
    pub years: usize,
    pub seed: u64,
    /// The households that are simulated in the first year, and how many each stands for.
    pub size: usize,
    pub represents: f64,
    pub fee: f64,
    pub sharing: Sharing,
    pub enrolment: Enrolment,
    pub basis: Basis,
    /// The spouses' tables, under the members' shocks.
    pub spouse_basis: Basis,
    /// `None` where the pricing tables never change.
    pub revision: Option<Arc<Revision>>,
    /// What every contract pays, unless it says otherwise.
    pub benefits: Benefits,
    pub market: Market,
    /// The expected return of each of the market's funds, before the fee.
    pub mean_returns: Vec<f64>,
    /// The names of all that members can hold: the market's funds, and then the `glides`.
    pub funds: Vec<String>,
    pub glides: Vec<Glide>,
    pub groups: Vec<Group>,
    /// All that a household can hold, and the tontines among them, which the pool holds.
    pub products: Vec<Strategy>,
    pub options: Vec<Contract>,
    /// `None` where each product is one tontine, and every entrant draws it by the same shares. A
    /// profile's `option` is then a place in both lists. With take-up, entrants' is always 0.
    pub take_up: Option<TakeUp>,
    /// `None` unless the whole population is counted.
    pub census: Option<Incomes>,
    pub entrants: Entrants,
    /// Empty where every member is drawn.
    pub roster: Roster,
}

impl Design {
    pub fn has_roster(&self) -> bool {
        !self.roster.members.is_empty()
    }

    pub fn has_couples(&self) -> bool {
        let Entrants { female_share, married: [men, women], .. } = self.entrants;
        let draws_couples = (1.0 - female_share) * men + female_share * women > 0.0;
        (draws_couples && self.draws_members()) || self.roster.has_couples()
    }

    /// Whether any member can have a spouse of this sex.
    pub fn has_spouses_of(&self, sex: Sex) -> bool {
        let is_listed = |member: &Listed| member.spouse.is_some_and(|spouse| spouse.sex == sex);
        (self.draws_members() && self.entrants.married[sex.other() as usize] > 0.0)
            || (self.roster.has_couples() && self.roster.members.iter().any(is_listed))
    }

    pub fn has_annuities(&self) -> bool {
        self.products.iter().flat_map(|product| &product.legs).any(|leg| leg.contract.is_annuity())
    }

    /// Whether all of a [class](super::classes) move alike, and each death forfeits the whole balance.
    pub fn moves_by_class(&self) -> bool {
        let is_alike = |contract: &Contract| {
            !contract.counts_from_entry()
                && contract.benefits.on_death == DeathBenefit::None
                && contract.charges == Charges::USUAL
                && !contract.is_smoothed()
        };
        self.census.is_none()
            && self.take_up.is_none()
            && !self.has_couples()
            && self.options.iter().all(is_alike)
    }

    /// Whether twice a balance always has twice the pension, credit and death benefit, and every
    /// household holds one tontine. Households of one class then move alike.
    pub fn is_linear(&self) -> bool {
        self.census.is_none()
            && self.take_up.is_none()
            && self.sharing.is_linear()
            && self.options.iter().all(Contract::is_linear)
    }

    /// Whether it [moves by class](Self::moves_by_class), and every pension is paid yearly.
    pub fn is_plain(&self) -> bool {
        self.moves_by_class() && self.options.iter().all(Contract::is_plain)
    }

    /// Whether any member is drawn, and not on the roster.
    pub fn draws_members(&self) -> bool {
        let later = match &self.enrolment {
            Enrolment::Constant => true,
            Enrolment::Yearly(later) => later.iter().any(|&entrants| entrants > 0.0),
            Enrolment::Closed => false,
        };
        !self.has_roster() || (later && self.years > 1)
    }

    pub fn mean_annuity_rate(&self) -> f64 {
        self.market.annuity_rate.map_or(0.0, |rate| rate.mean)
    }

    /// The first year's where it is known, or else the mean. `None` for a market that has none.
    pub fn first_annuity_rate(&self) -> Option<f64> {
        self.market.annuity_rate.map(|rate| rate.first.unwrap_or(rate.mean))
    }

    /// Someone with this profile in year `first`, as a tontine prices them.
    pub fn life(&self, profile: Profile, is_spouse: bool, first: usize) -> Life {
        let multiplier = self.groups[usize::from(profile.group)].pricing_multiplier;
        Life {
            is_spouse,
            sex: profile.sex,
            age: profile.age.into(),
            first,
            multiplier,
            is_pooled: true,
        }
    }

    /// Their q on the first pricing table, for each year to the last age.
    pub fn pricing_rates(
        &self,
        Life { is_spouse, sex, age, first, multiplier, .. }: Life,
    ) -> Vec<f64> {
        let basis = if is_spouse { &self.spouse_basis } else { &self.basis };
        basis.pricing_rates(sex, multiplier, age, self.start_year + first as i32)
    }

    pub fn glide(&self, fund: usize) -> Option<&Glide> {
        self.glides.get(fund.checked_sub(self.market.funds.len())?)
    }

    /// What the rate of a member of this age, in this fund, can depend on.
    pub fn yields(&self, fund: usize, age: usize, annuity_rate: f64) -> Yields {
        let mean_return = match self.glide(fund) {
            Some(glide) => glide.mean_return(age),
            None => self.mean_returns[fund],
        };
        Yields { mean_return, fee: self.fee, annuity_rate }
    }

    /// No year of a pool of this size has more that are drawn.
    pub fn most_households(&self, size: usize) -> f64 {
        size as f64 + (1..self.years).map(|t| self.vacancies(size, t, size as f64)).sum::<f64>()
    }

    /// About the most tontine accounts that any year of a pool of this size has.
    pub fn most_accounts(&self, size: usize) -> f64 {
        let tontines = |product: &Strategy| {
            product.legs.iter().filter(|leg| leg.contract.is_tontine()).count() as f64
        };
        let of_entrant = |(group, t): (usize, usize)| {
            let wanted = self.wanted_shares(group as u8, t).iter().zip(&self.products);
            wanted.map(|(share, product)| share * tontines(product)).sum()
        };
        let each =
            iproduct!(0..self.groups.len(), 0..self.years).map(of_entrant).fold(0.0, f64::max);
        self.most_households(size) * each + self.roster.members.len() as f64
    }

    /// How many entrants to draw in year `t`, when `members` are in or join from the roster.
    pub fn vacancies(&self, size: usize, t: usize, members: f64) -> f64 {
        match &self.enrolment {
            Enrolment::Yearly(later) if t > 0 => later[t - 1],
            Enrolment::Closed if t > 0 => 0.0,
            _ => (size as f64 - members).max(0.0),
        }
    }

    /// Every profile that a drawn entrant can have, with its chance.
    pub fn profiles(&self) -> Vec<(Profile, f64)> {
        let mut profiles = Vec::new();
        if self.has_roster() && self.enrolment == Enrolment::Closed {
            return profiles;
        }
        let Entrants { female_share, ages, funds, options, .. } = &self.entrants;
        for (sex, share) in Sex::BOTH.into_iter().zip([1.0 - female_share, *female_share]) {
            let ages = ages[sex as usize].clone();
            let by_age = share / ages.clone().count() as f64;
            for (group, by_group) in (0..).zip(self.groups.iter().map(|group| group.share)) {
                for age in ages.clone().map(|age| age as u8) {
                    for (fund, by_fund) in (0..).zip(funds) {
                        for (option, by_option) in (0..).zip(options) {
                            let chance = by_age * by_group * by_fund * by_option;
                            profiles.push((Profile { sex, age, fund, option, group }, chance));
                        }
                    }
                }
            }
        }
        profiles.retain(|profile| profile.1 > 0.0);
        profiles
    }

    /// The same with every spouse, or none, that each can have. It is empty if nobody is drawn.
    pub fn drawn_households(&self) -> Vec<(Profile, Option<Spouse>, f64)> {
        let profiles = if self.draws_members() { self.profiles() } else { Vec::new() };
        let with_spouses = |(profile, by_profile): (Profile, f64)| {
            let spouses = self.entrants.spouses(profile);
            spouses.map(move |(spouse, by_spouse)| (profile, spouse, by_profile * by_spouse))
        };
        profiles.into_iter().flat_map(with_spouses).collect()
    }

    pub fn may_draw_in(&self, t: usize) -> bool {
        self.vacancies(1, t, 0.0) > 0.0
    }

    /// Each product's share of drawn entrants in year `t`, before any least pension turns them away.
    pub fn wanted_shares(&self, group: u8, t: usize) -> &[f64] {
        self.take_up.as_ref().map_or(&self.entrants.options, |take_up| take_up.shares.of(group, t))
    }

    /// How the balances of drawn entrants with this profile are spread.
    pub fn premium(&self, profile: Profile) -> Premium {
        self.groups[usize::from(profile.group)].premiums[profile.sex as usize]
    }

    /// Many even quantiles of drawn entrants' balances.
    pub fn entrant_premiums(&self) -> Vec<f64> {
        let women = self.entrants.female_share;
        let mut premiums = Vec::new();
        for group in &self.groups {
            let by_sex = match group.premiums {
                [male, female] if male == female => vec![(male, 1.0)],
                [male, female] => vec![(male, 1.0 - women), (female, women)],
            };
            for (premium, share) in by_sex {
                let count = (50_000.0 * group.share * share).round() as usize;
                premiums
                    .extend((0..count).map(|i| premium.quantile((i as f32 + 0.5) / count as f32)));
            }
        }
        premiums
    }
}
