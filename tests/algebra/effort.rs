//! Inputs that are cheap only by the right method. The work is counted, not timed.

use crate::support::*;
use crate::systems::{Random, katsura, system};
use f5c::{Algorithm, Basis, Counter, Ideal, Options};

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
    assert_eq!(leads(&basis), ["y^28*z^645", "x*y^2", "x^67*y"]);
}

fn leads(basis: &Basis) -> Vec<String> {
    let lead = |line: &String| line.split('+').next().unwrap().into();
    lines(basis.ideal()).iter().map(lead).collect()
}

/// Options under which a way that lays out a column for each power, or for each subset, fails.
fn frugal() -> Options {
    Options::new().memory_limit(Some(48 << 20)).clone()
}

#[test]
fn field_equations_are_reduced_by_squaring() {
    // Of the three factors only the first two have roots, since p is 3 modulo 4.
    let system = "x,y\n2147483647\n(x-5)*(x-7)*(x^2+1), y-x^2, x^2147483647-x";
    for order in ["grevlex", "lex"] {
        let basis = solve(system, order, &frugal());
        let roots = solve("x,y\n2147483647\n(x-5)*(x-7), y-x^2", order, &frugal());
        assert_eq!(lines(basis.ideal()), lines(roots.ideal()));
        assert!(basis.statistics().total(Counter::Reductions) < 10_000);
    }
}

#[test]
fn a_cipher_in_lex_is_solved_by_substitution() {
    let rounds = (0..6).map(|round| format!("x{}-(x{round}+k+{round})^3", round + 1));
    let rounds = rounds.collect::<Vec<_>>().join(",");
    let system = format!("x6,x5,x4,x3,x2,x1,x0,k\n1073741827\nx0-1,{rounds},x6-2");
    let basis = solve(&system, "lex", &frugal());
    assert_eq!(leads(&basis)[0], "k^729");
    assert_eq!(basis.statistics().algorithm(), Algorithm::Buchberger);
}

#[test]
fn a_lex_basis_reaches_grevlex_by_conversion() {
    let system = "x,y,z\n32003\nx^4+y*z+z+1, y^4+x*z+2, z^4+x*y^2+x+3";
    let in_lex = written(solve(system, "lex", &frugal()).ideal());
    let basis = solve(&in_lex, "grevlex", &frugal());
    assert_eq!(
        lines(basis.ideal()),
        lines(solve(system, "grevlex", &frugal()).ideal())
    );
    assert!(basis.statistics().total(Counter::Polynomials) < 300);
}

#[test]
fn a_circuit_is_checked_gate_by_gate() {
    // A ripple-carry adder, each gate above its inputs. The carries cancel only as they are met.
    let bits = 24;
    let mut names = vec![];
    let mut gates = vec!["c0".to_string()];
    let mut claim = format!("2^{bits}*c{bits}");
    for i in (0..bits).rev() {
        let (a, b, c) = (format!("a{i}"), format!("b{i}"), format!("c{i}"));
        gates.push(format!(
            "c{}-({a}*{b}+{a}*{c}+{b}*{c}-2*{a}*{b}*{c})",
            i + 1
        ));
        gates.push(format!(
            "s{i}-({a}+{b}+{c}-2*({a}*{b}+{a}*{c}+{b}*{c})+4*{a}*{b}*{c})"
        ));
        claim += &format!("+2^{i}*(s{i}-{a}-{b})");
        names.extend([format!("c{}", i + 1), format!("s{i}"), a, b]);
    }
    for characteristic in [0, 32003] {
        let header = format!("{},c0\n{characteristic}\n", names.join(","));
        let basis = read(&(header + &gates.join(",")), "lex")
            .assume_groebner(&frugal())
            .unwrap();
        let dividend = Ideal::parse(basis.ideal().ring(), format!("{claim}+a0"), &frugal());
        let remainder = basis.normal_forms(&dividend.unwrap(), &frugal()).unwrap();
        assert_eq!(lines(&remainder), ["a0"]);
    }
}

#[test]
fn high_degrees_with_few_pairs_need_no_matrices() {
    let basis = solve("x,y\n32003\nx^2-y^9000-1, x*y^3-y-2", "lex", &frugal());
    assert_eq!(leads(&basis), ["y^9006", "x"]);
}

#[test]
fn an_input_that_is_a_basis_is_certified_in_its_own_order() {
    let lex = written(solve(&katsura(5, 0), "lex", &Options::new()).ideal());
    let basis = solve(&lex, "lex", frugal().certify(true));
    assert!(basis.is_proved());
    assert_eq!(written(basis.ideal()), lex);
}

#[test]
fn thin_matrices_give_way_to_division() {
    let basis = solve(
        "x,y\n32003\nx^2-y^1000+7*y-9, x*y^3+4*y^2-2*y",
        "grevlex",
        &frugal(),
    );
    assert_eq!(basis.statistics().algorithm(), Algorithm::Buchberger);
}

#[test]
fn binomials_keep_high_powers_from_overflowing() {
    let basis = solve(
        "x,y\n32003\ny^1001-1, x-y^1000, x^3000000-1",
        "lex",
        &frugal(),
    );
    assert_eq!(lines(basis.ideal()), ["y+32002", "x+32002"]);
}

#[test]
fn a_division_that_would_raise_the_degree_waits() {
    let system = "x0,x1,x2,x3,x4,t0,t1,t2\n32003\n\
        9*x0+14*t0*x4+(7*t2+8*t1)*x3-1, (8*t0+4)*x2+(4*t0+7*t1)*x0+(6*t1+t0)*x3-1,\
        (9*t2+6*t1)*x4+(6*t1+6*t2)*x0+(4+2*t0)*x1-1, (4+9*t2)*x4+(9*t2+5*t0)*x2+(8*t0+8)*x0-1,\
        (8*t2+1)*x1+(t2+t0)*x3+(7*t1+6*t0)*x2-1";
    let basis = solve(system, "lex", &with(Algorithm::Buchberger));
    assert_eq!(basis.ideal().len(), 13);
    let reductions = basis.statistics().total(Counter::Reductions);
    assert!(reductions < 150_000, "{reductions}");
}

#[test]
fn sugar_orders_the_pairs_in_graded_orders_too() {
    let coins = "t,a,b,c,d\n32003\na-t^7033, b-t^3610, c-t^8075, d-t^4138";
    let basis = solve(coins, "grevlex", &with(Algorithm::Buchberger));
    let made = basis.statistics().total(Counter::Polynomials);
    assert!(made < 2000, "{made}");
}

/// The last variable tells no solutions apart, so the lex staircase is the powers of another, up to the 128th.
#[test]
fn a_constant_last_variable_does_not_make_lex_dear() {
    let plain = katsura(7, 32003);
    let with_constant = plain.replacen('\n', ",z\n", 1) + ",z-1";
    let options = Options::new().memory_limit(Some(16 << 20)).clone();
    let mut expected = lines(solve(&plain, "lex", &options).ideal());
    expected.insert(0, "z+32002".into());
    assert_eq!(
        lines(solve(&with_constant, "lex", &options).ideal()),
        expected
    );
}
