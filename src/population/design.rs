//! A pool as its scenario describes it, already checked.

use std::sync::Arc;

use super::model_entrants;
use super::take_up::TakeUp;
use super::{Entrants, Generations, Household, Listed, Person, Premium, Profile, Roster, Spouse};
use crate::contract::{
    Benefits, Charges, Contract, DeathBenefit, Payments, PoolRules, Sharing, SocialInsurance,
    StatePension, Strategy, representative,
};
use crate::dated::Dated;
use crate::market::{Glide, Market};
use crate::mortality::revision::{Life, Revision};
use crate::mortality::{Bases, BasisId, Sex};
use crate::pricing::{Buyer, PricingBasis};
use crate::sampling::Sampling;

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
    /// The tables that its members die by, and those that they are priced on. Spouses keep the usual ones.
    pub basis: BasisId,
    pub pricing_basis: BasisId,
}

impl Group {
    pub fn has_own_tables(&self) -> bool {
        self.basis != BasisId::MEMBERS
    }

    /// Whether it is priced on another mortality than its own.
    pub fn is_mispriced(&self) -> bool {
        (self.multiplier, self.basis) != (self.pricing_multiplier, self.pricing_basis)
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

/// The share of those who are old enough that a state pension reaches, with what [ranks](Self::rank) them.
#[derive(Clone, Debug)]
pub struct Coverage {
    pub(super) share: f64,
    pub(super) from_age: u32,
    pub(super) equivalence_scale: f64,
    /// By sex and age: the pension that a balance of 1 buys.
    pub(super) pension_rates: [Vec<f64>; 2],
}

/// How a census judges households' incomes.
#[derive(Clone, Debug)]
pub struct Incomes {
    pub state_pension: Option<Dated<StatePension>>,
    /// `None` where it reaches everyone who is old enough.
    pub coverage: Option<Coverage>,
    /// The years, counted from the first, in which the spread of incomes is recorded.
    pub key_years: Vec<usize>,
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
    pub sampling: Sampling,
    /// The households that are simulated in the first year, and how many each stands for.
    pub size: usize,
    pub represents: f64,
    pub fee: f64,
    pub sharing: Sharing,
    pub enrolment: Enrolment,
    pub bases: Bases,
    /// `None` where the pricing tables never change.
    pub revision: Option<Arc<Revision>>,
    /// What every contract pays, unless it says otherwise.
    pub benefits: Benefits,
    pub social_insurance: Option<SocialInsurance>,
    pub market: Market,
    /// The expected return of each of the market's funds, before the fee.
    pub mean_returns: Vec<f64>,
    /// The names of all that members can hold: the market's funds, and then the `glides`.
    pub funds: Vec<String>,
    pub glides: Vec<Glide>,
    pub groups: Vec<Group>,
    /// All that a household can hold.
    pub products: Vec<Strategy>,
    /// `None` where each product is one tontine, and every entrant draws it by the same shares. A
    /// profile's `option` is then its product. With take-up, `option` is always 0.
    pub take_up: Option<TakeUp>,
    /// `None` unless the whole population is counted.
    pub census: Option<Incomes>,
    pub entrants: Entrants,
    /// Empty unless some of the population is counted in people.
    pub generations: Generations,
    /// Empty where every member is drawn.
    pub roster: Roster,
}

impl Design {
    pub fn has_roster(&self) -> bool {
        !self.roster.members.is_empty()
    }

    #[inline(always)]
    pub fn coverage(&self) -> Option<&Coverage> {
        self.census.as_ref()?.coverage.as_ref()
    }

    pub fn has_couples(&self) -> bool {
        let Entrants { female_share, married: [men, women], .. } = self.entrants;
        let draws_couples = (1.0 - female_share) * men + female_share * women > 0.0;
        (draws_couples && self.draws_members())
            || self.roster.has_couples()
            || self.generations.has_couples()
    }

    /// Whether any drawn spouse has a pension of their own.
    pub fn draws_two_pensions(&self) -> bool {
        let Entrants { married, spouse_is_member, .. } = self.entrants;
        self.draws_members() && (0..2).any(|sex| married[sex] * spouse_is_member[sex] > 0.0)
    }

    pub fn has_two_pensions(&self) -> bool {
        self.draws_two_pensions()
            || self.roster.has_two_pensions()
            || self.generations.has_couples()
    }

    /// Whether any member can have a spouse of this sex.
    pub fn has_spouses_of(&self, sex: Sex) -> bool {
        let is_listed = |member: &Listed| member.spouse.is_some_and(|spouse| spouse.sex == sex);
        (self.draws_members() && self.entrants.married[sex.other() as usize] > 0.0)
            || self.generations.has_couples()
            || (self.roster.has_couples() && self.roster.members.iter().any(is_listed))
    }

    /// The contracts of all the products.
    pub fn contracts(&self) -> impl Iterator<Item = &Contract> {
        self.products.iter().flat_map(Strategy::contracts)
    }

    pub fn tontines(&self) -> impl Iterator<Item = &Contract> {
        self.contracts().filter(|contract| contract.is_tontine())
    }

    pub fn has_surrenders(&self) -> bool {
        self.contracts().any(|contract| contract.surrender.is_some())
    }

    /// Whether its members are single, and hold tontines that go by age alone, with no death benefit,
    /// charges or smoothing.
    pub fn has_plain_members(&self) -> bool {
        let is_plain = |contract: &Contract| {
            !contract.counts_from_entry()
                && contract.benefits.on_death == DeathBenefit::None
                && contract.charges == Charges::USUAL
                && !contract.is_smoothed()
        };
        self.census.is_none()
            && self.take_up.is_none()
            && !self.has_couples()
            && self.contracts().all(is_plain)
    }

    /// Whether they are also paid yearly, and stay for life. The results then have fewer columns.
    pub fn is_plain(&self) -> bool {
        self.has_plain_members()
            && self.benefits.payments == Payments::Yearly
            && !self.has_surrenders()
    }

    /// How many households of year `t` are on the roster or of a generation. The rest are drawn as households.
    pub fn counted_households(&self, t: usize) -> usize {
        self.roster.joining(t).len() + self.generations.households(t)
    }

    /// Whether any member is drawn as a household.
    pub fn draws_members(&self) -> bool {
        let later = match &self.enrolment {
            Enrolment::Constant => true,
            Enrolment::Yearly(later) => later.iter().any(|&entrants| entrants > 0.0),
            Enrolment::Closed => false,
        };
        (!self.has_roster() && self.size > self.counted_households(0)) || (later && self.years > 1)
    }

    pub fn mean_annuity_rate(&self) -> f64 {
        self.market.annuity_rate.as_ref().map_or(0.0, |rate| rate.mean)
    }

    /// The mean annuity rate. In a market that has none, the lowest expected return is the nearest
    /// thing to a riskless rate.
    pub fn riskless_rate(&self) -> f64 {
        let lowest = self.mean_returns.iter().copied().fold(f64::MAX, f64::min);
        self.market.annuity_rate.as_ref().map_or(lowest, |rate| rate.mean)
    }

    /// The first year's where it is known, or else the mean. `None` for a market that has none.
    pub fn first_annuity_rate(&self) -> Option<f64> {
        self.market.annuity_rate.as_ref().map(|rate| rate.known_in(0).unwrap_or(rate.mean))
    }

    /// The group in which a spouse from this `group` can be listed as a member. It is another where that has
    /// tables of its own, which are not the spouse's.
    pub fn survivors_group(&self, group: u8) -> Option<usize> {
        let own = &self.groups[usize::from(group)];
        let usual = (0..self.groups.len()).filter(|&place| !self.groups[place].has_own_tables());
        usual.min_by_key(|&place| {
            (
                place != usize::from(group),
                self.groups[place].pricing_multiplier != own.pricing_multiplier,
            )
        })
    }

    /// A member with this `profile`, as a life.
    pub fn member(&self, profile: Profile) -> Person {
        let basis = self.groups[usize::from(profile.group)].basis;
        Person { profile: Profile { fund: 0, option: 0, ..profile }, basis }
    }

    /// The `spouse` of such a member.
    pub fn spouse(&self, member: Profile, Spouse { sex, age, has_pension }: Spouse) -> Person {
        let profile = Profile { sex, age, ..self.member(member).profile };
        Person { profile, basis: if has_pension { BasisId::MEMBERS } else { BasisId::SPOUSES } }
    }

    /// A household's member and spouse, for those who enter the study alive.
    pub fn people(&self, household: Household) -> [Option<Person>; 2] {
        let (profile, state) = (household.profile(), household.state_on_entry());
        let spouse = household.spouse().filter(|_| state.has_spouse());
        [
            state.has_member().then(|| self.member(profile)),
            spouse.map(|own| self.spouse(profile, own)),
        ]
    }

    /// A person in year `first`, as a tontine prices them.
    pub fn life(&self, Person { profile, basis }: Person, first: usize) -> Life {
        let group = &self.groups[usize::from(profile.group)];
        Life {
            basis: if basis == group.basis { group.pricing_basis } else { basis },
            sex: profile.sex,
            age: profile.age.into(),
            first,
            multiplier: group.pricing_multiplier,
            is_pooled: true,
        }
    }

    /// A household on entry, as pricing sees it.
    pub fn buyer(&self, household: Household) -> Buyer {
        let (profile, entry) = (household.profile(), household.entry());
        Buyer {
            member: self.life(self.member(profile), entry),
            spouse: household.spouse().map(|own| self.life(self.spouse(profile, own), entry)),
            state: household.state_on_entry(),
            years_in_force: household.years_in_force().into(),
            fund: profile.fund.into(),
            outlook: 0,
        }
    }

    pub fn glide(&self, fund: usize) -> Option<&Glide> {
        self.glides.get(fund.checked_sub(self.market.funds.len())?)
    }

    /// 1 + the return of a member of this age, from that of each of the market's `funds`.
    #[inline(always)]
    pub fn growth(&self, fund: usize, age: usize, funds: &[f64]) -> f64 {
        match funds.get(fund) {
            Some(&growth) => growth,
            None => self.glides[fund - funds.len()].growth(age, funds),
        }
    }

    /// No year of a pool of this size has more that are drawn.
    pub fn most_households(&self, size: usize) -> f64 {
        let joining =
            |t| self.vacancies(size, t, size as f64) + self.generations.households(t) as f64;
        size as f64 + (1..self.years).map(joining).sum::<f64>()
    }

    /// How many entrants to draw in year `t`, when `members` are in or are [counted](Self::counted_households).
    pub fn vacancies(&self, size: usize, t: usize, members: f64) -> f64 {
        match &self.enrolment {
            Enrolment::Yearly(later) if t > 0 => later[t - 1],
            Enrolment::Closed if t > 0 => 0.0,
            _ => (size as f64 - members).max(0.0),
        }
    }

    /// Every profile that a drawn entrant can have, with its chance.
    pub fn profiles(&self) -> Vec<(Profile, f64)> {
        if self.enrolment == Enrolment::Closed && !self.draws_members() {
            return Vec::new();
        }
        self.entrants.profiles(&self.group_shares())
    }

    /// The households that stand for year `t`'s drawn entrants, each with its share of them.
    pub fn model_entrants(&self, t: usize) -> Vec<(Household, f64)> {
        if !self.draws_members() {
            return Vec::new();
        }
        model_entrants::of_year(&self.entrants, &self.group_shares(), t)
    }

    pub fn group_shares(&self) -> Vec<f64> {
        self.groups.iter().map(|group| group.share).collect()
    }

    /// Every kind of household in the generations that enter in year `t`, with its expected number.
    pub fn generations_kinds(&self, t: usize) -> Vec<(Household, f64)> {
        let (funds, groups) = (&self.entrants.funds, self.group_shares());
        self.generations.joining(t).iter().flat_map(|own| own.kinds(funds, &groups)).collect()
    }

    /// Whether anyone retired before they enter the study.
    pub fn has_any_in_force(&self) -> bool {
        self.generations.all().iter().any(|own| own.years_in_force > 0)
            || self.roster.members.iter().any(|own| own.years_in_force > 0)
    }

    /// Whether anyone's balance is drawn as they retire.
    pub fn draws_balances(&self) -> bool {
        self.draws_members() || self.generations.all().iter().any(|own| own.years_in_force == 0)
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

impl PricingBasis for &Design {
    fn rules(&self) -> PoolRules {
        PoolRules { fee: self.fee, sharing: self.sharing }
    }

    fn earliest(&self, life: Life) -> Life {
        let basis = &self.bases[life.basis];
        let earlier =
            life.first.min(life.age.saturating_sub(*basis.ages(life.sex).start()) as usize);
        Life { first: life.first - earlier, age: life.age - earlier as u32, ..life }
    }

    fn first_rates(&self, life: Life) -> Vec<f64> {
        self.earlier_rates(life, 0)
    }

    fn earlier_rates(&self, life: Life, years: u32) -> Vec<f64> {
        let Life { sex, age, first, multiplier, .. } = life;
        let basis = &self.bases[life.basis];
        // Nobody dies below the table's first age.
        let in_table = years.min(age.saturating_sub(*basis.ages(sex).start()));
        let year = self.start_year + first as i32 - in_table as i32;
        let rates = basis.pricing_rates(sex, multiplier, age - in_table, year);
        [vec![0.0; (years - in_table) as usize], rates].concat()
    }

    fn representative(&self, t: usize) -> Vec<f64> {
        representative(
            &self.bases.members().pricing[Sex::Male as usize],
            self.start_year + t as i32,
        )
    }

    fn revision(&self) -> Option<&Revision> {
        self.revision.as_deref()
    }

    fn mean_return(&self, fund: usize, age: usize) -> f64 {
        self.glide(fund).map_or_else(|| self.mean_returns[fund], |glide| glide.mean_return(age))
    }

    fn is_glide(&self, fund: usize) -> bool {
        self.glide(fund).is_some()
    }
}
