//! Jumps of an answer where the integrand is bounded, removed by steps: `sign` at a single point, and `floor` at points
//! that repeat (Jeffrey, "Integration to obtain expressions valid on domains of maximum extent", 1993).
//!
//! They are looked for at the zeros of linear factors and at the quarter turns of an angle. Numbers at seeded values of
//! the parameters tell whether there is one, leading terms give its size, and the same numbers confirm the cure.

use super::leading::limit_from_above;
use crate::algebra::{common_measure, shortest, tidy};
use crate::budget::charge;
use crate::calculus::cases::conditional;
use crate::calculus::sums::antidifference;
use crate::decide::{Facts, divisors, is_provably_zero, vanishing_factors};
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind};
use crate::numeric::{jumps_at, polynomial_coefficients, recentred, units};

/// The points where `distance`, which is linear in x, is a multiple of `period`; without one, where it is 0.
#[derive(Clone, PartialEq)]
struct Site {
    distance: Expr,
    period: Option<Expr>,
}

/// What removes the jump at a site, and what the answer has to be there before that is taken off.
struct Cure {
    site: Site,
    jump: Expr,
    value: Option<Expr>,
}

fn has_pole(u: &Expr, x: &Expr) -> bool {
    if u.args().is_empty() || !u.has(x) {
        return false;
    }
    charge(1);
    let is_pole = match u.kind() {
        Kind::Power(base, exponent) => exponent.looks_negative() && base.has(x) && !base.is_positive(),
        Kind::Call(function, _) => matches!(function, Tan | Cot | Sec | Csc | Coth | Csch),
        _ => false,
    };
    is_pole || u.args().iter().any(|arg| has_pole(arg, x))
}

/// Whether `u` may touch zero without passing through it. For most radicands a glance tells that it does not.
fn may_have_double_zero(u: &Expr, x: &Expr) -> bool {
    match u.kind() {
        _ if !u.has(x) || u == x => false,
        Kind::Product(factors) => {
            factors.iter().any(|factor| may_have_double_zero(factor, x))
                || factors.iter().filter(|factor| factor.has_call()).count() > 1
        }
        Kind::Power(base, n) => {
            base.has(x) && !base.is_positive() && (n.as_i64().is_some() || may_have_double_zero(base, x))
        }
        Kind::Sum(_) if u.has_call() => {
            let (constant, varying) = u.split_constant_term(x);
            let (scale, wave) = varying.split_constant_factor(x);
            u.has_wave() && (wave.is_sum() || constant == scale || constant == -scale)
        }
        Kind::Sum(terms) if terms.len() == 2 && terms.iter().any(|term| !term.has(x)) => false,
        Kind::Sum(_) => match polynomial_coefficients(u, x).as_deref() {
            Some([c, b, a]) => (b.pow(2) - 4 * a * c).expanded().is_zero(),
            coefficients => coefficients.is_none_or(|all| all.len() > 2),
        },
        _ => false,
    }
}

/// Whether an argument with a cut passes through infinity, or a radicand may have a double zero.
pub(crate) fn may_jump(answer: &Expr, x: &Expr) -> bool {
    fn look<'a>(part: &'a Expr, x: &Expr, radicands: &mut Vec<&'a Expr>) -> bool {
        if part.args().is_empty() || !part.has(x) {
            return false;
        }
        charge(1);
        let is_suspect = match part.kind() {
            Kind::Power(base, exponent) if exponent.as_i64().is_none() && base.has(x) && !radicands.contains(&base) => {
                radicands.push(base);
                (may_have_double_zero(base, x) || has_pole(base, x)) && !base.is_positive()
            }
            Kind::Call(Acot | Acoth | Acsch, _) => true,
            Kind::Call(function, args) if function >= Asin && function <= RootSum => {
                args.iter().any(|u| has_pole(u, x))
            }
            _ => false,
        };
        is_suspect || part.args().iter().any(|arg| look(arg, x, radicands))
    }
    look(answer, x, &mut Vec::new())
}

/// Whether numbers show a jump.
pub(crate) fn has_jump(f: &Expr, answer: &Expr, x: &Expr) -> bool {
    !jumping_sites(f, answer, x).is_empty()
}

