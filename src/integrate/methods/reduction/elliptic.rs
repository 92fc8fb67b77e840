//! The basis integrals on y² = Q(x) of degree three or four, as Legendre's F, E and Π.
//!
//! A linear fraction s = sin²φ takes the branch points to 0, 1, 1/m and ∞. With Δ = sqrt(1 - m·s), dx/y is then
//! σ·dφ/Δ for a locally constant σ, which is written out and so fixes the branch for parameters of every sign.

use super::Writer;
use super::curve::{Curve, is_side_of_angle};
use crate::algebra::Ring;
use crate::expr::{Expr, Function};
use crate::integrate::algorithms::{Reducer, arc_of, length, present_sum, sum_over_roots};
use crate::number::Rational;
use crate::numeric::evaluate_real;
use crate::poly::{Dense, Factorization, Fraction, Place};
use crate::solve::{polynomial_roots, quadratic_roots};

/// The substitution s = sin²φ.
struct Amplitude {
    s: Fraction,
    m: Fraction,
    phi: Expr,
    /// sin φ·cos φ.
    product: Expr,
}

/// ∫f dx/y, where f has simple poles and the curve's branch points are those of `reducer`.
pub(super) fn integrate(
    ring: &mut Ring,
    writer: &Writer,
    curve: &Curve,
    reducer: &Reducer,
    f: &Fraction,
) -> Option<Expr> {
    if curve.q.degree() > 4 {
        return None;
    }
    let (mut roots, mut quadratics) = (Vec::new(), Vec::new());
    for p in reducer.branch_points().map(|point| &point.place.poly) {
        match p.degree() {
            1 => roots.push(p.root()),
            2 => quadratics.push(p.clone()),
            3 if p.stride() == 3 => {
                let root = ring.adjoin_root(&(-p.coefficient(0) / p.leading()), 3);
                quadratics.push(Dense::new(vec![&root * &root, root.clone(), Fraction::one()]));
                roots.push(root);
            }
            _ => return by_named_roots(ring, writer, curve, reducer, p, f),
        }
    }
    let f = f * &curve.scale;
    if let ([root], [pair]) = (&roots[..], &quadratics[..]) {
        let is_cube_root = pair.coefficient(0) == root * root && pair.coefficient(1) == *root;
        let has_angle = writer
            .square_roots(ring)
            .any(|(w, square)| is_side_of_angle(w) && square.has(0) && square.powers().len() == 1);
        if is_cube_root || ring.is_negative(&pair.discriminant()) && !has_angle {
            let (square, leading) = (pair.monic().at(root), curve.q.leading());
            let scale = if is_cube_root { ring.adjoin_root(&3.into(), 2) * root } else { ring.adjoin_root(&square, 2) };
            let scale = if ring.looks_negative(&(&scale * &leading)) { -scale } else { scale };
            let answer = half_angle(ring, writer, curve, &f, root, pair, &scale)?;
            if !answer.calls(|function| function == Function::EllipticPi)
                || ring.expr(&(scale * &leading)).is_constant()
            {
                return Some(answer);
            }
            // Π must not be left on its cut, so A has to take the sign of Q's leading coefficient for any parameters.
            let modulus = ring.compact(&(square / leading.pow(2))).sqrt();
            let scale = ring.fraction(&modulus) * leading;
            return half_angle(ring, writer, curve, &f, root, pair, &scale);
        }
    }
    quadratics.iter().for_each(|pair| roots.extend(quadratic_roots(ring, pair)));
    let amplitude = restored_angle(ring, writer, &roots).or_else(|| inverse_sine(ring, writer, curve, &roots, &f))?;
    legendre(ring, writer, curve, &f, &amplitude)
}

