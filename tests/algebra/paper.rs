use crate::support::*;
use crate::systems::{cyclic, katsura};
use f5c::{Algorithm, Counter, ErrorKind, Options};

/// Faugère's example, which Eder and Perry's appendix runs.
pub const EXAMPLE: &str = "x,y,z,t\n0\ny*z^3-x^2*t^2, x*z^2-y^2*t, x^2*y-z^2*t";

#[test]
fn the_appendix_example_has_its_published_sizes() {
    let raw = solve(EXAMPLE, "grevlex", with(Algorithm::PaperF5).raw(true));
    let closing = raw
        .statistics()
        .steps()
        .iter()
        .filter(|step| step[Counter::Degree] == 0);
    assert_eq!(
        closing
            .map(|step| step[Counter::BasisSize])
            .collect::<Vec<_>>(),
        [1, 4, 10]
    );
    assert_eq!(
        (
            raw.ideal().len(),
            raw.statistics().total(Counter::ZeroReductions)
        ),
        (10, 0)
    );
    assert!(raw.ideal().is_groebner(&Options::new()).unwrap());
    assert_eq!(
        solve(EXAMPLE, "grevlex", &with(Algorithm::PaperF5))
            .ideal()
            .len(),
        8
    );
}

#[test]
fn a_signature_times_its_generator_has_the_degree_of_its_polynomial() {
    let raw = solve(EXAMPLE, "grevlex", with(Algorithm::PaperF5r).raw(true));
    let signatures = raw.signatures().unwrap();
    assert_eq!(signatures.indices(), [1, 2, 2, 2, 3, 3, 3, 3, 3, 3]);
    let degree = |f: f5c::Polynomial| f.terms().next().unwrap().0.iter().sum::<u32>();
    for ((f, monomial), index) in raw
        .ideal()
        .polynomials()
        .zip(signatures.monomials().polynomials())
        .zip(signatures.indices())
    {
        assert_eq!(degree(f), degree(monomial) + [3, 3, 4][*index as usize - 1]);
    }
    assert_eq!(
        read(EXAMPLE, "grevlex")
            .groebner(Options::new().raw(true))
            .unwrap_err()
            .kind(),
        ErrorKind::InvalidArgument
    );
}

#[test]
fn reductions_fall_from_f5_to_f5r_to_f5c() {
    for system in [
        katsura(4, 32003),
        katsura(5, 32003),
        katsura(6, 32003),
        cyclic(5, 32003),
        cyclic(6, 32003),
    ] {
        let [f5, f5r, f5c] = PAPER.map(|variant| {
            solve(&system, "grevlex", &with(variant))
                .statistics()
                .total(Counter::Reductions)
        });
        assert!(f5 > f5r && f5r > f5c, "{f5} {f5r} {f5c}\n{system}");
    }
}
