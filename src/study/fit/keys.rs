//! From the flags of a fit to the fit.

use std::ops::RangeInclusive;

use crate::error::{Result, refuse};
use crate::input::deaths::{self, Choice, Found, Measure, Who};
use crate::input::text::listed;
use crate::limits;
use crate::messages::msg;
use crate::mortality::fit::{Cells, Fit, LeftOut, Observations};
use crate::mortality::fitted::{Family, Link};
use crate::scenario::{AGES, Key, reading};

fn years(root: &Key) -> Result<RangeInclusive<i32>> {
    let years = root.get("period").optional(|key| key.pair(|year| year.whole(1500..=2500)))?;
    Ok(years.map_or(i32::MIN..=i32::MAX, |(first, last)| first..=last))
}

fn found(key: &Key, choice: &Choice, untitled: Measure) -> Result<Found> {
    let (file, reading) = reading::file(key, &[])?;
    let choice = Choice { reading, ..choice.clone() };
    key.input(&file.file()?, |file| deaths::read(file, &choice, untitled))
}

fn observations(root: &Key) -> Result<Observations> {
    let age = |name: &str| root.get(name).optional(|key| key.whole(AGES));
    let choice = Choice {
        reading: Default::default(),
        who: reading::optional(root.get("sex"), &Who::CHOICES)?,
        ages: age("from")?.unwrap_or(0)..=age("to")?.unwrap_or(limits::AGE),
        years: years(root)?,
    };
    if choice.ages.is_empty() {
        return refuse(msg!("fit-ages-backwards"));
    }
    let data = found(&root.get("data"), &choice, Measure::Deaths)?;
    let Some(deaths) = data.deaths else { return root.get("data").fault(msg!("fit-no-deaths")) };
    let key = root.get("exposures");
    let exposures = match key.optional(|key| found(key, &choice, Measure::Exposure))? {
        Some(Found { exposures: Some(exposures), .. }) => exposures,
        Some(_) => return key.fault(msg!("fit-not-exposures")),
        None => data.exposures.map_or_else(|| refuse(msg!("fit-no-exposures")), Ok)?,
    };
    deaths::paired(&deaths, &exposures)
}

/// Says what the fit did without, and where the data stops short of what was asked for.
fn note_gaps(root: &Key, cells: &Cells) -> Result<()> {
    let LeftOut { empty, impossible, ref years } = cells.left_out;
    if empty > 0 {
        root.context.note(msg!("fit-empty-cells", count = empty));
    }
    if impossible > 0 {
        root.context.note(msg!("fit-impossible-cells", count = impossible));
    }
    if !years.is_empty() {
        let years: Vec<String> = years.iter().map(i32::to_string).collect();
        root.context.note(msg!("fit-years-left-out", years = listed(&years)));
    }

    let [from, to] = [cells.first_age, cells.first_age + cells.ages() as u32 - 1];
    let [first, last] = [cells.years[0], cells.years[cells.years.len() - 1]];
    let differs = |name: &str, found: u32| -> Result<bool> {
        Ok(root.get(name).whole_or(found, AGES)? != found)
    };
    let is_short = root.get("period").is_set() && self::years(root)? != (first..=last);
    if differs("from", from)? | differs("to", to)? | is_short {
        root.context.note(msg!("fit-less-than-asked", from, to, first, last));
    }
    if !root.get("period").is_set() {
        root.get("period").assume([first, last]);
    }
    Ok(())
}

pub fn read(root: &Key) -> Result<Fit> {
    let family = root.get("model").choice(&Family::CHOICES)?;
    let link = root.get("link").choice_or_first(&Link::CHOICES)?;
    let clip = root.get("clip").whole_or(0, 0..=1000)?;
    let cells = Cells::new(&observations(root)?, link, clip)?;
    note_gaps(root, &cells)?;
    let fit = Fit::new(family, cells)?;
    if !fit.model.converged {
        root.context.note(msg!("fit-did-not-converge"));
    }
    Ok(fit)
}
