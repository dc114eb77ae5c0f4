//! Simulating the pool at one size, to answer some questions about it.

use rayon::prelude::*;

use super::question::SizeQuestion;
use crate::error::Result;
use crate::experience::{Experience, Series};
use crate::measures::retiree::{Stability, stabilities};
use crate::messages::msg;
use crate::population::{Design, Person};
use crate::projection::Engine;
use crate::projection::retiree::RetireeCase;
use crate::study::monitor::Monitor;
use crate::study::pool::PoolStudy;

pub struct Trials<'a> {
    pub study: &'a PoolStudy,
    pub lives: Vec<Person>,
    /// The ladder.
    pub sizes: Vec<usize>,
    pub engine: Option<Engine>,
    pub monitor: Monitor,
    /// The last trial that ran the infinite pool, with its entrants per unit of size.
    pub yardstick: Option<(Vec<f64>, Experience)>,
}

impl Trials<'_> {
    /// Every run of a `study`, beside the infinite pool. That is the same at any size while entrants stay
    /// in proportion, so it is then run only once.
    fn experience(&mut self, study: &PoolStudy) -> Result<Experience> {
        let Design { size, years, .. } = study.design;
        let per_unit = |t: usize| study.design.vacancies(size, t, 0.0) / size as f64;
        let entrants = Vec::from_iter((0..years).map(per_unit));
        let known = self.yardstick.as_ref().filter(|known| known.0 == entrants);
        let compared = if known.is_some() { 0 } else { study.runs };
        let mut experience = study.experience(&self.lives, compared, self.engine, &self.monitor)?;
        match known {
            Some((_, yardstick)) => experience.copy(&Series::OF_YARDSTICK, yardstick),
            None => self.yardstick = Some((entrants, experience.only(&Series::OF_YARDSTICK))),
        }
        Ok(experience)
    }

    /// One stability for each of `questions`. Those about one retiree should be adjacent.
    pub fn at(&mut self, rung: usize, questions: &[SizeQuestion]) -> Result<Vec<Stability>> {
        let size = self.sizes[rung];
        let study = self.study.at_size(size);
        self.monitor.part(msg!("count-members", count = size));
        let experience = self.experience(&study)?;
        let valuation = study.priced_valuation();
        let of_retiree = |questions: &[SizeQuestion]| {
            let SizeQuestion { retiree, strategy, .. } = questions[0];
            let yardsticks: Vec<_> = questions.iter().map(|question| question.yardstick).collect();
            stabilities(
                RetireeCase { valuation: &valuation, retiree },
                strategy,
                &experience,
                &yardsticks,
            )
        };
        let by_retiree =
            Vec::from_iter(questions.chunk_by(|a, b| a.retiree.number == b.retiree.number));
        Ok(by_retiree.into_par_iter().flat_map_iter(of_retiree).collect())
    }
}
