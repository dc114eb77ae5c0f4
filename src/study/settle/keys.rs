//! The `[settle]` keys, and the files that they name.

use std::path::PathBuf;

use super::needs;
use super::stated::Stated;
use crate::contract::DeathBenefit;
use crate::error::Result;
use crate::input::roster::own_figures::{self, FIGURES, OwnFigures};
use crate::input::roster::{RosterField, events};
use crate::input::{Reading, money};
use crate::limits;
use crate::measures::settled::SmallestUnit;
use crate::messages::msg;
use crate::population::{Design, Enrolment};
use crate::scenario::{self, CALENDAR, Key, reading};
use crate::stats::percentiles;
use crate::study::pool;

const KEYS: [&str; 9] =
    ["year", "roster", "deaths", "returns", "next", "check", "tolerance", "decimals", "print"];
/// The keys that have a bearing on a settlement. The manifest and the report leave out the rest.
const BEARING: [(&str, &str); 2] = [
    (
        "",
        "study version base description start_year payments money households mortality market pool strategies settle",
    ),
    ("/pool", "fee sharing groups roster allow_mixed_scales"),
];
/// Unless asked, no more statements than this are made ready to print.
const MOST_PRINTED: usize = 20_000;
/// A balance this many times the median is in another unit of money.
const OUT_OF_SCALE: f64 = 10_000.0;

/// The decimals of a currency's smallest unit, by ISO 4217. A currency without a name has cents.
fn usual_decimals(currency: &str) -> usize {
    let is = |other: &str| money::is_same_currency(currency, other);
    match () {
        () if is("UF") => 4,
        () if ["CLP", "JPY", "KRW", "ISK", "PYG", "VND"].into_iter().any(is) => 0,
        () => 2,
    }
}

/// The design that `next` makes of the scenario, which must keep its funds and groups.
fn later_design(root: &Key, next: &Key, year: i32, design: &Design) -> Result<Design> {
    next.allow(&["mortality", "market", "pool"])?;
    let (later, _) = scenario::changed(root, next, |root| pool::read_terms(root, year))?;
    let names = |design: &Design| {
        let groups = design.groups.iter().map(|group| group.name.clone());
        Vec::from_iter(design.funds.iter().cloned().chain(groups))
    };
    if names(&later) != names(design) {
        return next.fault(msg!("settle-next-other-funds"));
    }
    Ok(later)
}

/// The path of a file that names households by their ids, and how to read it.
fn file_by_id(key: &Key, fields: &[&str]) -> Result<(PathBuf, Reading)> {
    let (file, reading) = reading::file(key, &["dates", "columns"])?;
    key.get("columns").allow(fields)?;
    Ok((file.file()?, reading))
}

fn read_deaths(key: &Key, year: i32, columns: &[RosterField], design: &mut Design) -> Result<()> {
    if !key.is_set() {
        let are_on_roster = columns.contains(&RosterField::Death);
        return if are_on_roster { Ok(()) } else { key.fault(msg!("settle-no-deaths")) };
    }
    let (path, reading) = file_by_id(key, &events::FIELDS)?;
    key.input(&path, |file| {
        events::read(file, &reading, year, (&mut design.roster, &design.products))
    })
}

fn read_own_figures(key: &Key, design: &Design) -> Result<OwnFigures> {
    let (path, reading) = file_by_id(key, &[&["id"][..], &FIGURES.map(|own| own.0)].concat())?;
    key.input(&path, |file| {
        own_figures::read(file, &reading, &design.roster, key.context.money.get())
    })
}

/// Refuses balances that seem to be in another currency than the scenario's, or than the others.
fn check_scale(root: &Key, roster: &Key, stated: &Stated) -> Result<()> {
    let members = &stated.design.roster.members;
    let total: f64 = members.iter().map(|member| member.premium).sum();
    if stated.unit.count(total) > SmallestUnit::MOST {
        return roster.fault(msg!("settle-too-much-money", decimals = stated.unit.decimals));
    }
    if root.get("pool").get("allow_mixed_scales").flag_or(false)? {
        return Ok(());
    }
    let balances = members.iter().map(|member| member.premium).filter(|&balance| balance > 0.0);
    let [median, largest] = percentiles(&Vec::from_iter(balances), [0.5, 1.0]);
    let is_typical_stated = root.get("pool").get("entrants").get("balance").is_set();
    let typical = stated.design.groups[0].premiums[0].quantile(0.5);
    let (ratio, currency) = (f64::max(median / typical, typical / largest), roster.get("currency"));
    if let Some(money) = root.context.money.get().filter(|money| !money.rates.is_empty())
        && is_typical_stated
        && ratio > 1_000.0
        && !currency.is_set()
    {
        let is_larger = median > typical;
        let cause = msg!("balances-roster-currency", ratio, is_larger, key = currency.name());
        return roster.fault(cause.offering(currency.name(), money.currencies()));
    }
    let too_large =
        (0..members.len()).filter(|&place| members[place].premium > OUT_OF_SCALE * median);
    stated.refuse_rows(too_large, |member| {
        msg!("settle-out-of-scale", times = member.premium / median)
    })
}

