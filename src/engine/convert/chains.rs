//! Exchanges between chains of monomials, which change the basis of a quotient ring.
//!
//! Let `x` be the least variable. The standard monomials fall into *chains* `g, xg, ..., x^(d-1) g`, and each chain
//! has a *relation*: `x^d g` plus a combination of standard monomials is in the ideal. With `t` chains these
//! relations are a `t × t` matrix of polynomials in `x`, and the new basis is read from its Hermite form.
//!
//! An exchange makes the *main* chain longer and another shorter, and rewrites the relations in the new basis of
//! the quotient. Once the main relation has no other chain in it, the main chain is *closed*: it belongs to the
//! new staircase, and its relation to the new Gröbner basis. The next main chain starts from a *rider*, which is a
//! relation `m - NF(m)` that has been rewritten along the way.
//!
//! For `D` solutions this takes about `t D^2` operations and `t D` memory, where FGLM takes `D^3` and `D^2`.

use super::closed::{ClosedChains, Multiples};
use crate::control::{Buf, Control, Pace};
use crate::error::Result;
use crate::index::{Id, IdVec, id_type};
use crate::matrix::kernel::Kernel;

id_type! {
    /// A chain other than the main one.
    pub(super) struct ChainId;
}

id_type! {
    /// Where relations keep the coefficient of a monomial of such a chain.
    pub(super) struct Place;
}

/// A member of the ideal, without the one term that is outside the chains. That term has the coefficient 1.
pub(super) struct Relation<K: Kernel> {
    /// For the closed chains and then the main one, each by power of `x`.
    pub main: Buf<K::Coef>,
    pub others: IdVec<Place, K::Coef>,
}

pub(super) struct Chain<K: Kernel> {
    /// By power of `x`.
    pub places: Buf<Place>,
    pub relation: Relation<K>,
}

/// The monomial `x^power g` of a chain.
#[derive(Clone, Copy)]
struct Link {
    chain: ChainId,
    power: usize,
}

/// An exchange that is under way. It takes the top `gap` monomials from a chain, the highest first.
struct Exchange<K: Kernel> {
    /// The lowest of them, which is the chain's highest in the main relation.
    pivot: Link,
    gap: usize,
    /// So many of them remain in the relations.
    uncleared: usize,
    /// That of the pivot's coefficient.
    inverse: K::Coef,
    next_main: Relation<K>,
    /// Of the main relation's part in the closed chains.
    multiples: Multiples<K>,
}

pub(super) enum State {
    Unfinished,
    /// The main relation has no other chain in it.
    Complete,
}

pub(super) struct Chains<'c, K: Kernel> {
    kernel: K,
    control: &'c Control,
    pub main: Relation<K>,
    pub closed: ClosedChains<K>,
    /// The next to become the main relation is the last.
    pub riders: Buf<Relation<K>>,
    /// A chain that has run out has no places, and its relation is no longer kept.
    chains: IdVec<ChainId, Chain<K>>,
    /// Their sequence is that of the places.
    links: IdVec<Place, Link>,
    exchange: Option<Exchange<K>>,
}

impl<K: Kernel> Relation<K> {
    fn subtract(
        &mut self,
        factor: K::Coef,
        other: &Self,
        kernel: K,
        pace: &mut Pace,
    ) -> Result<()> {
        if K::is_zero(factor) {
            return pace.tick(4);
        }
        kernel.subtract_and_reduce(&mut self.main, factor, &other.main);
        kernel.subtract_and_reduce(&mut self.others, factor, &other.others);
        pace.tick(32 + (other.main.len() + other.others.len()) * (1 + 4 * kernel.weight()) / 2)
    }
}

