//! All first derivatives of several functions from one pass (Griewank and Walther, *Evaluating Derivatives*, chapter 3).
//!
//! Each node that depends on a variable gets an edge to each such argument, which carries the partial derivative. An
//! entry of the Jacobian is the sum, over the paths from a function to a variable, of the products along them. Forward
//! mode collects those from the variables up, reverse mode from each function down. Neither touches a zero.

use std::collections::BTreeMap;

use crate::algebra::Slopes;
use crate::budget::{charge, charge_scan, discard};
use crate::expr::{Args, Expr, Function, Kind, Memo, Walk, WordMap};

/// Values by their ascending indices, without the zeros.
pub(super) type SparseRow = Vec<(usize, Expr)>;

/// Reverse mode keeps all values alive, so it has to save at least this factor.
const REVERSE_GAIN: usize = 2;

/// The rows of the Jacobian of scalar functions that commute.
pub(super) fn sparse_rows(functions: &[Expr], variables: &[Expr]) -> Vec<SparseRow> {
    let mut graph = Linearization::new(variables);
    let roots: Vec<Option<usize>> = functions.iter().map(|f| graph.node(f)).collect();
    if variables.len() > REVERSE_GAIN * functions.len() {
        return roots.into_iter().map(|root| root.map_or_else(Vec::new, |root| graph.reverse(root))).collect();
    }
    graph.forward();
    let row = |root: usize| {
        charge_scan(graph.edges[root].len());
        graph.edges[root].clone()
    };
    roots.into_iter().map(|root| root.map_or_else(Vec::new, row)).collect()
}

/// The first nodes are the variables, and each other comes after those that its edges lead to.
struct Linearization<'a> {
    variables: &'a [Expr],
    edges: Vec<SparseRow>,
    /// For the nodes that the chain rule does not describe.
    slopes: Vec<Slopes<'a>>,
    small_nodes: WordMap<Expr, Option<usize>>,
    large_nodes: Memo<Option<usize>>,
}

impl Drop for Linearization<'_> {
    fn drop(&mut self) {
        discard(&mut self.edges);
        discard(&mut self.small_nodes);
    }
}

impl Walk for Linearization<'_> {
    /// `None` for what depends on no variable.
    type Value = Option<usize>;

    fn memo(&mut self) -> &mut Memo<Option<usize>> {
        &mut self.large_nodes
    }

    fn enters(&self, f: &Expr) -> bool {
        follows_chain_rule(f)
    }

    fn step(&mut self, f: &Expr) -> Option<usize> {
        charge(2);
        let edges = self.partials(f).unwrap_or_else(|| {
            let slopes = self.slopes.iter_mut().map(|slopes| slopes.visit(f));
            slopes.enumerate().filter(|(_, slope)| !slope.is_zero()).collect()
        });
        (!edges.is_empty()).then(|| {
            self.edges.push(edges);
            self.edges.len() - 1
        })
    }
}

