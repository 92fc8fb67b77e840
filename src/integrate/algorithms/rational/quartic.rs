//! Quartics that split into two real quadratics over a quadratic field (Ferrari's resolvent has a root).

use super::logarithms::integrate_simple;
use crate::algebra::Ring;
use crate::expr::Expr;
use crate::poly::{Dense, Factorization, Fraction, Place};

/// ∫A/p for p = (x² + a·x/2 + t)² - (r·x + s)².
pub(super) fn integrate(ring: &mut Ring, numerator: &Dense, p: &Dense) -> Option<Expr> {
    let (numerator, p, t) = (numerator.scaled(&p.leading().recip()), p.monic(), Fraction::variable(0));
    let [d, c, b, a] = p.lowest();
    let (r_squared, rs, s_squared) = (&a * &a / 4 + 2 * &t - b, (&a * &t - c) / 2, &t * &t - d);
    let resolvent = Factorization::new(&(&r_squared * &s_squared - &rs * &rs));
    let roots =
        resolvent.places.iter().filter(|(place, _)| place.poly.degree() == 1).map(|(place, _)| place.poly.root());
    let values = roots.map(|t| [r_squared.substitute(0, &t), rs.substitute(0, &t), s_squared.substitute(0, &t), t]);
    let [r_squared, rs, s_squared, t] =
        values.into_iter().find(|[r2, _, s2, _]| !ring.is_negative(if r2.is_zero() { s2 } else { r2 }))?;
    let difference = match r_squared.is_zero() {
        true => Dense::from(ring.adjoin_root(&s_squared, 2)),
        false => {
            let r = ring.adjoin_root(&r_squared, 2);
            Dense::new(vec![rs / &r, r])
        }
    };
    let mean = Dense::new(vec![t, a / 2, Fraction::one()]);
    let factors = [&mean + &difference, &mean - &difference];
    let parts = [(0, 1), (1, 0)].map(|(own, other)| {
        let (place, part) =
            (Place::new(&factors[own]), &numerator * factors[other].inverse_modulo(&factors[own])? % &factors[own]);
        Some(integrate_simple(ring, &part.scaled(&place.poly.leading()), &place))
    });
    parts.into_iter().collect::<Option<Vec<_>>>().map(Expr::sum)
}
