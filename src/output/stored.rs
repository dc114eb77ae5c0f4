//! Binary files of checkpoints and shards: a mark, a version, the bincode, and its SHA-256.

use std::path::Path;

use bincode::config;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use super::folder::write_whole;
use crate::error::{OnFile, Result, refuse};

const MARK: &[u8; 8] = b"TONTINA\0";
/// Raise this when a stored type changes, and keep reading the earlier ones.
const VERSION: u32 = 1;

pub fn write<T: Serialize>(path: &Path, value: &T) -> Result<()> {
    let mut bytes = [&MARK[..], &VERSION.to_le_bytes()].concat();
    bincode::serde::encode_into_std_write(value, &mut bytes, config::standard()).writing(path)?;
    write_whole(path, &[&bytes[..], &Sha256::digest(&bytes)[..]])
}

pub fn read<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let bytes = std::fs::read(path).reading(path)?;
    let damaged = || refuse(format!("{} is damaged", path.display()));
    let Some((signed, checksum)) = bytes.split_last_chunk::<32>() else { return damaged() };
    let Some((version, body)) = signed.strip_prefix(MARK).and_then(|rest| rest.split_first_chunk())
    else {
        return damaged();
    };
    let version = u32::from_le_bytes(*version);
    if version != VERSION {
        return refuse(format!(
            "{} has format version {version}, and this program reads version {VERSION}",
            path.display()
        ));
    }
    if Sha256::digest(signed).as_slice() != checksum {
        return damaged();
    }
    bincode::serde::decode_from_slice(body, config::standard())
        .map_or_else(|_| damaged(), |(value, _)| Ok(value))
}
