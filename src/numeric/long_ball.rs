//! Balls of any precision and range. The elementary functions are built from `exp`, `ln` and `sqrt`.

use std::f64::consts::LOG2_E;

use dashu_int::IBig;

use super::axis::Axis;
use super::ball::{Ball, DoubleBall, is_its_decimal, of_reciprocal};
use super::complex::{real, size, whole};
use super::functions::special_ball;
use super::long_float::LongFloat;
use super::long_special::long_special;
use super::machine::whole_power;
use crate::expr::Function::{self, *};
use crate::number::Rational;

/// The logarithm of the radius of an exact number.
pub(super) const EXACT: f64 = f64::NEG_INFINITY;
/// The largest binary exponent, which leaves room to add two.
const MAX_EXPONENT: f64 = 1e15;
/// The binary length of an angle from which taking out whole turns is faster than halving it.
const MAX_ANGLE_BITS: f64 = 60.0;

#[derive(Clone, Debug)]
pub(super) struct LongBall {
    centre: LongFloat,
    /// Binary logarithms of the modulus of the centre, and of the radius.
    modulus: f64,
    radius: f64,
    axis: Axis,
    doubts: Doubts,
}

/// Why a ball may fail to hold its value.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Doubts {
    /// A part was computed in doubles, with an estimate for its error.
    pub is_rough: bool,
    /// An argument that met a cut was taken to lie on it.
    pub has_guessed_side: bool,
}

impl Doubts {
    fn and(self, other: Doubts) -> Doubts {
        Doubts {
            is_rough: self.is_rough || other.is_rough,
            has_guessed_side: self.has_guessed_side || other.has_guessed_side,
        }
    }
}

/// An upper bound on log₂(2^a + 2^b).
pub(super) fn log_sum(a: f64, b: f64) -> f64 {
    match (a - b).abs() {
        _ if a.is_nan() || b.is_nan() => f64::INFINITY,
        gap if gap < 6.0 => a.max(b) + (1.0 + (-gap).exp2()).log2(),
        gap if gap < 30.0 => a.max(b) + LOG2_E * (-gap).exp2(),
        _ => a.max(b),
    }
}

impl LongBall {
    fn new(centre: LongFloat, radius: f64, axis: Axis) -> LongBall {
        let axis = if centre.is_zero() && radius == EXACT { Axis::ORIGIN } else { axis };
        LongBall { modulus: centre.log2(), centre, radius, axis, doubts: Doubts::default() }
    }

    /// The rounded result of an operation whose operands spread it by `spread(modulus)`.
    fn rounded(&self, centre: Option<LongFloat>, axis: Axis, spread: impl FnOnce(f64) -> f64) -> LongBall {
        let Some(centre) = centre else { return self.undefined() };
        let modulus = centre.log2();
        if !centre.is_zero() && modulus.abs() > MAX_EXPONENT {
            return self.undefined();
        }
        let radius = log_sum(spread(modulus), modulus + 3.0 - centre.bits() as f64);
        let axis = if radius == f64::INFINITY { Axis::UNKNOWN } else { axis };
        LongBall { radius, centre, modulus, axis, doubts: self.doubts }
    }

    /// A sum or product with `other`, which is exact if both are short.
    fn combined(&self, other: &LongBall, centre: LongFloat, axis: Axis, spread: f64) -> LongBall {
        let is_exact = [self, other].iter().all(|ball| ball.radius == EXACT && ball.centre.is_short(centre.bits()));
        let ball =
            if is_exact { LongBall::new(centre, EXACT, axis) } else { self.rounded(Some(centre), axis, |_| spread) };
        LongBall { doubts: self.doubts.and(other.doubts), ..ball }
    }

    pub fn integer(n: IBig, bits: usize) -> LongBall {
        let ball = LongBall::new(LongFloat::from_integer(n, bits), EXACT, Axis::REAL);
        if ball.modulus < bits as f64 - 1.0 { ball } else { ball.with_radius(ball.modulus + 2.0 - bits as f64) }
    }

    /// A number at the precision of this ball.
    pub fn whole(&self, n: i64) -> LongBall {
        LongBall::new(LongFloat::whole(n, self.bits()), EXACT, Axis::REAL)
    }

