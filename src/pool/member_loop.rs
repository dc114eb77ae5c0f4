//! The member loop: every household, every year, as the contract says it.

use super::classes::Classes;
use super::cohorts::Cohorts;
use super::entrants::Batch;
use super::year::{HouseholdConditions, Totals};
use crate::contract::year::{Split, net_growth};
use crate::contract::{Fate, Holding, State};

struct Account {
    holding: Holding,
    cohort: u32,
    born: u16,
    fund: u8,
    option: u8,
    state: State,
    /// The years of death, which are drawn on entry. A single member has 0 for a spouse's.
    death: u16,
    spouse_death: u16,
}

impl Account {
    fn fate(&self, t: usize) -> Fate {
        Fate::of(usize::from(self.death) > t, usize::from(self.spouse_death) > t)
    }
}

/// An account between the year's deaths and its credits.
struct Claim {
    split: Split,
    weight: f64,
}

pub struct MemberLoop {
    classes: Classes,
    /// Those with someone alive, in order of entry.
    accounts: Vec<Account>,
    /// One for each account.
    claims: Vec<Claim>,
}

impl MemberLoop {
    pub const BYTES_PER_MEMBER: f64 = (size_of::<Account>() + size_of::<Claim>()) as f64;

    pub fn new(classes: Classes) -> Self {
        Self { classes, accounts: Vec::new(), claims: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.accounts.clear();
    }

    pub fn admit(&mut self, batch: &Batch, t: usize, cohorts: &Cohorts) {
        for (i, &class) in batch.class.iter().enumerate() {
            let profile = self.classes.profile(class as usize, t);
            let married = batch.married(i);
            self.accounts.push(Account {
                holding: Holding::new(batch.premium[i]),
                cohort: cohorts.place(profile, married.map(|married| married.spouse), t) as u32,
                born: (class as usize % self.classes.cohorts) as u16,
                fund: profile.fund,
                option: profile.option,
                state: State::on_entry(married.is_some()),
                death: batch.death[i] as u16,
                spouse_death: married.map_or(0, |married| married.death),
            });
        }
    }

    pub fn close_year(&mut self, year: HouseholdConditions) -> Totals {
        let HouseholdConditions { t, sharing, cohorts, terms, growth, fee } = year;
        let options = cohorts.options();

        // Pay, grow, and add up the pot and the claims on it.
        let mut totals = Totals::default();
        let mut survivors = 0.0;
        self.claims.clear();
        for account in &self.accounts {
            let contract = &options[usize::from(account.option)].contract;
            let growth = growth.of(account.fund.into(), account.born.into());
            let growth = net_growth(growth, contract.fee(fee));
            let terms = terms.of(account.cohort as usize, t, account.state);
            let midyear = terms.open(account.holding, growth);
            let split = midyear.split(account.fate(t));
            let weight = sharing.weigh(sharing.weight(midyear.stakes.q), midyear.at_risk);
            totals.couples += usize::from(account.state == State::Both);
            totals.widowed += usize::from(account.state == State::Spouse);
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
        self.accounts.retain_mut(|account| {
            let Some(Claim { split, weight }) = claims.next() else { return false };
            let settlement = sharing.settle(split, *weight, totals.credit);
            let Fate::Survives(state) = split.fate else {
                totals.died += 1;
                totals.bequeathed += settlement.bequest;
                totals.death_benefits += split.benefit;
                return false;
            };
            let charges = options[usize::from(account.option)].contract.charges;
            totals.paid += charges.net(settlement.paid_late);
            totals.paid_late += settlement.paid_late;
            totals.assets += settlement.closing;
            account.holding = split.carried(settlement);
            account.state = state;
            true
        });
        totals
    }
}
