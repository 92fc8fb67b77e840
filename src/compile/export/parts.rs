//! Complex values as pairs of real ones. A part that is absent is the constant 0, and costs nothing.

use std::f64::consts::PI;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{lacks, transformed};
use crate::compile::graph::{Graph, Value, Wire};
use crate::compile::guard::{Guard, Width};
use crate::compile::operation::Operation::{self, *};
use crate::compile::operation::Unary::{self, *};
use crate::error::Result;
use crate::expr::Function;
use crate::numeric::Analytic;

/// By how many of its bounds an imaginary part has to exceed rounding.
const NOISE_MARGIN: f64 = 64.0;

#[derive(Clone, Copy)]
struct Parts<'a> {
    re: Wire<'a>,
    im: Wire<'a>,
}

/// The real parts of the outputs, or NaN where they are not real. A node with real operands stays real, and is NaN off
/// its domain, unless it `is_complex`.
pub(super) fn real_outputs(
    graph: &mut Graph,
    outputs: &[Value],
    is_complex: &[bool],
    width: Width,
) -> Result<Vec<Value>> {
    let order = graph.needed_by(outputs);
    let mut is_complex = is_complex.to_vec();
    // `re` and `im` have a value whatever is below them.
    let is_split = |k: &usize| matches!(graph.nodes[*k], Unary(Re | Im, _));
    let split: Vec<Value> = order.iter().copied().filter(is_split).map(|k| Value::Result(k as u32)).collect();
    graph.needed_by(&split).into_iter().for_each(|k| is_complex[k] = true);
    graph.wired(|any| {
        let all = transformed(any, &order, outputs, leaf, |k, operation| apply(&operation, is_complex[k]))?;
        let mut guard = Guard::new(any, width);
        let real = |z: Parts| {
            if z.is_real() {
                return z.re.value;
            }
            let (re, im) = (any.to(z.re.value), any.to(z.im.value));
            let noise = (guard.bound(im.value) + re.abs()) * (NOISE_MARGIN * width.epsilon());
            // An imaginary part that is NaN fails the first test; a bound that is NaN refutes nothing.
            let nan = any.number(f64::NAN);
            (im.abs() + 1.0).select((im.abs() - noise).select(nan, re), nan).value
        };
        Ok(all.into_iter().map(real).collect())
    })
}

fn leaf(wire: Wire) -> Parts {
    match wire.as_constant().filter(|z| z.im != 0.0) {
        Some(z) => Parts { re: wire.number(z.re), im: wire.number(z.im) },
        None => real(wire),
    }
}

fn real(re: Wire) -> Parts {
    Parts { re, im: re.number(0.0) }
}

fn can_leave_reals(operation: &Operation<Parts>) -> bool {
    matches!(operation, Power(_) | Unary(Sqrt | Ln | Log1p | Asin | Acos | Acosh | Atanh, _))
}

fn apply<'a>(operation: &Operation<Parts<'a>>, is_complex: bool) -> Result<Parts<'a>> {
    let (any, is_real) = (operation.operands()[0].re, operation.operands().iter().all(|z| z.is_real()));
    Ok(match *operation {
        Unary(Re, [z]) => real(z.re),
        Unary(Im, [z]) => real(z.im),
        _ if is_real && !(is_complex && can_leave_reals(operation)) => real(any.node(operation.map(|z| z.re.value))),
        Add([a, b]) => a + b,
        Subtract([a, b]) => a - b,
        Multiply([a, b]) => a * b,
        Divide([a, b]) => a / b,
        Negate([z]) => -z,
        Hypot([a, b]) => (a * a + b * b).sqrt(),
        Power([base, exponent]) if is_real => {
            let (size, angle) = (any.node(Power([base.re.abs().value, exponent.re.value])), exponent.re * base.angle());
            Parts { re: size * angle.of(Cos), im: size * angle.of(Sin) }
        }
        Power([base, exponent]) => base.modulus().choose((exponent * base.ln()).exp(), base),
        Select([test, a, b]) if test.is_real() => test.re.choose(a, b),
        Select([test, a, b]) => (test.re * 1e-4 - test.im.abs()).choose(a, b),
        Unary(function, [z]) => z.function(function).ok_or_else(|| lacks("this function of a complex number"))?,
        Special(Function::Erfi, ref arguments) => -arguments[0].times_i().erf().times_i(),
        Special(function, _) => return Err(lacks(function.name())),
        _ => return Err(lacks("this function of a complex number")),
    })
}

impl<'a> Wire<'a> {
    fn choose(self, positive: Parts<'a>, otherwise: Parts<'a>) -> Parts<'a> {
        Parts { re: self.select(positive.re, otherwise.re), im: self.select(positive.im, otherwise.im) }
    }
}

impl<'a> Parts<'a> {
    fn is_real(self) -> bool {
        self.im.is(0.0)
    }

