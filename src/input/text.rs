//! Bytes to text, and text to names that can be compared.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::error::{Result, refuse};
use crate::messages::{Message, msg};

/// How much of a file tells its encoding, from its first byte that is not ASCII.
const SAMPLE_BYTES: usize = 1 << 16;

fn detect(bytes: &[u8]) -> &'static Encoding {
    let end = bytes.len().min(Encoding::ascii_valid_up_to(bytes) + SAMPLE_BYTES);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..end], end == bytes.len());
    // A few accents fit several code pages. Chile's domain makes the Western one win such a tie.
    let guess = detector.guess(Some(b"cl"), Utf8Detection::Allow);
    // One pasted row makes a UTF-8 file pass for a code page, which would garble its other ids.
    let is_utf8 = |row: &[u8]| !row.is_ascii() && str::from_utf8(row).is_ok();
    let is_mixed =
        guess.is_single_byte() && bytes.split(|byte| b"\r\n".contains(byte)).any(is_utf8);
    if is_mixed { encoding_rs::UTF_8 } else { guess }
}

/// The text, with `\n` line ends, and the name of its encoding. A byte-order mark overrides `given`.
pub fn decode(bytes: Vec<u8>, given: Option<&'static Encoding>) -> Result<(String, &'static str)> {
    let (text, encoding, has_errors) = given.unwrap_or_else(|| detect(&bytes)).decode(&bytes);
    if has_errors {
        let row = text.split('\u{fffd}').next().unwrap_or_default().split('\n').count();
        return refuse(msg!("file-invalid-text", row, encoding = encoding.name()));
    }
    // DOS programs end a file with Ctrl-Z, and some copies with zeros.
    let text = text.trim_end_matches(['\u{1a}', '\0']).trim_start_matches('\u{feff}');
    if text.contains('\0') {
        return refuse(msg!("file-unknown-format"));
    }
    let text = text.replace("\r\n", "\n");
    drop(bytes);
    Ok((if text.contains('\r') { text.replace('\r', "\n") } else { text }, encoding.name()))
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

/// Whether a spreadsheet would run the text as a formula.
fn is_formula(text: &str) -> bool {
    let is_number = || text.replace(',', ".").parse().is_ok_and(f64::is_finite);
    (text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']))
        && !is_number()
}

/// Text for a CSV file. An apostrophe keeps a spreadsheet from running it.
pub fn escaped(text: &str) -> Cow<'_, str> {
    if is_formula(text) { format!("'{text}").into() } else { text.into() }
}

/// Text as it was before it was [`escaped`].
pub fn unescaped(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(text)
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
    use super::{decode, escaped};

    #[test]
    fn only_what_could_be_a_formula_gets_an_apostrophe() {
        for text in ["=1+1", " @a", "-2+3", "+SUM(A1)"] {
            assert_eq!(escaped(text), format!("'{text}"));
        }
        for text in ["a=b", "-0,25", "tontina"] {
            assert_eq!(escaped(text), text);
        }
    }

    #[test]
    fn a_few_accents_are_read_as_western() {
        for text in
            ["Año", "id;cónyuge", "Muñoz", "Ñ1", "N° 5", "Exposición €", "Conceição", "Müller"]
        {
            let bytes = encoding_rs::WINDOWS_1252.encode(text).0;
            assert_eq!(decode(bytes.into(), None).unwrap().0, text);
            assert_eq!(decode(text.into(), None).unwrap(), (text.into(), "UTF-8"));
        }
    }
}
