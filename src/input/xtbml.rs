//! XTbML, laid out as mort.soa.org's CSV export lays it out, so that one reader serves both.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::room::Room;
use super::sheet::{Cell, Sheet, Stored};
use crate::error::{Failure, Result, refuse};
use crate::limits::XML_DEPTH;
use crate::messages::msg;

/// One `<Table>`: its rows by age, each of (second axis, value).
#[derive(Default)]
struct XtbmlTable {
    description: String,
    scaling: String,
    axes: Vec<String>,
    rows: Vec<(String, Vec<(String, String)>)>,
}

impl XtbmlTable {
    /// `outer` is the place on the first axis, where the value's `own` is on a second.
    fn add(&mut self, outer: Option<&String>, own: String, value: String) {
        match (outer, self.rows.last_mut()) {
            (Some(age), Some(row)) if row.0 == *age => row.1.push((own, value)),
            (Some(age), _) => self.rows.push((age.clone(), vec![(own, value)])),
            (None, _) => self.rows.push((own, vec![("1".into(), value)])),
        }
    }
}

fn place(element: &BytesStart) -> Option<String> {
    Some(element.try_get_attribute("t").ok()??.value.trim().into())
}

pub fn read(text: &str, room: &Room) -> Result<Vec<Sheet>> {
    let mut reader = Reader::from_str(text.trim_start());
    reader.config_mut().expand_empty_elements = true;
    let mut name = String::new();
    let mut content = String::new();
    let mut tables = Vec::<XtbmlTable>::new();
    // The `t` attribute of each open element.
    let mut open: Vec<Option<String>> = Vec::new();
    let mut inner = String::new();
    loop {
        match reader
            .read_event()
            .map_err(|e| Failure::input(msg!("file-not-xml", error = e.to_string())))?
        {
            Event::Start(element) => {
                let tag = element.local_name().into_inner();
                if open.is_empty() && !tag.eq_ignore_ascii_case("XTbML") {
                    return refuse(msg!("file-not-xtbml", tag));
                }
                if open.len() == XML_DEPTH {
                    return refuse(msg!("file-xml-too-deep", most = XML_DEPTH));
                }
                room.take(size_of::<XtbmlTable>() as u64)?;
                if tag == "Table" {
                    tables.push(XtbmlTable::default());
                }
                open.push(place(&element));
                inner.clear();
            }
            Event::Text(text) => inner.push_str(&text.xml10_content()),
            Event::CData(text) => inner.push_str(&text.xml10_content()),
            Event::GeneralRef(entity) => {
                let escaped = format!("&{};", entity.xml10_content());
                inner.push_str(
                    &quick_xml::escape::unescape(&escaped).unwrap_or(escaped.as_str().into()),
                );
            }
            Event::End(element) => {
                let own = open.pop().flatten();
                let value = std::mem::take(&mut inner);
                match (element.local_name().into_inner(), tables.last_mut()) {
                    ("TableName", _) => name = value,
                    ("ContentType", _) => content = value,
                    ("TableDescription", Some(table)) => table.description = value,
                    ("ScalingFactor", Some(table)) => table.scaling = value,
                    ("AxisName", Some(table)) => table.axes.push(value),
                    ("Y", Some(table)) => {
                        table.add(open.iter().flatten().last(), own.unwrap_or_default(), value)
                    }
                    _ => {}
                }
            }
            Event::Eof if open.is_empty() => break,
            Event::Eof => return refuse(msg!("file-xml-cut-short")),
            _ => {}
        }
    }
    lay_out(&name, &content, &tables, room).map(|sheet| vec![sheet])
}

fn lay_out(name: &str, content: &str, tables: &[XtbmlTable], room: &Room) -> Result<Sheet> {
    let mut sheet = Sheet::new("", room);
    let mut line = 0;
    let mut row = |first: &str, rest: &mut dyn Iterator<Item = &str>| {
        line += 1;
        // XML's numbers always have a decimal point, but a user's edit may not be a number.
        let mut cells = std::iter::once(first).chain(rest.collect::<Vec<_>>()).enumerate();
        cells.try_for_each(|(column, text)| {
            let is_number = text.trim().parse::<f64>().is_ok();
            let stored = if is_number { Stored::Number } else { Stored::Text };
            sheet.push(line, column, Cell { text, stored })
        })
    };
    row("Table Name:", &mut [name].into_iter())?;
    row("Content Type:", &mut [content].into_iter())?;
    for table in tables {
        let Some((_, first)) = table.rows.first() else { continue };
        let same_axis =
            |cells: &[(String, String)]| cells.iter().zip(first).all(|(a, b)| a.0 == b.0);
        if !table.rows.iter().all(|(_, cells)| same_axis(cells)) {
            return refuse(msg!("file-ragged-table"));
        }
        row("Table #", &mut [].into_iter())?;
        row("Table Description:", &mut [table.description.as_str()].into_iter())?;
        row("Scaling Factor:", &mut [table.scaling.as_str()].into_iter())?;
        row("Row, Column->AxisName:", &mut table.axes.iter().map(String::as_str))?;
        row("Row\\Column", &mut first.iter().map(|cell| cell.0.as_str()))?;
        for (age, cells) in &table.rows {
            row(age, &mut cells.iter().map(|cell| cell.1.as_str()))?;
        }
    }
    Ok(sheet)
}
