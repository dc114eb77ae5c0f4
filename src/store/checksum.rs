//! Checksums of stored files. XXH64 finds damage as fast as a disk reads; it is no guard against forgery.

use std::hash::Hasher;
use std::path::Path;

use twox_hash::XxHash64;

use super::saved::WrittenFile;
use super::{Format, file};
use crate::error::{OnFile, Result};
use crate::input::each_piece;
use crate::messages::{Message, msg};

pub fn of_bytes(bytes: &[u8]) -> u64 {
    XxHash64::oneshot(0, bytes)
}

pub fn of_file(path: &Path) -> Result<u64> {
    let mut hasher = XxHash64::with_seed(0);
    each_piece(path, |piece| hasher.write(piece))?;
    Ok(hasher.finish())
}

/// As a manifest and `xxhsum` write it.
pub fn in_hex(checksum: u64) -> String {
    format!("{checksum:016x}")
}

pub fn record(folder: &Path, name: String) -> Result<WrittenFile> {
    let path = folder.join(&name);
    let size = path.metadata().reading(&path)?.len();
    Ok(WrittenFile { name, size, checksum: Some(of_file(&path)?) })
}

/// Whether a table with no checksum, from an earlier release, at least opens.
pub fn opens(path: &Path) -> bool {
    let is_parquet = path.extension().is_some_and(|ending| ending == "parquet");
    file::schema(path, if is_parquet { Format::Parquet } else { Format::Arrow }).is_ok()
}

/// How a file differs from its record, if it does.
pub fn damage(folder: &Path, file: &WrittenFile) -> Option<Message> {
    let path = folder.join(&file.name);
    let Ok(found) = path.metadata() else { return Some(msg!("stored-missing")) };
    // An earlier release's returns change in size when they are brought up to date.
    let may_differ = file.checksum.is_none() && file.name.starts_with("returns/");
    if found.len() < file.size && !may_differ {
        return Some(msg!("stored-cut-short"));
    }
    let is_same = match file.checksum {
        Some(checksum) => of_file(&path).is_ok_and(|found| found == checksum),
        None => (found.len() == file.size || may_differ) && opens(&path),
    };
    (!is_same).then(|| msg!("stored-changed"))
}

#[cfg(test)]
mod tests {
    /// The published checksum of no bytes.
    #[test]
    fn it_is_xxh64() {
        assert_eq!(super::in_hex(super::of_bytes(b"")), "ef46db3751d8e999");
    }
}
