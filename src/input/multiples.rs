//! Whether a title or a header says that its figures are not in single units.

use super::text::{fold, mentions};

const PLURALS: &str = "thousands, millions, miles, millones, mm, 000s, 1000s";
/// After a figure these belong to it, as in "160 mil".
const SINGULARS: [&str; 5] = ["thousand", "million", "mil", "millon", "mill"];
/// As in `('000)` and `x 1.000`, without their marks.
const FACTORS: [&str; 4] = ["000", "1000", "000000", "1000000"];

/// The digits of each figure in `text`, with its groups of three joined.
fn figures(text: &str) -> Vec<String> {
    let mut figures: Vec<String> = Vec::new();
    let mut last_end = 0;
    for digits in text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()) {
        let start = last_end + text[last_end..].find(digits).unwrap_or(0);
        let is_group =
            digits.len() == 3 && [".", ",", " ", "\u{a0}"].contains(&&text[last_end..start]);
        match figures.last_mut() {
            Some(figure) if is_group && !is_year(figure) => figure.push_str(digits),
            _ => figures.push(digits.into()),
        }
        last_end = start + digits.len();
    }
    figures
}

fn is_year(word: &str) -> bool {
    word.parse().is_ok_and(|year: u32| (1800..=2500).contains(&year))
}

pub fn names_a_multiple(text: &str) -> bool {
    let is_bare = |clause: &str| {
        let folded = fold(clause);
        let mut before = "";
        folded.split(' ').any(|word| {
            let follows_a_figure = before.parse::<u32>().is_ok() && !is_year(before);
            before = word;
            SINGULARS.contains(&word) && !follows_a_figure
        })
    };
    mentions(&fold(text), PLURALS)
        || text.split(['(', '[', ':', ';']).any(is_bare)
        || figures(text).iter().any(|figure| FACTORS.contains(&figure.as_str()))
}

#[cfg(test)]
mod tests {
    use super::names_a_multiple;

    #[test]
    fn a_multiple_is_found_beside_any_figures() {
        for text in [
            "Pensionados (miles), 2027-2030",
            "Table 1 ('000)",
            "Table 1 (thousand persons)",
            "Entrants 2027-2030, 000",
            "Entrants 2027 000s",
            "Cuadro 3. Millones de personas",
            "Entrants, x 1,000",
            "entrants x1000",
        ] {
            assert!(names_a_multiple(text), "{text}");
        }
    }

    #[test]
    fn a_figure_is_no_multiple() {
        for text in
            ["From 160,000 in 2027", "Desde 160 000", "160 mil al año", "1.6 million", "2000"]
        {
            assert!(!names_a_multiple(text), "{text}");
        }
    }
}
