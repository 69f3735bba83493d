//! Finitely many solutions, as rational univariate representations.

use super::operations::setting;
use super::solving::{Outcome, perform};
use super::{Ideal, Options};
use crate::control::{Buf, Control, Phase};
use crate::error::Result;
use crate::modular;
use crate::operation::{self, Rows, Splitting};
use crate::poly::{AnyList, ListBuilder, Ring, map_list, staircase};
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// All solutions of an ideal over the algebraic closure of its field. Clones are cheap.
///
/// ```
/// use f5c::{Ideal, Options, Order};
///
/// let options = Options::new();
/// let ideal = Ideal::parse_system("x,y\n0\nx^2+y^2-1, x-y", &Order::GrevLex, &options)?;
/// let solutions = ideal.solve(&options)?;
/// // x = y = 1/(2t) where t^2 = 1/2.
/// assert_eq!(format!("{:?}", solutions.parts()[0].polynomials()), "[t^2-1/2, 2*t, 1, 1]");
/// assert_eq!(solutions.real(20, &options)?.len(), 2);
/// # Ok::<(), f5c::Error>(())
/// ```
#[derive(Clone)]
pub struct Solutions {
    pub(super) ring: Ring,
    parts: Arc<Buf<Representation>>,
    proved: bool,
}

/// Some solutions of one multiplicity, as a rational univariate representation.
#[derive(Clone, Debug)]
pub struct Representation {
    multiplicity: u64,
    separator: Ideal,
    polynomials: Ideal,
}

impl Representation {
    /// The multiplicity of each of the solutions.
    pub fn multiplicity(&self) -> u64 {
        self.multiplicity
    }

    /// One polynomial of the ideal's ring, whose value at a solution is its `t`. Over Q it is a linear form.
    pub fn separator(&self) -> &Ideal {
        &self.separator
    }

    /// `f`, `f'` and a numerator `v_i` for each variable, in a ring with the one variable `t` (or `t_`, if that is a parameter). `f` is monic and
    /// has no repeated root. Each root gives one solution, whose coordinates are `v_i(t) / f'(t)`.
    pub fn polynomials(&self) -> &Ideal {
        &self.polynomials
    }

    fn solution_count(&self) -> u64 {
        self.polynomials.shape().degree(0)
    }
}

/// Some polynomials of a list, in the ring of those of its variables that start at `first_variable`.
fn restricted(
    list: &AnyList,
    polynomials: Range<usize>,
    first_variable: usize,
    ring: &Ring,
    control: &Control,
) -> Result<Ideal> {
    let variables = ring.variables().len();
    let list = map_list!(list, |field, list| {
        let mut builder = ListBuilder::new(field, variables, control)?;
        for polynomial in polynomials {
            for (exponents, value) in list.terms(polynomial) {
                builder.term(&exponents[first_variable..][..variables], value.to_owned())?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(ring.order())?
    });
    Ok(Ideal::new(ring, list))
}

impl Solutions {
    fn new(ring: &Ring, result: Outcome, control: &Control) -> Result<Self> {
        let variables = ring.variables().len();
        let univariate = ring.univariate()?;
        let rows = Rows::per_part(variables);
        let list = &result.list;
        let mut parts = control.buf();
        for start in (0..list.shape().len()).step_by(rows) {
            let separator = start + Rows::SEPARATOR;
            parts.push(Representation {
                multiplicity: list.shape().degree(start + Rows::MULTIPLICITY),
                separator: restricted(list, separator..separator + 1, 0, ring, control)?,
                polynomials: restricted(
                    list,
                    start + Rows::ELIMINANT..start + rows,
                    variables,
                    &univariate,
                    control,
                )?,
            })?;
        }
        Ok(Self {
            ring: ring.clone(),
            parts: Arc::new(parts),
            proved: result.is_proved,
        })
    }

    /// Each solution is in exactly one part. Over Q there is one part for each multiplicity, by increasing
    /// multiplicity. A small field may need several.
    pub fn parts(&self) -> &[Representation] {
        &self.parts
    }

    /// Whether the parts are proved, rather than probable (lifted from primes and not certified).
    pub fn is_proved(&self) -> bool {
        self.proved
    }
}

impl fmt::Debug for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts().fmt(f)
    }
}

impl Ideal {
    /// The solutions, with their multiplicities. It is an error if they are infinitely many.
    pub fn solve(&self, options: &Options) -> Result<Solutions> {
        self.ring().require_scalars("solving")?;
        let control = options.control(Phase::Basis)?;
        let operation = operation::Representation {
            problem: setting(self.ring(), options)?.problem,
            splitting: match self.ring().characteristic() {
                _ if self.ring().field().is_finite() => Splitting::Allowed,
                0 | 1 => Splitting::Forbidden,
                p => Splitting::ForbiddenModulo(p as usize),
            },
        };
        let solve = |options: &Options| {
            Solutions::new(
                self.ring(),
                perform(&operation, &self.list, options, &control)?,
                &control,
            )
        };
        let probable = solve(options.clone().certify(false))?;
        if probable.proved || !options.certify {
            return Ok(probable);
        }
        if self.ring().is_rational()
            && self.has_just_these_simple_solutions(&probable, options, &control)?
        {
            return Ok(Solutions {
                proved: true,
                ..probable
            });
        }
        solve(options)
    }

    /// The short proof over Q: as many different solutions as a proved basis has standard monomials are all.
    fn has_just_these_simple_solutions(
        &self,
        solutions: &Solutions,
        options: &Options,
        control: &Control,
    ) -> Result<bool> {
        let [
            part @ Representation {
                multiplicity: 1, ..
            },
        ] = solutions.parts()
        else {
            return Ok(false);
        };
        let count = part.solution_count() as usize;
        let basis = self.basis_under(0, options, control)?;
        let standard = staircase::standard_monomials(
            basis.ideal().shape(),
            self.ring().order(),
            count,
            control,
        )?;
        let [generators, separator, polynomials] =
            [self, &part.separator, &part.polynomials].map(Ideal::rational_list);
        Ok(standard.is_some_and(|standard| standard.len() == count)
            && modular::gives_solutions(
                generators?,
                separator?,
                polynomials?,
                options.seed,
                control,
            )?)
    }
}
