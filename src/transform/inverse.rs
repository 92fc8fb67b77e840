//! The inverse Laplace transform: delays, rational functions, and the rules that lead from the [`pairs`](super::pairs)
//! to other transforms.

use std::cmp::Ordering::Less;
use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::laplace::{of_impulses, pending};
use super::pairs::Pairs;
use super::{finite, not_found, with_impulses_apart};
use crate::algebra::{Ring, distribute, partial_fractions, tidy};
use crate::budget::{attempt, charge};
use crate::calculus::Side;
use crate::calculus::cases::conditional;
use crate::calculus::limit::one_sided_limit;
use crate::decide::{Decided, Facts, divisors, tidy_value, vanishing_factors};
use crate::definite::{definite, poles, verdict_on};
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind};
use crate::numeric::{Verdict, natural_unit};
use crate::poly::{Dense, Fraction};

/// How many exceptional values of parameters in a row get a case, and how often a logarithm is differentiated.
const MAX_EXCEPTIONS: u8 = 3;
const MAX_DERIVATIVES: u8 = 2;
/// The values of s, in its natural unit, at which an answer is transformed back until one confirms or refutes it.
const CHECKED_AT: [i64; 2] = [7, 97];
const CHECKING_WORK: u64 = 3_000_000;

pub(super) fn inverse(f: &Expr, s: &Expr, t: &Expr) -> Decided<Expr> {
    let (value, conditions) = (with_exceptions(f, s, t, MAX_EXCEPTIONS)?, conditions_of_fading(f, s));
    Ok(value / conditional([(Expr::ONE, conditions)], &Expr::ZERO))
}

/// What keeps each exponential in `f` from growing with `s`, where that is not known. No transform grows so.
fn conditions_of_fading(f: &Expr, s: &Expr) -> Vec<Expr> {
    let mut rates = distribute(f, s).gather(|part| {
        let mut by_growth = BTreeMap::<Expr, Expr>::new();
        let exponent = if *part.as_power().0 == Expr::E { part.as_power().1.expanded() } else { Expr::ZERO };
        for (weight, growth) in
            exponent.terms().iter().filter(|term| term.has(s)).map(|term| term.split_constant_factor(s))
        {
            *by_growth.entry(growth).or_default() -= weight;
        }
        by_growth.into_iter().filter(|(growth, _)| !growth.as_power().1.is_negative()).map(|(_, rate)| rate)
    });
    rates.sort();
    rates.dedup();
    // The variable of an unevaluated transform is no parameter.
    let parameters = f.symbols();
    let is_open = |rate: &&Expr| !rate.is_constant() && rate.symbols().iter().all(|symbol| parameters.contains(symbol));
    rates.iter().filter(is_open).map(|rate| IsNonnegative.of(rate)).collect()
}

/// Where poles meet, a divisor of the general answer vanishes.
fn with_exceptions(f: &Expr, s: &Expr, t: &Expr, depth: u8) -> Decided<Expr> {
    let (facts, large) = (Facts::default(), Expr::fresh_symbol(&[f, s, t], Domain::Positive));
    let inversion = Inversion { s: &large, t, facts: &facts };
    let transform = f.replace(s, &large);
    let value = inversion.with_delays(&transform)?.checked().map_err(|_| not_found(f))?;
    if inversion.is_refuted(&transform, &value) {
        return Err(not_found(f));
    }
    let special = |divisor: Expr| {
        let lines =
            divisor.symbols().into_iter().rev().filter_map(|symbol| Some((divisor.as_linear(&symbol)?, symbol)));
        let is_open = depth > 0 && !divisor.has(t) && !facts.is_never_zero(&divisor);
        let ((slope, offset), symbol) =
            lines.min_by_key(|((slope, _), _)| (!facts.is_never_zero(slope), slope.size())).filter(|_| is_open)?;
        let own =
            with_exceptions(&f.replace(&symbol, &tidy(&(-offset / &slope))).checked().ok()?, s, t, depth - 1).ok()?;
        // Where the slope vanishes the symbol is not determined, and this must have no value.
        let poles = vanishing_factors(&divisors(&own));
        let is_determined = vanishing_factors(&[slope]).iter().all(|u| facts.is_never_zero(u) || poles.contains(u));
        is_determined.then(|| (IsNonzero.of(&divisor), own))
    };
    // The plainest divisor comes last and so decides first, as the other cases may divide by it.
    let mut open = vanishing_factors(&divisors(&value));
    open.sort_by_key(|divisor| Reverse(divisor.size()));
    let (conditions, values): (Vec<_>, Vec<_>) = open.into_iter().filter_map(special).unzip();
    // Each case asks that the later divisors do not vanish, and is reached only if its own does.
    let mut values = [vec![value], values].concat();
    let last = values.pop().unwrap_or_default();
    Ok(conditional(values.into_iter().enumerate().map(|(k, value)| (value, conditions[k..].to_vec())), &last))
}

