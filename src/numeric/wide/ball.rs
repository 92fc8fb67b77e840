//! Complex balls of wide numbers. The bound on the error is of first order.
//!
//! A part within the radius is taken for noise at a cut, and a ball round a jump is taken to lie on it. The latter
//! is a guess, which a ball remembers.

use std::f64::consts::LN_2;
use std::fmt::Write;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_complex::Complex64;

use super::float::{Precision, WideFloat};
use crate::expr::Expr;
use crate::numeric::analytic::Analytic;
use crate::numeric::ball::Ball;
use crate::numeric::complex;
use crate::numeric::long_ball::{EXACT, LongBall, log_sum};
use crate::numeric::machine::Machine;
use crate::numeric::tape::Tape;

/// The bits that a root, an exponential or a logarithm may lose.
const LOST_BITS: f64 = 16.0;
/// The largest binary logarithm of a modulus, which keeps exponents far from overflow.
const MAX_SIZE: f64 = 1e12;

#[derive(Clone, Copy)]
struct Centre {
    re: WideFloat,
    im: WideFloat,
}

impl Centre {
    fn real(re: WideFloat) -> Centre {
        Centre { re, im: WideFloat::zero(re.precision) }
    }

    fn map(self, image: impl Fn(WideFloat) -> WideFloat) -> Centre {
        Centre { re: image(self.re), im: if self.im.is_zero() { self.im } else { image(self.im) } }
    }

    fn log2(&self) -> f64 {
        if self.im.is_zero() { self.re.log2() } else { log_sum(2.0 * self.re.log2(), 2.0 * self.im.log2()) / 2.0 }
    }

    fn plus(self, other: Centre) -> Centre {
        Centre { re: self.re + other.re, im: self.im + other.im }
    }

    fn plus_whole(self, n: i64) -> Centre {
        Centre { re: self.re + WideFloat::dyadic(n, 0, self.re.precision), ..self }
    }

