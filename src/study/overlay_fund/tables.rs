//! The study of the overlay fund that pays survivors only.

use std::iter::repeat_n;

use itertools::izip;
use libm::{expm1, log1p};
use rayon::prelude::*;

use super::model::{BreakEven, MemberGroup, share_death, shares};
use crate::error::Result;
use crate::market::{Market, MarketPath};
use crate::projection::Engine;
use crate::random::{Purpose, deaths, stream, time_of_death};
use crate::sampling::RunSeed;
use crate::stats::{Estimate, Sampled, Selector, Weights};
use crate::study::closed::{Closed, Deaths};
use crate::study::kind::{Tables, Tabulate};
use crate::study::monitor::Monitor;
use crate::table::Table;

#[derive(Debug)]
pub struct OverlayStudy {
    pub closed: Closed,
    /// By cohort: a constant force of mortality that takes the table's place.
    pub forces: Vec<Option<f64>>,
    /// The market and the fund in it; without one, wealth earns nothing.
    pub investment: Option<(Market, usize)>,
    pub deaths: Option<Deaths>,
    /// The market, the pool sizes and the risky shares.
    pub break_even: Option<(BreakEven, Vec<f64>, Vec<f64>)>,
}

/// The fund at the end of a year.
#[derive(Clone)]
struct FundState {
    groups: Vec<MemberGroup>,
    /// By group: credits less forfeitures so far.
    gains: Vec<f64>,
    /// No shares were fair at some death, so from then on everyone kept their own wealth.
    wound_up: bool,
}

impl OverlayStudy {
    /// The pricing force of mortality, by cohort and year.
    pub fn pricing_forces(&self) -> Vec<Vec<f64>> {
        let forces = |(cohort, constant): (_, &Option<f64>)| {
            let force = |q: &f64| constant.unwrap_or(-log1p(-q.min(0.999)));
            self.closed.pricing_rates(cohort).iter().map(force).collect()
        };
        self.closed.cohorts.iter().zip(&self.forces).map(forces).collect()
    }

    pub fn founders(&self, forces: &[Vec<f64>]) -> Vec<MemberGroup> {
        let cohorts = self.closed.cohorts.iter().zip(forces);
        cohorts
            .map(|(cohort, forces)| MemberGroup {
                members: cohort.members,
                force: forces[0],
                wealth: cohort.stake,
            })
            .collect()
    }

