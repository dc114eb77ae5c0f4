//! Improvement scales.

use super::choose;
use super::values::{ByAge, Chosen};
use crate::error::{Result, refuse};
use crate::input::by_age::AgeColumn;
use crate::input::by_age::vocabulary::ColumnContent;
use crate::messages::{debug, msg};
use crate::mortality::{Improvement, Sex};

/// What a scale's figures are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ScaleKind {
    /// The yearly fall in q, so that positive means improvement.
    Fall,
    /// The yearly change in q, so that negative means improvement.
    Change,
    /// Next year's q over this year's.
    Ratio,
}

impl ScaleKind {
    pub const CHOICES: [(&str, Self); 3] =
        [("fall", Self::Fall), ("change", Self::Change), ("ratio", Self::Ratio)];

    fn fall(self, figure: f64) -> f64 {
        match self {
            Self::Fall => figure,
            Self::Change => -figure,
            Self::Ratio => 1.0 - figure,
        }
    }
}

/// The keys that settle a scale: its own file's, or those for one that stands beside q.
#[derive(Default)]
pub struct ScaleChoice {
    pub column: Option<String>,
    pub kind: Option<ScaleKind>,
    pub stands_alone: bool,
}

const LARGEST: f64 = 0.3;

impl Chosen<'_> {
    fn scale_key(&self, name: &str) -> String {
        let lead = if self.choice.scale.stands_alone { "" } else { "improvement_" };
        format!("{}.{lead}{name}", self.file.key)
    }

    /// Refuses figures that are not yearly falls in q, unless the scenario says what they are.
    fn check_scale(&self, scale: &ByAge) -> Result<()> {
        let key = self.scale_key("kind");
        let all = || scale.rows.iter().flatten().copied();
        let count = |is: fn(f64) -> bool| all().filter(|&figure| is(figure)).count();
        if self.choice.scale.kind.is_none() {
            if count(|figure| figure < 0.0) > 3 * count(|figure| figure > 0.0) {
                return refuse(msg!("scale-negative", key));
            }
            if all().all(|figure| (0.9..=1.05).contains(&figure)) {
                return refuse(msg!("scale-near-one", key));
            }
            // Improvement fades with age, where death rates climb.
            let first = scale.column(0);
            let climbs = first.len() >= 20 && first.is_sorted() && first[0] > 0.0;
            if climbs && first[first.len() - 1] > 5.0 * first[0] {
                return refuse(msg!("scale-climbs"));
            }
        }
        match all().find(|factor| factor.abs() > LARGEST) {
            Some(factor) => refuse(msg!("scale-too-large", factor)),
            None => Ok(()),
        }
    }

    /// One column, or one for each year in order; none if the table has no scale.
    fn scale_columns(&self, sex: Option<Sex>) -> Result<Vec<AgeColumn>> {
        let block = self.block;
        let key = self.scale_key("column");
        let mut by_year = block.with(&[ColumnContent::ByYear, ColumnContent::Improvement]);
        by_year.retain(|column| column.year.is_some());
        by_year = choose::for_sex(by_year, sex);
        let candidates = match &self.choice.scale.column {
            Some(name) => choose::named(block, name, &key)?,
            None if by_year.len() > 1
                || by_year.iter().any(|c| c.content == ColumnContent::ByYear) =>
            {
                by_year.sort_by_key(|column| column.year);
                return Ok(by_year.into_iter().cloned().collect());
            }
            None => match block.with(&[ColumnContent::Improvement]) {
                // In a file named as the scale, a column headed only `male` or `rate` is the scale.
                none if none.is_empty()
                    && self.choice.scale.stands_alone
                    && block.preamble.is_none() =>
                {
                    block.with(&[ColumnContent::Unnamed])
                }
                found => found,
            },
        };
        if candidates.is_empty() {
            return Ok(Vec::new());
        }
        Ok(vec![choose::only(&choose::for_sex(candidates, sex), &key)?.clone()])
    }

    pub fn improvement(&mut self, sex: Option<Sex>) -> Result<Option<Improvement>> {
        let columns = self.scale_columns(sex)?;
        let columns: Vec<&AgeColumn> = columns.iter().collect();
        let Some(first) = columns.first() else { return Ok(None) };
        let first_year = first.year.unwrap_or(0);
        if let Some((_, gap)) =
            columns.iter().zip(first_year..).skip(1).find(|(c, year)| c.year != Some(*year))
        {
            return refuse(msg!("scale-year-missing", gap));
        }
        // Beside q, the `unit` key is q's.
        let has_unit = self.choice.scale.stands_alone || first.stated_power().is_some();
        let mut scale = self.values(&columns, self.choice.power.filter(|_| has_unit))?;
        let kind = self.choice.scale.kind.unwrap_or(ScaleKind::Fall);
        scale.rows.iter_mut().flatten().for_each(|figure| *figure = kind.fall(*figure));
        self.check_scale(&scale)?;

        self.take(&columns);
        self.file.read_as.push(match columns[..] {
            [only] => msg!("read-scale-by-age", label = debug(&only.label)),
            _ => msg!(
                "read-scale-by-year",
                first_year,
                last_year = first_year + columns.len() as i32 - 1
            ),
        });
        Ok(Some(Improvement { first_age: scale.first_age, first_year, factors: scale.rows }))
    }
}
