//! The census: a run's whole population, summed year by year from every household's statements.

mod income;
mod sums;

pub use income::IncomeTest;

use self::sums::{CensusSums, Counted};
use crate::contract::{ByOwner, Owner};
use crate::experience::census::{Figure, World};
use crate::lanes::{LANES, Lanes, vectorized};
use crate::projection::{Accounts, Engine, Member, Replay, Run};

/// Households are replayed this many at a time, so that their years stay in the processor's cache.
const AT_ONCE: usize = 2048;

/// What counts households, and its room to work in.
struct Counter<'a> {
    test: IncomeTest<'a>,
    engine: Engine,
    years: usize,
    accounts: Accounts,
    pensions: ByOwner<Vec<Lanes>>,
}

impl Counter<'_> {
    fn count(&mut self, members: &[Member], replay: &mut Replay, sums: &mut CensusSums) {
        let Self { test, engine, years, accounts, pensions } = self;
        replay.accounts(members, *engine, accounts, |product, t, money| {
            sums.add_money(product, t, money)
        });
        vectorized(
            #[inline(always)]
            || {
                for (place, member) in members.iter().enumerate() {
                    let entrant = &member.entrant;
                    let last = entrant.exits.last().min(*years - 1);
                    let years = entrant.household.entry() / LANES..=last / LANES;
                    let own = Owner::both(|owner| accounts.of(place, owner));
                    for (pensions, account) in pensions.iter_mut().zip(own) {
                        pensions[years.clone()].fill(Lanes::ZERO);
                        accounts.add_pensions(account, pensions);
                    }
                    let balances = [own[0].balance, own[1].balance];
                    let circumstances = test.circumstances(entrant, balances, replay);
                    let empty_from = [own[0].empty_from, own[1].empty_from];
                    sums.add(
                        &Counted { member, circumstances, balances, empty_from, years, pensions },
                        test,
                    );
                }
            },
        );
    }
}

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
        let mut counter = Counter {
            test: IncomeTest::new(design, design.census.as_ref()?),
            engine: run.engine,
            years: design.years,
            accounts: Accounts::default(),
            pensions: [(); 2].map(|()| vec![Lanes::ZERO; design.years.div_ceil(LANES)]),
        };
        let [mut unmoved, mut as_offered, mut without_tontines] =
            [(); 3].map(|()| CensusSums::new(design));
        run.replay(AT_ONCE, |members, replay| {
            let (same, moved): (Vec<Member>, Vec<Member>) =
                members.iter().partition(|own| own.without_tontines().is_none());
            let without = Vec::from_iter(moved.iter().filter_map(Member::without_tontines));
            counter.count(&same, replay, &mut unmoved);
            counter.count(&moved, replay, &mut as_offered);
            counter.count(&without, replay, &mut without_tontines);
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
