//! The two criteria by which F5 drops a multiple without reducing it.
//!
//! They are applied in two places: to the critical pairs of a degree, in `Queue::select`, and to a reducer that
//! elimination displaces, in `Step::reduce`. The latter is the new S-polynomial of the paper's TOP_REDUCTION.
//!
//! Two cheap cases of rewriting never get here. `Queue::update` makes no pair whose multiplier is a multiple of
//! another's, and `Queue::candidates` keeps one pair for each signature.

use super::basis::{Rule, SignatureBasis};
use super::labels::Component;
use crate::control::Counter;

#[derive(Clone, Copy)]
pub(super) struct Signature<'a> {
    pub monomial: &'a [u64],
    pub component: Component,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Needed,
    Syzygy,
    Rewritable,
}

impl Verdict {
    /// What counts the multiples that are dropped for this reason.
    pub fn counter(self) -> Option<Counter> {
        match self {
            Self::Needed => None,
            Self::Syzygy => Some(Counter::SyzygyCriterion),
            Self::Rewritable => Some(Counter::RewrittenCriterion),
        }
    }
}

impl SignatureBasis {
    /// Judges the multiple that has this signature and lead. `scratch` is room for a monomial.
    pub fn verdict(&self, signature: Signature, lead: &[u64], scratch: &mut [u64]) -> Verdict {
        if self.is_known_syzygy(signature, scratch) {
            Verdict::Syzygy
        } else if self.is_rewritable(signature, lead, scratch) {
            Verdict::Rewritable
        } else if self.generator_count() > 1 && self.is_any_principal_syzygy(signature, scratch) {
            // This costs the most, so it comes last.
            Verdict::Syzygy
        } else {
            Verdict::Needed
        }
    }

    /// Roughly the nanoseconds that a verdict takes.
    pub fn verdict_cost(&self) -> usize {
        3 * self.reducers.leads.query_cost()
    }

    /// **Faugère's criterion** (the paper's Definition 22): the signature `m e_i` is dropped if a lead of the old
    /// basis divides `m`, because a principal syzygy then has that signature.
    ///
    /// The signatures of earlier zero reductions are those of syzygies too, and count as well.
    fn is_known_syzygy(&self, signature: Signature, scratch: &mut [u64]) -> bool {
        let rules = &self.rules[signature.component];
        // The first rule is the generator's own.
        let generator = rules.signatures.members.ids().next();
        rules.syzygies.has_divisor(signature.monomial)
            || generator.is_some_and(|rule| self.is_principal_syzygy(signature, rule, scratch))
    }

    /// **The rewritten criterion** (the paper's IS_REWRITABLE): a multiple is dropped if another member has a
    /// multiple with the same signature that is to be preferred.
    ///
    /// The paper prefers the member that was made last. Here it is the one whose multiple has the smaller lead,
    /// which also makes the step terminate (docs/algorithm.md).
    fn is_rewritable(&self, signature: Signature, lead: &[u64], ratio: &mut [u64]) -> bool {
        for (word, key) in ratio
            .iter_mut()
            .zip(self.packing.ratio_key(signature.monomial, lead))
        {
            *word = key;
        }
        let rules = &self.rules[signature.component];
        let rewrites = |rule: Rule| self.ratios[rules.owners[rule]][..ratio.len()] > *ratio;
        rules.signatures.any_divisor(signature.monomial, rewrites)
    }

    /// Whether a signature is a multiple of that of a principal syzygy `h g - g h`, where `g` owns a rule that
    /// divides the signature. That syzygy has the signature `lm(h) sig(g)` if `h` has the lesser ratio, as all of
    /// the old basis does. So a lead of such an `h` must divide the signature over the rule.
    ///
    /// Signatures are kept as `m lm(f_i)`, so for the generator's own rule that quotient is the paper's `m`.
    fn is_principal_syzygy(
        &self,
        signature: Signature,
        rule: Rule,
        multiplier: &mut [u64],
    ) -> bool {
        let rules = &self.rules[signature.component];
        let ratio = &self.ratios[rules.owners[rule]];
        self.packing.divide(
            signature.monomial,
            &rules.signatures.members[rule],
            multiplier,
        );
        self.reducers
            .leads
            .any_divisor(multiplier, |other| self.ratios[other] < *ratio)
    }

    /// With several generators, every member has principal syzygies of its own, not only the generator.
    fn is_any_principal_syzygy(&self, signature: Signature, scratch: &mut [u64]) -> bool {
        let signatures = &self.rules[signature.component].signatures;
        signatures.any_divisor(signature.monomial, |rule| {
            self.is_principal_syzygy(signature, rule, scratch)
        })
    }
}
