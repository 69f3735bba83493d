//! The kinds of field that a ring can have, and lists over any of them.

use super::{List, Shape};
use crate::error::{Error, Result};
use crate::field::{Field, Fraction, LONG, PrimeField, Tower, is_large_prime};
use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::sync::Arc;

const MAX_PRIME_BITS: u64 = 64 * LONG as u64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum GroundField {
    Rationals,
    Prime(PrimeField),
    Tower(Arc<Tower>),
}

impl From<Tower> for GroundField {
    fn from(tower: Tower) -> Self {
        Self::Tower(Arc::new(tower))
    }
}

impl GroundField {
    pub fn too_large() -> Error {
        Error::invalid(format!(
            "the characteristic is too large: the limit is {MAX_PRIME_BITS} bits"
        ))
    }

    /// Q or a prime field.
    pub fn of_characteristic(characteristic: BigUint) -> Result<Self> {
        if characteristic.bits() > MAX_PRIME_BITS {
            return Err(Self::too_large());
        }
        if characteristic.bits() > 0 && !is_large_prime(&characteristic) {
            return Err(Error::invalid(format!(
                "the characteristic {characteristic} is not a prime, nor 0 for the rationals"
            )));
        }
        Ok(Self::of_checked(characteristic))
    }

    fn of_checked(characteristic: BigUint) -> Self {
        match characteristic.to_u64() {
            Some(0) => Self::Rationals,
            Some(p) => Self::Prime(PrimeField { p }),
            None => Tower::new(characteristic, Vec::new()).into(),
        }
    }

    pub fn characteristic(&self) -> BigUint {
        match self {
            Self::Rationals => BigUint::ZERO,
            Self::Prime(field) => field.p.into(),
            Self::Tower(tower) => tower.characteristic.magnitude().clone(),
        }
    }

    /// The field without its parameters.
    pub fn base(&self) -> Self {
        Self::of_checked(self.characteristic())
    }

    pub fn tower(&self) -> Option<&Tower> {
        match self {
            Self::Tower(tower) => Some(tower),
            _ => None,
        }
    }

    pub fn parameters(&self) -> &[String] {
        self.tower().map_or(&[], |tower| &tower.parameters)
    }

    pub fn is_finite(&self) -> bool {
        self.tower().map_or(*self != Self::Rationals, |tower| {
            tower.cardinality().is_some()
        })
    }
}

pub(crate) enum AnyList {
    Prime(PrimeField, List<u64>),
    Rational(List<BigRational>),
    Tower(Arc<Tower>, List<Fraction>),
}

impl AnyList {
    pub fn shape(&self) -> &Shape {
        match self {
            Self::Prime(_, list) => &list.shape,
            Self::Rational(list) => &list.shape,
            Self::Tower(_, list) => &list.shape,
        }
    }
}

/// Evaluates `$body`, which is generic over the field, on an `AnyList`.
macro_rules! with_list {
    ($any:expr, |$field:ident, $list:ident| $body:expr) => {
        $crate::poly::with_list!($any, |$field, $list, _wrap| $body)
    };
    // `$wrap` makes an `AnyList` of a list over the same field.
    ($any:expr, |$field:ident, $list:ident, $wrap:ident| $body:expr) => {
        match $any {
            &$crate::poly::AnyList::Prime($field, ref $list) => {
                let $wrap = |list| $crate::poly::AnyList::Prime($field, list);
                $body
            }
            $crate::poly::AnyList::Rational($list) => {
                let $field = $crate::field::Rationals;
                let $wrap = $crate::poly::AnyList::Rational;
                $body
            }
            $crate::poly::AnyList::Tower(tower, $list) => {
                let $field = &**tower;
                let $wrap = |list| $crate::poly::AnyList::Tower(tower.clone(), list);
                $body
            }
        }
    };
}
pub(crate) use with_list;

/// [`with_list`] for a `$body` that gives a list, which this wraps.
macro_rules! map_list {
    ($any:expr, |$field:ident, $list:ident| $body:expr) => {
        $crate::poly::with_list!($any, |$field, $list, wrap| wrap($body))
    };
}
pub(crate) use map_list;

/// [`map_list`] for two lists over one field.
macro_rules! map_lists {
    ($left:expr, $right:expr, |$field:ident, $a:ident, $b:ident| $body:expr) => {{
        use $crate::poly::AnyList::{Prime, Rational, Tower};
        match ($left, $right) {
            (&Prime($field, ref $a), Prime(_, $b)) => Prime($field, $body),
            (Rational($a), Rational($b)) => {
                let $field = $crate::field::Rationals;
                Rational($body)
            }
            (Tower(tower, $a), Tower(_, $b)) => {
                let $field = &**tower;
                Tower(tower.clone(), $body)
            }
            _ => unreachable!("the rings were compared"),
        }
    }};
}
pub(crate) use map_lists;

/// Wraps the list that `$body` makes over a `GroundField`.
macro_rules! with_field {
    ($ground:expr, |$field:ident| $body:expr) => {
        match $ground {
            &$crate::poly::GroundField::Prime($field) => {
                $crate::poly::AnyList::Prime($field, $body)
            }
            $crate::poly::GroundField::Rationals => {
                let $field = $crate::field::Rationals;
                $crate::poly::AnyList::Rational($body)
            }
            $crate::poly::GroundField::Tower(tower) => {
                let $field = &**tower;
                $crate::poly::AnyList::Tower(tower.clone(), $body)
            }
        }
    };
}
pub(crate) use with_field;
