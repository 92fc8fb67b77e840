//! Values with an error.

use std::ops::{Add, Mul, Neg};

use num_complex::Complex64;

use crate::numeric::complex::{UNDEFINED, ZERO};

/// A value and an estimate of its absolute error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub value: Complex64,
    pub error: f64,
}

impl Estimate {
    pub const ZERO: Estimate = Estimate { value: ZERO, error: 0.0 };
    pub const UNKNOWN: Estimate = Estimate { value: UNDEFINED, error: f64::INFINITY };

    pub fn is_finite(self) -> bool {
        self.value.is_finite() && self.error.is_finite()
    }
}

impl Add for Estimate {
    type Output = Estimate;
    fn add(self, other: Estimate) -> Estimate {
        Estimate { value: self.value + other.value, error: self.error + other.error }
    }
}

impl Mul<f64> for Estimate {
    type Output = Estimate;
    fn mul(self, factor: f64) -> Estimate {
        Estimate { value: self.value * factor, error: self.error * factor.abs() }
    }
}

impl Neg for Estimate {
    type Output = Estimate;
    fn neg(self) -> Estimate {
        self * -1.0
    }
}

/// The result of a quadrature.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    pub sum: Estimate,
    /// The integral of the modulus: the scale of the problem.
    pub mass: f64,
    /// Whether the error is a proved bound.
    pub is_bound: bool,
}

impl Area {
    pub const ZERO: Area = Area { sum: Estimate::ZERO, mass: 0.0, is_bound: true };

    /// Whether the error is at most this share of the mass.
    pub fn is_within(&self, tolerance: f64) -> bool {
        self.sum.error <= tolerance * self.mass
    }

    pub(super) fn or_better(self, other: Area) -> Area {
        if other.sum.error < self.sum.error || !self.sum.is_finite() { other } else { self }
    }
}

impl Add for Area {
    type Output = Area;
    fn add(self, other: Area) -> Area {
        Area { sum: self.sum + other.sum, mass: self.mass + other.mass, is_bound: self.is_bound && other.is_bound }
    }
}
