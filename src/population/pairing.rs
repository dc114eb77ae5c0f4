//! Drawing a generation's people, and pairing them into households.
//!
//! The nth man and the nth woman share a *row* of draws, and the first rows are the couples. So a change in the
//! share who are married changes nobody's age, balance, group or death.
//!
//! A sample's counts are rounded up or down at random, so that their means are the generation's own.

use itertools::izip;
use rand::RngExt;

use super::entrant::Provision;
use super::generation::{Generation, Status};
use super::premium::exp;
use super::take_up::pick;
use super::{Design, Entrant, ExitYears, Premium, TrueMortality};
use crate::contract::Owner;
use crate::lanes::{LANES, by_lane};
use crate::mortality::Sex;
use crate::random::{Purpose, Stream, normal, stream, uniform};

/// Rows are drawn this many at a time, so that they stay in the processor's first cache.
const ROWS: usize = 128;

/// Where each of a row's words is. The second four come once for the man, and again for the woman.
const AGE: usize = 0;
const FUND_AND_GROUP: usize = 1;
const CHOICE: usize = 2;
const LIFESPAN: usize = 3;
const AMOUNT: usize = 5;
const PENSION_AND_EMPTY: usize = 7;
const MONTHS_AND_WIDOWED: usize = 9;
const WORDS: usize = 11;

/// Two uniform draws from one word.
fn halves(word: u32) -> [f64; 2] {
    [(f64::from(word >> 16) + 0.5) / 65_536.0, (f64::from(word & 0xFFFF) + 0.5) / 65_536.0]
}

/// A man and a woman, of whom either may not be there.
#[derive(Clone, Copy, Default)]
struct Row {
    ages: [u8; 2],
    fund_and_group: (u8, u8),
    /// By sex.
    deaths: [u16; 2],
    amounts: [f64; 2],
}

pub struct Pairing<'a> {
    design: &'a Design,
    mortality: &'a TrueMortality,
    group_shares: Vec<f64>,
    words: Stream,
    amounts: Stream,
    /// What each sex's count is rounded with, through all the generations.
    offsets: [f64; 2],
    /// In the generation that is being drawn: its men and women, its couples, and the rows so far.
    people: [usize; 2],
    couples: usize,
    drawn: usize,
}

impl<'a> Pairing<'a> {
    pub fn new(design: &'a Design, mortality: &'a TrueMortality, run: usize) -> Self {
        let mut words = stream(design.seed, run, Purpose::People);
        Self {
            design,
            mortality,
            group_shares: design.group_shares(),
            offsets: [(); 2].map(|()| uniform(words.random())),
            words,
            amounts: stream(design.seed, run, Purpose::PeoplesAmounts),
            people: [0; 2],
            couples: 0,
            drawn: 0,
        }
    }

    /// Each `generation` has its own place in the streams, so the cases of a sweep draw the same people.
    pub fn start(&mut self, generation: &Generation) {
        let start = (generation.place as u128 + 1) << 40;
        self.words.set_word_pos(start);
        self.amounts.set_word_pos(start);
        self.people = [0, 1].map(|sex| {
            let before = generation.before[sex] + self.offsets[sex];
            (before + generation.people[sex]) as usize - before as usize
        });
        let couples = (generation.couples + uniform(self.words.random())) as usize;
        (self.couples, self.drawn) = (couples.min(self.people[0]).min(self.people[1]), 0);
    }

