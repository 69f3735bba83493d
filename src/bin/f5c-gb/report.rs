//! What is said about a run: the lines of `-v`, the progress bar and the JSON statistics.

use f5c::{Basis, Counter, Progress, Step};
use indicatif::{ProgressBar, ProgressStyle};
use std::io::Write;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Prints steps as the example run in Eder and Perry's appendix does, with further counters.
#[derive(Default)]
pub struct Narrator {
    generator: AtomicU64,
}

impl Narrator {
    pub fn tell(&self, step: &Step) {
        let generator = step[Counter::Generator];
        let mut text = String::new();
        if self.generator.swap(generator, Relaxed) != generator && generator > 0 {
            text += &format!("Iteration {generator}\n");
        }
        let work = [
            Counter::SyzygyCriterion,
            Counter::RewrittenCriterion,
            Counter::BuchbergerCriteria,
            Counter::Polynomials,
            Counter::Reductions,
            Counter::Interreductions,
            Counter::ZeroReductions,
            Counter::MatrixRows,
            Counter::MatrixColumns,
        ];
        let work: Vec<String> = work
            .iter()
            .filter(|&&counter| step[counter] > 0)
            .map(|&counter| format!("{} {}", counter.name().replace('_', " "), step[counter]))
            .collect();
        text += &match (step[Counter::Pairs], step[Counter::Degree]) {
            (0, 0) => format!("{} polynomials in basis", step[Counter::BasisSize]),
            (pairs, degree) => format!("Processing {pairs} critical pairs of degree {degree}"),
        };
        if !work.is_empty() {
            text += &format!(" ({})", work.join(", "));
        }
        // A closed standard error must not end the run.
        let _ = writeln!(std::io::stderr(), "{text}");
    }
}

/// A bar that draws only on a terminal.
pub fn bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed:>4} {prefix} {bar:24} {msg}");
    ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
}

pub fn show(bar: &ProgressBar, progress: &Progress) {
    if let Some(step) = progress.step.filter(|step| step[Counter::Degree] > 0) {
        bar.set_message(format!(
            "degree {}, {} polynomials",
            step[Counter::Degree],
            step[Counter::BasisSize]
        ));
    }
    bar.set_prefix(progress.phase.name());
    bar.set_length(progress.total.max(1));
    bar.set_position(progress.done);
}

pub fn json(basis: &Basis) -> String {
    let counters = |value: &dyn Fn(Counter) -> u64| {
        Counter::ALL
            .iter()
            .map(|&counter| format!("\"{}\": {}", counter.name(), value(counter)))
            .collect::<Vec<_>>()
    };
    let statistics = basis.statistics();
    let steps: Vec<String> = statistics
        .steps()
        .iter()
        .map(|step| {
            format!(
                "\n    {{{}}}",
                counters(&|counter| step[counter]).join(", ")
            )
        })
        .collect();
    let mut fields = vec![
        format!("\"algorithm\": \"{}\"", statistics.algorithm().name()),
        format!("\"proved\": {}", basis.is_proved()),
        format!("\"truncated\": {}", basis.truncation().is_some()),
        format!("\"primes\": {}", statistics.primes()),
        format!("\"seconds\": {:.6}", statistics.elapsed().as_secs_f64()),
    ];
    fields.extend(counters(&|counter| statistics.total(counter)));
    if let Some(signatures) = basis.signatures() {
        let pairs = signatures
            .monomials()
            .polynomials()
            .zip(signatures.indices());
        let pairs: Vec<String> = pairs
            .map(|(monomial, index)| {
                format!("{{\"monomial\": \"{monomial}\", \"index\": {index}}}")
            })
            .collect();
        fields.push(format!("\"signatures\": [{}]", pairs.join(", ")));
    }
    fields.push(format!("\"steps\": [{}\n  ]", steps.join(",")));
    format!("{{\n  {}\n}}\n", fields.join(",\n  "))
}
