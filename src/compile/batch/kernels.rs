//! Elementary functions without branches or tables, so that a loop over them vectorises.
//!
//! Each reduces its argument to a short interval (Cody and Waite, 1980), where a polynomial takes over. The polynomials
//! are Chebyshev interpolants computed at 60 digits, lowest coefficient first. Outside its range a kernel gives NaN.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI, FRAC_PI_4, LOG2_E, PI, SQRT_2};

/// (e^r - 1 - r)/r² for |r| ≤ ln(2)/2.
const EXP: [f64; 11] = [
    0.5,
    0.1666666666666667,
    0.04166666666666667,
    0.008333333333326084,
    0.0013888888888883711,
    0.0001984126987500228,
    2.480158732567746e-05,
    2.755725517000089e-06,
    2.755727347871858e-07,
    2.5105312729622103e-08,
    2.09147553258932e-09,
];
/// (sin(r)/r - 1)/r² in r², for |r| ≤ π/4.
const SIN: [f64; 7] = [
    -0.16666666666666666,
    0.008333333333333331,
    -0.00019841269841265017,
    2.755731921930192e-06,
    -2.5052106219521895e-08,
    1.6058529572267877e-10,
    -7.586576588171073e-13,
];
/// (cos(r) - 1)/r² in r², for |r| ≤ π/4.
const COS: [f64; 7] = [
    -0.5,
    0.041666666666666664,
    -0.0013888888888887382,
    2.480158729874307e-05,
    -2.7557317260008837e-07,
    2.0876143827993133e-09,
    -1.1382456778061306e-11,
];
/// (2·atanh(s)/s - 2)/s² in s², for |s| ≤ 3 - 2√2.
const LN: [f64; 8] = [
    0.6666666666666666,
    0.4000000000000089,
    0.28571428570795937,
    0.2222222239345263,
    0.181817954545265,
    0.15386249788196105,
    0.1326850331279476,
    0.13089445145246312,
];
/// (atan(t)/t - 1)/t² in t², for |t| ≤ tan(π/8).
const ATAN: [f64; 12] = [
    -0.3333333333333333,
    0.199999999999998,
    -0.14285714285658824,
    0.1111111110505757,
    -0.09090908748635232,
    0.07692296234491514,
    -0.06666422364033206,
    0.05878900032342983,
    -0.052302411507894,
    0.045506220391755364,
    -0.034545610104858494,
    0.01625813206497921,
];

/// π/2 in parts whose products with a whole number below 2^20 are exact.
const HALF_PI: [f64; 4] = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21, 8.4784276603689e-32];
/// ln 2 likewise.
const LN_TWO: [f64; 2] = [0.6931471803691238, 1.9082149292705877e-10];
/// What the double nearest to π/4 lacks.
const QUARTER_PI_TAIL: f64 = 3.061616997868383e-17;
/// Adding this rounds to a whole number, which is then in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// `FUSED` tells whether the processor multiplies and adds in one step.
pub(super) struct Kernels<const FUSED: bool>;

#[inline(always)]
fn only_if(in_range: bool, value: f64) -> f64 {
    if in_range { value } else { f64::NAN }
}

impl<const FUSED: bool> Kernels<FUSED> {
    #[inline(always)]
    fn mul_add(a: f64, b: f64, c: f64) -> f64 {
        if FUSED { a.mul_add(b, c) } else { a * b + c }
    }

    /// Horner's rule on the even and the odd part, which halves the chain of dependent steps.
    #[inline(always)]
    fn polynomial<const N: usize>(coefficients: [f64; N], x: f64) -> f64 {
        let (square, mut parts) = (x * x, [0.0; 2]);
        (parts[(N - 1) % 2], parts[N % 2]) = (coefficients[N - 1], coefficients[N - 2]);
        let mut k = N - 2;
        while k > 0 {
            k -= 1;
            parts[k % 2] = Self::mul_add(parts[k % 2], square, coefficients[k]);
        }
        Self::mul_add(parts[1], x, parts[0])
    }

    /// (s, q) with e^(x + tail) = s·(1 + q), where s is a power of two; for |x| < 708.
    #[inline(always)]
    fn exp_parts(x: f64, tail: f64) -> (f64, f64) {
        let rounded = Self::mul_add(x, LOG2_E, ROUNDER);
        let k = rounded - ROUNDER;
        let r = Self::mul_add(k, -LN_TWO[1], Self::mul_add(k, -LN_TWO[0], x)) + tail;
        (f64::from_bits(rounded.to_bits().wrapping_add(1023) << 52), Self::mul_add(r * r, Self::polynomial(EXP, r), r))
    }

