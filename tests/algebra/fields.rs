//! Large primes, extensions and parameters, each against another way to the same answer.

use crate::support::*;
use crate::systems::{Case, Random, katsura};
use f5c::{Algorithm, ErrorKind, Ideal, Order, Replay, Ring};
use num_bigint::BigUint;

const BN254: &str = "21888242871839275222246405745257275088548364400416034343698204186575808495617";

/// A prime for each number of words that has code of its own, most of them with every bit in use.
fn large_primes() -> Vec<String> {
    let below = |bits: u32, less: u32| ((BigUint::from(1u8) << bits) - less).to_string();
    vec![
        "18446744073709551629".into(),
        below(128, 159),
        BN254.into(),
        below(256, 189),
        below(384, 317),
        below(512, 569),
        below(521, 1),
        below(1024, 105),
    ]
}

fn over(field: &str, system: &str) -> String {
    let mut lines = system.splitn(3, '\n');
    format!(
        "{}\n{field}\n{}",
        lines.next().unwrap(),
        lines.nth(1).unwrap()
    )
}

#[test]
fn a_basis_modulo_a_large_prime_is_the_image_of_that_over_the_rationals() {
    let primes = large_primes();
    let cases = (0..240)
        .map(|seed| Case::new(seed, 3, &[0]))
        .map(|case| (case.system(), case.order));
    let classical = (0..16).map(|round| {
        (
            katsura(5 + round / 8, 0),
            ["lex", "grevlex"][round / 8].to_string(),
        )
    });
    for (round, (system, order)) in cases.chain(classical).enumerate() {
        let p = &primes[round % primes.len()];
        let expected = read(
            &over(p, &written(solve(&system, &order, &plain()).ideal())),
            &order,
        );
        let found = solve(
            &over(p, &system),
            &order,
            &with(TUNED[round % if round < 240 { 5 } else { 4 }]),
        );
        assert_eq!(written(found.ideal()), written(&expected), "{p}\n{system}");
        assert!(found.is_proved() && found.ideal().is_groebner(&plain()).unwrap());
    }
}

#[test]
fn points_are_found_modulo_a_large_prime_and_in_an_extension() {
    let points = |system: &str| {
        format!(
            "{:?}",
            solve(system, "grevlex", &plain()).points(&plain()).unwrap()
        )
    };
    let minus_two = (BN254.parse::<BigUint>().unwrap() - 2u8).to_string();
    assert_eq!(
        points(&format!("x,y\n{BN254}\nx^2-y, y-4")),
        format!("[[2, 4], [{minus_two}, 4]]")
    );
    assert_eq!(
        points("x\n2\nparameters a\nminpoly a^2+a+1\nx^4+x"),
        "[[0], [1], [(a)], [(a+1)]]"
    );
    assert_eq!(
        points("x\n3\nparameters i\nminpoly i^2+1\n(x^2+1)^3"),
        "[[(i)], [(2*i)]]"
    );
}

/// Two or three short generators in two variables, with the parameters in some coefficients.
fn with_parameters(random: &mut Random, field: &str, coefficients: &[&str]) -> String {
    let mut generator = |_| {
        let terms = (0..2 + random.below(2)).map(|_| {
            let degree = random.below(3);
            format!(
                "+({})*({})",
                random.pick(coefficients),
                random.polynomial(2, 1, degree, true)
            )
        });
        terms.collect::<String>()
    };
    format!(
        "x0,x1\n{field}\n{}",
        (0..2).map(&mut generator).collect::<Vec<_>>().join(",")
    )
}

