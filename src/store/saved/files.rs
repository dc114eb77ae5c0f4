//! Reading each file of any version, through the migrations, and writing it in the latest.

use std::path::Path;

use serde::de::DeserializeOwned;
use serde_json::Value as Json;

use super::envelope::{self, Envelope, damaged};
use super::piece::Piece;
use super::plan::Plan;
use super::{v1, v2, v3, v4, v8};
use crate::error::{OnFile, Result, refuse};
use crate::input::sha256;
use crate::messages::msg;
use crate::pool::experience::Shape;

/// Before version 4 there was no other.
const ONLY_ENGINE: &str = "ledger";

/// What a file held, and the version that it was in.
pub struct Versioned<T> {
    pub version: u32,
    pub value: T,
}

fn from_json<T: DeserializeOwned>(text: &str, path: &Path) -> Result<T> {
    serde_json::from_str(text).reading(path)
}

fn migrated_plan(plan: Option<v2::Plan>, path: &Path) -> Result<Json> {
    serde_json::to_value(plan.map(v4::Plan::from)).reading(path)
}

/// A header of any version before 8.
fn earlier_header(file: &Envelope, path: &Path) -> Result<v4::Header> {
    Ok(match file.version {
        1 => {
            let identity: v1::Header = file.decode()?;
            // Only a pool has a plan.
            let plan = file.decode::<(v1::Header, v1::Plan)>().ok().map(|both| both.1.into());
            v4::Header {
                fingerprint: sha256(identity.as_bytes()),
                identity: from_json(&identity, path)?,
                engine: Some(ONLY_ENGINE.into()),
                plan: migrated_plan(plan, path)?,
            }
        }
        2 | 3 => {
            let header: v2::Header = file.decode()?;
            v4::Header {
                fingerprint: header.fingerprint,
                identity: from_json(&header.identity, path)?,
                engine: Some(ONLY_ENGINE.into()),
                plan: migrated_plan(from_json(&header.plan, path)?, path)?,
            }
        }
        _ => from_json(&file.decode::<String>()?, path)?,
    })
}

pub fn read_header(path: &Path) -> Result<Versioned<v8::Header>> {
    let file = envelope::read(path)?;
    let value = match file.version {
        ..8 => v8::Header::migrated(earlier_header(&file, path)?, file.version),
        _ => from_json(&file.decode::<String>()?, path)?,
    };
    if !value.identity.is_object() {
        return damaged(path);
    }
    Ok(Versioned { version: file.version, value })
}

pub fn write_header(path: &Path, header: &v8::Header) -> Result<()> {
    envelope::write(path, &serde_json::to_string(header).writing(path)?)
}

/// A plan as a header holds it.
pub fn plan_to_json(plan: Option<&Plan>, path: &Path) -> Result<Json> {
    serde_json::to_value(plan.cloned().map(v8::Plan::from)).writing(path)
}

pub fn plan_from_json(plan: &Json, path: &Path) -> Result<Plan> {
    Plan::from_stored(serde_json::from_value(plan.clone()).reading(path)?, path)
}

/// The fingerprint of their study, and the blocks of a file whose own are `Old`.
fn migrated<Old: DeserializeOwned>(
    file: &Envelope,
    migrate: impl Fn(Old) -> v4::Block,
) -> Result<(String, Vec<v4::Block>)> {
    let (fingerprint, blocks): (String, Vec<Old>) = file.decode()?;
    Ok((fingerprint, blocks.into_iter().map(migrate).collect()))
}

/// The pieces in a file of runs, which must be of the study with this `fingerprint`.
pub fn read_pieces(path: &Path, fingerprint: &str, shape: Shape) -> Result<Vec<Versioned<Piece>>> {
    let file = envelope::read(path)?;
    let from_v3 = |block: v3::Block| v4::Block::from_v3(block, shape.into());
    let from_v2 = |block: v2::Block| from_v3(block.into());
    let from_v1 = |block: v1::Block| from_v2(block.into());
    let (found, blocks) = match file.version {
        1 => migrated(&file, from_v1)?,
        2 => migrated(&file, from_v2)?,
        3 => migrated(&file, from_v3)?,
        _ => file.decode()?,
    };
    if found != fingerprint {
        return refuse(msg!("stored-other-scenario", path));
    }
    let piece = |block: v4::Block| match Piece::from_stored(block, shape) {
        Some(value) => Ok(Versioned { version: file.version, value }),
        None => damaged(path),
    };
    blocks.into_iter().map(piece).collect()
}

pub fn write_pieces(path: &Path, fingerprint: &str, shape: Shape, pieces: &[&Piece]) -> Result<()> {
    let blocks: Vec<v4::Block> = pieces.iter().map(|piece| piece.to_stored(shape)).collect();
    envelope::write(path, &(fingerprint, blocks))
}

/// Tries `body` as each kind of file.
#[cfg(feature = "fuzzing")]
pub fn fuzz(body: &[u8]) {
    let shape = Shape::from(v1::Shape { years: 2, funds: 1, lives: 1 });
    let earlier =
        envelope::decode::<(String, Vec<v3::Block>)>(body).into_iter().flat_map(|file| file.1);
    let latest =
        envelope::decode::<(String, Vec<v4::Block>)>(body).into_iter().flat_map(|file| file.1);
    for block in earlier.map(|block| v4::Block::from_v3(block, shape.into())).chain(latest) {
        drop(Piece::from_stored(block, shape));
    }
    drop(envelope::decode::<(v1::Header, v1::Plan)>(body));
    drop(envelope::decode::<v3::Seal>(body));
}
