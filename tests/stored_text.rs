//! Plain text is the format in which users store expressions. What a release has printed must keep its meaning, so
//! rows are added here and never changed.

use symintegration::{Expr, Function, Function::*, Symbol, parse};

#[test]
fn every_form_that_has_been_printed_keeps_its_meaning() {
    let [a, b, x, t] = ["a", "b", "x", "t"].map(Expr::symbol);
    let call = |function: Function, args: &[&Expr]| Expr::call(function, args.iter().map(|&arg| arg.clone()));
    let operator = |name: &str| Expr::from(Symbol::new(name).with_commuting(false));
    let (y, one) = (Symbol::new("y").of([x.clone(), t.clone()]), Expr::ONE);
    for (text, meaning) in [
        ("-3*x^2/(4*a) + sqrt(x) - 1/2", -3 * x.pow(2) / (4 * &a) + x.sqrt() - Expr::HALF),
        ("1.5e-7*e^(-x) + i*pi", Expr::from(1.5e-7) * (-&x).exp() + Expr::I * Expr::PI),
        ("-Inf", -Expr::INFINITY),
        ("18446744073709551616*x^(2/3)", Expr::integer(2).pow(64) * x.pow(Expr::ratio(2, 3))),
        ("`pi` + `a ``b` + `sin`", Expr::symbol("pi") + Expr::symbol("a `b") + Expr::symbol("sin")),
        ("~B*~A", operator("B") * operator("A")),
        ("df(y[x, t], x, t)", call(Derivative, &[&y, &Expr::ZERO, &one])),
        ("[a, b]", Expr::list([a.clone(), b.clone()])),
        ("list([a], [b])", Expr::list([Expr::list([a.clone()]), Expr::list([b.clone()])])),
        ("[[a], [b]]", Expr::matrix(1, [a.clone(), b.clone()])),
        ("equation(a, b)", Expr::equation(&a, &b)),
        ("log(a, x)", call(Log, &[&a, &x])),
        ("atan2(a, b)", call(Atan2, &[&a, &b])),
        ("elliptic_e(a)", call(CompleteEllipticE, &[&a])),
        ("elliptic_e(x, a)", call(EllipticE, &[&x, &a])),
        ("rootsum(t^5 + t + 3, t, t*x)", call(RootSum, &[&(t.pow(5) + &t + 3), &t, &(&t * &x)])),
        ("int(y[x, t], x)", call(Integral, &[&y, &x])),
        ("int(y[x, t], x, a, b)", call(DefiniteIntegral, &[&y, &x, &a, &b])),
        ("limit(y[x, t], x, a, 1)", call(Limit, &[&y, &x, &a, &one])),
        (
            "cases(x, positive(a), t, nonzero(b), 1)",
            call(Cases, &[&x, &call(IsPositive, &[&a]), &t, &call(IsNonzero, &[&b]), &one]),
        ),
    ] {
        assert_eq!(parse(text), Ok(meaning), "{text}");
    }
}

#[test]
fn every_function_keeps_its_name() {
    let by_arguments = [
        ("a", "abs sign floor sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan acot asec acsc"),
        ("a", "asinh acosh atanh acoth asech acsch ln erf erfc erfi fresnels fresnelc Ei li Si Ci Shi Chi gamma"),
        ("a", "loggamma lambertw zeta elliptic_k det tr"),
        ("a, b", "expint polygamma uppergamma polylog elliptic_f kron dsum hadamard"),
        ("a", "airyai airybi airyaiprime airybiprime erfinv"),
        ("a, b", "besselj bessely besseli besselk beta binomial lambertw"),
        ("a, b, c", "hyperu"),
        ("a, b, c", "elliptic_pi hyp1f1"),
        ("[a], [b, c], x", "hyp_pfq"),
        ("a, b, c, x", "hyp2f1"),
        ("a, b, c, d, x, y", "appellf1"),
    ];
    for (arguments, names) in by_arguments {
        for text in names.split(' ').map(|name| format!("{name}({arguments})")) {
            assert_eq!(parse(&text).map(|call| call.to_string()), Ok(text));
        }
    }
}
