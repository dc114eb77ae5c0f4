//! Checks on a pool's balances: that they are in one unit of money, and that none dominates.

use super::key::Key;
use crate::error::Result;
use crate::language::Language::{self, English, Spanish};
use crate::language::Note;
use crate::pool::concentration::{Concentration, nominal_gain};
use crate::pool::{Design, Group};
use crate::retiree::{Panel, Retiree, Strategy};
use crate::stats::percentiles;

/// Typical balances this many times apart earn a warning, and a refusal.
const UNUSUAL_RATIO: f64 = 20.0;
const REFUSED_RATIO: f64 = 1_000.0;
/// A nominal gain above this share of the pool's expected forfeitures earns a warning.
const CONCENTRATED: f64 = 0.05;

/// A balance, and the key that gives it.
#[derive(Clone)]
struct Typical {
    key: String,
    amount: f64,
}

fn median(key: &str, mut balances: Vec<f64>) -> Option<Typical> {
    // Empty accounts say nothing of the unit.
    balances.retain(|&balance| balance > 0.0);
    let [amount] = percentiles(&balances, [0.5]);
    (!balances.is_empty()).then(|| Typical { key: key.into(), amount })
}

/// The roster's and the drawn entrants'.
fn of_members(pool: &Key, design: &Design) -> Vec<Typical> {
    let listed = design.roster.members.iter().map(|member| member.premium).collect();
    let drawn = if design.draws_members() { design.entrant_premiums() } else { Vec::new() };
    let has_own = |group: &Group| pool.get("groups").get(&group.name).get("balance").is_set();
    let key =
        if design.groups.iter().any(has_own) { "pool.groups" } else { "pool.entrants.balance" };
    [median("pool.roster", listed), median(key, drawn)].into_iter().flatten().collect()
}

/// The smallest and the largest retiree's, or the one if they are the same.
fn of_retirees(panel: &Panel) -> Vec<Typical> {
    let typical = |retiree: &Retiree| Typical {
        key: format!("retirees.{}.balance", retiree.number),
        amount: retiree.balance,
    };
    let mut all: Vec<Typical> = panel.retirees.iter().map(typical).collect();
    all.sort_by(|a, b| a.amount.total_cmp(&b.amount));
    all.dedup_by_key(|typical| typical.amount);
    all.first().into_iter().chain(all[1..].last()).cloned().collect()
}

/// The nearest ends of the two groups' ranges that are furthest apart, if any two do not overlap.
fn of_groups(design: &Design) -> Vec<Typical> {
    let ends = |share: f32| {
        design.groups.iter().filter(|group| group.share > 0.0).map(move |group| Typical {
            key: format!("pool.groups.{}.balance", group.name),
            amount: group.premium.quantile(share),
        })
    };
    let poorest = ends(1.0).min_by(|a, b| a.amount.total_cmp(&b.amount));
    let richest = ends(0.0).max_by(|a, b| a.amount.total_cmp(&b.amount));
    match (poorest, richest) {
        (Some(low), Some(high)) if design.draws_members() && low.amount < high.amount => {
            vec![low, high]
        }
        _ => Vec::new(),
    }
}

/// The greatest ratio between one of `these` and one of `those`.
fn widest_ratio(these: &[Typical], those: &[Typical]) -> f64 {
    let ratios = these.iter().flat_map(|a| those.iter().map(|b| a.amount / b.amount));
    ratios.map(|ratio| ratio.max(1.0 / ratio)).fold(1.0, f64::max)
}

fn amounts(lang: Language, balances: &[Typical]) -> String {
    let said = |Typical { key, amount }: &Typical| {
        let amount = if *amount < 100.0 { lang.exact(*amount) } else { lang.number(*amount, 0) };
        format!("`{key}` {amount}")
    };
    balances.iter().map(said).collect::<Vec<_>>().join("; ")
}

