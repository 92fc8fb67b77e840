//! Substitution and matching.

use std::mem::MaybeUninit;

use symintegration::{Bindings, Expr, Rule, Substitution, match_parts, matches, substitute};

use crate::arguments::{array, expr, items, options, required};
use crate::boundary::{Failure, Fallible, boundary, si_result};
use crate::handle::{produce, si_expr};

/// How si_apply_rules works: an options struct.
#[repr(C)]
#[derive(Default)]
pub struct si_rule_options {
    pub size: u32,
    /// Not 0: multiply out after each rule.
    pub expand: u32,
    /// Not 0: go through the rules until they change nothing. Rules that never come to rest are an error.
    pub repeat: u32,
}

/// Replaces `from` by `to`: as a subexpression, among terms or factors, or inside a derivative. Pending derivatives,
/// integrals and limits are then carried out. Putting Inf for a symbol takes the limit.
#[unsafe(no_mangle)]
pub extern "C" fn si_substitute(
    f: Option<&si_expr>,
    from: Option<&si_expr>,
    to: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(substitute(expr(f)?, &[Rule::new(expr(from)?, expr(to)?)])?))
}

/// Applies a list of equations one after another, each as si_substitute does. `count`, which is optional, gets the
/// number of replacements.
///
/// # Safety
/// `how` has as many bytes as its `size` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_apply_rules(
    f: Option<&si_expr>,
    rules: Option<&si_expr>,
    how: *const si_rule_options,
    count: Option<&mut MaybeUninit<u64>>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    let rules = || Ok(items(rules)?.iter().map(Rule::try_from).collect::<Result<_, _>>()?);
    // SAFETY: the caller's promise.
    unsafe { apply(f, rules, how, count, out) }
}

/// As si_apply_rules, for rules given by their sides: what is replaced and its replacement, in turn. It builds no
/// equations, and so suits a loop that substitutes numbers.
///
/// # Safety
/// `sides` has `side_count` entries, and `how` as many bytes as its `size` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_substitute_each(
    f: Option<&si_expr>,
    sides: *const Option<&si_expr>,
    side_count: u64,
    how: *const si_rule_options,
    replacements: Option<&mut MaybeUninit<u64>>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    let rules = || {
        // SAFETY: the caller's promise.
        let (pairs, []) = unsafe { array(sides, side_count)? }.as_chunks() else {
            return Err(Failure::invalid("each rule needs two sides"));
        };
        let mut rules = Vec::with_capacity(pairs.len());
        for [from, to] in pairs {
            rules.push(Rule::new(expr(*from)?, expr(*to)?));
        }
        Ok(rules)
    };
    // SAFETY: the caller's promise.
    unsafe { apply(f, rules, how, replacements, out) }
}

/// # Safety
/// `how` has as many bytes as its `size` says.
unsafe fn apply(
    f: Option<&si_expr>,
    rules: impl FnOnce() -> Fallible<Vec<Rule>>,
    how: *const si_rule_options,
    count: Option<&mut MaybeUninit<u64>>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    boundary(|| {
        // SAFETY: the caller's promise.
        let (how, out, rules) = (unsafe { options(how)? }, required(out)?, rules()?);
        let mut substitution = Substitution::default();
        (substitution.expand, substitution.repeat) = (how.expand != 0, how.repeat != 0);
        let (result, replacements) = substitution.apply(expr(f)?, &rules)?;
        out.write(si_expr::new(result)?);
        count.map(|count| count.write(replacements));
        Ok(())
    })
}

fn binding_lists(found: Vec<Bindings>) -> Expr {
    Expr::list(
        found
            .iter()
            .map(|bindings| Expr::list(bindings.iter().map(|(wildcard, value)| Expr::equation(wildcard, value)))),
    )
}

/// Every way in which `pattern` matches the whole of f: a list of lists of equations `wildcard == value`.
#[unsafe(no_mangle)]
pub extern "C" fn si_match(
    pattern: Option<&si_expr>,
    f: Option<&si_expr>,
    wildcards: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(binding_lists(matches(expr(pattern)?, expr(f)?, items(wildcards)?)?)))
}

/// As si_match, for the parts of f: its subexpressions, and some of the terms or factors of those.
#[unsafe(no_mangle)]
pub extern "C" fn si_match_parts(
    pattern: Option<&si_expr>,
    f: Option<&si_expr>,
    wildcards: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(binding_lists(match_parts(expr(pattern)?, expr(f)?, items(wildcards)?)?)))
}
