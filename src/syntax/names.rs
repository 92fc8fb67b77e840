//! The names of constants and functions, with the spellings of other systems.

use super::lexer::{continues_name, starts_name};
use crate::expr::{Expr, Function};

/// Names that the parser turns into something other than a plain call.
const OPERATIONS: [&str; 7] = ["sqrt", "exp", "pow", "factorial", "log10", "log2", "df"];

pub(super) fn constant(name: &str) -> Option<Expr> {
    match name {
        "e" => Some(Expr::E),
        "pi" | "Pi" | "PI" => Some(Expr::PI),
        "i" => Some(Expr::I),
        "Inf" | "inf" | "Infinity" | "infinity" | "oo" => Some(Expr::INFINITY),
        _ => None,
    }
}

/// The names that no dependent symbol can have.
fn known_names() -> impl Iterator<Item = &'static str> {
    let is_reserved = |f: &&Function| **f != Function::Branch && !f.shares_its_name();
    Function::ALL.iter().filter(is_reserved).map(|f| f.name()).chain(OPERATIONS)
}

/// The function whose name, in any case, is that of a symbol unless a parenthesis follows.
pub(super) fn shared_name(written: &str) -> Option<Function> {
    Function::ALL.iter().copied().find(|f| f.shares_its_name() && f.name().eq_ignore_ascii_case(written))
}

/// Our name for a function, in any case and with `arc` or `ar` for `a`.
pub(super) fn function_name(written: &str) -> Option<&'static str> {
    if written.len() < 2 {
        return None;
    }
    let find = |name: &str| known_names().find(|known| known.eq_ignore_ascii_case(name));
    find(written).or_else(|| {
        let lower = written.to_ascii_lowercase();
        match lower.as_str() {
            "sgn" | "signum" => Some("sign"),
            "cosec" => Some("csc"),
            "log_2" => Some("log2"),
            "log_10" => Some("log10"),
            "fabs" => Some("abs"),
            _ => ["arc", "ar"].iter().find_map(|prefix| find(&format!("a{}", lower.strip_prefix(prefix)?))),
        }
    })
}

/// Whether the name, when no bracket follows, is still a function (`sin x`) and not a symbol (`gamma`).
pub(super) fn is_never_a_symbol(written: &str) -> bool {
    function_name(written).is_some_and(|name| {
        matches!(name, "sqrt" | "exp" | "ln" | "log" | "log2" | "log10" | "abs" | "erf" | "erfc")
            || Function::named(name, 1).is_some_and(|f| f.is_trigonometric() || f.is_hyperbolic() || f.is_inverse())
    })
}

/// Whether the name ends an integral as it is written on paper.
pub(super) fn is_differential(name: &str) -> bool {
    matches!(name, "dx" | "dy" | "dz" | "dt" | "du" | "dθ")
}

/// The complaint about a name that is more likely a formula without its signs: `sinx`, `xln2x`, `sqrt2`, `xe`.
pub(super) fn run_together(name: &str) -> Option<String> {
    const LONGEST: usize = 16;
    if !(2..=LONGEST).contains(&name.len()) {
        return None;
    }
    let stem = name.strip_suffix(['x', 'y', 'z', 'θ']);
    let head = stem.unwrap_or(name).trim_end_matches(|c: char| c.is_ascii_digit());
    let mut starts = std::iter::once(0).chain(head.match_indices('x').map(|(k, _)| k + 1));
    let meant = match head {
        _ if name == "xe" => "x*e".into(),
        "sqrt" | "ln" if head != name => format!("{head}({})", &name[head.len()..]),
        _ if stem.is_none() => return None,
        _ => format!("{}({})", &head[starts.find(|&k| is_never_a_symbol(&head[k..]))?..], &name[head.len()..]),
    };
    Some(format!("'{name}' is ambiguous: write {meant}, or `{name}` for a symbol"))
}

/// Whether the bare name reads back as the symbol of that name, with or without arguments.
pub(super) fn reads_as_symbol(name: &str, dependent: bool) -> bool {
    name.starts_with(starts_name)
        && name.chars().all(continues_name)
        && constant(name).is_none()
        && !if dependent {
            function_name(name).is_some()
        } else {
            is_never_a_symbol(name) || run_together(name).is_some()
        }
}

/// Whether a user's function may have this name.
pub(crate) fn is_free_function_name(name: &str) -> bool {
    reads_as_symbol(name, true)
}

/// The known function whose name is nearest, if a slip of the hand could explain the difference.
pub(super) fn likely_function(written: &str) -> Option<&'static str> {
    let lower = written.to_lowercase();
    let allowed = lower.chars().count().min(6) / 3;
    let distances = known_names().map(|known| (strsim::osa_distance(&lower, &known.to_lowercase()), known));
    distances
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, name)| (*distance, name.len()))
        .map(|(_, name)| name)
}
