//! A population's totals in two worlds: without and with the tontine, or before and after a change.

use super::totals::{self, BEQUESTS, IN_BRIEF, LISTED, PENSIONS, STATE_PENSION, Scale, Total};
use crate::messages::{Message, say};
use crate::report::words::year_axis;
use crate::report::{Brief, Cell, Chart, Figure, Grid, Source, cells, differences};
use crate::stats::t95;
use crate::table::{Column, Table};

pub struct TwoWorlds<'a> {
    pub source: &'a Source<'a>,
    /// By year and measure, with the columns of `population_difference`.
    pub rows: Table,
    pub scale: &'a Scale,
    /// The messages that head each world's figures in a year.
    pub headings: [&'static str; 2],
}

impl TwoWorlds<'_> {
    /// The year that is [told of](totals::told_year).
    pub fn year(&self) -> f64 {
        totals::told_year(self.source, &self.rows)
    }

    /// A total's row in that year.
    pub fn then(&self, total: Total) -> Table {
        total.rows(&self.rows).filter("year", self.year())
    }

    /// "is 4.8% higher", in that year.
    pub fn movement(&self, total: Total) -> String {
        differences::movement(self.source, &self.then(total))
    }

    /// Both worlds' figures in that year, each with its own error. A result that was stored without
    /// those is rounded as its difference is.
    pub fn levels(&self, total: Total) -> [Figure; 2] {
        let row = self.then(total);
        let error = self.scale.difference(total, &row).error;
        ["value_a", "value_b"].map(|side| match row.has("value_a_se") {
            true => self.scale.level(total, &row, side),
            false => self.scale.figure(total, &row, side).known_to(error).roughly(),
        })
    }

    /// The changes in the earlier key years, and then both worlds and their difference in the last.
    fn grid(&self, totals: &[Total], has_earlier: bool) -> Grid {
        let lang = self.source.lang;
        let last = self.year();
        let years = totals::key_years(self.source, &self.rows);
        let earlier = if has_earlier { &years[..years.len() - 1] } else { &[] };
        let known =
            Vec::from_iter(totals.iter().copied().filter(|&own| !self.then(own).is_empty()));
        let mut grid =
            Grid::new(1, &[""]).with_rows(known.iter().map(|&own| cells![self.scale.heading(own)]));
        let add_change = |grid: &mut Grid, year: f64| {
            let change = |&total: &Total| {
                self.scale.difference(total, &total.rows(&self.rows).filter("year", year))
            };
            grid.add_column(&say!(lang, "effect-difference", year), known.iter().map(change));
        };
        earlier.iter().for_each(|&year| add_change(&mut grid, year));
        for (side, id) in self.headings.into_iter().enumerate() {
            let heading = lang.say(&Message::new(id).with("year", &last));
            grid.add_column(
                &heading,
                known.iter().map(|&total| Cell::from(self.levels(total)[side])),
            );
        }
        add_change(&mut grid, last);
        grid
    }

    /// Every total, with the changes on the way to the last year.
    pub fn whole_grid(&self) -> Grid {
        self.grid(&LISTED, true)
    }

    fn chart(&self) -> Chart {
        let lang = self.source.lang;
        let [pensions, bequests] = [PENSIONS, BEQUESTS].map(|total| self.movement(total));
        let title = say!(lang, "effect-chart", year = self.year(), pensions, bequests);
        let mut chart =
            Chart::new(&title, year_axis(lang), &self.scale.money()).neutral().reaching_zero();
        let errors = t95(self.source.setting("/runs"));
        for total in [PENSIONS, BEQUESTS, STATE_PENSION] {
            let rows = total.rows(&self.rows);
            let changes = Vec::from_iter(rows.rows().map(|row| self.scale.difference(total, &row)));
            let edge = |side: f64| {
                Column::Number(
                    changes
                        .iter()
                        .map(|own| own.value + side * errors * own.error.max(0.0))
                        .collect(),
                )
            };
            let band = Table::from_columns([
                ("low", edge(-1.0)),
                ("mean", edge(0.0)),
                ("high", edge(1.0)),
            ]);
            if !rows.is_empty() {
                chart.band(
                    total.name(lang),
                    &rows.only(&["year"]).beside(band),
                    "year",
                    ["low", "mean", "high"],
                    lang,
                );
            }
        }
        chart.noting(lang.label("effect-chart-note"))
    }

    /// A brief's chart and table.
    pub fn brief(&self) -> Brief {
        Brief { chart: Some(self.chart()), grid: self.grid(&IN_BRIEF, false), ..Brief::default() }
    }
}
