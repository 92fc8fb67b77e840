//! Integrands with exponentials, logarithms, inverse and special functions.
//!
//! Each answer is compared with quadrature, and has to stay within the functions that its family needs.

use symintegration::{Expr, Function, Kind, Options, Outcome, evaluate_complex, integrate_with, parse};

const PARAMETERS: [(&str, &str); 6] =
    [("a", "3/7"), ("b", "-4/5"), ("c", "6/5"), ("m", "2/3"), ("n", "7/5"), ("p", "5/3")];

fn with_values(f: &Expr, x: &str) -> Expr {
    let text = PARAMETERS.iter().chain(&[("x", x)]).fold(f.to_string(), |text, (name, value)| {
        let words = text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
        let replaced = |word: &str| match word.strip_prefix(name) {
            Some(rest) if !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_') => format!("({value}){rest}"),
            _ => word.to_string(),
        };
        words.map(replaced).collect()
    });
    parse(&text).unwrap()
}

fn names(f: &Expr, found: &mut Vec<&'static str>) {
    match f.kind() {
        Kind::Call(function, _) if function >= Function::Erf && function != Function::List => {
            found.push(function.name())
        }
        _ if *f == Expr::I => found.push("i"),
        _ => {}
    }
    f.args().iter().for_each(|arg| names(arg, found));
}

/// Checks each integral over [1/5, 1/2], and that it uses exactly these special functions, and `i` only if listed.
fn family(uses: &str, integrands: &[&str]) {
    for text in integrands {
        let f = parse(text).unwrap();
        let result = integrate_with(&f, &Expr::symbol("x"), &Options::default()).unwrap();
        assert_eq!(result.outcome, Outcome::Solved, "{text}");
        let mut used = Vec::new();
        names(&result.value, &mut used);
        used.sort_unstable();
        used.dedup();
        assert_eq!(used.join(" "), uses, "{text}: {}", result.value);
        let [low, high] = ["1/5", "1/2"].map(|x| evaluate_complex(&with_values(&result.value, x)).unwrap());
        let quadrature = Expr::call(
            Function::DefiniteIntegral,
            [with_values(&f, "x"), Expr::symbol("x"), Expr::ratio(1, 5), Expr::HALF],
        );
        let wanted = evaluate_complex(&quadrature).unwrap();
        assert!((high - low - wanted).norm() < 1e-8 * (1.0 + wanted.norm()), "{text}: {}", result.value);
    }
}

#[test]
fn elementary_answers_are_real() {
    family(
        "",
        &[
            "x^m*(a+b*ln(c*x^n))^2",
            "x*atan(x)*ln(3+3*x^2)",
            "x^2*sqrt(c-c*x^2)*asin(x)^2",
            "ln(sin(x))*cos(x)^3",
            "(x+a)*cos(c*x)/(2+sin(c*x))^2",
            "x^3*sqrt(a+a*cos(x))",
            "x*e^acos(c*x)",
            "e^(3*atanh(c*x))*(1-c*x)",
            "x^2*sin(a+b*ln(c*x^n))^2",
            "x*atanh(tanh(a+c*x))^n",
            "e^x*(1+sin(x))/(1+cos(x))",
            "cos(a+(x+c)^(1/3))",
        ],
    );
    family("lambertw", &["x^2*lambertw(c*x)", "lambertw(-x/2,-1)"]);
}

#[test]
fn bessel_functions_and_their_kin() {
    family(
        "besselj",
        &["x^(n+1)*besselj(n,c*x)", "x^5*besselj(0,x)", "x*besselj(m,a*x)*besselj(m,b*x)", "sin(x)*besselj(0,x)"],
    );
    family("besselj bessely", &["x*besselj(1,x)*bessely(1,x)"]);
    family("besseli", &["e^x*besseli(0,x)", "besseli(1,2*x+3)"]);
    family("besselk", &["besselk(0,sqrt(x))", "x^(4/3)*besselk(1/3,x)"]);
    family("airyai airyaiprime", &["airyai(c*x)^2"]);
    family("hyperu", &["hyperu(a,b,x)"]);
    family("erfinv", &["erfinv(c*x)"]);
    family("fresnels", &["besselj(1/2,x)"]);
    family("hyp_pfq", &["besselj(0,x)"]);
}

#[test]
fn exponential_integrals_and_their_kin() {
    family("Ci Si", &["sin(a+c*x)^2/(x+1)^2", "x/(a+asin(c*x))^2", "cos(a+c/x)", "1/(a+acos(1-x^2))"]);
    family("Chi Shi", &["cosh(a+c*x)/(x*(x+2))", "1/(c+asinh(x))"]);
    family("Ei", &["x/(a+b*ln(c*x^n))^2", "e^(c/(x+1))"]);
    family("li", &["1/ln(c*x)"]);
    family("fresnelc fresnels", &["cos(a+x+c*x^2)", "sqrt(x+1)*sin(c*x)", "x^2*sqrt(a+asin(x))"]);
    family("erf", &["x*erf(c*x)^2", "sqrt(-ln(x))"]);
    family("uppergamma", &["x^m*(c-ln(x))^p", "x^m*sinh(c*x^n)"]);
    family("Ci Si", &["x*Si(c*x)^2"]);
    family("expint", &["(x+a)^2*expint(3,c*x+1)", "x^m*expint(n,c*x)"]);
}

#[test]
fn polylogarithms() {
    family(
        "polylog",
        &[
            "(a+b*ln(c*x^n))^2/(x*(1+x^p))",
            "ln(x+2)*ln(3-x)/(x+1)",
            "atanh(c*x)^2/(x+2)",
            "x^2/(a+c*e^x)^2",
            "x*tanh(a+c*x)^3",
            "asinh(c*x)^2/x^2",
            "x*polylog(3,c*x)*ln(x)",
            "x*polylog(2,a*e^x)",
            "polylog(2,x/2)/(x+1)",
        ],
    );
    family("i polylog", &["x^2*sec(c*x)", "asin(c*x)/x", "ln(sin(x))", "atan(c*x)^2", "x/(2+c*sin(x))"]);
}

#[test]
fn hypergeometric_series() {
    family("hyp2f1 i", &["e^(a*x)*sec(c*x)", "e^x*cos(x)^p"]);
    family("hyp2f1 hyp_pfq", &["x^m*asin(x)^2"]);
    family("hyp_pfq", &["erf(c*x)/x", "Si(c*x)/x", "fresnels(c*x)/x", "e^(x^2)*erf(x)"]);
    family("Ci hyp_pfq", &["Ci(c*x)/x"]);
}

#[test]
fn a_high_power_times_an_incomplete_gamma_function_keeps_its_digits() {
    let [f, x] = ["x^100*uppergamma(-3,x)", "x"].map(|text| symintegration::parse(text).unwrap());
    let answer = symintegration::integrate(&f, &x).unwrap();
    let at = |point: f64| symintegration::evaluate(&answer, &[(x.clone(), point.into())]).unwrap().re;
    // The area is from mpmath's quadrature.
    assert!(((at(1.0) - at(0.5)) / 0.000889650139020787 - 1.0).abs() < 1e-10);
}
