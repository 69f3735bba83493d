//! Reducing many polynomials at once, as the rows of a matrix over a finite field.
//!
//! The engine sees a [`Workspace`]. It names the multiples of polynomials that it wants reduced, and gets new
//! polynomials back. On the way a matrix passes through three parts, each of which uses only those before it:
//!
//! ```text
//!   store  ----------->  symbolic  ----------->  eliminate
//!   polynomials          rows, their reducers    the reduced rows
//!      ^                 and the columns             |
//!      +------------------ new polynomials ----------+
//! ```
//!
//! All three do their arithmetic through a [`kernel`], which the field chooses.
//!
//! # Words
//!
//! | Word | Meaning |
//! |---|---|
//! | tail | A polynomial without its leading term. Stored polynomials are monic, so the lead needs no number. |
//! | support | A sorted list of monomials that several tails share, each dense over the start of it |
//! | row | A multiple of a stored polynomial that is to be reduced |
//! | reducer | A multiple of a stored polynomial that clears one column, its lead, from the rows |
//! | pivot | A reducer, or a row that has been reduced and now clears its own lead from later rows |
//! | group | The multiples by one monomial of the polynomials with one support, which are dense over the same columns |
//! | rank | A row's place in the order of signatures. Only lower ranks reduce it, and other rows of its own. In F4 all rows have one rank. |
//! | sweep | One pass over the columns, from the largest down, that reduces up to 32 rows together |
//! | lane | The place of one of those rows in a sweep, and in the processor's vectors |
//! | panel | The rows of a sweep, stored by column |
//! | settle | To reduce the sums in a column of the panel, so that they can serve as multipliers |
//! | mark | A note that a sweep must visit a column |
//! | batch | The rows of a sweep, where they reduce each other too |
//! | block | The rows that come out of one sweep |
//! | displaced | Said of a reducer whose column has become the lead of a row of lower rank |
//! | relay | The finished columns that a sweep passes to those that follow it on other threads |
//! | scout | A trial reduction that finds out which reducers a matrix will really use |
//! | ledger | The account that decides when to stop reducing single rows and to start sweeping |
//! | trace | The matrices of a run without their numbers, to be replayed at other primes |

mod arithmetic;
mod eliminate;
pub(crate) mod kernel;
mod store;
mod symbolic;
#[cfg(test)]
mod tests;
mod trace;
mod workspace;

pub(crate) use eliminate::Mode;
pub(crate) use kernel::FiniteField;
pub(crate) use store::{Columns, PolyId, Role, Store, SupportId};
pub(crate) use symbolic::{Choice, Matrix, Preprocessing, Rank, Row};
pub(crate) use trace::Trace;
pub(crate) use workspace::{Made, Workspace};
