//! Lie symmetries of y' = Φ, and integrating factors from Darboux polynomials.
//!
//! A symmetry (ξ, η) has the characteristic Q = η - ξ·Φ, with Q_x + Φ·Q_y = Φ_y·Q. Then 1/Q is an integrating factor.

use super::{Field, Search};
use crate::algebra::tidy;
use crate::expr::Expr;
use crate::ode::ansatz::{Functions, combination};
use crate::poly::{Fraction, Poly};

/// The highest degree of the components of a symmetry.
const SYMMETRY_DEGREE: i64 = 2;
/// The highest degree of a polynomial whose reciprocal is an integrating factor.
const MAX_DIVISOR_DEGREE: i64 = 9;
/// The most terms of an extactic polynomial that is factored.
const MAX_EXTACTIC_TERMS: usize = 400;

fn monomials(lowest: i64, degree: i64) -> Vec<Fraction> {
    let [x, y] = [0, 1].map(Fraction::variable);
    let mut exponents: Vec<_> =
        (lowest..=degree).flat_map(|i| (lowest..=degree.min(degree - i)).map(move |j| (i, j))).collect();
    exponents.sort_by_key(|(i, j)| i.abs() + j.abs());
    exponents.into_iter().map(|(i, j)| x.pow(i) * y.pow(j)).collect()
}

impl Field {
    fn in_functions(&self) -> Option<(Functions, Fraction)> {
        let (x, y) = self.variables();
        Functions::new(&[x, y], &[self.slope()]).and_then(|(functions, mut slope)| Some((functions, slope.pop()?)))
    }

    /// The symmetries ξ = F(x), η = P(x)·y + Q(x), whose invariant separates the variables (Cheb-Terrab and Kolokolnikov,
    /// 2003). Their condition is linear in six functions of x, which the functions of y in it determine.
    pub(super) fn linear_symmetry(&self, search: &Search) -> Option<Expr> {
        let ((functions, slope), y) = (self.in_functions()?, Fraction::variable(1));
        let [by_x, by_y] = [0, 1].map(|k| functions.derivative(&slope, k));
        // The weights are P', Q', P - F', -P, -Q and -F.
        let parts = [y.clone(), Fraction::one(), slope, y * &by_y, by_y, by_x];
        let weights = functions.relations(&parts, &[1]).pop().filter(|weights| weights[5].is_one())?;
        let (p, q) = (&weights[3], &weights[4]);
        let rate = p + &weights[2];
        let fits = |f: &Fraction, k: usize| {
            !functions.relations(&[functions.derivative(f, 0) + f * &rate + &weights[k]], &[0, 1]).is_empty()
        };
        let [p, q] = (fits(p, 0) && fits(q, 1)).then(|| [p, q].map(|f| functions.ring.compact(f)))?;
        let scale = self.along_x.integrating_factor(&-p);
        let new = self.variables().1 * &scale - self.along_x.integral(&tidy(&(q * &scale)));
        self.changed(Some(&new).filter(|new| !new.has_pending())?, search, &Field::separable)
    }

    /// Characteristics by undetermined coefficients: with polynomial ξ and η, or a polynomial over the divisor of Φ.
    pub(super) fn polynomial_symmetry(&self, search: &Search) -> Option<Expr> {
        let (functions, slope) = self.in_functions()?;
        let by_y = functions.derivative(&slope, 1);
        let condition =
            |q: &Fraction| Fraction::sum([functions.derivative(q, 0), &slope * functions.derivative(q, 1), -&by_y * q]);
        let (above, below) = slope.expanded();
        let degree =
            |p: &Poly| p.terms().iter().map(|(m, _)| i64::from(m.exponent(0) + m.exponent(1))).max().unwrap_or(0);
        let degree = MAX_DIVISOR_DEGREE.min(degree(&above).max(degree(&below)) + 2);
        let divisor = slope.select(|_, exponent| exponent < 0);
        let ansatzes = [
            monomials(-1, SYMMETRY_DEGREE).into_iter().flat_map(|m| [&m * &slope, m]).collect::<Vec<_>>(),
            monomials(0, degree).into_iter().map(|m| m * &divisor).collect(),
        ];
        ansatzes.into_iter().find_map(|trials| {
            let found = functions.constant_relations(&trials.iter().map(condition).collect::<Vec<_>>());
            let mut characteristics =
                found.iter().map(|weights| combination(weights, &trials)).filter(|q| !q.is_zero());
            let first = characteristics.next()?;
            // The quotient of two is a first integral.
            let quotients = characteristics.map(|other| functions.ring.compact(&(other / &first)));
            let quotient = quotients.min_by_key(Expr::size).filter(|integral| (search.accepts)(integral));
            quotient.or_else(|| self.potential(&(functions.ring.compact(&first) * &self.n).recip()))
        })
    }

