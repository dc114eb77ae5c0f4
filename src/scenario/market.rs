//! The `[market]` keys.

use nalgebra::DMatrix;

use super::annuity_rate;
use super::history::history;
use super::{CALENDAR, Frame, Key, SHARE};
use crate::error::Result;
use crate::market::{
    Asset, Blocks, Bootstrap, History, Jumps, LEAST_GROWTH, Market, MeanError, Model, Parametric,
    ReplayedHistory, Stress, automatic_block_length,
};
use crate::messages::{debug, msg};

pub const MOST_FUNDS: usize = 250;
const ANNUITY_RATE: &str = "annuity_rate";

fn lognormal(key: &Key) -> Result<Asset> {
    key.allow(&["mean", "true_mean", "sd", "log_mean", "log_sd"])?;
    if key.get("true_mean").is_set() && !is_of_a_pool(key) {
        return key.get("true_mean").fault(msg!("scenario-true-mean-needs-a-pool"));
    }
    if !key.get("log_mean").is_set() && !key.get("log_sd").is_set() {
        let read = |key: &Key| key.number(-0.25..=1.0);
        let mean = read(&key.get("mean"))?;
        let true_mean = key.get("true_mean").optional(read)?.unwrap_or(mean);
        return Ok(Asset { mean, ..Asset::from_moments(true_mean, key.get("sd").number(SHARE)?) });
    }
    if ["mean", "true_mean", "sd"].iter().any(|name| key.get(name).is_set()) {
        return key.fault(msg!("scenario-mixed-moments"));
    }
    Ok(Asset::from_log_moments(
        key.get("log_mean").number(-0.25..=0.5)?,
        key.get("log_sd").number(SHARE)?,
    ))
}

fn jump_diffusion(key: &Key) -> Result<Asset> {
    key.allow(&["mu", "sigma", "lambda", "up_probability", "eta_up", "eta_down"])?;
    let jumps = Jumps {
        per_year: key.get("lambda").number(0.0..=10.0)?,
        up_probability: key.get("up_probability").number(SHARE)?,
        eta_up: key.get("eta_up").number(2.0..=1e6)?,
        eta_down: key.get("eta_down").number(1.0..=1e6)?,
    };
    Ok(Asset::jump_diffusion(
        key.get("mu").number(-0.25..=0.5)?,
        key.get("sigma").number(SHARE)?,
        jumps,
    ))
}

fn parametric(
    key: &Key,
    others: &[&str],
    asset: fn(&Key) -> Result<Asset>,
) -> Result<(Vec<String>, Model)> {
    key.allow(&[&["model", "funds", "correlations"], others].concat())?;
    let funds = key.get("funds").named(MOST_FUNDS)?;
    if let Some((_, fund)) = funds.iter().find(|fund| fund.0 == ANNUITY_RATE) {
        return fund.fault(msg!("scenario-fund-name-taken"));
    }
    let assets = funds.iter().map(|fund| asset(&fund.1)).collect::<Result<_>>()?;
    let mut names: Vec<String> =
        funds.iter().map(|fund| fund.0.into()).chain([ANNUITY_RATE.into()]).collect();
    let mut matrix = DMatrix::identity(names.len(), names.len());
    let mut given = DMatrix::from_fn(names.len(), names.len(), |i, j| i == j);
    for (name, row) in key.get("correlations").entries()? {
        let i = row.place_of(name, &names)?;
        for (name, cell) in row.entries()? {
            let j = cell.place_of(name, &names)?;
            let value = cell.number(-1.0..=1.0)?;
            if given[(i, j)] && matrix[(i, j)] != value {
                return cell.fault(msg!(
                    "scenario-correlation-twice",
                    value,
                    earlier = matrix[(i, j)]
                ));
            }
            matrix[(i, j)] = value;
            matrix[(j, i)] = value;
            given[(i, j)] = true;
            given[(j, i)] = true;
        }
    }
    names.pop();
    match Parametric::new(assets, matrix) {
        Ok(model) => Ok((names, Model::Parametric(model))),
        Err(smallest) => {
            key.get("correlations").fault(msg!("scenario-impossible-correlations", smallest))
        }
    }
}

/// Whether a pool is being read, which alone takes some keys.
fn is_of_a_pool(key: &Key) -> bool {
    key.context.gathered.borrow().resolved["study"] == "pool"
}

