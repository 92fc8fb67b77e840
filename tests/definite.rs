//! Definite and improper integrals.

mod common;

use common::read;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use symintegration::{
    Error, Expr, Rule, evaluate, evaluate_complex, integrate_definite, nintegrate, principal_value, substitute,
};

fn integral(f: &str, lower: &str, upper: &str) -> Result<Expr, Error> {
    integrate_definite(&read(f), &read("x"), &read(lower), &read(upper))
}

fn is_closed(value: &Expr) -> bool {
    !value.to_string().contains("int(")
}

fn diverges(outcome: &Result<Expr, Error>) -> bool {
    matches!(outcome, Err(Error::Divergent(_))) || [Ok(Expr::INFINITY), Ok(-Expr::INFINITY)].contains(outcome)
}

/// The integrands of a table that are left unevaluated. A wrong value fails at once.
fn unsolved(table: &str) -> Vec<&str> {
    let is_unsolved = |row: &Vec<&str>| {
        let outcome = integral(row[1], row[3], row[4]);
        let is_right = match (row[5].parse::<f64>(), &outcome) {
            (_, Ok(value)) if !is_closed(value) => return true,
            (Ok(wanted), Ok(value)) => {
                evaluate_complex(value).is_ok_and(|value| (value - wanted).norm() <= 1e-10 * wanted.abs().max(1e-3))
            }
            _ => row[5] == "diverges" && diverges(&outcome),
        };
        assert!(is_right, "{row:?}: {outcome:?}");
        false
    };
    table.lines().skip(1).map(|row| row.split('\t').collect()).filter(is_unsolved).map(|row| row[1]).collect()
}

#[test]
fn the_core_table_is_solved_in_closed_form() {
    assert_eq!(unsolved(include_str!("data/definite.tsv")), [""; 0]);
}

#[test]
fn the_broad_table_has_no_wrong_value() {
    assert_eq!(unsolved(include_str!("data/definite_more.tsv")), [""; 0]);
}

#[test]
fn slow_tails_are_not_mistaken() {
    assert_eq!(integral("1/(x*(1+ln(x)^2))", "1", "Inf"), Ok(read("pi/2")));
    assert_eq!(integral("1/(x*(1+ln(x)^2))", "0", "pi"), Ok(read("pi/2+atan(ln(pi))")));
}

#[test]
fn narrow_features_are_found() {
    for (f, lower, upper, wanted) in [
        ("e^(-x)", "0", "10^6", 1.0),
        ("x*e^(-10^9*x)", "0", "1", 1e-18),
        ("1+e^(x-10^6)", "0", "10^6", 1000001.0),
        ("e^(-x^2)/sqrt(pi)", "-10^6", "3*10^6", 1.0),
        ("e^(-(x-10000)^2)/sqrt(pi)", "-Inf", "Inf", 1.0),
    ] {
        let exact = integral(f, lower, upper).unwrap();
        let numeric = nintegrate(&read(f), &read("x"), &read(lower), &read(upper)).unwrap().value;
        assert!(is_closed(&exact), "{exact}");
        for value in [evaluate_complex(&exact).unwrap(), numeric] {
            assert!((value / wanted - 1.0).norm() < 1e-10, "{f}: {value}");
        }
    }
}

/// Each of these may stay unevaluated.
#[test]
fn what_only_seems_to_repeat_or_to_diverge_has_no_wrong_value() {
    for (f, lower, upper, wanted) in [
        ("sin(x)*sign(x-1000)", "0", "2000", "2*cos(1000)-1-cos(2000)"),
        ("sin(x)*sqrt((x-1000)^2)/(x-1000)", "0", "2000", "2*cos(1000)-1-cos(2000)"),
        ("sin(x)*(sign(x-1000)-sign(x-1001))", "0", "2000", "2*cos(1000)-2*cos(1001)"),
        ("e^(-x)*abs(sin(x))*sign(x-1000)", "0", "Inf", "-coth(pi/2)/2"),
        ("sin(x)^2+cos(x)^2-1", "0", "Inf", "0"),
        ("floor(x)/10^20", "10^20", "10^20+2", "2"),
        ("abs(sin(x))", "10^20*pi", "10^20*pi+4", "3+cos(4)"),
    ] {
        let value = integral(f, lower, upper).unwrap();
        assert!(!is_closed(&value) || evaluate_complex(&(&value - read(wanted))).unwrap().norm() < 1e-12, "{value}");
    }
    assert!(!diverges(&integral("sin(x+1/x)-sin(x)", "1", "Inf")));
    assert!(diverges(&integral("e^(i*x/2)*abs(sin(x))", "0", "Inf")));
    assert_eq!(nintegrate(&Expr::ONE, &read("x"), &Expr::INFINITY, &Expr::INFINITY).unwrap().value, 0.0.into());
}

