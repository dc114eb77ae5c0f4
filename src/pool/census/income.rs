//! A household's state pension, and whether it is poor.

use crate::contract::{State, StatePension};
use crate::pool::sales::Sales;
use crate::pool::{Incomes, Member, Run, Statement};

/// One household's, in one year.
#[derive(Clone, Copy, Default)]
pub struct Income {
    /// What the state pays to all in it. The late instalment goes to those who live to get it.
    pub state_pension: f64,
    /// The same, were the test on the pension paid.
    pub state_pension_on_paid: f64,
    /// By the yearly rates that are set as the year opens.
    pub is_poor: bool,
}

/// A person's claim on the state pension, in years of the study.
#[derive(Clone, Copy)]
struct Claimant {
    due_from: usize,
    death: usize,
}

/// All that decides a household's income, but for its own pension.
pub struct Means {
    state_pension: Option<StatePension>,
    /// What the notional annuity leaves to the member, and to a widowed spouse, if it is the test.
    on_reference: Option<[f64; 2]>,
    member: Claimant,
    spouse: Claimant,
    late: f64,
    /// The poverty lines of one person and of a couple.
    lines: [f64; 2],
}

impl Means {
    /// `None` unless the run has a census.
    pub fn of(run: &Run, member: &Member) -> Option<Self> {
        Some(Self::new(run.sales(), run.pool.design.census.as_ref()?, member))
    }

    #[inline(always)]
    pub(super) fn new(sales: Sales, incomes: &Incomes, member: &Member) -> Self {
        let Incomes { state_pension, poverty_line, equivalence_scale } = *incomes;
        let benefits = sales.design.benefits;
        let offer = member.offer;
        let on_reference = state_pension.zip(offer.notional).map(|(state_pension, tariff)| {
            let terms = sales.schedule(tariff).terms(member.entry, member.state_on_entry());
            let annuity = member.premium * terms.pension_rate;
            [annuity, benefits.survivor_share * annuity].map(|base| state_pension.on(base))
        });
        let from_age = state_pension.map_or(0, |pension| pension.from_age);
        let claimant = |age: u8, death: u16| Claimant {
            due_from: member.entry + from_age.saturating_sub(age.into()) as usize,
            death: death.into(),
        };
        let line = poverty_line.unwrap_or(0.0);
        Self {
            state_pension,
            on_reference,
            member: claimant(offer.profile.age, member.deaths.member),
            spouse: claimant(offer.spouse.map_or(0, |spouse| spouse.age), member.deaths.spouse),
            late: benefits.payments.late(),
            lines: [line, equivalence_scale * line],
        }
    }

    #[inline(always)]
    pub fn income(&self, t: usize, year: &Statement) -> Income {
        let mut income = Income::default();
        let mut rate = year.pension;
        if let Some(state_pension) = &self.state_pension {
            let mut pay = |claimant: Claimant, amount: f64, on_paid: f64| {
                if t >= claimant.due_from {
                    let share = if t < claimant.death { 1.0 } else { 1.0 - self.late };
                    rate += amount;
                    income.state_pension += share * amount;
                    income.state_pension_on_paid += share * on_paid;
                }
            };
            let on_paid = state_pension.on(year.pension);
            let [member, widowed] = self.on_reference.unwrap_or([on_paid; 2]);
            match year.state {
                State::Member => pay(self.member, member, on_paid),
                State::Spouse => pay(self.spouse, widowed, on_paid),
                State::Both => {
                    pay(self.member, member, on_paid);
                    // While the member lives, none of the pension is the spouse's.
                    pay(self.spouse, state_pension.amount, state_pension.amount);
                }
            }
        }
        // An income that is set at the line must not fall below it by rounding.
        income.is_poor = rate < self.lines[usize::from(year.state == State::Both)] * (1.0 - 1e-12);
        income
    }
}