fn check_units(pool: &Key, design: &Design, panel: &Panel) -> Result<()> {
    let insist = pool.get("allow_mixed_scales");
    let allowed = insist.flag_or(false)?;
    let members = of_members(pool, design);
    let everyone = [members.clone(), of_retirees(panel)].concat();
    let groups = of_groups(design);
    // Retirees are never in a pool together, so they are compared with the members alone.
    let checks =
        [(widest_ratio(&groups, &groups), groups), (widest_ratio(&members, &everyone), everyone)];
    for (ratio, balances) in checks {
        let [english, spanish] =
            [English, Spanish].map(|lang| (lang.number(ratio, 0), amounts(lang, &balances)));
        if ratio > REFUSED_RATIO && !allowed {
            return pool.fault(format!(
                "has money on different scales: typical balances differ by {} times ({}). Give them \
                 all in one unit, or set `{} = true` if this is meant",
                english.0, english.1, insist.name()
            ));
        }
        if ratio > UNUSUAL_RATIO {
            pool.context.note(Note::new(
                format!("Typical balances differ by {} times ({}). Check that they are in one unit of money.", english.0, english.1),
                format!("Los saldos típicos difieren {} veces ({}). Revise que estén en la misma moneda.", spanish.0, spanish.1),
            ));
        }
    }
    Ok(())
}

/// `who` is in English and Spanish.
fn concentration_warning(
    who: [&str; 2],
    gain: f64,
    pool: Concentration,
    members: usize,
) -> Option<Note> {
    let share = Some(pool.share_of_forfeitures(gain))
        .filter(|&share| share > CONCENTRATED && share.is_finite())?;
    let figures = |lang: Language| {
        let size = pool.effective_size();
        (
            lang.percent(share, 0),
            lang.number(size, usize::from(size < 10.0)),
            lang.number(members as f64, 0),
        )
    };
    let [english, spanish] = who;
    let (share, size, members) = figures(English);
    let english = format!(
        "{english} nominal gain can be {share} of what the pool expects to forfeit in its first year. \
         That is large (Forsyth, condition 3.1): credits are volatile, and sharing among survivors is \
         biased against that person. The pool's effective size is {size}, of {members}. Enlarge the \
         pool, or cap the balance that one person may put in it."
    );
    let (share, size, members) = figures(Spanish);
    let spanish = format!(
        "La ganancia nominal {spanish} puede ser el {share} de los saldos que se espera repartir el \
         primer año. Es mucho (Forsyth, condición 3.1): los créditos son volátiles y el reparto entre \
         sobrevivientes perjudica a esa persona. El tamaño efectivo del grupo es {size}, de {members}. \
         Amplíe el grupo o limite el saldo que una persona puede aportar."
    );
    Some(Note::new(english, spanish))
}

fn warn_of_concentration(root: &Key, design: &Design, panel: &Panel) {
    let pool = Concentration::of(design);
    let of_members = concentration_warning(
        ["One member's", "de un afiliado"],
        pool.largest_gain,
        pool,
        design.size,
    );
    let pooled =
        panel.retirees.iter().filter(|_| panel.strategies.iter().any(Strategy::has_tontine));
    let gains =
        pooled.map(|retiree| (retiree, nominal_gain(retiree.balance, retiree.pricing_rates[0])));
    let of_retirees = gains.rev().max_by(|a, b| a.1.total_cmp(&b.1)).and_then(|(retiree, gain)| {
        let key = format!("`retirees.{}.balance`", retiree.number);
        let who =
            [&format!("With {key}, a retiree's")[..], &format!("de un pensionado, con {key},")];
        concentration_warning(who, gain, pool.with(retiree.balance), design.size + 1)
    });
    of_members.into_iter().chain(of_retirees).for_each(|note| root.context.note(note));
}

pub fn check(root: &Key, design: &Design, panel: &Panel) -> Result<()> {
    warn_of_concentration(root, design, panel);
    check_units(&root.get("pool"), design, panel)
}
