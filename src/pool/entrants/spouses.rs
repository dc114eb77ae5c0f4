//! Entrants' spouses. They have their own streams, so marriage changes no member's draws.

use rand::RngExt;

use crate::pool::lifetimes::Lifetimes;
use crate::pool::{Design, Listed, Profile, Spouse};
use crate::random::{Purpose, Stream, stream, uniform};

#[derive(Clone, Copy)]
pub struct Married {
    pub spouse: Spouse,
    /// The spouse's year of death; the study's length if they outlive it.
    pub death: u16,
}

pub struct Spouses<'a> {
    design: &'a Design,
    lifetimes: &'a Lifetimes,
    drawn: Stream,
    listed: Stream,
    /// One for each of the latest batch.
    pub batch: Vec<Option<Married>>,
}

impl<'a> Spouses<'a> {
    pub fn new(design: &'a Design, lifetimes: &'a Lifetimes, run: usize) -> Self {
        Self {
            design,
            lifetimes,
            drawn: stream(design.seed, run, Purpose::Spouses),
            listed: stream(design.seed, run, Purpose::RosterSpouses),
            batch: Vec::new(),
        }
    }

    pub fn start_year(&mut self, position: u128) {
        self.drawn.set_word_pos(position);
    }

    fn add(&mut self, member: Profile, spouse: Option<Spouse>, t: usize, word: u32) {
        self.batch.push(spouse.map(|spouse| {
            let (life, _) = self.lifetimes.classes.place(spouse.profile(member), t);
            Married { spouse, death: self.lifetimes.death(life, t, uniform(word)) as u16 }
        }));
    }

    pub fn list(&mut self, members: &[Listed], t: usize) {
        self.batch.clear();
        for member in members {
            let word = self.listed.random();
            self.add(member.profile, member.spouse, t, word);
        }
    }

    pub fn draw(&mut self, members: impl Iterator<Item = Profile>, t: usize) {
        self.batch.clear();
        for member in members {
            let spouse = self.design.entrants.spouse(member, uniform(self.drawn.random()));
            let word = self.drawn.random();
            self.add(member, spouse, t, word);
        }
    }
}
