//! Random ideals against Singular. `F5C_IDEALS` says how many, and `F5C_SEED` where to start.

use crate::support::*;
use crate::systems::{Case, Random};
use f5c::{Ideal, Options};
use std::io::Write;
use std::process::{Command, Stdio};

const FIELDS: [u64; 8] = [0, 2, 2, 3, 5, 251, 32003, (1 << 31) - 1];
const BATCH: u64 = 250;
/// Prints a line each: the basis, a normal form, an elimination ideal, the dimension, the degree and the numerator.
const QUESTIONS: &str =
    "G = simplify(std(I), 3); attrib(G, \"isSB\", 1); string(G); string(reduce(f, G));
string(simplify(std(eliminate(G, x0)), 3)); L = std(lead(G)); dim(L); mult(L); string(hilb(L, 1));";

fn case(seed: u64) -> (Case, String) {
    let characteristic = FIELDS[seed as usize % FIELDS.len()];
    let case = Case::new(
        seed,
        if characteristic == 0 { 3 } else { 4 },
        &[characteristic],
    );
    let dividend = Random(!seed).polynomial(case.variables, 4, 3, false);
    (case, dividend)
}

fn ask_singular(seeds: std::ops::Range<u64>) -> Option<String> {
    let mut script = "option(redSB); option(redTail);\n".to_string();
    for (case, dividend) in seeds.map(case) {
        let text = case.system();
        let ring = (case.characteristic, &case.ordering);
        let variables = text.lines().next().unwrap();
        let generators = case.generators.join(",0").replace("(+", "(0+");
        let generators = format!("0{generators}").replace("0(", "0+(");
        script += &format!(
            "ring r = {}, ({variables}), {}; short = 0; ideal G; ideal L;\n",
            ring.0, ring.1
        );
        script += &format!("ideal I = {generators}; poly f = 0{dividend};\n{QUESTIONS} kill r;\n");
    }
    let mut child = Command::new("Singular")
        .args(["-q", "--no-rc", "--no-warn"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    let mut input = child.stdin.take().unwrap();
    let writer =
        std::thread::spawn(move || input.write_all((script + "quit;\n").as_bytes()).unwrap());
    let output = child.wait_with_output().unwrap();
    writer.join().unwrap();
    Some(String::from_utf8(output.stdout).unwrap())
}

fn compare(seed: u64, answers: &[&str]) {
    let options = Options::new();
    let (case, dividend) = case(seed);
    let ideal = read(&case.system(), &case.order);
    let context = format!("seed {seed}, {}\n{}", case.order, case.system());
    let parse = |text: &str| {
        Ideal::parse(ideal.ring(), text, &options).unwrap_or_else(|_| panic!("{text}\n{context}"))
    };
    let as_set = |ideal: &Ideal| {
        lines(ideal)
            .into_iter()
            .filter(|f| f != "0")
            .collect::<std::collections::BTreeSet<_>>()
    };
    let paper = PAPER[(seed / 8) as usize % 3];
    for algorithm in TUNED.into_iter().chain([paper]) {
        assert_eq!(
            as_set(ideal.groebner(&with(algorithm)).unwrap().ideal()),
            as_set(&parse(answers[0])),
            "{algorithm:?} {context}"
        );
    }
    let basis = ideal.groebner(&options).unwrap();
    assert_eq!(
        lines(&basis.normal_forms(&parse(&dividend), &options).unwrap()),
        lines(&parse(answers[1])),
        "{context}"
    );
    assert_eq!(
        as_set(basis.eliminate(&[0], &options).unwrap().ideal()),
        as_set(&parse(answers[2])),
        "{context}"
    );
    let dimension = basis.dimension(&options).unwrap();
    assert_eq!(
        dimension.map_or("-1".into(), |dimension| dimension.to_string()),
        answers[3],
        "{context}"
    );
    if dimension.is_some() && !basis.ideal().is_empty() {
        assert_eq!(
            basis.degree(&options).unwrap().to_string(),
            answers[4],
            "{context}"
        );
        let numerator = basis.hilbert_numerator(&options).unwrap();
        let series: String = answers[5]
            .split(',')
            .enumerate()
            .map(|(power, value)| format!("+({value})*t^{power}"))
            .collect();
        assert_eq!(
            lines(&numerator),
            lines(&Ideal::parse(numerator.ring(), series, &options).unwrap()),
            "{context}"
        );
    }
}

#[test]
fn random_ideals_agree_with_singular() {
    let setting = |name: &str, default: u64| {
        std::env::var(name).map_or(default, |value| value.parse().unwrap())
    };
    let first = setting("F5C_SEED", 0);
    let count = setting("F5C_IDEALS", 1000);
    for start in (first..first + count).step_by(BATCH as usize) {
        let seeds = start..(start + BATCH).min(first + count);
        let Some(output) = ask_singular(seeds.clone()) else {
            assert!(
                std::env::var_os("CI").is_none(),
                "Singular is not installed"
            );
            return writeln!(std::io::stderr(), "SKIPPED: Singular is not installed").unwrap();
        };
        let answers: Vec<&str> = output.lines().collect();
        assert_eq!(answers.len(), 6 * seeds.clone().count(), "{output}");
        for (seed, answers) in seeds.zip(answers.chunks(6)) {
            compare(seed, answers);
        }
    }
}
