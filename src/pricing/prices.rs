//! The factors of each tariff, year by year, as the annuity rate and the pricing table move.

use std::ops::Range;

use super::banded::BandedRates;
use super::editions::{Edition, PricedLives};
use super::tariffs::{Tariff, TariffId, Tariffs};
use crate::contract::{Contract, Cover, Interest, Mortality, PricedYear, State, Terms};
use crate::lanes::{LANES, Lanes, by_lane};
use crate::mortality::revision::Revision;
use crate::mortality::shock::Shock;

/// The most years that are priced ahead of need. Each pricing runs the recursion from the last age.
const YEARS_AHEAD: usize = 8;

/// What prices depend on, in one run.
pub struct Outlook {
    /// By year. The last holds from then on.
    annuity_rates: Vec<f64>,
    /// What revisions of the table take in. Without it, the first table stays.
    shock: Option<Shock>,
    /// The last year whose rate and table it knows.
    known_until: usize,
    /// By priced life.
    editions: Vec<Edition>,
}

impl Outlook {
    pub fn new(annuity_rates: Vec<f64>, shock: Option<Shock>) -> Self {
        Self { annuity_rates, shock, known_until: usize::MAX, editions: Vec::new() }
    }

    /// The same, with the rate and the table of year `t` in all later years.
    pub fn known_in(self, t: usize) -> Self {
        Self { known_until: t, ..self }
    }

    fn annuity_rate(&self, t: usize) -> f64 {
        self.annuity_rates[t.min(self.known_until).min(self.annuity_rates.len() - 1)]
    }

    /// A priced `life`'s first year, and its q from then on in the table that was `made_in` this year.
    fn rates<'a>(
        &'a mut self,
        lives: &'a PricedLives,
        life: usize,
        revision: Option<&Revision>,
        made_in: usize,
    ) -> (usize, &'a [f64]) {
        if self.editions.len() <= life {
            self.editions.resize_with(lives.all.len(), Edition::default);
        }
        let (edition, priced) = (&mut self.editions[life], &lives.all[life]);
        if let Some((revision, shock)) = revision.zip(self.shock.as_ref()) {
            edition.revise(priced, made_in, revision, shock);
        }
        edition.rates(priced)
    }
}

/// One set of tariffs in consecutive years.
#[derive(Default)]
struct Schedule {
    first: usize,
    years: Vec<PricedYear>,
    /// How many tariffs the set had when it was priced.
    lanes: usize,
}

pub struct Prices {
    outlooks: Vec<Outlook>,
    /// Whether earlier years are kept, for those who come back to them.
    pub keeps_the_past: bool,
    /// The most years that are priced at once.
    years_ahead: usize,
    /// By set of tariffs.
    schedules: Vec<Schedule>,
    banded: BandedRates,
    /// Room for a set's q by year.
    rates: Vec<Mortality<Lanes>>,
}

impl Prices {
    pub const BYTES_PER_YEAR: usize = size_of::<PricedYear>() / LANES;

    pub fn new(outlook: Outlook) -> Self {
        Self { keeps_the_past: true, ..Self::forgetting_the_past(vec![outlook]) }
    }

    /// For a user who takes the years once, in order. It needs far less memory.
    pub fn forgetting_the_past(outlooks: Vec<Outlook>) -> Self {
        let (schedules, banded, rates) = Default::default();
        Self { outlooks, keeps_the_past: false, years_ahead: YEARS_AHEAD, schedules, banded, rates }
    }

    /// For a user who wants a single year.
    pub fn of_one_year(outlook: Outlook) -> Self {
        Self { years_ahead: 1, ..Self::forgetting_the_past(vec![outlook]) }
    }

    /// Moves on to another run's `annuity_rates`, and to its `shock` if it has one of its own. It drops
    /// the factors that they change.
    pub fn renew(&mut self, tariffs: &Tariffs, annuity_rates: &[f64], shock: Option<Shock>) {
        let outlook = &mut self.outlooks[0];
        outlook.annuity_rates = annuity_rates.into();
        self.banded.forget();
        let is_revised =
            shock.is_some() && tariffs.basis.revision().is_some_and(Revision::is_random);
        if is_revised {
            outlook.shock = shock;
            outlook.editions.iter_mut().for_each(Edition::forget);
        }
        for (schedule, set) in self.schedules.iter_mut().zip(&tariffs.sets) {
            if is_revised || tariffs.contract_and_state(set.line).0.rate.is_random() {
                schedule.years.clear();
            }
        }
    }

