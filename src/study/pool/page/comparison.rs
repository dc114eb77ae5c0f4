//! The report of a comparison of two pools.

use serde_json::Value as Json;

use super::changes::{self, AMOUNTS, PARTS};
use super::poverty;
use super::study::by_retiree;
use super::totals::{BEQUESTS, PENSIONS, POVERTY, STATE_PENSION};
use super::two_worlds::TwoWorlds;
use super::units::{self, Units};
use super::{MOST_VIEWS, names, products};
use crate::describe;
use crate::error::Result;
use crate::messages::say;
use crate::report::brief::{MOST_ROWS, MOST_SENTENCES};
use crate::report::words::{self, column_name};
use crate::report::{Brief, Cell, Chart, Figure, Grid, Page, Section, Source, cells, differences};
use crate::study::pool::scores::{Counts, INSURER_GAIN, counts};
use crate::table::Table;

/// The measures that the sentences speak of.
const TOLD: [&str; 4] = ["first_payout", "later_payout", "lifetime_income", INSURER_GAIN];
/// The chart is of the first of these that changes.
const CHARTED: [&str; 5] =
    ["later_payout", "first_payout", "lifetime_income", "certainty_equivalent", "expected_bequest"];

/// One retiree of the baseline, and the one on the other side who was matched with them.
struct Matched<'a> {
    source: &'a Source<'a>,
    /// Each side's household, in words.
    households: [String; 2],
    /// The rows of each strategy, with its name on both sides.
    strategies: Vec<(String, Table)>,
}

impl<'a> Matched<'a> {
    /// From one retiree's `rows`. `other` is the scenario that is not the baseline.
    fn new(source: &'a Source<'a>, other: &Json, rows: &Table) -> Self {
        let lang = source.lang;
        let named = |(key, rows): (String, Table)| {
            let own = names::strategy(source, &key);
            match lang.say(&describe::strategy(other, &rows.text("strategy_b"))) {
                same if same == own => (own, rows),
                other => (format!("{own} → {other}"), rows),
            }
        };
        // Both are said in the baseline's money, so that only a real difference tells them apart.
        let mut in_same_money = other.clone();
        if other["money"]["unit"] == source.scenario["money"]["unit"] && other["money"].is_object()
        {
            in_same_money["money"] = source.scenario["money"].clone();
        }
        let sides = [(source.scenario, "retiree"), (&in_same_money, "retiree_b")];
        let households = sides.map(|(scenario, column)| {
            lang.say(&describe::household(names::listed(scenario, rows.number(column)), scenario))
        });
        Self {
            source,
            households,
            strategies: rows.groups("strategy").into_iter().map(named).collect(),
        }
    }

    fn is_one_household(&self) -> bool {
        self.households[0] == self.households[1]
    }

    /// What heads each side's figures.
    fn sides(&self) -> [&'static str; 2] {
        let ids = match self.is_one_household() {
            true => ["column-value_a", "column-value_b"],
            false => ["compare-first-household", "compare-second-household"],
        };
        ids.map(|id| self.source.lang.label(id))
    }

    fn choice(&self) -> String {
        if self.is_one_household() {
            self.households[0].clone()
        } else {
            self.households.join(" → ")
        }
    }

    fn movement(&self, row: &Table) -> String {
        let gap = Figure::of(row, "difference", Units::of(self.source, row).sum_decimals);
        // A gain is about 0 and may be a loss, so a share of it would say nothing.
        if row.text("measure") == INSURER_GAIN && differences::is_clear(self.source, row) {
            let amount = Units::of(self.source, row).sum_in_full(gap.at(gap.value.abs()));
            return say!(
                self.source.lang,
                "compare-moves-by-amount",
                amount,
                is_higher = gap.value > 0.0
            );
        }
        differences::movement(self.source, row)
    }

    fn sentence(&self, (name, rows): &(String, Table)) -> Option<String> {
        let lang = self.source.lang;
        let told = TOLD.map(|measure| rows.filter("measure", measure));
        let part = |row: &Table| {
            say!(
                lang,
                "compare-measure-moves",
                measure = row.text("measure"),
                how = self.movement(row)
            )
        };
        let mut moved = Vec::from_iter(
            told.iter().filter(|row| !differences::changed(row).is_empty()).map(part),
        );
        if moved.is_empty() && !differences::changed(rows).is_empty() {
            moved.push(say!(lang, "compare-only-other-figures"));
        }
        let is_one_household = self.is_one_household();
        (!moved.is_empty()).then(|| {
            say!(
                lang,
                "compare-strategy",
                name,
                is_one_household,
                moves = words::all_of(lang, &moved)
            )
        })
    }

