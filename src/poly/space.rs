//! Where the members of a list live: in a polynomial ring, or in a free module over one.
//!
//! The engine knows only monomials. A module's monomial `m e_c` is the exponents of `m` and then four more:
//!
//! | Slot | Exponent | Purpose |
//! |---|---|---|
//! | position | `last - c` | The order compares it. |
//! | index | `c` | With the position, it keeps a monomial from dividing one of another component. |
//! | shift | the degree of `e_c` | The total degree then counts it. |
//! | block | not 0 in the upper block of a graph | See `operation/graph.rs`. |
//!
//! Products, quotients, divisibility and degrees are then those of any monomials, and two leads of one component
//! are never coprime, as Buchberger's first criterion needs. All that the engine must do of its own is to pair no
//! leads of different components.

use super::{List, ListBuilder, TermOrder, total_degree};
use crate::control::{Buf, Control};
use crate::error::{Error, Result};
use crate::field::Field;
use std::sync::Arc;

pub(crate) const MAX_RANK: usize = 1 << 24;
pub(crate) const MAX_SHIFT: u32 = 1 << 30;

/// How the terms of vectors compare. The first component is the largest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// By monomial, and on a tie by component. If the ring's order starts with a degree in which every variable
    /// counts, the component's shift is added to that.
    #[default]
    TermOverPosition,
    /// By component, and on a tie by monomial.
    PositionOverTerm,
}

/// Where the further exponents of a module's monomials are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slots {
    pub position: usize,
    /// The block exponent of the upper block. It is 0 if there are no blocks.
    pub block_exponent: u32,
}

impl Slots {
    pub const COUNT: usize = 4;

    pub fn index(self) -> usize {
        self.position + 1
    }

    pub fn block(self) -> usize {
        self.position + 3
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FreeModule {
    pub shifts: Arc<[u32]>,
    pub order: ModuleOrder,
    /// So many of the first components are the upper block.
    upper: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Space {
    /// That of the ring's own monomials.
    pub scalar_order: TermOrder,
    /// That of the members' terms.
    pub order: TermOrder,
    pub module: Option<FreeModule>,
}

impl Space {
    pub fn of_scalars(order: TermOrder) -> Self {
        Self {
            scalar_order: order.clone(),
            order,
            module: None,
        }
    }

    pub fn scalars(&self) -> Self {
        Self::of_scalars(self.scalar_order.clone())
    }

    /// The free module over the same scalars whose generators have these degrees.
    pub fn free_module(&self, shifts: Arc<[u32]>, order: ModuleOrder) -> Result<Self> {
        self.in_blocks(shifts, order, 0)
    }

    /// The same, where every term in the first `upper` components is above every term in the others.
    pub fn in_blocks(&self, shifts: Arc<[u32]>, order: ModuleOrder, upper: usize) -> Result<Self> {
        if shifts.len() > MAX_RANK || shifts.iter().any(|&shift| shift > MAX_SHIFT) {
            return Err(Error::invalid(format!(
                "a free module has a rank of at most {MAX_RANK}, and shifts of at most {MAX_SHIFT}"
            )));
        }
        Ok(Self {
            scalar_order: self.scalar_order.clone(),
            order: self.scalar_order.on_module(order, upper > 0),
            module: Some(FreeModule {
                shifts,
                order,
                upper,
            }),
        })
    }

    /// The same vectors under other orders.
    pub fn with_orders(&self, scalar_order: TermOrder, order: Option<ModuleOrder>) -> Result<Self> {
        let scalars = Self::of_scalars(scalar_order);
        match &self.module {
            Some(module) => {
                scalars.free_module(module.shifts.clone(), order.unwrap_or(module.order))
            }
            None => Ok(scalars),
        }
    }

    pub fn variables(&self) -> usize {
        self.scalar_order.variables
    }

    /// The ring itself counts as one component.
    pub fn shifts(&self) -> &[u32] {
        self.module.as_ref().map_or(&[0], |module| &module.shifts)
    }

    pub fn rank(&self) -> usize {
        self.shifts().len()
    }

    pub fn component(&self, monomial: &[u32]) -> usize {
        self.order
            .slots
            .map_or(0, |slots| monomial[slots.index()] as usize)
    }

    /// What the slots add to every total degree, besides the shift.
    pub fn degree_offset(&self) -> u32 {
        self.order.slots.map_or(0, |slots| {
            self.rank().max(2) as u32 - 1 + slots.block_exponent
        })
    }

    /// The total degree of a monomial with its component's shift.
    pub fn degree(&self, monomial: &[u32]) -> u64 {
        total_degree(monomial) - u64::from(self.degree_offset())
    }

    /// Writes the slots of a monomial.
    pub fn set_component(&self, monomial: &mut [u32], component: usize) {
        let Some((slots, module)) = self.order.slots.zip(self.module.as_ref()) else {
            return;
        };
        let position = (self.rank().max(2) - 1 - component) as u32;
        let block = if component < module.upper {
            slots.block_exponent
        } else {
            0
        };
        // The shift makes up for the block, so that neither block has the higher total degree.
        let shift = module.shifts[component] + slots.block_exponent - block;
        monomial[slots.position..][..Slots::COUNT].copy_from_slice(&[
            position,
            component as u32,
            shift,
            block,
        ]);
    }
}

/// Makes a list in one space from the members of lists in others, over the same variables.
pub(crate) struct VectorBuilder<'a, F: Field> {
    space: &'a Space,
    list: ListBuilder<'a, F>,
    monomial: Buf<u32>,
}

impl<'a, F: Field> VectorBuilder<'a, F> {
    pub fn new(space: &'a Space, field: F, control: &'a Control) -> Result<Self> {
        Ok(Self {
            space,
            list: ListBuilder::new(field, space.order.variables, control)?,
            monomial: control.filled(space.order.variables, 0)?,
        })
    }

    /// Only the exponents of the variables are read, and missing ones are 0.
    pub fn term(
        &mut self,
        exponents: impl IntoIterator<Item = u32>,
        component: usize,
        coefficient: F::Element,
    ) -> Result<()> {
        let exponents = exponents.into_iter().chain(std::iter::repeat(0));
        for (own, exponent) in self.monomial[..self.space.variables()]
            .iter_mut()
            .zip(exponents)
        {
            *own = exponent;
        }
        self.space.set_component(&mut self.monomial, component);
        self.list.term(&self.monomial, coefficient)
    }

    /// Adds the terms of a member of a list, each in the component that `place` gives for its own, if any.
    pub fn add(
        &mut self,
        list: &List<F::Element>,
        index: usize,
        from: &Space,
        place: impl Fn(usize) -> Option<usize>,
    ) -> Result<()> {
        for (exponents, value) in list.terms(index) {
            if let Some(component) = place(from.component(exponents)) {
                self.term(exponents.iter().copied(), component, value.clone())?;
            }
        }
        Ok(())
    }

    pub fn end_vector(&mut self) -> Result<()> {
        self.list.end_polynomial()
    }

    /// Appends all members of a list, with their components moved up by `offset`.
    pub fn append(&mut self, list: &List<F::Element>, from: &Space, offset: usize) -> Result<()> {
        for index in 0..list.len() {
            self.add(list, index, from, |component| Some(component + offset))?;
            self.end_vector()?;
        }
        Ok(())
    }

    pub fn finish(self) -> Result<List<F::Element>> {
        self.list.finish(&self.space.order)
    }
}
