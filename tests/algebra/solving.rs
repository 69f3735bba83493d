//! Changes of order, elimination and points, each against a slower way to the same answer.

use crate::support::*;
use crate::systems::{Case, Random, katsura, system};
use f5c::{Algorithm, Counter, ErrorKind, Ideal, Options, Order};

/// As many generators as variables, each with a power of its own above its other terms.
pub fn finite(random: &mut Random, variables: usize, characteristic: u64) -> String {
    let generator = |variable| {
        let degree = 2 + random.below(3);
        let terms = 1 + random.below(4);
        format!(
            "x{variable}^{degree}{}",
            random.polynomial(variables, terms, degree - 1, false)
        )
    };
    system(
        variables,
        characteristic,
        &(0..variables).map(generator).collect::<Vec<_>>(),
    )
}

fn points(system: &str) -> Vec<Vec<u64>> {
    let points = solve(system, "grevlex", &Options::new())
        .points(&Options::new())
        .unwrap();
    points
        .iter()
        .map(|point| point.map(|value| value.to_u64().unwrap()).collect())
        .collect()
}

fn vanishes_at(ideal: &Ideal, point: &[u64]) -> bool {
    let p = ideal.ring().characteristic();
    ideal.polynomials().all(|polynomial| {
        let values = polynomial.terms().map(|(exponents, coefficient)| {
            let powers = point.iter().zip(exponents).map(|(x, &e)| x.pow(e) % p);
            powers.fold(coefficient.to_u64().unwrap(), |a, b| a * b % p)
        });
        values.sum::<u64>() % p == 0
    })
}

#[test]
fn lex_by_conversion_agrees_with_lex_from_the_start() {
    let random = &mut Random(4);
    let mut in_shape = 0;
    for _ in 0..400 {
        let characteristic = random.pick(&[2, 3, 5, 32003, (1 << 31) - 1, u64::MAX - 58, 0]);
        let variables = 2 + random.below(2);
        let system = finite(random, variables, characteristic);
        // Signatures cannot run in lex, and Buchberger's algorithm converts nothing.
        let converted = lines(solve(&system, "lex", &with(Algorithm::Signature)).ideal());
        let direct = lines(solve(&system, "lex", &with(Algorithm::Buchberger)).ideal());
        assert_eq!(converted, direct, "{system}");
        in_shape += usize::from(converted.len() == variables && !converted[1].starts_with("x1^"));
    }
    assert!((100..390).contains(&in_shape), "{in_shape}");
}

#[test]
fn shape_position_needs_little_memory() {
    let system = "x,y\n32003\nx^3-y^2-x, y^3000-x-y";
    let basis = solve(
        system,
        "lex",
        with(Algorithm::Signature).memory_limit(Some(64 << 20)),
    );
    assert_eq!(
        lines(basis.ideal()),
        lines(solve(system, "lex", &with(Algorithm::Buchberger)).ideal())
    );
}

#[test]
fn a_converted_basis_is_that_of_the_generators() {
    let options = Options::new();
    for seed in 0..300 {
        let case = Case::new(seed, 3, &[0, 2, 7, 32003]);
        let basis = solve(&case.system(), &case.order, &options);
        for target in ["grevlex", "lex", "deglex"] {
            let order: Order = target.parse().unwrap();
            let converted = basis.convert(&order, &options).unwrap();
            let expected = solve(&case.system(), target, &options);
            assert_eq!(lines(converted.ideal()), lines(expected.ideal()), "{seed}");
            assert_eq!(converted.ideal().ring(), expected.ideal().ring());
            assert_eq!(converted.ideal().ring().monomial_order(), &order);
            assert_eq!(converted.is_proved(), case.characteristic != 0);
        }
    }
}

