//! The measures in the tables about retirees, and what each counts.

/// The `insurer` table's `gain`, as a comparison calls it.
pub const INSURER_GAIN: &str = "insurer_gain";

/// The scorecard's and the insurer's, in the order that a comparison lists them.
pub const SCORES: [&str; 14] = [
    "first_payout",
    "later_payout",
    "lifetime_income",
    "expected_bequest",
    "certainty_equivalent",
    "moneys_worth",
    "shortfall_probability",
    "typical_cut",
    "worst_cut",
    "stability",
    "below_annuity_probability",
    "bequest_as_pension",
    "score",
    INSURER_GAIN,
];

#[derive(Clone, Copy, PartialEq)]
pub enum Counts {
    /// A year's, per 100 invested.
    Income,
    /// Per 100 invested.
    Sum,
    Ratio,
    Share,
}

/// What a measure of the scorecard or of the summary counts.
pub fn counts(measure: &str) -> Counts {
    match measure {
        "bequest" | "lifetime_income" | "expected_bequest" | INSURER_GAIN => Counts::Sum,
        "moneys_worth" | "size" => Counts::Ratio,
        "shortfall_probability"
        | "below_annuity_probability"
        | "typical_cut"
        | "worst_cut"
        | "stability"
        | "probability" => Counts::Share,
        _ => Counts::Income,
    }
}

pub fn is_per_100(measure: &str) -> bool {
    matches!(counts(measure), Counts::Income | Counts::Sum)
}