    /// The terms in year `t` of some tariffs of one line.
    #[inline(always)]
    pub fn terms(&mut self, tariffs: &Tariffs, wanted: [TariffId; LANES], t: usize) -> Terms {
        let (contract, state) = tariffs.contract_and_state(tariffs.line(wanted[0]));
        Terms::new(contract, state, &self.year(tariffs, wanted, t), &tariffs.rules)
    }

    /// Year `t` of some tariffs of one line. They are priced now if they have not been.
    #[inline(always)]
    pub fn year(&mut self, tariffs: &Tariffs, wanted: [TariffId; LANES], t: usize) -> PricedYear {
        let (contract, state) = tariffs.contract_and_state(tariffs.line(wanted[0]));
        for tariff in wanted {
            if self.year_of(tariff, t).is_none() {
                self.extend(tariffs, tariff.set(), t);
            }
        }
        let years = by_lane(
            #[inline(always)]
            |lane| {
                let schedule = &self.schedules[wanted[lane].set()];
                (&schedule.years[t - schedule.first], wanted[lane].lane())
            },
        );
        PricedYear::gather(years, contract, state)
    }

    #[inline(always)]
    fn year_of(&self, tariff: TariffId, t: usize) -> Option<&PricedYear> {
        let schedule = self.schedules.get(tariff.set()).filter(|own| tariff.lane() < own.lanes)?;
        schedule.years.get(t.wrapping_sub(schedule.first))
    }

    /// The terms of one tariff, which is then in every lane.
    #[inline(always)]
    pub fn terms_of_one(&mut self, tariffs: &Tariffs, tariff: TariffId, t: usize) -> Terms {
        self.terms(tariffs, [tariff; LANES], t)
    }

    /// Some tariffs' 1 / F in year `t`, on the table that was in force the year before. They must be of one set.
    pub fn before_revision(
        &mut self,
        tariffs: &Tariffs,
        wanted: [TariffId; LANES],
        t: usize,
    ) -> Lanes {
        let mut year = Vec::new();
        self.price(tariffs, wanted[0].set(), t..t + 1, t - 1, &mut year);
        let (contract, state) = tariffs.contract_and_state(tariffs.line(wanted[0]));
        let priced =
            PricedYear::gather(wanted.map(|tariff| (&year[0], tariff.lane())), contract, state);
        Terms::new(contract, state, &priced, &tariffs.rules).pension_rate
    }

    /// The rate of interest of some `tariff` of this `line` in year `t`, which may be before the study. An
    /// annuity keeps the one that it was sold at.
    #[inline(always)]
    fn interest_in(&mut self, tariffs: &Tariffs, line: usize, tariff: &Tariff, t: isize) -> f64 {
        let (contract, basis) = (tariffs.contract_and_state(line).0, &*tariffs.basis);
        let outlook = &self.outlooks[tariff.outlook];
        let year = if contract.is_annuity() { tariff.sold_in() } else { t.max(0) as usize };
        if contract.rate_band().is_some() {
            let (key, year) =
                ((line / State::ALL.len(), tariff.outlook), year.min(outlook.known_until));
            return self.banded.rate((contract, key), basis, |t| outlook.annuity_rate(t), year);
        }
        let age = (tariff.entry_age as usize).saturating_add_signed(t - tariff.entry);
        contract.interest(basis.yields(tariff.fund, age, outlook.annuity_rate(year)))
    }

    /// The rate of interest that a `tariff` is priced at in year `t`.
    pub fn interest(&mut self, tariffs: &Tariffs, tariff: TariffId, t: usize) -> f64 {
        let set = &tariffs.sets[tariff.set()];
        self.interest_in(tariffs, set.line, &set.tariffs[tariff.lane()], t as isize)
    }

    /// Prices a `set` until its schedule has year `t`.
    #[inline(never)]
    fn extend(&mut self, tariffs: &Tariffs, set: usize, t: usize) {
        self.schedules.resize_with(tariffs.sets.len(), Schedule::default);
        let Schedule { mut first, mut years, lanes } = std::mem::take(&mut self.schedules[set]);
        let has_grown = lanes < tariffs.sets[set].tariffs.len();
        if years.is_empty() || t < first || has_grown || !self.keeps_the_past {
            first = t;
            years.clear();
        }
        while first + years.len() <= t {
            let from = first + years.len();
            let revision = tariffs.basis.revision().filter(|_| self.outlooks[0].shock.is_some());
            let revised_in = revision.map_or(usize::MAX, |revision| revision.edition(from).end);
            let ahead = from..revised_in.min(from + self.years_ahead);
            years.reserve_exact(ahead.len());
            self.price(tariffs, set, ahead, from.min(self.outlooks[0].known_until), &mut years);
        }
        self.schedules[set] = Schedule { first, years, lanes: tariffs.sets[set].tariffs.len() };
    }

