//! Polynomial rings, and the free modules over them.

use super::{ModuleOrder, Order, Space, TermOrder};
use crate::error::{Error, Result};
use crate::field::{PrimeField, is_prime};
use std::sync::Arc;

pub(crate) const MAX_VARIABLES: usize = 32767;
const MAX_NAME_BYTES: usize = 255;

#[derive(Clone, Debug, Eq)]
struct Definition {
    variables: Arc<[String]>,
    characteristic: u64,
    space: Space,
    /// The order as it was given. Two descriptions of one order make the same ring.
    description: Order,
}

impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables
            && self.characteristic == other.characteristic
            && self.space == other.space
    }
}

/// Variables, a field and a monomial order, and perhaps a [free module](Self::free_module) over that ring. Clones
/// are cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring(Arc<Definition>);

/// The length of the variable name that starts `text`: an identifier, then indices like `(1)` or `[2,3]`.
pub(crate) fn name_length(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return 0;
    }
    // Superscripts count as alphanumeric, but in `x²` they mean a power.
    let inside = |c: char| c.is_alphabetic() || matches!(c, '0'..='9' | '₀'..='₉' | '_' | '\'');
    let mut end = text.find(|c| !inside(c)).unwrap_or(text.len());
    loop {
        let close = match text.as_bytes().get(end) {
            Some(b'(') => b')',
            Some(b'[') => b']',
            _ => return end,
        };
        let rest = &text.as_bytes()[end + 1..];
        let digits = rest
            .iter()
            .take_while(|&&b| b.is_ascii_digit() || b == b',')
            .count();
        if digits == 0 || rest.get(digits) != Some(&close) {
            return end;
        }
        end += digits + 2;
    }
}

pub(crate) fn check_characteristic(characteristic: u64) -> Result<()> {
    if characteristic == 0 || is_prime(characteristic) {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "the characteristic {characteristic} is not a prime, nor 0 for the rationals"
    )))
}

fn check_names(names: &[String]) -> Result<()> {
    if names.is_empty() || names.len() > MAX_VARIABLES {
        return Err(Error::invalid(format!(
            "a ring has from 1 to {MAX_VARIABLES} variables"
        )));
    }
    if names.iter().any(|name| name.len() > MAX_NAME_BYTES) {
        return Err(Error::invalid(format!(
            "a variable name is longer than {MAX_NAME_BYTES} bytes"
        )));
    }
    if let Some(name) = names
        .iter()
        .find(|name| name.is_empty() || name_length(name) != name.len())
    {
        return Err(Error::invalid(format!(
            "`{name}` is not a variable name such as x, x_1, x(1) or x[1]"
        )));
    }
    let mut sorted: Vec<&String> = names.iter().collect();
    sorted.sort_unstable();
    match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(Error::invalid(format!(
            "the variable `{}` is listed twice",
            pair[0]
        ))),
        None => Ok(()),
    }
}

impl Ring {
    /// The ring in `variables`, largest first, over the rationals (characteristic 0) or a prime field.
    pub fn new(
        variables: impl IntoIterator<Item = impl Into<String>>,
        characteristic: u64,
        order: &Order,
    ) -> Result<Self> {
        let variables: Arc<[String]> = variables
            .into_iter()
            .take(MAX_VARIABLES + 1)
            .map(Into::into)
            .collect();
        check_names(&variables)?;
        check_characteristic(characteristic)?;
        Ok(Self(Arc::new(Definition {
            space: Space::of_scalars(TermOrder::new(order, variables.len())?),
            description: order.clone(),
            variables,
            characteristic,
        })))
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.0.variables
    }

    /// The characteristic; 0 for the rationals.
    pub fn characteristic(&self) -> u64 {
        self.0.characteristic
    }

    /// The monomial order, as it was given.
    pub fn monomial_order(&self) -> &Order {
        &self.0.description
    }

    /// The free module over this ring with a generator of each of these degrees. An [`Ideal`](crate::Ideal) in it is
    /// a submodule, and its polynomials are vectors.
    pub fn free_module(&self, shifts: &[u32], order: ModuleOrder) -> Result<Self> {
        Ok(self.with_space(self.space().free_module(shifts.into(), order)?))
    }

    /// The number of components, if this is a free module.
    pub fn rank(&self) -> Option<usize> {
        self.space()
            .module
            .as_ref()
            .map(|module| module.shifts.len())
    }

    /// The degree of each component's generator, and how components are ordered, if this is a free module.
    pub fn shifts_and_order(&self) -> Option<(&[u32], ModuleOrder)> {
        self.space()
            .module
            .as_ref()
            .map(|module| (&*module.shifts, module.order))
    }

    /// The polynomial ring itself, without any free module.
    pub fn scalars(&self) -> Self {
        if self.rank().is_none() {
            return self.clone();
        }
        self.with_space(self.space().scalars())
    }

    pub(crate) fn space(&self) -> &Space {
        &self.0.space
    }

    /// The space must have the ring's monomial order.
    pub(crate) fn with_space(&self, space: Space) -> Self {
        Self(Arc::new(Definition {
            space,
            ..Definition::clone(&self.0)
        }))
    }

    pub(crate) fn has_field_of(&self, other: &Self) -> bool {
        self.0.characteristic == other.0.characteristic
    }

    /// Fails, and says how they differ, unless a second operand's ring is this one.
    pub(crate) fn require_same(&self, other: &Self) -> Result<()> {
        let describe = |ring: &Self| {
            ring.rank().map_or("polynomials".into(), |rank| {
                format!("vectors of rank {rank}")
            })
        };
        if self == other {
            return Ok(());
        }
        Err(Error::invalid(if self.scalars() != other.scalars() {
            "the polynomials belong to another ring".into()
        } else if self.rank() != other.rank() {
            format!("expected {}, found {}", describe(self), describe(other))
        } else {
            "the vectors belong to a free module with other shifts or another order".into()
        }))
    }

    pub(crate) fn require_scalars(&self, what: &str) -> Result<()> {
        self.rank().map_or(Ok(()), |_| {
            Err(Error::invalid(format!(
                "{what} needs polynomials, not vectors"
            )))
        })
    }

    pub(crate) fn order(&self) -> &TermOrder {
        &self.0.space.order
    }

    pub(crate) fn prime_field(&self) -> Option<PrimeField> {
        (self.0.characteristic != 0).then_some(PrimeField {
            p: self.0.characteristic,
        })
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.0.characteristic == 0
    }

    /// The ring over the same field in other variables, under grevlex.
    pub(crate) fn with_variables(
        &self,
        variables: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        Self::new(variables, self.0.characteristic, &Order::GrevLex)
    }

    pub(crate) fn over(&self, field: PrimeField) -> Self {
        Self(Arc::new(Definition {
            characteristic: field.p,
            ..Definition::clone(&self.0)
        }))
    }

    pub(crate) fn with_order(&self, order: &Order) -> Result<Self> {
        Ok(Self(Arc::new(Definition {
            space: self
                .space()
                .with_orders(TermOrder::new(order, self.0.variables.len())?, None)?,
            description: order.clone(),
            ..Definition::clone(&self.0)
        })))
    }
}
