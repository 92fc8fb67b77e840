//! Substitution of a solution into its equation and conditions.

use super::axis::Axis;
use super::conditions::Conditions;
use super::derivatives;
use super::equation::{Ode, Relation};
use crate::expr::{Domain, Expr, Function};
use crate::numeric::{Region, Verdict, compare};
use crate::solve::roots;

/// The worst of the verdicts.
pub(super) fn all_agree(verdicts: impl IntoIterator<Item = Verdict>) -> Verdict {
    let worse = |a: Verdict, b: Verdict| if a == Verdict::Agrees || b == Verdict::Differs { b } else { a };
    verdicts.into_iter().fold(Verdict::Agrees, worse)
}

/// Whether `terms` add up to zero where the first is real. An integral up to x counts as any number.
pub(super) fn cancel(terms: &[Expr], axis: &Axis) -> Verdict {
    let (mut axis, mut integrals) = (axis.clone(), Vec::<(Expr, Expr)>::new());
    terms.iter().for_each(|term| axis.reserve(term));
    let mut abbreviated = terms.iter().filter(|term| !term.is_zero()).map(|term| {
        term.rewrite_outermost(&mut |part| {
            part.as_call(Function::DefiniteIntegral).or(part.as_call(Function::Integral))?;
            if integrals.iter().all(|(known, _)| known != part) {
                integrals.push((part.clone(), axis.fresh(Domain::Plain)));
            }
            Some(part.replace_all(&integrals))
        })
    });
    let Some(first) = abbreviated.next() else { return Verdict::Agrees };
    let rest = -Expr::sum(abbreviated);
    match (first.is_undefined() || rest.is_undefined(), first == rest) {
        (true, _) => Verdict::Differs,
        (_, true) => Verdict::Agrees,
        _ => compare(&first, &rest, if rest.is_zero() { Region::Everywhere } else { Region::WhereReal }).verdict,
    }
}

impl Conditions {
    /// Whether `values`, one for each unknown, meet the conditions.
    pub fn check(&self, values: &[Expr], axis: &Axis) -> Verdict {
        let residuals = self.at(|sample| self.sample(&values[sample.unknown], &axis.x, sample));
        all_agree(residuals.iter().map(|residual| match residual.has_infinity() {
            true => Verdict::Differs,
            false if residual.has_float() => cancel(residual.terms(), axis),
            false => cancel(std::slice::from_ref(residual), axis),
        }))
    }
}

impl Ode {
    /// With initial values the solution has to hold near their point only.
    pub fn check(&self, relation: &Relation, conditions: &Conditions) -> Verdict {
        let (x, y) = (&self.axis.x, &self.jets[0]);
        let initial = conditions.initial_values(self.order());
        let (jets, at_points) = match relation {
            Relation::Explicit(value) => {
                (derivatives(value, x, self.jets.len()), conditions.check(std::slice::from_ref(value), &self.axis))
            }
            Relation::Implicit(function, level) => {
                let slope = -function.diff(x) / function.diff(y);
                let mut jets = vec![y.clone()];
                (0..self.order()).for_each(|k| jets.push(jets[k].diff(x) + jets[k].diff(y) * &slope));
                (jets, self.check_implicit_values(&(function - level), &slope, conditions))
            }
        };
        let rules: Vec<_> = self.jets.iter().cloned().zip(jets).collect();
        let terms: Vec<_> = self.residual.terms().iter().map(|term| term.replace_all(&rules)).collect();
        let mut verdict = cancel(&terms, &self.axis);
        if let (Verdict::Differs, Relation::Implicit(function, level)) = (verdict, relation) {
            // The equation may hold on the curve only: then a constant that occurs in the slope is eliminated.
            let constant =
                function.symbols().into_iter().find(|symbol| symbol != x && symbol != y && !self.residual.has(symbol));
            let on_curve =
                constant.and_then(|constant| Some((roots(&(function - level), &constant).found.pop()?, constant)));
            if let Some((value, constant)) = on_curve {
                verdict =
                    cancel(&terms.iter().map(|term| term.replace(&constant, &value)).collect::<Vec<_>>(), &self.axis);
            }
        }
        if let (Verdict::Differs, Some((point, values))) = (verdict, initial) {
            let near = |centre: &Expr, symbol: &Expr| (symbol.clone(), centre + symbol.atan() / 1000);
            let nearby = [near(&point, x), near(&values[0], y)];
            verdict = cancel(&terms.iter().map(|term| term.replace_all(&nearby)).collect::<Vec<_>>(), &self.axis);
        }
        all_agree([verdict, at_points])
    }

    fn check_implicit_values(&self, curve: &Expr, slope: &Expr, conditions: &Conditions) -> Verdict {
        match conditions.initial_values(self.order()) {
            _ if conditions.is_empty() => Verdict::Agrees,
            Some((point, values)) if values.len() <= 2 => {
                let at =
                    |f: &Expr| super::nonlinear::value_at(f, [(&self.axis.x, &point), (&self.jets[0], &values[0])]);
                let residuals = [Some(at(curve)), values.get(1).map(|given| at(slope) - given)];
                all_agree(residuals.into_iter().flatten().map(|residual| cancel(&[residual], &self.axis)))
            }
            _ => Verdict::Undecided,
        }
    }
}
