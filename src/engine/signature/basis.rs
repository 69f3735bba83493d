//! The polynomials of one signature step, and the criteria that they and their syzygies give.
//!
//! The signature `m e_i` is kept as the monomial `m lm(f_i)` and the index `i`, and compared in that sequence
//! (Schreyer's order). The ratio of a polynomial is its signature divided by its lead.

use crate::control::{Buf, Control, Counter};
use crate::engine::divisors::Divisors;
use crate::error::Result;
use crate::matrix::Store;
use crate::poly::{DivisorIndex, Monomials, NONE, Packing};
use std::cmp::Ordering;
use std::sync::Arc;

/// What is known about the signatures with one index.
struct Component {
    signatures: DivisorIndex,
    members: Buf<u32>,
    syzygies: DivisorIndex,
}

pub(super) struct SignatureBasis {
    packing: Arc<Packing>,
    /// The reduced basis that the step starts from, which has no signatures, and then the new polynomials.
    pub divisors: Divisors,
    pub old: u32,
    /// By member, words that compare as its ratio does, the index last. They are zero for the old basis.
    pub ratios: Monomials,
    /// By member, the degree of its ratio: how far its degree has fallen.
    pub falls: Buf<i64>,
    /// By polynomial of the store, the words of its signature less those of its lead, and its index.
    offsets: Monomials,
    indices: Buf<u32>,
    components: Buf<Component>,
}

impl SignatureBasis {
    pub fn new(reduced: &[u32], generators: &[u32], store: &Store, control: &Control) -> Result<Self> {
        let packing = &store.packing;
        let index = || DivisorIndex::new(packing, control);
        let components = generators.iter().map(|_| Component {
            signatures: index(),
            members: control.buf(),
            syzygies: index(),
        });
        let mut basis = Self {
            packing: packing.clone(),
            divisors: Divisors::new(packing, control),
            old: reduced.len() as u32,
            ratios: Monomials::new(packing.words() + 1, control),
            falls: control.filled(reduced.len(), i64::MIN / 2)?,
            offsets: Monomials::new(packing.words(), control),
            indices: control.buf(),
            components: control.collect(components)?,
        };
        let mut pace = control.pace();
        for &polynomial in reduced {
            pace.tick(basis.divisors.leads.query_cost())?;
            basis.divisors.push(polynomial, store)?;
            basis.ratios.push_words(std::iter::repeat_n(0, packing.words() + 1))?;
        }
        for (&generator, index) in generators.iter().zip(0..) {
            basis.label(generator, &store.leads[generator], index, store)?;
        }
        Ok(basis)
    }

    fn label(&mut self, polynomial: u32, signature: &[u64], index: u32, store: &Store) -> Result<()> {
        while self.indices.len() <= polynomial as usize {
            self.indices.push(NONE)?;
            self.offsets.push(signature)?;
        }
        self.indices[polynomial as usize] = index;
        self.packing.divide(signature, &store.leads[polynomial], self.offsets.get_mut(polynomial));
        Ok(())
    }

    /// Writes the signature of the multiple of a polynomial that has this lead, and returns its index. The old
    /// basis has none. The exponents may have run into their guard bits.
    #[inline]
    pub fn signature(&self, polynomial: u32, lead: &[u64], signature: &mut [u64]) -> Option<u32> {
        let index = self.indices.get(polynomial as usize).copied().filter(|&index| index != NONE)?;
        let offset = &self.offsets[polynomial];
        (0..lead.len()).for_each(|word| signature[word] = lead[word].wrapping_add(offset[word]));
        Some(index)
    }

    /// The degree of that signature.
    pub fn signature_degree(&self, polynomial: u32, lead: &[u64]) -> Option<u64> {
        self.indices.get(polynomial as usize).filter(|&&index| index != NONE)?;
        Some(self.packing.degree(lead).wrapping_add(self.packing.degree(&self.offsets[polynomial])))
    }

    /// Compares the signatures of two multiples, each given as a polynomial that has one and a lead.
    pub fn compare(&self, a: (u32, &[u64]), b: (u32, &[u64])) -> Ordering {
        let [first, second] =
            [a, b].map(|(polynomial, lead)| self.packing.product_key(lead, &self.offsets[polynomial]));
        first.cmp(second).then(self.indices[a.0 as usize].cmp(&self.indices[b.0 as usize]))
    }

    pub fn push(&mut self, polynomial: u32, signature: &[u64], index: u32, store: &Store) -> Result<()> {
        let (component, lead) = (&mut self.components[index as usize], &store.leads[polynomial]);
        component.signatures.push(signature)?;
        component.members.push(self.divisors.len())?;
        self.ratios.push_words(self.packing.ratio_key(signature, lead).chain([index.into()]))?;
        self.falls.push(self.packing.degree(signature) as i64 - self.packing.degree(lead) as i64)?;
        self.divisors.push(polynomial, store)?;
        self.label(polynomial, signature, index, store)
    }

    pub fn push_syzygy(&mut self, signature: &[u64], index: u32) -> Result<()> {
        self.components[index as usize].syzygies.push(signature).map(drop)
    }

    /// The criterion that removes the multiple with this signature and lead, if one does.
    ///
    /// It is rewritten if another polynomial has a multiple of the same signature and a smaller lead. Principal
    /// syzygies are not stored but looked for, which with one generator is Faugère's criterion.
    pub fn criterion(
        &self,
        signature: &[u64],
        index: u32,
        lead: &[u64],
        scratch: &mut [u64],
    ) -> Option<Counter> {
        let component = &self.components[index as usize];
        let is_principal = |local: u32, scratch: &mut [u64]| {
            let ratio = &self.ratios[component.members[local as usize]];
            self.packing.divide(signature, &component.signatures.members[local], scratch);
            self.divisors.leads.any_divisor(scratch, |other| self.ratios[other] < *ratio)
        };
        if component.syzygies.has_divisor(signature)
            || (!component.members.is_empty() && is_principal(0, scratch))
        {
            return Some(Counter::SyzygyCriterion);
        }
        scratch.iter_mut().zip(self.packing.ratio_key(signature, lead)).for_each(|(word, key)| *word = key);
        let rewrites = |local: u32| self.ratios[component.members[local as usize]][..lead.len()] > *scratch;
        if component.signatures.any_divisor(signature, rewrites) {
            return Some(Counter::RewrittenCriterion);
        }
        let several = self.components.len() > 1;
        (several && component.signatures.any_divisor(signature, |local| is_principal(local, scratch)))
            .then_some(Counter::SyzygyCriterion)
    }

    pub fn criterion_cost(&self) -> usize {
        8 * self.divisors.leads.query_cost()
    }

    /// The reducer of a monomial in a matrix whose rows have signatures of this degree: the oldest whose
    /// signature has a lower degree, or else the one of least signature.
    pub fn choose(&self, monomial: &[u64], degree: u64) -> Option<u32> {
        let room = degree as i64 - self.packing.degree(monomial) as i64;
        let mut least: Option<u32> = None;
        let free = self.divisors.leads.find_divisor(monomial, |member| {
            let fall = self.falls[member as usize];
            if fall == room && least.is_none_or(|least| self.ratios[member] < self.ratios[least]) {
                least = Some(member);
            }
            fall < room
        });
        free.or(least).map(|member| self.divisors.polynomials[member as usize])
    }
}