/// `s` and `t` are positive symbols.
#[derive(Clone, Copy)]
pub(super) struct Inversion<'a> {
    pub s: &'a Expr,
    pub t: &'a Expr,
    pub facts: &'a Facts,
}

impl Inversion<'_> {
    fn is_refuted(&self, f: &Expr, value: &Expr) -> bool {
        let Inversion { s, t, facts } = *self;
        let plain = Expr::fresh_symbol(&[f, value, s, t], Domain::Plain);
        let Ok((regular, impulses)) = with_impulses_apart(&value.replace(t, &plain), &plain) else { return false };
        let (problem, rest, unit) = (pending(&regular, &plain, s), f - of_impulses(&impulses, s), natural_unit(f, s));
        // A delay has a meaning only if it is not negative.
        let facts = self
            .delays(f)
            .into_keys()
            .filter(|delay| !delay.is_constant())
            .fold(facts.clone(), |facts, delay| facts.with(&delay));
        let mut parameters = Expr::list([problem.clone(), rest.clone()]).symbols();
        parameters.retain(|symbol| symbol != s && *symbol != plain);
        let is_general =
            |point: &[(Expr, Expr)]| [&problem, &rest].iter().all(|part| !part.replace_all(point).is_undefined());
        let Some(point) =
            facts.witness(&parameters, is_general).filter(|_| !rest.calls(|function| function.is_pending()))
        else {
            return false;
        };
        let verdict_at = |multiple: i64| {
            let [problem, rest] =
                [&problem, &rest].map(|part| part.replace(s, &(multiple * &unit)).replace_all(&point));
            attempt(CHECKING_WORK, || (!rest.is_undefined()).then(|| verdict_on(&problem, &rest, self.facts)))
                .ok()
                .flatten()
        };
        CHECKED_AT.into_iter().filter_map(verdict_at).find(|verdict| *verdict != Verdict::Undecided)
            == Some(Verdict::Differs)
    }

    /// The factors of each e^(-cs), by c.
    fn delays(&self, f: &Expr) -> BTreeMap<Expr, Expr> {
        let s = self.s;
        let is_delay = |factor: &&Expr| *factor.as_power().0 == Expr::E && factor.has(s);
        if !f.any(&mut |part| is_delay(&part)) {
            return BTreeMap::from([(Expr::ZERO, f.clone())]);
        }
        let mut groups = BTreeMap::<Expr, Expr>::new();
        for term in distribute(f, s).terms() {
            let exponents = term.factors().iter().filter(is_delay).map(|factor| factor.as_power().1.expanded());
            let exponent = Expr::sum(exponents);
            let delay = -Expr::sum(exponent.terms().iter().filter_map(|term| Some(term.as_linear(s)?.0)));
            let others = Expr::product(term.factors().iter().filter(|factor| !is_delay(factor)).cloned());
            *groups.entry(delay.clone()).or_default() += others * (exponent + delay.times_distributed(s)).exp();
        }
        groups
    }

    fn with_delays(&self, f: &Expr) -> Decided<Expr> {
        let t = self.t;
        let delayed = |(delay, part): (Expr, Expr)| {
            if !self.facts.is_real(&delay) || matches!(self.facts.sign(&delay), Ok(Less)) {
                return Err(not_found(f));
            }
            let (regular, impulses) = self.of_sum(&part, MAX_DERIVATIVES)?;
            let (now, regular) = (t - &delay, distribute(&tidy_value(&regular, self.facts), t));
            let switch = if delay.is_zero() { Expr::ONE } else { Heaviside.of(&now) };
            // An impulse at 0 has to outlast the positive symbol.
            let at_impulse = now.replace(t, &self.plain_time());
            let impulses = impulses.iter().zip(0..).map(|(weight, order)| weight * at_impulse.impulse(order));
            Ok(regular.replace(t, &now) * switch + Expr::sum(impulses))
        };
        Ok(Expr::sum(self.delays(f).into_iter().map(delayed).collect::<Decided<Vec<_>>>()?))
    }

    fn plain_time(&self) -> Expr {
        let Kind::Symbol(symbol, _) = self.t.kind() else { return self.t.clone() };
        symbol.clone().with_domain(Domain::Plain).into()
    }

    /// The function, and the weights of the impulse at 0 and of its derivatives.
    fn of_sum(&self, f: &Expr, derivatives: u8) -> Decided<(Expr, Vec<Expr>)> {
        charge(200);
        let s = self.s;
        if let Some(value) = self.rational(f) {
            return Ok(value);
        }
        let has_logarithm =
            f.any(&mut |part| part.has(s) && part.as_unary().is_some_and(|(g, _)| g == Ln || g.is_inverse()));
        // -F' is the transform of t·f.
        if has_logarithm
            && derivatives > 0
            && let Ok(end) = one_sided_limit(f, s, &Expr::INFINITY, Side::Both, self.facts)
            && !end.has_infinity()
            && let Ok((moment, impulses)) = self.of_sum(&tidy(&-f.diff(s)), derivatives - 1)
            && impulses.iter().all(Expr::is_zero)
        {
            return Ok((moment / self.t, vec![end]));
        }
        if let Some(value) = Pairs(*self).of(f) {
            return Ok((value, Vec::new()));
        }
        let sum = distribute(f, s);
        if !sum.is_sum() {
            return self.of_product(&sum, derivatives);
        }
        let (mut regular, mut impulses) = (Expr::ZERO, Vec::new());
        for term in sum.terms() {
            let (own, weights) = self.of_sum(term, derivatives)?;
            regular += own;
            add_to(&mut impulses, &weights);
        }
        Ok((regular, impulses))
    }

    /// A rational function times a known transform: by derivatives for its polynomial part, and a convolution for the rest.
    fn of_product(&self, f: &Expr, derivatives: u8) -> Decided<(Expr, Vec<Expr>)> {
        let Inversion { s, t, facts } = *self;
        let is_rational = |factor: &&Expr| {
            let mut ring = Ring::new(s);
            let fraction = ring.fraction(factor);
            ring.kernels(&fraction).is_empty()
        };
        let rational = Expr::product(f.factors().iter().filter(is_rational).cloned());
        let ((kernel, polynomial), (g, own)) = if rational.is_one() {
            let g = Pairs(*self).of(&(f / s)).ok_or_else(|| not_found(f))?;
            ((Expr::ZERO, vec![Expr::ZERO, Expr::ONE]), (g, Vec::new()))
        } else if let Some(value) = self.by_final_value(f) {
            return Ok((value, Vec::new()));
        } else {
            (self.rational(&rational).ok_or_else(|| not_found(f))?, self.of_sum(&(f / rational), derivatives)?)
        };
        let start = |g: &Expr| {
            let direct = g.calls(|function| function == Derivative)
                || g.any(&mut |part| matches!(part.kind(), Kind::Symbol(_, [_, ..])));
            let value = if direct {
                g.replace(t, &Expr::ZERO)
            } else {
                one_sided_limit(g, t, &Expr::ZERO, Side::Above, facts)?
            };
            if value.has_infinity() { Err(not_found(f)) } else { Ok(value) }
        };
        if own.iter().any(|weight| !weight.is_zero()) {
            return Err(not_found(f));
        }
        let (mut regular, mut impulses, mut derivative, mut jumps) = (Expr::ZERO, Vec::new(), g.clone(), Vec::new());
        for (order, weight) in polynomial.iter().enumerate() {
            if order > 0 {
                jumps.insert(0, start(&derivative)?);
                derivative = derivative.diff(t);
            }
            regular += weight * &derivative;
            add_to(&mut impulses, &jumps.iter().map(|jump| weight * jump).collect::<Vec<_>>());
        }
        if !kernel.is_zero() {
            let u = Expr::fresh_symbol(&[f, &g, t], Domain::Plain);
            let problem = (kernel.replace(t, &(t - &u)) * g.replace(t, &u)).integral_between(&u, &Expr::ZERO, t);
            regular += if f.calls(|function| function == DefiniteIntegral) {
                problem
            } else {
                finite(definite(&problem, facts), f)?
            };
        }
        Ok((regular, impulses))
    }

    /// G/s for a logarithm G that grows: G(0) less the integral from t to ∞ of what -G' gives, over t.
    fn by_final_value(&self, f: &Expr) -> Option<Expr> {
        let Inversion { s, t, facts } = *self;
        let g = Some(f * s).filter(|g| g.split_constant_factor(s).1.as_call(Ln).is_some())?;
        let (moment, u) = (self.rational(&-g.diff(s))?.0, Expr::fresh_symbol(&[f, t], Domain::Plain));
        let tail = definite(&(moment / t).replace(t, &u).integral_between(&u, t, &Expr::INFINITY), facts);
        let is_convergent = !tail.has_infinity();
        (g.replace(s, &Expr::ZERO) - tail).checked().ok().filter(|_| is_convergent)
    }

    /// `None` unless `f` is a rational function of s.
    fn rational(&self, f: &Expr) -> Option<(Expr, Vec<Expr>)> {
        let mut ring = Ring::new(self.s);
        let fraction = Some(ring.fraction(f)).filter(|fraction| ring.kernels(fraction).is_empty())?;
        let (mut regular, mut impulses) = (Expr::ZERO, Vec::new());
        for part in partial_fractions(&fraction) {
            match Dense::from_fraction(&part, 0) {
                Some(polynomial) => {
                    add_to(
                        &mut impulses,
                        &(0..=polynomial.degree())
                            .map(|k| ring.compact(&polynomial.coefficient(k)))
                            .collect::<Vec<_>>(),
                    );
                }
                None => regular += self.over_quadratic(&ring, &part).or_else(|| self.by_residues(&ring.expr(&part)))?,
            }
        }
        Some((regular, impulses))
    }

    /// (cs + d)/((s + α)² + β)ⁿ, by derivatives by β of sin(√β·t)/√β. That is real for either sign of β.
    fn over_quadratic(&self, ring: &Ring, part: &Fraction) -> Option<Expr> {
        let t = self.t;
        let (base, exponent) = part.powers().iter().find(|(base, exponent)| *exponent < 0 && base.has(0))?;
        let (quadratic, n) =
            (Dense::from_fraction(&part.base(base), 0).filter(|q| q.degree() == 2)?, -i64::from(*exponent));
        let [d, c] = Dense::from_fraction(&(part * (part.base(base) / quadratic.leading()).pow(n)), 0)?.lowest();
        let [constant, slope, _] = quadratic.monic().lowest();
        let alpha = slope / 2;
        let beta = constant - &alpha * &alpha;
        let (sign, wave) = if ring.looks_negative(&beta) { (-1, Sinh) } else { (1, Sin) };
        let w = Expr::fresh_symbol(&[t], Domain::Positive);
        let g = (1..n).fold(wave.of(&(&w * t)) / &w, |g, k| (-sign * g.diff(&w) / (2 * k * &w)).expanded());
        let at_root = |g: Expr| g.replace(&w, &ring.any_root(&(&beta * sign), 2));
        let waves = ring.compact(&c) * at_root(g.diff(t)) + ring.compact(&(d - &c * &alpha)) * at_root(g);
        Some((-ring.compact(&alpha) * t).exp() * waves)
    }

    fn by_residues(&self, f: &Expr) -> Option<Expr> {
        self.residues(f, self.s, |z| (z * self.t).exp())
    }

    /// The sum of the residues of the rational function `f` of `x`, times a `weight`.
    pub(super) fn residues(&self, f: &Expr, x: &Expr, weight: impl Fn(&Expr) -> Expr) -> Option<Expr> {
        let taken = weight(x);
        let z = Expr::fresh_symbol(&[f, &taken], Domain::Complex);
        let (root, weight) = (Expr::fresh_symbol(&[f, &taken, &z], Domain::Complex), weight(&z));
        let all = poles(&f.replace(x, &z), &z, &root, self.facts)?;
        Some(Expr::sum(all.iter().map(|pole| pole.sum(&weight, |_| weight.clone()))))
    }
}

fn add_to(sums: &mut Vec<Expr>, terms: &[Expr]) {
    sums.resize(sums.len().max(terms.len()), Expr::ZERO);
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
}