impl<'a> Linearization<'a> {
    fn new(variables: &'a [Expr]) -> Linearization<'a> {
        let (mut edges, mut small_nodes) = (vec![Vec::new(); variables.len()], WordMap::default());
        for (k, x) in variables.iter().enumerate().filter(|(_, x)| x.args().is_empty()) {
            charge(2);
            // A variable may be listed twice.
            let earlier = small_nodes.insert(x.clone(), Some(edges.len())).flatten();
            edges.push(earlier.into_iter().chain([k]).map(|node| (node, Expr::ONE)).collect());
        }
        let slopes = variables.iter().map(Slopes::by).collect();
        Linearization { variables, edges, slopes, small_nodes, large_nodes: Memo::default() }
    }

    fn node(&mut self, f: &Expr) -> Option<usize> {
        if f.is_large() {
            return self.visit(f);
        }
        self.small_nodes.get(f).copied().unwrap_or_else(|| {
            let node = if f.args().is_empty() { None } else { self.step(f) };
            self.small_nodes.insert(f.clone(), node);
            node
        })
    }

    fn partials(&mut self, f: &Expr) -> Option<SparseRow> {
        let (args, mut edges) = (Some(f).filter(|f| follows_chain_rule(f))?.args(), Vec::new());
        for (position, arg) in args.iter().enumerate().filter(|(_, arg)| arg.as_number().is_none()) {
            if let Some(node) = self.node(arg) {
                edges.push((node, partial(f, position)?));
            }
        }
        Some(edges)
    }

    /// Puts the gradient of each node in place of its edges.
    fn forward(&mut self) {
        for k in 0..self.edges.len() {
            let mut terms: SparseRow = Vec::new();
            for (node, partial) in &self.edges[k] {
                charge(1 + self.edges[*node].len() as u64);
                terms.extend(self.edges[*node].iter().map(|(x, slope)| (*x, times(partial, slope))));
            }
            terms.extend((k < self.variables.len()).then_some((k, Expr::ONE)));
            terms.sort_by_key(|(x, _)| *x);
            let total = |like: &[(usize, Expr)]| match like {
                [only] => only.clone(),
                _ => (like[0].0, Expr::sum(like.iter().map(|(_, term)| term.clone()))),
            };
            self.edges[k] = terms.chunk_by(|a, b| a.0 == b.0).map(total).filter(|(_, sum)| !sum.is_zero()).collect();
        }
    }

    fn reverse(&self, root: usize) -> SparseRow {
        let (mut adjoints, mut row) = (BTreeMap::from([(root, Args::from(&[Expr::ONE][..]))]), Vec::new());
        while let Some((k, terms)) = adjoints.pop_last() {
            charge(2 + self.edges[k].len() as u64);
            let adjoint = if let [only] = &terms[..] { only.clone() } else { Expr::sum(terms) };
            for (node, partial) in &self.edges[k] {
                adjoints.entry(*node).or_default().push(times(partial, &adjoint));
            }
            row.extend((k < self.variables.len() && !adjoint.is_zero()).then_some((k, adjoint)));
        }
        row.reverse();
        row
    }
}

fn times(partial: &Expr, slope: &Expr) -> Expr {
    if partial.is_one() { slope.clone() } else { partial * slope }
}

/// A `cases` does not, since a value that does not apply may have no derivative.
fn follows_chain_rule(f: &Expr) -> bool {
    use Function::{Abs, Cases, Im, Re, RootOf, RootSum, Sign};
    match f.kind() {
        Kind::Call(Abs | Sign, [u]) => !u.is_written_complex(),
        Kind::Sum(_) | Kind::Product(_) | Kind::Power(..) => true,
        Kind::Call(function, args) => {
            !matches!(function, Cases | Re | Im | RootSum | RootOf)
                && !function.is_pending()
                && !f.is_condition_or_list()
                && !args.iter().any(Expr::is_condition_or_list)
        }
        _ => false,
    }
}

/// The derivative of `f` by its argument at `position`, if it has a closed form.
fn partial(f: &Expr, position: usize) -> Option<Expr> {
    match f.kind() {
        Kind::Sum(_) => Some(Expr::ONE),
        Kind::Product([a, b]) => Some(if position == 0 { b } else { a }.clone()),
        Kind::Product(all) => Some(Expr::product(all[..position].iter().chain(&all[position + 1..]).cloned())),
        Kind::Power(base, exponent) if position == 0 => Some(exponent * base.pow(exponent - 1)),
        Kind::Power(base, _) => Some(f * base.ln()),
        Kind::Call(function, args) => function.partial(args, position).or_else(|| {
            let named = |(k, arg): (usize, &Expr)| (Expr::symbol(&format!("#{k}")), arg.clone());
            let rules: Vec<(Expr, Expr)> = args.iter().enumerate().map(named).collect();
            let general = f.held(rules.iter().map(|(symbol, _)| symbol.clone()).collect());
            Some(general.definition()?.diff(&rules[position].0).replace_all(&rules))
        }),
        _ => None,
    }
}
