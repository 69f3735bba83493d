//! The signatures of stored polynomials and of their multiples, and the order on them.
//!
//! The signature `m e_i` is kept as the monomial `m lm(f_i)` and the index `i`, and is compared in that sequence
//! (Schreyer's order). With one generator that is the paper's order.

use crate::control::Control;
use crate::error::Result;
use crate::index::{Id, IdVec, Maybe, id_type};
use crate::matrix::{PolyId, Store};
use crate::poly::{Monomials, Packing};
use std::sync::Arc;

id_type! {
    /// The index `i` of a signature `m e_i`: a generator's place among those of the step.
    pub(super) struct Component;
}

/// The multiple of a polynomial that has this lead.
#[derive(Clone, Copy)]
pub(super) struct Multiple<'a> {
    pub polynomial: PolyId,
    pub lead: &'a [u64],
}

/// The reduced basis that a step starts from has no labels. Its multiples count as below every signature.
pub(super) struct Labels {
    packing: Arc<Packing>,
    /// By polynomial, the words of its signature less those of its lead. Its multiples have the same.
    offsets: Monomials<PolyId>,
    components: IdVec<PolyId, Maybe<Component>>,
}

impl Labels {
    pub fn new(packing: &Arc<Packing>, control: &Control) -> Self {
        Self {
            packing: packing.clone(),
            offsets: Monomials::new(packing.words(), control),
            components: control.buf().into(),
        }
    }

    pub fn set(
        &mut self,
        polynomial: PolyId,
        signature: &[u64],
        component: Component,
        store: &Store,
    ) -> Result<()> {
        while self.components.len() <= polynomial.index() {
            self.components.push(Maybe::NONE)?;
            self.offsets.push_one()?;
        }
        self.components[polynomial] = Maybe::some(component);
        self.packing.divide(
            signature,
            &store.leads[polynomial],
            self.offsets.get_mut(polynomial),
        );
        Ok(())
    }

    #[inline]
    fn component(&self, polynomial: PolyId) -> Option<Component> {
        self.components.get(polynomial)?.get()
    }

    /// Writes the monomial of a multiple's signature, and returns its index. The exponents may have run into
    /// their guard bits.
    #[inline]
    pub fn signature(&self, multiple: Multiple, monomial: &mut [u64]) -> Option<Component> {
        let component = self.component(multiple.polynomial)?;
        let offset = &self.offsets[multiple.polynomial];
        for ((word, lead), offset) in monomial.iter_mut().zip(multiple.lead).zip(offset) {
            *word = lead.wrapping_add(*offset);
        }
        Some(component)
    }

    /// The degree of a multiple's signature.
    #[inline]
    pub fn degree(&self, multiple: Multiple) -> Option<u64> {
        self.component(multiple.polynomial)?;
        let offset = self.packing.degree(&self.offsets[multiple.polynomial]);
        Some(self.packing.degree(multiple.lead).wrapping_add(offset))
    }

    /// Words that compare lexicographically as the signatures of labelled multiples do. This is the one definition
    /// of their order.
    #[inline]
    pub fn key<'a>(&'a self, multiple: Multiple<'a>) -> impl Iterator<Item = u64> + 'a {
        let component = self
            .component(multiple.polynomial)
            .expect("the multiple has a signature");
        let monomial = self
            .packing
            .product_key(multiple.lead, &self.offsets[multiple.polynomial]);
        monomial.chain([component.index() as u64])
    }
}
