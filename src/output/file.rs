//! Arrow and Parquet files, written and read a batch at a time.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use arrow_array::RecordBatch;
use arrow_ipc::reader::FileReader;
use arrow_ipc::writer::FileWriter;
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_reader::ParquetRecordBatchReaderBuilder;
use parquet::basic::Compression;
use parquet::file::properties::WriterProperties;
use serde::{Deserialize, Serialize};

use super::Table;
use crate::error::{OnFile, Result};

/// The file format of result tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// Arrow IPC files, uncompressed: the fastest to write and to scan.
    #[default]
    Arrow,
    /// Parquet with Snappy compression: smaller, and slower to write.
    Parquet,
}

impl Format {
    pub(crate) fn file_name(self, table: &str) -> String {
        format!("{table}.{}", if self == Self::Arrow { "arrow" } else { "parquet" })
    }
}

enum Encoder {
    Arrow(Box<FileWriter<BufWriter<File>>>),
    Parquet(Box<ArrowWriter<File>>),
}

/// The file is created with the first batch, whose schema it takes.
pub struct TableWriter {
    path: PathBuf,
    format: Format,
    encoder: Option<Encoder>,
}

impl TableWriter {
    pub fn new(folder: &Path, table: &str, format: Format) -> Self {
        Self { path: folder.join(format.file_name(table)), format, encoder: None }
    }

    /// Writes a whole table. One without rows has no columns either, and gets no file.
    pub fn write_table(mut self, table: &Table) -> Result<()> {
        if !table.is_empty() {
            self.write(&table.to_batch().writing(&self.path)?)?;
        }
        self.finish().map(drop)
    }

    fn open(&self, first: &RecordBatch) -> Result<Encoder> {
        let path = &self.path;
        std::fs::create_dir_all(path.parent().unwrap_or(path)).writing(path)?;
        let file = File::create(path).writing(path)?;
        Ok(if self.format == Format::Arrow {
            Encoder::Arrow(Box::new(
                FileWriter::try_new_buffered(file, first.schema_ref()).writing(path)?,
            ))
        } else {
            let properties = WriterProperties::builder().set_compression(Compression::SNAPPY);
            let properties = properties.set_max_row_group_row_count(Some(1 << 18)).build();
            Encoder::Parquet(Box::new(
                ArrowWriter::try_new(file, first.schema(), Some(properties)).writing(path)?,
            ))
        })
    }

    pub fn write(&mut self, batch: &RecordBatch) -> Result<()> {
        let encoder = self.encoder.take().map_or_else(|| self.open(batch), Ok)?;
        match self.encoder.insert(encoder) {
            Encoder::Arrow(writer) => writer.write(batch).writing(&self.path),
            Encoder::Parquet(writer) => writer.write(batch).writing(&self.path),
        }
    }

    /// Closes the file, and returns its size.
    pub fn finish(self) -> Result<u64> {
        let path = &self.path;
        match self.encoder {
            Some(Encoder::Arrow(writer)) => {
                writer.into_inner().writing(path)?.flush().writing(path)?
            }
            Some(Encoder::Parquet(writer)) => drop(writer.close().writing(path)?),
            None => return Ok(0),
        }
        Ok(path.metadata().writing(path)?.len())
    }
}

/// Hands `take` each batch of a table that we wrote, without holding the file in memory.
pub fn read_batches(
    path: &Path,
    format: Format,
    mut take: impl FnMut(RecordBatch) -> Result<()>,
) -> Result<()> {
    let file = File::open(path).reading(path)?;
    let batches: Box<dyn Iterator<Item = _>> = match format {
        Format::Arrow => Box::new(FileReader::try_new_buffered(file, None).reading(path)?),
        Format::Parquet => {
            let builder = ParquetRecordBatchReaderBuilder::try_new(file).reading(path)?;
            Box::new(builder.with_batch_size(1 << 16).build().reading(path)?)
        }
    };
    batches.into_iter().try_for_each(|batch| take(batch.reading(path)?))
}
