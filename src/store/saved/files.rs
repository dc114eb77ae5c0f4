//! Reading each file of any released format, and writing it in the latest.

use std::path::Path;

use serde::de::DeserializeOwned;
use serde_json::Value as Json;

use super::envelope::{self, Envelope, damaged};
use super::piece::Piece;
use super::plan::Plan;
use super::{format, v1};
use crate::error::{OnFile, Result, refuse};
use crate::experience::Shape;
use crate::input::sha256;
use crate::messages::msg;

/// What a file held, and the version that it was in.
pub struct Versioned<T> {
    pub version: u32,
    pub value: T,
}

fn from_json<T: DeserializeOwned>(text: &str, path: &Path) -> Result<T> {
    serde_json::from_str(text).reading(path)
}

fn first_header(file: &Envelope, path: &Path) -> Result<format::Header> {
    let identity: v1::Header = file.decode()?;
    // Only a pool has a plan.
    let plan = file.decode::<(v1::Header, v1::Plan)>().ok();
    Ok(format::Header {
        fingerprint: sha256(identity.as_bytes()),
        identity: from_json(&identity, path)?,
        engine: Some("ledger".into()),
        plan: serde_json::to_value(plan.map(|(_, plan)| format::Plan::from(plan))).reading(path)?,
        begun_in: 1,
    })
}

pub fn read_header(path: &Path) -> Result<Versioned<format::Header>> {
    let file = envelope::read(path)?;
    let mut header = match file.version {
        1 => first_header(&file, path)?,
        7 => format::Header { begun_in: 2, ..from_json(&file.decode::<String>()?, path)? },
        _ => from_json(&file.decode::<String>()?, path)?,
    };
    if !header.identity.is_object() {
        return damaged(path);
    }
    if let Some(plan) = header.plan.as_object_mut().filter(|_| file.version < 8) {
        let rate = &header.identity["scenario"]["market"]["annuity_rate"];
        let first = rate["first"].as_f64().or(rate["mean"].as_f64());
        plan.insert("first_annuity_rate".into(), first.into());
    }
    Ok(Versioned { version: file.version, value: header })
}

pub fn write_header(path: &Path, header: &format::Header) -> Result<()> {
    envelope::write(path, &serde_json::to_string(header).writing(path)?)
}

/// A plan as a header holds it.
pub fn plan_to_json(plan: Option<&Plan>, path: &Path) -> Result<Json> {
    serde_json::to_value(plan.cloned().map(format::Plan::from)).writing(path)
}

pub fn plan_from_json(plan: &Json, path: &Path) -> Result<Plan> {
    Plan::from_stored(serde_json::from_value(plan.clone()).reading(path)?, path)
}

/// The pieces in a file of runs, which must be of the study with this `fingerprint`.
pub fn read_pieces(path: &Path, fingerprint: &str, shape: Shape) -> Result<Vec<Versioned<Piece>>> {
    let file = envelope::read(path)?;
    let (found, blocks): (String, Vec<format::Block>) = if file.version == 1 {
        let (found, blocks): (String, Vec<v1::Block>) = file.decode()?;
        (found, blocks.into_iter().map(|block| block.migrated(shape.into())).collect())
    } else {
        file.decode()?
    };
    if found != fingerprint {
        return refuse(msg!("stored-other-scenario", path));
    }
    let piece = |block: format::Block| match Piece::from_stored(block, shape) {
        Some(value) => Ok(Versioned { version: file.version, value }),
        None => damaged(path),
    };
    blocks.into_iter().map(piece).collect()
}

pub fn write_pieces(path: &Path, fingerprint: &str, pieces: &[&Piece]) -> Result<()> {
    let blocks: Vec<format::Block> = pieces.iter().map(|piece| piece.to_stored()).collect();
    envelope::write(path, &(fingerprint, blocks))
}

/// Tries `body` as each kind of file.
#[cfg(feature = "fuzzing")]
pub fn fuzz(body: &[u8]) {
    let shape = format::Shape { years: 2, funds: 1, lives: 1 };
    let first =
        envelope::decode::<(String, Vec<v1::Block>)>(body).into_iter().flat_map(|file| file.1);
    let latest =
        envelope::decode::<(String, Vec<format::Block>)>(body).into_iter().flat_map(|file| file.1);
    for block in first.map(|block| block.migrated(shape)).chain(latest) {
        drop(Piece::from_stored(block, shape.into()));
    }
    drop(envelope::decode::<(v1::Header, v1::Plan)>(body));
    drop(envelope::decode::<format::Seal>(body));
}
