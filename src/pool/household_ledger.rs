//! The unit ledger for couples, death benefits and charges.
//!
//! A household holds units of its [class](super::household_classes), and a year moves only each
//! class's unit value. Deaths are drawn on entry, so a household waits in the *diary* for the year
//! of its next. At a couple's first death, what is kept buys units of a single life's class.

use super::entrants::{Batch, Deaths};
use super::household_classes::{Block, HouseholdClasses, place_of};
use super::household_year::{ByFate, Sums};
use super::ledger::RECOUNT_BELOW;
use super::year::{ClassConditions, Totals};
use crate::contract::covers::{ABREAST, Abreast};
use crate::contract::{ByState, Fate, State};
use crate::simd::vectorized;

/// A unit that is worth less is restated, before the units that a premium buys could overflow.
const LEAST_VALUE: f64 = 1e-100;

/// Room for so many households is kept in each list of the diary from one run to the next.
const KEPT_ROOM: usize = 1 << 12;

/// A household in the diary.
#[derive(Clone, Copy)]
struct Holder {
    units: f64,
    class: u32,
    deaths: Deaths,
}

/// Those who have a death in one year: single lives, and couples.
type Page = [Vec<Holder>; 2];

/// One block's classes. Those fields that only couples need come last.
#[derive(Clone, Copy)]
#[repr(C)]
struct Units {
    value: Abreast<f64>,
    /// The most that were held since they were last counted.
    peak: Abreast<f64>,
    holders: Abreast<u32>,
    /// By the fate that they meet this year. Between years, all are under that of no death.
    units: ByFate,
    /// What a couple's unit has become this year: for a widowed member, and for a widowed spouse.
    widowed: [Abreast<f64>; 2],
}

impl Units {
    fn none() -> Self {
        Self {
            value: [1.0; ABREAST],
            peak: [0.0; ABREAST],
            holders: [0; ABREAST],
            units: ByFate::default(),
            widowed: [[0.0; ABREAST]; 2],
        }
    }

    /// Those of households that stay in this `state`.
    #[inline(always)]
    fn held(&mut self, state: State) -> &mut Abreast<f64> {
        self.units.of_mut(Fate::Survives(State::on_entry(state == State::Both)))
    }

    /// Takes out the units of those who leave, and says whether any class needs a recount.
    #[inline(always)]
    fn remove_leavers(&mut self, state: State) -> bool {
        let mut is_due = false;
        for lane in 0..ABREAST {
            let before = self.held(state)[lane];
            let mut held = before;
            state.each_outcome(
                #[inline(always)]
                |fate| {
                    if fate != Fate::Survives(state) {
                        held -= self.units.of(fate)[lane];
                    }
                },
            );
            let peak = if before > self.peak[lane] { before } else { self.peak[lane] };
            // The last to leave takes the rounding along.
            let (held, peak) = if self.holders[lane] > 0 { (held, peak) } else { (0.0, 0.0) };
            self.held(state)[lane] = held;
            self.peak[lane] = peak;
            is_due |= held < RECOUNT_BELOW * peak;
        }
        is_due
    }

    /// Takes in the year's `closing` values, and says whether any unit is next to worthless.
    #[inline(always)]
    fn close(&mut self, state: State, closing: ByState<Abreast<f64>>) -> bool {
        state.each_outcome(
            #[inline(always)]
            |fate| {
                if fate != Fate::Survives(state) {
                    *self.units.of_mut(fate) = [0.0; ABREAST];
                }
            },
        );
        if state == State::Both {
            self.widowed = [closing[State::Member as usize], closing[State::Spouse as usize]];
        }
        let mut is_worthless = false;
        for (lane, &closing) in closing[state as usize].iter().enumerate() {
            // An empty class starts again from 1, or its value could run off to 0 or infinity.
            self.value[lane] = if self.held(state)[lane] > 0.0 { closing } else { 1.0 };
            is_worthless |= self.value[lane] < LEAST_VALUE;
        }
        is_worthless
    }
}

pub struct HouseholdLedger<'a> {
    classes: &'a HouseholdClasses,
    /// By block.
    units: Vec<Units>,
    /// By year. The last page is for deaths after the study.
    diary: Vec<Page>,
    /// The blocks that have households this year, with their numbers. The oldest seldom do.
    occupied: Vec<(usize, &'a Block)>,
}

/// Buys units of a `class` for a household in this `state`, and enters it in the diary.
#[inline(always)]
fn buy(
    units: &mut [Units],
    diary: &mut [Page],
    class: usize,
    money: f64,
    (state, deaths): (State, Deaths),
) {
    let (block, lane) = place_of(class);
    let own = &mut units[block];
    let holder = Holder { units: money / own.value[lane], class: class as u32, deaths };
    own.held(state)[lane] += holder.units;
    own.holders[lane] += 1;
    diary[usize::from(deaths.next(state))][usize::from(state == State::Both)].push(holder);
}

#[inline(always)]
fn sell(units: &mut [Units], holder: &Holder, fate: Fate) {
    let (block, lane) = place_of(holder.class as usize);
    units[block].units.of_mut(fate)[lane] += holder.units;
    units[block].holders[lane] -= 1;
}

impl<'a> HouseholdLedger<'a> {
    /// A list may have twice the room that it uses.
    pub const BYTES_PER_HOUSEHOLD: f64 = 2.0 * size_of::<Holder>() as f64;

