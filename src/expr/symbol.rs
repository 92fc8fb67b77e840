//! Symbols, and the bit masks that answer "free of x?".

use std::sync::Arc;

use super::node::{Head, MAX_SIZE, flag, mix};
use super::{Args, Declarations, Expr, Kind};
use crate::budget::{charge, charge_scan};

pub(super) const E_BIT: u64 = 1 << 52;
pub(super) const PI_BIT: u64 = 1 << 53;
/// The bits that stand for one symbol only: the 52 letters, `e` and `pi`.
const EXCLUSIVE_BITS: u64 = (1 << 54) - 1;
/// A pass over so many bytes is a unit of work.
const SHORT_NAME: usize = 32;

/// What is assumed of a symbol's value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    /// A plain symbol: results hold for its real values of either sign.
    #[default]
    Plain,
    /// Any real value.
    Real,
    /// A real value above 0.
    Positive,
    /// Any integer.
    Integer,
    /// Any complex value, such as a root of a polynomial.
    #[doc(hidden)]
    Complex,
}

/// A name with its assumptions. Symbols of one name are equal, whatever is assumed of them.
#[derive(Clone, Debug)]
pub struct Symbol {
    name: Box<str>,
    /// The first eight bytes of the name, which decide nearly every comparison.
    prefix: u64,
    domain: Domain,
    commutes: bool,
    declarations: Option<Declarations>,
}

impl Symbol {
    /// A plain commuting symbol. Any text is a name.
    pub fn new(name: &str) -> Symbol {
        let prefix = (0..8).fold(0, |prefix, k| prefix << 8 | u64::from(*name.as_bytes().get(k).unwrap_or(&0)));
        Symbol { name: name.into(), prefix, domain: Domain::Plain, commutes: true, declarations: None }
    }

    /// The symbol with this assumption.
    pub fn with_domain(self, domain: Domain) -> Symbol {
        Symbol { domain, ..self }
    }

    /// Two symbols fail to commute only if both are marked.
    pub fn with_commuting(self, commutes: bool) -> Symbol {
        Symbol { commutes, ..self }
    }

    pub(crate) fn with_declarations(self, declarations: Option<Declarations>) -> Symbol {
        Symbol { declarations, ..self }
    }

    /// The table in which a function of this name is declared.
    pub(super) fn declarations(&self) -> Option<&Declarations> {
        self.declarations.as_ref()
    }

    /// The dependent symbol `self[arguments]`: an unknown function.
    pub fn of(self, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::node(Head::Symbol(Arc::new(self)), arguments.into_iter().collect())
    }

    /// The name, as it was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What is assumed of the value.
    pub fn domain(&self) -> Domain {
        self.domain
    }

    /// False if the symbol is marked as non-commuting.
    pub fn commutes(&self) -> bool {
        self.commutes
    }

    pub(super) fn hash(&self) -> u64 {
        self.charged_name().bytes().fold(0x5bd1, |hash, byte| mix(hash, byte.into()))
    }

    pub(super) fn flags(&self) -> u16 {
        let complex = if self.domain() == Domain::Complex { flag::COMPLEX_SYMBOL } else { 0 };
        complex | if self.commutes { 0 } else { flag::NON_COMMUTING }
    }

    /// A plain one-letter symbol has a bit of its own; the others share ten.
    pub(super) fn bit(&self, dependent: bool) -> u64 {
        match self.name.as_bytes() {
            &[letter] if letter.is_ascii_alphabetic() && !dependent => letter_bit(letter),
            _ => 1 << (54 + (self.hash() >> 32) % 10),
        }
    }

    #[inline]
    pub(super) fn compare(&self, other: &Symbol) -> std::cmp::Ordering {
        self.prefix.cmp(&other.prefix).then_with(|| self.charged_name().cmp(&other.name))
    }

    /// The name, for a pass over all of it.
    #[inline]
    fn charged_name(&self) -> &str {
        if self.name.len() > SHORT_NAME {
            charge((self.name.len() / SHORT_NAME) as u64);
        }
        &self.name
    }
}

fn letter_bit(letter: u8) -> u64 {
    1 << if letter.is_ascii_lowercase() { letter - b'a' } else { letter - b'A' + 26 }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        self.prefix == other.prefix && self.charged_name() == other.name()
    }
}

