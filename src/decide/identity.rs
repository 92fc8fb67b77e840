//! Whether two expressions are the same function.
//!
//! Samples in doubles refute quickly. They confirm too little, as they miss a small term and a narrow region. So an
//! agreement is looked at again: at a precision where nothing can hide, in each region along each symbol, and at small
//! values of the integers.

use super::Facts;
use super::regions::{region_points, switches};
use crate::algebra::Ring;
use crate::budget::attempt;
use crate::expr::{Expr, Kind};
use crate::number::Rational;
use crate::numeric::{Comparison, Region, Verdict, compare, compare_at, draw, evaluate_real, landmarks};

/// The work that is spent on a proof by the algebra of fractions, which spares the closer look.
const PROOF_WORK: u64 = 20_000;
/// The values of an integer: both parities, both signs and zero.
const SMALL_INTEGERS: [i64; 5] = [1, 2, 0, -1, -2];
const MAX_INTEGER_POINTS: usize = 125;
/// How many points are tried in search of one where the sides can be compared.
const MAX_STARTS: u64 = 6;

type Point = Vec<(Expr, Rational)>;

fn rules(point: &[(Expr, Rational)]) -> Vec<(Expr, Expr)> {
    point.iter().map(|(symbol, value)| (symbol.clone(), value.into())).collect()
}

impl Facts {
    /// Compares `a` and `b` for all real values of their symbols at which the facts hold and both are finite.
    pub(crate) fn compare_everywhere(&self, a: &Expr, b: &Expr) -> Comparison {
        let sampled = compare(a, b, Region::Everywhere);
        let difference = a - b;
        let switches = Expr::list([a.clone(), b.clone()]).gather(switches);
        let value = |z: f64| Rational::from_decimal(z).unwrap_or(Rational::ZERO);
        let witness: Point = sampled.witness.iter().map(|(symbol, z)| (symbol.clone(), value(z.re))).collect();
        if sampled.verdict == Verdict::Differs && (switches.is_empty() || self.allow(&witness))
            || !difference.commutes()
        {
            return sampled;
        }
        let is_proved = !difference.has_float()
            && attempt(PROOF_WORK, || Ring::default().fraction(&difference).is_zero()) == Ok(true);
        let closely = if is_proved { Ok(Verdict::Agrees) } else { Sides { a, b, facts: self, switches }.verdict() };
        match closely {
            // What differs somewhere, and nowhere that was looked at under the facts, is not shown either way.
            Ok(_) if sampled.verdict == Verdict::Differs && !is_proved => {
                Comparison { verdict: Verdict::Undecided, witness: Vec::new() }
            }
            Ok(verdict) => Comparison { verdict, witness: Vec::new() },
            Err(point) => {
                let witness = point.into_iter().map(|(symbol, value)| (symbol, value.to_f64().into())).collect();
                Comparison { verdict: Verdict::Differs, witness }
            }
        }
    }

    /// Whether no fact and no assumption fails at `point`.
    fn allow(&self, point: &[(Expr, Rational)]) -> bool {
        let rules = rules(point);
        point.iter().all(|(symbol, value)| !symbol.is_positive() || value.is_positive())
            && self
                .positive()
                .iter()
                .all(|fact| !matches!(Facts::default().sign(&fact.replace_all(&rules)), Ok(sign) if sign.is_le()))
    }
}

struct Sides<'a> {
    a: &'a Expr,
    b: &'a Expr,
    facts: &'a Facts,
    switches: Vec<Expr>,
}

