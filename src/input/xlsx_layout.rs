//! What an xlsx sheet says beside its values, which calamine does not pass on: hidden rows, and
//! formulas that were never worked out.

use std::collections::BTreeMap;
use std::io::BufReader;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::packed::{self, Archive, damaged};
use crate::error::Result;

#[derive(Default)]
pub struct XlsxLayout {
    pub hidden_lines: Vec<usize>,
    /// By their place among the sheet's cells, counted from 0.
    pub unsaved_formulas: Vec<usize>,
}

pub struct Layouts<'a> {
    archive: Archive<'a>,
    /// Each sheet's file in the archive, by the sheet's name.
    parts: BTreeMap<String, String>,
    /// Programs that cannot calculate ask for this, and may save 0 for every formula.
    recalculates_on_opening: bool,
}

/// The formula cell being read.
#[derive(Default)]
struct Formula {
    is_open: bool,
    gives_text: bool,
    value: String,
}

pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    attributes.with_checks(false);
    let found = attributes.flatten().find(|found| found.key.local_name().into_inner() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into())
}

fn is_on(element: &BytesStart, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

/// Hands `take` each event of the XML file whose path ends with `part`, if there is one.
pub fn each_event(archive: &mut Archive, part: &str, mut take: impl FnMut(Event)) -> Result<()> {
    let ends_so = |name: &String| name.to_lowercase().ends_with(&part.to_lowercase());
    let Some(name) = packed::names(archive).into_iter().find(ends_so) else { return Ok(()) };
    let mut reader = Reader::from_reader(BufReader::new(archive.by_name(&name).map_err(damaged)?));
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Eof => return Ok(()),
            event => take(event),
        }
        buffer.clear();
    }
}

impl<'a> Layouts<'a> {
    pub fn open(mut archive: Archive<'a>) -> Result<Self> {
        let mut targets = BTreeMap::new();
        each_event(&mut archive, "workbook.xml.rels", |event| {
            if let Event::Start(link) = event {
                targets.extend(attribute(&link, "Id").zip(attribute(&link, "Target")));
            }
        })?;
        let mut parts = BTreeMap::new();
        let mut recalculates_on_opening = false;
        each_event(&mut archive, "workbook.xml", |event| {
            if let Event::Start(element) = event {
                let target = attribute(&element, "id").and_then(|id| targets.get(&id));
                let part = target.map(|target| target.trim_start_matches(['/', '.']).to_string());
                parts.extend(attribute(&element, "name").zip(part));
                recalculates_on_opening |= is_on(&element, "fullCalcOnLoad");
            }
        })?;
        Ok(Self { archive, parts, recalculates_on_opening })
    }

    pub fn of(&mut self, sheet: &str) -> Result<XlsxLayout> {
        let mut layout = XlsxLayout::default();
        let Some(part) = self.parts.get(sheet) else { return Ok(layout) };
        let mut line = 0_usize;
        let mut cells = 0;
        let mut formula = Formula::default();
        let mut in_value = false;
        each_event(&mut self.archive, part, |event| match event {
            Event::Start(element) => match element.local_name().into_inner() {
                "row" => {
                    let stated = attribute(&element, "r").and_then(|line| line.parse().ok());
                    line = stated.unwrap_or(line.saturating_add(1));
                    if is_on(&element, "hidden") {
                        layout.hidden_lines.push(line);
                    }
                }
                "c" => {
                    let kind = attribute(&element, "t");
                    formula.gives_text =
                        kind.is_some_and(|kind| kind == "str" || kind == "inlineStr");
                }
                "f" => formula.is_open = true,
                "v" | "is" => in_value = true,
                _ => {}
            },
            Event::Text(text) if formula.is_open && in_value => formula.value.push_str(&text),
            Event::End(element) if element.local_name().into_inner() == "c" => {
                let Formula { is_open, gives_text, value } = std::mem::take(&mut formula);
                let is_placeholder = value == "0" && self.recalculates_on_opening;
                if is_open && !gives_text && (value.trim().is_empty() || is_placeholder) {
                    layout.unsaved_formulas.push(cells);
                }
                in_value = false;
                cells += 1;
            }
            _ => {}
        })?;
        Ok(layout)
    }
}
