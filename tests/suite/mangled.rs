//! No file makes a reader panic, and none is let off its limits.

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use tontina::Scenario;

use crate::common::Lab;
use crate::{history, life_tables, rosters};

static SOUND: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let texts = [
        rosters::CLEAN.into(),
        rosters::CHILEAN.into(),
        life_tables::CLEAN.into(),
        life_tables::select_and_ultimate(),
        "t\nage,qx 2020,2021,2022\n70,0.1,0.01,0.01\n71,1,0,0\n".into(),
        history::monthly_table(26),
        include_str!("../../scenarios/chile-2021.toml").into(),
        include_str!("../../scenarios/overlay-fund.toml").into(),
        include_str!("../../scenarios/optimal-withdrawal.toml").into(),
    ];
    let binary = [rosters::utf16(rosters::CHILEAN, true), rosters::workbook(1)];
    texts.map(String::into_bytes).into_iter().chain(binary).chain(rosters::columnar()).collect()
});

/// Gives the bytes to every reader. Each accepts them or blames the input.
fn read_everywhere(bytes: &[u8]) {
    let lab = Lab::new();
    let file = lab.write("file", bytes);
    let uses = [
        ("pool-size", format!("pool.roster={file}")),
        ("pool-size", format!("mortality.male={file}")),
        ("pool-size", format!("mortality.male={{file='CB-H-2014', improvement='{file}'}}")),
        ("four-percent-rule", format!("market.file={file}")),
        ("optimal-withdrawal", format!("policies={file}")),
        (&file, "seed=1".into()),
    ];
    for (scenario, setting) in uses {
        if let Err(error) = Scenario::load(scenario, &[&setting]) {
            assert_eq!(error.exit_status(), 2, "{error}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]
    #[test]
    fn arbitrary_bytes(
        start in select(vec![&b""[..], b"PK\x03\x04", b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", b"PAR1", b"ARROW1", b"\xFF\xFF\xFF\xFF", b"\xFF\xFE", b"<XTbML>", b"age,q\n"]),
        rest in vec(any::<u8>(), 0..600),
    ) {
        read_everywhere(&[start, &rest].concat());
    }

    #[test]
    fn mangled_files(
        which: Index,
        edits in vec((any::<Index>(), 0..12_usize, prop_oneof![vec(any::<u8>(), 0..4), "[-0-9.,;\"\n%e ñ<>/]{0,11}".prop_map(String::into_bytes)], any::<bool>()), 1..5),
    ) {
        let mut bytes = which.get(&SOUND).clone();
        for (place, removed, added, in_place) in edits {
            let start = place.index(bytes.len() + 1);
            let end = bytes.len().min(start + if in_place { added.len() } else { removed });
            bytes.splice(start..end, added);
        }
        read_everywhere(&bytes);
    }
}

#[test]
fn files_beyond_the_limits_are_refused() {
    let lab = Lab::new();
    std::fs::File::create(lab.path("huge.csv")).unwrap().set_len((1 << 30) + 1).unwrap();
    lab.refused(&["check", "--set", "pool.roster=huge.csv"], &["over the limit of 1.00 GiB"]);
    lab.refused(&["check", "huge.csv"], &["over the limit of 1.00 MiB"]);

    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("xl/sharedStrings.xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(&[b' '; 1000]).unwrap();
    let mut bytes = archive.finish().unwrap().into_inner();
    // The central directory's word on the part's unpacked size.
    let entry = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&2_000_000_000_u32.to_le_bytes());
    lab.write("bomb.xlsx", bytes);
    lab.refused(&["check", "--set", "pool.roster=bomb.xlsx"], &["unpacks to more than the limit"]);
}