#[test]
fn divergence_has_a_sign_or_a_place() {
    assert_eq!(integral("1/x^2", "-1", "1"), Ok(Expr::INFINITY));
    assert_eq!(integral("1/x^2", "1", "-1"), Ok(-Expr::INFINITY));
    assert_eq!(integral("ln(x)/x", "0", "1"), Ok(-Expr::INFINITY));
    assert_eq!(integral("1/(e^x-2)", "0", "1"), Err(Error::Divergent("x = ln(2)".into())));
    assert_eq!(integral("x*sin(x)", "0", "Inf"), Err(Error::Divergent("x = Inf".into())));
    assert!(matches!(nintegrate(&read("tan(x)"), &read("x"), &read("0"), &read("2")), Err(Error::Divergent(_))));
    // The mean of the partial integrals exists, but they have no limit.
    for periodic in ["sin(x)", "sin(3*x)*cos(x)^2"] {
        assert!(nintegrate(&read(periodic), &read("x"), &read("1"), &read("Inf")).is_err(), "{periodic}");
    }
}

#[test]
fn the_variable_of_a_sum_over_roots_stays_inside_it() {
    assert_eq!(integral("1/(x^5+x+3)", "0", "a").unwrap().symbols(), [read("a")]);
}

#[test]
fn principal_values() {
    for (f, lower, upper, wanted) in [
        ("1/x", "-1", "2", "ln(2)"),
        ("tan(x)", "0", "pi", "0"),
        ("1/(1-x^2)", "0", "Inf", "0"),
        ("(x+1)/(x^2+1)", "-Inf", "Inf", "pi"),
        ("e^x/x", "-Inf", "1", "Ei(1)"),
        ("1/x^2", "-1", "1", "Inf"),
    ] {
        assert_eq!(principal_value(&read(f), &read("x"), &read(lower), &read(upper)), Ok(read(wanted)), "{f}");
    }
    assert!(diverges(&principal_value(&read("1/x"), &read("x"), &read("0"), &read("Inf"))));
}

#[test]
fn multiple_integrals_nest() {
    for (f, wanted) in [
        ("int(int(1,z,0,1-x-y),y,0,1-x)", "1/6"),
        ("int(sqrt(1-x^2-y^2),y,0,sqrt(1-x^2))", "pi/6"),
        ("int(1/y,y,1,x+1)", "2*ln(2)-1"),
    ] {
        assert_eq!(integral(f, "0", "1"), Ok(read(wanted)), "{f}");
    }
}

