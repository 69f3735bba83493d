//! Operations over large prime fields, extensions and fields of rational functions.
//!
//! | Tower | Way | File |
//! |---|---|---|
//! | Finite | The engine runs on a packed field. | `images` |
//! | Q(a) | Images modulo primes are lifted. | `number_field` |
//! | With parameters | Values at points are interpolated, unless the last way is quicker. | `parameters`, `functions`, `sparse`, `rival` |
//! | Any, for a proof, or if a root does not fit a packed field | The parameters become variables. | `adjoined`, `division` |

mod adjoined;
mod division;
mod functions;
mod images;
mod irreducible;
mod number_field;
mod parameters;
mod rival;
mod sparse;

pub(crate) use images::{ImageField, image, packed, preimages, with_packed};
pub(crate) use irreducible::require_field;

use super::Primes;
use super::domain::{Assurance, Domain, Prover, Request};
use super::waves::first_success;
use crate::control::{Buf, Control, Log};
use crate::engine::{self, DenseArithmetic, ListOf, Operation, Problem, Solver};
use crate::error::Result;
use crate::field::{Field, Fraction, LONG, PackedField, PrimeField, SHORT, Tower};
use crate::poly::{List, TermOrder, staircase};
use crate::random::Random;
use num_traits::{ToPrimitive, Zero};
use parameters::Task;
use rival::Rival;

impl DenseArithmetic for &Tower {}

/// The remainders of the rest of a list by its first members.
struct Remainders<'a> {
    divisors: usize,
    order: &'a TermOrder,
}

impl Operation for Remainders<'_> {
    fn run<S: Solver>(&self, input: &ListOf<S>, solver: &mut S, _: &Control) -> Result<ListOf<S>> {
        let basis = solver.select(input, 0..self.divisors, self.order)?;
        let dividends = solver.select(input, self.divisors..input.len(), self.order)?;
        solver.normal_forms(&basis, &dividends, self.order)
    }
}

/// Whether an infinite tower's images fit the packed fields.
fn has_images(tower: &Tower) -> bool {
    tower
        .degree()
        .is_none_or(|degree| tower.characteristic.is_zero() && degree as usize <= 2 * LONG)
}

/// A probable result over an infinite tower that has images.
fn probable_result(
    operation: &impl Operation,
    input: &List<Fraction>,
    tower: &Tower,
    seed: u64,
    log: &mut Log,
    control: &Control,
) -> Result<List<Fraction>> {
    let exactly = || {
        let log = &mut Log::silent(control);
        operation.run(input, &mut Prover::new(tower, seed, log, control), control)
    };
    let rival = Rival::new(&exactly, control);
    let task = Task {
        operation,
        input,
        tower,
        rival: &rival,
    };
    let result = by_images(&task, seed, log, control);
    rival.or(result)
}

fn by_images(
    task: &Task<impl Operation>,
    seed: u64,
    log: &mut Log,
    control: &Control,
) -> Result<List<Fraction>> {
    let Task {
        operation,
        input,
        tower,
        ..
    } = *task;
    let primes = &mut Primes::over_tower(seed, input, tower, control)?;
    let random = &mut Random::new(primes.next_word()?);
    let p = &tower.characteristic;
    let small = p
        .to_u64()
        .filter(|p| (1..1 << 31).contains(p))
        .map(|p| PrimeField { p });
    let modulus = small
        .map(|base| parameters::modulus_for_points(base, control))
        .transpose()?;
    first_success(log, |log| match (tower.degree(), p.to_u64()) {
        (Some(degree), _) if degree as usize <= 2 * SHORT => {
            number_field::learn_and_lift::<SHORT>(operation, input, tower, primes, log, control)
        }
        (Some(_), _) => {
            number_field::learn_and_lift::<LONG>(operation, input, tower, primes, log, control)
        }
        (None, Some(0)) => parameters::interpolate_and_lift(task, primes, log, control),
        (None, Some(p)) if small.is_none() => {
            parameters::interpolate(task, PrimeField { p }, random, log, control)
        }
        (None, _) => with_packed!(
            match small.zip(modulus.as_ref()) {
                Some((base, tail)) => PackedField::extension(base, tail),
                None => PackedField::prime(p.magnitude()),
            },
            |field| parameters::interpolate(task, field, random, log, control)
        )
        .expect("the field for the points fits"),
    })
}