fn jumping_sites(f: &Expr, answer: &Expr, x: &Expr) -> Vec<Site> {
    let sites = sites(f, answer, x);
    if sites.is_empty() {
        return sites;
    }
    let frames: Vec<_> = sites.iter().map(|site| site.frame(f, x, 1)).collect();
    sites.into_iter().zip(jumps_at(f, answer, x, &frames)).filter_map(|(site, jumps)| jumps.then_some(site)).collect()
}

/// `answer` without the jumps that can be cured, if there is one.
pub(super) fn removed(f: &Expr, answer: &Expr, x: &Expr) -> Option<Expr> {
    let is_plain = !answer.calls(|function| function.is_pending() || matches!(function, Cases | Floor));
    is_plain.then(|| at_plain_sites(f, answer, x).or_else(|| at_odd_root(f, answer, x)))?
}

/// The same at the real zero r of a divisor a + b·xⁿ with an odd n, which is linear once a is written as -b·rⁿ.
fn at_odd_root(f: &Expr, answer: &Expr, x: &Expr) -> Option<Expr> {
    let is_binomial =
        |divisor: &Expr| divisor.terms().len() == 2 && !divisor.has_call() && divisor.as_linear(x).is_none();
    let binomials = divisors(answer).into_iter().filter(is_binomial);
    binomials.into_iter().find_map(|divisor| {
        let (a, varying) = divisor.split_constant_term(x);
        let (b, power) = varying.split_constant_factor(x);
        let n = power
            .as_power()
            .1
            .as_i64()
            .filter(|n| n % 2 == 1 && power.as_power().0 == x && a.is_symbol() && !b.has(&a))?;
        let (r, ratio) = (Expr::fresh_symbol(&[f, answer], Domain::Real), &a / &b);
        let [g, plain] = [f, answer].map(|part| part.replace(&a, &(-&b * r.pow(n))));
        let cured = at_plain_sites(&g, &plain, x)?.replace(&plain, answer);
        Some(cured.replace(&r, &(-ratio.sign() * ratio.abs().pow(Expr::ratio(1, n)))))
    })
}

fn at_plain_sites(f: &Expr, answer: &Expr, x: &Expr) -> Option<Expr> {
    let mut cures: Vec<Cure> = Vec::new();
    for site in jumping_sites(f, answer, x) {
        let turns: &[i64] = if site.period.is_some() { &[0, 1, -1] } else { &[0] };
        let frames: Vec<_> = turns.iter().map(|&turn| site.frame(f, x, turn)).collect();
        let works =
            |cure: &Cure| cure.step(x).is_some_and(|step| !jumps_at(f, &(answer - &step), x, &frames).contains(&true));
        let Some(cure) = site.cure(f, answer, x).filter(works) else { continue };
        let cure = cure.for_one_sign().filter(works).unwrap_or(cure);
        match cures.iter_mut().find(|known| known.repeats_as(&cure, x)) {
            Some(known) => known.site.period = Some(Expr::PI),
            None => cures.push(cure),
        }
    }
    let steps = Expr::sum(cures.iter().map(|cure| cure.step(x)).collect::<Option<Vec<_>>>()?);
    let whole = cures.iter().fold(answer.clone(), |whole, cure| match &cure.value {
        Some(value) => conditional([(whole, vec![IsNonzero.of(&cure.site.vanishing())])], value),
        None => whole,
    });
    cures.first().map(|_| whole - steps)
}

fn sites(f: &Expr, answer: &Expr, x: &Expr) -> Vec<Site> {
    let vanishing = answer.gather(|part| match part.kind() {
        Kind::Power(base, exponent) if exponent.as_i64().is_none() => Some(base.clone()),
        Kind::Call(Acot | Acoth | Acsch | Sinh | Tanh | Coth | Csch, [u]) => Some(u.clone()),
        _ => None,
    });
    let algebraic: Vec<Expr> =
        vanishing.into_iter().chain(divisors(answer)).filter(|u| u.has(x) && !u.has_call()).collect();
    let mut sites = Vec::new();
    for factor in vanishing_factors(&algebraic) {
        if let Some((slope, offset)) =
            factor.as_linear(x).filter(|(slope, _)| !slope.is_zero() && Facts::default().is_real(&factor))
        {
            sites.push(Site { distance: x + tidy(&(offset / slope)), period: None });
        }
    }
    sites.dedup();
    // Each step is 0 for the angles just above 0.
    let quarters = base_angle(f, x).into_iter().flat_map(|theta| (0..4).map(move |k| &theta + k * Expr::PI / 2));
    sites.extend(quarters.map(|distance| Site { distance, period: Some(2 * Expr::PI) }));
    sites
}

