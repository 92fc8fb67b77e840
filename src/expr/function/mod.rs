//! Named functions: the table, and the canonical form of a call.

mod bessel;
mod cases;
mod elementary_values;
mod partials;
mod piecewise;
mod special_values;
mod table;

use super::node::{Head, flag};
use super::{Args, Expr, Kind};
use crate::error::Error;
use crate::number::Number;
pub use table::Function;
use table::Function::*;
use table::Parity;

impl Function {
    /// The name that is printed and parsed.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    pub(crate) fn latex_name(self) -> &'static str {
        self.row().latex
    }

    /// The function of this name that takes `count` arguments.
    pub fn named(name: &str, count: usize) -> Option<Function> {
        Function::ALL.iter().copied().find(|f| f.name() == name && f.accepts(count) && *f != Branch)
    }

    pub(crate) fn accepts(self, count: usize) -> bool {
        self.row().arity.contains(&count)
    }

    pub(crate) fn is_trigonometric(self) -> bool {
        (Sin..=Csc).contains(&self)
    }

    pub(crate) fn is_hyperbolic(self) -> bool {
        (Sinh..=Csch).contains(&self)
    }

    /// Sine, cosine, tangent, cotangent, secant and cosecant, circular or hyperbolic.
    pub(crate) fn ratios(hyperbolic: bool) -> [Function; 6] {
        if hyperbolic { [Sinh, Cosh, Tanh, Coth, Sech, Csch] } else { [Sin, Cos, Tan, Cot, Sec, Csc] }
    }

    /// (m, n) if this is sin^m·cos^n or sinh^m·cosh^n.
    pub(crate) fn sine_cosine_exponents(self) -> Option<(i64, i64)> {
        match self {
            Sin | Sinh => Some((1, 0)),
            Cos | Cosh => Some((0, 1)),
            Tan | Tanh => Some((1, -1)),
            Cot | Coth => Some((-1, 1)),
            Sec | Sech => Some((0, -1)),
            Csc | Csch => Some((-1, 0)),
            _ => None,
        }
    }

    /// Whether this is an inverse trigonometric or inverse hyperbolic function.
    pub(crate) fn is_inverse(self) -> bool {
        (Asin..=Acsch).contains(&self)
    }

    /// The inverse of a circular or hyperbolic function, or the function that an inverse one inverts.
    pub(crate) fn inverse(self) -> Option<Function> {
        let (position, offset) = (self as usize, Asin as usize - Sin as usize);
        if self.is_inverse() {
            return Some(Function::ALL[position - offset]);
        }
        self.sine_cosine_exponents().map(|_| Function::ALL[position + offset])
    }

    /// Whether this is a higher transcendental function, such as erf or an elliptic integral.
    pub(crate) fn is_special(self) -> bool {
        (Erf..=AppellF1).contains(&self)
    }

    pub(crate) fn is_bessel(self) -> bool {
        (BesselJ..=BesselK).contains(&self)
    }

    pub(crate) fn is_airy(self) -> bool {
        (AiryAi..=AiryBiPrime).contains(&self)
    }

    /// Whether this is a special function that is analytic in its last argument everywhere.
    pub(crate) fn is_entire_special(self) -> bool {
        matches!(self, Erf | Erfc | Erfi | FresnelS | FresnelC | Si | Shi | Hyp1F1) || self.is_airy()
    }

    /// Whether this is `positive`, `nonzero` or `nonnegative`.
    pub(crate) fn is_condition(self) -> bool {
        (IsPositive..=IsNonnegative).contains(&self)
    }

    /// Whether a condition holds for a real value of this sign.
    pub(crate) fn holds_for(self, sign: std::cmp::Ordering) -> bool {
        if sign.is_eq() { self == IsNonnegative } else { sign.is_gt() || self == IsNonzero }
    }

    /// Whether this is an operation that is left unevaluated: a derivative, an integral or a limit.
    pub(crate) fn is_pending(self) -> bool {
        (Derivative..=Limit).contains(&self)
    }

    /// Whether this is short for a `cases` or a formula in `floor`. See [`Expr::definition`].
    pub(crate) fn is_shorthand(self) -> bool {
        (Min..=Mod).contains(&self)
    }

    /// Whether the value jumps or has a kink where a real argument passes some point.
    pub(crate) fn has_breaks(self) -> bool {
        self <= Floor || self.is_shorthand() || self.is_condition() || self == Dirac
    }

    /// Whether stored text may hold this name as a symbol, with or without arguments.
    pub(crate) fn shares_its_name(self) -> bool {
        (RootOf..=Dirac).contains(&self)
            || (ErfInv..=AiryBiPrime).contains(&self)
            || matches!(self, HyperU | IsNonnegative)
    }

    /// The value at a double, where the table has a real one.
    pub(super) fn real_value(self, argument: f64) -> Option<f64> {
        self.row().real.map(|real| real(argument)).filter(|value| value.is_finite())
    }

    pub(super) fn flags(self) -> u16 {
        flag::CALL
            | if self.is_pending() { flag::PENDING } else { 0 }
            | match self {
                DefiniteIntegral | Limit | RootSum | RootOf => flag::BINDER,
                Branch => flag::BRANCH,
                _ if self.is_trigonometric() || self.is_hyperbolic() => flag::WAVE,
                _ if self.has_breaks() => flag::BREAK,
                _ => 0,
            }
    }

    /// f(u), with any leading minus sign of u moved out where the parity allows.
    pub(crate) fn of(self, argument: &Expr) -> Expr {
        match self.row().parity {
            Parity::Odd if argument.looks_negative() => -Expr::call(self, [-argument]),
            Parity::Even if argument.looks_negative() => Expr::call(self, [-argument]),
            _ => Expr::call(self, [argument.clone()]),
        }
    }
}