    /// Leaves in `self.rates` the q of some tariffs in each year `from` on, on the table of `table_year`.
    fn load_rates(
        &mut self,
        tariffs: &Tariffs,
        (contract, set): (&Contract, &[Tariff]),
        from: usize,
        table_year: usize,
    ) {
        let revision = tariffs.basis.revision();
        let made_in = |t: usize| revision.map_or(0, |revision| revision.edition(t).start);
        let in_force = made_in(table_year);
        self.rates.clear();
        for (lane, tariff) in (0..LANES).zip(set) {
            // An annuity keeps the table that it was sold on.
            let made_in = if contract.is_annuity() { made_in(tariff.sold_in()) } else { in_force };
            for (life, is_spouse) in [(tariff.member, false), (tariff.spouse, true)] {
                let Some(life) = life else { continue };
                let (first, rates) =
                    self.outlooks[tariff.outlook].rates(&tariffs.lives, life, revision, made_in);
                let rates = rates.get(from.saturating_sub(first)..).unwrap_or_default();
                let start = first.saturating_sub(from);
                if self.rates.len() < start + rates.len() {
                    self.rates.resize(
                        start + rates.len(),
                        Mortality { member: Lanes::ONE, spouse: Lanes::ONE },
                    );
                }
                let years = self.rates[start..].iter_mut().zip(rates);
                match is_spouse {
                    true => years.for_each(|(year, &q)| year.spouse[lane] = q),
                    false => years.for_each(|(year, &q)| year.member[lane] = q),
                }
            }
        }
    }

    /// Puts ahead of `self.rates` the members' q in so many `years` before the study.
    fn load_earlier_rates(&mut self, tariffs: &Tariffs, set: &[Tariff], years: usize) {
        if years == 0 {
            return;
        }
        self.rates.splice(0..0, vec![Mortality::default(); years]);
        for (lane, life) in set.iter().filter_map(|tariff| tariff.member).enumerate() {
            let earlier = tariffs.lives.before_the_study(life, years as u32, &*tariffs.basis);
            self.rates[..years].iter_mut().zip(earlier).for_each(|(year, q)| year.member[lane] = q);
        }
    }

    /// Adds these `years` of a `set` to a `list`, on the table that is in force in `table_year`.
    fn price(
        &mut self,
        tariffs: &Tariffs,
        set: usize,
        years: Range<usize>,
        table_year: usize,
        list: &mut Vec<PricedYear>,
    ) {
        let line = tariffs.sets[set].line;
        let (contract, state) = tariffs.contract_and_state(line);
        let set = &tariffs.sets[set].tariffs[..];
        // Money back is priced from entry. The cover then counts its years from so many `before` the study.
        let entries = set.iter().filter(|_| contract.has_money_back()).map(|tariff| tariff.entry);
        let earliest = entries.fold(years.start as isize, isize::min);
        let (from, before) = (earliest.max(0) as usize, (-earliest).max(0));
        self.load_rates(tariffs, (contract, set), from, table_year);
        self.load_earlier_rates(tariffs, set, before as usize);
        let years = years.start + before as usize..years.end + before as usize;
        let in_lane = by_lane(|lane| &set[lane.min(set.len() - 1)]);
        let entries = in_lane.map(|tariff| (tariff.entry + before, tariff.entry_age));
        let mortality = std::mem::take(&mut self.rates);
        let cover = Cover::new(contract, state, entries, (from, &mortality));

        let mut rates_in = |years: Range<usize>| {
            let mut rate =
                |own, t: usize| self.interest_in(tariffs, line, own, t as isize - before);
            Vec::from_iter(years.map(|t| Lanes::from_fn(|lane| rate(in_lane[lane], t))))
        };
        let can_move = contract.rate.is_random() || contract.rate_band().is_some();
        if can_move && !contract.is_annuity() {
            let rates = rates_in(years.clone());
            cover.price(years.clone(), Interest::RepricedYearly(&|t| rates[t - years.start]), list);
        } else if !can_move && set.iter().any(|own| tariffs.basis.is_glide(own.fund)) {
            let rates = rates_in(from..cover.horizon.max(years.end) + 1);
            cover.price(years, Interest::Foreseen(&|t| rates[t - from]), list);
        } else {
            cover.price(years, Interest::Level(rates_in(from..from + 1)[0]), list);
        }
        self.rates = mortality;
    }
}
