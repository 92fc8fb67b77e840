//! Series that stand in for a formula next to its removable singularities.

use super::graph::Value;
use super::guard::{Guard, Width};
use super::lower::Lowering;
use super::probe::{Probe, point};
use crate::budget::attempt;
use crate::calculus::LocalSeries;
use crate::decide::{Facts, divisors, vanishing_factors};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::numeric::{Complex64, evaluate};

/// The powers of a series, counted from its first, and the highest first power.
const ORDER: i64 = 10;
const MAX_FIRST_POWER: i64 = 20;
/// The largest formula that is expanded, how many are, the most series of all together, and the work for each.
const MAX_SIZE: u32 = 400;
const MAX_OUTPUTS: usize = 16;
const MAX_TRIES: usize = 8;
const WORK: u64 = 400_000;
/// The distance from the singular set at which a formula is tried, and that at which its series is.
const CLOSE: f64 = 1e-9;
const TRIAL: f64 = 1e-2;

/// The points at which `divisor` vanishes: there the input of this `position` is `root`, at t = 0.
struct Singular {
    divisor: Expr,
    position: usize,
    root: Expr,
}

struct Search<'a> {
    inputs: &'a [Expr],
    t: Expr,
    width: Width,
}

/// For each output, a series of it where one converges quickly, and elsewhere its value in `otherwise`.
pub(super) fn by_series(lowering: &mut Lowering, outputs: &[(Expr, Value)], otherwise: &[Value]) -> Vec<Value> {
    let (inputs, width) = (lowering.inputs.clone(), lowering.width);
    let mut results = otherwise.to_vec();
    let chosen: Vec<usize> =
        (0..outputs.len()).filter(|&k| outputs[k].0.size() <= MAX_SIZE).take(MAX_OUTPUTS).collect();
    let checked: Vec<Value> = lowering.graph.wired(|any| {
        let mut guard = Guard::new(any, width);
        chosen.iter().map(|&k| guard.checked(outputs[k].1, any.number(f64::NAN)).value).collect()
    });
    let mut tries = MAX_TRIES;
    for (&k, checked) in chosen.iter().zip(&checked) {
        let (f, result) = (&outputs[k].0, &mut results[k]);
        let t = Expr::fresh_symbol(&inputs.iter().chain([f]).collect::<Vec<_>>(), Domain::Plain);
        let search = Search { inputs: &inputs, t, width };
        let divides = f.any(&mut |part| part.as_power().1.is_negative());
        let mut probe = Probe::new(&lowering.graph, std::slice::from_ref(checked));
        let candidates =
            (tries > 0).then(|| attempt(WORK, || search.candidates(f)).ok()).flatten().into_iter().flatten();
        let failing: Vec<_> =
            candidates.filter(|singular| search.fails_near(&mut probe, divides, singular)).take(tries).collect();
        tries -= failing.len();
        for singular in failing {
            let Ok(Some((sum, tail))) = attempt(WORK, || search.series(f, &singular)) else { continue };
            let (Ok(sum), Ok(tail)) = (lowering.value(&sum), lowering.value(&tail)) else { continue };
            *result = lowering.graph.wired(|any| {
                let (sum, tail) = (any.to(sum), any.to(tail));
                (sum.abs() * search.tolerance() + width.tiny() - tail).select(sum, any.to(*result)).value
            });
        }
    }
    results
}

