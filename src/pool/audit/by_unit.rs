//! The audit of any [linear](crate::population::Design::is_linear) design. It takes a unit of each class through a year once, so that a
//! household's years without a death cost a few multiplications each.

use super::cells::Cells;
use super::tally::Tally;
use crate::contract::Fate;
use crate::pool::Run;
use crate::pool::entrants::Entrant;
use crate::pool::household_classes::{Class, HouseholdClasses, place_of};
use crate::pool::true_mortality::Rates;
use crate::pool::year::ClassConditions;

/// The year of a balance of 1.
#[derive(Clone, Copy, Default)]
struct Unit {
    tally: Tally,
    closing: f64,
}

struct Audit<'a> {
    cells: &'a Cells,
    run: &'a Run<'a>,
    classes: &'a HouseholdClasses,
    years: Vec<(ClassConditions<'a>, Rates<'a>)>,
    /// By class and year, where nobody dies. A class's are worked out as they are needed.
    units: Vec<Vec<Unit>>,
    tallies: Vec<Tally>,
}

pub fn tally(cells: &Cells, run: &Run) -> Vec<Tally> {
    let classes = run.pool.household_classes();
    let terms = run.household_terms();
    let year =
        |t: usize| (run.pool.class_conditions(t, &terms[t..], &run.growth), run.mortality.rates(t));
    let mut audit = Audit {
        cells,
        run,
        classes,
        years: (0..run.years.len()).map(year).collect(),
        units: vec![Vec::new(); classes.count()],
        tallies: vec![Tally::default(); cells.names.len()],
    };
    run.replay(|entry, batch| {
        classes.each_entrant(&batch, entry, |entrant, mut class| {
            let Entrant { premium, deaths, .. } = entrant;
            let mut state = entrant.state();
            let mut from = entry;
            let mut balance = premium;
            let mut of_life = Tally::default();
            while from < run.years.len() {
                let death = usize::from(deaths.next(state));
                let fate = deaths.fate(death);
                of_life += audit.add_stay(class, from..death, fate, &mut balance);
                let Fate::Survives(next) = fate else { break };
                let (block, lane) = place_of(class);
                class = classes.blocks[block].widowed(lane, next);
                state = next;
                from = death + 1;
            }
            audit.tallies[cells.of_premium(premium)] += of_life;
            for cell in cells.of_profile(classes.members.profile(entrant.class, entry)) {
                audit.tallies[cell] += of_life;
            }
        });
    });
    audit.tallies
}

impl Audit<'_> {
    fn unit(&self, class: usize, t: usize, fate: Fate) -> Unit {
        let (number, lane) = place_of(class);
        let block = &self.classes.blocks[number];
        let (year, rates) = &self.years[t];
        let credit = self.run.years[t].totals.credit;
        let q = block.classes[lane].0.mortality(*rates);
        let mut unit = Unit::default();
        year.with_block(
            number,
            block,
            #[inline(always)]
            |own| {
                let midyear = own.open(lane, 1.0);
                let settlement = own.settle(lane, &midyear.split(fate), credit);
                let gain = settlement.credit - settlement.forfeited;
                let tally = Tally::of_household(gain, &midyear, own.form.state, q);
                unit = Unit { tally, closing: settlement.closing };
            },
        );
        unit
    }

    /// Adds a household's `quiet` years in a class, and the year after them, which ends in `fate`
    /// unless the study ends first. Returns their sum, and leaves the closing `balance`.
    fn add_stay(
        &mut self,
        class: usize,
        quiet: std::ops::Range<usize>,
        fate: Fate,
        balance: &mut f64,
    ) -> Tally {
        let (number, lane) = place_of(class);
        let block = &self.classes.blocks[number];
        let (Class { member, spouse, .. }, first) = block.classes[lane];
        if self.units[class].is_empty() {
            self.units[class].reserve_exact(block.years.end - first);
        }
        for t in first + self.units[class].len()..quiet.end {
            let unit = self.unit(class, t, Fate::Survives(block.priced_as()));
            self.units[class].push(unit);
        }
        let last = (quiet.end < self.years.len()).then(|| self.unit(class, quiet.end, fate));

        // A widowed spouse goes by their own age.
        let age = member.or(spouse).map_or(0, |person| person.age);
        let ages = quiet.start.saturating_add_signed(age)..;
        let units = self.units[class][quiet.start - first..quiet.end - first].iter().chain(&last);
        let mut sum = Tally::default();
        let mut held = *balance;
        for (age, unit) in ages.zip(units) {
            let tally = unit.tally.times(held, held * held);
            self.tallies[self.cells.of_age(age)] += tally;
            sum += tally;
            held *= unit.closing;
        }
        *balance = held;
        if let Some(cell) = self.cells.of_state(block.state) {
            self.tallies[cell] += sum;
        }
        sum
    }
}
