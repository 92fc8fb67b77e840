//! From expressions to a graph in which each operation occurs once, with constants folded and sums in Horner form.

use std::collections::HashMap;

use super::Care;
use super::graph::{Graph, Value};
use super::guard::Width;
use super::operation::Operation::{self, *};
use super::operation::{MAX_OPERANDS, Unary};
use super::stable::{as_helper, stable_form};
use crate::algebra::Ring;
use crate::budget::charge;
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::number::Rational;
use crate::numeric::{Complex64, approximate_roots, evaluate_complex, evaluate_real};

/// The range in which a float keeps all its digits.
const FLOAT_RANGE: std::ops::Range<f64> = 1e-37..1e38;

pub(super) struct Lowering {
    pub graph: Graph,
    /// A symbol for each input.
    pub inputs: Vec<Expr>,
    pub width: Width,
    care: Care,
    values: HashMap<Expr, Value>,
}

/// The graph, and each output with its value in it.
pub(super) fn lower(
    outputs: &[Expr],
    inputs: &[Expr],
    width: Width,
    care: Care,
) -> Result<(Lowering, Vec<(Expr, Value)>)> {
    let mut lowering = Lowering { graph: Graph::default(), inputs: Vec::new(), width, care, values: HashMap::new() };
    lowering.graph.inputs = inputs.len();
    let mut stand_ins = Vec::new();
    for (k, input) in inputs.iter().enumerate() {
        let mut key = input.clone().checked()?;
        if input.as_number().is_some() || inputs[..k].contains(input) {
            return Err(Error::InvalidArgument(format!("{input} cannot be an input: it is a number, or listed twice")));
        }
        if !input.is_symbol() {
            let taken = outputs.iter().chain(inputs).chain(stand_ins.iter().map(|(_, symbol)| symbol));
            key = Expr::fresh_symbol(&taken.collect::<Vec<_>>(), Domain::Plain);
            stand_ins.push((input.clone(), key.clone()));
        }
        charge(k as u64 / 8);
        lowering.inputs.push(key.clone());
        lowering.values.insert(key, Value::Input(k as u32));
    }
    let (mut pending, mut lowered): (Vec<&Expr>, _) = (outputs.iter().rev().collect(), Vec::new());
    while let Some(output) = pending.pop() {
        if let Kind::Matrix { .. } | Kind::Call(Function::List, _) = output.kind() {
            pending.extend(output.args().iter().rev());
        } else {
            let output = abbreviate(output, &stand_ins);
            lowered.push((output.clone(), lowering.value(&output)?));
        }
    }
    if lowered.is_empty() {
        return Err(Error::InvalidArgument("there is nothing to compile".into()));
    }
    Ok((lowering, lowered))
}

/// Puts symbols for the compound inputs. A derivative that is no input stays whole, to be named in the error.
fn abbreviate(f: &Expr, stand_ins: &[(Expr, Expr)]) -> Expr {
    f.rewrite_outermost(&mut |part| match stand_ins.iter().find(|(input, _)| input == part) {
        Some((_, symbol)) => Some(symbol.clone()),
        None => (stand_ins.is_empty() || part.as_call(Function::Derivative).is_some()).then(|| part.clone()),
    })
}

/// A constant times integer powers of values.
#[derive(Clone)]
struct Term {
    coefficient: Expr,
    powers: Vec<(Value, i64)>,
}

/// A value whose sign is still to be applied, which a sum does for free.
#[derive(Clone, Copy)]
struct Signed {
    value: Value,
    negated: bool,
}

impl Lowering {
    fn node(&mut self, operation: Operation<Value>) -> Value {
        self.graph.node(operation)
    }

    fn whole(&mut self, n: i64) -> Value {
        self.graph.constant((n as f64).into(), Some(n.into()))
    }

