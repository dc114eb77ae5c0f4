//! The files in `scenarios/`, compiled in.

macro_rules! scenarios {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../scenarios/", $name, ".toml")))),*]
    };
}

pub const DEFAULT: &str = "chile-2021";
/// The one that quotes are from, unless another is named.
pub const TODAY: &str = "chile-2027";

/// Each scenario's name and text.
pub const ALL: [(&str, &str); 30] = scenarios![
    "chile-2021",
    "chile-2026",
    "chile-2027",
    "chile-fourth-age",
    "chile-national",
    "chile-managers",
    "chile-pool-size",
    "pool-size",
    "overlay-sharing",
    "self-annuitization",
    "pro-rata",
    "income-groups",
    "income-groups-pooled",
    "unisex-pricing",
    "longevity-risk",
    "pandemics",
    "longevity-stress",
    "natural-fund",
    "natural-fund-history",
    "income-tontine",
    "mixed-cohorts",
    "given-deaths",
    "overlay-fund",
    "optimal-withdrawal",
    "optimal-no-tontine",
    "optimal-in-history",
    "optimal-in-a-pool",
    "four-percent-rule",
    "early-retirement",
    "sequence-risk",
];

pub fn find(name: &str) -> Option<(&'static str, &'static str)> {
    ALL.into_iter().find(|scenario| scenario.0.eq_ignore_ascii_case(name))
}

/// The `description` in a scenario's text.
pub fn description(text: &str) -> &str {
    text.lines()
        .find_map(|line| line.strip_prefix("description = "))
        .unwrap_or("")
        .trim_matches('"')
}

/// A scenario's own keys, without its base's or any default.
pub fn as_written(name: &str) -> serde_json::Value {
    find(name).and_then(|(_, text)| toml::from_str(text).ok()).unwrap_or_default()
}
