//! A household's whole income: its pension, the state's, and what else it has.

use super::{Households, Retiree, Valuation};
use crate::contract::State;

/// All that decides a household's income in a year, but for its pension.
#[derive(Clone, Copy, PartialEq)]
pub struct Situation {
    pub state: State,
    /// Whether each is old enough for the state pension.
    member_is_due: bool,
    spouse_is_due: bool,
}

/// A year's, per 100 invested.
#[derive(Clone, Copy)]
pub struct Income {
    /// The member's, or else the widowed spouse's.
    pub state_pension: f64,
    pub total: f64,
}

#[derive(Clone, Copy)]
pub struct Means<'a> {
    retiree: &'a Retiree,
    households: Households,
    /// In money: the annuity that the state pension is tested on, if it is.
    notional_annuity: Option<f64>,
}

impl<'a> Means<'a> {
    pub fn new(valuation: &Valuation, retiree: &'a Retiree) -> Self {
        let households = valuation.households;
        let notional_annuity = households.state_pension.and_then(|pension| {
            let contract = pension.notional_contract(households.benefits())?;
            let terms = valuation.schedule(retiree, &contract, 0.0);
            Some(retiree.balance * terms[retiree.state_on_entry() as usize].pension_rate)
        });
        Self { retiree, households, notional_annuity }
    }

    fn spouses_other_income(&self) -> f64 {
        self.retiree.spouse.as_ref().map_or(0.0, |spouse| spouse.other_income)
    }

    pub fn has_state_pension(&self) -> bool {
        self.households.state_pension.is_some()
    }

    /// Whether anything is added to the pension.
    pub fn adds_income(&self) -> bool {
        self.has_state_pension() || self.retiree.other_income + self.spouses_other_income() > 0.0
    }

    pub fn situation(&self, state: State, t: usize) -> Situation {
        let is_due = |age: u32| {
            self.households.state_pension.is_some_and(|pension| age + t as u32 >= pension.from_age)
        };
        Situation {
            state,
            member_is_due: is_due(self.retiree.age),
            spouse_is_due: self.retiree.spouse.as_ref().is_some_and(|spouse| is_due(spouse.age)),
        }
    }

    /// See [`Households::share`].
    pub fn share(&self, state: State) -> f64 {
        self.households.share(state)
    }

    /// With this `pension`, which is per 100 invested.
    #[inline(always)]
    pub fn income(&self, situation: Situation, pension: f64) -> Income {
        let Situation { state, member_is_due, spouse_is_due } = situation;
        let money = self.retiree.money();
        let tested =
            self.notional_annuity.map_or(pension * money, |annuity| self.share(state) * annuity);
        let state_pension = |is_due: bool, base: f64| match &self.households.state_pension {
            Some(state_pension) if is_due => state_pension.on(base),
            _ => 0.0,
        };
        let (is_due, other) = if state.has_member() {
            (member_is_due, self.retiree.other_income)
        } else {
            (spouse_is_due, self.spouses_other_income())
        };
        let own = state_pension(is_due, tested + other);
        let mut added = own + other;
        if state == State::Both {
            // While the member lives, none of the pension is the spouse's.
            let other = self.spouses_other_income();
            added += other + state_pension(spouse_is_due, other);
        }
        Income { state_pension: own / money, total: pension + added / money }
    }

    /// In money, once each is old enough: the member's state pension beside his or her `pension`, the
    /// spouse's beside the member, and the spouse's beside a `survivors` pension.
    pub fn state_pensions_when_due(&self, pension: f64, survivors: f64) -> Option<[f64; 3]> {
        let state_pension = self.households.state_pension?;
        let money = self.retiree.money();
        let own = |state: State, pension: f64| {
            let situation = Situation { state, member_is_due: true, spouse_is_due: true };
            self.income(situation, pension / money).state_pension * money
        };
        let beside = state_pension.on(self.spouses_other_income());
        Some([own(State::Member, pension), beside, own(State::Spouse, survivors)])
    }

    /// What a household in this state needs, against one person.
    pub fn needs(&self, state: State) -> f64 {
        if state == State::Both { self.households.equivalence_scale } else { 1.0 }
    }

    /// A year's incomes by branch, from its pensions.
    pub fn by_branch(&self, t: usize, pensions: &[f64]) -> Vec<Income> {
        let situations: Vec<Situation> =
            self.retiree.states().iter().map(|&state| self.situation(state, t)).collect();
        let pairs = pensions.iter().zip(situations.iter().cycle());
        pairs.map(|(&pension, &situation)| self.income(situation, pension)).collect()
    }
}
