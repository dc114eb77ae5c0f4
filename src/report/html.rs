//! A page as HTML: one file with its charts and their library inside, or a part of another page.

use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment};
use serde_json::{Value as Json, json};

use super::caveats::Caveats;
use super::{Content, Grid, Page, Section};
use crate::error::{Failure, Result};
use crate::messages::{Language, Message, msg, say};
use crate::store::Manifest;

pub const STYLE: &str = include_str!("report.css");
/// It defines `showReport(element)`.
pub const SCRIPT: &str = concat!(include_str!("downloads.js"), include_str!("report.js"));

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

/// Each cell with its column's name, and unseen padding that lines it up with figures that have
/// a standard error.
fn cells(grid: &Grid) -> Vec<Vec<Json>> {
    let error = |cell: &str| cell.find(" ± ").map_or(String::new(), |at| cell[at..].into());
    let widest =
        |column: usize| grid.rows.iter().map(|row| error(&row[column])).max_by_key(String::len);
    let padding: Vec<String> = (0..grid.header.len())
        .map(|column| widest(column).filter(|_| column >= grid.labels).unwrap_or_default())
        .collect();
    let cell = |(column, text): (usize, &String)| json!({ "text": text, "name": grid.header[column], "padding": if error(text).is_empty() { &padding[column] } else { "" } });
    grid.rows.iter().map(|row| row.iter().enumerate().map(cell).collect()).collect()
}

/// The page's sections. Its elements' ids start with `prefix`, which is empty only in a report's own file.
pub fn fragment(
    page: &Page,
    caveats: Option<&Caveats>,
    manifest: &Manifest,
    prefix: &str,
    lang: Language,
) -> Result<String> {
    let mut charts = Vec::new();
    let mut block = |(view, content): &(Option<usize>, Content)| {
        let mut block = match content {
            Content::Findings(findings) => json!({ "findings": findings }),
            Content::Text(text) => json!({ "text": text }),
            Content::Grid(grid) => {
                json!({ "header": grid.header, "rows": cells(grid), "labels": grid.labels })
            }
            Content::Chart(chart) => {
                charts.push(chart.to_json(lang));
                json!({ "caption": chart.title, "chart": charts.len() - 1 })
            }
        };
        block["view"] = json!(view);
        block
    };
    let section = |section: &Section| {
        let blocks: Vec<Json> = section.blocks.iter().map(&mut block).collect();
        json!({ "title": section.title, "blocks": blocks })
    };
    let sections: Vec<Json> = page.lead.iter().chain(&page.sections).map(section).collect();
    // Above sections that it does not change, the selector would seem to be about them.
    let has_views = |section: &Section| section.blocks.iter().any(|block| block.0.is_some());
    let first_with_views = page.lead.iter().chain(&page.sections).position(has_views);
    let (label, choices) = &page.selector;
    let context = json!({
        "prefix": prefix,
        "name": manifest.name,
        "subject": choices.first().filter(|_| choices.len() == 1).unwrap_or(&String::new()),
        "caveats": caveats,
        "selector": { "label": label, "choices": choices, "first": page.first_choice, "before": first_with_views },
        "sections": sections,
        "has_lead": page.lead.is_some(),
    });
    let body = fill(include_str!("sections.html"), context, lang)?;
    // No `<` is left in the data, so nothing in it can end its script element.
    let charts = format!("[{}]", charts.join(",")).replace('<', "\\u003c");
    Ok(format!(
        "{body}\n<script id=\"{prefix}charts\" type=\"application/json\">{charts}</script>\n"
    ))
}

/// The file in pieces, which spares copying the library once more.
pub fn file(
    page: &Page,
    caveats: &Caveats,
    manifest: &Manifest,
    lang: Language,
) -> Result<[String; 3]> {
    let titles: Vec<&String> =
        page.lead.iter().chain(&page.sections).map(|section| &section.title).collect();
    let context = json!({
        "lang": lang,
        "style": STYLE,
        "title": page.title,
        "scenario": say!(lang, "page-scenario", name = manifest.name),
        "version": manifest.program_version,
        "titles": titles,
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