    pub fn undefined(&self) -> LongBall {
        LongBall { axis: Axis::UNKNOWN, doubts: self.doubts, ..self.whole(0).with_radius(f64::INFINITY) }
    }

    pub fn bits(&self) -> usize {
        self.centre.bits()
    }

    pub fn axis(&self) -> Axis {
        self.axis
    }

    pub fn doubts(&self) -> Doubts {
        self.doubts
    }

    /// The same ball with the doubts of `other` too.
    pub fn doubting(self, other: &LongBall) -> LongBall {
        LongBall { doubts: self.doubts.and(other.doubts), ..self }
    }

    pub fn is_zero(&self) -> bool {
        self.centre.is_zero() && self.radius == EXACT
    }

    pub fn is_finite(&self) -> bool {
        self.radius < f64::INFINITY
    }

    pub fn excludes_zero(&self) -> bool {
        self.radius < self.modulus - 2.0
    }

    /// The binary logarithm of the largest modulus in the ball.
    pub fn bound(&self) -> f64 {
        log_sum(self.modulus, self.radius)
    }

    /// The number of right bits.
    pub fn accuracy(&self) -> f64 {
        if self.radius == EXACT { f64::INFINITY } else { self.modulus - self.radius }
    }

    /// The value, if it is exactly a whole number of moderate size.
    pub fn as_whole(&self) -> Option<i64> {
        let n = i64::from((self.radius == EXACT).then(|| whole(self.centre.to_complex()))??);
        self.centre.plus(&LongFloat::whole(-n, self.bits())).is_zero().then_some(n)
    }

    /// The centre alone, at the precision `bits`.
    pub fn centre_at(&self, bits: usize) -> LongBall {
        LongBall::new(self.centre.with_bits(bits), EXACT, Axis::real_if(self.centre.is_real()))
    }

    /// The ball grown by 2^`error`. It stays on its axis only if `error_axis` is that axis too.
    pub fn widened(&self, error: f64, error_axis: Axis) -> LongBall {
        LongBall { axis: self.axis.plus(error_axis), ..self.with_radius(log_sum(self.radius, error)) }
    }

    /// self·2^places.
    pub fn scaled(&self, places: i64) -> LongBall {
        let shift = places as f64;
        LongBall {
            centre: self.centre.clone().scaled(places),
            modulus: self.modulus + shift,
            radius: self.radius + shift,
            ..*self
        }
    }

    pub fn times_i(&self) -> LongBall {
        LongBall { centre: self.centre.times_i(), axis: self.axis.times(Axis::IMAGINARY), ..*self }
    }

    pub fn over_i(&self) -> LongBall {
        self.times_i().negated()
    }

    pub fn conjugate(&self) -> LongBall {
        LongBall { centre: self.centre.conjugate(), ..*self }
    }

    pub fn imaginary_part(&self) -> LongBall {
        self.over_i().real_part()
    }

    /// The ball of a value that is known to lie on `axis`.
    pub fn on_axis(self, axis: Axis) -> LongBall {
        match axis {
            _ if !self.is_finite() || self.axis.plus(axis) == axis => self,
            Axis::REAL => self.real_part(),
            Axis::IMAGINARY => self.imaginary_part().times_i(),
            _ => self.whole(0).doubting(&self),
        }
    }

    /// The ball as the argument of a function with a cut on the real axis: if it meets the axis, it is taken to be real.
    pub fn settled(&self) -> LongBall {
        if self.axis.is_real || self.centre.imaginary_part().log2() > self.radius {
            return self.clone();
        }
        let mut ball = self.real_part();
        ball.doubts.has_guessed_side = true;
        // A wide ball is no evidence of a real value.
        if self.accuracy() > 24.0 { ball } else { ball.with_radius(self.bound()) }
    }

    /// Likewise for a cut from 0 to -∞.
    pub fn settled_on_the_left(&self) -> LongBall {
        if self.axis.is_real || self.is_right_of_zero() || !self.excludes_zero() {
            self.clone()
        } else {
            self.settled()
        }
    }