impl<'c, K: Kernel> Chains<'c, K> {
    pub fn new(
        kernel: K,
        main: Relation<K>,
        chains: IdVec<ChainId, Chain<K>>,
        riders: Buf<Relation<K>>,
        control: &'c Control,
    ) -> Result<Self> {
        let unset = Link {
            chain: ChainId::new(0),
            power: 0,
        };
        let mut links: IdVec<Place, _> = control.filled(main.others.len(), unset)?.into();
        for (chain, Chain { places, .. }) in chains.entries() {
            for (power, &place) in places.iter().enumerate() {
                links[place] = Link { chain, power };
            }
        }
        Ok(Self {
            kernel,
            control,
            main,
            closed: ClosedChains::new(kernel, control),
            riders,
            chains,
            links,
            exchange: None,
        })
    }

    /// The monomial of the main relation that is nearest to the top of its chain, and its distance from beyond it.
    /// On a tie the shortest chain gives way, so that the relations soon become fewer.
    fn pivot(&self) -> Option<(Link, usize)> {
        let occurring = self
            .links
            .entries()
            .filter(|&(place, _)| !K::is_zero(self.main.others[place]));
        let with_gaps =
            occurring.map(|(_, &link)| (link, self.chains[link.chain].places.len() - link.power));
        with_gaps.min_by_key(|&(link, gap)| (gap, link.power))
    }

    /// The main relation times `x^shift`, with the main chain `gap` longer. Terms that leave their chains are left
    /// out.
    fn shifted(
        &self,
        shift: usize,
        gap: usize,
        multiples: &mut Multiples<K>,
    ) -> Result<Relation<K>> {
        let length = self.main.main.len();
        let start = self.closed.monomials();
        let mut main = self.control.filled(length + gap, K::Coef::default())?;
        main[..start].copy_from_slice(multiples.get(shift, &self.closed, self.control)?);
        main[start + shift..length + shift].copy_from_slice(&self.main.main[start..]);
        if shift < gap {
            main[shift + length] = self.kernel.one();
        }
        let source = |link: &Link| {
            let power = link.power.checked_sub(shift)?;
            Some(self.main.others[self.chains[link.chain].places[power]])
        };
        let others = self
            .links
            .iter()
            .map(|link| source(link).unwrap_or_default());
        self.control
            .pace()
            .tick(100 + main.len() / 4 + 4 * self.links.len())?;
        Ok(Relation {
            main,
            others: self.control.collect(others)?.into(),
        })
    }

    /// The relation of the main chain once it is `gap` longer, still in the other chains' old monomials.
    fn next_main(&self, gap: usize, multiples: &mut Multiples<K>) -> Result<Relation<K>> {
        let kernel = self.kernel;
        let mut next = self.shifted(gap, gap, multiples)?;
        let to_sums = |values: &[K::Coef]| {
            self.control
                .collect(values.iter().map(|&value| kernel.to_sum(value)))
        };
        let mut main = to_sums(&next.main)?;
        let mut others = to_sums(&next.others)?;
        let mut pace = self.control.pace();
        // No term goes further than just beyond its chain, where the chain's relation replaces it.
        for Chain { places, relation } in self.chains.iter() {
            let factor = places
                .len()
                .checked_sub(gap)
                .map(|power| self.main.others[places[power]]);
            if let Some(factor) = factor.filter(|&factor| !K::is_zero(factor)) {
                pace.tick(32 + (main.len() + others.len()) * (1 + 8 * kernel.weight()) / 4)?;
                kernel.subtract_multiple(&mut main, factor, &relation.main);
                kernel.subtract_multiple(&mut others, factor, &relation.others);
            }
        }
        for (values, sums) in [(&mut next.main[..], main), (next.others.as_mut(), others)] {
            for (value, &sum) in values.iter_mut().zip(sums.iter()) {
                *value = kernel.reduce(sum);
            }
        }
        pace.tick(2 * (next.main.len() + next.others.len()))?;
        Ok(next)
    }

    fn kept_relations(&mut self) -> impl Iterator<Item = &mut Relation<K>> {
        let chains = self
            .chains
            .iter_mut()
            .filter(|chain| !chain.places.is_empty());
        chains
            .map(|chain| &mut chain.relation)
            .chain(self.riders.iter_mut())
    }

