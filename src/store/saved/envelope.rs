//! What wraps each binary file: a mark, a version, the bincode, and its SHA-256.

use std::path::Path;

use bincode::config;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use crate::error::{OnFile, Result, refuse};
use crate::messages::msg;
use crate::store::disk::write_whole;

const MARK: &[u8; 8] = b"TONTINA\0";
/// The version that is written.
pub const VERSION: u32 = 8;
/// Those of the releases 25e44e5 and c66d646, and this one.
const READABLE: [u32; 3] = [1, 7, VERSION];

pub fn write<T: Serialize>(path: &Path, value: &T) -> Result<()> {
    let mut bytes = [&MARK[..], &VERSION.to_le_bytes()].concat();
    bincode::serde::encode_into_std_write(value, &mut bytes, config::standard()).writing(path)?;
    write_whole(path, &[&bytes[..], &Sha256::digest(&bytes)[..]])
}

/// A file that is whole, in this version of the format or an earlier one.
pub struct Envelope<'a> {
    path: &'a Path,
    pub version: u32,
    bytes: Vec<u8>,
}

pub fn damaged<T>(path: &Path) -> Result<T> {
    refuse(msg!("stored-damaged", path))
}

pub fn read(path: &Path) -> Result<Envelope<'_>> {
    let bytes = std::fs::read(path).reading(path)?;
    let Some((signed, checksum)) = bytes.split_last_chunk::<32>() else { return damaged(path) };
    let Some(version) = signed.strip_prefix(MARK).and_then(|rest| rest.first_chunk()) else {
        return damaged(path);
    };
    let version = u32::from_le_bytes(*version);
    if !READABLE.contains(&version) {
        let known = READABLE.map(|version| version.to_string()).join(", ");
        return refuse(msg!("stored-unknown-version", path, version, known));
    }
    if Sha256::digest(signed).as_slice() != checksum {
        return damaged(path);
    }
    Ok(Envelope { path, version, bytes })
}

impl Envelope<'_> {
    pub fn decode<T: DeserializeOwned>(&self) -> Result<T> {
        let body = &self.bytes[MARK.len() + size_of::<u32>()..];
        decode(body).map_or_else(|| damaged(self.path), Ok)
    }
}

fn decode_within<T: DeserializeOwned, const LIMIT: usize>(body: &[u8]) -> Option<T> {
    let decoded = bincode::serde::decode_from_slice(body, config::standard().with_limit::<LIMIT>());
    decoded.ok().map(|(value, _)| value)
}

/// bincode allocates whatever length a text claims. Its limit must be a constant, so the body's size
/// picks one; a byte of it can stand for eight in memory.
pub fn decode<T: DeserializeOwned>(body: &[u8]) -> Option<T> {
    const MIB: usize = 1 << 20;
    match body.len() / MIB {
        0 => decode_within::<T, { 16 * MIB }>(body),
        1..64 => decode_within::<T, { 1024 * MIB }>(body),
        _ => decode_within::<T, { (1024 * MIB).saturating_mul(256) }>(body),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_text_cannot_claim_more_than_the_file_could_hold() {
        let claim = [&[253][..], &(1_u64 << 60).to_le_bytes()].concat();
        assert_eq!(super::decode::<String>(&claim), None);
        assert_eq!(super::decode::<String>(&[2, b'o', b'k']).unwrap(), "ok");
    }
}
