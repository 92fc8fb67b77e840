//! Bessel functions and their kin, and the definite integrals that convolutions, harmonics and sums give.
//! `src/numeric/tests.rs` compares their values with mpmath.

use symintegration::{
    Domain, Error, Expr, Language, Rule, Side, Symbol, compile, evaluate_complex, export, integrate_definite, limit,
    nintegrate, parse, substitute,
};

/// With a positive p and an integer n.
fn read(text: &str) -> Expr {
    let declared = [("p", Domain::Positive), ("n", Domain::Integer)]
        .map(|(name, domain)| Rule::new(Expr::symbol(name), Expr::from(Symbol::new(name).with_domain(domain))));
    substitute(&parse(text).unwrap(), &declared).unwrap()
}

fn integral(f: &str, lower: &str, upper: &str) -> Result<Expr, Error> {
    integrate_definite(&read(f), &read("x"), &read(lower), &read(upper))
}

fn is_open(value: &Expr) -> bool {
    value.to_string().replace("expint", "").contains("int(")
}

fn assert_near(found: &Expr, wanted: &Expr) {
    let [a, b] = [found, wanted].map(|value| evaluate_complex(value).unwrap());
    assert!((a - b).norm() <= 1e-11 * b.norm(), "{found} is not {wanted}");
}

fn rows<const N: usize>(table: &str) -> impl Iterator<Item = [&str; N]> {
    table.trim().lines().map(|row| row.trim().split("; ").collect::<Vec<_>>().try_into().unwrap())
}

#[test]
fn exact_values() {
    for [call, value] in rows(
        "besselj(-3,-x); besselj(3,x)
        besselk(-a,x); besselk(a,x)
        besselj(0,0)+besseli(2,0); 1
        besselj(1/2,pi); 0
        besselk(3/2,2); 3*sqrt(pi)*e^(-2)/4
        airyai(0); 3^(-2/3)/gamma(2/3)
        binomial(10,3); 120
        binomial(3,5); 0
        binomial(-2,3); -4
        binomial(-2,-3); -2
        binomial(1/2,3); 1/16
        beta(2,3); 1/12
        beta(1/2,3/2); pi/2
        hyperu(-1,b,x); x-b
        erf(erfinv(x)); x
        lambertw(x,0); lambertw(x)
        lambertw(-1/e,-1); -1",
    ) {
        assert_eq!(read(call), read(value), "{call}");
    }
    for call in ["besselk(0,0)", "bessely(1,0)", "besselj(-1/3,0)", "erfinv(2)", "beta(0,1/2)", "lambertw(x,1/2)"] {
        assert!(parse(call).is_err(), "{call}");
    }
}

#[test]
fn a_new_name_is_a_function_only_before_a_parenthesis() {
    let (beta, x) = (Expr::symbol("beta"), Expr::symbol("x"));
    assert_eq!(parse("beta*x + binomial"), Ok(&beta * &x + Expr::symbol("binomial")));
    assert_eq!(parse("besselj[x]"), Ok(Symbol::new("besselj").of([x])));
    assert_eq!(read("beta*beta(beta,x)").to_string(), "beta*beta(beta, x)");
}

#[test]
fn compiled_values_survive_overflow_and_cancellation() {
    for [f, x] in rows(
        "besseli(0,x)*e^(-x); 1000
        besselk(1,x)*e^x; 100000
        airyai(x)*airybi(x); 200
        (1-besselj(0,x))/x^2; 0.000000001
        besselj(1/3,x); 1000000000000
        besselj(150,x); 170
        besseli(1/100,x); 3e-308
        besselk(0,x); 702
        hyperu(3/2,1,x); 0.125
        binomial(1000,x); 400.5",
    ) {
        let found = compile(&[read(f)], &[read("x")]).unwrap().value(&[x.parse().unwrap()]);
        assert_near(&found.into(), &read(&f.replace('x', &format!("({x})"))));
    }
    let error = export(&[read("besselj(0,x)")], &[read("x")], "f", Language::Glsl).unwrap_err();
    assert!(error.to_string().ends_with("lacks besselj"), "{error}");
}

