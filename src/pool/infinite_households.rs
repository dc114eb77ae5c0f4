//! The infinite pool of any design: each cohort and state meets each fate in the share that its
//! chance gives. [`infinite`](super::infinite) is its quick form for plain single lives.

use super::cohorts::{Cohort, Cohorts};
use super::inflows::{Inflow, Inflows};
use super::year::HouseholdConditions;
use crate::contract::year::{Split, net_growth};
use crate::contract::{ByState, Fate, Holding, Mortality, State};
use crate::population::Design;

/// The households of one cohort that are in one state.
#[derive(Clone, Copy, Default)]
struct Group {
    heads: f64,
    holding: Holding,
}

impl Group {
    fn add(&mut self, heads: f64, holding: Holding) {
        self.heads += heads;
        self.holding.balance += holding.balance;
        self.holding.unpaid += holding.unpaid;
        self.holding.last_pension += holding.last_pension;
    }
}

/// Those of a group who end the year in one state.
struct Survivors {
    cohort: usize,
    state: State,
    heads: f64,
    split: Split,
    weight: f64,
}

pub struct ExpectedYear {
    /// All who join, and those of them who are not on the roster.
    pub joined: f64,
    pub drawn: f64,
    /// After the entrants and before the deaths.
    pub households: f64,
    /// The credit per unit of claim.
    pub scale: f64,
}

pub struct InfiniteHouseholds<'a> {
    design: &'a Design,
    size: usize,
    inflows: &'a Inflows,
    /// By cohort.
    groups: Vec<ByState<Group>>,
    households: f64,
    survivors: Vec<Survivors>,
}

impl<'a> InfiniteHouseholds<'a> {
    pub fn new(design: &'a Design, size: usize, cohorts: &Cohorts, inflows: &'a Inflows) -> Self {
        let groups = vec![ByState::default(); cohorts.all.len()];
        Self { design, size, inflows, groups, households: 0.0, survivors: Vec::new() }
    }

    fn admit(&mut self, year: HouseholdConditions, inflows: &[Inflow], times: f64) {
        for &Inflow { cohort, heads, money } in inflows {
            let state = year.cohorts.all[cohort].state_on_entry();
            // Among older members' pensions, an entrant's must count as already settled.
            let last_pension = times * money * year.terms.of(cohort, year.t, state).pension_rate;
            let holding = Holding { last_pension, ..Holding::new(times * money) };
            self.groups[cohort][state as usize].add(times * heads, holding);
            self.households += times * heads;
        }
    }

    /// Years come in order. `mortality` gives a cohort's q in this one.
    pub fn close_year(
        &mut self,
        year: HouseholdConditions,
        mortality: impl Fn(&Cohort) -> Mortality,
    ) -> ExpectedYear {
        let HouseholdConditions { t, sharing, cohorts, .. } = year;
        let before = self.households;
        self.admit(year, &self.inflows.listed[t], 1.0);
        let drawn = self.design.vacancies(self.size, t, self.households);
        self.admit(year, &self.inflows.entrant[t], drawn);
        let households = std::mem::take(&mut self.households);

        let [mut released, mut kept, mut claims] = [0.0; 3];
        let begun = cohorts.all.iter().enumerate().take_while(|(_, cohort)| cohort.first <= t);
        for (place, cohort) in begun {
            for &state in cohort.states() {
                let group = std::mem::take(&mut self.groups[place][state as usize]);
                if group.heads <= 0.0 && group.holding.balance <= 0.0 {
                    continue;
                }
                let fund = usize::from(cohort.profile.fund);
                let growth =
                    net_growth(year.growth.of(fund, cohort.born), cohort.contract.fee(year.fee));
                let midyear = year.terms.of(place, t, state).open(group.holding, growth);
                let weight = sharing.weight(midyear.stakes.q);
                state.each_fate(mortality(cohort), |fate, chance| {
                    let split = midyear.split(fate).times(chance);
                    released += split.released;
                    kept += split.kept;
                    claims += sharing.claimant(&split) * weight;
                    if let Fate::Survives(state) = fate {
                        let heads = group.heads * chance;
                        self.survivors.push(Survivors {
                            cohort: place,
                            state,
                            heads,
                            split,
                            weight,
                        });
                    }
                });
            }
        }

        let credit = sharing.credit(released, kept, claims);
        for Survivors { cohort, state, heads, split, weight } in self.survivors.drain(..) {
            let holding = split.carried(sharing.settle(&split, weight, credit));
            self.groups[cohort][state as usize].add(heads, holding);
            self.households += heads;
        }
        ExpectedYear {
            joined: households - before,
            drawn,
            households,
            scale: credit.unwrap_or_default().scale,
        }
    }
}
