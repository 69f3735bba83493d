//! The questions that are answered exactly over every field, with no lifting.

use crate::control::Control;
use crate::engine;
use crate::error::Result;
use crate::field::{Field, Rationals};
use crate::matrix::FiniteField;
use crate::poly::{List, TermOrder};

pub(crate) trait ExactField: Field {
    fn normal_forms(
        self,
        basis: &List<Self::Element>,
        dividends: &List<Self::Element>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<List<Self::Element>>;

    fn is_groebner(
        self,
        list: &List<Self::Element>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<bool>;
}

impl<F: FiniteField> ExactField for F {
    fn normal_forms(
        self,
        basis: &List<Self::Element>,
        dividends: &List<Self::Element>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<List<Self::Element>> {
        engine::normal_forms(basis, dividends, self, order, control)
    }

    fn is_groebner(
        self,
        list: &List<Self::Element>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<bool> {
        engine::is_groebner(list, self, order, control)
    }
}

impl ExactField for Rationals {
    fn normal_forms(
        self,
        basis: &List<Self::Element>,
        dividends: &List<Self::Element>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<List<Self::Element>> {
        super::exact::normal_forms(basis, dividends, order, control)
    }

    fn is_groebner(
        self,
        list: &List<Self::Element>,
        order: &TermOrder,
        control: &Control,
    ) -> Result<bool> {
        super::criterion::is_groebner(list, order, control)
    }
}