    /// Takes the top monomial from a chain. The last place moves into its place, in these relations too.
    fn shorten(&mut self, chain: ChainId, also: [&mut Relation<K>; 2]) {
        let place = *self.chains[chain]
            .places
            .last()
            .expect("the chain has not run out");
        let remove = |relation: &mut Relation<K>| {
            let last = relation.others.len() - 1;
            relation.others.swap(place.index(), last);
            relation.others.truncate(last);
        };
        self.kept_relations().for_each(remove);
        also.into_iter().for_each(remove);
        let last = self.links.len() - 1;
        self.links.swap(place.index(), last);
        let moved = self.links[place];
        self.links.truncate(last);
        self.chains[moved.chain].places[moved.power] = place;
        self.chains[chain].places.pop();
    }

    fn begin(&mut self, pivot: Link, gap: usize) -> Result<Exchange<K>> {
        let place = self.chains[pivot.chain].places[pivot.power];
        let mut multiples =
            Multiples::new(&self.main.main[..self.closed.monomials()], self.control)?;
        let next_main = self.next_main(gap, &mut multiples)?;
        for relation in self.kept_relations() {
            relation
                .main
                .resize(next_main.main.len(), K::Coef::default())?;
        }
        Ok(Exchange {
            pivot,
            gap,
            uncleared: gap,
            inverse: self.kernel.reciprocal(self.main.others[place]),
            next_main,
            multiples,
        })
    }

    /// Clears the monomial `x^shift` times the pivot from the relations, by a multiple of the main one. Such a
    /// multiple stays within the chains. It is returned, with the coefficient 1 at that monomial.
    fn clear(&mut self, exchange: &mut Exchange<K>, shift: usize) -> Result<Relation<K>> {
        let Self {
            kernel, control, ..
        } = *self;
        let mut multiple = self.shifted(shift, exchange.gap, &mut exchange.multiples)?;
        kernel.scale(&mut multiple.main, exchange.inverse);
        kernel.scale(&mut multiple.others, exchange.inverse);
        let place = self.chains[exchange.pivot.chain].places[exchange.pivot.power + shift];
        let mut pace = control.pace();
        for relation in self.kept_relations().chain([&mut exchange.next_main]) {
            relation.subtract(relation.others[place], &multiple, kernel, &mut pace)?;
        }
        Ok(multiple)
    }

    fn end(&mut self, mut exchange: Exchange<K>) -> Result<()> {
        let Link { chain, power } = exchange.pivot;
        let mut own = self.clear(&mut exchange, 0)?;
        let mut pace = self.control.pace();
        for _ in 0..exchange.gap {
            pace.tick(4 * self.chains.len())?;
            self.shorten(chain, [&mut exchange.next_main, &mut own]);
        }
        if power == 0 {
            own.main.take();
            own.others.take();
        }
        self.chains[chain].relation = own;
        self.main = exchange.next_main;
        Ok(())
    }

    /// Closes the main chain, which must be complete, and returns its length.
    pub fn close(&mut self) -> Result<usize> {
        self.closed.push(self.main.main.take())
    }

    /// Clears one monomial from the relations.
    pub fn advance(&mut self) -> Result<State> {
        let mut exchange = match self.exchange.take() {
            Some(exchange) => exchange,
            None => match self.pivot() {
                Some((pivot, gap)) => self.begin(pivot, gap)?,
                None => return Ok(State::Complete),
            },
        };
        let mut pace = self.control.pace();
        for shift in (1..exchange.uncleared).rev() {
            pace.tick(8 * self.chains.len())?;
            let place = self.chains[exchange.pivot.chain].places[exchange.pivot.power + shift];
            let mut relations = self.kept_relations().chain([&mut exchange.next_main]);
            let occurs = relations.any(|relation| !K::is_zero(relation.others[place]));
            drop(relations);
            if occurs {
                self.clear(&mut exchange, shift)?;
                exchange.uncleared = shift;
                self.exchange = Some(exchange);
                return Ok(State::Unfinished);
            }
        }
        self.end(exchange)?;
        Ok(State::Unfinished)
    }
}