#[test]
fn eliminating_gives_the_free_members_of_a_lex_basis() {
    let options = Options::new();
    for seed in 0..300 {
        let case = Case::new(seed, 3, &[0, 2, 7, 32003]);
        let mut free = lines(solve(&case.system(), "lex", &options).ideal());
        free.retain(|line| !line.contains("x0"));
        free.push("0".into());
        let free = system(case.variables, case.characteristic, &free);
        let expected = solve(&free, &case.order, &options);
        let ideal = read(&case.system(), &case.order);
        for certify in [false, true] {
            let basis = ideal
                .eliminate(&[0], Options::new().certify(certify))
                .unwrap();
            assert_eq!(lines(basis.ideal()), lines(expected.ideal()), "{seed}");
            assert_eq!(basis.ideal().ring(), ideal.ring());
            assert_eq!(basis.is_proved(), certify || case.characteristic != 0);
        }
    }
}

#[test]
fn points_agree_with_trying_them_all() {
    let random = &mut Random(5);
    let mut found = 0;
    for _ in 0..500 {
        let p = random.pick(&[2, 3, 5, 7, 13]);
        let variables = 1 + random.below(3);
        let system = finite(random, variables, p);
        let ideal = read(&system, "grevlex");
        let digits = |code: u64| {
            (0..variables as u32)
                .rev()
                .map(|place| code / p.pow(place) % p)
                .collect()
        };
        let mut expected: Vec<Vec<u64>> = (0..p.pow(variables as u32)).map(digits).collect();
        expected.retain(|point| vanishes_at(&ideal, point));
        assert_eq!(points(&system), expected, "{system}");
        found += expected.len();
    }
    assert!(found > 500);
}

#[test]
fn points_are_found_in_large_fields() {
    for p in [32003, (1 << 31) - 1, u64::MAX - 58] {
        let system = format!("x,y\n{p}\n(y-3)^2*(y+1)*(y-10), (x-y)*(x-7)");
        let m = p - 1;
        assert_eq!(
            points(&system),
            [[3, 3], [7, 3], [7, 10], [7, m], [10, 10], [m, m]]
        );
    }
    assert!(points(&katsura(7, 32003)).contains(&vec![1, 0, 0, 0, 0, 0, 0, 0]));
    assert!(points("x\n7\nx, x-1").is_empty());
}

#[test]
fn points_need_a_prime_field_and_dimension_zero() {
    for (system, words) in [("x,y,z\n7\nx*y", "dimension 2"), ("x\n0\nx", "prime field")] {
        let error = solve(system, "grevlex", &Options::new())
            .points(&Options::new())
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn points_in_a_small_field_need_no_room_for_high_degrees() {
    assert_eq!(points("x\n7\nx^2000000000-1"), [[1], [6]]);
    assert_eq!(points("x,y\n3\nx^3-x, y-x^2"), [[0, 0], [1, 1], [2, 1]]);
}

#[test]
fn the_statistics_of_an_elimination_cover_all_of_it() {
    let pairs = |order| {
        let basis = read(&katsura(5, 32003), order).eliminate(&[0, 1, 2, 3], &with(Algorithm::F4));
        basis.unwrap().statistics().total(Counter::Pairs)
    };
    assert!(pairs("lex") > pairs("grevlex"));
}

#[test]
fn a_long_chain_is_exchanged_at_once() {
    let basis = solve(
        "y,x\n32003\nx^100000-y, y^2-3",
        "lex",
        &with(Algorithm::F5c),
    );
    assert_eq!(lines(basis.ideal()), ["x^200000+32000", "y+32002*x^100000"]);
}

#[test]
fn many_solutions_outside_shape_position_need_little_memory() {
    // Every solution comes with its mirror image in x, so y does not tell them apart.
    let system = "x,y\n32003\nx^4-y^3-x^2, y^5000-x^2-y";
    let basis = solve(
        system,
        "lex",
        with(Algorithm::Signature).memory_limit(Some(64 << 20)),
    );
    assert_eq!(basis.degree(&Options::new()).unwrap().to_u64(), Some(20000));
    assert_eq!(
        lines(basis.ideal()),
        lines(solve(system, "lex", &with(Algorithm::Buchberger)).ideal())
    );
}