    /// How the balances of new pensioners are spread, or the pensions of those in force.
    #[inline(always)]
    fn distribution(&self, generation: &Generation, sex: usize, group: u8) -> &'a Premium {
        match generation.years_in_force {
            0 => &self.design.groups[usize::from(group)].premiums[sex],
            _ => &self.design.generations.in_payment.pensions[sex],
        }
    }

    /// Fills some `rows` from their `words`, but for their deaths. Short loops let the processor work on several at once.
    fn draw_rows(&mut self, generation: &Generation, rows: &mut [Row], words: &[[u32; WORDS]]) {
        let quantile = |words: &[u32; WORDS], sex: usize| uniform(words[AMOUNT + sex]) as f32;
        let mut multiples = [[0.0; 2]; ROWS];
        for (row, words, exponents) in izip!(&mut *rows, words, &mut multiples) {
            let [fund, group] = halves(words[FUND_AND_GROUP]);
            let group = pick(&self.group_shares, group).0 as u8;
            row.ages = generation.ages_at(uniform(words[AGE]));
            row.fund_and_group = (pick(&self.design.entrants.funds, fund).0 as u8, group);
            for (sex, exponent) in exponents.iter_mut().enumerate() {
                let distribution = self.distribution(generation, sex, group);
                let score =
                    if distribution.is_lognormal() { normal(&mut self.amounts) } else { 0.0 };
                *exponent = distribution.exponent(quantile(words, sex), score);
            }
        }
        multiples[..rows.len()].as_flattened_mut().iter_mut().for_each(|own| *own = exp(*own));
        for (row, words, multiples) in izip!(rows, words, multiples) {
            for (sex, amount) in row.amounts.iter_mut().enumerate() {
                let distribution = self.distribution(generation, sex, row.fund_and_group.1);
                *amount = distribution.amount(quantile(words, sex), multiples[sex]);
            }
        }
    }

    /// Fills the `batch` with more of the `generation`'s households. It returns false if none is left.
    pub fn fill(&mut self, generation: &Generation, batch: &mut Vec<Entrant>) -> bool {
        let count = ROWS.min(self.people[0].max(self.people[1]) - self.drawn);
        let (mut words, mut rows) = ([[0_u32; WORDS]; ROWS], [Row::default(); ROWS]);
        self.words.fill(words[..count].as_flattened_mut());
        self.draw_rows(generation, &mut rows[..count], &words);
        for sex in Sex::BOTH {
            let living = count.min(self.people[sex as usize].saturating_sub(self.drawn));
            self.draw_deaths(generation, sex, &mut rows[..living], &words);
        }
        batch.clear();
        for (number, (row, words)) in (self.drawn..).zip(rows.iter().zip(&words[..count])) {
            if number < self.couples {
                batch.push(self.entrant(generation, Status::Couple, row, words));
                continue;
            }
            for sex in Sex::BOTH.into_iter().filter(|&sex| number < self.people[sex as usize]) {
                let [_, draw] = halves(words[MONTHS_AND_WIDOWED + sex as usize]);
                let is_widowed = draw < generation.widowed[sex as usize];
                let status = if is_widowed { Status::Widowed(sex) } else { Status::Single(sex) };
                batch.push(self.entrant(generation, status, row, words));
            }
        }
        self.drawn += count;
        count > 0
    }

    /// The years of death of those of one `sex` in some `rows`, which all have one.
    fn draw_deaths(
        &self,
        generation: &Generation,
        sex: Sex,
        rows: &mut [Row],
        words: &[[u32; WORDS]],
    ) {
        for (number, (rows, words)) in rows.chunks_mut(LANES).zip(words.chunks(LANES)).enumerate() {
            let people = by_lane(
                #[inline(always)]
                |lane| {
                    let lane = lane.min(rows.len() - 1);
                    let is_married = self.drawn + number * LANES + lane < self.couples;
                    let status = if is_married { Status::Couple } else { Status::Single(sex) };
                    let household =
                        generation.household(status, rows[lane].ages, rows[lane].fund_and_group);
                    let person = match household.spouse().filter(|_| sex == Sex::Female) {
                        Some(wife) => self.design.spouse(household.profile(), wife),
                        None => self.design.member(household.profile()),
                    };
                    (
                        self.mortality.cohorts.place(person, generation.year),
                        uniform(words[lane][LIFESPAN + sex as usize]),
                    )
                },
            );
            for (row, death) in rows.iter_mut().zip(self.mortality.deaths(&people, generation.year))
            {
                row.deaths[sex as usize] = death as u16;
            }
        }
    }

    /// The household of this `status` that a `row` makes.
    #[inline(always)]
    fn entrant(
        &self,
        generation: &Generation,
        status: Status,
        row: &Row,
        words: &[u32; WORDS],
    ) -> Entrant {
        let generations = &self.design.generations;
        let household = generation.household(status, row.ages, row.fund_and_group);
        let (mut provisions, mut premiums, mut deaths, mut contributions) =
            ([Provision::NoPension; 2], [0.0; 2], [0; 2], [0; 2]);
        for owner in household.owners() {
            let (own, sex) = (
                owner as usize,
                if owner == Owner::Member { household.profile().sex } else { Sex::Female },
            );
            let [to_have_pension, to_be_empty] = halves(words[PENSION_AND_EMPTY + sex as usize]);
            let amount = row.amounts[sex as usize];
            if to_have_pension >= generations.chance_of_pension(household, sex) {
                provisions[own] = Provision::NoPension;
            } else if generation.years_in_force == 0 {
                (provisions[own], premiums[own]) = (Provision::Savings, amount);
            } else {
                let (product, _) = pick(&generations.in_payment.shares, uniform(words[CHOICE]));
                let is_empty = to_be_empty < generations.in_payment.empty[product];
                provisions[own] = Provision::Pension(if is_empty { 0.0 } else { amount as f32 });
            }
            deaths[own] = if owner.is_alive(household.state_on_entry()) {
                row.deaths[sex as usize]
            } else {
                0
            };
            contributions[own] = (words[MONTHS_AND_WIDOWED + sex as usize] >> 16) as u16;
        }
        Entrant {
            household,
            premium: premiums[0] + premiums[1],
            spouses_premium: premiums[1],
            provisions,
            exits: ExitYears::by_death(deaths[0], deaths[1]),
            listed: None,
            choice: words[CHOICE],
            leaving: 0,
            contributions,
        }
    }
}
