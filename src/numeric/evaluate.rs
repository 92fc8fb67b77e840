//! The value of an expression, in doubles where they suffice and at higher precision where digits cancel.

use std::cmp::Ordering;

use num_complex::Complex64;

use super::ball::{Ball, DoubleBall};
use super::complex::{ZERO, real, size};
use super::long_ball::LongBall;
use super::machine::Machine;
use super::quadrature::Estimate;
use super::tape::{Op, Tape};
use crate::budget::guarded;
use crate::error::{Error, Result};
use crate::expr::{Expr, Function};

/// The precisions, in bits, that are tried after doubles.
pub(super) const PRECISIONS: [usize; 3] = [128, 640, 3200];

/// The principal value of `f` with each listed symbol, or other subexpression, set to its number.
///
/// The value is right to 12 digits or more however much cancels, unless digits of an unevaluated integral or of a
/// special function that has no high-precision form cancel: those enter with about 13. A value that no precision tells
/// from zero is zero.
pub fn evaluate(f: &Expr, values: &[(Expr, Complex64)]) -> Result<Complex64> {
    guarded(|| {
        let ball = enclose(f, values, 1e-14)?;
        match ball.centre {
            centre if ball.is_within(1e-4) => Ok(centre),
            centre if size(centre) <= ball.radius && ball.radius < 1e-9 => Ok(ZERO),
            centre if centre.is_infinite() && !centre.is_nan() => Err(Error::TooLarge("the value exceeds a double")),
            _ => Err(Error::NotNumeric(format!("{f} has no finite value that can be computed"))),
        }
    })
}

/// The value of an expression without symbols, as [`evaluate`] gives it.
pub fn evaluate_complex(f: &Expr) -> Result<Complex64> {
    evaluate(f, &[])
}

/// The value of a real expression without symbols. `Inf` and `-Inf` give the infinities.
pub fn evaluate_real(f: &Expr) -> Result<f64> {
    if f.infinite_sign() != 0 {
        return Ok(f.infinite_sign() as f64 * f64::INFINITY);
    }
    let value = f.as_number().map_or_else(|| evaluate_complex(f), |number| Ok(real(number.to_f64())))?;
    if value.im == 0.0 { Ok(value.re) } else { Err(Error::NotNumeric(format!("{f} is not real"))) }
}

/// The value of a constant with a bound on its error, if it is finite.
pub(crate) fn estimate(f: &Expr) -> Option<Estimate> {
    let DoubleBall { centre, radius } = enclose(f, &[], 1e-12).ok()?;
    (centre.is_finite() && radius.is_finite()).then_some(Estimate { value: centre, error: radius })
}

/// Replaces the argument of each condition by its value, so that only the case that applies is evaluated.
fn decide_cases(f: &Expr, values: &[(Expr, Complex64)]) -> Expr {
    if !f.calls(|function| function == Function::Cases) {
        return f.clone();
    }
    f.rewrite(&mut |part| match part.as_unary()? {
        (test @ (Function::IsPositive | Function::IsNonzero), u) => {
            let z = evaluate(u, values).ok()?;
            Some(test.of(&Expr::from(if test == Function::IsNonzero {
                size(z)
            } else if z.im == 0.0 {
                z.re
            } else {
                0.0
            })))
        }
        _ => None,
    })
}

/// The first ball with at most the relative radius `tolerance`, or else the narrowest.
fn enclose(f: &Expr, values: &[(Expr, Complex64)], tolerance: f64) -> Result<DoubleBall> {
    let mut tape = Tape::new(values.iter().map(|(symbol, _)| symbol));
    let slot = tape.value(&decide_cases(f, values))?;
    if let Some(symbol) = tape.inputs.get(values.len()) {
        return Err(Error::NotNumeric(format!("{symbol} has no numeric value")));
    }
    let inputs: Vec<_> = values.iter().map(|&(_, value)| value).collect();
    let mut machine = Machine::in_doubles(&tape);
    machine.run_at(&inputs);
    let mut best = machine.values[slot].settled();
    let has = |test: fn(&Op) -> bool| tape.ops.iter().any(test);
    let floor = if has(|op| matches!(op, Op::Integral(..))) {
        1e-6
    } else if has(|op| matches!(op, Op::Special(..))) {
        1e-12
    } else {
        0.0
    };
    for bits in PRECISIONS {
        if best.is_within(tolerance.max(floor)) {
            break;
        }
        let mut machine = Machine::<LongBall>::new(&tape, bits);
        machine.run_at(&inputs);
        let (modulus, radius) = machine.values[slot].log2();
        let ball = machine.values[slot].to_double().settled();
        if radius < modulus - 30.0 && !(-1074.0..1024.0).contains(&modulus) {
            // Out of range: an infinity, or the least double of the right sign.
            let direction = machine.values[slot].elementary(Function::Sign).to_double().centre;
            let length = if modulus > 0.0 { f64::INFINITY } else { 5e-324 };
            let part = |x: f64| if x.abs() < 1e-15 { 0.0 } else { x.signum() * length };
            return Ok(DoubleBall::exact(Complex64::new(part(direction.re), part(direction.im))));
        }
        let has_stalled = ball.radius > 0.01 * best.radius && best.radius.is_finite();
        if radius < f64::INFINITY {
            best = ball;
        }
        if has_stalled && floor > 0.0 && bits > PRECISIONS[0]
            || radius < -400.0 && modulus <= radius + 2.0 && bits > PRECISIONS[0]
        {
            break;
        }
    }
    Ok(best)
}

/// The sign of a real constant. `Equal` means that it vanishes to every precision tried.
pub(crate) fn sign_by_balls(f: &Expr) -> Option<Ordering> {
    let ball = enclose(f, &[], 1e-6).ok()?;
    match ball.centre {
        centre if 100.0 * ball.radius < size(centre) => centre.re.partial_cmp(&0.0).filter(|_| centre.im == 0.0),
        centre => (size(centre) <= ball.radius && ball.radius < 1e-11).then_some(Ordering::Equal),
    }
}
