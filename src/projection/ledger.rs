//! A run's households in the book, with drawn exits.
//!
//! A household holds *units* of a model point. Where households are grouped, those of a class share a
//! point, and otherwise each has its own. Exits are drawn on entry, so a household waits in the *diary* for
//! the year of its next. At a couple's first death, what is kept buys units in the survivor's class.
//! At a switch, the balance buys units in other contracts' classes.

use std::ops::Range;

use super::book::{Book, Place};
use super::catalogue::{Catalogue, MarketYear};
use super::grouping::Engine;
use super::offers::PremiumPart;
use super::sales::Member;
use crate::contract::{Fate, Holding, State};
use crate::lanes::{LANES, Lanes};
use crate::population::{ExitYears, Exits, Provision, StatedHolding};
use crate::pricing::Prices;

/// The units that one household may hold. Outside them it opens another point, since its own units or
/// the others' would be lost in rounding.
const UNITS: Range<f64> = 1e-6..1e6;

/// Who holds each of a set of points.
#[derive(Clone, Copy, Default)]
struct Holders {
    households: Lanes,
    /// Their units, and the rounding error of that sum (Knuth's two-sum). A large holder can then leave
    /// without disturbing the small ones.
    units: Lanes,
    error: Lanes,
}

impl Holders {
    /// So many `households` join a `lane` with these `units`. Both are negative for one that leaves.
    #[inline(always)]
    fn add(&mut self, lane: usize, households: f64, units: f64) {
        let (before, after) = (self.units[lane], self.units[lane] + units);
        let taken_in = after - before;
        self.error[lane] += (before - (after - taken_in)) + (units - taken_in);
        self.units[lane] = after;
        self.households[lane] += households;
    }
}

/// One contract of a household, as it enters a class.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub class: u32,
    pub state: State,
    pub holding: Holding,
    pub exits: ExitYears,
    /// Any number by which the caller knows the contract.
    pub tag: u32,
}

impl Catalogue<'_> {
    /// As a `member` brings a `part` of its premium into the study.
    #[inline(always)]
    pub fn arrival(
        &self,
        part: &PremiumPart,
        member: &Member,
        tag: u32,
        prices: &mut Prices,
    ) -> Arrival {
        let (entrant, t) = (&member.entrant, member.entrant.household.entry());
        let premium = self.share(part, t, prices) * entrant.premium_of(part.owner);
        let holding =
            match (entrant.provisions[part.owner as usize], entrant.on_roster(self.design)) {
                _ if member.has_switched[part.owner as usize] => None,
                (Provision::Pension(_), _) => {
                    Some(self.held(part, StatedHolding::of(premium), t, prices))
                }
                (_, listed) => listed.and_then(|listed| self.in_force(part, listed, prices)),
            };
        Arrival {
            class: part.class,
            state: entrant.household.state_on_entry(),
            holding: holding.unwrap_or(Holding::new(premium)),
            exits: entrant.membership(&part.surrender, part.pooled_from.unwrap_or(0).into()).exits,
            tag,
        }
    }
}

/// A household in the diary.
#[derive(Clone, Copy)]
pub struct Holder {
    pub units: f64,
    pub place: Place,
    pub exits: ExitYears,
    /// The first year in which it holds these units.
    pub since: u16,
    pub tag: u32,
}

#[derive(Default)]
pub struct Ledger {
    pub book: Book,
    is_grouped: bool,
    /// By set of the book.
    holders: Vec<Holders>,
    /// By year. The last page is for exits after the study.
    diary: Vec<Vec<Holder>>,
    /// Those who change class at the year's end, by a first death or a switch, with their state then.
    moving: Vec<(Holder, State)>,
    /// The contracts that are about to be [admitted](Self::admit), and room for what each buys.
    pub arrivals: Vec<Arrival>,
    bought: Vec<(Place, f64)>,
}

impl Ledger {
    pub const BYTES_PER_POINT: usize = Book::BYTES_PER_POINT + size_of::<Holders>() / LANES;
    pub const BYTES_PER_HOLDER: usize = size_of::<Holder>();

    /// Empties it for a study of so many `years`.
    pub fn start(&mut self, engine: Engine, years: usize) {
        self.is_grouped = engine == Engine::Ledger;
        self.book.clear();
        self.holders.clear();
        self.diary.resize(years + 1, Vec::new());
        self.diary.iter_mut().for_each(Vec::clear);
    }

