//! The Cholesky factor that turns independent normal draws into correlated ones.

use nalgebra::DMatrix;

use super::weighted;
use crate::sampling::Components;

/// The rows of the lower factor of a positive semi-definite `correlation`. nalgebra's own refuses a
/// correlation of 1, which users may well want.
pub fn lower_factor(correlation: &DMatrix<f64>) -> Vec<Vec<f64>> {
    let mut factor: Vec<Vec<f64>> = Vec::new();
    for i in 0..correlation.nrows() {
        let mut row = Vec::new();
        for (j, above) in factor.iter().enumerate() {
            let left = correlation[(i, j)] - weighted(&row, above);
            row.push(if above[j] > 1e-7 { left / above[j] } else { 0.0 });
        }
        row.push((1.0 - weighted(&row, &row)).max(0.0).sqrt());
        factor.push(row);
    }
    factor
}

/// The principal components of the draws that such a `factor` correlates.
pub fn principal_components(factor: &[Vec<f64>]) -> Components {
    let loading = |i: usize, j: usize| factor[i].get(j).copied().unwrap_or(0.0);
    Components::principal(&DMatrix::from_fn(factor.len(), factor.len(), loading))
}
