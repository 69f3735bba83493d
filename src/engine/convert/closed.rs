//! The chains of the new staircase that are complete, and multiplication by the least variable within them.

use crate::control::{Buf, Control};
use crate::error::Result;
use crate::matrix::kernel::Kernel;

pub(super) struct ClosedChains<K: Kernel> {
    kernel: K,
    /// Each chain's relation has a coefficient for every monomial of that chain and of those before it. So the
    /// chain ends where its relation does.
    pub relations: Buf<Buf<K::Coef>>,
}

impl<K: Kernel> ClosedChains<K> {
    pub fn new(kernel: K, control: &Control) -> Self {
        Self {
            kernel,
            relations: control.buf(),
        }
    }

    pub fn monomials(&self) -> usize {
        self.relations.last().map_or(0, |last| last.len())
    }

    /// Adds the chain of a relation, and returns its length, which may be 0.
    pub fn push(&mut self, relation: Buf<K::Coef>) -> Result<usize> {
        let length = relation.len() - self.monomials();
        self.relations.push(relation)?;
        Ok(length)
    }

    fn multiply_by_x(&self, vector: &mut [K::Coef], control: &Control) -> Result<()> {
        let mut pace = control.pace();
        let mut start = 0;
        // A relation changes only its own chain and earlier ones, which have been shifted by then.
        for relation in self.relations.iter() {
            let chain = &mut vector[start..relation.len()];
            start = relation.len();
            let Some(top) = chain.last_mut().map(std::mem::take) else {
                continue;
            };
            chain.rotate_right(1);
            pace.tick(16 + chain.len() / 4)?;
            if !K::is_zero(top) {
                pace.tick(relation.len() * (1 + 4 * self.kernel.weight()) / 2)?;
                self.kernel.subtract_and_reduce(vector, top, relation);
            }
        }
        Ok(())
    }
}

/// A vector times powers of `x`, which are asked for in decreasing order.
///
/// Keeping them all could take the square of the number of solutions in memory. So only those at halving
/// distances below the latest are kept, and the others are found again from them.
pub(super) struct Multiples<K: Kernel>(Buf<(usize, Buf<K::Coef>)>);

impl<K: Kernel> Multiples<K> {
    pub fn new(vector: &[K::Coef], control: &Control) -> Result<Self> {
        let vector = control.collect(vector.iter().copied())?;
        control.collect([(0, vector)]).map(Self)
    }

    pub fn get(
        &mut self,
        power: usize,
        chains: &ClosedChains<K>,
        control: &Control,
    ) -> Result<&[K::Coef]> {
        if chains.monomials() == 0 {
            return Ok(&[]);
        }
        self.0.retain(|&(kept, _)| kept <= power);
        loop {
            let last = self.0.len() - 1;
            let distance = power - self.0[last].0;
            if distance == 0 {
                return Ok(&self.0[last].1);
            }
            let steps = distance.div_ceil(2);
            let mut vector = control.collect(self.0[last].1.iter().copied())?;
            for _ in 0..steps {
                chains.multiply_by_x(&mut vector, control)?;
            }
            self.0.push((power - distance + steps, vector))?;
        }
    }
}
