//! Normal forms that are Airy's, Bessel's, Kummer's or Gauss's equation in another variable.
//!
//! The poles of r are the singular points. Möbius maps move them to where those equations have theirs, and a power of
//! the variable joins the ones that a rotation exchanges (Chan and Cheb-Terrab, "Non-Liouvillian solutions for second
//! order linear ODEs", 2004). The equation is taken to have no exponential solution.

use super::normal_form::{Bases, NormalForm, Shape};
use crate::algebra::{Ring, shortest, tidy};
use crate::expr::{Expr, Function};
use crate::poly::{Dense, Factorization, Fraction};
use crate::solve::quadratic_roots;

/// `None` is infinity.
type Point = Option<Expr>;

fn with_rate(rate: &Expr, functions: [Expr; 2]) -> Vec<Shape> {
    functions.map(|function| Shape { rate: rate.clone(), function }).to_vec()
}

/// The difference of the exponents at a point where r is b/x².
fn exponent_gap(ring: &Ring, b: &Fraction) -> Expr {
    let square = 1 + 4 * b;
    if square.is_zero() { Expr::ZERO } else { ring.any_root(&square, 2) }
}

/// A gap and its negative. One that is a whole number has to be positive.
fn both_signs(gap: &Expr) -> Vec<Expr> {
    if gap.is_integer() { vec![Function::Abs.of(gap)] } else { vec![gap.clone(), -gap] }
}

/// A parameter of a hypergeometric function in its shorter form.
pub(super) fn parameter(value: Expr) -> Expr {
    shortest(value.map_terms(Expr::distributed), tidy(&value))
}

/// Whether the equation may have an exponential solution after all, if one of these parameters is a whole number. Then
/// two solutions that are not given by their exponents at one point can be dependent.
fn is_degenerate(parameters: &[Expr]) -> bool {
    parameters.iter().any(|value| value.expanded().is_integer())
}

impl NormalForm {
    pub fn in_special_functions(&self) -> Option<Bases> {
        let (x, mut ring) = (&self.axis.x, Ring::new(&self.axis.x));
        let r = Some(ring.fraction(&self.r)).filter(|r| !r.is_zero() && ring.kernels(r).is_empty())?;
        if let Some(line) = Dense::from_fraction(&r, 0).filter(|r| r.degree() == 1) {
            let z = ring.any_root(&line.leading(), 3) * (x - ring.compact(&line.root()));
            return Some(vec![with_rate(&Expr::ZERO, [Function::AiryAi.of(&z), Function::AiryBi.of(&z)])]);
        }
        let factors = Factorization::new(&r);
        let poles: Vec<_> = factors.places.iter().filter(|(_, order)| *order < 0).collect();
        let at_infinity = factors.degree() + 4;
        if let Some((place, _)) = poles.iter().find(|(place, order)| *order < -2 && place.poly.degree() == 1)
            && at_infinity <= 2
        {
            let point = ring.compact(&place.poly.root());
            return self.through_inverse(
                &(x - &point).recip(),
                &|t| &point + t.recip(),
                &NormalForm::in_special_functions,
            );
        }
        let count = poles.iter().map(|(place, _)| place.poly.degree()).sum::<usize>();
        let are_regular = poles.iter().all(|(_, order)| *order >= -2);
        if are_regular && count == 1 && (3..=4).contains(&at_infinity) {
            let point = ring.compact(&poles[0].0.poly.root());
            return self.through_inverse(&(x - &point), &|t| &point + t, &|equation| equation.confluent(false));
        }
        let by_gauss = |ring: &mut Ring| {
            let mut points: Vec<Point> = Vec::new();
            for (place, _) in &poles {
                let roots = match place.poly.degree() {
                    1 => vec![place.poly.root()],
                    2 => quadratic_roots(ring, &place.poly).to_vec(),
                    _ => return None,
                };
                points.extend(roots.iter().map(|root| Some(ring.compact(root))));
            }
            points.sort_by_key(|point| point.as_ref().map(|point| (!point.is_zero(), !point.is_one(), point.size())));
            points.extend((at_infinity > 0).then_some(None));
            self.with_regular_points(<[Point; 3]>::try_from(points).ok().filter(|_| are_regular && at_infinity <= 2)?)
        };
        // With three finite points the real axis may become a circle, which crosses a cut at an ordinary point.
        let may_cross_cut = self.is_anchored && count == 3;
        let are_rational = count == poles.len();
        (are_rational.then(|| by_gauss(&mut ring)).flatten())
            .or_else(|| self.in_a_power(&ring, &r))
            .or_else(|| (!are_rational && !may_cross_cut).then(|| by_gauss(&mut ring)).flatten())
    }

    /// In (x - centre)^k, if (x - centre)²·r is a function of that.
    fn in_a_power(&self, ring: &Ring, r: &Fraction) -> Option<Bases> {
        let sides = |f: &Fraction| {
            let (above, below) = f.expanded();
            Some([Dense::from_fraction(&f.sibling(&above), 0)?, Dense::from_fraction(&f.sibling(&below), 0)?])
        };
        let side = sides(r)?.into_iter().rfind(|side| side.degree() > 0)?;
        let centre = -side.coefficient(side.degree() - 1) / side.leading() / side.degree() as i64;
        let variable = Fraction::variable(0);
        let moved = r.substitute(0, &(&variable + &centre));
        let [above, below] = sides(&(&moved * variable.pow(2)))?;
        let k = Some(num_integer::gcd(above.stride(), below.stride()) as i64).filter(|k| *k > 1)?;
        let (centre, is_ordinary) = (ring.compact(&centre), !sides(&moved)?[1].coefficient(0).is_zero());
        let solve = |equation: &NormalForm| {
            (is_ordinary && self.is_anchored)
                .then(|| equation.confluent(true))
                .flatten()
                .or_else(|| equation.in_special_functions())
        };
        self.through_inverse(&(&self.axis.x - &centre).pow(k), &|t| &centre + t.pow(Expr::ratio(1, k)), &solve)
    }

