//! A sheet as CSV, in the form that Excel opens in the reader's language.

use std::path::Path;

use crate::error::{OnFile, Result};
use crate::input::text::escaped;
use crate::messages::Language;
use crate::report::sheet::{ExportCell, ExportSheet, ExportUnit};

/// Without it, Excel takes the file for Windows-1252.
const BYTE_ORDER_MARK: &str = "\u{feff}";

pub fn file(sheet: &ExportSheet, lang: Language) -> Result<Vec<u8>> {
    let (separator, decimal_mark) = match lang {
        Language::English => (b',', "."),
        Language::Spanish => (b';', ","),
    };
    let written = |cell: ExportCell| match cell {
        ExportCell::Text(text) => escaped(text).into(),
        ExportCell::Number(value, _) if !value.is_finite() => String::new(),
        ExportCell::Number(value, unit) => {
            // CSV has no formats, so a share is written as the percentage that its header promises.
            let is_share = sheet.units[unit] == ExportUnit::Share;
            let value =
                if is_share { format!("{value}e2").parse().unwrap_or(value) } else { value };
            value.to_string().replace('.', decimal_mark)
        }
    };
    let path = Path::new(sheet.name);
    let mut writer =
        csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::from(BYTE_ORDER_MARK));
    writer.write_record(sheet.headers().map(|name| escaped(name).into_owned())).writing(path)?;
    for row in 0..sheet.rows() {
        writer.write_record(sheet.row(row).map(written)).writing(path)?;
    }
    writer.into_inner().writing(path)
}
