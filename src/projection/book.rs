//! The book: a pool's model points, in sets that share a contract and a state.
//!
//! A point is opened when a household first needs it and closed when the last one leaves, and its lane is
//! then used again. So the work of a year follows the households that exist.

use std::ops::Range;

use super::catalogue::{Catalogue, MarketYear};
use super::pot::Pot;
use super::year::{ModelPoints, project_year};
use crate::contract::{
    ByState, Contract, Fate, Holding, PricedYear, Sharing, State, Statement, Terms,
};
use crate::lanes::{LANES, Lanes};
use crate::population::Exits;
use crate::pricing::Prices;

/// Where a point is in the book.
#[derive(Clone, Copy, PartialEq)]
pub struct Place(u32);

impl Place {
    pub fn new(set: usize, lane: usize) -> Self {
        Self((set * LANES + lane) as u32)
    }

    pub fn set(self) -> usize {
        self.0 as usize / LANES
    }

    pub fn lane(self) -> usize {
        self.0 as usize % LANES
    }
}

/// What the book knows of a set of points, beside their money.
pub struct SetRecord {
    line: usize,
    /// A lane that has no point holds no money, and repeats another lane's class.
    pub classes: [u32; LANES],
    pub is_open: [bool; LANES],
    /// What a unit has become this year, by the state that it ends in.
    pub closing: ByState<Holding<Lanes>>,
}

#[derive(Default)]
pub struct Book {
    /// The points and their records are by set.
    pub points: Vec<ModelPoints>,
    pub records: Vec<SetRecord>,
    /// The sets that go through this year.
    pub in_force: Vec<usize>,
    /// By line: the lanes that have no point.
    spare: Vec<Vec<Place>>,
    /// By class: the point that its households join.
    joinable: Vec<Option<Place>>,
}

impl Book {
    pub const BYTES_PER_POINT: usize = (size_of::<ModelPoints>() + size_of::<SetRecord>()) / LANES;

    pub fn clear(&mut self) {
        self.points.clear();
        self.records.clear();
        self.spare.iter_mut().for_each(Vec::clear);
        self.joinable.fill(None);
    }

    /// The point that households of a `class` join, if there is one.
    #[inline(always)]
    pub fn joinable(&self, class: u32) -> Option<Place> {
        self.joinable.get(class as usize).copied().flatten()
    }

    /// Whether the point at a `place` opens this year with a balance.
    #[inline(always)]
    pub fn has_money(&self, place: Place) -> bool {
        self.points[place.set()].holding.balance[place.lane()] > 0.0
    }

    /// The units of the point at a `place` that a `holding` comes to. An annuity's pension does not follow from
    /// its balance, so there are none unless it is in the same proportion.
    #[inline(always)]
    pub fn units_in(&self, place: Place, holding: &Holding) -> Option<f64> {
        let ModelPoints { holding: of_unit, terms, .. } = &self.points[place.set()];
        let units = holding.balance / of_unit.balance[place.lane()];
        let gap = units * of_unit.last_pension[place.lane()] - holding.last_pension;
        (!terms.contract.is_annuity() || gap.abs() <= 1e-12 * holding.last_pension).then_some(units)
    }

    /// Opens a point with no money. If it `is_joinable`, it takes its class's later households too.
    #[inline(never)]
    pub fn open(&mut self, class: u32, is_joinable: bool, catalogue: &Catalogue) -> Place {
        let line = catalogue.class(class).line;
        self.spare.resize(self.spare.len().max(line + 1), Vec::new());
        let place = self.spare[line].pop().unwrap_or_else(|| self.add_set(line, catalogue));
        let record = &mut self.records[place.set()];
        if !record.is_open.contains(&true) {
            record.classes = [class; LANES];
        }
        (record.classes[place.lane()], record.is_open[place.lane()]) = (class, true);
        if is_joinable {
            self.joinable.resize(self.joinable.len().max(class as usize + 1), None);
            self.joinable[class as usize] = Some(place);
        }
        place
    }

