//! The report of a study of optimal withdrawals.

use super::Source;
use super::chart::Chart;
use super::page::{Content, Grid, Page, Section};
use super::words::{self, with_error};
use crate::error::Result;
use crate::output::Table;

/// Heat maps show wealth up to this multiple of the starting wealth, in this many rows.
const HEAT_REACH: f64 = 3.0;
const HEAT_ROWS: usize = 120;

/// Whether the policies have a tontine, and whether the constant mixes do.
fn tontines(source: &Source) -> [bool; 2] {
    let policies = source.scenario["tontine"]["enabled"] == true;
    [policies, policies && source.scenario["constant_mix"]["tontine"] == true]
}

fn label(source: &Source, row: &Table) -> String {
    let lang = source.lang;
    let [policies, mixes] = tontines(source);
    let (name, has_tontine) = match row.text("strategy").as_str() {
        "constant" => {
            let stocks = lang.exact_percent(row.number("stocks"));
            (format!("{} {stocks}", lang.pick("Constant, stocks", "Constante, acciones")), mixes)
        }
        _ => (format!("κ = {}", lang.exact(row.number("kappa"))), policies),
    };
    name + match has_tontine {
        true => lang.pick(", with tontine", ", con tontina"),
        false if policies => lang.pick(", no tontine", ", sin tontina"),
        false => "",
    }
}

fn grid(source: &Source, rows: &Table) -> Grid {
    let lang = source.lang;
    let mut grid = Grid::new(
        1,
        &lang.pick(
            [
                "Strategy",
                "Mean withdrawal",
                "Expected shortfall",
                "Median final wealth",
                "Ends in debt (%)",
            ],
            [
                "Estrategia",
                "Retiro medio",
                "Patrimonio en los peores casos",
                "Patrimonio final mediano",
                "Termina en deuda (%)",
            ],
        ),
    );
    for row in rows.rows() {
        let figures = [
            ("mean_withdrawal", 1.0, 2),
            ("expected_shortfall", 1.0, 1),
            ("median_final_wealth", 1.0, 1),
            ("debt_probability", 100.0, 1),
        ];
        grid.rows.push(
            [label(source, &row)]
                .into_iter()
                .chain(figures.map(|(column, scale, decimals)| {
                    with_error(lang, &row, column, scale, decimals)
                }))
                .collect(),
        );
    }
    grid
}

fn findings(source: &Source, own: &Table) -> Vec<String> {
    let lang = source.lang;
    let (optimal, tail) =
        (own.filter("strategy", "optimal"), lang.exact_percent(source.setting("/objective/tail")));
    let said = |lead: &str, rows: &Table, gap: &str| {
        // A result of revision 1 has no paired errors to rank by.
        let leaders = rows.has(gap).then(|| words::leaders(rows, gap, source.setting("/runs")));
        let leaders = leaders.filter(|leaders| !leaders.is_empty())?;
        let names: Vec<String> = leaders.rows().map(|row| label(source, &row)).collect();
        let names = words::one_of(lang, &names);
        let subject = if leaders.len() > 1 {
            lang.pick("The first", "La primera")
        } else {
            lang.pick("It", "Esta")
        };
        let [withdrawal, shortfall] = ["mean_withdrawal", "expected_shortfall"]
            .map(|column| words::money(lang, leaders.number(column)));
        Some(lang.pick(
            format!("{lead} is {names}. {subject} withdraws {withdrawal} a year on average, and ends with {shortfall} on average in the worst {tail} of runs."),
            format!("{lead} es {names}. {subject} retira {withdrawal} al año en promedio, y termina con {shortfall} en promedio en el peor {tail} de los casos."),
        ))
    };
    let constant = own.filter("strategy", "constant");
    let boldest = lang.pick("The boldest policy", "La política más audaz");
    let safest = lang.pick("The safest policy", "La política más segura");
    let safest_mix =
        lang.pick("The safest constant strategy", "La estrategia constante más segura");
    let leads = [
        said(boldest, &optimal, "withdrawal_below_highest").filter(|_| optimal.len() > 1),
        said(safest, &optimal, "shortfall_below_highest"),
        said(safest_mix, &constant, "shortfall_below_highest"),
    ];
    let mut findings: Vec<String> = leads.into_iter().flatten().collect();
    if tontines(source) == [true, false] && !optimal.is_empty() && !constant.is_empty() {
        findings.push(lang.pick(
            "The policies have a tontine and the constant strategies do not, so the gap between them comes from survivor credits as well as from optimising. Set `constant_mix.tontine = true` to compare like with like.",
            "Las políticas tienen tontina y las estrategias constantes no: la brecha viene de los créditos por sobrevivencia además de la optimización. Use `constant_mix.tontine = true` para comparar en igualdad de condiciones.",
        ).into());
    }
    let top = source.setting("/grid/highest") * source.setting("/retiree/wealth");
    if optimal.numbers("w_star").iter().any(|&w_star| w_star > 0.6 * top) {
        findings.push(lang.pick("A policy aims close to the top of the wealth grid. Raise `grid.highest` and solve again.", "Una política apunta cerca del tope de la grilla. Aumente `grid.highest` y repita el cálculo.").into());
    }
    findings
}

