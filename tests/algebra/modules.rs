//! Modules and the operations built on them, by their identities and against slower ways to the same answers.

use crate::support::*;
use crate::systems::{cyclic, katsura};
use crate::vectors::*;
use f5c::{Algorithm, Basis, Counter, ErrorKind, Ideal, ModuleOrder, Order, Ring};

/// The basis of a submodule, from the ideal in which its components are variables whose products vanish.
fn by_variables(module: &Ideal) -> Vec<String> {
    let ring = module.ring();
    let rank = ring.rank().unwrap();
    let names = (0..rank)
        .map(|component| format!("e{component}"))
        .chain(ring.variables().iter().cloned());
    let order = Order::Blocks(vec![
        (rank, Order::Lex),
        (ring.variables().len(), ring.monomial_order().clone()),
    ]);
    let larger = Ring::new(names, ring.characteristic(), &order).unwrap();
    let linear = |entries: Vec<String>| {
        entries
            .iter()
            .enumerate()
            .map(|(component, entry)| format!("+e{component}*({entry})"))
            .collect()
    };
    let squares = (0..rank * rank).map(|pair| format!("e{}*e{}", pair / rank, pair % rank));
    let generators: Vec<String> = entries(module)
        .into_iter()
        .map(linear)
        .chain(squares)
        .collect();
    let whole = basis(&parse(&larger, &generators));
    let members = whole.ideal().polynomials().filter(|member| {
        member
            .terms()
            .all(|(exponents, _)| exponents[..rank].iter().sum::<u32>() == 1)
    });
    let vectors = members.map(|member| {
        let terms = member.terms().map(|(exponents, value)| {
            (
                exponents.iter().position(|&e| e == 1).unwrap(),
                &exponents[rank..],
                value,
            )
        });
        terms.collect::<Vec<_>>()
    });
    lines(&Ideal::from_vector_terms(ring, vectors, &plain()).unwrap())
}

#[test]
fn every_algorithm_gives_the_basis_of_a_submodule() {
    let mut compared = 0;
    for seed in 0..500 {
        let mut draw = Draw::new(seed);
        let module = draw.vectors(4);
        let expected = lines(basis(&module).ideal());
        for algorithm in TUNED {
            let found = module.groebner(with(algorithm).certify(true)).unwrap();
            assert_eq!(lines(found.ideal()), expected, "{seed} {algorithm:?}");
            assert!(
                found.ideal().is_groebner(&plain()).unwrap()
                    && found.contains(&module, &plain()).unwrap()
            );
        }
        if let Some(([_, ..], ModuleOrder::PositionOverTerm)) = draw.ring.shifts_and_order() {
            assert_eq!(expected, by_variables(&module), "{seed}");
            compared += 1;
        }
        let text = written(&module);
        let again = Ideal::parse_system(&text, draw.ring.monomial_order(), &plain()).unwrap();
        assert_eq!((again.ring(), written(&again)), (module.ring(), text));
    }
    assert!(compared > 50);
}

#[test]
fn cofactors_and_quotients_multiply_out() {
    for seed in 0..400 {
        let mut draw = Draw::new(seed);
        let generators = draw.vectors(4);
        let options = with(draw.random.pick(&TUNED))
            .certify(seed % 3 == 0)
            .clone();
        let (found, cofactors) = generators.groebner_with_cofactors(None, &options).unwrap();
        assert_eq!(
            lines(found.ideal()),
            lines(basis(&generators).ideal()),
            "{seed}"
        );
        assert_eq!(
            lines(&combinations(&generators, &cofactors)),
            lines(found.ideal()),
            "{seed}"
        );

        let members = found.ideal().sum(&generators, &plain()).unwrap();
        let cofactors = generators.cofactors(&members, None, &options).unwrap();
        assert_eq!(
            lines(&combinations(&generators, &cofactors)),
            lines(&members),
            "{seed}"
        );

        let dividends = draw.vectors(3);
        let (quotients, remainders) = found.divide(&dividends, &plain()).unwrap();
        assert_eq!(
            lines(&remainders),
            lines(&found.normal_forms(&dividends, &plain()).unwrap()),
            "{seed}"
        );
        let parts = entries(&combinations(found.ideal(), &quotients))
            .into_iter()
            .zip(entries(&remainders));
        let sums = parts.map(|(a, b)| a.iter().zip(b).map(|(a, b)| format!("{a}+({b})")).collect());
        assert_eq!(
            lines(&of_entries(&draw.ring, sums)),
            lines(&dividends),
            "{seed}"
        );

        let relations = draw.scalars(1);
        let (found, cofactors) = generators
            .groebner_with_cofactors(Some(&relations), &options)
            .unwrap();
        let zero = of_entries(&draw.ring, [])
            .sum(&relations, &plain())
            .unwrap();
        let modulo = |list: &Ideal| lines(&basis(&zero).normal_forms(list, &plain()).unwrap());
        assert_eq!(
            modulo(&combinations(&generators, &cofactors)),
            modulo(found.ideal()),
            "{seed}"
        );
    }
}

