//! From expressions to a graph in which each operation occurs once, with constants folded.

use super::Care;
use super::graph::{Graph, Value};
use super::guard::Width;
use super::horner::halves;
use super::operation::Operation::{self, *};
use super::operation::{MAX_OPERANDS, Unary};
use super::stable::{as_helper, stable_form};
use crate::algebra::Ring;
use crate::budget::charge;
use crate::error::{Error, Result};
use crate::expr::{Domain, Expr, Function, Kind, Memo, Walk, WordMap};
use crate::numeric::{Complex64, approximate_roots, evaluate_complex, evaluate_real};

pub(super) struct Lowering {
    pub graph: Graph,
    /// A symbol for each input.
    pub inputs: Vec<Expr>,
    pub width: Width,
    care: Care,
    values: WordMap<Expr, Value>,
    /// In place of `values` for large expressions, since two equal ones take long to compare.
    large_values: Memo<Result<Value>>,
}

impl Walk for Lowering {
    type Value = Result<Value>;

    fn memo(&mut self) -> &mut Memo<Result<Value>> {
        &mut self.large_values
    }

    fn enters(&self, f: &Expr) -> bool {
        f.is_computed_from_arguments() && !is_folded(f)
    }

    fn step(&mut self, f: &Expr) -> Result<Value> {
        if f.is_condition_or_list() {
            return Err(Error::NotNumeric("a list or a condition has no value".into()));
        }
        self.lowered(f)
    }
}

/// The graph, and each output with its value in it.
pub(super) fn lower(
    outputs: &[Expr],
    inputs: &[Expr],
    width: Width,
    care: Care,
) -> Result<(Lowering, Vec<(Expr, Value)>)> {
    let (graph, values, large_values) = Default::default();
    let mut lowering = Lowering { graph, inputs: Vec::new(), width, care, values, large_values };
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
    let (mut pending, mut entries): (Vec<&Expr>, _) = (outputs.iter().rev().collect(), Vec::new());
    while let Some(output) = pending.pop() {
        charge(1);
        if let Kind::Matrix { .. } | Kind::Call(Function::List, _) = output.kind() {
            pending.extend(output.args().iter().rev());
        } else {
            entries.push(output.clone());
        }
    }
    if !stand_ins.is_empty() {
        entries = abbreviate(&Expr::list(entries), &stand_ins).checked()?.args().to_vec();
    }
    let lowered: Vec<(Expr, Value)> =
        entries.into_iter().map(|f| lowering.value(&f).map(|value| (f, value))).collect::<Result<_>>()?;
    if lowered.is_empty() {
        return Err(Error::InvalidArgument("there is nothing to compile".into()));
    }
    Ok((lowering, lowered))
}

/// Puts symbols for the compound inputs. A derivative that is no input stays whole, to be named in the error.
fn abbreviate(f: &Expr, stand_ins: &[(Expr, Expr)]) -> Expr {
    f.rewrite_outermost(&mut |part| match stand_ins.iter().find(|(input, _)| input == part) {
        Some((_, symbol)) => Some(symbol.clone()),
        None => part.as_call(Function::Derivative).map(|_| part.clone()),
    })
}

impl Lowering {
    pub(super) fn node(&mut self, operation: Operation<Value>) -> Value {
        self.graph.node(operation)
    }

    pub(super) fn whole(&mut self, n: i64) -> Value {
        self.graph.constant((n as f64).into(), Some(n.into()))
    }

    pub(super) fn constant(&mut self, f: &Expr) -> Result<Value> {
        let value = evaluate_real(f).map(Complex64::from).or_else(|_| evaluate_complex(f))?;
        Ok(self.graph.constant(value, Some(f.with_exact_numbers())))
    }

    pub(super) fn unary(&mut self, function: Unary, argument: Value) -> Value {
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
        if f.is_large() {
            return self.visit(f);
        }
        charge(1);
        if let Some(&value) = self.values.get(f) {
            return Ok(value);
        }
        let value = self.lowered(f)?;
        self.values.insert(f.clone(), value);
        Ok(value)
    }

    fn lowered(&mut self, f: &Expr) -> Result<Value> {
        charge(1);
        Ok(match f.kind() {
            Kind::Undefined(error) => return Err(error.clone()),
            _ if is_folded(f) => self.constant(f)?,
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
        })
    }

    pub(super) fn is_careful(&self) -> bool {
        self.care == Care::Full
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
            Err(Error::NotNumeric(_)) if value.has_pending() => Ok(self.graph.constant(f64::NAN.into(), None)),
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
            let large_values = std::mem::take(&mut self.large_values);
            let term = self.value(body);
            (self.values, self.large_values) = (outside, large_values);
            total = self.node(Add([total, term?]));
        }
        Ok(total)
    }
}

/// Whether `f` becomes one constant. The parts of a graph would each be evaluated in full.
pub(super) fn is_folded(f: &Expr) -> bool {
    f.is_constant() && !f.is_graph()
}

fn no_value(f: &Expr) -> Error {
    Error::NotNumeric(format!("cannot compile {f}: it is not among the inputs, and has no numeric value"))
}
