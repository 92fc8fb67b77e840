//! Partial derivatives of the functions, in forms that also hold on their branch cuts.

use super::Function::{self, *};
use crate::expr::Expr;

impl Function {
    /// The derivative of f(args) by its argument at `position`, where it has a closed form.
    /// `abs` is taken on the real line; `sign` and `floor` away from their jumps.
    pub(crate) fn partial(self, args: &[Expr], position: usize) -> Option<Expr> {
        let call = |function: Function, args: &[&Expr]| Expr::call(function, args.iter().map(|&arg| arg.clone()));
        let delta = |phi: &Expr, m: &Expr| (1 - m * phi.sin().pow(2)).sqrt();
        Some(match (self, args, position) {
            (Heaviside, [z], _) => z.impulse(0),
            (Dirac, [z, order @ ..], 0) => z.impulse(order.first().map_or(Some(0), Expr::as_i64)?.checked_add(1)?),
            (Step, [edge, z], _) => (z - edge).impulse(0) * if position == 0 { -1 } else { 1 },
            (_, [z], _) => return unary(self, z),
            (Atan2, [y, x], 0) => x / (x.pow(2) + y.pow(2)),
            (Atan2, [y, x], _) => -y / (x.pow(2) + y.pow(2)),
            (Log, [base, z], 0) => -z.ln() / (base * base.ln().pow(2)),
            (Log, [base, z], _) => (z * base.ln()).recip(),
            (ExpInt, [n, z], 1) => -call(ExpInt, &[&(n - 1), z]),
            (PolyGamma, [n, z], 1) => call(PolyGamma, &[&(n + 1), z]),
            (UpperGamma, [a, z], 1) => -z.pow(a - 1) * (-z).exp(),
            (PolyLog, [n, z], 1) => call(PolyLog, &[&(n - 1), z]) / z,
            (LambertBranch, [z, k], 0) => call(self, &[z, k]) / (z * (1 + call(self, &[z, k]))),
            (Beta, [a, b], _) => call(self, &[a, b]) * (digamma(&args[position]) - digamma(&(a + b))),
            (Binomial, [n, k], 0) => call(self, &[n, k]) * (digamma(&(n + 1)) - digamma(&(n - k + 1))),
            (Binomial, [n, k], _) => call(self, &[n, k]) * (digamma(&(n - k + 1)) - digamma(&(k + 1))),
            (BesselJ | BesselY | BesselI | BesselK, [order, z], 1) => {
                let (alpha, beta) = self.recurrence();
                -alpha * beta * self.of_order(&(order - 1), z) / 2 - alpha * self.of_order(&(order + 1), z) / 2
            }
            (HyperU, [a, b, z], 2) => -a * call(self, &[&(a + 1), &(b + 1), z]),
            (EllipticF, [phi, m], 0) => delta(phi, m).recip(),
            (EllipticE, [phi, m], 0) => delta(phi, m),
            (EllipticF, [phi, m], _) => {
                let (f, e) = (call(EllipticF, &[phi, m]), call(EllipticE, &[phi, m]));
                (e / (m * (1 - m)) - f / m - phi.sin() * phi.cos() / ((1 - m) * delta(phi, m))) / 2
            }
            (EllipticE, [phi, m], _) => (call(EllipticE, &[phi, m]) - call(EllipticF, &[phi, m])) / (2 * m),
            (EllipticPi, [n, phi, m], _) => {
                let (f, e, pi) = (call(EllipticF, &[phi, m]), call(EllipticE, &[phi, m]), call(self, &[n, phi, m]));
                let (pole, product) = (1 - n * phi.sin().pow(2), phi.sin() * phi.cos());
                match position {
                    0 => {
                        let sum = e + (m - n) * f / n + (n.pow(2) - m) * pi / n - n * delta(phi, m) * product / pole;
                        sum / (2 * (m - n) * (n - 1))
                    }
                    1 => (pole * delta(phi, m)).recip(),
                    _ => (e / (m - 1) + pi - m * product / ((m - 1) * delta(phi, m))) / (2 * (n - m)),
                }
            }
            (Hyp1F1, [a, b, z], 2) => a / b * call(self, &[&(a + 1), &(b + 1), z]),
            (Hyp2F1, [a, b, c, z], 3) => a * b / c * call(self, &[&(a + 1), &(b + 1), &(c + 1), z]),
            (HypPFQ, [upper, lower, z], 2) => {
                let product = |list: &Expr| Expr::product(list.args().iter().cloned());
                product(upper) / product(lower) * call(self, &[&upper.map(|a| a + 1), &lower.map(|b| b + 1), z])
            }
            (AppellF1, [a, b1, b2, c, x, y], 4) => a * b1 / c * call(self, &[&(a + 1), &(b1 + 1), b2, &(c + 1), x, y]),
            (AppellF1, [a, b1, b2, c, x, y], 5) => a * b2 / c * call(self, &[&(a + 1), b1, &(b2 + 1), &(c + 1), x, y]),
            (Branch, [u, r, tag], 0) => r * call(self, &[u, r, tag]) / u,
            _ => return None,
        })
    }
}