/// Integrating with parameters and then substituting must agree with substituting first.
#[test]
fn cases_resolve_on_substitution() {
    for (f, lower, upper) in [
        ("x*a*e^(-a*x)", "0", "Inf"),
        ("sin(a*x)*sin(b*x)", "0", "pi"),
        ("x^a", "0", "1"),
        ("x^a", "1", "2"),
        ("1/x", "a", "b"),
        ("1/(x-a)", "0", "1"),
        ("abs(x-a)", "0", "b"),
        ("1/(x^2+a)", "0", "Inf"),
        ("sqrt(a^2-x^2)", "0", "a"),
        ("1/(a+cos(x))", "0", "2*pi"),
        ("1/(2+cos(x))", "0", "5*a"),
        ("sin(a*x)/x", "0", "Inf"),
        ("cos(a*x)/(x^2+b^2)", "-Inf", "Inf"),
        ("x^(a-1)*(1-x)^(b-1)", "0", "1"),
        ("x^(a-1)/(1+x)", "0", "Inf"),
        ("e^(-a*x)*sin(b*x)", "0", "Inf"),
    ] {
        let general = integral(f, lower, upper).unwrap();
        assert!(!general.to_string().starts_with("int("), "{general}");
        for (a, b) in [("2", "2"), ("1/3", "3"), ("-1", "1/2"), ("-5/2", "-1"), ("0", "1")] {
            let at = |value: &Expr| substitute(value, &[Rule::new(read("a"), read(a)), Rule::new(read("b"), read(b))]);
            let direct = integrate_definite(
                &at(&read(f)).unwrap(),
                &read("x"),
                &at(&read(lower)).unwrap(),
                &at(&read(upper)).unwrap(),
            );
            let agrees = match (at(&general), &direct) {
                (resolved, _) if diverges(&direct) => resolved == direct,
                (Ok(resolved), Ok(direct)) => {
                    evaluate_complex(&(resolved - direct + 1)).is_ok_and(|one| (one - 1.0).norm() < 1e-10)
                }
                _ => false,
            };
            assert!(agrees, "{general} at a = {a}, b = {b} is {:?}, not {direct:?}", at(&general));
        }
    }
}

/// Continuous integrands whose antiderivatives tend to jump, or that have kinks.
fn integrand() -> impl Strategy<Value = String> {
    const SHAPES: [&str; 14] = [
        "1/(K+1+A*cos(x)/4)",
        "sin(x)/(K+2+sin(x)+cos(x))",
        "1/(K*sin(x)^2+cos(x)^2)",
        "(x^2+A)/(x^4+B*x^2+K+4)",
        "(x+A)/((x+B)^2+K)^2",
        "abs(x^2+A*x+B)",
        "abs(sin(K*x+A))*x",
        "e^(A*x/3)*abs(cos(x))",
        "sqrt(1+cos(K*x))",
        "sqrt((x+A)^2*(x^2+K))",
        "atan(K*x+A)*x",
        "ln(x^2+K)*(x+A)",
        "e^(-(x+A)^2/K)*x",
        "sqrt(x^2+A*x+K+4)",
    ];
    let term = (proptest::sample::select(&SHAPES[..]), -3..=3, -3..=3, 1..=4).prop_map(
        |(shape, a, b, k): (&str, i32, i32, i32)| {
            shape.replace('A', &format!("({a})")).replace('B', &format!("({b})")).replace('K', &k.to_string())
        },
    );
    proptest::collection::vec(term, 1..=2).prop_map(|terms| terms.join("+"))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    /// The midpoint rule shares nothing with the quadrature that checks each value.
    #[test]
    fn closed_forms_agree_with_quadrature(f in integrand(), lower in -20..20i64, upper in -20..20i64) {
        let (f, x, bounds) = (read(&f), read("x"), [lower, upper].map(|bound| Expr::ratio(bound, 3)));
        let value = integrate_definite(&f, &x, &bounds[0], &bounds[1]).unwrap();
        prop_assert!(is_closed(&value), "{value}");
        let value = evaluate_complex(&value).unwrap();
        let adaptive = nintegrate(&f, &x, &bounds[0], &bounds[1]).unwrap();
        prop_assert!((value - adaptive.value).norm() <= 1e-10 * (1.0 + value.norm()) && adaptive.error < 1e-7);

        let step = (upper - lower) as f64 / 3.0 / 600.0;
        let height = |k: u32| evaluate(&f, &[(x.clone(), (lower as f64 / 3.0 + (f64::from(k) + 0.5) * step).into())]).unwrap().re;
        let (sum, mass) = (0..600).map(height).fold((0.0, 0.0), |(sum, mass), y: f64| (sum + y * step, mass + (y * step).abs()));
        prop_assert!((value - sum).norm() <= 3e-3 * mass + 1e-12, "{value} against {sum}");
    }
}
