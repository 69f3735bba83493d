//! Exact Gröbner bases over prime fields, the rationals and their extensions, by Eder and Perry's F5C algorithm.
//!
//! ```
//! use f5c::{Ideal, Options, Order, Ring};
//!
//! let options = Options::new();
//! let ring = Ring::new(["x", "y"], 7, &Order::GrevLex)?;
//! let basis = Ideal::parse(&ring, "x^2+y, x*y-1", &options)?.groebner(&options)?;
//! let lines: Vec<String> = basis.ideal().polynomials().map(|p| p.to_string()).collect();
//! assert_eq!(lines, ["y^2+x", "x*y+6", "x^2+y"]);
//! # Ok::<(), f5c::Error>(())
//! ```
#![warn(missing_docs)]

mod bits;
mod control;
mod engine;
mod error;
mod ffi;
mod field;
mod ideal;
mod index;
mod matrix;
mod modular;
mod operation;
mod paper;
mod poly;
mod random;
mod real;
mod text;

pub use control::{Algorithm, CancelToken, Counter, Phase, Progress, Step};
pub use error::{Error, ErrorKind, Result};
pub use ideal::{
    Assured, Basis, Coefficient, Ideal, Lifter, Options, Points, Polynomial, RealSolution,
    RealSolutions, Replay, Representation, Signatures, Solutions, Statistics, Trace,
};
pub use poly::{ModuleOrder, Order, Ring};
