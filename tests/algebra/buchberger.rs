//! Buchberger's algorithm as plainly as it can be written, sharing nothing with the library.

use f5c::{Ideal, Order};
use std::collections::BTreeMap;

/// Monomials are kept as their weights under the order's matrix, followed by their exponents.
type Monomial = Vec<i64>;
type Polynomial = BTreeMap<Monomial, u128>;
pub type Terms = Vec<(Vec<u32>, u64)>;

fn matrix(order: &Order, n: usize) -> Vec<Vec<i64>> {
    let unit = |v: usize, sign: i64| (0..n).map(|w| if w == v { sign } else { 0 }).collect();
    let lex = (0..n).map(|v| unit(v, 1));
    let revlex = (0..n).rev().map(|v| unit(v, -1));
    let widened = |row: &Vec<i32>| row.iter().map(|&w| i64::from(w)).collect::<Vec<_>>();
    match order {
        Order::Lex => lex.collect(),
        Order::DegLex => [vec![1; n]].into_iter().chain(lex).collect(),
        Order::GrevLex => [vec![1; n]].into_iter().chain(revlex).collect(),
        Order::Weighted(weights) => [widened(weights)].into_iter().chain(revlex).collect(),
        Order::Matrix(rows) => rows.iter().map(widened).collect(),
        Order::Blocks(blocks) => {
            let mut rows = vec![];
            let mut start = 0;
            for (size, order) in blocks {
                rows.extend(
                    matrix(order, *size)
                        .into_iter()
                        .map(|row| [vec![0; start], row, vec![0; n - start - size]].concat()),
                );
                start += size;
            }
            rows
        }
        _ => unimplemented!(),
    }
}

pub fn terms(ideal: &Ideal) -> Vec<Terms> {
    ideal
        .polynomials()
        .map(|f| {
            f.terms()
                .map(|(m, c)| (m.to_vec(), c.to_u64().unwrap()))
                .collect()
        })
        .collect()
}

struct Ring {
    p: u128,
    matrix: Vec<Vec<i64>>,
}

fn lead(f: &Polynomial) -> &Monomial {
    f.last_key_value().unwrap().0
}

impl Ring {
    fn monomial(&self, exponents: Vec<i64>) -> Monomial {
        let weights = self
            .matrix
            .iter()
            .map(|row| row.iter().zip(&exponents).map(|(w, e)| w * e).sum());
        weights.chain(exponents.iter().copied()).collect()
    }

    fn exponents<'a>(&self, m: &'a Monomial) -> &'a [i64] {
        &m[self.matrix.len()..]
    }

    fn divides(&self, a: &Monomial, b: &Monomial) -> bool {
        self.exponents(a)
            .iter()
            .zip(self.exponents(b))
            .all(|(a, b)| a <= b)
    }

    fn lcm(&self, f: &Polynomial, g: &Polynomial) -> Monomial {
        self.monomial(
            self.exponents(lead(f))
                .iter()
                .zip(self.exponents(lead(g)))
                .map(|(a, b)| *a.max(b))
                .collect(),
        )
    }

    /// Adds to `f` the multiple of the monic `g` whose leading term is `c m`.
    fn add(&self, f: &mut Polynomial, c: u128, m: &Monomial, g: &Polynomial) {
        for (own, value) in g {
            let product: Monomial = (0..m.len()).map(|k| own[k] + m[k] - lead(g)[k]).collect();
            let sum = (f.remove(&product).unwrap_or(0) + c * value % self.p) % self.p;
            if sum != 0 {
                f.insert(product, sum);
            }
        }
    }

    /// The monic remainder, unless that is zero.
    fn remainder(&self, mut f: Polynomial, basis: &[Polynomial]) -> Option<Polynomial> {
        let mut rest = Polynomial::new();
        while let Some((m, c)) = f.last_key_value().map(|(m, &c)| (m.clone(), c)) {
            match basis.iter().find(|g| self.divides(lead(g), &m)) {
                Some(g) => self.add(&mut f, self.p - c, &m, g),
                None => rest.extend(f.pop_last()),
            }
        }
        let c = *rest.last_key_value()?.1;
        let inverse = (0..64).rev().fold(1, |x, bit| {
            x * x % self.p * if (self.p - 2) >> bit & 1 == 1 { c } else { 1 } % self.p
        });
        Some(
            rest.into_iter()
                .map(|(m, value)| (m, value * inverse % self.p))
                .collect(),
        )
    }
}

/// The reduced basis over a prime field, unless it takes more than a few dozen polynomials.
pub fn reduced_basis(ideal: &Ideal, order: &Order) -> Option<Vec<Terms>> {
    let ring = Ring {
        p: ideal.ring().characteristic().into(),
        matrix: matrix(order, ideal.ring().variables().len()),
    };
    let convert = |f: Terms| {
        f.into_iter()
            .map(|(m, c)| {
                (
                    ring.monomial(m.into_iter().map(i64::from).collect()),
                    c.into(),
                )
            })
            .collect()
    };
    let mut waiting: Vec<Polynomial> = terms(ideal).into_iter().map(convert).collect();
    let mut basis = Vec::<Polynomial>::new();
    let mut pairs = std::collections::BTreeSet::new();
    loop {
        for f in waiting.drain(..) {
            let Some(f) = ring.remainder(f, &basis) else {
                continue;
            };
            if basis.len() == 40 || f.len() > 60 {
                return None;
            }
            pairs.extend(
                basis
                    .iter()
                    .enumerate()
                    .map(|(i, g)| (ring.lcm(&f, g), i, basis.len())),
            );
            basis.push(f);
        }
        let Some((lcm, i, j)) = pairs.pop_first() else {
            break;
        };
        waiting.push(Polynomial::new());
        ring.add(&mut waiting[0], 1, &lcm, &basis[i]);
        ring.add(&mut waiting[0], ring.p - 1, &lcm, &basis[j]);
    }
    basis.sort_by(|f, g| lead(f).cmp(lead(g)));
    let mut reduced = vec![];
    for f in basis {
        reduced.extend(ring.remainder(f, &reduced));
    }
    let term = |(m, &c): (&Monomial, &u128)| {
        (
            ring.exponents(m).iter().map(|&e| e as u32).collect(),
            c as u64,
        )
    };
    Some(
        reduced
            .iter()
            .map(|f| f.iter().rev().map(term).collect())
            .collect(),
    )
}
