//! A followed household's whole income: its pensions, the state's, and what else it has.

use crate::contract::{
    ByOwner, ByState, Means, Owner, Situation, State, StateOffer, StatePension, Test,
};
use crate::lanes::Lanes;
use crate::projection::retiree::{Flows, Households, Retiree, RetireeCase};

/// A year's, per 100 invested.
#[derive(Clone, Copy)]
pub struct WholeIncome {
    /// Both are the member's, or else the widowed spouse's.
    pub state_pension: f64,
    pub social_insurance: f64,
    pub total: f64,
}

/// All that a retiree's household has beside its pensions.
#[derive(Clone, Copy)]
pub struct OtherIncome<'a> {
    retiree: &'a Retiree,
    pub households: &'a Households,
    start_year: i32,
    /// In money.
    means: ByOwner<Means>,
    /// What its contracts pay of a [level pension](RetireeCase::level_pensions).
    pub level_pensions: ByState<ByOwner<f64>>,
}

impl<'a> OtherIncome<'a> {
    pub fn new(case: RetireeCase<'a>) -> Self {
        let (retiree, households) = (case.retiree, &case.valuation.households);
        let start_year = case.valuation.start_year;
        let notional = match households.state_pension_in(start_year) {
            Some(StatePension { test: Test::Reference(rate), .. }) => {
                case.plain_annuities(Lanes::all(rate))
            }
            _ => [Lanes::ZERO; 2],
        };
        let other =
            [retiree.other_income, retiree.spouse.as_ref().map_or(0.0, |own| own.other_income)];
        let means = [0, 1].map(|own| Means {
            notional_annuity: notional[own][0],
            social_insurance: retiree.awards[own].unwrap_or_default(),
            other_income: other[own],
        });
        Self { retiree, households, start_year, means, level_pensions: case.level_pensions() }
    }

    /// Whether anything is added to the pension.
    pub fn is_any(&self) -> bool {
        self.households.state_pension.is_some()
            || self.retiree.awards[0].is_some()
            || self.means != [Means::default(); 2]
    }

    /// That of a household in this `state` in year `t`.
    pub fn situation(&self, state: State, t: usize) -> Situation {
        let ages = self.retiree.ages().map(|age| age + t as u32);
        let year = self.start_year + t as i32;
        let offer = StateOffer::new(year, self.households.state_pension_in(year));
        Situation::in_state(&offer, state, ages, &self.means)
    }

    /// The same once everyone is old enough for every benefit, at the first year's amounts.
    pub fn when_due(&self, state: State) -> Situation {
        let state_pension = self.households.state_pension_in(self.start_year);
        Situation::in_state(
            &StateOffer::new(i32::MAX, state_pension),
            state,
            [u32::MAX; 2],
            &self.means,
        )
    }

    /// With these `pensions`, which are per 100 invested.
    #[inline(always)]
    pub fn beside(&self, situation: &Situation, pensions: ByOwner<f64>) -> WholeIncome {
        let money = self.retiree.money();
        let pensions = Owner::both(|owner| pensions[owner as usize] * money);
        let state_pensions = situation.state_pensions(pensions);
        let person = Owner::Member.or_survivor(situation.state()) as usize;
        WholeIncome {
            social_insurance: situation.social_insurance[person] / money,
            state_pension: state_pensions[person] / money,
            total: situation.total(pensions, state_pensions) / money,
        }
    }

    /// What a household in this state needs, against one person.
    pub fn needs(&self, state: State) -> f64 {
        if state == State::Both { self.households.equivalence_scale } else { 1.0 }
    }

    /// The incomes of year `t` by branch, from its `flows`.
    pub fn by_branch(&self, t: usize, flows: &Flows) -> Vec<WholeIncome> {
        let by_state =
            Vec::from_iter(self.retiree.states().iter().map(|&state| self.situation(state, t)));
        let pairs = flows.pensions().zip(by_state.iter().cycle());
        pairs.map(|(pensions, situation)| self.beside(situation, pensions)).collect()
    }
}
