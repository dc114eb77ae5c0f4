//! The member loop: every household, every year, as the contract says it.
//!
//! The accounts of one cohort and state are a *group*, and have one set of terms.

use super::cohorts::Cohorts;
use super::entrants::Deaths;
use super::offers::Held;
use super::prices::PooledTerms;
use super::sales::Member;
use super::year::{HouseholdConditions, Totals};
use crate::contract::year::{Split, net_growth};
use crate::contract::{ByState, Charges, Contract, Fate, Holding, Sharing, State};
use crate::population::Design;

const STATES: usize = State::ALL.len();

/// A household's balance in one tontine.
#[derive(Clone, Copy)]
struct Account {
    holding: Holding,
    /// Its place among all groups, by cohort and state.
    group: u32,
    state: State,
    /// They are drawn on entry.
    deaths: Deaths,
    next_death: u16,
    /// False for a household's second tontine, so that it is counted once.
    is_first: bool,
}

impl Account {
    /// That of whoever is left of a couple.
    #[inline(always)]
    fn widowed(self, state: State) -> Self {
        let group = self.group - self.state as u32 + state as u32;
        Self { group, state, next_death: self.deaths.next(state), ..self }
    }
}

/// What a year holds for one group.
#[derive(Clone, Copy)]
struct GroupYear<'a> {
    pooled: &'a PooledTerms,
    sharing: &'a Sharing,
    net_growth: f64,
    charges: &'a Charges,
}

impl<'a> GroupYear<'a> {
    #[inline(always)]
    fn new(group: usize, year: &'a HouseholdConditions) -> Self {
        let cohort = &year.cohorts.all[group / STATES];
        let contract = &year.options[usize::from(cohort.profile.option)];
        let growth = year.growth.of(cohort.profile.fund.into(), cohort.born);
        Self {
            pooled: year.terms.pooled(group / STATES, year.t, State::ALL[group % STATES]),
            sharing: &year.sharing,
            net_growth: net_growth(growth, contract.fee(year.fee)),
            charges: &contract.charges,
        }
    }

    /// Pays the first instalment, grows the rest, and adds to the pot and the claims on it.
    #[inline(always)]
    fn open(self, holding: Holding, fate: Fate, totals: &mut Totals) -> Claim {
        let midyear = self.pooled.terms.open(holding, self.net_growth);
        let split = midyear.split(fate);
        let (weight, fair_credit) = self.pooled.claim_of(&midyear, self.sharing);
        totals.paid += self.charges.net(midyear.paid);
        totals.released += split.released;
        totals.kept += split.kept;
        totals.claims += self.sharing.claimant(&split) * weight;
        totals.fair_credits += self.sharing.claimant(&split) * fair_credit;
        Claim { split, weight, commission: self.charges.commission }
    }
}

/// A balance between the year's deaths and its credits.
struct Claim {
    split: Split,
    weight: f64,
    commission: f64,
}

impl Claim {
    /// Gives the credit and pays the late instalment, or else the heirs. Returns next year's holding.
    #[inline(always)]
    fn settle(&self, sharing: Sharing, totals: &mut Totals) -> Holding {
        let settlement = sharing.settle(&self.split, self.weight, totals.credit);
        let charges = Charges { commission: self.commission, ..Charges::USUAL };
        totals.paid += charges.net(settlement.paid_late);
        totals.paid_late += settlement.paid_late;
        totals.assets += settlement.closing;
        totals.bequeathed += settlement.bequest;
        totals.death_benefits += self.split.benefit;
        self.split.carried(settlement)
    }
}

/// Accounts under linear terms, in years without a death. The sum of a group's can then stand for
/// them all, and each grows as that sum does.
#[derive(Default)]
struct LinearAccounts {
    accounts: Vec<Account>,
    /// By group: the sum as the year opens, and then what it grows by.
    by_group: Vec<f64>,
    /// The groups that have any money, with their claims.
    groups: Vec<usize>,
    claims: Vec<Claim>,
}

