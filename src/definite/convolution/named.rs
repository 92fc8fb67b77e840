//! Hypergeometric series as named functions (Roach, "Hypergeometric function representations", 1996).
//!
//! A short table holds one series of each family whose parameters differ by whole numbers. Differential operators in
//! θ = z·d/dz move one parameter by one at a time, and so lead from there to any other member.

use std::cmp::Ordering::Less;

use super::meijer::power;
use crate::algebra::{Ring, shortest, tidy};
use crate::budget::charge;
use crate::decide::{Decided, Facts};
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Function};
use Variable::*;

/// The most steps from the table, and the size beyond which a named form is no better than the series.
const MAX_STEPS: i64 = 12;
const MAX_SIZE: u32 = 160;

/// pFq(`upper`; `lower`; z), where a root of the real z may make the result depend on its sign.
pub(crate) fn hypergeometric(upper: &[Expr], lower: &[Expr], z: &Expr, facts: &Facts) -> Decided<Expr> {
    let series = match (upper, lower) {
        ([a], [b]) => Expr::call(Hyp1F1, [a, b, z].map(Expr::clone)),
        ([a, b], [c]) => Expr::call(Hyp2F1, [a, b, c, z].map(Expr::clone)),
        _ => Expr::pfq(upper.to_vec(), lower.to_vec(), z.clone()),
    };
    if let Some(sum) = terminating(upper, lower, z) {
        return Ok(sum);
    }
    if z.is_zero() {
        return Ok(Expr::ONE);
    }
    if let ([a, b], [c], true) = (upper, lower, z.is_one()) {
        let [excess, p, q] = [c - a - b, c - a, c - b].map(|u| u.expanded());
        return Ok(Gamma.of(c) * Gamma.of(&excess) * p.reciprocal_gamma() * q.reciprocal_gamma());
    }
    let t = Expr::fresh_symbol(&[&series], Domain::Positive);
    let in_table =
        |variable: Variable| Table::new(&t, variable).reach(upper, lower).filter(|form| form.size() <= MAX_SIZE);
    let root = |radicand: Expr| power(&radicand, &Expr::HALF, facts);
    let value = if let Some(form) = in_table(Argument) {
        form.replace(&t, z)
    } else if let Some(form) = in_table(ComplementaryRoot) {
        form.replace(&t, &root(1 - z))
    } else if let Some(form) = in_table(Root(1)) {
        match facts.sign(z)? {
            Less => in_table(Root(-1)).map_or(series.clone(), |form| form.replace(&t, &root(-z))),
            _ => form.replace(&t, &root(z.clone())),
        }
    } else {
        return Ok(series);
    };
    Ok(value.checked().unwrap_or(series))
}

/// U(a, b, z) for a positive z (DLMF 13.6).
pub(super) fn tricomi(a: &Expr, b: &Expr, z: &Expr, facts: &Facts) -> Expr {
    let call = Expr::call(HyperU, [a, b, z].map(Expr::clone));
    let incomplete = |a: Expr| match (2 * &a).as_i64() {
        Some(twice @ ..=0) if twice % 2 == 0 => {
            power(z, &(twice / 2).into(), facts) * Expr::call(ExpInt, [(1 - twice / 2).into(), z.clone()])
        }
        Some(1) => Expr::PI.sqrt() * Erfc.of(&power(z, &Expr::HALF, facts)),
        _ => Expr::call(UpperGamma, [a.expanded(), z.clone()]),
    };
    match () {
        () if call.as_call(HyperU).is_none() => call,
        () if (b - 2 * a).expanded().is_zero() => {
            let order = a - Expr::HALF;
            power(z, &-&order, facts) * (z / 2).exp() * BesselK.of_order(&order, &(z / 2)) / Expr::PI.sqrt()
        }
        () if a == b => z.exp() * incomplete(1 - a),
        () if a.is_one() => power(z, &(1 - b), facts) * z.exp() * incomplete(b - 1),
        () => call,
    }
}

fn terminating(upper: &[Expr], lower: &[Expr], z: &Expr) -> Option<Expr> {
    let last = upper.iter().filter_map(|a| (-a).as_i64().filter(|n| (0..=4 * MAX_STEPS).contains(n))).min()?;
    let rising = |parameters: &[Expr], k: i64| Expr::product(parameters.iter().map(|p| p.rising(k)));
    Some(Expr::sum((0..=last).map(|k| rising(upper, k) / rising(lower, k) * z.pow(k) / Expr::factorial(k))))
}