#[test]
fn every_kind_of_tower_agrees_with_its_own_arithmetic() {
    let root = ["1", "1", "a", "a+1", "a^3", "1/a"];
    let functions = ["1", "1", "1", "a", "b", "a+b", "a*b-1", "1/(a+1)"];
    let large = format!("{BN254}\nparameters a,b");
    let large_root = format!("{BN254}\nparameters a\nminpoly a^2-5");
    let fields: [(&str, &[&str]); 18] = [
        ("2\nparameters a\nminpoly a^8+a^4+a^3+a+1", &root),
        ("2\nparameters a\nminpoly a^64+a^4+a^3+a+1", &root),
        ("2\nparameters a\nminpoly a^65+a^18+1", &root[..4]),
        ("2\nparameters a\nminpoly a^128+a^7+a^2+a+1", &root[..4]),
        ("2\nparameters a\nminpoly a^409+a^87+1", &root[..4]),
        ("3\nparameters a\nminpoly a^2+1", &root),
        ("3\nparameters a\nminpoly a^13+2*a+1", &root),
        ("2147483647\nparameters a\nminpoly a^3-5", &root),
        (&large_root, &root),
        ("0\nparameters a\nminpoly a-3", &root),
        ("0\nparameters a\nminpoly 3*a^2-2", &root),
        ("0\nparameters a\nminpoly a^9-a-1", &root),
        ("0\nparameters a,b", &functions),
        ("2\nparameters a,b", &functions),
        ("3\nparameters a,b", &functions),
        ("32003\nparameters a,b", &functions),
        ("2305843009213693951\nparameters a,b", &functions),
        (&large, &functions),
    ];
    let random = &mut Random(8);
    for round in 0..320 {
        let (field, coefficients) = fields[round % fields.len()];
        let system = with_parameters(random, field, coefficients);
        let order = random.pick(&["grevlex", "lex"]);
        let ideal = read(&system, order);
        let found = solve(&system, order, &with(random.pick(&TUNED)));
        let expected = written(solve(&system, order, &with(Algorithm::PaperF5c)).ideal());
        assert_eq!(written(found.ideal()), expected, "{order}\n{system}");
        assert_eq!(found.is_proved(), round % fields.len() < 9);
        let proved = solve(&system, order, plain().certify(true));
        assert_eq!(
            (written(proved.ideal()), proved.is_proved()),
            (expected.clone(), true),
            "{order}\n{system}"
        );
        assert_eq!(written(&read(&expected, order)), expected);
        assert!(
            found.contains(&ideal, &plain()).unwrap()
                && found.ideal().is_groebner(&plain()).unwrap()
        );

        let dividend = Ideal::parse(ideal.ring(), "a*x0^3+x1^2", &plain()).unwrap();
        let remainder = |certify| {
            lines(
                &found
                    .normal_forms(&dividend, plain().certify(certify))
                    .unwrap(),
            )
        };
        assert_eq!(remainder(false), remainder(true), "{system}");
        let divisor = Ideal::parse(ideal.ring(), "x0", &plain()).unwrap();
        let quotient = |certify| {
            lines(
                ideal
                    .quotient(&divisor, plain().certify(certify))
                    .unwrap()
                    .ideal(),
            )
        };
        assert_eq!(quotient(false), quotient(true), "{system}");

        let terms = found
            .ideal()
            .polynomials()
            .map(|member| member.terms().map(|(exponents, _)| (0, exponents)));
        let again = Ideal::from_fractions(
            ideal.ring(),
            terms,
            &found.ideal().fractions(&plain()).unwrap(),
            &plain(),
        );
        assert_eq!(written(&again.unwrap()), expected);
    }
}

#[test]
fn the_denominator_of_cramers_rule_is_the_determinant() {
    for p in [0, 2, 32003] {
        let system = format!(
            "x,y,z\n{p}\nparameters a,b,c,d,e,f,g,h,i,r,s,t\na^9*x+b*y+c*z-r^20, d*x+e*y+f*z-s, g*x+h*y+i*z-t"
        );
        let found = solve(&system, "grevlex", &plain());
        let denominators = found.ideal().denominators(&plain()).unwrap();
        let determinant = Ideal::parse(
            denominators.ring(),
            "a^9*(e*i-f*h)-b*(d*i-f*g)+c*(d*h-e*g)",
            &plain(),
        )
        .unwrap();
        assert_eq!(lines(&denominators), lines(&determinant));
        assert!(
            found
                .contains(&read(&system, "grevlex"), plain().certify(true))
                .unwrap()
        );
    }
}

/// The exact way is begun and abandoned several times here.
#[test]
fn a_generic_linear_system_has_the_determinant_as_its_denominator() {
    let names: Vec<String> = (0..20).map(|index| format!("a{index}")).collect();
    let rows: Vec<String> = names
        .chunks(5)
        .map(|a| format!("{}*w+{}*x+{}*y+{}*z+{}", a[0], a[1], a[2], a[3], a[4]))
        .collect();
    for p in [0, 2] {
        let system = format!(
            "w,x,y,z\n{p}\nparameters {}\n{}",
            names.join(","),
            rows.join(",")
        );
        let basis = solve(&system, "grevlex", &plain());
        let denominators = basis.ideal().denominators(&plain()).unwrap();
        let lengths: Vec<usize> = denominators
            .polynomials()
            .map(|own| own.terms().count())
            .collect();
        assert_eq!(lengths, [24]);
    }
}

#[test]
fn high_powers_of_parameters_take_little_memory() {
    // Interpolating on one line would hold a matrix of 30,000 rows.
    let options = plain().memory_limit(Some(32 << 20)).clone();
    for p in [0, 32003] {
        let system = format!("x,y\n{p}\nparameters s,t\nx^2+t^30000*y, x*y+s^30000+t");
        let basis = solve(&system, "grevlex", &options);
        let proved = solve(&system, "grevlex", plain().certify(true));
        assert_eq!(lines(basis.ideal()), lines(proved.ideal()));
    }
}

#[test]
fn solutions_and_cofactors_are_found_over_towers() {
    let ideal = read("x,y\n0\nparameters t\nx^2-t, y-x/t", "grevlex");
    assert_eq!(
        lines(ideal.solve(&plain()).unwrap().parts()[0].polynomials()),
        ["t_^2+(-1)/(t)", "2*t_", "2", "(2)/(t)"]
    );
    let ideal = read("x\n0\nparameters a\nminpoly a^2-2\nx-a, x+a", "grevlex");
    let one = Ideal::parse(ideal.ring(), "1", &plain()).unwrap();
    assert_eq!(
        lines(&ideal.cofactors(&one, None, plain().certify(true)).unwrap()),
        ["[(-a)/4,(a)/4]"]
    );
}

