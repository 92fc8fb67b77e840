//! Roots of polynomials as elements of a ring, which grows by the radicals that they need.

use crate::algebra::Ring;
use crate::expr::Expr;
use crate::poly::{Dense, Fraction};

/// The highest degree of a binomial whose roots are written out.
const MAX_DEGREE: usize = 12;

/// The two roots of a quadratic, in the ring extended by the root of its discriminant.
pub(crate) fn quadratic_roots(ring: &mut Ring, quadratic: &Dense) -> [Fraction; 2] {
    let root = ring.adjoin_root(&quadratic.discriminant(), 2);
    [1, -1].map(|sign| (sign * &root - quadratic.coefficient(1)) / (2 * quadratic.leading()))
}

/// The roots of a polynomial that is of degree two or less in a power of its variable.
pub(crate) fn adjoined_roots(ring: &mut Ring, p: &Dense) -> Option<Vec<Fraction>> {
    let n = if p.degree() <= 2 { 1 } else { p.stride() };
    let deflated = Dense::new((0..3).map(|k| p.coefficient(k * n)).collect());
    if let (4, 2, Some(mean)) = (p.degree(), n, square_root(&(p.coefficient(0) / p.leading()))) {
        // The roots ±r, ±s with r·s known have (r ± s)² = r² + s² ± 2·r·s, which avoids nested radicals.
        let sum_of_squares = -p.coefficient(2) / p.leading();
        let [sum, difference] = [2, -2].map(|sign| ring.adjoin_root(&(&sum_of_squares + sign * &mean), 2) / 2);
        return Some(vec![&sum + &difference, &sum - &difference, &difference - &sum, -sum - difference]);
    }
    let powers = match p.degree() / n {
        _ if p.degree() > MAX_DEGREE => return None,
        1 => vec![deflated.root()],
        2 => quadratic_roots(ring, &deflated).to_vec(),
        _ => return None,
    };
    let n = n as i64;
    let all = powers.into_iter().flat_map(|power| {
        let first = if n == 1 { power } else { ring.adjoin_root(&power, n) };
        (0..n).map(|k| &first * ring.fraction(&Expr::integer(-1).pow(Expr::ratio(2 * k, n)))).collect::<Vec<_>>()
    });
    Some(all.collect())
}

fn square_root(value: &Fraction) -> Option<Fraction> {
    let (above, below) = value.expanded();
    Some(value.sibling(&above.sqrt()?) / value.sibling(&below.sqrt()?))
}