    #[inline(always)]
    pub(super) fn exp(x: f64) -> f64 {
        let (scale, q) = Self::exp_parts(x, -0.0);
        // Far below, the value is zero; that is common enough to keep it off the scalar path.
        if x < -746.0 { 0.0 } else { only_if(x.abs() < 708.0, Self::mul_add(scale, q, scale)) }
    }

    #[inline(always)]
    pub(super) fn exp_minus_one(x: f64) -> f64 {
        let (scale, q) = Self::exp_parts(x, -0.0);
        only_if(x.abs() < 708.0, Self::mul_add(scale, q, scale - 1.0))
    }

    #[inline(always)]
    pub(super) fn exprel(x: f64) -> f64 {
        if x == 0.0 { 1.0 } else { Self::exp_minus_one(x) / x }
    }

    /// The logarithm of the rounded sum, and what the rounding took.
    #[inline(always)]
    pub(super) fn ln_one_plus(x: f64) -> f64 {
        let sum = 1.0 + x;
        Self::ln(sum) + (x - (sum - 1.0)) / sum
    }

    #[inline(always)]
    pub(super) fn sinc(x: f64) -> f64 {
        if x == 0.0 { 1.0 } else { Self::sin(x) / x }
    }

    #[inline(always)]
    pub(super) fn hypot(a: f64, b: f64) -> f64 {
        let square = a * a + b * b;
        only_if((1e-290..1e290).contains(&square), square.sqrt())
    }

    #[inline(always)]
    pub(super) fn sinh(x: f64) -> f64 {
        let m = Self::exp_minus_one(x.abs());
        (0.5 * (m + m / (m + 1.0))).copysign(x)
    }

    #[inline(always)]
    pub(super) fn cosh(x: f64) -> f64 {
        let e = Self::exp(x.abs());
        Self::mul_add(0.5, e, 0.5 / e)
    }

    #[inline(always)]
    pub(super) fn tanh(x: f64) -> f64 {
        let m = Self::exp_minus_one(if x.abs() > 20.0 { 40.0 } else { 2.0 * x.abs() });
        (m / (m + 2.0)).copysign(x)
    }

    /// (k, f) with x = 2^k·(1 + f) and 1 + f between 1/√2 and √2; for a normal positive x.
    #[inline(always)]
    fn ln_parts(x: f64) -> (f64, f64) {
        let shifted = x.to_bits().wrapping_add(1f64.to_bits() - FRAC_1_SQRT_2.to_bits());
        let k = f64::from_bits(ROUNDER.to_bits() | shifted >> 52) - (ROUNDER + 1023.0);
        (k, f64::from_bits((shifted & ((1 << 52) - 1)) + FRAC_1_SQRT_2.to_bits()) - 1.0)
    }

    #[inline(always)]
    fn is_normal_positive(x: f64) -> bool {
        x.to_bits().wrapping_sub(f64::MIN_POSITIVE.to_bits()) <= f64::MAX.to_bits() - f64::MIN_POSITIVE.to_bits()
    }

    #[inline(always)]
    pub(super) fn ln(x: f64) -> f64 {
        let (k, f) = Self::ln_parts(x);
        let (s, half_square) = (f / (2.0 + f), 0.5 * f * f);
        let rest = s * Self::mul_add(s * s, Self::polynomial(LN, s * s), half_square);
        let small = f - (half_square - Self::mul_add(k, LN_TWO[1], rest));
        only_if(Self::is_normal_positive(x), Self::mul_add(k, LN_TWO[0], small))
    }

    /// e^(y·ln x) with the logarithm in two doubles. It needs `FUSED`.
    #[inline(always)]
    pub(super) fn power(x: f64, y: f64) -> f64 {
        let (k, f) = Self::ln_parts(x);
        let inverse = 1.0 / (2.0 + f);
        let s = f * inverse;
        let s_tail = s.mul_add(-f, s.mul_add(-2.0, f)) * inverse;
        let rest = (s * s * s).mul_add(Self::polynomial(LN, s * s), k.mul_add(LN_TWO[1], 2.0 * s_tail));
        let head = k.mul_add(LN_TWO[0], 2.0 * s);
        let rest = rest + (k.mul_add(LN_TWO[0], -head) + 2.0 * s);
        let ln = head + rest;
        let product = y * ln;
        let (scale, q) = Self::exp_parts(product, y.mul_add(head - ln + rest, y.mul_add(ln, -product)));
        only_if(Self::is_normal_positive(x) & (product.abs() < 708.0) & (y.abs() <= 64.0), scale.mul_add(q, scale))
    }

