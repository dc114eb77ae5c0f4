//! The true chance that a followed household is in each state, run by run.
//!
//! A *branch* is one state in one run. A single life has one to a run, and a couple three. A widowed
//! branch stands for every year in which the first death could have come. It follows just one of
//! them, drawn in proportion to its chance (reservoir sampling), so its amounts have the right
//! distribution. All strategies follow the same one.

use rand::RngExt;

use super::household::Retiree;
use crate::contract::{ByState, Fate, Mortality, State};
use crate::experience::{Experience, Series};
use crate::lanes::{LANES, Lanes, Mask};
use crate::random::{Purpose, stream, uniform};
use crate::stats::Weights;

/// The chances of a set of runs, side by side.
pub(super) struct RunSet {
    pub q: Mortality<Lanes>,
    pub opening: ByState<Lanes>,
    pub newly_widowed: ByState<Mask>,
}

pub struct Chances {
    /// What the true q is multiplied by, short of the table's last age.
    stress: f64,
    pub(super) sets: Vec<RunSet>,
    pub states: &'static [State],
    /// By run.
    member_q: Vec<f64>,
    spouse_q: Vec<f64>,
    /// By branch: the chance of opening the year in it, and of closing the year in it.
    pub opening: Vec<f64>,
    pub closing: Vec<f64>,
    /// By branch: the chance that nobody in it lives through the year.
    pub all_die: Vec<f64>,
    /// By branch: whether it goes on from a first death in this year.
    newly_widowed: Vec<bool>,
}

impl Chances {
    pub fn new(retiree: &Retiree, runs: usize, stress: f64) -> Self {
        let states = retiree.states();
        let on_entry = states.iter().map(|&state| f64::from(state == retiree.state_on_entry()));
        let closing = on_entry.collect::<Vec<f64>>().repeat(runs);
        Self {
            stress,
            sets: Vec::new(),
            states,
            member_q: vec![0.0; runs],
            spouse_q: vec![1.0; runs],
            opening: closing.clone(),
            all_die: vec![0.0; closing.len()],
            newly_widowed: vec![false; closing.len()],
            closing,
        }
    }

    /// The branches in a run.
    pub fn width(&self) -> usize {
        self.states.len()
    }

    pub fn branch(&self, run: usize, state: State) -> usize {
        run * self.width() + state as usize
    }

    pub fn mortality(&self, run: usize) -> Mortality {
        Mortality { member: self.member_q[run], spouse: self.spouse_q[run] }
    }

    /// Moves on to year `t`. Years come in order.
    pub fn load(&mut self, t: usize, retiree: &Retiree, seed: u64, experience: &Experience) {
        self.opening.copy_from_slice(&self.closing);
        let load = |life: usize, rates: &mut [f64]| {
            experience.fill(Series::Mortality(life), t, rates);
            rates.iter_mut().for_each(|q| *q = if *q < 1.0 { self.stress * *q } else { 1.0 });
        };
        load(retiree.life, &mut self.member_q);
        if let Some(spouse) = &retiree.spouse {
            load(spouse.life, &mut self.spouse_q);
            self.move_couples(t, seed);
        } else {
            self.all_die.copy_from_slice(&self.member_q);
            self.closing.iter_mut().zip(&self.all_die).for_each(|(alive, q)| *alive *= 1.0 - q);
        }
        let mut sets = std::mem::take(&mut self.sets);
        sets.clear();
        sets.extend((0..self.member_q.len()).step_by(LANES).map(|first| self.side_by_side(first)));
        self.sets = sets;
    }

    /// The runs from the `first` on. Spare lanes repeat the last run.
    fn side_by_side(&self, first: usize) -> RunSet {
        let run = |lane: usize| (first + lane).min(self.member_q.len() - 1);
        let q = |rates: &[f64]| Lanes::from_fn(|lane| rates[run(lane)]);
        let q = Mortality { member: q(&self.member_q), spouse: q(&self.spouse_q) };
        let mut set = RunSet { q, opening: Default::default(), newly_widowed: Default::default() };
        for &state in self.states {
            let branch = |lane: usize| self.branch(run(lane), state);
            set.opening[state as usize] = Lanes::from_fn(|lane| self.opening[branch(lane)]);
            set.newly_widowed[state as usize] =
                Lanes::from_fn(|lane| self.newly_widowed[branch(lane)].into()).is_positive();
        }
        set
    }

    /// Moves each couple's chances through year `t`, and draws which widowed branches go on from it.
    fn move_couples(&mut self, t: usize, seed: u64) {
        self.closing.fill(0.0);
        let mut draws = stream(seed, t, Purpose::FirstDeath);
        for run in 0..self.member_q.len() {
            let mut from_both = [0.0; 3];
            for state in State::ALL {
                let branch = self.branch(run, state);
                state.each_fate(self.mortality(run), |fate, chance| match fate {
                    Fate::Survives(next) => {
                        let moving = self.opening[branch] * chance;
                        let to = self.branch(run, next);
                        self.closing[to] += moving;
                        if next != state {
                            from_both[next as usize] = moving;
                        }
                    }
                    _ => self.all_die[branch] = chance,
                });
            }
            for state in [State::Member, State::Spouse] {
                let branch = self.branch(run, state);
                self.newly_widowed[branch] =
                    uniform(draws.random()) * self.closing[branch] < from_both[state as usize];
            }
        }
    }

    /// Whether next year's branch `next` goes on from this year's `state`.
    pub fn leads_to(&self, run: usize, state: State, next: State) -> bool {
        state == if self.newly_widowed[self.branch(run, next)] { State::Both } else { next }
    }

    /// At the year's end, hands a couple's value on to each branch that is newly widowed.
    pub fn carry<T: Copy>(&self, by_branch: &mut [T]) {
        if self.width() == 1 {
            return;
        }
        for branch in (0..by_branch.len()).filter(|&branch| self.newly_widowed[branch]) {
            by_branch[branch] = by_branch[self.branch(branch / self.width(), State::Both)];
        }
    }

    /// The weights of the first `runs`, among households that open the year in a `wanted` state.
    pub fn among(&self, runs: usize, wanted: impl Fn(State) -> bool) -> Weights {
        let mut amounts = self.opening[..runs * self.width()].to_vec();
        for &state in self.states.iter().filter(|&&state| !wanted(state)) {
            amounts
                .iter_mut()
                .skip(state as usize)
                .step_by(self.width())
                .for_each(|amount| *amount = 0.0);
        }
        Weights::by_branch(&amounts, self.width())
    }

    /// The weights of the households that end this year. If none does, those of the living.
    pub fn on_last_death(&self) -> Weights {
        let dying: Vec<f64> =
            self.opening.iter().zip(&self.all_die).map(|(open, q)| open * q).collect();
        let any_dies = dying.iter().any(|&chance| chance > 0.0);
        Weights::by_branch(if any_dies { &dying } else { &self.opening }, self.width())
    }
}
