//! What a household gets under each strategy, and its widow or widower: a pool's brief.

use super::prospects::{Prospects, later};
use super::{assumed, fans, names, ranking, state_pension};
use crate::messages::say;
use crate::report::brief::MOST_ROWS;
use crate::report::{Brief, Cell, Content, Figure, Grid, Source, cells, words};
use crate::table::Table;

/// The opening sentence sets one strategy against this many others.
const RIVALS: usize = 2;

/// One retiree's prospects under every strategy.
pub struct Answer<'a> {
    source: &'a Source<'a>,
    scores: &'a Table,
    summary: &'a Table,
    all: Vec<Prospects<'a>>,
    /// The places of the plainest strategy of each type. The sentences are about the first.
    plainest: Vec<usize>,
}

/// A table as its columns are added, with the sentences that explain them.
struct Columns<'a> {
    rows: Vec<&'a Prospects<'a>>,
    grid: Grid,
    captions: Vec<String>,
}

impl Columns<'_> {
    fn add<C: Into<Cell>>(&mut self, heading: &str, cell: impl Fn(&Prospects) -> C) {
        self.grid.add_column(heading, self.rows.iter().map(|own| cell(own)));
    }

    /// Adds a column with its caption, unless no strategy has the figure.
    fn add_known(&mut self, [heading, caption]: [&str; 2], figure: impl Fn(&Prospects) -> Figure) {
        if self.rows.iter().any(|own| !figure(own).value.is_nan()) {
            self.add(heading, figure);
            self.captions.push(caption.into());
        }
    }
}

impl<'a> Answer<'a> {
    /// From one retiree's rows of the scorecard and of the summary.
    pub fn new(source: &'a Source<'a>, scores: &'a Table, summary: &'a Table) -> Self {
        let all = scores.rows().map(|row| Prospects::new(source, row, summary)).collect();
        let keys = scores.texts("strategy");
        let place = |key: &String| keys.iter().position(|own| own == key);
        let plainest = names::plainest(source, &keys).iter().filter_map(place).collect();
        Self { source, scores, summary, all, plainest }
    }

