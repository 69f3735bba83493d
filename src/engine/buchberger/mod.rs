//! Buchberger's algorithm, term by term.
//!
//! Matrices pay when many rows share their reducers. They do not on an input that is tiny, or nearly triangular,
//! or whose degrees run into the thousands with a pair or two in each. There a polynomial is best divided at once
//! by all that is known, before the next is looked at.
//!
//! | File | Job |
//! |---|---|
//! | `agenda` | Which generator or pair is next: the sugar strategy |
//! | `tasks` | Forming it, and taking in its remainder |
//! | `division` | Dividing it, with a shortcut for binomials |
//! | `powers` | High powers, by repeated squaring |
//! | `script` | Repeating a run at another prime |
//! | `remainders` | Normal forms by the same division |
//!
//! A remainder is reduced in full when it joins the basis. Later leads may divide its tail, so a member that is
//! often used has its tail reduced again. At the end all have.

mod agenda;
mod division;
mod polynomial;
mod powers;
mod remainders;
mod script;
mod tasks;

pub(super) use remainders::Dividends;
pub(super) use script::Script;

use super::Problem;
use super::extent::Extent;
use super::reducers::minimal_inputs;
use super::tape::{Course, Stage};
use super::way::{Backlog, BoxedWay, Progress, Turn, Way};
use crate::control::{Algorithm, Buf, Counter, Counts, Log, Work, boxed};
use crate::error::Result;
use crate::matrix::FiniteField;
use crate::matrix::kernel::{Kernel, KernelTask};
use crate::poly::{Member, Packing};
use agenda::Agenda;
use division::Division;
use script::Line;
use std::sync::Arc;
use tasks::{Outcome, Task, Worker};

/// The work of division in one piece: about 50 µs.
const PIECE: usize = 50_000;

/// How a run deals with sugar. Either may be hundreds of times the faster.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Temper {
    /// Every division goes on to its end, and its remainder inherits the sugar of the multiples that went into it.
    Eager,
    /// A division whose lead needs more sugar than all that waits is put off until that sugar's turn, when there
    /// is often a better divisor. A remainder's sugar is its own degree, which is far lower where terms cancel.
    Patient,
}

/// The way from a course's list, whose terms are in the problem's order, to its reduced basis.
pub(super) fn start<'c, F: FiniteField>(
    problem: &Problem,
    temper: Temper,
    course: Course<'c, F>,
    packing: Arc<Packing>,
) -> Result<BoxedWay<'c, Course<'c, F>>> {
    struct Start<'a, 'c, F: FiniteField> {
        problem: &'a Problem,
        temper: Temper,
        course: Course<'c, F>,
        packing: Arc<Packing>,
    }

    impl<'c, F: FiniteField> KernelTask<F> for Start<'_, 'c, F> {
        type Output = Result<BoxedWay<'c, Course<'c, F>>>;

        fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
            let Self {
                problem,
                temper,
                course,
                packing,
            } = self;
            Ok(boxed(Buchberger::new(
                kernel, problem, temper, course, &packing,
            )?)?)
        }
    }

    course.field.with_kernel(Start {
        problem,
        temper,
        course,
        packing,
    })
}

enum Phase {
    /// Taking in the known basis. The polynomials that are left, the next one last.
    Opening(Buf<usize>),
    Completing,
    /// Reducing the tails of the minimal members, of which so many are done.
    Closing(Buf<Member>, usize),
}

/// How far the current task has come.
#[derive(Clone, Copy)]
enum Current {
    Chosen(Task),
    Dividing(Task),
}

struct Buchberger<'c, K: Kernel> {
    problem: Problem,
    extent: Extent,
    /// There until the basis is finished.
    course: Option<Course<'c, K::Field>>,
    worker: Worker<'c, K>,
    agenda: Agenda,
    phase: Phase,
    current: Option<Current>,
    /// That of the current task.
    ceiling: Option<u64>,
    /// Empty unless the course is taped.
    lines: Buf<Line>,
    /// Those of the tasks since the sugar last changed.
    counts: Counts,
}

const UNFINISHED: &str = "the basis is not finished";

impl<'c, K: Kernel> Buchberger<'c, K> {
    fn new(
        kernel: K,
        problem: &Problem,
        temper: Temper,
        course: Course<'c, K::Field>,
        packing: &Arc<Packing>,
    ) -> Result<Self> {
        let control = course.control;
        let shape = &course.list.shape;
        let is_within = |lead: &[u32]| problem.bound.admits(packing.degree_of(lead));
        let mut known = minimal_inputs(shape, problem.known, is_within, packing, control)?;
        known.reverse();
        Ok(Self {
            problem: problem.clone(),
            extent: Extent::new(problem, packing, control)?,
            worker: Worker::new(kernel, temper, packing, control)?,
            agenda: Agenda::new(shape, problem, packing, control)?,
            course: Some(course),
            phase: Phase::Opening(known),
            current: None,
            ceiling: None,
            lines: control.buf(),
            counts: Counts::default(),
        })
    }

    /// The counts since the last call.
    fn take_counts(&mut self) -> Counts {
        let mut counts = std::mem::take(&mut self.counts);
        let removed = std::mem::take(&mut self.agenda.removed);
        counts[Counter::Pairs] += removed;
        counts[Counter::BuchbergerCriteria] = removed;
        counts[Counter::Reductions] = std::mem::take(&mut self.worker.divider.reductions);
        counts[Counter::BasisSize] = self.worker.basis.len() as u64;
        counts
    }

    fn end_step(&mut self, log: &mut Log) -> Result<()> {
        if self.counts[Counter::Pairs]
            + self.counts[Counter::Polynomials]
            + self.counts[Counter::ZeroReductions]
            == 0
        {
            return Ok(());
        }
        log.record(self.take_counts(), self.worker.control)
    }