    /// Adds a set to a `line`. It returns the first lane, and leaves the rest spare.
    fn add_set(&mut self, line: usize, catalogue: &Catalogue) -> Place {
        let set = self.points.len();
        let (contract, state) = catalogue.tariffs.contract_and_state(line);
        let terms = Terms::new(contract, state, &PricedYear::default(), &catalogue.tariffs.rules);
        self.points.push(ModelPoints {
            terms,
            holding: Holding::default(),
            growth: Lanes::ONE,
            at_risk: None,
            exits: Exits::default(),
        });
        self.records.push(SetRecord {
            line,
            classes: [0; LANES],
            is_open: [false; LANES],
            closing: Default::default(),
        });
        self.spare[line].extend((1..LANES).rev().map(|lane| Place::new(set, lane)));
        Place::new(set, 0)
    }

    /// Closes each point of a `set` that has no `households`.
    #[inline(always)]
    pub fn close_empty(&mut self, set: usize, households: Lanes) {
        for lane in 0..LANES {
            if self.records[set].is_open[lane] && households[lane] <= 0.0 {
                self.close(Place::new(set, lane));
            }
        }
    }

    #[inline(never)]
    fn close(&mut self, place: Place) {
        let SetRecord { line, classes, is_open, .. } = &mut self.records[place.set()];
        if let Some(joinable) = self.joinable.get_mut(classes[place.lane()] as usize) {
            joinable.take_if(|joinable| *joinable == place);
        }
        is_open[place.lane()] = false;
        self.spare[*line].push(place);
        self.points[place.set()].holding.set_lane(place.lane(), Holding::default());
        // No class is priced for the sake of a spare lane.
        if let Some(open) = is_open.iter().position(|&is_open| is_open) {
            *classes = std::array::from_fn(|lane| classes[if is_open[lane] { lane } else { open }]);
        }
    }

    /// Puts in force each set that has any point and `matters`, with its terms and its growth for the `year`.
    #[inline(always)]
    pub fn price(
        &mut self,
        year: MarketYear,
        catalogue: &Catalogue,
        prices: &mut Prices,
        matters: impl Fn(&ModelPoints) -> bool,
    ) {
        self.in_force.clear();
        for (set, (points, record)) in self.points.iter_mut().zip(&self.records).enumerate() {
            if matters(points) && record.is_open != [false; LANES] {
                self.in_force.push(set);
                points.growth = catalogue.growth(record.classes, &points.terms.contract, year);
                let priced = catalogue.priced(record.classes, year.t, prices);
                points.terms.renew(&priced, &catalogue.design.sharing);
            }
        }
    }

    /// Takes some of the sets [`in_force`](Self::in_force) through the year. `take` gets each set with its contract and
    /// each fate, with its units and its statement.
    #[inline(always)]
    pub fn project(
        &mut self,
        which: Range<usize>,
        sharing: &Sharing,
        pot: &mut impl Pot,
        mut take: impl FnMut((usize, &Contract), Fate, Lanes, &Statement),
    ) {
        let sets = &self.in_force[which];
        let book = sets.iter().map(|&set| &self.points[set]);
        project_year(
            book,
            sharing,
            pot,
            #[inline(always)]
            |place, fate, units, statement| {
                take(
                    (sets[place], &self.points[sets[place]].terms.contract),
                    fate,
                    units,
                    statement,
                );
                if let Fate::Survives(next) = fate {
                    self.records[sets[place]].closing[next as usize] = statement.closing;
                }
            },
        );
    }

    /// The class that the households of a point move to if they end the year in the state `next`, and
    /// what a unit has then become.
    #[inline(always)]
    pub fn moved(&self, place: Place, next: State, catalogue: &Catalogue) -> (u32, Holding) {
        let record = &self.records[place.set()];
        let class = catalogue.class(record.classes[place.lane()]).by_state[next as usize];
        (class, record.closing[next as usize].in_lane(place.lane()))
    }
}
