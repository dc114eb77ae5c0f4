//! A page as one HTML file, with its charts and their library inside.

use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment};
use serde_json::{Value as Json, json};

use super::caveats::Caveats;
use super::{Content, Grid, Page};
use crate::error::{Failure, Result};
use crate::messages::{Language, msg, say};
use crate::store::Manifest;

/// The crate's scripts are Plotly, then MathJax. No chart needs MathJax, and it would typeset
/// dollar signs in users' names.
fn plotly_script() -> String {
    let mut scripts = plotly::Plot::offline_js_sources();
    scripts
        .truncate(scripts.find("</script>").map_or(scripts.len(), |end| end + "</script>".len()));
    scripts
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

/// The file in pieces, which spares copying the library once more.
pub fn render(
    page: &Page,
    caveats: &Caveats,
    manifest: &Manifest,
    lang: Language,
) -> Result<[String; 3]> {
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
    let section = |section: &super::page::Section| json!({ "title": section.title, "blocks": section.blocks.iter().map(&mut block).collect::<Vec<Json>>() });
    let sections: Vec<Json> = page.lead.iter().chain(&page.sections).map(section).collect();
    // Above sections that it does not change, the selector would seem to be about them.
    let has_views =
        |section: &super::page::Section| section.blocks.iter().any(|block| block.0.is_some());
    let first_with_views = page.lead.iter().chain(&page.sections).position(has_views).unwrap_or(0);
    let context = json!({
        "lang": lang,
        "title": page.title,
        "scenario": say!(lang, "page-scenario", name = manifest.name),
        "version": manifest.program_version,
        "caveats": caveats,
        "selector": { "label": page.selector.0, "choices": page.selector.1, "before": first_with_views },
        "sections": sections,
        "has_lead": page.lead.is_some(),
    });
    let mut templates = Environment::new();
    templates.set_auto_escape_callback(|_| AutoEscape::Html);
    let body = templates.render_str(include_str!("report.html"), Serde(context));
    let body = body
        .map_err(|error| Failure::system(msg!("page-cannot-render", error = error.to_string())))?;
    // No `<` is left in the data, so nothing in it can end its script element.
    let charts = Json::from(charts).to_string().replace('<', "\\u003c");
    Ok([
        format!("{body}\n<script id=\"charts\" type=\"application/json\">{charts}</script>\n"),
        plotly_script(),
        format!("\n<script>\n{}</script>\n</body>\n</html>\n", include_str!("report.js")),
    ])
}
