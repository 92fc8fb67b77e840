//! A new unknown u = K(x, y), and the choices of it that the slope suggests.

use super::{Effort, Field, Search};
use crate::algebra::{Ring, tidy};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::ode::formal::{exponent_unit, formally, polished};
use crate::solve::{candidates, inverse_wave};

/// The most new unknowns that are tried for one equation.
const MAX_SUGGESTIONS: usize = 6;

impl Field {
    /// A first integral through the unknown `new`, for whose equation `solve` has to find one.
    pub(super) fn changed(&self, new: &Expr, search: &Search, solve: &dyn Fn(&Field) -> Option<Expr>) -> Option<Expr> {
        let ((x, y), mut axis) = (self.variables(), self.along_y.clone());
        let u = axis.fresh(Domain::Plain);
        let (old, inverse) = inverted(new, y, &u)?;
        let in_u = |f: &Expr| {
            let f = if new.is_sum() { f.replace(new, &u) } else { f.clone() };
            let f = formally(&f.replace(&old, &inverse), &u);
            if f.has_wave() { f.simplified() } else { tidy(&f) }
        };
        let slope = new.diff(x) + new.diff(y) * self.slope();
        let solved = |slope: &Expr, axis: &super::Axis| {
            let m = Some(-in_u(slope)).filter(|m| !m.has(y))?.checked().ok()?;
            let along_y = axis.along(&u, self.at_start(new));
            let field = Field { m, n: Expr::ONE, along_x: axis.along(x, self.along_x.start.clone()), along_y };
            Some(polished(&field.along_y.at(&solve(&field)?, new)))
        };
        let integral = solved(&slope, &axis)?;
        if (search.accepts)(&integral) {
            return Some(integral);
        }
        // Each root is its formal value times a factor that is locally constant, which goes along as a parameter.
        let mut factors: Vec<(Expr, Expr)> = Vec::new();
        let marked = slope.rewrite_outermost(&mut |part| {
            let (base, exponent) =
                Some(part.as_power()).filter(|(base, exponent)| base.has(y) && !exponent.is_integer())?;
            let root = exponent
                .as_rational()
                .and_then(|r| r.words())
                .map_or(part.clone(), |(p, q)| base.pow(Expr::ratio(p.rem_euclid(q), q)));
            let factor = &root / in_u(&root).replace(&u, new);
            if factors.iter().all(|(_, known)| *known != factor) {
                factors.push((axis.fresh(Domain::Plain), factor.clone()));
            }
            factors.iter().find(|(_, known)| *known == factor).map(|(symbol, _)| symbol * part)
        });
        let integral = (!factors.is_empty()).then(|| solved(&marked, &axis))??.replace_all(&factors);
        (search.accepts)(&integral).then_some(integral)
    }

    /// Tries the functions of y in the slope, their arguments, and the power of y that the slope depends on.
    pub(super) fn by_suggested_change(&self, search: &Search) -> Option<Expr> {
        let ((x, y), slope) = (self.variables(), self.slope());
        let (mut arguments, mut kernels, mut sums) = (Vec::new(), Vec::new(), Vec::new());
        slope.any(&mut |part| {
            match part.kind() {
                _ if !part.has(y) => {}
                Kind::Power(base, exponent) if exponent.has(y) => {
                    arguments.push(exponent.clone());
                    kernels.push(base.pow(exponent.split_coefficient().1.iter().fold(Expr::ONE, |a, b| a * b)));
                }
                Kind::Power(base, exponent) if !exponent.is_integer() => arguments.push(base.clone()),
                Kind::Call(function, [u]) if function.is_trigonometric() => {
                    arguments.push(u.clone());
                    kernels.extend(
                        [Function::Tan, Function::Sin, Function::Cos]
                            .map(|wave| wave.of(y))
                            .into_iter()
                            .filter(|_| !u.has(x)),
                    );
                }
                Kind::Call(_, [u]) => {
                    arguments.push(u.clone());
                    kernels.push(part.clone());
                }
                Kind::Sum(_) if part.has(x) && part.has_call() => sums.push(part.clone()),
                _ => {}
            }
            false
        });
        let power = exponent_unit(&(&slope / y), y).map(|unit| y.pow(unit));
        sums.sort_by_key(Expr::size);
        let mut suggestions: Vec<Expr> = Vec::new();
        for new in arguments.into_iter().chain(power).chain(kernels).chain(sums.into_iter().take(1)) {
            let new = new.split_coefficient().1.iter().fold(Expr::ONE, |a, b| a * b);
            let is_new = new.has(y) && (new.has(x) || new.as_linear(y).is_none()) && !suggestions.contains(&new);
            suggestions.extend(is_new.then_some(new));
        }
        let effort = if search.effort == Effort::Full { Effort::Changes } else { Effort::Classes };
        let solve = |field: &Field| field.first_integral_with(effort);
        // The roots of products may come apart without any change.
        let has_root = slope.any(&mut |part| part.has(x) && part.has(y) && !part.as_power().1.is_integer());
        (has_root.then(|| self.changed(y, search, &Field::separable)).flatten())
            .or_else(|| suggestions.iter().take(MAX_SUGGESTIONS).find_map(|new| self.changed(new, search, &solve)))
    }
}

/// A part of `new`, y if possible, and its value where `new` is u.
fn inverted(new: &Expr, y: &Expr, u: &Expr) -> Option<(Expr, Expr)> {
    let direct = match new.as_power() {
        (base, exponent) if base == y => Some(u.pow(exponent.recip())),
        _ => new.as_linear(y).map(|(slope, offset)| (u - offset) / slope).or_else(|| inverse_wave(new, u, y)),
    };
    let solved = || candidates(&(new - u), y).found.into_iter().filter(|value| !value.has(y)).min_by_key(Expr::size);
    let by_kernel = || {
        let mut ring = Ring::new(y);
        let fraction = ring.fraction(new);
        let kernel = ring.generator(*ring.kernels(&fraction).first()?).clone();
        let (slope, offset) = new.replace(&kernel, u).as_linear(u)?;
        Some((kernel, (u - offset) / slope))
    };
    let is_simple = |value: &Expr| value.size() <= 4 * new.size() + 10 && !value.calls(Function::is_special);
    direct.or_else(|| solved().filter(is_simple)).map(|value| (y.clone(), value)).or_else(by_kernel)
}
