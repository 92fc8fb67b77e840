//! Circular and hyperbolic functions. With s = 1 for the first and -1 for the second, cos² + s·sin² = 1 holds for both.

use super::rational::is_rational;
use super::substitution::{slope, substitution};
use super::teacher::{Plan, Teacher, integral, termwise};
use crate::algebra::{common_measure, distribute, product_to_sum, shortest, together};
use crate::algebra::{with_hyperbolic_exponentials, with_simple_angles, with_sines_and_cosines};
use crate::calculus::{Step, differential};
use crate::expr::{Expr, Function, Kind};

/// An even power of a sine or cosine above this takes the reduction formula, and not the half-angle identity.
const MAX_HALVED_POWER: i64 = 4;
/// The largest exponent that an identity is multiplied out for.
const MAX_EXPONENT: i64 = 100;

/// sin^m·cos^n of the variable itself, however it is written.
#[derive(Clone, Copy)]
pub(super) struct Monomial {
    is_hyperbolic: bool,
    pub sine: i64,
    pub cosine: i64,
}

impl Monomial {
    pub(super) fn of(f: &Expr, x: &Expr) -> Option<Monomial> {
        let power = |factor: &Expr| {
            let (base, k) = factor.as_power();
            let (function, _) = base.as_unary().filter(|(_, angle)| *angle == x)?;
            let ((m, n), k) =
                (function.sine_cosine_exponents()?, k.as_i64().filter(|k| (-MAX_EXPONENT..=MAX_EXPONENT).contains(k))?);
            Some(Monomial { is_hyperbolic: function.is_hyperbolic(), sine: m * k, cosine: n * k })
        };
        f.factors()[1..].iter().try_fold(power(&f.factors()[0])?, |all, factor| {
            let own = power(factor).filter(|own| own.is_hyperbolic == all.is_hyperbolic)?;
            Some(Monomial { sine: all.sine + own.sine, cosine: all.cosine + own.cosine, ..all })
        })
    }

    pub(super) fn sign(self) -> i64 {
        if self.is_hyperbolic { -1 } else { 1 }
    }

    pub(super) fn ratios(self, x: &Expr) -> [Expr; 6] {
        Function::ratios(self.is_hyperbolic).map(|ratio| ratio.of(x))
    }
}

/// A ratio, and its partner whose square is a polynomial in it: sin x with cos²x = 1 - sin²x.
struct Pythagorean {
    ratio: Expr,
    partner: Expr,
    square: Expr,
}

impl Pythagorean {
    fn all(is_hyperbolic: bool, x: &Expr) -> [Pythagorean; 6] {
        let ([sin, cos, tan, cot, sec, csc], s) =
            (Function::ratios(is_hyperbolic).map(|ratio| ratio.of(x)), if is_hyperbolic { -1 } else { 1 });
        let identity = |ratio: &Expr, partner: &Expr, constant: i64, weight: i64| Pythagorean {
            ratio: ratio.clone(),
            partner: partner.clone(),
            square: constant + weight * ratio.pow(2),
        };
        [
            identity(&sin, &cos, 1, -s),
            identity(&cos, &sin, s, -s),
            identity(&tan, &sec, 1, s),
            identity(&cot, &csc, s, 1),
            identity(&sec, &tan, -s, s),
            identity(&csc, &cot, -s, 1),
        ]
    }

    fn equation(&self) -> (Expr, Expr) {
        (self.partner.pow(2), self.square.clone())
    }

    /// (j, k) such that the monomial is ratio^j·partner^k.
    fn exponents(&self, monomial: Monomial) -> Option<(i64, i64)> {
        let exponents = |call: &Expr| call.as_unary()?.0.sine_cosine_exponents();
        let ((a, b), (c, d)) = (exponents(&self.ratio)?, exponents(&self.partner)?);
        let unit = a * d - b * c;
        Some(((monomial.sine * d - monomial.cosine * c) * unit, (monomial.cosine * a - monomial.sine * b) * unit))
    }

    /// `f` as a function of the ratio alone, if its partner occurs in even powers only.
    fn express(&self, f: &Expr, x: &Expr) -> Option<Expr> {
        if !f.has(x) {
            return Some(f.clone());
        }
        let (waves, others): (Vec<Expr>, Vec<Expr>) =
            f.factors().iter().cloned().partition(|factor| Monomial::of(factor, x).is_some());
        let inside = |factor: &Expr| {
            let args = factor.args().iter().map(|arg| self.express(arg, x)).collect::<Option<_>>()?;
            (factor != x).then(|| factor.with_args(args))
        };
        let others = Expr::product(others.iter().map(inside).collect::<Option<Vec<_>>>()?);
        if waves.is_empty() {
            return Some(others);
        }
        let monomial = Monomial::of(&Expr::product(waves), x)?;
        let (j, k) = self.exponents(monomial).filter(|(_, k)| k % 2 == 0)?;
        (monomial.is_hyperbolic == self.ratio.calls(Function::is_hyperbolic))
            .then(|| others * self.ratio.pow(j) * self.square.pow(k / 2))
    }

