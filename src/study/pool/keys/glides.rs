//! The `market.glides` keys.

use crate::error::Result;
use crate::limits;
use crate::market::Glide;
use crate::messages::msg;
use crate::scenario::Key;
use crate::scenario::market::MOST_FUNDS;

/// `funds` are the market's, and `means` their mean returns.
fn glide(key: &Key, funds: &[String], means: &[f64]) -> Result<Glide> {
    let mut mixes: Vec<(u32, Vec<f64>)> = Vec::new();
    for (age, mix) in key.named(limits::AGE as usize)? {
        let is_new = |age: &u32| *age <= limits::AGE && mixes.iter().all(|known| known.0 != *age);
        match age.parse().ok().filter(is_new) {
            Some(age) => mixes.push((age, mix.shares(funds)?)),
            None => return mix.fault(msg!("scenario-glide-age", most = limits::AGE)),
        }
    }
    mixes.sort_by_key(|mix| mix.0);
    Ok(Glide::new(&mixes, means))
}

/// The glides, and the names of the market's `funds` followed by theirs.
pub fn read(key: &Key, funds: &[String], means: &[f64]) -> Result<(Vec<Glide>, Vec<String>)> {
    let mut glides = Vec::new();
    let mut names = funds.to_vec();
    for (name, key) in key.entries()? {
        if names.len() == MOST_FUNDS || names.iter().any(|fund| fund == name) {
            return key.fault(msg!("scenario-mix-name", most = MOST_FUNDS));
        }
        glides.push(glide(&key, funds, means)?);
        names.push(name.into());
    }
    Ok((glides, names))
}