    pub fn new(classes: &'a HouseholdClasses) -> Self {
        Self {
            classes,
            units: vec![Units::none(); classes.blocks.len()],
            diary: vec![Page::default(); classes.members.years + 1],
            occupied: Vec::new(),
        }
    }

    /// Empties the ledger for another run.
    pub fn clear(&mut self) {
        self.units.fill(Units::none());
        self.diary.iter_mut().flatten().for_each(Vec::clear);
    }

    pub fn admit(&mut self, batch: &Batch, t: usize) {
        let (units, diary) = (&mut self.units[..], &mut self.diary[..]);
        self.classes.each_entrant(
            batch,
            t,
            #[inline(always)]
            |own, class| buy(units, diary, class, own.premium, (own.state(), own.deaths)),
        );
    }

    /// Payouts, growth, deaths and credits.
    pub fn close_year(&mut self, year: ClassConditions) -> Totals {
        let t = year.t;
        let [_, couples, widowed] = self.take_roll(t);
        let [mut singles, mut bereaved] = std::mem::take(&mut self.diary[t]);
        singles.iter().for_each(|holder| sell(&mut self.units, holder, Fate::Dies));
        bereaved.iter().for_each(|holder| {
            sell(
                &mut self.units,
                holder,
                holder.deaths.survivor().map_or(Fate::Dies, Fate::Survives),
            )
        });

        let totals = vectorized(
            #[inline(always)]
            || self.move_classes(year, &mut bereaved),
        );

        let mut died = singles.len();
        let (units, diary) = (&mut self.units[..], &mut self.diary[..]);
        let blocks = &self.classes.blocks[..];
        for holder in &bereaved {
            let Some(state) = holder.deaths.survivor() else {
                died += 1;
                continue;
            };
            let (block, lane) = place_of(holder.class as usize);
            let money =
                holder.units * units[block].widowed[usize::from(state == State::Spouse)][lane];
            let class = blocks[block].widowed(lane, state);
            buy(units, diary, class, money, (state, holder.deaths));
        }
        for list in [&mut singles, &mut bereaved] {
            list.clear();
            list.shrink_to(KEPT_ROOM);
        }
        self.diary[t] = [singles, bereaved];
        Totals { died, couples, widowed, ..totals }
    }

    /// Finds the occupied blocks, and counts their households.
    fn take_roll(&mut self, t: usize) -> ByState<usize> {
        self.occupied.clear();
        let mut households = [0; 3];
        for (number, block) in self.classes.open_in(t) {
            let holders: u32 = self.units[number].holders.iter().sum();
            households[block.state as usize] += holders as usize;
            if holders > 0 {
                self.occupied.push((number, block));
            }
        }
        households
    }

    /// Takes every class through the year, once those with a death have sold their units.
    #[inline(always)]
    fn move_classes(&mut self, year: ClassConditions, bereaved: &mut [Holder]) -> Totals {
        let mut is_due = false;
        let mut sums = Sums::default();
        for &(number, block) in &self.occupied {
            let units = &mut self.units[number];
            year.with_block(
                number,
                block,
                #[inline(always)]
                |own| {
                    is_due |= units.remove_leavers(own.form.state);
                    own.add_claims(&units.units, &units.value, &mut sums);
                },
            );
        }
        if is_due {
            self.recount(bereaved);
            sums = self.claims_again(year);
        }
        let Totals { released, kept, claims, .. } = sums.totals();
        let credit = year.sharing.credit(released, kept, claims);

        let mut is_worthless = false;
        for &(number, block) in &self.occupied {
            let units = &mut self.units[number];
            year.with_block(
                number,
                block,
                #[inline(always)]
                |own| {
                    year.prefetch(number, own.form);
                    let closing = own.add_closing(&units.units, &units.value, credit, &mut sums);
                    is_worthless |= units.close(own.form.state, closing);
                },
            );
        }
        if is_worthless {
            self.recount(&mut []);
        }
        Totals { credit, ..sums.totals() }
    }

    #[cold]
    #[inline(never)]
    fn claims_again(&self, year: ClassConditions) -> Sums {
        let mut sums = Sums::default();
        for &(number, block) in &self.occupied {
            let Units { units, value, .. } = &self.units[number];
            year.with_block(number, block, |own| own.add_claims(units, value, &mut sums));
        }
        sums
    }

    /// Makes every unit worth 1, and adds up each class again from the diary. The `bereaved` have
    /// sold their units, but have yet to be paid for them.
    #[cold]
    #[inline(never)]
    fn recount(&mut self, bereaved: &mut [Holder]) {
        for holder in self.diary.iter_mut().flatten().flatten().chain(bereaved) {
            let (block, lane) = place_of(holder.class as usize);
            holder.units *= self.units[block].value[lane];
        }
        for (own, block) in self.units.iter_mut().zip(&self.classes.blocks) {
            let value = std::mem::replace(&mut own.value, [1.0; ABREAST]);
            block.priced_as().each_outcome(|fate| {
                own.units.of_mut(fate).iter_mut().zip(value).for_each(|(units, v)| *units *= v);
            });
            *own.held(block.state) = [0.0; ABREAST];
            own.peak = [0.0; ABREAST];
        }
        for holder in self.diary.iter().flatten().flatten() {
            let (block, lane) = place_of(holder.class as usize);
            self.units[block].held(self.classes.blocks[block].state)[lane] += holder.units;
        }
    }
}
