//! Fitting Lee-Carter or Cairns-Blake-Dowd to deaths and exposures, by maximum likelihood.
//!
//! The conventions are those of StMoMo (Villegas, Kaishev and Millossovich 2018), so that the two
//! give the same figures.

mod cbd;
mod cells;
mod lee_carter;
mod likelihood;
mod regression;

pub use cells::{Cells, Count, LeftOut, Observations};

use super::fitted::{Family, FittedModel};
use crate::error::{Result, refuse};
use crate::messages::msg;

/// A fit has converged once no step moves any cell's predictor by more than this.
const TOLERANCE: f64 = 1e-10;

/// A model, and how well it fits.
pub struct Fit {
    pub model: FittedModel,
    pub cells: Cells,
    pub parameters: usize,
    pub deviance: f64,
    pub log_likelihood: f64,
}

/// One cell of the data beside the model.
pub struct Residual {
    pub age: u32,
    pub year: i32,
    pub count: Count,
    pub fitted_deaths: f64,
    /// The signed root of the cell's deviance. It is about standard normal if the model is right.
    pub residual: f64,
}

impl Fit {
    pub fn new(family: Family, cells: Cells) -> Result<Self> {
        let [ages, years] = [cells.ages(), cells.years.len()];
        let (model, parameters) = match family {
            // Two constraints make Lee-Carter's parameters unique.
            Family::LeeCarter => (lee_carter::fit(&cells)?, 2 * ages + years - 2),
            Family::Cbd => (cbd::fit(&cells), 2 * years),
        };
        let mut deviance = 0.0;
        let mut log_likelihood = 0.0;
        for (age, year, count) in cells.each() {
            let predictor = model.fitted(age, year);
            deviance += likelihood::deviance(cells.link, count, predictor);
            log_likelihood += likelihood::log_likelihood(cells.link, count, predictor);
        }
        if !(log_likelihood.is_finite() && model.is_finite()) {
            return refuse(msg!("fit-no-maximum"));
        }
        Ok(Self { model, cells, parameters, deviance, log_likelihood })
    }

    pub fn aic(&self) -> f64 {
        2.0 * (self.parameters as f64 - self.log_likelihood)
    }

    pub fn bic(&self) -> f64 {
        self.parameters as f64 * libm::log(self.cells.count() as f64) - 2.0 * self.log_likelihood
    }

    pub fn residuals(&self) -> impl Iterator<Item = Residual> {
        let link = self.cells.link;
        self.cells.each().map(move |(age, year, count)| {
            let predictor = self.model.fitted(age, year);
            let fitted_deaths = count.exposure * link.rate(predictor);
            let size = likelihood::deviance(link, count, predictor).max(0.0).sqrt();
            Residual {
                age: self.cells.first_age + age as u32,
                year: self.cells.years[year],
                count,
                fitted_deaths,
                residual: size.copysign(count.deaths - fitted_deaths),
            }
        })
    }
}
