//! The keys of the retirees to follow, and of how to judge their outcomes.

use indexmap::IndexSet;
use serde_json::json;

use super::entrants::check_couple;
use super::social_insurance::contribution_months;
use crate::contract::{Award, ByOwner, Owner, Strategy};
use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::mortality::revision::Life;
use crate::mortality::{BasisId, Sex};
use crate::population::{Awards, Design, Household, Person, Profile, Savings, Spouse};
use crate::pricing::PricingBasis;
use crate::projection::retiree::{
    Households, OwnPension, Partner, Preferences, Retiree, Revised, Valuation, Yardstick,
};
use crate::scenario::mortality::age_within;
use crate::scenario::{AGES, Key, MONEY, RATE, SHARE, covered_runs, reading};
use crate::study::pool::study::PoolStudy;

const USUAL_BALANCE: f64 = 3_000.0;

/// A retiree as the scenario gives them.
struct StatedRetiree {
    profile: Profile,
    balance: f64,
    contribution_months: u32,
    other_income: f64,
    spouse: Option<StatedSpouse>,
}

struct StatedSpouse {
    spouse: Spouse,
    /// 0 for one who has no pension.
    balance: f64,
    contribution_months: u32,
    other_income: f64,
}

fn other_income(key: &Key) -> Result<f64> {
    Ok(key.get("other_income").optional(|key| key.income_or(0.0))?.unwrap_or(0.0))
}

/// The spouse of a `member` of this sex and age.
fn spouse(key: &Key, member: (Sex, u32), design: &Design) -> Result<Option<StatedSpouse>> {
    if !key.is_on() {
        return Ok(None);
    }
    key.allow(&["age", "sex", "balance", "contribution_months", "other_income"])?;
    let sex = reading::optional(key.get("sex"), &Sex::CHOICES)?.unwrap_or(member.0.other());
    key.get("sex").assume(sex.name());
    let balance =
        key.get("balance").optional(|key| key.amount(0.0..=limits::MONEY))?.unwrap_or(0.0);
    let (age, has_pension) = (key.get("age").whole(AGES)?, balance > 0.0);
    check_couple(
        &key.get("age"),
        &design.bases,
        [(member.0, member.1 as i32), (sex, age)],
        has_pension,
    )?;
    let spouse = Spouse { sex, age: age as u8, has_pension };
    let months = key.get("contribution_months");
    let contribution_months = contribution_months(&months, age as u32)?;
    if contribution_months > 0 && !has_pension {
        return months.fault(msg!("scenario-months-need-balance"));
    }
    Ok(Some(StatedSpouse {
        spouse,
        balance,
        contribution_months,
        other_income: other_income(key)?,
    }))
}

/// The group of a retiree who names none: the first that is on the members' own tables.
fn usual_group(design: &Design) -> usize {
    design.groups.iter().position(|group| !group.has_own_tables()).unwrap_or(0)
}

fn retiree(key: &Key, design: &Design) -> Result<StatedRetiree> {
    key.allow(&[
        "sex",
        "age",
        "fund",
        "balance",
        "group",
        "spouse",
        "contribution_months",
        "other_income",
    ])?;
    let sex = key.get("sex").choice(&Sex::CHOICES)?;
    let place = |key: Key, names: &[&String]| {
        if names.len() == 1 && !key.is_set() { Ok(0) } else { key.one_of(names) }
    };
    let fund = place(key.get("fund"), &design.funds.iter().collect::<Vec<_>>())?;
    let groups: Vec<&String> = design.groups.iter().map(|group| &group.name).collect();
    let group = key.get("group").optional(|key| key.one_of(&groups))?;
    let group = group.unwrap_or(usual_group(design));
    let ages = design.bases[design.groups[group].basis].ages(sex);
    let age = age_within(&key.get("age"), key.get("age").whole(AGES)?, &ages)?;
    if groups.len() > 1 {
        key.get("group").assume(groups[group].as_str());
    }
    Ok(StatedRetiree {
        profile: Profile { sex, age: age as u8, fund: fund as u8, option: 0, group: group as u8 },
        balance: key.get("balance").amount_or(USUAL_BALANCE, MONEY)?,
        contribution_months: contribution_months(&key.get("contribution_months"), age)?,
        other_income: other_income(key)?,
        spouse: spouse(&key.get("spouse"), (sex, age), design)?,
    })
}

