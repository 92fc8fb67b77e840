//! From expressions to a graph in which each operation occurs once, with constants folded and sums in Horner form.

use std::collections::HashMap;

use super::operation::Operation::{self, *};
use super::operation::{MAX_OPERANDS, Unary};
use crate::algebra::Ring;
use crate::budget::charge;
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::number::Rational;
use crate::numeric::{Complex64, approximate_roots, evaluate_complex, evaluate_real};

/// What an operation works on. `Result` counts the nodes of a graph, or the registers of a tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Input(u32),
    Constant(u32),
    Result(u32),
}

/// Each node comes after its operands.
#[derive(Default)]
pub(super) struct Graph {
    pub inputs: usize,
    pub constants: Vec<Complex64>,
    pub nodes: Vec<Operation<Value>>,
    pub outputs: Vec<Value>,
}

pub(super) fn lower(outputs: &[Expr], inputs: &[Expr]) -> Result<Graph> {
    let mut lowering = Lowering::default();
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
        lowering.values.insert(key, Value::Input(k as u32));
    }
    let mut pending: Vec<&Expr> = outputs.iter().rev().collect();
    while let Some(output) = pending.pop() {
        if let Kind::Matrix { .. } | Kind::Call(Function::List, _) = output.kind() {
            pending.extend(output.args().iter().rev());
        } else {
            let value = lowering.value(&abbreviate(output, &stand_ins))?;
            lowering.graph.outputs.push(value);
        }
    }
    if lowering.graph.outputs.is_empty() {
        return Err(Error::InvalidArgument("there is nothing to compile".into()));
    }
    Ok(Graph { inputs: inputs.len(), ..lowering.graph })
}

/// Puts symbols for the compound inputs. A derivative that is no input stays whole, to be named in the error.
fn abbreviate(f: &Expr, stand_ins: &[(Expr, Expr)]) -> Expr {
    f.rewrite_outermost(&mut |part| match stand_ins.iter().find(|(input, _)| input == part) {
        Some((_, symbol)) => Some(symbol.clone()),
        None => (stand_ins.is_empty() || part.as_call(Function::Derivative).is_some()).then(|| part.clone()),
    })
}

#[derive(Default)]
struct Lowering {
    graph: Graph,
    values: HashMap<Expr, Value>,
    nodes: HashMap<Operation<Value>, Value>,
    constants: HashMap<[u64; 2], Value>,
}

/// A constant times integer powers of values.
#[derive(Clone)]
struct Term {
    coefficient: Complex64,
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
        charge(4);
        let nodes = &mut self.graph.nodes;
        *self.nodes.entry(operation).or_insert_with_key(|operation| {
            nodes.push(operation.clone());
            Value::Result(nodes.len() as u32 - 1)
        })
    }

    fn constant(&mut self, value: impl Into<Complex64>) -> Value {
        let (value, constants) = (value.into(), &mut self.graph.constants);
        *self.constants.entry([value.re, value.im].map(f64::to_bits)).or_insert_with(|| {
            constants.push(value);
            Value::Constant(constants.len() as u32 - 1)
        })
    }

    fn unary(&mut self, function: Unary, argument: Value) -> Value {
        self.node(Operation::Unary(function, [argument]))
    }

    fn recip(&mut self, value: Value) -> Value {
        let one = self.constant(1.0);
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

    fn value(&mut self, f: &Expr) -> Result<Value> {
        charge(2);
        if let Some(&value) = self.values.get(f) {
            return Ok(value);
        }
        let value = match f.kind() {
            Kind::Undefined(error) => return Err(error.clone()),
            _ if f.is_constant() => {
                let value = evaluate_real(f).map(Complex64::from).or_else(|_| evaluate_complex(f))?;
                self.constant(value)
            }
            Kind::Sum(_) | Kind::Product(_) => self.sum(f)?,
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

    fn cases(&mut self, cases: &[Expr], otherwise: &Expr) -> Result<Value> {
        // A last case that has no numeric value, such as a pending integral, is NaN.
        let mut result = match self.value(otherwise) {
            Err(Error::NotNumeric(_)) if otherwise.has_call() => self.constant(f64::NAN),
            result => result?,
        };
        for [value, condition] in cases.as_chunks().0.iter().rev() {
            let mut chosen = self.value(value)?;
            // The first condition is tested last, so that it guards those after it.
            for part in condition.conditions().iter().rev() {
                let test = match part.kind() {
                    Kind::Call(Function::IsPositive, [u]) => self.value(u)?,
                    Kind::Call(Function::IsNonzero, [u]) => self.value(&u.abs())?,
                    _ => return Err(no_value(part)),
                };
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
                roots.into_iter().map(|root| self.constant(root)).collect()
            }
            Err(_) => {
                let operands = self.values_of(&coefficients)?;
                (0..degree).map(|k| self.node(Root(k, operands.clone()))).collect()
            }
        };
        let mut total = self.constant(0.0);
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
        let constant: Complex64 =
            terms.extract_if(.., |term| term.powers.is_empty()).map(|term| term.coefficient).sum();
        if constant != Complex64::ZERO || terms.is_empty() {
            terms.push(Term { coefficient: constant, powers: Vec::new() });
        }
        let Signed { value, negated } = self.horner(terms);
        Ok(if negated { self.node(Negate([value])) } else { value })
    }

    fn term(&mut self, f: &Expr) -> Result<Term> {
        let mut term = Term { coefficient: Complex64::ONE, powers: Vec::new() };
        for factor in f.factors() {
            let (base, exponent) = factor.as_power();
            match halves(exponent).filter(|_| *base != Expr::E && !factor.is_constant()) {
                Some(halves) => {
                    let base = self.value(base)?;
                    term.powers.extend((halves / 2 != 0).then_some((base, halves / 2)));
                    term.powers.extend((halves % 2 != 0).then(|| (self.unary(Unary::Sqrt, base), halves % 2)));
                }
                None => match self.value(factor)? {
                    Value::Constant(k) => term.coefficient = times(term.coefficient, self.graph.constants[k as usize]),
                    value => term.powers.push((value, 1)),
                },
            }
        }
        Ok(term)
    }

    /// Takes out the factor or divisor that most terms share, again and again (Ceberio and Kreinovich, 2004).
    fn horner(&mut self, mut terms: Vec<Term>) -> Signed {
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
                let cofactor = self.horner(cofactors);
                let Signed { value, negated } = self.add(inner, cofactor);
                let gap = exponent(&group[0]) - groups.get(k + 1).map_or(0, |next| exponent(&next[0]));
                let value = self.product(Some(value).filter(|&value| !self.is_one(value)), &[(base, sign * gap)]);
                inner = Some(Signed { value, negated });
            }
            parts.extend(inner);
        }
        for Term { coefficient, powers } in terms {
            let negated = coefficient == -Complex64::ONE && !powers.is_empty();
            let scale = (!negated && coefficient != Complex64::ONE).then(|| self.constant(coefficient));
            let value = self.product(scale, &powers);
            parts.push(Signed { value, negated });
        }
        // From the constant up, so that each product meets a sum that it can be fused with.
        let total = parts.into_iter().rev().fold(None, |total, part| Some(self.add(total, part)));
        total.unwrap_or_else(|| Signed { value: self.constant(0.0), negated: false })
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
            _ => above.or(scale).unwrap_or_else(|| self.constant(1.0)),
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

/// Real factors multiply as reals, so that an infinite one makes no NaN.
fn times(a: Complex64, b: Complex64) -> Complex64 {
    if a.im == 0.0 && b.im == 0.0 { (a.re * b.re).into() } else { a * b }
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