impl From<Symbol> for Expr {
    fn from(symbol: Symbol) -> Expr {
        symbol.of(Args::new())
    }
}

impl Expr {
    /// A plain symbol. The name is never parsed.
    pub fn symbol(name: &str) -> Expr {
        Symbol::new(name).into()
    }

    /// A symbol that occurs in none of `others`, bound or free.
    pub(crate) fn fresh_symbol(others: &[&Expr], domain: Domain) -> Expr {
        charge_scan(others.len());
        let taken = others.iter().fold(0, |bits, other| bits | other.symbol_bits());
        let named = |name: &str| Expr::from(Symbol::new(name).with_domain(domain));
        const LETTERS: &str = "uvwtszyrUVWTSZY";
        if let Some(k) = LETTERS.bytes().position(|letter| taken & letter_bit(letter) == 0) {
            return named(&LETTERS[k..=k]);
        }
        let mut candidates = (1..).map(|k| named(&format!("u{k}"))).inspect(|_| charge(others.len() as u64));
        candidates.find(|u| others.iter().all(|other| !other.any(&mut |part| part == u))).unwrap_or_default()
    }

    /// Whether `part` occurs as a whole subexpression. The variable of a definite integral, a limit or a sum over
    /// roots does not count inside it.
    #[inline(never)]
    pub fn has(&self, part: &Expr) -> bool {
        match (self.head(), part.head()) {
            (Some(_), Some(_)) => {
                let wanted = part.symbol_bits();
                let is_marked = || part.size() == 1 && wanted & EXCLUSIVE_BITS != 0 && !self.has_flag(flag::BINDER);
                self.symbol_bits() & wanted == wanted && (is_marked() || self.search(part))
            }
            // A constant that has a bit has it to itself.
            (Some(_), None) => {
                self.has_symbols_of(part)
                    && (part.symbol_bits() != 0 && !self.has_flag(flag::BINDER) || self.search(part))
            }
            (None, Some(_)) => false,
            (None, None) => self == part,
        }
    }

    /// False only if some symbol of `part` is absent. Takes constant time.
    #[inline]
    pub(crate) fn has_symbols_of(&self, part: &Expr) -> bool {
        part.symbol_bits() & !self.symbol_bits() == 0
    }

    #[inline(never)]
    fn search(&self, part: &Expr) -> bool {
        if self.is_graph() {
            return self.search_graph(part);
        }
        if self.size() <= part.size() && (self.size() < MAX_SIZE || self.depth() <= part.depth()) {
            return self == part;
        }
        charge(1 + self.args().len() as u64 / 4);
        match self.bound_variable() {
            Some((variable, outside)) if variable == part => outside.iter().any(|arg| arg.has(part)),
            _ => self.args().iter().any(|arg| arg.has(part)),
        }
    }

    #[cold]
    fn search_graph(&self, part: &Expr) -> bool {
        let inside = |f| match Expr::bound_variable(f) {
            _ if !f.has_symbols_of(part) => &[][..],
            Some((variable, outside)) if variable == part => outside,
            _ => f.args(),
        };
        self.any_distinct(&inside, &mut |f| f == part)
    }

    /// The variable that this node binds, and the arguments outside its scope.
    pub(crate) fn bound_variable(&self) -> Option<(&Expr, &[Expr])> {
        use super::Function::{DefiniteIntegral, Limit, RootOf, RootSum};
        match self.kind() {
            Kind::Call(DefiniteIntegral | Limit, args) => Some((&args[1], &args[2..])),
            Kind::Call(RootSum | RootOf, args) => Some((&args[1], &[])),
            _ => None,
        }
    }

    /// Whether no symbol occurs free; in a graph, whether none occurs.
    pub(crate) fn is_constant(&self) -> bool {
        self.symbol_bits() & !(E_BIT | PI_BIT) == 0
            || (self.has_flag(flag::BINDER) && !self.is_graph() && self.symbols().is_empty())
    }

    /// The free symbols without arguments, sorted.
    pub fn symbols(&self) -> Vec<Expr> {
        let mut found = Vec::new();
        self.any(&mut |part| {
            if part.is_symbol() {
                charge_scan(found.len());
                if !found.contains(part) {
                    found.push(part.clone());
                }
            }
            false
        });
        if self.has_flag(flag::BINDER) {
            found.retain(|symbol| self.has(symbol));
        }
        found.sort();
        found
    }
}