fn digamma(z: &Expr) -> Expr {
    Expr::call(PolyGamma, [Expr::ZERO, z.clone()])
}

fn unary(function: Function, z: &Expr) -> Option<Expr> {
    let of = |function: Function| Expr::call(function, [z.clone()]);
    let inverse_root = |u: Expr| u.pow(Expr::ratio(-1, 2));
    Some(match function {
        Abs => of(Sign),
        Sign | Floor => Expr::ZERO,
        Sin => of(Cos),
        Cos => -of(Sin),
        Tan => of(Tan).pow(2) + 1,
        Cot => -of(Csc).pow(2),
        Sec => of(Tan) * of(Sec),
        Csc => -of(Cot) * of(Csc),
        Sinh => of(Cosh),
        Cosh => of(Sinh),
        Tanh => 1 - of(Tanh).pow(2),
        Coth => -of(Sinh).pow(-2),
        Sech => -of(Tanh) * of(Sech),
        Csch => -of(Coth) * of(Csch),
        Asin => inverse_root(1 - z.pow(2)),
        Acos => -inverse_root(1 - z.pow(2)),
        Atan => (1 + z.pow(2)).recip(),
        Acot => -(1 + z.pow(2)).recip(),
        Asec => inverse_root(1 - z.pow(-2)) / z.pow(2),
        Acsc => -inverse_root(1 - z.pow(-2)) / z.pow(2),
        Asinh => inverse_root(1 + z.pow(2)),
        Acosh => inverse_root(z - 1) * inverse_root(z + 1),
        Atanh | Acoth => (1 - z.pow(2)).recip(),
        Asech => -inverse_root(z.recip() - 1) * inverse_root(z.recip() + 1) / z.pow(2),
        Acsch => -inverse_root(1 + z.pow(-2)) / z.pow(2),
        Ln => z.recip(),
        Erf => 2 * (-z.pow(2)).exp() / Expr::PI.sqrt(),
        Erfc => -2 * (-z.pow(2)).exp() / Expr::PI.sqrt(),
        Erfi => 2 * z.pow(2).exp() / Expr::PI.sqrt(),
        FresnelS => (Expr::PI * z.pow(2) / 2).sin(),
        FresnelC => (Expr::PI * z.pow(2) / 2).cos(),
        Ei => z.exp() / z,
        Li => z.ln().recip(),
        Si => z.sin() / z,
        Ci => z.cos() / z,
        Shi => z.sinh() / z,
        Chi => z.cosh() / z,
        Gamma => of(Gamma) * digamma(z),
        LogGamma => digamma(z),
        LambertW => of(LambertW) / (z * (1 + of(LambertW))),
        ErfInv => Expr::PI.sqrt() / 2 * of(ErfInv).pow(2).exp(),
        AiryAi => of(AiryAiPrime),
        AiryBi => of(AiryBiPrime),
        AiryAiPrime => z * of(AiryAi),
        AiryBiPrime => z * of(AiryBi),
        EllipticK => (of(CompleteEllipticE) / (1 - z) - of(EllipticK)) / (2 * z),
        CompleteEllipticE => (of(CompleteEllipticE) - of(EllipticK)) / (2 * z),
        _ => return None,
    })
}
