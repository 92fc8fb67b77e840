//! The factors of a fraction, and their order.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::poly::Poly;

/// A factor of a [`Fraction`](super::Fraction).
#[derive(Clone, Debug)]
pub(crate) enum Base {
    Variable(usize),
    /// Two or more terms, primitive, with a positive leading coefficient and no common variable.
    Sum {
        poly: Rc<Poly>,
        irreducible: bool,
    },
}

impl Base {
    pub(crate) fn has(&self, v: usize) -> bool {
        self.degree(v) > 0
    }

    pub(crate) fn degree(&self, v: usize) -> u32 {
        match self {
            Base::Variable(own) => u32::from(*own == v),
            Base::Sum { poly, .. } => poly.degree(v),
        }
    }

    pub(crate) fn poly(&self) -> Poly {
        match self {
            Base::Variable(v) => Poly::variable(*v),
            Base::Sum { poly, .. } => Poly::clone(poly),
        }
    }

    #[inline(never)]
    pub(super) fn compare(&self, other: &Base) -> Ordering {
        match (self, other) {
            (Base::Variable(a), Base::Variable(b)) => a.cmp(b),
            (Base::Variable(_), _) => Ordering::Less,
            (_, Base::Variable(_)) => Ordering::Greater,
            (Base::Sum { poly: a, .. }, Base::Sum { poly: b, .. }) if Rc::ptr_eq(a, b) => Ordering::Equal,
            (Base::Sum { poly: a, .. }, Base::Sum { poly: b, .. }) => a.len().cmp(&b.len()).then_with(|| a.cmp(b)),
        }
    }

    pub(super) fn may_split(&self) -> bool {
        matches!(self, Base::Sum { irreducible: false, .. })
    }
}

impl PartialEq for Base {
    fn eq(&self, other: &Base) -> bool {
        self.compare(other).is_eq()
    }
}
