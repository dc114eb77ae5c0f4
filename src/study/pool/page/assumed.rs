//! The return that a verdict assumes, which any sentence that ranks must name.

use crate::messages::say;
use crate::report::Source;
use crate::report::caveats::stresses::unforeseen_returns;
use crate::table::Table;

/// "a mean return of 3.72% in fund D", for the retiree of these rows of the scorecard. `None` for a
/// result that was stored without it.
pub fn of_retiree(source: &Source, scores: &Table) -> Option<String> {
    let mean = Some(scores.optional("mean_return")).filter(|mean| !mean.is_nan())?;
    let fund = scores.text("fund");
    let (lang, market) = (source.lang, &source.scenario["market"]);
    let is_glide = market["glides"][&fund].is_object();
    let mean = lang.percent(mean, 2);
    if market["bootstrap"] == "none" {
        return Some(say!(
            lang,
            "assumed-replay",
            fund,
            year = source.setting("/start_year"),
            mean
        ));
    }
    let priced = say!(lang, "assumed-return", mean, fund, is_glide);
    let is_mixed = market["funds"][&fund].is_null();
    let true_mean = market["funds"][&fund]["true_mean"].as_f64().map(|own| lang.percent(own, 2));
    Some(match true_mean.filter(|earned| *earned != mean) {
        Some(earned) => say!(lang, "assumed-true-return", earned, fund, mean),
        None if is_mixed && !unforeseen_returns(source.scenario, lang).is_empty() => {
            say!(lang, "assumed-in-pricing", priced)
        }
        None => priced,
    })
}

/// A sentence on the returns behind a population's figures.
pub fn of_population(source: &Source) -> String {
    let lang = source.lang;
    let market = &source.scenario["market"];
    let funds = market["funds"].as_object().into_iter().flatten();
    let stated = funds.map(|(fund, terms)| {
        let mean = lang.percent(terms["true_mean"].as_f64().or(terms["mean"].as_f64())?, 2);
        Some(say!(lang, "assumed-of-fund", mean, fund))
    });
    let means = stated.collect::<Option<Vec<String>>>().filter(|means| !means.is_empty());
    let rate = market["annuity_rate"]["mean"].as_f64();
    let against = rate.map(|rate| say!(lang, "assumed-against", rate = lang.percent(rate, 2)));
    match means {
        Some(means) => {
            say!(lang, "assumed-means", means = means.join(lang.label("list-separator")), against)
        }
        None => say!(lang, "assumed-model", against),
    }
}