    /// r = A + B/x + C/x². With `as_series`, the functions are power series in x.
    fn confluent(&self, as_series: bool) -> Option<Bases> {
        use Function::{BesselI, BesselJ, BesselK, BesselY, Hyp1F1, HyperU};
        let (x, mut ring) = (&self.axis.x, Ring::new(&self.axis.x));
        let [c, b, a] = ring.polynomial(&(&self.r * x.pow(2))).filter(|p| (1..=2).contains(&p.degree()))?.lowest();
        let gap = exponent_gap(&ring, &c);
        let in_powers = |rate: &Expr, series: &dyn Fn(&Expr) -> Expr, gap: &Expr| {
            let shape = |gap: &Expr| Shape { rate: rate + (1 + gap) / (2 * x), function: series(gap) };
            vec![shape(gap), shape(&-gap)]
        };
        if a.is_zero() || b.is_zero() {
            // u = √x·Z(z), where z² = ∓4·scale·x^power.
            let (power, scale) = if a.is_zero() { (1, b) } else { (2, a / 4) };
            if as_series {
                let series = |gap: &Expr| Expr::pfq([], [1 + gap / power], ring.compact(&scale) * x.pow(power));
                return Some(vec![in_powers(&Expr::ZERO, &series, &gap)]);
            }
            let (kinds, scale) =
                if ring.looks_negative(&scale) { ([BesselJ, BesselY], -scale) } else { ([BesselI, BesselK], scale) };
            let z = 2 * ring.any_root(&scale, 2) * x.pow(Expr::ratio(power, 2));
            let order = parameter(gap / power);
            return Some(vec![with_rate(
                &(2 * x).recip(),
                kinds.map(|kind| Expr::call(kind, [order.clone(), z.clone()])),
            )]);
        }
        // Whittaker's form in z = λ·x.
        let mut bases = Vec::new();
        for lambda in [2, -2].map(|sign| sign * ring.any_root(&a, 2)) {
            let upper = |gap: &Expr| parameter((1 + gap) / 2 + ring.compact(&b) / &lambda);
            let kummer = |kind: Function, gap: &Expr| Expr::call(kind, [upper(gap), parameter(1 + gap), &lambda * x]);
            if gap.as_rational().is_some() && !gap.is_integer() {
                bases.push(in_powers(&(-&lambda / 2), &|gap| kummer(Hyp1F1, gap), &gap));
                continue;
            }
            for gap in both_signs(&gap) {
                let rate = (1 + &gap) / (2 * x) - &lambda / 2;
                let mut basis = with_rate(&rate, [Hyp1F1, HyperU].map(|kind| kummer(kind, &gap)));
                basis.truncate(if is_degenerate(&[upper(&gap), upper(&-&gap)]) { 1 } else { 2 });
                bases.push(basis);
            }
        }
        Some(bases)
    }

    /// Gauss's equation in the variable that is 0, 1 and ∞ at the points.
    fn with_regular_points(&self, points: [Point; 3]) -> Option<Bases> {
        let (x, [Some(zero), Some(one), pole]) = (&self.axis.x, points) else { return None };
        let Some(pole) = pole else {
            let unit = tidy(&(one - &zero));
            return self.through_inverse(&tidy(&((x - &zero) / &unit)), &|z| &zero + z * &unit, &NormalForm::gauss);
        };
        let scale = tidy(&((&one - &pole) / (one - &zero)));
        let inverse = |z: &Expr| (z * &pole - &scale * &zero) / (z - &scale);
        self.through_inverse(&(&scale * (x - &zero) / (x - &pole)), &inverse, &NormalForm::gauss)
    }

    fn gauss(&self) -> Option<Bases> {
        let (z, mut ring) = (&self.axis.x, Ring::new(&self.axis.x));
        let top = ring.polynomial(&(&self.r * z.pow(2) * (z - 1).pow(2))).filter(|top| top.degree() <= 2)?;
        let [at_zero, at_one, at_infinity] =
            [top.coefficient(0), top.at(&Fraction::one()), top.coefficient(2)].map(|b| exponent_gap(&ring, &b));
        // The solution with the exponent (1 + near)/2 where `argument` vanishes, and (1 + far)/2 at the other point.
        let local = |near: &Expr, far: &Expr, argument: Expr| {
            let [a, b] = [-1, 1].map(|sign| parameter((1 + near + far + sign * &at_infinity) / 2));
            let rate = argument.diff(z) * ((1 + near) / &argument + (1 + far) / (&argument - 1)) / 2;
            Shape { rate, function: Expr::call(Function::Hyp2F1, [a, b, parameter(1 + near), argument]) }
        };
        let mut bases = Vec::new();
        for near in both_signs(&at_zero) {
            for far in both_signs(&at_one) {
                // A solution that had one exponent at each of the two points would be exponential.
                let second =
                    if near.is_integer() { local(&far, &near, 1 - z) } else { local(&-&near, &far, z.clone()) };
                let upper = [-1, 1].map(|sign| (1 + &at_zero + &at_one + sign * &at_infinity) / 2);
                let second = Some(second).filter(|_| !(near.is_integer() && is_degenerate(&upper)));
                bases.push([local(&near, &far, z.clone())].into_iter().chain(second).collect());
            }
        }
        Some(bases)
    }
}
