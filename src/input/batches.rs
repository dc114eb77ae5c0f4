//! Opening Arrow files, Arrow streams and Parquet files, a batch of some columns at a time.

use std::fmt::Display;
use std::io::Cursor;

use arrow_array::RecordBatch;
use arrow_ipc::reader::{FileReader, StreamReader};
use arrow_schema::{ArrowError, DataType, Field, FieldRef, Schema, SchemaRef};
use bytes::Bytes;
use parquet::arrow::ProjectionMask;
use parquet::arrow::arrow_reader::{ArrowReaderOptions, ParquetRecordBatchReaderBuilder};
use parquet::basic::Compression;

use super::arrow_bytes::{self, ArrowPart};
use super::files::guarded;
use super::room::Room;
use crate::error::{Failure, Result, refuse};
use crate::messages::msg;
use crate::table::Table;

/// Few enough that a batch of long texts stays small.
const BATCH_ROWS: usize = 1 << 11;

pub fn damaged(error: impl Display) -> Failure {
    Failure::input(msg!("file-not-arrow", error = error.to_string()))
}

#[derive(Clone, Copy, PartialEq)]
enum ColumnarFormat {
    File,
    Stream,
    Parquet,
}

/// One table in a file. Only streams can be appended to one another.
#[derive(Clone)]
pub struct BatchSource {
    kind: ColumnarFormat,
    bytes: Bytes,
    options: ArrowReaderOptions,
    pub schema: SchemaRef,
    /// The bytes that an Arrow table's compressed buffers claim to hold.
    unpacked: u64,
    pub is_ended: bool,
    /// The columns whose values the library cannot give rightly.
    pub unreadable: Vec<usize>,
}

type InputBatches = Box<dyn Iterator<Item = std::result::Result<RecordBatch, ArrowError>>>;

fn parquet(bytes: Bytes) -> Result<BatchSource> {
    let open = |options: &ArrowReaderOptions| {
        ParquetRecordBatchReaderBuilder::try_new_with_options(bytes.clone(), options.clone())
    };
    let mut options = ArrowReaderOptions::new();
    let mut unreadable = Vec::new();
    let schema = match open(&options) {
        Ok(builder) => builder.schema().clone(),
        // One unknown type spoils the stored Arrow schema, and with it the time zones.
        Err(_) => {
            options = options.with_skip_arrow_metadata(true);
            let schema = open(&options).map_err(damaged)?.schema().clone();
            let needs_it = |field: &Field| {
                matches!(
                    field.data_type(),
                    DataType::Timestamp(_, Some(_)) | DataType::FixedSizeBinary(_)
                )
            };
            unreadable.extend((0..schema.fields().len()).filter(|&i| needs_it(schema.field(i))));
            schema
        }
    };
    Ok(BatchSource {
        kind: ColumnarFormat::Parquet,
        bytes,
        options,
        schema,
        unpacked: 0,
        is_ended: true,
        unreadable,
    })
}

fn arrow(kind: ColumnarFormat, bytes: &Bytes, part: ArrowPart) -> Result<BatchSource> {
    let bytes = bytes.slice(part.bytes);
    let schema = match kind {
        ColumnarFormat::File => {
            FileReader::try_new(Cursor::new(&bytes), None).map_err(damaged)?.schema()
        }
        _ => StreamReader::try_new(Cursor::new(&bytes), None).map_err(damaged)?.schema(),
    };
    let options = ArrowReaderOptions::new();
    Ok(BatchSource {
        kind,
        bytes,
        options,
        schema,
        unpacked: part.unpacked,
        is_ended: part.is_ended,
        unreadable: part.wide_columns,
    })
}

