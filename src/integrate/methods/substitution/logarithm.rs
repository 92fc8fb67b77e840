//! The substitutions t = ln z and t = W(z), Lambert's function.
//!
//! Both apply to B(x)·F(t)·z'/z when B is a power of z, up to a factor that is constant between its jumps. That shows
//! in B'/B = μ·z'/z, whatever the form of B, and the factor returns as B/z^μ.

use super::Change;
use crate::algebra::{Ring, distribute, partial_fractions};
use crate::expr::Function::{Ei, LambertBranch, LambertW, Li, Ln};
use crate::expr::{Args, Domain, Expr};
use crate::integrate::Integrator;
use crate::integrate::methods::features::{BARE, Features};
use crate::integrate::methods::groups::{Groups, logarithmic_derivative};
use crate::poly::Fraction;

/// The innermost logarithm or Lambert function.
fn find_call(f: &Expr, x: &Expr) -> Option<Expr> {
    let inner = f.args().iter().filter(|arg| arg.has_call() && arg.has(x)).find_map(|arg| find_call(arg, x));
    let is_branch = f.as_call(LambertBranch).is_some_and(|args| !args[1].has(x));
    inner.or_else(|| (is_branch || matches!(f.as_unary(), Some((Ln | LambertW, _)))).then(|| f.clone()))
}

pub(crate) fn logarithm(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let call = find_call(f, x)?;
    let (function, z) = call.as_unary().unwrap_or((LambertW, &call.args()[0]));
    let change = Change::to(&call, f, x);
    let (t, mut ring) = (&change.variable, Ring::new(x));
    let rate = ring.fraction(&logarithmic_derivative(z, x));
    let (mut answer, mut offsets) = (Groups::default(), Vec::<(Expr, Expr)>::new());
    // Another logarithm with a proportional derivative is k·t plus a constant between its jumps.
    let g = f.replace(&call, t).rewrite(&mut |part| {
        let other = part.as_call(Ln).filter(|args| function == Ln && args[0].has(x) && !args[0].has(t))?;
        let k = Some(ring.fraction(&logarithmic_derivative(&other[0], x)) / &rate)
            .filter(|k| !k.has(0) && ring.kernels(k).is_empty())?;
        let taken: Vec<&Expr> = offsets.iter().map(|(symbol, _)| symbol).chain([f, t]).collect();
        let (k, offset) = (ring.compact(&k), Expr::fresh_symbol(&taken, Domain::Complex));
        offsets.push((offset.clone(), part - &k * &call));
        Some(k * t + offset)
    });
    for (monomial, cofactor) in Groups::of(&g, &|part| part.has(t) && !part.has(x)).summed() {
        let cofactor = Some(cofactor / ring.expr(&rate)).filter(|cofactor| !cofactor.has(t))?;
        for (power, mu) in powers(&mut ring, &cofactor, &rate)? {
            // z^μ in terms of t, and dz/z over dt.
            let (growth, slope) = match function {
                Ln => ((&mu * t).exp(), Expr::ONE),
                _ => ((&mu * t).exp() * t.pow(&mu), (1 + t) / t),
            };
            it.choose(|| (t.clone(), call.clone()));
            let integral = it.integrate(&(&monomial * &growth * slope), t)?;
            let is_exponential = |part: &Expr| *part.as_power().0 == Expr::E && part.has(t);
            for (exponential, rest) in Groups::of(&integral, &is_exponential).summed() {
                let growth = if exponential.is_one() && mu.is_integer() { &z.pow(&mu) } else { &growth };
                let term = (exponential / growth)
                    .rewrite(&mut |part| (*part.as_power().0 == Expr::E).then(|| part.as_power().1.expanded().exp()));
                let mut as_power = |part: &Expr| {
                    if function == Ln && part.as_unary() == Some((Ei, t)) {
                        return Some(Li.of(z));
                    }
                    let exponent = Some(part.as_power()).filter(|(base, _)| function == Ln && **base == Expr::E)?.1;
                    let (slope, offset) = exponent.as_linear(t)?;
                    Some(offset.exp() * z.pow(slope))
                };
                answer.add(change.back(&(term * rest), &mut as_power), power.clone());
            }
        }
    }
    Some(answer.written(x).replace_all(&offsets))
}

/// F^(a + b·ln z) = F^a·z^(b·ln F).
pub(crate) fn exponential_of_logarithm(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let g = f.rewrite(&mut |part| {
        let (base, exponent) = Some(part.as_power()).filter(|(base, exponent)| !base.has(x) && exponent.has(x))?;
        let exponent = distribute(exponent, x);
        let power = |term: &Expr| {
            let (multiple, logarithm) = term.split_constant_factor(x);
            Some(logarithm.as_call(Ln)?[0].pow(multiple * base.ln()))
        };
        exponent.terms().iter().find_map(power)?;
        Some(Expr::product(exponent.terms().iter().map(|term| power(term).unwrap_or_else(|| base.pow(term)))))
    });
    if g == *f { None } else { it.integrate(&g, x) }
}

/// Pairs (B, μ) with B'/B = μ·rate whose B sum to `f`.
fn powers(ring: &mut Ring, f: &Expr, rate: &Fraction) -> Option<Vec<(Expr, Expr)>> {
    let x = ring.generator(0).clone();
    let all = |ring: &mut Ring, terms: &[Expr]| {
        let with_exponent = |term: &Expr| {
            let mu = ring.fraction(&logarithmic_derivative(term, &x)) / rate;
            (!mu.has(0) && ring.kernels(&mu).is_empty()).then(|| (term.clone(), ring.compact(&mu)))
        };
        terms.iter().map(with_exponent).collect::<Option<Vec<_>>>()
    };
    all(ring, std::slice::from_ref(f)).or_else(|| all(ring, distribute(f, &x).terms())).or_else(|| {
        // If z is a power of a linear fraction w, the rational factor may be a Laurent polynomial in w.
        let poles: Vec<Fraction> =
            rate.powers().iter().filter(|(base, n)| *n < 0 && base.has(0)).map(|(base, _)| rate.base(base)).collect();
        let w = match &poles[..] {
            [p] => p.clone(),
            [p, q] => p / q,
            _ => return None,
        };
        let (rational, others) = Args::partition(f.factors(), &|factor| Features::of(factor, &x).within(BARE));
        let in_w = ring.fraction(&Expr::product(rational)).substitute(0, &w.inverse_linear_fraction()?);
        let others = Expr::product(others);
        let terms: Vec<Expr> =
            partial_fractions(&in_w).iter().map(|term| ring.compact(&term.substitute(0, &w)) * &others).collect();
        all(ring, &terms)
    })
}
