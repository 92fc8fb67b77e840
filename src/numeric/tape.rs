//! Expressions flattened to a list of operations in which each common subexpression occurs once.
//!
//! A derivative is added by forward differentiation on the list. It refers to a value only where the chain rule needs
//! one, so the derivative of `erf(u)` never computes an error function.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::quadrature::Integrand;
use crate::budget::charge;
use crate::error::{Error, Result};
use crate::expr::Function::{self, *};
use crate::expr::{Callback, Constant, Expr, Kind, Memo, Walk};
use crate::number::{Number, Rational, scramble};

/// The position of an operation, and of its result.
pub(super) type Slot = usize;

/// The highest degree of a polynomial whose roots are summed over.
const MAX_ROOTS: usize = 400;
/// The slope of an expression of this size is sooner computed twice than remembered.
const SMALL_SLOPE: u32 = 12;

pub(super) enum Op {
    /// The input of this index.
    Input(usize),
    Number(Number),
    Pi,
    I,
    Add(Slot, Slot),
    Multiply(Slot, Slot),
    Recip(Slot),
    WholePower(Slot, u64),
    Power(Slot, Slot),
    Sqrt(Slot),
    Exp(Slot),
    RealPart(Slot),
    /// The second if the first is positive, otherwise the third.
    Select(Slot, Slot, Slot),
    /// An elementary function other than cot, sec, csc and their hyperbolic twins.
    Elementary(Function, Slot),
    Special(Function, Vec<Slot>),
    /// A declared function, which has values on the real line only.
    Callback(Callback, Slot),
    /// All roots of the polynomial with these coefficients, lowest first. It also fills the slots that follow.
    Roots(Vec<Slot>),
    FurtherRoot,
    /// The root of this index, in the order of `rootof`.
    NthRoot(usize, Vec<Slot>),
    /// A definite integral, with the values of the inputs of its own tape.
    Integral(Box<Integrand>, Vec<Slot>),
}

impl Op {
    #[inline]
    pub fn for_each_operand(&self, mut visit: impl FnMut(Slot)) {
        match *self {
            Op::Input(_) | Op::Number(_) | Op::Pi | Op::I | Op::FurtherRoot => {}
            Op::Add(a, b) | Op::Multiply(a, b) | Op::Power(a, b) => [a, b].into_iter().for_each(visit),
            Op::Recip(a) | Op::WholePower(a, _) | Op::Sqrt(a) | Op::Exp(a) | Op::RealPart(a) => visit(a),
            Op::Elementary(_, a) | Op::Callback(_, a) => visit(a),
            Op::Select(test, a, b) => [test, a, b].into_iter().for_each(visit),
            Op::Special(_, ref slots)
            | Op::Roots(ref slots)
            | Op::NthRoot(_, ref slots)
            | Op::Integral(_, ref slots) => slots.iter().copied().for_each(visit),
        }
    }
}

/// Expressions carry their hash already.
#[derive(Default)]
struct StoredHash(u64);

impl Hasher for StoredHash {
    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| hash.rotate_left(8) ^ u64::from(byte));
    }

    fn write_u64(&mut self, hash: u64) {
        self.0 = hash;
    }
}

type Slots = HashMap<Expr, Slot, BuildHasherDefault<StoredHash>>;

pub(super) struct Tape {
    pub ops: Vec<Op>,
    /// Whether the result of each operation depends on an input.
    pub varies: Vec<bool>,
    /// The symbols, and the subexpressions without a numeric meaning, in the order of their first use.
    pub inputs: Vec<Expr>,
    /// How many varying operations have a branch cut, a kink or a jump.
    pub branches: usize,
    /// Whether an unknown function is replaced by a sum of exponentials with inputs as weights, so that its values and
    /// derivatives agree with each other. Otherwise each is an input.
    pub models_unknowns: bool,
    values: Slots,
    /// Of the larger expressions only.
    slopes: Slots,
    one: Option<Slot>,
    /// In place of `values` for graphs, since two equal ones take long to compare.
    graphs: Memo<Result<Slot>>,
}

impl Walk for Tape {
    type Value = Result<Slot>;

