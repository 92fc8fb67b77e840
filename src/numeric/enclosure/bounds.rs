//! Real intervals, rounded outwards.

use std::cmp::Ordering;
use std::f64::consts::{PI, TAU};
use std::ops::{Add, Mul, Neg, Sub};

/// The relative error that is allowed for in a call of the system's elementary functions.
const CALL_ERROR: f64 = 4.0 * f64::EPSILON;

/// A closed interval. An infinite end means that there is no bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: f64,
    pub high: f64,
}

impl Bounds {
    pub const ZERO: Bounds = Bounds::point(0.0);
    pub const ONE: Bounds = Bounds::point(1.0);
    pub const LINE: Bounds = Bounds { low: f64::NEG_INFINITY, high: f64::INFINITY };
    pub const POSITIVE: Bounds = Bounds { low: 0.0, high: f64::INFINITY };
    pub const PI: Bounds = Bounds { low: PI, high: PI.next_up() };

    pub const fn point(value: f64) -> Bounds {
        Bounds { low: value, high: value }
    }

    /// An end that is NaN gives the whole line. One that has overflowed is known to be large only.
    pub fn new(low: f64, high: f64) -> Bounds {
        if low <= high { Bounds { low: low.min(f64::MAX), high: high.max(f64::MIN) } } else { Bounds::LINE }
    }

    pub fn around(centre: f64, radius: f64) -> Bounds {
        Bounds::new(centre, centre) + Bounds::new(-radius, radius)
    }

    pub fn hull(self, other: Bounds) -> Bounds {
        Bounds { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The nearest interval inside `range`.
    pub fn within(self, range: Bounds) -> Bounds {
        Bounds { low: self.low.clamp(range.low, range.high), high: self.high.clamp(range.low, range.high) }
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// The sign of all members, if they have one.
    pub fn sign(self) -> Option<Ordering> {
        self.low.partial_cmp(&0.0).filter(|sign| self.high.partial_cmp(&0.0) == Some(*sign))
    }

    pub fn excludes_zero(self) -> bool {
        self.low > 0.0 || self.high < 0.0
    }

    pub fn abs(self) -> Bounds {
        Bounds { low: self.low.max(-self.high).max(0.0), high: self.high.max(-self.low) }
    }

    /// The image under a monotone `f` whose values have the relative error `error`.
    pub fn image(self, error: f64, f: impl Fn(f64) -> f64) -> Bounds {
        let at = |x: f64| match f(x) {
            // The functions are exact where they pass through these points.
            y if x == 0.0 && (y == 0.0 || y == 1.0) || x == 1.0 && y == 0.0 => Bounds::point(y),
            y if y.is_infinite() => Bounds::new(y, y),
            y => Bounds::around(y, error * y.abs() + f64::MIN_POSITIVE),
        };
        if self.low == self.high { at(self.low) } else { at(self.low).hull(at(self.high)) }
    }

    /// [`Bounds::image`] under an elementary function.
    pub fn map(self, f: impl Fn(f64) -> f64) -> Bounds {
        self.image(CALL_ERROR, f)
    }

    pub fn recip(self) -> Bounds {
        match self {
            _ if self.low >= 0.0 && self.high > 0.0 => {
                Bounds::new(self.high.recip().next_down().max(0.0), self.low.abs().recip().next_up())
            }
            _ if self.high <= 0.0 && self.low < 0.0 => -(-self).recip(),
            _ => Bounds::LINE,
        }
    }

    pub fn pow(self, n: u64) -> Bounds {
        let power = |x: Bounds| {
            (0..n.ilog2()).rev().fold(x, |power, bit| if n >> bit & 1 == 1 { power * power * x } else { power * power })
        };
        match n {
            0 => Bounds::ONE,
            _ if n.is_multiple_of(2) || self.low >= 0.0 => power(self.abs()),
            _ => power(Bounds::new(self.low, self.low)).hull(power(Bounds::new(self.high, self.high))),
        }
    }

    /// Of the part that is not negative, as is [`Bounds::ln`].
    pub fn sqrt(self) -> Bounds {
        self.within(Bounds::POSITIVE).map(f64::sqrt)
    }

    pub fn ln(self) -> Bounds {
        self.within(Bounds::POSITIVE).map(f64::ln)
    }

    pub fn exp(self) -> Bounds {
        self.map(f64::exp).within(Bounds::POSITIVE)
    }

    pub fn cosh(self) -> Bounds {
        self.abs().map(f64::cosh).within(Bounds::new(1.0, f64::INFINITY))
    }

    pub fn cos(self) -> Bounds {
        self.wave(f64::cos, 0.0)
    }

    pub fn sin(self) -> Bounds {
        self.wave(f64::sin, 0.25)
    }

    /// The image under a unit wave that has a crest after `crest` turns.
    fn wave(self, f: fn(f64) -> f64, crest: f64) -> Bounds {
        let turns = self.map(|angle| angle / TAU);
        let reaches = |phase: f64| {
            let Bounds { low, high } = turns - Bounds::point(phase);
            low.ceil() <= high
        };
        let ends = self.map(f).within(Bounds::new(-1.0, 1.0));
        let (has_trough, has_crest) = (reaches(crest + 0.5), reaches(crest));
        Bounds { low: if has_trough { -1.0 } else { ends.low }, high: if has_crest { 1.0 } else { ends.high } }
    }

    /// A point that halves the number of doubles in the interval, so that any scale is reached in 64 steps.
    pub fn middle(self) -> f64 {
        match self {
            _ if self.low >= 0.0 => f64::from_bits(self.low.abs().to_bits().midpoint(self.high.abs().to_bits())),
            _ if self.high <= 0.0 => -(-self).middle(),
            _ => 0.0,
        }
    }
}

/// The greatest double that is at most a + b, by Knuth's exact error of a sum.
fn sum_below(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let error = (a - (sum - (sum - a))) + (b - (sum - a));
    if error >= 0.0 { sum } else { sum.next_down() }
}

impl Add for Bounds {
    type Output = Bounds;
    fn add(self, other: Bounds) -> Bounds {
        Bounds::new(sum_below(self.low, other.low), -sum_below(-self.high, -other.high))
    }
}

impl Neg for Bounds {
    type Output = Bounds;
    fn neg(self) -> Bounds {
        Bounds { low: -self.high, high: -self.low }
    }
}

impl Sub for Bounds {
    type Output = Bounds;
    fn sub(self, other: Bounds) -> Bounds {
        self + -other
    }
}

/// Bounds on a·b that keep its sign.
fn product(a: f64, b: f64) -> Bounds {
    match a * b {
        _ if a == 0.0 || b == 0.0 => Bounds::ZERO,
        exact if a.abs() == 1.0 || b.abs() == 1.0 => Bounds::new(exact, exact),
        rounded if rounded.is_sign_positive() => Bounds::new(rounded.next_down().max(0.0), rounded.next_up()),
        rounded => Bounds::new(rounded.next_down(), rounded.next_up().min(0.0)),
    }
}

impl Mul for Bounds {
    type Output = Bounds;
    fn mul(self, other: Bounds) -> Bounds {
        let like_ends = product(self.low, other.low).hull(product(self.high, other.high));
        if self.low >= 0.0 && other.low >= 0.0 {
            return like_ends;
        }
        like_ends.hull(product(self.low, other.high)).hull(product(self.high, other.low))
    }
}