/// One fraction, with a root in its denominator if that is shorter.
fn cancelled(value: &Expr) -> Expr {
    let mut ring = Ring::default().without_relations();
    let fraction = ring.fraction(value);
    shortest(shortest(ring.compact(&fraction), tidy(value)), value.clone())
}

/// A series and its closed form.
struct Entry {
    upper: Vec<Expr>,
    lower: Vec<Expr>,
    form: Expr,
}

/// What t stands for.
#[derive(Clone, Copy, PartialEq)]
enum Variable {
    Argument,
    /// z = ±t².
    Root(i64),
    /// z = 1 - t².
    ComplementaryRoot,
}

/// The closed forms that are plainest in one variable `t`.
struct Table<'a> {
    t: &'a Expr,
    z: Expr,
    variable: Variable,
}

impl<'a> Table<'a> {
    fn new(t: &'a Expr, variable: Variable) -> Table<'a> {
        let z = match variable {
            Argument => t.clone(),
            Root(sign) => sign * t.pow(2),
            ComplementaryRoot => 1 - t.pow(2),
        };
        Table { t, z, variable }
    }

    /// The closed form of a series, from the nearest entry that leads there.
    fn reach(&self, upper: &[Expr], lower: &[Expr]) -> Option<Expr> {
        charge(50);
        let orders = [upper.to_vec(), upper.iter().rev().cloned().collect()];
        let mut routes = Vec::new();
        for upper in &orders[..if upper.len() == 2 { 2 } else { 1 }] {
            for entry in self.entries(upper, lower) {
                let pairs = upper.iter().chain(lower).zip(entry.upper.iter().chain(&entry.lower));
                let gaps: Option<Vec<i64>> = pairs.map(|(goal, own)| (goal - own).expanded().as_i64()).collect();
                let is_series = entry.lower.iter().all(|b| !b.reciprocal_gamma().is_zero());
                routes.extend(gaps.filter(|_| is_series && !entry.form.is_undefined()).map(|gaps| (entry, gaps)));
            }
        }
        let length = |gaps: &[i64]| gaps.iter().fold(0i64, |sum, gap| sum.saturating_add(gap.saturating_abs()));
        routes.retain(|(_, gaps)| length(gaps) <= MAX_STEPS);
        routes.sort_by_key(|(_, gaps)| length(gaps));
        routes.into_iter().find_map(|(entry, gaps)| self.walk(entry, gaps))
    }

    /// The entries that may be of the family of this series (DLMF 10.39, 13.6, 15.4 and 19.5).
    fn entries(&self, upper: &[Expr], lower: &[Expr]) -> Vec<Entry> {
        let (t, z, is_negative) = (self.t, &self.z, self.variable == Root(-1));
        let (half, one, three_halves) = (&Expr::HALF, &Expr::ONE, &Expr::ratio(3, 2));
        let mut all = Vec::new();
        let mut add = |upper: &[&Expr], lower: &[&Expr], form: Expr| {
            let [upper, lower] = [upper, lower].map(|list| list.iter().map(|p| p.expanded()).collect());
            all.push(Entry { upper, lower, form });
        };
        let pick = |positive, negative| if is_negative { negative } else { positive };
        match (upper, lower, self.variable) {
            ([], [], Argument) => add(&[], &[], z.exp()),
            ([a], [], Argument) => add(&[a], &[], (1 - z).pow(-a)),
            ([], [b], Root(_)) => {
                add(&[], &[b], Gamma.of(b) * t.pow(1 - b) * pick(BesselI, BesselJ).of_order(&(b - 1), &(2 * t)))
            }
            ([_], [_], Argument) => add(&[one], &[&2.into()], (z.exp() - 1) / z),
            ([a], [_], Root(sign)) => {
                let error_integral = |function: Function| Expr::PI.sqrt() * function.of(t) / (2 * t);
                add(&[half], &[three_halves], error_integral(pick(Erfi, Erf)));
                add(&[one], &[three_halves], z.exp() * error_integral(pick(Erf, Erfi)));
                let scale = Gamma.of(&(a + half)) * (z / 2).exp() * (t / 2).pow((1 - 2 * a).expanded());
                add(&[a], &[&(2 * a)], scale * BesselI.of_order(&(a - half), &(sign * z / 2)));
            }
            ([_, _], [_], Argument) => {
                add(&[one, one], &[&2.into()], -(1 - z).ln() / z);
                add(&[half, half], &[one], 2 * EllipticK.of(z) / Expr::PI);
            }
            ([a, _], [_], ComplementaryRoot) => {
                let twice = (2 * a).expanded();
                add(&[a, &(a + half)], &[&(&twice + 1)], Expr::integer(2).pow(&twice) * (1 + t).pow(-&twice));
            }
            ([a, _], [_], Root(_)) => {
                let (arc, area, twice) = (pick(Asin, Asinh).of(t), pick(Atanh, Atan).of(t), (2 * a).expanded());
                add(&[half, half], &[three_halves], &arc / t);
                add(&[one, one], &[three_halves], &arc / (t * (1 - z).sqrt()));
                add(&[half, one], &[three_halves], &area / t);
                add(&[a, &-a], &[half], pick(Cos, Cosh).of(&(&twice * arc)));
                let mean = ((1 + t).pow(-&twice) + (1 - t).pow(-&twice)) / 2;
                add(
                    &[a, &(a + half)],
                    &[half],
                    if is_negative { (1 - z).pow(-a) * (twice * area).cos() } else { mean },
                );
            }
            _ => {}
        }
        // An upper parameter that can be brought down to a lower one cancels it.
        for (j, k) in (0..upper.len()).flat_map(|j| (0..lower.len()).map(move |k| (j, k))) {
            let [mut upper, mut rest] = [upper.to_vec(), lower.to_vec()];
            let (above, below) = (upper.remove(j), rest.remove(k));
            if (above - &below).expanded().as_i64().is_some_and(|n| n >= 0)
                && let Some(form) = self.reach(&upper, &rest)
            {
                upper.insert(j, below);
                all.push(Entry { upper, lower: lower.to_vec(), form });
            }
        }
        all
    }

    /// Moves the parameters of `entry`, the upper ones first in `gaps`, in an order that meets no degenerate step.
    fn walk(&self, mut entry: Entry, mut gaps: Vec<i64>) -> Option<Expr> {
        while gaps.iter().any(|gap| *gap != 0) {
            charge(200);
            let mut open: Vec<usize> = (0..gaps.len()).filter(|&k| gaps[k] != 0).collect();
            // The steps that invert an operator are the ones that a later coincidence could block.
            open.sort_by_key(|&k| (k < entry.upper.len()) == (gaps[k] > 0));
            let (k, form) =
                open.into_iter().find_map(|k| Some((k, self.step(&entry, k, gaps[k].signum()).checked().ok()?)))?;
            *entry.upper.iter_mut().chain(&mut entry.lower).nth(k)? += Expr::integer(gaps[k].signum());
            gaps[k] -= gaps[k].signum();
            entry.form = Some(cancelled(&form)).filter(|form| form.size() <= 4 * MAX_SIZE)?;
        }
        Some(entry.form)
    }

    /// The form with parameter `k` moved by `direction`. It is undefined if the step is degenerate.
    ///
    /// θ + a raises a, and θ + b - 1 lowers b. The other two steps divide the equation θ∏(θ + b - 1) = z∏(θ + a) by these.
    fn step(&self, Entry { upper, lower, form }: &Entry, k: usize, direction: i64) -> Expr {
        let mut left: Vec<Expr> = lower.iter().map(|b| b - 1).chain([Expr::ZERO]).collect();
        let mut right = upper.clone();
        let is_upper = k < upper.len();
        let own = if is_upper { right.remove(k) } else { left.remove(k - upper.len()) };
        if is_upper == (direction > 0) {
            return self.applied(std::slice::from_ref(&own), form) / own;
        }
        let shift = own + direction;
        if is_upper {
            let (quotient, remainder) = self.divided(&left, &shift, form);
            shift * (&self.z * self.applied(&right, form) - quotient) / remainder
        } else {
            let (quotient, remainder) = self.divided(&right, &shift, form);
            shift * (self.applied(&left, form) / &self.z - quotient) / remainder
        }
    }

    /// ∏(θ + shift) applied to `form`.
    fn applied(&self, shifts: &[Expr], form: &Expr) -> Expr {
        let rate = &self.z / self.z.diff(self.t);
        shifts.iter().fold(form.clone(), |form, shift| &rate * form.diff(self.t) + shift * form)
    }

    /// (Q·`form`, R) with ∏(θ + shift) = Q·(θ + `divisor`) + R.
    fn divided(&self, shifts: &[Expr], divisor: &Expr, form: &Expr) -> (Expr, Expr) {
        shifts.iter().fold((Expr::ZERO, Expr::ONE), |(quotient, remainder), shift| {
            (
                self.applied(std::slice::from_ref(shift), &quotient) + &remainder * form,
                remainder * (shift - divisor).expanded(),
            )
        })
    }
}
