//! Walker's alias table, which turns one random word into a choice among many.
//!
//! `rand_distr` has one too, but it takes two draws for each pick. Here the same word can go on to
//! give the entrant's premium.

/// A word's top bits pick a column. Each column holds two choices and a threshold.
#[derive(Default)]
pub struct Alias {
    thresholds: Vec<u32>,
    /// By column: the choice for words from the threshold up, and the one for words below it.
    choices: Vec<[u32; 2]>,
}

/// Shares out all 2³² words in proportion to the `chances`.
fn words_owed(chances: &[f64]) -> Vec<u64> {
    let total: f64 = chances.iter().sum();
    let (mut sum, mut given) = (0.0, 0);
    let owed = |chance: &f64| {
        sum += chance;
        let words = (sum / total * 4_294_967_296.0).round() as u64 - given;
        given += words;
        words
    };
    chances.iter().map(owed).collect()
}

impl Alias {
    /// By Vose's method.
    pub fn new(chances: &[f64]) -> Self {
        let mut owed = words_owed(chances);
        owed.resize(owed.len().next_power_of_two().max(2), 0);
        let height = (1 << 32) / owed.len() as u64;
        let mut thresholds = vec![0; owed.len()];
        let mut choices = Vec::from_iter((0..owed.len() as u32).map(|choice| [choice; 2]));
        let (mut short, mut tall): (Vec<usize>, Vec<usize>) =
            (0..owed.len()).partition(|&column| owed[column] < height);
        while let (Some(column), Some(&donor)) = (short.pop(), tall.last()) {
            thresholds[column] = (column as u64 * height + owed[column]) as u32;
            choices[column][0] = donor as u32;
            owed[donor] -= height - owed[column];
            if owed[donor] < height {
                short.extend(tall.pop());
            }
        }
        Self { thresholds, choices }
    }

    /// A place among the chances.
    pub fn pick(&self, word: u32) -> usize {
        let column = (word >> (32 - self.thresholds.len().trailing_zeros())) as usize;
        self.choices[column][usize::from(word < self.thresholds[column])] as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_choice_gets_exactly_its_words() {
        let words = [1, 3 << 30, 0, 12_345, (1 << 30) - 12_346];
        let Alias { thresholds, choices } = Alias::new(&words.map(|words| words as f64));
        let height = (1 << 32) / thresholds.len() as u64;
        let mut given = [0; 8];
        for (column, threshold) in thresholds.into_iter().enumerate() {
            let below = u64::from(threshold).saturating_sub(column as u64 * height);
            given[choices[column][1] as usize] += below;
            given[choices[column][0] as usize] += height - below;
        }
        assert_eq!(given[..5], words);
    }
}
