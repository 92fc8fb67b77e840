//! Linear equations of any order: Σ a_k(x)·y^(k) = g(x).

mod normal_form;
mod operator;
mod special;
mod varying;

use super::axis::{Axis, exponential};
use super::check::{cancel, is_nonzero};
use super::conditions::collected;
use super::equation::{Ode, free_of};
use super::{constant, derivatives, wronskian};
use crate::algebra::{Ring, distribute, shortest, tidy};
use crate::budget::{attempt, charge, remaining};
use crate::calculus::impulses::without_empty_impulses;
use crate::decide::Facts;
use crate::error::Error;
use crate::expr::{Domain, Expr};
use crate::numeric::Verdict;
use crate::poly::Dense;

/// particular + Σ C_k·basis[k].
#[derive(Clone)]
pub(super) struct General {
    pub basis: Vec<Expr>,
    pub particular: Expr,
}

impl General {
    pub fn combination(&self, constants: &[Expr]) -> Expr {
        Expr::sum(self.basis.iter().zip(constants).map(|(function, constant)| constant * function)) + &self.particular
    }

    fn map(&self, transform: impl Fn(&Expr) -> Expr) -> General {
        General { basis: self.basis.iter().map(&transform).collect(), particular: transform(&self.particular) }
    }
}

#[derive(Clone)]
pub(super) struct Linear {
    /// By ascending order; the last does not vanish.
    pub coefficients: Vec<Expr>,
    pub forcing: Expr,
    pub axis: Axis,
}

/// The coefficient of each of `symbols` in `residual`, and minus the rest, if it is linear in them.
pub(super) fn linear_parts(residual: &Expr, symbols: &[Expr]) -> Option<(Vec<Expr>, Expr)> {
    let coefficient =
        |symbol: &Expr| symbols.iter().try_fold(residual.diff(symbol), |value, other| free_of(&value, other));
    let coefficients = symbols.iter().map(coefficient).collect::<Option<Vec<_>>>()?;
    let zeros: Vec<_> = symbols.iter().map(|symbol| (symbol.clone(), Expr::ZERO)).collect();
    let rest = residual.replace_all(&zeros).checked().ok()?;
    // A step function of the unknown has the derivative 0 without being constant.
    let is_piecewise = symbols.iter().any(|symbol| residual.breaks_along(symbol));
    (!is_piecewise).then_some((coefficients, -rest))
}

impl Ode {
    pub fn linear(&self) -> Option<Linear> {
        let (coefficients, forcing) = linear_parts(&self.residual, &self.jets)?;
        is_nonzero(&coefficients[self.order()], &self.axis).then(|| Linear {
            coefficients,
            forcing,
            axis: self.axis.clone(),
        })
    }
}

impl Linear {
    pub fn order(&self) -> usize {
        self.coefficients.len() - 1
    }

    fn terms_at(&self, y: &Expr) -> Vec<Expr> {
        derivatives(y, &self.axis.x, self.coefficients.len())
            .iter()
            .zip(&self.coefficients)
            .map(|(jet, c)| jet * c)
            .collect()
    }

    fn is_homogeneous_solution(&self, y: &Expr) -> bool {
        is_nonzero(y, &self.axis) && cancel(&self.terms_at(y), &self.axis) == Verdict::Agrees
    }

    pub fn failure(&self, ode: &Ode, known: Option<&Expr>) -> Error {
        match known.filter(|known| !self.is_homogeneous_solution(known)) {
            Some(known) => Error::InvalidArgument(format!("{known} does not solve the homogeneous equation")),
            None => ode.unsolved(),
        }
    }

    /// The same equation with the leading coefficient 1.
    pub fn monic(&self) -> Linear {
        let divided = |value: &Expr| tidy(&(value / &self.coefficients[self.order()]));
        Linear {
            coefficients: self.coefficients.iter().map(divided).collect(),
            forcing: divided(&self.forcing),
            axis: self.axis.clone(),
        }
    }

    pub fn constant_coefficients(&self) -> Option<Vec<Expr>> {
        self.coefficients.iter().map(|c| free_of(c, &self.axis.x)).collect()
    }

    pub fn general_solution(&self, known: Option<&Expr>) -> Option<General> {
        charge(100);
        let monic = self.monic();
        let general = match (known, monic.constant_coefficients()) {
            (Some(known), _) => monic.reduced_by(Some(known).filter(|known| self.is_homogeneous_solution(known))?)?,
            (_, Some(coefficients)) => {
                let (response, rest) = constant::undetermined_coefficients(&coefficients, &monic.forcing, &self.axis);
                let general =
                    Linear { forcing: rest, ..monic }.by_variation(constant::basis(&coefficients, &self.axis)?)?;
                General { particular: general.particular + response, ..general }
            }
            _ if self.order() == 1 => {
                monic.by_variation(vec![self.axis.integrating_factor(&-&monic.coefficients[0])])?
            }
            _ => {
                monic.euler().or_else(|| attempt(remaining() / 4 * 3, || monic.with_varying_coefficients()).ok()?)?
            }
        };
        Some(self.cleaned(general))
    }

    /// Without constant factors in the basis, and without its multiples in the particular solution.
    fn cleaned(&self, general: General) -> General {
        let x = &self.axis.x;
        let basis: Vec<_> = general.basis.iter().map(|function| function.split_constant_factor(x).1).collect();
        let spread = distribute(&without_empty_impulses(&general.particular, x), x);
        let kept = spread.terms().iter().filter(|term| !basis.contains(&term.split_constant_factor(x).1));
        General { particular: collected(&Expr::sum(kept.cloned()), x), basis }
    }

