//! The member loop: every household, every year, as the contract says it.

use super::cohorts::Cohorts;
use super::offers::Held;
use super::sales::{Deaths, Member};
use super::year::{HouseholdConditions, Totals};
use crate::contract::year::{Split, net_growth};
use crate::contract::{Fate, Holding, State};

/// A household's balance in one tontine.
struct Account {
    holding: Holding,
    cohort: u32,
    born: u16,
    fund: u8,
    option: u8,
    state: State,
    /// False for a household's second tontine, so that it is counted once.
    is_first: bool,
    /// They are drawn on entry.
    deaths: Deaths,
}

/// An account between the year's deaths and its credits.
struct Claim {
    split: Split,
    weight: f64,
}

#[derive(Default)]
pub struct MemberLoop {
    /// Those with someone alive, in order of entry.
    accounts: Vec<Account>,
    /// One for each account.
    claims: Vec<Claim>,
}

impl MemberLoop {
    pub const BYTES_PER_MEMBER: f64 = (size_of::<Account>() + size_of::<Claim>()) as f64;

    pub fn clear(&mut self) {
        self.accounts.clear();
    }

    /// Opens an account for each of the household's tontines, and says whether it has any.
    #[inline(always)]
    pub fn admit(&mut self, member: &Member, cohorts: &Cohorts) -> bool {
        let before = self.accounts.len();
        for part in member.parts() {
            let Held::Pooled(cohort) = part.held else { continue };
            self.accounts.push(Account {
                holding: Holding::new(part.share * member.premium),
                cohort: cohort as u32,
                born: member.offer.born as u16,
                fund: member.offer.profile.fund,
                option: cohorts.all[cohort].profile.option,
                state: member.state_on_entry(),
                is_first: self.accounts.len() == before,
                deaths: member.deaths,
            });
        }
        self.accounts.len() > before
    }

    pub fn close_year(&mut self, year: HouseholdConditions) -> Totals {
        let HouseholdConditions { t, sharing, options, terms, growth, fee, .. } = year;

        // Pay, grow, and add up the pot and the claims on it.
        let mut totals = Totals::default();
        let mut survivors = 0.0;
        self.claims.clear();
        for account in &self.accounts {
            let contract = &options[usize::from(account.option)];
            let growth = growth.of(account.fund.into(), account.born.into());
            let growth = net_growth(growth, contract.fee(fee));
            let terms = terms.of(account.cohort as usize, t, account.state);
            let midyear = terms.open(account.holding, growth);
            let split = midyear.split(account.deaths.fate(t));
            let weight = sharing.weigh(sharing.weight(midyear.stakes.q), midyear.at_risk);
            totals.couples += usize::from(account.is_first && account.state == State::Both);
            totals.widowed += usize::from(account.is_first && account.state == State::Spouse);
            totals.paid += contract.charges.net(midyear.paid);
            totals.released += split.released;
            totals.claims += sharing.claimant(&split) * weight;
            totals.fair_credits += sharing.claimant(&split) * sharing.fair_credit(midyear.stakes.q);
            survivors += split.kept;
            self.claims.push(Claim { split, weight });
        }

        // Share out the pot, and pay the late instalment. Households with nobody left leave.
        totals.credit = sharing.credit(totals.released, survivors, totals.claims);
        let mut claims = self.claims.iter();
        self.accounts.retain_mut(
            #[inline(always)]
            |account| {
                let Some(Claim { split, weight }) = claims.next() else { return false };
                let settlement = sharing.settle(split, *weight, totals.credit);
                let Fate::Survives(state) = split.fate else {
                    totals.died += usize::from(account.is_first);
                    totals.bequeathed += settlement.bequest;
                    totals.death_benefits += split.benefit;
                    return false;
                };
                let charges = options[usize::from(account.option)].charges;
                totals.paid += charges.net(settlement.paid_late);
                totals.paid_late += settlement.paid_late;
                totals.assets += settlement.closing;
                account.holding = split.carried(settlement);
                account.state = state;
                true
            },
        );
        totals
    }
}