    /// A sentence for each strategy that changes, with the plainest first; then those that do not.
    fn sentences(&self) -> Vec<String> {
        let lang = self.source.lang;
        let keys = Vec::from_iter(self.strategies.iter().map(|own| own.1.text("strategy")));
        let plainest = names::plainest(self.source, &keys);
        let mut ordered = Vec::from_iter(keys.iter().zip(&self.strategies));
        ordered
            .sort_by_key(|own| plainest.iter().position(|key| key == own.0).unwrap_or(usize::MAX));
        let mut sentences = Vec::from_iter(ordered.iter().filter_map(|own| self.sentence(own.1)));
        let same = ordered.iter().filter(|own| differences::changed(&own.1.1).is_empty());
        let same = Vec::from_iter(same.map(|own| words::quoted(lang, &own.1.0)));
        match (sentences.is_empty(), same.is_empty()) {
            (true, _) => sentences.push(say!(lang, "compare-nothing-changes")),
            (_, false) => {
                let place = sentences.len().min(MOST_SENTENCES - 1);
                sentences.insert(
                    place,
                    say!(lang, "compare-unchanged", names = words::all_of(lang, &same)),
                );
            }
            _ => {}
        }
        sentences
    }

    fn chart(&self) -> Chart {
        let (source, lang) = (self.source, self.source.lang);
        let of = |measure: &str| {
            let own = self
                .strategies
                .iter()
                .map(|(name, rows)| (name.clone(), rows.filter("measure", measure)));
            Vec::from_iter(
                own.filter(|own| differences::relative(&own.1).value.is_finite()).take(MOST_ROWS),
            )
        };
        let moves = |named: &Vec<(String, Table)>| {
            named.iter().any(|own| differences::is_clear(source, &own.1))
        };
        let named = CHARTED.into_iter().map(of).find(moves).unwrap_or_else(|| of("first_payout"));
        let clear = named.iter().filter(|own| differences::is_clear(source, &own.1));
        let size = |own: &&(String, Table)| differences::relative(&own.1).value.abs();
        let title = match clear.max_by(|a, b| size(a).total_cmp(&size(b))) {
            Some((name, row)) => {
                let moves = say!(
                    lang,
                    "compare-measure-moves",
                    measure = row.text("measure"),
                    how = self.movement(row)
                );
                say!(lang, "compare-chart", name, moves, has_several = named.len() > 1)
            }
            None => say!(lang, "compare-no-pension-clear"),
        };
        let measure = named.first().map(|own| column_name(&own.1.text("measure"), lang));
        differences::chart(source, &title, &named).noting(&say!(
            lang,
            "compare-chart-note",
            measure
        ))
    }

    /// A row's figure on each side, rounded as its change is.
    fn values(&self, row: &Table) -> [Figure; 2] {
        let measure = row.text("measure");
        let is_bought =
            products::is_fixed(self.source, &row.text("strategy")) && measure == "later_payout";
        ["value_a", "value_b"].map(|side| {
            let value = Units::of(self.source, row).figure(row, side, &measure);
            let value = value.known_to(changes::change(self.source, row).error);
            if measure == "first_payout" || is_bought { value } else { value.roughly() }
        })
    }

    /// The first and the later pension on both sides.
    fn side_by_side(&self) -> Grid {
        let lang = self.source.lang;
        let mut grid = Grid::headed(1, &["pool-strategy-heading"], lang)
            .with_rows(self.strategies.iter().map(|own| cells![own.0.as_str()]));
        let of = |measure: &'static str| {
            self.strategies.iter().map(move |own| own.1.filter("measure", measure))
        };
        for measure in ["first_payout", "later_payout"] {
            for (place, side) in self.sides().into_iter().enumerate() {
                let heading = say!(lang, "compare-column", measure, side);
                grid.add_column(&heading, of(measure).map(|row| self.values(&row)[place]));
            }
        }
        let change = of("later_payout").map(|row| changes::change(self.source, &row));
        grid.add_column(lang.label("compare-later-change"), change);
        grid
    }

    fn both_values(&self) -> Grid {
        let lang = self.source.lang;
        let [a, b] = self.sides();
        let [strategy, measure, change] =
            ["pool-strategy-heading", "column-measure", "column-difference"]
                .map(|id| lang.label(id));
        let mut grid = Grid::new(2, &[strategy, measure, a, b, change]);
        for (name, rows) in &self.strategies {
            let is_told =
                |row: &Table| row.text("measure") != "score" || changes::weighs_bequests(rows);
            for row in rows.rows().filter(is_told) {
                let unit = if counts(&row.text("measure")) == Counts::Share { " (%)" } else { "" };
                let measure = column_name(&row.text("measure"), lang) + unit;
                let [a, b] = self.values(&row).map(Cell::from);
                grid.rows.push(cells![
                    name.as_str(),
                    measure,
                    a,
                    b,
                    changes::change(self.source, &row)
                ]);
            }
        }
        grid
    }

    fn brief(&self, caption: &str) -> Brief {
        let with_side = |(side, who): (&str, &String)| format!("{side}: {who}");
        Brief {
            subject: match self.is_one_household() {
                true => vec![self.choice()],
                false => self.sides().into_iter().zip(&self.households).map(with_side).collect(),
            },
            sentences: self.sentences(),
            chart: Some(self.chart()),
            grid: self.side_by_side(),
            caption: vec![caption.into()],
            caveats: Vec::from_iter(differences::too_few_runs(self.source)),
        }
    }
}