impl Sides<'_> {
    /// The verdict, or a point where the sides differ.
    fn verdict(&self) -> Result<Verdict, Point> {
        let both = Expr::list([self.a.clone(), self.b.clone()]);
        let symbols: Vec<Expr> = both.symbols().into_iter().filter(Expr::is_real).collect();
        let Some(start) = self.start(&both, &symbols)? else { return Ok(Verdict::Undecided) };
        for point in integer_points(&start) {
            self.look_at(&point)?;
        }
        let mut is_complete = true;
        let centres = self
            .switches
            .iter()
            .filter(|switch| switch.symbols().len() > 1)
            .filter_map(|switch| centre(switch, &start));
        for through in centres.chain([start.clone()]) {
            for k in 0..through.len() {
                is_complete &= self.scan_line(&through, k)?;
            }
        }
        Ok(if is_complete { Verdict::Agrees } else { Verdict::Undecided })
    }

    /// Whether the sides agree in each region on the line through a point along its symbol `k`.
    fn scan_line(&self, through: &Point, k: usize) -> Result<bool, Point> {
        let (symbol, others) = (&through[k].0, rules(&[&through[..k], &through[k + 1..]].concat()));
        let along = self.switches.iter().filter(|switch| switch.has(symbol)).map(|switch| switch.replace_all(&others));
        // A switch that holds an unknown function has no regions that could be found.
        let along: Vec<Expr> = along.filter(|switch| is_plain(switch, symbol)).collect();
        let Some(values) = region_points(&along, symbol) else { return Ok(false) };
        values.into_iter().try_fold(true, |is_complete, value| {
            let mut point = through.clone();
            point[k].1 = if symbol.is_integer() { value.floor().into() } else { value };
            Ok((self.look_at(&point)? != Some(Verdict::Undecided) || self.agree_roughly(&point)) && is_complete)
        })
    }

    /// A point where the sides agree: an ordinary one, or one beside a landmark.
    fn start(&self, both: &Expr, symbols: &[Expr]) -> Result<Option<Point>, Point> {
        for index in 0..if symbols.is_empty() { 1 } else { MAX_STARTS } {
            let mut skipped = 0..index;
            let Some(found) = self.facts.witness(symbols, |point| {
                point.iter().all(|(_, value)| !value.is_zero() && !value.is_one()) && skipped.next().is_none()
            }) else {
                break;
            };
            let point: Point = found
                .iter()
                .filter_map(|(symbol, value)| Some((symbol.clone(), value.as_rational()?.clone())))
                .collect();
            if self.look_at(&point)? == Some(Verdict::Agrees) {
                return Ok(Some(point));
            }
            for (k, symbol) in
                point.iter().map(|(symbol, _)| symbol).enumerate().filter(|(_, symbol)| !symbol.is_integer())
            {
                let marks = landmarks(both, symbol)
                    .into_iter()
                    .filter_map(|mark| evaluate_real(&mark.replace_all(&found)).ok());
                for mark in marks.filter_map(Rational::from_decimal) {
                    let mut moved = point.clone();
                    moved[k].1 =
                        mark + Rational::new((draw(index, k) * 900.0) as i64 + 50, 1009) / 30i64.pow(index as u32);
                    if self.look_at(&moved)? == Some(Verdict::Agrees) {
                        return Ok(Some(moved));
                    }
                }
            }
        }
        Ok(None)
    }

    /// `None` where the facts fail or a side has no value. Integers are put in exactly.
    fn look_at(&self, point: &Point) -> Result<Option<Verdict>, Point> {
        let (integers, reals): (Point, Point) = point.iter().cloned().partition(|(symbol, _)| symbol.is_integer());
        let [a, b] = [self.a, self.b].map(|side| side.replace_all(&rules(&integers)));
        if a.is_undefined() || b.is_undefined() || !self.facts.allow(point) {
            return Ok(None);
        }
        match compare_at(&a, &b, &reals, 0) {
            Verdict::Differs => Err(point.clone()),
            verdict => Ok(Some(verdict)),
        }
    }

    /// In a further region it is a branch that may be wrong, not a small term, so the digits of doubles are enough.
    fn agree_roughly(&self, point: &Point) -> bool {
        let [a, b] = [self.a, self.b].map(|side| side.replace_all(&rules(point)));
        a.is_undefined() || b.is_undefined() || compare(&a, &b, Region::Everywhere).verdict == Verdict::Agrees
    }
}

/// A point just beside the middle of a closed region, which lines through `start` would miss. For a quadratic switch
/// it is where the gradient vanishes.
fn centre(switch: &Expr, start: &Point) -> Option<Point> {
    let (mut rest, mut moves) = (switch.expanded(), Vec::new());
    for (symbol, _) in start.iter().filter(|(symbol, _)| !symbol.is_integer()) {
        let is_curved = rest.as_linear(symbol).is_none();
        if let Some(mark) = is_curved.then(|| landmarks(&rest, symbol).pop()).flatten() {
            rest = rest.replace(symbol, &mark).expanded();
            moves.push((symbol, mark));
        }
    }
    let mut point = start.clone();
    for (symbol, mark) in Some(moves).filter(|moves| moves.len() > 1)?.into_iter().rev() {
        let mark = mark.replace_all(&rules(&point));
        let value = mark.as_rational().cloned().or_else(|| Rational::from_decimal(evaluate_real(&mark).ok()?))?;

        point.iter_mut().find(|(own, _)| own == symbol)?.1 =
            value + Rational::new(3, 7).pow(switch.number_bits().min(400) as i64 + 4);
    }
    Some(point)
}

fn is_plain(switch: &Expr, x: &Expr) -> bool {
    !switch.any(&mut |part| matches!(part.kind(), Kind::Symbol(..)) && part != x)
}

/// `start` with each combination of small values for its integers.
fn integer_points(start: &Point) -> Vec<Point> {
    let integers: Vec<usize> = (0..start.len()).filter(|&k| start[k].0.is_integer()).collect();
    let base = SMALL_INTEGERS.len();
    let count = if integers.is_empty() { 0 } else { base.saturating_pow(integers.len() as u32) };
    let combination = |index: usize| {
        let mut point = start.clone();
        for (place, &k) in integers.iter().enumerate() {
            let choice = if count <= MAX_INTEGER_POINTS {
                index / base.pow(place as u32)
            } else {
                (draw(index as u64, k) * base as f64) as usize
            };
            point[k].1 = SMALL_INTEGERS[choice % base].into();
        }
        point
    };
    (0..count.min(MAX_INTEGER_POINTS)).map(combination).collect()
}
