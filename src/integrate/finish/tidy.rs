//! The integrand's form before the methods see it, and the answer's form after them.

use crate::algebra::{Ring, shortest};
use crate::decide::Facts;
use crate::expr::{Expr, Function, Kind};
use crate::integrate::algorithms::shorten;
use crate::number::Number;

/// An answer of this size is not searched for a common factor.
const SHORT: u32 = 30;

/// Exact numbers, natural logarithms only, piecewise functions as their definitions, and no minus sign leading an angle.
pub(crate) fn prepare(f: &Expr, x: &Expr) -> Expr {
    let exact = f.with_exact_numbers();
    if !exact.has_call() {
        return exact;
    }
    let simpler = |part: &Expr| match part.kind() {
        Kind::Call(Function::Re | Function::Im, _) if part.has(x) => Some(Facts::default().refine(part)),
        Kind::Call(Function::Log, [base, z]) if part.has(x) => Some(z.ln() / base.ln()),
        Kind::Call(function, [u])
            if (function.is_trigonometric() || function.is_hyperbolic())
                && u.looks_negative()
                && u.has(x)
                && u.split_constant_term(x).1.looks_negative() =>
        {
            Some(function.of(u))
        }
        _ => None,
    };
    let unfolded = exact.unfolded(&|part| part.has(x));
    if unfolded.any(&mut |part| simpler(part).is_some()) { unfolded.rewrite(&mut { simpler }) } else { unfolded }
}

/// Drops constant terms, merges like ones, and picks the shorter of a few equivalent forms.
pub(crate) fn tidy(answer: &Expr, x: &Expr, real: bool) -> Expr {
    let has_angle = answer.has_wave();
    let answer = if has_angle { with_short_calls(answer) } else { answer.clone() };
    let has_kink = answer.has_break() && answer.calls(|function| matches!(function, Function::Abs | Function::Sign));
    let answer = if has_kink { answer.rewrite(&mut joined_signs) } else { answer };
    if !real && !has_kink && is_flat(&answer, x) {
        return answer;
    }
    let mut terms = Vec::new();
    flatten(&answer, &Expr::ONE, x, &mut terms);
    let mut terms = merge(terms, x);
    pair_logarithms(&mut terms, x);
    if real || has_kink {
        terms.iter_mut().for_each(|(_, varying)| *varying = with_absolute_values(varying));
    }
    let flat = Expr::sum(terms.iter().map(|(constant, varying)| constant * varying));
    let Some(common) = (flat.size() > SHORT).then(|| common_factor(&terms)).flatten() else { return flat };
    let factored = &common * Expr::sum(terms.iter().map(|(constant, varying)| constant / &common * varying));
    if factored.size() + 4 < flat.size() { factored } else { flat }
}

/// Whether there is nothing to do: each term is a number times varying factors, so no two are alike, and there is
/// no sum to open, pair of logarithms to join or common number to take out.
fn is_flat(answer: &Expr, x: &Expr) -> bool {
    let terms = || answer.terms().iter().map(Expr::split_coefficient);
    let is_plain = |factors: &[Expr]| match factors {
        [] => false,
        [only] => !only.is_sum() && only.has(x),
        _ => factors.iter().all(|factor| factor.has(x)),
    };
    let first = answer.terms()[0].split_coefficient().0;
    terms().all(|(_, factors)| is_plain(factors))
        && terms().filter(|(_, factors)| matches!(factors, [only] if only.as_call(Function::Ln).is_some())).count() < 2
        && (answer.size() <= SHORT || !answer.is_sum() || terms().any(|(other, _)| other != first && -other != *first))
}

/// `value` with the fewest functions of each angle, and no minus sign leading an argument.
fn with_short_calls(value: &Expr) -> Expr {
    if !value.has_call() {
        return value.clone();
    }
    let inner = if value.args().iter().any(Expr::has_call) { value.map(with_short_calls) } else { value.clone() };
    shorten(&inner).or_else(|| without_leading_minus(&inner)).unwrap_or(inner)
}

/// Merges the integer powers of u, abs(u) and sign(u) in a product, for a real u.
fn joined_signs(product: &Expr) -> Option<Expr> {
    let kink = |factor: &Expr| {
        let (function, u) = factor
            .as_power()
            .0
            .as_unary()
            .filter(|(f, u)| matches!(f, Function::Abs | Function::Sign) && u.is_real())?;
        Some((function, u.clone(), factor.as_power().1.as_i64()?))
    };
    let arguments: Vec<Expr> = product.factors().iter().filter_map(kink).map(|(_, u, _)| u).collect();
    let joined = arguments.iter().fold(product.clone(), |product, u| {
        let (mut signs, mut power, mut rest) = (0, 0, Vec::new());
        for factor in product.factors() {
            match (kink(factor).filter(|(_, own, _)| own == u), factor.as_power().0, factor.as_power().1.as_i64()) {
                (Some((function, _, k)), ..) => {
                    (signs, power) = (signs + k, power + if function == Function::Abs { k } else { 0 })
                }
                (_, base, Some(k)) if base == u => power += k,
                (_, base, Some(k)) if base.is_sum() && -base == *u => {
                    rest.push(Expr::integer(-1).pow(k));
                    power += k;
                }
                _ => rest.push(factor.clone()),
            }
        }
        Expr::product(rest)
            * match (signs % 2 != 0, power) {
                (false, _) => u.pow(power),
                (true, ..=0) => u.sign() * u.pow(power),
                (true, _) => u.abs() * u.pow(power - 1),
            }
    });
    arguments.first().map(|_| joined)
}

