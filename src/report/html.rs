//! A page as HTML: one file with its charts and their library inside, or a part of another page.

use itertools::Itertools;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment};
use serde_json::{Value as Json, json};

use super::caveats::Caveats;
use super::figure::round_to;
use super::{Brief, Cell, Chart, Content, Figure, Grid, Page, Section, Source, label};
use crate::error::{Failure, Result};
use crate::messages::{Language, Message, msg};
use crate::store::Manifest;

pub const STYLE: &str = include_str!("report.css");
/// It defines `showReport(element)`.
pub const SCRIPT: &str =
    concat!(include_str!("charts.js"), include_str!("downloads.js"), include_str!("report.js"));

/// The crate's scripts are Plotly, then MathJax. No chart needs MathJax, and it would typeset
/// dollar signs in users' names.
pub fn plotly_script() -> String {
    let mut scripts = plotly::Plot::offline_js_sources();
    scripts.truncate(scripts.find("</script>").unwrap_or(scripts.len()));
    scripts.drain(..scripts.find('>').map_or(0, |tag_end| tag_end + 1));
    scripts
}

/// Fills in a template, which says a message with `say("id")`. Every value is escaped.
pub fn fill(template: &str, context: Json, lang: Language) -> Result<String> {
    let mut templates = Environment::new();
    templates.set_auto_escape_callback(|_| AutoEscape::Html);
    templates.add_function("say", move |id: String| lang.say(&Message::new(id)));
    let filled = templates.render_str(template, Serde(context));
    filled.map_err(|error| Failure::system(msg!("page-cannot-render", error = error.to_string())))
}

/// Beside its text, each cell has the numbers that go into a CSV file, and each heading their names.
fn grid(grid: &Grid, lang: Language) -> Json {
    let columns = grid.aligned(lang);
    let in_file = Vec::from_iter((0..columns.len()).map(|place| grid.in_a_file(place, lang)));
    let number = |(value, figure): (f64, Figure)| json!(round_to(value, figure.finest_decimals()));
    let cell = |row: usize, (place, cell): (usize, &Cell)| {
        let numbers = in_file[place].0.numbers(cell).into_iter().map(number).join(",");
        let own = &columns[place][row];
        let is_code = matches!(cell, Cell::Code(_));
        json!({ "text": own.text, "padding": own.padding, "numbers": numbers, "is_code": is_code })
    };
    let rows = grid.rows.iter().enumerate();
    let rows =
        rows.map(|(row, cells)| cells.iter().enumerate().map(|own| cell(row, own)).collect());
    let heading = |(text, (_, names)): (&String, &(_, Vec<String>))| json!({ "text": text, "in_file": names.join("\n") });
    json!({
        "header": Json::from_iter(grid.header.iter().zip(&in_file).map(heading)),
        "rows": rows.collect::<Vec<Json>>(),
        "labels": grid.labels,
    })
}

/// Turns a page's parts into what the template shows, and gathers the data of their charts.
struct Blocks {
    charts: Vec<String>,
    lang: Language,
}

impl Blocks {
    fn chart(&mut self, chart: &Chart) -> Json {
        self.charts.push(chart.to_json(self.lang));
        json!({ "title": chart.title, "note": chart.note, "place": self.charts.len() - 1 })
    }

    fn brief(&mut self, brief: &Brief, view: Option<usize>) -> Json {
        json!({
            "view": view,
            "subject": brief.subject,
            "sentences": brief.sentences,
            "chart": brief.chart.as_ref().map(|chart| self.chart(chart)),
            "grid": (!brief.grid.rows.is_empty()).then(|| grid(&brief.grid, self.lang)),
            "caption": brief.caption.join(" "),
            "caveats": brief.caveats,
        })
    }

    fn section(&mut self, section: &Section) -> Json {
        let block = |(view, content): &(Option<usize>, Content)| match content {
            Content::Findings(findings) => json!({ "view": view, "findings": findings }),
            Content::Text(text) => json!({ "view": view, "text": text }),
            Content::Grid(own) => json!({ "view": view, "grid": grid(own, self.lang) }),
            Content::Chart(chart) => json!({ "view": view, "chart": self.chart(chart) }),
        };
        json!({ "title": section.title, "blocks": Json::from_iter(section.blocks.iter().map(block)) })
    }
}

/// The page's brief, caveats and sections. Its elements' ids start with `prefix`, which is empty only
/// in a report's own file.
pub fn fragment(
    page: &Page,
    caveats: Option<&Caveats>,
    manifest: &Manifest,
    prefix: &str,
    lang: Language,
) -> Result<String> {
    let mut blocks = Blocks { charts: Vec::new(), lang };
    let briefs = page.briefs.iter().enumerate();
    let briefs = Json::from_iter(briefs.map(|(at, own)| blocks.brief(own, page.view_of_brief(at))));
    let sections = Json::from_iter(page.sections.iter().map(|own| blocks.section(own)));
    // Above parts that it does not change, the selector would seem to be about them.
    let has_views = |section: &Section| section.blocks.iter().any(|block| block.0.is_some());
    let parts = [page.briefs.len() > 1].into_iter().chain(page.sections.iter().map(has_views));
    let (label, choices) = &page.selector;
    let before = parts.into_iter().position(|has_views| has_views).filter(|_| choices.len() > 1);
    let context = json!({
        "prefix": prefix,
        "name": manifest.name,
        "title": page.title,
        "subject": choices.first().filter(|_| choices.len() == 1).unwrap_or(&String::new()),
        "caveats": caveats.map(|caveats| caveats.on_a_page(lang)),
        "selector": { "label": label, "choices": choices, "first": page.first_choice, "before": before },
        "briefs": briefs,
        "sections": sections,
    });
    let body = fill(include_str!("sections.html"), context, lang)?;
    // No `<` is left in the data, so nothing in it can end its script element.
    let charts = format!("[{}]", blocks.charts.join(",")).replace('<', "\\u003c");
    Ok(format!(
        "{body}\n<script id=\"{prefix}charts\" type=\"application/json\">{charts}</script>\n"
    ))
}

/// The file in pieces, which spares copying the library once more.
pub fn file(page: &Page, caveats: &Caveats, source: &Source) -> Result<[String; 3]> {
    let (manifest, lang) = (&source.results.manifest, source.lang);
    let context = json!({
        "lang": lang,
        "style": STYLE,
        "title": page.title,
        "name": manifest.name,
        "provenance": label::provenance(manifest, lang),
    });
    let head = fill(include_str!("report.html"), context, lang)?;
    Ok([
        format!("{head}\n{}<script>", fragment(page, Some(caveats), manifest, "", lang)?),
        plotly_script(),
        format!(
            "</script>\n<script>\n{SCRIPT}showReport(document.body);\n</script>\n</body>\n</html>\n"
        ),
    ])
}