fn heat_map(
    source: &Source,
    policy: &Table,
    (column, scale): (&str, f64),
    title: &str,
    wealth_axis: &str,
) -> Chart {
    let (wealth, controls, years) =
        (policy.numbers("wealth"), policy.numbers(column), policy.numbers("year"));
    let nodes = years.iter().take_while(|&&year| year == 0.0).count().max(1);
    let step = HEAT_REACH * source.setting("/retiree/wealth") / HEAT_ROWS as f64;
    let levels: Vec<f64> = (1..=HEAT_ROWS).map(|row| step * row as f64).collect();
    let row = |level: &f64| {
        let node =
            wealth[..nodes.min(wealth.len())].partition_point(|node| node < level).min(nodes - 1);
        controls.iter().skip(node).step_by(nodes).map(|control| scale * control).collect()
    };
    let mut chart = Chart::new(title, words::year_axis(source.lang), wealth_axis);
    chart.heat(
        title,
        &years.iter().copied().step_by(nodes).collect::<Vec<_>>(),
        &levels,
        &levels.iter().map(row).collect::<Vec<_>>(),
    );
    chart
}

fn policy_sections(source: &Source, policies: &Table, paths: &Table) -> [Section; 2] {
    let lang = source.lang;
    let (policies, share) =
        (policies.groups("point"), lang.pick("Share in stocks (%)", "Parte en acciones (%)"));
    let (withdrawal, money) =
        (lang.pick("Withdrawal", "Retiro"), lang.pick("Real money", "Moneda real"));
    let maps = [
        (
            ("withdrawal", 1.0),
            withdrawal,
            lang.pick("Wealth before the withdrawal", "Patrimonio antes del retiro"),
        ),
        (
            ("stock_share", 100.0),
            share,
            lang.pick("Wealth after the withdrawal", "Patrimonio tras el retiro"),
        ),
    ];
    let controls = maps.into_iter().fold(
        Section::new(lang.pick("The policy", "La política")),
        |section, (control, title, axis)| {
            section.with_each(
                policies.iter().map(|policy| heat_map(source, &policy.1, control, title, axis)),
            )
        },
    );
    let measures = [
        ("wealth", lang.pick("Wealth", "Patrimonio"), money),
        ("withdrawal", withdrawal, money),
        (
            "stock_share",
            lang.pick("Share in stocks", "Parte en acciones"),
            lang.pick("Share of wealth", "Fracción del patrimonio"),
        ),
    ];
    let followed =
        Section::new(lang.pick("Following it", "Al seguirla")).with(words::median_caption(lang));
    let followed = measures.into_iter().fold(followed, |section, (measure, title, unit)| {
        section.with_each(paths.filter("measure", measure).groups("point").iter().map(
            |(_, rows)| {
                let mut chart = Chart::new(title, words::year_axis(lang), unit).showing(2);
                rows.groups("test").iter().for_each(|(test, rows)| {
                    chart.band(test, rows, "year", ["p5", "p50", "p95"], lang)
                });
                chart
            },
        ))
    });
    [controls, followed]
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let (tests, policies) = (source.table("frontier")?.groups("test"), source.table("policies")?);
    let own = tests.first().map(|test| test.1.clone()).unwrap_or_default();
    let (x, y) = lang.pick(
        ("Expected shortfall of final wealth", "Mean yearly withdrawal"),
        ("Patrimonio final medio en los peores casos", "Retiro anual medio"),
    );
    let mut chart = Chart::new(lang.pick("Reward against risk", "Beneficio y riesgo"), x, y);
    for (test, rows) in &tests {
        for (kind, rows) in rows.groups("strategy") {
            let name = if kind == "constant" {
                let constant = match tontines(source) {
                    [true, false] => lang.pick("constant, no tontine", "constante, sin tontina"),
                    _ => lang.pick("constant", "constante"),
                };
                format!("{test}, {constant}")
            } else {
                test.clone()
            };
            let labels: Vec<String> = rows.rows().map(|row| label(source, &row)).collect();
            chart.points(
                &name,
                &rows.numbers("expected_shortfall"),
                &rows.numbers("mean_withdrawal"),
                &labels,
                kind != "constant",
            );
        }
    }
    let frontier = tests.iter().fold(
        Section::new(lang.pick("The frontier", "La frontera")).with(chart),
        |section, (test, rows)| {
            section
                .with(format!("{}: {test}", lang.pick("Test", "Prueba")))
                .with(grid(source, rows))
        },
    );
    let findings = findings(source, &own);
    let mut sections = vec![
        Section::new(words::findings_title(lang)).with(Content::Findings(findings.clone())),
        frontier,
    ];
    if !policies.is_empty() {
        sections.extend(policy_sections(source, &policies, &source.table("paths")?));
    }
    Ok(Page {
        title: lang.pick("Optimal withdrawals", "Retiros óptimos").into(),
        selector: (
            lang.pick("Policy shown", "Política mostrada").into(),
            own.filter("strategy", "optimal").rows().map(|row| label(source, &row)).collect(),
        ),
        sections,
        summary: (findings.join("\n"), grid(source, &own)),
        ..Page::default()
    })
}
