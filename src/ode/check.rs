//! Substitution of a solution into its equation and conditions.

use super::axis::Axis;
use super::conditions::Conditions;
use super::contiguous::{as_member, in_lowest_members};
use super::continuity::{is_continuous_at, singular_points};
use super::derivatives;
use super::equation::{Ode, Relation, value_at};
use crate::calculus::impulses::{has_impulse, sifted, without_impulses};
use crate::decide::{Facts, Truth};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::numeric::{Region, Verdict, compare, decades, evaluate_real};
use crate::solve::{Interval, roots};

/// By how many powers of ten the neighbourhood of a point is smaller than the scale of the problem.
const NEARNESS: i64 = 3;

/// The worst of the verdicts.
pub(super) fn all_agree(verdicts: impl IntoIterator<Item = Verdict>) -> Verdict {
    let worse = |a: Verdict, b: Verdict| if a == Verdict::Agrees || b == Verdict::Differs { b } else { a };
    verdicts.into_iter().fold(Verdict::Agrees, worse)
}

fn verdict_of(truth: Truth) -> Verdict {
    match truth {
        Truth::Yes => Verdict::Agrees,
        Truth::No => Verdict::Differs,
        Truth::Unknown => Verdict::Undecided,
    }
}

fn is_integral(part: &Expr) -> bool {
    part.as_call(Function::DefiniteIntegral).or(part.as_call(Function::Integral)).is_some()
}

/// The terms other than 0, with a symbol for each integral.
fn abbreviated(terms: &[Expr], axis: &Axis) -> Vec<Expr> {
    with_symbols(terms, axis, &is_integral)
}

fn with_symbols(terms: &[Expr], axis: &Axis, is_opaque: &dyn Fn(&Expr) -> bool) -> Vec<Expr> {
    let (mut axis, mut symbols) = (axis.clone(), Vec::<(Expr, Expr)>::new());
    terms.iter().for_each(|term| axis.reserve(term));
    let abbreviate = |term: &Expr| {
        term.rewrite_outermost(&mut |part| {
            if is_opaque(part) && symbols.iter().all(|(known, _)| known != part) {
                symbols.push((part.clone(), axis.fresh(Domain::Plain)));
            }
            is_opaque(part).then(|| part.replace_all(&symbols))
        })
    };
    terms.iter().filter(|term| !term.is_zero()).map(abbreviate).collect()
}

/// Whether `terms` add up to zero by the recurrences of their special functions, whatever the values of those are. That
/// says more than their values do, which can take long to compute.
fn cancel_by_recurrences(terms: &[Expr], axis: &Axis) -> bool {
    let all = Expr::list(terms.iter().cloned());
    if !all.any(&mut |part| as_member(part).is_some()) {
        return false;
    }
    let is_opaque = |part: &Expr| is_integral(part) || as_member(part).is_some();
    let Ok(all) = in_lowest_members(&all).checked() else { return false };
    let terms = with_symbols(all.args(), axis, &is_opaque);
    terms.split_first().is_some_and(|(first, rest)| {
        compare(first, &-Expr::sum(rest.iter().cloned()), Region::Everywhere).verdict == Verdict::Agrees
    })
}

/// Whether `value` is shown not to be zero throughout. An integral counts as any number.
pub(super) fn is_nonzero(value: &Expr, axis: &Axis) -> bool {
    abbreviated(std::slice::from_ref(value), axis).pop().is_some_and(|value| Facts::default().vanishes(&value).is_no())
}

/// Whether `terms` add up to zero where the first is real. An integral up to x counts as any number.
pub(super) fn cancel(terms: &[Expr], axis: &Axis) -> Verdict {
    if terms.iter().any(|term| has_impulse(term, &axis.x)) {
        let regular: Vec<Expr> = terms.iter().map(without_impulses).collect();
        return all_agree([impulses_cancel(terms, axis), cancel(&regular, axis)]);
    }
    if cancel_by_recurrences(terms, axis) {
        return Verdict::Agrees;
    }
    let mut abbreviated = abbreviated(terms, axis).into_iter();
    let Some(first) = abbreviated.next() else { return Verdict::Agrees };
    let rest = -Expr::sum(abbreviated);
    match (first.is_undefined() || rest.is_undefined(), first == rest) {
        (true, _) => Verdict::Differs,
        (_, true) => Verdict::Agrees,
        _ => compare(&first, &rest, if rest.is_zero() { Region::Everywhere } else { Region::WhereReal }).verdict,
    }
}