/// For an irreducible cubic or quartic p, symbols stand for the roots until the answer is written.
fn by_named_roots(
    ring: &mut Ring,
    writer: &Writer,
    curve: &Curve,
    reducer: &Reducer,
    p: &Dense,
    f: &Fraction,
) -> Option<Expr> {
    let mut values = polynomial_roots(ring, p)?;
    let real_value = |root: &Expr| evaluate_real(root).ok();
    let real_count = values.iter().filter_map(real_value).count();
    let is_half_angle = curve.q.degree() == 3 && real_count == 1;
    // The first root is the origin of the amplitude.
    values.sort_by_key(|root| real_value(root).is_some() != is_half_angle);
    values.truncate(if is_half_angle { 1 } else { 4 });
    let mut roots: Vec<Fraction> = Vec::new();
    let mut names = Vec::new();
    for value in values {
        let name = ring.fresh_symbol();
        roots.push(ring.fraction(&name));
        names.push((name, value));
    }
    let f = f * &curve.scale;
    let answer = if is_half_angle {
        let pair = p / Dense::new(vec![-&roots[0], Fraction::one()]);
        let modulus = ring.compact(&pair.monic().at(&roots[0])).sqrt();
        let scale = ring.fraction(&modulus) * if ring.looks_negative(&curve.q.leading()) { -1 } else { 1 };
        half_angle(ring, writer, curve, &f, &roots[0], &pair, &scale)?
    } else {
        roots.extend(
            reducer.branch_points().filter(|point| point.place.poly.degree() == 1).map(|point| point.place.poly.root()),
        );
        let amplitude = inverse_sine(ring, writer, curve, &roots, &f)?;
        legendre(ring, writer, curve, &f, &amplitude)?
    };
    Some(answer.replace_all(&names))
}

/// A square root of `value`, on one of the integrand's own radicals if it is a multiple of a radicand.
fn own_root(ring: &Ring, writer: &Writer, value: &Fraction) -> Option<Expr> {
    let mut ratios = writer.square_roots(ring).map(|(root, square)| (root, value / square));
    let (root, ratio) = ratios.find(|(_, ratio)| !ratio.has(0) && !ring.is_negative(ratio))?;
    Some(ring.any_root(&ratio, 2) * root)
}

/// The amplitude that a trigonometric substitution turns back into its own angle, if there is one.
fn restored_angle(ring: &Ring, writer: &Writer, roots: &[Fraction]) -> Option<Amplitude> {
    let (t, variable) = (Fraction::variable(0), ring.generator(0));
    let amplitude = |s: Fraction, phi: Expr, product: Expr| {
        let values: Vec<Fraction> = roots.iter().map(|root| s.substitute(0, root)).collect();
        let mut others = values.iter().filter(|value| !value.is_zero() && !value.is_one());
        let m = others.next().filter(|_| roots.len() == 3 && others.next().is_none())?.recip();
        Some(Amplitude { s, m, phi, product })
    };
    let atan2 = |y: &Expr, x: &Expr| Expr::call(Function::Atan2, [y.clone(), x.clone()]);
    let branches = || writer.square_roots(ring).filter(|(w, _)| w.as_call(Function::Branch).is_some());
    branches().filter(|(w, _)| is_side_of_angle(w)).find_map(|(w, square)| {
        let poly = Dense::from_fraction(square, 0)?;
        let [c0, c1, c2] = poly.lowest().map(|c| c.as_i64());
        match (c0?, c1?, c2?) {
            (1, 0, -1) => amplitude((1 - &t) / 2, atan2(w, variable) / 2, w / 2),
            (-1, 0, 1) => amplitude((1 - &t) / 2, Expr::I * (variable + w).ln() / 2, Expr::I * w / 2),
            (1, 0, 1) => {
                let i = ring.existing(&Expr::I)?;
                amplitude((1 - i * &t) / 2, Expr::PI / 4 - Expr::I * (variable + w).ln() / 2, w / 2)
            }
            // The variable is the square of the other side.
            (c0, c1, 0) => {
                let (v, _) = branches().find(|(v, own)| *v != w && **own == t)?;
                match (c0, c1) {
                    (1, -1) => amplitude(t.clone(), atan2(v, w), v * w),
                    (1, 1) => amplitude(-&t, Expr::I * (v + w).ln(), Expr::I * v * w),
                    (-1, 1) => amplitude(1 - &t, Expr::I * (v + w).ln(), Expr::I * v * w),
                    _ => None,
                }
            }
            _ => None,
        }
    })
}

