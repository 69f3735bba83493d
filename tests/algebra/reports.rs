//! Small inputs of the kinds that have broken other engines.

use crate::support::*;
use f5c::{ErrorKind, Ideal, Options};
use std::path::Path;

#[test]
fn every_algorithm_gives_the_expected_answer() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/algebra/reports");
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert_eq!(table.lines().count(), 36);
    for row in table.lines().skip(1) {
        let [file, order, expected] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let ideal = Ideal::parse_system(
            std::fs::read(folder.join(file)).unwrap(),
            &order.parse().unwrap(),
            &Options::new(),
        );
        if expected == "error" {
            assert_eq!(ideal.unwrap_err().kind(), ErrorKind::Parse, "{file}");
            continue;
        }
        for algorithm in TUNED.into_iter().chain(PAPER) {
            let basis = ideal
                .as_ref()
                .unwrap()
                .groebner(with(algorithm).threads(2).certify(true))
                .unwrap();
            assert_eq!(
                written(basis.ideal())
                    .lines()
                    .skip(2)
                    .collect::<Vec<_>>()
                    .join(" "),
                expected,
                "{file} {algorithm:?}"
            );
        }
    }
}