    fn modulus(self) -> Wire<'a> {
        if self.is_real() || self.re.is(0.0) {
            (self.re + self.im).abs()
        } else {
            self.re.node(Hypot([self.re.value, self.im.value]))
        }
    }

    /// On the negative axis it is π, whatever the sign of the zero.
    fn angle(self) -> Wire<'a> {
        let on_axis = (-self.re).select(self.re.number(PI), self.re.number(0.0));
        if self.is_real() {
            on_axis
        } else {
            self.im.abs().select(self.re.node(Atan2([self.im.value, self.re.value])), on_axis)
        }
    }

    /// On the axes only.
    fn erf(self) -> Parts<'a> {
        let im = if self.is_real() { self.im } else { self.im.node(Special(Function::Erfi, [self.im.value].into())) };
        let value = Parts { re: if self.re.is(0.0) { self.re } else { self.re.of(Erf) }, im };
        let product = self.re * self.im;
        if product.is(0.0) { value } else { product.abs().choose(real(product.number(f64::NAN)), value) }
    }

    fn function(self, function: Unary) -> Option<Parts<'a>> {
        let (z, one) = (self, self.whole(1));
        Some(match function {
            Sqrt => z.sqrt(),
            Exp => z.exp(),
            Expm1 => z.expm1(),
            Ln => z.ln(),
            Log1p => z.ln1p(),
            Abs => real(z.modulus()),
            Sign => z.modulus().choose(z / real(z.modulus()), z),
            Floor => Parts { re: z.re.of(Floor), im: z.im.of(Floor) },
            Exprel => z.modulus().choose(z.expm1() / z, one),
            Sinc => z.modulus().choose(z.function(Sin)? / z, one),
            Sin => Parts { re: z.re.of(Sin) * z.im.of(Cosh), im: z.re.of(Cos) * z.im.of(Sinh) },
            Cos => Parts { re: z.re.of(Cos) * z.im.of(Cosh), im: -(z.re.of(Sin) * z.im.of(Sinh)) },
            Erf => z.erf(),
            Erfc => one - z.erf(),
            _ => z.elementary(function.function()?)?,
        })
    }
}

impl<'a> Add for Parts<'a> {
    type Output = Parts<'a>;

    fn add(self, other: Parts<'a>) -> Parts<'a> {
        Parts { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<'a> Sub for Parts<'a> {
    type Output = Parts<'a>;

    fn sub(self, other: Parts<'a>) -> Parts<'a> {
        Parts { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<'a> Neg for Parts<'a> {
    type Output = Parts<'a>;

    fn neg(self) -> Parts<'a> {
        Parts { re: -self.re, im: -self.im }
    }
}

impl<'a> Mul for Parts<'a> {
    type Output = Parts<'a>;

    fn mul(self, other: Parts<'a>) -> Parts<'a> {
        Parts { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

impl<'a> Div for Parts<'a> {
    type Output = Parts<'a>;

    /// The divisor is scaled to a modulus near 1, so that its square stays in range.
    fn div(self, divisor: Parts<'a>) -> Parts<'a> {
        if divisor.is_real() {
            return Parts { re: self.re / divisor.re, im: self.im / divisor.re };
        }
        let size = divisor.re.abs() + divisor.im.abs();
        let conjugate = Parts { re: divisor.re / size, im: -divisor.im / size };
        self * conjugate / real(divisor.re * conjugate.re - divisor.im * conjugate.im)
    }
}

impl<'a> Analytic for Parts<'a> {
    fn whole(self, n: i64) -> Parts<'a> {
        real(self.re.number(n as f64))
    }

    fn times_i(self) -> Parts<'a> {
        Parts { re: -self.im, im: self.re }
    }

    fn sqrt(self) -> Parts<'a> {
        let (Parts { re, im }, zero) = (self, self.re.number(0.0));
        let large = if self.is_real() { re.abs() } else { (self.modulus() + re.abs()) * 0.5 }.of(Sqrt);
        let small = large.select(im / (large * 2.0), zero);
        let left = Parts { re: small.abs(), im: if self.is_real() { large } else { (-im).select(-large, large) } };
        (-re).choose(left, Parts { re: large, im: small })
    }

    fn exp(self) -> Parts<'a> {
        let size = if self.re.is(0.0) { self.re.number(1.0) } else { self.re.of(Exp) };
        if self.is_real() { real(size) } else { Parts { re: size * self.im.of(Cos), im: size * self.im.of(Sin) } }
    }

    fn expm1(self) -> Parts<'a> {
        if self.is_real() {
            return real(self.re.of(Expm1));
        }
        let half = (self.im * 0.5).of(Sin);
        Parts { re: self.re.of(Expm1) * self.im.of(Cos) - half * half * 2.0, im: self.exp().im }
    }

    fn ln(self) -> Parts<'a> {
        Parts { re: self.modulus().of(Ln), im: self.angle() }
    }

    fn ln1p(self) -> Parts<'a> {
        let (Parts { re, im }, sum) = (self, self + self.whole(1));
        let near = if self.is_real() { re.of(Log1p) } else { (re * (re + 2.0) + im * im).of(Log1p) * 0.5 };
        Parts { re: (0.5 - self.modulus()).select(near, sum.modulus().of(Ln)), im: sum.angle() }
    }

    fn is_left(self) -> Option<bool> {
        None
    }
}
