//! The fairness audit's page.

use super::Source;
use super::chart::Chart;
use super::page::{Content, Section};
use super::words::percents;
use crate::language::Language;
use crate::output::Table;
use crate::stats::{LEAST_RUNS, Z95};

/// An audit has some forty cells, so at 95% two would stand out by chance alone.
const CLEAR_ERRORS: f64 = 3.5;

fn dimension(lang: Language, name: &str) -> &'static str {
    match name {
        "sex" => lang.pick("Sex", "Sexo"),
        "age_band" => lang.pick("Age", "Edad"),
        "fund" => lang.pick("Fund", "Fondo"),
        "payout_option" => lang.pick("Payout option", "Modalidad"),
        "balance_decile" => lang.pick("Decile of balance at entry", "Decil de saldo inicial"),
        _ => lang.pick("Mortality group", "Grupo de mortalidad"),
    }
}

fn categories(lang: Language, rows: &Table) -> Vec<String> {
    let is_ours = ["sex", "payout_option"].contains(&rows.text("dimension").as_str());
    let translate = |name: String| match name.as_str() {
        _ if !is_ours || lang == Language::English => name,
        "male" => "hombres".into(),
        "female" => "mujeres".into(),
        _ => name.replace("immediate", "inmediata").replace("deferred", "diferida"),
    };
    rows.texts("category").into_iter().map(translate).collect()
}

/// For each dimension, who clearly gains most and who clearly loses most.
fn findings(lang: Language, case: &str, audit: &Table) -> Vec<String> {
    let lead = if case.is_empty() { String::new() } else { format!("{case}. ") };
    if audit.number("audited_runs") < LEAST_RUNS {
        return vec![
            lead + lang.pick(
                "Too few runs were audited to draw a conclusion.",
                "Se auditaron muy pocas simulaciones para concluir.",
            ),
        ];
    }
    if !audit.has("judged") || audit.number("expected_deaths").is_nan() {
        return vec![
            lead + lang.pick(
                "These runs were audited without counting expected deaths, so no category is judged. Run them again.",
                "Estas simulaciones se auditaron sin contar las muertes esperadas, por lo que no se juzga ninguna categoría. Repítalas.",
            ),
        ];
    }
    let mut findings = Vec::new();
    for (name, rows) in audit.filter("judged", true).groups("dimension") {
        let (gains, errors, names) =
            (rows.numbers("gain"), rows.numbers("gain_se"), categories(lang, &rows));
        let clear = |sign: f64| {
            let clear = (0..gains.len())
                .filter(|&i| sign * gains[i] > (CLEAR_ERRORS * errors[i]).max(1e-9));
            let most = clear.max_by(|&a, &b| (sign * gains[a]).total_cmp(&(sign * gains[b])))?;
            let verb =
                if sign > 0.0 { lang.pick("gains", "gana") } else { lang.pick("loses", "pierde") };
            let name = &names[most];
            let share = match gains[most].abs() {
                tiny if tiny < 1e-4 => lang.pick("under 0.01%", "menos de 0,01%").into(),
                share => lang.percent(share, 2),
            };
            Some(lang.pick(
                format!("“{name}” {verb} {share} a year"),
                format!("«{name}» {verb} {share} al año"),
            ))
        };
        let said: Vec<String> = [clear(1.0), clear(-1.0)].into_iter().flatten().collect();
        findings.extend(
            (!said.is_empty())
                .then(|| format!("{lead}{}: {}.", dimension(lang, &name), said.join("; "))),
        );
    }
    let unjudged = audit.filter("judged", false);
    if findings.is_empty() && unjudged.len() < audit.len() {
        findings.push(
            lead.clone()
                + lang.pick(
                    "No kind of member gains or loses beyond sampling error.",
                    "Ningún tipo de afiliado gana o pierde más allá del error de muestreo.",
                ),
        );
    }
    if !unjudged.is_empty() {
        let of_one = |(name, rows): (String, Table)| {
            format!("{} ({})", dimension(lang, &name), categories(lang, &rows).join(", "))
        };
        let names: Vec<String> = unjudged.groups("dimension").into_iter().map(of_one).collect();
        let said = lang.pick(
            "Too few deaths are expected to judge",
            "Se esperan muy pocas muertes para juzgar",
        );
        findings.push(format!("{lead}{said}: {}.", names.join("; ")));
    }
    findings
}

/// The audits of `cases`, overlaid.
pub fn section(source: &Source, cases: &[(String, Table)]) -> Section {
    let lang = source.lang;
    let first = cases.first().map(|case| case.1.clone()).unwrap_or_default();
    let runs = lang.exact(first.number("audited_runs"));
    let mut section = Section::new(lang.pick("Fairness", "Equidad"))
        .with(Content::Findings(cases.iter().flat_map(|(name, audit)| findings(lang, name, audit)).collect()))
        .with(lang.pick(
            format!("Credits and payments to estates, less forfeitures, as a share of the balance each year, over {runs} runs. Zero is fair. Bars are 95% intervals, so about one in twenty misses zero by chance."),
            format!("Créditos y pagos a herederos, menos saldos perdidos, como parte del saldo de cada año, en {runs} simulaciones. Cero es equitativo. Las barras son intervalos al 95%: una de cada veinte no toca el cero por azar."),
        ));
    for (name, _) in first.groups("dimension").iter().filter(|group| group.1.len() > 1) {
        let mut chart = Chart::new(
            dimension(lang, name),
            "",
            lang.pick("Net gain (% of balance a year)", "Ganancia neta (% anual del saldo)"),
        )
        .reaching_zero();
        for (case, audit) in cases {
            let rows = audit.filter("dimension", name);
            let margins: Vec<f64> =
                rows.numbers("gain_se").iter().map(|error| 100.0 * Z95 * error).collect();
            chart.intervals(
                if case.is_empty() { dimension(lang, name) } else { case },
                &categories(lang, &rows),
                &percents(&rows.numbers("gain")),
                &margins,
            );
        }
        section = section.with(chart);
    }
    section
}