    /// The logarithm of r/(|z| - r), which bounds the change of ln z.
    fn relative_spread(&self) -> f64 {
        let ratio = self.radius - self.modulus;
        if ratio < -30.0 { ratio } else { ratio - (1.0 - ratio.exp2()).log2() }
    }

    fn divided(&self, divisor: &LongBall) -> LongBall {
        if divisor.radius == EXACT && divisor.centre.is_power_of_two() {
            return self.scaled(-divisor.modulus.round() as i64).doubting(divisor);
        }
        let centre = divisor.excludes_zero().then(|| self.centre.divided(&divisor.centre)).flatten();
        let spread = log_sum(self.radius, self.bound() + divisor.relative_spread()) - divisor.modulus;
        self.rounded(centre, self.axis.times(divisor.axis), |_| spread).doubting(divisor)
    }

    pub fn ln(&self) -> LongBall {
        if self.as_whole() == Some(1) {
            return self.whole(0).doubting(self);
        }
        let z = self.settled_on_the_left();
        let spread = log_sum(z.relative_spread(), 3.0 - z.bits() as f64);
        let axis = Axis::real_if(z.axis.is_real && z.is_right_of_zero());
        z.rounded(z.excludes_zero().then(|| z.centre.ln()).flatten(), axis, |_| spread)
    }

    fn sinh_and_cosh(&self) -> (LongBall, LongBall) {
        let rising = self.exp();
        let falling = rising.recip();
        ((&rising - &falling) / 2, (rising + falling) / 2)
    }

    fn tanh(&self) -> LongBall {
        if self.negated().is_right_of_zero() {
            return -(-self).tanh();
        }
        let fading = (self * -2).exp();
        (1 - &fading) / (1 + fading)
    }

    fn asinh(&self) -> LongBall {
        let z = if self.bound() < 0.0 { self.clone() } else { self.times_i().settled().over_i() };
        let direct = |z: &LongBall| (z + (z * z + 1).sqrt()).ln();
        // The reflection avoids cancellation, and is exact on the cuts too.
        if z.negated().is_right_of_zero() { -direct(&-z) } else { direct(&z) }
    }

    fn floor(&self) -> LongBall {
        let z = self.settled();
        let floor = LongBall::new(z.centre.floor(), EXACT, Axis::REAL).doubting(&z);
        let above = &z - &floor;
        let is_clear = z.radius == EXACT || above.excludes_zero() && (1 - above).excludes_zero();
        if is_clear && z.axis.is_real { floor } else { z.undefined() }
    }
}

/// A special function in doubles, on the sides of the real axis that the long arguments are on.
fn in_doubles(function: Function, arguments: &[&LongBall], bits: usize) -> LongBall {
    /// An imaginary part that is lost in any rounding, and far from underflow.
    const HAIR: f64 = 1e-100;
    let arguments: Vec<_> = arguments.iter().map(|z| z.settled()).collect();
    let double = |z: &LongBall| {
        let mut ball = z.to_double();
        if !z.axis.is_real && ball.centre.im.abs() < HAIR * ball.centre.re.abs() {
            ball.centre.im =
                HAIR * ball.centre.re.abs() * if z.imaginary_part().is_right_of_zero() { 1.0 } else { -1.0 };
        }
        ball
    };
    let value =
        LongBall::from_double(special_ball(function, &arguments.iter().map(double).collect::<Vec<_>>(), false), bits);
    arguments.iter().fold(LongBall { axis: Axis::UNKNOWN, ..value }, LongBall::doubting)
}

/// An operand that takes the precision of the other.
impl From<i64> for LongBall {
    fn from(n: i64) -> LongBall {
        LongBall::new(LongFloat::whole(n, 64), EXACT, Axis::REAL)
    }
}

binary_operator!(LongBall, Add add, AddAssign add_assign, |a, b| a.plus(b));
binary_operator!(LongBall, Sub sub, SubAssign sub_assign, |a, b| a.minus(b));
binary_operator!(LongBall, Mul mul, MulAssign mul_assign, |a, b| a.times(b));
binary_operator!(LongBall, Div div, DivAssign div_assign, |a, b| a.divided(b));
negation_operator!(LongBall, |a| a.negated());
integer_operands!(LongBall: Add add, Sub sub, Mul mul, Div div);