/// φ = asin(sqrt(s)) for the order of the roots that is real, where that can be told, and shortest.
fn inverse_sine(ring: &Ring, writer: &Writer, curve: &Curve, roots: &[Fraction], f: &Fraction) -> Option<Amplitude> {
    let (x, n) = (Fraction::variable(0), roots.len());
    let orders = (0..n * n * n).map(|k| [k / (n * n), k / n % n, k % n]).filter(|[a, b, c]| a != b && b != c && a != c);
    let gaps: Vec<Vec<Fraction>> = roots.iter().map(|a| roots.iter().map(|b| (a - b).factored()).collect()).collect();
    let lines: Vec<Fraction> = roots.iter().map(|root| (&x - root).factored()).collect();
    let number = |value: &Fraction| ring.expr(value).approximate();
    let (values, leading) = (roots.iter().map(number).collect::<Option<Vec<f64>>>(), number(&curve.q.leading()));
    let has_third_kind = Dense::from_fraction(f, 0).is_none_or(|polynomial| n == 4 && polynomial.degree() > 0);
    let candidates = orders.map(|[zero, one, third]| {
        let (mut s, mut m) = (&lines[zero] / &gaps[one][zero], &gaps[one][zero] / &gaps[third][zero]);
        if let Some(pole) = (n == 4).then_some(6 - zero - one - third) {
            (s, m) = (s * &gaps[one][pole] / &lines[pole], m * &gaps[third][pole] / &gaps[one][pole]);
        }
        // The amplitude is real between the first two roots; the integrand should be so too.
        let is_real = values.as_ref().zip(leading).is_none_or(|(e, leading)| {
            let is_between = |k: usize| (e[k] - e[zero]) * (e[k] - e[one]) < 0.0;
            !(0..n).any(is_between) && e.iter().fold(leading, |q, root| q * ((e[zero] + e[one]) / 2.0 - root)) > 0.0
        });
        let is_own = writer.square_roots(ring).any(|(_, square)| !(&s / square).has(0));
        // With a complex pair at 1 and 1/m, n·s is real for a complex φ, and rounding picks the side of Π's cut.
        let is_on_cut =
            has_third_kind && !ring.expr(&roots[one]).is_real() && ring.expr(&(&roots[one] + &roots[third])).is_real();
        ((is_on_cut, !is_real, !is_own, 2 * length(&s) + length(&m)), s, m)
    });
    let (_, s, m) = candidates.min_by_key(|(cost, ..)| *cost)?;
    let sine = own_root(ring, writer, &s).unwrap_or_else(|| ring.compact_sum(&s).sqrt());
    Some(Amplitude { phi: sine.asin(), product: sine * writer.power(ring, &(1 - &s), &Expr::HALF), s, m })
}

/// a·F + b·E.
fn first_and_second_kind(ring: &Ring, a: &Fraction, b: &Fraction, phi: &Expr, m: &Expr) -> Expr {
    let call = |function| Expr::call(function, [phi.clone(), m.clone()]);
    ring.compact(a) * call(Function::EllipticF) + ring.compact(b) * call(Function::EllipticE)
}

