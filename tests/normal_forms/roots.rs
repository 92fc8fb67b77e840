//! Roots of equations. The wanted values are exact, or from mpmath.

use std::f64::consts::PI;

use symintegration::{Complex64, Error, Expr, evaluate, evaluate_complex, parse, real_roots, solve, solve_completely};

fn read(text: &str) -> Expr {
    parse(text).unwrap()
}

fn agree(found: &[f64], wanted: &[f64]) -> bool {
    found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| (a - b).abs() <= 1e-11 * b.abs())
}

/// The distinct real members of all families, ascending, that lie in `range`.
fn members(f: &str, range: std::ops::Range<f64>) -> Vec<f64> {
    let roots = solve_completely(&read(f), &read("x")).unwrap_or_else(|error| panic!("{f}: {error}"));
    let at = |root: &Expr, k: i32| evaluate(root, &[(read("n"), f64::from(k).into())]).unwrap();
    let values = roots.iter().flat_map(|root| (-12..=12).map(move |k| at(root, k)));
    let mut real: Vec<f64> = values.filter(|z| z.im == 0.0 && range.contains(&z.re)).map(|z| z.re).collect();
    real.sort_by(f64::total_cmp);
    real.dedup();
    real
}

#[test]
fn all_real_roots_have_closed_forms() {
    let cases: &[(&str, &[f64])] = &[
        ("x*exp(x)-1", &[0.5671432904097838]),
        ("x*exp(x)+1/e", &[-1.0]),
        ("x*exp(x)+10^(-30)", &[-73.373110313823, -1e-30]),
        ("x*exp(x)-10^400", &[914.21597036265]),
        ("2/x^3+exp(x/2)/4", &[-9.072807309947055, -3.714367720415671]),
        ("2^x-x^2", &[-0.76666469596212, 2.0, 4.0]),
        ("x^x-1/4", &[-2.0]),
        ("x+ln(x)-1", &[1.0]),
        ("(x-10^8)*exp(x-10^8)-1", &[100000000.56714329]),
        ("asin(x)-acos(x)", &[std::f64::consts::FRAC_1_SQRT_2]),
        ("4^x+6^x-9^x", &[1.186814390281]),
        ("erf(x)-1/2", &[0.4769362762044699]),
        ("erf(x)-sqrt(2)", &[]),
        ("abs(x-1)+abs(x+2)-5", &[-3.0, 2.0]),
        ("max(x,cos(x))-2", &[2.0]),
        ("heaviside(x-3)-1/2", &[3.0]),
        ("x*floor(x)-10", &[10.0 / 3.0]),
        ("x^5-x-1", &[1.1673039782614187]),
        ("x^5+pi*x+1", &[-0.31728634102307]),
        ("x^7-2*(100*x-1)^2", &[0.0099999992928934, 0.010000000707107, 7.2437927671247]),
        ("2^x+3^x-5", &[1.0]),
    ];
    for (f, wanted) in cases {
        let Ok(solutions) = solve(&read(f), &read("x")) else { panic!("{f}") };
        assert!(solutions.complete && !solutions.found.iter().any(|root| root.to_string().contains('.')), "{f}");
        assert!(agree(&members(f, -1e9..1e9), wanted), "{f}: {solutions:?}");
    }
    assert!(agree(&members("cos(x)-x", -1e9..1e9), &[0.7390851332151607]));
}

#[test]
fn families_agree_with_the_roots_in_an_interval() {
    let x = read("x");
    for f in [
        "sin(x)-1/2",
        "3*sin(x)+4*cos(x)+4",
        "sin(5*x)-sin(3*x)",
        "sin(x)+cos(3*x)-1/3",
        "tan(x)+cot(x)-4",
        "sin(x)/(1-cos(x))",
        "sin(x)/x",
        "sin(x-10^6)-1/3",
        "abs(sin(x))-cos(x)",
        "sin(3*sqrt(x+9))-1/2",
        "mod(x,3)-1",
    ] {
        let wanted = real_roots(&read(f), &x, &read("-7.5"), &read("7.5")).unwrap();
        assert!(!wanted.is_empty() && agree(&members(f, -7.5..7.5), &wanted), "{f}: {wanted:?}");
    }
    assert!(agree(&members("sin(exp(x))", -1e9..2.0), &[PI.ln(), (2.0 * PI).ln()]));
    let one_period = solve(&read("sin(x)-1/2"), &x).unwrap();
    assert!(one_period.found == [read("5*pi/6"), read("pi/6")] && !one_period.complete);
    assert_eq!(solve_completely(&read("sin(n*x)"), &x), Ok(vec![read("pi*n1/n")]));
    assert_eq!(solve(&read("x*exp(x)-a"), &x).unwrap().found, [read("lambertw(a)"), read("lambertw(a,-1)")]);
}

