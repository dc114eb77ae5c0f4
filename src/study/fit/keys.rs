//! From the flags of a fit to the fit.

use std::ops::RangeInclusive;

use crate::error::{Failure, Result, refuse};
use crate::input::deaths::{self, DeathsChoice, DeathsMeasure, Found, Paired, Who};
use crate::input::text::listed;
use crate::input::{UNITS, Unit, life_table};
use crate::limits;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::mortality::fit::{Cells, Fit, LeftOut};
use crate::mortality::fitted::{Family, Link};
use crate::scenario::{AGES, Key, reading};

fn years(root: &Key) -> Result<RangeInclusive<i32>> {
    let years = root.get("period").optional(|key| key.pair(|year| year.whole(1500..=2500)))?;
    Ok(years.map_or(i32::MIN..=i32::MAX, |(first, last)| first..=last))
}

fn found(key: &Key, choice: &DeathsChoice, untitled: DeathsMeasure) -> Result<Found> {
    let (file, mut reading) = reading::file(key, &["columns", "unit", "sex"])?;
    key.get("columns").allow(&deaths::FIELDS)?;
    let rates = UNITS.map(|(name, power)| (name, Unit::power(power)));
    let exposure = [Unit::COUNTS, Unit::TIMES].concat();
    let fields = [("deaths", &Unit::COUNTS[..]), ("rates", &rates), ("exposure", &exposure)];
    reading.units = reading::units(key, &fields)?;
    let stated = reading::optional(key.get("sex"), &Who::CHOICES)?;
    let choice = DeathsChoice { reading, stated, ..choice.clone() };
    key.input(&file.file()?, |file| deaths::read(file, &choice, untitled))
}

fn observations(root: &Key) -> Result<Paired> {
    let age = |name: &str| root.get(name).optional(|key| key.whole(AGES));
    let choice = DeathsChoice {
        reading: Default::default(),
        who: reading::optional(root.get("sex"), &Who::CHOICES)?,
        stated: None,
        ages: age("from")?.unwrap_or(0)..=age("to")?.unwrap_or(limits::AGE),
        years: years(root)?,
    };
    if choice.ages.is_empty() {
        return refuse(msg!("fit-ages-backwards"));
    }
    let data = found(&root.get("data"), &choice, DeathsMeasure::Deaths)?;
    let hint = data.exposures.is_ok().then(|| msg!("fit-no-deaths"));
    let deaths =
        data.deaths.map_err(|failure| hint.into_iter().fold(failure, Failure::followed_by))?;
    let exposures = match root
        .get("exposures")
        .optional(|key| found(key, &choice, DeathsMeasure::Exposure))?
    {
        Some(found) => found.exposures?,
        None => data.exposures.map_err(|failure| failure.followed_by(msg!("fit-no-exposures")))?,
    };
    deaths::paired(&deaths, &exposures, &choice)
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

pub fn read(root: &Key) -> Result<(Fit, Option<Sex>)> {
    let family = root.get("model").choice(&Family::CHOICES)?;
    let link = root.get("link").choice_or_first(&Link::CHOICES)?;
    let clip = root.get("clip").whole_or(0, 0..=1000)?;
    let Paired { observed, sex, notes } = observations(root)?;
    notes.into_iter().for_each(|note| root.context.note(note));
    let cells = Cells::new(&observed, link, clip)?;
    note_gaps(root, &cells)?;
    let fit = Fit::new(family, cells)?;
    if !fit.model.converged {
        root.context.note(msg!("fit-did-not-converge"));
    }
    if let Some(odd) = life_table::unusual(&fit.model.table("")?) {
        root.context.note(msg!("model-unusual", odd));
    }
    Ok((fit, sex))
}
