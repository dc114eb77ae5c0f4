//! Checks on an Arrow file's bytes before the library reads them. It allocates whatever sizes a
//! file claims, stops at the first of several streams, and fails on Polars' 128-bit integers.

use std::ops::Range;

use arrow_ipc::reader::read_footer_length;
use arrow_ipc::{Field, Int, Message, Schema};

use crate::limits::UNPACKED_BYTES;

/// Leads each message of a stream.
pub const CONTINUATION: [u8; 4] = [0xFF; 4];

/// Where one table lies in the bytes.
#[derive(Default)]
pub struct Part {
    pub bytes: Range<usize>,
    /// A stream that lacks its end mark may have lost batches.
    pub is_ended: bool,
    /// The columns that hold 128-bit integers. They are relabelled as 64-bit, and must not be used.
    pub wide_columns: Vec<usize>,
}

/// The places of the `bitWidth` of each 128-bit integer in `field`.
fn wide_integers(field: Field) -> Vec<usize> {
    let own = field.type_as_int().filter(|int| int.bitWidth() == 128);
    let place =
        own.map(|int| int._tab.loc() + usize::from(int._tab.vtable().get(Int::VT_BITWIDTH)));
    field.children().into_iter().flatten().flat_map(wide_integers).chain(place).collect()
}

fn wide_by_column(schema: Schema) -> Vec<Vec<usize>> {
    schema.fields().into_iter().flatten().map(wide_integers).collect()
}

/// Relabels the integers, and returns their columns.
fn narrow(flatbuffer: &mut [u8], wide: &[Vec<usize>]) -> Vec<usize> {
    wide.iter().flatten().for_each(|&place| flatbuffer[place] = 64);
    (0..wide.len()).filter(|&column| !wide[column].is_empty()).collect()
}

/// Whether each compressed buffer of a batch claims a size within the limit.
fn unpacks_within_limit(message: Message, body: &[u8]) -> bool {
    let dictionary = || message.header_as_dictionary_batch()?.data();
    let batch = message.header_as_record_batch().or_else(dictionary);
    let buffers = batch.filter(|batch| batch.compression().is_some()).and_then(|b| b.buffers());
    buffers.into_iter().flatten().filter(|buffer| buffer.length() != 0).all(|buffer| {
        let claim = body.get(buffer.offset() as usize..).and_then(|rest| rest.first_chunk());
        claim.is_some_and(|claim| i64::from_le_bytes(*claim) <= 4 * UNPACKED_BYTES as i64)
    })
}

/// The message at the start of `bytes`, and its whole length, if it is all there.
fn message(bytes: &[u8]) -> Option<(Message<'_>, usize)> {
    let rest = bytes.strip_prefix(&CONTINUATION).unwrap_or(bytes);
    let (length, rest) = rest.split_first_chunk()?;
    let (header, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
    let message = arrow_ipc::root_as_message(header).ok()?;
    let (body, rest) = rest.split_at_checked(message.bodyLength().try_into().ok()?)?;
    unpacks_within_limit(message, body).then_some((message, bytes.len() - rest.len()))
}

/// The streams that follow one another in `bytes`, or `None` if one is damaged.
pub fn streams(bytes: &mut [u8]) -> Option<Vec<Part>> {
    const END: [u8; 8] = [0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0, 0];
    let mut parts = Vec::<Part>::new();
    let mut place = 0;
    while bytes[place..].iter().any(|&byte| byte != 0) {
        if bytes[place..].starts_with(&END) {
            parts.last_mut()?.is_ended = true;
            place += END.len();
            continue;
        }
        let (message, length) =
            message(&bytes[place..]).filter(|_| bytes[place..].starts_with(&CONTINUATION))?;
        if let Some(wide) = message.header_as_schema().map(wide_by_column) {
            let wide_columns = narrow(&mut bytes[place + END.len()..], &wide);
            parts.push(Part { bytes: place..place, is_ended: false, wide_columns });
        }
        place += length;
        parts.last_mut()?.bytes.end = place;
    }
    Some(parts)
}

/// A file with a footer, or `None` if it is damaged.
pub fn file(bytes: &mut [u8]) -> Option<Part> {
    let (rest, tail) = bytes.split_last_chunk::<10>()?;
    let start = rest.len().checked_sub(read_footer_length(*tail).ok()?)?;
    let footer = arrow_ipc::root_as_footer(&rest[start..]).ok()?;
    let fits = |n: i64| (0..bytes.len() as i64).contains(&n);
    for block in footer.recordBatches().into_iter().chain(footer.dictionaries()).flatten() {
        if !fits(block.bodyLength()) || !fits(block.metaDataLength().into()) {
            return None;
        }
        message(bytes.get(block.offset() as usize..)?)?;
    }
    let wide = wide_by_column(footer.schema()?);
    let wide_columns = narrow(&mut bytes[start..], &wide);
    Some(Part { bytes: 0..bytes.len(), is_ended: true, wide_columns })
}