    /// The integrand in t = ratio, and the plan.
    fn substituted(&self, f: &Expr, x: &Expr, t: &Expr) -> Option<(Expr, Plan)> {
        let du = slope(&self.ratio, x);
        let expressed = self.express(&(f / &du), x)?;
        let g = expressed.replace(&self.ratio, t);
        let identity = (f.has(&self.partner.pow(2)) || expressed.has(&self.square)).then(|| self.equation());
        let rewritten = (f.clone(), expressed * du);
        Some((g.clone(), substitution(&self.ratio, x, t, &g).showing(identity).showing([rewritten])))
    }

    /// The plan that writes partner² in the monomial by the identity, and multiplies out.
    fn expanded(&self, f: &Expr, x: &Expr) -> Option<Plan> {
        Some(Plan::new("identity", termwise(&distribute(&self.express(f, x)?, x), x)).showing([self.equation()]))
    }
}

/// sin^m·cos^n, and so also tan^m·sec^n.
pub(super) fn product_of_powers(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let monomial = Monomial::of(f, x)?;
    let ([sin, cos, tan, cot, sec, csc], s) = (monomial.ratios(x), monomial.sign());
    let (identities, t) = (Pythagorean::all(monomial.is_hyperbolic, x), teacher.new_variable());
    let [by_sin, by_cos, _, _, by_sec, by_csc] = &identities;
    let lowered = |identity: &Pythagorean, n: i64| {
        let sum = identity.square.map_terms(|term| term * identity.partner.pow(n - 2));
        Plan::new("identity", termwise(&sum, x)).showing([identity.equation()])
    };
    let is_sum_of_powers = |g: &Expr| {
        g.factors().iter().all(|factor| !factor.as_power().0.is_sum() || !factor.as_power().1.looks_negative())
    };
    let odd_power =
        identities.iter().filter_map(|identity| identity.substituted(f, x, &t)).filter(|(g, _)| is_sum_of_powers(g));
    let odd_power = odd_power.min_by_key(|(g, _)| {
        (g.factors().iter().any(|factor| factor.as_power().1.looks_negative()), distribute(g, &t).terms().len())
    });
    let plan = match (monomial.sine, monomial.cosine) {
        (0, 0) => Plan::new("identity", integral(&Expr::ONE, x)).showing([(f.clone(), Expr::ONE)]),
        (m @ 2.., n) if m == -n => lowered(by_sec, m),
        (m, n @ 2..) if m == -n => lowered(by_csc, n),
        _ if let Some((_, plan)) = odd_power => plan,
        (0, -1) if s == 1 => by_conjugate(f, x, &sec + tan, 1, &t),
        (-1, 0) if s == 1 => by_conjugate(f, x, &csc + cot, -1, &t),
        (0, -1) | (-1, 0) => return None,
        (m, 0) if m > MAX_HALVED_POWER => reduction(&sin, m, &(-s * cos), s, x),
        (0, n) if n > MAX_HALVED_POWER => reduction(&cos, n, &sin, 1, x),
        (0, n @ ..0) => reciprocal_reduction(&sec, -n, &tan, 1, x),
        (m @ ..0, 0) => reciprocal_reduction(&csc, -m, &-cot, s, x),
        (m @ 0.., n @ 0..) => {
            let double = Function::ratios(monomial.is_hyperbolic)[1].of(&(2 * x));
            let squares = [(sin.pow(2), s * (1 - &double) / 2), (cos.pow(2), (1 + double) / 2)];
            let sum = distribute(&(squares[0].1.pow(m / 2) * squares[1].1.pow(n / 2)), x);
            Plan::new("identity", termwise(&sum, x))
                .showing(squares.into_iter().zip([m, n]).filter(|(_, k)| *k > 0).map(|(square, _)| square))
        }
        (m @ 1.., n) => if m + n < 0 { by_sec } else { by_cos }.expanded(f, x)?,
        (m, n @ 1..) => if m + n < 0 { by_csc } else { by_sin }.expanded(f, x)?,
        (m, n) => {
            let one = cos.pow(2) + s * sin.pow(2);
            Plan::new("identity", termwise(&one.map_terms(|term| term * sin.pow(m) * cos.pow(n)), x))
                .showing([(Expr::ONE, one)])
        }
    };
    teacher.follow(f, x, plan)
}

/// sec x or csc x, multiplied above and below by u = sec x + tan x or csc x + cot x.
fn by_conjugate(f: &Expr, x: &Expr, u: Expr, sign: i64, t: &Expr) -> Plan {
    substitution(&u, x, t, &(sign / t)).showing([(f.clone(), distribute(&(sign * slope(&u, x)), x) / &u)])
}

/// The plan that cites `formula`, a function of the exponent, and applies it.
fn by_formula(wave: &Expr, n: i64, x: &Expr, formula: impl Fn(&Expr) -> Expr) -> Plan {
    let name = Expr::symbol(if *x == Expr::symbol("n") { "m" } else { "n" });
    let working = [(wave.pow(&name).integral(x), formula(&name)), (name.clone(), n.into())];
    Plan::new("reduction formula", formula(&n.into())).showing(working)
}

