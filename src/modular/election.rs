//! Lifting images that arrive from outside, of which any may come from an unlucky prime.

use super::lift::{Lift, has_image};
use crate::control::{Buf, Control};
use crate::error::{Error, Result};
use crate::field::PrimeField;
use crate::poly::{List, Table, TermOrder};
use num_rational::BigRational;

/// The bits of the primes that are kept out of the reconstruction, to confirm it.
const WITNESS_BITS: u32 = 30;

/// The images of one shape.
struct Party {
    lift: Lift,
    /// The latest images.
    witnesses: Buf<(PrimeField, Buf<u64>)>,
    bits: u64,
}

pub(crate) struct Election {
    parties: Buf<Party>,
    primes: Table,
}

impl Election {
    pub fn new(control: &Control) -> Result<Self> {
        Ok(Self {
            parties: control.buf(),
            primes: Table::new(1, control)?,
        })
    }

    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    pub fn add(
        &mut self,
        field: PrimeField,
        image: &List<u64>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<()> {
        if self.primes.find(&[field.p]).is_some() {
            return Ok(());
        }
        // The zero ideal's basis is written as a zero polynomial.
        let image = image.select(
            (0..image.len()).filter(|&index| !image.shape.range(index).is_empty()),
            field,
            order,
            control,
        )?;
        let leads = control.collect(image.shape.leads())?;
        if !leads.is_sorted_by(|a, b| order.compare(a, b).is_lt())
            || image
                .shape
                .ranges()
                .any(|terms| image.coefficients[terms.start] != 1)
        {
            return Err(Error::invalid(
                "an image must be a reduced basis: monic, and by increasing leading monomial",
            ));
        }
        let index = self
            .parties
            .iter()
            .position(|party| party.lift.shape.same_as(&image.shape))
            .unwrap_or(self.parties.len());
        if index == self.parties.len() {
            self.parties.push(Party {
                lift: Lift::new(image.shape.clone(), control),
                witnesses: control.buf(),
                bits: 0,
            })?;
        }
        let Party {
            lift,
            witnesses,
            bits,
        } = &mut self.parties[index];
        self.primes.intern(&[field.p], control)?;
        witnesses.insert(0, (field, image.coefficients))?;
        *bits += u64::from(field.p.ilog2());
        while witnesses
            .iter()
            .rev()
            .skip(1)
            .map(|witness| witness.0.p.ilog2())
            .sum::<u32>()
            >= WITNESS_BITS
        {
            witnesses.pop().map_or(Ok(()), |(field, coefficients)| {
                lift.add(field, coefficients, control)
            })?;
        }
        Ok(())
    }

    /// The lift of the shape whose primes have the largest product, if its witnesses confirm it.
    pub fn result(&mut self, control: &Control) -> Result<Option<List<BigRational>>> {
        self.parties
            .sort_unstable_by_key(|party| std::cmp::Reverse(party.bits));
        let Some((winner, others)) = self.parties.split_first_mut() else {
            return Ok(None);
        };
        if others
            .first()
            .is_some_and(|second| second.bits == winner.bits)
        {
            return Ok(None);
        }
        let Some(candidate) = winner.lift.attempt(control)? else {
            return Ok(None);
        };
        for (field, image) in winner.witnesses.iter() {
            if !has_image(&candidate, *field, image, control)? {
                return Ok(None);
            }
        }
        Ok(Some(candidate))
    }
}
