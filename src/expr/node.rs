//! The representation of an expression, and the view through which it is read.

use std::hash::{Hash, Hasher};
use std::mem::take;
use std::sync::Arc;

use triomphe::ThinArc;

use super::order::SMALL_TREE;
use super::trees::is_depth_limited;
use super::{Args, Function, Symbol};
use crate::budget::{Deferred, Nested, charge};
use crate::error::{Error, Result};
use crate::number::{GOLDEN, Number, Rational};

/// The deepest nesting for the algorithms that recurse on it.
pub(super) const MAX_DEPTH: u16 = 500;
/// A recursion through so many levels takes little stack.
pub(super) const SHALLOW: u16 = 24;
/// A larger tree may be a small graph, so it pays to remember what has been visited.
pub(super) const LARGE_TREE: u32 = 1024;
/// Where the size of a heavily shared expression stops growing, so that small multiples of sizes cannot overflow.
pub(super) const MAX_SIZE: u32 = 1 << 26;
/// The parser could not read a larger tree back.
const MAX_PRINTED_GRAPH: u32 = 1 << 22;

/// A formula. Cloning is cheap, and threads may share it. `==` compares structure, not value.
///
/// Operators and constructors never fail. A division by zero, or a result past the limits, gives an undefined
/// expression that absorbs whatever is built on it; [`Expr::checked`] turns it into its error.
pub struct Expr(Repr);

impl Clone for Expr {
    #[inline(never)]
    fn clone(&self) -> Expr {
        if let Repr::Node(node) = &self.0 { Expr(Repr::Node(node.clone())) } else { Expr(self.0.clone()) }
    }
}

#[derive(Clone)]
enum Repr {
    Number(Number),
    Constant(Constant),
    /// One allocation holds the node and its arguments.
    Node(Deferred<ThinArc<Node, Expr>>),
}

/// The named constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Constant {
    /// The imaginary unit.
    I,
    /// π.
    Pi,
    /// Positive real infinity.
    Infinity,
    /// Euler's number.
    E,
}

impl Constant {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Constant::I => "i",
            Constant::Pi => "pi",
            Constant::Infinity => "Inf",
            Constant::E => "e",
        }
    }
}

struct Node {
    hash: u64,
    /// The union of the bits of the symbols below; see [`Symbol::bit`].
    symbols: u64,
    size: u32,
    depth: u16,
    flags: u16,
    head: Head,
}

#[derive(Clone, PartialEq)]
pub(super) enum Head {
    Symbol(Arc<Symbol>),
    Sum,
    Product,
    Power,
    Call(Function),
    Matrix(usize),
    Undefined(Arc<Error>),
}

/// Properties that a node inherits from anything below it.
pub(super) mod flag {
    pub const FLOAT: u16 = 1;
    pub const IMAGINARY: u16 = 2;
    pub const INFINITY: u16 = 4;
    pub const NON_COMMUTING: u16 = 8;
    pub const UNDEFINED: u16 = 16;
    pub const BINDER: u16 = 32;
    pub const CALL: u16 = 64;
    /// A product with a sum for a factor, or a positive integer power of a sum.
    pub const UNEXPANDED: u16 = 128;
    /// Classes of functions that every integration asks for: piecewise ones, circular or hyperbolic ones, and `branch`.
    pub const BREAK: u16 = 256;
    pub const WAVE: u16 = 512;
    pub const BRANCH: u16 = 1024;
    /// A power beyond the degree of any polynomial.
    pub const HUGE_POWER: u16 = 1 << 11;
    pub const COMPLEX_SYMBOL: u16 = 1 << 12;
    /// An unevaluated derivative, integral or limit.
    pub const PENDING: u16 = 1 << 13;
    /// See [`Expr::is_large`](super::Expr::is_large) and [`Expr::is_graph`](super::Expr::is_graph).
    pub const LARGE: u16 = 1 << 14;
    pub const GRAPH: u16 = 1 << 15;
}

/// The flags for the extent of a tree. A deep one that is this large comes from a loop, and a shallow one from layers.
#[cold]
fn extent_flags(size: u32, depth: u16) -> u16 {
    let is_graph = depth > 4 * SHALLOW || (depth > SHALLOW && size > 4 * LARGE_TREE) || (depth > 8 && size > 1 << 18);
    flag::LARGE | if is_graph { flag::GRAPH } else { 0 }
}

