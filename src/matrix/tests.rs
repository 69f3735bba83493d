//! The choices that should change only the time, each forced in turn.

use crate::random::Random;
use crate::{Algorithm, Ideal, Options, Order};
use std::cell::Cell;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Forced {
    Scouts,
    Sweeps,
    SingleRows,
}

thread_local! {
    static FORCED: Cell<Option<Forced>> = const { Cell::new(None) };
}

pub(super) fn forces(choice: Forced) -> bool {
    FORCED.get() == Some(choice)
}

/// As many generators as variables, each with so many terms and exponents up to `most`.
fn system(
    variables: usize,
    terms: usize,
    most: u64,
    characteristic: u64,
    random: &mut Random,
) -> String {
    let mut term = |_| {
        let powers: String = (0..variables)
            .map(|x| format!("*x{x}^{}", random.next() % (most + 1)))
            .collect();
        format!("+{}{powers}", 1 + random.next() % 6)
    };
    let generators: Vec<String> = (0..variables)
        .map(|_| (0..terms).map(&mut term).collect())
        .collect();
    let names: Vec<String> = (0..variables).map(|x| format!("x{x}")).collect();
    format!(
        "{}\n{characteristic}\n{}",
        names.join(","),
        generators.join(",")
    )
}

#[test]
fn no_way_of_working_changes_a_basis() {
    let mut random = Random::new(11);
    for round in 0..180 {
        let characteristic = [2, 3, 32003, 0, 2147483647, u64::MAX - 58, 251][round % 7];
        let (variables, terms, most) = if round % 4 == 1 { (5, 7, 1) } else { (3, 3, 2) };
        let text = system(variables, terms, most, characteristic, &mut random);
        let order = if round % 4 == 0 {
            Order::Lex
        } else {
            Order::GrevLex
        };
        let mut options = Options::new();
        options.algorithm([Algorithm::F4, Algorithm::F5c, Algorithm::Signature][round % 3]);
        options.threads(1 + round % 5 / 3);
        let ideal = Ideal::parse_system(&text, &order, &options).unwrap();
        let basis = |forced| {
            FORCED.set(forced);
            format!("{:?}", ideal.groebner(&options).unwrap().ideal())
        };
        let plain = basis(None);
        for forced in [Forced::Scouts, Forced::Sweeps, Forced::SingleRows] {
            assert_eq!(basis(Some(forced)), plain, "{forced:?} on {text}");
        }
    }
}