/// A `history` from the study's first year on, priced at its `means` or at those of the years before.
fn replay(key: &Key, history: &History, frame: Option<Frame>) -> Result<Model> {
    let Some(Frame { start_year, .. }) = frame.filter(|_| is_of_a_pool(key)) else {
        return key.get("bootstrap").fault(msg!("scenario-replay-needs-a-pool"));
    };
    let mut replayed = ReplayedHistory::new(history, start_year);
    if replayed.years() == 0 {
        let first = history.first_month;
        let [first, last] = [first, first.plus(history.months() - 1)].map(|own| own.to_string());
        return key.get("bootstrap").fault(msg!(
            "scenario-replay-outside",
            start_year,
            first,
            last
        ));
    }
    let stated = key.get("means");
    stated.allow(&Vec::from_iter(history.names.iter().map(String::as_str)))?;
    for (name, mean) in history.names.iter().zip(&mut replayed.means) {
        let key = stated.get(name);
        *mean = match key.optional(|key| key.number(-0.25..=1.0))? {
            Some(stated) => stated,
            None if mean.is_nan() => {
                return key.fault(msg!("scenario-replay-needs-mean", start_year));
            }
            None => key.assume(*mean),
        };
    }
    Ok(Model::Replay(replayed))
}

#[derive(Clone, Copy, PartialEq)]
enum Resampling {
    Stationary,
    Fixed,
    None,
}

fn bootstrap(key: &Key, others: &[&str], frame: Option<Frame>) -> Result<(Vec<String>, Model)> {
    let history = history(key, &[&["bootstrap", "block_months", "means"], others].concat())?;
    let rate = key.get(ANNUITY_RATE);
    if rate.is_set() && !rate.is_written_with(&key.get("model")) {
        // Earlier releases dropped a base's rate here. As a default, it lets their saved work resume.
        key.context.mark_default(&rate.path);
    }
    let resampling = key.get("bootstrap").choice_or_first(&[
        ("stationary", Resampling::Stationary),
        ("fixed", Resampling::Fixed),
        ("none", Resampling::None),
    ])?;
    if resampling == Resampling::None {
        return Ok((history.names.clone(), replay(key, &history, frame)?));
    }
    if let Some(means) = key.get("means").given() {
        return means.fault(msg!("scenario-means-need-replay"));
    }
    let length = key.get("block_months");
    let months = history.months();
    let blocks = if resampling == Resampling::Fixed {
        Blocks::Fixed(length.whole(1..=months as i64)?)
    } else if length.is_set() && !length.is_text() {
        Blocks::Stationary(length.number(1.0..=months as f64)?)
    } else {
        length.choice_or_first(&[("auto", ())])?;
        // The series are drawn together, so they share the mean of their own best lengths.
        let each = (0..history.names.len())
            .map(|series| automatic_block_length(&history.real_growth(series)));
        Blocks::Stationary(length.assume(each.sum::<f64>() / history.names.len() as f64))
    };
    Ok((history.names.clone(), Model::Bootstrap(Bootstrap::new(&history, blocks))))
}

/// From `estimated_from_years`.
fn mean_error(key: &Key, model: &Model) -> Result<Option<MeanError>> {
    if key.is_on() {
        let error = model.mean_error(key.number(1.0..=1e6)?);
        if error.is_none() {
            // The report must not say that a replay's returns have an error.
            key.assume(false);
        }
        return Ok(error);
    }
    // `false` is the default, so work that was stored without the key joins work that has it.
    key.optional(|key| key.flag_or(false)).map(|_| None)
}

/// A market for any dates. `more` are keys that the caller reads.
pub fn read(key: &Key, more: &[&str]) -> Result<Market> {
    read_in(key, None, more)
}

