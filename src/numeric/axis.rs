//! Whether a value lies exactly on the real or the imaginary axis, where the branch cuts are.

use smallvec::SmallVec;

use super::ball::{Ball, DoubleBall, of_reciprocal};
use super::complex::{ZERO, real};
use super::tape::{Op, Slot, Tape};
use crate::expr::Function::{self, *};

/// What is proved of a value. Zero lies on both axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Axis {
    pub is_real: bool,
    pub is_imaginary: bool,
}

impl Axis {
    pub const UNKNOWN: Axis = Axis { is_real: false, is_imaginary: false };
    pub const REAL: Axis = Axis { is_real: true, is_imaginary: false };
    pub const IMAGINARY: Axis = Axis { is_real: false, is_imaginary: true };
    pub const ORIGIN: Axis = Axis { is_real: true, is_imaginary: true };

    pub fn real_if(is_real: bool) -> Axis {
        Axis { is_real, is_imaginary: false }
    }

    pub fn plus(self, other: Axis) -> Axis {
        Axis { is_real: self.is_real && other.is_real, is_imaginary: self.is_imaginary && other.is_imaginary }
    }

    pub fn times(self, other: Axis) -> Axis {
        match (self, other) {
            (Axis::ORIGIN, _) | (_, Axis::ORIGIN) => Axis::ORIGIN,
            (Axis::UNKNOWN, _) | (_, Axis::UNKNOWN) => Axis::UNKNOWN,
            _ if self == other => Axis::REAL,
            _ => Axis::IMAGINARY,
        }
    }

    /// The axis of the principal root of a ball on this axis.
    pub fn of_root(self, radicand: &impl Ball) -> Axis {
        match self {
            Axis::ORIGIN => self,
            Axis::REAL if radicand.is_right_of_zero() => self,
            Axis::REAL if radicand.negated().is_right_of_zero() => Axis::IMAGINARY,
            _ => Axis::UNKNOWN,
        }
    }

    /// The axis of a function whose arguments are all on this axis.
    pub fn of_call<B: Ball>(self, function: Function, arguments: &[&B], bits: usize) -> Axis {
        let Some(&z) = arguments.last() else { return Axis::UNKNOWN };
        if let Some(direct) = of_reciprocal(function) {
            return if self == Axis::ORIGIN {
                Axis::real_if(function == Acot)
            } else {
                self.of_call(direct, &[&z.recip()], bits)
            };
        }
        let number = |x: f64| B::from_double(DoubleBall::exact(real(x)), bits);
        let is_below_one = |z: &B| number(1.0).minus(z).is_right_of_zero();
        let is_small = || is_below_one(&z.elementary(Abs));
        let is_whole = |z: &B| z.minus(&number(z.to_double().centre.re.round())).log2() == number(0.0).log2();
        let is_odd_and_entire = matches!(function, Sin | Sinh | Erf | Erfi | Si | Shi | FresnelS | FresnelC);
        match function {
            Abs => Axis::REAL,
            _ if is_odd_and_entire || matches!(function, Tan | Tanh | Sign) => self,
            Cos | Cosh => Axis::real_if(self != Axis::UNKNOWN),
            Asin | Atanh if self.is_imaginary || self.is_real && is_small() => self,
            Asinh | Atan if self.is_real || self.is_imaginary && is_small() => self,
            _ if !self.is_real => Axis::UNKNOWN,
            Floor | Erfc | Ei | Gamma | Zeta | PolyGamma | Hyp1F1 | Beta | Binomial | ErfInv => Axis::REAL,
            AiryAi | AiryBi | AiryAiPrime | AiryBiPrime => Axis::REAL,
            BesselJ | BesselI if is_whole(arguments[0]) => Axis::REAL,
            BesselJ | BesselY | BesselI | BesselK | HyperU => Axis::real_if(z.is_right_of_zero()),
            LambertBranch => Axis::real_if(
                is_whole(z)
                    && z.to_double().centre == real(-1.0)
                    && arguments[0].negated().is_right_of_zero()
                    && arguments[0].plus(&number(0.3678)).is_right_of_zero(),
            ),
            Acosh if is_small() => Axis::IMAGINARY,
            Acosh => Axis::real_if(z.minus(&number(1.0)).is_right_of_zero()),
            Acos => Axis::real_if(is_small()),
            Ln | Li | Ci | Chi | LogGamma | ExpInt | UpperGamma => Axis::real_if(z.is_right_of_zero()),
            LambertW => Axis::real_if(z.plus(&number(0.3678)).is_right_of_zero()),
            PolyLog | EllipticF | EllipticE | EllipticK | CompleteEllipticE | Hyp2F1 | HypPFQ => {
                Axis::real_if(is_below_one(z) || z.minus(&number(1.0)).log2() == number(0.0).log2())
            }
            EllipticPi => Axis::real_if(is_below_one(z) && is_below_one(arguments[0])),
            AppellF1 => Axis::real_if(is_below_one(z) && is_below_one(arguments[4])),
            _ => Axis::UNKNOWN,
        }
    }
}

