//! Putting deaths beside their exposures, and checking that together they look like mortality.

use std::collections::{BTreeMap, BTreeSet};

use super::{DeathFigures, DeathsChoice, DeathsMeasure, Who};
use crate::error::{Result, refuse};
use crate::input::life_table::usual_range;
use crate::input::text::fold;
use crate::messages::{Message, msg};
use crate::mortality::Sex;
use crate::mortality::fit::{Count, Observations};

/// Where this many deaths are expected, fewer than one cell in a thousand has none.
const TOO_MANY_FOR_NONE: f64 = 7.0;
/// How many years the first and the last are compared with.
const NEIGHBOURS: usize = 5;
/// A year's mortality, as a share of the lowest of those years', below which it is incomplete; and
/// as a share of the highest, above which it is worth a word.
const USUAL_YEAR: [f64; 2] = [0.87, 1.1];

pub struct Paired {
    pub observed: Observations,
    pub sex: Option<Sex>,
    pub notes: Vec<Message>,
}

/// Whose the deaths and the exposures are. They must be the same people's.
fn same_people(deaths: &DeathFigures, exposures: &DeathFigures) -> Result<Option<Who>> {
    if let (Some(first), Some(second)) = (&deaths.country, &exposures.country)
        && fold(first) != fold(second)
    {
        return refuse(msg!("deaths-two-countries", first, second));
    }
    for (own, other) in [(deaths, exposures), (exposures, deaths)] {
        if let (Some(Who::One(sex)), true, None) = (own.who, own.has_others, other.who) {
            let (are_exposures, key) = (other.measure.is_exposure(), &other.key);
            return refuse(msg!("deaths-sex-unstated", sex = sex.name(), are_exposures, key));
        }
    }
    match (deaths.who, exposures.who) {
        (Some(first), Some(second)) if first != second => {
            refuse(msg!("deaths-two-sexes", first = first.name(), second = second.name()))
        }
        (first, second) => Ok(first.or(second)),
    }
}

fn count(deaths: &DeathFigures, exposures: &DeathFigures, figure: f64, exposure: f64) -> Count {
    let is_initial = exposures.measure == DeathsMeasure::InitialExposure;
    let deaths = match deaths.measure {
        DeathsMeasure::Deaths => figure,
        DeathsMeasure::Probabilities if !is_initial => -libm::log1p(-figure) * exposure,
        _ => figure * exposure,
    };
    Count { deaths, exposure: if is_initial { exposure - deaths / 2.0 } else { exposure } }
}

fn total<'a>(counts: impl Iterator<Item = (&'a (u32, i32), &'a Count)>) -> Count {
    let add = |sum: Count, (_, count): (_, &Count)| Count {
        deaths: sum.deaths + count.deaths,
        exposure: sum.exposure + count.exposure,
    };
    counts.fold(Count { deaths: 0.0, exposure: 0.0 }, add)
}

impl Paired {
    fn at_ages(&self, first: u32, last: u32) -> Count {
        total(self.observed.range((first, i32::MIN)..=(last, i32::MAX)))
    }

    /// A file with no zero in it writes "no deaths" in some other way: as a dash, a blank or no row.
    /// To leave those cells out would keep only the ones in which someone died.
    fn restore_zeros(&mut self, deaths: &DeathFigures, exposures: &DeathFigures) {
        if deaths.values.values().any(|&figure| figure == 0.0) {
            return;
        }
        let (ages, years): (BTreeSet<u32>, BTreeSet<i32>) = deaths.values.keys().copied().unzip();
        let is_none = |&(place @ &(age, year), &exposure): &(&(u32, i32), &f64)| {
            let are_few_expected = || {
                let near = self.at_ages(age.saturating_sub(2), age + 2);
                near.exposure == 0.0 || exposure * near.deaths / near.exposure < TOO_MANY_FOR_NONE
            };
            !deaths.values.contains_key(place)
                && !deaths.unknown.contains(place)
                && years.contains(&year)
                && (ages.first()..=ages.last()).contains(&Some(&age))
                && exposure > 0.0
                && are_few_expected()
        };
        let zeros = exposures.values.iter().filter(is_none);
        let zeros = Vec::from_iter(
            zeros.map(|(&place, &exposure)| (place, Count { deaths: 0.0, exposure })),
        );
        if !zeros.is_empty() {
            self.notes.push(msg!("deaths-zeros-restored", count = zeros.len()));
        }
        self.observed.extend(zeros);
    }

    /// Refuses deaths that are more, or fewer, than any life table would give these people.
    fn check_level(&self, key: &str) -> Result<()> {
        let (mut deaths, mut least, mut most) = (0.0, 0.0, 0.0);
        for (&(age, _), count) in &self.observed {
            let Some([low, high]) = usual_range(age) else { continue };
            deaths += count.deaths;
            least += count.exposure * low;
            most += count.exposure * -libm::log1p(-high);
        }
        // Three standard deviations allow for chance in a small portfolio.
        let margin = |expected: f64| 3.0 * expected.sqrt();
        if deaths < least - margin(least) || deaths > most + margin(most) {
            return refuse(msg!("deaths-unlike-mortality", is_low = deaths < least, key));
        }
        Ok(())
    }

