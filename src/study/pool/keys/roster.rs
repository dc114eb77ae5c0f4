//! The `pool.roster` keys, and putting a roster's members into the pool.

use rand::RngExt;
use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;

use crate::error::Result;
use crate::input::Unit;
use crate::input::roster::{self, Code, FIELDS, Payouts, RosterField, Rules};
use crate::limits;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::population::{Design, Profile, Spouse};
use crate::random::{Purpose, stream};
use crate::scenario::{Key, reading};

/// A trait that a roster may leave out.
struct Trait {
    column: RosterField,
    /// The key that gives its shares.
    source: &'static str,
    shares: Vec<f64>,
    set: fn(&mut Profile, u8),
}

/// Draws, once for all runs, whichever of fund, payout option and group the roster leaves out.
fn complete(key: &Key, design: &mut Design, stated: &[RosterField]) {
    let traits = [
        Trait {
            column: RosterField::Fund,
            source: "pool.entrants.fund",
            shares: design.entrants.funds.clone(),
            set: |profile, fund| profile.fund = fund,
        },
        Trait {
            column: RosterField::Payout,
            source: "pool.entrants.payout",
            shares: design.entrants.options.clone(),
            set: |profile, option| profile.option = option,
        },
        Trait {
            column: RosterField::Group,
            source: "pool.groups",
            shares: design.groups.iter().map(|group| group.share).collect(),
            set: |profile, group| profile.group = group,
        },
    ];
    for (place, Trait { column, source, shares, set }) in traits.into_iter().enumerate() {
        if stated.contains(&column) {
            continue;
        }
        let Ok(sampler) = WeightedIndex::new(&shares) else { continue };
        let mut draws = stream(design.seed, place, Purpose::RosterChoices);
        for member in &mut design.roster.members {
            set(&mut member.profile, sampler.sample(&mut draws) as u8);
        }
        if shares.iter().filter(|&&share| share > 0.0).count() > 1 {
            key.context.note(msg!("roster-drawn-column", column = column.key(), source));
        }
    }
}

/// Draws spouses, once for all runs, for a roster that says nothing of them.
fn marry(key: &Key, design: &mut Design) {
    // The streams before it are those of the three traits.
    let mut draws = stream(design.seed, 3, Purpose::RosterChoices);
    let ages = Sex::BOTH.map(|sex| design.spouse_basis.ages(sex));
    design.roster.marry(|member| {
        let Spouse { sex, age } = design.entrants.spouse(member, draws.random())?;
        let ages = &ages[sex as usize];
        Some(Spouse { sex, age: age.clamp(*ages.start() as u8, *ages.end() as u8) })
    });
    key.context.note(msg!("roster-drawn-spouses"));
}

fn codes(key: &Key) -> Result<Vec<Code>> {
    let fields = [RosterField::Sex, RosterField::Fund, RosterField::Payout, RosterField::Group];
    key.allow(&fields.map(RosterField::key))?;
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

/// Reads the roster under `pool`, and returns the fields that it has a column for.
pub fn read(pool: &Key, payouts: &Payouts, design: &mut Design) -> Result<Vec<RosterField>> {
    let key = pool.get("roster");
    let size = pool.get("size");
    if size.is_from_flag() {
        return size.fault(msg!("scenario-size-beside-roster"));
    }
    let (file, mut reading) = reading::file(
        &key,
        &["dates", "m_means", "columns", "unit", "codes", "currency", "default_currency"],
    )?;
    reading.units = reading::units(&key, &[(RosterField::Balance.key(), &Unit::COUNTS)])?;
    let currency = |name: &str| {
        key.get(name).optional(|key| key.rate_of(key.text()?))?;
        key.get(name).label()
    };
    let [currency, default_currency] = [currency("currency")?, currency("default_currency")?];
    key.get("columns").allow(&FIELDS.map(|field| field.1))?;
    let groups: Vec<String> = design.groups.iter().map(|group| group.name.clone()).collect();
    let rules = Rules {
        reading,
        m_means: reading::optional(key.get("m_means"), &Sex::CHOICES)?,
        codes: codes(&key.get("codes"))?,
        start_year: design.start_year,
        ages: Sex::BOTH.map(|sex| design.basis.ages(sex)),
        spouse_ages: Sex::BOTH.map(|sex| design.spouse_basis.ages(sex)),
        money: key.context.money.get(),
        currency,
        default_currency,
        payouts,
        funds: &design.funds,
        groups: if pool.get("groups").is_set() { &groups } else { &[] },
        products: &mut design.products,
    };
    let (roster, stated) = key.input(&file.file()?, |file| roster::read(file, rules))?;
    design.roster = roster;
    Ok(stated)
}

/// Draws what the roster has not `stated`. Its first-year members set the pool's size.
pub fn enrol(pool: &Key, stated: &[RosterField], design: &mut Design) -> Result<()> {
    let key = pool.get("roster");
    let size = pool.get("size");
    complete(&key, design, stated);
    if design.take_up.is_none() {
        design.roster.members.iter_mut().for_each(|member| member.product = member.profile.option);
    } else if !stated.contains(&RosterField::Payout) && design.products.len() > 1 {
        let column = RosterField::Payout.key();
        key.context.note(msg!("roster-drawn-column", column, source = "pool.entrants.payout"));
    }
    let states_spouses =
        stated.contains(&RosterField::SpouseAge) || stated.contains(&RosterField::SpouseBirth);
    if !states_spouses && design.entrants.married != [0.0; 2] {
        marry(&key, design);
    }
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
