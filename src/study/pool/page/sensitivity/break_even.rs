//! Where strategies change places, in words.

use itertools::Itertools;

use super::{Assumption, Told};
use crate::messages::say;
use crate::report::{Content, Grid, Source, cells};
use crate::study::pool::page::names;
use crate::table::Table;

/// Where the strategy that ranks first is passed, along one assumption's range.
pub struct Turns<'a> {
    source: &'a Source<'a>,
    assumption: &'a Assumption<'a>,
    /// Its rows of `break_even`.
    rows: Table,
    /// Whether it is first at the low end and at the high one, where it can be ranked there.
    is_first: [Option<bool>; 2],
}

impl<'a> Turns<'a> {
    /// From one retiree's rows of `tornado` and of `break_even`.
    pub fn new(
        source: &'a Source<'a>,
        assumption: &'a Assumption<'a>,
        bars: &Table,
        turns: &Table,
    ) -> Self {
        let (leader, bars) = (bars.text("strategy"), bars.filter("key", assumption.key()));
        let is_first = ["low", "high"].map(|end| {
            let first = bars.filter("end", end).text("first");
            (!first.is_empty()).then(|| first == leader)
        });
        let rows = turns.filter("key", assumption.key()).filter("strategy", leader);
        Self { source, assumption, rows: rows.sorted_by("setting"), is_first }
    }

    pub fn can_lose(&self) -> bool {
        !self.rows.is_empty() || self.is_first.contains(&Some(false))
    }

    pub fn is_ranked_throughout(&self) -> bool {
        !self.is_first.contains(&None)
    }

    /// Whether no rival passes it and then falls behind again.
    fn are_single(&self) -> bool {
        self.rows.texts("rival").iter().all_unique()
    }

    /// The turn that it must stay over, and the one that it must stay under.
    fn bounds(&self) -> [Option<Table>; 2] {
        let side =
            |is_above: bool| Vec::from_iter(self.rows.filter("ahead_above", is_above).rows());
        [side(true).pop(), side(false).into_iter().next()]
    }

    /// "“Tontine” stays ahead of “Annuity” while …", for the first rival to pass it on either side.
    pub fn sentences(&self) -> Vec<String> {
        let Self { source, assumption, .. } = *self;
        let sentence = |row: Table| {
            let [strategy, rival] =
                ["strategy", "rival"].map(|own| names::strategy(source, &row.text(own)));
            if self.are_single() {
                let condition = assumption.condition(&row);
                return say!(source.lang, "break-even-ahead", strategy, rival, condition);
            }
            let (name, setting) = (&assumption.name, assumption.setting(&row));
            say!(source.lang, "break-even-turn", strategy, rival, name, setting)
        };
        match self.are_single() {
            true => self.bounds().into_iter().flatten().map(sentence).collect(),
            false => self.rows.rows().map(sentence).collect(),
        }
    }

    /// Where in the range it stays first: "over 3.15% ± 0.05".
    pub fn where_first(&self) -> String {
        let lang = self.source.lang;
        let bounds = self.bounds();
        let is_open = |side: usize| bounds[side].is_some() || self.is_first[side] == Some(true);
        let [over, under] =
            bounds.each_ref().map(|row| row.as_ref().map(|row| row.number("setting")));
        let is_one_stretch = self.are_single()
            && is_open(0)
            && is_open(1)
            && over.zip(under).is_none_or(|(over, under)| over < under);
        let said =
            bounds.each_ref().map(|row| row.as_ref().map(|row| self.assumption.setting(row)));
        match said {
            _ if !self.is_ranked_throughout() && !is_one_stretch => say!(lang, "first-unknown"),
            _ if !is_one_stretch => say!(lang, "first-not-throughout"),
            [None, None] => say!(lang, "first-throughout"),
            [Some(setting), None] => say!(lang, "first-over", setting),
            [None, Some(setting)] => say!(lang, "first-under", setting),
            [Some(low), Some(high)] => say!(lang, "range", low, high),
        }
    }
}

/// Every pair's turns.
fn grid(source: &Source, assumptions: &[Assumption], turns: &Table) -> Grid {
    let header = ["page-assumption", "break-even-below", "break-even-above", "break-even-value"];
    let mut grid = Grid::headed(3, &header, source.lang);
    for assumption in assumptions {
        for row in turns.filter("key", assumption.key()).sorted_by("setting").rows() {
            let mut pair = ["strategy", "rival"].map(|own| names::strategy(source, &row.text(own)));
            pair.rotate_left(row.number("ahead_above") as usize);
            let [below, above] = pair;
            grid.rows.push(cells![&*assumption.name, below, above, assumption.setting(&row)]);
        }
    }
    grid
}

/// From one retiree's rows of `tornado` and of `break_even`.
pub fn told(source: &Source, assumptions: &[Assumption], bars: &Table, turns: &Table) -> Told {
    let lang = source.lang;
    if bars.text("rival").is_empty() {
        return Told::default();
    }
    if turns.is_empty() {
        let none = || vec![lang.label("break-even-none").into()];
        return Told { blocks: none(), printed: none() };
    }
    let sentences =
        assumptions.iter().flat_map(|own| Turns::new(source, own, bars, turns).sentences());
    let sentences = Vec::from_iter(sentences);
    let others = say!(lang, "break-even-in-report", count = turns.len());
    Told {
        printed: vec![Content::Findings([&sentences[..], &[others]].concat())],
        blocks: vec![
            Content::Findings(sentences),
            grid(source, assumptions, turns).into(),
            lang.label("break-even-caption").into(),
        ],
    }
}
