//! The solutions in a prime field of a lex basis that has finitely many.
//!
//! The variables get their values from the last to the first. With the later ones fixed, the members that start
//! with a variable are polynomials in it alone, and its values are the roots of their gcd.

mod univariate;

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::field::PrimeField;
use crate::matrix::FiniteField;
use crate::matrix::kernel::{Kernel, KernelTask};
use crate::poly::List;
use univariate::{Polynomial, Univariate};

/// The coordinates of one point after another, with the points in increasing lexicographic order.
pub(crate) fn points(basis: &List<u64>, field: PrimeField, control: &Control) -> Result<Buf<u64>> {
    field.with_kernel(Search { basis, control })
}

#[derive(Clone, Copy)]
struct Search<'a> {
    basis: &'a List<u64>,
    control: &'a Control,
}

/// A value for a variable, which goes with the values that the later ones had when it was found.
struct Choice<C> {
    variable: usize,
    value: C,
}

impl Search<'_> {
    /// By variable, the members in which it is the first to occur. None if a member is a constant.
    fn members_by_variable(self) -> Result<Option<Buf<Buf<usize>>>> {
        let shape = &self.basis.shape;
        let mut members = self
            .control
            .collect((0..shape.variables()).map(|_| self.control.buf()))?;
        for (member, lead) in shape.leads().enumerate() {
            let Some(variable) = lead.iter().position(|&exponent| exponent > 0) else {
                return Ok(None);
            };
            members[variable].push(member)?;
        }
        Ok(Some(members))
    }

    /// A member as a polynomial in its first variable, with the later ones taken from `point`.
    fn substitute<K: Kernel<Field = PrimeField>>(
        self,
        member: usize,
        variable: usize,
        point: &[K::Coef],
        ring: Univariate<K>,
    ) -> Result<Polynomial<K>> {
        let kernel = ring.kernel;
        let shape = &self.basis.shape;
        // In the field x^p is x, which bounds the degree.
        let p = kernel.field().p;
        let degree =
            u64::from(shape.exponents(shape.range(member).start)[variable]).min(p - 1) as usize;
        let place =
            |exponent: u64| exponent.checked_sub(1).map_or(0, |less| 1 + less % (p - 1)) as usize;
        let mut sums = self.control.buf();
        self.control
            .fill_to(&mut sums, degree + 1, K::Sum::default())?;
        let mut pace = self.control.pace();
        for (exponents, &coefficient) in self.basis.terms(member) {
            pace.tick(50 + 8 * exponents.len())?;
            let mut monomial = kernel.negative(kernel.one());
            for later in (variable + 1..exponents.len()).filter(|&later| exponents[later] > 0) {
                monomial = kernel.product(monomial, kernel.power(point[later], exponents[later]));
            }
            let sum = &mut sums[place(exponents[variable].into())];
            *sum = kernel.subtract_product(*sum, kernel.encode(coefficient), monomial);
        }
        ring.of_sums(&sums)
    }

    fn sorted(self, coordinates: &[u64]) -> Result<Buf<u64>> {
        let mut points = self
            .control
            .collect(coordinates.chunks(self.basis.shape.variables()))?;
        self.control.sort(&mut points, &|a, b| a.cmp(b))?;
        self.control
            .collect(points.iter().copied().flatten().copied())
    }
}

impl KernelTask<PrimeField> for Search<'_> {
    type Output = Result<Buf<u64>>;

    fn run<K: Kernel<Field = PrimeField>>(self, kernel: K) -> Self::Output {
        let control = self.control;
        let mut coordinates = control.buf();
        let Some(members) = self.members_by_variable()? else {
            return Ok(coordinates);
        };
        let ring = Univariate { kernel, control };
        let mut point = control.filled(members.len(), K::Coef::default())?;
        let mut choices = control.buf();
        let mut unknown = members.len();
        loop {
            if let Some(variable) = unknown.checked_sub(1) {
                let mut gcd = control.buf();
                for &member in members[variable].iter() {
                    gcd = ring.gcd(gcd, self.substitute(member, variable, &point, ring)?)?;
                }
                choices.extend(
                    ring.roots(gcd)?
                        .iter()
                        .map(|&value| Choice { variable, value }),
                )?;
            } else {
                coordinates.extend(point.iter().map(|&value| kernel.decode(value)))?;
            }
            // The latest choice is taken first, so the later variables still have the values that go with it.
            let Some(Choice { variable, value }) = choices.pop() else {
                return self.sorted(&coordinates);
            };
            point[variable] = value;
            unknown = variable;
        }
    }
}