/// The values are those of the tables, in other forms where there are any.
#[test]
fn integrals_in_closed_form() {
    for [f, lower, upper, wanted] in rows(
        "e^(-2*x)*besselj(0,3*x); 0; Inf; 1/sqrt(13)
        e^(-2*x)*besseli(1,x); 0; Inf; (2-sqrt(3))/sqrt(3)
        e^(-x)*besselk(0,2*x); 0; Inf; pi/(3*sqrt(3))
        e^(-x)*bessely(0,x); 0; Inf; -sqrt(2)*asinh(1)/pi
        x^4*e^(-x^2)*besselj(1,3*x); 0; Inf; -3*e^(-9/4)/16
        x*besselj(0,2*x)/(x^2+9); 0; Inf; besselk(0,6)
        besselj(0,x)/sqrt(x^2+4); 0; Inf; besseli(0,1)*besselk(0,1)
        besselj(3,2*x)*besselj(0,x); 0; Inf; 1/4
        besselj(1,x)^2/x^2; 0; Inf; 4/(3*pi)
        besselk(0,x)^2; 0; Inf; pi^2/4
        x*besselk(0,2*x)*besseli(0,x); 0; Inf; 1/3
        (1-besselj(0,x))/x^2; 0; Inf; 1
        ln(x)*besselk(0,x); 0; Inf; pi*(polygamma(0,1)-ln(2))/2
        airyai(x); 0; Inf; 1/3
        e^(-x^2)*sin(x)/x; 0; Inf; pi*erf(1/2)/2
        erfc(x)*erfc(2*x); 0; Inf; (3-sqrt(5))/(2*sqrt(pi))
        Ci(x)*besselk(0,x); 0; Inf; -pi*asinh(1)/2
        e^(-x-4/x); 0; Inf; 4*besselk(1,4)
        e^(-2*cosh(x)); 0; Inf; besselk(0,2)
        e^(-x)*(x+3)^(1/3)*x^(1/5); 0; Inf; 3^(23/15)*gamma(6/5)*hyperu(6/5,38/15,3)
        cos(2*x)/sqrt(1-x^2); -1; 1; pi*besselj(0,2)
        e^(-2*x)/sqrt(x^2-1); 1; Inf; besselk(0,2)
        e^(10^6-x)*besselj(0,x-10^6); 10^6; Inf; 1/sqrt(2)
        erfinv(x)^2; -1; 1; 1
        lambertw(x,-1); -1/e; 0; -3/e
        e^(3*cos(x)+4*sin(x)); 0; 2*pi; 2*pi*besseli(0,5)
        cos(3*x-2*sin(x)); 0; pi; pi*besselj(3,2)
        sin(3*x+cos(5*x)^2)^2; 0; pi; pi/2
        e^(-(x-cot(x))^2); -Inf; Inf; sqrt(pi)
        1/(1+(2*x-1/x-3/(x-5))^2); -Inf; Inf; pi/2
        x*floor(x); 0; 1000; 333083250
        floor(sqrt(x)); 0; 10^6; 666166500
        floor(x)*e^x; -Inf; 0; e/(1-e)
        floor(floor(x)/3); 0; 300; 14850
        frac(1/x)^2; 0; 1; ln(2*pi)+polygamma(0,1)-1
        (-1)^floor(x)/x; 1; Inf; ln(2/pi)
        1/floor(x)^2; 1; Inf; pi^2/6",
    ) {
        let found = integral(f, lower, upper).unwrap();
        assert!(!is_open(&found), "{f}");
        assert_near(&found, &read(wanted));
    }
}

/// The general value, with numbers put in, is what those numbers give: also at borders, poles and beyond convergence.
#[test]
fn conditions_cover_every_value_of_the_parameters() {
    for [f, lower, upper, symbol, values] in rows(
        "e^(-x)*besselj(a,2*x); 0; Inf; a; -2 -3/2 -1/2 0 3
        e^(-2*x)*besseli(0,a*x); 0; Inf; a; -3 -1 0 1 2
        e^(-x)*besselk(0,p*x); 0; Inf; p; 1/2 1 2
        e^(-2*x)*besselk(a,x); 0; Inf; a; 0 1/3 1
        besselj(0,p*x)*besselj(1,x); 0; Inf; p; 1/2 1 2
        e^(2*cos(x))*cos(n*x); 0; pi; n; -1 0 2
        sin(n*x)*sin(x)/(5-4*cos(x)); 0; pi; n; -2 0 1",
    ) {
        let general = integral(f, lower, upper).unwrap();
        assert!(!general.to_string().starts_with("int("), "{f}");
        for value in values.split(' ') {
            let put_in = |f: &Expr| substitute(f, &[Rule::new(read(symbol), read(value))]).unwrap();
            let (found, direct) = (put_in(&general), put_in(&read(f)));
            let wanted = integrate_definite(&direct, &read("x"), &read(lower), &read(upper)).unwrap();
            if found != wanted {
                assert_near(&found, &wanted);
            }
        }
    }
}

#[test]
fn a_formula_is_not_taken_beyond_its_conditions() {
    for [f, lower, upper] in rows(
        "x*besselj(0,x); 0; Inf
        besselj(0,x)^2; 0; Inf
        besselj(0,x)*cos(x); 0; Inf
        x*besselj(0,x)*besselj(0,2*x); 0; Inf
        besseli(0,x)/(1+x^2); 0; Inf
        e^(-x)*besselk(1,x); 0; Inf
        frac(x)-1/2+1/x^2; 1; Inf
        (-1)^floor(x); 0; Inf
        1/(floor(x)-70)^2; 0; Inf",
    ) {
        let outcome = integral(f, lower, upper);
        let is_finite = |value: &Expr| !is_open(value) && !value.to_string().contains("Inf");
        assert!(!outcome.as_ref().is_ok_and(is_finite), "{f}: {outcome:?}");
    }
    // The logarithm of a negative argument has an imaginary part, which residues do not see.
    let general = integral("ln(1+a*cos(x))/cos(x)", "0", "pi").unwrap();
    let value = substitute(&general, &[Rule::new(read("a"), read("-2"))]).unwrap();
    assert!(is_open(&value) || evaluate_complex(&value).unwrap().im > 4.0, "{value}");
}

#[test]
fn quadrature_follows_bessel_waves() {
    for [f, wanted] in rows("besselj(0,x); 1\nbesselk(0,x); pi/2\nhyperu(3/2,1,x); 4/sqrt(pi)") {
        let found = nintegrate(&read(f), &read("x"), &Expr::ZERO, &Expr::INFINITY).unwrap();
        let miss = (found.value - evaluate_complex(&read(wanted)).unwrap()).norm();
        assert!(miss <= found.error && found.error < 1e-8 * found.value.norm(), "{f}: {}", found.value);
    }
}

#[test]
fn a_periodic_function_with_poles_has_no_limit() {
    let at_infinity = |f: &str| limit(&read(f), &read("x"), &Expr::INFINITY, Side::Both);
    for f in ["tan(x)", "abs(sin(x)-999/1000)+sin(x)", "cos(p*x)-tan(p*x)^2", "sqrt(x)*besselj(0,x)"] {
        assert!(matches!(at_infinity(f), Err(Error::Undefined(_))), "{f}");
    }
    for f in ["tan(a*x)", "tan(x)^2-sec(x)^2"] {
        assert!(at_infinity(f).is_ok(), "{f}");
    }
}
