//! One row for each function. Conventions and branch cuts are those of mpmath.

use std::ops::RangeInclusive;

use super::bessel::{airy, bessel};
use super::elementary_values::{hyperbolic, inverse, logarithm, piecewise, trigonometric};
use super::piecewise::{decided, extreme, impulse, part};
use super::special_values::{beta, binomial, gamma, hypergeometric, polygamma, root_of, special};
use crate::expr::Expr;

const MANY: usize = usize::MAX;

#[derive(Clone, Copy)]
pub(super) enum Parity {
    Odd,
    Even,
    Neither,
}

pub(super) struct Row {
    pub name: &'static str,
    pub arity: RangeInclusive<usize>,
    pub parity: Parity,
    /// The value at special arguments.
    pub exact: fn(Function, &[Expr]) -> Option<Expr>,
    /// The value at a double; not finite where the function has no real value.
    pub real: Option<fn(f64) -> f64>,
    pub latex: &'static str,
}

fn inert(_: Function, _: &[Expr]) -> Option<Expr> {
    None
}

macro_rules! functions {
    ($($(#[$doc:meta])* $F:ident $name:literal $arity:expr, $parity:ident, $exact:ident, $real:expr, $latex:literal;)*) => {
        /// A named function, or an operation that is left unevaluated. The order of the variants may change.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Function { $($(#[$doc])* #[doc = concat!("\n\nIts name is `", $name, "`.")] $F),* }

        static ROWS: &[Row] = &[$(
            Row { name: $name, arity: $arity, parity: Parity::$parity, exact: $exact, real: $real, latex: $latex }
        ),*];

        impl Function {
            pub(crate) const ALL: &[Function] = &[$(Function::$F),*];

            pub(super) fn row(self) -> &'static Row {
                &ROWS[self as usize]
            }
        }
    };
}

// The order is the order of factors in a product, and the classes in `mod.rs` are ranges of it.
functions! {
    Abs "abs" 1..=1, Even, piecewise, Some(f64::abs), "\\operatorname{abs}";
    Sign "sign" 1..=1, Odd, piecewise, None, "\\operatorname{sgn}";
    Floor "floor" 1..=1, Neither, piecewise, Some(f64::floor), "\\operatorname{floor}";
    Sin "sin" 1..=1, Odd, trigonometric, Some(f64::sin), "\\sin";
    Cos "cos" 1..=1, Even, trigonometric, Some(f64::cos), "\\cos";
    Tan "tan" 1..=1, Odd, trigonometric, Some(f64::tan), "\\tan";
    Cot "cot" 1..=1, Odd, trigonometric, Some(|u| u.tan().recip()), "\\cot";
    Sec "sec" 1..=1, Even, trigonometric, Some(|u| u.cos().recip()), "\\sec";
    Csc "csc" 1..=1, Odd, trigonometric, Some(|u| u.sin().recip()), "\\csc";
    Sinh "sinh" 1..=1, Odd, hyperbolic, Some(f64::sinh), "\\sinh";
    Cosh "cosh" 1..=1, Even, hyperbolic, Some(f64::cosh), "\\cosh";
    Tanh "tanh" 1..=1, Odd, hyperbolic, Some(f64::tanh), "\\tanh";
    Coth "coth" 1..=1, Odd, hyperbolic, Some(|u| u.tanh().recip()), "\\coth";
    Sech "sech" 1..=1, Even, hyperbolic, Some(|u| u.cosh().recip()), "\\operatorname{sech}";
    Csch "csch" 1..=1, Odd, hyperbolic, Some(|u| u.sinh().recip()), "\\operatorname{csch}";
    Asin "asin" 1..=1, Odd, inverse, Some(f64::asin), "\\arcsin";
    Acos "acos" 1..=1, Neither, inverse, Some(f64::acos), "\\arccos";
    Atan "atan" 1..=1, Odd, inverse, Some(f64::atan), "\\arctan";
    Acot "acot" 1..=1, Odd, inverse, Some(|u| u.recip().atan()), "\\operatorname{arccot}";
    Asec "asec" 1..=1, Neither, inverse, Some(|u| u.recip().acos()), "\\operatorname{arcsec}";
    Acsc "acsc" 1..=1, Odd, inverse, Some(|u| u.recip().asin()), "\\operatorname{arccsc}";
    Asinh "asinh" 1..=1, Odd, inverse, Some(libm::asinh), "\\operatorname{arsinh}";
    Acosh "acosh" 1..=1, Neither, inverse, Some(libm::acosh), "\\operatorname{arcosh}";
    Atanh "atanh" 1..=1, Odd, inverse, Some(libm::atanh), "\\operatorname{artanh}";
    Acoth "acoth" 1..=1, Odd, inverse, Some(|u| libm::atanh(u.recip())), "\\operatorname{arcoth}";
    Asech "asech" 1..=1, Neither, inverse, Some(|u| libm::acosh(u.recip())), "\\operatorname{arsech}";
    Acsch "acsch" 1..=1, Odd, inverse, Some(|u| libm::asinh(u.recip())), "\\operatorname{arcsch}";
    /// `atan2(y,x)`.
    Atan2 "atan2" 2..=2, Neither, piecewise, None, "\\operatorname{atan2}";
    Ln "ln" 1..=1, Neither, logarithm, Some(f64::ln), "\\ln";
    /// `log(base,z)`.
    Log "log" 2..=2, Neither, logarithm, None, "\\log";
    Erf "erf" 1..=1, Odd, special, Some(libm::erf), "\\operatorname{erf}";
    Erfc "erfc" 1..=1, Neither, special, Some(libm::erfc), "\\operatorname{erfc}";
    Erfi "erfi" 1..=1, Odd, special, None, "\\operatorname{erfi}";
    FresnelS "fresnels" 1..=1, Odd, special, None, "\\operatorname{S}";
    FresnelC "fresnelc" 1..=1, Odd, special, None, "\\operatorname{C}";
    Ei "Ei" 1..=1, Neither, special, None, "\\operatorname{Ei}";
    Li "li" 1..=1, Neither, special, None, "\\operatorname{li}";
    Si "Si" 1..=1, Odd, special, None, "\\operatorname{Si}";
    Ci "Ci" 1..=1, Neither, special, None, "\\operatorname{Ci}";
    Shi "Shi" 1..=1, Odd, special, None, "\\operatorname{Shi}";
    Chi "Chi" 1..=1, Neither, special, None, "\\operatorname{Chi}";
    /// `expint(n,z)`.
    ExpInt "expint" 2..=2, Neither, special, None, "\\operatorname{E}";
    Gamma "gamma" 1..=1, Neither, gamma, Some(libm::tgamma), "\\Gamma";
    LogGamma "loggamma" 1..=1, Neither, gamma, None, "\\operatorname{ln\\Gamma}";
    /// `polygamma(n,z)`, the derivative of order n+1 of `loggamma`.
    PolyGamma "polygamma" 2..=2, Neither, polygamma, None, "\\psi";
    /// `uppergamma(a,z)`.
    UpperGamma "uppergamma" 2..=2, Neither, gamma, None, "\\Gamma";
    /// `polylog(n,z)`.
    PolyLog "polylog" 2..=2, Neither, special, None, "\\operatorname{Li}";
    LambertW "lambertw" 1..=1, Neither, special, None, "\\operatorname{W}";
    Zeta "zeta" 1..=1, Neither, special, None, "\\zeta";
    /// `lambertw(z,k)`, the branch k of W.
    LambertBranch "lambertw" 2..=2, Neither, special, None, "\\operatorname{W}";
    /// The inverse of `erf`, which has values between -1 and 1 only.
    ErfInv "erfinv" 1..=1, Odd, special, None, "\\operatorname{erfinv}";
    /// `beta(a,b)`.
    Beta "beta" 2..=2, Neither, beta, None, "\\operatorname{B}";
    /// `binomial(n,k)`.
    Binomial "binomial" 2..=2, Neither, binomial, None, "\\binom";
    /// This and the next three take the order first, as in `besselj(nu,z)`.
    BesselJ "besselj" 2..=2, Neither, bessel, None, "J";
    BesselY "bessely" 2..=2, Neither, bessel, None, "Y";
    BesselI "besseli" 2..=2, Neither, bessel, None, "I";
    BesselK "besselk" 2..=2, Neither, bessel, None, "K";
    AiryAi "airyai" 1..=1, Neither, airy, None, "\\operatorname{Ai}";
    AiryBi "airybi" 1..=1, Neither, airy, None, "\\operatorname{Bi}";
    AiryAiPrime "airyaiprime" 1..=1, Neither, airy, None, "\\operatorname{Ai}'";
    AiryBiPrime "airybiprime" 1..=1, Neither, airy, None, "\\operatorname{Bi}'";
    /// `elliptic_f(phi,m)` with m = k².
    EllipticF "elliptic_f" 2..=2, Neither, special, None, "\\operatorname{F}";
    /// `elliptic_e(phi,m)`.
    EllipticE "elliptic_e" 2..=2, Neither, special, None, "\\operatorname{E}";
    /// `elliptic_pi(n,phi,m)`.
    EllipticPi "elliptic_pi" 3..=3, Neither, special, None, "\\Pi";
    EllipticK "elliptic_k" 1..=1, Neither, special, None, "\\operatorname{K}";
    /// `elliptic_e(m)`.
    CompleteEllipticE "elliptic_e" 1..=1, Neither, special, None, "\\operatorname{E}";
    Hyp1F1 "hyp1f1" 3..=3, Neither, hypergeometric, None, "{}_1F_1";
    /// `hyperu(a,b,z)`, Tricomi's confluent hypergeometric function.
    HyperU "hyperu" 3..=3, Neither, hypergeometric, None, "U";
    Hyp2F1 "hyp2f1" 4..=4, Neither, hypergeometric, None, "{}_2F_1";
    /// `hyp_pfq([a..],[b..],z)`; the first two arguments are lists.
    HypPFQ "hyp_pfq" 3..=3, Neither, hypergeometric, None, "{}_pF_q";
    /// `appellf1(a,b1,b2,c,x,y)`.
    AppellF1 "appellf1" 6..=6, Neither, hypergeometric, None, "F_1";
    /// `rootsum(p,t,g)`: the sum of g over the roots t of the polynomial p.
    RootSum "rootsum" 3..=3, Neither, inert, None, "\\sum";
    /// `rootof(p,t,k)`: root k, from 0, of a polynomial p in t without multiple roots. The real ones come first,
    /// ascending, then the others by real and then imaginary part.
    RootOf "rootof" 3..=3, Neither, root_of, None, "\\operatorname{root}";
    /// The least of two or more real values.
    Min "min" 2..=MANY, Neither, extreme, None, "\\min";
    /// The greatest of two or more real values.
    Max "max" 2..=MANY, Neither, extreme, None, "\\max";
    /// `clamp(x,low,high)`: min(max(x,low),high).
    Clamp "clamp" 3..=3, Neither, decided, None, "";
    /// `step(edge,x)`: 0 below the edge, otherwise 1.
    Step "step" 2..=2, Neither, decided, None, "";
    /// `smoothstep(low,high,x)`: t²(3 - 2t) with t = clamp((x - low)/(high - low),0,1).
    SmoothStep "smoothstep" 3..=3, Neither, decided, None, "";
    /// 0 below zero, 1 above it, and 1/2 there.
    Heaviside "heaviside" 1..=1, Neither, decided, None, "\\theta";
    Ceil "ceil" 1..=1, Neither, decided, None, "";
    /// x - floor(x).
    Frac "frac" 1..=1, Neither, decided, None, "";
    /// `mod(a,b)`: a - b·floor(a/b).
    Mod "mod" 2..=2, Neither, decided, None, "";
    Re "re" 1..=1, Odd, part, None, "\\operatorname{Re}";
    Im "im" 1..=1, Odd, part, None, "\\operatorname{Im}";
    /// `dirac(x)`, or `dirac(x,n)` for its derivative of order n.
    Dirac "dirac" 1..=2, Even, impulse, None, "\\delta";
    /// `[a,b,..]`.
    List "list" 0..=MANY, Neither, inert, None, "";
    /// `lhs == rhs`, then the symbols that are wildcards when it serves as a rule.
    Equation "equation" 2..=MANY, Neither, inert, None, "";
    /// This and the next four wait for their arguments to become matrices.
    Determinant "det" 1..=1, Neither, inert, None, "\\det";
    Trace "tr" 1..=1, Neither, inert, None, "\\operatorname{tr}";
    Kronecker "kron" 2..=2, Neither, inert, None, "\\operatorname{kron}";
    DirectSum "dsum" 2..=2, Neither, inert, None, "\\operatorname{dsum}";
    Hadamard "hadamard" 2..=2, Neither, inert, None, "\\operatorname{hadamard}";
    /// A call, then the ascending positions (from 0) of the arguments by which it is differentiated.
    Derivative "partial" 2..=MANY, Neither, inert, None, "\\partial";
    /// `int(f,x)`.
    Integral "int" 2..=2, Neither, inert, None, "\\int";
    /// `int(f,x,a,b)`.
    DefiniteIntegral "int" 4..=4, Neither, inert, None, "\\int";
    /// `limit(f,x,point,side)`; the side is -1, 1, or 0 for both.
    Limit "limit" 4..=4, Neither, inert, None, "\\lim";
    /// `cases(value,condition,..,otherwise)`: the first value whose condition holds. A list of conditions means all.
    Cases "cases" 1..=MANY, Neither, inert, None, "\\operatorname{cases}";
    /// The condition `positive(u)`: u > 0.
    IsPositive "positive" 1..=1, Neither, inert, None, "\\operatorname{positive}";
    /// The condition `nonzero(u)`: u ≠ 0.
    IsNonzero "nonzero" 1..=1, Even, inert, None, "\\operatorname{nonzero}";
    /// The condition `nonnegative(u)`: u ≥ 0.
    IsNonnegative "nonnegative" 1..=1, Neither, inert, None, "\\operatorname{nonnegative}";
    /// `branch(u,r,tag)`: one unspecified branch of u^r. It stands for such values as cos x = ±sqrt(1 - u²) while
    /// the integrator works under a substitution, and is in no answer.
    #[doc(hidden)]
    Branch "branch" 3..=3, Neither, inert, None, "\\operatorname{branch}";
}
