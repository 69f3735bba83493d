//! Inputs that are cheap only by the right method. The work is counted, not timed.

use crate::support::*;
use crate::systems::{Random, system};
use f5c::{Algorithm, Counter, Ideal, Options};

/// Twice as many quadrics as variables. They vanish where all variables are 0, and perhaps where all are 1.
fn overdetermined(variables: usize, characteristic: u64, also_at_ones: bool) -> String {
    let random = &mut Random(3);
    let mut quadric = |_| {
        let pairs = (0..variables).flat_map(|a| (0..=a).map(move |b| (a, b)));
        let mut term = |(a, b)| {
            let linear = if also_at_ones { 1 } else { random.below(99) };
            format!(
                "+{}*(x{a}*x{b}-{linear}*x{})",
                1 + random.below(99),
                random.below(variables)
            )
        };
        pairs.map(&mut term).collect::<String>()
    };
    system(
        variables,
        characteristic,
        &(0..2 * variables).map(&mut quadric).collect::<Vec<_>>(),
    )
}

#[test]
fn rows_that_crowd_few_columns_cost_little() {
    for characteristic in [0, 251, 32003, (1 << 31) - 1, u64::MAX - 58] {
        for also_at_ones in [false, true] {
            let system = overdetermined(11, characteristic, also_at_ones);
            let by_signatures = solve(&system, "grevlex", &with(Algorithm::Signature));
            assert_eq!(by_signatures.ideal().len(), 11);
            assert_eq!(
                lines(by_signatures.ideal())
                    .iter()
                    .any(|line| line.contains("^2")),
                also_at_ones
            );
            for threads in [1, 3] {
                let basis = solve(&system, "grevlex", Options::new().threads(threads));
                assert_eq!(lines(basis.ideal()), lines(by_signatures.ideal()));
                assert_eq!(basis.statistics().algorithm(), Algorithm::F4);
                let [own, other] = [&basis, &by_signatures]
                    .map(|run| run.statistics().total(Counter::MultiplyAdds));
                assert!(3 * own < 2 * other, "{own} against {other}");
            }
        }
    }
}

#[test]
fn terms_that_cancel_bring_no_reducers() {
    let basis = solve(
        "x,y,a,b,c,d,e,f\n32003\nx-a-b-c-d-e-f, y-a-b-c-d-e-f",
        "grevlex",
        &Options::new(),
    );
    let mut options = Options::new();
    options.memory_limit(Some(32 << 20));
    let dividend = Ideal::parse(basis.ideal().ring(), "x^60-x^59*y+a", &options).unwrap();
    assert_eq!(
        lines(&basis.normal_forms(&dividend, &options).unwrap()),
        ["a"]
    );
}

#[test]
fn terms_that_cancel_bring_no_reducers_with_signatures() {
    let system =
        "x,y,a,b,c,d,e,f\n32003\nx-a-b-c-d-e-f, y-a-b-c-d-e-f, y^40-y^39*x+a, y^41-y^40*x+b";
    let basis = solve(
        system,
        "grevlex",
        with(Algorithm::Signature).memory_limit(Some(32 << 20)),
    );
    assert_eq!(lines(basis.ideal()).len(), 4);
    assert_eq!(lines(basis.ideal())[..2], ["b", "a"]);
}

#[test]
fn lex_keeps_the_lesser_variables_reduced() {
    let system = "x,y,z\n32003\n3*y^2+5*x*y^2*z+7*x*y^2*z^28, 2*x^67*y+11*x*y*z^2+13*x^44*y^27*z";
    let basis = solve(system, "lex", Options::new().memory_limit(Some(64 << 20)));
    let leads: Vec<String> = lines(basis.ideal())
        .iter()
        .map(|line| line.split('+').next().unwrap().into())
        .collect();
    assert_eq!(leads, ["y^28*z^645", "x*y^2", "x^67*y"]);
}
