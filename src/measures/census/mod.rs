//! The census: a run's whole population, summed year by year from every household's statements.

mod income;
mod sums;

pub use income::{Income, IncomeTest};

use self::sums::Sums;
use crate::experience::census::{Figure, World};
use crate::projection::Run;

/// Only tontines tie households together. So with none on offer, just those who had one need to be
/// taken through their years again.
pub struct Census {
    represents: f64,
    /// Those who hold the same product in both worlds.
    unmoved: Sums,
    /// The rest, in each world.
    as_offered: Sums,
    without_tontines: Sums,
}

impl Census {
    /// `None` if the design has none.
    pub fn of(run: &mut Run) -> Option<Self> {
        let design = run.pool.design;
        design.census?;
        let [mut unmoved, mut as_offered, mut without_tontines] =
            [(); 3].map(|()| Sums::new(design));
        run.each_member(|member, replay| {
            let Some(test) = IncomeTest::of(design, member, replay) else { return };
            let mut count = |sums: &mut Sums, product: usize| {
                sums.add(member, product, &replay.years(member, product), &test);
            };
            if member.product == member.without_tontines {
                count(&mut unmoved, member.product);
            } else {
                count(&mut as_offered, member.product);
                count(&mut without_tontines, member.without_tontines);
            }
        });
        Some(Self { represents: design.represents, unmoved, as_offered, without_tontines })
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
