//! The tables about the whole population. `population`, `poverty`, `effect` and `population_batches` are here.

mod censuses;
mod finance;
mod reconciliation;
mod spread;

pub use censuses::{SHARES, is_listed};

use self::censuses::{ByRun, Censuses};
use crate::experience::Experience;
use crate::experience::census::{CensusLayout, Figure, World};
use crate::population::Design;
use crate::stats::{BATCHES, Sampled, Selector, moments};
use crate::store::saved::Plan;
use crate::study::kind::Tables;
use crate::table::{Column, Table};

/// The `product` of the rows that add up all the others.
pub const ALL: &str = "all";

/// What offering a tontine changes in one year's total over all products.
pub struct Effect {
    pub year: i32,
    pub measure: &'static str,
    pub difference: Sampled,
}

impl Effect {
    /// The same effect in another study, if it has that year and measure.
    pub fn among<'a>(&self, others: &'a [Self]) -> Option<&'a Sampled> {
        let is_same = |other: &&Self| (other.year, other.measure) == (self.year, self.measure);
        others.iter().find(is_same).map(|other| &other.difference)
    }
}

/// There are none unless the census has both worlds.
pub fn effects(design: &Design, experience: &Experience) -> Vec<Effect> {
    let layout = CensusLayout::of(design).filter(|layout| layout.is_compared);
    let Some(layout) = layout else { return Vec::new() };
    let censuses = Censuses { layout, experience };
    let of_year = |(t, year): (usize, i32)| {
        let [with, without] =
            [World::AsOffered, World::WithoutTontines].map(|own| censuses.measures(own, None, t));
        with.into_iter().zip(without).map(move |((measure, with), (_, without))| Effect {
            year,
            measure,
            difference: with.sampled().less(&without.sampled()),
        })
    };
    (0..design.years).zip(design.start_year..).flat_map(of_year).collect()
}

/// They are empty for a study without a census.
pub fn tables(plan: &Plan, experience: &Experience) -> Tables {
    let Some(layout) = plan.shape.census else { return Vec::new() };
    let censuses = Censuses { layout, experience };
    let mut population = Table::default();
    let mut effect = Table::default();
    let mut selector = Selector::default();
    let products =
        plan.products.iter().enumerate().map(|(place, name)| (Some(place), name.as_str()));
    for (product, name) in [(None, ALL)].into_iter().chain(products) {
        for (t, year) in (0..plan.shape.years).zip(plan.valuation.start_year..) {
            let without =
                layout.is_compared.then(|| censuses.measures(World::WithoutTontines, product, t));
            for (place, (measure, by_run)) in
                censuses.measures(World::AsOffered, product, t).iter().enumerate()
            {
                let band = by_run.band(&mut selector);
                population
                    .row()
                    .int("year", year)
                    .text("product", name)
                    .text("measure", measure)
                    .band(band);
                if let Some(without) = &without {
                    let row = effect
                        .row()
                        .int("year", year)
                        .text("product", name)
                        .text("measure", measure);
                    by_run.against(&without[place].1, row.estimate("with", band.estimate));
                }
            }
        }
    }
    vec![
        ("population", population),
        ("effect", effect),
        ("poverty", poverty(plan, &censuses)),
        ("population_batches", batches(plan, &censuses)),
        ("reconciliation", reconciliation::table(plan, &censuses)),
        ("public_finance", finance::by_year(plan, &censuses)),
        ("present_value", finance::present_values(plan, &censuses)),
        ("poverty_curve", spread::poverty_curve(plan, &censuses)),
        ("gains", spread::gains(plan, &censuses)),
    ]
}

/// What each batch of runs adds to the error of each year's totals over all products.
fn batches(plan: &Plan, censuses: &Censuses) -> Table {
    let count = censuses.experience.runs().min(BATCHES);
    let of_year = |(t, year): (usize, i32)| {
        let labels = [
            ("year", Column::Int(vec![year; count])),
            ("batch", Column::Int((1..=count as i32).collect())),
        ];
        let measures = censuses.measures(World::AsOffered, None, t).into_iter();
        let measures =
            measures.map(|(name, by_run)| (name, Column::Number(by_run.sampled().batches)));
        Table::from_columns(labels.into_iter().chain(measures))
    };
    Table::stacked((0..plan.shape.years).zip(plan.valuation.start_year..).map(of_year))
}

/// A cell has rows for the years in which it has anyone.
fn poverty(plan: &Plan, censuses: &Censuses) -> Table {
    let mut table = Table::default();
    let mut selector = Selector::default();
    for cell in censuses.layout.cells() {
        for (t, year) in (0..plan.shape.years).zip(plan.valuation.start_year..) {
            let people = censuses.column(Figure::People(cell), t);
            let mean = moments(&people).0;
            if mean == 0.0 {
                continue;
            }
            let share =
                |world| ByRun::Share(censuses.column(Figure::Poor(world, cell), t), people.clone());
            let own = share(World::AsOffered);
            let row = table
                .row()
                .int("year", year)
                .text("sex", cell.sex.name())
                .text("age_band", cell.age_band())
                .flag("widowed", cell.is_widowed)
                .number("people", mean)
                .band(own.band(&mut selector));
            if censuses.layout.is_compared {
                own.against(&share(World::WithoutTontines), row);
            }
        }
    }
    table
}
