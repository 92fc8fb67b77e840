//! Products of powers times sines and cosines of polynomials: Si, Ci, Shi, Chi and Fresnel's integrals.

use super::features::{ALGEBRAIC, CIRCULAR, EXPONENTIAL, PERIODIC, TRIGONOMETRIC};
use super::groups::Groups;
use super::{Features, Method, method, substitution};
use crate::algebra::{Ring, product_to_sum, with_exponentials};
use crate::expr::Function::{self, *};
use crate::expr::{Domain, Expr};
use crate::integrate::Integrator;
use crate::integrate::algorithms::Reduced;
use crate::poly::{Dense, Factorization, Fraction};
use crate::solve::adjoined_roots;

pub(crate) const POWERS_TIMES_WAVE: Method = method("reduction", CIRCULAR, ALGEBRAIC.or(PERIODIC), integrate);
pub(crate) const WAVES_AS_EXPONENTIALS: Method = method("rewriting", CIRCULAR, ALGEBRAIC.or(PERIODIC), by_exponentials);

fn as_wave<'a>(f: &'a Expr, x: &Expr) -> Option<(Function, &'a Expr)> {
    f.as_unary().filter(|(function, theta)| matches!(function, Sin | Cos | Sinh | Cosh) && theta.has(x))
}

pub(super) fn without_hyperbolic_functions(f: &Expr, x: &Expr) -> Expr {
    f.rewrite(&mut |part| {
        part.as_unary().filter(|(g, u)| g.is_hyperbolic() && u.has(x)).map(|_| with_exponentials(part))
    })
}

/// Pairs (wave, amplitude) whose products sum to `f`. A wave is 1, a sine or a cosine; hyperbolic ones become
/// exponentials if they meet any other kind, or may meet the derivative of an error function; circular ones
/// lose their phase where they may meet that of a Fresnel integral.
fn linearize(f: &Expr, x: &Expr, beside_kernel: bool) -> Vec<(Expr, Expr)> {
    let is_gaussian = |part: &Expr| as_wave(part, x).is_some_and(|(_, theta)| theta.as_linear(x).is_none());
    let is_mixed = Features::of(f, x).any_of(EXPONENTIAL.or(TRIGONOMETRIC))
        || beside_kernel && f.any(&mut |part| is_gaussian(part));
    let f = if is_mixed { without_hyperbolic_functions(f, x) } else { f.clone() };
    let f = f.rewrite(&mut |part| {
        let (function, theta) = as_wave(part, x).filter(|_| beside_kernel && is_gaussian(part))?;
        let (offset, varying) = Some(theta.split_constant_term(x)).filter(|(_, varying)| !varying.is_sum())?;
        let quarter_turn = if function == Sin { Cos.of(&varying) } else { -Sin.of(&varying) };
        Some(function.of(&varying) * offset.cos() + quarter_turn * offset.sin())
    });
    let (is_wave, mut waves) = (|part: &Expr| as_wave(part, x).is_some(), Groups::default());
    for (product, amplitude) in Groups::of(&f, &is_wave).summed() {
        for term in product_to_sum(&product, &|angle| angle.has(x)).terms() {
            let (constant, wave) = term.split_constant_factor(x);
            waves.add(wave, constant * &amplitude);
        }
    }
    waves.summed()
}

/// (g, rests) with f = g' + Σ rests, for a sum of products of powers, exponentials and waves.
pub(super) fn reduce(f: &Expr, x: &Expr) -> Option<(Expr, Vec<Expr>)> {
    let (mut closed, mut rests) = (Vec::new(), Vec::new());
    for (wave, amplitude) in linearize(f, x, true) {
        let parts = match as_wave(&wave, x) {
            Some((function, theta)) => Reduced::with_wave(&amplitude, function, theta, x)?,
            None => Reduced::of(&(amplitude * wave), x)?,
        };
        for part in parts {
            rests.extend(part.rests.iter().map(|rest| rest * &part.constant));
            closed.push(part.closed * part.constant);
        }
    }
    Some((Expr::sum(closed), rests))
}

pub(super) fn integrate(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let waves = linearize(f, x, false);
    if waves.iter().any(|(_, amplitude)| Features::of(amplitude, x).any_of(CIRCULAR)) {
        return None;
    }
    let term = |(wave, amplitude): &(Expr, Expr)| {
        let Some((function, theta)) = as_wave(wave, x) else { return it.integrate(&(amplitude * wave), x) };
        let Some(parts) = Reduced::with_wave(amplitude, function, theta, x) else {
            return it.integrate(&(amplitude * wave), x);
        };
        let integrals = parts.into_iter().map(|Reduced { constant, closed, rests }| {
            let basis = if rests.is_empty() { Expr::ZERO } else { basis(it, &Expr::sum(rests), theta, x)? };
            Some(constant * (closed + basis))
        });
        integrals.collect::<Option<Vec<_>>>().map(Expr::sum)
    };
    waves.iter().map(term).collect::<Option<Vec<_>>>().map(Expr::sum)
}