impl Ball for LongBall {
    fn from_double(ball: DoubleBall, bits: usize) -> Self {
        let doubts = Doubts { is_rough: ball.radius != 0.0, has_guessed_side: false };
        let axis = Axis { is_real: ball.centre.im == 0.0, is_imaginary: ball.centre.re == 0.0 && !doubts.is_rough };
        let (centre, radius, axis) = match LongFloat::from_complex(ball.centre, bits) {
            Some(centre) if ball.radius < f64::INFINITY => (centre, ball.radius.log2(), axis),
            _ => (LongFloat::whole(0, bits), f64::INFINITY, Axis::UNKNOWN),
        };
        LongBall { doubts, ..LongBall::new(centre, radius, axis) }
    }

    fn to_double(&self) -> DoubleBall {
        let centre = self.centre.to_complex();
        let is_exact = self.as_whole().is_some();
        let rounding = 0.5 * f64::EPSILON * size(centre) + f64::from_bits(1);
        DoubleBall { centre, radius: if is_exact { 0.0 } else { self.radius.exp2() + rounding } }
    }

    fn rational(value: &Rational, bits: usize) -> Self {
        let ball = LongBall::new(LongFloat::from_rational(value, bits), EXACT, Axis::REAL);
        let is_exact = value.words().is_some_and(|(_, q)| q.count_ones() == 1);
        if is_exact { ball } else { ball.with_radius(ball.modulus + 3.0 - bits as f64) }
    }

    fn decimal(value: f64, bits: usize) -> Self {
        match (!is_its_decimal(value)).then(|| Rational::from_decimal(value)).flatten() {
            Some(decimal) => LongBall::rational(&decimal, bits),
            None => LongBall::from_double(DoubleBall::exact(real(value)), bits),
        }
    }

    fn pi(bits: usize) -> Self {
        LongBall::integer(IBig::ZERO, bits).rounded(LongFloat::pi(bits), Axis::REAL, |_| EXACT)
    }

    fn log2(&self) -> (f64, f64) {
        (self.modulus, self.radius)
    }

    fn is_right_of_zero(&self) -> bool {
        self.centre.is_right()
            && self.radius < if self.centre.is_real() { self.modulus } else { self.centre.real_part().log2() }
    }

    fn with_radius(&self, radius: f64) -> Self {
        let axis = if self.axis == Axis::ORIGIN && radius != EXACT { Axis::UNKNOWN } else { self.axis };
        LongBall { radius, axis, ..self.clone() }
    }

    fn plus(&self, other: &Self) -> Self {
        self.combined(
            other,
            self.centre.plus(&other.centre),
            self.axis.plus(other.axis),
            log_sum(self.radius, other.radius),
        )
    }

    fn times(&self, other: &Self) -> Self {
        let spread = log_sum(self.modulus + other.radius, other.bound() + self.radius);
        self.combined(other, self.centre.times(&other.centre), self.axis.times(other.axis), spread)
    }

    fn negated(&self) -> Self {
        LongBall { centre: self.centre.negated(), ..*self }
    }

    fn recip(&self) -> Self {
        self.whole(1).divided(self)
    }

    fn sqrt(&self) -> Self {
        let z = self.settled_on_the_left();
        let spread =
            |modulus| if z.excludes_zero() { modulus + z.relative_spread() - 1.0 } else { z.radius / 2.0 + 3.0 };
        // Round zero, a real centre does not make the root real.
        z.rounded(z.centre.sqrt(), z.axis.of_root(&z), spread)
    }

    fn exp(&self) -> Self {
        let axis = Axis::real_if(self.axis.is_real);
        if self.is_zero() {
            return self.whole(1).doubting(self);
        }
        if (-(self + 1_000_000_000_000)).is_right_of_zero() {
            return LongBall { axis, doubts: self.doubts, ..self.whole(0).with_radius(-1e12) };
        }
        if self.radius < -2.0 && (MAX_ANGLE_BITS..self.bits() as f64).contains(&self.centre.imaginary_part().log2()) {
            let turn = 2 * LongBall::pi(self.bits());
            let turns = LongBall::new((self.imaginary_part() / &turn).centre.floor(), EXACT, Axis::REAL);
            return (self - (turns * turn).times_i()).exp();
        }
        let centre = (self.radius < -2.0).then(|| self.centre.exp()).flatten();
        self.rounded(centre, axis, |modulus| modulus + self.radius + self.radius.exp2())
    }

