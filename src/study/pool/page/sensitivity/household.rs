//! What would change one household's answer.

use itertools::Itertools;

use super::break_even::Turns;
use super::tornado::{Bar, IN_BRIEF, Tornado};
use super::{Assumption, Told};
use crate::messages::say;
use crate::report::{Brief, Chart, Content, Grid, Source, words};
use crate::study::pool::page::units::Units;
use crate::study::pool::page::{names, ranking};
use crate::table::Table;

pub struct Household<'a> {
    source: &'a Source<'a>,
    assumptions: &'a [Assumption<'a>],
    /// Its rows of `scorecard`, `tornado` and `break_even`.
    scores: &'a Table,
    bars: &'a Table,
    turns: &'a Table,
    units: Units,
    tornado: Tornado<'a>,
    has_rival: bool,
}

impl<'a> Household<'a> {
    pub fn new(
        source: &'a Source<'a>,
        assumptions: &'a [Assumption<'a>],
        scores: &'a Table,
        bars: &'a Table,
        turns: &'a Table,
    ) -> Self {
        let (units, measure) = (Units::of(source, scores), bars.text("measure"));
        let has_rival = !bars.text("rival").is_empty();
        let figure = |row: &Table, column: &str| units.figure(row, column, &measure).with_error();
        let tornado = Tornado::new(source, assumptions, bars, figure);
        Self { source, assumptions, scores, bars, turns, units, tornado, has_rival }
    }

    fn turns(&self, bar: &Bar<'a>) -> Turns<'a> {
        Turns::new(self.source, bar.assumption, self.bars, self.turns)
    }

    fn name(&self, column: &str) -> String {
        names::strategy(self.source, &self.bars.text(column))
    }

    fn is_by_score(&self) -> bool {
        self.bars.text("measure") == "score"
    }

    /// "the lead", or what stands for it where there is no rival.
    fn what(&self) -> String {
        let (has_rival, is_by_score) = (self.has_rival, self.is_by_score());
        say!(self.source.lang, "tornado-what", has_rival, is_by_score)
    }

    fn unit(&self) -> String {
        self.units.of_measure(&self.bars.text("measure"))
    }

    /// "“Tontine” leads “Annuity” by CLP 25,000 ± 2,000 a month".
    fn lead(&self) -> String {
        let (lead, is_by_score) = (self.tornado.baseline, self.is_by_score());
        let amount =
            if is_by_score { self.units.in_full(lead) } else { self.units.sum_in_full(lead) };
        let [strategy, rival] = ["strategy", "rival"].map(|column| self.name(column));
        match self.has_rival {
            true => say!(self.source.lang, "tornado-lead", strategy, rival, amount, is_by_score),
            false => say!(self.source.lang, "tornado-alone", strategy, amount, is_by_score),
        }
    }

    fn chart(&self, bars: &[&Bar]) -> Chart {
        let lang = self.source.lang;
        let title = match self.tornado.clear().next() {
            Some(bar) => {
                say!(lang, "tornado-chart", lead = self.lead(), name = bar.assumption.name)
            }
            None => say!(lang, "tornado-chart-still", lead = self.lead()),
        };
        let axis = say!(lang, "tornado-axis", what = self.what(), unit = self.unit());
        self.tornado.chart(&title, &axis, bars)
    }

    /// A `grid` of these `bars`, with where the first strategy stays first.
    fn with_first_place(&self, mut grid: Grid, bars: &[&Bar<'a>]) -> Grid {
        if self.has_rival {
            let heading = self.source.lang.label("first-heading");
            grid.add_column(heading, bars.iter().map(|bar| self.turns(bar).where_first()));
        }
        grid
    }

    fn caption(&self) -> Vec<String> {
        let lang = self.source.lang;
        let has = |is: fn(&Assumption<'a>) -> bool| self.assumptions.iter().any(is);
        let rival = self.bars.text("rival");
        let is_ahead_of_rival = |row: &Table| {
            let measure = self.bars.text("measure");
            row.number(&measure) > self.scores.filter("strategy", &rival).number(&measure)
        };
        let has_nearer = self.has_rival && self.scores.rows().filter(is_ahead_of_rival).count() > 1;
        let lines = [
            Some(say!(
                lang,
                "tornado-caption",
                lead = self.lead(),
                what = self.what(),
                unit = self.unit()
            )),
            has_nearer.then(|| say!(lang, "tornado-rival-is-another-product")),
            has(Assumption::is_mean_return).then(|| say!(lang, "tornado-foreseen")),
            has(Assumption::is_retirees_balance).then(|| say!(lang, "tornado-same-balance")),
        ];
        lines.into_iter().flatten().collect()
    }

    /// Which assumptions could put another strategy first, and which could not.
    fn first_place(&self) -> Vec<String> {
        let (lang, strategy) = (self.source.lang, self.name("strategy"));
        let (turning, others): (Vec<&Bar>, Vec<&Bar>) =
            self.tornado.bars.iter().partition(|bar| self.turns(bar).can_lose());
        let (holding, unknown): (Vec<&Bar>, Vec<&Bar>) =
            others.into_iter().partition(|bar| self.turns(bar).is_ranked_throughout());
        let names = |bars: &[&Bar]| bars.iter().map(|bar| &bar.assumption.name).join("; ");
        let (count, all) = (turning.len(), turning.len() + holding.len());
        let sentences = [
            (count > 0)
                .then(|| say!(lang, "first-turns", strategy, count, all, names = names(&turning))),
            (count == 0 && all > 0).then(|| say!(lang, "first-holds", strategy, all)),
            (!unknown.is_empty())
                .then(|| say!(lang, "first-unranked", strategy, names = names(&unknown))),
        ];
        sentences.into_iter().flatten().collect()
    }

    /// The strategies that cannot be ranked, in the baseline or at an end of a range. `moved` are its
    /// rows of `sensitivity`.
    fn unranked(&self, moved: &Table) -> impl Iterator<Item = String> {
        let (source, lang) = (self.source, self.source.lang);
        let rows = moved.filter("measure", self.bars.text("measure"));
        let lost = rows
            .rows()
            .filter(|row| row.number("value").is_nan() && !row.number("baseline").is_nan());
        let names = lost.map(|row| words::quoted(lang, &names::strategy_of(source, &row))).unique();
        let names = words::all_of(lang, &Vec::from_iter(names));
        let at_an_end = (!names.is_empty()).then(|| say!(lang, "first-turn-may-be-missed", names));
        ranking::left_out(source, self.scores)
            .filter(|_| self.is_by_score())
            .into_iter()
            .chain(at_an_end)
    }

    /// `ranks` and `moved` are its rows of `ranking` and of `sensitivity`.
    pub fn brief(&self, ranks: &Table, moved: &Table) -> Brief {
        let Self { source, tornado, .. } = self;
        let lang = source.lang;
        let mut brief = Brief {
            subject: vec![names::retiree(source, self.scores)],
            sentences: Vec::from_iter(ranking::verdict(source, self.scores, ranks)),
            ..Brief::default()
        };
        if tornado.bars.is_empty() {
            let has_ranges = !self.assumptions.is_empty();
            brief.sentences.push(say!(lang, "sensitivity-nothing-to-move", has_ranges));
            return brief;
        }
        // Those that can change the first place are listed, however little they move the lead.
        let mut listed = Vec::from_iter(0..tornado.bars.len());
        listed.sort_by_key(|&place| !self.turns(&tornado.bars[place]).can_lose());
        let listed = listed.into_iter().take(IN_BRIEF).sorted();
        let listed = Vec::from_iter(listed.map(|place| &tornado.bars[place]));
        if self.has_rival {
            brief.sentences.extend(self.first_place());
            let turns = listed.iter().flat_map(|bar| self.turns(bar).sentences());
            brief.sentences.extend(turns.take(usize::from(brief.sentences.len() < 3)));
        } else {
            brief.sentences.push(format!("{}.", self.lead()));
        }
        brief.caption = self.caption();
        if listed.len() < tornado.bars.len() {
            let (shown, rows) = (listed.len(), tornado.bars.len());
            brief.caption.push(say!(lang, "page-some-rows", shown, rows));
        }
        brief.caveats.extend(self.unranked(moved));
        brief.caveats.push(say!(lang, "sensitivity-one-at-a-time"));
        // The chart beside it has the ranges.
        let grid = self.with_first_place(tornado.grid(&listed).without_column(1), &listed);
        Brief { chart: Some(self.chart(&listed)), grid, ..brief }
    }

    pub fn every_assumption(&self) -> Told {
        let all = self.tornado.all();
        if all.is_empty() {
            return Told::default();
        }
        let findings = || Content::Findings(self.tornado.what_matters(&self.what()));
        let caption = || Content::from(self.caption().join(" "));
        let [grid, text] = [self.tornado.grid(&all), self.tornado.as_text(&all)]
            .map(|grid| Content::from(self.with_first_place(grid, &all)));
        Told {
            blocks: vec![findings(), self.chart(&all).into(), grid, caption()],
            printed: vec![text, caption(), findings()],
        }
    }
}
