//! Sums over some of a run's households.

use std::ops::RangeInclusive;

use super::income::{Circumstances, Income, IncomeTest};
use crate::contract::{ByOwner, Entries, Owner};
use crate::experience::census::{AgeSexCell, Measure, OLD_AGE};
use crate::lanes::{LANES, Lanes, Number};
use crate::limits;
use crate::mortality::Sex;
use crate::population::{Design, Provision};
use crate::projection::Member;

/// The people of one sex and year of birth, in eight years.
#[derive(Clone, Copy, Default)]
struct Cohort {
    /// Both are by whether they are widowed.
    all: [Lanes; 2],
    poor: [Lanes; 2],
}

/// One household, with what its contracts come to.
pub struct Counted<'a> {
    pub member: &'a Member,
    pub circumstances: Circumstances,
    /// Each owner's balance on entry, and the first year that their contracts open with nothing.
    pub balances: ByOwner<f64>,
    pub empty_from: ByOwner<usize>,
    /// The numbers of the sets of eight years that it is in; and by that number, what each owner's contracts pay.
    pub years: RangeInclusive<usize>,
    pub pensions: &'a ByOwner<Vec<Lanes>>,
}

pub struct CensusSums {
    /// How many sets of eight years the study has.
    sets: usize,
    /// By product and set of years, and then by measure.
    totals: Vec<[Lanes; Measure::ALL.len()]>,
    /// By year of birth and sex, and then by set of years. Those that nobody has are empty.
    cohorts: Vec<Vec<Cohort>>,
}

/// The place among the cohorts of someone who is of this `age` in year `t`.
fn cohort(sex: Sex, age: u32, t: usize) -> usize {
    2 * (limits::AGE as usize + t - age as usize) + sex as usize
}

impl CensusSums {
    pub fn new(design: &Design) -> Self {
        let sets = design.years.div_ceil(LANES);
        Self {
            sets,
            totals: vec![[Lanes::ZERO; Measure::ALL.len()]; design.products.len() * sets],
            cohorts: vec![Vec::new(); cohort(Sex::Female, 0, design.years)],
        }
    }

    fn add_to(&mut self, product: usize, t: usize, measure: Measure, amount: f64) {
        self.totals[product * self.sets + t / LANES][measure as usize][t % LANES] += amount;
    }

    /// Counts in the `entries` of some contracts of a `product` in year `t`.
    pub fn add_money(&mut self, product: usize, t: usize, entries: &Entries) {
        let mut add = |measure: Measure, amount: f64| self.add_to(product, t, measure, amount);
        add(Measure::PensionsPaid, entries.payout);
        add(Measure::InvestmentReturn, entries.investment_return);
        add(Measure::Fees, entries.fee);
        add(Measure::NetCredits, entries.credit - entries.forfeited);
        add(Measure::Bequests, entries.bequest);
        add(Measure::Surrendered, entries.surrendered);
        add(Measure::InsurerGain, entries.insurer_gain);
        add(Measure::Assets, entries.closing);
    }

    /// Counts in a household, and leaves its equivalent `incomes` by set of years. Each person goes under their
    /// own product, and the household under the member's.
    #[inline(always)]
    pub fn add(&mut self, counted: &Counted, test: &IncomeTest, incomes: &mut [Lanes]) {
        let Counted { member, pensions, .. } = *counted;
        let (household, products) = (member.entrant.household, member.products);
        self.add_to(products[0], household.entry(), Measure::Joined, 1.0);
        let (t, state) = (household.entry(), household.state_on_entry());
        for owner in household.owners() {
            let (own, product) = (owner as usize, products[owner as usize]);
            self.add_to(product, t, Measure::Premiums, counted.balances[own]);
            let is_pensioner = member.entrant.provisions[own] != Provision::NoPension
                && (owner.is_alive(state) || !household.has_two_pensions());
            self.add_to(product, t, Measure::PensionersJoined, is_pensioner.into());
            self.add_to(
                product,
                t,
                Measure::WantedTontine,
                (is_pensioner && member.wants_tontine[own]).into(),
            );
        }
        for set in counted.years.clone() {
            let income =
                test.income(&counted.circumstances, set, [pensions[0][set], pensions[1][set]]);
            incomes[set] = income.equivalent;
            let is_there = income.alive[0].max(income.alive[1]);
            self.totals[products[0] * self.sets + set][Measure::Households as usize] += is_there;
            for person in Owner::each(household.spouse().is_some()) {
                self.add_person(counted, (person, set), &income, test.poverty_line);
            }
        }
    }

