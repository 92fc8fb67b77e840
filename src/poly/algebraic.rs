//! The normal form of a [`Fraction`] whose variables satisfy relations v^n = value.

use std::iter::successors;
use std::rc::Rc;

use super::{Base, Fraction, Poly, Relation};

fn newest_first(relations: &Option<Rc<Relation>>) -> impl Iterator<Item = &Rc<Relation>> {
    successors(relations.as_ref(), |relation| relation.earlier.as_ref())
}

impl Fraction {
    /// Whether an algebraic variable occurs, so that distinct factors may share a root.
    pub(crate) fn has_algebraic(&self) -> bool {
        newest_first(&self.relations).any(|relation| self.has(relation.variable))
    }

    /// Whether `v` occurs, directly or under a radical.
    fn depends_on(&self, v: usize) -> bool {
        self.has(v) || newest_first(&self.relations).any(|r| self.has(r.variable) && r.value.depends_on(v))
    }

    /// The same value with no square root in a denominator, as far as that is possible.
    pub(crate) fn rationalized(&self) -> Fraction {
        rationalize(self.clone(), |_, _| true)
    }
}

/// The value of `poly`, if a relation lowers its degree.
pub(super) fn reduce(poly: &Poly, relations: &Option<Rc<Relation>>) -> Option<Fraction> {
    let relation = newest_first(relations).find(|relation| poly.degree(relation.variable) >= relation.degree)?;
    let mut root = Fraction::variable(relation.variable);
    root.relations = relations.clone();
    let coefficients = poly.coefficients(relation.variable);
    let terms = (0..).zip(&coefficients).filter(|(_, c)| !c.is_zero());
    Some(Fraction::sum(terms.map(|(k, coefficient)| root.sibling(coefficient) * root.pow(k))))
}

/// Brings the powers of algebraic variables into range, multiplies out the factors that are algebraic numbers and,
/// after an inversion, clears the denominator.
pub(super) fn normalize(mut value: Fraction, inverted: bool) -> Fraction {
    let relations = value.relations.clone();
    for relation in newest_first(&relations) {
        let (root, degree) = (Base::Variable(relation.variable), relation.degree as i32);
        let exponent = value.exponent_of(&root);
        if !(0..degree).contains(&exponent) {
            let rest = value.select(|base, _| *base != root).times(&value.scale().clone().into());
            let kept = Fraction::variable(relation.variable).pow(exponent.rem_euclid(degree).into());
            value = rest.times(&kept).times(&relation.value.pow(exponent.div_euclid(degree).into()));
        }
    }
    let is_number = |base: &Base, exponent: i32| {
        let is_surd = |v| newest_first(&relations).any(|r| r.variable == v && r.value.as_rational().is_some());
        exponent > 0
            && match base {
                Base::Variable(v) => is_surd(*v),
                Base::Sum { poly, .. } => poly.degrees().powers().all(|(v, _)| is_surd(v)),
            }
    };
    let numbers = value.select(is_number);
    let has_sum = numbers.powers().iter().any(|(base, _)| matches!(base, Base::Sum { .. }));
    if has_sum && numbers.powers().iter().map(|(_, exponent)| exponent).sum::<i32>() > 1 {
        let rest = value.select(|base, exponent| !is_number(base, exponent)).times(&value.scale().clone().into());
        value = rest.times(&value.sibling(&numbers.expanded().0));
    }
    if inverted { rationalize(value, |base, relation| !base.has(0) || relation.value.depends_on(0)) } else { value }
}

/// Multiplies above and below by conjugates. A factor whose norm vanishes, as x + sqrt(x²), stays.
fn rationalize(mut value: Fraction, wanted: impl Fn(&Base, &Relation) -> bool) -> Fraction {
    let relations = value.relations.clone();
    for relation in newest_first(&relations).filter(|relation| relation.degree == 2) {
        let v = relation.variable;
        for (base, exponent) in value.select(|base, exponent| exponent < 0 && base.degree(v) == 1).powers() {
            // The norm would bring a later radical's radicand, and with it this radical, back.
            let has_later = newest_first(&relations).any(|later| later.variable > v && base.has(later.variable));
            if has_later || !wanted(base, relation) || value.exponent_of(base) != *exponent {
                continue;
            }
            let poly = base.poly();
            let conjugate = poly.substitute(v, &-Poly::variable(v));
            let norm = value.sibling(&(&poly * &conjugate));
            if !norm.is_zero() {
                let rest = value.select(|other, _| other != base).times(&value.scale().clone().into());
                value = rest * value.sibling(&conjugate).pow((-exponent).into()) * norm.pow((*exponent).into());
            }
        }
    }
    value
}