impl Search<'_> {
    /// The share of a series that its last terms may have.
    fn tolerance(&self) -> f64 {
        if self.width == Width::Double { 1e-11 } else { 1e-4 }
    }

    /// The zeros of the divisors, and 0 for each input.
    fn candidates(&self, f: &Expr) -> Vec<Singular> {
        let values = f
            .gather(|part| part.as_call(Function::Cases).into_iter().flatten().step_by(2).cloned().collect::<Vec<_>>());
        let mut all = vanishing_factors(&values.iter().chain([f]).flat_map(divisors).collect::<Vec<_>>());
        let radicands =
            all.iter().filter(|divisor| !divisor.as_power().1.is_one()).map(|divisor| divisor.as_power().0.clone());
        all.extend(radicands.chain(self.inputs.iter().filter(|x| f.has(x)).cloned()).collect::<Vec<_>>());
        let mut found: Vec<Singular> = Vec::new();
        for divisor in all {
            let linear = self.inputs.iter().enumerate().filter(|(_, x)| divisor.has(x) && !x.is_integer());
            let linear = linear.filter_map(|(position, x)| Some((position, divisor.as_linear(x)?)));
            if let Some((position, (slope, offset))) = linear.min_by_key(|(_, (slope, _))| slope.size())
                && found.iter().all(|known| known.divisor != divisor)
            {
                found.push(Singular { root: (&self.t - offset) / slope, divisor, position });
            }
        }
        found
    }

    /// Seeded inputs at which the divisor is `t`.
    fn beside(&self, singular: &Singular, t: f64) -> Option<Vec<f64>> {
        let mut inputs = point(0, self.inputs.len());
        if singular.root == self.t {
            inputs[singular.position] = t;
            return Some(inputs);
        }
        let values = self.rules(&inputs).into_iter().chain([(self.t.clone(), t.into())]).collect::<Vec<_>>();
        inputs[singular.position] = evaluate(&singular.root, &values).ok()?.re;
        Some(inputs)
    }

    fn rules(&self, inputs: &[f64]) -> Vec<(Expr, Complex64)> {
        self.inputs.iter().cloned().zip(inputs.iter().map(Complex64::from)).collect()
    }

    /// Whether the graph loses its digits next to the singular set, or has no value on it. `divides` says whether
    /// the formula has a negative power.
    fn fails_near(&self, probe: &mut Probe, divides: bool, singular: &Singular) -> bool {
        let is_divisor = divides || !self.inputs.contains(&singular.divisor);
        let mut fails = |t: f64| self.beside(singular, t).is_some_and(|inputs| !probe.value_at(&inputs).is_finite());
        fails(CLOSE) || is_divisor && fails(0.0)
    }

    /// The series in the divisor, and the size of its last terms. It has to hold on both sides.
    fn series(&self, f: &Expr, singular: &Singular) -> Option<(Expr, Expr)> {
        let x = &self.inputs[singular.position];
        let (sum, tail) = self.expansion(f, x, singular)?;
        let holds = |t: f64| {
            let point = self.rules(&self.beside(singular, t)?);
            let [wanted, found, slack] = [f, &sum, &tail].map(|g| evaluate(g, &point).ok());
            Some((wanted? - found?).norm() <= 1e-11 * wanted?.norm() + slack?.norm())
        };
        (holds(TRIAL)? && holds(-TRIAL)?).then_some((sum, tail))
    }

    fn expansion(&self, f: &Expr, x: &Expr, singular: &Singular) -> Option<(Expr, Expr)> {
        if let Kind::Call(Function::Cases, args) = f.kind() {
            // A case that only keeps a divisor from vanishing is the general one.
            let is_general = |condition: &Expr| condition.as_call(Function::IsNonzero).is_some();
            if args[1].conditions().iter().all(is_general) && args[1].conditions().iter().all(|test| test.has(x)) {
                return self.expansion(&args[0], x, singular);
            }
        }
        if f.breaks_along(x) {
            return None;
        }
        let moved = f.with_exact_numbers().replace(x, &singular.root);
        let moved = moved.rewrite(&mut |part| (part.is_sum() && part.size() < 40).then(|| crate::algebra::tidy(part)));
        let below = |order: i64| {
            Some(LocalSeries::new(&moved, &self.t, &Expr::ZERO, &order.into(), &Facts::default()).ok()?.terms)
        };
        let mut terms = below(ORDER).filter(|terms| !terms.is_empty()).or_else(|| below(MAX_FIRST_POWER))?;
        let first = terms.first()?.0.as_i64()?;
        if first > 1 {
            terms = below(first + ORDER + 2)?;
        }
        let term = |(exponent, coefficient): &(Expr, Expr)| {
            let is_plain = coefficient.symbols().iter().all(|symbol| self.inputs.contains(symbol));
            let n = exponent.as_i64().filter(|n| *n >= 0 && is_plain)?;
            Some(crate::algebra::tidy(coefficient) * singular.divisor.pow(n))
        };
        let terms: Vec<Expr> = terms.iter().map(term).collect::<Option<_>>()?;
        let [_, .., before, last] = &terms[..] else { return None };
        Some((Expr::sum(terms.iter().cloned()), before.abs() + last.abs()))
    }
}
