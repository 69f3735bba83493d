//! Univariate representations and real solutions, against what their definitions demand.

use crate::solving::finite;
use crate::support::*;
use crate::systems::{Random, cyclic, katsura, system};
use f5c::{ErrorKind, Ideal, Options, Representation, Solutions};
use num_rational::BigRational;
use num_traits::{One, Signed};

fn degree(system: &str) -> u64 {
    let basis = solve(system, "grevlex", &Options::new());
    basis.degree(&Options::new()).unwrap().to_u64().unwrap()
}

/// The system of a part's solutions, in the variables and `t`.
fn graph(part: &Representation, ideal: &Ideal) -> String {
    let rows = lines(part.polynomials());
    let variables = ideal.ring().variables();
    let coordinates = variables
        .iter()
        .zip(&rows[2..])
        .map(|(name, numerator)| format!("{name}*({})-({numerator})", rows[1]));
    let coordinates: Vec<String> = coordinates.collect();
    format!(
        "{},t\n{}\n{},{}",
        variables.join(","),
        ideal.ring().characteristic(),
        rows[0],
        coordinates.join(",")
    )
}

/// Each part holds different solutions, and the multiplicities of those add up to what it says.
fn check(system: &str, options: &Options) -> Solutions {
    let ideal = read(system, "grevlex");
    let solutions = ideal
        .solve(options)
        .unwrap_or_else(|error| panic!("{error}\n{system}"));
    let plain = Options::new();
    let mut total = 0;
    for part in solutions.parts() {
        let graph = solve(&graph(part, &ideal), "lex", &plain);
        let count = u64::from(part.polynomials().get(0).unwrap().terms().next().unwrap().0[0]);
        assert_eq!(
            graph.degree(&plain).unwrap().to_u64(),
            Some(count),
            "{system}"
        );
        let vanishing = format!(
            "{},t-({})",
            lines(&ideal).join(","),
            lines(part.separator())[0]
        );
        let vanishing = Ideal::parse(graph.ideal().ring(), vanishing, &plain).unwrap();
        assert!(graph.contains(&vanishing, &plain).unwrap(), "{system}");
        total += count * part.multiplicity();
        if count * part.multiplicity() < 8 {
            // A high enough power of the part's ideal cuts out its solutions with their multiplicities.
            let radical = graph
                .eliminate(&[ideal.ring().variables().len()], &plain)
                .unwrap();
            let powers = lines(radical.ideal())
                .into_iter()
                .map(|line| format!(",({line})^{}", part.multiplicity()));
            let local = format!("{}{}", system.trim_end(), powers.collect::<String>());
            assert_eq!(degree(&local), count * part.multiplicity(), "{system}");
        }
    }
    assert_eq!(total, degree(system), "{system}");
    solutions
}

#[test]
fn representations_hold_every_solution_with_its_multiplicity() {
    let random = &mut Random(6);
    let mut multiple = 0;
    let mut split = 0;
    for _ in 0..400 {
        let characteristic = random.pick(&[2, 2, 3, 5, 32003, u64::MAX - 58, 0]);
        let variables = 1 + random.below(if characteristic == 0 { 2 } else { 3 });
        let solutions = check(&finite(random, variables, characteristic), &Options::new());
        assert_eq!(solutions.is_proved(), characteristic != 0);
        let multiplicities: Vec<u64> = solutions
            .parts()
            .iter()
            .map(|part| part.multiplicity())
            .collect();
        multiple += usize::from(multiplicities.iter().any(|&multiplicity| multiplicity > 1));
        split += usize::from(!multiplicities.is_sorted_by(|a, b| a < b));
    }
    assert!(multiple > 50 && split > 5, "{multiple} {split}");
}

#[test]
fn solutions_that_nothing_in_the_field_separates_come_in_several_parts() {
    let squares: Vec<String> = (0..4)
        .map(|variable| format!("x{variable}^2+x{variable}"))
        .collect();
    assert!(
        check(&system(4, 2, &squares), &Options::new())
            .parts()
            .len()
            >= 8
    );
    check("x,y\n2\n(x^2+x+1)^2, y^4+y", &Options::new());
    check("x,y\n3\nx^9-x^3, (y^3-y)^3", &Options::new());
}

#[test]
fn representations_over_the_rationals_are_proved_on_request() {
    let fat_point = "x,y\n0\nx^2*(x-1), x*y*(3*x-3), y^2*(y^2-2), x*y^2".to_string();
    for system in [katsura(3, 0), cyclic(3, 0), fat_point, "x\n0\nx,x-1".into()] {
        let proved = check(&system, Options::new().certify(true));
        assert!(proved.is_proved());
        assert_eq!(
            format!("{proved:?}"),
            format!("{:?}", check(&system, &Options::new()))
        );
    }
}