fn without_leading_minus(call: &Expr) -> Option<Expr> {
    call.as_unary().filter(|(_, u)| !u.is_sum() && u.looks_negative()).map(|(function, u)| function.of(u))
}

/// scale·answer as Σ constant·varying, without constant terms.
fn flatten(answer: &Expr, scale: &Expr, x: &Expr, terms: &mut Vec<(Expr, Expr)>) {
    for term in answer.terms().iter().filter(|term| term.has(x)) {
        let (constant, varying) = term.split_constant_factor(x);
        if varying.is_sum() {
            flatten(&varying, &(scale * constant), x, terms)
        } else {
            terms.push((scale * constant, varying))
        }
    }
}

fn merge(mut terms: Vec<(Expr, Expr)>, x: &Expr) -> Vec<(Expr, Expr)> {
    terms.sort_by(|a, b| a.1.cmp(&b.1));
    let merged = terms.chunk_by(|a, b| a.1 == b.1).map(|like| {
        let sum = Expr::sum(like.iter().map(|(constant, _)| constant.clone()));
        let has_many_sums = sum
            .factors()
            .iter()
            .filter(|factor| factor.as_power().0.is_sum() && factor.as_power().1.as_i64().is_some())
            .count()
            > 1;
        if !(like.len() > 1 && sum.is_sum() || has_many_sums) {
            return (sum, like[0].1.clone());
        }
        let mut ring = Ring::new(x);
        let value = ring.fraction(&sum);
        (shortest(sum, ring.compact(&value)), like[0].1.clone())
    });
    merged.filter(|(constant, _)| !constant.is_zero()).collect()
}

/// c·ln(p + q) - c·ln(p - q) becomes 2c·atanh(q/p), which is real wherever both logarithms are.
fn pair_logarithms(terms: &mut Vec<(Expr, Expr)>, x: &Expr) {
    for k in (0..terms.len()).rev() {
        let Some((weight, Some([a]))) = terms.get(k).map(|(weight, term)| (weight, term.as_call(Function::Ln))) else {
            continue;
        };
        let pair = terms[..k].iter().enumerate().find_map(|(j, (other, term))| {
            let b = &term.as_call(Function::Ln).filter(|_| -1 * other == *weight)?[0];
            let (p, q) = (a + b, a - b);
            let ratio = Some(&q / &p)
                .filter(|_| a.is_sum() && p.terms().len() + q.terms().len() == a.terms().len() && !q.is_sum())?;
            let shorter = if q.has(x) { ratio.atanh() } else { Function::Acoth.of(&ratio.recip()) };
            Some((j, 2 * weight * shorter))
        });
        if let Some((j, merged)) = pair {
            terms[j] = merged.split_constant_factor(x);
            terms.remove(k);
        }
    }
}

/// A lone logarithm or inverse hyperbolic tangent of a real argument, perhaps times signs, made real everywhere.
fn with_absolute_values(term: &Expr) -> Expr {
    if let [signs @ .., last] = term.factors()
        && !signs.is_empty()
        && signs.iter().all(|sign| sign.as_call(Function::Sign).is_some())
    {
        return term / last * with_absolute_values(last);
    }
    match term.as_unary().filter(|(_, u)| !u.has_imaginary_unit()) {
        Some((Function::Ln, u)) => u.abs().ln(),
        Some((Function::Atanh | Function::Acoth, u))
            if u.as_unary().is_none_or(|(f, _)| !matches!(f, Function::Sin | Function::Cos | Function::Cosh)) =>
        {
            ((1 + u) / (1 - u)).abs().ln() / 2
        }
        _ => term.clone(),
    }
}

/// The product of the powers that are cheaper to write once than in every constant.
fn common_factor(terms: &[(Expr, Expr)]) -> Option<Expr> {
    let mut candidates: Vec<&Expr> = terms.iter().flat_map(|(constant, _)| constant.split_coefficient().1).collect();
    candidates.sort();
    candidates.dedup();
    let saving = |candidate: &Expr| {
        let change = |(constant, _): &(Expr, Expr)| {
            let own = constant.factors().iter().find(|factor| factor.as_power().0 == candidate.as_power().0);
            let written = |factor: &Expr| if factor.is_one() { 0 } else { i64::from(factor.size()) };
            own.map_or(-written(&candidate.recip()), |own| written(own) - written(&(own / candidate)))
        };
        terms.iter().map(change).sum::<i64>() - i64::from(candidate.size())
    };
    let mut chosen: Vec<(i64, &Expr)> = candidates
        .into_iter()
        .take(48)
        .map(|candidate| (saving(candidate), candidate))
        .filter(|(saving, _)| *saving > 0)
        .collect();
    chosen.sort_by(|a, b| a.1.as_power().0.cmp(b.1.as_power().0).then(b.0.cmp(&a.0)));
    chosen.dedup_by(|a, b| a.1.as_power().0 == b.1.as_power().0);
    let number = terms.first()?.0.split_coefficient().0;
    let is_shared = |other: &Number| other == number || -other == *number;
    let number = terms
        .iter()
        .all(|(constant, _)| is_shared(constant.split_coefficient().0))
        .then(|| Expr::from(number.clone()).abs());
    Some(Expr::product(chosen.into_iter().map(|(_, factor)| factor.clone()).chain(number)))
        .filter(|common| !common.is_one() && terms.len() > 1)
}
