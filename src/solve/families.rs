//! Roots that hold an integer, the index, and stand for one root at each of its values.
//!
//! A family is first split until every circular function of the equation is constant along it. What then depends on
//! the index can change its nature at a few turning points only, such as the pole of sin(x)/x. The members between
//! those are checked one by one, and the two rays beyond as a whole.

use super::check::{confirmed, is_rational, satisfies};
use super::inverse::recognised;
use super::search::sort_distinct;
use super::{Interval, Search, Solutions, criticals};
use crate::algebra::{factor, shortest, tidy};
use crate::budget::{charge, charge_scan};
use crate::decide::{Facts, Truth, divisors, exact_floor, is_provably_zero, vanishing_factors};
use crate::expr::Function::{Cot, LambertBranch, LambertW, Tan};
use crate::expr::{Domain, Expr, Symbol};
use crate::number::Rational;
use crate::numeric::evaluate_real;

/// The most parts into which a family is split, and the most members that are checked one by one.
const MAX_MEMBERS: i64 = 400;
/// The largest turning point next to which doubles still tell the integers apart.
const MAX_TURNING_POINT: f64 = 1e12;

impl Search<'_> {
    /// The confirmed roots and families of `f`.
    pub(super) fn roots(&self, f: &Expr) -> Solutions<Expr> {
        let Solutions { found, complete } = self.candidates(f);
        if is_rational(f, self.x) {
            return confirmed(f, self.x, Solutions { found, complete });
        }
        if !complete && is_provably_zero(f) {
            return Solutions::of(vec![self.x.clone()]);
        }
        let (mut singles, families): (Vec<_>, Vec<_>) =
            found.into_iter().partition(|root| self.indices(root).is_empty());
        let mut all = Solutions { found: Vec::new(), complete };
        for family in self.by_common_period(f, &families) {
            let members = self.confirmed_family(f, &family, &mut singles);
            singles.extend(members.is_none().then(|| self.first_member(&family)));
            all.add(members.map_or_else(Solutions::unknown, Solutions::of));
        }
        let plain = |root: Expr| {
            if root.calls(|g| matches!(g, LambertW | LambertBranch)) { recognised(&root, &Expr::ONE) } else { root }
        };
        let singles = singles.into_iter().filter(|root| !root.is_undefined()).map(plain).collect();
        all.add(confirmed(f, self.x, Solutions::of(sort_distinct(singles))));
        all
    }

    /// With one member for each family.
    pub(super) fn in_one_period(&self, all: Solutions<Expr>) -> Solutions<Expr> {
        if all.found.iter().all(|root| self.indices(root).is_empty()) {
            return all;
        }
        Solutions {
            found: sort_distinct(all.found.iter().map(|root| self.first_member(root)).collect()),
            complete: false,
        }
    }

    /// An integer symbol that neither the problem nor `others` hold.
    pub(super) fn new_index(&self, others: &[&Expr]) -> Expr {
        let name = |k: usize| if k == 0 { "n".into() } else { format!("n{k}") };
        let mut symbols = (0..).map(|k| Expr::from(Symbol::new(&name(k)).with_domain(Domain::Integer)));
        let is_free = |n: &Expr| n != self.x && others.iter().chain([&self.taken]).all(|other| !other.has(n));
        symbols.find(is_free).unwrap_or_default()
    }

    pub(super) fn indices(&self, root: &Expr) -> Vec<Expr> {
        root.symbols().into_iter().filter(|symbol| symbol != self.x && !self.taken.has(symbol)).collect()
    }

    fn first_member(&self, root: &Expr) -> Expr {
        let zeros: Vec<_> = self.indices(root).into_iter().map(|n| (n, Expr::ZERO)).collect();
        if zeros.is_empty() { root.clone() } else { shortest_sum(&root.replace_all(&zeros)) }
    }

    /// `f` at a root, with its angles multiplied out so that whole turns vanish.
    pub(super) fn at(&self, f: &Expr, root: &Expr) -> Expr {
        if self.indices(root).is_empty() {
            return f.replace(self.x, root);
        }
        f.replace(self.x, root).rewrite(&mut |part| {
            let (function, u) = part.as_unary().filter(|(function, _)| function.is_trigonometric())?;
            Some(function.of(&tidy(u).expanded()))
        })
    }

    fn as_progression(&self, family: &Expr) -> Option<Progression> {
        let [n] = &self.indices(family)[..] else { return None };
        let (step, offset) = family.as_linear(n)?;
        let step = tidy(&step);
        Some(Progression { offset, step: if step.looks_negative() { -step } else { step }, n: n.clone() })
    }

    /// The distinct parts of the families whose steps are multiples of each other's, and of the periods in `f`.
    fn by_common_period(&self, f: &Expr, families: &[Expr]) -> Vec<Expr> {
        let mut periods = f.gather(|part| {
            let (function, u) = part.as_unary().filter(|(function, _)| function.is_trigonometric())?;
            let slope = u.as_linear(self.x).filter(|_| u.has(self.x))?.0;
            Some(if matches!(function, Tan | Cot) { 1 } else { 2 } * Expr::PI / slope)
        });
        periods.extend(families.iter().filter_map(|family| Some(self.as_progression(family)?.step)));
        periods.sort();
        periods.dedup();
        let mut parts: Vec<Expr> = Vec::new();
        for family in families {
            let split = self.as_progression(family).map_or(vec![family.clone()], |whole| whole.split(&periods));
            for part in split {
                charge_scan(parts.len());
                parts.extend(Some(part).filter(|part| !parts.contains(part)));
            }
        }
        parts
    }

    /// The families within `family` that are shown to be roots throughout. Further candidates go to `singles`.
    fn confirmed_family(&self, f: &Expr, family: &Expr, singles: &mut Vec<Expr>) -> Option<Vec<Expr>> {
        let (indices, facts) = (self.indices(family), Facts::default());
        let kept =
            |family: Expr, facts: &Facts| Some(self.holds_along(f, &family, facts).known().ok()?.then_some(family));
        let borders = criticals(f, self.x, &facts).into_iter().map(|critical| self.at(&critical.vanishing, family));
        let mut borders =
            vanishing_factors(&borders.chain(divisors(family)).filter(|u| !u.is_undefined()).collect::<Vec<_>>());
        // For parameters in general position, no member meets a border that they move.
        borders.retain(|u| u.symbols().iter().all(|symbol| indices.contains(symbol)) && !facts.is_never_zero(u));
        if borders.is_empty() {
            return Some(kept(family.clone(), &facts)?.into_iter().collect());
        }
        let [n] = &indices[..] else { return None };
        let (low, high) = turning_range(borders, n)?;
        let member = |k: Expr| shortest_sum(&family.replace(n, &k));
        let holds = |k: i64| satisfies(f, &[(self.x.clone(), member(k.into()))]).is_yes();
        let counting = facts.with(&(n + Expr::HALF));
        let ray = |start: i64, side: i64| Some(kept(member(start + side * n), &counting)?.is_some());
        let (has_below, has_above) = (ray(low - 1, -1)?, ray(high + 1, 1)?);
        // Each ray grows inwards as far as it holds.
        let below = (low..=high).take_while(|&k| has_below && holds(k)).last().unwrap_or(low - 1);
        if has_above && below == high {
            return Some(vec![family.clone()]);
        }
        let above = (below + 1..=high).rev().take_while(|&k| has_above && holds(k)).last().unwrap_or(high + 1);
        singles.extend((below + 1..above).map(|k| member(k.into())));
        let rays = [has_above.then(|| member(above + n.abs())), has_below.then(|| member(below - n.abs()))];
        Some(rays.into_iter().flatten().collect())
    }

    /// Yes if each member for which `facts` hold is a root, and no if none is.
    fn holds_along(&self, f: &Expr, family: &Expr, facts: &Facts) -> Truth {
        let indices = self.indices(family);
        let factored = |part: &Expr| match part.as_power() {
            (base, exponent) if !exponent.is_integer() && !base.is_constant() => Some(factor(base).ok()?.pow(exponent)),
            _ => None,
        };
        let at = |g: &Expr| self.at(&facts.refine(&g.replace(self.x, family).rewrite(&mut { factored })), family);
        let is_pole = |divisor: &Expr| at(divisor).is_undefined() || facts.vanishes(&at(divisor)).is_yes();
        match at(f) {
            value if value.is_undefined() || divisors(f).iter().any(is_pole) => Truth::No,
            value if indices.iter().all(|n| !value.has(n)) => satisfies(&value, &[]),
            value if facts.vanishes(&value).is_yes() => Truth::Yes,
            value if facts.is_never_zero(&value) => Truth::No,
            _ => Truth::Unknown,
        }
    }

    /// With the families that fill the gaps of one another evenly joined into one.
    pub(super) fn merged(&self, roots: Vec<Expr>) -> Vec<Expr> {
        let (mut merged, mut pending) = (Vec::new(), Vec::new());
        for root in roots {
            match self.as_progression(&root) {
                Some(progression) => pending.push(progression),
                None => merged.push(root),
            }
        }
        let is_member =
            |root: &Expr, family: &Progression| tidy(&((root - &family.offset) / &family.step)).as_i64().is_some();
        merged.retain(|root| !pending.iter().any(|family| is_member(root, family)));
        while let Some(first) = pending.first().cloned() {
            charge(10 * pending.len() as u64);
            let phases: Vec<_> = pending.iter().map(|other| first.phase_of(other)).collect();
            let is_filled = |&count: &i64| (1..count).all(|k| phases.contains(&Some(Rational::from(k) / count)));
            let count = (1..=pending.len() as i64).rev().find(is_filled).unwrap_or(1);
            let mut is_joined =
                phases.iter().map(|phase| phase.as_ref().is_some_and(|phase| (phase * count).is_integer()));
            pending.retain(|_| is_joined.next() == Some(false));
            merged.push(Progression { step: &first.step / count, ..first }.written());
        }
        merged
    }
}

