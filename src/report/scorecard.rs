//! The findings and the scorecard of a pool study.

use super::page::{Content, Grid, Section};
use super::words::{self, with_error};
use super::{Source, ranking};
use crate::output::Table;

/// Each column with its scale and decimals.
const COLUMNS: [(&str, f64, usize); 6] = [
    ("first_payout", 1.0, 2),
    ("lifetime_income", 1.0, 1),
    ("expected_bequest", 1.0, 1),
    ("moneys_worth", 1.0, 3),
    ("certainty_equivalent", 1.0, 2),
    ("shortfall_probability", 100.0, 1),
];

pub fn figures(source: &Source, row: &Table) -> Vec<String> {
    COLUMNS
        .iter()
        .map(|&(column, scale, decimals)| with_error(source.lang, row, column, scale, decimals))
        .collect()
}

pub fn header(source: &Source) -> [&'static str; 6] {
    source.lang.pick(
        [
            "First payout",
            "Lifetime income",
            "Expected bequest",
            "Money's worth",
            "Certainty-equivalent income",
            "Chance of a shortfall (%)",
        ],
        [
            "Primera pensión",
            "Ingreso de por vida",
            "Herencia esperada",
            "Valor recibido por 1 pagado",
            "Ingreso equivalente cierto",
            "Probabilidad de caída (%)",
        ],
    )
}

/// One retiree's scorecard, narrow enough for a terminal.
pub fn short(source: &Source, rows: &Table) -> Grid {
    let mut grid = Grid::new(
        1,
        &source.lang.pick(
            ["strategy", "first", "lifetime", "bequest", "worth", "certain", "shortfall %"],
            ["estrategia", "primera", "de por vida", "herencia", "valor", "cierto", "caída %"],
        ),
    );
    for row in rows.rows() {
        let figures = COLUMNS.iter().map(|&(column, scale, decimals)| {
            source.lang.number(scale * row.number(column), decimals)
        });
        grid.rows.push([row.text("strategy")].into_iter().chain(figures).collect());
    }
    grid
}

fn findings(source: &Source, rows: &Table, summary: &Table, ranks: &Table) -> Vec<String> {
    let lang = source.lang;
    let mut findings = Vec::new();
    let payouts = summary.filter("retiree", rows.text("retiree")).filter("measure", "payout");
    let late = payouts
        .numbers("age")
        .into_iter()
        .fold(0.0, f64::max)
        .min((rows.number("entry_age") + 20.0).max(90.0));
    // One sentence for each product, from its first strategy.
    let mut products = Vec::new();
    for row in rows.rows() {
        let name = row.text("strategy");
        let product = words::product(source, &name);
        if products.contains(&product) || products.len() == 3 {
            continue;
        }
        products.push(product);
        let (label, then) =
            (words::strategy(source, &name), payouts.filter("strategy", &name).filter("age", late));
        let [first, mean, low, high] = [
            row.number("first_payout"),
            then.number("mean"),
            then.number("p5"),
            then.number("p95"),
        ]
        .map(|x| lang.number(x, 2));
        let mut text = if low == high && low == first {
            lang.pick(
                format!("{label} pays {first} a year per 100 invested, and still does at {late}."),
                format!("{label} paga {first} al año por cada 100 invertidos, y lo mismo a los {late} años."),
            )
        } else {
            lang.pick(
                format!("{label} starts at {first} a year per 100 invested. Those alive at {late} get {mean} on average, and 9 in 10 of them get between {low} and {high}."),
                format!("{label} parte en {first} al año por cada 100 invertidos. Quienes llegan a los {late} años reciben {mean} en promedio, y 9 de cada 10 reciben entre {low} y {high}."),
            )
        };
        match row.number("expected_bequest") {
            left if left >= 0.05 => {
                text += &format!(
                    " {} {}.",
                    lang.pick("Heirs can expect", "La herencia esperada es"),
                    lang.number(left, 1)
                )
            }
            left if left >= 0.0 => {
                text += lang.pick(" It leaves nothing to heirs.", " No deja herencia.")
            }
            _ => {}
        }
        findings.push(text);
    }
    findings.extend(ranking::findings(
        source,
        rows,
        &ranks.filter("retiree", rows.text("retiree")),
    ));
    if rows.number("lifetime_income").is_nan() {
        findings.push(lang.pick(
            "The study ends before this retiree's life does, so there are no lifetime figures. Raise `years` to get them.",
            "El estudio termina antes que la vida de esta persona, por lo que no hay cifras de por vida. Aumente `years`.",
        ).into());
    }
    findings
}

pub fn explanation(source: &Source) -> String {
    let lang = source.lang;
    let (aversion, share) = (
        lang.exact(source.setting("/scorecard/risk_aversion")),
        lang.exact_percent(source.setting("/scorecard/shortfall_share")),
    );
    let outside = match source.setting("/scorecard/outside_income") {
        income if income > 0.0 => {
            let income = lang.exact(income);
            lang.pick(
                format!(", for someone who also has {income} a year in the money of the balances"),
                format!(", para quien además recibe {income} al año en la moneda de los saldos"),
            )
        }
        _ => String::new(),
    };
    let rate = match source.setting("/scorecard/riskless_rate") {
        none if none.is_nan() => lang.pick("its own pricing rate", "su propia tasa").into(),
        rate => lang.exact_percent(rate),
    };
    lang.pick(
        format!("Amounts are real, per 100 invested; ± is the simulation's standard error. Money's worth is the present value of payouts and bequest per 1 invested: an account's at its fund's own returns before fees, and an annuity's at {rate}. Certainty-equivalent income is the sure yearly income worth as much at a risk aversion of {aversion}{outside}. A shortfall is a payout below {share} of the first while the retiree is alive."),
        format!("Montos reales, por cada 100 invertidos; ± es el error estándar de la simulación. El valor recibido es el valor presente de pensiones y herencia: el de una cuenta, a la rentabilidad de su fondo antes de comisiones, y el de una renta vitalicia, a {rate}. El ingreso equivalente cierto es la pensión anual segura que vale lo mismo con aversión al riesgo {aversion}{outside}. Una caída es una pensión bajo el {share} de la inicial, estando la persona viva."),
    )
}

/// The opening sections, with one view for each of `retirees`.
pub fn sections(
    source: &Source,
    retirees: &[Table],
    summary: &Table,
    ranks: &Table,
) -> [Section; 2] {
    let lang = source.lang;
    let grid = |rows: &Table| {
        let mut grid =
            Grid::new(1, &[&[lang.pick("Strategy", "Estrategia")], &header(source)[..]].concat());
        grid.rows.extend(rows.rows().map(|row| {
            [vec![words::strategy(source, &row.text("strategy"))], figures(source, &row)].concat()
        }));
        grid
    };
    let (runs, size) =
        (lang.exact(source.setting("/runs")), lang.exact(source.setting("/pool/size")));
    let about = |rows: &Table| {
        let who = words::retiree(source, rows);
        lang.pick(
            format!(
                "{who}, in a pool that starts with {size} members, over {runs} simulated futures."
            ),
            format!(
                "{who}, en una tontina que parte con {size} afiliados, según {runs} simulaciones."
            ),
        )
    };
    let found =
        retirees.iter().map(|rows| Content::Findings(findings(source, rows, summary, ranks)));
    [
        Section::new(words::findings_title(lang))
            .with_each(retirees.iter().map(about))
            .with_each(found),
        Section::new(lang.pick("Scorecard", "Comparación"))
            .with_each(retirees.iter().map(grid))
            .with(explanation(source)),
    ]
}
