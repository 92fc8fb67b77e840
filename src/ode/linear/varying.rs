//! Monic linear equations whose coefficients vary.

use super::normal_form::{NormalForm, Shape, by_phase};
use super::operator::{Operator, roots_in};
use super::special::parameter;
use super::{General, Linear};
use crate::algebra::{Ring, tidy};
use crate::expr::{Domain, Expr};
use crate::ode::ansatz::{Functions, combination};
use crate::ode::derivatives;
use crate::ode::equation::free_of;
use crate::poly::{Dense, Fraction};

/// The highest degree of a polynomial that is tried where the coefficients are not rational.
const MAX_GUESSED_DEGREE: i64 = 4;

impl Linear {
    pub(super) fn with_varying_coefficients(&self) -> Option<General> {
        if self.coefficients[0].is_zero() {
            return self.reduced_by(&Expr::ONE);
        }
        let by_adjoint = || self.integrated_by(&self.adjoint().simple_solutions().into_iter().next()?);
        match &self.coefficients[..] {
            [q, p, _] => {
                let is_rational = self.operator().is_some();
                let by_phase = || by_phase(p, q, &self.axis).filter(|_| !is_rational);
                let guessed = || Some(self.guessed_solutions()).filter(|found| !is_rational && !found.is_empty());
                self.completed(by_phase().or_else(|| self.by_normal_form()).or_else(guessed).unwrap_or_default())
                    .or_else(|| (!is_rational).then(by_adjoint).flatten())
            }
            _ => (self.completed(self.simple_solutions()))
                .or_else(|| self.completed(self.as_symmetric_square()?))
                .or_else(|| self.completed(self.hypergeometric()?))
                .or_else(by_adjoint),
        }
    }

    /// The general solution, from some independent solutions of the homogeneous equation.
    fn completed(&self, known: Vec<Expr>) -> Option<General> {
        if known.len() == self.order() {
            return self.by_variation(known);
        }
        self.reduced_by(known.iter().min_by_key(|function| function.size())?)
    }

    fn operator(&self) -> Option<(Ring, Operator)> {
        let mut ring = Ring::new(&self.axis.x);
        let coefficients: Vec<_> = self.coefficients.iter().map(|c| ring.fraction(c)).collect();
        let is_rational = coefficients.iter().all(|c| ring.kernels(c).is_empty());
        Some((ring, is_rational.then(|| Operator::new(&coefficients))??))
    }

    fn simple_solutions(&self) -> Vec<Expr> {
        let Some((mut ring, operator)) = self.operator() else { return self.guessed_solutions() };
        let found = operator.exponential_solutions(Some(&mut ring));
        let is_real = !self.coefficients.iter().any(Expr::has_imaginary_unit);
        Shape::real_forms(&found, &ring, &self.axis, is_real).iter().map(|shape| shape.value(&self.axis)).collect()
    }

    /// The solutions that are polynomials, alone or times a function in the coefficients or its reciprocal.
    fn guessed_solutions(&self) -> Vec<Expr> {
        let x = &self.axis.x;
        let Some((functions, coefficients)) = Functions::new(&[x], &[&self.coefficients[..], &[x.exp()]].concat())
        else {
            return Vec::new();
        };
        let mut factors = vec![Fraction::one()];
        let mut others: Vec<_> =
            functions.depending_on(&[0]).into_iter().map(|v| functions.ring.variable(v).clone()).collect();
        for c in &coefficients {
            let divisors = c.powers().iter().filter(|(_, exponent)| *exponent < 0).map(|(base, _)| c.base(base));
            others.extend(divisors.filter(|divisor| !others.contains(divisor)).collect::<Vec<_>>());
        }
        factors.extend(others.into_iter().flat_map(|factor| [factor.recip(), factor]));
        let with_factor = |factor: Fraction| {
            let trials: Vec<_> = (0..=MAX_GUESSED_DEGREE).map(|k| Fraction::variable(0).pow(k) * &factor).collect();
            let image = |trial: &Fraction| {
                let jets = std::iter::successors(Some(trial.clone()), |jet| Some(functions.derivative(jet, 0)));
                combination(&coefficients, &jets.take(self.order() + 1).collect::<Vec<_>>())
            };
            let found = functions.constant_relations(&trials.iter().map(image).collect::<Vec<_>>());
            found.iter().map(|weights| functions.ring.compact(&combination(weights, &trials))).collect::<Vec<_>>()
        };
        factors.into_iter().map(with_factor).find(|found| !found.is_empty()).unwrap_or_default()
    }

    fn by_normal_form(&self) -> Option<Vec<Expr>> {
        let ([q, p, _], x) = (&self.coefficients[..], &self.axis.x) else { return None };
        let r = tidy(&(p.diff(x) / 2 + p.pow(2) / 4 - q));
        let r = if r.has_call() { r.simplified() } else { r };
        let bases = NormalForm { r, axis: self.axis.clone(), is_anchored: self.axis.start.is_some() }.solutions()?;
        let for_y = |shape: Shape| Shape { rate: tidy(&(shape.rate - p / 2)), ..shape };
        let bases = bases.into_iter().map(|basis| basis.into_iter().map(for_y).collect::<Vec<_>>());
        let length = |basis: &Vec<Shape>| {
            let total = basis.iter().map(|shape| shape.rate.size() + shape.function.size()).sum::<u32>();
            (!basis[0].rate.is_zero(), total)
        };
        Some(bases.min_by_key(length)?.iter().map(|shape| shape.value(&self.axis)).collect())
    }

