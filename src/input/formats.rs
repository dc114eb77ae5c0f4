//! From a file's bytes to its sheets. Its first bytes tell its kind, whatever its name says.

use super::files::guarded;
use super::room::Room;
use super::sheet::Sheet;
use super::text::{self, fold};
use super::{
    InputFile, Reading, Wanted, arrow_bytes, columnar, delimited, packed, workbook, xtbml,
};
use crate::error::{Result, refuse};
use crate::messages::{Message, debug, msg};

#[derive(Clone, Copy, PartialEq)]
enum InputFormat {
    Zip,
    Gzip,
    Xls,
    Columnar(&'static str),
    /// One that we do not read, with the message that says what to do.
    Unread(&'static str),
    Text,
}

const UNPACK: InputFormat = InputFormat::Unread("file-is-compressed");
const SIGNATURES: [(&[u8], InputFormat); 15] = [
    (b"PK\x03\x04", InputFormat::Zip),
    (b"\x1F\x8B", InputFormat::Gzip),
    (b"\xD0\xCF\x11\xE0", InputFormat::Xls),
    (b"PAR1", InputFormat::Columnar("Parquet")),
    (b"ARROW1", InputFormat::Columnar("Arrow")),
    (&arrow_bytes::CONTINUATION, InputFormat::Columnar("Arrow")),
    (b"7z\xBC\xAF", UNPACK),
    (b"Rar!\x1A", UNPACK),
    (b"\xFD7zXZ", UNPACK),
    (b"\x28\xB5\x2F\xFD", UNPACK),
    (b"BZh9", UNPACK),
    (b"%PDF-", InputFormat::Unread("file-is-pdf")),
    (b"FEA1", InputFormat::Unread("file-is-feather")),
    (b"SQLite format", InputFormat::Unread("file-is-database")),
    (b"$FL2", InputFormat::Unread("file-is-spss")),
];

/// An archive in an archive is as deep as people go; deeper ones could go on for ever.
const DEEPEST_ARCHIVE: usize = 2;

impl InputFile {
    fn text_sheets(
        &mut self,
        bytes: Vec<u8>,
        reading: &Reading,
        room: &Room,
    ) -> Result<Vec<Sheet>> {
        let (text, encoding) = text::decode(bytes, reading.encoding)?;
        if text.trim_start().starts_with('<') {
            self.read_as.push(msg!("read-xtbml", encoding));
            return xtbml::read(&text, room);
        }
        let (sheet, separator) = delimited::read(&text, reading.separator, room)?;
        self.read_as.push(msg!("read-text", encoding, separator));
        Ok(vec![sheet])
    }

    /// The sheets of a zip archive that is a workbook.
    fn workbook(
        &mut self,
        bytes: &[u8],
        archive: packed::Archive,
        room: &Room,
    ) -> Result<Option<Vec<Sheet>>> {
        let parts = packed::names(&archive);
        let has = |part: &str| parts.iter().any(|name| name.to_lowercase().ends_with(part));
        let (kind, sheets) = if has("workbook.xml") {
            ("xlsx", workbook::read_xlsx(bytes, archive, room)?)
        } else if has("workbook.bin") {
            ("xlsb", workbook::read_xlsb(bytes, archive, room)?)
        } else if has("content.xml") && has("mimetype") {
            ("ods", workbook::read_ods(bytes, archive, room)?)
        } else {
            return Ok(None);
        };
        self.read_as.push(msg!("read-workbook", kind));
        Ok(Some(sheets))
    }

    fn all_sheets(&mut self, reading: &Reading, wanted: Wanted) -> Result<Vec<Sheet>> {
        let mut bytes = std::mem::take(&mut self.bytes);
        let room = &Room::for_file(bytes.len());
        let unpacked = &room.afresh();
        for _ in 0..=DEEPEST_ARCHIVE {
            let signed = SIGNATURES.iter().find(|signature| bytes.starts_with(signature.0));
            match signed.map_or(InputFormat::Text, |signature| signature.1) {
                InputFormat::Text => return self.text_sheets(bytes, reading, room),
                InputFormat::Unread(advice) => return refuse(Message::new(advice)),
                InputFormat::Xls => {
                    self.read_as.push(msg!("read-workbook", kind = "xls"));
                    return guarded("xls", || workbook::read_xls(&bytes, room));
                }
                InputFormat::Columnar(name) => {
                    self.read_as.push(Message::verbatim(name));
                    return Ok(vec![guarded(name, || columnar::read(self, bytes, wanted, room))?]);
                }
                InputFormat::Gzip => bytes = packed::gunzip(&bytes, unpacked)?,
                InputFormat::Zip => {
                    let mut archive = guarded("zip", || packed::open(&bytes, unpacked))?;
                    match guarded("xlsx/ods", || self.workbook(&bytes, archive.clone(), room))? {
                        Some(sheets) => return Ok(sheets),
                        None => bytes = packed::only_file(&mut archive)?,
                    }
                }
            }
            self.read_as.push(msg!("read-unpacked"));
        }
        refuse(msg!("file-packed-again"))
    }

    /// Unpacks all that a reader could ask for, and keeps none of it.
    pub fn try_unpacking(&mut self) -> Result<()> {
        self.all_sheets(&Reading::default(), &|_| true).map(drop)
    }

    /// The sheet that the scenario names, or else every one that is not hidden.
    pub(super) fn sheets(&mut self, reading: &Reading, wanted: Wanted) -> Result<Vec<Sheet>> {
        let mut sheets = self.all_sheets(reading, wanted)?;
        let Some(named) = &reading.sheet else {
            let hidden = sheets.extract_if(.., |sheet| sheet.is_hidden);
            self.hidden_sheets = hidden.map(|sheet| sheet.name).collect();
            return Ok(sheets);
        };
        let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        match sheets.into_iter().find(|sheet| fold(&sheet.name) == fold(named)) {
            Some(sheet) => Ok(vec![sheet]),
            None => {
                refuse(msg!("file-no-such-sheet", named, key = self.key, names = debug(&names)))
            }
        }
    }
}
