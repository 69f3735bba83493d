//! Normal forms, term by term.

use super::division::Division;
use super::polynomial::{Polynomial, export};
use super::tasks::{Task, Worker};
use super::{PIECE, Temper};
use crate::control::{Buf, Control, WorkLimit, boxed};
use crate::engine::reducers::useful_divisors;
use crate::engine::way::{BoxedWay, Progress, Turn, Way};
use crate::error::Result;
use crate::matrix::FiniteField;
use crate::matrix::kernel::{Element, Kernel, KernelTask};
use crate::poly::{List, Packing, TermOrder};
use std::sync::Arc;

/// A Gröbner basis, and polynomials to divide by it.
pub(in crate::engine) struct Dividends<'a, C> {
    pub basis: &'a List<C>,
    pub dividends: &'a List<C>,
    pub order: &'a TermOrder,
    pub packing: Arc<Packing>,
    pub control: &'a Control,
}

impl<'a, F: FiniteField> KernelTask<F> for Dividends<'a, F::Element> {
    type Output = Result<BoxedWay<'a, List<F::Element>>>;

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
        let Self {
            basis,
            dividends,
            order,
            packing,
            control,
        } = self;
        let mut worker = Worker::new(kernel, Temper::Eager, &packing, control)?;
        for &index in
            useful_divisors(&basis.shape, &dividends.shape, order, &packing, control)?.iter()
        {
            worker.begin(Task::Known(index), None, basis, WorkLimit::NONE)?;
            worker.end(Task::Known(index))?;
        }
        Ok(boxed(Remainders {
            worker,
            dividends,
            remainders: control.buf(),
            is_dividing: false,
        })?)
    }
}

struct Remainders<'a, K: Kernel> {
    worker: Worker<'a, K>,
    dividends: &'a List<Element<K>>,
    remainders: Buf<Polynomial<K>>,
    is_dividing: bool,
}

impl<K: Kernel> Way for Remainders<'_, K> {
    type Output = List<Element<K>>;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<Self::Output>> {
        let worker = &mut self.worker;
        if self.remainders.len() == self.dividends.len() {
            return export(
                self.remainders.iter(),
                worker.kernel,
                &worker.packing,
                worker.control,
            )
            .map(Progress::Finished);
        }
        if !self.is_dividing {
            worker.begin(
                Task::Generator(self.remainders.len()),
                None,
                self.dividends,
                turn.limit,
            )?;
            self.is_dividing = true;
        }
        if worker.divide(PIECE)? == Division::Done {
            self.remainders
                .push(worker.divider.remainder.take(worker.control)?)?;
            self.is_dividing = false;
        }
        Ok(Progress::Unfinished)
    }
}
