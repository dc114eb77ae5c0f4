//! The `pool` table: one row for each run and year.

use crate::error::Result;
use crate::experience::{Experience, Series};
use crate::store::Sink;
use crate::table::{Column, Table};

pub const ROW_BYTES: f64 = 61.0;
/// Batches hold a set number of runs, so that the file is the same however the work was cut up.
const RUNS_PER_BATCH: usize = 256;

pub fn write(sink: Sink, start_year: i32, experience: &Experience) -> Result<()> {
    let years = experience.years;
    let mut writer = sink.writer("pool");
    for first in (0..experience.runs()).step_by(RUNS_PER_BATCH) {
        let runs = first..experience.runs().min(first + RUNS_PER_BATCH);
        let blocks = &experience.blocks
            [experience.blocks.partition_point(|block| block.runs.end <= first)..];
        let numbers = |series: Series| {
            let mut values = vec![0.0; runs.len() * years];
            for block in blocks.iter().take_while(|block| block.runs.start < runs.end) {
                let from = block.runs.start.max(first);
                for t in 0..years {
                    let places = values[(from - first) * years + t..].iter_mut().step_by(years);
                    let column = &block.column(series, t)[from - block.runs.start..];
                    places.zip(column).for_each(|(place, value)| *place = *value);
                }
            }
            values
        };
        let counts =
            |series| Column::Int(numbers(series).iter().map(|&count| count as i32).collect());
        // Where nobody can take a credit, the dead's balances go to their estates instead.
        let forfeited = numbers(Series::Released).into_iter().zip(numbers(Series::Claims));
        let forfeited =
            forfeited.map(|(released, claims)| if claims > 0.0 { released } else { 0.0 });
        let mut columns = vec![
            (
                "run",
                Column::Int(
                    runs.clone()
                        .flat_map(|run| std::iter::repeat_n(run as i32 + 1, years))
                        .collect(),
                ),
            ),
            ("year", Column::Int(runs.clone().flat_map(|_| (start_year..).take(years)).collect())),
            ("members", counts(Series::Members)),
            ("joined", counts(Series::Joined)),
            ("died", counts(Series::Died)),
            ("assets", Column::Number(numbers(Series::Assets))),
            ("paid", Column::Number(numbers(Series::Paid))),
            ("forfeited", Column::Number(forfeited.collect())),
            ("group_gain", Column::Number(numbers(Series::GroupGain))),
            ("bequeathed", Column::Number(numbers(Series::Bequeathed))),
        ];
        if experience.has(Series::Couples) {
            columns.push(("couples", counts(Series::Couples)));
            columns.push(("widowed_spouses", counts(Series::Widowed)));
        }
        if experience.has(Series::Left) {
            columns.push(("left", counts(Series::Left)));
            columns.push(("surrendered", Column::Number(numbers(Series::Surrendered))));
        }
        writer.add(&Table::from_columns(columns))?;
    }
    writer.finish()
}
