//! The member loop: every member, every year, as the contract says it.

use itertools::izip;

use super::classes::Classes;
use super::entrants::Batch;
use super::year::{Conditions, Totals};
use crate::contract::{Fate, Year};

struct Account {
    balance: f64,
    class: u32,
    life: u32,
    fund: u16,
    /// The year of death, which is drawn on entry.
    death: u16,
}

impl Account {
    fn fate(&self, t: usize) -> Fate {
        if usize::from(self.death) == t { Fate::Dies } else { Fate::Survives }
    }
}

pub struct MemberLoop {
    classes: Classes,
    /// The living, in order of entry.
    accounts: Vec<Account>,
}

impl MemberLoop {
    pub const BYTES_PER_MEMBER: f64 = size_of::<Account>() as f64;

    pub fn new(classes: Classes) -> Self {
        Self { classes, accounts: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.accounts.clear();
    }

    pub fn admit(&mut self, batch: &Batch) {
        for (&class, &premium, &death) in izip!(batch.class, batch.premium, batch.death) {
            let (life, fund) = self.classes.life_and_fund(class as usize);
            self.accounts.push(Account {
                balance: premium,
                class,
                life: life as u32,
                fund: fund as u16,
                death: death as u16,
            });
        }
    }

    pub fn close_year(&mut self, year: Conditions) -> Totals {
        let Conditions { t, sharing, pricing, net_growth, .. } = year;
        let payout_rates = pricing.payout_rates(t);
        let weights = pricing.weights(t);
        let weight =
            |account: &Account| sharing.weigh(weights[account.life as usize], account.balance);
        let fair_rates: Vec<f64> =
            pricing.mortality(t).iter().map(|&q| sharing.fair_credit(q)).collect();

        // Pay, grow, and add up the pot and the claims on it.
        let mut totals = Totals::default();
        let mut survivors = 0.0;
        for account in &mut self.accounts {
            let year = Year {
                payout_rate: payout_rates[account.class as usize],
                net_growth: net_growth[usize::from(account.fund)],
            };
            totals.paid += year.payout(account.balance);
            account.balance = year.at_risk(account.balance);
            let fate = account.fate(t);
            match fate {
                Fate::Survives => survivors += account.balance,
                Fate::Dies => {
                    totals.died += 1;
                    totals.released += account.balance;
                }
            }
            if sharing.has_claim(fate) {
                totals.claims += account.balance * weight(account);
                totals.fair_credits += account.balance * fair_rates[account.life as usize];
            }
        }

        // Share out the pot. The dead leave.
        totals.credit = sharing.credit(totals.released, survivors, totals.claims);
        self.accounts.retain_mut(|account| {
            let fate = account.fate(t);
            let settlement = sharing.settle(account.balance, weight(account), fate, totals.credit);
            account.balance = settlement.closing;
            totals.assets += settlement.closing;
            totals.bequeathed += settlement.bequest;
            fate == Fate::Survives
        });
        totals
    }
}
