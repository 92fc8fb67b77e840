//! The one error type of the library.

/// Why a call failed. Its operands stay valid.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that is no formula.
    #[error("column {column}: {message}")]
    #[non_exhaustive]
    Syntax {
        /// The place, in characters from 1.
        column: usize,
        /// What is wrong there, and the likely fix.
        message: String,
    },
    /// A division by zero, or the inverse of a singular matrix.
    #[error("division by zero")]
    DivisionByZero,
    /// An operation without a value, such as Inf - Inf or a function at its pole.
    #[error("undefined: {0}")]
    Undefined(String),
    /// An improper integral without a value, and the place, such as `x = 0`.
    #[error("the integral diverges at {0}")]
    Divergent(String),
    /// An argument of the wrong kind.
    #[error("{0}")]
    InvalidArgument(String),
    /// Matrices or vectors whose shapes do not fit the operation.
    #[error("the shapes do not fit: {0}")]
    ShapeMismatch(String),
    /// A number was asked of an expression that has none, or no real one.
    #[error("{0}")]
    NotNumeric(String),
    /// A well-posed problem that no method of the library solves.
    #[error("{0}")]
    Unsolved(String),
    /// A number, an expansion or a text is past the stated limits.
    #[error("too large: {0}")]
    TooLarge(&'static str),
    /// A text or an expression is nested past the stated limits.
    #[error("the expression is nested too deeply for this operation")]
    TooDeep,
    /// The call needs more than [`Budget::work`](crate::Budget::work).
    #[error("the work budget is used up")]
    OutOfBudget,
    /// The call needs more than [`Budget::time`](crate::Budget::time).
    #[error("the deadline has passed")]
    DeadlinePassed,
    /// The [`CancelFlag`](crate::CancelFlag) of the call was raised.
    #[error("the call was cancelled")]
    Cancelled,
    /// The call needs more than [`Budget::memory`](crate::Budget::memory).
    #[error("the memory budget is used up")]
    OutOfMemory,
}

/// The result of a fallible call.
pub type Result<T, E = Error> = std::result::Result<T, E>;
