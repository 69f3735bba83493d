use crate::buchberger;
use crate::support::*;
use crate::systems::{Case, Random, cyclic, katsura, system};
use f5c::{Algorithm, Counter, ErrorKind, Ideal, Lifter, Options, Order, Ring};

const PRIMES: [u64; 9] = [
    2,
    3,
    7,
    251,
    32003,
    65521,
    (1 << 31) - 1,
    4294967291,
    u64::MAX - 58,
];

#[test]
fn every_algorithm_agrees_with_buchberger() {
    let mut compared = 0;
    for seed in 0..800 {
        let case = Case::new(seed, 4, &PRIMES);
        let ideal = read(&case.system(), &case.order);
        let Some(expected) = buchberger::reduced_basis(&ideal, &case.order.parse().unwrap()) else {
            continue;
        };
        for algorithm in TUNED.into_iter().chain(PAPER) {
            let found = buchberger::terms(ideal.groebner(&with(algorithm)).unwrap().ideal());
            assert_eq!(
                found,
                expected,
                "{algorithm:?} {}\n{}",
                case.order,
                case.system()
            );
        }
        compared += 1;
    }
    assert!(compared > 700, "{compared}");
}

#[test]
fn lifting_agrees_with_the_papers_algorithms_over_the_rationals() {
    for seed in 0..200 {
        let case = Case::new(seed, 3, &[0]);
        let expected = solve(&case.system(), &case.order, &with(PAPER[seed as usize % 3]));
        for (algorithm, certify) in TUNED.into_iter().zip([true, false, false, false]) {
            let found = solve(
                &case.system(),
                &case.order,
                with(algorithm).certify(certify).seed(seed),
            );
            assert_eq!(
                lines(found.ideal()),
                lines(expected.ideal()),
                "{algorithm:?} {}\n{}",
                case.order,
                case.system()
            );
            assert_eq!(found.is_proved(), certify);
        }
    }
}

#[test]
fn regular_sequences_give_f5c_no_zero_reduction() {
    let random = &mut Random(1);
    for (variables, degrees) in [
        (3, &[2, 3, 4][..]),
        (5, &[2, 2, 3]),
        (6, &[1, 2, 2, 2, 2, 3]),
        (4, &[3, 3, 3, 3]),
    ] {
        let generators: Vec<String> = degrees
            .iter()
            .map(|&degree| random.polynomial(variables, 80, degree, true))
            .collect();
        for algorithm in [Algorithm::F5c].into_iter().chain(PAPER) {
            let basis = solve(
                &system(variables, 32003, &generators),
                "grevlex",
                &with(algorithm),
            );
            assert_eq!(
                basis.dimension(&Options::new()).unwrap(),
                Some(variables - degrees.len())
            );
            assert!(basis.statistics().total(Counter::SyzygyCriterion) > 0);
            assert_eq!(
                basis.statistics().total(Counter::ZeroReductions),
                0,
                "{algorithm:?} {degrees:?}"
            );
        }
    }
}

#[test]
fn larger_systems_give_the_same_bytes_for_any_algorithm_and_threads() {
    let systems = [
        (katsura(9, 32003), 272),
        (katsura(8, 0), 143),
        (cyclic(7, (1 << 31) - 1), 209),
        (cyclic(6, u64::MAX - 58), 45),
    ];
    for (system, size) in systems {
        let expected = solve(&system, "grevlex", &Options::new());
        assert_eq!(expected.ideal().len(), size);
        for (algorithm, threads) in TUNED
            .into_iter()
            .flat_map(|algorithm| [(algorithm, 1), (algorithm, 3)])
        {
            let found = solve(&system, "grevlex", with(algorithm).threads(threads));
            assert!(
                written(found.ideal()) == written(expected.ideal()),
                "{algorithm:?} on {threads}"
            );
        }
    }
}

#[test]
fn the_statistics_name_what_ran() {
    let ran = |system: &str, algorithm| {
        solve(system, "grevlex", &with(algorithm))
            .statistics()
            .algorithm()
    };
    assert_eq!(
        ran(&katsura(6, 32003), Algorithm::Auto),
        Algorithm::Signature
    );
    assert_eq!(ran(&cyclic(7, 32003), Algorithm::Auto), Algorithm::F4);
    assert_eq!(
        ran("a,b,c,d\n7\na*b-c^2,a*c-d^2", Algorithm::Auto),
        Algorithm::Buchberger
    );
    assert_eq!(ran(&cyclic(6, 32003), Algorithm::F5c), Algorithm::F5c);
}

#[test]
fn every_route_to_another_order_gives_a_basis_of_the_same_ideal() {
    let options = Options::new();
    let curve = katsura(4, 32003).rsplit_once(",\n").unwrap().0.to_string();
    for (system, order) in [
        (katsura(6, 32003), "lex"),
        (katsura(4, 0), "lex"),
        (cyclic(6, 65521), "block:3,3"),
        (curve, "lex"),
    ] {
        let graded = solve(&system, "grevlex", &options);
        let basis = solve(&system, order, &options);
        assert!(basis.ideal().is_groebner(&options).unwrap());
        assert!(basis.contains(&read(&system, order), &options).unwrap());
        assert!(
            graded
                .contains(&read(&written(basis.ideal()), "grevlex"), &options)
                .unwrap()
        );
        assert!(
            written(solve(&system, order, &with(Algorithm::F5c)).ideal()) == written(basis.ideal())
        );
    }
}