#[test]
fn what_is_not_listed_is_not_complete() {
    for f in ["tan(x)-x", "abs(x)-x", "floor(x)-2", "x^5+a*x+1", "abs(x+i)-a", "gamma(x)-a"] {
        assert!(!solve(&read(f), &read("x")).unwrap().complete, "{f}");
        assert!(matches!(solve_completely(&read(f), &read("x")), Err(Error::Unsolved(_))), "{f}");
    }
}

#[test]
fn named_roots_have_a_fixed_order() {
    let root = |p: &str, k: u32| evaluate_complex(&read(&format!("rootof({p},t,{k})")));
    let wanted = [(-3.0, 0.0), (2.0, 0.0), (0.0, -2.0), (0.0, -1.0), (0.0, 1.0), (0.0, 2.0), (1.0, -1.0), (1.0, 1.0)];
    for (k, (re, im)) in (0..).zip(wanted) {
        let found = root("(t-2)*(t+3)*(t^2+1)*(t^2+4)*(t^2-2*t+2)", k).unwrap();
        assert!((found - Complex64::new(re, im)).norm() < 1e-13, "{k}: {found}");
    }
    let gap = evaluate_complex(&read("rootof(t^2-2*t+1-10^(-60),t,1)-1")).unwrap();
    assert!((gap - 1e-30).norm() < 1e-42);
    assert!(root("t^2+1", 2).is_err() && parse("rootof(t^2+1,t,-1)").is_err());
    let slope = symintegration::differentiate(&read("rootof(t^3-a,t,0)"), &read("a"), 1).unwrap();
    assert!((evaluate(&slope, &[(read("a"), 8.0.into())]).unwrap() - 1.0 / 12.0).norm() < 1e-13);
}

#[test]
fn real_roots_in_an_interval() {
    let roots = |f: &str, lower: &str, upper: &str| real_roots(&read(f), &read("x"), &read(lower), &read(upper));
    let cases: &[(&str, &str, &str, &[f64])] = &[
        ("sin(x)", "0", "pi", &[0.0, PI]),
        ("(cos(x)-x)^2", "-Inf", "Inf", &[0.7390851332151607]),
        ("tan(x)-x", "-1", "5", &[0.0, 4.493409457909064]),
        ("1/(cos(x)-x)", "-5", "5", &[]),
        ("sin(x)/x", "-1", "4", &[PI]),
        ("exp(x)-1-x", "-1", "1", &[0.0]),
        ("exp(x)-1-x-10^(-30)", "-1", "1", &[-1.414213562373095e-15, 1.414213562373095e-15]),
        ("x^2+10^(-300)", "-1", "1", &[]),
        ("10^(-20)*(x-cos(x-10^6)-10^6)", "0", "Inf", &[1000000.7390851332]),
        ("x-cos(x)", "0.7390851332151607", "1", &[]),
        ("x-cos(x)", "0.7390851332151606", "1", &[0.7390851332151607]),
        ("besselj(0,x)", "0", "6", &[2.404825557695773, 5.520078110286311]),
        ("gamma(x)-2", "0", "5", &[0.4428773964847274, 3.0]),
        ("floor(x)-x+1/2", "0", "2", &[0.5, 1.5]),
        ("sign(x)^2", "-1", "1", &[0.0]),
    ];
    for (f, lower, upper, wanted) in cases {
        let found = roots(f, lower, upper);
        assert!(found.as_ref().is_ok_and(|found| agree(found, wanted)), "{f}: {found:?}");
    }
    assert_eq!(roots("sin(x)-x/1000", "0", "1001").map(|found| found.len()), Ok(318));
    assert!(roots("sin(1/x)", "0", "1").is_err() && roots("max(x,0)", "-1", "1").is_err());
    assert!(roots("x-a", "0", "1").is_err() && roots("x", "1", "0").is_err());
}
