//! A block of runs, to and from its stored types.

use super::format::{self, WrittenFile};
use crate::pool::audit::Tally;
use crate::pool::census::{Cell, Figure, Layout, World};
use crate::pool::experience::{Block, Series, Shape};

/// A block of runs, and the history files written for them.
#[derive(Debug)]
pub struct Piece {
    pub block: Block,
    pub files: Vec<WrittenFile>,
}

fn census_name(figure: Figure) -> String {
    let world = |world: World| match world {
        World::AsOffered => "population",
        World::WithoutTontines => "without_tontines",
    };
    let cell = |cell: Cell| {
        let status = if cell.is_widowed { "widowed" } else { "other" };
        format!("{}.{status}.{}", cell.sex.name(), cell.age_band())
    };
    match figure {
        Figure::Sum(of, product, measure) => format!("{}.{product}.{}", world(of), measure.name()),
        Figure::People(of) => format!("population.people.{}", cell(of)),
        Figure::Poor(of, people) => format!("{}.poor.{}", world(of), cell(people)),
    }
}

/// Each series that all runs have, with its stored name.
fn in_all_runs(shape: Shape) -> impl Iterator<Item = (Series, String)> {
    let of_the_pool = [
        (Series::Members, "members"),
        (Series::Joined, "joined"),
        (Series::Died, "died"),
        (Series::Assets, "assets"),
        (Series::Paid, "paid"),
        (Series::Released, "released"),
        (Series::Claims, "claims"),
        (Series::GroupGain, "group_gain"),
        (Series::Bequeathed, "bequeathed"),
        (Series::AnnuityRate, "annuity_rate"),
    ];
    let of_benefits = [(Series::PaidLate, "paid_late"), (Series::DeathBenefits, "death_benefits")];
    let of_couples = [(Series::Couples, "couples"), (Series::Widowed, "widowed_spouses")];
    let growth = (0..shape.funds).map(|fund| (Series::Growth(fund), format!("growth.{fund}")));
    let mortality =
        (0..shape.lives).map(|life| (Series::Mortality(life), format!("mortality.{life}")));
    let census = shape.census.into_iter().flat_map(Layout::figures);
    of_the_pool
        .into_iter()
        .chain(of_benefits.into_iter().filter(move |_| !shape.is_plain))
        .chain(of_couples.into_iter().filter(move |_| shape.has_couples))
        .map(|(series, name)| (series, name.into()))
        .chain(growth)
        .chain(mortality)
        .chain(census.map(|figure| (Series::Census(figure), census_name(figure))))
}

fn in_any_run(shape: Shape) -> impl Iterator<Item = (Series, String)> {
    let of_the_yardstick =
        [(Series::Infinite, "infinite".into()), (Series::MarketOnly, "market_only".into())];
    in_all_runs(shape).chain(of_the_yardstick)
}

impl Piece {
    pub(super) fn to_stored(&self, shape: Shape) -> format::Block {
        let series: Vec<_> = in_any_run(shape)
            .filter_map(|(series, name)| Some((name, self.block.series.get(&series)?.clone())))
            .collect();
        assert_eq!(series.len(), self.block.series.len(), "a series has no stored name");
        let tally = |&Tally { gain, at_risk, expected_loss, loss_variance }: &Tally| {
            format::Tally { gain, at_risk, expected_loss, loss_variance }
        };
        format::Block {
            runs: self.block.runs.clone(),
            series,
            audits: self
                .block
                .audits
                .iter()
                .map(|cells| cells.iter().map(tally).collect())
                .collect(),
            files: self.files.clone(),
        }
    }

    /// `None` unless it has every series, whole. One that only a later release knows is left out.
    pub(super) fn from_stored(stored: format::Block, shape: Shape) -> Option<Self> {
        let mut by_name: std::collections::BTreeMap<_, _> = stored.series.into_iter().collect();
        let mut block = Block::new(stored.runs);
        block.series = in_any_run(shape)
            .filter_map(|(series, name)| Some((series, by_name.remove(&name)?)))
            .collect();
        let tally =
            |format::Tally { gain, at_risk, expected_loss, loss_variance }: format::Tally| Tally {
                gain,
                at_risk,
                expected_loss,
                loss_variance,
            };
        block.audits =
            stored.audits.into_iter().map(|cells| cells.into_iter().map(tally).collect()).collect();

        let length = shape.years.checked_mul(block.runs.len())?;
        let has_all = in_all_runs(shape).all(|(series, _)| block.series.contains_key(&series));
        let are_whole = block.series.values().all(|values| values.len() == length);
        (has_all && are_whole).then_some(Self { block, files: stored.files })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHAPE: Shape =
        Shape { years: 1, funds: 1, lives: 1, is_plain: true, has_couples: false, census: None };

    fn stored() -> format::Block {
        let mut block = Block::new(0..1);
        block.series = in_all_runs(SHAPE)
            .zip(0..)
            .map(|((series, _), n)| (series, vec![f64::from(n)]))
            .collect();
        Piece { block, files: Vec::new() }.to_stored(SHAPE)
    }

    #[test]
    fn series_are_found_by_name_in_any_order_and_among_others() {
        let mut stored = stored();
        stored.series.reverse();
        stored.series.insert(0, ("widowed".into(), vec![99.0]));
        let block = Piece::from_stored(stored, SHAPE).unwrap().block;
        assert_eq!(block.column(Series::Assets, 0), [3.0]);
        assert_eq!(block.column(Series::Mortality(0), 0), [11.0]);
    }

    #[test]
    fn a_missing_or_short_series_is_damage() {
        let mut missing = stored();
        missing.series.remove(3);
        assert!(Piece::from_stored(missing, SHAPE).is_none());
        let mut short = stored();
        short.series[3].1.clear();
        assert!(Piece::from_stored(short, SHAPE).is_none());
    }
}
