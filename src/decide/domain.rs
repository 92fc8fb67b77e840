//! Whether an expression has a value. The constructors see 1/0, but not 0·ln 0 or a divisor that is zero in disguise.

use super::{Facts, Truth};
use crate::algebra::Ring;
use crate::expr::Function::*;
use crate::expr::{Expr, Kind};

/// Expressions whose zeros are the poles and logarithmic singularities of `f`, outside of its `cases`.
pub(crate) fn divisors(f: &Expr) -> Vec<Expr> {
    let mut found = Vec::new();
    f.rewrite_outermost(&mut |part| {
        found.extend(own_divisor(part).filter(|divisor| !divisor.is_positive()));
        part.as_call(Cases).map(|_| part.clone())
    });
    found.sort();
    found.dedup();
    found
}

/// The distinct factors by which `products` can vanish for some values of their symbols.
pub(crate) fn vanishing_factors(products: &[Expr]) -> Vec<Expr> {
    let factors = |product: &Expr| {
        if product.as_power().0.as_call(Gamma).is_some() {
            return product.as_power().1.is_negative().then(|| product.as_power().0.recip()).into_iter().collect();
        }
        let mut ring = Ring::default().without_relations();
        let fraction = ring.fraction(&product.with_exact_numbers());
        ring.numerator_factors(&fraction)
    };
    // A root or a modulus vanishes with its argument.
    let plain = |factor: Expr| {
        let base = if factor.as_power().1.is_positive() { factor.as_power().0 } else { &factor };
        let u = base.as_call(Abs).map_or(base, |inner| &inner[0]);
        if u.looks_negative() { -u } else { u.clone() }
    };
    let can_vanish = |u: &Expr| !u.is_constant() && *u.as_power().0 != Expr::E && u.as_call(Gamma).is_none();
    let all = products.iter().filter(|product| !product.is_constant()).flat_map(factors);
    let mut all: Vec<Expr> = all.filter(can_vanish).map(plain).collect();
    all.sort();
    all.dedup();
    all
}

fn own_divisor(part: &Expr) -> Option<Expr> {
    Some(match part.kind() {
        Kind::Power(base, exponent) if exponent.is_negative() => base.clone(),
        Kind::Call(Ln | Ei | Ci | Chi | Asec | Acsc | Asech | Acsch, [u]) => u.clone(),
        Kind::Call(Dirac, [u, ..]) | Kind::Call(Mod, [_, u]) => u.clone(),
        Kind::Call(BesselY | BesselK, [_, u]) | Kind::Call(LambertBranch, [u, _]) => u.clone(),
        Kind::Call(Log, [base, u]) => base * (base - 1) * u,
        Kind::Call(Tan | Sec, [u]) => u.cos(),
        Kind::Call(Cot | Csc, [u]) => u.sin(),
        Kind::Call(Tanh | Sech, [u]) => u.cosh(),
        Kind::Call(Coth | Csch, [u]) => u.sinh(),
        Kind::Call(Atan | Acot, [u]) => u.pow(2) + 1,
        Kind::Call(Atanh | Acoth | ErfInv, [u]) => (u - 1) * (u + 1),
        Kind::Call(Li | Zeta | EllipticK, [u]) => u - 1,
        _ => return None,
    })
}

impl Facts {
    /// Whether `value`, which may be complex, is shown to differ from zero for all values of its symbols.
    pub(crate) fn is_never_zero(&self, value: &Expr) -> bool {
        if value.is_constant() {
            return !value.is_undefined() && self.vanishes(value).is_no();
        }
        match value.kind() {
            Kind::Product(factors) => return factors.iter().all(|factor| self.is_never_zero(factor)),
            Kind::Power(base, _) if self.is_never_zero(base) => return true,
            _ => {}
        }
        let has_nonzero_part =
            || self.rectangular(value).is_ok_and(|(a, b)| self.shows_nonzero(&a) || self.shows_nonzero(&b));
        self.shows_nonzero(value) || value.has_imaginary_unit() && has_nonzero_part()
    }

    /// Whether `f` is finite for some values of its symbols.
    pub(crate) fn is_defined(&self, f: &Expr) -> Truth {
        self.is_defined_at(f, &[])
    }

    /// The same at a point, judged before a factor 0 or an equal term can hide a singularity.
    pub(crate) fn is_defined_at(&self, f: &Expr, point: &[(Expr, Expr)]) -> Truth {
        let value = f.replace_all(point);
        if value.is_undefined() || value.has_infinity() {
            return Truth::No;
        }
        let mut all: Vec<_> = divisors(f).iter().map(|divisor| divisor.replace_all(point)).collect();
        all.extend(if point.is_empty() { Vec::new() } else { divisors(&value) });
        all.sort();
        all.dedup();
        Truth::all(all.iter().map(|divisor| if divisor.is_undefined() { Truth::No } else { !self.vanishes(divisor) }))
    }
}
