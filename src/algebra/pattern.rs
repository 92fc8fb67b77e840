//! Matching against patterns with wildcards.
//!
//! Matching is structural: no 0 or 1 is implied and no power is split. A wildcard that is a term or factor takes any
//! non-empty set of the terms or factors that the rest of the pattern leaves.

use std::collections::HashSet;

use super::parts::repeated;
use crate::budget::{abandon, charge};
use crate::error::{Error, Result};
use crate::expr::{Args, Expr, Kind, on_trees};

/// The most ways to match that are listed.
const MAX_MATCHES: usize = 200_000;

/// The wildcards that occur in a pattern, each with what it stands for.
pub type Bindings = Vec<(Expr, Expr)>;

/// The value of each wildcard so far.
type Values = Vec<Option<Expr>>;

/// Every way in which `pattern` matches the whole of `f`.
pub fn matches(pattern: &Expr, f: &Expr, wildcards: &[Expr]) -> Result<Vec<Bindings>> {
    on_trees([pattern, f].into_iter().chain(wildcards), || Ok(Matcher { wildcards }.bindings(pattern, f, false)))
}

/// Every way in which `pattern` matches a part of `f`: a subexpression, or some terms or factors of one.
pub fn match_parts(pattern: &Expr, f: &Expr, wildcards: &[Expr]) -> Result<Vec<Bindings>> {
    on_trees([pattern, f].into_iter().chain(wildcards), || {
        Ok(distinct(f.gather(|part| {
            let mut found = part.candidate_bindings(pattern, wildcards);
            found.retain(|bindings| {
                part.replace_operands(&pattern.replace_all(bindings), &Expr::ONE, &mut Expr::clone).is_some()
            });
            found
        })))
    })
}

impl Expr {
    /// The bindings under which `pattern` may be the expression, or be among its terms or factors.
    pub(crate) fn candidate_bindings(&self, pattern: &Expr, wildcards: &[Expr]) -> Vec<Bindings> {
        Matcher { wildcards }.bindings(pattern, self, true)
    }
}

fn distinct(mut found: Vec<Bindings>) -> Vec<Bindings> {
    if found.len() > 1 {
        let mut seen = HashSet::new();
        found.retain(|bindings| seen.insert(bindings.clone()));
    }
    found
}

struct Matcher<'a> {
    wildcards: &'a [Expr],
}

/// Terms or factors that are being shared out among those of a pattern.
struct Sharing<'a> {
    pattern: &'a [Expr],
    operands: &'a [Expr],
    is_product: bool,
    /// Whether operands may be left over, and a power may match a higher one.
    partial: bool,
    /// For each operand, the position in the pattern that has taken it.
    takers: Vec<Option<usize>>,
    found: Vec<Values>,
}

