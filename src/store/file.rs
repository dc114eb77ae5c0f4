//! Arrow and Parquet files, written and read a batch at a time.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use arrow_array::{RecordBatch, RecordBatchReader};
use arrow_ipc::reader::FileReader;
use arrow_ipc::writer::FileWriter;
use arrow_schema::{Schema, SchemaRef};
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_reader::ParquetRecordBatchReaderBuilder;
use parquet::basic::Compression;
use parquet::file::properties::WriterProperties;
use serde::{Deserialize, Serialize};

use super::parquet_order::use_type_order;
use super::{Shelf, disk};
use crate::error::{OnFile, Result};
use crate::table::Table;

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

/// Where a study's tables go.
#[derive(Clone, Copy)]
pub enum Sink<'a> {
    Folder(&'a Path, Format),
    Memory(&'a Shelf),
}

impl Sink<'_> {
    pub fn writer(self, table: &str) -> TableWriter {
        match self {
            Self::Folder(folder, format) => TableWriter::new(folder, table, format),
            Self::Memory(shelf) => TableWriter {
                encoder: Some(Encoder::Memory(shelf.clone())),
                ..TableWriter::at(table.into(), Format::default())
            },
        }
    }
}

enum Encoder {
    Memory(Shelf),
    Arrow(Box<FileWriter<BufWriter<File>>>),
    Parquet(Box<ArrowWriter<File>>),
}

fn parquet_properties(schema: &Schema) -> WriterProperties {
    let mut properties = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_max_row_group_row_count(Some(1 << 18));
    // Amounts are nearly all different, so a dictionary of them takes time and saves nothing.
    for field in schema.fields().iter().filter(|field| field.data_type().is_floating()) {
        properties = properties.set_column_dictionary_enabled(field.name().as_str().into(), false);
    }
    properties.build()
}

/// The file is created with the first batch, whose schema it takes.
pub struct TableWriter {
    path: PathBuf,
    format: Format,
    encoder: Option<Encoder>,
    /// Whether the file is closed to other users before anything is written to it.
    pub is_private: bool,
}

impl TableWriter {
    pub fn new(folder: &Path, table: &str, format: Format) -> Self {
        Self::at(folder.join(format.file_name(table)), format)
    }

    pub fn at(path: PathBuf, format: Format) -> Self {
        Self { path, format, encoder: None, is_private: false }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Writes a whole table. One without rows has no columns either, and gets no file.
    pub fn write_table(mut self, table: &Table) -> Result<()> {
        self.add(table)?;
        self.finish()
    }

    /// Writes some rows of a table as one batch.
    pub fn add(&mut self, rows: &Table) -> Result<()> {
        if rows.is_empty() { Ok(()) } else { self.write(&rows.to_batch().writing(&self.path)?) }
    }

    fn open(&self, first: &RecordBatch) -> Result<Encoder> {
        let path = &self.path;
        std::fs::create_dir_all(path.parent().unwrap_or(path)).writing(path)?;
        let file = File::create(path).writing(path)?;
        if self.is_private {
            disk::close_to_others(path);
        }
        Ok(if self.format == Format::Arrow {
            Encoder::Arrow(Box::new(
                FileWriter::try_new_buffered(file, first.schema_ref()).writing(path)?,
            ))
        } else {
            let properties = parquet_properties(first.schema_ref());
            Encoder::Parquet(Box::new(
                ArrowWriter::try_new(file, first.schema(), Some(properties)).writing(path)?,
            ))
        })
    }

    pub fn write(&mut self, batch: &RecordBatch) -> Result<()> {
        let encoder = self.encoder.take().map_or_else(|| self.open(batch), Ok)?;
        match self.encoder.insert(encoder) {
            Encoder::Memory(shelf) => {
                shelf.add(&self.path.to_string_lossy(), batch.clone());
                Ok(())
            }
            Encoder::Arrow(writer) => writer.write(batch).writing(&self.path),
            Encoder::Parquet(writer) => writer.write(batch).writing(&self.path),
        }
    }

    pub fn finish(self) -> Result<()> {
        let path = &self.path;
        match self.encoder {
            Some(Encoder::Arrow(writer)) => {
                writer.into_inner().writing(path)?.flush().writing(path)
            }
            Some(Encoder::Parquet(writer)) => {
                let columns =
                    writer.close().writing(path)?.file_metadata().schema_descr().num_columns();
                use_type_order(path, columns).writing(path)
            }
            Some(Encoder::Memory(_)) | None => Ok(()),
        }
    }
}

pub type Batches = Box<dyn Iterator<Item = Result<RecordBatch>>>;

fn reader(path: &Path, format: Format) -> Result<Box<dyn RecordBatchReader>> {
    let file = File::open(path).reading(path)?;
    Ok(match format {
        Format::Arrow => Box::new(FileReader::try_new_buffered(file, None).reading(path)?),
        Format::Parquet => {
            let builder = ParquetRecordBatchReaderBuilder::try_new(file).reading(path)?;
            Box::new(builder.with_batch_size(1 << 16).build().reading(path)?)
        }
    })
}

pub fn schema(path: &Path, format: Format) -> Result<SchemaRef> {
    crate::input::guarded("table", || Ok(reader(path, format)?.schema()))
}

/// The batches of a table that is known to be as we wrote it, without holding the file in memory.
pub fn read_batches(path: &Path, format: Format) -> Result<Batches> {
    let path = path.to_path_buf();
    Ok(Box::new(reader(&path, format)?.map(move |batch| batch.reading(&path))))
}
