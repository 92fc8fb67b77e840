//! The basis integrals on y² = Q(x) of degree one or two: ∫dx/y and ∫A dx/(p·y).

use super::Writer;
use super::curve::{Curve, is_side_of_angle};
use crate::algebra::{Ring, shortest};
use crate::expr::{Expr, Function};
use crate::integrate::algorithms::{
    Reducer, arc_of, integrate_fraction, linear_coordinates, square_members, sum_over_roots,
};
use crate::number::Rational;
use crate::poly::{Dense, Fraction, Place};
use crate::solve::quadratic_roots;

struct Conic<'a> {
    writer: &'a Writer,
    y: Fraction,
    q: Dense,
    /// A linear factor of a quadratic Q.
    factor: Option<&'a Place>,
}

pub(super) fn integrate(ring: &mut Ring, writer: &Writer, carrier: &Fraction, reducer: &Reducer) -> Option<Expr> {
    let Curve { y, q, scale, piecewise } = Curve::new(ring, writer, carrier, reducer)?;
    let factors = reducer.branch_points().map(|point| &point.place).filter(|place| place.poly.degree() < q.degree());
    let conic = Conic { writer, factor: factors.min_by_key(|place| !ring.looks_negative(&place.poly.root())), y, q };
    let mut parts = reducer.partial_fractions();
    let mut terms = vec![conic.first_kind(ring, &(parts.polynomial.leading() * &scale))];
    if conic.q.stride() == 2 {
        join_mirror_poles(&mut parts.poles);
    }
    for (numerator, pole) in &parts.poles {
        let numerator = numerator.scaled(&scale);
        terms.push(match pole.poly.degree() {
            1 => conic.linear_pole(ring, &(numerator.leading() / pole.poly.leading()), &pole.poly.root()),
            2 if conic.is_simpler_by_roots(ring, &pole.poly) => conic.root_by_root(ring, &numerator, &pole.poly)?,
            2 => conic.quadratic_pole(ring, &numerator, &pole.poly),
            _ => conic.general_pole(ring, &numerator, pole)?,
        });
    }
    Some(writer.write(ring, &piecewise) * Expr::sum(terms))
}

/// Joins poles at r and -r if their sum is even or odd, as it then needs one logarithm.
fn join_mirror_poles(poles: &mut Vec<(Dense, Place)>) {
    for k in (0..poles.len()).rev() {
        let Some((a, p)) = poles.get(k).filter(|(_, p)| p.poly.degree() == 1) else { continue };
        let joined =
            poles[..k].iter().enumerate().filter(|(_, (_, q))| q.poly.degree() == 1).find_map(|(j, (b, q))| {
                let (numerator, poly) = (a * &q.poly + b * &p.poly, &p.poly * &q.poly);
                (poly.stride() == 2 && numerator.terms().count() == 1)
                    .then(|| (j, (numerator, Place { poly, value: &p.value * &q.value })))
            });
        if let Some((j, pole)) = joined {
            poles[j] = pole;
            poles.remove(k);
        }
    }
}

