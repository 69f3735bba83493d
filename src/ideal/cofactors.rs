//! Members as combinations of generators.

use super::operations::{Operand, setting};
use super::solving::{Outcome, perform};
use super::{Basis, Ideal, Options, select};
use crate::control::{Control, Phase};
use crate::error::{Error, ErrorKind, Result};
use crate::modular::{Domain, Request};
use crate::operation::{Cofactors, Graph, Quotients, Wanted, no_member, space_of_tags};
use crate::poly::{AnyList, map_list, map_lists};
use std::time::Instant;

/// Cofactors that fail their check are found again from other primes, so many times in all.
const MOST_TRIES: u64 = 4;

/// Members of a graph, and the means to take them apart.
struct Tagged {
    graph: Graph,
    outcome: Outcome,
}

impl Tagged {
    fn images(&self, generators: &Ideal, control: &Control) -> Result<Ideal> {
        let ring = generators.ring();
        let list = map_list!(&self.outcome.list, |field, list| self.graph.images(
            list,
            ring.space(),
            field,
            control
        )?);
        Ok(Ideal::new(ring, list))
    }

    /// The cofactors of the given generators. Those of any relations after them are left out.
    fn tags(&self, generators: &Ideal, control: &Control) -> Result<Ideal> {
        let ring = generators.ring();
        let space = space_of_tags(generators.shape(), generators.len(), ring.space(), control)?;
        let list = map_list!(&self.outcome.list, |field, list| self
            .graph
            .tags(list, &space, field, control)?);
        Ok(Ideal::new(&ring.with_space(space), list))
    }
}

/// Whether each tag combines the generators into its upper block, in exact arithmetic.
fn is_in_graph(list: &AnyList, input: &AnyList, graph: &Graph, control: &Control) -> Result<bool> {
    let order = graph.order_by_tags();
    let remainders = map_lists!(list, input, |field, list, input| {
        let generators = graph
            .generators(input, field, control)?
            .in_order(field, &order, control)?;
        field.normal_forms(
            &generators,
            &list.in_order(field, &order, control)?,
            &order,
            Request::PROVED,
            control,
        )?
    });
    Ok(remainders.shape().terms.is_empty())
}

impl Ideal {
    /// `self` is the generators, followed by the members if those are listed.
    fn tagged(
        &self,
        generators: usize,
        wanted: Wanted,
        options: &Options,
        control: &Control,
    ) -> Result<Tagged> {
        let graded = setting(self.ring(), options)?.graded()?;
        let input = select(&self.list, 0..self.len(), &graded.space.order, control)?;
        let graph = Graph::new(input.shape(), generators, &graded.space, control)?;
        let operation = Cofactors {
            setting: &graded,
            graph: &graph,
            generators,
            wanted,
        };
        let mut probable = options.clone();
        for tries in 0..MOST_TRIES {
            probable
                .certify(false)
                .seed(options.seed.wrapping_add(tries));
            let outcome = perform(&operation, &input, &probable, control)?;
            let needs_check = !outcome.is_proved && (options.certify || self.ring().is_rational());
            if !needs_check || is_in_graph(&outcome.list, &input, &graph, control)? {
                return Ok(Tagged { graph, outcome });
            }
        }
        Err(Error::new(
            ErrorKind::Internal,
            "the cofactors failed their check: try another seed",
        ))
    }

    /// For each of `members` a vector `t` with `member = Σ t_i f_i`, in the quotient ring by `relations` if there
    /// are any. The free module is that of [`Self::syzygies`]. The vectors are exact over finite fields and Q, and
    /// over other fields if `options` ask to certify.
    ///
    /// It is an error if something is no member. Over Q that verdict is probable, unless it is certified.
    pub fn cofactors(
        &self,
        members: &Self,
        relations: Option<&Self>,
        options: &Options,
    ) -> Result<Self> {
        let control = options.control(Phase::Basis)?;
        let generators = self.followed_by_any(relations, Operand::Relations, &control)?;
        let input = generators.followed_by(members, Operand::Alike, &control)?;
        let tagged = input.tagged(generators.len(), Wanted::Listed, options, &control);
        if options.certify
            && tagged
                .as_ref()
                .is_err_and(|error| error.kind() == ErrorKind::InvalidArgument)
        {
            let remainders = generators
                .basis_under(0, options, &control)?
                .normal_forms_under(members, options, &control)?;
            let index = remainders
                .polynomials()
                .position(|remainder| !remainder.is_zero());
            let unlucky = || {
                Error::new(
                    ErrorKind::Internal,
                    "a prime hid that these are members: try another seed",
                )
            };
            return Err(index.map_or_else(unlucky, no_member));
        }
        tagged?.tags(self, &control)
    }

    /// The basis, with that of any `relations` in it, and the [cofactors](Self::cofactors) of its members.
    pub fn groebner_with_cofactors(
        &self,
        relations: Option<&Self>,
        options: &Options,
    ) -> Result<(Basis, Self)> {
        let start = Instant::now();
        let control = options.control(Phase::Basis)?;
        let generators = self.followed_by_any(relations, Operand::Relations, &control)?;
        let is_proved_by_tags = self.ring().field().is_finite() || !options.certify;
        if self.ring().order().is_graded() && is_proved_by_tags {
            let tagged = generators.tagged(generators.len(), Wanted::Basis, options, &control)?;
            let members = tagged.images(self, &control)?;
            let tags = tagged.tags(self, &control)?;
            return Ok((
                Basis::new(members, tagged.outcome.is_proved, tagged.outcome.log, start),
                tags,
            ));
        }
        let basis = generators.basis_under(0, options, &control)?;
        let input = generators.followed_by(basis.ideal(), Operand::Alike, &control)?;
        let tagged = input.tagged(generators.len(), Wanted::Listed, options, &control)?;
        Ok((basis, tagged.tags(self, &control)?))
    }
}

impl Basis {
    /// The quotients and the remainders: for each dividend a vector `q` with a component for each member `g_i` of
    /// the basis, and its normal form `r`, with `dividend = Σ q_i g_i + r`. No `q_i g_i` has a lead above the
    /// dividend's. The division is exact over any field.
    pub fn divide(&self, dividends: &Ideal, options: &Options) -> Result<(Ideal, Ideal)> {
        self.require_answer_for(dividends)?;
        let control = options.control(Phase::Query)?;
        let divisors = self.ideal();
        let input = divisors.followed_by(dividends, Operand::Alike, &control)?;
        let graph = Graph::new(
            input.shape(),
            divisors.len(),
            divisors.ring().space(),
            &control,
        )?;
        let operation = Quotients {
            graph: &graph,
            divisors: divisors.len(),
        };
        let outcome = perform(
            &operation,
            &input.list,
            Options::new().certify(true),
            &control,
        )?;
        let tagged = Tagged { graph, outcome };
        Ok((
            tagged.tags(divisors, &control)?,
            tagged.images(divisors, &control)?,
        ))
    }
}
