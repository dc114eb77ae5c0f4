//! The census: a run's whole population, summed year by year from every household's statements.

mod income;
mod spread;
mod sums;

pub use income::IncomeTest;

use std::collections::BTreeMap;

use itertools::izip;

use self::spread::{Gains, Spread};
use self::sums::{CensusSums, Counted};
use crate::contract::{ByOwner, Owner};
use crate::experience::census::{Figure, Measure, World};
use crate::lanes::{LANES, Lanes, vectorized};
use crate::population::Design;
use crate::projection::{Accounts, Engine, Member, Replay, Run};

/// Households are replayed this many at a time, so that their years stay in the processor's cache.
const AT_ONCE: usize = 4096;

/// What counts households, and its room to work in.
struct Counter<'a> {
    test: IncomeTest<'a>,
    engine: Engine,
    years: usize,
    key_years: &'a [usize],
    accounts: Accounts,
    /// One household's, by set of years.
    pensions: ByOwner<Vec<Lanes>>,
    incomes: Vec<Lanes>,
}

impl Counter<'_> {
    /// Adds some `members` to the `sums`. It returns each one's income in each key year, if it is there then.
    fn count(
        &mut self,
        members: &[Member],
        replay: &mut Replay,
        sums: &mut CensusSums,
    ) -> Vec<f64> {
        let Self { test, engine, years, key_years, accounts, pensions, incomes } = self;
        let mut in_key_years = Vec::with_capacity(members.len() * key_years.len());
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
                        incomes,
                    );
                    in_key_years.extend(key_years.iter().map(|t| incomes[t / LANES][t % LANES]));
                }
            },
        );
        in_key_years
    }
}

/// Only tontines tie households together. So with none on offer, just those who had one need to be
/// taken through their years again.
pub struct Census<'a> {
    design: &'a Design,
    /// The households that hold the same products in both worlds.
    unmoved: CensusSums,
    /// The rest, by world.
    moved: [CensusSums; 2],
    /// By key year, each with its gains.
    spreads: BTreeMap<usize, (Spread, Gains)>,
}

impl<'a> Census<'a> {
    /// `None` if the design has none.
    pub fn of(run: &mut Run<'a>) -> Option<Self> {
        let design = run.pool.design;
        let (test, key_years) = (IncomeTest::of(run)?, &design.census.as_ref()?.key_years);
        let mut spreads =
            Vec::from_iter(key_years.iter().map(|&t| Spread::new(t, test.poverty_line)));
        let by_set = vec![Lanes::ZERO; design.years.div_ceil(LANES)];
        let mut counter = Counter {
            test,
            engine: run.engine,
            years: design.years,
            key_years,
            accounts: Accounts::default(),
            pensions: [by_set.clone(), by_set.clone()],
            incomes: by_set,
        };
        let [mut unmoved, mut as_offered, mut without_tontines] =
            [(); 3].map(|()| CensusSums::new(design));
        run.replay(AT_ONCE, |members, replay| {
            let (same, moved): (Vec<Member>, Vec<Member>) =
                members.iter().partition(|own| own.without_tontines().is_none());
            let instead = Vec::from_iter(moved.iter().filter_map(Member::without_tontines));
            let either = counter.count(&same, replay, &mut unmoved);
            let with = counter.count(&moved, replay, &mut as_offered);
            let without = counter.count(&instead, replay, &mut without_tontines);
            for (members, with, without) in [(&same, &either, &either), (&moved, &with, &without)] {
                let by_member =
                    izip!(members, with.chunks(key_years.len()), without.chunks(key_years.len()));
                for (member, with, without) in by_member {
                    for (spread, &with, &without) in izip!(&mut spreads, with, without) {
                        spread.add(&member.entrant, [with, without]);
                    }
                }
            }
        });
        let spreads = izip!(key_years, spreads).map(|(&t, spread)| {
            let gains = spread.gains();
            (t, (spread, gains))
        });
        Some(Self {
            design,
            unmoved,
            moved: [as_offered, without_tontines],
            spreads: spreads.collect(),
        })
    }

    /// Grossed up to the whole population.
    pub fn figure(&self, figure: Figure, t: usize) -> f64 {
        let sum = |world: World, of: &dyn Fn(&CensusSums) -> f64| {
            of(&self.unmoved) + of(&self.moved[world as usize])
        };
        let in_sample = match figure {
            Figure::Sum(World::WithoutTontines, _, Measure::WantedTontine) => 0.0,
            Figure::Sum(world, product, measure) => {
                sum(world, &|own| own.total(self.design, product, measure, t))
            }
            Figure::People(cell) => sum(World::AsOffered, &|own| own.people(cell, t)),
            Figure::Poor(world, cell) => sum(world, &|own| own.poor(cell, t)),
            Figure::Under(world, line) => {
                self.spreads.get(&t).map_or(0.0, |own| own.0.under(world, line))
            }
            Figure::Gain(slice, gain) => {
                self.spreads.get(&t).map_or(0.0, |own| own.1[&slice][gain as usize])
            }
        };
        self.design.represents * in_sample
    }
}