/// A man of 65 and a woman of 60, or the nearest ages in the table, in each fund.
fn usual_retirees(key: &Key, design: &Design) -> Vec<StatedRetiree> {
    let mut retirees = Vec::new();
    let mut written = Vec::new();
    let group = usual_group(design);
    for (sex, age) in [(Sex::Male, 65), (Sex::Female, 60)] {
        let ages = design.bases[design.groups[group].basis].ages(sex);
        let age = u32::clamp(age, *ages.start(), *ages.end()) as u8;
        for (fund, name) in (0..).zip(&design.funds) {
            let profile = Profile { sex, age, fund, option: 0, group: group as u8 };
            retirees.push(StatedRetiree {
                profile,
                balance: USUAL_BALANCE,
                contribution_months: 0,
                other_income: 0.0,
                spouse: None,
            });
            written.push(
                json!({ "sex": sex.name(), "age": age, "fund": name, "balance": USUAL_BALANCE }),
            );
        }
    }
    key.assume(written);
    retirees
}

/// The social insurance of the member, and of any spouse who has a pension.
fn awards(stated: &StatedRetiree, design: &Design) -> ByOwner<Option<Award>> {
    let household = Household::new(stated.profile, stated.spouse.as_ref().map(|own| own.spouse), 0);
    let spouse = stated.spouse.as_ref().filter(|own| own.spouse.has_pension);
    let pasts = [
        Some((stated.balance, stated.contribution_months)),
        spouse.map(|own| (own.balance, own.contribution_months)),
    ];
    Owner::BOTH.map(|owner| {
        let (balance, contribution_months) = pasts[owner as usize]?;
        let savings = Savings { contribution_months, balance, original_premium: None };
        Awards::default().of(design, (household, owner), savings)
    })
}

/// The retiree, whose lives are added to `lives` if they are new.
fn followed(
    number: usize,
    stated: StatedRetiree,
    design: &Design,
    lives: &mut IndexSet<Person>,
) -> Retiree {
    let awards = awards(&stated, design);
    let StatedRetiree { profile, balance, other_income, spouse, .. } = stated;
    let fund = usize::from(profile.fund);
    let group = &design.groups[usize::from(profile.group)];
    let mut follow =
        |person: Person| (lives.insert_full(person).0, design.first_rates(design.life(person, 0)));
    let (life, pricing_rates) = follow(design.member(profile));
    let spouse = spouse.map(|StatedSpouse { spouse, balance, other_income, .. }| {
        let (life, pricing_rates) = follow(design.spouse(profile, spouse));
        let as_spouse = |person: Person| {
            design.first_rates(Life { basis: BasisId::SPOUSES, ..design.life(person, 0) })
        };
        let own = spouse.has_pension.then(|| OwnPension {
            balance,
            rates_as_spouses: [design.member(profile), design.spouse(profile, spouse)]
                .map(as_spouse),
        });
        Partner { sex: spouse.sex, age: spouse.age.into(), life, pricing_rates, other_income, own }
    });
    let spouses_balance =
        spouse.as_ref().and_then(|spouse| spouse.own.as_ref()).map(|own| own.balance);
    Retiree {
        number,
        sex: profile.sex,
        age: profile.age.into(),
        fund,
        fund_name: design.funds[fund].clone(),
        group_name: group.name.clone(),
        balance: balance + spouses_balance.unwrap_or(0.0),
        life,
        basis: group.pricing_basis,
        pricing_rates,
        mean_return: design.mean_return(fund, profile.age.into()),
        glide: design.glide(fund).cloned(),
        revised: design
            .revision
            .clone()
            .map(|revision| Revised { revision, multiplier: group.pricing_multiplier }),
        other_income,
        awards,
        spouse,
    }
}

