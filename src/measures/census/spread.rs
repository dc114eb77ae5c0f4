//! How the incomes of the old are spread in one year: who is under each line, and who gains by a tontine.

use std::collections::BTreeMap;

use crate::contract::Owner;
use crate::experience::census::{CURVE, Gain, OLD_AGE, Slice, World};
use crate::limits;
use crate::mortality::Sex;
use crate::population::Entrant;
use crate::stats::{BINS, bin};

/// By [`Gain`].
type Sums = [f64; Gain::ALL.len()];

pub type Gains = BTreeMap<Slice, Sums>;

fn add(sums: &mut Sums, times: f64, more: &Sums) {
    sums.iter_mut().zip(more).for_each(|(sum, more)| *sum += times * more);
}

/// A change that is less than this share of an income is mere rounding.
const ROUNDING: f64 = 1e-9;

pub struct Spread {
    t: usize,
    /// Twentieths of the poverty line in a unit of money.
    per_unit: f64,
    /// By world: the people with each whole number of those twentieths. The last has all who have more.
    by_line: [[f64; *CURVE.end() as usize + 1]; 2],
    /// By the bin of the income without the tontine; and by sex and age.
    by_income: Vec<Sums>,
    by_age: [Vec<Sums>; 2],
}

impl Spread {
    pub fn new(t: usize, poverty_line: f64) -> Self {
        Self {
            t,
            per_unit: 20.0 / poverty_line,
            by_line: [[0.0; *CURVE.end() as usize + 1]; 2],
            by_income: vec![Sums::default(); BINS],
            by_age: [(); 2].map(|()| vec![Sums::default(); limits::AGE as usize + 1]),
        }
    }

    /// Counts in the old of a household that has these incomes, with the tontine and without.
    #[inline(always)]
    pub fn add(&mut self, entrant: &Entrant, [with, without]: [f64; 2]) {
        let household = entrant.household;
        if !(household.entry()..=entrant.exits.last()).contains(&self.t) {
            return;
        }
        let (state, ages) =
            (entrant.exits.state_in(self.t, household.state_on_entry()), household.ages(self.t));
        let (change, rounding) = (with - without, ROUNDING * without);
        let sums = [1.0, without, change, (change > rounding).into(), (change < -rounding).into()];
        for person in Owner::BOTH
            .into_iter()
            .filter(|&own| own.is_alive(state) && ages[own as usize] >= OLD_AGE)
        {
            for (people, income) in self.by_line.iter_mut().zip([with, without]) {
                people[((income * self.per_unit) as usize).min(people.len() - 1)] += 1.0;
            }
            add(&mut self.by_income[bin(without)], 1.0, &sums);
            add(
                &mut self.by_age[household.profile_of(person).sex as usize]
                    [ages[person as usize] as usize],
                1.0,
                &sums,
            );
        }
    }

    /// The people under so many `twentieths` of the line.
    pub fn under(&self, world: World, twentieths: u8) -> f64 {
        self.by_line[world as usize][..twentieths.into()].iter().sum()
    }

    /// A bin that lies in two tenths is shared between them.
    pub fn gains(&self) -> Gains {
        let mut all = BTreeMap::from_iter(Slice::all().map(|slice| (slice, Sums::default())));
        let mut add_to = |slice, times, sums| add(all.entry(slice).or_default(), times, sums);
        for (sex, by_age) in Sex::BOTH.into_iter().zip(&self.by_age) {
            for (age, sums) in (0..).zip(by_age).skip(OLD_AGE as usize) {
                add_to(Slice::Sex(sex), 1.0, sums);
                add_to(Slice::of_age(age), 1.0, sums);
            }
        }
        let (tenth, mut below) =
            (self.by_income.iter().map(|sums| sums[0]).sum::<f64>() / 10.0, 0.0);
        for sums in self.by_income.iter().filter(|sums| sums[0] > 0.0) {
            for place in 0..10_u8 {
                let start = tenth * f64::from(place);
                let inside = f64::min(below + sums[0], start + tenth) - f64::max(below, start);
                add_to(Slice::Tenth(place), inside.max(0.0) / sums[0], sums);
            }
            below += sums[0];
        }
        all
    }
}
