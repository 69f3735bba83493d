//! The tasks of a run of Buchberger's algorithm, to be repeated at other primes with no work on pairs.
//!
//! Which pairs there are depends only on the leads. So a repetition that meets the same leads, and the same zero
//! remainders, is a whole run at its prime.

use super::Temper;
use super::tasks::{Outcome, Postponed, Task, Worker};
use crate::control::{Buf, Control, WorkLimit};
use crate::error::{Error, Result, Retry};
use crate::index::IdVec;
use crate::matrix::FiniteField;
use crate::matrix::kernel::{Kernel, KernelTask};
use crate::poly::{List, Member, Monomials, Packing, Shape};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(super) struct Line {
    pub task: Task,
    pub ceiling: Option<u64>,
    pub outcome: Outcome,
}

pub(in crate::engine) struct Script {
    pub(super) temper: Temper,
    pub(super) packing: Arc<Packing>,
    pub(super) lines: Buf<Line>,
    pub(super) leads: Monomials<Member>,
    pub(super) result: Buf<Member>,
    pub(super) output: Arc<Shape>,
}

struct Replay<'a, C> {
    script: &'a Script,
    input: &'a List<C>,
    control: &'a Control,
}

impl Script {
    /// Drops the divisions that left no remainder in the end.
    pub fn prune(&mut self, control: &Control) -> Result<()> {
        let mut is_needed: IdVec<Postponed, bool> = control.filled(self.lines.len(), false)?.into();
        let mut kept = control.buf();
        for &line in self.lines.iter().rev() {
            let is_kept = match line.outcome {
                Outcome::Zero => false,
                Outcome::Postponed(id) => is_needed[id],
                Outcome::New(_) | Outcome::ReducedTail => true,
            };
            if is_kept {
                kept.push(line)?;
            }
            if let Task::Resume(id) = line.task {
                is_needed[id] = is_kept;
            }
        }
        kept.reverse();
        self.lines = kept;
        Ok(())
    }

    pub fn replay<F: FiniteField>(
        &self,
        input: &List<F::Element>,
        field: F,
        control: &Control,
    ) -> Result<List<F::Element>> {
        match field.with_kernel(Replay {
            script: self,
            input,
            control,
        }) {
            // Terms that cancelled at the recorded prime have led elsewhere.
            Err(error) if error.asks_for(Retry::WiderExponents) => {
                Err(Error::retry(Retry::OtherPrime))
            }
            outcome => outcome,
        }
    }
}

impl<F: FiniteField> KernelTask<F> for Replay<'_, F::Element> {
    type Output = Result<List<F::Element>>;

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
        let script = self.script;
        let mut worker = Worker::new(kernel, script.temper, &script.packing, self.control)?;
        for line in script.lines.iter() {
            // Those that were pruned keep their numbers.
            while matches!(line.outcome, Outcome::Postponed(id) if worker.postponed.next_id() != id)
            {
                worker.postponed.push(None)?;
            }
            worker.begin(line.task, line.ceiling, self.input, WorkLimit::NONE)?;
            worker.divide(usize::MAX)?;
            let outcome = worker.end(line.task)?;
            let has_other_lead =
                |member: Member| *worker.basis.lead(member) != script.leads[member];
            if outcome != line.outcome
                || matches!(outcome, Outcome::New(member) if has_other_lead(member))
            {
                return Err(Error::retry(Retry::OtherPrime));
            }
        }
        let basis = worker.export(&script.result)?;
        if !basis.shape.same_as(&script.output) {
            return Err(Error::retry(Retry::OtherPrime));
        }
        Ok(List {
            shape: script.output.clone(),
            ..basis
        })
    }
}
