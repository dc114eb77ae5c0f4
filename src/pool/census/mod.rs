//! The census: a run's whole population, summed year by year from every household's statements.

mod households;
mod income;
mod layout;
mod lives;
mod queues;
mod steady;
mod tally;

pub use income::{Income, year_by_year};
pub use layout::{Cell, Figure, Layout, Measure, World};
pub use queues::{Queue, Queues};

use self::lives::Lives;
use self::tally::Tally;
use super::Member;
use super::history::History;
use super::offers::Held;
use crate::population::Design;

/// Only tontines tie households together. So with none on offer, just those who had one need to be
/// taken through their years again.
pub struct Census<'a> {
    lives: Lives,
    represents: f64,
    /// Those who hold the same product in both worlds.
    unmoved: Tally,
    /// The rest, in each world.
    as_offered: Tally,
    without_tontines: Tally,
    /// The queues with a tontine, whose years are known only once the run is over.
    pooled: Vec<Queue<'a>>,
}

impl<'a> Census<'a> {
    /// `None` if the design has none.
    pub fn new(design: &Design) -> Option<Self> {
        Some(Self {
            lives: Lives::new(design.census?),
            represents: design.represents,
            unmoved: Tally::new(design),
            as_offered: Tally::new(design),
            without_tontines: Tally::new(design),
            pooled: Vec::new(),
        })
    }

    /// Takes in a queue as it joins. The `history` need not have the pool's years yet.
    pub(super) fn enter(&mut self, history: &History, queue: Queue<'a>) {
        let like = queue.like;
        if like.product != like.without_tontines {
            self.lives.count(history, &queue, like.without_tontines, &mut self.without_tontines);
        }
        if like.parts().iter().any(|part| matches!(part.held, Held::Pooled(_))) {
            self.pooled.push(queue);
        } else {
            self.count(history, &queue);
        }
    }

    fn count(&mut self, history: &History, queue: &Queue) {
        let Member { product, without_tontines, .. } = queue.like;
        let tally =
            if product == without_tontines { &mut self.unmoved } else { &mut self.as_offered };
        self.lives.count(history, queue, product, tally);
    }

    /// Counts those who were left until the run's end.
    pub(super) fn finish(&mut self, history: &History) {
        for queue in std::mem::take(&mut self.pooled) {
            self.count(history, &queue);
        }
    }

    /// Grossed up to the whole population.
    pub fn figure(&self, figure: Figure, t: usize) -> f64 {
        let moved = match figure {
            Figure::Sum(World::WithoutTontines, ..) | Figure::Poor(World::WithoutTontines, _) => {
                &self.without_tontines
            }
            _ => &self.as_offered,
        };
        self.represents * (self.unmoved.figure(figure, t) + moved.figure(figure, t))
    }
}
