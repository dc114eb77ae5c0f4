//! The terms of each tariff, year by year, on one path of annuity rates and revisions.

use std::ops::Range;

use super::editions::Edition;
use super::tariffs::Tariffs;
use crate::contract::{Backing, Cover, Interest, Lives, Terms};
use crate::mortality::shock::Shock;

/// The most years that are priced ahead of need. Each pricing runs the recursion from the last age.
const YEARS_AHEAD: usize = 8;

/// What prices depend on, in one run.
pub struct Outlook {
    /// By year. The last holds from then on.
    pub annuity_rates: Vec<f64>,
    /// What revisions of the table take in. Without it, the first table stays.
    pub shock: Option<Shock>,
}

impl Outlook {
    /// One annuity rate for ever, and the first table.
    pub fn level(annuity_rate: f64) -> Self {
        Self { annuity_rates: vec![annuity_rate], shock: None }
    }

    pub fn annuity_rate(&self, t: usize) -> f64 {
        self.annuity_rates[t.min(self.annuity_rates.len() - 1)]
    }
}

/// One tariff's terms in consecutive years.
#[derive(Default)]
struct Schedule {
    first: usize,
    terms: Vec<Terms>,
}

pub struct Prices {
    pub outlook: Outlook,
    /// Whether earlier years are kept, for those who come back to them.
    keeps_the_past: bool,
    /// By priced life, and by tariff.
    editions: Vec<Edition>,
    schedules: Vec<Schedule>,
}

impl Prices {
    pub const BYTES_AHEAD: usize = YEARS_AHEAD * size_of::<Terms>();

    pub fn new(outlook: Outlook) -> Self {
        Self { outlook, keeps_the_past: true, editions: Vec::new(), schedules: Vec::new() }
    }

    /// For a user who takes the years once, in order. It needs far less memory.
    pub fn forgetting_the_past(outlook: Outlook) -> Self {
        Self { keeps_the_past: false, ..Self::new(outlook) }
    }

    /// Moves on to another run's `outlook`, and drops the terms of each tariff that `is_stale`.
    pub fn renew(&mut self, outlook: Outlook, is_stale: impl Fn(usize) -> bool) {
        self.outlook = outlook;
        self.editions.iter_mut().for_each(Edition::forget);
        for (_, schedule) in self.schedules.iter_mut().enumerate().filter(|own| is_stale(own.0)) {
            schedule.terms.clear();
        }
    }

    /// A tariff's terms in year `t`, which are priced now if they have not been.
    #[inline]
    pub fn terms(&mut self, tariffs: &Tariffs, tariff: usize, t: usize) -> &Terms {
        let has_year = |own: &Schedule| t.wrapping_sub(own.first) < own.terms.len();
        if !self.schedules.get(tariff).is_some_and(has_year) {
            self.extend(tariffs, tariff, t);
        }
        self.known(tariff, t)
    }

    /// The same, once they have been asked for.
    pub fn known(&self, tariff: usize, t: usize) -> &Terms {
        let schedule = &self.schedules[tariff];
        &schedule.terms[t - schedule.first]
    }

    /// Year `t`'s terms on the table that was in force the year before.
    pub fn on_last_years_table(&mut self, tariffs: &Tariffs, tariff: usize, t: usize) -> Terms {
        let mut terms = Vec::new();
        self.price(tariffs, tariff, t..t + 1, t - 1, &mut terms);
        terms[0]
    }

    /// Prices a tariff until its schedule has year `t`.
    #[inline(never)]
    fn extend(&mut self, tariffs: &Tariffs, tariff: usize, t: usize) {
        self.schedules.resize_with(tariffs.count(), Schedule::default);
        let Schedule { mut first, mut terms } = std::mem::take(&mut self.schedules[tariff]);
        if terms.is_empty() || t < first || !self.keeps_the_past {
            first = t;
            terms.clear();
        }
        while first + terms.len() <= t {
            let from = first + terms.len();
            let revision = tariffs.basis.revision().filter(|_| self.outlook.shock.is_some());
            let revised_in = revision.map_or(usize::MAX, |revision| revision.edition(from).end);
            let years = from..revised_in.min(from + YEARS_AHEAD);
            terms.reserve_exact(years.len());
            self.price(tariffs, tariff, years, from, &mut terms);
        }
        self.schedules[tariff] = Schedule { first, terms };
    }

    /// Adds a tariff's terms in these `years` to a `list`, on the table that is in force in `table_year`.
    fn price(
        &mut self,
        tariffs: &Tariffs,
        place: usize,
        years: Range<usize>,
        table_year: usize,
        list: &mut Vec<Terms>,
    ) {
        let (tariff, contract) = (&tariffs.all[place], tariffs.contract(place));
        let (basis, priced) = (&*tariffs.basis, &tariffs.lives.all);
        let duration = |t: usize| t.wrapping_add_signed(-tariff.entry);
        let year_of = |duration: usize| duration.wrapping_add_signed(tariff.entry);

        // An annuity keeps the table and the rate that it was sold on.
        let table_year = if contract.is_annuity() { year_of(0) } else { table_year };
        self.editions.resize_with(priced.len(), Edition::default);
        if let Some((revision, shock)) = basis.revision().zip(self.outlook.shock.as_ref()) {
            let made_in = revision.edition(table_year).start;
            for life in [tariff.member, tariff.spouse].into_iter().flatten() {
                self.editions[life].revise(&priced[life], made_in, revision, shock);
            }
        }
        let from = if contract.has_money_back() { year_of(0) } else { years.start };
        let rates = |life: Option<usize>| {
            life.map_or(&[][..], |life| self.editions[life].rates_from(&priced[life], from))
        };
        let cover = Cover {
            contract,
            entry_age: tariff.entry_age,
            state: tariff.state,
            lives: Lives { member: rates(tariff.member), spouse: rates(tariff.spouse) },
            from: duration(from),
        };

        // The contract's rate at a duration, on the annuity rate of year `t`.
        let rate = |duration: usize, t: usize| {
            let age = tariff.entry_age as usize + duration;
            contract.interest(basis.yields(tariff.fund, age, self.outlook.annuity_rate(t)))
        };
        let durations = duration(years.start)..duration(years.end);
        let is_repriced = contract.rate.is_random() && !contract.is_annuity();
        let interest = if is_repriced {
            Interest::RepricedYearly(&|at| rate(at, year_of(at)))
        } else if !contract.rate.is_random() && basis.is_glide(tariff.fund) {
            Interest::Foreseen(&|at| rate(at, table_year))
        } else {
            Interest::Level(rate(0, table_year))
        };
        let start = list.len();
        cover.price(durations.clone(), interest, basis.rules(), list);

        if contract.bounds.rate_band.is_none() {
            return;
        }
        // Only the scenario can say what the rate was before the study.
        let last_rate = |at: usize| match year_of(at) {
            0 => contract.bounds.last_rate,
            t => is_repriced.then(|| rate(at, t - 1)),
        };
        let mut at_last_rates = Vec::with_capacity(years.len());
        let interest = Interest::RepricedYearly(&|at| last_rate(at).unwrap_or(0.0));
        cover.price(durations.clone(), interest, basis.rules(), &mut at_last_rates);
        for ((terms, last), at) in list[start..].iter_mut().zip(at_last_rates).zip(durations) {
            let at_last_rate = last_rate(at).map(|_| last.pension_rate);
            terms.backing = Backing::OwnAccount { at_last_rate };
        }
    }
}
