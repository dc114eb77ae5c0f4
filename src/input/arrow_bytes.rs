//! Checks on an Arrow file's bytes before the library reads them. It allocates whatever sizes a
//! file claims, stops at the first of several streams, and fails on Polars' 128-bit integers.

use std::ops::Range;

use arrow_ipc::reader::read_footer_length;
use arrow_ipc::{Field, Int, Message, Schema};

/// Leads each message of a stream.
pub const CONTINUATION: [u8; 4] = [0xFF; 4];

/// Where one table lies in the bytes.
#[derive(Default)]
pub struct ArrowPart {
    pub bytes: Range<usize>,
    /// A stream that lacks its end mark may have lost batches.
    pub is_ended: bool,
    /// What its compressed buffers claim to hold, which the library will allocate.
    pub unpacked: u64,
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

/// The sizes that a batch's compressed buffers claim, in all.
fn unpacked(message: Message, body: &[u8]) -> Option<u64> {
    let dictionary = || message.header_as_dictionary_batch()?.data();
    let batch = message.header_as_record_batch().or_else(dictionary);
    let buffers = batch.filter(|batch| batch.compression().is_some()).and_then(|b| b.buffers());
    let mut filled = buffers.into_iter().flatten().filter(|buffer| buffer.length() != 0);
    filled.try_fold(0_u64, |total, buffer| {
        // A buffer that was left uncompressed claims −1.
        let claim = i64::from_le_bytes(*body.get(buffer.offset() as usize..)?.first_chunk()?);
        Some(total.saturating_add(claim.max(0) as u64))
    })
}

/// The message at the start of `bytes`, its whole length and its unpacked size, if it is all there.
fn message(bytes: &[u8]) -> Option<(Message<'_>, usize, u64)> {
    let rest = bytes.strip_prefix(&CONTINUATION).unwrap_or(bytes);
    let (length, rest) = rest.split_first_chunk()?;
    let (header, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
    let message = arrow_ipc::root_as_message(header).ok()?;
    let (body, rest) = rest.split_at_checked(message.bodyLength().try_into().ok()?)?;
    Some((message, bytes.len() - rest.len(), unpacked(message, body)?))
}

/// The streams that follow one another in `bytes`, or `None` if one is damaged.
pub fn streams(bytes: &mut [u8]) -> Option<Vec<ArrowPart>> {
    const END: [u8; 8] = [0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0, 0];
    let mut parts = Vec::<ArrowPart>::new();
    let mut place = 0;
    while bytes[place..].iter().any(|&byte| byte != 0) {
        if bytes[place..].starts_with(&END) {
            parts.last_mut()?.is_ended = true;
            place += END.len();
            continue;
        }
        let (message, length, unpacked) =
            message(&bytes[place..]).filter(|_| bytes[place..].starts_with(&CONTINUATION))?;
        if let Some(wide) = message.header_as_schema().map(wide_by_column) {
            let wide_columns = narrow(&mut bytes[place + END.len()..], &wide);
            parts.push(ArrowPart { bytes: place..place, wide_columns, ..ArrowPart::default() });
        }
        place += length;
        let part = parts.last_mut()?;
        part.bytes.end = place;
        part.unpacked = part.unpacked.saturating_add(unpacked);
    }
    Some(parts)
}

/// A file with a footer, or `None` if it is damaged.
pub fn file(bytes: &mut [u8]) -> Option<ArrowPart> {
    let (rest, tail) = bytes.split_last_chunk::<10>()?;
    let start = rest.len().checked_sub(read_footer_length(*tail).ok()?)?;
    let footer = arrow_ipc::root_as_footer(&rest[start..]).ok()?;
    let fits = |n: i64| (0..bytes.len() as i64).contains(&n);
    let mut unpacked = 0_u64;
    for block in footer.recordBatches().into_iter().chain(footer.dictionaries()).flatten() {
        if !fits(block.bodyLength()) || !fits(block.metaDataLength().into()) {
            return None;
        }
        unpacked = unpacked.saturating_add(message(bytes.get(block.offset() as usize..)?)?.2);
    }
    let wide = wide_by_column(footer.schema()?);
    let wide_columns = narrow(&mut bytes[start..], &wide);
    Some(ArrowPart { bytes: 0..bytes.len(), is_ended: true, unpacked, wide_columns })
}