#[test]
fn a_field_that_is_none_is_an_error_that_says_so() {
    let too_large = ((BigUint::from(1u8) << 1279u32) - 1u8).to_string();
    let swinnerton_dyer = "a^8-40*a^6+352*a^4-960*a^2+576";
    let product = format!("0\nparameters a\nminpoly ({swinnerton_dyer})*(3*a^4+3*a^2+5)");
    for (field, words) in [
        ("340282366920938463463374607431768211457", "not a prime"),
        (&too_large, "1024 bits"),
        ("2\nparameters a\nminpoly a^4+a^2+1", "reducible"),
        ("0\nparameters a\nminpoly a^4+4", "reducible"),
        ("0\nparameters a\nminpoly (a^2+1)^2", "reducible"),
        ("0\nparameters a\nminpoly a^3+a", "reducible"),
        (&product, "reducible"),
        ("0\nparameters a\nminpoly 7", "positive degree"),
        ("0\nparameters a,b\nminpoly a^2-2", "one parameter"),
        ("0\nparameters x", "both a variable and a parameter"),
    ] {
        let error =
            Ideal::parse_system(format!("x\n{field}\nx"), &Order::GrevLex, &plain()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Parse && error.to_string().contains(words),
            "{field}: {error}"
        );
    }
    // These split modulo every prime.
    for minimal in ["a^4+1", swinnerton_dyer] {
        let ring = Ring::with_root(
            ["x"],
            &read(&format!("a\n0\n{minimal}"), "lex"),
            &Order::Lex,
            &plain(),
        )
        .unwrap();
        assert_eq!(
            lines(&ring.minimal_polynomial(&plain()).unwrap().unwrap()),
            [minimal]
        );
    }
    assert_eq!(
        lines(&read("x,parameters\n0\nparameters*x", "lex")),
        ["x*parameters"]
    );
    assert_eq!(
        lines(&read("x\n3\nparameters a\n(x+a)^4", "lex")),
        ["x^4+(a)*x^3+(a^3)*x+(a^4)"]
    );
}

#[test]
fn a_trace_gives_the_bases_of_other_systems_or_says_that_it_cannot() {
    let system = |field: &str, c: u64| {
        format!("x,y,z\n{field}\nx^2+{c}*y*z+1, y^2+3*x*z+z, z^2+x*y+{c}*x, x*y*z+{c}*x*z*y-z^3")
    };
    for replay in [Replay::Whole, Replay::Pruned] {
        let (basis, trace) = read(&system("32003", 5), "grevlex")
            .learn(replay, &plain())
            .unwrap();
        assert_eq!(
            lines(basis.ideal()),
            lines(solve(&system("32003", 5), "grevlex", &plain()).ideal())
        );
        std::thread::scope(|scope| {
            for field in ["2147483647", BN254, "32003\nparameters a\nminpoly a^2+1"] {
                let trace = &trace;
                scope.spawn(move || {
                    let found = trace
                        .replay(&read(&system(field, 11), "grevlex"), &plain())
                        .unwrap()
                        .unwrap();
                    assert_eq!(
                        lines(found.ideal()),
                        lines(solve(&system(field, 11), "grevlex", &plain()).ideal())
                    );
                    assert_eq!(found.is_proved(), replay == Replay::Whole);
                });
            }
        });
        assert!(
            trace
                .replay(&read(&system("32003", 0), "grevlex"), &plain())
                .unwrap()
                .is_none()
        );
        assert!(
            trace
                .replay(&read(&system("32003", 5), "lex"), &plain())
                .is_err()
        );
    }
    // The second generator is a multiple of the first only in the system that is learned from.
    let (_, trace) = read("x,y\n101\nx+y, 2*x+2*y", "grevlex")
        .learn(Replay::Whole, &plain())
        .unwrap();
    assert!(
        trace
            .replay(&read("x,y\n101\nx+y, 2*x+3*y", "grevlex"), &plain())
            .unwrap()
            .is_none()
    );
}

#[test]
fn a_whole_replay_is_never_wrong() {
    let random = &mut Random(9);
    let mut replayed = 0;
    for seed in 0..1500 {
        let case = Case::new(seed, 4, &[5, 7, 11]);
        let (_, trace) = read(&case.system(), &case.order)
            .learn(Replay::Whole, &with(random.pick(&TUNED)))
            .unwrap();
        let other = read(
            &over(random.pick(&["13", "17", "32003"]), &case.system()),
            &case.order,
        );
        if let Some(found) = trace.replay(&other, &plain()).unwrap() {
            assert_eq!(
                lines(found.ideal()),
                lines(other.groebner(&plain()).unwrap().ideal()),
                "{seed}"
            );
            replayed += 1;
        }
    }
    assert!(replayed > 100);
}
