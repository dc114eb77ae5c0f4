//! The keys that revise the pricing table: `revise_every` and `by_experience`.

use std::sync::Arc;

use crate::error::Result;
use crate::messages::msg;
use crate::mortality::revision::{Revision, Selection};
use crate::population::{Design, Group};
use crate::projection::{Engine, memory, selection};
use crate::scenario::Key;
use crate::{limits, machine};

/// Whether revisions take in the pool's mix, as they may if any group is priced on another mortality than its own.
pub fn learns_from_members(pricing: &Key, groups: &[Group]) -> Result<bool> {
    let is_wanted = pricing.get("by_experience").optional(Key::flag)?.unwrap_or(true);
    let is_mispriced = groups.iter().any(Group::is_mispriced);
    Ok(is_wanted && is_mispriced && every(pricing)? > 0)
}

/// The years from one revision to the next, or 0 for none.
fn every(pricing: &Key) -> Result<usize> {
    let key = pricing.get("revise_every");
    if key.is_on() { key.whole_or(0, 0..=limits::YEARS) } else { Ok(0) }
}

/// What each revision learns of the pool's mix.
fn selection(pricing: &Key, design: &Design, every: usize) -> Result<Vec<Selection>> {
    if !learns_from_members(pricing, &design.groups)? || every >= design.years {
        return Ok(Vec::new());
    }
    let key = pricing.get("by_experience");
    // It is not marked as a default, so that work saved before revisions did this is not joined to ours.
    key.context.record(&key.path, true.into());
    machine::fit_in_memory(memory(design, 1, &[], Engine::Members, 0))?;
    Ok(selection::at_each_revision(design, every))
}

/// From the `pricing` key. It is `None` too where no revision could change the table.
pub fn read(pricing: &Key, design: &Design) -> Result<Option<Arc<Revision>>> {
    let every = every(pricing)?;
    let by_experience = pricing.get("by_experience");
    if every == 0 {
        if by_experience.optional(Key::flag)? == Some(true) {
            pricing.context.note(msg!("scenario-experience-needs-revision"));
        }
        return Ok(None);
    }
    let revision = Revision {
        every,
        start_year: design.start_year,
        years: design.years,
        seed: design.seed,
        sampling: design.sampling,
        bases: design.bases.clone(),
        selection: selection(pricing, design, every)?.into(),
    };
    Ok(revision.can_matter().then(|| Arc::new(revision)))
}