    /// (n, r, r²) with x = n·π/2 + r; the low bits of n are right.
    #[inline(always)]
    fn reduced(x: f64) -> (u64, f64, f64) {
        let rounded = Self::mul_add(x, FRAC_2_PI, ROUNDER);
        let n = ROUNDER - rounded;
        let r = Self::mul_add(n, HALF_PI[1], Self::mul_add(n, HALF_PI[0], x));
        let r = Self::mul_add(n, HALF_PI[3], Self::mul_add(n, HALF_PI[2], r));
        (rounded.to_bits(), r, only_if(x.abs() < 1e6, r * r))
    }

    /// sin r or cos r, by one polynomial whose coefficients are chosen.
    #[inline(always)]
    fn wave(is_sine: bool, r: f64, square: f64) -> f64 {
        let (first, mut coefficients) = (if is_sine { r } else { 1.0 }, COS);
        let mut k = 0;
        while k < SIN.len() {
            coefficients[k] = if is_sine { SIN[k] } else { COS[k] };
            k += 1;
        }
        Self::mul_add(first * square, Self::polynomial(coefficients, square), first)
    }

    /// (n, sin r, cos r).
    #[inline(always)]
    fn quadrant(x: f64) -> (u64, f64, f64) {
        let (n, r, square) = Self::reduced(x);
        (n, Self::wave(true, r, square), Self::wave(false, r, square))
    }

    /// sin(x + turns·π/2).
    #[inline(always)]
    fn turned_sin(x: f64, turns: u64) -> f64 {
        let (n, r, square) = Self::reduced(x);
        let n = n.wrapping_add(turns);
        f64::from_bits(Self::wave(n & 1 == 0, r, square).to_bits() ^ (n >> 1) << 63)
    }

    #[inline(always)]
    pub(super) fn sin_cos(x: f64) -> (f64, f64) {
        let (n, sin, cos) = Self::quadrant(x);
        let turned = |n: u64| f64::from_bits(if n & 1 == 0 { sin } else { cos }.to_bits() ^ (n >> 1) << 63);
        (turned(n), turned(n.wrapping_add(1)))
    }

    #[inline(always)]
    pub(super) fn sin(x: f64) -> f64 {
        Self::turned_sin(x, 0)
    }

    #[inline(always)]
    pub(super) fn cos(x: f64) -> f64 {
        Self::turned_sin(x, 1)
    }

    #[inline(always)]
    pub(super) fn tan(x: f64) -> f64 {
        let (n, sin, cos) = Self::quadrant(x);
        let (above, below) = if n & 1 == 0 { (sin, cos) } else { (-cos, sin) };
        above / below
    }

    /// The angle of the point (x, y) in the first quadrant.
    #[inline(always)]
    fn angle(y: f64, x: f64) -> f64 {
        let (is_flat, is_steep) = (y < (SQRT_2 - 1.0) * x, y > (SQRT_2 + 1.0) * x);
        let (above, below, eighths) = if is_steep { (-x, y, 2.0) } else { (y - x, y + x, 1.0) };
        let (above, below, eighths) = if is_flat { (y, x, 0.0) } else { (above, below, eighths) };
        let t = only_if(below < f64::INFINITY, above / below);
        let small = Self::mul_add(t * t * t, Self::polynomial(ATAN, t * t), eighths * QUARTER_PI_TAIL);
        Self::mul_add(eighths, FRAC_PI_4, t + small)
    }

    #[inline(always)]
    pub(super) fn atan(x: f64) -> f64 {
        Self::angle(x.abs(), 1.0).copysign(x)
    }

    #[inline(always)]
    pub(super) fn atan2(y: f64, x: f64) -> f64 {
        let angle = Self::angle(y.abs(), x.abs());
        if x < 0.0 { PI - angle } else { angle }.copysign(y + 0.0)
    }

    #[inline(always)]
    pub(super) fn asin(x: f64) -> f64 {
        Self::angle(x.abs(), ((1.0 - x) * (1.0 + x)).sqrt()).copysign(x)
    }

    #[inline(always)]
    pub(super) fn acos(x: f64) -> f64 {
        Self::atan2(((1.0 - x) * (1.0 + x)).sqrt(), x)
    }
}