impl Nested for ThinArc<Node, Expr> {
    #[inline(always)]
    fn is_deep(&self) -> bool {
        self.header.header.depth > SHALLOW
    }
}

/// The top level of an expression.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Kind<'a> {
    /// An exact rational or a double.
    Number(&'a Number),
    /// A named constant.
    Constant(Constant),
    /// A symbol and what it depends on: `y[x]` has one argument, a plain symbol none.
    Symbol(&'a Symbol, &'a [Expr]),
    /// Two or more unlike terms, the numeric one last.
    Sum(&'a [Expr]),
    /// Two or more factors: a coefficient unless it is 1, the commuting factors, then the others in their order.
    Product(&'a [Expr]),
    /// Base and exponent. Exponentials are powers of `e`.
    Power(&'a Expr, &'a Expr),
    /// A function and its arguments. Lists, equations and unevaluated operations are calls too.
    Call(Function, &'a [Expr]),
    /// Entries row by row.
    Matrix {
        /// The length of a row.
        columns: usize,
        /// One or more full rows.
        entries: &'a [Expr],
    },
    /// What an operation without a value gave; see [`Expr::checked`].
    Undefined(&'a Error),
}

#[inline]
pub(super) fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(23) ^ value).wrapping_mul(GOLDEN)
}

#[inline]
fn number_hash(number: &Number) -> u64 {
    mix(6, (number.to_f64() + 0.0).to_bits().rotate_left(20))
}

#[inline]
fn power_flags(base: &Expr, exponent: &Expr) -> u16 {
    let Some(n) = exponent.as_number() else { return 0 };
    let is_unexpanded = base.is_sum() && n.to_i64().is_some_and(|n| n > 0);
    let is_huge = n.to_i64().map_or_else(|| n.to_f64().abs() > i16::MAX.into(), |n| n.unsigned_abs() > i16::MAX as u64);
    (if is_unexpanded { flag::UNEXPANDED } else { 0 }) | if is_huge { flag::HUGE_POWER } else { 0 }
}

impl Expr {
    /// 0.
    pub const ZERO: Expr = Expr::integer(0);
    /// 1.
    pub const ONE: Expr = Expr::integer(1);
    /// 1/2.
    pub const HALF: Expr = Expr(Repr::Number(Number::Exact(Rational::HALF)));
    /// Euler's number.
    pub const E: Expr = Expr(Repr::Constant(Constant::E));
    /// π.
    pub const PI: Expr = Expr(Repr::Constant(Constant::Pi));
    /// The imaginary unit.
    pub const I: Expr = Expr(Repr::Constant(Constant::I));
    /// Positive real infinity.
    pub const INFINITY: Expr = Expr(Repr::Constant(Constant::Infinity));

    /// An exact integer.
    pub const fn integer(n: i64) -> Expr {
        Expr(Repr::Number(Number::Exact(Rational::whole(n))))
    }

    /// The exact fraction p/q.
    pub fn ratio(p: i64, q: i64) -> Expr {
        if q == 0 { Expr::undefined(Error::DivisionByZero) } else { Rational::new(p, q).into() }
    }

    /// A matrix of the entries, row by row.
    pub fn matrix(columns: usize, entries: impl IntoIterator<Item = Expr>) -> Expr {
        let entries: Args = entries.into_iter().collect();
        if entries.is_empty() || !entries.len().is_multiple_of(columns) {
            return Expr::undefined(Error::InvalidArgument("a matrix needs one or more full rows".into()));
        }
        Expr::node(Head::Matrix(columns), entries)
    }

    pub(crate) fn undefined(reason: Error) -> Expr {
        Expr::node(Head::Undefined(Arc::new(reason)), Args::new())
    }

    /// A power that is already in canonical form.
    #[inline(never)]
    pub(super) fn plain_power(base: Expr, exponent: Expr) -> Expr {
        Expr::allocated(Head::Power, [base, exponent].into_iter())
    }

    /// Wraps arguments that are already in canonical form and order.
    #[inline]
    pub(super) fn node(head: Head, mut args: Args) -> Expr {
        Expr::node_taking(head, None, &mut args)
    }

    /// The same for `first`, if there is one, and arguments that are moved out of their list.
    #[inline(never)]
    pub(super) fn node_taking(head: Head, mut first: Option<Expr>, rest: &mut [Expr]) -> Expr {
        let before = usize::from(first.is_some());
        Expr::allocated(
            head,
            (0..before + rest.len()).map(|k| first.take().unwrap_or_else(|| take(&mut rest[k - before]))),
        )
    }

    /// The same for arguments that are copied.
    #[inline(never)]
    pub(super) fn node_copying(head: Head, mut first: Option<Expr>, rest: &[Expr]) -> Expr {
        let before = usize::from(first.is_some());
        Expr::allocated(
            head,
            (0..before + rest.len()).map(|k| first.take().unwrap_or_else(|| rest[k - before].clone())),
        )
    }

    #[inline(always)]
    fn allocated(head: Head, args: impl ExactSizeIterator<Item = Expr>) -> Expr {
        let blank = Node { hash: 0, symbols: 0, size: 0, depth: 0, flags: 0, head };
        Expr::completed(ThinArc::from_header_and_iter(blank, args))
    }

    /// Gives a new node what it inherits from its arguments.
    #[inline(never)]
    fn completed(mut node: ThinArc<Node, Expr>) -> Expr {
        let (head, args) = (&node.header.header.head, &node.slice);
        charge(2 + args.len() as u64);
        let unexpanded_if = |holds: bool| if holds { flag::UNEXPANDED } else { 0 };
        let (mut hash, mut symbols, mut flags) = match head {
            Head::Symbol(symbol) => (symbol.hash(), symbol.bit(!args.is_empty()), symbol.flags()),
            Head::Sum => (1, 0, 0),
            Head::Product => (2, 0, unexpanded_if(args.iter().any(Expr::is_sum))),
            Head::Power => (3, 0, power_flags(&args[0], &args[1])),
            Head::Call(f) => (8 + *f as u64, 0, f.flags()),
            Head::Matrix(columns) => (mix(4, *columns as u64), 0, flag::NON_COMMUTING),
            Head::Undefined(_) => (5, 0, flag::UNDEFINED),
        };
        let (mut size, mut depth) = (1u64, 0);
        for arg in args {
            let (own_hash, own_symbols, own_flags, own_size) = match &arg.0 {
                Repr::Node(inner) => {
                    let inner = &inner.header.header;
                    depth = depth.max(inner.depth);
                    (inner.hash, inner.symbols, inner.flags, inner.size)
                }
                Repr::Number(number) => (number_hash(number), 0, arg.flags(), arg.size()),
                Repr::Constant(_) => (arg.hash_value(), arg.symbol_bits(), arg.flags(), 1),
            };
            (hash, symbols, flags, size) =
                (mix(hash, own_hash), symbols | own_symbols, flags | own_flags, size + u64::from(own_size));
        }
        if flags & flag::UNDEFINED != 0
            && let Some(undefined) = args.iter().find(|arg| arg.is_undefined())
        {
            return undefined.clone();
        }
        let (size, depth) = (size.min(MAX_SIZE.into()) as u32, depth.saturating_add(1));
        if depth > SHALLOW || size > LARGE_TREE {
            if depth > MAX_DEPTH
                && (is_depth_limited() || matches!(head, Head::Call(f) if f.flags() & flag::BINDER != 0))
            {
                return Expr::undefined(Error::TooDeep);
            }
            flags |= extent_flags(size, depth);
        }
        node.with_arc_mut(|unshared| {
            let own = triomphe::Arc::get_mut(unshared).expect("the node is new").header_mut();
            (own.hash, own.symbols, own.size, own.depth, own.flags) = (hash, symbols, size, depth, flags);
        });
        Expr(Repr::Node(Deferred::new(node)))
    }

    /// The expression, or the error that made it undefined.
    pub fn checked(self) -> Result<Expr> {
        match self.kind() {
            Kind::Undefined(error) => Err(error.clone()),
            _ => Ok(self),
        }
    }

    /// What the expression is at its top level.
    #[inline(always)]
    pub fn kind(&self) -> Kind<'_> {
        match &self.0 {
            Repr::Number(number) => Kind::Number(number),
            Repr::Constant(constant) => Kind::Constant(*constant),
            Repr::Node(node) => match (&node.header.header.head, &node.slice) {
                (Head::Symbol(symbol), args) => Kind::Symbol(symbol, args),
                (Head::Sum, args) => Kind::Sum(args),
                (Head::Product, args) => Kind::Product(args),
                (Head::Power, args) => Kind::Power(&args[0], &args[1]),
                (Head::Call(function), args) => Kind::Call(*function, args),
                (Head::Matrix(columns), entries) => Kind::Matrix { columns: *columns, entries },
                (Head::Undefined(error), _) => Kind::Undefined(error),
            },
        }
    }

    #[inline(always)]
    fn top(&self) -> Option<&Node> {
        match &self.0 {
            Repr::Node(node) => Some(&node.header.header),
            _ => None,
        }
    }

    /// The operation, unless this is a number or a constant. Cheaper than [`Expr::kind`].
    #[inline(always)]
    pub(super) fn head(&self) -> Option<&Head> {
        self.top().map(|node| &node.head)
    }

    /// The number, if the expression is one.
    #[inline]
    pub fn as_number(&self) -> Option<&Number> {
        match &self.0 {
            Repr::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The direct subexpressions.
    #[inline]
    pub fn args(&self) -> &[Expr] {
        match &self.0 {
            Repr::Node(node) => &node.slice,
            _ => &[],
        }
    }

    /// The same operation on other arguments, in canonical form.
    pub(crate) fn with_args(&self, args: Args) -> Expr {
        let Some(head) = self.head() else { return self.clone() };
        match head {
            Head::Sum => Expr::sum_of(&args),
            Head::Product => Expr::product_of(&args),
            Head::Power => args[0].pow(&args[1]),
            Head::Call(function) => function.at(args),
            head => Expr::node(head.clone(), args),
        }
    }

    /// The same operation on other arguments, left as it is even where it has a value.
    pub(crate) fn held(&self, args: Args) -> Expr {
        match &self.0 {
            Repr::Node(node) => Expr::node(node.header.header.head.clone(), args),
            _ => self.clone(),
        }
    }

    /// Applies `transform` to each direct subexpression; shares the node if nothing changes.
    pub(crate) fn map(&self, mut transform: impl FnMut(&Expr) -> Expr) -> Expr {
        self.map_args(&mut transform)
    }

    #[inline(never)]
    fn map_args(&self, transform: &mut dyn FnMut(&Expr) -> Expr) -> Expr {
        charge(1 + self.args().len() as u64 / 4);
        let old = self.args();
        for (k, arg) in old.iter().enumerate() {
            let new = transform(arg);
            if !new.is_same(arg) {
                let mut args = Args::from(&old[..k]);
                args.push(new);
                args.extend(old[k + 1..].iter().map(transform));
                return self.with_args(args);
            }
        }
        self.clone()
    }

    /// Whether the two share their storage: stricter and cheaper than `==`.
    #[inline(never)]
    pub(crate) fn is_same(&self, other: &Expr) -> bool {
        match (&self.0, &other.0) {
            (Repr::Node(a), Repr::Node(b)) => a.ptr() == b.ptr(),
            (Repr::Number(a), Repr::Number(b)) => a == b && self.flags() == other.flags(),
            (Repr::Constant(a), Repr::Constant(b)) => a == b,
            _ => false,
        }
    }

    /// Whether the expression is too deep or too large to be taken as a tree, as one that a loop has built is.
    /// Constructors do not look into it.
    #[inline]
    pub(crate) fn is_graph(&self) -> bool {
        self.has_flag(flag::GRAPH)
    }

    /// Refuses what is nested too deeply for an algorithm that recurses.
    pub(crate) fn shallow(&self) -> Result<&Expr> {
        if self.depth() > MAX_DEPTH { Err(Error::TooDeep) } else { Ok(self) }
    }

    /// The expression, unless its tree is too deep or too large to be written out.
    pub fn printable(&self) -> Result<&Expr> {
        if self.is_graph() && self.shallow()?.size() > MAX_PRINTED_GRAPH {
            return Err(Error::TooLarge("the formula has millions of parts when written out; compile or export it"));
        }
        Ok(self)
    }

    /// The number of nodes when written out as a tree, up to [`MAX_SIZE`]; a fraction counts as three.
    #[inline]
    pub(crate) fn size(&self) -> u32 {
        match &self.0 {
            Repr::Node(node) => node.header.header.size,
            Repr::Number(Number::Exact(r)) if !r.is_integer() => 3,
            _ => 1,
        }
    }

    /// The levels of nesting, up to 65,535.
    #[inline]
    pub(crate) fn depth(&self) -> u16 {
        match &self.0 {
            Repr::Node(node) => node.header.header.depth,
            _ => 0,
        }
    }

    /// A hash of the structure that is the same in every run.
    #[inline]
    pub(crate) fn hash_value(&self) -> u64 {
        self.top().map_or_else(|| self.any_hash(), |node| node.hash)
    }

    #[inline(never)]
    fn any_hash(&self) -> u64 {
        match &self.0 {
            Repr::Number(number) => number_hash(number),
            Repr::Constant(constant) => mix(7, *constant as u64),
            Repr::Node(node) => node.header.header.hash,
        }
    }

    /// `e` and `pi` have bits too, as classic programs differentiate by them and substitute for them.
    #[inline]
    pub(super) fn symbol_bits(&self) -> u64 {
        match &self.0 {
            Repr::Node(node) => node.header.header.symbols,
            Repr::Constant(Constant::E) => super::symbol::E_BIT,
            Repr::Constant(Constant::Pi) => super::symbol::PI_BIT,
            _ => 0,
        }
    }

    #[inline]
    fn flags(&self) -> u16 {
        match &self.0 {
            Repr::Node(node) => node.header.header.flags,
            Repr::Number(Number::Float(_)) => flag::FLOAT,
            Repr::Constant(Constant::I) => flag::IMAGINARY,
            Repr::Constant(Constant::Infinity) => flag::INFINITY,
            _ => 0,
        }
    }

    #[inline]
    pub(super) fn has_flag(&self, flags: u16) -> bool {
        const OF_LEAVES: u16 = flag::FLOAT | flag::IMAGINARY | flag::INFINITY;
        let own = if flags & OF_LEAVES == 0 { self.top().map_or(0, |node| node.flags) } else { self.flags() };
        own & flags != 0
    }
}

impl PartialEq for Expr {
    #[inline(never)]
    fn eq(&self, other: &Expr) -> bool {
        match (self.top(), other.top()) {
            (Some(a), Some(b)) => a.hash == b.hash && (std::ptr::eq(a, b) || self.equals_node(other)),
            (None, None) => self.equals_leaf(other),
            _ => false,
        }
    }
}
impl Eq for Expr {}

impl Expr {
    #[inline(never)]
    fn equals_leaf(&self, other: &Expr) -> bool {
        match (&self.0, &other.0) {
            (Repr::Number(a), Repr::Number(b)) => a == b,
            (Repr::Constant(a), Repr::Constant(b)) => a == b,
            _ => false,
        }
    }

    #[inline(never)]
    fn equals_node(&self, other: &Expr) -> bool {
        if self.size() > SMALL_TREE {
            return self.cmp(other).is_eq();
        }
        self.head() == other.head() && self.args() == other.args()
    }
}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash_value());
    }
}

impl Default for Expr {
    fn default() -> Self {
        Expr::ZERO
    }
}

impl From<Number> for Expr {
    #[inline]
    fn from(number: Number) -> Self {
        match number {
            Number::Float(value) if value.is_nan() => Expr::undefined(Error::Undefined("not a number".into())),
            Number::Float(f64::INFINITY) => Expr::INFINITY,
            Number::Float(f64::NEG_INFINITY) => -Expr::INFINITY,
            _ => Expr(Repr::Number(number)),
        }
    }
}

impl From<Rational> for Expr {
    #[inline]
    fn from(value: Rational) -> Self {
        Expr(Repr::Number(Number::Exact(value)))
    }
}