/// The angle of which those in `f` are whole multiples, up to constants.
fn base_angle(f: &Expr, x: &Expr) -> Option<Expr> {
    let angles =
        f.gather(|part| part.as_unary().filter(|(g, u)| g.is_trigonometric() && u.has(x)).map(|(_, u)| u.clone()));
    let slopes: Vec<Expr> = angles.iter().map(|angle| Some(angle.as_linear(x)?.0)).collect::<Option<_>>()?;
    let share = tidy(&(common_measure(slopes.iter().cloned())? / &slopes[0]));
    Some(share.times_distributed(&angles[0].expanded())).filter(Expr::is_real)
}

/// `value` with F1(a; b, b'; c; z, 1) = F(a, b'; c; 1)·F(a, b; c - b'; z), by Gauss's sum.
fn in_gauss_functions(value: &Expr) -> Expr {
    value.rewrite(&mut |part| {
        let [a, b1, b2, c, z1, z2] = part.as_call(AppellF1)? else { return None };
        let (b, z, other) = if z2.is_one() { (b1, z1, b2) } else { z1.is_one().then_some((b2, z2, b1))? };
        let gauss = |b: &Expr, c: &Expr, z: &Expr| Expr::call(Hyp2F1, [a, b, c, z].map(Expr::clone));
        Some(gauss(other, c, &Expr::ONE) * gauss(b, &(c - other).expanded(), z))
    })
}

/// Whether no special function in `value` may be at a singular point, or have passed one, for a whole range of the
/// parameters. A step of such a size would spoil the answer at every x.
fn is_regular(value: &Expr) -> bool {
    let is_positive = |u: Expr| u.expanded().is_positive();
    !value.any(&mut |part| match part.kind() {
        Kind::Power(base, _) => base.is_zero(),
        Kind::Call(Hyp2F1, [a, b, c, z]) => z.is_one() && !is_positive(c - a - b),
        Kind::Call(HypPFQ, [upper, lower, z]) => z.is_one() && upper.args().len() > lower.args().len(),
        Kind::Call(PolyLog, [s, z]) => z.is_one() && !is_positive(s - 1),
        Kind::Call(ExpInt | UpperGamma, [_, z]) => z.is_zero(),
        Kind::Call(EllipticPi, [n, phi, _]) => !is_positive(1 - n * phi.sin().pow(2)),
        _ => false,
    })
}

impl Site {
    /// The x at which the distance has this value.
    fn at(&self, distance: &Expr, x: &Expr) -> Expr {
        let (slope, offset) = self.distance.as_linear(x).unwrap_or_default();
        (distance - offset) / slope
    }

    fn vanishing(&self) -> Expr {
        self.period
            .as_ref()
            .map_or_else(|| self.distance.clone(), |period| (Expr::PI / period).times_distributed(&self.distance).sin())
    }

    /// The point so many periods on, and the scale on which `f` varies there.
    fn frame(&self, f: &Expr, x: &Expr, turn: i64) -> (Expr, Expr) {
        let (slope, offset) = self.distance.as_linear(x).unwrap_or_default();
        if let Some(period) = &self.period {
            return ((turn * period - offset) / &slope, slope.recip());
        }
        let point = -offset / slope;
        let local = if point.is_zero() { f.clone() } else { recentred(f, x, &point, &Expr::ONE, x) };
        // The least scale on which the integrand varies shows the smallest jump.
        let least = units(&local, x).into_iter().min_by_key(|unit| unit.as_number().cloned());
        (point, least.unwrap_or(Expr::ONE))
    }

