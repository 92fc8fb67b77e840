//! The modes of a problem with two singular ends, such as Legendre's.
//!
//! Let t go from 0 to 1 along the interval, in step with x or with its cosine. y = t^r·(1 - t)^s·u takes out the
//! principal exponents. If u obeys Gauss's equation, it is regular at both ends only as a Jacobi polynomial,
//! F(-k, k + α + β + 1; α + 1; 1 - t) (DLMF 18.5.7).

use super::singular::unknown_modes;
use super::{EigenProblem, Mode, Spectrum};
use crate::algebra::tidy;
use crate::budget::charge;
use crate::decide::tidy_value;
use crate::error::Result;
use crate::expr::Expr;
use crate::expr::Function::{Gamma, Hyp2F1};
use crate::ode::conditions::Conditions;

/// The modes that are put into the equation. Its coefficients are of degree two in the index.
const CHECKED_MODES: i64 = 3;

impl EigenProblem {
    pub(super) fn jacobi_modes(&self, n: &Expr) -> Result<Spectrum> {
        let (a, b) = &self.interval;
        let share = (self.x() - a) / (b - a);
        let (t, contact) =
            match self.linear.coefficients.iter().any(|c| c.any(&mut |part| part.has_wave() && part.has(self.x()))) {
                true => ((1 - (Expr::PI * share).distributed().cos()) / 2, 2),
                false => (share, 1),
            };
        self.modes_in_chart(&t, contact, n)
    }

    /// At each end, t moves as the power `contact` of the distance.
    fn modes_in_chart(&self, t: &Expr, contact: i64, n: &Expr) -> Result<Spectrum> {
        let (x, (a, b), facts) = (self.x(), &self.interval, self.counting(n));
        let mut ends = Vec::new();
        for end in self.singular_ends() {
            let local = self.local(&end)?;
            self.require_principal(&end, &local, &contact.into())?;
            ends.push((tidy(&((&local.alpha + &local.delta) / contact)), tidy(&(2 * local.delta / contact))));
        }
        let [(r, beta), (s, alpha)] = &ends[..] else { return Err(unknown_modes()) };
        let (rest, speed) = (tidy(&(1 - t)), t.diff(x));
        let (envelope, rate) = (t.pow(r) * rest.pow(s), &speed * (r / t - s / &rest));
        // The factor of u in t(1 - t)·u'' + (c - dt)·u' + K·u, which is k(k + α + β + 1) for the degree k.
        let [potential, damping] = [0, 1].map(|k| &self.linear.coefficients[k]);
        let strength = t * &rest / speed.pow(2) * (potential + damping * &rate + rate.diff(x) + rate.pow(2));
        let middle = |f: &Expr| tidy_value(&f.replace(x, &((a + b) / 2)), &facts);
        if !facts.vanishes(&(&strength - middle(&strength))).is_yes() {
            return Err(unknown_modes());
        }
        let strength = middle(&strength);
        let (k, sum) = (n - 1, alpha + beta + 1);
        let eigenvalue = (&k * (&k + &sum) - strength.replace(&self.lambda, &Expr::ZERO)) / strength.diff(&self.lambda);

        let gamma = |z: Expr| Gamma.of(&z.distributed());
        let integral = gamma(n.clone()) * gamma(alpha + 1).pow(2) * gamma(n + beta)
            / ((2 * &k + &sum).distributed() * gamma(&k + &sum) * gamma(n + alpha));
        let density = middle(&(&self.form.weight / speed)) * Expr::HALF.pow(2 * (r + s) - alpha - beta);
        let norm = tidy_value(&(self.orientation() * density * integral).recip(), &facts);
        let polynomial = Expr::call(Hyp2F1, [1 - n, (&k + &sum).distributed(), alpha + 1, rest]);
        let mode =
            Mode { eigenvalue: tidy(&eigenvalue.expanded()), eigenfunction: norm.sqrt() * envelope * polynomial };
        for index in 1..=CHECKED_MODES {
            let at = |f: &Expr| with_polynomials(&f.replace(n, &index.into()));
            let member = Mode { eigenvalue: at(&mode.eigenvalue), eigenfunction: at(&mode.eigenfunction) };
            self.checked(member, &Conditions::default())?;
        }
        // 1/Γ(-k) vanishes at the degrees. Of the two k with one K, the other belongs to no eigenvalue.
        let radius = (sum.pow(2) / 4 + strength).expanded().sqrt();
        let characteristic = (Gamma.of(&(&sum / 2 - &radius)) * Gamma.of(&(sum / 2 + radius))).recip();
        Ok(Spectrum { modes: vec![mode], characteristic })
    }
}

/// With each Gauss series that ends written out.
pub(super) fn with_polynomials(f: &Expr) -> Expr {
    f.rewrite(&mut |part| {
        let [a, b, c, z] = part.as_call(Hyp2F1)? else { return None };
        let horner = |inner: Expr, k: i64| {
            charge(10);
            1 + ((a + k) * (b + k) / ((c + k) * (k + 1)) * z).expanded().times_distributed(&inner)
        };
        Some((0..(-a).as_i64().filter(|degree| *degree > 0)?).rev().fold(Expr::ONE, horner))
    })
}
