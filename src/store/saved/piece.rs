//! A block of runs, to and from its stored types.

use super::format::{self, WrittenFile};
use crate::experience::Tally;
use crate::experience::census::{AgeSexCell, Figure, Gain, World};
use crate::experience::{Block, Series, Shape};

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
    let cell = |cell: AgeSexCell| {
        let status = if cell.is_widowed { "widowed" } else { "other" };
        format!("{}.{status}.{}", cell.sex.name(), cell.age_band())
    };
    match figure {
        Figure::Sum(of, product, measure) => format!("{}.{product}.{}", world(of), measure.name()),
        Figure::People(of) => format!("population.people.{}", cell(of)),
        Figure::Poor(of, people) => format!("{}.poor.{}", world(of), cell(people)),
        Figure::Under(of, line) => format!("{}.under.{line}", world(of)),
        Figure::Gain(slice, gain) => {
            let (by, name) = slice.names();
            format!("gains.{by}.{name}.{}", Gain::ALL[gain as usize].1)
        }
    }
}

fn stored_name(series: Series) -> String {
    match series {
        Series::Members => "members".into(),
        Series::Joined => "joined".into(),
        Series::Died => "died".into(),
        Series::Assets => "assets".into(),
        Series::Paid => "paid".into(),
        Series::Released => "released".into(),
        Series::Claims => "claims".into(),
        Series::GroupGain => "group_gain".into(),
        Series::Bequeathed => "bequeathed".into(),
        Series::PaidLate => "paid_late".into(),
        Series::DeathBenefits => "death_benefits".into(),
        Series::Couples => "couples".into(),
        Series::Widowed => "widowed_spouses".into(),
        Series::Left => "left".into(),
        Series::Surrendered => "surrendered".into(),
        Series::AnnuityRate => "annuity_rate".into(),
        Series::Growth(fund) => format!("growth.{fund}"),
        Series::Mortality(life) => format!("mortality.{life}"),
        Series::Infinite => "infinite".into(),
        Series::MarketOnly => "market_only".into(),
        Series::Census(figure) => census_name(figure),
    }
}

impl Piece {
    pub(super) fn to_stored(&self) -> format::Block {
        let series =
            self.block.series.iter().map(|(&series, values)| (stored_name(series), values.clone()));
        let tally = |&Tally { gain, at_risk, expected_loss, loss_variance }: &Tally| {
            format::Tally { gain, at_risk, expected_loss, loss_variance }
        };
        format::Block {
            runs: self.block.runs.clone(),
            series: series.collect(),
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
        let in_any_run = shape.series().chain(Series::OF_YARDSTICK);
        block.series = in_any_run
            .filter_map(|series| Some((series, by_name.remove(&stored_name(series))?)))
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
        let has_all = shape.series().all(|series| block.series.contains_key(&series));
        let are_whole = block.series.values().all(|values| values.len() == length);
        (has_all && are_whole).then_some(Self { block, files: stored.files })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHAPE: Shape = Shape {
        years: 1,
        funds: 1,
        lives: 1,
        is_plain: true,
        has_couples: false,
        has_surrenders: false,
        census: None,
    };

    fn stored() -> format::Block {
        let mut block = Block::new(0..1);
        block.series =
            SHAPE.series().zip(0..).map(|(series, n)| (series, vec![f64::from(n)])).collect();
        Piece { block, files: Vec::new() }.to_stored()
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