    /// Leaves out a last age that holds far more people than the one before, as only an open group does.
    fn drop_open_group(&mut self) {
        let Some(&(last @ 60.., _)) = self.observed.keys().last() else { return };
        let [own, before] = [last, last - 1].map(|age| self.at_ages(age, age));
        if before.deaths >= 50.0
            && own.deaths > 2.0 * before.deaths
            && own.exposure > 1.5 * before.exposure
        {
            self.observed.retain(|&(age, _), _| age != last);
            self.notes.push(msg!("deaths-unlabelled-open-group", age = last));
        }
    }

    /// A year's deaths, and the least and the most that any of `others` would give its exposures.
    fn beside(&self, year: i32, others: &[i32]) -> [f64; 3] {
        let mut at_age = BTreeMap::new();
        for (&(age, _), _) in self.observed.iter().filter(|cell| cell.0.1 == year) {
            let counts =
                others.iter().filter_map(|&other| self.observed.get_key_value(&(age, other)));
            let Count { deaths, exposure } = total(counts);
            at_age.extend((exposure > 0.0).then(|| (age, deaths / exposure)));
        }
        let actual_and_expected = |year: i32| {
            let counts = at_age
                .iter()
                .filter_map(|(&age, rate)| Some((self.observed.get(&(age, year))?, rate)));
            counts.fold((0.0, 0.0), |sum, (count, rate)| {
                (sum.0 + count.deaths, sum.1 + rate * count.exposure)
            })
        };
        let (deaths, expected) = actual_and_expected(year);
        let as_in = others
            .iter()
            .map(|&other| actual_and_expected(other))
            .map(|own| expected * own.0 / own.1);
        [deaths, as_in.clone().fold(f64::NAN, f64::min), as_in.fold(f64::NAN, f64::max)]
    }

    /// The last year sets the projected table, and with the first its drift. One with far too few
    /// deaths or exposures is incomplete, and is left out unless it is an end of the years `asked` for.
    fn check_ends(&mut self, asked: [i32; 2]) {
        let years = Vec::from_iter(BTreeSet::from_iter(self.observed.keys().map(|place| place.1)));
        let [first, inner @ .., last] = &years[..] else { return };
        let near = inner.len().min(NEIGHBOURS);
        for (year, others) in [(*first, &inner[..near]), (*last, &inner[inner.len() - near..])] {
            let [deaths, least, most] = self.beside(year, others);
            let is_beyond_chance =
                |expected: f64| (deaths - expected).abs() > 4.0 * expected.sqrt();
            let is_light = deaths < USUAL_YEAR[0] * least && is_beyond_chance(least);
            let is_heavy = year == *last && deaths > USUAL_YEAR[1] * most && is_beyond_chance(most);
            let exposure =
                |year: i32| total(self.observed.iter().filter(|cell| cell.0.1 == year)).exposure;
            let before = others.last().map_or(0.0, |&before| exposure(before));
            let lacks_exposure = is_heavy && exposure(year) < USUAL_YEAR[0] * before;
            if is_light || lacks_exposure {
                let share = if is_light { deaths / least } else { exposure(year) / before };
                let is_kept = asked.contains(&year);
                self.observed.retain(|place, _| is_kept || place.1 != year);
                self.notes.push(msg!("deaths-year-incomplete", year, share, is_light, is_kept));
            } else if is_heavy {
                self.notes.push(msg!("deaths-last-year-heavy", year, more = deaths / most - 1.0));
            }
        }
    }
}

/// The cells that both have.
pub fn paired(
    deaths: &DeathFigures,
    exposures: &DeathFigures,
    choice: &DeathsChoice,
) -> Result<Paired> {
    let sex = match same_people(deaths, exposures)?.or(choice.who) {
        Some(Who::One(sex)) => Some(sex),
        _ => None,
    };
    if deaths.measure == DeathsMeasure::Rates && exposures.measure == DeathsMeasure::InitialExposure
    {
        return refuse(msg!("deaths-rates-of-initial"));
    }
    let pair = |(place, &figure): (&(u32, i32), &f64)| {
        let count = count(deaths, exposures, figure, *exposures.values.get(place)?);
        // A q of 1 closes a table, and is no rate.
        count.deaths.is_finite().then_some((*place, count))
    };
    let observed: Observations = deaths.values.iter().filter_map(pair).collect();
    let are_too_many = observed.values().filter(|count| count.deaths >= count.exposure).count();
    let exposed = observed.values().filter(|count| count.exposure > 0.0).count();
    if exposed > 0 && 10 * are_too_many > 9 * observed.len() {
        return refuse(msg!("deaths-above-exposures", key = deaths.key));
    }
    let mut paired = Paired { observed, sex, notes: Vec::new() };
    paired.restore_zeros(deaths, exposures);
    paired.drop_open_group();
    if !deaths.is_unit_given && !exposures.is_unit_given {
        paired.check_level(&deaths.key)?;
    }
    paired.check_ends([*choice.years.start(), *choice.years.end()]);
    Ok(paired)
}
