//! One-sided limits by leading terms alone. Unlike the general limit it asks for no sign, so one formula serves all
//! parameters; it gives up wherever terms cancel in earnest. Its results have to be checked.

use crate::algebra::{in_simpler_functions, tidy};
use crate::budget::charge;
use crate::decide::{Facts, is_provably_zero};
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind};
use crate::numeric::{Region, Verdict, compare};

/// The highest order of a zero that is looked for.
const MAX_ORDER: i64 = 6;

/// coefficient·t^order. With the coefficient 0, anything that is smaller than t^order.
struct Lead {
    coefficient: Expr,
    order: Expr,
}

/// The limit of `f` as `t` falls to 0, if it is found and finite.
pub(super) fn limit_from_above(f: &Expr, t: &Expr) -> Option<Expr> {
    let approach = Approach { t, log: Expr::fresh_symbol(&[f, t], Domain::Real) };
    let value = approach.lead(f)?.value()?;
    let value = if value.has(&approach.log) { tidy(&value.expanded()) } else { value };
    Some(value).filter(|value| !value.has(&approach.log) && !value.is_undefined() && !value.has_infinity())
}

/// The sign of the real part of `z`, or on the imaginary axis that of the other.
fn side(z: &Expr) -> Expr {
    let (real, rest): (Vec<_>, Vec<_>) = z.factors().iter().cloned().partition(Expr::is_real);
    let (real, rest) = (Facts::default().refine(&Expr::product(real).sign()), Expr::product(rest));
    let is_root = *rest.as_power().1 == Expr::HALF || rest == Expr::I;
    if is_root { real } else { real * &rest / rest.pow(2).sqrt() }
}

impl Lead {
    fn finite(coefficient: Expr) -> Option<Lead> {
        let coefficient = coefficient.checked().ok()?;
        // Numbers refute a long sum far sooner than algebra gives up on it.
        let differs = || compare(&coefficient, &Expr::ZERO, Region::Everywhere).verdict == Verdict::Differs;
        let is_zero = coefficient.is_sum() && !differs() && is_provably_zero(&coefficient);
        Some(Lead { coefficient: if is_zero { Expr::ZERO } else { coefficient }, order: Expr::ZERO })
    }

    fn value(&self) -> Option<Expr> {
        match self.order.as_rational()? {
            order if order.is_zero() => Some(self.coefficient.clone()),
            order => order.is_positive().then_some(Expr::ZERO),
        }
    }
}

struct Approach<'a> {
    t: &'a Expr,
    /// Stands for ln t.
    log: Expr,
}

impl Approach<'_> {
    fn lead(&self, f: &Expr) -> Option<Lead> {
        charge(5);
        match f.kind() {
            _ if !f.has(self.t) => Some(Lead { coefficient: f.clone(), order: Expr::ZERO }),
            _ if f == self.t => Some(Lead { coefficient: Expr::ONE, order: Expr::ONE }),
            Kind::Sum(terms) => self.of_sum(f, terms),
            Kind::Product(factors) => factors.iter().try_fold(Lead::finite(Expr::ONE)?, |product, factor| {
                let next = self.lead(factor)?;
                Some(Lead {
                    coefficient: product.coefficient * next.coefficient,
                    order: (product.order + next.order).expanded(),
                })
            }),
            Kind::Power(base, exponent) if !exponent.has(self.t) => {
                let Lead { coefficient, order } =
                    self.lead(base).filter(|lead| !lead.coefficient.has(&self.log) || exponent.is_integer())?;
                let is_known = !coefficient.is_zero() || exponent.is_positive();
                is_known.then(|| Lead { coefficient: coefficient.pow(exponent), order: (order * exponent).expanded() })
            }
            Kind::Call(Ln, [u]) => {
                let Lead { coefficient, order } = self.plain_lead(u)?;
                Lead::finite(coefficient.ln() + order * &self.log)
            }
            Kind::Call(
                function @ (Tan | Cot | Sec | Csc | Tanh | Coth | Sech | Csch | Acot | Asec | Acsc | Acoth | Asech
                | Acsch),
                [u],
            ) => self.lead(&in_simpler_functions(function, u)?),
            Kind::Call(function @ (Atan | Atanh | Asinh | Erf | Erfi), [u])
                if let Some(Lead { coefficient: c, order }) = self.plain_lead(u)
                    && order.is_negative() =>
            {
                Lead::finite(match function {
                    Atan => Expr::PI / 2 * side(&c),
                    Atanh => -Expr::I * Expr::PI / 2 * side(&(Expr::I * &c)),
                    Asinh => side(&c) * ((2 * side(&c) * &c).ln() + order * &self.log),
                    Erfi => -Expr::I * side(&(Expr::I * &c)),
                    _ => side(&c),
                })
            }
            Kind::Call(Sin | Cos | Sinh | Cosh, _) if let Some(lead) = self.by_taylor(f) => Some(lead),
            Kind::Call(Sin | Sinh | Asin | Atan | Asinh | Atanh, [u])
                if let Some(small) = self.lead(u).filter(|lead| lead.order.is_positive()) =>
            {
                Some(small)
            }
            _ => {
                let value = |arg: &Expr| self.lead(arg)?.value().filter(|value| !value.has(&self.log));
                Lead::finite(f.with_args(f.args().iter().map(value).collect::<Option<_>>()?))
            }
        }
    }

    /// A lead that is known, and holds no logarithm.
    fn plain_lead(&self, u: &Expr) -> Option<Lead> {
        self.lead(u).filter(|lead| !lead.coefficient.is_zero() && !lead.coefficient.has(&self.log))
    }

    fn of_sum(&self, sum: &Expr, terms: &[Expr]) -> Option<Lead> {
        let leads: Vec<Lead> = terms.iter().map(|term| self.lead(term)).collect::<Option<_>>()?;
        let gaps: Vec<_> = leads
            .iter()
            .map(|lead| (&lead.order - &leads[0].order).expanded().as_rational().cloned())
            .collect::<Option<_>>()?;
        let least = gaps.iter().min()?;
        let lowest = leads.iter().zip(&gaps).filter(|(_, gap)| *gap == least).map(|(lead, _)| lead.coefficient.clone());
        let Lead { coefficient, .. } = Lead::finite(Expr::sum(lowest))?;
        if let Some(lead) = coefficient.is_zero().then(|| self.by_taylor(sum)).flatten() {
            return Some(lead);
        }
        Some(Lead { coefficient, order: &leads[0].order + Expr::from(least.clone()) })
    }

    /// `None` if a derivative has no value first.
    fn by_taylor(&self, f: &Expr) -> Option<Lead> {
        let mut derivative = f.clone();
        for order in 0..=MAX_ORDER {
            let Lead { coefficient, .. } = Lead::finite(derivative.replace(self.t, &Expr::ZERO))?;
            if !coefficient.is_zero() {
                return Some(Lead { coefficient: tidy(&coefficient) / Expr::factorial(order), order: order.into() });
            }
            derivative = derivative.diff(self.t);
        }
        None
    }
}
