//! A household's whole income: its pension, the state's, and what else it has.

use crate::contract::{Claimants, Means, State};
use crate::lanes::Lanes;
use crate::projection::retiree::{Households, Retiree, RetireeCase};

/// A year's, per 100 invested.
#[derive(Clone, Copy)]
pub struct WholeIncome {
    /// The member's, or else the widowed spouse's.
    pub state_pension: f64,
    pub total: f64,
}

/// All that a retiree has beside the pension.
#[derive(Clone, Copy)]
pub struct OtherIncome<'a> {
    retiree: &'a Retiree,
    pub households: &'a Households,
    /// In money: the annuity that the state pension is tested on, if it is.
    notional_annuity: f64,
    /// In money: the member's and the spouse's.
    own: [f64; 2],
}

impl<'a> OtherIncome<'a> {
    pub fn new(RetireeCase { valuation, retiree }: RetireeCase<'a>) -> Self {
        let households = &valuation.households;
        let notional =
            households.state_pension.and_then(|own| own.notional_contract(households.benefits()));
        let notional_annuity = notional.map_or(0.0, |contract| {
            let rate = contract.interest(RetireeCase { valuation, retiree }.yields_in(0, 0.0));
            retiree.balance / retiree.factor(&contract, Lanes::all(rate))[0]
        });
        let spouses = retiree.spouse.as_ref().map_or(0.0, |spouse| spouse.other_income);
        Self { retiree, households, notional_annuity, own: [retiree.other_income, spouses] }
    }

    /// Whether anything is added to the pension.
    pub fn is_any(&self) -> bool {
        self.households.state_pension.is_some() || self.own != [0.0; 2]
    }

    /// Who claims the state pension in year `t`, in a household in this `state`.
    pub fn claimants(&self, state: State, t: usize) -> Claimants {
        let spouses_age = self.retiree.spouse.as_ref().map_or(0, |spouse| spouse.age);
        let ages = [self.retiree.age, spouses_age].map(|age| age + t as u32);
        Claimants::new(self.households.state_pension.as_ref(), state, ages)
    }

    /// In money: the member's state pension and the spouse's, beside this `pension`.
    pub fn state_pensions(&self, claimants: Claimants, pension: f64) -> [f64; 2] {
        let means =
            Means { pension, notional_annuity: self.notional_annuity, other_incomes: self.own };
        self.households.state_pension.as_ref().map_or([0.0; 2], |own| own.amounts(claimants, means))
    }

    /// With this `pension`, which is per 100 invested.
    pub fn beside(&self, claimants: Claimants, pension: f64) -> WholeIncome {
        let (state, money) = (claimants.state, self.retiree.money());
        let [member, spouse] = self.state_pensions(claimants, pension * money);
        let own = f64::from(state.has_member()) * self.own[0]
            + f64::from(state.has_spouse()) * self.own[1];
        WholeIncome {
            state_pension: if state.has_member() { member } else { spouse } / money,
            total: pension + (member + spouse + own) / money,
        }
    }

    /// What a household in this state needs, against one person.
    pub fn needs(&self, state: State) -> f64 {
        if state == State::Both { self.households.equivalence_scale } else { 1.0 }
    }

    /// A year's incomes by branch, from its pensions.
    pub fn by_branch(&self, t: usize, pensions: &[f64]) -> Vec<WholeIncome> {
        let by_state =
            Vec::from_iter(self.retiree.states().iter().map(|&state| self.claimants(state, t)));
        let pairs = pensions.iter().zip(by_state.iter().cycle());
        pairs.map(|(&pension, &claimants)| self.beside(claimants, pension)).collect()
    }
}
