//! One row for each function. Conventions and branch cuts are those of mpmath.
//!
//! The comments, each a call and its meaning, are the source of docs/reference.md: see tests/manual/mod.rs.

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
    /// `abs(z)`: the modulus.
    Abs "abs" 1..=1, Even, piecewise, Some(f64::abs), "\\operatorname{abs}";
    /// `sign(z)`: z/abs(z), and 0 at 0.
    Sign "sign" 1..=1, Odd, piecewise, None, "\\operatorname{sgn}";
    /// `floor(x)`: the greatest integer up to x.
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
    /// `asin(z)`: from -π/2 to π/2 on the real axis.
    Asin "asin" 1..=1, Odd, inverse, Some(f64::asin), "\\arcsin";
    /// `acos(z)`: from 0 to π on the real axis.
    Acos "acos" 1..=1, Neither, inverse, Some(f64::acos), "\\arccos";
    Atan "atan" 1..=1, Odd, inverse, Some(f64::atan), "\\arctan";
    /// `acot(z)`: atan(1/z), which jumps at 0.
    Acot "acot" 1..=1, Odd, inverse, Some(|u| u.recip().atan()), "\\operatorname{arccot}";
    /// `asec(z)`: acos(1/z).
    Asec "asec" 1..=1, Neither, inverse, Some(|u| u.recip().acos()), "\\operatorname{arcsec}";
    /// `acsc(z)`: asin(1/z).
    Acsc "acsc" 1..=1, Odd, inverse, Some(|u| u.recip().asin()), "\\operatorname{arccsc}";
    Asinh "asinh" 1..=1, Odd, inverse, Some(libm::asinh), "\\operatorname{arsinh}";
    /// `acosh(z)`: ln(z + √(z + 1)·√(z - 1)).
    Acosh "acosh" 1..=1, Neither, inverse, Some(libm::acosh), "\\operatorname{arcosh}";
    Atanh "atanh" 1..=1, Odd, inverse, Some(libm::atanh), "\\operatorname{artanh}";
    /// `acoth(z)`: atanh(1/z).
    Acoth "acoth" 1..=1, Odd, inverse, Some(|u| libm::atanh(u.recip())), "\\operatorname{arcoth}";
    /// `asech(z)`: acosh(1/z).
    Asech "asech" 1..=1, Neither, inverse, Some(|u| libm::acosh(u.recip())), "\\operatorname{arsech}";
    /// `acsch(z)`: asinh(1/z).
    Acsch "acsch" 1..=1, Odd, inverse, Some(|u| libm::asinh(u.recip())), "\\operatorname{arcsch}";
    /// `atan2(y,x)`: the angle of the point (x, y), above -π and up to π.
    Atan2 "atan2" 2..=2, Neither, piecewise, None, "\\operatorname{atan2}";
    /// `ln(z)`: with an imaginary part above -π and up to π.
    Ln "ln" 1..=1, Neither, logarithm, Some(f64::ln), "\\ln";
    /// `log(b,z)`: ln z/ln b. The base comes first.
    Log "log" 2..=2, Neither, logarithm, None, "\\log";
    /// `erf(z)`: 2/√π·∫e^(-t²) from 0 to z.
    Erf "erf" 1..=1, Odd, special, Some(libm::erf), "\\operatorname{erf}";
    /// `erfc(z)`: 1 - erf(z).
    Erfc "erfc" 1..=1, Neither, special, Some(libm::erfc), "\\operatorname{erfc}";
    /// `erfi(z)`: -i·erf(i·z).
    Erfi "erfi" 1..=1, Odd, special, None, "\\operatorname{erfi}";
    /// `fresnels(z)`: ∫sin(πt²/2) from 0 to z.
    FresnelS "fresnels" 1..=1, Odd, special, None, "\\operatorname{S}";
    /// `fresnelc(z)`: ∫cos(πt²/2) from 0 to z.
    FresnelC "fresnelc" 1..=1, Odd, special, None, "\\operatorname{C}";
    /// `Ei(z)`: the principal value of ∫e^t/t from -∞ to z.
    Ei "Ei" 1..=1, Neither, special, None, "\\operatorname{Ei}";
    /// `li(z)`: Ei(ln z).
    Li "li" 1..=1, Neither, special, None, "\\operatorname{li}";
    /// `Si(z)`: ∫sin(t)/t from 0 to z.
    Si "Si" 1..=1, Odd, special, None, "\\operatorname{Si}";
    /// `Ci(z)`: -∫cos(t)/t from z to ∞.
    Ci "Ci" 1..=1, Neither, special, None, "\\operatorname{Ci}";
    /// `Shi(z)`: ∫sinh(t)/t from 0 to z.
    Shi "Shi" 1..=1, Odd, special, None, "\\operatorname{Shi}";
    /// `Chi(z)`: γ + ln z + ∫(cosh(t) - 1)/t from 0 to z.
    Chi "Chi" 1..=1, Neither, special, None, "\\operatorname{Chi}";
    /// `expint(n,z)`: ∫e^(-zt)/t^n from 1 to ∞.
    ExpInt "expint" 2..=2, Neither, special, None, "\\operatorname{E}";
    /// `gamma(z)`: (z - 1)!.
    Gamma "gamma" 1..=1, Neither, gamma, Some(libm::tgamma), "\\Gamma";
    /// `loggamma(z)`: ln Γ(z), continued with one cut along the negative axis.
    LogGamma "loggamma" 1..=1, Neither, gamma, None, "\\operatorname{ln\\Gamma}";
    /// `polygamma(n,z)`: the derivative of order n + 1 of `loggamma`.
    PolyGamma "polygamma" 2..=2, Neither, polygamma, None, "\\psi";
    /// `uppergamma(a,z)`: ∫t^(a-1)·e^(-t) from z to ∞.
    UpperGamma "uppergamma" 2..=2, Neither, gamma, None, "\\Gamma";
    /// `polylog(n,z)`: Σ z^k/k^n.
    PolyLog "polylog" 2..=2, Neither, special, None, "\\operatorname{Li}";
    /// `lambertw(z)`: the principal solution of w·e^w = z.
    LambertW "lambertw" 1..=1, Neither, special, None, "\\operatorname{W}";
    /// `zeta(z)`: Riemann's function.
    Zeta "zeta" 1..=1, Neither, special, None, "\\zeta";
    /// `lambertw(z,k)`: the branch k of W.
    LambertBranch "lambertw" 2..=2, Neither, special, None, "\\operatorname{W}";
    /// `erfinv(x)`: the inverse of `erf`, for x between -1 and 1 only.
    ErfInv "erfinv" 1..=1, Odd, special, None, "\\operatorname{erfinv}";
    /// `beta(a,b)`: Γ(a)·Γ(b)/Γ(a + b); where poles cancel, the limit.
    Beta "beta" 2..=2, Neither, beta, None, "\\operatorname{B}";
    /// `binomial(n,k)`: n!/(k!·(n - k)!); where poles cancel, the limit.
    Binomial "binomial" 2..=2, Neither, binomial, None, "\\binom";
    /// `besselj(n,z)`: Bessel's J of any complex order n, cut along the negative axis.
    BesselJ "besselj" 2..=2, Neither, bessel, None, "J";
    /// `bessely(n,z)`: Bessel's Y.
    BesselY "bessely" 2..=2, Neither, bessel, None, "Y";
    /// `besseli(n,z)`: the modified function I.
    BesselI "besseli" 2..=2, Neither, bessel, None, "I";
    /// `besselk(n,z)`: the modified function K.
    BesselK "besselk" 2..=2, Neither, bessel, None, "K";
    /// `airyai(z)`: Airy's Ai.
    AiryAi "airyai" 1..=1, Neither, airy, None, "\\operatorname{Ai}";
    /// `airybi(z)`: Airy's Bi.
    AiryBi "airybi" 1..=1, Neither, airy, None, "\\operatorname{Bi}";
    /// `airyaiprime(z)`: the derivative of Ai.
    AiryAiPrime "airyaiprime" 1..=1, Neither, airy, None, "\\operatorname{Ai}'";
    /// `airybiprime(z)`: the derivative of Bi.
    AiryBiPrime "airybiprime" 1..=1, Neither, airy, None, "\\operatorname{Bi}'";
    /// `elliptic_f(z,m)`: ∫1/√(1 - m·sin²t) from 0 to z, so m = k².
    EllipticF "elliptic_f" 2..=2, Neither, special, None, "\\operatorname{F}";
    /// `elliptic_e(z,m)`: ∫√(1 - m·sin²t) from 0 to z.
    EllipticE "elliptic_e" 2..=2, Neither, special, None, "\\operatorname{E}";
    /// `elliptic_pi(n,z,m)`: ∫1/((1 - n·sin²t)·√(1 - m·sin²t)) from 0 to z.
    EllipticPi "elliptic_pi" 3..=3, Neither, special, None, "\\Pi";
    /// `elliptic_k(m)`: elliptic_f(π/2,m).
    EllipticK "elliptic_k" 1..=1, Neither, special, None, "\\operatorname{K}";
    /// `elliptic_e(m)`: elliptic_e(π/2,m).
    CompleteEllipticE "elliptic_e" 1..=1, Neither, special, None, "\\operatorname{E}";
    /// `hyp1f1(a,b,z)`: Kummer's confluent hypergeometric function M.
    Hyp1F1 "hyp1f1" 3..=3, Neither, hypergeometric, None, "{}_1F_1";
    /// `hyperu(a,b,z)`: Tricomi's confluent hypergeometric function U.
    HyperU "hyperu" 3..=3, Neither, hypergeometric, None, "U";
    /// `hyp2f1(a,b,c,z)`: Gauss's hypergeometric function.
    Hyp2F1 "hyp2f1" 4..=4, Neither, hypergeometric, None, "{}_2F_1";
    /// `hyp_pfq([a],[b,c],z)`: the hypergeometric function of any two lists of parameters.
    HypPFQ "hyp_pfq" 3..=3, Neither, hypergeometric, None, "{}_pF_q";
    /// `appellf1(a,b1,b2,c,x,y)`: Appell's F₁.
    AppellF1 "appellf1" 6..=6, Neither, hypergeometric, None, "F_1";
    /// `rootsum(p,t,g)`: the sum of g over the roots t of the polynomial p.
    RootSum "rootsum" 3..=3, Neither, inert, None, "\\sum";
    /// `rootof(p,t,k)`: root k, from 0, of a polynomial p in t without multiple roots. The real ones come first,
    /// ascending, then the others by real and then imaginary part.
    RootOf "rootof" 3..=3, Neither, root_of, None, "\\operatorname{root}";
    /// `min(x,y)`: the least of two or more real values.
    Min "min" 2..=MANY, Neither, extreme, None, "\\min";
    /// `max(x,y)`: the greatest of two or more real values.
    Max "max" 2..=MANY, Neither, extreme, None, "\\max";
    /// `clamp(x,low,high)`: min(max(x,low),high).
    Clamp "clamp" 3..=3, Neither, decided, None, "";
    /// `step(edge,x)`: 0 below the edge, otherwise 1, as in GLSL.
    Step "step" 2..=2, Neither, decided, None, "";
    /// `smoothstep(low,high,x)`: t²(3 - 2t) with t = clamp((x - low)/(high - low),0,1).
    SmoothStep "smoothstep" 3..=3, Neither, decided, None, "";
    /// `heaviside(x)`: 0 below zero, 1 above it, and 1/2 there.
    Heaviside "heaviside" 1..=1, Neither, decided, None, "\\theta";
    /// `ceil(x)`: the least integer from x up.
    Ceil "ceil" 1..=1, Neither, decided, None, "";
    /// `frac(x)`: x - floor(x).
    Frac "frac" 1..=1, Neither, decided, None, "";
    /// `mod(x,b)`: x - b·floor(x/b), which has the sign of b.
    Mod "mod" 2..=2, Neither, decided, None, "";
    /// `re(z)`: the real part. In calculus, symbols count as real.
    Re "re" 1..=1, Odd, part, None, "\\operatorname{Re}";
    /// `im(z)`: the imaginary part.
    Im "im" 1..=1, Odd, part, None, "\\operatorname{Im}";
    /// `dirac(x)`: the impulse; `dirac(x,n)` is its derivative of order n.
    Dirac "dirac" 1..=2, Even, impulse, None, "\\delta";
    /// `list(a,b)`: `[a, b]`, of any length.
    List "list" 0..=MANY, Neither, inert, None, "";
    /// `equation(a,b)`: `a = b`. Further arguments are the symbols that are wildcards when it serves as a rule.
    Equation "equation" 2..=MANY, Neither, inert, None, "";
    /// `det(m)`: the determinant. This and the next four wait for their arguments to become matrices.
    Determinant "det" 1..=1, Neither, inert, None, "\\det";
    /// `tr(m)`: the trace.
    Trace "tr" 1..=1, Neither, inert, None, "\\operatorname{tr}";
    /// `kron(a,b)`: the Kronecker product.
    Kronecker "kron" 2..=2, Neither, inert, None, "\\operatorname{kron}";
    /// `dsum(a,b)`: the direct sum.
    DirectSum "dsum" 2..=2, Neither, inert, None, "\\operatorname{dsum}";
    /// `hadamard(a,b)`: the product entry by entry.
    Hadamard "hadamard" 2..=2, Neither, inert, None, "\\operatorname{hadamard}";
    /// `partial(f,k)`: the derivative of the call f by its arguments at one or more ascending positions k, from 0.
    Derivative "partial" 2..=MANY, Neither, inert, None, "\\partial";
    /// `int(f,x)`: an antiderivative that is left unevaluated.
    Integral "int" 2..=2, Neither, inert, None, "\\int";
    /// `int(f,x,a,b)`: a definite integral that is left unevaluated.
    DefiniteIntegral "int" 4..=4, Neither, inert, None, "\\int";
    /// `limit(f,x,point,side)`: a limit that is left unevaluated. The side is -1, 1, or 0 for both.
    Limit "limit" 4..=4, Neither, inert, None, "\\lim";
    /// `cases(value,condition,..,otherwise)`: the first value whose condition holds. A list of conditions means all.
    Cases "cases" 1..=MANY, Neither, inert, None, "\\operatorname{cases}";
    /// `positive(u)`: the condition u > 0.
    IsPositive "positive" 1..=1, Neither, inert, None, "\\operatorname{positive}";
    /// `nonzero(u)`: the condition u ≠ 0.
    IsNonzero "nonzero" 1..=1, Even, inert, None, "\\operatorname{nonzero}";
    /// `nonnegative(u)`: the condition u ≥ 0.
    IsNonnegative "nonnegative" 1..=1, Neither, inert, None, "\\operatorname{nonnegative}";
    /// `branch(u,r,tag)`: one unspecified branch of u^r. It stands for such values as cos x = ±sqrt(1 - u²) while
    /// the integrator works under a substitution, and is in no answer.
    #[doc(hidden)]
    Branch "branch" 3..=3, Neither, inert, None, "\\operatorname{branch}";
}