fn read_in(key: &Key, frame: Option<Frame>, more: &[&str]) -> Result<Market> {
    type Reader = fn(&Key, &[&str], Option<Frame>) -> Result<(Vec<String>, Model)>;
    let readers: [(&str, Reader); 3] = [
        ("lognormal", |key, others, _| parametric(key, others, lognormal)),
        ("jump-diffusion", |key, others, _| parametric(key, others, jump_diffusion)),
        ("history", bootstrap),
    ];
    let others = [&["mixes", "estimated_from_years", ANNUITY_RATE], more].concat();
    let (mut funds, model) = key.get("model").choice_or_first(&readers)?(key, &others, frame)?;
    let own = funds.len();
    let mut mixes = Vec::new();
    for (name, mix) in key.get("mixes").entries()? {
        if funds.len() == MOST_FUNDS || funds.iter().any(|fund| fund == name) {
            return mix.fault(msg!("scenario-mix-name", most = MOST_FUNDS));
        }
        mixes.push(mix.shares(&funds[..own])?);
        funds.push(name.into());
    }
    let annuity_rate = key.get(ANNUITY_RATE).optional(|key| annuity_rate::read(key, frame))?;
    let mean_error = mean_error(&key.get("estimated_from_years"), &model)?;
    Ok(Market {
        funds,
        components: model.components(mean_error.as_ref()),
        mean_error,
        model,
        mixes,
        annuity_rate,
        stresses: Vec::new(),
    })
}

/// One item of `stresses`, for each of the model's own `funds` that it touches.
fn stress(key: &Key, funds: &[String], frame: Frame) -> Result<Vec<Stress>> {
    key.allow(&["year", "to_year", "return"])?;
    let from: i32 = key.get("year").whole(CALENDAR)?;
    let to = key.get("to_year").optional(|key| key.whole(from.into()..=9999))?.unwrap_or(from);
    let [first, last] = [frame.start_year, frame.start_year + frame.years as i32 - 1];
    if to < first || from > last {
        key.context.note(msg!("scenario-market-stress-outside-study", year = from, first, last));
    }
    let in_fund = |fund: usize, key: &Key| {
        let growth = 1.0 + key.number(LEAST_GROWTH - 1.0..=1.0)?;
        Ok(Stress { years: from - first..=to - first, fund, growth })
    };
    let returns = key.get("return");
    if !returns.is_table() {
        return (0..funds.len()).map(|fund| in_fund(fund, &returns)).collect();
    }
    let by_name = returns.named(MOST_FUNDS)?.into_iter();
    by_name.map(|(name, key)| in_fund(key.place_of(name, funds)?, &key)).collect()
}

/// The market of a study with this `frame`, which may have dated stresses.
pub fn dated(key: &Key, frame: Frame, more: &[&str]) -> Result<Market> {
    let mut market = read_in(key, Some(frame), &[&["stresses"], more].concat())?;
    for item in key.get("stresses").items() {
        market.stresses.extend(stress(&item, market.own_funds(), frame)?);
    }
    Ok(market)
}

/// The years of a study in this `frame`. A replay ends with its history, unless the user asked for more.
pub fn years_of_study(root: &Key, market: &Market, frame: Frame) -> Result<usize> {
    let Model::Replay(replayed) = &market.model else { return Ok(frame.years) };
    let (key, years) = (root.get("years"), replayed.years().min(frame.years));
    let last = frame.start_year + years as i32 - 1;
    if years < frame.years && key.is_users() {
        return key.fault(msg!("scenario-replay-too-long", last, years));
    }
    let rate = market.annuity_rate.as_ref();
    if let Some(t) = rate.and_then(|rate| (0..years).find(|&t| rate.known_in(t).is_none())) {
        root.context.note(msg!("scenario-replay-rate-unknown", year = frame.start_year + t as i32));
    }
    Ok(key.assume(years))
}

/// The places of the two funds that `[portfolio]` names: by default `stocks`, and `bonds` or else
/// `bills`. A market of one fund has it as both.
pub fn portfolio(root: &Key, funds: &[String]) -> Result<[usize; 2]> {
    let key = root.get("portfolio");
    key.allow(&["stocks", "bonds"])?;
    let is_history = ["file", "files"].iter().any(|name| root.get("market").get(name).is_set());
    if let [only] = funds
        && is_history
        && !key.is_set()
    {
        key.context.note(msg!("scenario-one-fund-for-both", only = debug(&only)));
    }
    let place = |key: Key, usual: &[&str]| {
        let found = usual.iter().find_map(|name| funds.iter().position(|fund| fund == name));
        match found.or((funds.len() == 1).then_some(0)) {
            Some(place) if !key.is_set() => {
                key.assume(funds[place].as_str());
                Ok(place)
            }
            _ => key.one_of(funds),
        }
    };
    Ok([place(key.get("stocks"), &["stocks"])?, place(key.get("bonds"), &["bonds", "bills"])?])
}