fn impulses_cancel(terms: &[Expr], axis: &Axis) -> Verdict {
    let line = Interval { x: &axis.x, lower: &-Expr::INFINITY, upper: &Expr::INFINITY, facts: &Facts::default() };
    let Ok((_, impulses)) = sifted(&Expr::sum(terms.iter().cloned()), &line) else { return Verdict::Undecided };
    verdict_of(Truth::all(impulses.iter().map(|impulse| line.facts.vanishes(&impulse.weight))))
}

/// Whether `terms` add up to zero round a point, given as the centres of some symbols. `overall` is the verdict for all
/// values of them. It may be another, as a formula can hold on one side of a cut only.
pub(super) fn cancel_near(terms: &[Expr], centres: &[(Expr, Expr)], overall: Verdict, axis: &Axis) -> Verdict {
    if terms.iter().any(|term| has_impulse(term, &axis.x)) {
        return overall;
    }
    if cancel_by_recurrences(terms, axis) {
        return Verdict::Agrees;
    }
    let terms = abbreviated(terms, axis);
    let problem = Expr::list(terms.iter().chain(centres.iter().map(|(_, centre)| centre)).cloned());
    let has_cut = problem.any(&mut |part| match part.kind() {
        Kind::Power(base, exponent) => !exponent.is_integer() && !base.is_positive(),
        Kind::Call(function, _) => {
            !(function.is_trigonometric() || function.is_hyperbolic() || function == Function::List)
        }
        _ => false,
    });
    if overall == Verdict::Differs && !has_cut {
        return overall;
    }
    let width = Expr::integer(10).pow(-decades(&problem) - NEARNESS);
    let moved = |offset: &dyn Fn(&Expr, i64) -> Expr| -> Vec<Expr> {
        let rules =
            centres.iter().zip(0..).map(|((symbol, centre), k)| (symbol.clone(), centre + &width * offset(symbol, k)));
        let rules: Vec<_> = rules.collect();
        terms.iter().map(|term| term.replace_all(&rules)).collect()
    };
    // So near the point a wrong formula may be right to many digits, which only a constant shows in full.
    let is_refuted = |side: i64| {
        let terms = moved(&|symbol, k| Expr::ratio(if symbol.is_positive() { 7 } else { 7 * side }, 9 + 4 * k));
        let all = Expr::list(terms.iter().cloned());
        let values =
            Facts::default().witness(&all.symbols(), |values| values.iter().all(|(_, value)| !value.is_zero()));
        let all = all.replace_all(&values.unwrap_or_default());
        !all.has_float()
            && all.args().iter().all(|term| evaluate_real(term).is_ok())
            && Facts::default().vanishes(&Expr::sum(all.args().iter().cloned())).is_no()
    };
    let is_open = has_cut || overall == Verdict::Undecided;
    match if is_open { cancel(&moved(&|symbol, _| symbol.atan()), axis) } else { overall } {
        Verdict::Differs => Verdict::Differs,
        _ if is_refuted(1) || is_refuted(-1) => Verdict::Differs,
        Verdict::Undecided if overall == Verdict::Agrees => overall,
        verdict => verdict,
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
                let jets = derivatives(value, x, self.jets.len());
                let is_smooth = verdict_of(self.is_smooth(&jets[..self.order()], conditions));
                (jets, all_agree([is_smooth, conditions.check(std::slice::from_ref(value), &self.axis)]))
            }
            Relation::Implicit(function, level) => {
                let slope = -function.diff(x) / function.diff(y);
                let mut jets = vec![y.clone()];
                (0..self.order()).for_each(|k| jets.push(jets[k].diff(x) + jets[k].diff(y) * &slope));
                (jets, self.check_implicit_values(&(function - level), &slope, conditions))
            }
        };
        let rules: Vec<_> = self.jets.iter().cloned().zip(jets).collect();
        let written = match relation {
            Relation::Explicit(value) => value.clone(),
            Relation::Implicit(function, level) => Expr::list([function.clone(), level.clone()]),
        };
        if Facts::default().is_defined(&written).is_no()
            || Facts::default().is_defined_at(&self.residual, &rules).is_no()
        {
            return Verdict::Differs;
        }
        let mut terms: Vec<_> = self.residual.terms().iter().map(|term| term.replace_all(&rules)).collect();
        let mut verdict = cancel(&terms, &self.axis);
        if let (Verdict::Differs, Relation::Implicit(function, level)) = (verdict, relation) {
            // The equation may hold on the curve only: then a constant that occurs in the slope is eliminated.
            let constant =
                function.symbols().into_iter().find(|symbol| symbol != x && symbol != y && !self.residual.has(symbol));
            let on_curve =
                constant.and_then(|constant| Some((roots(&(function - level), &constant).found.pop()?, constant)));
            if let Some((value, constant)) = on_curve {
                terms = terms.iter().map(|term| term.replace(&constant, &value)).collect();
                verdict = cancel(&terms, &self.axis);
            }
        }
        // A formula that stops holding at a break of the forcing is no solution.
        if let Some((point, values)) = initial.filter(|_| verdict != Verdict::Differs || !self.residual.breaks_along(x))
        {
            verdict = cancel_near(&terms, &[(x.clone(), point), (y.clone(), values[0].clone())], verdict, &self.axis);
        }
        all_agree([verdict, at_points])
    }

    /// Whether a solution and its lower derivatives are continuous through the point of the conditions, or between
    /// their two points, except where the equation itself is singular.
    fn is_smooth(&self, jets: &[Expr], conditions: &Conditions) -> Truth {
        let (x, facts) = (&self.axis.x, Facts::default());
        let points = match (conditions.interval(), &conditions.points()[..]) {
            (Ok((a, b)), _) => {
                let is_inside = |c: &Expr| facts.shows_positive(&(c - &a)) && facts.shows_positive(&(&b - c));
                singular_points(&jets[0], x).into_iter().filter(is_inside).collect()
            }
            (_, [point]) if !point.has_infinity() => vec![point.clone()],
            _ => Vec::new(),
        };
        let values = conditions.initial_values(self.order()).map_or(Vec::new(), |(_, values)| values);
        let is_singular = |point: &Expr| {
            let state = self.jets.iter().cloned().zip(values.iter().cloned());
            let state: Vec<_> = state.chain([(x.clone(), point.clone())]).collect();
            facts.is_defined_at(&(&self.residual / self.residual.diff(&self.jets[self.order()])), &state).is_no()
                || facts.is_defined_at(&self.residual, &state).is_no()
        };
        let regular = points.iter().filter(|point| !is_singular(point));
        // A limit is not enough where the user will ask for the value.
        let has_value =
            |point: &Expr| values.is_empty() || !facts.is_defined_at(&jets[0], &[(x.clone(), point.clone())]).is_no();
        Truth::all(regular.flat_map(|point| {
            jets.iter().map(move |jet| is_continuous_at(jet, x, point)).chain([has_value(point).into()])
        }))
    }

    fn check_implicit_values(&self, curve: &Expr, slope: &Expr, conditions: &Conditions) -> Verdict {
        match conditions.initial_values(self.order()) {
            _ if conditions.is_empty() => Verdict::Agrees,
            Some((point, values)) if values.len() <= 2 => {
                let at = |f: &Expr| value_at(f, [(&self.axis.x, &point), (&self.jets[0], &values[0])]);
                let start = [(self.axis.x.clone(), point.clone()), (self.jets[0].clone(), values[0].clone())];
                if Facts::default().is_defined_at(curve, &start).is_no() {
                    return Verdict::Differs;
                }
                let residuals = [Some(at(curve)), values.get(1).map(|given| at(slope) - given)];
                all_agree(residuals.into_iter().flatten().map(|residual| cancel(&[residual], &self.axis)))
            }
            _ => Verdict::Undecided,
        }
    }
}