impl Expr {
    /// The equation `lhs == rhs`.
    pub fn equation(lhs: impl Into<Expr>, rhs: impl Into<Expr>) -> Expr {
        Expr::call(Equation, [lhs.into(), rhs.into()])
    }

    /// The list `[a, b, ..]`.
    pub fn list(items: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::call(List, items)
    }

    /// The call, evaluated at special points and, for an elementary function, at a double with a real value.
    pub fn call(function: Function, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        function.at(arguments.into_iter().collect())
    }

    /// `int(f,x)` as it stands.
    pub(crate) fn integral(&self, x: &Expr) -> Expr {
        Expr::call(Integral, [self.clone(), x.clone()])
    }

    /// `int(f,x,lower,upper)` as it stands.
    pub(crate) fn integral_between(&self, x: &Expr, lower: &Expr, upper: &Expr) -> Expr {
        Expr::call(DefiniteIntegral, [self, x, lower, upper].map(Expr::clone))
    }

    /// (a)_n = a(a + 1)..(a + n - 1).
    pub(crate) fn rising(&self, n: i64) -> Expr {
        Expr::product((0..n).map(|k| self + k))
    }

    /// 1/Γ(z), which is 0 at the poles.
    pub(crate) fn reciprocal_gamma(&self) -> Expr {
        if self.as_i64().is_some_and(|n| n <= 0) { Expr::ZERO } else { Gamma.of(self).recip() }
    }

    /// A call of `beta` or `binomial` as a quotient of gamma functions. It is undefined where poles cancel.
    pub(crate) fn in_gamma_functions(&self) -> Option<Expr> {
        let gamma = |z: Expr| Gamma.of(&z.distributed());
        match self.kind() {
            Kind::Call(Beta, [a, b]) => Some(Gamma.of(a) * Gamma.of(b) / gamma(a + b)),
            Kind::Call(Binomial, [n, k]) => Some(gamma(n + 1) / (gamma(k + 1) * gamma((n - k).distributed() + 1))),
            _ => None,
        }
    }

    /// `hyp_pfq(upper,lower,z)`.
    pub(crate) fn pfq(upper: impl IntoIterator<Item = Expr>, lower: impl IntoIterator<Item = Expr>, z: Expr) -> Expr {
        Expr::call(HypPFQ, [Expr::list(upper), Expr::list(lower), z])
    }

    /// n! as Γ(n + 1).
    pub(crate) fn factorial(n: impl Into<Expr>) -> Expr {
        Gamma.of(&(n.into() + 1))
    }
}

impl Function {
    /// See [`Expr::call`].
    #[inline(never)]
    pub(super) fn at(self, args: Args) -> Expr {
        let (function, row) = (self, self.row());
        if !function.accepts(args.len()) {
            let message = format!("{} does not take {} arguments", row.name, args.len());
            return Expr::undefined(Error::InvalidArgument(message));
        }
        if function == Cases {
            return cases::cases(args);
        }
        if let Some(undefined) = args.iter().find(|arg| arg.is_undefined()) {
            return undefined.clone();
        }
        if let [u] = &args[..] {
            if let Some(Number::Float(u)) = u.as_number()
                && let Some(value) = function.real_value(*u)
            {
                return value.into();
            }
            // As in the classic interface, only a bare minus sign moves out: sin(-2*x) stays.
            let (coefficient, rest) = u.split_coefficient();
            if coefficient.is_negative() && (u.is_constant() || rest.is_empty() || (-coefficient).is_one()) {
                match row.parity {
                    Parity::Odd => return -Expr::call(function, [-u]),
                    Parity::Even => return Expr::call(function, [-u]),
                    Parity::Neither => {}
                }
            }
        }
        (row.exact)(function, &args).unwrap_or_else(|| Expr::node(Head::Call(function), args))
    }
}

macro_rules! builders {
    ($($method:ident $Function:ident),*) => {
        impl Expr {$(
            #[doc = concat!("`", stringify!($method), "` of the expression.")]
            pub fn $method(&self) -> Expr {
                $Function.of(self)
            }
        )*}
    };
}
builders!(ln Ln, abs Abs, sign Sign, sin Sin, cos Cos, tan Tan, cot Cot, sec Sec, csc Csc, sinh Sinh, cosh Cosh,
    tanh Tanh, asin Asin, acos Acos, atan Atan, asinh Asinh, acosh Acosh, atanh Atanh);