/// The kernel of the map that takes `e_i` to `f_i` modulo a submodule, from the basis of its graph under position
/// over term.
fn kernel(images: &Ideal, modulo: &Ideal, source: &Ring) -> Ideal {
    let upper = images.ring().rank().unwrap_or(1);
    let scalars = Ring::new(source.variables(), source.characteristic(), &Order::GrevLex).unwrap();
    let ring = scalars
        .free_module(
            &vec![0; upper + images.len()],
            ModuleOrder::PositionOverTerm,
        )
        .unwrap();
    let rows = entries(images)
        .into_iter()
        .chain(entries(modulo))
        .enumerate()
        .map(|(row, mut entries)| {
            entries.extend((0..images.len()).map(|tag| u8::from(tag == row).to_string()));
            entries
        });
    let members = entries(basis(&of_entries(&ring, rows)).ideal()).into_iter();
    let lower = members.filter(|entries| entries[..upper].iter().all(|entry| entry == "0"));
    of_entries(source, lower.map(|entries| entries[upper..].to_vec()))
}

#[test]
fn syzygies_generate_the_kernel_and_are_minimal_if_homogeneous() {
    for seed in 0..400 {
        let mut draw = Draw::new(seed);
        let generators = draw.vectors(4);
        let relations = draw.scalars(seed as usize % 2);
        let options = with(draw.random.pick(&TUNED))
            .certify(seed % 3 == 0)
            .clone();
        let found = generators.syzygies(Some(&relations), &options).unwrap();
        assert_eq!(
            found.is_proved(),
            seed % 3 == 0 || draw.ring.characteristic() != 0
        );
        let syzygies = found.value();
        let zero = of_entries(&draw.ring, [])
            .sum(&relations, &plain())
            .unwrap();
        assert!(
            basis(&zero)
                .contains(&combinations(&generators, syzygies), &plain())
                .unwrap(),
            "{seed}"
        );
        let span =
            |vectors: &Ideal| lines(basis(&vectors.sum(&relations, &plain()).unwrap()).ideal());
        let whole = span(syzygies);
        assert_eq!(
            whole,
            span(&kernel(&generators, &zero, syzygies.ring())),
            "{seed}"
        );
        for left_out in (0..syzygies.len()).filter(|_| draw.is_homogeneous) {
            let mut others = entries(syzygies);
            others.remove(left_out);
            assert_ne!(span(&of_entries(syzygies.ring(), others)), whole, "{seed}");
        }
    }
}

fn intersection(a: &Ideal, b: &Ideal) -> Ideal {
    let source = a
        .ring()
        .free_module(&vec![0; a.len()], ModuleOrder::TermOverPosition)
        .unwrap();
    combinations(a, &kernel(a, b, &source))
}

#[test]
fn quotients_saturations_and_intersections_agree_with_kernels() {
    for seed in 0..400 {
        let mut draw = Draw::new(seed);
        let ring = draw.ring.clone();
        let rank = ring.rank().unwrap_or(1);
        let (module, other, ideal) = (draw.vectors(3), draw.vectors(2), draw.scalars(2));
        let options = with(draw.random.pick(&TUNED))
            .certify(seed % 3 == 0)
            .clone();
        let same = |found: Basis, expected: &Ideal| {
            assert_eq!(
                lines(found.ideal()),
                lines(basis(expected).ideal()),
                "{seed}"
            )
        };
        same(
            module.intersection(&other, &options).unwrap(),
            &intersection(&module, &other),
        );

        let times = |f: &str| {
            of_entries(
                &ring,
                (0..rank).map(|row| {
                    (0..rank)
                        .map(|column| if row == column { f } else { "0" }.to_string())
                        .collect()
                }),
            )
        };
        let quotient = |module: &Ideal| {
            lines(&ideal).iter().fold(times("1"), |all, f| {
                intersection(&all, &kernel(&times(f), module, &ring))
            })
        };
        let mut expected = quotient(&module);
        same(module.quotient(&ideal, &options).unwrap(), &expected);
        while !basis(&expected)
            .contains(&quotient(&expected), &plain())
            .unwrap()
        {
            expected = basis(&quotient(&expected)).ideal().clone();
        }
        same(module.saturation(&ideal, &options).unwrap(), &expected);

        let one = parse(&ring.scalars(), &["1".into()]);
        let annihilator = entries(&other).into_iter().fold(one, |all, vector| {
            intersection(
                &all,
                &kernel(&of_entries(&ring, [vector]), &module, &ring.scalars()),
            )
        });
        same(module.quotient(&other, &options).unwrap(), &annihilator);
        if ring.rank().is_none() {
            let is_in_radical = lines(basis(&expected).ideal()) == ["1"];
            assert_eq!(
                *module.radical_contains(&ideal, &options).unwrap().value(),
                is_in_radical,
                "{seed}"
            );
        }
    }
}

#[test]
fn a_high_power_is_saturated_in_few_rounds() {
    let ideal = read("x,y\n7\nx^100000*(y-1), x^100001", "grevlex");
    let saturation = read("x,y\n7\nx^100000*(y-1)", "grevlex")
        .saturation(&read("x,y\n7\nx", "grevlex"), &plain())
        .unwrap();
    assert_eq!(lines(saturation.ideal()), ["y+6"]);
    assert!(
        ideal
            .radical_contains(&read("x,y\n7\nx", "grevlex"), &plain())
            .unwrap()
            .value()
    );
}