    fn memo(&mut self) -> &mut Memo<Result<Slot>> {
        &mut self.graphs
    }

    fn enters(&self, f: &Expr) -> bool {
        f.is_computed_from_arguments() && !self.values.contains_key(f)
    }

    fn step(&mut self, f: &Expr) -> Result<Slot> {
        match self.values.get(f) {
            _ if f.is_condition_or_list() => Err(Error::NotNumeric("a list or a condition has no value".into())),
            Some(&slot) => Ok(slot),
            None => self.add(f),
        }
    }
}

impl Tape {
    /// A tape whose first inputs are these.
    pub fn new<'a>(inputs: impl IntoIterator<Item = &'a Expr>) -> Tape {
        Tape::with_room(inputs, 24)
    }

    /// The same with room for expressions of about so many nodes, since growing a tape costs as much as filling it.
    pub fn with_room<'a>(inputs: impl IntoIterator<Item = &'a Expr>, nodes: usize) -> Tape {
        let mut tape = Tape {
            ops: Vec::with_capacity(nodes + 8),
            varies: Vec::with_capacity(nodes + 8),
            one: None,
            inputs: Vec::new(),
            branches: 0,
            models_unknowns: false,
            values: Slots::with_capacity_and_hasher(nodes / 2 + 8, Default::default()),
            slopes: Slots::default(),
            graphs: Memo::default(),
        };
        for input in inputs {
            let slot = tape.input(input);
            tape.values.entry(input.clone()).or_insert(slot);
        }
        tape
    }

    /// The highest whole power of the first input, and at least 1.
    pub fn degree(&self) -> u64 {
        self.ops.iter().fold(1, |degree, op| match *op {
            Op::WholePower(base, n) if matches!(self.ops[base], Op::Input(0)) => degree.max(n),
            _ => degree,
        })
    }

    fn input(&mut self, input: &Expr) -> Slot {
        self.inputs.push(input.clone());
        self.push(Op::Input(self.inputs.len() - 1))
    }

    /// A sum or product, as [`Tape::push`] would add it.
    #[inline]
    fn push_arithmetic(&mut self, op: fn(Slot, Slot) -> Op, a: Slot, b: Slot) -> Slot {
        self.varies.push(self.varies[a] | self.varies[b]);
        self.ops.push(op(a, b));
        self.ops.len() - 1
    }

    fn push(&mut self, op: Op) -> Slot {
        let mut varies = match op {
            Op::Input(_) => true,
            Op::FurtherRoot => self.varies.last() == Some(&true),
            _ => false,
        };
        op.for_each_operand(|operand| varies |= self.varies[operand]);
        let has_branches = match op {
            Op::Power(a, _) | Op::Select(a, ..) => self.varies[a],
            Op::Sqrt(_) | Op::RealPart(_) | Op::Integral(..) | Op::Callback(..) | Op::NthRoot(..) => true,
            Op::Elementary(f, _) => !f.is_trigonometric() && !f.is_hyperbolic(),
            Op::Special(f, _) => !f.is_entire_special() && f != Gamma,
            _ => false,
        };
        self.branches += usize::from(varies && has_branches);
        self.varies.push(varies);
        self.ops.push(op);
        self.ops.len() - 1
    }

    fn one(&mut self) -> Slot {
        let slot = self.one.unwrap_or_else(|| self.push(Op::Number(Number::ONE)));
        *self.one.insert(slot)
    }

    fn is_one(&self, slot: Slot) -> bool {
        matches!(&self.ops[slot], Op::Number(number) if number.is_one())
    }

    fn times(&mut self, a: Slot, b: Slot) -> Slot {
        match (self.is_one(a), self.is_one(b)) {
            (true, _) => b,
            (_, true) => a,
            _ => self.push_arithmetic(Op::Multiply, a, b),
        }
    }

    fn add_to(&mut self, sum: Option<Slot>, term: Slot) -> Option<Slot> {
        Some(sum.map_or(term, |sum| self.push_arithmetic(Op::Add, sum, term)))
    }

    /// The slot of an expression that has been added.
    pub fn slot_of(&self, expr: &Expr) -> Option<Slot> {
        self.values.get(expr).copied()
    }

    /// Adds the operations that `expr` needs.
    pub fn value(&mut self, expr: &Expr) -> Result<Slot> {
        if let Some(&slot) = self.values.get(expr) {
            return Ok(slot);
        }
        if expr.is_large() { self.visit(expr) } else { self.add(expr) }
    }

    fn add(&mut self, expr: &Expr) -> Result<Slot> {
        charge(3);
        let slot = match expr.kind() {
            Kind::Number(number) => self.push(Op::Number(number.clone())),
            Kind::Constant(Constant::Pi) => self.push(Op::Pi),
            Kind::Constant(Constant::I) => self.push(Op::I),
            Kind::Constant(Constant::E) => self.power(expr, &Expr::ONE)?,
            Kind::Symbol(_, [u])
                if let Some(value) = expr.declaration().and_then(|(_, declared)| declared.value.clone()) =>
            {
                self.value(u).map(|u| self.push(Op::Callback(value, u)))?
            }
            Kind::Symbol(_, [_, ..]) if self.models_unknowns => self.value(&model(expr, &[]))?,
            Kind::Call(Derivative, [call, positions @ ..]) if self.models_unknowns && is_unknown(call) => {
                self.value(&model(call, positions))?
            }
            Kind::Symbol(..) | Kind::Call(Derivative | Integral | Limit | Dirac, _) => self.input(expr),
            Kind::Sum(terms) => self.fold(terms, Op::Add)?,
            Kind::Product(factors) => self.fold(factors, Op::Multiply)?,
            Kind::Power(base, exponent) | Kind::Call(Branch, [base, exponent, _]) => self.power(base, exponent)?,
            Kind::Call(RootSum, [p, t, body]) => self.sum_over_roots(p, t, body, |tape, term| tape.value(term))?,
            Kind::Call(RootOf, [p, t, k]) => {
                let coefficients = coefficients(p, t).unwrap_or_default();
                let k = k.as_i64().map(|k| k as usize).filter(|k| k + 1 < coefficients.len());
                let k = k.ok_or_else(|| Error::NotNumeric(format!("{expr} names no root of a moderate polynomial")))?;
                self.values_of(&coefficients).map(|slots| self.push(Op::NthRoot(k, slots)))?
            }
            Kind::Call(DefiniteIntegral, [f, x, lower, upper]) => {
                let integrand = Integrand::new(f, x, lower, upper)?;
                let parameters = self.values_of(integrand.parameters())?;
                self.push(Op::Integral(Box::new(integrand), parameters))
            }
            Kind::Call(function, args) if function <= AppellF1 => self.call(function, args)?,
            Kind::Call(Cases, args) if !expr.has_pending() => self.cases(args, &Tape::value)?,
            Kind::Call(Re, [u]) => self.value(u).map(|u| self.push(Op::RealPart(u)))?,
            Kind::Call(Im, [u]) => self.value(&(-Expr::I * u)).map(|u| self.push(Op::RealPart(u)))?,
            _ if let Some(form) = expr.definition() => self.value(&form)?,
            Kind::Undefined(error) => return Err(error.clone()),
            _ => return Err(Error::NotNumeric(format!("{expr} has no finite numeric value"))),
        };
        if !expr.is_graph() {
            self.values.insert(expr.clone(), slot);
        }
        Ok(slot)
    }

    fn values_of<'a>(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) -> Result<Vec<Slot>> {
        exprs.into_iter().map(|expr| self.value(expr)).collect()
    }

    fn fold(&mut self, operands: &[Expr], op: fn(Slot, Slot) -> Op) -> Result<Slot> {
        let first = self.value(&operands[0])?;
        operands[1..]
            .iter()
            .try_fold(first, |total, operand| self.value(operand).map(|next| self.push_arithmetic(op, total, next)))
    }

    fn whole_power(&mut self, base: Slot, n: i64) -> Slot {
        let power = if n.unsigned_abs() == 1 { base } else { self.push(Op::WholePower(base, n.unsigned_abs())) };
        if n < 0 { self.push(Op::Recip(power)) } else { power }
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Slot> {
        if *base == Expr::E {
            return self.value(exponent).map(|exponent| self.push(Op::Exp(exponent)));
        }
        let slot = self.value(base)?;
        Ok(match exponent.as_rational().and_then(Rational::words) {
            Some((n, 1)) => self.whole_power(slot, n),
            Some((n, 2)) => {
                let known = (slot..self.ops.len()).rfind(|&k| matches!(self.ops[k], Op::Sqrt(own) if own == slot));
                let root = known.unwrap_or_else(|| self.push(Op::Sqrt(slot)));
                self.whole_power(root, n)
            }
            _ => self.value(exponent).map(|exponent| self.push(Op::Power(slot, exponent)))?,
        })
    }

    fn call(&mut self, function: Function, args: &[Expr]) -> Result<Slot> {
        const RECIPROCALS: [(Function, Function); 6] =
            [(Cot, Tan), (Sec, Cos), (Csc, Sin), (Coth, Tanh), (Sech, Cosh), (Csch, Sinh)];
        let op = match (function, args) {
            (Log, [base, z]) => return self.value(&(z.ln() / base.ln())),
            (Atan2, [y, x]) => Op::RealPart(self.value(&(-Expr::I * (x + Expr::I * y).ln()))?),
            (HypPFQ, [upper, lower, z]) => {
                let count = Expr::integer(upper.args().len() as i64);
                let flat = [&count].into_iter().chain(upper.args()).chain(lower.args()).chain([z]);
                Op::Special(function, self.values_of(flat)?)
            }
            _ if function.is_special() => Op::Special(function, self.values_of(args)?),
            _ => {
                let u = self.value(&args[0])?;
                match RECIPROCALS.iter().find(|pair| pair.0 == function) {
                    Some(&(_, direct)) => Op::Recip(self.push(Op::Elementary(direct, u))),
                    None => Op::Elementary(function, u),
                }
            }
        };
        Ok(self.push(op))
    }

    /// Chooses among `add(value)` for the values of a `cases`.
    fn cases(&mut self, args: &[Expr], add: &dyn Fn(&mut Tape, &Expr) -> Result<Slot>) -> Result<Slot> {
        let mut rest = add(self, &args[args.len() - 1])?;
        for [value, condition] in args.as_chunks().0.iter().rev() {
            let mut chosen = add(self, value)?;
            for part in condition.conditions().iter().rev() {
                let test = self.value(&part.positive_if_true()?)?;
                chosen = self.push(Op::Select(test, chosen, rest));
            }
            rest = chosen;
        }
        Ok(rest)
    }

    /// Adds up `add(body)` with each root of `p` in place of `t`.
    fn sum_over_roots(
        &mut self,
        p: &Expr,
        t: &Expr,
        body: &Expr,
        add: impl Fn(&mut Tape, &Expr) -> Result<Slot>,
    ) -> Result<Slot> {
        let not_polynomial = || Error::NotNumeric(format!("{p} is not a polynomial in {t} of moderate degree"));
        let coefficients = self.values_of(&coefficients(p, t).ok_or_else(not_polynomial)?)?;
        let degree = coefficients.len() - 1;
        let first = self.push(Op::Roots(coefficients));
        (1..degree).for_each(|_| _ = self.push(Op::FurtherRoot));
        // What is known of expressions in t holds for one root only.
        let outside = (self.values.clone(), self.slopes.clone());
        let mut sum = None;
        for root in first..first + degree {
            self.values.retain(|known, _| !known.has(t));
            self.slopes.retain(|known, _| !known.has(t));
            self.values.insert(t.clone(), root);
            let graphs = std::mem::take(&mut self.graphs);
            let term = add(self, body);
            self.graphs = graphs;
            let term = term?;
            sum = self.add_to(sum, term);
        }
        for (known, before) in [(&mut self.values, outside.0), (&mut self.slopes, outside.1)] {
            known.retain(|expr, _| !expr.has(t));
            known.extend(before);
        }
        sum.ok_or_else(not_polynomial)
    }

    /// Adds the operations that the derivative of `expr` needs. A tape takes derivatives by one variable only.
    pub fn slope(&mut self, expr: &Expr, x: &Expr) -> Result<Slot> {
        if expr == x {
            return Ok(self.one());
        } else if !expr.has(x) {
            return self.value(&Expr::ZERO);
        }
        let is_remembered = expr.size() > SMALL_SLOPE;
        if is_remembered && let Some(&slot) = self.slopes.get(expr) {
            return Ok(slot);
        }
        charge(3);
        let slot = match expr.kind() {
            Kind::Sum(_) => self.chain_rule(expr, x, |tape, _| Ok(tape.one()))?,
            Kind::Product(factors) => self.product_rule(factors, x)?,
            Kind::Power(base, exponent) => self.chain_rule(expr, x, |tape, position| match position {
                0 => tape.power_slope(expr, base, exponent),
                _ if *base == Expr::E => tape.value(expr),
                _ => tape.fold(&[expr.clone(), base.ln()], Op::Multiply),
            })?,
            Kind::Symbol(..) if let Some(partial) = expr.declared_derivative() => {
                self.chain_rule(expr, x, |tape, _| tape.value(&partial))?
            }
            Kind::Symbol(..) => self.slope(&model(expr, &[]), x)?,
            Kind::Call(Derivative, [call, positions @ ..]) if is_unknown(call) => {
                self.slope(&model(call, positions), x)?
            }
            Kind::Call(Integral, [f, variable]) if variable == x => self.value(f)?,
            Kind::Call(RootSum, [p, t, body]) if !p.has(x) && t != x => {
                self.sum_over_roots(p, t, body, |tape, term| tape.slope(term, x))?
            }
            Kind::Call(DefiniteIntegral, [f, t, lower, upper]) if t == x || !f.has(x) => {
                let mut sum = None;
                for (end, sign) in [(upper, 1), (lower, -1)].into_iter().filter(|(end, _)| end.has(x)) {
                    let (height, speed) = (self.value(&(sign * f.replace(t, end)))?, self.slope(end, x)?);
                    let term = self.times(height, speed);
                    sum = self.add_to(sum, term);
                }
                sum.map_or_else(|| self.value(&Expr::ZERO), Ok)?
            }
            Kind::Call(Cases, args) => self.cases(args, &|tape, value| tape.slope(value, x))?,
            Kind::Call(Re, [u]) => self.slope(u, x).map(|u| self.push(Op::RealPart(u)))?,
            Kind::Call(Im, [u]) => self.slope(&(-Expr::I * u), x).map(|u| self.push(Op::RealPart(u)))?,
            _ if let Some(form) = expr.definition() => self.slope(&form, x)?,
            Kind::Call(function @ (Abs | Sign), [u]) if !u.is_real() => self.modulus_slope(function, u, x)?,
            Kind::Call(function, args) => self.chain_rule(expr, x, |tape, position| {
                tape.value(&function.partial(args, position).ok_or_else(|| no_slope(expr))?)
            })?,
            _ => return Err(no_slope(expr)),
        };
        if is_remembered {
            self.slopes.insert(expr.clone(), slot);
        }
        Ok(slot)
    }

    fn chain_rule(
        &mut self,
        expr: &Expr,
        x: &Expr,
        partial: impl Fn(&mut Tape, usize) -> Result<Slot>,
    ) -> Result<Slot> {
        let mut sum = None;
        for (position, arg) in expr.args().iter().enumerate().filter(|(_, arg)| arg.has(x)) {
            let (outer, inner) = (partial(self, position)?, self.slope(arg, x)?);
            let term = self.times(outer, inner);
            sum = self.add_to(sum, term);
        }
        sum.ok_or_else(|| no_slope(expr))
    }

    fn product_rule(&mut self, factors: &[Expr], x: &Expr) -> Result<Slot> {
        if let [factor] = factors {
            return self.slope(factor, x);
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let mut sum = None;
        for (moving, held) in [(left, right), (right, left)] {
            if moving.iter().any(|factor| factor.has(x)) {
                let (slope, value) = (self.product_rule(moving, x)?, self.fold(held, Op::Multiply)?);
                let term = self.times(slope, value);
                sum = self.add_to(sum, term);
            }
        }
        sum.map_or_else(|| self.value(&Expr::ZERO), Ok)
    }

    /// The derivative of `power` by its base.
    fn power_slope(&mut self, power: &Expr, base: &Expr, exponent: &Expr) -> Result<Slot> {
        let lowered = if exponent.as_rational().and_then(Rational::words).is_some_and(|(_, q)| q <= 2) {
            self.power(base, &(exponent - 1))?
        } else {
            let (power, reciprocal) = (self.value(power)?, self.power(base, &Expr::integer(-1))?);
            self.times(power, reciprocal)
        };
        self.value(exponent).map(|exponent| self.times(exponent, lowered))
    }

    /// With r = Re(u'/u): |u|' = r|u| and sign(u)' = (u'/u - r)·sign(u).
    fn modulus_slope(&mut self, function: Function, u: &Expr, x: &Expr) -> Result<Slot> {
        let (slope, reciprocal) = (self.slope(u, x)?, self.power(u, &Expr::integer(-1))?);
        let rate = self.times(slope, reciprocal);
        let mut factor = self.push(Op::RealPart(rate));
        if function == Sign {
            let minus_one = self.value(&Expr::integer(-1))?;
            let negated = self.times(factor, minus_one);
            factor = self.push(Op::Add(rate, negated));
        }
        self.value(&function.of(u)).map(|value| self.times(factor, value))
    }
}

fn no_slope(expr: &Expr) -> Error {
    Error::NotNumeric(format!("the derivative of {expr} has no numeric value"))
}

fn is_unknown(call: &Expr) -> bool {
    matches!(call.kind(), Kind::Symbol(..))
}

/// A stand-in for an unknown function, differentiated by the arguments at `positions`.
fn model(unknown: &Expr, positions: &[Expr]) -> Expr {
    let Kind::Symbol(symbol, args) = unknown.kind() else { return unknown.clone() };
    Expr::sum((0..3).map(|wave| {
        let weight = crate::expr::Symbol::new(&format!("{}#{wave}", symbol.name()));
        let is_positive = symbol.domain() == crate::expr::Domain::Positive;
        let weight = Expr::from(if is_positive { weight.with_domain(symbol.domain()) } else { weight });
        let rate = |position: i64| {
            let draw = scramble(weight.hash_value().wrapping_add(position as u64));
            Expr::ratio((draw % 2000) as i64 * 2 - 1999, 2003)
        };
        let growth = Expr::sum((0..).zip(args).map(|(position, arg)| rate(position) * arg)).exp();
        Expr::product(positions.iter().filter_map(Expr::as_i64).map(rate)) * growth * &weight
    }))
}

/// The coefficients of a polynomial in `t`, lowest first.
pub(crate) fn coefficients(p: &Expr, t: &Expr) -> Option<Vec<Expr>> {
    let product = |a: Vec<Expr>, b: &Vec<Expr>| {
        let term = |k: usize| Expr::sum((0..=k).filter_map(|j| Some(a.get(j)? * b.get(k - j)?)));
        (a.len() + b.len() <= MAX_ROOTS).then(|| (0..a.len() + b.len() - 1).map(term).collect())
    };
    match p.kind() {
        _ if !p.has(t) => Some(vec![p.clone()]),
        _ if p == t => Some(vec![Expr::ZERO, Expr::ONE]),
        Kind::Sum(terms) => terms.iter().try_fold(Vec::new(), |mut sum: Vec<Expr>, term| {
            let term = coefficients(term, t)?;
            sum.resize(sum.len().max(term.len()), Expr::ZERO);
            sum.iter_mut().zip(term).for_each(|(total, part)| *total += part);
            Some(sum)
        }),
        Kind::Product(factors) => factors.iter().try_fold(vec![Expr::ONE], |a, b| product(a, &coefficients(b, t)?)),
        Kind::Power(base, n) => {
            let base = coefficients(base, t)?;
            (0..u32::try_from(n.as_i64()?).ok()?).try_fold(vec![Expr::ONE], |power, _| product(power, &base))
        }
        _ => None,
    }
}
