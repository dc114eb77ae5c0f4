//! Small files that stand for gigabytes. Each is read under a cap on memory and processor time.

use std::io::{Cursor, Write};
use std::process::Command;
use std::sync::Arc;

use arrow_array::{ArrayRef, DictionaryArray, Int32Array, RecordBatch, StringArray};
use flate2::write::GzEncoder;
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_writer::ArrowWriterOptions;

use super::fault;
use crate::common::{Lab, assert_says};

/// Kilobytes of addresses, and seconds. The system ends a process that passes either.
pub const CAPS: &str = "ulimit -v 3000000; ulimit -t 120; exec \"$@\"";

/// So many times a megabyte of `text`. Gzip files may be joined end to end.
fn gzip(text: &str, megabytes: usize) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), flate2::Compression::best());
    packer.write_all(text.repeat((1 << 20) / text.len()).as_bytes()).unwrap();
    packer.finish().unwrap().repeat(megabytes)
}

fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><table:table table:name='s'>{rows}</table:table></office:document-content>"
    );
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<a/>"),
        ("content.xml", &content),
    ] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn ods_row(down: usize, across: usize, text: &str) -> String {
    let kind = if text.is_empty() { "" } else { "office:value-type='string'" };
    format!(
        "<table:table-row table:number-rows-repeated='{down}'><table:table-cell table:number-columns-repeated='{across}' {kind}>{text}</table:table-cell></table:table-row>"
    )
}

/// An xls file with `sheets` views of one sheet, whose `cells` all hold one string of 8,000 letters.
pub fn xls(sheets: usize, cells: impl Iterator<Item = [u16; 2]>) -> Vec<u8> {
    let record = |kind: u16, data: &[u8]| {
        [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), data].concat()
    };
    let start = record(0x0809, &[0, 6, 5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    let strings =
        record(0x00FC, &[&[0; 8][..], &8000_u16.to_le_bytes(), &[0], &[b'x'; 8000]].concat());
    let end = record(0x000A, &[]);
    let offset = (start.len() + 16 * sheets + strings.len() + end.len()) as u32;
    let sheet = |n: usize| {
        record(
            0x0085,
            &[&offset.to_le_bytes()[..], &[0, 0, 4, 0], format!("{n:04}").as_bytes()].concat(),
        )
    };
    let cell = |[row, column]: [u16; 2]| {
        record(0x00FD, &[&row.to_le_bytes()[..], &column.to_le_bytes(), &[0; 6]].concat())
    };
    let stream = [
        start.clone(),
        (0..sheets).flat_map(sheet).collect(),
        strings,
        end.clone(),
        start,
        cells.flat_map(cell).collect(),
        end,
    ]
    .concat();
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&stream).unwrap();
    file.into_inner().into_inner()
}

/// Each of its ids is one text of 900,000 letters, which it stores once.
fn parquet() -> Vec<u8> {
    let text = Arc::new(StringArray::from(vec!["x".repeat(900_000)]));
    let ids: ArrayRef = Arc::new(DictionaryArray::new(Int32Array::from(vec![0; 2048]), text));
    let batch = RecordBatch::try_from_iter([("id", ids)]).unwrap();
    let options = ArrowWriterOptions::new().with_skip_arrow_metadata(true);
    let mut writer =
        ArrowWriter::try_new_with_options(Vec::new(), batch.schema(), options).unwrap();
    writer.write(&batch).unwrap();
    writer.into_inner().unwrap()
}

pub fn workbooks() -> [Vec<u8>; 3] {
    ["w02-repeated-cells.ods", "w03-shared-string.xlsx", "w04-far-column.xlsx"]
        .map(|name| std::fs::read(fault(name)).unwrap())
}

#[test]
fn a_file_that_expands_past_the_limit_is_refused_before_it_does() {
    let lab = Lab::new();
    let others = [
        gzip("a,male,65,1000\n", 600),
        gzip("\n", 100),
        gzip(",", 100),
        ods(&(ods_row(1, 90, "a") + &ods_row(1_000_000, 1, "") + &ods_row(1, 1, "a"))),
        ods(&ods_row(1000, 200, "a<text:s text:c='30000'/>")),
        xls(1, (0..60_000).flat_map(|row| (0..8).map(move |column| [row, column]))),
        xls(20, [[0, 0], [65_000, 255]].into_iter()),
        xls(500, (0..1000).map(|row| [row, 0])),
        parquet(),
    ];
    for (number, bytes) in workbooks().into_iter().chain(others).enumerate() {
        let setting = format!("--set=pool.roster={}", lab.write("file", bytes));
        let arguments =
            ["-c", CAPS, "sh", env!("CARGO_BIN_EXE_tontina"), "check", "--lang=en", &setting];
        let output = Command::new("sh").args(arguments).output().unwrap();
        let said = format!("file {number}: {}", String::from_utf8_lossy(&output.stderr));
        assert_eq!(output.status.code(), Some(2), "{said}");
        assert_says(&said, &["the limit of"]);
    }
}
