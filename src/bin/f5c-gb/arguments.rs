//! The command line.

use clap::Parser;
use f5c::{Algorithm, Options, Order};
use std::path::PathBuf;
use std::time::Duration;

/// Prints the reduced Gröbner basis of a polynomial system.
#[derive(Parser)]
#[command(
    name = "f5c-gb",
    version,
    after_help = "Exit status: 0 done, 1 internal error or failed write, 2 bad input, usage or file name, 3 time or memory limit, 130 interrupted."
)]
pub struct Arguments {
    /// A line of variables, a line with the characteristic, then polynomials separated by commas; - is standard input
    pub file: PathBuf,
    /// grevlex, lex, deglex, block:2,3, block:lex2,deglex3, weight:1,2,3 or matrix:1,1;0,-1
    #[arg(long, default_value = "grevlex")]
    pub order: Order,
    /// Print the basis of the ideal's members that are free of these variables, separated by commas
    #[arg(long, value_name = "VARIABLES")]
    pub eliminate: Option<String>,
    /// Print the solutions in the finite field instead, one a line; there must be finitely many in its closure
    #[arg(long, conflicts_with_all = ["eliminate", "raw", "max_degree"])]
    pub points: bool,
    /// Print the solutions instead, as rational univariate representations; there must be finitely many
    #[arg(long, conflicts_with_all = ["eliminate", "points", "raw", "max_degree", "stats"])]
    pub solve: bool,
    /// Print the real solutions of a system over the rationals instead, in boxes at most 2^-BITS wide
    #[arg(long, value_name = "BITS", conflicts_with_all = ["eliminate", "points", "solve", "raw", "max_degree", "stats"])]
    pub real: Option<u32>,
    /// Take the input for a Gröbner basis in this order, and convert it to --order
    #[arg(long, value_name = "ORDER", conflicts_with_all = ["eliminate", "solve", "real"])]
    pub from: Option<Order>,
    /// auto, f5c, signature, f4, buchberger, paper-f5, paper-f5r or paper-f5c
    #[arg(long, default_value = "auto")]
    algorithm: Algorithm,
    /// Use up to N threads [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Print a paper variant's basis as the algorithm leaves it
    #[arg(long)]
    raw: bool,
    /// Write the run's statistics as JSON; - is standard output, after the basis
    #[arg(long, value_name = "FILE")]
    pub stats: Option<PathBuf>,
    /// Prove a result over an infinite field
    #[arg(long)]
    certify: bool,
    /// Seed the choice of primes and points over an infinite field
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Stop at this degree; the input must be homogeneous
    #[arg(long, value_name = "N")]
    max_degree: Option<u32>,
    /// Give up if the basis takes longer
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Give up if the basis takes more memory
    #[arg(long, value_name = "MIB")]
    memory_limit: Option<usize>,
    /// Write the basis here; - is standard output, the default
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Describe each step on standard error
    #[arg(short, long)]
    pub verbose: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}

impl Arguments {
    pub fn options(&self) -> Options {
        let mut options = Options::new();
        options
            .algorithm(self.algorithm)
            .threads(self.threads.unwrap_or(0))
            .raw(self.raw)
            .max_degree(self.max_degree);
        options
            .certify(self.certify)
            .seed(self.seed)
            .time_limit(self.timeout);
        options.memory_limit(
            self.memory_limit
                .map(|mebibytes| mebibytes.saturating_mul(1 << 20)),
        );
        options
    }
}