    fn pow(&self, exponent: &Self) -> Self {
        match (exponent * 2).as_whole() {
            Some(0) => self.whole(1).doubting(exponent),
            Some(twice) => {
                let (base, n) = if twice % 2 == 0 { (self.clone(), twice / 2) } else { (self.sqrt(), twice) };
                let power = whole_power(&base, n.unsigned_abs(), LongBall::times).doubting(exponent);
                if n < 0 { power.recip() } else { power }
            }
            None if !self.excludes_zero() && exponent.is_right_of_zero() && self.bound() < 0.0 => {
                let DoubleBall { centre, radius } = exponent.to_double();
                let bound = self.bound() * (centre.re - radius) + 5.0 * (centre.im.abs() + radius);
                self.whole(0).with_radius(bound).doubting(self).doubting(exponent)
            }
            None => (self.ln() * exponent).exp(),
        }
    }

    fn real_part(&self) -> Self {
        let radius = if self.axis.is_imaginary { EXACT } else { self.radius };
        LongBall::new(self.centre.real_part(), radius, Axis::REAL).doubting(self)
    }

    fn special(function: Function, arguments: &[&Self], bits: usize) -> Option<Self> {
        let common = arguments.iter().fold(Axis::ORIGIN, |axis, z| axis.plus(z.axis));
        let value = match long_special(function, arguments, bits) {
            Some(fine) if fine.accuracy() > f64::from(f64::MANTISSA_DIGITS) || !fine.is_finite() => fine,
            fine => fine
                .into_iter()
                .chain([in_doubles(function, arguments, bits)])
                .min_by(|a, b| a.radius.total_cmp(&b.radius))?,
        };
        let value = value.on_axis(common.of_call(function, arguments, bits));
        Some(arguments.iter().fold(value, |value, z| value.doubting(z)))
    }

    fn elementary(&self, function: Function) -> Self {
        let is_tiny = 2.0 * self.bound() < -(self.bits() as f64);
        let value = match function {
            Abs => return self.rounded(Some(self.centre.abs()), Axis::REAL, |_| self.radius),
            Sign if self.is_zero() => self.clone(),
            Sign if self.axis.is_real && self.excludes_zero() => {
                self.whole(if self.centre.is_right() { 1 } else { -1 })
            }
            Sign => self / self.elementary(Abs),
            Floor => self.floor(),
            // Each is z + O(z³).
            Sin | Tan | Sinh | Tanh | Asin | Atan | Asinh | Atanh if is_tiny => {
                self.widened(3.0 * self.bound(), self.axis)
            }
            Sin => self.times_i().sinh_and_cosh().0.over_i(),
            Cos => self.times_i().sinh_and_cosh().1,
            Tan => self.times_i().tanh().over_i(),
            Sinh => self.sinh_and_cosh().0,
            Cosh => self.sinh_and_cosh().1,
            Tanh => self.tanh(),
            Asin => self.times_i().asinh().over_i(),
            Acos => LongBall::pi(self.bits()) / 2 - self.elementary(Asin),
            Atan => self.times_i().elementary(Atanh).over_i(),
            Asinh => self.asinh(),
            Acosh => (self + (self + 1).sqrt() * (self - 1).sqrt()).ln(),
            Atanh => ((1 + self).ln() - (1 - self).ln()) / 2,
            Ln => return self.ln(),
            Acot if self.is_zero() => return self.elementary(Acos),
            Acoth if self.is_zero() => return self.elementary(Acosh),
            _ => {
                return of_reciprocal(function)
                    .map_or_else(|| self.undefined(), |direct| self.recip().elementary(direct));
            }
        };
        value.on_axis(self.axis.of_call(function, &[self], self.bits())).doubting(self)
    }
}
