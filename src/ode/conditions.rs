//! Initial and boundary conditions, and the constants that they fix.

use super::derivatives;
use super::equation::{as_derivative, residual};
use super::linear::General;
use crate::algebra::{distribute, shortest, tidy};
use crate::calculus::Side;
use crate::calculus::cases::conditional;
use crate::calculus::impulses::without_impulses;
use crate::calculus::limit::one_sided_limit;
use crate::decide::{Facts, Stuck, tidy_value};
use crate::definite::definite;
use crate::error::{Error, Result};
use crate::expr::{Expr, Function};
use crate::solve::{is_contradictory, solve_system};

/// The value of a derivative of an unknown at a point.
#[derive(Clone)]
pub(super) struct Sample {
    /// As the conditions write it.
    pub written: Expr,
    pub unknown: usize,
    pub point: Expr,
    pub order: usize,
}

#[derive(Clone, Default)]
pub(super) struct Conditions {
    pub residuals: Vec<Expr>,
    pub samples: Vec<Sample>,
}

impl Conditions {
    pub fn new(conditions: &[Expr], unknowns: &[Expr]) -> Result<Conditions> {
        let mut all = Conditions::default();
        for condition in conditions {
            let (residual, mut is_about_unknown) = (residual(condition)?, false);
            residual.rewrite_outermost(&mut |part| {
                let (unknown, (point, order)) =
                    unknowns.iter().enumerate().find_map(|(k, y)| Some((k, as_derivative(part, y)?)))?;
                if all.samples.iter().all(|known| known.written != *part) {
                    all.samples.push(Sample { written: part.clone(), unknown, point: point.clone(), order });
                }
                is_about_unknown = true;
                Some(part.clone())
            });
            if !is_about_unknown || unknowns.iter().flat_map(Expr::args).any(|x| residual.has(x)) {
                return Err(Error::InvalidArgument(format!(
                    "{condition} is not a condition at a point, such as y[0] == 1"
                )));
            }
            all.residuals.push(residual);
        }
        Ok(all)
    }

    pub fn is_empty(&self) -> bool {
        self.residuals.is_empty()
    }

    /// The distinct points, in the order of their first use.
    pub fn points(&self) -> Vec<Expr> {
        let mut points = Vec::new();
        for sample in &self.samples {
            points.extend(Some(sample.point.clone()).filter(|point| !points.contains(point)));
        }
        points
    }

    /// The first finite point, from which integrals start.
    pub fn start(&self) -> Option<Expr> {
        self.points().into_iter().find(|point| !point.has_infinity())
    }

    /// The lower and the upper point of a boundary value problem. Of two symbols, the first is taken to be the lower.
    pub fn interval(&self) -> Result<(Expr, Expr)> {
        match &self.points()[..] {
            [a, b] if !a.has_infinity() && !b.has_infinity() => {
                let order = Facts::default().compare(a, b);
                let is_reversed = order
                    .map_or_else(|_| tidy(&(b - a)).terms().iter().all(Expr::looks_negative), |order| order.is_gt());
                Ok(if is_reversed { (b.clone(), a.clone()) } else { (a.clone(), b.clone()) })
            }
            _ => Err(Error::InvalidArgument("the conditions have to be at two finite points".into())),
        }
    }

    /// The point, and the first `order` derivatives there, if the conditions are just these values.
    pub fn initial_values(&self, order: usize) -> Option<(Expr, Vec<Expr>)> {
        let [point] = &self.points()[..] else { return None };
        let sample =
            |k: usize| self.samples.iter().find(|sample| sample.order == k).map(|sample| sample.written.clone());
        let unknowns: Vec<_> = (0..order).map(sample).collect::<Option<_>>().filter(|_| self.samples.len() == order)?;
        let [values] = <[_; 1]>::try_from(solve_system(&self.residuals, &unknowns).ok()?.found).ok()?;
        let is_known = values.iter().all(|value| unknowns.iter().all(|unknown| !value.has(unknown)));
        (is_known && !point.has_infinity()).then(|| (point.clone(), values))
    }

    /// The residuals with each sample replaced by `value` of it.
    pub fn at(&self, value: impl Fn(&Sample) -> Expr) -> Vec<Expr> {
        let rules: Vec<_> = self.samples.iter().map(|sample| (sample.written.clone(), value(sample))).collect();
        self.residuals.iter().map(|residual| residual.replace_all(&rules)).collect()
    }

    /// The side from which a sample is approached: from where the other points are.
    fn side(&self, point: &Expr) -> Side {
        let is_last =
            self.points().iter().any(|other| Facts::default().compare(other, point).is_ok_and(|order| order.is_lt()));
        if is_last { Side::Below } else { Side::Above }
    }

    /// The sample of `f`. Undefined if there is none.
    pub fn sample(&self, f: &Expr, x: &Expr, sample: &Sample) -> Expr {
        self.value_at(&derivatives(f, x, sample.order + 1).swap_remove(sample.order), x, &sample.point)
    }

