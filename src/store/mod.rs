//! Results on disk: tables, the manifest, checkpoints and the folder that holds them.

pub mod checkpoint;
pub mod checksum;
pub mod disk;
mod file;
mod folder;
mod identity;
mod landing;
mod manifest;
pub mod ours;
mod parquet_order;
mod recorded;
mod results;
pub mod returns;
pub mod saved;
mod shelf;
mod sources;

pub use file::{Batches, Format, Sink, TableWriter, read_batches};
pub use folder::{Start, WorkFolder, already_written, check_target};
#[cfg(test)]
pub use manifest::RELEASED_ENGINE;
pub use manifest::{
    Case, FILE as MANIFEST, FORMAT_VERSION, MODEL_REVISION, Manifest, Range, Sensitivity, Shard,
    Side, Sweep, joint_engine,
};
pub use recorded::{Recorded, RecordedKey};
pub use results::Results;
pub use shelf::Shelf;
