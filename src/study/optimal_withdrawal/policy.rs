//! A solved policy, and its stored form.

use crate::error::{Failure, Result, refuse};
use crate::messages::msg;
use crate::table::{Column, Table};

const FORMAT_VERSION: i32 = 1;

#[derive(Clone, Debug)]
pub struct Policy {
    pub kappa: f64,
    pub w_star: f64,
    /// The solver's own value of the objective.
    pub value: f64,
    /// Evenly spaced in the logarithm.
    wealth: Vec<f64>,
    nodes_per_log: f64,
    /// By year and node: the withdrawal from that wealth, and the stock share once that is left.
    years: Vec<[Vec<f64>; 2]>,
}

/// ln x to about 1e-5, which is a thousandth of a node.
fn rough_log(x: f64) -> f64 {
    let bits = x.to_bits();
    let mantissa_bits = (1 << 52) - 1;
    let mantissa = f64::from_bits(bits & mantissa_bits | 1.0_f64.to_bits());
    let z = (mantissa - 1.0) / (mantissa + 1.0);
    let series = 1.0 + z * z * (1.0 / 3.0 + z * z * (1.0 / 5.0 + z * z / 7.0));
    f64::from((bits >> 52) as i32 - 1023) * std::f64::consts::LN_2 + 2.0 * z * series
}

impl Policy {
    pub(super) fn new(
        kappa: f64,
        w_star: f64,
        value: f64,
        wealth: Vec<f64>,
        years: Vec<[Vec<f64>; 2]>,
    ) -> Self {
        let nodes_per_log =
            (wealth.len() - 1) as f64 / libm::log(wealth[wealth.len() - 1] / wealth[0]);
        Self { kappa, w_star, value, wealth, nodes_per_log, years }
    }

    pub fn years(&self) -> usize {
        self.years.len()
    }

    /// Replaces each wealth by its control: linear between nodes, and level beyond them.
    fn look_up(&self, controls: &[f64], wealths: &mut [f64]) {
        let least = self.wealth[0];
        let nodes_per_log = self.nodes_per_log;
        let last = (controls.len() - 1) as f64;
        // Places come first, in a loop without indexing, so that the compiler can vectorise it.
        for wealth in wealths.iter_mut() {
            *wealth = (rough_log((*wealth / least).max(1.0)) * nodes_per_log).min(last);
        }
        for place in wealths {
            let below = (*place as i32).min(controls.len() as i32 - 2);
            let low = controls[below as usize];
            let high = controls[below as usize + 1];
            *place = low + (*place - f64::from(below)) * (high - low);
        }
    }

    /// Replaces each wealth by the withdrawal from it in year `t`.
    pub(super) fn withdrawals(&self, t: usize, wealths: &mut [f64]) {
        self.look_up(&self.years[t][0], wealths);
    }

    /// Replaces each wealth, after its withdrawal, by its stock share in year `t`.
    pub(super) fn stock_shares(&self, t: usize, wealths: &mut [f64]) {
        self.look_up(&self.years[t][1], wealths);
    }

    /// One row for each year and node. `point` is the policy's place on the frontier, from 1.
    pub fn to_table(&self, point: usize) -> Table {
        let nodes = self.wealth.len();
        let rows = self.wealth.len() * self.years();
        let control = |which: usize| {
            Column::Number(self.years.iter().flat_map(|year| year[which].iter().copied()).collect())
        };
        Table::from_columns([
            ("point", Column::Int(vec![point as i32; rows])),
            ("kappa", Column::Number(vec![self.kappa; rows])),
            ("year", Column::Int((0..rows).map(|row| (row / nodes) as i32).collect())),
            ("wealth", Column::Number(self.wealth.repeat(self.years()))),
            ("withdrawal", control(0)),
            ("stock_share", control(1)),
            ("w_star", Column::Number(vec![self.w_star; rows])),
            ("solver_value", Column::Number(vec![self.value; rows])),
            ("format_version", Column::Int(vec![FORMAT_VERSION; rows])),
        ])
    }

    fn from_rows(rows: &Table) -> Option<Self> {
        let [year, wealth, withdrawal, share] =
            ["year", "wealth", "withdrawal", "stock_share"].map(|name| rows.numbers(name));
        let nodes = Some(year.iter().take_while(|&&year| year == 0.0).count())
            .filter(|&nodes| nodes >= 2)?;
        let step = wealth.get(1)? / wealth[0];
        let sound = |row: usize| {
            let even = row.is_multiple_of(nodes)
                || (wealth[row] / wealth[row - 1] / step - 1.0).abs() < 1e-9;
            even && year[row] == (row / nodes) as f64
                && wealth[row] == wealth[row % nodes]
                && withdrawal[row] >= 0.0
                && (0.0..=1.0).contains(&share[row])
        };
        let whole = year.len().is_multiple_of(nodes);
        (whole && wealth[0] > 0.0 && step > 1.0 && (0..year.len()).all(sound)).then(|| {
            let years = withdrawal
                .chunks(nodes)
                .zip(share.chunks(nodes))
                .map(|(a, b)| [a.to_vec(), b.to_vec()])
                .collect();
            Self::new(
                rows.number("kappa"),
                rows.number("w_star"),
                rows.number("solver_value"),
                wealth[..nodes].to_vec(),
                years,
            )
        })
    }

    /// The policies in a stored `policies` table.
    pub fn from_table(table: &Table) -> Result<Vec<Self>> {
        let not_policies = |error: Failure| error.within(msg!("policy-not-a-table"));
        let version = table
            .check_columns(&["format_version"])
            .map_err(not_policies)?
            .number("format_version");
        if version.is_finite() && version != f64::from(FORMAT_VERSION) {
            return refuse(msg!("policy-other-version", version, known = FORMAT_VERSION));
        }
        let columns = [
            "point",
            "kappa",
            "w_star",
            "solver_value",
            "year",
            "wealth",
            "withdrawal",
            "stock_share",
        ];
        table.check_columns(&columns).map_err(not_policies)?;
        let policies: Option<Vec<Self>> =
            table.groups("point").iter().map(|point| Self::from_rows(&point.1)).collect();
        match policies.filter(|policies| version.is_finite() && !policies.is_empty()) {
            Some(policies) => Ok(policies),
            None => refuse(msg!("policy-not-whole")),
        }
    }
}
