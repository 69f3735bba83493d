//! The generators and critical pairs that wait, in the sequence of the sugar strategy.
//!
//! The least sugar goes first, and on a tie the least lead (Giovini et al., *One sugar cube, please*).

use super::tasks::Task;
use crate::control::Control;
use crate::engine::Problem;
use crate::engine::pairs::{DegreeQueue, Need, Pairs};
use crate::engine::reducers::Reducers;
use crate::error::Result;
use crate::poly::{Heap, MonomialId, Monomials, Packing, Shape};
use std::sync::Arc;

#[derive(Clone, Copy)]
struct Item {
    sugar: u64,
    lead: MonomialId,
    task: Task,
}

pub(super) struct Agenda {
    packing: Arc<Packing>,
    pub pairs: Pairs,
    generators: DegreeQueue<usize>,
    /// The items of the lowest sugars. Only these have their leads worked out.
    next: Heap<Item>,
    leads: Monomials,
    /// The pairs that the chain criterion or the Hilbert series has removed.
    pub removed: u64,
    /// The generators and pairs that have left the agenda.
    pub taken: u64,
}

fn comes_later(a: Item, b: Item, leads: &Monomials, packing: &Packing) -> bool {
    a.sugar
        .cmp(&b.sugar)
        .then_with(|| packing.compare(&leads[a.lead], &leads[b.lead]))
        .is_gt()
}

impl Agenda {
    /// For the generators of a problem that are not in its known basis.
    pub fn new(
        input: &Shape,
        problem: &Problem,
        packing: &Arc<Packing>,
        control: &Control,
    ) -> Result<Self> {
        let mut generators = DegreeQueue::new(control);
        for (index, terms) in input.ranges().enumerate().skip(problem.known) {
            if let Some(sugar) = terms
                .map(|term| packing.degree_of(input.exponents(term)))
                .max()
            {
                generators.push(sugar, index, control)?;
            }
        }
        Ok(Self {
            packing: packing.clone(),
            pairs: Pairs::new(packing, problem.hilbert.as_deref(), control)?,
            generators,
            next: Heap::new(control),
            leads: Monomials::new(packing.words(), control),
            removed: 0,
            taken: 0,
        })
    }

    pub fn len(&self) -> usize {
        self.next.len() + self.pairs.pending.len() + self.generators.len()
    }

    fn lowest_in_queues(&self) -> Option<u64> {
        let generators = self.generators.lowest_degree();
        generators
            .into_iter()
            .chain(self.pairs.pending.lowest_degree())
            .min()
    }

    /// The least sugar of anything that waits.
    pub fn lowest_sugar(&self) -> Option<u64> {
        let in_heap = self.next.peek().map(|item| item.sugar);
        in_heap.into_iter().chain(self.lowest_in_queues()).min()
    }

    pub fn push(&mut self, task: Task, sugar: u64, lead: &[u64]) -> Result<()> {
        let lead = self.leads.push(lead)?;
        self.next.push(Item { sugar, lead, task }, |a, b| {
            comes_later(a, b, &self.leads, &self.packing)
        })
    }

    /// Moves the items of one sugar into the heap.
    fn admit<P>(
        &mut self,
        sugar: u64,
        input: &Shape,
        basis: &Reducers<P>,
        control: &Control,
    ) -> Result<()> {
        let packing = &self.packing;
        let generators = self
            .generators
            .up_to(sugar)
            .map(|&index| Task::Generator(index));
        let pairs = self
            .pairs
            .pending
            .up_to(sugar)
            .map(|&pair| Task::Pair(pair));
        let mut pace = control.pace();
        for task in generators.chain(pairs) {
            pace.tick(64 + 2 * packing.variables())?;
            let lead = self.leads.push_one()?;
            let words = self.leads.get_mut(lead);
            match task {
                Task::Pair(pair) => {
                    packing.lcm(basis.lead(pair.older), basis.lead(pair.newer), words)?
                }
                Task::Generator(index) => {
                    packing.pack(input.exponents(input.range(index).start), words)?
                }
                _ => unreachable!("no others wait in the queues"),
            }
            self.next.push(Item { sugar, lead, task }, |a, b| {
                comes_later(a, b, &self.leads, packing)
            })?;
        }
        self.generators.remove_up_to(sugar);
        self.pairs.pending.remove_up_to(sugar);
        Ok(())
    }

    /// Takes the next task, and gives its sugar too.
    pub fn pop<P>(
        &mut self,
        input: &Shape,
        basis: &Reducers<P>,
        control: &Control,
    ) -> Result<Option<(Task, u64)>> {
        let mut pace = control.pace();
        loop {
            if self.next.len() == 0 {
                self.leads.clear();
            }
            let lowest = self.lowest_in_queues();
            if let Some(sugar) =
                lowest.filter(|&sugar| self.next.peek().is_none_or(|item| sugar <= item.sugar))
            {
                self.admit(sugar, input, basis, control)?;
            }
            let Some(item) = self
                .next
                .pop(|a, b| comes_later(a, b, &self.leads, &self.packing))
            else {
                return Ok(None);
            };
            pace.tick(64 + basis.leads.query_cost())?;
            self.taken += u64::from(!matches!(item.task, Task::Resume(_)));
            let is_needless = match (self.pairs.need(item.sugar), item.task) {
                (Need::Complete, _) => return Ok(None),
                (Need::Exactly(0), _) => true,
                (_, Task::Pair(pair)) => pair.is_chained(&self.leads[item.lead], basis),
                _ => false,
            };
            if !is_needless {
                return Ok(Some((item.task, item.sugar)));
            }
            self.removed += 1;
        }
    }
}
