//! What moves a tontine's effect on pensions, poverty and the state's bill.

use super::tornado::{Bar, IN_BRIEF, Tornado};
use super::{Assumption, Told, lead};
use crate::error::Result;
use crate::messages::{Message, say};
use crate::report::{Brief, Chart, Content, Figure, Page, Section, Source, differences};
use crate::study::pool::page::totals::{
    self, BEQUESTS, ON_PAID, PENSIONS, POVERTY, STATE_PENSION, Scale, Total,
};
use crate::study::pool::page::{assumed, population, poverty};
use crate::study::pool::population::ALL;
use crate::table::Table;

/// Each with the message that names the tontine's effect on it.
const RANKED: [(Total, &str); 4] = [
    (PENSIONS, "moved-pensions"),
    (POVERTY, "moved-poverty"),
    (STATE_PENSION, "moved-bill"),
    (ON_PAID, "moved-bill-on-paid"),
];

/// The tontine's effect on one total, in the year that is told of.
struct Effect<'a> {
    source: &'a Source<'a>,
    scale: &'a Scale,
    total: Total,
    what: String,
    year: f64,
    tornado: Tornado<'a>,
}

impl Effect<'_> {
    fn is_in_points(&self) -> bool {
        self.total.measure == POVERTY.measure
    }

    fn said(&self, figure: Figure) -> String {
        match self.is_in_points() {
            true => say!(self.source.lang, "moved-points", points = figure.said(self.source.lang)),
            false => self.scale.sum(figure),
        }
    }

    fn unit(&self) -> String {
        let lang = self.source.lang;
        if self.is_in_points() { say!(lang, "moved-unit-points") } else { self.scale.money() }
    }

    fn sentence(&self) -> String {
        let Self { source, what, year, tornado, .. } = self;
        let effect = self.said(tornado.baseline);
        match tornado.clear().next() {
            None => say!(source.lang, "moved-by-none", year, what, effect),
            Some(Bar { assumption, values, .. }) => {
                let [at_low, at_high] = values.map(|value| value.said(source.lang));
                let (name, span) = (&assumption.name, &assumption.span);
                say!(source.lang, "moved-most", year, what, effect, at_low, at_high, name, span)
            }
        }
    }

    fn chart(&self, bars: &[&Bar]) -> Option<Chart> {
        let Self { source, what, year, tornado, .. } = self;
        let title = match tornado.clear().next() {
            Some(bar) => say!(source.lang, "moved-chart", year, what, name = bar.assumption.name),
            None if tornado.longest() == 0.0 => return None,
            None => say!(source.lang, "moved-chart-unclear", year, what),
        };
        Some(tornado.chart(
            &title,
            &say!(source.lang, "tornado-axis", what, unit = self.unit()),
            bars,
        ))
    }

    fn caption(&self) -> String {
        say!(
            self.source.lang,
            "moved-caption",
            what = self.what,
            year = self.year,
            unit = self.unit()
        )
    }

    /// An effect that nothing moves needs no table.
    fn told(&self) -> Told {
        let Self { tornado, .. } = self;
        let Some(chart) = self.chart(&tornado.all()) else {
            return Told { blocks: vec![self.sentence().into()], printed: Vec::new() };
        };
        let findings = || Content::Findings(tornado.what_matters(&self.what));
        let grid = tornado.grid(&tornado.all());
        Told {
            blocks: vec![
                self.sentence().into(),
                findings(),
                chart.into(),
                grid.into(),
                self.caption().into(),
            ],
            printed: vec![
                self.caption().into(),
                tornado.as_text(&tornado.first(IN_BRIEF)).into(),
                findings(),
            ],
        }
    }
}

fn parts(source: &Source, scale: &Scale, rows: &Table) -> Told {
    let lang = source.lang;
    let known = [PENSIONS, BEQUESTS, POVERTY].into_iter().filter(|own| !own.rows(rows).is_empty());
    let row = |total: Total| {
        lead::row(scale.heading(total), |column| scale.change(total, &total.rows(rows), column))
    };
    let lead = say!(lang, "lead-of-population", year = rows.number("year"));
    lead::told(source, rows, &lead, ["", lang.label("lead-whole-effect")], known.map(row).collect())
}

/// Where the population was counted with and without tontines, makes it the answer of a `page`.
pub fn open(page: &mut Page, source: &Source, assumptions: &[Assumption]) -> Result<()> {
    let lang = source.lang;
    let levels = source.table("effect")?.filter("product", ALL);
    if levels.is_empty() {
        return Ok(());
    }
    let year = totals::told_year(source, &levels);
    let scale = &Scale::for_pensions(source, &PENSIONS.rows(&levels).numbers("with"));
    let rows = source.table("population_sensitivity")?.filter("year", year);
    let is_on_paid = source.scenario["state_pension"]["tested_on"] == "paid";
    let effect = |(total, what): (Total, &'static str)| {
        let figure = |row: &Table, column: &str| scale.change(total, row, column);
        let tornado = Tornado::new(source, assumptions, &total.rows(&rows), figure);
        let is_repeated = is_on_paid && total.measure == ON_PAID.measure;
        let what = lang.say(&Message::new(what).with("who", &poverty::who(source, &levels)));
        (!tornado.bars.is_empty() && !is_repeated).then_some(Effect {
            source,
            scale,
            total,
            what,
            year,
            tornado,
        })
    };
    let effects = Vec::from_iter(RANKED.into_iter().filter_map(effect));
    let mut brief = Brief {
        subject: vec![say!(lang, "effect-title")],
        sentences: effects.iter().take(3).map(Effect::sentence).collect(),
        caveats: vec![population::scope(source).join(" "), assumed::of_population(source)],
        ..Brief::default()
    };
    match effects.first() {
        Some(pensions) => {
            let listed = pensions.tornado.first(IN_BRIEF);
            (brief.chart, brief.grid) = (pensions.chart(&listed), pensions.tornado.grid(&listed));
            let (shown, rows) = (listed.len(), pensions.tornado.bars.len());
            brief.caption.push(pensions.caption());
            brief.caption.extend((shown < rows).then(|| say!(lang, "page-some-rows", shown, rows)));
            brief.caveats.insert(0, say!(lang, "sensitivity-one-at-a-time"));
            brief.caveats.splice(0..0, differences::too_few_runs(source));
        }
        None => brief.sentences.push(say!(lang, "sensitivity-nothing-to-move", has_ranges = false)),
    }
    let leads = source.table("population_lead")?.filter("year", year);
    let [pooling, returns, charges] =
        lead::PARTS.map(|part| scale.change(PENSIONS, &PENSIONS.rows(&leads), part).said(lang));
    brief.caption.push(say!(
        lang,
        "lead-of-pensions",
        pooling,
        returns,
        charges,
        unit = scale.money()
    ));
    page.open_with(brief, lang.label("sensitivity-of-household"));

    let split = parts(source, scale, &leads);
    let titled = effects.iter().map(|own| (say!(lang, "moved-title", what = own.what), own.told()));
    let told = titled.chain([(say!(lang, "lead-title-population"), split)]);
    for (place, (title, Told { blocks, printed })) in told.enumerate() {
        page.sections.insert(place, blocks.into_iter().fold(Section::new(&title), Section::with));
        page.printed.extend(printed);
    }
    Ok(())
}
