//! Entrants' spouses. They have their own streams, so marriage changes no member's draws.

use itertools::izip;
use rand::RngExt;

use super::BATCH;
use super::curves::{Curves, step_of};
use crate::pool::classes::Classes;
use crate::pool::lifetimes::Lifetimes;
use crate::population::Marriage;
use crate::population::{Design, Listed, Profile, Spouse};
use crate::random::{Purpose, Stream, stream, uniform};
use crate::simd::rank::{TOGETHER, UNSURE};

/// An entrant's spouse, or the lack of one.
#[derive(Clone, Copy, Default)]
pub struct Married {
    pub spouse: Option<Spouse>,
    /// For a drawn entrant, their [choice of spouse](crate::pool::Entrants::choices_of_spouse).
    pub choice: u16,
    /// The spouse's year of death; the study's length if they outlive it, and 0 without one.
    pub death: u16,
}

pub static ALL_SINGLE: [Married; BATCH] = [Married { spouse: None, choice: 0, death: 0 }; BATCH];

/// The spouses that members of one entry life can have.
struct Choices {
    marriage: Marriage,
    /// By choice: each, with their place among the spouses' entry lives.
    spouses: Vec<(Option<Spouse>, u16)>,
}

/// What all runs share for drawing spouses.
#[derive(Default)]
pub struct SpouseSampler {
    /// By the member's entry life.
    choices: Vec<Choices>,
    /// The lives that spouses of the first year can have.
    entry_lives: Vec<usize>,
}

impl SpouseSampler {
    /// `members` has a profile of each of their entry lives.
    pub fn new(design: &Design, classes: Classes, members: &[Profile]) -> Self {
        let entrants = &design.entrants;
        let mut sampler = Self::default();
        for &member in members.iter().filter(|_| design.draws_members()) {
            let mut spouses = Vec::new();
            for (choice, chance) in entrants.choices_of_spouse(member.sex).enumerate() {
                let spouse = entrants.chosen_spouse(member, choice).filter(|_| chance > 0.0);
                let life = spouse.map(|spouse| classes.place(spouse.profile(member), 0).0);
                spouses.push((spouse, life.map_or(0, |life| sampler.entry_of(life))));
            }
            sampler.choices.push(Choices { marriage: entrants.marriage(member.sex), spouses });
        }
        sampler
    }

    fn entry_of(&mut self, life: usize) -> u16 {
        let known = self.entry_lives.iter().position(|&known| known == life);
        self.entry_lives.extend(known.is_none().then_some(life));
        known.unwrap_or(self.entry_lives.len() - 1) as u16
    }
}

pub struct Spouses<'a> {
    sampler: &'a SpouseSampler,
    lifetimes: &'a Lifetimes,
    drawn: Stream,
    listed: Stream,
    curves: Curves,
    /// For each entrant: one to choose the spouse, and one for the year of death.
    words: [[u32; 2]; BATCH],
    entry: [u16; BATCH],
    steps: [i16; BATCH],
    lived: [u16; BATCH],
    /// One for each of the latest batch.
    pub batch: [Married; BATCH],
}

impl<'a> Spouses<'a> {
    pub fn new(
        sampler: &'a SpouseSampler,
        lifetimes: &'a Lifetimes,
        seed: u64,
        run: usize,
    ) -> Self {
        Self {
            sampler,
            lifetimes,
            drawn: stream(seed, run, Purpose::Spouses),
            listed: stream(seed, run, Purpose::RosterSpouses),
            curves: Curves::new(sampler.entry_lives.len()),
            words: [[0; 2]; BATCH],
            entry: [0; BATCH],
            steps: [0; BATCH],
            lived: [0; BATCH],
            batch: [Married::default(); BATCH],
        }
    }

    pub fn start_year(&mut self, t: usize, position: u128) {
        self.drawn.set_word_pos(position);
        self.curves.set(self.lifetimes, &self.sampler.entry_lives, t);
    }

    pub fn list(&mut self, members: &[Listed], t: usize) {
        for (married, member) in self.batch.iter_mut().zip(members) {
            let draw = uniform(self.listed.random());
            let death = member.spouse.map_or(0, |spouse| {
                let (life, _) = self.lifetimes.classes.place(spouse.profile(member.profile), t);
                self.lifetimes.death(life, t, draw) as u16
            });
            *married = Married { spouse: member.spouse, choice: 0, death };
        }
    }

    /// Those of members with these entry lives.
    pub fn draw(&mut self, members: &[u16], t: usize) {
        let count = members.len();
        if self.sampler.entry_lives.is_empty() {
            return self.batch[..count].fill(Married::default());
        }
        self.drawn.fill(self.words[..count].as_flattened_mut());
        let choices = &self.sampler.choices[..];
        for (&member, &[to_choose, to_die], married, entry, step) in
            izip!(members, &self.words, &mut self.batch, &mut self.entry, &mut self.steps)
        {
            let Choices { marriage, spouses } = &choices[usize::from(member)];
            let choice = marriage.choose(uniform(to_choose));
            (married.spouse, *entry) = spouses[choice];
            married.choice = choice as u16;
            *step = step_of(to_die);
        }
        let whole = count.next_multiple_of(TOGETHER);
        self.curves.rank(&self.entry[..whole], &self.steps[..whole], &mut self.lived[..whole]);
        for (married, &lived, &entry, &[_, to_die]) in
            izip!(&mut self.batch[..count], &self.lived, &self.entry, &self.words)
        {
            let death = if lived < UNSURE {
                t + usize::from(lived)
            } else {
                let life = self.sampler.entry_lives[usize::from(entry)] + t;
                self.lifetimes.death(life, t, uniform(to_die))
            };
            married.death = death as u16 * u16::from(married.choice > 0);
        }
    }
}