#[test]
fn degenerate_generators() {
    let cases: [(&str, &[&str]); 6] = [
        ("", &[]),
        ("0,0", &[]),
        ("x,3,y", &["1"]),
        ("x-x,y,y,3*y", &["y"]),
        ("x*y-1,x", &["1"]),
        ("x^2,0,x^3+y", &["y", "x^2"]),
    ];
    for (generators, expected) in cases {
        for (algorithm, characteristic) in TUNED
            .into_iter()
            .chain(PAPER)
            .flat_map(|a| [(a, 0), (a, 2), (a, 32003)])
        {
            for order in ["grevlex", "lex"] {
                let basis = solve(
                    &format!("x,y\n{characteristic}\n{generators}"),
                    order,
                    &with(algorithm),
                );
                assert_eq!(lines(basis.ideal()), expected, "{algorithm:?} {generators}");
            }
        }
    }
}

#[test]
fn exponents_widen_and_never_wrap() {
    for (algorithm, e) in TUNED
        .into_iter()
        .chain(PAPER)
        .flat_map(|a| [50u64, 63, 16000, 1 << 29].map(|e| (a, e)))
    {
        let basis = solve(
            &format!("x,y\n7\nx^{e}*y-y^{}, x^{}", e + 1, 2 * e),
            "grevlex",
            &with(algorithm),
        );
        assert_eq!(
            lines(basis.ideal()).last().unwrap(),
            &format!("y^{}", 2 * e + 1)
        );
    }
    for algorithm in TUNED.into_iter().chain(PAPER) {
        assert_eq!(
            lines(solve("x,y\n7\nx-y^60, x^5", "lex", &with(algorithm)).ideal()),
            ["y^300", "x+6*y^60"]
        );
        let error = read(
            "x,y\n7\nx^1500000000-y^1500000000, x*y^1000000000",
            "grevlex",
        )
        .groebner(&with(algorithm))
        .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Overflow);
    }
}

#[test]
fn one_variable_and_a_thousand() {
    for algorithm in TUNED {
        assert_eq!(
            lines(solve("x\n5\nx^12-1, x^18-1", "grevlex", &with(algorithm)).ideal()),
            ["x^6+4"]
        );
        let chain: Vec<String> = (0..999)
            .step_by(37)
            .map(|v| format!("x{v}-x{}", v + 37))
            .chain(["x0*x998-1".into()])
            .collect();
        let basis = lines(solve(&system(1000, 7, &chain), "grevlex", &with(algorithm)).ideal());
        assert_eq!(
            (basis.len(), &*basis[26], &*basis[27]),
            (28, "x0+6*x999", "x998*x999+6")
        );
    }
}

#[test]
fn the_sequence_of_the_generators_does_not_change_the_matrices() {
    let random = &mut Random(2);
    let mut generators: Vec<String> = (0..6).map(|_| random.polynomial(6, 60, 2, false)).collect();
    generators.extend(
        katsura(5, 7)
            .lines()
            .skip(3)
            .take(2)
            .map(|line| line.trim_end_matches(',').to_string()),
    );
    for algorithm in [Algorithm::F5c, Algorithm::Signature, Algorithm::F4] {
        let steps = |generators: &[String]| {
            solve(&system(7, 7, generators), "grevlex", &with(algorithm))
                .statistics()
                .steps()
                .to_vec()
        };
        let expected = steps(&generators[1..]);
        generators[1..].rotate_left(3);
        generators.swap(1, 5);
        assert!(steps(&generators[1..]) == expected, "{algorithm:?}");
    }
}

#[test]
fn a_lifter_outvotes_unlucky_images_and_trusts_no_single_one() {
    let options = Options::new();
    let generators = "x+y, x+(2147483647*2147483629+1)*y-1";
    let ideal = read(&format!("x,y\n0\n{generators}"), "grevlex");
    let mut lifter = Lifter::new(&ideal, &options).unwrap();
    for p in [2147483647, 2147483629] {
        let ring = Ring::new(["x", "y"], p, &Order::GrevLex).unwrap();
        let image = Ideal::parse(&ring, generators, &options)
            .unwrap()
            .groebner(&options)
            .unwrap();
        assert_eq!(lines(image.ideal()), ["1"]);
        lifter.add(image.ideal(), &options).unwrap();
        assert!(lifter.basis(&options).unwrap().is_none());
    }
    let basis = (0..20).find_map(|_| {
        let image = lifter
            .next_image(&options)
            .unwrap()
            .groebner(&options)
            .unwrap();
        lifter.add(image.ideal(), &options).unwrap();
        lifter.basis(Options::new().certify(true)).unwrap()
    });
    assert_eq!(
        lines(basis.unwrap().ideal()),
        ["y-1/4611685975477714963", "x+1/4611685975477714963"]
    );
}

/// A basis in lex already, unrelated denominators, and a chain of falling degrees that F4 is slow on.
#[test]
fn inputs_with_an_easy_road_take_it() {
    let tower: Vec<String> = (0..11).map(|v| format!("x{v}-x{}^2-1", v + 1)).collect();
    let fractions: String = (0..1500u64)
        .map(|k| format!("+x^{k}/{}", 1_000_003 + 2 * k))
        .collect();
    for (system, order, size) in [
        (system(12, 32003, &tower), "lex", 11),
        (format!("x\n0\nx^1500{fractions}"), "lex", 1),
        ("x,y\n32003\nx^2-y^400-1, x*y^3-y-2".into(), "grevlex", 5),
    ] {
        let basis = solve(&system, order, Options::new().memory_limit(Some(64 << 20)));
        assert_eq!(basis.ideal().len(), size);
        assert!(basis.statistics().primes() < 20);
        assert!(basis.statistics().total(Counter::MultiplyAdds) < 100_000_000);
        assert!(
            basis
                .contains(&read(&system, order), &Options::new())
                .unwrap()
        );
    }
}