    /// Counts in one `person` of a household, in one `set` of years.
    #[inline(always)]
    fn add_person(
        &mut self,
        counted: &Counted,
        (person, set): (Owner, usize),
        income: &Income,
        line: f64,
    ) {
        let (household, own) = (counted.member.entrant.household, person as usize);
        let alive = income.alive[own];
        if !alive.is_positive().any() {
            return;
        }
        let is_widowed =
            alive * f64::from(household.spouse().is_some()) * (1.0 - income.alive[1 - own]);
        let is_old = alive * income.ages[own].reaches(Lanes::all(OLD_AGE.into()));
        let is_poor = income.equivalent.is_below(Lanes::all(line)).only(is_old);
        // A spouse with no pension of their own has the member's account once they are widowed.
        let (has_account, owner) = match person == Owner::Member || household.has_two_pensions() {
            true if counted.member.entrant.provisions[own] == Provision::NoPension => {
                (Lanes::ZERO, own)
            }
            true => (alive, own),
            false => (is_widowed, 0),
        };
        let t = Lanes::from_fn(|lane| lane as f64) + (set * LANES) as f64;

        let totals = &mut self.totals[counted.member.products[own] * self.sets + set];
        totals[Measure::People as usize] += alive;
        totals[Measure::Exhausted as usize] +=
            has_account * t.reaches(Lanes::all(counted.empty_from[owner] as f64));
        totals[Measure::StatePension as usize] += income.state_pension[own];
        totals[Measure::StatePensionOnPaid as usize] += income.state_pension_on_paid[own];
        totals[Measure::SocialInsurance as usize] += income.social_insurance[own];
        totals[Measure::Poor as usize] += is_poor;
        totals[Measure::Old as usize] += is_old;
        totals[Measure::VeryOld as usize] += alive * income.ages[own].reaches(Lanes::all(80.0));
        totals[Measure::Recipients as usize] += income.is_recipient[own];
        totals[Measure::Pensioners as usize] += has_account;
        if line == 0.0 {
            return;
        }
        totals[Measure::Shortfall as usize] += is_poor * (1.0 - income.equivalent * (1.0 / line));

        let profile = household.profile_of(person);
        let years = &mut self.cohorts[cohort(profile.sex, profile.age.into(), household.entry())];
        if years.is_empty() {
            years.resize(self.sets, Cohort::default());
        }
        for (status, is_so) in [(0, alive - is_widowed), (1, is_widowed)] {
            years[set].all[status] += is_so;
            years[set].poor[status] += is_so * is_poor;
        }
    }

    /// The sum over a `cell`'s cohorts in year `t`.
    fn in_cell(&self, cell: AgeSexCell, t: usize, of: fn(&Cohort) -> &[Lanes; 2]) -> f64 {
        let cohorts =
            cell.ages().filter_map(|age| self.cohorts[cohort(cell.sex, age, t)].get(t / LANES));
        cohorts
            .map(|own| of(own)[usize::from(cell.is_widowed)][t % LANES])
            .fold(0.0, |sum, own| sum + own)
    }

    pub fn total(&self, design: &Design, product: usize, measure: Measure, t: usize) -> f64 {
        let own = &design.products[product];
        let (counted, is_in) = match measure {
            Measure::OnWithdrawal => (Measure::Pensioners, own.is_programmed_withdrawal()),
            Measure::WithTontine => (Measure::Pensioners, own.has_tontine()),
            Measure::TookTontine => (Measure::PensionersJoined, own.has_tontine()),
            _ => (measure, true),
        };
        if is_in {
            self.totals[product * self.sets + t / LANES][counted as usize][t % LANES]
        } else {
            0.0
        }
    }

    pub fn people(&self, cell: AgeSexCell, t: usize) -> f64 {
        self.in_cell(cell, t, |own| &own.all)
    }

    pub fn poor(&self, cell: AgeSexCell, t: usize) -> f64 {
        self.in_cell(cell, t, |own| &own.poor)
    }
}