    fn featured(&self) -> &Prospects<'a> {
        &self.all[self.plainest[0]]
    }

    fn later_age(&self) -> f64 {
        later(self.source, &self.featured().own).number("age")
    }

    /// The whole table also has the pricing rate, and the widowed spouse's first pension.
    fn columns(&self, rows: Vec<&'a Prospects<'a>>, is_whole: bool) -> (Grid, Vec<String>) {
        let lang = self.source.lang;
        let said = |ids: [&'static str; 2]| ids.map(|id| lang.label(id));
        let Prospects { units, widowed, .. } = self.featured();
        let grid = Grid::headed(1, &["pool-strategy-heading"], lang)
            .with_rows(rows.iter().map(|own| cells![own.name.as_str()]));
        let age = self.later_age();
        let opening =
            say!(lang, "answer-amounts", axis = units.income_axis(), is_money = units.are_money());
        let mut columns = Columns { rows, grid, captions: vec![opening] };
        if self.scores.optional("spouse_balance") > 0.0 {
            columns.captions.push(say!(lang, "answer-two-pensions"));
        }
        if is_whole {
            let rate = |own: &Prospects| Figure::of(&own.scores, "pricing_rate", 2).percent();
            columns.add_known(said(["answer-priced-at", "answer-priced-at-caption"]), rate);
        }
        let set_aside = |own: &Prospects| Figure::of(&own.scores, "deferred_share", 1).percent();
        if columns.rows.iter().any(|own| set_aside(own).value > 0.0 && own.deferral().is_none()) {
            columns.add_known(said(["answer-set-aside", "answer-set-aside-caption"]), set_aside);
        }
        columns.add(lang.label("answer-at-first"), |own| own.first_pension());
        columns.add(&say!(lang, "answer-later", age), |own| own.later_pension("p50"));
        columns.add(&say!(lang, "answer-later-low", age), |own| own.later_pension("p5"));
        columns.captions.push(say!(lang, "answer-caption", age));
        columns.add_known(said(["answer-under-annuity", "answer-under-annuity-caption"]), |own| {
            own.under_annuity()
        });
        if let Some((sex, _)) = names::spouse(self.scores).filter(|_| !widowed.is_empty()) {
            let years: [&dyn Fn(&Table) -> Table; 2] =
                [&Table::clone, &|rows| later(self.source, rows)];
            for year in years.into_iter().skip(usize::from(!is_whole)) {
                let heading =
                    say!(lang, "answer-widowed", sex, age = fans::ages(&year(widowed))[0]);
                columns.add(&heading, |own| units.income(&year(&own.widowed), own.column("p50")));
            }
            columns.captions.push(say!(lang, "answer-widowed-caption", sex, is_whole));
        }
        columns.add_known(said(["answer-heirs", "answer-heirs-caption"]), |own| {
            own.score("expected_bequest")
        });
        columns.captions.extend(state_pension::sentences(self.source, self.summary, age));
        (columns.grid, columns.captions)
    }

    /// Every strategy with every column, and then what the columns mean.
    pub fn whole_table(&'a self) -> [Content; 2] {
        let (grid, captions) = self.columns(self.all.iter().collect(), true);
        [grid.into(), captions.join(" ").into()]
    }

    fn at_first(&self) -> String {
        let lang = self.source.lang;
        let own = self.featured();
        let first = own.score("first_payout");
        if first.value.is_nan() {
            let start = own.scores.number("first_payout_age");
            return say!(lang, "pool-starts-too-late", label = own.name, start);
        }
        let rival = |&place: &usize| {
            let own = &self.all[place];
            let first = Some(own.score("first_payout")).filter(|first| !first.value.is_nan())?;
            Some(say!(
                lang,
                "answer-rival",
                amount = own.starting(own.units.money(first)),
                name = own.name
            ))
        };
        let rivals = Vec::from_iter(self.plainest[1..].iter().filter_map(rival).take(RIVALS));
        let against = (!rivals.is_empty())
            .then(|| say!(lang, "answer-against", rivals = words::all_of(lang, &rivals)));
        say!(
            lang,
            "answer-starts",
            name = own.name,
            first = own.starting(own.units.in_full(first)),
            against
        )
    }

    fn later_on(&self) -> String {
        let lang = self.source.lang;
        let own = self.featured();
        let (age, name) = (self.later_age(), &own.name);
        let start = own.scores.number("first_payout_age");
        if start > age {
            return say!(lang, "answer-later-waiting", name, start);
        }
        let [median, low] = ["p50", "p5"].map(|column| own.units.money(own.later_pension(column)));
        if median == low {
            return say!(lang, "answer-later-sure", age, name, median);
        }
        let chance = Some(own.under_annuity()).filter(|chance| !chance.value.is_nan());
        let under =
            chance.map(|chance| say!(lang, "answer-later-under", chance = chance.said(lang)));
        say!(
            lang,
            "answer-later-spread",
            age,
            name,
            median,
            low,
            has_under = under.is_some(),
            under
        )
    }

    /// For a retiree whose strategies cannot be ranked, as where there is only one.
    fn over_a_life(&self) -> String {
        let own = self.featured();
        match ["lifetime_income", "expected_bequest"].map(|measure| own.score(measure)) {
            [income, _] if income.value.is_nan() => say!(self.source.lang, "pool-study-too-short"),
            [income, bequest] => say!(
                self.source.lang,
                "answer-over-a-life",
                name = own.name,
                income = own.units.sum_in_full(income),
                bequest = own.units.money(bequest),
                leaves_nothing = own.units.is_nothing(bequest)
            ),
        }
    }

    /// Where the featured pension starts from a higher rate than an annuity's, that rate is only hoped for.
    fn hoped_for_rate(&self) -> Option<String> {
        let lang = self.source.lang;
        let own = Some(self.featured()).filter(|own| !own.is_fixed)?;
        let annuity =
            self.plainest.iter().map(|&place| &self.all[place]).find(|own| own.is_fixed)?;
        let rates = [own, annuity].map(|own| own.scores.optional("pricing_rate"));
        let [rate, promised] = rates.map(|rate| lang.percent(rate, 2));
        (rates[0] > rates[1] && rate != promised).then(|| {
            say!(lang, "answer-hoped-for", name = own.name, rate, annuity = annuity.name, promised)
        })
    }

    /// What the figures rest on.
    fn assumptions(&self) -> impl Iterator<Item = String> {
        let lang = self.source.lang;
        let market = &self.source.scenario["market"];
        let years = market["estimated_from_years"].as_f64();
        let of_returns = assumed::of_retiree(self.source, self.scores).map(|assumed| match years {
            Some(years) => say!(lang, "answer-assumes-an-estimate", assumed, years),
            None if market["bootstrap"] == "none" => say!(lang, "answer-rests-on", assumed),
            None => say!(lang, "answer-assumes", assumed),
        });
        let varies =
            |own: &Prospects| own.is_fixed && own.own.number("p5") != own.own.number("p95");
        let of_rates = self.all.iter().any(varies).then(|| say!(lang, "answer-first-rate-unknown"));
        [of_returns, self.hoped_for_rate(), of_rates].into_iter().flatten()
    }

    /// `ranks` are this retiree's rows of `ranking`.
    pub fn brief(&'a self, ranks: &Table) -> Brief {
        let Self { source, scores, all, plainest, .. } = self;
        let lang = source.lang;
        // Of very many strategies, the plainest come first.
        let others = (0..all.len()).filter(|place| !plainest.contains(place));
        let mut listed = Vec::from_iter(plainest.iter().copied().chain(others).take(MOST_ROWS));
        listed.sort();
        let (grid, mut caption) =
            self.columns(listed.iter().map(|&place| &all[place]).collect(), false);
        if listed.len() < all.len() {
            caption.push(say!(lang, "page-some-rows", shown = listed.len(), rows = all.len()));
        }
        let keys = scores.texts("strategy");
        let drawn = if all.len() <= fans::OVERLAID {
            &listed
        } else {
            &plainest[..plainest.len().min(1 + RIVALS)]
        };
        let line = |&place: &usize| (&all[place], names::style(source, &keys[place], &keys));
        let verdict = ranking::verdict(source, scores, ranks);
        let turns = ranking::what_would_turn_it(source, scores, ranks);
        Brief {
            subject: vec![names::retiree(source, scores)],
            sentences: vec![
                self.at_first(),
                self.later_on(),
                verdict.unwrap_or_else(|| self.over_a_life()),
            ],
            chart: Some(fans::of_medians(source, &Vec::from_iter(drawn.iter().map(line)))),
            grid,
            caption,
            caveats: self.assumptions().chain(turns).collect(),
        }
    }
}