/// offset + step·n.
#[derive(Clone)]
struct Progression {
    offset: Expr,
    step: Expr,
    n: Expr,
}

impl Progression {
    /// With a constant offset moved to within half a step of 0.
    fn written(&self) -> Expr {
        let turns = Some(tidy(&(&self.offset / &self.step))).filter(Expr::is_constant);
        let turns = turns.and_then(|turns| exact_floor(&(Expr::HALF - turns))).unwrap_or_default();
        shortest_sum(&(&self.offset + turns * &self.step)) + &self.step * &self.n
    }

    /// Into parts whose step is the least common multiple of those `periods` that have one.
    fn split(&self, periods: &[Expr]) -> Vec<Expr> {
        let multiple = |period: &Expr| tidy(&(period / &self.step)).as_rational()?.words().map(|(p, _)| p.abs());
        let common =
            |count: i64, k: i64| (k <= MAX_MEMBERS).then(|| num_integer::lcm(count, k)).filter(|m| *m <= MAX_MEMBERS);
        let count = periods.iter().filter_map(multiple).try_fold(1, common).unwrap_or(1);
        let part =
            |k: i64| Progression { offset: &self.offset + k * &self.step, step: count * &self.step, n: self.n.clone() };
        (0..count).map(|k| part(k).written()).collect()
    }

