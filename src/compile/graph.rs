//! A graph of operations on doubles in which each occurs once, and a way to write formulas into it.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::operation::{Operation, Unary};
use crate::budget::charge;
use crate::expr::{Expr, WordMap};
use crate::numeric::Complex64;

/// What an operation works on. `Result` counts the nodes of a graph, or the registers of a tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Input(u32),
    Constant(u32),
    Result(u32),
}

impl Value {
    pub(super) fn node(&self) -> Option<usize> {
        if let Value::Result(k) = self { Some(*k as usize) } else { None }
    }
}

/// Each node comes after its operands.
#[derive(Default)]
pub(super) struct Graph {
    pub inputs: usize,
    pub constants: Vec<Complex64>,
    /// What each constant is the rounding of, where that is known.
    pub exact: Vec<Option<Expr>>,
    pub nodes: Vec<Operation<Value>>,
    known_nodes: WordMap<Operation<Value>, Value>,
    known_constants: WordMap<([u64; 2], Option<Expr>), Value>,
}

impl Graph {
    pub(super) fn node(&mut self, operation: Operation<Value>) -> Value {
        charge(4);
        *self.known_nodes.entry(operation).or_insert_with_key(|operation| {
            self.nodes.push(operation.clone());
            Value::Result(self.nodes.len() as u32 - 1)
        })
    }

    pub(super) fn constant(&mut self, value: Complex64, exact: Option<Expr>) -> Value {
        *self.known_constants.entry(([value.re, value.im].map(f64::to_bits), exact)).or_insert_with_key(|(_, exact)| {
            self.constants.push(value);
            self.exact.push(exact.clone());
            Value::Constant(self.constants.len() as u32 - 1)
        })
    }

    /// The nodes that `outputs` need, ascending.
    pub(super) fn needed_by(&self, outputs: &[Value]) -> Vec<usize> {
        let end = outputs.iter().filter_map(Value::node).max().map_or(0, |last| last + 1);
        let (mut is_needed, mut needed) = (vec![false; end], Vec::new());
        outputs.iter().filter_map(Value::node).for_each(|k| is_needed[k] = true);
        charge(end as u64 / 4);
        for k in (0..end).rev() {
            if is_needed[k] {
                self.nodes[k].operands().iter().filter_map(Value::node).for_each(|operand| is_needed[operand] = true);
                needed.push(k);
            }
        }
        needed.reverse();
        needed
    }

    /// Calls `body` with a way to make wires.
    pub(super) fn wired<T>(&mut self, body: impl FnOnce(Wire) -> T) -> T {
        let graph = RefCell::new(std::mem::take(self));
        let result = body(Wire { graph: &graph, value: Value::Input(0) });
        *self = graph.into_inner();
        result
    }
}

/// A value whose operators add nodes to its graph.
#[derive(Clone, Copy)]
pub(super) struct Wire<'a> {
    graph: &'a RefCell<Graph>,
    pub value: Value,
}

impl<'a> Wire<'a> {
    /// Another value of the same graph.
    pub(super) fn to(self, value: Value) -> Wire<'a> {
        Wire { value, ..self }
    }

    pub(super) fn node(self, operation: Operation<Value>) -> Wire<'a> {
        self.to(self.graph.borrow_mut().node(operation))
    }

    pub(super) fn number(self, x: f64) -> Wire<'a> {
        self.to(self.graph.borrow_mut().constant(x.into(), None))
    }

    pub(super) fn operation(self) -> Option<Operation<Value>> {
        Some(self.graph.borrow().nodes[self.value.node()?].clone())
    }

    pub(super) fn as_constant(self) -> Option<Complex64> {
        if let Value::Constant(k) = self.value { Some(self.graph.borrow().constants[k as usize]) } else { None }
    }

    pub(super) fn is(self, x: f64) -> bool {
        self.as_constant() == Some(x.into())
    }

    /// Whether this is an input, or a constant that no rounding has changed.
    pub(super) fn is_exact(self) -> bool {
        let Value::Constant(k) = self.value else { return self.value.node().is_none() };
        let is_dyadic =
            |exact: &Expr| exact.as_rational().and_then(|r| r.words()).is_some_and(|(_, q)| q.count_ones() == 1);
        self.graph.borrow().exact[k as usize].as_ref().is_none_or(is_dyadic)
    }

    pub(super) fn of(self, function: Unary) -> Wire<'a> {
        match self.as_constant() {
            Some(z) if function == Unary::Abs => self.number(z.norm()),
            _ => self.node(Operation::Unary(function, [self.value])),
        }
    }

    pub(super) fn abs(self) -> Wire<'a> {
        self.of(Unary::Abs)
    }

    /// `positive` where this is, else `otherwise`.
    pub(super) fn select(self, positive: Wire<'a>, otherwise: Wire<'a>) -> Wire<'a> {
        if positive.value == otherwise.value {
            return positive;
        }
        self.node(Operation::Select([self.value, positive.value, otherwise.value]))
    }

    /// Σ coefficients[k]·self^k.
    pub(super) fn polynomial(self, coefficients: &[f64]) -> Wire<'a> {
        coefficients.iter().rev().fold(self.number(0.0), |sum, &c| sum * self + c)
    }
}

/// A constant 0 or 1 is taken literally, so that parts which are absent cost nothing.
macro_rules! arithmetic {
    ($($Trait:ident $method:ident $Operation:ident |$a:ident, $b:ident| $shortcut:expr;)*) => {$(
        impl<'a> $Trait for Wire<'a> {
            type Output = Wire<'a>;

            fn $method(self, other: Wire<'a>) -> Wire<'a> {
                let ($a, $b) = (self, other);
                $shortcut.unwrap_or_else(|| self.node(Operation::$Operation([self.value, other.value])))
            }
        }

        impl<'a> $Trait<f64> for Wire<'a> {
            type Output = Wire<'a>;

            fn $method(self, other: f64) -> Wire<'a> {
                self.$method(self.number(other))
            }
        }

        impl<'a> $Trait<Wire<'a>> for f64 {
            type Output = Wire<'a>;

            fn $method(self, other: Wire<'a>) -> Wire<'a> {
                other.number(self).$method(other)
            }
        }
    )*};
}

arithmetic! {
    Add add Add |a, b| a.is(0.0).then_some(b).or(b.is(0.0).then_some(a));
    Sub sub Subtract |a, b| b.is(0.0).then_some(a).or_else(|| a.is(0.0).then(|| b.neg()));
    Mul mul Multiply |a, b| (a.is(0.0) || b.is(1.0)).then_some(a).or((b.is(0.0) || a.is(1.0)).then_some(b));
    Div div Divide |a, b| (b.is(1.0) || a.is(0.0) && !b.is(0.0)).then_some(a);
}

impl<'a> Neg for Wire<'a> {
    type Output = Wire<'a>;

    fn neg(self) -> Wire<'a> {
        match (self.as_constant(), self.operation()) {
            (Some(z), _) if z.im == 0.0 && self.is_exact() => self.number(0.0 - z.re),
            (_, Some(Operation::Negate([inner]))) => self.to(inner),
            _ => self.node(Operation::Negate([self.value])),
        }
    }
}