impl LinearAccounts {
    /// Moves those with a death this year to the `others`, and opens the rest.
    #[inline(never)]
    fn open(&mut self, year: &HouseholdConditions, others: &mut Vec<Account>) -> Totals {
        self.by_group.clear();
        self.by_group.resize(year.cohorts.begun_by(year.t) * STATES, 0.0);
        let sums = &mut self.by_group[..];
        for place in (0..self.accounts.len()).rev() {
            let account = &self.accounts[place];
            if usize::from(account.next_death) == year.t {
                others.push(self.accounts.swap_remove(place));
            } else {
                sums[account.group as usize] += account.holding.balance;
            }
        }

        // Without a branch, since the processor cannot predict which groups are empty.
        self.groups.resize(sums.len(), 0);
        let mut count = 0;
        for (group, &sum) in sums.iter().enumerate() {
            self.groups[count] = group;
            count += usize::from(sum > 0.0);
        }
        self.groups.truncate(count);

        let mut totals = Totals::default();
        self.claims.clear();
        self.claims.extend(self.groups.iter().map(|&group| {
            let fate = Fate::Survives(State::ALL[group % STATES]);
            GroupYear::new(group, year).open(Holding::new(sums[group]), fate, &mut totals)
        }));
        totals
    }

    #[inline(never)]
    fn settle(&mut self, sharing: Sharing, totals: &mut Totals) {
        let growth = &mut self.by_group[..];
        for (&group, claim) in self.groups.iter().zip(&self.claims) {
            growth[group] = claim.settle(sharing, totals).balance / growth[group];
        }
        for account in &mut self.accounts {
            account.holding.balance *= growth[account.group as usize];
        }
    }
}

#[derive(Default)]
pub struct MemberLoop {
    linear: LinearAccounts,
    /// The others, which go through the year one by one, each with its claim.
    accounts: Vec<Account>,
    claims: Vec<Claim>,
    /// By payout option.
    is_linear: Vec<bool>,
    households: ByState<usize>,
}

impl MemberLoop {
    pub const BYTES_PER_MEMBER: f64 = (size_of::<Account>() + size_of::<Claim>()) as f64;

    pub fn new(design: &Design) -> Self {
        let is_linear = |option: &Contract| design.sharing.is_linear() && option.is_linear();
        Self { is_linear: design.options.iter().map(is_linear).collect(), ..Self::default() }
    }

    pub fn clear(&mut self) {
        self.linear.accounts.clear();
        self.accounts.clear();
        self.households = ByState::default();
    }

    #[inline(always)]
    fn is_linear(&self, cohort: usize, cohorts: &Cohorts) -> bool {
        self.is_linear[usize::from(cohorts.all[cohort].profile.option)]
    }

    /// Opens an account for each of the household's tontines, and says whether it has any.
    #[inline(always)]
    pub fn admit(&mut self, member: &Member, cohorts: &Cohorts) -> bool {
        let state = member.state_on_entry();
        let mut has_any = false;
        for part in member.parts() {
            let Held::Pooled(cohort) = part.held else { continue };
            let account = Account {
                holding: Holding::new(part.share * member.premium),
                group: (cohort * STATES + state as usize) as u32,
                state,
                deaths: member.deaths,
                next_death: member.deaths.next(state),
                is_first: !has_any,
            };
            match self.is_linear(cohort, cohorts) {
                true => self.linear.accounts.push(account),
                false => self.accounts.push(account),
            }
            has_any = true;
        }
        self.households[state as usize] += usize::from(has_any);
        has_any
    }

    pub fn close_year(&mut self, year: HouseholdConditions) -> Totals {
        let HouseholdConditions { t, sharing, .. } = year;
        let [_, couples, widowed] = self.households;
        let not_linear = self.accounts.len();

        // Pay, grow, and add up the pot and the claims on it.
        let mut totals = Totals { couples, widowed, ..self.linear.open(&year, &mut self.accounts) };
        self.claims.clear();
        self.claims.extend(self.accounts.iter().map(|account| {
            let own = GroupYear::new(account.group as usize, &year);
            own.open(account.holding, account.deaths.fate(t), &mut totals)
        }));

        // Share out the pot, and pay the late instalment. Households with nobody left leave.
        totals.credit = sharing.credit(totals.released, totals.kept, totals.claims);
        self.linear.settle(sharing, &mut totals);
        let mut staying = 0;
        for (place, claim) in self.claims.iter().enumerate() {
            let mut account = self.accounts[place];
            account.holding = claim.settle(sharing, &mut totals);
            if usize::from(account.next_death) == t {
                let heads = usize::from(account.is_first);
                self.households[account.state as usize] -= heads;
                let Fate::Survives(state) = claim.split.fate else {
                    totals.died += heads;
                    continue;
                };
                self.households[state as usize] += heads;
                account = account.widowed(state);
            }
            if place < not_linear {
                self.accounts[staying] = account;
                staying += 1;
            } else {
                self.linear.accounts.push(account);
            }
        }
        self.accounts.truncate(staying);
        totals
    }
}
