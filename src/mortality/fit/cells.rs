//! Deaths and exposures by age and year, as a fit takes them.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::mortality::fitted::Link;

/// Three years give two steps, the fewest that have a spread.
const LEAST_YEARS: usize = 3;
const LEAST_AGES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Count {
    pub deaths: f64,
    /// Central, in years lived. In [`Cells`] under the logit link it is initial, in lives.
    pub exposure: f64,
}

/// By age and year. A missing cell has no entry.
pub type Observations = BTreeMap<(u32, i32), Count>;

/// What a fit could not use, among the ages and years that were observed.
#[derive(Default)]
pub struct LeftOut {
    /// Cells that are missing, or have no exposure.
    pub empty: usize,
    /// Under the logit link, cells with more deaths than lives.
    pub impossible: usize,
    /// Years with deaths at fewer than two ages.
    pub years: Vec<i32>,
}

pub struct Cells {
    pub link: Link,
    pub first_age: u32,
    /// In order. There may be gaps.
    pub years: Vec<i32>,
    /// By age, then by place in `years`. `None` has no weight in the fit.
    counts: Vec<Vec<Option<Count>>>,
    pub left_out: LeftOut,
}

/// The first and the last of some numbers.
fn ends(numbers: impl Iterator<Item = i32> + Clone) -> (i32, i32) {
    (numbers.clone().min().unwrap_or(0), numbers.max().unwrap_or(-1))
}

impl Cells {
    /// `clip` leaves out that many of the oldest and of the youngest birth cohorts.
    pub fn new(observed: &Observations, link: Link, clip: u32) -> Result<Self> {
        let (youngest, oldest) = ends(observed.keys().map(|&(age, _)| age as i32));
        let (first, last) = ends(observed.keys().map(|&(_, year)| year));
        let cohorts = first - oldest + clip as i32..=last - youngest - clip as i32;

        let mut left_out = LeftOut::default();
        let mut used = Observations::new();
        for age in youngest..=oldest {
            for year in (first..=last).filter(|year| cohorts.contains(&(year - age))) {
                let place = (age as u32, year);
                let Some(&central) = observed.get(&place).filter(|count| count.exposure > 0.0)
                else {
                    left_out.empty += 1;
                    continue;
                };
                let exposure = link.exposure(central.deaths, central.exposure);
                let count = Count { exposure, ..central };
                if link == Link::Logit && count.deaths > count.exposure {
                    left_out.impossible += 1;
                } else {
                    used.insert(place, count);
                }
            }
        }

        let has_deaths = |year: &i32| {
            let counts = (youngest..=oldest).filter_map(|age| used.get(&(age as u32, *year)));
            counts.filter(|count| count.deaths > 0.0).count() >= 2
        };
        let years: Vec<i32>;
        (years, left_out.years) = (first..=last).partition(has_deaths);
        used.retain(|(_, year), _| years.binary_search(year).is_ok());
        let ages: BTreeSet<u32> = used.keys().map(|&(age, _)| age).collect();
        if years.len() < LEAST_YEARS || ages.len() < LEAST_AGES {
            return refuse(msg!("fit-too-little", ages = ages.len(), years = years.len()));
        }

        let (youngest, oldest) = ends(ages.iter().map(|&age| age as i32));
        let row = |age: i32| years.iter().map(|&y| used.get(&(age as u32, y)).copied()).collect();
        let counts = (youngest..=oldest).map(row).collect();
        Ok(Self { link, first_age: youngest as u32, years, counts, left_out })
    }

    /// How many ages there are.
    pub fn ages(&self) -> usize {
        self.counts.len()
    }

    pub fn count(&self) -> usize {
        self.each().count()
    }

    /// One age's cells, each with its year's place.
    pub fn at_age(&self, age: usize) -> impl Iterator<Item = (usize, Count)> + Clone {
        self.counts[age].iter().enumerate().filter_map(|(year, &count)| Some((year, count?)))
    }

    /// One year's cells, each with its age's place.
    pub fn in_year(&self, year: usize) -> impl Iterator<Item = (usize, Count)> + Clone {
        self.counts.iter().enumerate().filter_map(move |(age, row)| Some((age, row[year]?)))
    }

    /// Every cell, with the places of its age and year.
    pub fn each(&self) -> impl Iterator<Item = (usize, usize, Count)> {
        (0..self.ages())
            .flat_map(|age| self.at_age(age).map(move |(year, count)| (age, year, count)))
    }

    /// The predictor that fits some cells best as one.
    pub(super) fn pooled(&self, cells: impl Iterator<Item = (usize, Count)> + Clone) -> f64 {
        let deaths: f64 = cells.clone().map(|(_, count)| count.deaths).sum();
        let exposure: f64 = cells.map(|(_, count)| count.exposure).sum();
        self.link.predictor(f64::min(deaths / exposure, 0.99))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn square() -> Observations {
        let count = Count { deaths: 10.0, exposure: 100.0 };
        (60..66).flat_map(|age| (2000..2006).map(move |year| ((age, year), count))).collect()
    }

    #[test]
    fn clipping_takes_a_triangle_from_two_corners() {
        let cells = Cells::new(&square(), Link::Log, 2).unwrap();
        assert_eq!(cells.count(), 36 - 2 * 3);
        assert_eq!(cells.at_age(5).map(|cell| cell.0).collect::<Vec<_>>(), [2, 3, 4, 5]);
        assert_eq!(cells.left_out.empty, 0);
    }

    #[test]
    fn a_cell_without_deaths_counts_and_one_without_exposure_does_not() {
        let mut observed = square();
        observed.insert((61, 2001), Count { deaths: 0.0, exposure: 5.0 });
        observed.insert((62, 2001), Count { deaths: 1.0, exposure: 0.0 });
        observed.insert((63, 2001), Count { deaths: 3.0, exposure: 1.0 });
        observed.retain(|&(_, year), _| year != 2003);
        let cells = Cells::new(&observed, Link::Logit, 0).unwrap();
        assert_eq!((cells.count(), cells.left_out.impossible), (28, 1));
        assert_eq!(cells.left_out.years, [2003]);
        assert_eq!(cells.at_age(0).next().unwrap().1.exposure, 105.0);
    }
}