/// ∫f dx/y.
fn legendre(ring: &mut Ring, writer: &Writer, curve: &Curve, f: &Fraction, amplitude: &Amplitude) -> Option<Expr> {
    let Amplitude { s, m, phi, product } = amplitude;
    let (u, parameter) = (Fraction::variable(0), ring.compact_sum(m));
    let in_s = [f.substitute(0, &s.inverse_linear_fraction()?), &u * (1 - &u) * (1 - m * &u)];
    let [rational, radicand] = <[_; 2]>::try_from(Factorization::on_common_places(&in_s)).ok()?;
    let twists = radicand.places.iter().map(|(_, order)| Rational::new(-order, 2).into()).collect();
    let mut reducer = Reducer::new(rational, twists, Dense::default());
    reducer.reduce_fully();
    let measure = (&curve.y * s.derivative(0)).recip();
    let closed = reducer.closed.iter().map(|term| term.substitute(0, s) * &measure).collect();
    let parts = reducer.partial_fractions();
    let [constant, linear] = parts.polynomial.lowest();
    let mut terms = vec![first_and_second_kind(ring, &(constant + &linear / m), &(-linear / m), phi, &parameter)];
    let third_kind = |n: Expr| Expr::call(Function::EllipticPi, [n, phi.clone(), parameter.clone()]);
    for (numerator, pole) in &parts.poles {
        let weight = -numerator.at(&u) / (pole.poly.derivative().at(&u) * &u);
        terms.push(sum_over_roots(ring, &pole.poly, |ring, r| {
            Some(ring.compact(&weight.substitute(0, r)) * third_kind(ring.compact_sum(&r.recip())))
        })?);
    }
    let sigma = 2 * product * writer.power(ring, &(1 - m * s), &Expr::HALF) * writer.write(ring, &measure);
    let sigma = ring.fraction(&sigma);
    let sigma = Writer::new(ring).write(ring, &sigma);
    Some(present_sum(ring, closed, |ring, term| writer.write(ring, term)) + sigma * Expr::sum(terms))
}

/// ∫f dx/y for a real branch point e and a complex pair, with x - e = A·tan²(φ/2) (Byrd and Friedman, 239).
fn half_angle(
    ring: &mut Ring,
    writer: &Writer,
    curve: &Curve,
    f: &Fraction,
    e: &Fraction,
    pair: &Dense,
    a: &Fraction,
) -> Option<Expr> {
    let (x, pair) = (Fraction::variable(0), pair.monic());
    let (v, m) = ((&x - e) / a, (1 - pair.derivative().at(e) / (2 * a)) / 2);
    let delta_squared = pair.at(&x) / (a * (1 + &v)).pow(2);
    let tangent = own_root(ring, writer, &v).unwrap_or_else(|| ring.compact_sum(&v).sqrt());
    let (phi, parameter) = (2 * tangent.atan(), ring.compact_sum(&m));

    let in_v = Factorization::new(&f.substitute(0, &(e + a * &x)));
    let [mut first, linear] = in_v.polynomial_part(&Place::variable()).lowest();
    // ∫v dφ/Δ = F - 2E + 2Δ·sqrt(v).
    first += &linear;
    let mut elementary = vec![writer.write(ring, &(2 * &linear * a * &v * (1 + &v) * &delta_squared / &curve.y))];
    let mut third = Vec::new();
    let (z, sigma_squared) = (2 * a * &v / &curve.y, (a * curve.q.leading()).recip());
    for (k, (pole, _)) in in_v.places.iter().enumerate().filter(|(_, (_, order))| *order < 0) {
        let residue = in_v.principal_part(k)[0].at(&x) / pole.poly.derivative().at(&x);
        let roots = match pole.poly.degree() {
            1 => vec![pole.poly.root()],
            2 => quadratic_roots(ring, &pole.poly).to_vec(),
            _ => return None,
        };
        for r in roots {
            // 1/(v - r) = -1/(1 + r) - (c + cos φ)/(2r·(1 - n·sin²φ)) with c = (1 - r)/(1 + r).
            let (residue, n) = (residue.substitute(0, &r), (1 + &r).pow(2) / (4 * &r));
            let weight = -&residue / (2 * &r);
            elementary.push(arc_of(ring, &weight, &((&n - &m) / &sigma_squared), &z, |z| writer.write(ring, z)));
            if n.is_zero() {
                first += weight;
                continue;
            }
            first -= residue / (1 + &r);
            let call = Expr::call(Function::EllipticPi, [ring.compact_sum(&n), phi.clone(), parameter.clone()]);
            third.push(ring.compact(&(weight * (1 - &r) / (1 + r))) * call);
        }
    }
    let sigma =
        tangent * ring.compact(&(a * (1 + v))) * ring.compact(&delta_squared).sqrt() / writer.write(ring, &curve.y);
    Some(
        Expr::sum(elementary)
            + sigma * (first_and_second_kind(ring, &first, &(-2 * linear), &phi, &parameter) + Expr::sum(third)),
    )
}