/// Evaluates `$body` on the images of some lists if the tower is finite and fits a packed field, and returns that.
macro_rules! return_if_packed {
    ($tower:expr, $control:expr, |$field:ident, $($list:ident),+| $body:expr) => {
        if let Some(result) = with_packed!(packed($tower), |$field| {
            $(let $list = &image($list, $tower, &[$field.root()], $field, $control)?;)+
            $body
        }) {
            return result;
        }
    };
}

impl Domain for &Tower {
    fn perform(
        self,
        operation: &impl Operation,
        input: &List<Fraction>,
        request: Request,
        log: &mut Log,
        control: &Control,
    ) -> Result<List<Fraction>> {
        return_if_packed!(self, control, |field, input| preimages(
            &engine::perform(operation, input, field, log, control)?,
            self,
            field,
            control
        ));
        if request.assurance == Assurance::Probable && has_images(self) {
            return probable_result(operation, input, self, request.seed, log, control);
        }
        operation.run(
            input,
            &mut Prover::new(self, request.seed, log, control),
            control,
        )
    }

    fn proved_basis(
        self,
        problem: &Problem,
        input: &List<Fraction>,
        seed: u64,
        log: &mut Log,
        control: &Control,
    ) -> Result<List<Fraction>> {
        return_if_packed!(self, control, |field, input| preimages(
            &engine::perform(problem, input, field, log, control)?,
            self,
            field,
            control
        ));
        adjoined::basis(problem, input, self, seed, log, control)
    }

    fn normal_forms(
        self,
        basis: &List<Fraction>,
        dividends: &List<Fraction>,
        order: &TermOrder,
        request: Request,
        control: &Control,
    ) -> Result<List<Fraction>> {
        return_if_packed!(self, control, |field, basis, dividends| preimages(
            &engine::normal_forms(basis, dividends, field, order, control)?,
            self,
            field,
            control
        ));
        if request.assurance == Assurance::Proved || !has_images(self) {
            return division::normal_forms(basis, dividends, self, order, control);
        }
        let operation = Remainders {
            divisors: basis.len(),
            order,
        };
        probable_result(
            &operation,
            &basis.joined(dividends, self, order, control)?,
            self,
            request.seed,
            &mut Log::silent(control),
            control,
        )
    }

    fn is_groebner(
        self,
        list: &List<Fraction>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<bool> {
        return_if_packed!(self, control, |field, list| engine::is_groebner(
            list, field, order, control
        ));
        let basis = adjoined::basis(
            &Problem::new(order.clone()),
            list,
            self,
            0,
            &mut Log::silent(control),
            control,
        )?;
        Ok(staircase::corners(&list.shape, order, control)?
            .iter()
            .eq(basis.shape.leads()))
    }

    fn points(self, basis: &List<Fraction>, control: &Control) -> Result<Buf<Fraction>> {
        return_if_packed!(self, control, |field, basis| {
            let coordinates = engine::points(basis, field, control)?;
            control
                .charge()
                .add(coordinates.len() * self.heap_bytes(&self.small(1)))?;
            control.collect(
                coordinates
                    .iter()
                    .map(|value| images::preimage(value, self, field)),
            )
        });
        engine::points(basis, self, control)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Error;
    use crate::poly::{AnyList, Order};
    use crate::text;

    /// Cramer's rule, with powers that dense interpolation in twelve parameters could never reach.
    #[test]
    fn interpolation_alone_agrees_with_the_exact_way() {
        let control = &Control::unlimited();
        for p in [0, 2, 32003] {
            let system = format!(
                "x,y,z\n{p}\nparameters a,b,c,d,e,f,g,h,i,r,s,t\n\
                 a^9*x+b*y+c*z-r^20, d*x+e*y+f*z-s, g*x+h*y+i*z-t"
            );
            let (ring, AnyList::Tower(tower, input)) = &text::read_system(
                system.as_bytes(),
                &Order::GrevLex,
                |_, _, _| unreachable!(),
                control,
            )
            .unwrap() else {
                unreachable!()
            };
            let operation = &Problem::new(ring.order().clone());
            let rival = &Rival::new(&|| Err(Error::invalid("retired")), control);
            let log = &mut Log::silent(control);
            let task = Task {
                operation,
                input,
                tower,
                rival,
            };
            let found = by_images(&task, 0, log, control).unwrap();
            let expected = adjoined::basis(operation, input, tower, 0, log, control).unwrap();
            assert!(found.shape.same_as(&expected.shape));
            assert_eq!(found.coefficients[..], expected.coefficients[..]);
        }
    }
}