#[test]
fn infinitely_many_solutions_are_an_error_with_their_dimension() {
    for (system, words) in [("x,y,z\n0\nx*y", "dimension 2"), ("x\n7\n0", "dimension 1")] {
        let error = read(system, "lex").solve(&Options::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
        assert!(error.to_string().contains(words), "{error}");
    }
}

type Sides = Vec<[BigRational; 2]>;

/// The boxes with their multiplicities, which are checked to be narrow enough and apart.
fn boxes(system: &str, bits: u32) -> Vec<(Sides, u64)> {
    let options = Options::new();
    let real = read(system, "grevlex")
        .solve(&options)
        .unwrap()
        .real(bits, &options)
        .unwrap();
    let boxes: Vec<(Sides, u64)> = real
        .iter()
        .map(|solution| {
            let sides = solution
                .intervals()
                .map(|side| side.map(|bound| bound.to_string().parse().unwrap()));
            (sides.collect(), solution.multiplicity())
        })
        .collect();
    let width = BigRational::new(1.into(), num_bigint::BigInt::one() << bits);
    for (index, (sides, _)) in boxes.iter().enumerate() {
        assert!(
            sides
                .iter()
                .all(|[low, high]| low <= high && high - low <= width)
        );
        for (others, _) in &boxes[..index] {
            assert!(
                sides
                    .iter()
                    .zip(others)
                    .any(|(a, b)| a[1] < b[0] || b[1] < a[0]),
                "{system}"
            );
        }
    }
    boxes
}

fn holds(sides: &Sides, point: &[BigRational]) -> bool {
    sides
        .iter()
        .zip(point)
        .all(|([low, high], value)| low <= value && value <= high)
}

#[test]
fn each_planted_solution_has_its_own_box() {
    let random = &mut Random(7);
    for _ in 0..150 {
        let mut planted: Vec<Vec<(BigRational, u64)>> = vec![];
        let mut generators = vec![];
        for variable in ["(x0-x1)", "x1"] {
            let mut roots: Vec<(BigRational, u64)> = vec![];
            for _ in 0..1 + random.below(3) {
                let denominator = random.pick(&[1, 2, 3, 8, 1i64 << 40, 10i64.pow(15)]);
                let root =
                    BigRational::new((random.below(9) as i64 - 4).into(), denominator.into());
                if roots.iter().all(|(other, _)| *other != root) {
                    roots.push((root, random.pick(&[1, 1, 2, 3])));
                }
            }
            let factors = roots
                .iter()
                .map(|(root, power)| format!("*({variable}-({root}))^{power}"));
            generators.push(format!(
                "({variable}^2+{}){}",
                1 + random.below(3),
                factors.collect::<String>()
            ));
            planted.push(roots);
        }
        let system = system(2, 0, &generators);
        let boxes = boxes(&system, random.pick(&[0, 10, 200]));
        assert_eq!(boxes.len(), planted[0].len() * planted[1].len(), "{system}");
        for (difference, first) in &planted[0] {
            for (y, second) in &planted[1] {
                let point = [difference + y, y.clone()];
                assert!(
                    boxes
                        .iter()
                        .any(|(sides, multiplicity)| holds(sides, &point)
                            && *multiplicity == first * second),
                    "{system}"
                );
            }
        }
    }
}

#[test]
fn very_close_roots_are_told_apart() {
    // Mignotte's polynomial has two roots within 2^-600 of each other.
    let boxes = boxes("x\n0\nx^60-2*(1000003*x-1)^2", 8);
    assert_eq!(boxes.len(), 4);
    let value = |x: &BigRational| {
        x.pow(60)
            - (x * BigRational::from_integer(1000003.into()) - BigRational::one()).pow(2)
                * BigRational::from_integer(2.into())
    };
    for (sides, _) in &boxes {
        assert!((value(&sides[0][0]) * value(&sides[0][1])).is_negative());
    }
}

#[test]
fn classical_systems_have_their_known_numbers_of_real_solutions() {
    let wilkinson: String = (1..=40).map(|root| format!("*(x-{root})")).collect();
    for (system, count) in [
        (katsura(5, 0), 16),
        (katsura(6, 0), 32),
        (cyclic(5, 0), 10),
        (format!("x\n0\n1{wilkinson}"), 40),
        ("x\n0\nx^2+1".into(), 0),
    ] {
        assert_eq!(boxes(&system, 32).len(), count, "{system}");
    }
}
