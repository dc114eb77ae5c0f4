//! The census: a run's whole population, summed year by year from every household's statements.

mod income;
mod sums;

pub use income::{Income, IncomeTest};

use self::sums::CensusSums;
use crate::contract::ByOwner;
use crate::experience::census::{Figure, World};
use crate::projection::{Member, Run};

/// Households are replayed this many at a time, so that their years stay in the processor's cache.
const AT_ONCE: usize = 512;

/// Only tontines tie households together. So with none on offer, just those who had one need to be
/// taken through their years again.
pub struct Census {
    represents: f64,
    /// The households that hold the same products in both worlds.
    unmoved: CensusSums,
    /// The rest, in each world.
    as_offered: CensusSums,
    without_tontines: CensusSums,
}

impl Census {
    /// `None` if the design has none.
    pub fn of(run: &mut Run) -> Option<Self> {
        let design = run.pool.design;
        let incomes = design.census.as_ref()?;
        let engine = run.engine;
        let [mut unmoved, mut as_offered, mut without_tontines] =
            [(); 3].map(|()| CensusSums::new(design));
        run.replay(AT_ONCE, |members, replay| {
            let (same, moved): (Vec<Member>, Vec<Member>) =
                members.iter().partition(|own| own.products == own.without_tontines);
            let mut count = |sums: &mut CensusSums,
                             members: &[Member],
                             holds: fn(&Member) -> ByOwner<usize>| {
                for (member, history) in
                    members.iter().zip(replay.histories(members, holds, engine).iter())
                {
                    let test = IncomeTest::new((design, incomes), member, history, replay);
                    sums.add(member, holds(member), history, &test);
                }
            };
            count(&mut unmoved, &same, |member| member.products);
            count(&mut as_offered, &moved, |member| member.products);
            count(&mut without_tontines, &moved, |member| member.without_tontines);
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
