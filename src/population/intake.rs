//! Who joins in one run, with what premium, and in which years they will die.
//!
//! | Drawn | Method | Precision |
//! |---|---|---|
//! | Profile | Walker's alias method, on a 32-bit word | Each chance to 2⁻³² |
//! | Premium | Inverse CDF, on the same word after Fibonacci hashing | 2²⁴ quantiles, in single precision |
//! | A lognormal premium | The ziggurat, on a stream of its own | Single precision |
//! | Year of death | Inverse CDF of the run's survival curve, on 15 more bits and another hash of that word | Each chance to 2⁻⁴⁷ |
//! | A roster member's year of death, a spouse, a spouse's pension, premium and year of death, and a year of surrender | Inverse CDF, on one word each | Each chance to 2⁻³² |
//!
//! Spouses, choices of product, contributions and surrenders have streams of their own, so they change no member's draws.

use chrono::Datelike;
use itertools::izip;
use rand::RngExt;

use super::alias::Alias;
use super::pairing::Pairing;
use super::premium::exp;
use super::{
    Cohorts, Design, Entrant, ExitYears, Household, Premium, Profile, Provision, Spouse, Survival,
    TrueMortality,
};
use crate::contract::Owner;
use crate::lanes::{LANES, by_lane};
use crate::random::{Purpose, Stream, normal, stream, uniform};

/// Entrants are drawn this many at a time, so that they stay in the processor's first cache.
const BATCH: usize = 512;

/// A profile that can be drawn, with what follows from it.
struct Drawable {
    /// Single, and joining in the first year.
    household: Household,
    premium: Premium,
    /// In the first year. Each later year moves it on by one.
    cohort: usize,
}

/// What all runs share for drawing entrants.
pub struct EntrantSampler<'a> {
    design: &'a Design,
    alias: Alias,
    drawable: Vec<Drawable>,
    has_lognormal_premiums: bool,
    has_couples: bool,
    has_two_pensions: bool,
    has_surrenders: bool,
    has_contributions: bool,
}

impl<'a> EntrantSampler<'a> {
    pub fn new(design: &'a Design, cohorts: &Cohorts) -> Self {
        let (profiles, chances): (Vec<Profile>, Vec<f64>) = design.profiles().into_iter().unzip();
        let drawable = Vec::from_iter(profiles.into_iter().map(|profile| Drawable {
            household: Household::new(profile, None, 0),
            premium: design.premium(profile),
            cohort: cohorts.place(design.member(profile), 0),
        }));
        Self {
            design,
            alias: Alias::new(&chances),
            has_lognormal_premiums: drawable.iter().any(|own| own.premium.is_lognormal()),
            has_couples: design.has_couples(),
            has_two_pensions: design.draws_two_pensions(),
            has_surrenders: design.has_surrenders(),
            has_contributions: (design.census.is_some() && design.social_insurance.is_some())
                || design.coverage().is_some(),
            drawable,
        }
    }
}

/// The quantile of the premium of an entrant whose profile came from the same `word`.
///
/// This is Fibonacci hashing: multiplying by 2³² over the golden ratio spreads any range of
/// consecutive words evenly. A profile is a few such ranges, so each sees the whole distribution.
fn premium_quantile(word: u32) -> f32 {
    (word.wrapping_mul(0x9E37_79B9) >> 8) as i32 as f32 * (1.0 / 16_777_216.0)
}

/// A uniform draw whose first 15 bits are those of `own`. The rest are hashed from the profile's `word`.
fn lifespan_draw(own: u32, word: u32) -> f64 {
    (f64::from(own & 0x7FFF) + uniform(word.wrapping_mul(0x6A09_E667))) / 32_768.0
}

/// One run's entrants. Drawing its years again gives the same households, so that histories, the
/// census and the audit can go over them without their being kept.
pub struct Intake<'a> {
    sampler: &'a EntrantSampler<'a>,
    mortality: &'a TrueMortality,
    profiles: Stream,
    lifespans: Stream,
    balances: Stream,
    choices: Stream,
    spouses: Stream,
    spouses_pensions: Stream,
    surrenders: Stream,
    contributions: Stream,
    listed_members: Stream,
    listed_spouses: Stream,
    /// The roster's choices of product, and its contributions, are the same in every run.
    listed_choices: Stream,
    listed_contributions: Stream,
    pairing: Pairing<'a>,
    batch: Vec<Entrant>,
}