    /// Prelle and Singer's method. With D = N·∂x - M·∂y, a Darboux polynomial f divides D f. A product of their powers,
    /// and of exponentials, is a first integral if its rates cancel, and an integrating factor if they cancel the
    /// divergence. The candidates are the factors of M and N, and those of extactic polynomials (Pereira, 2001).
    pub(super) fn darboux(&self) -> Option<Expr> {
        let (functions, slope) = self.in_functions()?;
        let n = slope.select(|_, exponent| exponent < 0).recip();
        let minus_m = &slope * &n;
        let d = |f: &Fraction| &n * functions.derivative(f, 0) + &minus_m * functions.derivative(f, 1);
        let varying = functions.depending_on(&[0, 1]);
        let [x, y] = [0, 1].map(Fraction::variable);
        // It vanishes on each invariant curve a + b·f + c·g = 0.
        let extactic = |(f, g): (&Fraction, &Fraction)| {
            let (f, g) = (d(f), d(g));
            Some(&f * d(&g) - &g * d(&f))
                .filter(|e| e.powers().iter().all(|(base, _)| base.poly().len() <= MAX_EXTACTIC_TERMS))
        };
        let mut sources: Vec<_> = varying.iter().map(|&v| functions.ring.variable(v).clone()).collect();
        sources.extend([n.clone(), minus_m.clone()]);
        let (xx, xy, yy) = (x.pow(2), &x * &y, y.pow(2));
        sources.extend(
            [(&x, &y), (&xx, &y), (&x, &yy), (&xx, &yy), (&x, &xy), (&y, &xy)].into_iter().filter_map(extactic),
        );
        let (mut logarithms, mut rates) = (Vec::new(), Vec::new());
        for source in sources.iter().map(Fraction::factored) {
            for (base, _) in source.powers().iter().filter(|(base, _)| varying.iter().any(|&v| base.has(v))) {
                let f = source.base(base);
                if !logarithms.contains(&f) && d(&f).factored().exponent_of(base) > 0 {
                    rates.push(d(&f) / &f);
                    logarithms.push(f);
                }
            }
        }
        let reciprocals = logarithms.iter().flat_map(|f| [f.recip(), &x / f, &y / f]);
        let exponents: Vec<_> = [x.clone(), y.clone(), xx, xy, yy].into_iter().chain(reciprocals).collect();
        rates.extend(exponents.iter().map(d));
        rates.push(functions.derivative(&n, 0) + functions.derivative(&minus_m, 1));
        let ring = &functions.ring;
        let parts = |weights: &[Fraction]| {
            let (powers, rest) = weights.split_at(logarithms.len());
            let powers: Vec<_> =
                logarithms.iter().zip(powers).map(|(f, power)| (ring.compact(f), ring.compact(power))).collect();
            (powers, ring.compact(&combination(rest, &exponents)))
        };
        functions.constant_relations(&rates).into_iter().find_map(|weights| {
            let (powers, exponent) = parts(&weights);
            if weights[rates.len() - 1].is_zero() {
                let integral = Expr::sum(powers.iter().map(|(f, power)| power * f.ln())) + exponent;
                return integral.has(self.variables().1).then_some(integral);
            }
            let factor = Expr::product(powers.iter().map(|(f, power)| f.pow(power))) * exponent.exp();
            Field { m: -ring.compact(&minus_m), n: ring.compact(&n), ..self.clone() }.potential(&factor)
        })
    }
}
