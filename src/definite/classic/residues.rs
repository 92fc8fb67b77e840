//! The poles of a rational function, and the residues of its product with an analytic one.

use crate::algebra::Ring;
use crate::decide::{Facts, tidy_value};
use crate::expr::{Expr, Function};
use crate::poly::{Base, Dense};
use crate::solve::polynomial_roots;

/// The poles at the roots of one irreducible polynomial.
pub(crate) struct Poles {
    z: Expr,
    /// The symbol for a root.
    t: Expr,
    polynomial: Expr,
    order: i64,
    /// The rational function times (z - t)^order.
    regular: Expr,
    /// In radicals, where that is short.
    pub roots: Option<Vec<Expr>>,
}

/// `None` unless `f` is a rational function of `z`. `t` is a complex symbol that is not in use.
pub(crate) fn poles(f: &Expr, z: &Expr, t: &Expr, facts: &Facts) -> Option<Vec<Poles>> {
    let mut ring = Ring::new(z);
    let fraction = ring.fraction(f);
    let of_factor = |(base, power): &(Base, i32)| {
        let (factor, order) = (fraction.base(base), -i64::from(*power));
        let q = Dense::from_fraction(&factor, 0)?;
        let quotient = q.terms().flat_map(|(k, c)| (0..k as i64).map(move |j| (c, j, k as i64 - 1 - j)));
        let quotient = Expr::sum(quotient.map(|(c, j, rest)| ring.expr(c) * z.pow(j) * t.pow(rest)));
        let roots = (q.degree() <= 2 * q.stride().max(1)).then(|| polynomial_roots(&ring, &q)).flatten();
        Some(Poles {
            z: z.clone(),
            t: t.clone(),
            polynomial: ring.poly_expr(&base.poly()).replace(z, t),
            order,
            regular: ring.expr(&(&fraction * factor.pow(order))) * quotient.pow(-order),
            roots: roots.map(|roots| roots.iter().map(|root| tidy_value(root, facts)).collect()),
        })
    };
    let denominators = fraction.powers().iter().filter(|(base, power)| *power < 0 && base.has(0));
    ring.kernels(&fraction).is_empty().then(|| denominators.map(of_factor).collect())?
}

impl Poles {
    /// The residue at `root` of the product with `weight`.
    pub fn residue(&self, weight: &Expr, root: &Expr) -> Expr {
        let derivative = (1..self.order).fold(weight * &self.regular, |f, k| f.diff(&self.z) / k);
        derivative.replace_all(&[(self.z.clone(), root.clone()), (self.t.clone(), root.clone())])
    }

    /// The sum of the residues, with `weight_at` each known root, or else with `weight`.
    pub fn sum(&self, weight: &Expr, weight_at: impl Fn(&Expr) -> Expr) -> Expr {
        match &self.roots {
            Some(roots) => Expr::sum(roots.iter().map(|root| self.residue(&weight_at(root), root))),
            None => {
                Expr::call(Function::RootSum, [self.polynomial.clone(), self.t.clone(), self.residue(weight, &self.t)])
            }
        }
    }
}
