//! Polynomial rings, and the free modules over them.

use super::{GroundField, ModuleOrder, Order, Space, TermOrder};
use crate::error::{Error, Result};
use crate::field::{PrimeField, Tower};
use num_traits::ToPrimitive;
use std::sync::Arc;

pub(crate) const MAX_VARIABLES: usize = 32767;
const MAX_NAME_BYTES: usize = 255;

#[derive(Clone, Debug, Eq)]
struct Definition {
    variables: Arc<[String]>,
    field: GroundField,
    space: Space,
    /// The order as it was given. Two descriptions of one order make the same ring.
    description: Order,
}

impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables && self.field == other.field && self.space == other.space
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
        Self::over_field(
            variables,
            GroundField::of_characteristic(characteristic.into())?,
            order,
        )
    }

    pub(crate) fn over_field(
        variables: impl IntoIterator<Item = impl Into<String>>,
        field: GroundField,
        order: &Order,
    ) -> Result<Self> {
        let variables: Arc<[String]> = variables
            .into_iter()
            .take(MAX_VARIABLES + 1)
            .map(Into::into)
            .collect();
        check_names(&variables)?;
        // It would start a line of the header.
        if !field.parameters().is_empty() && variables.iter().any(|name| name == "minpoly") {
            return Err(Error::invalid(
                "with parameters, no variable may be called `minpoly`",
            ));
        }
        if let Some(name) = field
            .parameters()
            .iter()
            .find(|name| variables.contains(name))
        {
            return Err(Error::invalid(format!(
                "`{name}` is both a variable and a parameter"
            )));
        }
        Ok(Self(Arc::new(Definition {
            space: Space::of_scalars(TermOrder::new(order, variables.len())?),
            description: order.clone(),
            variables,
            field,
        })))
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.0.variables
    }

    /// The characteristic; 0 for the rationals. It is 1 for a prime above 2^64, which
    /// [`Self::whole_characteristic`] gives.
    pub fn characteristic(&self) -> u64 {
        match self.field() {
            GroundField::Rationals => 0,
            GroundField::Prime(field) => field.p,
            GroundField::Tower(tower) => tower.characteristic.to_u64().unwrap_or(1),
        }
    }

    /// If the field has parameters or a root, the ring that has those as its variables, in lex.
    pub fn parameters(&self) -> Option<Self> {
        let names = Some(self.field().parameters()).filter(|names| !names.is_empty())?;
        Some(
            Self::over_field(names, self.field().base(), &Order::Lex)
                .expect("they were the variables of a ring"),
        )
    }

    pub(crate) fn field(&self) -> &GroundField {
        &self.0.field
    }

    /// The field of the rational functions in the variables.
    pub(crate) fn tower_of_variables(&self) -> Result<Tower> {
        self.require_scalars("a field of parameters")?;
        if !self.field().parameters().is_empty() {
            return Err(Error::invalid(
                "parameters and roots are adjoined only to Q or a prime field",
            ));
        }
        Ok(Tower::new(
            self.field().characteristic(),
            self.variables().to_vec(),
        ))
    }

    /// Fails unless a term can have this component and these exponents.
    pub(crate) fn require_term(&self, component: usize, exponents: &[u32]) -> Result<()> {
        let rank = self.space().rank();
        let variables = self.variables().len();
        if component >= rank {
            return Err(Error::invalid(format!(
                "a term is in the component of index {component}, and the rank is {rank}"
            )));
        }
        if exponents.len() != variables {
            return Err(Error::invalid(format!(
                "a term needs {variables} exponents"
            )));
        }
        Ok(())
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
        self.field() == other.field()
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

    pub(crate) fn is_rational(&self) -> bool {
        *self.field() == GroundField::Rationals
    }

    /// The ring over the same field in the one variable `t`, with as many `_` after it as keep it from being a parameter.
    pub(crate) fn univariate(&self) -> Result<Self> {
        let mut name = String::from("t");
        while self.field().parameters().contains(&name) {
            name.push('_');
        }
        Self::over_field([name], self.field().clone(), &Order::GrevLex)
    }

    pub(crate) fn over(&self, field: PrimeField) -> Self {
        Self(Arc::new(Definition {
            field: GroundField::Prime(field),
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
