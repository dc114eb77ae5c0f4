//! A household's income from the state, and whether it is poor, in eight years side by side.

use crate::contract::{
    ByOwner, Contract, Means, Owner, Situation, StateOffer, StatePension, Taper, Test,
};
use crate::lanes::{LANES, Lanes, Number, by_lane};
use crate::population::{Design, Entrant, Provision};
use crate::projection::{Replay, Run};

/// A household in eight years. Whether something holds is 1 or 0, and someone who is not there has nothing.
#[derive(Clone, Copy)]
pub struct Income {
    /// As each year opens.
    pub alive: ByOwner<Lanes>,
    pub ages: ByOwner<Lanes>,
    /// What the state pays each. The late instalment goes to those who live to get it.
    pub state_pension: ByOwner<Lanes>,
    /// What the state would pay if it tested the pension that is paid.
    pub state_pension_on_paid: ByOwner<Lanes>,
    pub social_insurance: ByOwner<Lanes>,
    /// Whether the state pension pays each anything.
    pub is_recipient: ByOwner<Lanes>,
    /// The yearly rate of all its income as the year opens, for one person who would live as well. A household
    /// that is left out as rich has means that no pension shows, which are taken to equal the state pension that it loses.
    pub equivalent: Lanes,
}

/// What a census judges every household by.
pub struct IncomeTest<'a> {
    design: &'a Design,
    /// For each eight years of the study, with the rank from which households are left out.
    offers: Vec<(StateOffer<Lanes>, Lanes)>,
    /// The contract that the state pension is tested on, if any is.
    notional: Option<Contract>,
    late: f64,
    /// 1 over the equivalence scale.
    couples_share: f64,
    /// It is 0 where there is none.
    pub poverty_line: f64,
}

/// All that decides one household's income but its pensions. Years are the calendar's.
pub struct Circumstances {
    means: ByOwner<Means>,
    rank: f64,
    entry: f64,
    /// The last year in which each is alive in the study.
    last_years: ByOwner<f64>,
    /// The year of each one's death, or one after the study.
    deaths: ByOwner<f64>,
    births: ByOwner<f64>,
}

impl<'a> IncomeTest<'a> {
    /// That of a `run`. `None` if its design has no census.
    pub fn of(run: &Run<'a>) -> Option<Self> {
        let (design, incomes) = (run.pool.design, run.pool.design.census.as_ref()?);
        let cutoffs = |from: usize| {
            Lanes::from_fn(|lane| run.cutoffs.get(from + lane).copied().unwrap_or(f64::MAX))
        };
        let in_year = |t: usize| {
            let year = design.start_year + t as i32;
            incomes.state_pension.as_ref().map_or(StatePension::NONE, |own| *own.at(year))
        };
        let first = in_year(0);
        let offer = |from: usize| StateOffer {
            year: Lanes::from_fn(|lane| f64::from(design.start_year) + (from + lane) as f64),
            taper: Taper::side_by_side(by_lane(|lane| in_year(from + lane).taper())),
            from_age: first.from_age,
            test: first.test,
        };
        Some(Self {
            design,
            offers: (0..design.years)
                .step_by(LANES)
                .map(|from| (offer(from), cutoffs(from)))
                .collect(),
            notional: first.notional_contract(design.benefits),
            late: design.benefits.payments.late(),
            couples_share: 1.0 / incomes.equivalence_scale,
            // An income that is set at the line must not fall below it by rounding.
            poverty_line: incomes.poverty_line.unwrap_or(0.0) * (1.0 - 1e-12),
        })
    }

    /// Those of an `entrant` whose owners have these `balances` as it enters the study.
    #[inline(always)]
    pub fn circumstances(
        &self,
        entrant: &Entrant,
        balances: ByOwner<f64>,
        replay: &mut Replay,
    ) -> Circumstances {
        let (household, design) = (entrant.household, self.design);
        let (entry, state) = (household.entry(), household.state_on_entry());
        let mut means = [Means::default(); 2];
        let has_means = |own: &Owner| {
            own.is_alive(state) && entrant.provisions[*own as usize] != Provision::NoPension
        };
        for owner in household.owners().filter(has_means) {
            means[owner as usize] =
                replay.means((entrant, owner), balances[owner as usize], self.notional);
        }
        let year = |t: usize| f64::from(design.start_year) + t as f64;
        let deaths = [entrant.exits.member, entrant.exits.spouse].map(usize::from);
        let last_year = |own: Owner| match own.is_alive(state) {
            true => year(deaths[own as usize].min(design.years - 1)),
            false => f64::MIN,
        };
        Circumstances {
            means,
            rank: design.coverage().map_or(0.0, |own| own.rank(entrant, design)),
            entry: year(entry),
            last_years: Owner::both(last_year),
            deaths: Owner::both(|own| year(deaths[own as usize])),
            births: Owner::both(|own| year(entry) - f64::from(household.ages(entry)[own as usize])),
        }
    }

    /// A `household`'s in the study's eight `years` of this number, in which its contracts pay these `pensions`.
    #[inline(always)]
    pub fn income(
        &self,
        household: &Circumstances,
        years: usize,
        pensions: ByOwner<Lanes>,
    ) -> Income {
        let (offer, cutoffs) = &self.offers[years];
        let has_entered = offer.year.reaches(Lanes::all(household.entry));
        let [mut alive, mut ages, mut paid] = [[Lanes::ZERO; 2]; 3];
        for own in 0..2 {
            alive[own] = has_entered * Lanes::all(household.last_years[own]).reaches(offer.year);
            ages[own] = offer.year - household.births[own];
            paid[own] = 1.0 - self.late * offer.year.reaches(Lanes::all(household.deaths[own]));
        }
        let situation = Situation::new(offer, alive, ages, &household.means);
        let is_covered = 1.0 - Lanes::all(household.rank).reaches(*cutoffs);
        let state_pensions = situation.state_pensions(pensions);
        let on_paid = situation.state_pensions_under(Test::Paid, pensions);
        let insured = situation.social_insurance;
        let share =
            (alive[0] * alive[1]).is_positive().pick(Lanes::all(self.couples_share), Lanes::ONE);
        Income {
            alive,
            ages,
            state_pension: [
                is_covered * paid[0] * state_pensions[0],
                is_covered * paid[1] * state_pensions[1],
            ],
            state_pension_on_paid: [
                is_covered * paid[0] * on_paid[0],
                is_covered * paid[1] * on_paid[1],
            ],
            social_insurance: [paid[0] * insured[0], paid[1] * insured[1]],
            is_recipient: Owner::both(
                #[inline(always)]
                |own| state_pensions[own as usize].is_positive().only(is_covered),
            ),
            equivalent: share * situation.total(pensions, state_pensions),
        }
    }
}
