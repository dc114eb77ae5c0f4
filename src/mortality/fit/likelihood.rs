//! One cell's likelihood: Poisson under the log link, and binomial under the logit.

use libm::{exp, lgamma, log, log1p};

use super::Count;
use crate::mortality::fitted::Link;

/// The part of the log-likelihood that the predictor moves.
pub fn kernel(link: Link, count: Count, predictor: f64) -> f64 {
    let cumulant = match link {
        Link::Log => exp(predictor),
        Link::Logit => log1p(exp(predictor)),
    };
    count.deaths * predictor - count.exposure * cumulant
}

pub fn log_likelihood(link: Link, count: Count, predictor: f64) -> f64 {
    let Count { deaths, exposure } = count;
    let log_factorial = |n: f64| lgamma(n + 1.0);
    let constant = match link {
        Link::Log => deaths * log(exposure) - log_factorial(deaths),
        Link::Logit => {
            // StMoMo rounds the counts here as R does, halves to even.
            let [lives, dead] = [exposure, deaths].map(f64::round_ties_even);
            log_factorial(lives) - log_factorial(dead) - log_factorial(lives - dead)
        }
    };
    kernel(link, count, predictor) + constant
}

/// Twice the log-likelihood that is lost against a perfect fit.
pub fn deviance(link: Link, Count { deaths, exposure }: Count, predictor: f64) -> f64 {
    let fitted = exposure * link.rate(predictor);
    let term = |seen: f64, fitted: f64| if seen > 0.0 { seen * log(seen / fitted) } else { 0.0 };
    2.0 * match link {
        Link::Log => term(deaths, fitted) - (deaths - fitted),
        Link::Logit => term(deaths, fitted) + term(exposure - deaths, exposure - fitted),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_likelihoods_are_the_poisson_and_binomial_probabilities() {
        let count = Count { deaths: 2.0, exposure: 4.0 };
        let chance = |link: Link| exp(log_likelihood(link, count, link.predictor(0.25)));
        assert!((chance(Link::Log) - exp(-1.0) / 2.0).abs() < 1e-15);
        assert!((chance(Link::Logit) - 6.0 * 9.0 / 256.0).abs() < 1e-15);
    }

    #[test]
    fn a_cell_without_deaths_has_twice_its_fitted_deaths_as_deviance() {
        let count = Count { deaths: 0.0, exposure: 6.0 };
        assert!((deviance(Link::Log, count, log(0.5)) - 6.0).abs() < 1e-14);
    }
}