/// Says what a reader might not expect of the roster, or of the sharing rule.
fn remark(root: &Key, columns: &[RosterField], stated: &Stated) {
    let Stated { design, year, .. } = stated;
    let mut held = design.roster.members.iter().flat_map(|member| stated.contracts(member));
    if !columns.contains(&RosterField::EntryYear)
        && held.clone().any(|own| own.counts_from_entry() || own.is_smoothed())
    {
        root.context.note(msg!("settle-all-are-new", year));
    }
    let has_benefits =
        held.any(|own| own.is_tontine() && own.benefits.on_death != DeathBenefit::None);
    if !design.sharing.suits_households() && (design.roster.has_couples() || has_benefits) {
        root.context.note(msg!("settle-rule-unfair", rule = design.sharing.name));
    }
}

fn keep_what_bears(root: &Key) {
    let resolved = &mut root.context.gathered.borrow_mut().resolved;
    for (table, kept) in BEARING {
        if let Some(keys) = resolved.pointer_mut(table).and_then(|own| own.as_object_mut()) {
            keys.retain(|key, _| kept.split(' ').any(|own| own == key));
        }
    }
}

pub fn read(root: &Key) -> Result<Stated> {
    root.get("study").choice_or_first(&[("pool", ())])?;
    let key = root.get("settle");
    key.allow(&KEYS)?;
    let year: i32 = key.get("year").whole(CALENDAR)?;
    let (mut design, payouts) = pool::read_terms(root, year)?;
    let t = (year - design.start_year) as usize;
    let later = key.get("next").optional(|next| later_design(root, next, year, &design))?;

    let listed = root.get("pool").get("roster").given();
    let roster = key.get("roster").given().or(listed).unwrap_or(key.get("roster"));
    let columns =
        pool::read_roster((&root.get("pool"), &roster), Some(year), &payouts, &mut design)?;
    if design.roster.members.is_empty() {
        return roster.fault(msg!("roster-no-members"));
    }
    design.enrolment = Enrolment::Closed;
    let currency = root.context.money.get().map(|money| money.unit.clone()).unwrap_or_default();
    let unit = SmallestUnit::new(key.get("decimals").whole_or(usual_decimals(&currency), 0..=8)?);
    for member in &mut design.roster.members {
        (member.year, member.premium) = (t as u16, unit.rounded(member.premium));
        member.spouses_premium = unit.rounded(member.spouses_premium);
    }
    read_deaths(&key.get("deaths"), year, &columns, &mut design)?;

    let own_figures = key.get("check").optional(|key| read_own_figures(key, &design))?;
    let usual_tolerance = unit.amount(2.0);
    let tolerance = |_: &Key| key.get("tolerance").amount_or(usual_tolerance, 0.0..=limits::MONEY);
    let stated = Stated {
        year,
        t,
        growth: needs::growth(&key.get("returns"), &design)?,
        annuity_rates: needs::annuity_rates(root, &design, later.as_ref()),
        has_own_balances: columns.contains(&RosterField::ClosingBeforeCredits),
        unit,
        currency,
        own_figures: own_figures.unwrap_or_default(),
        tolerance: key.get("check").optional(tolerance)?.unwrap_or(0.0),
        is_printed: key.get("print").flag_or(design.roster.members.len() <= MOST_PRINTED)?,
        roster_file: roster.get("file").given().unwrap_or(roster.clone()).file()?,
        design,
        later,
    };
    if !stated.is_printed && !key.get("print").is_set() {
        root.context.note(msg!("settle-not-printed", most = MOST_PRINTED));
    }
    check_scale(root, &roster, &stated)?;
    needs::check(&stated)?;
    remark(root, &columns, &stated);
    keep_what_bears(root);
    Ok(stated)
}
