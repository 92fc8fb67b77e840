//! Answers that may be unknown.

use crate::error::Error;
use crate::expr::Expr;

/// It does not convert to `bool`, so each caller has to say what it does with `Unknown`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Truth {
    Yes,
    No,
    Unknown,
}

impl Truth {
    /// Unknown counts as no.
    pub(crate) fn is_yes(self) -> bool {
        self == Truth::Yes
    }

    /// Unknown counts as yes.
    pub(crate) fn is_no(self) -> bool {
        self == Truth::No
    }

    /// The answer, for a caller that cannot go on without it.
    pub(crate) fn known(self) -> Decided<bool> {
        match self {
            Truth::Unknown => Err(Stuck::unsolved("cannot tell whether a value is zero")),
            truth => Ok(truth.is_yes()),
        }
    }

    /// No if one of them is, else unknown if one of them is.
    pub(crate) fn all(truths: impl IntoIterator<Item = Truth>) -> Truth {
        let both = |so_far, truth| match truth {
            Truth::Yes => Some(so_far),
            Truth::No => None,
            Truth::Unknown => Some(truth),
        };
        truths.into_iter().try_fold(Truth::Yes, both).unwrap_or(Truth::No)
    }
}

impl std::ops::Not for Truth {
    type Output = Truth;

    fn not(self) -> Truth {
        if self == Truth::Unknown { self } else { self.is_no().into() }
    }
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Truth {
        if holds { Truth::Yes } else { Truth::No }
    }
}

/// Why a computation cannot go on.
#[derive(Clone, Debug)]
pub(crate) enum Stuck {
    /// It needs the sign of this expression.
    Sign(Expr),
    /// A series needs more terms.
    Imprecise,
    /// There is no limit, for this reason.
    Oscillates(String),
    Failed(Error),
}

impl Stuck {
    pub(crate) fn unsolved(what: impl std::fmt::Display) -> Stuck {
        Stuck::Failed(Error::Unsolved(what.to_string()))
    }
}

impl From<Error> for Stuck {
    fn from(error: Error) -> Stuck {
        Stuck::Failed(error)
    }
}

impl From<Stuck> for Error {
    fn from(stuck: Stuck) -> Error {
        match stuck {
            Stuck::Sign(value) => Error::Unsolved(format!("the result depends on the sign of {value}")),
            Stuck::Imprecise => Error::Unsolved("too many terms of a series cancel".into()),
            Stuck::Oscillates(why) => Error::Undefined(why),
            Stuck::Failed(error) => error,
        }
    }
}

pub(crate) type Decided<T> = Result<T, Stuck>;