    /// The cohorts' places, oldest first.
    fn oldest_first(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.closed.cohorts.len()).collect();
        order.sort_by_key(|&i| std::cmp::Reverse(self.closed.cohorts[i].age));
        order
    }

    /// Each year wealth grows, then deaths are shared out one at a time. `dying` gives the cohort
    /// of each of a year's deaths, in order.
    fn project(
        &self,
        forces: &[Vec<f64>],
        growth: impl Fn(usize) -> f64,
        mut dying: impl FnMut(usize, &[MemberGroup]) -> Vec<usize>,
    ) -> Vec<FundState> {
        let mut state = FundState {
            groups: self.founders(forces),
            gains: vec![0.0; forces.len()],
            wound_up: false,
        };
        let held = |group: &MemberGroup| group.members as f64 * group.wealth;
        let year = |t: usize| {
            for (group, forces) in state.groups.iter_mut().zip(forces) {
                group.force = forces[t];
                group.wealth *= growth(t);
            }
            for dead in dying(t, &state.groups) {
                let before: Vec<f64> = state.groups.iter().map(held).collect();
                state.wound_up = state.wound_up || !share_death(&mut state.groups, dead);
                if state.wound_up {
                    state.groups[dead].members -= 1;
                } else {
                    (0..before.len())
                        .for_each(|i| state.gains[i] += held(&state.groups[i]) - before[i]);
                }
            }
            state.clone()
        };
        (0..self.closed.frame.years).map(year).collect()
    }

    fn simulate(&self, forces: &[Vec<f64>], monitor: &Monitor) -> Result<Table> {
        let frame = self.closed.frame;
        let true_rates = self.closed.true_rates();
        let order = self.oldest_first();
        monitor.begin(frame.runs, "runs")?;
        let run = |run: usize| {
            let mut path = MarketPath::default();
            self.investment.iter().for_each(|(market, _)| {
                market.draw(RunSeed::independent(frame.seed, run), frame.years, &mut path)
            });
            let (rates, mut draws) = true_rates(run);
            let growth =
                |t: usize| self.investment.as_ref().map_or(1.0, |(_, fund)| path.growth(t)[*fund]);
            monitor.advance(1)?;
            let mut times = stream(frame.seed, run, Purpose::DeathTimes);
            Ok(self.project(forces, growth, |t, groups| {
                let mut timed = Vec::new();
                for &i in &order {
                    let q = self.forces[i].map_or(rates[i][t], |force| -expm1(-force));
                    let count = deaths(&mut draws, groups[i].members, q);
                    timed.extend((0..count).map(|_| (time_of_death(&mut times, q), i)));
                }
                timed.sort_by(|a, b| a.0.total_cmp(&b.0));
                timed.into_iter().map(|(_, cohort)| cohort).collect()
            }))
        };
        let runs: Vec<Vec<FundState>> =
            (0..frame.runs).into_par_iter().map(run).collect::<Result<_>>()?;
        let mut table = Table::default();
        let mut selector = Selector::default();
        for (i, cohort) in self.closed.cohorts.iter().enumerate() {
            for t in 0..frame.years {
                let states = || runs.iter().map(|run| &run[t]);
                let per_100 = 100.0 / cohort.stake;
                let wealth: Vec<f64> =
                    states().map(|state| per_100 * state.groups[i].wealth).collect();
                let members: Vec<f64> =
                    states().map(|state| state.groups[i].members as f64).collect();
                let gains: Vec<f64> = states()
                    .map(|state| per_100 * state.gains[i] / cohort.members as f64)
                    .collect();
                let row = table
                    .row()
                    .text("cohort", &cohort.name)
                    .int("year", t + 1)
                    .int("age", cohort.age as usize + t + 1);
                row.band(Weights::new(&members).band(&wealth, &mut selector))
                    .estimate("net_gain", Estimate::of(&gains))
                    .estimate(
                        "wound_up",
                        Sampled::share_of(states().map(|state| state.wound_up)).estimate(),
                    );
            }
        }
        Ok(table)
    }
}

impl Tabulate for OverlayStudy {
    fn memory(&self) -> f64 {
        (self.closed.frame.runs * self.closed.frame.years) as f64
            * (100.0 + 32.0 * self.forces.len() as f64)
    }

    fn tables(&self, _: Option<Engine>, monitor: &Monitor) -> Result<Tables> {
        let forces = self.pricing_forces();
        let cohorts = &self.closed.cohorts;
        let mut factors = Table::default();
        let mut replay = Table::default();
        let mut charges = Table::default();
        let founders = self.founders(&forces);
        for (cohort, group, share) in
            izip!(cohorts.iter(), &founders, shares(&founders).unwrap_or_default())
        {
            let row = factors
                .row()
                .text("cohort", &cohort.name)
                .int("members", group.members)
                .number("wealth", group.wealth);
            row.number("force", group.force)
                .number("share", share)
                .number("factor", share / (1.0 - share));
        }
        let states = self.deaths.iter().flat_map(|deaths| {
            // Given deaths have no time within their year.
            let given = |t: usize, _: &[MemberGroup]| {
                let order = self.oldest_first().into_iter();
                order.flat_map(|i| repeat_n(i, deaths[t][i] as usize)).collect()
            };
            self.project(&forces, |_| 1.0, given)
        });
        for (t, state) in states.enumerate() {
            for (cohort, group) in cohorts.iter().zip(&state.groups) {
                let row = replay
                    .row()
                    .text("cohort", &cohort.name)
                    .int("year", t + 1)
                    .int("survivors", group.members);
                row.number("wealth", if group.members > 0 { group.wealth } else { 0.0 })
                    .flag("wound_up", state.wound_up);
            }
        }
        if let Some((market, sizes, risky_shares)) = &self.break_even {
            for (&members, &share) in
                sizes.iter().flat_map(|size| risky_shares.iter().map(move |share| (size, share)))
            {
                charges
                    .row()
                    .int("members", members as i64)
                    .number("risky_share", share)
                    .number("charge", market.charge(members, share));
            }
        }
        Ok(vec![
            ("factors", factors),
            ("wealth", self.simulate(&forces, monitor)?),
            ("replay", replay),
            ("break_even", charges),
        ])
    }
}