    /// The value of `f`, or else its limit. A step or an impulse at the point comes just after it.
    fn value_at(&self, f: &Expr, x: &Expr, point: &Expr) -> Expr {
        let f = &without_impulses(f).rewrite(&mut |part| {
            let u = Some(&part.as_call(Function::Heaviside)?[0])
                .filter(|u| u.as_linear(x).is_some_and(|(slope, _)| slope.is_positive()))?;
            Some(conditional([(Expr::ONE, vec![Function::IsPositive.of(u)])], &Expr::ZERO))
        });
        let facts = Facts::default();
        let is_plain = !point.has_infinity() && !facts.is_defined_at(f, &[(x.clone(), point.clone())]).is_no();
        let direct = is_plain.then(|| f.replace(x, point));
        let value = direct.map_or_else(|| one_sided_limit(f, x, point, self.side(point), &facts), Ok);
        let value = value.unwrap_or_else(|stuck| Expr::undefined(stuck.into()));
        value.rewrite(&mut |part| match part.as_call(Function::DefiniteIntegral) {
            Some(_) => Some(definite(part, &facts)),
            None => part.as_unary().map(|(function, u)| function.of(&shortest(tidy(u), u.expanded()))),
        })
    }

    /// The sample of a linear family, and the combinations of its constants that have to vanish for it to be finite.
    ///
    /// Functions without a finite value can still cancel, as e^x/x and e^(-x)/x do at 0. So each is reduced by those
    /// before it that grow alike, and only what is left over must not take part. `is_certain` is cleared if
    /// two of them cannot be compared.
    fn finite_sample(
        &self,
        family: &General,
        constants: &[Expr],
        x: &Expr,
        sample: &Sample,
        is_certain: &mut bool,
    ) -> Result<(Expr, Vec<Expr>)> {
        let weighted =
            family.basis.iter().zip(constants).map(|(f, c)| (f, c.clone())).chain([(&family.particular, Expr::ONE)]);
        let (mut sum, mut unbounded) = (Expr::ZERO, Vec::<(Expr, Expr)>::new());
        let mut pending: Vec<_> = weighted
            .map(|(f, weight)| (derivatives(f, x, sample.order + 1).swap_remove(sample.order), weight))
            .collect();
        pending.reverse();
        while let Some((f, weight)) = pending.pop() {
            let mut ratio = |g: &Expr| {
                let limit = one_sided_limit(&(&f / g), x, &sample.point, self.side(&sample.point), &Facts::default());
                *is_certain &= matches!(limit, Ok(_) | Err(Stuck::Oscillates(_)));
                limit.ok().filter(|ratio| !ratio.has_infinity() && !Facts::default().vanishes(ratio).is_yes())
            };
            match self.value_at(&f, x, &sample.point).checked() {
                Err(error @ Error::Unsolved(_)) => return Err(error),
                Ok(value) if !value.has_infinity() => sum += value * weight,
                _ => match unbounded.iter_mut().find_map(|(g, total)| Some((ratio(g)?, g, total))) {
                    Some((ratio, g, total)) => {
                        *total += &ratio * &weight;
                        pending.push((&f - ratio * &*g, weight));
                    }
                    None if weight.is_one() => {
                        let written = &sample.written;
                        return Err(Error::Unsolved(format!("the condition on {written} is at a singular point")));
                    }
                    None => unbounded.push((f, weight)),
                },
            }
        }
        Ok((sum, unbounded.into_iter().map(|(_, total)| total).collect()))
    }

    /// The members of a linear family, one for each unknown, that meet the conditions. `None` if there are shown to be none.
    pub fn impose(&self, family: &[General], constants: &[Expr], x: &Expr) -> Result<Option<Vec<Expr>>> {
        if self.is_empty() {
            return Ok(Some(family.iter().map(|general| general.combination(constants)).collect()));
        }
        let (mut rules, mut equations, mut is_certain) = (Vec::new(), Vec::new(), true);
        for sample in &self.samples {
            let (sum, vanishing) =
                self.finite_sample(&family[sample.unknown], constants, x, sample, &mut is_certain)?;
            equations.extend(vanishing);
            rules.push((sample.written.clone(), sum));
        }
        equations.extend(self.residuals.iter().map(|residual| residual.replace_all(&rules)));
        let solutions = solve_system(&equations, constants)?;
        if !solutions.complete || solutions.found.len() > 1 {
            return Err(Error::Unsolved("the conditions do not give one family of constants".into()));
        }
        if solutions.found.is_empty() && !(is_certain && is_contradictory(&equations, constants)) {
            return Err(Error::Unsolved(
                "cannot tell whether the conditions can be met: it may depend on a parameter".into(),
            ));
        }
        let tidied = |values: Vec<Expr>| {
            values.iter().map(|value| tidy_value(value, &Facts::default()).simplified()).collect::<Vec<_>>()
        };
        let values = solutions.found.into_iter().next().map(tidied);
        Ok(values.map(|values| family.iter().map(|general| collected(&general.combination(&values), x)).collect()))
    }
}

/// The shortest of the sum as it is, with like functions of `x` merged, and as one fraction.
pub(super) fn collected(sum: &Expr, x: &Expr) -> Expr {
    let mut groups: Vec<(Expr, Expr)> = Vec::new();
    for term in distribute(sum, x).terms() {
        let (constant, varying) = term.split_constant_factor(x);
        match groups.iter_mut().find(|(known, _)| *known == varying) {
            Some((_, total)) => *total += constant,
            None => groups.push((varying, constant)),
        }
    }
    let merged = Expr::sum(groups.iter().map(|(varying, constant)| tidy(constant) * varying));
    let (plain, fraction) = (shortest(merged, sum.clone()), tidy(sum));
    if 4 * fraction.size() < 3 * plain.size() { fraction } else { plain }
}