/// The axis of the value in `slot` after a run in doubles, or `None` if the run may have guessed the side of a cut.
pub(super) fn trusted_axis(tape: &Tape, values: &[DoubleBall], slot: Slot) -> Option<Axis> {
    /// By how many radii a ball has to miss an axis.
    const CLEARANCE: f64 = 1e3;
    let mut axes: Vec<Axis> = Vec::with_capacity(values.len());
    for (op, value) in tape.ops.iter().zip(values) {
        let misses = |slot: Slot, part: f64| part.abs() > CLEARANCE * values[slot].radius;
        let has_side = |slot: Slot| axes[slot].is_real || misses(slot, values[slot].centre.im);
        let has_logarithm = |slot: Slot| has_side(slot) || values[slot].is_right_of_zero();
        let has_quadrant =
            |slot: Slot| axes[slot] != Axis::UNKNOWN || has_side(slot) && misses(slot, values[slot].centre.re);
        let call = |function: Function, slots: &[Slot]| {
            let common = slots.iter().fold(Axis::ORIGIN, |axis, &slot| axis.plus(axes[slot]));
            let axis =
                common.of_call(function, &slots.iter().map(|&slot| &values[slot]).collect::<SmallVec<[_; 6]>>(), 0);
            let has_no_cut =
                function.is_trigonometric() || function.is_hyperbolic() || matches!(function, Abs | Erf | Erfc | Erfi);
            // The cuts of these lie on no axis.
            let has_curved_cut = matches!(function, EllipticF | EllipticE | EllipticPi) && !axis.is_real;
            (has_no_cut || !has_curved_cut && slots.iter().all(|&slot| has_quadrant(slot))).then_some(axis)
        };
        let axis = match *op {
            Op::Number(_) | Op::Pi | Op::RealPart(_) => Axis::REAL,
            Op::I => Axis::IMAGINARY,
            Op::Input(_) => Axis { is_real: value.centre.im == 0.0, is_imaginary: value.centre.re == 0.0 },
            Op::Add(a, b) => axes[a].plus(axes[b]),
            Op::Select(test, a, b) => has_side(test).then(|| axes[a].plus(axes[b]))?,
            Op::Multiply(a, b) => axes[a].times(axes[b]),
            Op::WholePower(a, n) if n % 2 == 0 => axes[a].times(axes[a]),
            Op::Recip(a) | Op::WholePower(a, _) => axes[a],
            Op::Exp(a) => Axis::real_if(axes[a].is_real),
            Op::Sqrt(a) => has_logarithm(a).then(|| axes[a].of_root(&values[a]))?,
            Op::Power(a, b) => has_logarithm(a)
                .then(|| Axis::real_if(axes[a].plus(axes[b]).is_real && values[a].is_right_of_zero()))?,
            Op::Elementary(function, a) => call(function, &[a])?,
            Op::Special(function, ref slots) => call(function, slots)?,
            Op::NthRoot(_, ref slots) => {
                Axis::real_if(value.centre.im == 0.0 && slots.iter().all(|&slot| axes[slot].is_real))
            }
            // No precision would tell more of these.
            Op::Callback(..) | Op::Integral(..) => Axis::real_if(value.centre.im == 0.0),
            _ => Axis::UNKNOWN,
        };
        axes.push(if value.centre == ZERO && value.radius == 0.0 { Axis::ORIGIN } else { axis });
    }
    Some(axes[slot])
}
