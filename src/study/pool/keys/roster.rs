//! The `pool.roster` keys, and putting a roster's members into the pool.

use rand::RngExt;
use rand::distr::Distribution;
use rand::distr::weighted::WeightedIndex;

use crate::contract::Owner;
use crate::error::Result;
use crate::input::Unit;
use crate::input::roster::{self, Code, FIELDS, Payouts, RosterField, Rules};
use crate::messages::msg;
use crate::mortality::Sex;
use crate::population::{Design, Group, Listed, Profile, Spouse};
use crate::projection::PricedPaths;
use crate::random::{Purpose, stream, uniform};
use crate::scenario::{Key, reading};
use crate::stats::percentiles;
use crate::{limits, machine};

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
    let ages = Sex::BOTH.map(|sex| design.bases.spouses().ages(sex));
    design.roster.marry(|member| {
        let spouse = design.entrants.spouse(member, draws.random())?;
        let ages = &ages[spouse.sex as usize];
        Some(Spouse { age: spouse.age.clamp(*ages.start() as u8, *ages.end() as u8), ..spouse })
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

/// Reads the roster that `key` names, and returns the fields that it has a column for. It is of the study's
/// first year, or else of one that is being `settled`.
pub fn read(
    (pool, key): (&Key, &Key),
    settled: Option<i32>,
    payouts: &Payouts,
    design: &mut Design,
) -> Result<Vec<RosterField>> {
    let (file, mut reading) = reading::file(
        key,
        &["dates", "m_means", "columns", "unit", "codes", "currency", "default_currency"],
    )?;
    reading.units = reading::units(key, &[(RosterField::Balance.key(), &Unit::COUNTS)])?;
    let currency = |name: &str| {
        key.get(name).optional(|key| key.rate_of(key.text()?))?;
        key.get(name).label()
    };
    let [currency, default_currency] = [currency("currency")?, currency("default_currency")?];
    key.get("columns").allow(&FIELDS.map(|field| field.1))?;
    let groups: Vec<String> = design.groups.iter().map(|group| group.name.clone()).collect();
    let ages_of = |group: &Group| Sex::BOTH.map(|sex| design.bases[group.basis].ages(sex));
    let rules = Rules {
        reading,
        m_means: reading::optional(key.get("m_means"), &Sex::CHOICES)?,
        codes: codes(&key.get("codes"))?,
        start_year: settled.unwrap_or(design.start_year),
        is_settling: settled.is_some(),
        ages: Vec::from_iter(design.groups.iter().map(ages_of)),
        spouse_ages: Sex::BOTH.map(|sex| design.bases.spouses().ages(sex)),
        pensioners_ages: Sex::BOTH.map(|sex| design.bases.pensioners_ages(sex)),
        money: key.context.money.get(),
        currency,
        default_currency,
        payouts,
        funds: &design.funds,
        first_glide: design.market.funds.len(),
        groups: if pool.get("groups").is_set() { &groups } else { &[] },
        products: &mut design.products,
    };
    let (roster, stated) = key.input(&file.file()?, |file| roster::read(file, rules))?;
    design.roster = roster;
    // A settlement's own roster has its pensions right, however far smoothing has left them behind.
    if !stated.contains(&RosterField::RosterYear) && stated.contains(&RosterField::Payout) {
        let t = settled.map_or(0, |year| (year - design.start_year) as usize);
        check_pensions(key, design, t)?;
    }
    Ok(stated)
}

/// Refuses pensions that are far from what their balances buy in year `t`, as monthly ones would be.
fn check_pensions(key: &Key, design: &Design, t: usize) -> Result<()> {
    /// The check is of the median of so many rows, and allows this ratio either way.
    const ROWS: usize = 101;
    const RATIO: f64 = 6.0;
    let mut paths = PricedPaths::new(design, design.mean_annuity_rate(), &[]);
    let ratio = |member: &Listed| {
        let pension = design.roster.particulars(member)?.members_past.pension?;
        let contract = design.products[usize::from(member.product)].only_contract();
        let contract = contract.filter(|own| own.is_annuity() || own.is_smoothed())?;
        let buyer = design.buyer(member.household().joining_in(t));
        let sale = paths.sell(&contract, buyer);
        let terms = paths.terms(&sale, buyer.state, 0);
        let bought =
            member.premium_of(Owner::Member) * terms.pension_rate[0] * terms.net_share()[0];
        Some(pension / bought).filter(|ratio| ratio.is_normal())
    };
    let ratios = Vec::from_iter(design.roster.members.iter().filter_map(ratio).take(ROWS));
    match percentiles(&ratios, [0.5]) {
        [share] if share.max(1.0 / share) > RATIO => {
            key.fault(msg!("roster-pensions-out-of-scale", share))
        }
        _ => Ok(()),
    }
}

/// Gives each weighted row its number of households in the sample. What rounding leaves over is carried
/// to the next row, from a start that is drawn once for all runs.
fn repeat_weighted(key: &Key, design: &mut Design) -> Result<()> {
    let roster = &design.roster;
    let weight = |member: &Listed| Some(roster.particulars(member)?.weight? / design.represents);
    let households: f64 = roster.members.iter().filter_map(weight).sum();
    if households > limits::MEMBERS as f64 {
        return key.fault(msg!("roster-weights-too-large", households, most = limits::MEMBERS));
    }
    machine::fit_in_memory(2.0 * households * size_of::<Listed>() as f64)?;
    // The streams before it are those of the three traits and of the spouses.
    let mut so_far = uniform(stream(design.seed, 4, Purpose::RosterChoices).random());
    let copies = |member: &Listed| {
        let before = so_far;
        so_far += weight(member).unwrap_or(1.0);
        std::iter::repeat_n(*member, so_far as usize - before as usize)
    };
    design.roster.members = roster.members.iter().flat_map(copies).collect();
    key.context.note(msg!("roster-weighted", households = design.roster.members.len()));
    Ok(())
}

/// Draws what the roster has not `stated`. Its first-year members set the pool's size.
pub fn enrol(pool: &Key, stated: &[RosterField], design: &mut Design) -> Result<()> {
    let key = pool.get("roster");
    let size = pool.get("size");
    if size.is_from_flag() {
        return size.fault(msg!("scenario-size-beside-roster"));
    }
    let has_money = |member: &&Listed| {
        let has_pension =
            design.roster.particulars(member).is_some_and(|row| row.members_past.has_begun());
        design.products[usize::from(member.product)].is_no_pension()
            && (member.premium > 0.0 || has_pension)
    };
    if let Some(member) = design.roster.members.iter().find(has_money) {
        return key.fault(msg!("roster-money-without-pension", place = member.row + 1));
    }
    if stated.contains(&RosterField::Weight) {
        repeat_weighted(&key, design)?;
    }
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
    if !design.roster.members.is_sorted_by_key(|member| member.year) {
        design.roster.members.sort_by_key(|member| member.year);
    }

    design.size = design.counted_households(0);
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

/// Says so if a census needs months of contributions that the roster does not give.
pub fn note_drawn_months(pool: &Key, design: &Design) {
    let is_needed =
        design.census.is_some() && design.social_insurance.is_some() && design.has_roster();
    if is_needed && !design.roster.has_contribution_months() {
        let (column, source) =
            (RosterField::ContributionMonths.key(), "pool.entrants.contribution_months");
        pool.context.note(msg!("roster-drawn-column", column, source));
    }
}
