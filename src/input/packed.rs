//! Zip archives, which workbooks are too, and gzip.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use flate2::read::MultiGzDecoder;
use indicatif::HumanBytes;

use crate::error::{Failure, Result, refuse};
use crate::limits::UNPACKED_BYTES;
use crate::messages::msg;

pub type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

pub fn damaged(error: impl Display) -> Failure {
    Failure::input(msg!("file-not-a-workbook", error = error.to_string()))
}

fn too_large<T>() -> Result<T> {
    refuse(msg!("file-unpacks-too-large", limit = HumanBytes(UNPACKED_BYTES)))
}

/// Refuses an archive that unpacks beyond the limit, by its own word or in fact.
pub fn open(bytes: &[u8]) -> Result<Archive<'_>> {
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = UNPACKED_BYTES;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = match part.size() {
            stated if stated > room => stated,
            _ => io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?,
        };
        if size > room {
            return too_large();
        }
        room -= size;
    }
    Ok(archive)
}

pub fn names(archive: &Archive) -> Vec<String> {
    archive.file_names().flatten().map(Into::into).collect()
}

fn unpack(packed: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    packed.take(UNPACKED_BYTES + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > UNPACKED_BYTES { too_large() } else { Ok(bytes) }
}

pub fn gunzip(bytes: &[u8]) -> Result<Vec<u8>> {
    unpack(MultiGzDecoder::new(bytes))
}

/// The one file that a user put in the archive.
pub fn only_file(archive: &mut Archive) -> Result<Vec<u8>> {
    let mut files = names(archive);
    files.retain(|name| {
        !name.ends_with('/') && !name.starts_with("__MACOSX/") && !name.ends_with(".DS_Store")
    });
    match &files[..] {
        [only] => unpack(archive.by_name(only).map_err(damaged)?),
        _ => refuse(msg!("file-zip-of-several", count = files.len())),
    }
}
