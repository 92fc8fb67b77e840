//! Balls of any precision and range. The elementary functions are built from `exp`, `ln` and `sqrt`.

use super::ball::{Ball, DoubleBall, of_reciprocal};
use super::complex::size;
use super::long_float::LongFloat;
use super::long_special::long_special;
use crate::expr::Function::{self, *};
use crate::number::Rational;

const EXACT: f64 = f64::NEG_INFINITY;
/// The largest binary exponent, which leaves room to add two.
const MAX_EXPONENT: f64 = 1e15;

#[derive(Clone, Debug)]
pub(super) struct LongBall {
    centre: LongFloat,
    /// Binary logarithms of the modulus of the centre, and of the radius.
    modulus: f64,
    radius: f64,
}

/// log₂(2^a + 2^b).
pub(super) fn log_sum(a: f64, b: f64) -> f64 {
    match (a - b).abs() {
        _ if a.is_nan() || b.is_nan() => f64::INFINITY,
        gap if gap < 12.0 => a.max(b) + (1.0 + (-gap).exp2()).log2(),
        _ => a.max(b),
    }
}

impl LongBall {
    fn new(centre: LongFloat, radius: f64) -> LongBall {
        LongBall { modulus: centre.log2(), centre, radius }
    }

    /// The rounded result of an operation whose operands spread it by `spread(modulus)`.
    fn rounded(&self, centre: Option<LongFloat>, spread: impl FnOnce(f64) -> f64) -> LongBall {
        let Some(centre) = centre else { return self.undefined() };
        let modulus = centre.log2();
        if !centre.is_zero() && modulus.abs() > MAX_EXPONENT {
            return self.undefined();
        }
        LongBall { radius: log_sum(spread(modulus), modulus + 3.0 - centre.bits() as f64), centre, modulus }
    }

    fn whole(&self, n: i64) -> LongBall {
        LongBall::new(LongFloat::whole(n, self.centre.bits()), EXACT)
    }

    fn undefined(&self) -> LongBall {
        self.whole(0).with_radius(f64::INFINITY)
    }

    fn is_zero(&self) -> bool {
        self.centre.is_zero() && self.radius == EXACT
    }

    fn excludes_zero(&self) -> bool {
        self.radius < self.modulus - 2.0
    }

    fn halved(&self) -> LongBall {
        LongBall { centre: self.centre.clone().scaled(-1), modulus: self.modulus - 1.0, radius: self.radius - 1.0 }
    }

    fn times_i(&self) -> LongBall {
        LongBall { centre: self.centre.times_i(), ..*self }
    }

    fn over_i(&self) -> LongBall {
        self.times_i().negated()
    }

    fn settled(&self) -> LongBall {
        if self.centre.is_real() {
            return self.clone();
        }
        let (re, im) = (self.centre.real_part(), self.centre.imaginary_part());
        let centre = match (re.log2() <= self.radius, im.log2() <= self.radius) {
            (_, true) => re,
            (true, _) => im.times_i(),
            _ => return self.clone(),
        };
        LongBall::new(
            centre,
            if self.radius < self.modulus - 24.0 { self.radius } else { self.modulus.max(self.radius) },
        )
    }

    fn ln(&self) -> LongBall {
        let z = self.settled();
        let spread = log_sum(z.radius - z.modulus, 3.0 - z.centre.bits() as f64);
        z.rounded(z.excludes_zero().then(|| z.centre.ln()).flatten(), |_| spread)
    }

    fn abs(&self) -> LongBall {
        let (re, im) = (self.centre.real_part(), self.centre.imaginary_part());
        self.rounded(re.times(&re).plus(&im.times(&im)).sqrt(), |_| self.radius)
    }

    fn sinh_and_cosh(&self) -> (LongBall, LongBall) {
        let rising = self.exp();
        let falling = rising.recip();
        (rising.minus(&falling).halved(), rising.plus(&falling).halved())
    }

    fn asinh(&self) -> LongBall {
        // The reflection avoids cancellation, and is exact on the cuts too.
        if self.settled().centre.to_complex().re < 0.0 {
            return self.negated().asinh().negated();
        }
        self.plus(&self.times(self).plus(&self.whole(1)).sqrt()).ln()
    }
}

impl Ball for LongBall {
    fn from_double(ball: DoubleBall, bits: usize) -> Self {
        match LongFloat::from_complex(ball.centre, bits) {
            Some(centre) if !ball.radius.is_nan() => LongBall::new(centre, ball.radius.log2()),
            _ => LongBall::new(LongFloat::whole(0, bits), f64::INFINITY),
        }
    }

