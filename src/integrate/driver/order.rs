//! The order of the methods. The first that succeeds gives the answer, so cheap and specific ones come first.
//! A user's rules come before all.

use crate::integrate::methods::*;

pub(super) static STAGES: [&[Method]; 7] =
    [AT_SIGHT, NORMALISING, CLASSES, UNWRAPPING, MIXTURES, RADICALS, LAST_RESORTS];

/// At sight: nothing is multiplied out, so these take any exponent.
const AT_SIGHT: &[Method] = &[
    table::LINEAR_ARGUMENT, risch::LARGE_TOWER, linearity::REGROUPED, linearity::TERMWISE,
    piecewise::IMPULSES, piecewise::BY_PIECES, derivative_divides::VISIBLE_DERIVATIVE,
];

/// Changes of form that are always for the better, and that later methods count on.
const NORMALISING: &[Method] = &[
    bessel::SIMPLER_FUNCTIONS, bessel::RECURRENCES, special::SIMPLER_SPECIAL_FUNCTION,
    substitution::SHORT_ALGEBRAIC_FORM, substitution::PIECEWISE_LINEAR, substitution::MATCHING_RADICAL,
    substitution::POWER_OF_VARIABLE, rewriting::HIGH_DEGREE,
];

/// Whole classes with an algorithm of their own, which gives the shortest answers.
const CLASSES: &[Method] = &[
    rational::PARTIAL_FRACTIONS, substitution::NESTED_LINEAR_ROOT, waves::POLYNOMIAL_TIMES_WAVE,
    reduction::PRODUCT_OF_POWERS, special::POWER_TIMES_GAMMA, substitution::LOGARITHMIC_ARGUMENT,
    special::POLYNOMIAL_TIMES_LADDER, parts::POLYNOMIAL_IN_KERNELS, trigonometric::FUNCTION_OF_ONE_ANGLE,
    substitution::FUNCTION_OF_EXPONENTIAL, polylogarithm::RATIONAL_TIMES_LOGARITHM, special::HYPERGEOMETRIC_SERIES,
];

/// Substitutions that remove a function, and may lead into one of the classes.
const UNWRAPPING: &[Method] = &[
    substitution::LOGARITHM_AS_VARIABLE, substitution::EXPONENTIAL_OF_LOGARITHM, substitution::INVERSE_FUNCTION,
    substitution::HALF_ANGLE, substitution::ANY_ALGEBRAIC_FORM, substitution::SHIFT, substitution::RECIPROCAL,
];

/// Mixtures of powers with other functions, which mostly end in special functions.
const MIXTURES: &[Method] = &[
    oscillatory::POWERS_TIMES_WAVE, polylogarithm::LAURENT_POLYNOMIAL, polylogarithm::POLYNOMIAL_TIMES_PERIODIC,
    parts::DIFFERENTIATED_KERNEL,
];

/// Radicals that no class takes: removing them makes an answer longer.
const RADICALS: &[Method] = &[
    substitution::PERFECT_POWER, polylogarithm::INCOMMENSURATE_POWER, substitution::PIECEWISE_CONSTANT,
    substitution::LINEAR_ROOT, substitution::QUADRATIC_ROOT, substitution::POWER_IN_NESTED_ROOT,
];

/// Searches, which are slow or give long answers.
const LAST_RESORTS: &[Method] = &[
    rewriting::JOINED_ANGLES, derivative_divides::HIDDEN_DERIVATIVE, risch::EXPONENTIAL_ANSATZ, linearity::EXPANSION,
    parts::DIFFERENTIATED_POLYNOMIAL, risch::TRIGONOMETRIC_ANSATZ, risch::DECISION_PROCEDURE, risch::GENERAL_ANSATZ,
    oscillatory::WAVES_AS_EXPONENTIALS, polylogarithm::EXPONENTIAL_TIMES_PERIODIC, bessel::SERIES,
    rewriting::POSITIVE_VARIABLE,
];