    fn constant(&mut self, f: &Expr) -> Result<Value> {
        let value = evaluate_real(f).map(Complex64::from).or_else(|_| evaluate_complex(f))?;
        Ok(self.graph.constant(value, Some(f.with_exact_numbers())))
    }

    fn unary(&mut self, function: Unary, argument: Value) -> Value {
        self.node(Operation::Unary(function, [argument]))
    }

    fn recip(&mut self, value: Value) -> Value {
        let one = self.whole(1);
        self.node(Divide([one, value]))
    }

    fn values_of<'a>(&mut self, parts: impl IntoIterator<Item = &'a Expr>) -> Result<Box<[Value]>> {
        let values: Box<[Value]> = parts.into_iter().map(|part| self.value(part)).collect::<Result<_>>()?;
        if values.len() > MAX_OPERANDS {
            Err(Error::TooLarge("a compiled call has too many operands"))
        } else {
            Ok(values)
        }
    }

    pub(super) fn value(&mut self, f: &Expr) -> Result<Value> {
        charge(2);
        if let Some(&value) = self.values.get(f) {
            return Ok(value);
        }
        let value = match f.kind() {
            Kind::Undefined(error) => return Err(error.clone()),
            _ if f.is_constant() => self.constant(f)?,
            _ if let Some((function, u)) = as_helper(f) => self.value(u).map(|u| self.unary(function, u))?,
            _ if let Some(stable) = self.is_careful().then(|| stable_form(f)).flatten() => self.value(&stable)?,
            _ if let Some(form) = f.definition() => self.value(&form)?,
            Kind::Sum(_) | Kind::Product(_) => self.sum(f)?,
            Kind::Power(base, n) if (-base).is_one() && n.is_integer() => {
                self.value(&(1 - 2 * (n - 2 * Function::Floor.of(&(n / 2)))))?
            }
            Kind::Power(base, exponent) if *base == Expr::E => {
                let exponent = self.value(exponent)?;
                self.unary(Unary::Exp, exponent)
            }
            Kind::Power(_, exponent) if halves(exponent).is_some() => self.sum(f)?,
            Kind::Power(base, exponent) => {
                let operands = [self.value(base)?, self.value(exponent)?];
                self.node(Power(operands))
            }
            Kind::Call(function, args) => self.call(f, function, args)?,
            Kind::Symbol(_, [u])
                if let Some(value) = f.declaration().and_then(|(_, declared)| declared.value.clone()) =>
            {
                let argument = self.value(u)?;
                self.node(Declared(super::operation::Declared(value.into()), [argument]))
            }
            _ => return Err(no_value(f)),
        };
        self.values.insert(f.clone(), value);
        Ok(value)
    }

    fn is_careful(&self) -> bool {
        self.care == Care::Full
    }

    /// The square root of `radicand`, whose value is `square`.
    fn root(&mut self, radicand: &Expr, square: Value) -> Result<Value> {
        let leg = |term: &Expr| match term.as_power() {
            (base, n) if n.as_i64() == Some(2) => Some(base.clone()),
            _ => term.is_one().then_some(Expr::ONE),
        };
        match radicand.terms() {
            [a, b]
                if self.is_careful()
                    && let Some((a, b)) = leg(a).zip(leg(b)) =>
            {
                let legs = [self.value(&a)?, self.value(&b)?];
                Ok(self.node(Hypot(legs)))
            }
            _ => Ok(self.unary(Unary::Sqrt, square)),
        }
    }

    fn call(&mut self, f: &Expr, function: Function, args: &[Expr]) -> Result<Value> {
        use Function::*;
        let reciprocals = [(Cot, Tan), (Sec, Cos), (Csc, Sin), (Coth, Tanh), (Sech, Cosh), (Csch, Sinh)];
        let of_reciprocals = [(Acot, Atan), (Asec, Acos), (Acsc, Asin), (Acoth, Atanh), (Asech, Acosh), (Acsch, Asinh)];
        let partner = |pairs: [(Function, Function); 6]| Unary::of(pairs.iter().find(|pair| pair.0 == function)?.1);
        Ok(match (function, args) {
            (Log, [base, z]) => self.value(&(z.ln() / base.ln()))?,
            (Atan2, [y, x]) => {
                let operands = [self.value(y)?, self.value(x)?];
                self.node(Operation::Atan2(operands))
            }
            (HypPFQ, [upper, lower, z]) => {
                let count = Expr::integer(upper.args().len() as i64);
                let operands =
                    self.values_of([&count].into_iter().chain(upper.args()).chain(lower.args()).chain([z]))?;
                self.node(Special(function, operands))
            }
            (Dirac, _) => {
                return Err(Error::NotNumeric(format!(
                    "cannot compile {f}: an impulse has no values; integrate it first"
                )));
            }
            (RootSum, [p, t, body]) => self.sum_over_roots(p, t, body)?,
            (Cases, [cases @ .., otherwise]) => self.cases(cases, otherwise)?,
            (_, [u]) if let Some(direct) = Unary::of(function).or(partner(reciprocals)) => {
                let argument = self.value(u)?;
                let value = self.unary(direct, argument);
                if direct.function() == Some(function) { value } else { self.recip(value) }
            }
            (_, [u]) if let Some(direct) = partner(of_reciprocals) => {
                let argument = self.value(&u.recip())?;
                self.unary(direct, argument)
            }
            _ if function.is_special() => {
                let operands = self.values_of(args)?;
                self.node(Special(function, operands))
            }
            _ => return Err(no_value(f)),
        })
    }

    /// A case that has no numeric value, such as a pending integral, is NaN.
    fn case(&mut self, value: &Expr) -> Result<Value> {
        match self.value(value) {
            Err(Error::NotNumeric(_)) if value.calls(Function::is_pending) => {
                Ok(self.graph.constant(f64::NAN.into(), None))
            }
            result => result,
        }
    }

    fn cases(&mut self, cases: &[Expr], otherwise: &Expr) -> Result<Value> {
        let mut result = self.case(otherwise)?;
        for [value, condition] in cases.as_chunks().0.iter().rev() {
            let mut chosen = self.case(value)?;
            // The first condition is tested last, so that it guards those after it.
            for part in condition.conditions().iter().rev() {
                let test = self.value(&part.positive_if_true()?)?;
                chosen = self.node(Select([test, chosen, result]));
            }
            result = chosen;
        }
        Ok(result)
    }

    fn sum_over_roots(&mut self, p: &Expr, t: &Expr, body: &Expr) -> Result<Value> {
        let mut ring = Ring::new(t).without_relations();
        let polynomial = (ring.polynomial(p))
            .filter(|p| (1..MAX_OPERANDS).contains(&p.degree()))
            .ok_or_else(|| Error::NotNumeric(format!("{p} is not a polynomial in {t} of moderate degree")))?;
        let degree = polynomial.degree();
        let coefficients: Vec<Expr> = (0..=degree).map(|k| ring.expr(&polynomial.coefficient(k))).collect();
        let roots: Vec<Value> = match coefficients.iter().map(evaluate_complex).collect::<Result<Vec<_>>>() {
            Ok(numbers) => {
                let mut roots = vec![Complex64::ZERO; degree];
                approximate_roots(&numbers, &mut roots);
                roots.into_iter().map(|root| self.graph.constant(root, None)).collect()
            }
            Err(_) => {
                let operands = self.values_of(&coefficients)?;
                (0..degree).map(|k| self.node(Root(k, operands.clone()))).collect()
            }
        };
        let mut total = self.whole(0);
        for root in roots {
            // What is known of expressions in t holds for one root only.
            let outside = self.values.clone();
            charge(outside.len() as u64);
            self.values.retain(|known, _| !known.has(t));
            self.values.insert(t.clone(), root);
            let term = self.value(body);
            self.values = outside;
            total = self.node(Add([total, term?]));
        }
        Ok(total)
    }

    fn sum(&mut self, f: &Expr) -> Result<Value> {
        let mut terms: Vec<Term> = f.terms().iter().map(|term| self.term(term)).collect::<Result<_>>()?;
        let constant = Expr::sum(terms.extract_if(.., |term| term.powers.is_empty()).map(|term| term.coefficient));
        if !constant.is_zero() || terms.is_empty() {
            terms.push(Term { coefficient: constant, powers: Vec::new() });
        }
        let Signed { value, negated } = self.horner(terms)?;
        Ok(if negated { self.node(Negate([value])) } else { value })
    }

    fn term(&mut self, f: &Expr) -> Result<Term> {
        if let Some(stable) =
            (self.is_careful() && !f.is_constant() && f.factors().len() > 1).then(|| stable_form(f)).flatten()
        {
            return self.term(&stable);
        }
        let mut term = Term { coefficient: Expr::ONE, powers: Vec::new() };
        for factor in f.factors() {
            let (base, exponent) = factor.as_power();
            match halves(exponent).filter(|_| *base != Expr::E) {
                _ if factor.is_constant() => term.coefficient *= factor,
                Some(halves) if !exponent.is_one() => {
                    let value = self.value(base)?;
                    term.powers.extend((halves / 2 != 0).then_some((value, halves / 2)));
                    if halves % 2 != 0 {
                        term.powers.push((self.root(base, value)?, halves % 2));
                    }
                }
                _ => term.powers.push((self.value(factor)?, 1)),
            }
        }
        if self.width == Width::Float { self.within_float_range(term) } else { Ok(term) }
    }

    /// A coefficient beyond the range of floats is shared out among the factors, or applied in two steps.
    fn within_float_range(&mut self, mut term: Term) -> Result<Term> {
        let size = evaluate_complex(&term.coefficient).map_or(1.0, |z| z.norm());
        if FLOAT_RANGE.contains(&size) || size == 0.0 || term.powers.is_empty() {
            return Ok(term);
        }
        let degree: i64 = term.powers.iter().map(|(_, n)| n).sum();
        let places = libm::ilogb(size) as i64;
        if degree.abs() > 1 {
            let share = self.constant(&Expr::integer(2).pow(places / degree))?;
            term.powers.iter_mut().for_each(|(base, _)| *base = self.graph.node(Multiply([*base, share])));
            return Ok(Term {
                coefficient: term.coefficient.with_exact_numbers() / Expr::integer(2).pow(places / degree * degree),
                ..term
            });
        }
        let half = Expr::integer(2).pow(places / 2);
        let (first, rest) = (self.constant(&half)?, self.product(None, &term.powers));
        Ok(Term {
            coefficient: term.coefficient.with_exact_numbers() / half,
            powers: vec![(self.node(Multiply([rest, first])), 1)],
        })
    }

    /// Takes out the factor or divisor that most terms share, again and again (Ceberio and Kreinovich, 2004).
    fn horner(&mut self, mut terms: Vec<Term>) -> Result<Signed> {
        let mut parts = Vec::new();
        while let Some((base, sign)) = commonest(&terms) {
            let position = |term: &Term| term.powers.iter().position(|&(own, n)| own == base && n.signum() == sign);
            let exponent = |term: &Term| position(term).map_or(0, |k| term.powers[k].1.abs());
            let mut sharing: Vec<Term> = terms.extract_if(.., |term| position(term).is_some()).collect();
            sharing.sort_by_key(|term| std::cmp::Reverse(exponent(term)));
            // From the highest power down: inner = inner·base^gap + the terms of the next power.
            let groups: Vec<&[Term]> = sharing.chunk_by(|a, b| exponent(a) == exponent(b)).collect();
            let mut inner = None;
            for (k, group) in groups.iter().enumerate() {
                let mut cofactors = group.to_vec();
                cofactors.iter_mut().for_each(|term| _ = position(term).map(|k| term.powers.remove(k)));
                let cofactor = self.horner(cofactors)?;
                let Signed { value, negated } = self.add(inner, cofactor);
                let gap = exponent(&group[0]) - groups.get(k + 1).map_or(0, |next| exponent(&next[0]));
                let value = self.product(Some(value).filter(|&value| !self.is_one(value)), &[(base, sign * gap)]);
                inner = Some(Signed { value, negated });
            }
            parts.extend(inner);
        }
        for Term { coefficient, powers } in terms {
            let negated = (-&coefficient).is_one() && !powers.is_empty();
            let scale = (!negated && !coefficient.is_one()).then(|| self.constant(&coefficient)).transpose()?;
            let value = self.product(scale, &powers);
            parts.push(Signed { value, negated });
        }
        // From the constant up, so that each product meets a sum that it can be fused with.
        let total = parts.into_iter().rev().fold(None, |total, part| Some(self.add(total, part)));
        Ok(total.unwrap_or_else(|| Signed { value: self.whole(0), negated: false }))
    }

    fn is_one(&self, value: Value) -> bool {
        matches!(value, Value::Constant(k) if self.graph.constants[k as usize] == Complex64::ONE)
    }

    fn add(&mut self, total: Option<Signed>, term: Signed) -> Signed {
        let Some(total) = total else { return term };
        let operation = match (total.negated, term.negated) {
            (false, true) => Subtract([total.value, term.value]),
            (true, false) => Subtract([term.value, total.value]),
            _ => Add([total.value, term.value]),
        };
        Signed { value: self.node(operation), negated: total.negated && term.negated }
    }

    /// scale·∏ base^n, with at most one division.
    fn product(&mut self, scale: Option<Value>, powers: &[(Value, i64)]) -> Value {
        let mut side = |sign: i64| {
            powers.iter().filter(|(_, n)| n.signum() == sign).fold(None, |product, &(base, n)| {
                let power = self.whole_power(base, n.unsigned_abs());
                Some(product.map_or(power, |product| self.node(Multiply([product, power]))))
            })
        };
        let (above, below) = (side(1), side(-1));
        let above = match (above, scale) {
            (Some(above), Some(scale)) => self.node(Multiply([above, scale])),
            _ => above.or(scale).unwrap_or_else(|| self.whole(1)),
        };
        below.map_or(above, |below| self.node(Divide([above, below])))
    }

    fn whole_power(&mut self, base: Value, n: u64) -> Value {
        (0..n.ilog2()).rev().fold(base, |power, bit| {
            let square = self.node(Multiply([power, power]));
            if n >> bit & 1 == 1 { self.node(Multiply([square, base])) } else { square }
        })
    }
}

/// Twice the exponent, if that is a moderate whole number.
fn halves(exponent: &Expr) -> Option<i64> {
    let twice = 2.0 * exponent.as_number()?.to_f64();
    let is_exact = exponent.as_rational().is_none_or(|r| Rational::is_integer(&(r * 2)));
    (is_exact && twice.fract() == 0.0 && twice.abs() <= 2048.0).then_some(twice as i64)
}

/// The base, with the sign of its exponent, that occurs in most terms and in at least two; the first of equals.
fn commonest(terms: &[Term]) -> Option<(Value, i64)> {
    let units = || terms.iter().flat_map(|term| &term.powers).map(|&(base, n)| (base, n.signum()));
    let mut counts: HashMap<(Value, i64), usize> = HashMap::new();
    units().for_each(|unit| *counts.entry(unit).or_default() += 1);
    charge(4 * terms.len() as u64);
    let most = counts.values().copied().max().filter(|&most| most > 1 && terms.len() > 1)?;
    units().find(|unit| counts[unit] == most)
}

fn no_value(f: &Expr) -> Error {
    Error::NotNumeric(format!("cannot compile {f}: it is not among the inputs, and has no numeric value"))
}