    fn to_double(&self) -> DoubleBall {
        let centre = self.centre.to_complex();
        let is_exact = self.radius == EXACT
            && (centre.re.fract() == 0.0 && centre.im == 0.0 && self.modulus.abs() < 50.0 || self.is_zero());
        DoubleBall {
            centre,
            radius: if is_exact { 0.0 } else { self.radius.exp2() + 0.5 * f64::EPSILON * size(centre) },
        }
    }

    fn rational(value: &Rational, bits: usize) -> Self {
        let ball = LongBall::new(LongFloat::from_rational(value, bits), EXACT);
        if value.to_i64().is_some() { ball } else { ball.with_radius(ball.modulus + 2.0 - bits as f64) }
    }

    fn pi(bits: usize) -> Self {
        LongBall::from_double(DoubleBall::UNDEFINED, bits).rounded(LongFloat::pi(bits), |_| EXACT)
    }

    fn log2(&self) -> (f64, f64) {
        (self.modulus, self.radius)
    }

    fn with_radius(&self, radius: f64) -> Self {
        LongBall { radius, ..self.clone() }
    }

    fn plus(&self, other: &Self) -> Self {
        self.rounded(Some(self.centre.plus(&other.centre)), |_| log_sum(self.radius, other.radius))
    }

    fn times(&self, other: &Self) -> Self {
        let spread = log_sum(self.modulus + other.radius, log_sum(other.modulus, other.radius) + self.radius);
        self.rounded(Some(self.centre.times(&other.centre)), |_| spread)
    }

    fn negated(&self) -> Self {
        LongBall { centre: self.centre.negated(), ..*self }
    }

    fn recip(&self) -> Self {
        self.rounded(self.centre.recip().filter(|_| self.excludes_zero()), |modulus| self.radius + 2.0 * modulus)
    }

    fn sqrt(&self) -> Self {
        let z = self.settled();
        z.rounded(z.centre.sqrt(), |modulus| if z.excludes_zero() { z.radius - modulus } else { z.radius / 2.0 + 2.0 })
    }

    fn exp(&self) -> Self {
        if self.excludes_zero() && self.centre.is_real() && self.centre.to_complex().re < -1e12 {
            return self.whole(0).with_radius(-1e12);
        }
        self.rounded(self.centre.exp().filter(|_| self.radius < -2.0), |modulus| modulus + self.radius)
    }

    fn pow(&self, exponent: &Self) -> Self {
        let order = exponent.to_double();
        if !self.excludes_zero() && order.centre.re > order.radius {
            return self.whole(0).with_radius((self.radius + 3.0) * order.centre.re);
        }
        self.ln().times(exponent).exp()
    }

    fn real_part(&self) -> Self {
        LongBall::new(self.centre.real_part(), self.radius)
    }

    fn special(function: Function, arguments: &[&Self], bits: usize) -> Option<Self> {
        long_special(function, arguments, bits).map(|value| value.settled())
    }

    fn elementary(&self, function: Function) -> Self {
        let one = self.whole(1);
        let value = match function {
            Abs => self.abs(),
            Sign | Sin | Tan | Sinh | Tanh | Asin | Atan | Asinh | Atanh if self.is_zero() => self.clone(),
            Sign => self.times(&self.abs().recip()),
            Floor => {
                let floor = LongBall::new(self.centre.floor(), EXACT);
                let above = self.minus(&floor);
                let is_clear = self.radius == EXACT || above.excludes_zero() && one.minus(&above).excludes_zero();
                if is_clear && self.settled().centre.is_real() { floor } else { self.undefined() }
            }
            Sin => self.times_i().sinh_and_cosh().0.over_i(),
            Cos => self.times_i().sinh_and_cosh().1,
            Tan => self.times_i().elementary(Tanh).over_i(),
            Sinh => self.sinh_and_cosh().0,
            Cosh => self.sinh_and_cosh().1,
            Tanh => {
                let square = self.plus(self).exp();
                square.minus(&one).times(&square.plus(&one).recip())
            }
            Asin => self.times_i().asinh().over_i(),
            Acos => LongBall::pi(self.centre.bits()).halved().minus(&self.elementary(Asin)),
            Atan => self.times_i().elementary(Atanh).over_i(),
            Asinh => self.asinh(),
            Acosh => self.plus(&self.plus(&one).sqrt().times(&self.minus(&one).sqrt())).ln(),
            Atanh => one.plus(self).ln().minus(&one.minus(self).ln()).halved(),
            Ln => self.ln(),
            Acot if self.is_zero() => self.elementary(Acos),
            Acoth if self.is_zero() => self.elementary(Acosh),
            _ => of_reciprocal(function).map_or_else(|| self.undefined(), |direct| self.recip().elementary(direct)),
        };
        value.settled()
    }
}
