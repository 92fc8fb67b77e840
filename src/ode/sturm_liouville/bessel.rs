//! The modes of a problem with one singular end, such as the drum and the hanging chain.
//!
//! In the distance t from that end, t²y'' + (1 - 2α)·t·y' + (C + K·t^(2γ))·y = 0 has the principal solution
//! t^α·J_ν(μr), with r = (t/L)^γ. The condition at r = 1 is h·J_ν(μ) = b·μ·J_(ν+1)(μ). Beside its real roots that has
//! the root 0 if h = 0, and one imaginary pair if h/b < 0 (Watson, 15.25).

use super::singular::{SingularEnd, unknown_modes};
use super::{EigenProblem, Mode, Spectrum};
use crate::algebra::tidy;
use crate::decide::{tidy_value, vanishes};
use crate::error::Result;
use crate::expr::Function::{self, BesselI, BesselJ};
use crate::expr::{Domain, Expr};
use crate::numeric::evaluate_real;
use crate::ode::conditions::Conditions;
use crate::ode::equation::free_of;
use crate::solve::real_roots;

/// How many zeros one search is asked for. They are about π apart.
const ZEROS_AT_ONCE: usize = 16;

pub(super) struct BesselModes<'a> {
    problem: &'a EigenProblem,
    order: Expr,
    /// r and t^α in terms of x. The second is scaled so that |w|·dx times its square is r·dr.
    radius: Expr,
    envelope: Expr,
    /// μ² in terms of λ.
    square: Expr,
    h: Expr,
    b: Expr,
}

impl EigenProblem {
    pub(super) fn bessel_modes(&self, end: &SingularEnd) -> Result<BesselModes<'_>> {
        let (local, x, facts) = (self.local(end)?, self.x(), self.facts());
        let (t, length) = (&local.t, &self.interval.1 - &self.interval.0);
        let constant = |f: Expr| free_of(&f, t).ok_or_else(unknown_modes);
        let density = local.potential.diff(&self.lambda);
        let gamma = constant(t * density.diff(t) / (2 * density))?;
        let strength = constant(t * local.potential.diff(t) / (2 * &gamma * t.pow(2 * &gamma)))?;
        constant(local.damping.clone())?;
        if !facts.shows_positive(&gamma) {
            return Err(unknown_modes());
        }
        self.require_principal(end, &local, &(2 * &gamma))?;
        let [value, slope] = self.weights_at(if end.inwards > 0 { &self.interval.1 } else { &self.interval.0 })?;
        let slope = end.inwards * slope / &length;
        let share = tidy(&(end.inwards * (x - &end.point) / &length));
        let weight = self.orientation() * self.form.weight.replace(x, &(&end.point + end.inwards * &length));
        Ok(BesselModes {
            problem: self,
            order: tidy(&(&local.delta / &gamma)),
            radius: share.pow(&gamma),
            envelope: share.pow(&local.alpha) * tidy_value(&(&gamma / (weight * &length)).sqrt(), &facts),
            square: tidy(&(strength * length.pow(2 * &gamma) / gamma.pow(2))),
            h: tidy(&(value + &slope * (local.alpha + local.delta))),
            b: tidy(&(slope * gamma)),
        })
    }
}