pub fn open(mut bytes: Vec<u8>) -> Result<Vec<BatchSource>> {
    // The last one's footer would point into the first.
    for (mark, joint) in [(&b"PAR1"[..], &b"PAR1PAR1"[..]), (b"ARROW1", b"ARROW1ARROW1")] {
        let is_joint = |window: &[u8]| window[0] == joint[0] && window == joint;
        if bytes.starts_with(mark) && bytes.windows(joint.len()).any(is_joint) {
            return refuse(msg!("file-several-joined"));
        }
    }
    if bytes.starts_with(b"PAR1") {
        return Ok(vec![parquet(bytes.into())?]);
    }
    let (kind, parts) = if bytes.starts_with(b"ARROW1") {
        (ColumnarFormat::File, arrow_bytes::file(&mut bytes).map(|part| vec![part]))
    } else {
        (ColumnarFormat::Stream, arrow_bytes::streams(&mut bytes))
    };
    let Some(parts) = parts.filter(|parts| !parts.is_empty()) else {
        return refuse(msg!("file-damaged-arrow"));
    };
    let bytes = Bytes::from(bytes);
    parts.into_iter().map(|part| arrow(kind, &bytes, part)).collect()
}

impl BatchSource {
    /// The same table, with a Parquet file's texts as views. A long text that many rows share is
    /// then not copied for each.
    pub fn with_text_views(&self) -> Self {
        let as_view = |field: &FieldRef| {
            let kind = match field.data_type() {
                DataType::Utf8 | DataType::LargeUtf8 => DataType::Utf8View,
                DataType::Binary | DataType::LargeBinary => DataType::BinaryView,
                other => other.clone(),
            };
            Field::clone(field).with_data_type(kind)
        };
        let schema = Schema::new(Vec::from_iter(self.schema.fields().iter().map(as_view)));
        Self { options: self.options.clone().with_schema(schema.into()), ..self.clone() }
    }

    fn parquet_batches(&self, columns: &[usize], room: &Room) -> Result<InputBatches> {
        let builder = ParquetRecordBatchReaderBuilder::try_new_with_options(
            self.bytes.clone(),
            self.options.clone(),
        )
        .map_err(damaged)?;
        let mask = ProjectionMask::roots(builder.parquet_schema(), columns.iter().copied());
        for group in builder.metadata().row_groups() {
            let used = group.columns().iter().enumerate().filter(|c| mask.leaf_included(c.0));
            for (_, chunk) in used {
                if matches!(chunk.compression(), Compression::BROTLI(_) | Compression::LZO) {
                    return refuse(msg!("file-brotli"));
                }
                room.take(chunk.uncompressed_size() as u64)?;
            }
        }
        Ok(Box::new(
            builder.with_projection(mask).with_batch_size(BATCH_ROWS).build().map_err(damaged)?,
        ))
    }

    /// Batches of just these columns, which must be in rising order.
    pub fn batches(
        &self,
        columns: &[usize],
        room: &Room,
    ) -> Result<impl Iterator<Item = Result<RecordBatch>> + use<>> {
        room.take(self.unpacked)?;
        let bytes = Cursor::new(self.bytes.clone());
        let only = Some(columns.to_vec());
        let batches: InputBatches = match self.kind {
            ColumnarFormat::File => Box::new(FileReader::try_new(bytes, only).map_err(damaged)?),
            ColumnarFormat::Stream => {
                Box::new(StreamReader::try_new(bytes, only).map_err(damaged)?)
            }
            ColumnarFormat::Parquet => self.parquet_batches(columns, room)?,
        };
        Ok(batches.map(|batch| batch.map_err(damaged)))
    }
}

/// Every batch of a table of ours, such as a result or a stored policy, which may be damaged.
pub fn read_all(bytes: Vec<u8>) -> Result<Vec<RecordBatch>> {
    guarded("Arrow/Parquet", || {
        let room = Room::for_file(bytes.len());
        let mut batches = Vec::new();
        for source in open(bytes)? {
            if !source.unreadable.is_empty() {
                return refuse(msg!("file-unreadable-column"));
            }
            let columns: Vec<usize> = (0..source.schema.fields().len()).collect();
            for batch in source.batches(&columns, &room)? {
                batches.push(batch?);
            }
        }
        Ok(batches)
    })
}

pub fn read_table(bytes: Vec<u8>) -> Result<Table> {
    guarded("Arrow/Parquet", || Table::from_batches(&read_all(bytes)?).map_err(damaged))
}
