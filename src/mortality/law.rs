//! The laws of Gompertz and Makeham.

use libm::{exp, expm1, log, log1p};

use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::stats::line;

/// The force of mortality `accident + exp((age − modal) / dispersion) / dispersion`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Law {
    pub accident: f64,
    pub modal: f64,
    pub dispersion: f64,
}

impl Law {
    /// From Makeham's own form, `a + b · c^age`.
    pub fn makeham(a: f64, b: f64, c: f64) -> Self {
        let dispersion = 1.0 / log(c);
        Self { accident: a, modal: -dispersion * log(b * dispersion), dispersion }
    }

    pub fn survival(&self, age: f64, years: f64) -> f64 {
        let ageing = exp((age - self.modal) / self.dispersion) * expm1(years / self.dispersion);
        exp(-self.accident * years - ageing)
    }

    /// Fits Gompertz to (age, q) by least squares on ln(−ln(1 − q)).
    ///
    /// That quantity is the log of the force summed over a year of age, not of the force at its
    /// start. Treating it as the latter would put the modal age half a year too low.
    pub fn fit(rates: &[(u32, f64)]) -> Result<Self> {
        if rates.len() < 2 || rates.iter().any(|&(_, q)| q <= 0.0 || q >= 1.0) {
            return refuse(msg!("mortality-fit-too-few-ages"));
        }
        let ages: Vec<f64> = rates.iter().map(|&(age, _)| age.into()).collect();
        let forces: Vec<f64> = rates.iter().map(|&(_, q)| log(-log1p(-q))).collect();
        let (intercept, slope) = line(&ages, &forces);
        if slope < 1e-3 {
            return refuse(msg!("mortality-fit-does-not-rise"));
        }
        let modal = (log(expm1(slope)) - intercept) / slope;
        Ok(Self { accident: 0.0, modal, dispersion: 1.0 / slope })
    }
}
