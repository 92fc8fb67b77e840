//! Substitutions t = g(θ). What is not rational in t is written with one branch w of a square root.

use super::angle::{Angle, Ratio};
use crate::expr::{Expr, Function, Kind};
use crate::integrate::Integrator;
use crate::integrate::methods::features::{ALGEBRAIC, CIRCULAR, Features};
use crate::integrate::methods::substitution::Change;

/// An integrand in t, with the identities that shorten the way back.
pub(super) struct Chart {
    change: Change,
    pub integrand: Expr,
    /// Parts of an answer with their values. Angles and logarithms may differ from them by a choice of branch.
    identities: Vec<(Expr, Expr)>,
    /// For a tangent t of an angle φ: φ, ln(cos φ), and t² for the t at which the cosine has a pole.
    tangent: Option<(Expr, Expr, i64)>,
    /// A value that t takes.
    sample: Expr,
}

fn atan2(y: &Expr, x: &Expr) -> Expr {
    Expr::call(Function::Atan2, [y.clone(), x.clone()])
}

impl Chart {
    /// `slope` is dt/dθ.
    fn new(mut change: Change, f: &Expr, angle: &Angle, [s, c, slope]: [Expr; 3], sample: i64) -> Chart {
        let g = change.forward(f, &angle.x, &mut |part| angle.in_terms_of(part, &s, &c));
        Chart {
            integrand: g / (slope * &angle.slope),
            change,
            identities: Vec::new(),
            tangent: None,
            sample: sample.into(),
        }
    }

    pub(super) fn variable(&self) -> &Expr {
        &self.change.variable
    }

    /// t is one of the six functions.
    pub(super) fn of_ratio(it: &Integrator, f: &Expr, angle: &Angle, ratio: Ratio) -> Chart {
        let (epsilon, theta) = (angle.sign(), &angle.theta);
        let mut change = Change::to(&angle.value(ratio), f, &angle.x);
        let t = change.variable.clone();
        let (square, partner) = match ratio {
            Ratio::Sin => (1 - epsilon * t.pow(2), Ratio::Cos),
            Ratio::Cos => (epsilon - epsilon * t.pow(2), Ratio::Sin),
            Ratio::Tan => (1 + epsilon * t.pow(2), Ratio::Sec),
            Ratio::Cot => (t.pow(2) + epsilon, Ratio::Csc),
            Ratio::Sec => (epsilon * t.pow(2) - epsilon, Ratio::Tan),
            Ratio::Csc => (t.pow(2) - epsilon, Ratio::Cot),
        };
        let partner = angle.value(partner);
        let w = change.branch(it, &square, Expr::HALF, &partner, matches!(ratio, Ratio::Sin | Ratio::Cos));
        let (parts, sample) = match ratio {
            Ratio::Sin => ([t.clone(), w.clone(), w.clone()], 0),
            Ratio::Cos => ([w.clone(), t.clone(), -epsilon * &w], 1 - epsilon),
            Ratio::Tan => ([&t / &w, w.recip(), square.clone()], 0),
            Ratio::Cot => ([w.recip(), &t / &w, -1 * &square], 2),
            Ratio::Sec => ([&w / &t, t.recip(), epsilon * &t * &w], 1 + epsilon),
            Ratio::Csc => ([t.recip(), &w / &t, -&t * &w], 2),
        };
        let mut chart = Chart::new(change, f, angle, parts, sample);
        chart.identities = vec![(-&square, -partner.pow(2)), (square, partner.pow(2))];
        if !Features::of(f, &angle.x).within(CIRCULAR.or(ALGEBRAIC)) {
            return chart;
        }
        let complement = Expr::PI / 2 - theta;
        let inverse = |t: &Expr| if angle.hyperbolic { t.atanh() } else { t.atan() };
        let angles = match (ratio, angle.hyperbolic) {
            (Ratio::Sin | Ratio::Cos, true) => vec![((&t + &w).ln(), theta.clone())],
            (Ratio::Sin, false) => vec![(atan2(&w, &t), complement), (atan2(&t, &w), theta.clone())],
            (Ratio::Cos, false) => vec![(atan2(&w, &t), theta.clone()), (atan2(&t, &w), complement)],
            (Ratio::Tan, _) | (Ratio::Cot, true) => vec![(inverse(&t), theta.clone())],
            (Ratio::Cot, false) => vec![(t.atan(), complement)],
            (Ratio::Sec, _) | (Ratio::Csc, true) => vec![(inverse(&w), theta.clone())],
            (Ratio::Csc, false) => vec![(w.atan(), complement)],
        };
        chart.identities.extend(angles);
        chart.tangent = match ratio {
            Ratio::Tan => Some((theta.clone(), angle.value(Ratio::Cos).ln(), -epsilon)),
            Ratio::Cot => Some((-epsilon * theta, angle.value(Ratio::Sin).ln(), -epsilon)),
            _ => None,
        };
        chart
    }

