//! Bytes to text, and text to names that can be compared.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use quick_xml::events::Event;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::error::{Result, refuse};
use crate::messages::{Message, msg};

/// UTF-16 without a byte-order mark shows as a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |from: usize| head.iter().skip(from).step_by(2).filter(|&&b| b == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|s| 3 * zeros(s.0) > head.len()).map(|s| s.1)
}

/// The encoding that an XML declaration names, unless it is a Unicode one.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let mut reader = quick_xml::Reader::from_reader(&bytes[..bytes.len().min(200)]);
    let Ok(Event::Decl(declaration)) = reader.read_event() else { return None };
    let encoding = Encoding::for_label(declaration.encoding()?.ok()?.as_bytes())?;
    Some(encoding).filter(|encoding| encoding.is_single_byte())
}

/// Where bytes that are not all UTF-8 first break it, and first hold a letter that can only be it.
fn utf8_places(bytes: &[u8]) -> (Option<usize>, Option<usize>) {
    // In Windows-1252 these would be pairs such as "Ã±", which nobody writes.
    let is_telling = |c: char| matches!(c, '\u{a0}'..='\u{17f}' | '\u{2010}'..='\u{20ac}');
    let mut broken = None;
    let mut letter = None;
    let mut place = 0;
    for chunk in bytes.utf8_chunks() {
        letter = letter.or_else(|| Some(place + chunk.valid().find(is_telling)?));
        place += chunk.valid().len();
        if !chunk.invalid().is_empty() {
            broken = broken.or(Some(place));
        }
        place += chunk.invalid().len();
    }
    (broken, letter)
}

/// Refuses UTF-8 with bytes of another encoding in it, as pasting two files together gives.
fn check_unmixed(bytes: &[u8]) -> Result<()> {
    let row = |place: usize| {
        let ends = |end: u8| bytes[..place].iter().filter(|&&byte| byte == end).count();
        1 + ends(b'\n').max(ends(b'\r'))
    };
    let is_marked = Encoding::for_bom(bytes).is_some();
    let (broken, utf8) = match utf8_places(bytes) {
        (Some(broken), Some(letter)) => (broken, letter),
        (Some(broken), None) if is_marked => (broken, 0),
        _ => return Ok(()),
    };
    // Within one row it is more likely a code page whose letters happen to pair up as UTF-8.
    if row(broken) == row(utf8) {
        return refuse(msg!("file-row-not-utf8", row = row(broken)));
    }
    refuse(msg!("file-mixed-encodings", row = row(broken), other_row = row(utf8)))
}

/// The text, with `\n` line ends, and the name of its encoding.
///
/// A byte-order mark decides; then `given`; then UTF-8 if the bytes are valid; then an XML
/// declaration; then Windows-1252.
pub fn decode(bytes: Vec<u8>, given: Option<&'static Encoding>) -> Result<(String, Message)> {
    if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
        return refuse(msg!("file-utf32"));
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let valid = std::str::from_utf8(&bytes).is_ok();
    let given = given.or_else(|| declared(&bytes).filter(|_| !valid));
    let guessed = || unmarked_utf16(&bytes).unwrap_or(if valid { UTF_8 } else { WINDOWS_1252 });
    let encoding = marked.or(given).unwrap_or_else(guessed);
    if !valid && (encoding == UTF_8 || (encoding == WINDOWS_1252 && given.is_none())) {
        check_unmixed(&bytes)?;
    }
    let mut text = if encoding == UTF_8 && valid {
        String::from_utf8(bytes).unwrap_or_default()
    } else {
        match encoding.decode_with_bom_removal(&bytes) {
            (text, false) => text.into_owned(),
            _ => return refuse(msg!("file-invalid-text", encoding = encoding.name())),
        }
    };
    // DOS programs end a file with Ctrl-Z, and some copies with zeros.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.contains('\0') {
        return refuse(msg!("file-unknown-format"));
    }
    if text.contains('\r') {
        let mut bytes = text.into_bytes();
        let mut after_return = false;
        bytes.retain_mut(|byte| {
            let second_half = after_return && *byte == b'\n';
            after_return = *byte == b'\r';
            if after_return {
                *byte = b'\n';
            }
            !second_half
        });
        text = String::from_utf8(bytes).unwrap_or_default();
    }
    let name = encoding.name();
    Ok((
        text,
        if marked.is_some() { msg!("read-marked-encoding", name) } else { Message::verbatim(name) },
    ))
}

/// Lower-case words without accents or punctuation, one space apart.
pub fn fold(text: &str) -> String {
    let plain = text.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase);
    let spaced: String = plain.map(|c| if c.is_alphanumeric() { c } else { ' ' }).collect();
    spaced.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A header folded, without its spaces or a unit in brackets: `Saldo (UF)` is `saldo`.
pub fn header_name(text: &str) -> String {
    let bare = text.split(['(', '[']).next().filter(|bare| !bare.trim().is_empty());
    fold(bare.unwrap_or(text)).replace(' ', "")
}

/// Whether any of `words` is a word of the folded `text`.
pub fn has_word(text: &str, words: &[&str]) -> bool {
    text.split(' ').any(|word| words.contains(&word))
}

/// Folded, with numbers set apart from letters: `qx1994` is `qx 1994`.
pub fn words(text: &str) -> String {
    let mut spaced = String::new();
    let mut last = ' ';
    for c in fold(text).chars() {
        if last != ' ' && c != ' ' && last.is_ascii_digit() != c.is_ascii_digit() {
            spaced.push(' ');
        }
        spaced.push(c);
        last = c;
    }
    spaced
}

/// Whether folded `text` holds, in whole words, any of the comma-separated `phrases`.
pub fn mentions(text: &str, phrases: &str) -> bool {
    let padded = format!(" {text} ");
    phrases.split(", ").any(|phrase| padded.contains(&format!(" {phrase} ")))
}

/// Whether folded `text` is, as a whole, one of the comma-separated `phrases`.
pub fn is_one_of(text: &str, phrases: &str) -> bool {
    phrases.split(", ").any(|phrase| phrase == text)
}

/// Folded `text` less the comma-separated `dropped` words.
pub fn without(text: &str, dropped: &str) -> String {
    text.split(' ').filter(|word| !is_one_of(word, dropped)).collect::<Vec<_>>().join(" ")
}

/// The first few of some texts, for a message.
pub fn listed<S: AsRef<str>>(texts: &[S]) -> Message {
    const SHOWN: usize = 12;
    let shown: Vec<String> = texts.iter().take(SHOWN).map(|text| quoted(text.as_ref())).collect();
    match texts.len().saturating_sub(SHOWN) {
        0 => Message::verbatim(format!("[{}]", shown.join(", "))),
        more => msg!("file-long-list", shown = shown.join(", "), more),
    }
}

/// A cell's text for a message: quoted, escaped and short.
pub fn quoted(text: &str) -> String {
    let short: String = text.chars().take(60).collect();
    format!("{short:?}{}", if short.len() < text.len() { "…" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn xml_that_is_not_utf8_is_read_as_it_declares() {
        let bytes = b"<?xml version='1.0' encoding='ISO-8859-2'?><a>\xb3</a>";
        assert!(decode(bytes.to_vec(), None).unwrap().0.ends_with("<a>ł</a>"));
    }
}
