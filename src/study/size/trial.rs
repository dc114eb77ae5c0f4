//! Simulating the pool at one size, to answer some questions about it.

use super::question::SizeQuestion;
use crate::error::Result;
use crate::measures::retiree::{Stability, stabilities};
use crate::messages::msg;
use crate::parallel;
use crate::population::Followed;
use crate::projection::Engine;
use crate::projection::retiree::RetireeCase;
use crate::study::monitor::Monitor;
use crate::study::pool::PoolStudy;

pub struct Trials<'a> {
    pub study: &'a PoolStudy,
    pub lives: Vec<Followed>,
    /// The ladder.
    pub sizes: Vec<usize>,
    pub engine: Option<Engine>,
    pub monitor: Monitor,
}

impl Trials<'_> {
    /// One stability for each of `questions`. Those about one retiree should be adjacent.
    pub fn at(&mut self, rung: usize, questions: &[SizeQuestion]) -> Result<Vec<Stability>> {
        let size = self.sizes[rung];
        let study = self.study.at_size(size);
        self.monitor.part(msg!("count-members", count = size));
        let experience = study.experience(&self.lives, study.runs, self.engine, &self.monitor)?;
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
        Ok(parallel::map(&by_retiree, |own| of_retiree(own)).into_iter().flatten().collect())
    }
}
