//! F5, F5R and F5C as Eder and Perry print them, one polynomial at a time and under the paper's names.

mod division;
mod incremental;
mod pairs;
mod polynomial;
mod records;
mod reduction;

use crate::control::{Algorithm, Buf, Control, Log};
use crate::error::Result;
use crate::field::Field;
use crate::poly::{List, ListBuilder, TermOrder, with_widening};
use incremental::{Run, Variant};
use polynomial::Algebra;

pub(crate) struct Task<'a> {
    pub order: &'a TermOrder,
    pub variant: Algorithm,
    pub raw: bool,
    pub max_degree: Option<u32>,
}

/// The indices, from 1, and the monomials of a raw basis's signatures.
type Labels<C> = (Buf<u32>, List<C>);
type Labelled<C> = (List<C>, Option<Labels<C>>);

pub(crate) fn basis<F: Field>(
    task: &Task,
    input: &List<F::Element>,
    field: F,
    log: &mut Log,
    control: &Control,
) -> Result<Labelled<F::Element>> {
    log.algorithm = task.variant;
    let variant = match task.variant {
        Algorithm::PaperF5 => Variant::F5,
        Algorithm::PaperF5r => Variant::F5r,
        _ => Variant::F5c {
            rebuild_rules: true,
        },
    };
    let (raw, labels) = raw_basis(task, variant, input, field, log, control)?;
    if task.raw {
        return Ok((raw, labels));
    }
    with_widening(task.order, raw.shape.largest_exponent(), |packing| {
        let mut algebra = Algebra::new(field, &packing, control);
        let mut builder = ListBuilder::new(field, task.order.variables, control)?;
        let polynomials = algebra.import(&raw)?;
        for p in algebra
            .interreduction(polynomials.iter())?
            .polynomials
            .iter()
        {
            algebra.export_polynomial(p, &mut builder)?;
        }
        Ok((builder.finish(task.order)?, None))
    })
}

fn raw_basis<F: Field>(
    task: &Task,
    variant: Variant,
    input: &List<F::Element>,
    field: F,
    log: &mut Log,
    control: &Control,
) -> Result<Labelled<F::Element>> {
    let variables = task.order.variables;
    let is_homogeneous = input.shape.is_homogeneous(control)?;
    let order = if is_homogeneous {
        task.order.refining(vec![1; variables])
    } else {
        task.order.homogenised()
    };
    let homogenised = (!is_homogeneous)
        .then(|| input.in_order(field, &order, control))
        .transpose()?;
    let input = homogenised.as_ref().unwrap_or(input);
    with_widening(&order, input.shape.largest_exponent(), |packing| {
        log.steps.clear();
        let mut algebra = Algebra::new(field, &packing, control);
        let generators = algebra.import(input)?;
        let mut run = Run::new(algebra, task.max_degree.map_or(u64::MAX, u64::from), log);
        let positions = run.basis(&generators, variant)?;
        let mut basis = ListBuilder::new(field, variables, control)?;
        let mut monomials = ListBuilder::new(field, variables, control)?;
        let labelled = || positions.iter().map(|&k| &run.records.r[k]);
        for element in labelled() {
            run.records
                .algebra
                .export_polynomial(&element.poly, &mut basis)?;
            run.records.algebra.export(
                [(&element.sig.multiplier[..], field.small(1))].into_iter(),
                &mut monomials,
            )?;
        }
        let indices = control.collect(labelled().map(|element| element.sig.index as u32 + 1))?;
        Ok((
            basis.finish(task.order)?,
            Some((indices, monomials.finish(task.order)?)),
        ))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::{AnyList, Order};
    use crate::random::Random;

    #[test]
    fn rebuilding_the_rules_changes_nothing() {
        let control = Control::unlimited();
        let mut random = Random::new(7);
        let mut rewritten = 0;
        for _ in 0..200 {
            let mut term = || {
                format!(
                    "{}*a^{}*b^{}*c^{}*d^{}",
                    1 + random.next() % 6,
                    random.next() % 3,
                    random.next() % 2,
                    random.next() % 2,
                    random.next() % 2
                )
            };
            let generators = [(); 4]
                .map(|()| [term(), term(), term()].join("+"))
                .join(",");
            let (ring, list) = crate::text::read_system(
                format!("a,b,c,d\n7\n{generators}").as_bytes(),
                &Order::GrevLex,
                |_, _, _| unreachable!(),
                &control,
            )
            .unwrap();
            let AnyList::Prime(field, input) = list else {
                unreachable!()
            };
            let task = Task {
                order: ring.order(),
                variant: Algorithm::PaperF5c,
                raw: true,
                max_degree: None,
            };
            let [with, without] = [true, false].map(|rebuild_rules| {
                let mut log = Log::silent(&control);
                (
                    raw_basis(
                        &task,
                        Variant::F5c { rebuild_rules },
                        &input,
                        field,
                        &mut log,
                        &control,
                    )
                    .unwrap()
                    .0,
                    log.steps,
                )
            });
            assert!(
                with.0.shape.same_as(&without.0.shape)
                    && with.0.coefficients[..] == without.0.coefficients[..]
            );
            assert_eq!(with.1[..], without.1[..], "{generators}");
            rewritten += with
                .1
                .iter()
                .map(|step| step[crate::Counter::RewrittenCriterion])
                .sum::<u64>();
        }
        assert!(rewritten > 1000);
    }
}
