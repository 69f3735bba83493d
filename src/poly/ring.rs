//! Polynomial rings.

use super::{Order, TermOrder};
use crate::error::{Error, Result};
use crate::field::{PrimeField, is_prime};
use std::sync::Arc;

pub(crate) const MAX_VARIABLES: usize = 32767;
const MAX_NAME_BYTES: usize = 255;

#[derive(Debug, Eq)]
struct Definition {
    variables: Arc<[String]>,
    characteristic: u64,
    order: TermOrder,
    /// The order as it was given. Two descriptions of one order make the same ring.
    description: Order,
}

impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables
            && self.characteristic == other.characteristic
            && self.order == other.order
    }
}

/// Variables, a field and a monomial order. Clones are cheap.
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
            order: TermOrder::new(order, variables.len())?,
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

    pub(crate) fn order(&self) -> &TermOrder {
        &self.0.order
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
            variables: self.0.variables.clone(),
            characteristic: field.p,
            order: self.0.order.clone(),
            description: self.0.description.clone(),
        }))
    }

    pub(crate) fn with_order(&self, order: &Order) -> Result<Self> {
        Ok(Self(Arc::new(Definition {
            variables: self.0.variables.clone(),
            characteristic: self.0.characteristic,
            order: TermOrder::new(order, self.0.variables.len())?,
            description: order.clone(),
        })))
    }
}