    /// The next generator or pair, unless the basis is complete.
    fn next_on_agenda(&mut self, log: &mut Log) -> Result<Option<Task>> {
        let Worker { basis, control, .. } = &self.worker;
        if self.extent.is_reached_by(basis) {
            return Ok(None);
        }
        let input = &self.course.as_ref().expect(UNFINISHED).list.shape;
        let next = self.agenda.pop(input, basis, control)?;
        let Some((task, sugar)) = next.filter(|&(_, sugar)| self.problem.bound.admits(sugar))
        else {
            return Ok(None);
        };
        if sugar > self.counts[Counter::Degree] {
            self.end_step(log)?;
            self.counts[Counter::Degree] = sugar;
        }
        self.counts[Counter::Pairs] += u64::from(!matches!(task, Task::Resume(_)));
        if self.worker.temper == Temper::Patient {
            let waiting = self.agenda.lowest_sugar();
            self.ceiling = waiting.map(|waiting| waiting.max(sugar));
        }
        Ok(Some(task))
    }

    /// The next task, unless the basis is reduced.
    fn choose(&mut self, log: &mut Log) -> Result<Option<Task>> {
        if let Phase::Opening(known) = &mut self.phase {
            if let Some(index) = known.pop() {
                return Ok(Some(Task::Known(index)));
            }
            self.phase = Phase::Completing;
        }
        if let Phase::Completing = self.phase {
            while let Some(member) = self.worker.divider.due.pop() {
                if !self.worker.basis.is_retired(member)
                    && self.worker.has_reducible_tail(member)?
                {
                    return Ok(Some(Task::Tail(member)));
                }
            }
            if let Some(task) = self.next_on_agenda(log)? {
                return Ok(Some(task));
            }
            self.end_step(log)?;
            self.phase = Phase::Closing(self.worker.minimal_members()?, 0);
        }
        if let Phase::Closing(members, done) = &mut self.phase {
            while let Some(&member) = members.get(*done) {
                *done += 1;
                if self.worker.has_reducible_tail(member)? {
                    return Ok(Some(Task::Tail(member)));
                }
            }
        }
        Ok(None)
    }

    fn end_task(&mut self, task: Task) -> Result<()> {
        let outcome = self.worker.end(task)?;
        if self.course.as_ref().expect(UNFINISHED).is_taped() {
            self.lines.push(Line {
                task,
                ceiling: self.ceiling,
                outcome,
            })?;
        }
        match (task, outcome) {
            (_, Outcome::ReducedTail) => {}
            (_, Outcome::Zero) => self.counts[Counter::ZeroReductions] += 1,
            (_, Outcome::Postponed(id)) => {
                let suspended = self.worker.postponed[id]
                    .as_ref()
                    .expect("it has just been put off");
                self.agenda
                    .push(Task::Resume(id), suspended.sugar, &suspended.lead)?;
            }
            // A known basis with nothing to add needs no pairs at all.
            (Task::Known(_), _) if self.agenda.len() == 0 => {}
            (_, Outcome::New(member)) => {
                let is_known = matches!(task, Task::Known(_));
                self.counts[Counter::Polynomials] += u64::from(!is_known);
                let Worker {
                    basis,
                    packing,
                    control,
                    ..
                } = &mut self.worker;
                let sugar = packing.degree(basis.lead(member)) + basis.polynomials[member].excess;
                self.agenda
                    .pairs
                    .update(basis, sugar, |_, _| is_known, control)?;
            }
        }
        Ok(())
    }

    fn close(&mut self, log: &mut Log) -> Result<Course<'c, K::Field>> {
        let control = self.worker.control;
        let result = self.worker.minimal_members()?;
        let mut counts = Counts::default();
        counts[Counter::Reductions] = self.worker.divider.reductions;
        log.close(counts, 0, result.len(), control)?;

        let basis = self.worker.export(&result)?;
        let mut course = self.course.take().expect(UNFINISHED);
        course.credit(Algorithm::Buchberger, &self.problem);
        let mut stage = None;
        if course.is_taped() {
            stage = Some(Stage::Buchberger(boxed(Script {
                temper: self.worker.temper,
                packing: self.worker.packing.clone(),
                lines: self.lines.take(),
                leads: self.worker.basis.leads.members.copy(control)?,
                result,
                output: basis.shape.clone(),
            })?));
        }
        Ok(course.proceed(basis, stage))
    }
}

impl<'c, K: Kernel> Way for Buchberger<'c, K> {
    type Output = Course<'c, K::Field>;

    fn advance(&mut self, (): &mut (), turn: &mut Turn) -> Result<Progress<Self::Output>> {
        let end = self.worker.control.limit_after(Work(PIECE as u64));
        while !self.worker.control.has_passed(end) {
            match self.current {
                None => match self.choose(turn.log)? {
                    Some(task) => self.current = Some(Current::Chosen(task)),
                    None => return self.close(turn.log).map(Progress::Finished),
                },
                Some(Current::Chosen(task)) => {
                    let input = &self.course.as_ref().expect(UNFINISHED).list;
                    self.worker.begin(task, self.ceiling, input, turn.limit)?;
                    self.current = Some(Current::Dividing(task));
                }
                Some(Current::Dividing(task)) => {
                    if self.worker.divide(PIECE)? == Division::Done {
                        self.current = None;
                        self.end_task(task)?;
                    }
                }
            }
        }
        self.worker.control.check()?;
        Ok(Progress::Unfinished)
    }

    fn backlog(&self, (): &()) -> Backlog {
        Backlog {
            done: self.agenda.taken,
            waiting: self.agenda.len() as u64,
            degree: Some(self.counts[Counter::Degree]),
        }
    }
}
