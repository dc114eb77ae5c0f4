//! The return that a verdict assumes, which any sentence that ranks must name.

use crate::messages::say;
use crate::report::Source;
use crate::table::Table;

/// "a mean return of 3.72% in fund D", for the retiree of these rows of the scorecard. `None` for a
/// result that was stored without it.
pub fn of_retiree(source: &Source, scores: &Table) -> Option<String> {
    let mean = Some(scores.optional("mean_return")).filter(|mean| !mean.is_nan())?;
    let fund = scores.text("fund");
    let is_glide = source.scenario["market"]["glides"][&fund].is_object();
    let mean = source.lang.percent(mean, 2);
    Some(say!(source.lang, "assumed-return", mean, fund, is_glide))
}

/// A sentence on the returns behind a population's figures.
pub fn of_population(source: &Source) -> String {
    let lang = source.lang;
    let market = &source.scenario["market"];
    let funds = market["funds"].as_object().into_iter().flatten();
    let stated = funds.map(|(fund, terms)| {
        let mean = lang.percent(terms["mean"].as_f64()?, 2);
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