    /// The fraction of a step by which `other` is ahead, if it has the same step.
    fn phase_of(&self, other: &Progression) -> Option<Rational> {
        let turns = (self.step == other.step).then(|| tidy(&((&other.offset - &self.offset) / &self.step)))?;
        turns.as_rational().map(|turns| turns - Rational::from(turns.floor()))
    }
}

fn shortest_sum(value: &Expr) -> Expr {
    shortest(value.distributed(), tidy(value))
}

/// Integers between which, or at which, lie all real zeros of `borders`, if they are few.
pub(super) fn turning_range(borders: impl IntoIterator<Item = Expr>, n: &Expr) -> Option<(i64, i64)> {
    let (mut points, facts) = (Vec::new(), Facts::default());
    for border in borders {
        let t = Expr::fresh_symbol(&[&border], Domain::Plain);
        let line = Interval { x: &t, lower: &-Expr::INFINITY, upper: &Expr::INFINITY, facts: &facts };
        for zero in line.zeros(&border.replace(n, &t)).ok()? {
            points.push(evaluate_real(&zero).ok().filter(|zero| zero.abs() < MAX_TURNING_POINT)?);
        }
    }
    let low = points.iter().copied().reduce(f64::min).unwrap_or(0.0).floor() as i64;
    let high = points.iter().copied().reduce(f64::max).unwrap_or(0.0).ceil() as i64;
    (high - low <= MAX_MEMBERS).then_some((low, high))
}