    /// Takes in the [`arrivals`](Self::arrivals) that have any money, for year `t`. Two short loops let the
    /// processor work on several at once.
    pub fn admit(&mut self, t: usize, catalogue: &Catalogue) {
        let Self { book, is_grouped, holders, diary, arrivals, bought, .. } = self;
        arrivals.retain(|arrival| arrival.holding.balance > 0.0);
        bought.clear();
        bought.extend(arrivals.iter().map(|&Arrival { class, ref holding, .. }| {
            book.joinable(class)
                .and_then(|place| Some((place, book.units_in(place, holding)?)))
                .filter(|(_, units)| UNITS.contains(units))
                .unwrap_or_else(|| {
                    let place = book.open(
                        class,
                        *is_grouped && catalogue.class(class).can_group,
                        catalogue,
                    );
                    book.points[place.set()].holding.set_lane(place.lane(), *holding);
                    (place, 1.0)
                })
        }));
        holders.resize(book.points.len(), Holders::default());
        for (&Arrival { class, state, exits, tag, .. }, &(place, units)) in
            arrivals.iter().zip(&*bought)
        {
            holders[place.set()].add(place.lane(), 1.0, units);
            let last_year = catalogue.switch(class).map_or(usize::MAX, |switch| switch.year - 1);
            diary[exits.next(state).min(last_year)].push(Holder {
                units,
                place,
                exits,
                since: t as u16,
                tag,
            });
        }
        arrivals.clear();
    }

    /// Gives the book the `year`'s terms, growth and exits.
    #[inline(always)]
    pub fn open_year(&mut self, year: MarketYear, catalogue: &Catalogue, prices: &mut Prices) {
        let Self { book, holders, .. } = self;
        // A set with no money can pay nothing more.
        book.price(year, catalogue, prices, |points| points.holding.balance.is_positive().any());
        for holder @ &Holder { units, place, exits, .. } in &self.diary[year.t] {
            let fate = exits.fate(year.t);
            if let Fate::Survives(state) = fate
                && book.has_money(place)
            {
                self.moving.push((*holder, state));
            }
            book.points[place.set()].exits.0[fate.place()][place.lane()] += units;
            holders[place.set()].add(place.lane(), -1.0, -units);
        }
        for &set in &book.in_force {
            let (points, Holders { households, units, error }) =
                (&mut book.points[set], &mut holders[set]);
            // An empty point is set to exactly zero.
            let has_any = households.is_positive();
            (*units, *error) = (has_any.only(*units), has_any.only(*error));
            points.exits.0[Fate::Survives(points.terms.state).place()] += *units + *error;
        }
    }

    /// Every household that opened year `t`, until that year is closed.
    pub fn holders(&self, t: usize) -> impl Iterator<Item = &Holder> {
        self.diary[t..].iter().flatten()
    }

    /// Those of them whose last year with their units is `t`. The study's length stands for any later year.
    pub fn leaving(&self, t: usize) -> &[Holder] {
        &self.diary[t]
    }

    /// Carries the book into the year after `t`, and moves those who are widowed or switch to their new classes.
    pub fn close_year(&mut self, t: usize, catalogue: &Catalogue, prices: &mut Prices) {
        for (Holder { units, place, exits, tag, .. }, state) in self.moving.drain(..) {
            let (class, of_unit) = self.book.moved(place, state, catalogue);
            let holding = of_unit.map(|amount| units * amount);
            let Some(bought) = catalogue.bought_in(t + 1, class, state) else {
                self.arrivals.push(Arrival { class, state, holding, exits, tag });
                continue;
            };
            self.arrivals.extend(bought.iter().map(|part| Arrival {
                class: part.class,
                state,
                holding: Holding::new(catalogue.share(part, t + 1, prices) * holding.balance),
                exits: if part.surrender.is_some() { exits } else { exits.staying() },
                tag,
            }));
        }
        for place in 0..self.book.in_force.len() {
            let set = self.book.in_force[place];
            let points = &mut self.book.points[set];
            points.holding = self.book.records[set].closing[points.terms.state as usize];
            points.exits = Exits::default();
            self.book.close_empty(set, self.holders[set].households);
        }
        self.admit(t + 1, catalogue);
    }
}

#[cfg(test)]
mod tests {
    use super::Holders;

    #[test]
    fn a_large_holder_leaves_the_small_ones_exactly_their_units() {
        let mut holders = Holders::default();
        [1e-6, 1e6 / 3.0, -1e6 / 3.0].into_iter().for_each(|units| holders.add(0, 1.0, units));
        assert_eq!(holders.units[0] + holders.error[0], 1e-6);
    }
}