impl BesselModes<'_> {
    /// The left side of the condition. With `BesselI` for the `kind`, the number is μ/i.
    fn condition(&self, kind: Function, number: &Expr) -> Expr {
        let [own, next] = [0, 1].map(|k| kind.of_order(&(&self.order + k), number));
        let next = if kind == BesselI { -next } else { next };
        if self.b.is_zero() { own } else { tidy(&(&self.h / &self.b)) * own - number * next }
    }

    /// The factor that normalises a shape, by Lommel's integral.
    fn amplitude(&self, kind: Function, number: &Expr) -> Expr {
        let [own, next] = [0, 1].map(|k| kind.of_order(&(&self.order + k), number));
        let norm = match if kind == BesselI { -1 } else { 1 } {
            _ if self.b.is_zero() => next,
            sign => (own.pow(2) + sign * next.pow(2) - 2 * &self.order * own * next / number).sqrt(),
        };
        Expr::integer(2).sqrt() / norm
    }

    fn shape(&self, kind: Function, number: &Expr) -> Expr {
        &self.envelope * kind.of_order(&self.order, &(number * &self.radius))
    }

    fn eigenvalue(&self, square: &Expr) -> Expr {
        let lambda = &self.problem.lambda;
        tidy(&((square - self.square.replace(lambda, &Expr::ZERO)) / self.square.diff(lambda)))
    }

    /// The mode with μ = 0, if there is one.
    fn flat_mode(&self) -> Result<Option<Mode>> {
        let eigenfunction = (2 * &self.order + 2).sqrt() * &self.envelope * self.radius.pow(&self.order);
        let mode = Mode { eigenvalue: self.eigenvalue(&Expr::ZERO), eigenfunction };
        vanishes(&self.h).known()?.then(|| self.problem.checked(mode, &Conditions::default())).transpose()
    }

    /// Puts the eigenfunction into the equation, for a positive symbol as μ.
    fn check(&self) -> Result<()> {
        let mu = self.problem.ode.axis.clone().fresh(Domain::Positive);
        let mode = Mode { eigenvalue: self.eigenvalue(&mu.pow(2)), eigenfunction: self.shape(BesselJ, &mu) };
        self.problem.checked(mode, &Conditions::default()).map(|_| ())
    }

    pub fn spectrum(&self) -> Result<Spectrum> {
        self.check()?;
        let mu = self.square.sqrt();
        let general = Mode {
            eigenvalue: self.problem.lambda.clone(),
            eigenfunction: self.amplitude(BesselJ, &mu) * self.shape(BesselJ, &mu),
        };
        let flat = self.flat_mode()?;
        // The flat mode is listed by itself, so μ = 0 is no zero.
        let characteristic = self.condition(BesselJ, &mu) / mu.pow(&self.order + 2 * i64::from(flat.is_some()));
        Ok(Spectrum { modes: flat.into_iter().chain([general]).collect(), characteristic })
    }

    /// The lowest modes, with μ as a double.
    pub fn first(&self, count: usize) -> Result<Vec<Mode>> {
        self.check()?;
        let (x, order) = (self.problem.x(), evaluate_real(&self.order)?);
        let mut modes: Vec<Mode> = self.flat_mode()?.into_iter().collect();
        let ratio = if self.b.is_zero() { f64::INFINITY } else { evaluate_real(&(&self.h / &self.b))? };
        let add = |modes: &mut Vec<Mode>, kind: Function, low: f64, high: f64| -> Result<()> {
            for root in real_roots(&self.condition(kind, x), x, &low.into(), &high.into())? {
                let (exact, sign) = (Expr::from(root).with_exact_numbers(), if kind == BesselI { -1 } else { 1 });
                let (scale, shape) = self.shape(kind, &root.into()).split_constant_factor(x);
                let eigenfunction = (scale * self.amplitude(kind, &exact)).in_doubles() * shape;
                modes.push(Mode { eigenvalue: self.eigenvalue(&(sign * exact.pow(2))).in_doubles(), eigenfunction });
            }
            Ok(())
        };
        // μ·J_(ν+1)/J_ν is below μ² up to μ = 1, and below ν up to ν. μ·I_(ν+1)/I_ν is between μ - ν - 1 and μ².
        let least = |ratio: f64| ratio.sqrt().min(1.0) / 2.0;
        if ratio < 0.0 {
            add(&mut modes, BesselI, least(-ratio), order + 2.0 - ratio)?;
        }
        let mut low = if ratio > 0.0 && ratio < order.max(1.0) { least(ratio) } else { order.max(0.5) };
        while modes.len() < count {
            let high = low + 1.0 + std::f64::consts::PI * (count - modes.len()).min(ZEROS_AT_ONCE) as f64;
            add(&mut modes, BesselJ, low, high)?;
            low = high;
        }
        modes.truncate(count);
        Ok(modes)
    }
}
