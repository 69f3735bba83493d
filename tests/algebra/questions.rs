//! Questions about random ideals, checked by identities. `singular` checks them against another system.

use crate::support::*;
use crate::systems::{Case, Random, katsura, system};
use f5c::{ErrorKind, Ideal, Options};

const FIELDS: [u64; 5] = [0, 2, 32003, (1 << 31) - 1, u64::MAX - 58];

#[test]
fn extending_gives_the_basis_of_all_the_generators() {
    for seed in 0..300 {
        let case = Case::new(seed, 3 + seed as usize % 2, &FIELDS[seed as usize % 2..]);
        let (old, new) = case.generators.split_at(case.generators.len() / 2);
        let [old, new] = [old, new].map(|part| {
            read(
                &system(case.variables, case.characteristic, part),
                &case.order,
            )
        });
        let options = with(TUNED[seed as usize / 2 % 4]);
        let extended = old
            .groebner(&options)
            .unwrap()
            .extend(&new, &options)
            .unwrap();
        assert_eq!(
            lines(extended.ideal()),
            lines(solve(&case.system(), &case.order, &options).ideal()),
            "{seed}"
        );
    }
}

#[test]
fn a_truncated_basis_is_the_start_of_the_whole_one() {
    let mut shortened = 0;
    for case in (0..600)
        .map(|seed| Case::new(seed, 4, &FIELDS))
        .filter(|case| case.homogeneous)
    {
        let whole = solve(&case.system(), &case.order, &Options::new());
        let low = whole
            .ideal()
            .polynomials()
            .filter(|f| f.terms().all(|term| term.0.iter().sum::<u32>() <= 3));
        let expected: Vec<String> = low.map(|f| f.to_string()).collect();
        shortened += usize::from(expected.len() < whole.ideal().len());
        for algorithm in TUNED.into_iter().chain(PAPER) {
            let truncated = solve(
                &case.system(),
                &case.order,
                with(algorithm).max_degree(Some(3)).certify(true),
            );
            assert_eq!(
                (lines(truncated.ideal()), truncated.truncation()),
                (expected.clone(), Some(3))
            );
            assert_eq!(
                truncated.dimension(&Options::new()).unwrap_err().kind(),
                ErrorKind::InvalidArgument
            );
        }
    }
    assert!(shortened > 30);
    let refused = read("x,y\n7\nx^2-y", "grevlex").groebner(Options::new().max_degree(Some(3)));
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::InvalidArgument);
}

#[test]
fn members_leave_normal_forms_unchanged() {
    let options = Options::new();
    for seed in 0..300 {
        let case = Case::new(seed, 3, &FIELDS);
        let random = &mut Random(!seed);
        let basis = solve(&case.system(), &case.order, &options);
        let parse = |text: &str| Ideal::parse(basis.ideal().ring(), text, &options).unwrap();
        let mut factor = || random.polynomial(case.variables, 3, 2, false);
        let (member, f): (String, _) = (
            case.generators
                .iter()
                .map(|g| format!("+({g})*({})", factor()))
                .collect(),
            factor(),
        );
        let forms = lines(
            &basis
                .normal_forms(&parse(&format!("{member}, {f}, {f}{member}, 0")), &options)
                .unwrap(),
        );
        assert_eq!((&*forms[0], &forms[1], &*forms[3]), ("0", &forms[2], "0"));
        assert!(
            basis
                .contains(&parse(&format!("{member}, {f}-({})", forms[1])), &options)
                .unwrap()
        );
        assert_eq!(
            basis.contains(&parse(&f), &options).unwrap(),
            forms[1] == "0"
        );
    }
}

#[test]
fn a_list_is_a_basis_exactly_if_its_leads_generate_the_leading_ideal() {
    let options = Options::new();
    let mut answers = [0; 2];
    for seed in 0..400 {
        let case = Case::new(seed, 3, &FIELDS);
        let mut list = lines(solve(&case.system(), &case.order, &options).ideal());
        list.drain(..list.len().min(seed as usize % 3));
        list.extend(case.generators.clone());
        let ideal = read(
            &system(case.variables, case.characteristic, &list),
            &case.order,
        );
        let [own, all] = [ideal.assume_groebner(&options), ideal.groebner(&options)]
            .map(|basis| lines(&basis.unwrap().leading_ideal(&options).unwrap()));
        assert_eq!(ideal.is_groebner(&options).unwrap(), own == all, "{seed}");
        answers[usize::from(own == all)] += 1;
    }
    assert!(answers.iter().all(|&count| count > 60), "{answers:?}");
}

#[test]
fn standard_monomials_are_irreducible_and_as_many_as_the_degree() {
    let options = Options::new();
    let mut finite = 0;
    for seed in 0..300 {
        let case = Case::new(seed, 3, &FIELDS);
        let basis = solve(&case.system(), &case.order, &options);
        let Ok(standard) = basis.standard_monomials(&options) else {
            assert!(basis.dimension(&options).unwrap() > Some(0));
            continue;
        };
        assert_eq!(
            lines(&basis.normal_forms(&standard, &options).unwrap()),
            lines(&standard)
        );
        assert_eq!(
            basis.degree(&options).unwrap().to_u64(),
            Some(standard.len() as u64)
        );
        finite += 1;
    }
    assert!(finite > 60);
}

#[test]
fn certifying_ends_when_an_assumed_basis_is_none() {
    let mut options = Options::new();
    options.certify(true);
    let assumed = read("x,y,z\n0\nx^2-y, x*y-1", "grevlex")
        .assume_groebner(&options)
        .unwrap();
    let more = Ideal::parse(assumed.ideal().ring(), "z-1", &options).unwrap();
    let extended = assumed.extend(&more, &options).unwrap();
    assert_eq!(lines(extended.ideal()), ["z-1", "y^2-x", "x*y-1", "x^2-y"]);
    assert!(!extended.is_proved());
}

#[test]
fn an_order_that_eliminates_already_needs_no_further_run() {
    let options = Options::new();
    let basis = solve(&katsura(5, 0), "lex", &options);
    let whole = lines(basis.ideal());
    let eliminated = basis.eliminate(&[1, 0], &options).unwrap();
    assert_eq!(lines(eliminated.ideal()), whole[..whole.len() - 2]);
    assert!(eliminated.statistics().steps().is_empty());

    let unreduced = read("x,y,z\n7\n2*y+z^2, 0, x-y, z^2-1", "lex")
        .assume_groebner(&options)
        .unwrap();
    assert_eq!(
        lines(unreduced.eliminate(&[0], &options).unwrap().ideal()),
        ["z^2+6", "y+4"]
    );
}