impl<'a> Intake<'a> {
    pub fn new(sampler: &'a EntrantSampler, mortality: &'a TrueMortality, run: usize) -> Self {
        let seed = sampler.design.seed;
        Self {
            sampler,
            mortality,
            profiles: stream(seed, run, Purpose::Entrants),
            lifespans: stream(seed, run, Purpose::Lifespans),
            balances: stream(seed, run, Purpose::Balances),
            choices: stream(seed, run, Purpose::TakeUp),
            spouses: stream(seed, run, Purpose::Spouses),
            spouses_pensions: stream(seed, run, Purpose::SpousesPensions),
            surrenders: stream(seed, run, Purpose::Surrenders),
            listed_members: stream(seed, run, Purpose::RosterDeaths),
            listed_spouses: stream(seed, run, Purpose::RosterSpouses),
            listed_choices: stream(seed, 0, Purpose::RosterTakeUp),
            contributions: stream(seed, run, Purpose::Contributions),
            listed_contributions: stream(seed, 0, Purpose::RosterContributions),
            pairing: Pairing::new(sampler.design, mortality, run),
            batch: Vec::with_capacity(BATCH),
        }
    }

    /// Hands `take` year `t`'s households in batches: the roster's, the generations', and then `drawn` more. Years come in order.
    pub fn year(&mut self, t: usize, drawn: usize, mut take: impl FnMut(&[Entrant])) {
        let listed = self.sampler.design.roster.joining(t);
        let generations = self.sampler.design.generations.joining(t);
        if drawn + listed.len() + generations.len() > 0 {
            self.start_year(t);
        }
        for first in listed.clone().step_by(BATCH) {
            self.batch.clear();
            for place in first..listed.end.min(first + BATCH) {
                let entrant = self.list(place);
                self.batch.push(entrant);
            }
            take(self.with_surrenders());
        }
        for generation in generations {
            self.pairing.start(generation);
            while self.pairing.fill(generation, &mut self.batch) {
                take(self.with_surrenders());
            }
        }
        for first in (0..drawn).step_by(BATCH) {
            self.draw(t, BATCH.min(drawn - first));
            take(self.with_surrenders());
        }
    }

    /// The batch, once each has its word for surrender.
    fn with_surrenders(&mut self) -> &[Entrant] {
        if self.sampler.has_surrenders {
            self.batch.iter_mut().for_each(|entrant| entrant.leaving = self.surrenders.random());
        }
        &self.batch
    }

    /// The year of death of a `household`'s member or spouse, from what is `known` and a uniform `draw`.
    /// It is 0 for someone who is not there.
    fn death(&self, household: Household, is_spouse: bool, known: Survival, draw: f64) -> u16 {
        let (design, lifetimes, t) = (self.sampler.design, self.mortality, household.entry());
        let Some(person) = design.people(household)[usize::from(is_spouse)] else { return 0 };
        let cohort = lifetimes.cohorts.place(person, t);
        let Some(recorded_until) =
            design.roster.recorded_until.filter(|_| known != Survival::Unrecorded)
        else {
            return lifetimes.death(cohort, t, draw) as u16;
        };
        let alive_until = known.date_of_death().unwrap_or(recorded_until);
        // Nobody outlives the table, whatever the roster says.
        let last_age = *design.bases[person.basis].ages(person.profile.sex).end();
        let at_last_age = t + (last_age - u32::from(person.profile.age)) as usize;
        let year = match usize::try_from(alive_until.year() - design.start_year) {
            Ok(year) if year >= t => year.min(at_last_age).min(design.years),
            _ => return lifetimes.death(cohort, t, draw) as u16,
        };
        if known != Survival::Alive || year == design.years {
            return year as u16;
        }
        // Deaths are spread evenly over a year, and this person has outlived those up to that day.
        let lived = f64::from(alive_until.ordinal()) / (365.0 + f64::from(alive_until.leap_year()));
        let outlived = lived * lifetimes.rate(cohort, year);
        lifetimes.death(cohort, year, draw * (1.0 - outlived)) as u16
    }

    fn list(&mut self, place: usize) -> Entrant {
        let design = self.sampler.design;
        let listed = &design.roster.members[place];
        let household = listed.household();
        let known = design.roster.particulars(listed).map(|row| row.lives).unwrap_or_default();
        let draw = uniform(self.listed_members.random());
        let member = self.death(household, false, known[0], draw);
        let draw =
            if self.sampler.has_couples { uniform(self.listed_spouses.random()) } else { 0.0 };
        Entrant {
            household,
            premium: listed.premium,
            spouses_premium: listed.spouses_premium,
            provisions: match design.products[usize::from(listed.product)].is_no_pension() {
                true => [Provision::NoPension; 2],
                false => Default::default(),
            },
            exits: ExitYears::by_death(member, self.death(household, true, known[1], draw)),
            listed: Some(place as u32),
            choice: if design.take_up.is_some() { self.listed_choices.random() } else { 0 },
            leaving: 0,
            contributions: if self.sampler.has_contributions {
                self.listed_contributions.random()
            } else {
                [0; 2]
            },
        }
    }