impl Conic<'_> {
    fn arc(&self, ring: &Ring, weight: &Fraction, square: &Fraction, z: &Fraction) -> Expr {
        arc_of(ring, weight, square, z, |z| self.writer.write(ring, z))
    }

    /// weight·∫dx/y.
    fn first_kind(&self, ring: &Ring, weight: &Fraction) -> Expr {
        if weight.is_zero() {
            return Expr::ZERO;
        }
        let (x, y, c) = (Fraction::variable(0), self.writer.write(ring, &self.y), self.q.leading());
        let half_slope = self.q.derivative().at(&x) / 2;
        if is_side_of_angle(&y) && self.q.stride() == 2 && c.as_i64().is_some_and(|c| c.abs() == 1) {
            let x = ring.generator(0);
            return ring.compact(weight)
                * if c.is_one() { (x + y).ln() } else { -Expr::call(Function::Atan2, [y, x.clone()]) };
        }
        let (circular, discriminant) = (ring.looks_negative(&c), self.q.discriminant());
        let (outside, radical) = ring.split_square_root(&if circular { -&c } else { c.clone() });
        let is_principal = *y.as_power().1 == Expr::HALF;
        let has_known_signs = ring.expr(&outside).is_positive() && radical.is_positive();
        if is_principal
            && has_known_signs
            && ring.is_negative(&if circular { -&discriminant } else { discriminant.clone() })
        {
            // The principal root of Q/(its extreme value) is then a positive multiple of y.
            let gap = if circular { discriminant.clone() } else { -&discriminant };
            let (size, root) = ring.split_square_root(&gap);
            if ring.expr(&size).is_positive() && root.is_positive() {
                let sine = ring.compact_sum(&(if circular { -2 } else { 2 } * &half_slope / size)) / root;
                return ring.compact(&(weight / outside)) / radical * if circular { sine.asin() } else { sine.asinh() };
            }
        }
        let general = if circular || !is_principal {
            self.arc(ring, weight, &c, &(&half_slope / (&c * &self.y)))
        } else {
            let side = &half_slope / &outside.pow(2);
            let clear = Fraction::from(Rational::from(side.scale().denominator()));
            let sum = ring.compact_sum(&(side * &outside * &clear)) + ring.compact(&clear) * &radical * y;
            let sum =
                if self.q.stride() == 2 && !radical.is_one() { sum.map_terms(|term| term / &radical) } else { sum };
            ring.compact(&(weight / outside)) / radical * sum.ln()
        };
        let by_factor =
            self.factor.map(|p| self.arc(ring, &(2 * weight), &c, &(&p.value / (p.poly.leading() * &self.y))));
        by_factor.filter(|_| !is_principal).into_iter().fold(general, |general, by_factor| shortest(by_factor, general))
    }

    /// weight·∫dx/((x - r)·y).
    fn linear_pole(&self, ring: &Ring, weight: &Fraction, r: &Fraction) -> Expr {
        let (x, height) = (Fraction::variable(0), self.q.at(r));
        if self.q.degree() == 1 {
            return self.arc(ring, &(-2 * weight / &height), &height.recip(), &self.y);
        }
        let tangent = &height + self.q.derivative().at(r) * (x - r) / 2;
        let general = match tangent.has(0) {
            true => self.arc(ring, &(-weight / &height), &height.recip(), &(tangent / &self.y)),
            false => self.arc(ring, &(-weight / &height), &height.recip(), &self.y),
        };
        let by_factor = self
            .factor
            .map(|p| self.arc(ring, &(-2 * weight / &height), &height.recip(), &(&self.y * p.poly.at(r) / &p.value)));
        match by_factor {
            Some(by_factor) if is_side_of_angle(&self.writer.write(ring, &self.y)) => by_factor,
            by_factor => by_factor.into_iter().fold(general, shortest),
        }
    }

    /// Whether the roots of the quadratic p may be real, while the pencil of p and Q has irrational squares.
    fn is_simpler_by_roots(&self, ring: &Ring, p: &Dense) -> bool {
        let rest = &self.q % p;
        let resultant = rest.coefficient(0).pow(2) * p.leading()
            - rest.coefficient(0) * rest.coefficient(1) * p.coefficient(1)
            + rest.coefficient(1).pow(2) * p.coefficient(0);
        !ring.is_negative(&p.discriminant()) && !ring.split_square_root(&(resultant * p.leading())).1.is_one()
    }

    fn root_by_root(&self, ring: &mut Ring, numerator: &Dense, p: &Dense) -> Option<Expr> {
        sum_over_roots(ring, p, |ring, r| Some(self.linear_pole(ring, &(numerator.at(r) / p.derivative().at(r)), r)))
    }

    /// ∫A dx/(p·y) for a quadratic p. Two members Q - λ·p of the pencil are squares κ·l², and the derivatives of
    /// their atanh(√κ·l/y) span all numerators A.
    fn quadratic_pole(&self, ring: &mut Ring, numerator: &Dense, p: &Dense) -> Expr {
        let members = square_members(ring, &self.q, p).map(|(kappa, l)| {
            let lambda = (&self.q - (&l * &l).scaled(&kappa)).leading() / p.leading();
            let image = l.derivative() * &self.q - (&l * self.q.derivative()).scaled(&Rational::HALF.into());
            (kappa, l, image.scaled(&lambda.recip()))
        });
        let weights = linear_coordinates(numerator, members.each_ref().map(|(.., image)| image));
        Expr::sum(members.iter().zip(weights).map(|((kappa, l, _), weight)| {
            if l.degree() == 0 {
                return self.arc(ring, &(weight / kappa), &kappa.recip(), &self.y);
            }
            self.arc(ring, &weight, kappa, &(l.at(&Fraction::variable(0)) / &self.y))
        }))
    }

    /// ∫A dx/(p·y) for any p: as a rational integral if Q has a linear factor, otherwise as a sum over the roots.
    fn general_pole(&self, ring: &mut Ring, numerator: &Dense, pole: &Place) -> Option<Expr> {
        let (x, variable) = (Fraction::variable(0), ring.generator(0).clone());
        let f = numerator.at(&x) / &pole.value;
        if self.q.degree() == 1 || self.factor.is_some() {
            let divisor = self.factor.map_or(Fraction::one(), |p| p.value.clone());
            let t = &self.y / &divisor;
            let inverse = t.pow(2).cancelled().inverse_linear_fraction()?.substitute(0, &x.pow(2));
            let g = (f / divisor).substitute(0, &inverse) * inverse.derivative(0) / x;
            return Some(integrate_fraction(ring, &g).replace(&variable, &self.writer.write(ring, &t)));
        }

        if pole.poly.degree() == 4 && pole.poly.stride() == 2 {
            // Two quadratics x² - r, over the field of the r.
            let [c, _, b, _, a] = pole.poly.lowest();
            let squares = quadratic_roots(ring, &Dense::new(vec![c, b, a.clone()]));
            return Some(Expr::sum([(0, 1), (1, 0)].map(|(own, other)| {
                let p = Dense::new(vec![-&squares[own], Fraction::zero(), Fraction::one()]);
                self.quadratic_pole(
                    ring,
                    &(numerator % &p).scaled(&(&a * (&squares[own] - &squares[other])).recip()),
                    &p,
                )
            })));
        }
        self.root_by_root(ring, numerator, &pole.poly)
    }
}
