//! Solving a level curve of a first integral for y.

use super::equation::{Ode, Relation};
use crate::algebra::{Ring, shortest, tidy};
use crate::budget::{attempt, remaining};
use crate::decide::{Facts, tidy_value};
use crate::expr::{Domain, Expr, Function};
use crate::solve::{candidates, confirmed, inverse_wave};

/// The size past which an explicit solution is of less use than the implicit one.
const MAX_EXPLICIT_SIZE: u32 = 150;
/// The work for solving a curve for y, or for a constant. What takes more is too long to be of use.
pub(super) const ISOLATION_WORK: u64 = 1_000_000;

impl Ode {
    /// The real branches of integral = level, if it can be solved for y.
    pub fn isolated(&self, integral: &Expr, level: &Expr) -> Vec<Relation> {
        attempt(ISOLATION_WORK.min(remaining() / 2), || self.real_branches(integral, level)).unwrap_or_default()
    }

    fn real_branches(&self, integral: &Expr, level: &Expr) -> Vec<Relation> {
        let (y, mut axis) = (&self.jets[0], self.axis.clone());
        axis.reserve(level);
        let mut ring = Ring::new(y).without_relations();
        // However long it is, nothing is gained by leaving a quotient of linear functions of y unsolved.
        if integral.size() > MAX_EXPLICIT_SIZE / 4 {
            let difference = ring.fraction(&(integral - level));
            let above = ring.polynomial(&ring.poly_expr(&difference.expanded().0)).filter(|above| above.degree() == 1);
            if let Some(above) = above.filter(|_| ring.kernels(&difference).is_empty()) {
                return vec![Relation::Explicit(ring.compact(&above.root()))];
            }
        }
        // The other side is abbreviated, so that it comes back as it was written.
        let (factor, part) = integral.split_constant_factor(y);
        let (offset, part) = part.split_constant_term(y);
        let (side, other) = (axis.fresh(Domain::Plain), tidy(&(level / factor - offset)));
        let (scale, wave) = part.split_constant_factor(y);
        let mut values = match inverse_wave(&wave, &(&side / scale), y) {
            Some(value) => vec![value],
            None => {
                let equation = &part - &side;
                let all = candidates(&equation, y);
                if all.complete { confirmed(&equation, y, all).found } else { Vec::new() }
            }
        };
        // Cardano's formula says less than the cubic does.
        let has_root = |f: &Expr, test: &dyn Fn(&Expr) -> bool| {
            f.any(&mut |part| {
                !part.as_power().1.is_integer() && part.as_power().0.has(&side) && test(part.as_power().0)
            })
        };
        values.retain(|value| {
            !value.has_imaginary_unit() && !value.has(y) && !has_root(value, &|base| has_root(base, &|_| true))
        });
        let values = values
            .iter()
            .map(|value| value.replace(&side, &other))
            .map(|value| shortest(tidy_value(&value, &Facts::default()), value));
        let values = values.map(|value| without_tangents(&value));
        let values = values.map(|value| value.rewrite(&mut |part| with_whole_divisor(part, &self.axis.x)));
        let values: Vec<_> = values.filter(|value| !value.is_undefined()).collect();
        if values.iter().any(|value| value.size() > MAX_EXPLICIT_SIZE) {
            Vec::new()
        } else {
            values.into_iter().map(Relation::Explicit).collect()
        }
    }
}

/// 1/(a/c + b·f(x)/c) as c/(a + b·f(x)).
fn with_whole_divisor(power: &Expr, x: &Expr) -> Option<Expr> {
    let (sum, _) = Some(power.as_power()).filter(|(base, exponent)| base.is_sum() && exponent.as_i64() == Some(-1))?;
    let parts: Vec<_> = sum.terms().iter().map(|term| term.split_constant_factor(x)).collect();
    let mut ring = Ring::default().without_relations();
    let common = parts.iter().map(|(constant, _)| ring.fraction(constant)).reduce(|a, b| a.common_factor(&b))?;
    let divisor = ring.poly_expr(&common.expanded().1);
    let whole = |(constant, varying): &(Expr, Expr)| (constant * &divisor).expanded() * varying;
    let whole = Expr::sum(parts.iter().map(whole));
    (!divisor.is_sum()).then(|| divisor / whole)
}

/// tan u/√(1 + tan² u) as sin u, and so on, which goes on smoothly through the poles of the tangent.
fn without_tangents(value: &Expr) -> Expr {
    let secant = |part: &Expr| {
        let (base, exponent) = Some(part.as_power()).filter(|(_, exponent)| !exponent.is_integer())?;
        let square = Some(base - 1).filter(|square| square.as_power().1.as_i64() == Some(2))?;
        Some(square.as_power().0.as_call(Function::Tan)?[0].cos().pow(-2 * exponent))
    };
    Some(value.rewrite(&mut |part| secant(part)))
        .filter(|other| other != value)
        .map_or(value.clone(), |other| other.simplified())
}
