//! The `pool.roster` keys, and putting a roster's members into the pool.

use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;

use crate::error::Result;
use crate::input::roster::{self, Code, FIELDS, Field, Rules, Stated};
use crate::limits;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::pool::Design;
use crate::random::{Purpose, stream};
use crate::scenario::{Key, reading};

/// Draws, once for all runs, whichever of fund, payout option and group the roster leaves out.
fn complete(key: &Key, design: &mut Design, stated: Stated) {
    let groups = design.groups.iter().map(|group| group.share).collect();
    let shares: [Vec<f64>; 3] =
        [design.entrants.funds.clone(), design.entrants.options.clone(), groups];
    let names = [
        (Field::Fund, "pool.entrants.fund"),
        (Field::Payout, "pool.entrants.payout"),
        (Field::Group, "pool.groups"),
    ];
    for (field, (shares, (column, source))) in
        shares.iter().zip(names).enumerate().filter(|(field, _)| !stated[*field])
    {
        let Ok(lottery) = WeightedIndex::new(shares) else { continue };
        let mut draws = stream(design.seed, field, Purpose::RosterChoices);
        for profile in design.roster.members.iter_mut().map(|member| &mut member.profile) {
            *[&mut profile.fund, &mut profile.option, &mut profile.group][field] =
                lottery.sample(&mut draws) as u8;
        }
        if shares.iter().filter(|&&share| share > 0.0).count() > 1 {
            key.context.note(msg!("roster-drawn-column", column = column.key(), source));
        }
    }
}

fn codes(key: &Key) -> Result<Vec<Code>> {
    let fields = [Field::Sex, Field::Fund, Field::Payout, Field::Group];
    key.allow(&fields.map(Field::key))?;
    let mut codes = Vec::new();
    for field in fields {
        for (written, meant) in key.get(field.key()).entries()? {
            codes.push(Code {
                field,
                written: written.into(),
                meant: meant.label()?.unwrap_or_default(),
            });
        }
    }
    Ok(codes)
}

/// Reads the roster under `pool`. Its first-year members set the pool's size.
pub fn enrol(pool: &Key, design: &mut Design) -> Result<()> {
    let key = pool.get("roster");
    let size = pool.get("size");
    if size.is_from_flag() {
        return size.fault(msg!("scenario-size-beside-roster"));
    }
    let (file, reading) = reading::file(&key, &["dates", "m_means", "columns", "codes"])?;
    let fields = FIELDS.map(|field| field.1);
    key.get("columns").allow(&fields)?;
    let groups: Vec<String> = design.groups.iter().map(|group| group.name.clone()).collect();
    let rules = Rules {
        reading,
        m_means: reading::optional(key.get("m_means"), &Sex::CHOICES)?,
        columns: fields
            .iter()
            .map(|field| key.get("columns").get(field).label())
            .collect::<Result<_>>()?,
        codes: codes(&key.get("codes"))?,
        start_year: design.start_year,
        ages: Sex::BOTH.map(|sex| design.basis.ages(sex)),
        funds: &design.market.funds,
        groups: if pool.get("groups").is_set() { &groups } else { &[] },
        options: &mut design.options,
    };
    let (roster, stated) = key.input(&file.file()?, |file| roster::read(file, rules))?;
    design.roster = roster;
    complete(&key, design, stated);
    design.roster = std::mem::take(&mut design.roster).sorted();

    design.size = design.roster.joining(0).len();
    if !(1..=limits::MEMBERS as usize).contains(&design.size) {
        return key.fault(msg!("scenario-empty-first-year", start_year = design.start_year));
    }
    size.assume(design.size);
    let late = design.roster.members.len() - design.roster.joining(design.years - 1).end;
    if late > 0 {
        key.context.note(msg!("roster-join-too-late", late));
    }
    Ok(())
}