    /// Each year starts at its own place in the streams. So the cases of a sweep draw the same entrants,
    /// however many they drew before.
    fn start_year(&mut self, t: usize) {
        let streams = [
            (&mut self.profiles, true),
            (&mut self.lifespans, true),
            (&mut self.balances, self.sampler.has_lognormal_premiums),
            (&mut self.choices, self.sampler.design.take_up.is_some()),
            (&mut self.spouses, self.sampler.has_couples),
            (&mut self.spouses_pensions, self.sampler.has_two_pensions),
            (&mut self.contributions, self.sampler.has_contributions),
            (&mut self.surrenders, self.sampler.has_surrenders),
        ];
        for (stream, _) in streams.into_iter().filter(|&(_, is_used)| is_used) {
            stream.set_word_pos((t as u128) << 40);
        }
    }

    /// Fills the batch with `count` drawn entrants. Short loops let the processor work on several at once.
    fn draw(&mut self, t: usize, count: usize) {
        let sampler = self.sampler;
        let (mut words, mut lifespans) = ([0_u32; BATCH], [0_u32; BATCH / 2]);
        self.profiles.fill(&mut words[..count]);
        self.lifespans.fill(&mut lifespans[..count.div_ceil(2)]);
        // Spare lanes hold someone who could be drawn.
        let (mut picks, mut multiples) = ([&sampler.drawable[0]; BATCH], [0.0; BATCH]);
        for (&word, pick, exponent) in izip!(&words[..count], &mut picks, &mut multiples) {
            *pick = &sampler.drawable[sampler.alias.pick(word)];
            let score =
                if sampler.has_lognormal_premiums { normal(&mut self.balances) } else { 0.0 };
            *exponent = pick.premium.exponent(premium_quantile(word), score);
        }
        multiples[..count].iter_mut().for_each(|multiple| *multiple = exp(*multiple));
        let mut deaths = [[0; LANES]; BATCH / LANES];
        for (first, deaths) in (0..count).step_by(LANES).zip(&mut deaths) {
            let person = |place: usize| {
                (
                    picks[place].cohort + t,
                    lifespan_draw(lifespans[place / 2] >> (16 * (place % 2)), words[place]),
                )
            };
            *deaths = self.mortality.deaths(&by_lane(|lane| person(first + lane)), t);
        }
        self.batch.clear();
        self.batch.extend((0..count).map(|place| Entrant {
            household: picks[place].household.joining_in(t),
            premium: picks[place].premium.amount(premium_quantile(words[place]), multiples[place]),
            spouses_premium: 0.0,
            provisions: Default::default(),
            exits: ExitYears::by_death(deaths.as_flattened()[place] as u16, 0),
            listed: None,
            choice: 0,
            leaving: 0,
            contributions: [0; 2],
        }));
        if sampler.design.take_up.is_some() {
            self.choices.fill(&mut words[..count]);
            izip!(&mut self.batch, words).for_each(|(entrant, word)| entrant.choice = word);
        }
        for entrant in self.batch.iter_mut().filter(|_| sampler.has_contributions) {
            entrant.contributions = self.contributions.random();
        }
        (0..count).filter(|_| sampler.has_couples).for_each(|place| self.marry(place));
    }

    /// Draws any spouse of the entrant at this `place` in the batch.
    fn marry(&mut self, place: usize) {
        let (design, single) = (self.sampler.design, self.batch[place].household);
        let [to_marry, to_die] = [(); 2].map(|()| uniform(self.spouses.random()));
        let [to_have_pension, balance] = match self.sampler.has_two_pensions {
            true => [(); 2].map(|()| uniform(self.spouses_pensions.random())),
            false => [1.0; 2],
        };
        let Some(spouse) = design.entrants.spouse(single.profile(), to_marry) else { return };
        let has_pension =
            to_have_pension < design.entrants.spouse_is_member[single.profile().sex as usize];
        let household = single.married_to(Some(Spouse { has_pension, ..spouse }));
        let death = self.death(household, true, Survival::Unrecorded, to_die);
        let entrant = &mut self.batch[place];
        (entrant.household, entrant.exits.spouse) = (household, death);
        if has_pension {
            entrant.spouses_premium =
                design.premium(household.profile_of(Owner::Spouse)).quantile(balance as f32);
            entrant.premium += entrant.spouses_premium;
        }
    }
}
