//! A household's state pension, and whether it is poor.

use crate::contract::{Fate, State, StatePension, Test};
use crate::pool::sales::Sales;
use crate::pool::{Member, Statement};
use crate::population::{Design, Incomes};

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

/// The notional annuity that a unit of the member's premium buys, or 0 where that is not the test.
pub fn notional_rate(sales: Sales, member: &Member) -> f64 {
    let terms = |tariff| sales.schedule(tariff).terms(member.entry, member.state_on_entry());
    member.offer.notional.map_or(0.0, |tariff| terms(tariff).pension_rate)
}

/// A household's income in each year of its `statements`.
pub fn year_by_year(
    sales: Sales,
    incomes: &Incomes,
    member: &Member,
    statements: &[Statement],
) -> Vec<Income> {
    let notional_annuity = member.premium * notional_rate(sales, member);
    let income = |((t, state, fate), year): (_, &Statement)| {
        let means = Means::new(sales.design, incomes, member, t, state);
        means.income(year.pension, notional_annuity, fate)
    };
    member.fates(sales.design.years).zip(statements).map(income).collect()
}

/// All that decides a year's income but a household's own money. It is the same for all who met one
/// offer and are in one state.
#[derive(Clone, Copy)]
pub struct Means {
    state: State,
    /// That of whoever gets the pension, the member or a widowed spouse, if they are old enough.
    own: Option<StatePension>,
    /// Their share of the notional annuity.
    share: f64,
    /// While the member lives, none of the pension is the spouse's, so this is whole once it is due.
    spouses: f64,
    late: f64,
    poverty_line: f64,
}

impl Means {
    #[inline(always)]
    pub fn new(
        design: &Design,
        incomes: &Incomes,
        member: &Member,
        t: usize,
        state: State,
    ) -> Self {
        let due_at = |entry_age: u8| {
            let age = usize::from(entry_age) + t - member.entry;
            incomes.state_pension.filter(|pension| age >= pension.from_age as usize)
        };
        let members = due_at(member.offer.profile.age);
        let spouses = member.offer.spouse.and_then(|spouse| due_at(spouse.age));
        let is_couple = state == State::Both;
        let needs = if is_couple { incomes.equivalence_scale } else { 1.0 };
        Self {
            state,
            own: if state.has_member() { members } else { spouses },
            share: if state.has_member() { 1.0 } else { design.benefits.survivor_share },
            spouses: spouses.filter(|_| is_couple).map_or(0.0, |pension| pension.amount),
            late: design.benefits.payments.late(),
            // An income that is set at the line must not fall below it by rounding.
            poverty_line: needs * incomes.poverty_line.unwrap_or(0.0) * (1.0 - 1e-12),
        }
    }

    /// The pension, and the notional annuity, up to which the state pension is whole by either test.
    pub fn whole_up_to(&self) -> (f64, f64) {
        let base = self.own.map_or(f64::INFINITY, |own| own.full_below);
        (base, if self.share > 0.0 { base / self.share } else { f64::INFINITY })
    }

    /// The pension below which a household with the whole state pension is poor.
    pub fn poor_below(&self) -> f64 {
        self.poverty_line - self.own.map_or(0.0, |own| own.amount) - self.spouses
    }

    #[inline(always)]
    pub fn income(&self, pension: f64, notional_annuity: f64, fate: Fate) -> Income {
        let on_paid = self.own.map_or(0.0, |own| own.on(pension));
        let own = match self.own {
            Some(own) if own.test != Test::Paid => own.on(self.share * notional_annuity),
            _ => on_paid,
        };
        let (holder_lives, spouse_lives) = match fate {
            Fate::Survives(next) if next == self.state => (true, true),
            Fate::Survives(next) => (next.has_member(), !next.has_member()),
            Fate::Dies => (false, false),
        };
        let paid = |rate: f64, lives: bool| if lives { rate } else { (1.0 - self.late) * rate };
        let to_spouse = paid(self.spouses, spouse_lives);
        Income {
            state_pension: paid(own, holder_lives) + to_spouse,
            state_pension_on_paid: paid(on_paid, holder_lives) + to_spouse,
            is_poor: pension + own + self.spouses < self.poverty_line,
        }
    }
}