    /// For the monic equation, the w_k with Σ w_k(s)·basis[k](x) the response to an impulse at s: Cramer's rule.
    pub fn impulse_weights(&self, basis: &[Expr]) -> Option<Vec<Expr>> {
        let (x, n) = (&self.axis.x, basis.len());
        // By Abel's formula the Wronskian is a multiple of a simple function.
        let (whole, shape) = (wronskian(basis, x).ok()?, self.axis.integrating_factor(&-&self.coefficients[n - 1]));
        let whole = free_of(&(&whole / &shape), x).map_or(whole, |scale| scale * shape);
        let weight = |k: usize| {
            let minor = if n == 1 { Expr::ONE } else { wronskian(&[&basis[..k], &basis[k + 1..]].concat(), x).ok()? };
            (Expr::integer(-1).pow((n - 1 - k) as i64) * minor / &whole).checked().ok()
        };
        (0..n).map(weight).collect()
    }

    /// The constant that solves the equation, if there is one.
    fn equilibrium(&self) -> Option<Expr> {
        if self.forcing.is_zero() {
            return Some(Expr::ZERO);
        }
        let level = tidy(&(&self.forcing / &self.coefficients[0]));
        (!level.has(&self.axis.x) && !level.is_undefined() && !level.has_infinity()).then_some(level)
    }

    /// Variation of parameters, for a monic equation. An equilibrium needs no integral.
    fn by_variation(&self, basis: Vec<Expr>) -> Option<General> {
        if let Some(particular) = self.equilibrium() {
            return Some(General { basis, particular });
        }
        let weights = self.impulse_weights(&basis)?;
        let terms = basis
            .iter()
            .zip(weights)
            .map(|(function, weight)| function * self.axis.integral(&(weight * &self.forcing).simplified()));
        let sum = Expr::sum(terms);
        let particular = shortest(distribute(&sum, &self.axis.x), sum.simplified());
        Some(General { basis, particular })
    }

    /// A monic Euler-Cauchy equation as one with constant coefficients in t, with x - centre = ±e^t. Also gives t(x).
    pub fn in_logarithm(&self) -> Option<(Linear, Expr)> {
        let (x, n) = (&self.axis.x, self.order() as i64);
        let (k, coefficient) = (0..n).zip(&self.coefficients).find(|(_, c)| !c.is_zero())?;
        let centre = free_of(&(x + (n - k) * coefficient / coefficient.diff(x)).checked().ok()?, x)?;
        let is_left = self.axis.start.as_ref().is_some_and(|start| Facts::default().shows_positive(&(&centre - start)));
        let (sign, mut axis) = (if is_left { -1 } else { 1 }, self.axis.clone());
        let (t, offset) = (axis.fresh(Domain::Real), x - &centre);
        // (x - centre)^k·D^k is θ(θ - 1)..(θ - k + 1), with θ = d/dt.
        let (mut ring, mut operator) = (Ring::new(&t), Dense::default());
        for (k, coefficient) in self.coefficients.iter().enumerate() {
            let scale = free_of(&(coefficient * offset.pow(n - k as i64)), x)?;
            operator += Dense::falling(k).scaled(&ring.fraction(&scale));
        }
        let coefficients = (0..=self.order()).map(|k| ring.compact(&operator.coefficient(k))).collect();
        let (forcing, logarithm) =
            (tidy(&(&self.forcing * offset.pow(n))).replace(x, &(centre + sign * t.exp())), (sign * offset).ln());
        let start = axis.start.as_ref().and_then(|start| logarithm.replace(x, start).checked().ok());
        Some((Linear { coefficients, forcing, axis: axis.along(&t, start) }, logarithm))
    }

    fn euler(&self) -> Option<General> {
        let (equation, logarithm) = self.in_logarithm()?;
        let t = &equation.axis.x;
        let back = |f: &Expr| {
            let in_x = |part: &Expr| {
                (*part.as_power().0 == Expr::E && part.has(t))
                    .then(|| exponential(&part.as_power().1.replace(t, &logarithm)))
            };
            f.rewrite_outermost(&mut |part| in_x(part)).replace(t, &logarithm)
        };
        let is_elementary =
            constant::undetermined_coefficients(&equation.coefficients, &equation.forcing, &equation.axis).1.is_zero();
        let general = if is_elementary { equation.clone() } else { Linear { forcing: Expr::ZERO, ..equation.clone() } }
            .general_solution(None)?
            .map(back);
        if is_elementary { Some(general) } else { self.by_variation(general.basis) }
    }

    /// With y = known·∫w, the equation for w has a lower order.
    fn reduced_by(&self, known: &Expr) -> Option<General> {
        if self.order() == 1 {
            return self.by_variation(vec![known.clone()]);
        }
        let jets = derivatives(known, &self.axis.x, self.coefficients.len());
        let coefficient = |j: usize| {
            let binomial =
                |k: usize| (0..j).fold(Expr::ONE, |product, i| product * Expr::ratio((k - i) as i64, i as i64 + 1));
            Expr::sum((j..=self.order()).map(|k| binomial(k) * &self.coefficients[k] * &jets[k - j])).simplified()
        };
        let lower = Linear { coefficients: (1..=self.order()).map(coefficient).collect(), ..self.clone() };
        let mut general = lower.general_solution(None)?.map(|w| (known * self.axis.integral(w)).simplified());
        general.basis.insert(0, known.clone());
        Some(general)
    }
}
