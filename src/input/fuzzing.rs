//! The readers, as the targets in `fuzz/` call them. Any outcome but a panic will do.

use std::io::{Cursor, Write};
use std::path::Path;

use super::date::Dates;
use super::money::Money;
use super::sheet::{Cell, Sheet};
use super::{
    DateOrder, DecimalMark, InputFile, Reading, arrow_bytes, deaths, history, life_table,
    model_file, packed, roster, xlsx_layout,
};
use crate::contract::Benefits;
use crate::mortality::Sex;

fn file(bytes: &[u8]) -> InputFile {
    InputFile::new(Path::new("file"), "key".into(), bytes.into())
}

/// Numbers and dates.
pub fn cell(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for mark in [DecimalMark::Point, DecimalMark::Comma] {
        assert!(mark.parse_scaled(Cell::text(&text), -2).is_none_or(f64::is_finite));
    }
    for order in [DateOrder::DayFirst, DateOrder::MonthFirst] {
        let date = Dates::of(&Sheet::default(), order).parse(&text);
        assert!(date.is_none_or(|date| (0..31).contains(&date.days_left())));
    }
}

/// A roster or a table of entrants, in any format.
pub fn roster(bytes: &[u8]) {
    drop(super::entrants::read(&mut file(bytes), &Reading::default()));
    let money =
        Money { unit: "UF".into(), rates: [("CLP".into(), 40_000.0)].into(), show: "CLP".into() };
    let payouts = roster::Payouts { benefits: Benefits::PLAIN, strategies: Vec::new() };
    let rules = roster::Rules {
        reading: Reading::default(),
        m_means: None,
        codes: Vec::new(),
        start_year: 2021,
        is_settling: bytes.len().is_multiple_of(3),
        first_glide: 2,
        ages: vec![[20..=110, 20..=110]],
        pensioners_ages: [20..=110, 20..=110],
        spouse_ages: [20..=110, 0..=110],
        money: bytes.len().is_multiple_of(2).then_some(&money),
        currency: None,
        default_currency: None,
        payouts: &payouts,
        funds: &["C".into(), "D".into(), "E".into()],
        groups: &["low".into(), "high".into()],
        products: &mut vec![payouts.level_from(0)],
    };
    if let Ok((roster, _)) = roster::read(&mut file(bytes), rules) {
        assert!(roster.members.iter().all(|member| member.premium >= 0.0));
    }
}

/// A mortality table or an improvement scale. The file's length picks the keys.
pub fn life_table(bytes: &[u8]) {
    let years = [None, Some(life_table::TableYear::One(2020)), Some(life_table::TableYear::All)];
    let mut choice = life_table::TableChoice {
        sex: Some(Sex::Female),
        year: years[bytes.len() % 3],
        ..Default::default()
    };
    if let Ok(loaded) = life_table::read_table(&mut file(bytes), &choice) {
        assert!(
            loaded.improvement.iter().flat_map(|scale| scale.factors.concat()).all(f64::is_finite)
        );
    }
    choice.scale.stands_alone = true;
    drop(life_table::read_scale(&mut file(bytes), &choice));
}

/// Market history. The file's length picks the unit.
pub fn history(bytes: &[u8]) {
    drop(history::chile::ShareValues::default().read(&mut file(bytes), &Reading::default()));
    drop(history::chile::read_uf(&mut file(bytes), &Reading::default()));
    let choice =
        history::HistoryChoice { power: [None, Some(-2)][bytes.len() % 2], ..Default::default() };
    if let Ok(history) = history::read(&mut file(bytes), &choice) {
        assert!(
            history
                .returns
                .iter()
                .chain([&history.inflation])
                .flatten()
                .all(|value| value.is_finite())
        );
    }
}

/// Deaths and exposures, or a model file.
pub fn deaths(bytes: &[u8]) {
    let who = Some(deaths::Who::One(Sex::Male)).filter(|_| bytes.len().is_multiple_of(2));
    let choice = deaths::DeathsChoice {
        reading: Reading::default(),
        who,
        stated: None,
        ages: 0..=150,
        years: 0..=9999,
    };
    if let Ok(deaths::Found { deaths: Ok(deaths), exposures: Ok(exposures) }) =
        deaths::read(&mut file(bytes), &choice, deaths::DeathsMeasure::Deaths)
    {
        drop(deaths::paired(&deaths, &exposures, &choice));
    }
    drop(model_file::read(&mut file(bytes), Some(Sex::Male)));
}

/// Our own walk through Arrow's bytes, without the guard that the library's reader runs under.
pub fn arrow(bytes: &[u8]) {
    drop(arrow_bytes::file(&mut bytes.to_vec()));
    drop(arrow_bytes::streams(&mut bytes.to_vec()));
}

/// The XML of a workbook's sheet, likewise.
pub fn xlsx_layout(bytes: &[u8]) {
    let parts: [(&str, &[u8]); 3] = [
        ("xl/_rels/workbook.xml.rels", br#"<Relationship Id="1" Target="sheet.xml"/>"#),
        ("xl/workbook.xml", br#"<sheet name="A" r:id="1"/>"#),
        ("xl/sheet.xml", bytes),
    ];
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, part) in parts {
        writer.start_file(name, stored).expect("a zip in memory");
        writer.write_all(part).expect("a zip in memory");
    }
    let packed = writer.finish().expect("a zip in memory").into_inner();
    drop(
        packed::open(&packed, &Default::default())
            .and_then(xlsx_layout::Layouts::open)
            .and_then(|mut layouts| layouts.of("A")),
    );
}