    /// `g` at the distance `t`. Outside its angles, x stays as it is at a site that repeats.
    fn moved(&self, g: &Expr, x: &Expr, t: &Expr) -> Expr {
        let inside = |u: &Expr| u.replace(x, &self.at(t, x));
        if self.period.is_none() {
            return inside(g).rewrite(&mut |part| {
                (part.is_sum() && part.has(t) && part.as_linear(t).is_some()).then(|| tidy(part))
            });
        }
        g.rewrite_outermost(&mut |part| match part.kind() {
            Kind::Call(function, [u]) if function.is_trigonometric() && u.as_linear(x).is_some() => {
                Some(function.of(&inside(u).expanded()))
            }
            Kind::Power(base, u) if *base == Expr::E && u.has_imaginary_unit() && u.as_linear(x).is_some() => {
                Some(inside(u).expanded().exp())
            }
            _ => None,
        })
    }

    fn cure(&self, f: &Expr, answer: &Expr, x: &Expr) -> Option<Cure> {
        let t = Expr::fresh_symbol(&[f, answer, x], Domain::Positive);
        let limit = |side: i64| {
            Some(in_gauss_functions(&limit_from_above(&self.moved(answer, x, &(side * &t)), &t)?)).filter(is_regular)
        };
        let (below, above) = (limit(-1)?, limit(1)?);
        let short = |value: Expr| shortest(tidy(&value), tidy(&value.expanded()));
        // `floor` has its upper value at a step, and `sign` the mean.
        let value = short(if self.period.is_some() { above.clone() } else { (&above + &below) / 2 });
        let own = self.moved(answer, x, &Expr::ZERO);
        let is_needed =
            !self.moved(f, x, &Expr::ZERO).is_undefined() && (own.is_undefined() || !is_provably_zero(&(own - &value)));
        Some(Cure { site: self.clone(), jump: short(above - below), value: is_needed.then_some(value) })
    }
}

impl Cure {
    /// A function that is constant between the points of the site, and jumps as the answer does.
    fn step(&self, x: &Expr) -> Option<Expr> {
        let Some(period) = &self.site.period else { return Some(&self.jump * self.site.distance.sign() / 2) };
        let turns = Floor.of(&shortest(&self.site.distance / period, (&self.site.distance / period).distributed()));
        if !self.jump.has(x) {
            return Some(&self.jump * turns);
        }
        let k = Expr::fresh_symbol(&[&self.jump, &turns], Domain::Integer);
        let next = self.jump.replace(x, &self.site.at(&((&k + 1) * period), x));
        Some(tidy(&antidifference(&next.expanded(), &k)?).replace(&k, &turns))
    }

    /// The same for a negative radicand only, if the jump is real only then. For a positive one the integrand may not be
    /// real at the site, and an imaginary step would spoil the answer where it is.
    fn for_one_sign(&self) -> Option<Cure> {
        let radicands = self.jump.gather(|part| {
            (part.as_power().1.as_i64().is_none() && !part.is_constant()).then(|| part.as_power().0.clone())
        });
        let [radicand] = &vanishing_factors(&radicands)[..] else { return None };
        let real = |value: &Expr, side: &Expr| {
            Facts::default()
                .with(side)
                .rectangular(value)
                .ok()
                .filter(|(_, im)| tidy(im).is_zero())
                .map(|(re, _)| tidy(&re))
        };
        let only = |side: Expr| {
            let jump = real(&self.jump, &side).filter(|_| real(&self.jump, &-&side).is_none())?;
            let value = self.value.as_ref().map(|value| real(value, &side).unwrap_or_else(|| value.clone()));
            Some(Cure {
                jump: conditional([(jump, vec![IsPositive.of(&side)])], &Expr::ZERO),
                value,
                site: self.site.clone(),
            })
        };
        only(-radicand)
    }

    /// Whether the other is the same cure half a turn on.
    fn repeats_as(&self, other: &Cure, x: &Expr) -> bool {
        let is_opposite = (&other.site.distance - &self.site.distance).expanded() == Expr::PI;
        self.site.period.is_some()
            && is_opposite
            && self.value == other.value
            && !self.jump.has(x)
            && is_provably_zero(&(&self.jump - &other.jump))
    }
}
