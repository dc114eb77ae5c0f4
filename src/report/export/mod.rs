//! A result's tables as a workbook, or as CSV files.

mod charts;
mod csv;
mod summary;
mod xlsx;

use std::io::Write;
use std::path::{Path, PathBuf};

use self::summary::Summary;
use super::caveats::Caveats;
use super::draw::with_page;
use super::sheet::{self, ExportSheet};
use super::{Grid, Reporter, Source, assumptions, cells, changed_keys, label};
use crate::error::{OnFile, Result, refuse};
use crate::machine;
use crate::messages::{Language, msg};
use crate::store::disk::{close_to_others, make_folder, replace};
use crate::store::{Format, Results};

/// The bytes of memory that an export takes, for each byte of its tables' files.
fn memory_per_byte(format: Format) -> f64 {
    match format {
        Format::Arrow => 3.0,
        Format::Parquet => 20.0,
    }
}

/// What every result has beside its tables: its assumptions, its files and its caveats.
fn background(results: &Results, reporter: &Reporter, lang: Language) -> Vec<ExportSheet> {
    let manifest = &results.manifest;
    let mut notes = Grid::headed(2, &["sheet-kind-of-note", "sheet-note"], lang);
    let own = [
        ("sheet-result", label::provenance(manifest, lang)),
        ("page-assumptions", Vec::from_iter(assumptions::scope(manifest, lang))),
    ];
    for (id, lines) in own.into_iter().chain(Caveats::of(manifest, reporter, &[], lang).lists()) {
        notes.rows.extend(lines.into_iter().map(|line| cells![lang.label(id), line]));
    }
    let changed = manifest.sides.as_ref().map(|sides| changed_keys::grid(sides.each_ref(), lang));
    let grids = [
        ("changed_assumptions", "compare-assumptions", changed.unwrap_or_default()),
        ("assumptions", "page-assumptions", assumptions::grid(&manifest.scenario, lang)),
        ("inputs", "sheet-input-files", assumptions::files(manifest, lang)),
        ("notes", "sheet-notes", notes),
    ];
    let filled = grids.into_iter().filter(|(_, _, grid)| !grid.rows.is_empty());
    filled
        .map(|(name, title, grid)| ExportSheet::of_text(name, lang.label(title), &grid, lang))
        .collect()
}

fn sheets(results: &Results, reporter: &Reporter, lang: Language) -> Result<Vec<ExportSheet>> {
    results.check_not_a_shard()?;
    let source = Source::of(results, lang);
    let files: Vec<String> =
        sheet::tables_of(&source).map(|name| results.manifest.format.file_name(name)).collect();
    results.check_files(|file| files.iter().any(|wanted| wanted == file))?;
    let sizes = files.iter().flat_map(|file| results.folder.join(file).metadata());
    let bytes: f64 = sizes.map(|file| file.len() as f64).sum();
    machine::fit_in_memory(memory_per_byte(results.manifest.format) * bytes)?;
    let mut sheets = results.guarded(|| (reporter.sheets)(&source))?;
    sheets.extend(background(results, reporter, lang));
    Ok(sheets)
}

/// The bytes of an `.xlsx` file.
pub fn workbook(source: &Source, reporter: &Reporter) -> Result<Vec<u8>> {
    let Source { results, lang, .. } = *source;
    let sheets = sheets(results, reporter, lang)?;
    let page = &with_page(source, reporter, Ok)?;
    let provenance = label::provenance(&results.manifest, lang);
    let caveats = Caveats::of(&results.manifest, reporter, &[], lang).unfolded(lang).concat();
    let summary = Summary { page, provenance, caveats, lang };
    xlsx::workbook(|| summary.sheets(), &sheets)
}

/// Writes a workbook at `FILE.xlsx`; the main table at `FILE.csv` and the rest beside it; or, where
/// `out` has no ending, a folder of CSV files. Returns the files written.
pub fn write(
    results: &Results,
    reporter: &Reporter,
    out: &Path,
    lang: Language,
) -> Result<Vec<PathBuf>> {
    let ending =
        out.extension().filter(|_| !out.is_dir()).map(|ending| ending.to_ascii_lowercase());
    let as_csv = |path_of: &dyn Fn(usize, &str) -> PathBuf| -> Result<Vec<(PathBuf, Vec<u8>)>> {
        let file = |(place, sheet): (usize, &ExportSheet)| {
            Ok((path_of(place, sheet.name), csv::file(sheet, lang)?))
        };
        sheets(results, reporter, lang)?.iter().enumerate().map(file).collect()
    };
    let files = match ending.as_ref().map(|ending| ending.to_string_lossy()).as_deref() {
        Some("xlsx") => vec![(out.into(), workbook(&Source::of(results, lang), reporter)?)],
        Some("csv") => {
            let stem = out.file_stem().unwrap_or_default().to_string_lossy();
            as_csv(&|place, name| {
                if place == 0 {
                    out.into()
                } else {
                    out.with_file_name(format!("{stem}-{name}.csv"))
                }
            })?
        }
        None => as_csv(&|_, name| out.join(format!("{name}.csv")))?,
        Some(ending) => return refuse(msg!("export-unknown-ending", ending)),
    };
    for (path, _) in &files {
        results.manifest.spare_edited_source(&results.folder, path)?;
    }
    for (path, bytes) in &files {
        path.parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .map(make_folder)
            .transpose()?;
        replace(path, |draft| {
            if results.manifest.is_settlement() {
                close_to_others(draft.path());
            }
            draft.write_all(bytes).writing(path)
        })?;
        if results.manifest.is_settlement() {
            close_to_others(path);
        }
    }
    Ok(files.into_iter().map(|file| file.0).collect())
}