impl Matcher<'_> {
    fn bindings(&self, pattern: &Expr, f: &Expr, partial: bool) -> Vec<Bindings> {
        let named =
            |values: Values| self.wildcards.iter().zip(values).filter_map(|(w, v)| Some((w.clone(), v?))).collect();
        distinct(self.extend(pattern, f, &vec![None; self.wildcards.len()], partial).into_iter().map(named).collect())
    }

    fn wildcard(&self, pattern: &Expr) -> Option<usize> {
        self.wildcards.iter().position(|wildcard| wildcard == pattern)
    }

    /// The extensions of `values` under which the pattern is `f`.
    fn extend(&self, pattern: &Expr, f: &Expr, values: &Values, partial: bool) -> Vec<Values> {
        charge(4 + values.len() as u64 / 4);
        if let Some(k) = self.wildcard(pattern) {
            let mut values = values.clone();
            return if values[k].get_or_insert_with(|| f.clone()) == f { vec![values] } else { Vec::new() };
        }
        let share = |pattern, operands: &[Expr], is_product| {
            let takers = vec![None; operands.len()];
            let mut sharing = Sharing { pattern, operands, is_product, partial, takers, found: Vec::new() };
            self.place(&mut sharing, 0, values);
            sharing.found
        };
        let same_head = match (pattern.kind(), f.kind()) {
            (Kind::Sum(pattern), Kind::Sum(terms)) => return share(pattern, terms, false),
            (Kind::Product(pattern), Kind::Product(factors)) => return share(pattern, factors, true),
            (Kind::Power(..), _) if partial && repeated(pattern).1 > 1 => {
                return share(pattern.factors(), f.factors(), true);
            }
            (Kind::Power(..), Kind::Power(..)) => true,
            (Kind::Symbol(a, _), Kind::Symbol(b, _)) => a == b,
            (Kind::Call(a, _), Kind::Call(b, _)) => a == b,
            (Kind::Matrix { columns: a, .. }, Kind::Matrix { columns: b, .. }) => a == b,
            _ => pattern == f,
        };
        if !same_head || pattern.args().len() != f.args().len() {
            return Vec::new();
        }
        pattern.args().iter().zip(f.args()).fold(vec![values.clone()], |found, (pattern, f)| {
            found.iter().flat_map(|values| self.extend(pattern, f, values, false)).collect()
        })
    }

    /// Gives one operand to each part of the pattern, from position `next` on, that is not a bare wildcard.
    fn place(&self, sharing: &mut Sharing, next: usize, values: &Values) {
        let Some(position) = (next..sharing.pattern.len()).find(|&k| self.wildcard(&sharing.pattern[k]).is_none())
        else {
            return self.spread(sharing, values);
        };
        for k in 0..sharing.operands.len() {
            let (mut pattern, mut operand) = (&sharing.pattern[position], &sharing.operands[k]);
            if sharing.partial && sharing.is_product && repeated(pattern).1 < repeated(operand).1 {
                let is_whole = self.wildcards.iter().any(|wildcard| pattern.as_power().1.has(wildcard));
                (pattern, operand) =
                    if is_whole { (pattern, operand) } else { (repeated(pattern).0, repeated(operand).0) };
            }
            if sharing.takers[k].is_none() {
                sharing.takers[k] = Some(position);
                for values in self.extend(pattern, operand, values, false) {
                    self.place(sharing, position + 1, &values);
                }
                sharing.takers[k] = None;
            }
        }
    }

    /// Gives each free operand to one of the bare wildcards.
    fn spread(&self, sharing: &mut Sharing, values: &Values) {
        charge(sharing.operands.len() as u64);
        let bare: Vec<usize> =
            (0..sharing.pattern.len()).filter(|&k| self.wildcard(&sharing.pattern[k]).is_some()).collect();
        let free: Vec<usize> = (0..sharing.operands.len()).filter(|&k| sharing.takers[k].is_none()).collect();
        if bare.is_empty() {
            if free.is_empty() || sharing.partial {
                self.finish(sharing, &bare, values);
            }
            return;
        }
        // Counts in base `bare.len()`, one digit for each free operand.
        let mut digits = vec![0; free.len()];
        loop {
            free.iter().zip(&digits).for_each(|(&k, &digit)| sharing.takers[k] = Some(bare[digit]));
            self.finish(sharing, &bare, values);
            let Some(last) = digits.iter().rposition(|&digit| digit + 1 < bare.len()) else { break };
            digits[last] += 1;
            digits[last + 1..].fill(0);
        }
        free.iter().for_each(|&k| sharing.takers[k] = None);
    }

    fn finish(&self, sharing: &mut Sharing, bare: &[usize], values: &Values) {
        charge(sharing.operands.len() as u64);
        let taken = || sharing.operands.iter().zip(&sharing.takers);
        let keeps_order =
            taken().filter(|(operand, _)| !operand.commutes()).filter_map(|(_, taker)| *taker).is_sorted();
        if sharing.is_product && !keeps_order {
            return;
        }
        let bound = bare.iter().try_fold(values.clone(), |values, &position| {
            let share: Args = taken().filter(|(_, taker)| **taker == Some(position)).map(|(f, _)| f.clone()).collect();
            let share = Some(share).filter(|share| !share.is_empty())?;
            let value = if sharing.is_product { Expr::ordered_product(share) } else { Expr::ordered_sum(share) };
            self.extend(&sharing.pattern[position], &value, &values, false).pop()
        });
        sharing.found.extend(bound);
        if sharing.found.len() > MAX_MATCHES {
            abandon(Error::TooLarge("the pattern matches in too many ways"));
        }
    }
}
