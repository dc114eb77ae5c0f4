//! How far one file may expand in memory.
//!
//! A few bytes can stand for gigabytes: packed text, repeated cells, one long string that many
//! cells share. So every reader asks for room before it allocates.

use std::cell::Cell;
use std::rc::Rc;

use indicatif::HumanBytes;

use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::{limits, machine};

/// Less than this is not worth asking the machine about.
const SMALL: u64 = 1 << 24;

/// Clones share one count, so that all of a file's sheets are bounded together.
#[derive(Clone, Debug)]
pub struct Room {
    limit: u64,
    taken: Rc<Cell<u64>>,
}

impl Default for Room {
    fn default() -> Self {
        Self::for_file(0)
    }
}

impl Room {
    pub fn for_file(size: usize) -> Self {
        let [least, most] = limits::EXPANDED_BYTES;
        Self { limit: (limits::EXPANSION * size as u64).clamp(least, most), taken: Rc::default() }
    }

    /// As much again, for a stage of reading whose memory is freed afterwards.
    pub fn afresh(&self) -> Self {
        Self { limit: self.limit, taken: Rc::default() }
    }

    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.taken.get())
    }

    pub fn take(&self, bytes: u64) -> Result<()> {
        let before = self.taken.get();
        let taken = before.saturating_add(bytes);
        self.taken.set(taken);
        if taken > self.limit {
            return refuse(msg!("file-expands-too-far", limit = HumanBytes(self.limit)));
        }
        // Buffers grow by doubling, so the machine is asked each time that the total doubles.
        if taken > SMALL && taken.leading_zeros() < before.leading_zeros() {
            machine::fit(msg!("memory-the-file"), 3.0 * taken as f64, msg!("memory-advice-file"))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Room;

    #[test]
    fn a_file_has_a_hundred_times_its_size_within_bounds_and_its_sheets_share_it() {
        let limits = [655, 5 << 20, 1 << 30].map(|size| Room::for_file(size).left());
        assert_eq!(limits, [256 << 20, 500 << 20, 2 << 30]);
        let room = Room::default();
        room.clone().take(100).unwrap();
        assert!(room.take((256 << 20) - 99).is_err());
    }
}
