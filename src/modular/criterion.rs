//! Buchberger's test over the rationals themselves.

use super::containment::Containment;
use super::exact::{Dividend, Divisors};
use crate::control::Control;
use crate::engine::{DegreeBound, Pairs, Selection, minimal_inputs};
use crate::error::Result;
use crate::poly::{List, TermOrder, with_widening};
use num_rational::BigRational;

/// What is to be shown of a list. With a containment, the order starts with the total degree.
#[derive(Clone, Copy)]
pub(super) enum Claim<'a> {
    IsBasis,
    /// The same, where below this degree, or in all, it is enough that the list lies in the ideal.
    IsBasisOf(&'a Containment<'a>, Option<u64>),
    LiesIn(&'a Containment<'a>),
}

impl<'a> Claim<'a> {
    fn containment_in(self, degree: u64) -> Option<&'a Containment<'a>> {
        match self {
            Self::IsBasis => None,
            Self::IsBasisOf(containment, end) => {
                end.is_none_or(|end| degree < end).then_some(containment)
            }
            Self::LiesIn(containment) => Some(containment),
        }
    }
}

pub(crate) fn is_groebner(
    list: &List<BigRational>,
    order: &TermOrder,
    control: &Control,
) -> Result<bool> {
    proves(Claim::IsBasis, list, order, DegreeBound::NONE, control)
}

/// Whether a claim is shown to hold up to a bound. With one, the order must start with the total degree.
pub(super) fn proves(
    claim: Claim,
    list: &List<BigRational>,
    order: &TermOrder,
    bound: DegreeBound,
    control: &Control,
) -> Result<bool> {
    let generators_exponent = claim.containment_in(0).map_or(0, |containment| {
        containment.generators.shape.largest_exponent()
    });
    with_widening(
        order,
        list.shape.largest_exponent().max(generators_exponent),
        |packing| {
            let mut divisors = Divisors::new(packing.clone(), control);
            let mut pairs = Pairs::new(&packing, None, control)?;
            let mut is_member = control.filled(list.len(), false)?;
            for &index in
                minimal_inputs(&list.shape, list.len(), |_| true, &packing, control)?.iter()
            {
                is_member[index] = true;
                divisors.push(list, index, control)?;
                pairs.update(&mut divisors.members, 0, |_, _| false, control)?;
            }
            let redundant = (0..list.len()).filter(|&index| !is_member[index]);
            if !divisors.divide_all(
                &control.collect(redundant.map(|index| Dividend::Listed(list, index)))?,
                control,
            )? {
                return Ok(false);
            }

            // Containment in one degree rests on that in all lower ones, whether or not they have pairs.
            let mut claim = claim;
            let mut member_degrees = (0..list.len())
                .map(|index| list.shape.degree(index))
                .peekable();
            loop {
                let next_member = member_degrees
                    .peek()
                    .copied()
                    .filter(|&degree| claim.containment_in(degree).is_some());
                let next = pairs
                    .pending
                    .lowest_degree()
                    .into_iter()
                    .chain(next_member)
                    .min();
                let Some(degree) = next.filter(|&degree| bound.admits(degree)) else {
                    return Ok(true);
                };
                while member_degrees.next_if_eq(&degree).is_some() {}
                let selection = Selection::new(&pairs, degree, None, &divisors.members, control)?;
                pairs.pending.remove_up_to(degree);
                let differences =
                    control.collect(selection.differences().map(Dividend::Difference))?;
                if let Some(containment) = claim.containment_in(degree)
                    && containment.holds_in(degree, &differences, &divisors, control)?
                {
                    continue;
                }
                if matches!(claim, Claim::LiesIn(_))
                    || !divisors.divide_all(&differences, control)?
                {
                    return Ok(false);
                }
                claim = Claim::IsBasis;
            }
        },
    )
}