/// For the sine or cosine `wave`, whose integral is `primitive`.
fn reduction(wave: &Expr, n: i64, primitive: &Expr, sign: i64, x: &Expr) -> Plan {
    by_formula(wave, n, x, |n| wave.pow(n - 1) * primitive / n + sign * (n - 1) / n * wave.pow(n - 2).integral(x))
}

/// For the secant or cosecant `wave`, whose square has the integral `primitive`.
fn reciprocal_reduction(wave: &Expr, n: i64, primitive: &Expr, sign: i64, x: &Expr) -> Plan {
    by_formula(wave, n, x, |n| {
        wave.pow(n - 2) * primitive / (n - 1) + sign * (n - 2) / (n - 1) * wave.pow(n - 2).integral(x)
    })
}

fn waves(f: &Expr, x: &Expr) -> Vec<Expr> {
    let is_wave = |part: &Expr| {
        part.has(x) && part.as_unary().is_some_and(|(function, _)| function.sine_cosine_exponents().is_some())
    };
    f.gather(|part| is_wave(part).then(|| part.clone()))
}

/// sin(m·x)·cos(n·x) and its kin.
pub(super) fn different_angles(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let is_plain = |factor: &Expr| factor.as_unary().is_some() && factor.has_wave();
    f.factors().iter().all(is_plain).then(|| products_to_sums(teacher, f, x))?
}

pub(super) fn products_to_sums(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let is_wave = |factor: &&Expr| factor.as_power().0.as_unary().is_some() && factor.has_wave();
    let product = Expr::product(f.factors().iter().filter(is_wave).cloned());
    let is_low = product.factors().iter().all(|factor| factor.as_power().1.as_i64() <= Some(MAX_EXPONENT));
    let sum = is_low.then(|| product_to_sum(&product, &|angle| angle.has(x) && angle.as_linear(x).is_some()))?;
    let rest = (sum != product).then(|| f / &product)?;
    let plan = Plan::new("identity", termwise(&sum.map_terms(|term| term * &rest), x));
    teacher.follow(f, x, plan.showing([(product, sum)]))
}

/// A function of one of the six ratios, times its derivative.
pub(super) fn rational_in_one_ratio(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let (is_hyperbolic, t) = (waves(f, x).first()?.calls(Function::is_hyperbolic), teacher.new_variable());
    let identities = Pythagorean::all(is_hyperbolic, x);
    let mut plans: Vec<_> = identities.iter().filter_map(|identity| identity.substituted(f, x, &t)).collect();
    plans.sort_by_key(|(g, _)| g.size());
    plans.into_iter().take(2).find_map(|(_, plan)| teacher.detour(f, x, plan))
}

/// Several multiples of one angle, as sines and cosines of that angle.
pub(super) fn in_sines_and_cosines(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let waves = waves(f, x);
    let unit = common_measure(waves.iter().map(|wave| wave.args()[0].clone()))?;
    if waves.iter().all(|wave| wave.args()[0] == unit) {
        return None;
    }
    let t = teacher.new_variable();
    let identity = |wave: &Expr| {
        let multiple = wave.map(|angle| (angle / &unit).simplified() * &t);
        (wave.clone(), with_simple_angles(&with_sines_and_cosines(&multiple)).replace(&t, &unit))
    };
    let identities: Vec<_> = waves.iter().map(identity).collect();
    let plan = Plan::new("identity", integral(&f.replace_all(&identities), x));
    teacher.detour(f, x, plan.showing(identities))
}

/// t = tan(x/2), which makes any rational function of circular functions rational.
pub(super) fn half_angle_substitution(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let t = teacher.new_variable();
    let (plain, below) = (with_sines_and_cosines(f), 1 + t.pow(2));
    let values = [(x.sin(), 2 * &t / &below), (x.cos(), (1 - t.pow(2)) / &below)];
    let g = plain.replace_all(&values) * 2 / &below;
    let g = (f.has_wave() && !g.has(x) && is_rational(&g, &t)).then(|| together(&g).ok())??;
    let working = vec![(differential(x), 2 / below * differential(&t))];
    let plan = Plan { working, ..substitution(&(x / 2).tan(), x, &t, &g) };
    teacher.detour(f, x, plan.showing(values.into_iter().filter(|(wave, _)| plain.has(wave))))
}

pub(super) fn hyperbolic_as_exponentials(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let is_hyperbolic = |wave: &Expr| matches!(wave.kind(), Kind::Call(function, _) if function.is_hyperbolic());
    let definition = |wave: Expr| (wave.clone(), with_hyperbolic_exponentials(&wave));
    let definitions: Vec<_> = waves(f, x).into_iter().filter(is_hyperbolic).map(definition).collect();
    let g = Some(f.replace_all(&definitions)).filter(|g| g != f)?;
    let g = shortest(distribute(&g, x), g);
    teacher.detour(f, x, Plan::new("identity", termwise(&g, x)).showing(definitions))
}
