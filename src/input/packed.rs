//! Zip archives, which workbooks are too, and gzip.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use flate2::read::MultiGzDecoder;

use super::room::Room;
use crate::error::{Failure, Result, refuse};
use crate::messages::msg;

pub type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

pub fn damaged(error: impl Display) -> Failure {
    Failure::input(msg!("file-not-a-workbook", error = error.to_string()))
}

/// How many bytes come out, counted no further than one past the `most`.
fn measure(packed: impl Read, most: u64) -> Result<u64> {
    io::copy(&mut packed.take(most + 1), &mut io::sink()).map_err(damaged)
}

/// Refuses an archive that unpacks beyond the room. Its parts then have the sizes that they state.
pub fn open<'a>(bytes: &'a [u8], room: &Room) -> Result<Archive<'a>> {
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(damaged)?;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let stated = part.size();
        room.take(stated)?;
        if measure(part, stated)? > stated {
            return refuse(msg!("file-damaged", format = "zip"));
        }
    }
    Ok(archive)
}

pub fn names(archive: &Archive) -> Vec<String> {
    archive.file_names().flatten().map(Into::into).collect()
}

fn unpack(mut packed: impl Read, size: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(size as usize);
    packed.read_to_end(&mut bytes).map_err(damaged)?;
    Ok(bytes)
}

pub fn gunzip(bytes: &[u8], room: &Room) -> Result<Vec<u8>> {
    let size = measure(MultiGzDecoder::new(bytes), room.left())?;
    room.take(size)?;
    unpack(MultiGzDecoder::new(bytes), size)
}

/// The one file that a user put in the archive.
pub fn only_file(archive: &mut Archive) -> Result<Vec<u8>> {
    let mut files = names(archive);
    files.retain(|name| {
        !name.ends_with('/') && !name.starts_with("__MACOSX/") && !name.ends_with(".DS_Store")
    });
    let [only] = &files[..] else {
        return refuse(msg!("file-zip-of-several", count = files.len()));
    };
    let part = archive.by_name(only).map_err(damaged)?;
    let size = part.size();
    unpack(part, size)
}
