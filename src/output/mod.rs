//! Results on disk: tables, histories, the manifest, checkpoints and the folder that holds them.

pub mod checkpoint;
pub mod checksum;
pub mod disk;
mod file;
mod folder;
pub mod histories;
mod landing;
mod manifest;
pub mod ours;
mod parquet_order;
pub mod pool_table;
mod results;
pub mod stored;
mod table;
pub mod v1;
mod v2;

pub use file::{Batches, Format, TableWriter, read_batches};
pub use folder::{Start, WorkFolder, already_written, check_target};
#[cfg(test)]
pub use manifest::FIRST_ENGINE;
pub use manifest::{Case, MODEL_REVISION, Manifest, Shard, Sweep};
pub use results::Results;
pub use table::{Column, Row, Table};