    /// t = tan(θ/2), in which S and C are rational.
    pub(super) fn of_half_angle(f: &Expr, angle: &Angle) -> Chart {
        let (epsilon, half) = (angle.sign(), angle.theta.map_terms(|term| term / 2));
        let value = |ratio: Ratio| Expr::call(ratio.function(angle.hyperbolic), [half.clone()]);
        let change = Change::to(&value(Ratio::Tan), f, &angle.x);
        let t = change.variable.clone();
        let norm = 1 + epsilon * t.pow(2);
        let mut chart = Chart::new(change, f, angle, [2 * &t / &norm, (1 - epsilon * t.pow(2)) / &norm, &norm / 2], 0);
        chart.identities =
            vec![(norm, value(Ratio::Sec).pow(2)), (if angle.hyperbolic { t.atanh() } else { t.atan() }, half.clone())];
        chart.tangent = Some((half.clone(), value(Ratio::Cos).ln(), -epsilon));
        chart
    }

    /// t = b·C + c·S, if the dominant part is a + t.
    pub(super) fn of_linear_form(it: &Integrator, f: &Expr, angle: &Angle) -> Option<Chart> {
        let (sine, cosine, epsilon) = (angle.value(Ratio::Sin), angle.value(Ratio::Cos), angle.sign());
        let form = angle.dominant_part(f)?.split_constant_term(&angle.x).1;
        let weight = |side: &Expr| form.terms().iter().map(|term| term / side).find(|weight| !weight.has(&angle.x));
        let (b, c) = (weight(&cosine)?, weight(&sine).filter(|_| form.terms().len() == 2)?);
        let norm = Some(epsilon * b.pow(2) + c.pow(2)).filter(|norm| !norm.is_zero())?;
        let mut change = Change::to(&form, f, &angle.x);
        let t = change.variable.clone();
        let w =
            change.branch(it, &(&norm - epsilon * t.pow(2)), Expr::HALF, &(&c * cosine - epsilon * &b * sine), true);
        let (s, c_of_t) = ((&c * &t - &b * &w) / &norm, (epsilon * &b * &t + &c * &w) / &norm);
        let g = change.forward(f, &angle.x, &mut |part| match part.is_sum().then(|| part - &form) {
            Some(constant) if !constant.has(&angle.x) => Some(constant + &t),
            _ => angle.in_terms_of(part, &s, &c_of_t),
        });
        let turned = if angle.hyperbolic {
            ((&t + &w).ln(), &angle.theta + (b + c).ln())
        } else {
            (atan2(&w, &t), atan2(&c, &b) - &angle.theta)
        };
        Some(Chart {
            integrand: g / (w * &angle.slope),
            change,
            identities: vec![turned],
            tangent: None,
            sample: Expr::ZERO,
        })
    }

    pub(super) fn integrate(&self, it: &mut Integrator) -> Option<Expr> {
        let t = self.variable();
        let mut g = self.integrand.clone();
        if g.has_branch() {
            // Even powers of w cancel only over a common denominator.
            let mut ring = crate::algebra::Ring::new(t);
            let is_branch = |part: &Expr| part.has_branch();
            let value = ring.fraction(&g);
            if ring.kernels(&value).iter().all(|&v| !is_branch(ring.generator(v))) {
                g = ring.expr(&value);
            }
        }
        self.change.integrate_with(it, &g, &mut |part| self.shortcut(part))
    }

    fn shortcut(&self, part: &Expr) -> Option<Expr> {
        if let Some((_, value)) = self.identities.iter().find(|(known, _)| known == part) {
            return Some(value.clone());
        }
        let Kind::Call(Function::Ln, [u]) = part.kind() else { return None };
        let (t, (tangent, is_formal)) =
            (self.variable(), (&self.tangent, self.identities.len() > 2 || self.tangent.is_some()));
        if let Some((angle, log_cosine, pole)) = tangent {
            // ln(1 + k·t) = k·φ - ln(cos φ) where k² is the pole.
            let k = u.as_linear(t).filter(|(_, offset)| !offset.is_zero()).map(|(slope, offset)| slope / offset);
            if let Some(k) = k.filter(|k| k.pow(2).as_i64() == Some(*pole)) {
                return Some(k * angle - log_cosine);
            }
        }
        if let Some((_, square)) =
            self.identities.iter().take(2).find(|(known, _)| known == u && u.is_sum()).filter(|_| is_formal)
        {
            let side = square.split_coefficient().1[0].as_power().0;
            let (function, argument) = side.as_unary()?;
            let reciprocal =
                Ratio::of(function)?.reciprocal().map(|ratio| ratio.function(function.is_hyperbolic()).of(argument));
            return Some(reciprocal.map_or_else(|| 2 * side.ln(), |reciprocal| -2 * reciprocal.ln()));
        }
        let is_negative = is_formal && u.replace(t, &self.sample).approximate().is_some_and(|value| value < 0.0);
        is_negative.then(|| self.change.back(&-u, &mut |part| self.shortcut(part)).ln())
    }
}