fn of_population(worlds: &TwoWorlds) -> Brief {
    let lang = worlds.source.lang;
    let [pensions, bequests] = [PENSIONS, BEQUESTS].map(|total| worlds.movement(total));
    let is_counted = |total| !worlds.then(total).is_empty();
    let sentences = [
        Some(say!(lang, "compare-population", year = worlds.year(), pensions, bequests)),
        is_counted(POVERTY).then(|| {
            let [a, b] = worlds.levels(POVERTY).map(|level| poverty::percent(level, lang));
            let change = worlds.scale.difference(POVERTY, &worlds.then(POVERTY)).said(lang);
            say!(
                lang,
                "compare-poverty",
                a,
                b,
                change,
                who = poverty::of_sides(worlds.source, &worlds.rows)
            )
        }),
        is_counted(STATE_PENSION)
            .then(|| say!(lang, "compare-cost", change = worlds.movement(STATE_PENSION))),
    ];
    Brief {
        subject: vec![say!(lang, "population-title")],
        sentences: sentences.into_iter().flatten().collect(),
        caption: vec![say!(lang, "population-caption"), say!(lang, "compare-errors")],
        caveats: Vec::from_iter(differences::too_few_runs(worlds.source)),
        ..worlds.brief()
    }
}

/// From the `difference` table, which must have rows. `other` is the scenario that is not the baseline.
pub fn page(source: &Source, other: &Json, rows: &Table) -> Result<Page> {
    let lang = source.lang;
    let mut retirees = by_retiree(&units::differences(source, rows.clone()));
    let count = retirees.len();
    retirees.truncate((MOST_VIEWS / rows.groups("strategy").len()).max(1));
    let matched = Vec::from_iter(retirees.iter().map(|rows| Matched::new(source, other, rows)));
    let heading = lang.label("pool-strategy-heading");
    let grids = |wanted: std::ops::Range<usize>| {
        matched
            .iter()
            .map(move |own| changes::grid(source, heading, &own.strategies, wanted.clone()))
    };
    let caption = changes::caption(source, &retirees[0]);
    let all_changes = Section::new(lang.label("compare-every-change"));
    let values = Section::new(lang.label("compare-both-values"));
    let amounts = grids(AMOUNTS).next().flatten().map(Into::into);
    let mut page = Page {
        selector: (
            lang.label("page-retiree").into(),
            matched.iter().map(Matched::choice).collect(),
        ),
        briefs: matched.iter().map(|own| own.brief(&caption)).collect(),
        sections: vec![
            PARTS.into_iter().map(grids).fold(all_changes, Section::with_some),
            values.with_each(matched.iter().map(Matched::both_values)),
        ],
        printed: amounts.into_iter().chain([caption.as_str().into()]).collect(),
        ..Page::default()
    };
    let rows = source.table("population_difference")?;
    if !rows.is_empty() {
        let scale = &changes::scale(source, &rows);
        let worlds =
            TwoWorlds { source, rows, scale, headings: ["compare-before", "compare-after"] };
        if !source.is_about_household {
            page.open_with(of_population(&worlds), lang.label("compare-for-a-household"));
        }
        page.sections.insert(
            0,
            Section::new(lang.label("population-every-total")).with(worlds.whole_grid()),
        );
    }
    if retirees.len() < count {
        page.left_out.push(say!(
            lang,
            "pool-retirees-left-out",
            drawn = retirees.len(),
            retirees = count
        ));
    }
    Ok(page)
}
