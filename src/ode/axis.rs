//! The independent variable of an equation: its unused symbols, its integrals and its integrating factors.

use super::continuity::{is_continuous_at, may_hide_jumps, singular_points};
use super::formal::formally_at;
use crate::algebra::{distribute, exponential_with_powers, in_simpler_functions};
use crate::budget::{attempt, remaining};
use crate::decide::Facts;
use crate::expr::{Domain, Expr, Function};
use crate::integrate::{Options, antiderivative, continuous_antiderivative, real_at};

/// The work for one integral. One that takes more is left as it is, and a solution may need many.
const INTEGRAL_WORK: u64 = 3_000_000;
/// How many times as long as its integrand an antiderivative in higher functions may be, and still say more.
const MAX_GROWTH: u32 = 4;
/// How many natural numbers are tried as the lower bound of an integral.
const REGULAR_TRIES: i64 = 6;

/// The independent variable, and what is needed to integrate by it.
#[derive(Clone)]
pub(super) struct Axis {
    pub x: Expr,
    /// Where integrals that are not found start. Without it they are indefinite.
    pub start: Option<Expr>,
    /// Holds every symbol that is in use.
    pub taken: Expr,
}

impl Axis {
    pub fn fresh(&mut self, domain: Domain) -> Expr {
        let symbol = Expr::fresh_symbol(&[&self.taken], domain);
        self.reserve(&symbol);
        symbol
    }

    pub fn reserve(&mut self, value: &Expr) {
        self.taken = Expr::list(self.taken.args().iter().chain([value]).cloned());
    }

    /// The variable and its first value, as a rule.
    pub fn at_start(&self) -> Option<(Expr, Expr)> {
        Some((self.x.clone(), self.start.clone()?))
    }

    /// The same for another variable.
    pub fn along(&self, x: &Expr, start: Option<Expr>) -> Axis {
        Axis { x: x.clone(), start, taken: self.taken.clone() }
    }

    /// `count` constants C1, C2, ... that are not in use.
    pub fn constants(&self, count: usize) -> Vec<Expr> {
        (1..).map(|k| Expr::symbol(&format!("C{k}"))).filter(|constant| !self.taken.has(constant)).take(count).collect()
    }

    /// An antiderivative. Where `f` has a break it is proved to be continuous, or else left to the definite integral. So
    /// is one that, seen from a start, breaks where `f` does not.
    pub fn integral(&self, f: &Expr) -> Expr {
        let x = &self.x;
        let search = || match f.breaks_along(x) {
            true => continuous_antiderivative(&distribute(f, x), x, &Facts::default()),
            false => Some(antiderivative(f, x, &Options::default()).value).filter(|found| self.is_unbroken(f, found)),
        };
        let is_readable = |found: &Expr| {
            let is_higher = |function| (Function::EllipticF..=Function::AppellF1).contains(&function);
            let is_pieced = found.calls(|function| function == Function::UpperGamma) && found.has_break();
            found.size() <= MAX_GROWTH * f.size() || !(found.calls(is_higher) || is_pieced)
        };
        let found = attempt(INTEGRAL_WORK.min(remaining() / 4), search).ok().flatten();
        let value = found.filter(is_readable).unwrap_or_else(|| {
            let (constant, varying) = f.split_constant_factor(x);
            constant * varying.integral(x)
        });
        self.left_open(&real_at(&value, x, self.start.as_ref().unwrap_or(&Expr::default()), &Facts::default()))
    }

    /// `value` with its indefinite integrals taken from the start.
    fn left_open(&self, value: &Expr) -> Expr {
        let (x, Some(start)) = (&self.x, &self.start) else { return value.clone() };
        let t = Expr::fresh_symbol(&[&self.taken, value], Domain::Plain);
        value.rewrite_outermost(&mut |part| {
            let g = &part.as_call(Function::Integral).filter(|args| args[1] == *x)?[0];
            Some(g.replace(x, &t).integral_between(&t, start, x))
        })
    }

    /// `f` with its indefinite integrals by t as integrals by this variable, where t = φ(x).
    pub fn pulled_back(&self, f: &Expr, t: &Expr, phi: &Expr) -> Expr {
        f.rewrite(&mut |part| {
            let g = &part.as_call(Function::Integral).filter(|args| args[1] == *t)?[0];
            Some(self.left_open(&(formally_at(g, t, phi) * phi.diff(&self.x)).integral(&self.x)))
        })
    }

    /// `f` where the variable has `value`. Its indefinite integrals become definite, from a regular point.
    pub fn at(&self, f: &Expr, value: &Expr) -> Expr {
        let x = &self.x;
        let definite = f.rewrite(&mut |part| {
            let g = &part.as_call(Function::Integral).filter(|args| args[1] == *x)?[0];
            let is_regular = |point: &Expr| !Facts::default().is_defined_at(g, &[(x.clone(), point.clone())]).is_no();
            Some(g.integral_between(x, &(0..REGULAR_TRIES).map(Expr::integer).find(is_regular)?, x))
        });
        definite.replace(x, value)
    }

    /// Whether `antiderivative` is continuous wherever `f` is. Without a start that does not matter.
    pub fn is_unbroken(&self, f: &Expr, antiderivative: &Expr) -> bool {
        let (x, Some(start)) = (&self.x, &self.start) else { return true };
        let closed = antiderivative
            .map_terms(|term| if term.calls(|g| g == Function::Integral) { Expr::ZERO } else { term.clone() });
        let is_singular =
            |g: &Expr, point: &Expr| Facts::default().is_defined_at(g, &[(x.clone(), point.clone())]).is_no();
        let is_harmless = |point: &Expr| is_singular(f, point) || is_continuous_at(&closed, x, point).is_yes();
        (is_singular(f, start) || !is_singular(&closed, start))
            && !may_hide_jumps(&closed, f, x)
            && singular_points(&closed, x).iter().chain([start]).all(is_harmless)
    }

    /// e^∫f, up to a constant factor.
    pub fn integrating_factor(&self, f: &Expr) -> Expr {
        exponential_with_powers(&with_logarithms(&self.integral(f)), |weight, _| !weight.has(&self.x))
    }
}

/// e^u with the logarithms in u as powers.
pub(super) fn exponential(u: &Expr) -> Expr {
    exponential_with_powers(&with_logarithms(u), |weight, v| v.symbols().iter().all(|symbol| !weight.has(symbol)))
}

/// A sum in which the inverse hyperbolic tangents are logarithms.
pub(super) fn with_logarithms(u: &Expr) -> Expr {
    u.distributed().map_terms(|term| {
        let expand = |factor: &Expr| match factor.as_unary() {
            Some((Function::Atanh, v)) => in_simpler_functions(Function::Atanh, v),
            Some((Function::Acoth, v)) => Some(((v + 1).ln() - (v - 1).ln()) / 2),
            _ => None,
        };
        Expr::product(term.factors().iter().map(|factor| expand(factor).unwrap_or_else(|| factor.clone())))
            .distributed()
    })
}