#[test]
fn the_kernel_of_a_ring_map_is_its_ideal_of_relations() {
    let source = Ring::new(["x", "y", "z"], 0, &Order::Lex).unwrap();
    let images = read("t\n0\nt, t^2, t^3", "grevlex");
    let cubic = images.kernel(&source, None, &plain()).unwrap();
    assert_eq!(
        lines(cubic.ideal()),
        ["y^3-z^2", "x*z-y^2", "x*y-z", "x^2-y"]
    );
    let point = images
        .kernel(
            &source,
            Some(&read("t\n0\n2*t-1", "grevlex")),
            plain().certify(true),
        )
        .unwrap();
    assert_eq!(
        (lines(point.ideal()), point.is_proved()),
        (
            vec!["z-1/8".to_string(), "y-1/4".into(), "x-1/2".into()],
            true
        )
    );
}

#[test]
fn a_module_has_its_hilbert_series_and_standard_monomials() {
    let module = basis(&read(
        "x,y\n0\nrank 2 shifts 0,3\n[[x,0], [y^2,0], [0,x], [0,y]]",
        "grevlex",
    ));
    assert_eq!(
        lines(&module.standard_monomials(&plain()).unwrap()),
        ["[1,0]", "[y,0]", "[0,1]"]
    );
    // (1 + t + t^3) (1 - t)^2
    assert_eq!(
        lines(&module.hilbert_numerator(&plain()).unwrap()),
        ["t^5-2*t^4+2*t^3-t^2-t+1"]
    );
    assert_eq!(
        (
            module.dimension(&plain()).unwrap(),
            module.degree(&plain()).unwrap().to_u64()
        ),
        (Some(0), Some(3))
    );
    let truncated = read("x,y\n7\nrank 2\n[x,y], [y,0]", "grevlex")
        .groebner(plain().max_degree(Some(1)))
        .unwrap();
    assert_eq!(lines(truncated.ideal()), ["[y,0]", "[x,y]"]);
    assert_eq!(
        lines(
            read("x,y\n7\nrank 2\n[x,y], [y,0]", "lex")
                .eliminate(&[0], &plain())
                .unwrap()
                .ideal()
        ),
        ["[y,0]", "[0,y^2]"]
    );
}

#[test]
fn mismatches_and_strangers_are_errors_that_say_so() {
    let ideal = read("x,y\n0\nx^2, y", "grevlex");
    let two = read("x,y\n0\nrank 2\n[x,y]", "grevlex");
    let three = read("x,y\n0\nrank 3\n[x,y,1]", "grevlex");
    let stranger = read("x,y\n0\ny, x", "grevlex");
    let errors = [
        (two.intersection(&three, &plain()).err(), "rank 3"),
        (ideal.quotient(&two, &plain()).err(), "expected polynomials"),
        (
            ideal
                .saturation(&read("x,y\n7\nx", "grevlex"), &plain())
                .err(),
            "another ring",
        ),
        (
            ideal.cofactors(&stranger, None, &plain()).err(),
            "index 1 is not a member",
        ),
        (
            ideal
                .cofactors(&stranger, None, plain().certify(true))
                .err(),
            "index 1 is not a member",
        ),
        (two.solve(&plain()).err(), "not vectors"),
        (two.groebner(&with(Algorithm::PaperF5)).err(), "not vectors"),
        (
            ideal
                .kernel(&three.ring().scalars(), Some(&two), &plain())
                .err(),
            "rank 2",
        ),
    ];
    for (error, words) in errors {
        let error = error.expect(words);
        assert!(
            error.kind() == ErrorKind::InvalidArgument && error.to_string().contains(words),
            "{error}"
        );
    }
    for (text, words) in [
        ("rank 2\n[x]", "1 entries"),
        ("rank 2\nx", "a vector"),
        ("rank 2 shifts 1\n[x,y]", "each component"),
        ("rank 2 up\n", "`pot`"),
    ] {
        let error =
            Ideal::parse_system(format!("x,y\n0\n{text}"), &Order::GrevLex, &plain()).unwrap_err();
        assert!(
            error.position().is_some() && error.to_string().contains(words),
            "{error}"
        );
    }
    assert_eq!(lines(&read("rank\n0\nrank ^2", "grevlex")), ["rank^2"]);
}

#[test]
fn the_signature_step_finds_a_quotient_with_little_more_than_the_basis_took() {
    let ideal = read(&cyclic(6, 32003), "grevlex");
    let divisor = Ideal::parse(ideal.ring(), "x0-x1", &plain()).unwrap();
    let work = |basis: Basis| basis.statistics().total(Counter::Polynomials);
    assert!(work(ideal.quotient(&divisor, &plain()).unwrap()) < 6 * work(basis(&ideal)));
    assert_eq!(
        read(&katsura(4, 0), "grevlex")
            .syzygies(None, &plain())
            .unwrap()
            .value()
            .len(),
        10
    );
}
