//! Results on disk: tables, histories, the manifest, checkpoints and the folder that holds them.

pub mod checkpoint;
mod file;
mod folder;
pub mod histories;
mod manifest;
pub mod pool_table;
mod results;
mod stored;
mod table;
pub mod v1;

pub use file::{Format, TableWriter, read_batches};
pub use folder::{Start, WorkFolder, link_or_copy, list, remove, resolve_target, write_whole};
pub use manifest::{Case, MODEL_REVISION, Manifest, Shard, Sweep};
pub use results::Results;
pub use table::{Column, Row, Table};