/// Retirees who differ from `like` in a way that none of the study's do: a single life of the other
/// sex, and ten times the balance. They come with all the lives that must then be followed.
pub fn contrasts(study: &PoolStudy, like: &Retiree) -> (Vec<Retiree>, Vec<Person>) {
    let listed = &study.valuation.retirees;
    let mut lives: IndexSet<Person> = study.lives.iter().copied().collect();
    let mut added = Vec::new();
    let sex = like.sex.other();
    if listed.iter().all(|other| other.sex != sex)
        && study.design.bases[lives[like.life].basis].ages(sex).contains(&like.age)
    {
        let profile = Profile { sex, fund: like.fund as u8, ..lives[like.life].profile };
        let stated = StatedRetiree {
            profile,
            balance: like.balance,
            contribution_months: 0,
            other_income: 0.0,
            spouse: None,
        };
        added.push(followed(listed.len() + 1, stated, &study.design, &mut lives));
    }
    if listed.iter().all(|other| other.balance == like.balance) {
        let number = listed.len() + added.len() + 1;
        let mut richer = Retiree { number, balance: 10.0 * like.balance, ..like.clone() };
        richer
            .spouse
            .iter_mut()
            .flat_map(|spouse| &mut spouse.own)
            .for_each(|own| own.balance *= 10.0);
        added.push(richer);
    }
    (added, lives.into_iter().collect())
}

/// The valuation, and the distinct lives whose true mortality it needs.
pub fn valuation(
    root: &Key,
    design: &Design,
    strategies: Vec<Strategy>,
    households: Households,
    runs: usize,
) -> Result<(Valuation, Vec<Person>)> {
    let key = root.get("retirees");
    let stated = if key.is_set() {
        key.list(|key| retiree(key, design))?
    } else {
        usual_retirees(&key, design)
    };
    let mut lives = IndexSet::new();
    let retirees = (1..)
        .zip(stated)
        .map(|(number, stated)| followed(number, stated, design, &mut lives))
        .collect();

    let scorecard = root.get("scorecard");
    let yardstick = root.get("yardstick");
    scorecard.allow(&[
        "risk_aversion",
        "discount_rate",
        "shortfall_share",
        "riskless_rate",
        "outside_income",
        "bequest_weight",
        "shown_age",
    ])?;
    // Only reports read it.
    scorecard.get("shown_age").optional(|key| key.whole::<u32>(AGES))?;
    yardstick.allow(&["enabled", "runs", "within", "to_age"])?;
    let mut valuation = Valuation {
        start_year: design.start_year,
        seed: design.seed,
        households,
        fee: design.fee,
        sharing: design.sharing,
        mean_annuity_rate: design.mean_annuity_rate(),
        first_annuity_rate: design.first_annuity_rate(),
        mens_table: strategies
            .iter()
            .any(Strategy::has_rate_band)
            .then(|| design.bases.members().pricing[Sex::Male as usize].clone()),
        retirees,
        strategies,
        preferences: Preferences {
            risk_aversion: scorecard.get("risk_aversion").number_or(2.0, 0.0..=20.0)?,
            discount_rate: scorecard
                .get("discount_rate")
                .number_or(design.riskless_rate(), RATE)?,
            shortfall_share: scorecard.get("shortfall_share").number_or(0.75, SHARE)?,
            outside_income: scorecard.get("outside_income").income_or(0.0)?,
            bequest_weight: scorecard.get("bequest_weight").number_or(0.0, 0.0..=100.0)?,
            riskless_rate: scorecard.get("riskless_rate").optional(|key| key.number(RATE))?,
        },
        yardstick: Yardstick {
            runs: covered_runs(&yardstick, 1_024, runs)?,
            within: yardstick.get("within").number_or(0.1, SHARE)?,
            to_age: yardstick.get("to_age").whole_or(95, AGES)?,
        },
        // They depend on the pool's size, which a search varies.
        priced_scales: Vec::new(),
    };
    if valuation.yardstick.runs > 0 && !design.sharing.is_linear() {
        valuation.yardstick.runs = 0;
        root.context.note(msg!("run-no-yardstick", rule = design.sharing.name));
    }
    if valuation.households.state_pension.is_some() && valuation.preferences.outside_income > 0.0 {
        root.context.note(msg!("scenario-outside-income-and-state-pension"));
    }
    Ok((valuation, lives.into_iter().collect()))
}