    /// The products of the solutions of u'' = r·u solve z''' = 4r·z' + 2r'·z, and y = z·e^(-∫a₂/3) has no y''.
    fn as_symmetric_square(&self) -> Option<Vec<Expr>> {
        let ([a0, a1, a2, _], x) = (&self.coefficients[..], &self.axis.x) else { return None };
        let [w, w1, w2] = <[Expr; 3]>::try_from(derivatives(&(-a2 / 3), x, 3)).ok()?;
        let first = tidy(&(a1 + 3 * &w1 - 3 * w.pow(2)));
        free_of(&(a0 + a1 * &w + w2 - 2 * w.pow(3) - first.diff(x) / 2), x).filter(Expr::is_zero)?;
        let root = Linear {
            coefficients: vec![first / 4, Expr::ZERO, Expr::ONE],
            forcing: Expr::ZERO,
            axis: self.axis.clone(),
        };
        let [u, v] = <[Expr; 2]>::try_from(root.general_solution(None)?.basis).ok()?;
        let envelope = self.axis.integrating_factor(&w);
        Some([u.pow(2), &u * &v, v.pow(2)].map(|product| product * &envelope).to_vec())
    }

    /// With θ = x·D, the equation A(θ)·y + x^k·B(θ)·y = 0 has a hypergeometric series for each root of A.
    fn hypergeometric(&self) -> Option<Vec<Expr>> {
        let (x, n) = (&self.axis.x, self.order());
        let theta = self.axis.clone().fresh(Domain::Complex);
        let mut ring = Ring::new(&theta);
        let sum = (0..).zip(&self.coefficients).fold(Fraction::zero(), |sum, (k, c): (usize, _)| {
            sum + ring.fraction(&(c / x.pow(k as i64))) * Dense::falling(k).at(&Fraction::variable(0))
        });
        let mut parts: Vec<(Expr, Expr)> = Vec::new();
        for term in ring.poly_expr(&sum.expanded().0).terms() {
            let (coefficient, power) = term.split_constant_factor(x);
            let exponent = free_of(&(x * power.diff(x) / power), x)?.expanded();
            match parts.iter_mut().find(|(known, _)| *known == exponent) {
                Some((_, total)) => *total += coefficient,
                None => parts.push((exponent, coefficient)),
            }
        }
        let parts: Option<Vec<(Expr, Dense)>> =
            parts.into_iter().map(|(k, p)| Some((k, ring.polynomial(&p)?))).collect();
        let mut parts = <[_; 2]>::try_from(parts?).ok()?;
        parts.sort_by_key(|(k, p)| (p.degree() < n, k.as_rational().cloned()));
        let [(low, a), (high, b)] = parts;
        let k = tidy(&(high - low));
        let mut roots = |p: &Dense| {
            let roots = roots_in(Some(&mut ring), p);
            (roots.len() == p.degree()).then(|| roots.iter().map(|root| ring.compact(root)).collect::<Vec<_>>())
        };
        let (exponents, others) = (roots(&a)?, roots(&b)?);
        let z = -ring.compact(&(b.leading() / a.leading())) * k.pow(b.degree() as i64 - n as i64) * x.pow(&k);
        let series = |(j, rho): (usize, &Expr)| {
            let gap = |other: &Expr| parameter((rho - other) / &k);
            let rest = exponents.iter().enumerate().filter(|(i, _)| *i != j);
            let lower: Vec<_> = rest.map(|(_, other)| parameter(gap(other) + 1)).collect();
            let is_repeated = exponents[..j].contains(rho) || lower.iter().any(|b| b.is_integer() && !b.is_positive());
            (!is_repeated).then(|| x.pow(rho) * Expr::pfq(others.iter().map(gap), lower, z.clone()))
        };
        exponents.iter().enumerate().map(series).collect()
    }

    /// Σ (-D)^k·a_k, whose solutions are the integrating factors.
    fn adjoint(&self) -> Linear {
        let mut coefficients: Vec<Expr> = Vec::new();
        for a in self.coefficients.iter().rev() {
            coefficients.push(Expr::ZERO);
            for j in (0..coefficients.len()).rev() {
                let below = if j > 0 { -&coefficients[j - 1] } else { a.clone() };
                coefficients[j] = tidy(&(below - coefficients[j].diff(&self.axis.x)));
            }
        }
        Linear { coefficients, forcing: Expr::ZERO, axis: self.axis.clone() }
    }

    /// Times `factor`, the left side is the derivative of one of lower order.
    fn integrated_by(&self, factor: &Expr) -> Option<General> {
        let (x, axis) = (&self.axis.x, self.axis.clone());
        let mut coefficients = vec![factor.clone()];
        for a in self.coefficients[1..self.order()].iter().rev() {
            coefficients.insert(0, (factor * a - coefficients[0].diff(x)).simplified());
        }
        let forcing = axis.integral(&(factor * &self.forcing));
        let homogeneous = Linear { coefficients, forcing: Expr::ZERO, axis };
        let mut basis = homogeneous.general_solution(None)?.basis;
        let response = |forcing: Expr| Linear { forcing, ..homogeneous.clone() }.monic().by_variation(basis.clone());
        let (further, particular) = (response(Expr::ONE)?.particular, response(forcing)?.particular);
        basis.push(further);
        Some(General { basis, particular })
    }
}