    #[inline(never)]
    fn times(self, other: Centre) -> Centre {
        if other.im.is_zero() {
            return self.map(|part| part * other.re);
        }
        Centre { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }

    fn modulus(self) -> WideFloat {
        (self.re * self.re + self.im * self.im).sqrt()
    }

    /// e^z - 1 for |z| ≤ 1: the series at a halved argument, and E(2z) = E(z)·(E(z) + 2).
    #[inline(never)]
    fn small_expm1(self) -> Centre {
        let bits = self.re.precision.bits();
        let halvings = (self.log2() + bits.sqrt()).max(0.0) as i64;
        let small = self.map(|part| part.scaled(-halvings));
        let count = (bits / -small.log2()) as u64 + 1;
        let sum = (2..=count).rev().fold(small, |sum, k| small.times(sum.map(|part| part.over(k)).plus_whole(1)));
        (0..halvings).fold(sum, |power, _| power.times(power.plus_whole(2)))
    }

    /// ln(1 + z) by its series, for a z that is far smaller than 1.
    #[inline(never)]
    fn small_ln1p(self) -> Centre {
        let count = (self.re.precision.bits() / (-self.log2()).max(1.0)) as u64 + 1;
        let (ratio, mut power, mut sum) = (self.map(Neg::neg), self, self);
        for k in 2..=count {
            power = power.times(ratio);
            sum = sum.plus(power.map(|part| part.over(k)));
        }
        sum
    }

    #[inline(never)]
    fn exp(self) -> Centre {
        let halvings = self.log2().ceil().max(0.0) as i64;
        let root = self.map(|part| part.scaled(-halvings)).small_expm1().plus_whole(1);
        (0..halvings).fold(root, |power, _| power.times(power))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct WideBall {
    centre: Centre,
    /// Binary logarithms of the modulus of the centre, and of the radius. The latter is infinite for no value.
    size: f64,
    radius: f64,
    /// Whether a value that could not be told from a jump was taken to lie on it.
    pub has_guessed: bool,
}

/// Room for a double in scientific notation.
struct Digits([u8; 32], usize);

impl Write for Digits {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.0.get_mut(self.1..self.1 + text.len()).ok_or(std::fmt::Error)?.copy_from_slice(text.as_bytes());
        self.1 += text.len();
        Ok(())
    }
}

impl WideBall {
    fn new(centre: Centre, radius: f64) -> WideBall {
        let size = centre.log2();
        if radius.is_nan() || radius == f64::INFINITY || size > MAX_SIZE {
            return WideBall::undefined(centre.re.precision);
        }
        if size < -MAX_SIZE && size != EXACT {
            return WideBall::new(Centre::real(WideFloat::zero(centre.re.precision)), radius.max(-MAX_SIZE));
        }
        WideBall { centre, size, radius, has_guessed: false }
    }

    pub(crate) fn undefined(precision: Precision) -> WideBall {
        let centre = Centre::real(WideFloat::zero(precision));
        WideBall { centre, size: EXACT, radius: f64::INFINITY, has_guessed: false }
    }

    /// A complex double with this error.
    pub(crate) fn around(z: Complex64, error: f64, precision: Precision) -> WideBall {
        if !z.is_finite() {
            return WideBall::undefined(precision);
        }
        let [re, im] = [z.re, z.im].map(|part| WideFloat::from_double(part, 0, precision));
        WideBall::new(Centre { re, im }, error.log2())
    }

    /// The decimal that a double spells.
    #[inline(never)]
    pub(crate) fn decimal(x: f64, precision: Precision) -> WideBall {
        let (binary, mut text) = (WideBall::around(x.into(), 0.0, precision), Digits([0; 32], 0));
        if crate::numeric::ball::is_its_decimal(x) || !x.is_finite() || write!(text, "{:e}", x.abs()).is_err() {
            return binary;
        }
        let parts = std::str::from_utf8(&text.0[..text.1]).ok().and_then(|text| text.split_once('e'));
        let Some((mantissa, Ok(exponent))) = parts.map(|(digits, exponent)| (digits, exponent.parse::<i64>())) else {
            return binary;
        };
        let digits = mantissa.bytes().filter(u8::is_ascii_digit);
        let (n, count) = digits.fold((0, 0), |(n, count), digit| (10 * n + i64::from(digit - b'0'), count + 1));
        binary.whole(if x < 0.0 { -n } else { n }) * binary.whole(10).whole_power(exponent + 1 - count)
    }

    /// A quotient of two words, at the highest precision.
    pub(crate) fn of_fraction(value: &Expr) -> Option<WideBall> {
        let ((p, q), precision) = (value.as_rational()?.words()?, Precision::High);
        let centre = Centre::real(WideFloat::dyadic(p, 0, precision).over(q as u64));
        Some(WideBall::new(centre, if q.count_ones() == 1 { EXACT } else { centre.log2() - precision.bits() }))
    }

    /// The number whose whole part and first places, in base 2^64, these are.
    pub(super) fn of_limbs(limbs: &[u64], precision: Precision) -> WideBall {
        WideBall::new(Centre::real(WideFloat::new(limbs, 0, false, precision)), 1.0 - precision.bits())
    }

    /// The value of a constant, at the highest precision. This allocates.
    pub(crate) fn of_constant(value: &Expr) -> WideBall {
        const BITS: usize = 1280;
        let precision = Precision::High;
        let mut tape = Tape::new([]);
        let Some(slot) = tape.value(value).ok().filter(|_| tape.inputs.is_empty()) else {
            return WideBall::undefined(precision);
        };
        let ball = Machine::<LongBall>::new(&tape, BITS).values.swap_remove(slot);
        let (mut rest, mut centre) = (ball.centre_at(BITS), Centre::real(WideFloat::zero(precision)));
        // Each double takes some 50 bits off the rest.
        for _ in 0..BITS / 50 {
            let places = Some(rest.log2().0).filter(|size| size.is_finite()).unwrap_or(0.0) as i64;
            let head = rest.scaled(-places).to_double().centre;
            let [re, im] = [head.re, head.im].map(|part| WideFloat::from_double(part, places, precision));
            centre = centre.plus(Centre { re, im });
            let taken = LongBall::from_double(crate::numeric::ball::DoubleBall::exact(head), BITS).scaled(places);
            rest = (rest - taken).centre_at(BITS);
        }
        let (size, radius) = ball.log2();
        WideBall::new(centre, log_sum(radius, size + LOST_BITS - precision.bits()))
    }

    pub(crate) fn precision(&self) -> Precision {
        self.centre.re.precision
    }

    pub(crate) fn with_precision(self, precision: Precision) -> WideBall {
        let Centre { re, im } = self.centre;
        let centre = Centre { re: re.with_precision(precision), im: im.with_precision(precision) };
        if self.is_short() { WideBall { centre, ..self } } else { self.image(centre, self.radius, 1.0) }
    }

    fn is_short(&self) -> bool {
        self.radius == EXACT && self.centre.re.is_short() && self.centre.im.is_short()
    }

    /// The result of an operation that spreads by 2^`spread` and loses so many bits.
    #[inline(never)]
    fn image(&self, centre: Centre, spread: f64, lost: f64) -> WideBall {
        let rounding = centre.log2() + lost - centre.re.precision.bits();
        WideBall::new(centre, log_sum(spread, rounding)).doubting(self)
    }

    pub(crate) fn doubting(self, other: &WideBall) -> WideBall {
        WideBall { has_guessed: self.has_guessed || other.has_guessed, ..self }
    }

    fn no_value(&self) -> WideBall {
        WideBall::undefined(self.precision())
    }

    /// The binary logarithms of the modulus and of the radius.
    pub(crate) fn log2(&self) -> (f64, f64) {
        (self.size, self.radius)
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.radius < f64::INFINITY
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.size == EXACT && self.radius == EXACT
    }

    pub(crate) fn excludes_zero(&self) -> bool {
        self.radius < self.size - 2.0
    }

    pub(crate) fn to_complex(self) -> Complex64 {
        Complex64::new(self.centre.re.to_double(0), self.centre.im.to_double(0))
    }

    pub(crate) fn widened(self, error: f64) -> WideBall {
        WideBall::new(self.centre, log_sum(self.radius, error)).doubting(&self)
    }

    /// self·2^places.
    #[inline(never)]
    pub(crate) fn scaled(self, places: i64) -> WideBall {
        self * WideBall::new(Centre::real(WideFloat::dyadic(1, places, self.precision())), EXACT)
    }

    /// Whether the imaginary part is within the radius.
    pub(crate) fn is_real(&self) -> bool {
        self.centre.im.is_zero() || self.centre.im.log2() <= self.radius + 2.0
    }

    /// Without an imaginary part that is noise.
    pub(crate) fn settled(self) -> WideBall {
        if self.is_real() { self.real_part() } else { self }
    }

    pub(crate) fn real_part(self) -> WideBall {
        WideBall::new(Centre::real(self.centre.re), self.radius).doubting(&self)
    }

    #[inline(never)]
    pub(crate) fn abs(self) -> WideBall {
        match self.centre {
            Centre { re, im } if im.is_zero() && re.is_negative() => -self,
            Centre { im, .. } if im.is_zero() => self,
            centre => self.image(Centre::real(centre.modulus()), self.radius, LOST_BITS),
        }
    }

    /// The whole number `n`, which a jump gives for a ball that is clear of it or else narrow.
    fn at_jump(&self, n: WideFloat, is_clear: bool) -> WideBall {
        let is_narrow = self.radius < -self.precision().bits() / 2.0;
        let value = WideBall::new(Centre::real(n), if is_clear || is_narrow { EXACT } else { f64::INFINITY });
        WideBall { has_guessed: self.has_guessed || !is_clear, ..value }
    }

    #[inline(never)]
    pub(crate) fn sign(self) -> WideBall {
        if !self.is_real() {
            return self / self.abs();
        }
        let sign = i64::from(self.excludes_zero()) * if self.centre.re.is_negative() { -1 } else { 1 };
        self.at_jump(self.whole(sign).centre.re, self.excludes_zero() || self.is_zero())
    }

    #[inline(never)]
    pub(crate) fn floor(self) -> WideBall {
        if !self.is_real() {
            return self.real_part().floor() + (-self.times_i()).real_part().floor().times_i();
        }
        let nearest = (self.centre.re + WideFloat::dyadic(1, -1, self.precision())).floor();
        let offset = self.real_part() - WideBall::new(Centre::real(nearest), EXACT);
        let is_clear = offset.excludes_zero() || self.radius == EXACT;
        offset.at_jump(if is_clear { self.centre.re.floor() } else { nearest }, is_clear)
    }

    #[inline(never)]
    pub(crate) fn whole_power(self, n: i64) -> WideBall {
        let step = |power: WideBall, bit: u32| match n.unsigned_abs() >> bit & 1 {
            1 => power * power * self,
            _ => power * power,
        };
        let power = n.unsigned_abs().checked_ilog2().map_or(self.whole(1), |top| (0..top).rev().fold(self, step));
        if n < 0 { self.whole(1) / power } else { power }
    }

    #[inline(never)]
    pub(crate) fn pow(self, exponent: WideBall) -> WideBall {
        match complex::whole(exponent.to_complex()) {
            Some(n) if (exponent - self.whole(n.into())).is_zero() => self.whole_power(n.into()).doubting(&exponent),
            // A ball round 0 stays round it.
            _ if !self.excludes_zero() && exponent.excludes_zero() && exponent.is_real() && self.radius < 0.0 => {
                let power = exponent.to_complex().re;
                if power > 0.0 { self.whole(0).widened((self.radius + 3.0) * power) } else { self.no_value() }
            }
            _ => (exponent * self.ln()).exp(),
        }
    }
}

impl Neg for WideBall {
    type Output = WideBall;

    fn neg(self) -> WideBall {
        WideBall { centre: self.centre.map(Neg::neg), ..self }
    }
}

impl Add for WideBall {
    type Output = WideBall;

    #[inline(never)]
    fn add(self, other: WideBall) -> WideBall {
        let is_exact = self.is_short() && other.is_short() || self.is_zero() || other.is_zero();
        let rounding = if is_exact { EXACT } else { self.size.max(other.size) + 2.0 - self.precision().bits() };
        let radius = log_sum(log_sum(self.radius, other.radius), rounding);
        WideBall::new(self.centre.plus(other.centre), radius).doubting(&self).doubting(&other)
    }
}

impl Sub for WideBall {
    type Output = WideBall;

    #[inline(never)]
    fn sub(self, other: WideBall) -> WideBall {
        self + -other
    }
}

impl Mul for WideBall {
    type Output = WideBall;

    #[inline(never)]
    fn mul(self, other: WideBall) -> WideBall {
        let spread = log_sum(self.size + other.radius, log_sum(other.size, other.radius) + self.radius);
        let is_exact = self.is_short() && other.is_short() && self.centre.im.is_zero();
        self.image(self.centre.times(other.centre), spread, if is_exact { EXACT } else { 3.0 }).doubting(&other)
    }
}

impl Div for WideBall {
    type Output = WideBall;

    #[inline(never)]
    fn div(self, divisor: WideBall) -> WideBall {
        if !divisor.excludes_zero() {
            return self.no_value();
        }
        let Centre { re, im } = divisor.centre;
        let inverse = if im.is_zero() {
            Centre::real(re.recip())
        } else {
            Centre { re, im: -im }.times(Centre::real((re * re + im * im).recip()))
        };
        self * divisor.image(inverse, divisor.radius + 0.5 - 2.0 * divisor.size, 4.0)
    }
}

impl Analytic for WideBall {
    fn whole(self, n: i64) -> WideBall {
        WideBall::new(Centre::real(WideFloat::dyadic(n, 0, self.precision())), EXACT)
    }

    fn times_i(self) -> WideBall {
        WideBall { centre: Centre { re: -self.centre.im, im: self.centre.re }, ..self }
    }

    #[inline(never)]
    fn sqrt(self) -> WideBall {
        let z = self.settled();
        let Centre { re, im } = z.centre;
        if !z.excludes_zero() {
            return z.whole(0).widened(z.radius / 2.0 + 2.0).doubting(&z);
        }
        let size = if re.is_negative() { -re } else { re };
        let large = if im.is_zero() { size } else { (z.centre.modulus() + size).scaled(-1) }.sqrt();
        let small = if im.is_zero() { im } else { (im * large.recip()).scaled(-1) };
        let root = match (re.is_negative(), im.is_negative()) {
            (false, _) => Centre { re: large, im: small },
            (true, false) => Centre { re: small, im: large },
            (true, true) => Centre { re: -small, im: -large },
        };
        z.image(root, z.radius - z.size / 2.0, LOST_BITS)
    }

    #[inline(never)]
    fn exp(self) -> WideBall {
        match self.to_complex().re {
            _ if self.is_zero() => self.whole(1).doubting(&self),
            re if re < -MAX_SIZE / 2.0 && self.excludes_zero() => self.whole(0).widened(-MAX_SIZE / 2.0),
            re if re > MAX_SIZE / 2.0 || self.radius > -2.0 || self.size > self.precision().bits() => self.no_value(),
            _ => {
                let centre = self.centre.exp();
                self.image(centre, centre.log2() + self.radius + 0.5, LOST_BITS + self.size.max(0.0))
            }
        }
    }

    #[inline(never)]
    fn expm1(self) -> WideBall {
        if self.size > 0.0 || self.radius > -2.0 {
            return self.exp() - self.whole(1);
        }
        self.image(self.centre.small_expm1(), self.radius + 2.0, LOST_BITS)
    }

    #[inline(never)]
    fn ln(self) -> WideBall {
        let (z, precision) = (self.settled(), self.precision());
        if !z.excludes_zero() {
            return z.no_value();
        }
        if (z - z.whole(1)).is_zero() {
            return z.whole(0).doubting(&z);
        }
        let places = z.size.round();
        let [re, im] = [z.centre.re, z.centre.im].map(|part| part.to_double(-places as i64));
        // An imaginary part below the range of doubles still tells the side of the cut.
        let start = Complex64::new(re.hypot(im).ln() + places * LN_2, im.atan2(re));
        let start = WideBall::around(start, 0.0, precision).centre;
        let log = start.plus(z.centre.times(start.map(Neg::neg).exp()).plus_whole(-1).small_ln1p());
        z.image(log, log_sum(z.radius + 0.5 - z.size, 2.0 * LOST_BITS - precision.bits()), LOST_BITS)
    }

    #[inline(never)]
    fn ln1p(self) -> WideBall {
        let bound = log_sum(self.size, self.radius);
        if bound > -self.precision().bits() / 4.0 {
            return (self + self.whole(1)).ln();
        }
        let square = self * self;
        (self - square.scaled(-1) + square * self / self.whole(3)).widened(4.0 * bound)
    }

    fn is_left(self) -> Option<bool> {
        Some(self.centre.re.is_negative() && self.centre.re.log2() > self.radius + 2.0)
    }
}