/// The integral of what the reduction leaves.
fn basis(it: &mut Integrator, rest: &Expr, theta: &Expr, x: &Expr) -> Option<Expr> {
    let mut ring = Ring::new(x);
    let phase = Dense::from_fraction(&ring.fraction(theta), 0)?;
    let (mut cofactors, mut is_hyperbolic) = ([Fraction::zero(), Fraction::zero()], false);
    for (wave, amplitude) in Groups::of(rest, &|part| as_wave(part, x).is_some()).summed() {
        let (function, angle) = as_wave(&wave, x)?;
        let (is_sine, sign) = (matches!(function, Sin | Sinh), if angle == theta { 1 } else { -1 });
        cofactors[usize::from(is_sine)] += ring.fraction(&amplitude) * if is_sine { sign } else { 1 };
        is_hyperbolic = function.is_hyperbolic();
    }
    let kernels: Vec<Expr> =
        cofactors.iter().flat_map(|c| ring.kernels(c)).map(|v| ring.generator(v).clone()).collect();
    let is_root = |kernel: &Expr| *kernel.as_power().1 == Expr::HALF && kernel.as_power().0.as_linear(x).is_some();
    let in_power = |it: &mut Integrator| {
        rest.terms()
            .iter()
            .map(|term| substitution::power_of_variable(it, term, x))
            .collect::<Option<Vec<_>>>()
            .map(Expr::sum)
    };
    let real_form = match phase.degree() {
        1 if kernels.is_empty() => at_poles(&mut ring, &cofactors, &phase, is_hyperbolic),
        2 if kernels.is_empty() && !is_hyperbolic && !cofactors.iter().any(|c| c.has(0)) => {
            Some(fresnel(&ring, &cofactors, &phase))
        }
        1 if !is_hyperbolic && !kernels.is_empty() && kernels.iter().all(is_root) => {
            substitution::linear_root(it, rest, x)
        }
        _ => None,
    };
    real_form.or_else(|| kernels.is_empty().then(|| in_power(it))?).or_else(|| by_exponentials(it, rest, x))
}

/// Writes the waves as exponentials. A parameter stands for `i`, so that no denominator is made real and long.
pub(super) fn by_exponentials(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let waves = linearize(f, x, false);
    if waves.iter().any(|(_, amplitude)| Features::of(amplitude, x).any_of(CIRCULAR)) {
        return None;
    }
    let g = Expr::sum(
        waves.iter().map(|(wave, amplitude)| with_exponentials(wave).distributed().map_terms(|term| term * amplitude)),
    );
    if f.has_imaginary_unit() || !Features::of(f, x).any_of(EXPONENTIAL) {
        return it.integrate(&g, x);
    }
    let unit = Expr::fresh_symbol(&[f], Domain::Complex);
    Some(it.integrate(&g.replace(&Expr::I, &unit), x)?.replace(&unit, &Expr::I))
}

/// The cofactors of cos φ and sin φ in p·cos(φ + offset) + q·sin(φ + offset), or their hyperbolic twins.
fn turned(ring: &Ring, [p, q]: &[Fraction; 2], offset: &Fraction, is_hyperbolic: bool) -> [Expr; 2] {
    let (p, q, offset) = (ring.compact(p), ring.compact(q), ring.compact_sum(offset));
    let (cos, sin, sign) =
        if is_hyperbolic { (offset.cosh(), offset.sinh(), 1) } else { (offset.cos(), offset.sin(), -1) };
    [&p * &cos + &q * &sin, q * cos + sign * p * sin]
}

/// For proper fractions with simple poles and a linear phase.
fn at_poles(ring: &mut Ring, cofactors: &[Fraction; 2], phase: &Dense, is_hyperbolic: bool) -> Option<Expr> {
    let nonzero: Vec<Fraction> = cofactors.iter().filter(|c| !c.is_zero()).cloned().collect();
    let (mut terms, x) = (Vec::new(), Fraction::variable(0));
    let factored = Factorization::on_common_places(&nonzero);
    for (k, (place, _)) in
        factored[0].places.iter().enumerate().filter(|(k, _)| factored.iter().any(|f| f.places[*k].1 < 0))
    {
        let slope = place.poly.derivative().at(&x);
        let regular =
            |f: &Factorization| if f.places[k].1 < 0 { f.value_without(k) / &slope } else { Fraction::zero() };
        let mut regular = factored.iter().map(regular);
        let regular =
            [0, 1].map(|j| if cofactors[j].is_zero() { None } else { regular.next() }.unwrap_or_else(Fraction::zero));
        for root in adjoined_roots(ring, &place.poly)? {
            let residues = [0, 1].map(|j| regular[j].substitute(0, &root));
            let [even, odd] = turned(ring, &residues, &phase.at(&root), is_hyperbolic);
            let z = ring.compact_sum(&(phase.leading() * (&x - root)));
            let [cosine, sine] = if is_hyperbolic { [Chi, Shi] } else { [Ci, Si] };
            terms.push(even * cosine.of(&if z.looks_negative() { -&z } else { z.clone() }) + odd * sine.of(&z));
        }
    }
    Some(Expr::sum(terms))
}

/// For constant cofactors and a quadratic phase.
fn fresnel(ring: &Ring, cofactors: &[Fraction; 2], phase: &Dense) -> Expr {
    let (k, centre) = (phase.leading(), phase.derivative().root());
    let sign = if ring.looks_negative(&k) { -1 } else { 1 };
    let pi = ring.existing(&Expr::PI).filter(|pi| k.exponent_of(&pi.powers()[0].0) != 0);
    let (outside, radical) = ring.split_square_root(&(2 * sign * k / pi.cloned().unwrap_or_else(Fraction::one)));
    let radical = if pi.is_some() { radical } else { radical / Expr::PI.sqrt() };
    let z = ring.compact(&(&outside * (Fraction::variable(0) - &centre))) * &radical;
    let [even, odd] = turned(ring, &cofactors.each_ref().map(|c| c / &outside), &phase.at(&centre), false);
    (even * FresnelC.of(&z) + sign * odd * FresnelS.of(&z)) / radical
}
